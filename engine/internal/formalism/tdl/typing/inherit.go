package typing

import (
	"fmt"
	"slices"
	"strings"

	"edgewise/engine/internal/formalism/tdl/syntax"
	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/source"
)

// Parts takes a type of a structure apart into those that are written, where several
// met in it when the grammar was loaded.
func (s *System) Parts(said fs.Saying, structure *fs.Constraint) []fs.Saying {
	meeting, ok := s.findMeeting(said, structure)
	if !ok {
		return []fs.Saying{said}
	}
	return slices.Concat(s.Parts(meeting.Of[1], structure), s.Parts(meeting.Of[0], structure))
}

// findMeeting prefers one of the structure itself, and then one of its type's ancestors.
func (s *System) findMeeting(said fs.Saying, structure *fs.Constraint) (found fs.Meeting, ok bool) {
	for _, m := range structure.Meetings {
		if m.Saying == said {
			return m, true
		}
	}
	for a, c := range s.Expanded {
		for _, m := range c.Meetings {
			if m.Saying == said && (!ok || s.Subsumes(a, structure.Term.TypeAt(0))) {
				found, ok = m, true
			}
		}
	}
	return found, ok
}

// Chain says how a cell of a structure comes by what is written at a place. That is by
// inheritance, as in "dog := noun := sign (types.tdl:3)", or else the type of a value that
// holds the cell has inherited it. The name is the instance's, or empty for a type.
func (s *System) Chain(name string, structure *fs.Constraint, cell fs.Ref, at source.Pos) string {
	giver, term := s.Giver(at), structure.Term
	if giver == nil {
		return "the settings"
	}
	line := " (" + s.Line(at) + ")"
	if giver.Status != syntax.Type {
		return giver.Name + line
	}
	if lineage := s.lineage(name, term.TypeAt(0), giver); lineage != "" {
		return lineage + line
	}
	for _, holder := range term.Holders(cell) {
		if lineage := s.lineage("", term.TypeAt(holder), giver); lineage != "" {
			return fmt.Sprintf("%s, then %s%s", s.Chain(name, structure, holder, structure.Origins[holder]), lineage, line)
		}
	}
	return giver.Name + line
}

// lineage writes a shortest chain from an instance, if it has a name, through its type
// up to an ancestor. It is empty if that is none.
func (s *System) lineage(name string, from fs.Atom, ancestor *syntax.Definition) string {
	t := s.byName[ancestor.Name]
	if t == nil || !s.Subsumes(t.Atom, from) {
		return ""
	}
	child := map[fs.Atom]fs.Atom{from: fs.NoAtom}
	for pending := []fs.Atom{from}; len(pending) > 0; pending = pending[1:] {
		for _, parent := range s.Parents(pending[0]) {
			if _, seen := child[parent]; !seen && s.Subsumes(t.Atom, parent) {
				child[parent] = pending[0]
				pending = append(pending, parent)
			}
		}
	}
	var names []string
	for a := t.Atom; a != fs.NoAtom; a = child[a] {
		if !s.IsGenerated(a) {
			names = append(names, s.symbols.Text(a))
		}
	}
	if name != "" {
		names = append(names, name)
	}
	slices.Reverse(names)
	return strings.Join(names, " := ")
}
