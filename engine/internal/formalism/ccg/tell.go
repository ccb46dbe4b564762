package ccg

import (
	"slices"
	"strings"

	"edgewise/engine/internal/forest"
	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/view"
	"edgewise/trace"
)

// tellAnchor says why generation chose an entry.
func (g *Grammar) tellAnchor(r *view.Recording, step trace.Step, d *trace.Description) {
	names, meaning := r.RuleNames(&r.Chart().Grammar.Rules[step.Rule]), r.Words(step.Span)
	entry := strings.Join(names[1:], " ")
	d.Brief = entry + " for " + meaning
	if slices.Contains(g.inventory().Markers, step.Rule) {
		d.Text = view.Sayf("%s, %s, has no meaning of its own, so generation tries it on the words for %s, in case the goal needs its category or features", entry, names[0], meaning)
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
		tellFeatureClash(c)
	case sideOf(c.Wanted) != "" && sideOf(c.Offered) != "" && len(c.Path) == 1:
		c.Text = view.Sayf("%s looks for its argument on its %s, but %s needs it to look %s", c.Bringer, sideOf(c.Offered), c.Rule, sideOf(c.Wanted))
	default:
		c.Text = view.Sayf("%s wants %s, but %s is %s", c.Rule, c.WantedName, c.Offerer, c.OfferedName)
	}
}

// inWords has what the features that stand for the notation's own marks are called.
var inWords = map[string]string{hypoName: "hypocategory", pasName: "meaning", semName: "meaning", neutralName: "slash", modeName: "slash restriction"}

// clashName names what two categories differ in.
func clashName(path []string) string {
	for _, feature := range path {
		if inWords[feature] != "" {
			return inWords[feature]
		}
	}
	if len(path) == 0 {
		return "category"
	}
	return path[len(path)-1]
}

func tellFeatureClash(c *view.Clash) {
	switch name := clashName(c.Path); {
	case slices.Contains(c.Path, neutralName) && c.Wanted == trace.True:
		c.Text = view.Sayf("%s wants an argument with the neutral slash |, but that of %s has a fixed direction", c.Rule, c.Bringer)
	case slices.Contains(c.Path, neutralName):
		c.Text = view.Sayf("%s wants a slash with a fixed direction, but that of %s is the neutral |", c.Rule, c.Bringer)
	case c.Wanted == trace.True && c.Offered == absent:
		c.Text = view.Sayf("%s is wanted with the flag %s, which %s lacks", c.WantedName, name, c.Offerer)
	case !slices.Contains(c.Path, name):
		c.Text = view.Sayf("%s needs the %s %s here, but %s has %s", c.Rule, name, c.Wanted, c.Bringer, c.Offered)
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
