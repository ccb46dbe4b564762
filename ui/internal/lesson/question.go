package lesson

import (
	"errors"
	"fmt"
	"slices"

	"edgewise/trace"
)

// A topic is what a student is to predict of a step.
type topic string

const (
	outcomeTopic topic = "outcome"
	edgeTopic    topic = "edge"
)

// A Question is what a stop asks about its step.
type Question struct {
	Choices []string
	Right   int
	// horizon is the last step that the student may see before answering.
	horizon int
}

// mostChoices is how many edges a student chooses from.
const mostChoices = 3

func newQuestion(rec trace.Recording, n int, ask topic) (Question, error) {
	if ask == edgeTopic {
		return edgeQuestion(rec, n)
	}
	q := Question{Choices: []string{"it succeeds", "it fails"}, horizon: n - 1}
	if rec.Step(n).Failed {
		q.Right = 1
	}
	return q, nil
}

// edgeQuestion offers the edge of step n among those of the next such steps.
func edgeQuestion(rec trace.Recording, n int) (Question, error) {
	step, q := rec.Step(n), Question{horizon: n - 1}
	if step.Edge == 0 {
		return q, fmt.Errorf("step %d is of the kind %v; only an add, a pack, a pop or a result has an edge to ask for", n, step.Kind)
	}
	// A prediction names the edge that comes of it.
	before, span := rec.Step(max(1, q.horizon)), rec.Edge(step.Edge).Span
	if before.Kind == trace.Propose && before.Right == 0 && span.Start == span.End {
		q.horizon--
	}
	name := func(id trace.EdgeID) string { return fmt.Sprintf("%s at %v", rec.Label(id), rec.Edge(id).Span) }
	for ; n <= rec.Summary().Steps && len(q.Choices) < mostChoices; n++ {
		next := rec.Step(n)
		if next.Kind == step.Kind && next.Edge != 0 && !slices.Contains(q.Choices, name(next.Edge)) {
			q.Choices = append(q.Choices, name(next.Edge))
		}
	}
	if len(q.Choices) < 2 {
		return q, errors.New("no later step of this kind has another edge, so there is nothing to choose from")
	}
	slices.Sort(q.Choices)
	q.Right = slices.Index(q.Choices, name(step.Edge))
	return q, nil
}
