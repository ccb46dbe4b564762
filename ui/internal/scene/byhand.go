package scene

import (
	"cmp"
	"fmt"

	"edgewise/internal/prose"
	"edgewise/trace"
)

// An Operand is something that the user has picked, to unify it by hand.
type Operand struct {
	trace.Operand
	// Name is what a sentence calls it.
	Name string
}

// EdgeOperand returns an edge as an operand.
func (s *Scene) EdgeOperand(id trace.EdgeID) Operand {
	name := fmt.Sprintf("%v %s", id, s.Rec.Label(id))
	if !s.Rec.Edge(id).Complete {
		name = "what " + name + " wants next"
	}
	return Operand{trace.Operand{Edge: id}, name}
}

// Browser returns nil for a recording that has no grammar at hand.
func (s *Scene) Browser() trace.Browser {
	browser, _ := s.Rec.(trace.Browser)
	return browser
}

// NoGrammar explains why there is no Browser.
const NoGrammar = "A saved recording has only the rules that its parse used."

// Hold takes the first of two operands, or unifies the second with that. It reports
// whether there is a unification to see.
func (s *Scene) Hold(o Operand) bool {
	first := s.Held
	s.Held = nil
	switch {
	case s.Browser() == nil:
		s.Complain("%s Press V to open its grammar.", NoGrammar)
	case first == nil:
		s.Held = &o
		s.Say("You hold %s. Press * on another edge, or on a rule, entry or type in the browser (V), to unify the two.", o.Name)
	case *first == o:
		s.Say("You no longer hold %s.", o.Name)
	default:
		return s.UnifyByHand(*first, o)
	}
	return false
}

// UnifyByHand puts a unification in view in place of the step's, until the next move in
// time. It reports whether it could.
func (s *Scene) UnifyByHand(wanted, offered Operand) bool {
	u, err := s.Browser().Unify(wanted.Operand, offered.Operand)
	if err != nil {
		s.Complain("%s.", prose.Capital(err.Error()))
		return false
	}
	u.WantedBy, u.OfferedBy = "first", "second"
	text := "The two unify."
	if clashes := u.Clashes(); len(clashes) > 0 {
		text = clashes[0].Text
	}
	s.Selection++
	s.Moment = Moment{
		N: s.N, Move: None, Reading: None, Node: None, ByHand: []Operand{wanted, offered},
		Step:        trace.Step{Kind: trace.Unify, Failed: len(u.Clashes()) > 0, Left: wanted.Edge, Right: offered.Edge},
		Description: trace.Description{Text: text, Source: s.Rec.Rule(cmp.Or(wanted.Rule, offered.Rule)).Source},
		Unification: u,
	}
	return true
}
