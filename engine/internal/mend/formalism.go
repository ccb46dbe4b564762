package mend

import (
	"slices"
	"strings"

	"edgewise/engine/internal/edit"
	"edgewise/trace"
)

// A RuleWriter is a grammar.Part whose rules have a notation of their own.
type RuleWriter interface {
	// WriteRule returns some ways to write a new rule, the likeliest first.
	WriteRule(s *Scene, rule Draft) []string
	// SwapDaughters makes two daughters change places, or returns nil. Each is given by its name.
	SwapDaughters(s *Scene, a, b edit.Cursor) []edit.Splice
}

// An EntryWriter is a grammar.Part whose entries have a notation of their own.
type EntryWriter interface {
	// WriteEntry returns a statement for a word that is like an entry's, or "".
	WriteEntry(s *Scene, model Model, word string) string
}

// A Retyper is a grammar.Part whose entries have their class as one name.
type Retyper interface {
	// Retype gives an entry the class of a model, and leaves the rest of it.
	Retype(s *Scene, own trace.RuleID, model Model) (change edit.Change, ok bool)
}

// A ConstraintWriter is a grammar.Part whose rules say their constraints in a way of their own.
type ConstraintWriter interface {
	// WriteConstraint returns some ways to add a constraint, and reports whether there are no others.
	WriteConstraint(s *Scene, c Constraint) (changes []edit.Change, isAll bool)
}

// A Draft is a rule that is yet to be written.
type Draft struct {
	Mother    string
	Daughters []Daughter
}

// A Daughter is a category of a Draft, or a word in quotes.
type Daughter struct {
	Name string
	// Edge is the phrase that it is to take, or 0 for a word.
	Edge trace.EdgeID
}

// Word returns what stands between the quotes of a daughter that is a word.
func (d Daughter) Word() string { return edit.Token{Kind: edit.Quoted, Text: d.Name}.Word() }

// Heads lists the places of the daughters, those first whose names are most like the mother's.
func (d Draft) Heads() []int {
	places := make([]int, len(d.Daughters))
	for i := range places {
		places[i] = i
	}
	slices.SortStableFunc(places, func(a, b int) int {
		return kinship(d.Mother, d.Daughters[b].Name) - kinship(d.Mother, d.Daughters[a].Name)
	})
	return places
}

// kinship is high if a daughter is named like the head of a mother, as N is for NP.
func kinship(mother, daughter string) int {
	switch {
	case mother == "" || daughter == "":
		return 0
	case strings.HasPrefix(mother, daughter):
		return 2
	case mother[0] == daughter[0] || mother[0] == daughter[len(daughter)-1] && len(daughter) <= 2:
		return 1
	}
	return 0
}
