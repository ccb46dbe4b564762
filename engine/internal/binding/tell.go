package binding

import (
	"cmp"
	"fmt"
	"strings"

	"edgewise/engine/internal/relation"
	"edgewise/internal/prose"
	"edgewise/trace"
)

// NameOf names the anaphor of a binding: "the poss pro of 'x'", or "'x'".
func NameOf(b trace.Binding, s *trace.Sentence) string { return AnaphorOf(b).name(s) }

// AnaphorOf returns the anaphor of a binding.
func AnaphorOf(b trace.Binding) Party {
	if b.IsEmpty() {
		return Party{Word: b.Word, Empty: b.Kind, Function: b.Function}
	}
	return Party{Word: b.Word}
}

func (p Party) word(s *trace.Sentence) int {
	if p.Word == 0 {
		return s.NumberBefore(p.Position + 1)
	}
	return p.Word
}

func (p Party) name(s *trace.Sentence) string {
	switch {
	case p.Name != "":
		return p.Name
	case p.Empty != "":
		return fmt.Sprintf("the %s of '%s'", strings.TrimSpace(p.Function+" "+p.Empty), s.Form(p.word(s)))
	}
	return "'" + s.Form(p.word(s)) + "'"
}

func (p Party) short(s *trace.Sentence) string {
	switch {
	case p.Short != "":
		return p.Short
	case p.Empty != "":
		return cmp.Or(p.Function, p.Empty) + " of " + s.Form(p.word(s))
	}
	return s.Form(p.word(s))
}

func (o Offer) isFree() bool { return o.Candidate == Party{} }

// Sentence says what came of an offer.
func (o Offer) Sentence(s *trace.Sentence) string { return o.sentence(s, "") }

// sentence may be told who made the offer.
func (o Offer) sentence(s *trace.Sentence, by string) string {
	anaphor := prose.Capital(o.Anaphor.name(s))
	if o.isFree() {
		return fmt.Sprintf("%s stays free: %s.", anaphor, o.Ground)
	}
	candidate := o.Candidate.name(s)
	if o.Candidate.Role != "" {
		candidate += ", " + o.Candidate.Role
	}
	if o.refusal != "" {
		return fmt.Sprintf("%s cannot take %s: %s.", anaphor, candidate, o.refusal)
	}
	ground := cmp.Or(o.Ground, by+" offers it")
	if o.agreement == trace.Holds {
		ground += ", and they agree"
	}
	if o.Otherwise != "" {
		return fmt.Sprintf("%s may take %s, or %s: %s.", anaphor, candidate, o.Otherwise, ground)
	}
	return fmt.Sprintf("%s takes %s: %s.", anaphor, candidate, ground)
}

// Draw implements relation.Picture.
func (o Offer) Draw(d *trace.Description, names relation.Names) {
	s, by, ground := names.Sentence(), "", o.Ground
	if ground == "" {
		by = names.TheRule(o.By)
		ground = by
		if comment := prose.FirstSentence(names.Comment(o.By)); comment != "" {
			ground += ": " + comment
		}
	}
	brief := o.Anaphor.short(s) + " is free"
	if !o.isFree() {
		brief = o.Anaphor.short(s) + " → " + o.Candidate.short(s)
	}
	d.Brief, d.Text = cmp.Or(d.Brief, brief), cmp.Or(d.Text, o.sentence(s, by))
	d.Figures = append(d.Figures, o.arc(s), o.table(s, ground))
}

func (o Offer) verdict() trace.Cell {
	if o.refusal != "" {
		return trace.Cell{Text: "✗", Tone: trace.ToneBad}
	}
	return trace.Cell{Text: "✓", Tone: trace.ToneGood}
}

// arc draws the sentence, with an arc from the anaphor to the candidate. A party that is
// less than a word stands in brackets before its word.
func (o Offer) arc(s *trace.Sentence) *trace.ArcFigure {
	f := &trace.ArcFigure{}
	verdict := o.verdict()
	arc := trace.WordArc{Label: verdict.Text, Tone: verdict.Tone}
	add := func(text string, tone trace.Tone) int {
		f.Words = append(f.Words, trace.ArcWord{Cell: trace.Cell{Text: text, Tone: tone}})
		return len(f.Words) - 1
	}
	for i, text := range strings.Fields(s.Text) {
		hasAnaphor, hasCandidate := o.Anaphor.word(s) == i+1, !o.isFree() && o.Candidate.word(s) == i+1
		if hasCandidate && o.Candidate.Empty != "" {
			arc.To, hasCandidate = add(o.Candidate.bracketed(s), trace.ToneSecond), false
		}
		if hasAnaphor && (o.Anaphor.Empty != "" || hasCandidate) {
			arc.From, hasAnaphor = add(o.Anaphor.bracketed(s), trace.ToneFirst), false
		}
		switch {
		case hasAnaphor:
			arc.From = add(text, trace.ToneFirst)
		case hasCandidate:
			arc.To = add(text, trace.ToneSecond)
		default:
			add(text, trace.TonePlain)
		}
	}
	if !o.isFree() && len(f.Words) > 0 {
		f.Arcs = []trace.WordArc{arc}
	}
	return f
}

func (p Party) bracketed(s *trace.Sentence) string {
	if p.Empty == "" {
		return "(" + p.short(s) + ")"
	}
	return "(" + strings.TrimSpace(p.Function+" "+p.Empty) + ")"
}

func (o Offer) table(s *trace.Sentence, ground string) *trace.TableFigure {
	f := &trace.TableFigure{}
	row := func(heading trace.Cell, text string, tone trace.Tone) {
		f.Rows = append(f.Rows, []trace.Cell{heading, {Text: text, Tone: tone}})
	}
	faint := func(text string) trace.Cell { return trace.Cell{Text: text, Tone: trace.ToneFaint} }
	if o.isFree() {
		row(faint("free, as"), ground, trace.TonePlain)
		return f
	}
	row(faint("offered by"), ground, trace.TonePlain)
	if o.Anaphor.Index != "" {
		row(trace.Cell{Text: o.Anaphor.short(s), Tone: trace.ToneFirst}, o.Anaphor.Index, trace.TonePlain)
		row(trace.Cell{Text: o.Candidate.short(s), Tone: trace.ToneSecond}, o.Candidate.Index, trace.TonePlain)
	}
	switch {
	case o.refusal != "":
		row(faint("refused"), o.refusal, trace.ToneBad)
	case o.agreement == trace.Holds:
		row(faint("taken"), "the two indices unify", trace.ToneGood)
	}
	return f
}
