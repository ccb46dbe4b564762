package mend

import (
	"fmt"
	"slices"
	"strings"

	"edgewise/engine/internal/edit"
	"edgewise/engine/internal/notation"
	"edgewise/trace"
)

// Types proposes, for a clash of two declared types, that one belongs below the other.
func (s *Scene) Types() {
	for _, f := range s.Faults {
		for _, m := range f.Clashes {
			wanted, _, _ := strings.Cut(m.Wanted, "[")
			offered, _, _ := strings.Cut(m.Offered, "[")
			s.reparent(f, offered, wanted, 0)
			s.reparent(f, wanted, offered, Nudge)
		}
	}
	s.otherParents()
}

// otherParents proposes, for each involved type, the other types that have subtypes.
func (s *Scene) otherParents() {
	var parents []string
	types := s.Grammar.Statements().Types
	for _, t := range types {
		for _, super := range t.Supertypes {
			parents = append(parents, super.Text)
		}
	}
	parents = Distinct(parents)
	for _, t := range types {
		in, isInvolved := s.InvolvedAt(t.Pos)
		for _, super := range t.Supertypes {
			for _, parent := range parents {
				if at := s.Text.At(super.Pos); isInvolved && at.Is(super.Text) && parent != super.Text && !slices.Contains(s.below(t.Text), parent) {
					change := s.Text.On(fmt.Sprintf("put %s under %s, and not under %s", t.Text, parent, super.Text), at.Alone().Replace(parent))
					message := fmt.Sprintf("The type %s (%s) may have the wrong supertype: it is no %s.", t.Text, s.Text.Line(t.Pos), parent)
					s.Suspect(Involved{Statement: in.Statement}, Possible+Nudge, change, trace.SlipCause, message)
				}
			}
		}
	}
}

func (s *Scene) declaration(name string) *notation.Type {
	types := s.Grammar.Statements().Types
	if at := slices.IndexFunc(types, func(t notation.Type) bool { return t.Text == name }); at >= 0 && s.Text.At(types[at].Pos).Is(name) {
		return &types[at]
	}
	return nil
}

// below lists a type and all that are declared under it, the highest first.
func (s *Scene) below(name string) []string {
	names := []string{name}
	for i := 0; i < len(names); i++ {
		for _, t := range s.Grammar.Statements().Types {
			isChild := slices.ContainsFunc(t.Supertypes, func(super notation.Name) bool { return super.Text == names[i] })
			if isChild && !slices.Contains(names, t.Text) {
				names = append(names, t.Text)
			}
		}
	}
	return names
}

// reparent puts a type, or one above it, under another or one of its subtypes.
func (s *Scene) reparent(f *Fault, name, under string, doubt int) {
	const mostParents, farthest = 3, 3 * Nudge
	t := s.declaration(name)
	if t == nil || s.declaration(under) == nil || doubt > farthest || slices.Contains(s.below(name), under) {
		return
	}
	parents := s.below(under)
	for rank, parent := range parents[:min(len(parents), mostParents)] {
		propose := func(extra int, change edit.Change) {
			s.Propose(Proposal{Change: change, Doubt: f.Doubt + doubt + rank + extra, Fault: f})
		}
		last := s.Text.At(t.Pos)
		for _, super := range t.Supertypes {
			last = s.Text.At(super.Pos)
			propose(0, s.Text.On(fmt.Sprintf("put %s under %s, and not under %s", name, parent, super.Text), last.Alone().Replace(parent)))
		}
		joint := ", "
		if len(t.Supertypes) == 0 {
			joint = " < "
			for last.Next().Is(",") {
				last = last.Next().Next()
			}
		}
		propose(1, s.Text.On(fmt.Sprintf("put %s under %s", name, parent), last.Alone().Append(joint+parent)))
	}
	for _, super := range t.Supertypes {
		s.reparent(f, super.Text, under, doubt+Nudge)
	}
}
