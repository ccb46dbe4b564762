package valency

import "edgewise/engine/internal/notation"

// A Syntax is what a grammar says in the terms of SYNTAGMA.
type Syntax struct {
	// Patterns are as they are written, and may have fragments among their constituents.
	Patterns  []Pattern
	Fragments []Pattern
	Traces    []Trace
	Meanings  []Meaning
	Links     []Link
	Weights   []Weight
	// Coreference has the features in which a pronoun agrees with its antecedent.
	Coreference []notation.Name
	Theories    []Theory
	// Referents has the categories of the words that can be an antecedent.
	Referents   []notation.Name
	Resolutions []Resolution
	// Preferences names the principles of ranking that the grammar asks for.
	Preferences []notation.Name
	// Sentence is the category of a sentence, and SentenceType the feature that has its type.
	Sentence, SentenceType notation.Name
	// lowered is nil until the patterns have been written as rules.
	lowered *Patterns
}

// A Pattern is one way in which a phrase is laid out.
type Pattern struct {
	// Text is empty if the pattern has no name.
	notation.Name
	Mother       notation.Value
	Constituents []Constituent
}

// A Constituent is one column of a pattern.
type Constituent struct {
	// Categories and Functions are alternatives.
	Categories, Functions []notation.Name
	Optional              bool
	// Head is the number of the constituent that it depends on, or 0.
	Head         int
	Restrictions []Restriction
}

// A Restriction is name, name=a|b, name(a, b) or +name; or else a choice.
type Restriction struct {
	notation.Name
	Arguments []notation.Name
	// Choices, unless nil, are lists of which one must hold.
	Choices [][]Restriction
	Written string
}

// A Trace is the declaration of an empty constituent.
type Trace struct {
	notation.Name
	Restrictions []Restriction
}

// A Meaning is a numbered meaning of some words, with its argument frame.
type Meaning struct {
	Category, Number notation.Name
	Lemmas           []notation.Name
	// Slots are named by their functions.
	Slots []Trace
}

// A Link is a part of the semantic network.
type Link struct {
	From     []notation.Name
	Relation notation.Name
	To       []notation.Name
}

// A Resolution says which value of a feature a coordination has: the first of the
// Values that some conjunct has.
type Resolution struct {
	Category, Feature notation.Name
	Values            []notation.Name
}

// A Weight is a head and a dependent, with any connective between them; or the name of
// a pattern.
type Weight struct {
	Words  []notation.Name
	Weight int
}
