// Package binding is the one way in which an anaphor meets a candidate for its
// antecedent. A theory of binding supplies the candidates, the ground on which each is
// offered, and the conditions. This package judges the offer, and makes of it a step,
// a sentence and a picture.
package binding

import (
	"edgewise/engine/internal/relation"
	"edgewise/trace"
)

// A Party is an anaphor or a candidate.
type Party struct {
	// Word counts the sentence's words from 1. If it is 0, the party is in the word
	// that has Position.
	Word, Position int
	// Empty is its kind, such as "pro", if it has no words of its own. Function is
	// then what it is to its word.
	Empty, Function string
	// Name and Short, unless empty, speak of it in a sentence and in a list.
	Name, Short string
	// Role says where it stands, such as "the SUBJ of 'see'". It may be empty.
	Role string
	// Index has the features in which the two must agree.
	Index string
}

// An Offer is one try at giving an anaphor an antecedent.
type Offer struct {
	// Candidate is the zero Party if the anaphor has none, and so stays free.
	Anaphor, Candidate Party
	// By is the rule or principle that makes the offer, and Ground its reason. One may be missing.
	By     trace.RuleID
	Ground string
	// Otherwise, unless empty, is what the anaphor may do instead, such as "stay free".
	Otherwise string

	// refusal is empty if the anaphor takes the candidate.
	refusal string
	// agreement is untested if an earlier condition refused.
	agreement trace.Truth
}

// A Condition returns its objection to an offer, as a clause, or "" if it has none.
type Condition func(*Offer) string

// Unless is the condition that objects if something is so.
func Unless(so bool, objection string) Condition {
	return func(*Offer) string {
		if so {
			return objection
		}
		return ""
	}
}

// Judge tries the conditions in order, and reports whether the offer is taken.
func (o *Offer) Judge(conditions ...Condition) bool {
	for _, objection := range conditions {
		o.refusal = objection(o)
		if o.refusal != "" {
			return false
		}
	}
	return true
}

// Note returns the step of an offer that has been judged.
func (o *Offer) Note() relation.Note {
	return relation.Note{Kind: trace.Coindex, Failed: o.refusal != "", Rule: o.By, Picture: *o}
}

// Repeats implements relation.Repeater. Two offers that read alike are one step,
// though other bindings may have told the indices more in between.
func (o Offer) Repeats(picture relation.Picture) bool {
	other, isOffer := picture.(Offer)
	return isOffer && o.asWorded() == other.asWorded()
}

func (o Offer) asWorded() Offer {
	for _, p := range []*Party{&o.Anaphor, &o.Candidate} {
		p.Index, p.Position = "", 0
	}
	return o
}
