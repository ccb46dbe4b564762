package chart

import (
	"slices"

	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/grammar"
	"edgewise/engine/internal/relation"
	"edgewise/trace"
)

// A solution is what is known of an instance of a rule with goals.
type solution struct {
	rank    int
	waived  []relation.Waiver
	finding relation.Finding
	bound   []trace.Binding
}

// solve finds the solutions for the complete rule at base. Each is told from
// the others by its instance: the mother and the arguments of the goals.
func (p *Parser) solve(rule *grammar.Rule, base fs.Ref, room uint8) outcome {
	h, result, id := p.heap, &trail{solved: true}, p.Grammar.Items[rule.First].Rule
	if len(rule.Goals) == 0 { // a free rule
		result.solutions = []outcome{{ok: true, term: p.keep(instanceLabel, h.Freeze(base, base+1, base+2), base)}}
		return outcome{ok: true, trail: result}
	}
	roots := rule.SolvedRoots(base)
	solver := relation.Solver{Heap: h, Symbols: p.Grammar.Symbols, Tolerance: RuleTolerance{Chart: &p.Chart, Heap: h, Rule: id}, Room: int(room)}
	solver.Solve(rule.Goals, base, func() {
		o := outcome{ok: true, instance: p.keep(instanceLabel-int32(len(solver.Waived)), h.Freeze(roots...), base)}
		if rule.IsFree() { // its daughters have yet to be placed
			o.term = p.keep(instanceLabel, h.Freeze(base, base+1, base+2), base)
		} else {
			o.term = p.keep(completeLabel, h.Freeze(base), base)
		}
		if !slices.Contains(result.solutions, o) {
			p.solutions[o.instance] = solution{len(result.solutions), slices.Clone(solver.Waived), solver.Finding, slices.Clone(solver.Bound)}
			result.solutions = append(result.solutions, o)
		}
		if len(result.solutions) > mostSolutions {
			h.Fail(relation.ErrEndless)
		}
	})
	for _, n := range solver.Notes {
		result.events = append(result.events, p.newNote(n))
	}
	// An anaphor that refuses a candidate can still stay free, so that explains nothing.
	explained := slices.ContainsFunc(solver.Notes, func(n relation.Note) bool { return n.Failed && n.Kind != trace.Coindex })
	if len(result.solutions) == 0 && solver.Failed != nil && !explained {
		result.events = append(result.events, p.newEvent(Event{trace.Check, true, solver.Failed.Owner, Unsolved{Goal: solver.Failed, Rule: id}}))
	}
	return outcome{ok: true, trail: result}
}

// mostSolutions bounds the derivations that one use of one rule can have.
const mostSolutions = 20_000

// Solution returns what a derivation's rule does not get from its daughters: the
// solution of its goals, or the meaning for which generation chose it.
func (c *Chart) Solution(d *Derivation) fs.TermID {
	if c.Generation == nil && len(c.Grammar.RuleOf(d.Item).Goals) == 0 {
		return 0
	}
	return d.Instance
}

// Rank returns the place of an instance among the solutions of its goals.
func (c *Chart) Rank(instance fs.TermID) int { return c.solutions[instance].rank }

// Finding returns what a native relation worked out for an instance, or nil.
func (c *Chart) Finding(instance fs.TermID) relation.Finding { return c.solutions[instance].finding }

// Waived lists what the goals of an instance were let off.
func (c *Chart) Waived(instance fs.TermID) []relation.Waiver { return c.solutions[instance].waived }

// Bound lists the anaphors that got their antecedents in an instance.
func (c *Chart) Bound(instance fs.TermID) []trace.Binding { return c.solutions[instance].bound }
