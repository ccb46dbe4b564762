package chart

import (
	"iter"

	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/relation"
	"edgewise/trace"
)

// A Goal is what generation is asked for.
type Goal struct {
	Meaning Meaning
	// Category, unless nil, stands in for the start categories.
	Category fs.Term
	// MostForms bounds the forms that are listed.
	MostForms int
}

// A Meaning is what is to be said, as its formalism understands it. It is to generation
// what the sentence is to a parse: an edge covers some of its parts.
type Meaning interface {
	Parts() []Part
	// Uses lists the entries that are worth trying, and all rules that are.
	Uses() []Use
	// Admit says why a new phrase is no part of a way to say the meaning, or returns "".
	// It may refuse too little, but never too much.
	Admit(p *Phrase) Objection
	// Judge says how a result differs from the meaning, or returns "".
	Judge(r *Result) Objection
}

// An Objection is a clause about a phrase, such as "it would mean bark(angus)".
type Objection string

func (Objection) detail() {}

// An Abridger is a Meaning for which the chart keeps less than whole structures, so that
// more of them are packed. Each tree is then built again in full, and judged by itself.
type Abridger interface {
	// Restrictor has the features that typed structures do without.
	Restrictor() []fs.Feature
}

// An Indexer is a Meaning whose parts are tied together by variables, in a typed grammar
// without goals. Each edge then keeps the value that stands for each variable. No value
// may stand for two, and a phrase may not close a variable off while a part that has it is
// left to be said. The latter keeps the subsets of one phrase's modifiers from multiplying
// with those of another's (Kay 1996; Carroll and Oepen 2005).
type Indexer interface {
	Variables() []Variable
}

// A Variable is one of an Indexer's, with the parts that have it.
type Variable struct {
	Name  string
	Parts Cover
}

// A Part is the least of a meaning that an edge can cover, such as one predicate.
type Part struct {
	// Name is for messages. The Text of all parts, in a row, shows the meaning.
	Name, Text string
	// Interchangeable is true if any other such part with the same Name will do as well.
	Interchangeable bool
	// Lack, unless empty, is a sentence that says why no entry or rule can cover it.
	Lack string
}

// A Use is an entry or a rule, chosen for some parts or for none.
type Use struct {
	Rule   trace.RuleID
	Covers Cover
	// Instance, unless nil, is the rule's mother with what those parts add to it. For an
	// Indexer it has a further root for each variable, which is open if they lack that.
	Instance fs.Term
	// Reason, unless empty, is a clause that says why a word without meaning is tried.
	Reason string
}

// A Phrase is a rule that has all its daughters, before it becomes an edge.
type Phrase struct {
	Heap *fs.Heap
	Rule trace.RuleID
	// Finding is that of the rule's goals, or nil.
	Finding relation.Finding
	// Category and Covers are what the edge will have. Admit may change them.
	Category fs.Ref
	Covers   Cover
}

// A Result is a phrase that covers the whole meaning, and has the category that is wanted.
type Result struct {
	Heap     *fs.Heap
	Category fs.Ref
	// Sentence has the parts of the meaning as its words.
	Sentence *trace.Sentence
	// Nodes yields those of its tree, from the top and from the left, if the meaning is an Abridger.
	Nodes iter.Seq[Node]
}

// A Node is one use of an entry or a rule in a result.
type Node struct {
	Rule    trace.RuleID
	Span    trace.Span
	Finding relation.Finding
}

// An Inflector is a grammar.Part whose rules add affixes; see grammar.Affixing.
type Inflector interface {
	// Inflect returns "" if the rule cannot be spelled on the form.
	Inflect(rule trace.RuleID, form string) string
}

// A Generation is what a chart has beside its edges if it was made from a meaning.
type Generation struct {
	// Forms and Objections are by the step that judged a result. One that failed
	// without an objection has the wrong category, or a form that was found before.
	Forms      map[int]*trace.Form
	Objections map[int]Objection
	// Failure says which part of the meaning could not be said, if that is known.
	Failure string
	// Remarks are about the forms that were found.
	Remarks []string

	// The rest is empty in a Director's chart.

	Parts []Part
	// Chosen has the use of each anchor step.
	Chosen map[int]*Use
	covers *coverTable
}

func newGeneration() *Generation {
	return &Generation{Forms: map[int]*trace.Form{}, Objections: map[int]Objection{}, Chosen: map[int]*Use{}}
}

// CoversParts reports whether the chart's edges cover parts of a meaning.
func (c *Chart) CoversParts() bool { return c.Generation != nil && c.Generation.covers != nil }
