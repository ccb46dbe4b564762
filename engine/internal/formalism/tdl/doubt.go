package tdl

import (
	"slices"
	"strings"

	"edgewise/engine/internal/diagnose"
	"edgewise/engine/internal/grammar"
	"edgewise/engine/internal/source"
	"edgewise/trace"
)

// DoubtStep implements diagnose.Doubter.
func (*Grammar) DoubtStep(trace.Step) (int, bool) { return 0, false }

// plainDoubt is that of two words that disagree in types without features.
const plainDoubt = diagnose.ClashDoubt - 2

// To relax a clash of two values with features lets off all that is within them, and a rule
// with one daughter and no affix can be relaxed anywhere. Both make an answer less likely.
const (
	partsDoubt = 4
	signDoubt  = 10
	unaryDoubt = 3
)

// DoubtClash implements diagnose.Doubter.
func (g *Grammar) DoubtClash(step trace.Step, clash trace.Move) (int, bool) {
	doubt, rule := plainDoubt, &g.rules[step.Rule-1]
	switch {
	case len(clash.Path) == 0 && rule.Level != grammar.Affixing:
		doubt += signDoubt
	case g.hasParts(clash.Wanted) || g.hasParts(clash.Offered):
		doubt += partsDoubt
	}
	if rule.Structure != nil && slices.ContainsFunc(rule.Structure.Origins, func(at source.Pos) bool { return g.sources.Location(at) == clash.WantedFrom }) {
		doubt = max(doubt, diagnose.ClashDoubt)
	}
	if len(rule.Roles) == 2 && rule.Level != grammar.Affixing {
		doubt += unaryDoubt
	}
	return doubt, true
}

// hasParts reports whether a type, as it is written, has features.
func (g *Grammar) hasParts(name string) bool {
	first, _, _ := strings.Cut(name, " & ")
	t := g.types.Type(first)
	return t != nil && g.types.HasFeatures(t.Atom)
}
