package trace

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
)

// A Binding is an anaphor with its antecedent.
type Binding struct {
	// Kind is "pro", "trace", "reflexive" or "pronoun".
	Kind string
	// Function is what the anaphor is to its word or its verb, such as "subj".
	Function string
	// Word counts the sentence's words from 1. For an empty element it is the
	// word whose argument or possessor the element is.
	Word int
	// Antecedent is a word too, or 0 for an anaphor that stays free.
	Antecedent int
	// Form and AntecedentForm are empty unless they are only part of their word.
	Form, AntecedentForm string
	// Before is the word before which an empty element stands, or one more than the
	// last. If it is 0, that is Word.
	Before int
}

// IsEmpty reports whether the anaphor has no word of its own.
func (b Binding) IsEmpty() bool { return b.Kind == "pro" || b.Kind == "trace" }

// subscripts are the letters that Unicode can lower, from i on.
var subscripts = []string{"ᵢ", "ⱼ", "ₖ", "ₗ", "ₘ", "ₙ", "ₚ", "ᵣ", "ₛ", "ₜ", "ᵤ", "ᵥ"}

func subscript(n int) string {
	if n < len(subscripts) {
		return subscripts[n]
	}
	return "_" + strconv.Itoa(n+1)
}

// Indexed writes the sentence as linguists do: each anaphor has the subscript
// of its antecedent, and an empty one stands in brackets in its place.
func (s Sentence) Indexed(bindings []Binding) string {
	ofWord, ofBinding := s.Subscripts(bindings)
	var parts []string
	for i, typed := range append(strings.Fields(s.Text), "") {
		for n, b := range bindings {
			if b.standsBefore(i + 1) {
				parts = append(parts, "("+b.Kind+ofBinding[n]+")")
			}
		}
		if typed != "" {
			form := s.Form(i + 1)
			parts = append(parts, strings.Replace(typed, form, form+ofWord[i+1], 1))
		}
	}
	return strings.Join(parts, " ")
}

func (b Binding) standsBefore(word int) bool { return b.IsEmpty() && cmp.Or(b.Before, b.Word) == word }

// Subscripts returns those that Indexed writes: by the number of each word that has
// one, and by the place among the bindings of each empty element.
func (s Sentence) Subscripts(bindings []Binding) (ofWord, ofBinding map[int]string) {
	// A referent is a word or, if that is 0, an empty element that stays free.
	type referent struct{ word, binding int }
	var seen []referent
	index := func(r referent) string {
		if !slices.Contains(seen, r) {
			seen = append(seen, r)
		}
		return subscript(slices.Index(seen, r))
	}
	ofWord, ofBinding = map[int]string{}, map[int]string{}
	for word := 1; word <= len(strings.Fields(s.Text))+1; word++ {
		for n, b := range bindings {
			if b.standsBefore(word) && b.Antecedent == 0 {
				ofBinding[n] = index(referent{binding: n})
			} else if b.standsBefore(word) {
				ofBinding[n] = index(referent{word: lastAntecedent(bindings, b.Antecedent)})
			}
		}
		if slices.ContainsFunc(bindings, func(b Binding) bool { return b.Antecedent == word || !b.IsEmpty() && b.Word == word }) {
			ofWord[word] = index(referent{word: lastAntecedent(bindings, word)})
		}
	}
	return ofWord, ofBinding
}

// lastAntecedent follows a chain of overt anaphors, each of which passes its own
// antecedent on to what it binds.
func lastAntecedent(bindings []Binding, word int) int {
	for range bindings {
		i := slices.IndexFunc(bindings, func(b Binding) bool { return !b.IsEmpty() && b.Word == word && b.Antecedent != 0 })
		if i < 0 {
			break
		}
		word = bindings[i].Antecedent
	}
	return word
}
