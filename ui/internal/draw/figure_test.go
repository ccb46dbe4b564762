package draw

import (
	"strings"
	"testing"
	"unicode"

	"pgregory.net/rapid"

	"edgewise/internal/property"
	"edgewise/trace"
)

func sentenceOf(text string) trace.Sentence {
	s := trace.Sentence{Text: text, Positions: []trace.Position{{}}}
	end := -1
	for i, word := range strings.Fields(text) {
		end += 1 + len(word)
		s.Positions = append(s.Positions, trace.Position{Before: end, After: min(end+1, len(text))})
		s.Parts = append(s.Parts, trace.Word{Span: trace.Span{Start: i, End: i + 1}, Number: i + 1})
	}
	return s
}

func extent(start, end int, holes ...trace.Span) trace.Extent {
	e := trace.Extent{Span: trace.Span{Start: start, End: end}, Holes: holes}
	e.Core = e.Span.Without(holes)[0]
	return e
}

func words(texts ...string) []trace.ArcWord {
	var list []trace.ArcWord
	for _, text := range texts {
		list = append(list, trace.ArcWord{Cell: trace.Cell{Text: text}})
	}
	return list
}

func inferred(label, rule, meaning string, children ...*trace.Tree) *trace.Tree {
	return &trace.Tree{Label: label, Value: &trace.Value{}, Inference: &trace.Inference{Rule: rule, Meaning: meaning}, Children: children}
}

func entry(label, word string) *trace.Tree {
	return inferred(label, "", word+"'", &trace.Tree{Label: word})
}

var pictures = []struct {
	name   string
	width  int
	figure trace.Figure
	want   string
}{
	{"marks", 40, &trace.MarkFigure{Marks: []trace.Mark{
		{Label: "A", Extent: extent(1, 4, trace.Span{Start: 2, End: 3}), Tone: trace.ToneFirst},
		{Label: "B", Extent: extent(2, 3), Tone: trace.ToneSecond},
		{Label: "C", Extent: extent(0, 2)},
	}}, `
puer  videt  puellam  hodie
      ━━A━━  ┅┅┅B┅┅┅  ─────
━━━━━C━━━━━`},
	{"folded marks", 20, &trace.MarkFigure{Marks: []trace.Mark{{Label: "A", Extent: extent(3, 4)}}}, `
hodie
━━A━━`},
	{"arcs", 40, &trace.ArcFigure{
		Words: words("one", "two", "three", "four"),
		Arcs:  []trace.WordArc{{From: 3, To: 0, Label: "far"}, {From: 1, To: 2, Label: "✗"}},
	}, `
one  two  three  four
 ▲    ╰──✗──▲     │
 ╰──────far───────╯`},
	{"arcs over many words", 20, &trace.ArcFigure{
		Words: words("first", "second", "third", "fourth", "fifth", "sixth"),
		Arcs:  []trace.WordArc{{From: 5, To: 0}},
	}, `
first  …  sixth
  ▲─────────╯`},
	{"formula", 40, &trace.FormulaFigure{Title: "verb-last", Clauses: []trace.Clause{
		{Lead: "if", Text: "A = head@C", Truth: trace.Holds},
		{Lead: "then", Text: "either", Truth: trace.Fails},
		{Depth: 1, Text: "start@B < start@A", Truth: trace.Fails, Values: "2 < 1", Decides: true},
		{Depth: 1, Lead: "or", Text: "+pro@B"},
	}}, `
verb-last
if   A = head@C         ✓
then either             ✗
     start@B < start@A  ✗ 2 < 1 ◀
  or +pro@B             ·`},
	{"table", 30, &trace.TableFigure{Rows: [][]trace.Cell{
		{{Text: "offered"}, {Text: "nouns on the left bind pronouns"}},
		{{Text: "refused"}},
	}}, `
offered  nouns on the left
         bind pronouns
refused`},
	{"folded proof", 30, &trace.TreeFigure{Root: inferred("S", "<", "s",
		inferred("NP", ">", "np", entry("NP/N", "several"), entry("N", "children")),
		entry(`S\NP`, "disappeared"),
	)}, `
several   children
────────  ─────────
  NP/N        N
several'  children'
──────────────────>
        NP
        np

several children  disappeared
┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄  ────────────
       NP             S\NP
       np         disappeared'
─────────────────────────────<
              S
              s`},
}

