package view

import (
	"fmt"
	"slices"
	"strings"

	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/grammar"
	"edgewise/trace"
)

func (w *walk) isHidden(e fs.Event) bool { return slices.ContainsFunc(e.Path, w.g.Symbols.IsHidden) }

// tellClash gives a clash its sentence, which the formalisms may improve on.
func (w *walk) tellClash(e fs.Event, m trace.Move) trace.Move {
	m.Text = w.clash(e, m)
	c := Clash{
		Move: m, Hidden: w.isHidden(e), WantedName: w.wantedName, OfferedName: w.offeredName,
		Rule: w.TheRule(w.wanted.rule), Bringer: w.bringer(w.source(e.B, w.offeredBase)),
		Event: e, Replay: w.Replay, WantedBase: w.wantedBase, WantsNotes: w.notes == nil,
	}
	if w.offered.edge != 0 {
		c.Offerer = w.Covered(w.offered.edge)
	} else if w.offered.rule != 0 {
		c.Offerer = "the result of " + w.TheRule(w.offered.rule)
	}
	if w.byHand {
		c.Rule, c.Offerer = w.owner(w.wanted), w.owner(w.offered)
		c.WantedBase = fs.None
	}
	for teller := range grammar.Each[ClashTeller](w.g) {
		teller.TellClash(&c)
	}
	if c.WantsNotes {
		w.notes = c.Notes
	}
	return c.Move
}

// clash says who brought each of two values, and who wants them equal.
func (w *walk) clash(e fs.Event, m trace.Move) string {
	// The last feature is enough in a sentence, unless it says nothing alone.
	path := pathText(m.Path)
	if last := len(m.Path) - 1; last > 0 && e.Path[len(e.Path)-1] > fs.Slash {
		path = m.Path[last]
	}
	if len(e.Path) == 0 {
		path = "the value"
	}
	// A variable may have brought a value from another feature, which is the one that its word has.
	own := func(at fs.Ref, value string) string {
		if f, ok := w.Heap.WrittenUnder(at); ok && !w.g.Symbols.IsHidden(f) {
			return valued(w.g.Symbols.FeatureName(f), value)
		}
		return valued(path, value)
	}
	wanted, offered := own(e.A, m.Wanted), own(e.B, m.Offered)
	rule := w.TheRule(w.wanted.rule)
	right := w.bringer(w.source(e.B, w.offeredBase))
	from := w.source(e.A, w.wantedBase)
	if !w.byHand && w.g.Unordered && w.offered.edge != 0 && !strings.Contains(right, w.Covered(w.offered.edge)) {
		// What a phrase still wants may come from any of its words, and is none of theirs now.
		right = fmt.Sprintf("%s, by way of %s,", w.Covered(w.offered.edge), right)
	}
	if w.byHand {
		return Sayf("%s has %s, but %s has %s", w.bringer(from), wanted, right, offered)
	}
	if from.base == w.wantedBase {
		return Sayf("%s wants %s, but %s has %s", rule, wanted, right, offered)
	}
	if w.g.Rules[w.wanted.rule].IsFree() {
		if w.bringer(from) == right {
			right = "the other " + right
		}
		return Sayf("%s wants %s, but %s has %s", w.bringer(from), wanted, right, offered)
	}
	if from.base == w.source(e.B, w.offeredBase).base {
		return Sayf("%s has %s and %s, but %s wants them equal", right, wanted, offered, rule)
	}
	return Sayf("%s has %s but %s has %s, and %s wants them equal", w.bringer(from), wanted, right, offered, rule)
}

// source returns the rule that wrote a value, or failing that the side's own.
func (w *walk) source(at, ownBase fs.Ref) *use {
	if at != fs.None {
		if u, _ := w.writer(w.Heap.Origin(at)); u != nil {
			return u
		}
	}
	return &w.uses[slices.IndexFunc(w.uses, func(u use) bool { return u.base == ownBase })]
}

// Bringer names the word, phrase or rule that put the value at an origin on the heap.
func (p *Replay) Bringer(origin fs.Ref) string {
	u, _ := p.writer(origin)
	return p.bringer(u)
}

func (p *Replay) bringer(u *use) string {
	switch {
	case u.ofType != nil:
		return "the type " + u.ofType.Name
	case u.edge == 0 || !p.chart.Edges[u.edge].Complete():
		return p.TheRule(u.rule)
	case p.IsEntry(&p.g.Rules[u.rule]):
		return p.Covered(u.edge)
	case p.g.IsReady():
		return fmt.Sprintf("%s (by %s)", p.Covered(u.edge), p.g.Rules[u.rule].Name)
	}
	return fmt.Sprintf("%s (%s)", p.Phrase(u.edge), p.ruleLine(u.rule))
}
