package trace

import "strings"

// A Tree is a derivation. Its values are resolved: what is fixed anywhere in
// the tree shows on every node that shares it.
type Tree struct {
	// Label is a category, or the word of a leaf.
	Label string
	// Value is the category with its features. It is nil for a word.
	Value *Value
	// Wanted marks a daughter that an incomplete edge has yet to find.
	Wanted   bool
	Span     Span
	Edge     EdgeID
	Rule     RuleID
	Children []*Tree
}

// String writes the tree as labelled brackets, with features.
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
	b.WriteString("(" + t.Value.String())
	for _, c := range t.Children {
		b.WriteByte(' ')
		c.write(b)
	}
	b.WriteByte(')')
}
