package trace

import (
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
// of its antecedent, and an empty one stands in brackets before its word.
func (s Sentence) Indexed(bindings []Binding) string {
	// An overt anaphor passes its own antecedent on to what it binds.
	referent := func(word int) int {
		for range bindings {
			i := slices.IndexFunc(bindings, func(b Binding) bool { return !b.IsEmpty() && b.Word == word && b.Antecedent != 0 })
			if i < 0 {
				break
			}
			word = bindings[i].Antecedent
		}
		return word
	}
	var seen []int // words, and for a free empty element its negated number
	index := func(of int) string {
		if !slices.Contains(seen, of) {
			seen = append(seen, of)
		}
		return subscript(slices.Index(seen, of))
	}
	var parts []string
	for i, typed := range strings.Fields(s.Text) {
		word := i + 1
		for n, b := range bindings {
			if b.IsEmpty() && b.Word == word && b.Antecedent == 0 {
				parts = append(parts, "("+b.Kind+index(-n-1)+")")
			} else if b.IsEmpty() && b.Word == word {
				parts = append(parts, "("+b.Kind+index(referent(b.Antecedent))+")")
			}
		}
		if slices.ContainsFunc(bindings, func(b Binding) bool { return b.Antecedent == word || !b.IsEmpty() && b.Word == word }) {
			form := s.Form(word)
			typed = strings.Replace(typed, form, form+index(referent(word)), 1)
		}
		parts = append(parts, typed)
	}
	return strings.Join(parts, " ")
}
