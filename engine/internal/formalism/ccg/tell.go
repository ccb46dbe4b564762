package ccg

import (
	"slices"
	"strings"

	"edgewise/engine/internal/forest"
	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/view"
	"edgewise/trace"
)

// TellStep says why generation chose an entry.
func (g *Grammar) TellStep(r *view.Recording, n int, d *trace.Description) {
	step := r.Step(n)
	if step.Kind != trace.Anchor {
		return
	}
	names, meaning := r.RuleNames(&r.Chart().Grammar.Rules[step.Rule]), r.Words(step.Span)
	entry := strings.Join(names[1:], " ")
	d.Brief = entry + " for " + meaning
	if slices.Contains(g.inventory().Markers, step.Rule) {
		d.Text = view.Sayf("%s, %s, adds nothing to the meaning %s, and leads towards the category that is wanted", entry, names[0], meaning)
	} else {
		d.Text = view.Sayf("the meaning of %s, %s, unifies with %s, so it is an anchor", entry, names[0], meaning)
	}
}

// sideOf returns the side on which a slash looks for its argument, or "".
func sideOf(slash string) string {
	switch slash {
	case forward:
		return "right"
	case backward:
		return "left"
	}
	return ""
}

// TellClash names two categories whole, as a slash alone says little.
func (*Grammar) TellClash(c *view.Clash) {
	switch {
	case !c.Category:
	case sideOf(c.Wanted) != "" && sideOf(c.Offered) != "" && len(c.Path) == 1:
		c.Text = view.Sayf("%s looks for its argument on its %s, but %s needs it to look %s", c.Bringer, sideOf(c.Offered), c.Rule, sideOf(c.Wanted))
	default:
		c.Text = view.Sayf("%s wants %s, but %s is %s", c.Rule, c.WantedName, c.Offerer, c.OfferedName)
	}
}

// FindMeaning returns the predicate-argument structure of what a sign ends up as.
func (g *Grammar) FindMeaning(h *fs.Heap, sign fs.Ref) fs.Ref {
	arguments, result := g.Arguments(h, sign)
	meaning := h.Get(result, g.PAS)
	if len(arguments) > 0 && h.Cells().IsOpen(meaning) {
		return fs.None
	}
	return meaning
}

// DecorateNode makes a node a line of a proof.
func (*Grammar) DecorateNode(p *view.Replay, t *forest.Tree, node *trace.Tree) {
	label, meaning := p.Chart().Grammar.Rules[t.Rule].Label, p.MeaningOf(t)
	node.Inference = &trace.Inference{Rule: label, Meaning: meaning}
	node.Combination = &trace.Combination{Label: label, Meaning: meaning}
}

// DecorateReading writes the request that would generate a reading from its meaning.
func (g *Grammar) DecorateReading(p *view.Replay, t *forest.Tree, reading *trace.Reading) {
	h := p.Heap
	arguments, target := g.Arguments(h, p.Base(t))
	if len(arguments) > 0 || h.Cells().IsOpen(h.Get(target, g.PAS)) {
		return
	}
	name := strings.ToLower(g.symbols.Text(h.Cells().CategoryAt(target)))
	reading.Goal = strings.Join(append([]string{name}, g.Options(h, target)...), "-") + " : " + reading.Meaning
}
