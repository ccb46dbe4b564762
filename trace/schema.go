package trace

import (
	"math/big"
	"slices"
	"strings"
)

// The functions of the schema*.go files are version 2 of the file format: each gives the
// parts of one thing in their order, and checks all that a viewer would use as an index.
// The order must never change. A new part goes at the end of a record of its own.

func (c *coder) summary(s *Summary) {
	c.text(&s.Grammar)
	list(c, &s.Files, (*coder).file)
	c.sentence(&s.Sentence)
	c.text(&s.Strategy)
	c.text(&s.Order)
	c.count(&s.Count)
	c.textList(&s.Remarks)
	c.flag(&s.Generated)
	c.text(&s.Stopped)
	c.textList(&s.Encoded)
	c.need(len(s.Files) > 0, "the grammar")
}

func (c *coder) file(f *File) {
	c.shared(func() {
		c.text(&f.Name)
		c.text(&f.Text)
		optional(c, &f.Highlighting, (*coder).highlighting)
	})
	if c.reading {
		c.lines[f.Name] = countLines(f.Text)
	}
}

func countLines(text string) int { return strings.Count(strings.TrimSuffix(text, "\n"), "\n") + 1 }

func (c *coder) highlighting(h *Highlighting) {
	list(c, &h.Blocks, func(c *coder, b *HighlightBlock) {
		c.text(&b.Open)
		c.text(&b.Close)
		c.text((*string)(&b.Kind))
		c.need(b.Open != "" && b.Close != "", "a highlighted block")
	})
	list(c, &h.Rules, func(c *coder, r *HighlightRule) {
		c.text(&r.Pattern)
		c.text((*string)(&r.Kind))
	})
}

func (c *coder) sentence(s *Sentence) {
	c.text(&s.Text)
	list(c, &s.Positions, func(c *coder, p *Position) {
		upTo(c, &p.Before, len(s.Text), "a position")
		upTo(c, &p.After, len(s.Text), "a position")
	})
	c.end = len(s.Positions) - 1
	end := 0
	list(c, &s.Parts, func(c *coder, w *Word) {
		c.span(&w.Span)
		c.natural(&w.Number)
		list(c, &w.Splits, func(c *coder, split *[]Morpheme) { list(c, split, (*coder).morpheme) })
		c.need(w.Span.Start == end, "a word")
		end = w.Span.End
	})
	c.need(end == c.end, "the last word")
}

func (c *coder) morpheme(m *Morpheme) {
	c.span(&m.Span)
	c.text(&m.Form)
}

func (c *coder) span(s *Span) {
	upTo(c, &s.Start, c.end, "a span")
	upTo(c, &s.End, c.end, "a span")
	c.need(s.Start <= s.End, "a span")
}

func (c *coder) extent(e *Extent) {
	c.span(&e.Span)
	list(c, &e.Holes, (*coder).span)
	c.span(&e.Core)
	if len(e.Holes) > 0 {
		c.need(!slices.ContainsFunc(e.Span.Without(e.Holes), func(run Span) bool { return run.Start > run.End }), "a hole")
	}
}

// count codes the digits, or none for infinitely many.
func (c *coder) count(count *Count) {
	var digits string
	if count.N != nil {
		digits = count.N.String()
	}
	c.text(&digits)
	if c.reading && digits != "" && c.need(len(digits) < mostDigits, "a count") {
		count.N, _ = new(big.Int).SetString(digits, 10)
		c.need(count.N != nil && count.N.Sign() >= 0, "a count")
	}
}

// mostDigits bounds a number that is read, as the time for that grows with the square.
const mostDigits = 1_000_000

func (c *coder) location(at *Location) {
	c.text(&at.File)
	c.natural(&at.Line)
	c.natural(&at.Column)
	c.need(!c.reading || at.Line <= c.lines[at.File], "a line of the grammar")
}

func (c *coder) edgeID(id *EdgeID) { upTo(c, id, EdgeID(c.last), "an edge") }

// ruleID codes the number of a rule that the file must have.
func (c *coder) ruleID(id *RuleID) {
	natural(c, id)
	if !c.reading && *id != 0 {
		c.rules[*id] = true
	}
}

func (c *coder) rule(r *Rule) {
	c.shared(func() {
		c.text(&r.Name)
		c.text(&r.Category)
		c.text(&r.Text)
		c.location(&r.Source)
	})
}

func (c *coder) vocabulary(v *Vocabulary) {
	c.textList(&v.Categories)
	c.textList(&v.Features)
	c.textList(&v.Rules)
	c.textList(&v.Words)
}

