// Package basis is what a stored recording computes its structures from: the rules that
// the parse used, as graphs, and a unifier for them.
//
// Nearly all that a viewer can see of a large parse is structures, each a little unlike
// the last. All follow from the rules and the derivations, so a file stores just those.
// The unifier here is part of version 2 of the file format, and must never change its
// results. That is why it is not the engine's, which is free to. It knows variables,
// atoms, matrices and types; a parse that uses more is stored as it was shown.
package basis

// A Source is a live recording that can tell its basis. Steps, edges and rules have the
// numbers of package trace, which this one cannot import.
type Source interface {
	// Basis returns a grammar without rules or names, or nil if it has none.
	Basis() *Grammar
	// BasisOfRule returns nil if unification here would not do all that the rule does.
	BasisOfRule(rule int32) *Rule
	// SpellingOf spells the name of an atom or a type.
	SpellingOf(Name) Spelling
	// BringerOf is what a sentence calls an edge that has brought a value.
	BringerOf(edge int32) string
	// MeetingAt returns what step n unified, if anything.
	MeetingAt(n int) (Meeting, bool)
	// TokenAt returns the last daughter of the derivation that step n made, if that is a token.
	TokenAt(n int) (Token, bool)
	// SayingAt returns the description of step n, if that is no more than a Saying.
	SayingAt(n int) (Saying, bool)
	// StartOf returns the rule of the start category of the ith reading.
	StartOf(i int) int32
}

// A Grammar has as much of one as a parse used.
type Grammar struct {
	// Plain is true if categories are only names. The rules then have no graphs.
	Plain bool
	// Typed is true if every value has a type. The labels of trees cannot then be computed.
	Typed bool
	// Features is indexed by Feature.
	Features []string
	// Meanings are the features under which a reading may have its meaning, the likeliest first.
	Meanings []Feature
	Names    map[Name]Spelling
	Rules    map[int32]*Rule

	// Meets and Constraints have all the answers that the parse needs of its Types,
	// which are at hand only while it is being saved.
	Meets       map[[2]Name]Meet
	Constraints map[Name]*Graph
	Types       Types
}

// Types answers for a type hierarchy.
type Types interface {
	Meet(a, b Name) Meet
	// Constraint returns the most general structure of a type with features, or nil.
	Constraint(Name) *Graph
}

// A Meet is the greatest common subtype of two types. Its Name is 0 if there is none.
type Meet struct {
	Name Name
	// Kind is Atom or Sort.
	Kind Kind
}

// A Name numbers an atom or a type, from 1.
type Name int32

// A Spelling is a name as a category, and as a value in a grammar.
type Spelling struct{ Bare, Written string }

// Feature numbers a feature. Those of a node are in this order.
type Feature int32

// The features that every grammar has.
const (
	Category Feature = iota
	// Slash is never left open: a matrix without it clashes with one that has it.
	Slash
)

// A Rule is a rule, an entry or a start category.
type Rule struct {
	// Graph has the mother as root 0, and then the daughters.
	Graph     Graph
	Mother    string
	Daughters []Daughter
	// Title names it in a sentence, and Owner as one side of a unification.
	Title, Owner string
}

// A Daughter is one of a rule.
type Daughter struct {
	Label  string
	IsWord bool
	// Dotted is the rule with its dot before this daughter.
	Dotted string
}

// A Graph is some structures as the grammar wrote them. Its numbers are places among its nodes.
type Graph struct {
	Roots []int
	Nodes []Node
}

// A Node is one value of a graph.
type Node struct {
	Kind Kind
	// Name is that of an atom or, in a typed grammar, the type of any value.
	Name Name
	Arcs []Arc
	// Variable is what the grammar calls a variable, if anything.
	Variable string
	// Under is the feature as whose value an atom is written, or 0.
	Under Feature
	Place Place
}

// An Arc is a feature with its value.
type Arc struct {
	Feature Feature
	To      int
}

// Kind says what a value is.
type Kind uint8

// The kinds of value. The last two are only in typed grammars, which have no Matrix.
const (
	Variable Kind = iota
	Atom
	Matrix
	Sort  // a type alone, which may become more specific
	Typed // a type with all its features
)

// A Place is as trace.Location.
type Place struct {
	File         string
	Line, Column int
}

// A Meeting says which two structures a step unified. Each is of the step's edge on that
// side or, if it has none there, of a bare rule.
type Meeting struct {
	// Wanting is the rule of which the root Daughter is wanted.
	Wanting  int32
	Daughter int
	// Offering is the rule whose mother is offered, or 0 if an edge is.
	Offering int32
}

// A Token is a leaf of a tree.
type Token struct {
	Label      string
	Start, End int
}
