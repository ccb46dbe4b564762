package view

import (
	"cmp"
	"fmt"
	"strings"

	"edgewise/engine/internal/chart"
	"edgewise/engine/internal/grammar"
	"edgewise/engine/internal/lattice"
	"edgewise/engine/internal/morph"
	"edgewise/internal/prose"
	"edgewise/trace"
)

func (r *Recording) describeEvent(e *chart.Event, step trace.Step) trace.Description {
	switch detail := e.Detail.(type) {
	case chart.Attempt:
		return r.describeAttempt(detail)
	case chart.Spelled:
		piece := r.chart.Input.Pieces[detail.Word]
		return r.describeSpelling(piece, piece.Splits[detail.Split], "so the word may be that")
	case chart.Uttered:
		return r.describeSpelling(lattice.Piece{}, detail.Split, "by the spelling rules")
	case chart.Finishing:
		return trace.Description{Brief: detail.Brief, Text: detail.Text, Source: r.g.Sources.Location(detail.Pos), Search: detail.Search}
	case chart.Noted:
		return trace.Description{Brief: detail.Brief, Text: detail.Text, Source: r.g.Sources.Location(detail.Pos)}
	case chart.Unsolved:
		return r.describeUnsolved(detail, step)
	case chart.Added:
		return trace.Description{Brief: "only in " + detail.Profile, Text: sentence("%s is allowed only by the profile %s", r.TheRule(e.Rule), detail.Profile)}
	case chart.Waiver:
		failed := r.Describe(detail.Step)
		return trace.Description{
			Brief: "relax " + cmp.Or(detail.Name, failed.Brief), Source: failed.Source,
			Text: fmt.Sprintf("Step %d failed, but %s is relaxed, so the parse goes on with one more violation.", detail.Step, cmp.Or(detail.Name, "that")),
		}
	}
	return trace.Description{}
}

// anaphor names the anaphor of a binding: "the poss pro of 'x'", or "'x'".
func (r *Recording) anaphor(b trace.Binding) string {
	word := quote(r.summary.Sentence.Form(b.Word))
	if !b.IsEmpty() {
		return word
	}
	return fmt.Sprintf("the %s of %s", strings.TrimSpace(b.Function+" "+b.Kind), word)
}

func (r *Recording) describeAttempt(a chart.Attempt) trace.Description {
	form := r.summary.Sentence.Form
	anaphor, antecedent, ground := r.anaphor(a.Binding), quote(form(a.Antecedent)), r.TheRule(a.Owner)
	d := trace.Description{
		Brief: fmt.Sprintf("%s → %s", form(a.Word), form(a.Antecedent)),
		Text:  sentence("%s may take %s, by %s, or stay free", anaphor, antecedent, ground),
	}
	switch {
	case a.Avoided:
		d.Text = sentence("%s offers %s to %s, which may not take it: that index is in its AVOID", ground, antecedent, anaphor)
	case a.Failed():
		d.Text = sentence("%s offers %s to %s, which wants %s %s where that has %s", ground, antecedent, anaphor, a.Clash.Path, a.Clash.Own, a.Clash.Other)
	}
	return d
}

func (r *Recording) describeSpelling(piece lattice.Piece, split morph.Split, upshot string) trace.Description {
	failed := piece.Fault != lattice.NoFault
	if piece.Fault == lattice.Misordered {
		return trace.Description{Brief: strings.Join(split.Forms, "-"), Text: lattice.Misorder(r.g, piece)}
	}
	var terminals []string
	for _, id := range split.Morphemes {
		terminals = append(terminals, r.g.TerminalText(grammar.MorphemeSymbol(id)))
	}
	d := trace.Description{
		Brief: strings.Join(split.Forms, "-"),
		Text:  fmt.Sprintf("%s is spelled %s, %s.", strings.Join(terminals, " "), quote(split.Word()), upshot),
	}
	if failed {
		d.Text = fmt.Sprintf("%s is spelled %s, not %s.", strings.Join(terminals, " "), quote(split.Word()), quote(piece.Text))
	}
	for _, c := range r.g.Morphology.Changes(split.Morphemes) {
		at := r.g.Sources.Location(c.Pos)
		if d.Source.Line == 0 || failed && !strings.Contains(piece.Text, split.Forms[c.Morpheme]) {
			d.Source = at
		}
		what := "becomes " + c.To
		if c.To == "" {
			what = "is dropped"
		}
		d.Notes = append(d.Notes, fmt.Sprintf("In %s, %s %s: %s, line %d.", terminals[c.Morpheme], c.From, what, c.Rule, at.Line))
	}
	if d.Notes == nil {
		d.Notes = []string{"No rule changes " + prose.List(terminals, "or") + "."}
	}
	return d
}
