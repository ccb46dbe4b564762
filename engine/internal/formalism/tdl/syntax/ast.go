// Package syntax reads TDL, the Type Description Language of DELPH-IN, into
// definitions that keep the place of each of their parts.
//
// The reader goes on after an error, so that one run finds them all. Where a mark
// is plainly missing, such as a full stop, it says so and reads on as if it were
// there. Otherwise it keeps just the definition's name, and skips to the next.
//
// Names come out in lower case and features in upper case. Strings keep theirs.
package syntax

import "edgewise/engine/internal/source"

// Kind says what a Term is.
type Kind uint8

// The kinds of term. Where the parts are "terms", they are a conjunction.
const (
	TypeName Kind = iota
	String
	Regex
	Tag      // #name
	Matrix   // its parts are Features
	Feature  // its parts are the terms of its value; A.B x is read as A [ B x ]
	List     // its parts are Members, and then maybe a Tail
	DiffList // its parts are Members
	Member   // its parts are terms
	Tail     // its parts are the terms after the dot, or none for "..."
)

// A Term is a part of a description.
type Term struct {
	Kind  Kind
	Pos   source.Pos
	Text  string
	Parts []Term
}

// Walk visits some terms and all within them, in the order of the text.
func Walk(terms []Term, visit func(*Term)) {
	for i := range terms {
		visit(&terms[i])
		Walk(terms[i].Parts, visit)
	}
}

// Status says what a definition defines: a type, or an instance of some kind.
type Status string

// The statuses that matter to parsing. A grammar may use others.
const (
	Type         Status = ":type"
	Instance     Status = ""
	Entry        Status = "lex-entry"
	GenericEntry Status = "generic-lex-entry"
	Rule         Status = "rule"
	LexicalRule  Status = "lex-rule"
	Label        Status = "label"
)

// A Definition is a type, an addition to one, or an instance.
type Definition struct {
	Name string
	// Pos is that of the name, and End is after the full stop.
	Pos, End source.Pos
	Status   Status
	// IsAddendum is true for :+.
	IsAddendum bool
	// IsBroken is true if an error has cost it its body.
	IsBroken bool
	// IsReplaced is for whoever finds a later definition of the same thing.
	IsReplaced bool
	Body       []Term
	Doc        string
	// Like is the first entry that differs from this one in nothing but its strings, or
	// nil if this is that. A large lexicon has few such models.
	Like *Definition
	// Affix is nil unless it is a rule that changes spelling.
	Affix *Affix
}

// An Affix is a %prefix or a %suffix.
type Affix struct {
	Pos      source.Pos
	IsPrefix bool
	Patterns []Pattern
}

// A Pattern replaces some letters at one end of a word by others.
type Pattern struct {
	Pos      source.Pos
	From, To []Letter
}

// A Letter of a pattern is a character, or the name of a set of them.
type Letter struct {
	// Mark is LetterSetMark, WildCardMark, or 0 for a character.
	Mark rune
	Char rune
}

// The marks before the name of a set.
const (
	LetterSetMark = '!'
	WildCardMark  = '?'
)

// A LetterSet is a letter set or a wild card.
type LetterSet struct {
	Pos     source.Pos
	Name    Letter
	Members string
}

// A Grammar is all that some files define, in the order in which it was read.
type Grammar struct {
	Definitions []*Definition
	LetterSets  []LetterSet
	// models has the entries that are like no earlier one, by their shapes.
	models map[string]*Definition
	shape  []byte // scratch
}

func (g *Grammar) add(d *Definition) {
	g.Definitions = append(g.Definitions, d)
	if d.Status != Entry || d.IsBroken {
		return
	}
	if g.models == nil {
		g.models = map[string]*Definition{}
	}
	g.shape = appendShape(g.shape[:0], d.Body)
	d.Like = g.models[string(g.shape)]
	if d.Like == nil {
		g.models[string(g.shape)] = d
	}
}

// appendShape writes out a description without its strings.
func appendShape(shape []byte, terms []Term) []byte {
	for i := range terms {
		t := &terms[i]
		shape = append(shape, byte(t.Kind))
		if t.Kind != String {
			shape = append(shape, t.Text...)
		}
		shape = append(appendShape(append(shape, '('), t.Parts), ')')
	}
	return shape
}
