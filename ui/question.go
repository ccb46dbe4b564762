package ui

import (
	"errors"
	"fmt"
	"slices"

	"edgewise/trace"
	"edgewise/ui/internal/draw"
)

// A question is what a stop asks about its step.
type question struct {
	choices []string
	right   int
	// from is the last step that the student may see before answering.
	from int
}

// mostChoices is how many edges a student chooses from.
const mostChoices = 3

// newQuestion asks for the "outcome" or the "edge" of step n.
func newQuestion(rec trace.Recording, n int, ask string) (question, error) {
	step, q := rec.Step(n), question{from: n - 1}
	if ask == "outcome" {
		q.choices, q.right = []string{"it succeeds", "it fails"}, map[bool]int{true: 1}[step.Failed]
		return q, nil
	}
	if step.Edge == 0 {
		return q, fmt.Errorf("step %d is of the kind %v; only an add, a pack, a pop or a result has an edge to ask for", n, step.Kind)
	}
	// A prediction names the edge that comes of it.
	if before := rec.Step(max(1, q.from)); before.Kind == trace.Propose && before.Right == 0 && rec.Edge(step.Edge).Span.Start == rec.Edge(step.Edge).Span.End {
		q.from--
	}
	// The other choices are the edges of the next such steps.
	name := func(id trace.EdgeID) string { return fmt.Sprintf("%s at %v", rec.Label(id), rec.Edge(id).Span) }
	for ; n <= rec.Summary().Steps && len(q.choices) < mostChoices; n++ {
		if next := rec.Step(n); next.Kind == step.Kind && next.Edge != 0 && !slices.Contains(q.choices, name(next.Edge)) {
			q.choices = append(q.choices, name(next.Edge))
		}
	}
	if len(q.choices) < 2 {
		return q, errors.New("no later step of this kind has another edge, so there is nothing to choose from")
	}
	slices.Sort(q.choices)
	q.right = slices.Index(q.choices, name(step.Edge))
	return q, nil
}

// A puzzle is a step as it is before its outcome is known.
type puzzle struct {
	kind        trace.Kind
	rule        trace.Rule
	source      trace.Location
	unification *trace.Unification
}

func (s *scene) showsPuzzle() bool { return s.puzzle != nil && s.n == s.horizon && !s.picked }

func (p *puzzle) sheet(s *scene, room size) sheet {
	sh := sheet{cursor: none}
	if u := p.unification; u != nil {
		sh.addMatrices(s, room, []column{{heading: u.WantedBy + " wants", value: u.Wanted}, {heading: u.OfferedBy + " offers", value: u.Offered}})
		return sh
	}
	sh.heading = draw.Textf(draw.Strong, "Next: %v %s", p.kind, p.rule.Name)
	for _, line := range statementAt(s.summary.Files, p.source) {
		sh.addText(draw.Plain, line, s, room)
	}
	return sh
}

// choicesAsked returns the answers to the question that is open, if one is.
func (m *model) choicesAsked() []string {
	if m.horizon == none {
		return nil
	}
	return m.course.stop().choices
}

// pose goes to the step before a stop's, and hides what is to come.
func (m *model) pose(s *stop) {
	if m.horizon = s.from; s.ask == "outcome" {
		m.puzzle = &puzzle{m.step.Kind, m.rec.Rule(m.step.Rule), m.description.Source, m.unification}
	}
	m.goTo(s.from)
}

func (m *model) answer(choice int) {
	c, s := m.course, m.course.stop()
	if c.asked++; choice == s.right {
		c.correct, c.verdict = c.correct+1, draw.Textf(draw.Good, "✓ Right: %s.", s.choices[s.right])
	} else {
		c.verdict = draw.Textf(draw.Bad, "✗ No, the answer is %c) %s.", 'a'+s.right, s.choices[s.right])
	}
	m.horizon, m.puzzle = none, nil
	m.goTo(s.step)
}