func TestFigures(t *testing.T) {
	for _, p := range pictures {
		page := Page{Width: p.width, Sentence: sentenceOf("puer videt puellam hodie"), Theme: NewTheme(Any, false)}
		got := ""
		for _, line := range page.Figures([]trace.Figure{p.figure}) {
			got += "\n" + line.Trim().String()
		}
		if got != p.want {
			t.Errorf("%s:%s\nwant:%s", p.name, got, p.want)
		}
	}
}

// A damager makes figures with any values at all.
type damager struct{ *rapid.T }

func (d damager) number() int { return rapid.IntRange(-2, 7).Draw(d.T, "number") }

func (d damager) text() string {
	return rapid.SampledFrom([]string{"", "a", "x → y", "\x1b[2J\n", "two words", strings.Repeat("long ", 20)}).Draw(d.T, "text")
}

func (d damager) cell() trace.Cell { return trace.Cell{Text: d.text(), Tone: trace.Tone(d.number())} }

func (d damager) span() trace.Span { return trace.Span{Start: d.number(), End: d.number()} }

func some[T any](d damager, one func() T) (list []T) {
	for range d.number() / 2 {
		list = append(list, one())
	}
	return list
}

func (d damager) tree(depth int) *trace.Tree {
	t := &trace.Tree{Label: d.text(), Value: &trace.Value{}, Extent: trace.Extent{Span: d.span()}}
	if d.number() > 2 {
		t.Inference = &trace.Inference{Rule: d.text(), Meaning: d.text(), Failed: d.number() > 4}
	}
	if d.number() > 5 {
		t.Branch = &trace.Branch{Notes: some(d, d.text), Displaced: d.number() > 2}
	}
	if depth > 0 {
		t.Children = some(d, func() *trace.Tree { return d.tree(depth - 1) })
	}
	return t
}

func (d damager) figures() []trace.Figure {
	return []trace.Figure{
		&trace.MatrixFigure{Title: d.text(), Marked: some(d, func() []string { return some(d, d.text) })},
		&trace.TreeFigure{Title: d.text(), Root: d.tree(2)},
		&trace.MarkFigure{Marks: some(d, func() trace.Mark {
			return trace.Mark{Label: d.text(), Extent: trace.Extent{Span: d.span(), Core: d.span(), Holes: some(d, d.span)}}
		})},
		&trace.ArcFigure{
			Words: some(d, func() trace.ArcWord { return trace.ArcWord{Cell: d.cell(), Note: d.text()} }),
			Arcs:  some(d, func() trace.WordArc { return trace.WordArc{From: d.number() / 2, To: d.number() / 2, Label: d.text()} }),
		},
		&trace.FormulaFigure{Clauses: some(d, func() trace.Clause {
			return trace.Clause{Depth: 100 * d.number(), Lead: d.text(), Text: d.text(), Truth: trace.Truth(d.number()), Values: d.text()}
		})},
		&trace.PathFigure{
			Title: d.text(), Legend: d.text(), Here: d.number(),
			Flags:  some(d, func() trace.Flag { return trace.Flag{Name: d.text(), Changed: true} }),
			States: some(d, func() trace.PathState { return trace.PathState{Via: d.text(), Text: d.text(), Notes: some(d, d.cell)} }),
		},
		&trace.TableFigure{Headings: some(d, d.text), Rows: some(d, func() []trace.Cell { return some(d, d.cell) })},
		&trace.Dependencies{Nodes: []trace.Node{{Arcs: []trace.Arc{{Head: 1 + d.number()}}, Antecedents: []int{-1}}}},
	}
}

func TestAnyFigureFitsItsPageInASCII(t *testing.T) {
	property.Check(t, func(rt *rapid.T) {
		page := Page{Width: rapid.IntRange(30, 90).Draw(rt, "width"), Sentence: sentenceOf("a bb ccc dddd"), Theme: NewTheme(Any, true)}
		for _, figure := range (damager{rt}).figures() {
			for _, line := range page.Figures([]trace.Figure{figure}) {
				text := page.Theme.Respell(line).Trim().String()
				if len(text) > page.Width || strings.ContainsFunc(text, func(r rune) bool { return r > unicode.MaxASCII || r < ' ' }) {
					rt.Fatalf("a %T has the line %q", figure, text)
				}
			}
		}
	})
}
