package diagnose

import (
	"fmt"
	"slices"
	"strings"

	"edgewise/engine/internal/chart"
	"edgewise/engine/internal/grammar"
	"edgewise/engine/internal/mend"
	"edgewise/trace"
)

// eachOff yields the grammar with each rule or group on that is off, and the
// option that does that.
func (in *inquiry) eachOff(visit func(s grammar.Switch, g *grammar.Grammar, option string)) {
	for _, s := range in.g.Switches {
		if s.On || in.ctx.Err() != nil || s.Kind == "relax" || slices.ContainsFunc(in.g.Switches, func(group grammar.Switch) bool { return !group.On && slices.Contains(group.Members, s.Name) }) {
			continue
		}
		option := "--on " + s.Name
		if profile := in.g.ProfileOf(s.Name); profile != "" {
			option = "--relax " + profile
		}
		if g, err := in.g.With(grammar.Switches{s.Name: true}); err == nil {
			visit(s, g, option)
		}
	}
}

func (in *inquiry) switchedOff() {
	in.eachOff(func(s grammar.Switch, g *grammar.Grammar, option string) {
		isWithin := func(old *answer) bool { return old.Kind == trace.CheckCause && old.doubt == groupDoubt }
		if in.g.Sources.IsBuiltIn(s.Pos) && s.Kind == "group" && slices.ContainsFunc(in.answers, isWithin) {
			return
		}
		if in.parses(g, in.sentence) {
			doubt := certain
			if s.Kind == "group" {
				doubt = groupDoubt
			}
			a := in.add(doubt, trace.Diagnosis{
				Kind: trace.CheckCause, Sources: []trace.Location{in.g.Sources.Location(s.Pos)},
				Message: fmt.Sprintf("The sentence needs the %s %s, which is off. With %s it parses.", s.Kind, s.Name, option),
			})
			in.scene.SwitchOn(s.Name, a.newFault(max(doubt, mend.Likely)))
		}
	})
}

// switchedOffAndRelaxed looks for what would still stand in the way of such a rule.
func (in *inquiry) switchedOffAndRelaxed() {
	alone := in.answers
	in.eachOff(func(s grammar.Switch, g *grammar.Grammar, option string) {
		if s.Kind == "group" {
			return
		}
		other := inquiry{ctx: in.ctx, g: g, options: in.options, sentence: in.sentence, given: in.given, search: search{scene: in.scene}}
		upshot := fmt.Sprintf("and with %s, the sentence parses", option)
		other.repair(other.parse(chart.Strategies[0], grammar.Tolerant(1)), upshot)
		for _, a := range other.answers {
			// A repair that does without the rule is the smaller one.
			faults := strings.TrimSuffix(a.Message, upshot+".")
			if !slices.ContainsFunc(alone, func(old *answer) bool { return strings.HasPrefix(old.Message, faults) }) {
				a.Step = 0
				in.add(a.doubt+namedDoubt, a.Diagnosis)
			}
		}
	})
}
