package report

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"edgewise/internal/prose"
	"edgewise/trace"
	"edgewise/ui/internal/scene"
)

// A side is one of the two things that are compared.
type side struct {
	label string
	facts []fact
}

// sideOf takes the number of a reading, or the name of an edge.
func sideOf(rec trace.Recording, name string) (side, error) {
	summary := rec.Summary()
	digits, isEdge := strings.CutPrefix(name, "e")
	n, err := strconv.Atoi(digits)
	if err == nil && isEdge && n >= 1 && n <= summary.Edges {
		id := trace.EdgeID(n)
		return side{name + " " + rec.Label(id), edgeFacts(rec.Tree(id, 0).Upgrade())}, nil
	}
	if err == nil && !isEdge && n >= 1 && n <= scene.MostReadings {
		if reading, ok := rec.Reading(n - 1); ok {
			return side{"reading " + name, readingFacts(reading.Upgraded(), summary.Sentence)}, nil
		}
	}
	return side{}, fmt.Errorf("there is no reading or edge %s: the sentence has %s and %s",
		name, summary.Count.Readings(), prose.Count(summary.Edges, "edge"))
}

// beyond lists the facts that the other side lacks. A fact about a phrase counts
// only if the other side has that phrase too.
func (s side) beyond(other side, sign string, tone trace.Tone) []Finding {
	has := map[fact]bool{{}: true}
	for _, f := range other.facts {
		has[f] = true
	}
	var rows []Finding
	for _, f := range s.facts {
		if !has[f] && has[fact{subject: f.subject}] {
			rows = append(rows, Finding{Text: sign + strings.TrimPrefix(f.subject+": "+f.text, ": "), Tone: tone})
		}
	}
	return rows
}

// Diff lists what only one of two readings, such as "1 2", or of two edges has.
func Diff(rec trace.Recording, names string) (*Report, error) {
	pair := strings.Fields(strings.ReplaceAll(names, ",", " "))
	if len(pair) != 2 {
		return nil, errors.New("name two readings, as 1 2, or two edges, as e4 e7")
	}
	first, err := sideOf(rec, pair[0])
	if err != nil {
		return nil, err
	}
	second, err := sideOf(rec, pair[1])
	if err != nil {
		return nil, err
	}
	headings := []Finding{
		{Text: "- " + first.label, Tone: trace.ToneStrong},
		{Text: "+ " + second.label, Tone: trace.ToneStrong},
	}
	changes := slices.Concat(first.beyond(second, "- ", trace.ToneBad), second.beyond(first, "+ ", trace.ToneGood))
	if len(changes) == 0 {
		changes = []Finding{Remark("They have the same phrases and features.")}
	}
	return &Report{Title: "Diff", Findings: append(headings, changes...)}, nil
}
