package brackets

import (
	"slices"
	"strings"

	"edgewise/engine/internal/grammar"
	"edgewise/engine/internal/notation"
	"edgewise/engine/internal/source"
	"edgewise/internal/lazy"
)

// emptyLabel is the treebanks' category of traces and other words that nobody says.
const emptyLabel = "-NONE-"

// wrappers are the usual labels of a bracket that is put round each tree.
var wrappers = []string{rootLabel, "TOP", "START"}

// withoutTags takes the function tags and indices off a label such as NP-SBJ-1 or NP=2.
func withoutTags(label string) string {
	if end := strings.IndexAny(label, "-="); end > 0 {
		return label[:end]
	}
	return label
}

// rewritten returns the tree with other labels and words, and without the brackets whose new
// label is empty. A bracket that is then left with nothing, or with just its like, goes too.
// It returns nil if nothing remains.
func (t *Tree) rewritten(label, word func(string) string) *Tree {
	out := *t
	if t.IsWord {
		out.Label = word(t.Label)
		return &out
	}
	out.Label, out.Children = label(t.Label), nil
	for _, child := range t.Children {
		if kept := child.rewritten(label, word); kept != nil {
			out.Children = append(out.Children, kept)
		}
	}
	if out.Label == "" || len(out.Children) == 0 && len(t.Children) > 0 {
		return nil
	}
	repeatsItself := func(t *Tree) bool {
		return len(t.Children) == 1 && !t.Children[0].IsWord && t.Children[0].Label == t.Label
	}
	if repeatsItself(&out) && !repeatsItself(t) {
		out.Children = out.Children[0].Children
	}
	return &out
}

func unchanged(text string) string { return text }

// Simplified returns the tree without empty elements, function tags and indices.
func (t *Tree) Simplified() *Tree {
	return t.orBare(t.rewritten(func(label string) string {
		if label == emptyLabel {
			return ""
		}
		return withoutTags(label)
	}, unchanged))
}

// orBare returns what has become of the tree or, if that is nothing, just its top bracket.
func (t *Tree) orBare(rewritten *Tree) *Tree {
	if rewritten == nil {
		return &Tree{Label: withoutTags(t.Label), Pos: t.Pos, End: t.End}
	}
	return rewritten
}

var (
	features = lazy.Regexp(`\[[^\[\]]*\]`)
	// These undo what a treebank, or our own export, writes for brackets.
	wordBrackets  = strings.NewReplacer("-LRB-", "(", "-RRB-", ")", "-LCB-", "{", "-RCB-", "}", "-LSB-", "[", "-RSB-", "]", `\/`, "/", `\*`, "*")
	labelBrackets = strings.NewReplacer("{", "(", "}", ")")
)

func withoutFeatures(label string) string {
	for shorter := features.ReplaceAllString(label, ""); shorter != label && shorter != ""; shorter = features.ReplaceAllString(label, "") {
		label = shorter
	}
	return label
}

// For returns the tree in a grammar's terms. It keeps a function tag, an empty element or
// a ROOT round the tree only if the grammar has that category.
func (t *Tree) For(g *grammar.Grammar) *Tree {
	known := map[string]bool{}
	for _, name := range g.Categories() {
		known[name] = true
	}
	label := func(label string) string {
		if g.IsReady() && label != emptyLabel {
			return label
		}
		bare := withoutFeatures(label)
		beforeSlash, _, _ := strings.Cut(bare, "/")
		if g.Namer != nil && !known[withoutTags(bare)] {
			return labelBrackets.Replace(bare)
		}
		for _, name := range []string{label, notation.SpellOut(label, ""), bare, withoutTags(bare), notation.SpellOut(withoutTags(bare), "")} {
			if known[name] {
				return name
			}
		}
		switch {
		case label == emptyLabel:
			return ""
		case known[beforeSlash] && !g.Plain:
			return beforeSlash
		}
		return label
	}
	word := func(word string) string {
		if plain := wordBrackets.Replace(word); !g.Knows(word) && g.Knows(plain) {
			return plain
		}
		return word
	}
	fitted := t.orBare(t.rewritten(label, word))
	if !known[fitted.Label] && slices.Contains(wrappers, fitted.Label) && len(fitted.Children) == 1 && !fitted.Children[0].IsWord {
		fitted = fitted.Children[0]
	}
	if g.Morphology != nil {
		fitted.joinMorphemes()
	}
	if !g.IsReady() && slices.Contains(wrappers, g.Syntax(g.Start).Mother.Text) {
		return fitted.under(g.Syntax(g.Start).Mother.Text)
	}
	return fitted
}

// joinMorphemes makes words of the leaves that have a hyphen where they attach.
func (t *Tree) joinMorphemes() {
	leaves := t.leaves()
	for i := 1; i < len(leaves); i++ {
		last, leaf := leaves[i-1], leaves[i]
		if strings.HasPrefix(leaf.Label, "-") || strings.HasSuffix(last.Label, "-") && !strings.HasPrefix(last.Label, "-") {
			last.isMorpheme, leaf.isMorpheme, leaf.joinsLast = true, true, true
		}
	}
}

// under puts a bracket round the tree, unless it has that label itself.
func (t *Tree) under(label string) *Tree {
	if t.Label == label {
		return t
	}
	return &Tree{Label: label, Children: []*Tree{t}, Pos: t.Pos, End: t.End}
}

// IsSentenceOf reports whether the text of the tree is rather a sentence of a grammar whose
// language has brackets.
func (t *Tree) IsSentenceOf(g *grammar.Grammar) bool {
	return g.Knows("(") && !slices.Contains(g.Categories(), withoutTags(withoutFeatures(t.Label))) && !slices.Contains(wrappers, t.Label)
}

// Given returns the tree that a text is, or nil if that is a sentence.
func Given(g *grammar.Grammar, text string) (*Tree, error) {
	file, err := source.Decode("the tree", []byte(text), "")
	if err != nil || !LooksLikeTrees(file) {
		return nil, nil //nolint:nilerr // the parser says what is wrong with a sentence
	}
	problems := &source.Problems{Set: &source.Set{}}
	problems.Set.Add(file)
	trees := Read(file, problems)
	switch {
	case len(trees) == 1 && !trees[0].IsSentenceOf(g):
		return trees[0], nil
	case len(trees) > 0 || g.Knows("("):
		return nil, nil
	}
	return nil, problems.Err()
}
