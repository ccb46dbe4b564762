package tdl

import (
	"cmp"
	"slices"
	"strings"

	"edgewise/engine/internal/formalism/tdl/syntax"
	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/grammar"
	"edgewise/engine/internal/source"
	"edgewise/trace"
)

// addEntries expands only the first of the entries that are alike, to find what is wrong.
func (l *loader) addEntries() {
	path := l.findOrthPath()
	if path == nil {
		return
	}
	l.stems = make(map[string][][]string, len(l.definitions))
	sound := map[*syntax.Definition]bool{}
	for d := range l.withStatus(syntax.Entry) {
		model, words := cmp.Or(d.Like, d), writtenWords(d.Body, path)
		if words == nil || !sound[model] {
			if words = l.expandedWords(d); words == nil {
				continue
			}
			sound[model] = true
		}
		l.addEntry(d, words)
	}
}

func (l *loader) addEntry(d *syntax.Definition, words []string) {
	g, last := l.Grammar, words[len(words)-1]
	if !slices.ContainsFunc(g.stems[last], func(other []string) bool { return slices.Equal(other, words) }) {
		g.stems[last] = append(g.stems[last], words)
	}
	l.add(d, grammar.ReadyRule{Terminal: strings.Join(words, " "), Level: grammar.Lexical})
}

// BuildEntry implements grammar.EntryBuilder.
func (g *Grammar) BuildEntry(id trace.RuleID) (*fs.Constraint, error) {
	overWord := func(h *fs.Heap, root fs.Ref) []fs.Ref { return []fs.Ref{root, h.NewVariable()} }
	problems := &source.Problems{Set: g.sources}
	structure := g.types.Build(g.instance(id), overWord, problems)
	if structure == nil {
		problems.Add(g.instance(id).Pos, "the entry %s cannot be expanded", g.instance(id).Name)
	}
	return structure, problems.Err()
}

// findOrthPath returns the names of the features that lead to an entry's words.
func (l *loader) findOrthPath() []string {
	path := l.upperCase("orth-path")
	for _, usual := range []string{"STEM", "ORTH"} {
		if _, known := l.symbols.LookUp(usual); known && path == nil {
			path = []string{usual}
		}
	}
	for _, name := range path {
		f, known := l.symbols.LookUp(name)
		if !known {
			path = nil
		}
		l.orthPath = append(l.orthPath, f)
	}
	if path == nil && len(l.problems.List) == 0 {
		at := max(l.config.Get("orth-path").Pos, l.config.Pos)
		l.problems.Add(at, "the entries' words cannot be found; name the feature that has them in ace/config.tdl, as in 'orth-path := STEM.'")
	}
	return path
}

// writtenWords returns the words of a description that has them as a list of strings
// at a path, as nearly all do. Otherwise it returns nil.
func writtenWords(terms []syntax.Term, path []string) []string {
	for _, t := range terms {
		if t.Kind == syntax.List && len(path) == 0 {
			return stringsOf(t.Parts)
		}
		for _, feature := range t.Parts {
			if t.Kind == syntax.Matrix && len(path) > 0 && feature.Text == path[0] {
				return writtenWords(feature.Parts, path[1:])
			}
		}
	}
	return nil
}

func stringsOf(members []syntax.Term) (words []string) {
	for _, m := range members {
		if m.Kind != syntax.Member || len(m.Parts) != 1 || m.Parts[0].Kind != syntax.String {
			return nil
		}
		words = append(words, strings.ToLower(m.Parts[0].Text))
	}
	return words
}

// expandedWords returns nil if the entry is faulty or has no words.
func (l *loader) expandedWords(d *syntax.Definition) (words []string) {
	read := func(h *fs.Heap, root fs.Ref) { words = l.wordsAt(h, openPath(h, root, l.orthPath)) }
	if !l.types.Inspect(d, read, l.problems) {
		return nil
	}
	if words == nil {
		l.warnings.Add(d.Pos, `the entry %s has no words, and is left out; give it [ %s < "word" > ]`, d.Name, l.types.PathText(l.orthPath))
	}
	return words
}

// wordsAt reads a string, or a list or a difference list of them.
func (g *Grammar) wordsAt(h *fs.Heap, orth fs.Ref) (words []string) {
	if orth == fs.None {
		return nil
	}
	if list := g.open(h, orth, g.types.Names.Members); list != fs.None {
		orth = list
	}
	members := g.members(h, orth)
	if members == nil {
		members = []fs.Ref{orth}
	}
	for _, m := range members {
		if a := h.TypeAt(m); g.types.IsString(a) {
			words = append(words, strings.ToLower(g.symbols.Text(a)))
		}
	}
	return words
}
