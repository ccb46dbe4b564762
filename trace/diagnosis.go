package trace

import (
	"fmt"
	"strings"
)

// A Question asks why something was not found. The zero one asks for a reading.
type Question struct {
	// Category, unless empty, asks for such a phrase over Span.
	Category string
	Span     Span
	// Edges, unless 0, asks for the two to combine.
	Edges [2]EdgeID
}

// An Explanation answers a Question.
type Explanation struct {
	// Diagnoses come best first. There are none if the thing was found.
	Diagnoses []Diagnosis
	// Remark says that it was, or where the search gave up. It may be empty.
	Remark string
}

// DiagnosisKind says what sort of cause a Diagnosis names.
type DiagnosisKind string

// The kinds of diagnosis. The last three are only about edges and phrases.
const (
	ClashCause       DiagnosisKind = "clash"
	LPCause          DiagnosisKind = "lp"
	CheckCause       DiagnosisKind = "check"
	UnknownWordCause DiagnosisKind = "unknown-word"
	StartCause       DiagnosisKind = "start"
	MissingRuleCause DiagnosisKind = "missing-rule"
	PositionCause    DiagnosisKind = "position"
	OrderCause       DiagnosisKind = "order"
	FilterCause      DiagnosisKind = "filter"
)

// A Diagnosis is one cause.
type Diagnosis struct {
	Kind    DiagnosisKind
	Message string
	Sources []Location
	// Step is where the parse met it, or 0 if it never came that far.
	Step int
}

// A Discriminant is something that some readings have and others lack.
type Discriminant struct {
	// Kind is "entry", "rule", "attachment", "phrase" or "binding".
	Kind string
	// Text tells it from all others of the recording.
	Text string
	// Count is the readings that have it.
	Count  Count
	Step   int
	Source Location
}

// A Comparer is a Recording that can tell its readings apart without listing them.
type Comparer interface {
	// Discriminants come with those first that split the readings most evenly.
	Discriminants() []Discriminant
	// Narrow returns the recording with only the readings that have the
	// discriminant with some text or, if accept is false, that lack it.
	Narrow(text string, accept bool) Recording
}

// ParseQuestion reads "", "NP 0-2", "NP the dog" or "e4 e7".
func ParseQuestion(text string, s Sentence) (q Question, err error) {
	fields := strings.Fields(text)
	if len(fields) == 0 {
		return q, nil
	}
	text = strings.Join(fields, " ")
	if n, _ := fmt.Sscanf(text, "e%d e%d", &q.Edges[0], &q.Edges[1]); n == 2 && min(q.Edges[0], q.Edges[1]) > 0 {
		return q, nil
	}
	q = Question{Category: fields[0], Span: s.Whole()}
	words := strings.Join(fields[1:], " ")
	if n, _ := fmt.Sscanf(words, "%d-%d", &q.Span.Start, &q.Span.End); n == 2 || words == "" {
		return q, nil
	}
	for i, first := range s.Parts {
		for _, last := range s.Parts[i:] {
			if q.Span = (Span{first.Span.Start, last.Span.End}); strings.EqualFold(s.Words(q.Span), strings.Trim(words, `'"`)) {
				return q, nil
			}
		}
	}
	return q, fmt.Errorf("the sentence lacks the words '%s'; ask as in NP the dog, NP 0-2, or e4 e7", words)
}
