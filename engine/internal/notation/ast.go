// Package notation reads grammar files into syntax trees. It takes NLTK's
// .cfg, .pcfg and .fcfg files as they are; what a file holds, not its name,
// decides which it is.
//
// The parser works on characters, because what a mark means depends on where
// it stands. After an error it resumes at the next statement, so that one run
// reports all of a file's errors.
package notation

import (
	"edgewise/engine/internal/logic"
	"edgewise/engine/internal/source"
)

// A Grammar is all the statements of a grammar file.
type Grammar struct {
	// Start is nil if the file names no start category.
	Start *Value
	// Language is a BCP 47 tag, or empty.
	Language string
	Rules    []Rule
	// HasFeatures is false for a grammar whose categories are only names.
	HasFeatures bool
}

// A Rule is one alternative of a production.
type Rule struct {
	Pos       source.Pos
	Mother    *Value
	Daughters []Value
	// Probability is negative if the rule gives none.
	Probability float64
}

// Kind says what sort of thing a Value is.
type Kind uint8

// The kinds of value.
const (
	Word     Kind = iota // a terminal
	Symbol               // a name or a quoted string
	Number               // Text has its shortest digits
	True                 // +F or F=True
	False                // -F or F=False
	Null                 // None
	Variable             // Text has the name, with its ? or @
	Matrix               // Text has the category, if any; Parts the features
	List
	Tuple
	Set
	Concat
	Union
	Logic // Parts are the variables in its holes
	Both  // Parts all describe the one value
)

// The feature names under which NLTK keeps the two parts of S/NP.
const (
	CategoryFeature = "*type*"
	SlashFeature    = "*slash*"
)

// A Value is a category, a terminal or the value of a feature.
type Value struct {
	Kind Kind
	Pos  source.Pos
	Text string
	// Feature is the name under which a matrix holds this value.
	Feature string
	Parts   []Value
	Term    *logic.Term
}
