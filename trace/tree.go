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
	// Structure is the node's f-structure, in LFG. It is then not in Value.
	Structure *Value
	// Wanted marks a daughter that an incomplete edge has yet to find.
	Wanted bool
	Extent
	Edge     EdgeID
	Rule     RuleID
	Children []*Tree
	// Item is nil unless the node's sister took it wherever it stood.
	Item *Item
	// Combination is nil unless the node is a category of CCG.
	Combination *Combination
}

// A Combination says how a category of CCG came about.
type Combination struct {
	// Label is that of the combinator, such as ">B". It is empty for an entry.
	Label string
	// Meaning is empty if the lexicon gives none.
	Meaning string
}

// An Item says how a head took a phrase.
type Item struct {
	// Role is empty if the grammar gives none.
	Role string
	// Moved is "left" or "right", or empty for an item in its canonical place.
	Moved string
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

// String writes the tree as labelled brackets, with features. A category of CCG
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
	if t.Combination != nil {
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
