package chart

import (
	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/grammar"
	"edgewise/engine/internal/relation"
	"edgewise/trace"
)

// EventID numbers the events. A step keeps one where others keep their item.
type EventID int32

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

func (Noted) detail()    {}
func (Unsolved) detail() {}

// Event returns the event of a step, or nil if it has none.
func (c *Chart) Event(s *Step) *Event {
	if s.Inference() != ByEvent {
		return nil
	}
	return &c.events[s.Item]
}

func (c *Chart) newEvent(e Event) EventID {
	c.events = append(c.events, e)
	return EventID(len(c.events) - 1)
}

func (c *Chart) newNote(n relation.Note) EventID {
	return c.newEvent(Event{n.Kind, n.Failed, n.Rule, Noted{n}})
}

func (c *Chart) recordEvent(event EventID, left trace.EdgeID, right Daughter, position uint16) {
	e := &c.events[event]
	c.steps.add(newStep(e.Kind, ByEvent, left, right, grammar.ItemID(event)).at(position).as(e.Kind, !e.Failed))
}

// Append adds a step about an edge to the record of a finished parse.
func (c *Chart) Append(n relation.Note, edge Daughter) {
	c.recordEvent(c.newNote(n), 0, edge, 0)
}

// Notes yields those that formalisms have left, in the order in which they were made.
func (c *Chart) Notes(yield func(relation.Note) bool) {
	for _, e := range c.events {
		if noted, ok := e.Detail.(Noted); ok && !yield(noted.Note) {
			return
		}
	}
}
