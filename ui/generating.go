package ui

import (
	"cmp"
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"edgewise/ui/internal/pane"
)

// isGenerating reports whether a generation is in view, and there are strategies for one.
func (m *model) isGenerating() bool {
	return m.scene.Summary != nil && m.scene.Summary.Generated && m.choices.Generators != nil
}

func strategiesInView(m *model) []string {
	if m.isGenerating() {
		return m.choices.Generators
	}
	return m.choices.Strategies
}

// formInView returns the words of the chosen form of a generation, or else of its first, or "".
func formInView(m *model) string {
	if reading, _ := m.scene.ReadingAt(max(0, m.scene.Reading)); reading.Form != nil {
		return reading.Form.Join("")
	}
	return ""
}

// generateCommand goes from the reading in view to its forms, and from a form
// back to its parse.
func generateCommand(m *model, goal string) tea.Cmd {
	if goal == "" && m.scene.Rec != nil {
		if form := formInView(m); form != "" {
			return parseCommand(m, form)
		}
		reading, _ := m.scene.ReadingAt(max(0, m.scene.Reading))
		goal = reading.Goal
	}
	if goal == "" {
		return m.complain("There is no reading with a meaning to generate from. To give one, type :generate MEANING")
	}
	return m.reparse(func(r *Request) {
		r.Sentence = goal
		r.Generate = true
		if slices.Index(m.choices.Generators, r.Strategy) > 0 { // it is the default where it applies
			r.Strategy = ""
		}
	})
}

// showForms brings forward the list of a generation's forms, if it has any.
func showForms(m *model) tea.Cmd {
	s := m.scene
	if s.Summary.Count.Zero() {
		return nil
	}
	m.desk.show(pane.ReadingsName)
	if s.Notice.Text != "" {
		return nil
	}
	return m.say("r parses the form in view. If it is no sentence, I stars it in the suite.")
}

// star sends the form in view, or else the sentence, to the suite as one that should not parse.
func star(m *model) tea.Cmd {
	request := m.session.Request.whole()
	keeper, canKeep := m.session.Parser.(SuiteKeeper)
	form := formInView(m)
	switch {
	case !canKeep:
		return m.complain("This grammar has no suite that can be added to.")
	case request.Generate && form == "":
		return m.complain("There is no form to star.")
	}
	request.Sentence, request.Generate = cmp.Or(form, request.Sentence), false
	file, err := keeper.Star(request)
	if err != nil {
		return m.complain("%v", err)
	}
	m.choices = m.session.Parser.Choices()
	return m.say("Added to %s: *%s", file, request.Sentence)
}
