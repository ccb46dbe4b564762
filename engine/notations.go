package engine

import (
	"slices"

	"edgewise/engine/internal/formalism"
	"edgewise/engine/internal/grammar"
	"edgewise/engine/internal/suite"
)

// Notations lists the names that a trace.Notation can have, in any grammar.
func Notations() []string { return slices.Clone(formalism.Notations) }

// Notations lists the names of those that the grammar's readings have.
func (g *Grammar) Notations() []string {
	var names []string
	for part := range grammar.Each[suite.Notator](g.compiled) {
		names = append(names, part.Notations()...)
	}
	return names
}
