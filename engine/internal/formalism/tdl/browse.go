package tdl

import (
	"slices"
	"strings"

	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/source"
	"edgewise/engine/internal/view"
)

// TypeNames implements view.TypeBook.
func (g *Grammar) TypeNames(yield func(name string, at source.Pos) bool) {
	for _, t := range g.types.Types() {
		if !yield(t.Name, t.Pos()) {
			return
		}
	}
}

// LookUpType implements view.TypeBook.
func (g *Grammar) LookUpType(name string) (view.Type, bool) {
	t := g.types.Type(strings.ToLower(name))
	if t == nil {
		return view.Type{}, false
	}
	var comments []string
	for _, d := range t.Definitions {
		comments = append(comments, g.CommentOn(d.Pos))
	}
	whole := g.types.InFull(t)
	return view.Type{
		Name: t.Name, Pos: t.Pos(), Comment: oneLine(comments),
		Parents: g.typeTexts(g.types.Parents(t.Atom)), Children: g.typeTexts(g.types.Children(t.Atom)),
		Term: whole.Term, Origins: whole.Origins,
	}, true
}

func (g *Grammar) typeTexts(types []fs.Atom) (names []string) {
	for _, a := range types {
		names = append(names, g.symbols.Text(a))
	}
	return names
}

// CommentOn implements view.Commenter. It gives a definition's docstring or else the
// comment above it, which by custom may stand a line apart.
func (g *Grammar) CommentOn(at source.Pos) string {
	d := g.types.Giver(at)
	if d == nil {
		return ""
	}
	if d.Doc != "" {
		return oneLine([]string{d.Doc})
	}
	file, offset := g.sources.Find(d.Pos)
	var lines []string
	for above := strings.TrimSpace(file.Text[:offset]); above != ""; {
		start := strings.LastIndexByte(above, '\n') + 1
		line := strings.TrimSpace(above[start:])
		if !strings.HasPrefix(line, ";") || strings.HasPrefix(line, ";;;") { // that heads a section
			break
		}
		lines = append(lines, strings.TrimLeft(line, ";"))
		above = above[:max(start-1, 0)]
	}
	slices.Reverse(lines)
	return oneLine(lines)
}

func oneLine(texts []string) string {
	return strings.Join(strings.Fields(strings.Join(texts, " ")), " ")
}
