package relation

import (
	"edgewise/engine/internal/source"
	"edgewise/trace"
)

// A Note is a step that a formalism has taken and can put into words.
type Note struct {
	Kind   trace.Kind
	Failed bool
	// Rule is the constraint that the step is about, and Pos, unless 0, a more
	// telling place than that of the constraint.
	Rule        trace.RuleID
	Pos         source.Pos
	Brief, Text string
	// Picture, unless nil, adds to that when someone looks. If it gives the Text
	// too, it must be a Repeater.
	Picture Picture

	// Relaxes is the name by which a spanning edge can be let off the step, if any.
	Relaxes string
	// Faults counts the things that are wrong, if there can be several.
	Faults int
	// Stage, unless 0, says how far the checks had come. If there is no reading, the
	// failures of the highest stage are given as the reason.
	Stage int
}

// A Picture completes the description of a step.
type Picture interface {
	Draw(d *trace.Description, names Names)
}

// A Repeater is a Picture that can tell whether another says the same.
type Repeater interface {
	Repeats(Picture) bool
}

// Names speaks of the parts of a parse.
type Names interface {
	Sentence() *trace.Sentence
	// TheRule names a rule or a constraint: "the principle precedence (line 12)".
	TheRule(trace.RuleID) string
	// Comment returns what the grammar's author says of one, or "".
	Comment(trace.RuleID) string
}

// repeats reports whether two notes say the same.
func (n Note) repeats(other Note) bool {
	own, others := n.Picture, other.Picture
	n.Picture, other.Picture = nil, nil
	if n != other {
		return false
	}
	repeater, tells := own.(Repeater)
	return !tells || repeater.Repeats(others)
}
