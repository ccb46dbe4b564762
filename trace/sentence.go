package trace

import "strconv"

// A Sentence is the input, with the positions that edges run between.
type Sentence struct {
	Text string
	// Positions has an entry for each position, from 0 to the end.
	Positions []Position
}

// A Position lies between two words, or between two parts of a word.
type Position struct {
	// Before and After are byte offsets in the text: where the preceding part
	// ends, and where the following part begins.
	Before, After int
}

// Whole returns the span of the whole sentence.
func (s Sentence) Whole() Span { return Span{End: len(s.Positions) - 1} }

// WordSpans lists the spans between each position and the next.
func (s Sentence) WordSpans() []Span {
	spans := make([]Span, len(s.Positions)-1)
	for i := range spans {
		spans[i] = Span{i, i + 1}
	}
	return spans
}

// Words returns the text that a span covers.
func (s Sentence) Words(span Span) string {
	from, to := s.Positions[span.Start].After, s.Positions[span.End].Before
	if from >= to {
		return ""
	}
	return s.Text[from:to]
}

// A Span runs from one position to another.
type Span struct {
	Start, End int
}

// String gives the span as queries write it, such as "0-2".
func (s Span) String() string { return strconv.Itoa(s.Start) + "-" + strconv.Itoa(s.End) }
