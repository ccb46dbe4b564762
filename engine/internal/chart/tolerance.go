package chart

import (
	"slices"

	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/grammar"
	"edgewise/trace"
)

// A Waiver is a violation that the parse went on past.
type Waiver struct {
	// Step is the one that failed.
	Step int
	// Name is what was relaxed. It is empty for a clash where anything may be.
	Name string
}

func (Waiver) detail() {}

// An Added is the use of a rule that only a profile allows.
type Added struct{ Profile string }

func (Added) detail() {}

// Waivers returns those of the derivation or the root that a step made.
func (c *Chart) Waivers(step int) []Waiver { return c.waivers[int32(step)] }

// Violations counts those in any one derivation of an edge.
func (e *Edge) Violations() int { return int(e.cost) }

// waive records that the parse goes on past a step that failed. The next
// derivation or root gets the waiver.
func (p *Parser) waive(failed int, name string) {
	s, w := *p.Step(failed), Waiver{failed, name}
	p.waiving = append(p.waiving, w)
	p.recordEvent(p.newEvent(Event{Kind: trace.Check, Detail: w}), s.Left, s.Right, 0)
}

// handOverWaivers gives the pending waivers to the last step.
func (p *Parser) handOverWaivers() {
	if len(p.waiving) > 0 {
		p.waivers[int32(p.Steps())], p.waiving = p.waiving, nil
	}
}

// A RuleTolerance says which clashes and failed goals the parse may go on past, in
// one use of one rule.
type RuleTolerance struct {
	*Chart
	Heap *fs.Heap
	Rule trace.RuleID
	// OnClash, unless nil, is told of each clash that is waived.
	OnClash func(fs.Event)
}

// Allows implements relation.Tolerance.
func (t RuleTolerance) Allows(owner trace.RuleID) bool {
	if c := t.Grammar.Constraint(owner); c != nil {
		return t.Options.Tolerance.Allows(c.Name)
	}
	_, ok := t.Options.Tolerance.AllowsClash(owner, nil)
	return ok
}

// Force implements relation.Tolerance. The same two values under the same
// feature are one clash, however many paths lead there.
func (t RuleTolerance) Force(owner trace.RuleID, a, b fs.Ref, room int) (names []string, ok bool) {
	g, h := t.Grammar, t.Heap
	if room == 0 {
		return nil, h.Unify(a, b)
	}
	type clash struct {
		feature fs.Feature
		a, b    fs.Atom
	}
	var seen []clash
	ok = h.Force(a, b, func(e fs.Event) bool {
		c := clash{fs.Category, h.NameOrType(e.A), h.NameOrType(e.B)}
		if len(e.Path) > 0 {
			c.feature = e.Path[len(e.Path)-1]
		}
		// These are the engine's own, and no grammar's constraints.
		if slices.ContainsFunc(e.Path, g.Symbols.IsHidden) || t.clashGuard != nil && t.clashGuard.Unwaivable(c.a, c.b) {
			return false
		}
		if t.isFarFetched(t.Rule, c.a, c.b) {
			return false
		}
		name, allowed := t.Options.Tolerance.AllowsClash(t.Rule, e.Path)
		if constraint := g.Constraint(owner); !allowed && constraint != nil && t.Allows(owner) {
			name, allowed = constraint.Name, true
		}
		if !slices.Contains(seen, c) {
			seen = append(seen, c)
			names = append(names, name)
			if t.OnClash != nil {
				t.OnClash(e)
			}
		}
		return allowed && len(names) <= room
	})
	return names, ok
}

// force unifies for a rule, waiving at most room clashes.
func (c *Chart) force(rule trace.RuleID, a, b fs.Ref, room uint8) (names []string, ok bool) {
	return RuleTolerance{Chart: c, Heap: c.heap, Rule: rule}.Force(rule, a, b, int(room))
}

// clashes reports whether two categories surely clash in more than room ways.
func (p *Parser) clashes(wanted, offered *grammar.Digest, room uint8) bool {
	return wanted.Clashes(&offered.Signature) && (room == 0 || p.Grammar.Quick.Differences(&wanted.Signature, &offered.Signature) > int(room))
}

// A trail is what a match has been let off, and what came of its rule's goals.
type trail struct {
	// clashes names those that the unification waived.
	clashes []string
	// If solved is true, solutions stand in for the outcome, after the events.
	solved    bool
	solutions []outcome
	events    []EventID
}

// recordUnification adds the step for a match, and waives its clashes.
func (p *Parser) recordUnification(step Step, result outcome) {
	forced := result.trail != nil && len(result.trail.clashes) > 0
	p.steps.add(step.as(trace.Unify, result.ok && !forced))
	if forced {
		failed := p.Steps()
		for _, name := range result.trail.clashes {
			p.waive(failed, name)
		}
	}
}

// waiveRest waives what a complete rule violates besides its daughters' clashes.
func (p *Parser) waiveRest(d Derivation, start uint16) {
	rule := p.Grammar.Items[d.Item].Rule
	waive := func(e Event, name string) {
		p.recordEvent(p.newEvent(e), d.Left, d.Right, start)
		p.waive(p.Steps(), name)
	}
	for _, w := range p.solutions[d.Instance].waived {
		e := Event{w.Note.Kind, true, w.Note.Rule, Noted{w.Note}}
		if w.Goal != nil {
			e = Event{trace.Check, true, w.Goal.Owner, Unsolved{Goal: w.Goal, Rule: rule}}
		}
		if w.Clash {
			e.Detail = Unsolved{w.Goal, rule, d.Instance}
		} else if c := p.Grammar.Constraint(e.Rule); c != nil {
			w.Name = c.Name
		}
		waive(e, w.Name)
	}
	if profile := p.Grammar.Tolerance.Adds(rule); profile != "" {
		waive(Event{trace.Check, true, rule, Added{profile}}, profile)
	}
}
