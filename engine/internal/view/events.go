package view

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"edgewise/engine/internal/chart"
	"edgewise/engine/internal/grammar"
	"edgewise/engine/internal/lattice"
	"edgewise/engine/internal/morph"
	"edgewise/engine/internal/relation"
	"edgewise/internal/prose"
	"edgewise/trace"
)

func (r *Recording) describeEvent(e *chart.Event, step trace.Step) trace.Description {
	switch detail := e.Detail.(type) {
	case chart.Spelled:
		piece := r.chart.Input.Pieces[detail.Word]
		return r.describeSpelling(piece, piece.Splits[detail.Split], "so that is one way to split the word")
	case chart.Uttered:
		return r.describeSpelling(lattice.Piece{}, detail.Split, "by the spelling rules")
	case chart.Objection:
		return r.describeObjection(detail, step)
	case chart.Noted:
		return r.describeNote(detail.Note)
	case chart.Unsolved:
		return r.describeUnsolved(detail, step)
	case chart.Added:
		return trace.Description{Brief: "only in " + detail.Profile, Text: Sayf("%s is allowed only by the profile %s", r.TheRule(e.Rule), detail.Profile)}
	case chart.Waiver:
		failed := r.Describe(detail.Step)
		return trace.Description{
			Brief: "relax " + cmp.Or(detail.Name, failed.Brief), Source: failed.Source,
			Text: fmt.Sprintf("Step %d failed, but %s is relaxed, so the parse goes on with one more violation.", detail.Step, cmp.Or(detail.Name, "that")),
		}
	}
	return trace.Description{}
}

func (r *Recording) describeNote(n relation.Note) trace.Description {
	d := trace.Description{Brief: n.Brief, Text: n.Text, Source: r.g.Sources.Location(n.Pos)}
	if n.Picture != nil {
		n.Picture.Draw(&d, r)
	}
	return d
}

func (r *Recording) describeSpelling(piece lattice.Piece, split morph.Split, upshot string) trace.Description {
	failed := piece.Fault != lattice.NoFault
	if piece.Fault == lattice.Misordered {
		return trace.Description{Brief: split.Segmented(), Text: lattice.Misorder(r.g, piece)}
	}
	var terminals []string
	for _, id := range split.Morphemes {
		terminals = append(terminals, r.g.TerminalText(grammar.MorphemeSymbol(id)))
	}
	d := trace.Description{
		Brief: split.Segmented(),
		Text:  fmt.Sprintf("%s is spelled %s, %s.", strings.Join(terminals, " "), Quote(split.Word()), upshot),
	}
	looksAlike := func(other morph.Split) bool {
		return other.Segmented() == d.Brief && !slices.Equal(other.Morphemes, split.Morphemes)
	}
	if slices.ContainsFunc(piece.Splits, looksAlike) {
		d.Brief = strings.Join(terminals, " ")
	}
	if failed {
		d.Text = fmt.Sprintf("%s is spelled %s, not %s.", strings.Join(terminals, " "), Quote(split.Word()), Quote(piece.Text))
	}
	for _, c := range r.g.Morphology.Changes(split.Morphemes) {
		at := r.g.Sources.Location(c.Pos)
		if d.Source.Line == 0 || failed && !strings.Contains(piece.Text, split.Forms[c.Morpheme]) {
			d.Source = at
		}
		what := c.From + " becomes " + c.To
		switch {
		case c.From == "":
			what = c.To + " is inserted"
		case c.To == "":
			what = c.From + " is dropped"
		}
		d.Notes = append(d.Notes, fmt.Sprintf("In %s, %s, by the spelling rule %s (line %d).", terminals[c.Morpheme], what, c.Rule, at.Line))
	}
	if d.Notes == nil {
		d.Notes = []string{"No rule changes " + prose.List(terminals, "or") + "."}
	}
	return d
}