func (c *coder) grammarSwitch(s *Switch) {
	c.shared(func() {
		c.text(&s.Name)
		c.text(&s.Kind)
		c.text(&s.Text)
		c.flag(&s.On)
		c.location(&s.Source)
		c.textList(&s.Members)
		list(c, &s.Rules, (*coder).ruleID)
	})
}

func (c *coder) step(s *Step) {
	upTo(c, &s.Kind, Result, "a kind of step")
	c.flag(&s.Failed)
	natural(c, &s.Rule)
	c.edgeID(&s.Edge)
	c.edgeID(&s.Left)
	c.edgeID(&s.Right)
	c.span(&s.Span)
}

func (c *coder) edge(e *Edge) {
	c.extent(&e.Extent)
	c.text(&e.Category)
	natural(c, &e.Rule)
	c.flag(&e.Complete)
	c.natural(&e.Added)
	c.natural(&e.Popped)
}

func (c *coder) description(d *Description) {
	c.text(&d.Brief)
	c.text(&d.Text)
	c.textList(&d.Notes)
	c.location(&d.Source)
	c.figures(&d.Figures)
	optional(c, &d.Search, (*coder).search)
}

func (c *coder) move(m *Move) {
	c.shared(func() {
		upTo(c, &m.Kind, Clash, "a kind of move")
		c.textList(&m.Path)
		c.flag(&m.Category)
		c.text(&m.Wanted)
		c.text(&m.Offered)
		c.location(&m.WantedFrom)
		c.location(&m.OfferedFrom)
		c.text(&m.Text)
	})
	if c.reading && m.Path == nil {
		m.Path = []string{} // which JSON does not show as null
	}
}

// readingWithoutTree codes all of a reading but its tree.
func (c *coder) readingWithoutTree(r *Reading) {
	c.text(&r.Meaning)
	c.probability(&r.Probability)
	list(c, &r.Bindings, (*coder).binding)
	list(c, &r.Violations, (*coder).violation)
	c.text(&r.Goal)
	optional(c, &r.Form, (*coder).form)
	c.natural(&r.Step)
	c.figures(&r.Figures)
	c.text(&r.Caption)
	list(c, &r.Notations, func(c *coder, n *Notation) {
		c.text(&n.Name)
		c.text(&n.Text)
	})
	optional(c, &r.Dependencies, (*coder).dependencies)
}

// probability codes a mantissa of 53 bits, and a power of two.
func (c *coder) probability(p **big.Float) {
	const bits, lowestPower = 53, -1 << 24
	if !c.present(*p != nil) {
		return
	}
	var mantissa uint64
	var power int
	if !c.reading {
		power = (*p).MantExp(nil) - bits
		mantissa, _ = new(big.Float).SetMantExp(*p, -power).Uint64()
	}
	mantissa = c.uint(mantissa)
	c.signed(&power)
	if c.reading && c.need(lowestPower <= power && power <= 0, "a probability") {
		*p = big.NewFloat(float64(mantissa))
		(*p).SetMantExp(*p, power)
	}
}

func (c *coder) binding(b *Binding) {
	c.shared(func() {
		c.text(&b.Kind)
		c.text(&b.Function)
		c.natural(&b.Word)
		c.natural(&b.Antecedent)
		c.text(&b.Form)
		c.text(&b.AntecedentForm)
		c.natural(&b.Before)
	})
}

func (c *coder) violation(v *Violation) {
	c.text(&v.Name)
	c.text(&v.Text)
	c.natural(&v.Step)
	c.location(&v.Source)
}

func (c *coder) form(f *Form) {
	list(c, &f.Words, (*coder).textList)
	list(c, &f.Glosses, (*coder).textList)
	c.need(len(f.Words) == len(f.Glosses), "a gloss")
}

func (c *coder) search(s *Search) {
	c.textList(&s.Functions)
	c.textList(&s.Predicates)
	upTo(c, &s.Level, len(s.Functions), "a search")
	c.flag(&s.Descending)
	c.text(&s.Case)
	c.natural(&s.Situation)
	c.flag(&s.Match)
	c.flag(&s.Resolved)
	list(c, &s.Tries, func(c *coder, t *Try) {
		c.natural(&t.Level)
		c.text(&t.Antecedent)
		c.flag(&t.Refused)
	})
	c.need(len(s.Predicates) <= len(s.Functions)+1, "a search")
}
