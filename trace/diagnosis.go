package trace

import (
	"fmt"
	"strconv"
	"strings"

	"edgewise/internal/prose"
)

// A Question asks why something was not found. The zero one asks for a reading.
type Question struct {
	// Category, unless empty, asks for such a phrase over Span.
	Category string
	Span     Span
	// Edges, unless 0, asks for the two to combine.
	Edges [2]EdgeID
	// Reading, unless 0, asks the other way round: what lets this reading through, which is
	// wrong. The first is 1.
	Reading int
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

// The kinds of diagnosis. The last two are only about edges and phrases.
const (
	ClashCause       DiagnosisKind = "clash"
	LPCause          DiagnosisKind = "lp"
	CheckCause       DiagnosisKind = "check"
	UnknownWordCause DiagnosisKind = "unknown-word"
	StartCause       DiagnosisKind = "start"
	MissingRuleCause DiagnosisKind = "missing-rule"
	SlipCause        DiagnosisKind = "slip"
	MeaningCause     DiagnosisKind = "meaning"
	EditCause        DiagnosisKind = "edit"
	SuspectCause     DiagnosisKind = "suspect"
	OrderCause       DiagnosisKind = "order"
	BracketCause     DiagnosisKind = "bracket"
	PositionCause    DiagnosisKind = "position"
	FilterCause      DiagnosisKind = "filter"
)

// A Diagnosis is one cause.
type Diagnosis struct {
	Kind    DiagnosisKind
	Message string
	Sources []Location
	// Step is where the parse met it, or 0 if it never came that far.
	Step int
	// Mends come best first.
	Mends []Mend
	// Wanted is nil unless a phrase is known to be missing.
	Wanted *Wanted
}

// A Wanted is a phrase that was not built, and with which the parse would succeed.
type Wanted struct {
	Category string
	// First and Last number its words, from 1. For an empty phrase, Last is First - 1.
	First, Last int
}

// A Mend is a change to the text of a grammar.
type Mend struct {
	// Text says what to do, as a sentence.
	Text  string
	Edits []Edit
	// Fixes has the sentences that are as they should be only with the mend, and Breaks
	// those that are so only without it. Both are empty for a mend that was not tried.
	Fixes, Breaks []string
	// Untried counts the sentences of the suite for which there was no time.
	Untried int
}

// An Edit changes one line of a file. Its number is that before any edit of the same mend.
type Edit struct {
	File string
	Line int
	// Old is the whole line, without its end. New may be several lines, or empty to
	// take the line out.
	Old, New string
}

// Effects says what the mend fixes and breaks, as a sentence.
func (m Mend) Effects() string {
	list := func(sentences []string) string {
		switch len(sentences) {
		case 0:
			return "nothing"
		case 1:
			return "'" + sentences[0] + "'"
		}
		return fmt.Sprintf("'%s' and %d more", sentences[0], len(sentences)-1)
	}
	text := fmt.Sprintf("That fixes %s and breaks %s", list(m.Fixes), list(m.Breaks))
	if m.Untried > 0 {
		text += fmt.Sprintf(" (%s of the suite not tried)", prose.Count(m.Untried, "sentence"))
	}
	return text + "."
}

// A Discriminant is something that some readings have and others lack.
type Discriminant struct {
	// Kind is "entry", "rule", "attachment", "phrase", "binding" or "semantics".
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

// ParseQuestion reads "", "NP 0-2", "NP the dog", "e4 e7" or "reading 2".
func ParseQuestion(text string, s Sentence) (q Question, err error) {
	fields := strings.Fields(text)
	if len(fields) == 0 {
		return q, nil
	}
	text = strings.Join(fields, " ")
	if n, _ := fmt.Sscanf(text, "e%d e%d", &q.Edges[0], &q.Edges[1]); n == 2 && min(q.Edges[0], q.Edges[1]) > 0 {
		return q, nil
	}
	if number, err := strconv.Atoi(strings.TrimPrefix(text, "reading ")); err == nil && number > 0 && len(fields) == 2 {
		return Question{Reading: number}, nil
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
