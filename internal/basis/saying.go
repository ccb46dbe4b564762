package basis

import "strings"

// A Saying is the description of a step as two patterns, and the words for their holes.
// The commonest steps are told so, as that is far quicker to store than the sentences.
//
// The holes are {L} and {R} for the step's left and right edges, and {1} to {4} for the words.
type Saying struct {
	Brief, Text string
	Words       [4]string
}

// Fill returns the brief and the text, given the names of the two edges.
func (s *Saying) Fill(left, right string) (brief, text string) {
	return s.fill(s.Brief, left, right), s.fill(s.Text, left, right)
}

func (s *Saying) fill(pattern, left, right string) string {
	var b strings.Builder
	for {
		before, after, _ := strings.Cut(pattern, "{")
		hole, rest, found := strings.Cut(after, "}")
		if !found {
			return b.String() + pattern
		}
		b.WriteString(before)
		switch hole {
		case "L":
			b.WriteString(left)
		case "R":
			b.WriteString(right)
		case "1", "2", "3", "4":
			b.WriteString(s.Words[hole[0]-'1'])
		}
		pattern = rest
	}
}
