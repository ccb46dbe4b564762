// Package formalism lists the formalisms. Each has a folder here, with its reader,
// compiler, checks, wording and figures. The core knows none of them.
//
// A formalism answers four questions, through interfaces that stand in the file
// formalism.go of the package that asks:
//
//	Is this text mine?             notation.Reader; LineReader, StartReader, grammar.Claimer
//	What rules does it come to?    grammar.Syntax; Lowerer, RuleCompiler, Closer, Switcher
//	What else must hold?           relation.Native; chart.PhraseChecker, Finisher, WordOrder
//	How is it said and drawn?      grammar.Namer; view.StepTeller, NodeDecorator and others
//
// One whose readings have meanings may answer a fifth, "what says this?", as a generate.Reader.
//
// Only grammar.Syntax is required. Phrase-structure rules with features are no
// formalism here: they are the core's own, and what all others come to.
package formalism

import (
	"edgewise/engine/internal/formalism/ccg"
	"edgewise/engine/internal/formalism/dcg"
	"edgewise/engine/internal/formalism/hpsg"
	"edgewise/engine/internal/formalism/idlp"
	"edgewise/engine/internal/formalism/lfg"
	"edgewise/engine/internal/formalism/nltk"
	"edgewise/engine/internal/formalism/patr"
	"edgewise/engine/internal/formalism/tdl"
	"edgewise/engine/internal/formalism/tdl/profile"
	"edgewise/engine/internal/formalism/valency"
	"edgewise/engine/internal/formalism/weighted"
	"edgewise/engine/internal/grammar"
	"edgewise/engine/internal/suite"
)

// All has every formalism. One grammar may use several, which then take their turns
// in this order.
var All = []grammar.Formalism{
	idlp.New,
	lfg.New,
	ccg.New,
	valency.New,
	hpsg.New,
	weighted.New,
	dcg.New,
	patr.New,
}

// Profiles is the format of a suite that is a folder.
var Profiles suite.ProfileFormat = profile.Format{}

// Notations names all those in which some formalism writes its readings.
var Notations = []string{profile.MRSNotation, profile.DerivationNotation}

// Formats has the formalisms whose grammars are files of another kind, which they
// read and compile alone; see grammar.Format.
var Formats = []grammar.Format{tdl.Format{}}

// Generators names the strategies of generation that some formalism has of its own.
var Generators = []string{ccg.AnchorDriven}

// CheckNLTK finds what NLTK would refuse in a grammar, or read differently.
var CheckNLTK = nltk.Check
