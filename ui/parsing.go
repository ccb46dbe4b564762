package ui

import (
	"context"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"edgewise/trace"
	"edgewise/ui/internal/lesson"
	"edgewise/ui/internal/pane"
	"edgewise/ui/internal/scene"
)

// parse leaves the recording in view until the new one is ready.
func (m *model) parse(request Request) tea.Cmd {
	parser, j := m.session.Parser, &job{request: request}
	return m.start(j, func(ctx context.Context) (outcome, error) {
		rec, err := parser.Parse(ctx, request.whole(), func(steps, edges int) {
			j.steps.Store(int64(steps))
			j.edges.Store(int64(edges))
		})
		return func(m *model) tea.Cmd { return parsed(m, request, rec) }, err
	})
}

// wanted returns the latest request, whether or not it has been parsed yet.
func (m *model) wanted() Request {
	if m.job != nil {
		return m.job.request
	}
	return m.session.Request
}

// reparse parses again with a changed request. Before the first sentence it
// only keeps the change.
func (m *model) reparse(change func(*Request)) tea.Cmd {
	request := m.wanted()
	request.change = ""
	change(&request)
	if request.Sentence == "" && !request.Reload {
		m.session.Request = request
		return nil
	}
	return m.parse(request)
}

// parsed puts a new recording in view.
func parsed(m *model, request Request, rec trace.Recording) tea.Cmd {
	s, d := m.scene, m.desk
	m.session.Request = request
	m.session.Request.Reload = false
	m.session.Request.step = 0
	m.player.playing = false
	d.links = nil
	if request.Reload {
		m.choices = m.session.Parser.Choices()
		m.broken = false
	}
	if rec == nil { // there is no sentence yet
		return m.say("The grammar has been read again.")
	}
	before, rule, wasAtOutcome := s.Summary, s.Rule, s.IsAtOutcome()
	shelved := s.Open(rec)
	opensAtStep := request.step != 0 && !request.Reload || request.Reload && !wasAtOutcome && before != nil
	if opensAtStep {
		s.GoTo(request.step)
	} else {
		s.GoToOutcome()
	}
	if request.Reload {
		return reloaded(m, before)
	}
	// A list of sentences is still of use, but steps are no longer where they were.
	if old := paneOf[*pane.Report](d).Report(); old != nil && !old.HasExamples() {
		d.dropReport()
	}
	if d.course != nil && d.course.Arriving {
		return arrive(m)
	}
	if request.change != "" {
		s.PickRule(rule)
	}
	announce(s, request.change, before, shelved)
	if request.Generate && !opensAtStep {
		return showForms(m)
	}
	if opensAtStep || request.change != "" || s.Scale() == trace.StepScale {
		return nil
	}
	return diagnoseOutcome(m)
}

// announce says what the user should know of a new parse: what a change has done to it,
// that it was cut short, or that bookmarks were put away.
func announce(s *scene.Scene, change string, before *trace.Summary, shelved bool) {
	if before != nil && change != "" {
		s.Say("With %s: %s. Before: %s.", change, scene.Tally(s.Summary), scene.Tally(before))
	} else if s.Summary.Stopped != "" {
		s.Notice = scene.Notice{Text: s.Summary.Stopped, Kind: scene.Warning}
	}
	if shelved {
		s.Notice.Text += " The bookmarks stay with the parse before, and return with it."
	}
}

// diagnoseOutcome brings the diagnosis forward if there is no reading. That takes a
// while, and whoever has moved on by then stays.
func diagnoseOutcome(m *model) tea.Cmd {
	s, d := m.scene, m.desk
	if !s.Summary.Count.Zero() || s.Summary.Stopped != "" || !paneOf[*pane.Report](d).IsEmpty() {
		return nil
	}
	return lookForCause(m, &job{request: m.session.Request, quiet: true}, trace.Question{})
}

func parseCommand(m *model, sentence string) tea.Cmd {
	if sentence == "" {
		return nil
	}
	if slices.Contains(m.choices.Examples, sentence) { // as it was recalled
		sentence = strings.TrimPrefix(sentence, "*")
	}
	return m.reparse(func(r *Request) {
		r.Sentence = sentence
		r.Generate = false
		r.own = nil
	})
}

// after returns the name that follows another, round and round. The empty
// name stands for the first.
func after(names []string, name string) string {
	return names[(max(0, slices.Index(names, name))+1)%len(names)]
}

func nextStrategy(m *model) tea.Cmd {
	if m.isGenerating() {
		return useStrategy(m, after(m.choices.Generators, m.scene.Summary.Strategy))
	}
	if len(m.choices.Strategies) == 1 {
		return m.say("Only the %s strategy can parse with this grammar.", m.choices.Strategies[0])
	}
	return useStrategy(m, after(m.choices.Strategies, m.wanted().Strategy))
}

func useStrategy(m *model, name string) tea.Cmd {
	return m.reparse(func(r *Request) {
		r.Strategy = name
		r.change = name
	})
}

func nextOrder(m *model) tea.Cmd { return useOrder(m, after(m.choices.Orders, m.wanted().Order)) }

func useOrder(m *model, name string) tea.Cmd {
	return m.reparse(func(r *Request) {
		r.Order = name
		r.change = "the order " + name
	})
}

func onOrOff(on bool) string {
	if on {
		return "on"
	}
	return "off"
}

func switchRule(m *model, name string, on bool) tea.Cmd {
	members := withMembers(m.scene.Rec.Switches(), name)
	return m.reparse(func(r *Request) {
		r.Switches = overridden(r.Switches, nil)
		// What was said of a group's members would go before what is said of it now.
		for _, member := range members {
			delete(r.Switches, member)
		}
		r.Switches[name] = on
		r.change = name + " " + onOrOff(on)
	})
}

// withMembers lists a switch and, if it is a group, all that is in it.
func withMembers(switches []trace.Switch, name string) []string {
	names := []string{name}
	for next := 0; next < len(names); next++ {
		i := slices.IndexFunc(switches, func(s trace.Switch) bool { return s.Name == names[next] })
		if i < 0 {
			continue
		}
		for _, member := range switches[i].Members {
			if !slices.Contains(names, member) {
				names = append(names, member)
			}
		}
	}
	return names
}

func relaxCommand(m *model, name string) tea.Cmd {
	if name == "" {
		return m.complain("Name a profile, a constraint or a feature.")
	}
	name = lesson.RelaxPrefix + name
	return switchRule(m, name, !m.wanted().Switches[name])
}
