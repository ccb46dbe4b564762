package trace

import (
	"slices"
	"strings"
)

// A Tree is a derivation. Its values are resolved: what is fixed anywhere in
// the tree shows on every node that shares it.
type Tree struct {
	// Label is a category, or the word of a leaf.
	Label string
	// Value is the category with its features. It is nil for a word.
	Value *Value
	// Wanted marks a daughter that an incomplete edge has yet to find.
	Wanted bool
	Extent
	Edge     EdgeID
	Rule     RuleID
	Children []*Tree
	// Beside, unless nil, is a second structure of the node, which is drawn beside
	// the tree. Those of one tree share values. It is not in Value.
	Beside *MatrixFigure
	// Inference is nil unless the node is a line of a proof.
	Inference *Inference
	// Branch is nil unless the node's sister took it wherever it stood.
	Branch *Branch

	// Deprecated: Use Beside.
	Structure *Value
	// Deprecated: Use Branch.
	Item *Item
	// Deprecated: Use Inference.
	Combination *Combination
}

// An Inference is the ruled line above a node of a proof. The node's label then
// says all that matters of its value.
type Inference struct {
	// Rule stands at the end of the line, such as ">B". It is empty for an entry.
	Rule string
	// Meaning stands under the label, unless it is empty.
	Meaning string
	// Failed is true if the rule was tried, and the node did not come of it.
	Failed bool
}

// A Branch leads to a daughter that need not stand beside its sister, and so may
// cross other branches.
type Branch struct {
	// Notes stand at the branch, such as the daughter's role.
	Notes []string
	// Displaced is true if the daughter is not in its canonical place.
	Displaced bool
}

// Phrases lists the nodes that are more than a word with its category, each
// after its daughters.
func (t *Tree) Phrases() []*Tree {
	var phrases []*Tree
	for _, c := range t.Children {
		phrases = append(phrases, c.Phrases()...)
	}
	if slices.ContainsFunc(t.Children, func(c *Tree) bool { return c.Value != nil }) {
		phrases = append(phrases, t)
	}
	return phrases
}

// String writes the tree as labelled brackets, with features. A line of a proof
// is just its label, with braces for its own brackets.
func (t *Tree) String() string {
	var b strings.Builder
	t.write(&b)
	return b.String()
}

func (t *Tree) write(b *strings.Builder) {
	if t.Value == nil {
		b.WriteString(t.Label)
		return
	}
	if t.Inference != nil || t.Combination != nil {
		b.WriteString("(" + strings.NewReplacer("(", "{", ")", "}").Replace(t.Label))
	} else {
		b.WriteString("(" + t.Value.String())
	}
	for _, c := range t.Children {
		b.WriteByte(' ')
		c.write(b)
	}
	b.WriteByte(')')
}
