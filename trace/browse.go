package trace

// A Browser is a Recording that has its whole grammar at hand, and not just the
// parts that the parse used.
type Browser interface {
	// Definitions lists at most so many of those that have a text in their name,
	// their words or their categories, the best matches first, and counts them all. A text
	// that begins with a kind and a colon, as in "type: noun", asks for that kind alone.
	Definitions(text string, most int) (list []Definition, count int)
	// Expand shows a definition with all that its types, templates and principles add.
	Expand(d Definition) Expansion
	// Uses lists the steps at which something came of a definition: an edge, a verdict or a
	// failure. Those of a type are the edges of the rules and entries that have it, or a subtype.
	Uses(d Definition) []int
	// Unify unifies any two things, whether or not the parse did.
	Unify(wanted, offered Operand) (*Unification, error)
}

// DefinitionKind says what a Definition defines.
type DefinitionKind string

// The kinds of definition.
const (
	RuleDefinition       DefinitionKind = "rule"
	EntryDefinition      DefinitionKind = "entry"
	TypeDefinition       DefinitionKind = "type"
	ConstraintDefinition DefinitionKind = "constraint"
)

// A Definition is a rule, an entry, a type or a constraint.
type Definition struct {
	Kind DefinitionKind
	// Name is empty if it has none. Text says more, such as "NP → Det N".
	Name, Text string
	Source     Location
	// Rule is what its steps have, or 0 for a type.
	Rule RuleID
}

// An Expansion is a definition in full.
type Expansion struct {
	// Comment is what the grammar's author says of it.
	Comment string
	// Written has the lines of its statement, where those say more than the rest does.
	Written []string
	// Slots are a rule's mother and daughters, or the one structure of an entry or
	// a type. They share what the definition shares.
	Slots []Slot
	// Figures say the rest, or all of it in the notation of its school.
	Figures []Figure
	// Parents and Children are those of a type.
	Parents, Children []Definition
}

// A Slot is a structure in a definition.
type Slot struct {
	// Name is such as "mother" or "daughter 2".
	Name    string
	Value   *Value
	Operand Operand
}

// An Operand is one side of a unification by hand: an edge, a rule or a type.
type Operand struct {
	// Edge stands for its category or, if it is incomplete, for what it wants next.
	Edge EdgeID
	// Rule stands for its mother if Daughter is 0, and else for that daughter.
	Rule     RuleID
	Daughter int
	Type     string
}
