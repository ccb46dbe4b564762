package chart

import (
	"slices"

	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/grammar"
	"edgewise/engine/internal/lattice"
	"edgewise/engine/internal/relation"
	"edgewise/trace"
)

// An Event is a step that four numbers cannot hold. Its record points here.
type Event struct {
	Kind   trace.Kind
	Failed bool
	// Rule is the rule or constraint that the step is about.
	Rule   trace.RuleID
	Detail Detail
}

// A Detail is what an Event has to tell.
type Detail interface{ detail() }

// An Attempt is a try at binding an anaphor.
type Attempt struct{ relation.Attempt }

// An Unsolved is a goal that has no solution.
type Unsolved struct {
	*relation.Goal
	// Rule is the rule that was being completed.
	Rule trace.RuleID
	// Forced, unless 0, is a solution that it has only past a clash.
	Forced fs.TermID
}

// A Noted is a step that was put into words when it was taken.
type Noted struct{ relation.Note }

func (Attempt) detail()  {}
func (Noted) detail()    {}
func (Unsolved) detail() {}

// Event returns the event of a step, or nil if it has none.
func (c *Chart) Event(s *Step) *Event {
	if s.Inference() != ByEvent {
		return nil
	}
	return &c.events[s.Item]
}

func (c *Chart) newEvent(e Event) grammar.ItemID {
	c.events = append(c.events, e)
	return grammar.ItemID(len(c.events) - 1)
}

func (c *Chart) newNote(n relation.Note) grammar.ItemID {
	return c.newEvent(Event{n.Kind, n.Failed, n.Rule, Noted{n}})
}

func (c *Chart) recordEvent(event grammar.ItemID, left trace.EdgeID, right Daughter, position uint16) {
	e := &c.events[event]
	c.steps.add(newStep(e.Kind, ByEvent, left, right, event).at(position).as(e.Kind, !e.Failed))
}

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
	roots := rule.SolvedRoots(base)
	solver := relation.Solver{Heap: h, Symbols: p.Grammar.Symbols, Anaphora: p.Grammar.Anaphora, Tolerance: Indulgence{&p.Chart, h, id, nil}, Room: int(room)}
	solver.Solve(rule.Goals, base, func() {
		o := outcome{ok: true, instance: p.keep(instanceLabel-int32(len(solver.Waived)), h.Freeze(roots...), base)}
		o.term = p.keep(completeLabel, h.Freeze(base), base)
		if !slices.Contains(result.solutions, o) {
			p.solutions[o.instance] = solution{len(result.solutions), slices.Clone(solver.Waived), solver.Finding, slices.Clone(solver.Bound)}
			result.solutions = append(result.solutions, o)
		}
		if len(result.solutions) > mostSolutions {
			h.Fail(relation.ErrEndless)
		}
	})
	for _, a := range solver.Attempts {
		result.events = append(result.events, p.newEvent(Event{trace.Coindex, a.Failed(), a.Owner, Attempt{a}}))
	}
	for _, n := range solver.Notes {
		result.events = append(result.events, p.newNote(n))
	}
	if len(result.solutions) == 0 && solver.Failed != nil && !slices.ContainsFunc(solver.Notes, func(n relation.Note) bool { return n.Failed }) {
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

// Term returns a stored term.
func (c *Chart) Term(id fs.TermID) fs.Term { return c.terms.Term(id) }

// A Spelled is a way to split a word, or one that is spelled otherwise.
type Spelled struct {
	// Word is its place among the words of the input.
	Word  int
	Split int
}

func (Spelled) detail() {}

// noteSpellings records how each word splits into morphemes or, if it does
// not, how the morphemes that it seems to have would be spelled.
func (p *Parser) noteSpellings() {
	for i, word := range p.Input.Pieces {
		for n, split := range word.Splits {
			if kind := trace.Spell; len(split.Morphemes) > 1 || word.Fault != lattice.NoFault {
				if word.Fault == lattice.Misordered {
					kind = trace.Check
				}
				event := p.newEvent(Event{Kind: kind, Failed: word.Fault != lattice.NoFault, Detail: Spelled{i, n}})
				p.recordEvent(event, 0, 0, uint16(p.Input.Sentence.Parts[i].Span.Start))
				p.misspelled[p.Input.Sentence.Parts[i].Span.Start] = p.Steps() - n
			}
		}
	}
}

// Append adds a step about an edge to the record of a finished parse.
func (c *Chart) Append(n relation.Note, edge Daughter) {
	c.recordEvent(c.newNote(n), 0, edge, 0)
}
