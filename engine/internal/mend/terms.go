package mend

import (
	"fmt"
	"strings"

	"edgewise/engine/internal/edit"
)

// Term proposes changes to the logic term that begins at a token: another variable of the
// statement for one that is at fault, and a function and its argument the other way round.
func (s *Scene) Term(start edit.Cursor, variable string, f *Fault) {
	if !start.Valid() {
		return
	}
	if s.widenScope(start, variable, f) {
		return
	}
	for c := start.Next(); c.Valid() && !c.Is(">", "}"); c = c.Next() {
		for _, other := range variablesLike(c) {
			if c.Is(variable) { // one that is used nowhere else is likeliest
				s.Add(Proposal{Change: s.Text.Replacing(c.Alone(), other.Text()), Doubt: f.Doubt + 3*Nudge*(len(other.Twins())-1), Fault: f})
			}
		}
		if argument := c.Next().Next(); variable == "" && c.Token().Kind == edit.Variable && c.Next().Is("(") && argument.Next().Is(")") {
			whole := c.Through(argument.Next())
			s.Add(Proposal{Change: s.Text.Replacing(whole, whole.With(edit.Swap(c.Alone(), argument.Alone())...)), Doubt: f.Doubt, Fault: f})
		}
	}
	// A constant that is applied may be meant as a function of properties.
	if name := start.Next(); name.Token().Kind == edit.Name && name.Next().Is(">", "}") {
		s.Add(Proposal{Change: s.Text.Replacing(name.Alone(), `\P.P(`+name.Text()+")"), Doubt: f.Doubt, Fault: f})
	}
}

// widenScope puts brackets around all that follows a binder of a variable which is free, as a
// binder's scope ends sooner than people think. It reports whether there is such a binder.
func (s *Scene) widenScope(start edit.Cursor, variable string, f *Fault) (found bool) {
	end := start.Next().Find(">", "}")
	for c := start.Next(); end.Valid() && c.I < end.I; c = c.Skip() {
		dot := c
		for dot.Token().Kind == edit.Name {
			dot = dot.Next()
		}
		if c.Is(variable) && dot.Is(".") && dot.I+1 < end.I {
			body := dot.Next().Through(end.Previous())
			what := fmt.Sprintf("put %s in brackets, so that all of it is in the scope of %s", edit.Brief(body.Text()), variable)
			s.Add(Proposal{Change: s.Text.On(what, body.Replace("("+body.Text()+")")), Doubt: f.Doubt, Fault: f})
			found = true
		}
	}
	return found
}

// variablesLike lists the other variables of a statement, if the token is one: those of
// features for a feature's, and single letters for a letter that no binder has.
func variablesLike(own edit.Cursor) (others []edit.Cursor) {
	isLetter := func(c edit.Cursor) bool {
		return c.Token().Kind == edit.Name && len(strings.TrimRight(c.Text(), "0123456789")) == 1
	}
	for c := range own.Cursors {
		isLike := own.Token().Kind == edit.Variable && c.Token().Kind == edit.Variable || isLetter(own) && isLetter(c) && c.Next().Is(".") && !own.Next().Is(".")
		if isLike && c.Text() != own.Text() {
			others = append(others, c)
		}
	}
	return others
}
