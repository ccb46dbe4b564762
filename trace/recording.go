// Package trace describes a recorded parse as a viewer sees it: steps, edges,
// feature structures and trees, with a query language over them.
//
// The chart only grows, and each edge knows the steps that added it and took
// it off the agenda. The state at step n is therefore a view of the finished
// recording, and any jump in time costs the same.
//
// Steps, edges and rules are numbered from 1. Step 0 is the moment before the
// parse begins; edge 0 and rule 0 mean "none".
package trace

import (
	"cmp"
	"math/big"
	"strings"
)

// A Recording is a finished parse. Step and Edge return plain numbers and are
// cheap enough to call millions of times. The other methods work out their
// answers on demand. A Recording is for one goroutine at a time.
type Recording interface {
	// Summary describes the parse as a whole.
	Summary() *Summary

	// Step returns step n, for 1 ≤ n ≤ Summary().Steps.
	Step(n int) Step
	// Describe puts step n into words.
	Describe(n int) Description
	// Unification opens up step n. It is nil for a step that unified nothing.
	Unification(n int) *Unification
	// ClashPaths lists the paths at which step n clashed, each joined by dots. It is
	// far cheaper than Unification. The caller must not change the list.
	ClashPaths(n int) []string

	// Edge returns an edge, for 1 ≤ id ≤ Summary().Edges.
	Edge(id EdgeID) Edge
	// Label names an edge briefly, such as "NP → Det • N".
	Label(id EdgeID) string
	// Derivations lists the ways in which an edge was built, oldest first.
	Derivations(id EdgeID) []Derivation
	// Tree gives the tree of an edge under its nth derivation, counted from 0.
	// The daughters that an incomplete edge still wants are in the tree too.
	Tree(id EdgeID, derivation int) *Tree
	// Has reports whether an edge has the atom at a path that ends in path.
	Has(id EdgeID, path []string, atom string) bool

	// Rule returns a rule or lexical entry of the grammar.
	Rule(id RuleID) Rule
	// Switches lists the groups, the named rules and constraints, and the
	// other rules that are more than lexical entries.
	Switches() []Switch
	// Vocabulary lists the names that queries can use.
	Vocabulary() Vocabulary

	// CountAt counts the readings found up to step n. It reports false where
	// the forest is too large to count again at every step.
	CountAt(n int) (Count, bool)
	// Reading returns the ith reading, counted from 0, the best first.
	Reading(i int) (Reading, bool)
}

// A Summary describes a parse as a whole.
type Summary struct {
	Grammar  string // the name that the user gave
	Files    []File
	Sentence Sentence
	Strategy string
	Order    string
	Steps    int
	Edges    int
	Count    Count
	// Remarks are sentences about the result: unknown words, cycles.
	Remarks []string
	// Generated is true if the recording is of generation. Its sentence is then
	// the meaning, and its readings are the forms.
	Generated bool
	// Listed, unless 0, is how many of the readings a stored recording has.
	Listed int
	// Stopped says which limit cut the parse short. It is empty if none did.
	Stopped string
	// Encoded names the features in which the engine keeps what the grammar says in
	// another notation. They are shown only on request.
	Encoded []string
}

// A File is the text of a grammar file.
type File struct {
	Name string
	Text string
	// Highlighting is nil for the notation that most formalisms share.
	Highlighting *Highlighting
}

// A Count is an exact number of readings.
type Count struct {
	// N is nil where a cycle makes the readings infinitely many.
	N *big.Int
}

// NoReadings returns the count 0.
func NoReadings() Count { return Count{new(big.Int)} }

// Infinite reports whether the readings have no end.
func (c Count) Infinite() bool { return c.N == nil }

// Zero reports whether there is no reading.
func (c Count) Zero() bool { return c.N != nil && c.N.Sign() == 0 }

// String gives the number in digits, or "infinitely many".
func (c Count) String() string {
	if c.Infinite() {
		return "infinitely many"
	}
	return c.N.String()
}

// Readings gives the count with its noun, such as "1 reading".
func (c Count) Readings() string {
	if c.String() == "1" {
		return "1 reading"
	}
	return c.String() + " readings"
}

// A Reading is one analysis of the whole sentence.
type Reading struct {
	Tree *Tree
	// Meaning is the root's SEM, reduced. It is empty if the root has none.
	Meaning string
	// Probability is nil unless the grammar is probabilistic. It is a big
	// float because a long sentence's probability is too small for float64.
	Probability *big.Float
	// Bindings has every anaphor, bound or free, in the order of the sentence.
	Bindings []Binding
	// Violations lists the relaxed constraints that it breaks.
	Violations []Violation
	// Goal asks generation for the reading's meaning. It is empty if the grammar
	// cannot generate from that.
	Goal string
	// Form is nil unless the reading was generated.
	Form *Form
	// Step is the step that completed the reading.
	Step int
	// Figures show the reading as its school does, if a tree is not all of that.
	Figures []Figure
	// Caption, unless empty, is one line that tells the reading from the others.
	Caption string
	// Notations write it as the other tools of its school read it.
	Notations []Notation

	// Deprecated: Use Figures.
	Dependencies *Dependencies
}

// A Notation is a reading as text, in a format that has a name.
type Notation struct {
	Name, Text string
}

// FindNotation returns the text of the one with a name. It is empty if there is none.
func FindNotation(notations []Notation, name string) string {
	for _, n := range notations {
		if n.Name == name {
			return n.Text
		}
	}
	return ""
}

// A Violation is a failure that the parse went on past.
type Violation struct {
	// Name is that of the constraint, or of the profile that names the feature.
	Name string
	// Text, Step and Source are those of the step that failed.
	Text   string
	Step   int
	Source Location
}

// A Form is a phrase that generation made, word by word.
type Form struct {
	// Words has the morphemes of each word as they are spelled, and Glosses what
	// they stand for.
	Words, Glosses [][]string
}

// Join writes the phrase with a mark between the morphemes of each word.
func (f *Form) Join(mark string) string {
	words := make([]string, len(f.Words))
	for i, word := range f.Words {
		if mark != "" {
			word = withZeros(word)
		}
		words[i] = strings.Join(word, mark)
	}
	return strings.Join(words, " ")
}

func withZeros(morphemes []string) (shown []string) {
	for _, morpheme := range morphemes {
		shown = append(shown, cmp.Or(morpheme, "∅"))
	}
	return shown
}

// RuleID numbers a rule, lexical entry or constraint. The numbers have gaps.
type RuleID int32

// A Switch is something in the grammar that can be switched off.
type Switch struct {
	// Name is a rule's own or, for a rule without one, such as "line:12".
	Name string
	// Kind is "group", or the keyword of the statement, such as "rule" or "lp".
	Kind string
	// Text says more than the name, such as "NP → Det N".
	Text string
	// On is true for a group if any of its members is on.
	On     bool
	Source Location
	// Members names those of a group.
	Members []string
	// Rules are those that the switch stands for, as far as they are on.
	Rules []RuleID
}

// A Rule is a rule, lexical entry or constraint of the grammar.
type Rule struct {
	Name     string // empty if it has none
	Category string // of the mother
	Text     string // without features, such as "NP → Det N"
	Source   Location
}
