// Package brackets handles trees in labelled brackets, as treebanks have them. It reads
// them, counts their rules into a probabilistic grammar, and says whether a grammar builds one.
package brackets

import (
	"slices"
	"strings"
	"unicode"

	"edgewise/engine/internal/notation"
	"edgewise/engine/internal/source"
	"edgewise/internal/lazy"
)

// A Tree is a bracket or a word.
type Tree struct {
	// Label is a bracket's category, or the word.
	Label    string
	IsWord   bool
	Children []*Tree
	// Pos and End are where it is written.
	Pos, End source.Pos
	// isMorpheme is true for a part of a word, and joinsLast if that is not the first.
	isMorpheme, joinsLast bool
}

// leaves lists the tree's words and morphemes.
func (t *Tree) leaves() (leaves []*Tree) {
	t.walk(func(node *Tree) {
		if node.IsWord {
			leaves = append(leaves, node)
		}
	})
	return leaves
}

// Sentence joins the tree's words.
func (t *Tree) Sentence() string {
	var text strings.Builder
	for i, leaf := range t.leaves() {
		if i > 0 && !leaf.joinsLast {
			text.WriteByte(' ')
		}
		text.WriteString(leaf.form())
	}
	return text.String()
}

// form is a leaf as it stands in the sentence.
func (t *Tree) form() string {
	if t.isMorpheme {
		return strings.Trim(t.Label, "-")
	}
	return t.Label
}

// walk visits each node before its children.
func (t *Tree) walk(visit func(*Tree)) {
	visit(t)
	for _, child := range t.Children {
		child.walk(visit)
	}
}

// rootLabel is given to an outer bracket that has no label, and holds several trees.
const rootLabel = "ROOT"

// A reader reads the trees of a file. It stops at its first error, since one bracket too
// many or too few makes nonsense of all that follows.
type reader struct {
	file     *source.File
	at       int
	problems *source.Problems
	failed   bool
}

// Read returns the trees of a file, which must be one of the problems' set.
func Read(file *source.File, problems *source.Problems) (trees []*Tree) {
	r := reader{file: file, problems: problems}
	for r.skipHeadings(); r.rest() != "" && !r.failed; r.skipHeadings() {
		switch r.rest()[0] {
		case '(':
			trees = append(trees, r.tree(0).withoutWrapper())
		case ')':
			r.fail(r.at, "this ')' closes no bracket")
		default:
			r.fail(r.at, "expected a tree, such as (S (NP Kim) (VP sleeps))")
		}
	}
	if r.failed {
		return nil
	}
	if len(trees) == 0 {
		r.fail(0, "this file has no trees; one looks like (S (NP Kim) (VP sleeps))")
	}
	return trees
}

// treeStart matches a label that touches its bracket, with a further bracket soon after.
var treeStart = lazy.Regexp(`^(\(\s*)?\(\pL[^()]*\([^\s()]`)

// LooksLikeTrees reports whether a file begins with a tree of more than one bracket.
func LooksLikeTrees(file *source.File) bool {
	r := reader{file: file}
	r.skipHeadings()
	return treeStart.MatchString(r.rest())
}

func (r *reader) rest() string { return r.file.Text[r.at:] }

func (r *reader) fail(offset int, format string, args ...any) {
	if !r.failed {
		r.failed = true
		r.problems.Add(r.file.Pos(offset), format, args...)
	}
}

func (r *reader) skipSpace() {
	r.at = len(r.file.Text) - len(strings.TrimLeftFunc(r.rest(), unicode.IsSpace))
}

// heading matches what stands between trees: a comment, a line of markup, the Penn
// Treebank's notice, or the probability that NLTK prints after a tree.
var heading = lazy.Regexp(`^(?:(?:[#%;<]|//|\*x\*).*|\(p=[^()]*\))`)

func (r *reader) skipHeadings() {
	for r.skipSpace(); heading.MatchString(r.rest()); r.skipSpace() {
		r.at += len(heading.FindString(r.rest()))
	}
}

func (r *reader) tree(depth int) *Tree {
	start := r.at
	t := &Tree{Pos: r.file.Pos(start)}
	if depth == notation.MaxDepth {
		r.fail(start, "this is nested more than %d levels deep", notation.MaxDepth)
	}
	r.at++
	r.skipSpace()
	t.Label = r.label()
	for r.skipSpace(); !r.failed && !strings.HasPrefix(r.rest(), ")"); r.skipSpace() {
		switch {
		case r.rest() == "":
			r.fail(start, "this bracket is never closed")
		case r.rest()[0] == '(':
			t.Children = append(t.Children, r.child(start, depth))
		default:
			word := &Tree{IsWord: true, Pos: r.file.Pos(r.at)}
			word.Label = r.token()
			t.Children = append(t.Children, word)
		}
	}
	if !r.failed {
		r.at++
	}
	t.End = r.file.Pos(r.at)
	return t
}

// child reads a bracket inside one that begins at an offset. If that has no label, it
// is likelier the next tree than a mistake of its own.
func (r *reader) child(parent, depth int) *Tree {
	start := r.at
	child := r.tree(depth + 1)
	switch {
	case child.Label != "":
	case r.file.Text[start-1] == '\n':
		r.fail(parent, "this bracket is not closed before the next tree")
	default:
		r.fail(start, "this bracket has no label")
	}
	return child
}

func (r *reader) token() string {
	rest := r.rest()
	if end := strings.IndexFunc(rest, func(c rune) bool { return c == '(' || c == ')' || unicode.IsSpace(c) }); end >= 0 {
		rest = rest[:end]
	}
	r.at += len(rest)
	return rest
}

// label reads one with any features in it, which may have spaces and round brackets.
func (r *reader) label() string {
	start := r.at
	label := r.token()
	open := strings.Count(label, "[") - strings.Count(label, "]")
	if open <= 0 || !strings.Contains(label, "=") {
		return label
	}
	for i, c := range r.file.LineAt(r.at) {
		switch c {
		case '[':
			open++
		case ']':
			open--
		}
		if open == 0 {
			r.at += i + 1
			r.token()
			break
		}
	}
	return r.file.Text[start:r.at]
}

// withoutWrapper takes off an outer bracket that has no label, with any ID that it holds.
func (t *Tree) withoutWrapper() *Tree {
	if t.Label != "" {
		return t
	}
	t.Label = rootLabel
	t.Children = slices.DeleteFunc(t.Children, func(child *Tree) bool { return child.Label == "ID" && !child.IsWord })
	if len(t.Children) != 1 {
		return t
	}
	t.Label, t.Children = t.Children[0].Label, t.Children[0].Children
	return t
}
