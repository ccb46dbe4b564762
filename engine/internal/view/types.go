package view

import (
	"slices"
	"unicode/utf8"

	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/grammar"
	"edgewise/engine/internal/notation"
	"edgewise/engine/internal/source"
)

// A TypeBook is a grammar.Part with a type system of its own, which the browser shows.
type TypeBook interface {
	// TypeNames yields each type, with the place where it is defined.
	TypeNames(yield func(name string, at source.Pos) bool)
	LookUpType(name string) (Type, bool)
}

// A Type is one with all that it inherits.
type Type struct {
	Name              string
	Pos               source.Pos
	Comment           string
	Parents, Children []string
	// Term has the type's structure as its one root. Origins, which may be nil, says
	// where each cell of that was written.
	Term    fs.Term
	Origins []source.Pos
}

func (r *Recording) typeBook() TypeBook {
	if book := grammar.Find[TypeBook](r.g); book != nil {
		return book
	}
	return declaredTypes{r}
}

// declaredTypes are those of the common notation, which may declare one in parts.
type declaredTypes struct{ *Recording }

func (d declaredTypes) TypeNames(yield func(string, source.Pos) bool) {
	seen := map[string]bool{}
	for _, t := range d.g.Statements().Types {
		// A formalism may add types for its own encoding, which no statement could name.
		if first, _ := utf8.DecodeRuneInString(t.Text); !seen[t.Text] && notation.IsWordRune(first) && !yield(t.Text, t.Pos) {
			return
		}
		seen[t.Text] = true
	}
}

func (d declaredTypes) LookUpType(name string) (Type, bool) {
	found := Type{Name: name}
	for _, t := range d.g.Statements().Types {
		for _, super := range t.Supertypes {
			if t.Text == name {
				found.Parents = append(found.Parents, super.Text)
			} else if super.Text == name {
				found.Children = append(found.Children, t.Text)
			}
		}
		if t.Text == name && found.Pos == 0 {
			found.Pos, found.Comment = t.Pos, d.commentAbove(t.Pos, false)
		}
	}
	if found.Pos == 0 {
		return found, false
	}
	atom := d.g.Symbols.LookUpSymbol(name)
	found.Term = d.g.Symbols.ConstraintOf(atom)
	if found.Term == nil {
		h := d.chart.Workbench()
		found.Term = slices.Clone(h.Freeze(h.NewMatrix([]fs.Arc{{Feature: fs.Category, Value: h.NewAtom(atom)}})))
	}
	return found, true
}
