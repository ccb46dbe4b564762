package grammar

import (
	"iter"

	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/notation"
	"edgewise/engine/internal/source"
)

// A Formalism returns an empty Syntax, for a grammar that is about to be read.
type Formalism func() Syntax

// A Syntax reads and keeps what one grammar says in one formalism. It may be compiled
// many times at once, so only reading and lowering change it.
type Syntax interface {
	notation.Reader
	// Compile is called before any rule is. It returns nil if the grammar does not
	// use the formalism.
	Compile(c *Compiler) Part
}

// A Lowerer is a Syntax whose statements stand for ordinary rules.
type Lowerer interface {
	// Lower adds those to the grammar. It is called once, if all was read without error.
	Lower(l Lowering)
}

// A Lowering is a grammar that has been read, and can be given further rules.
type Lowering struct {
	*notation.Grammar
	Problems *source.Problems
	// ReadBuiltIn reads statements that come with the formalism.
	ReadBuiltIn func(name, text string)
	// ReadIfThere reads one more file of the user's, unless there is none of that name.
	ReadIfThere func(name string, at source.Pos)
}

// A Switcher is a Syntax with constraints that can be switched off by name.
type Switcher interface {
	Switches() []Switch
}

// A Part is what a formalism adds to a compiled grammar. It does its work through
// the small interfaces of this package and of chart, view, diagnose and lint, and has
// only those that it needs. Like the grammar, it never changes once that is compiled.
type Part interface {
	// Formalism returns the formalism's name.
	Formalism() string
}

// Find returns the first of a grammar's parts that has an interface, or nil.
func Find[Interface any](g *Grammar) (found Interface) {
	for part := range Each[Interface](g) {
		return part
	}
	return found
}

// Each yields those of a grammar's parts that have an interface.
func Each[Interface any](g *Grammar) iter.Seq[Interface] {
	return func(yield func(Interface) bool) {
		for _, part := range g.parts {
			if able, ok := part.(Interface); ok && !yield(able) {
				return
			}
		}
	}
}

// A RuleCompiler is a Part that has more to do with its rules than AddRule does.
type RuleCompiler interface {
	// CompileRule adds the rules that one stands for, or reports that it is not its own.
	CompileRule(c *Compiler, r *notation.Rule) bool
}

// A Closer is a Part that has work left when all rules are compiled.
type Closer interface {
	Close(c *Compiler)
}

// A Relaxer is a Part whose checks can be relaxed by names that are no switches.
type Relaxer interface {
	Relaxable() []string
}

// A Namer is a Part that names a category by what is inside it, so that there is no
// end to the names.
type Namer interface {
	// Names returns a function that names categories on a heap, all in one breath: the
	// same open part gets the same letter. Bare names have no features.
	Names(h *fs.Heap, bare bool) func(category fs.Ref) string
	// BasicNames lists those from which the others are made.
	BasicNames() []string
}

// Traits are what the formalisms of a grammar tell the core about it.
type Traits struct {
	// Schematic is true if a few rules combine all categories. Then no rule is nearer
	// to a missing parse than another, and no category is out of reach.
	Schematic bool
	// Unordered is true if the grammar has free rules, whether or not they are on.
	Unordered bool
	// Rewritten is true if the rules are not as the user wrote them.
	Rewritten bool
	// Positional is true if the features are arguments, whose names the user never wrote.
	Positional bool
	// MostPositions, unless 0, makes @word the position where a rule starts, which
	// tells a clitic from its host, and bounds the positions of a sentence.
	MostPositions int
	// BesideFeature holds the structure that a tree shows beside a node, if any does.
	BesideFeature string
	// Encoded names the features in which the formalisms keep what the grammar says in
	// another notation. They are shown only on request.
	Encoded []string
	// ShownAs has the label of each category whose own name is not for showing.
	ShownAs map[string]string
}
