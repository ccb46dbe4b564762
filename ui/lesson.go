package ui

import (
	"context"
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"edgewise/trace"
	"edgewise/ui/internal/lesson"
	"edgewise/ui/internal/pane"
)

// A Lesson leads through some parses, from stop to stop.
type Lesson struct {
	// Grammar is a bundled name, or a path from the lesson's folder.
	Title, Grammar string

	script lesson.Script
}

// ReadLesson reads the text of a lesson file. The name is for errors.
func ReadLesson(name, text string) (*Lesson, error) {
	script, err := lesson.Read(name, text)
	return &Lesson{Title: script.Title, Grammar: script.Grammar, script: *script}, err
}

// Prepare finds the step of each stop: the first that matches after the stop
// before, or from the start if the parse is another. It returns the lesson as text.
func (l *Lesson) Prepare(ctx context.Context, parser Parser) (string, error) {
	return l.titled().Prepare(func(p lesson.Parse) (trace.Recording, error) {
		return parser.Parse(ctx, requestFor(p), nil)
	})
}

// titled returns the script, under the title that the lesson has now.
func (l *Lesson) titled() *lesson.Script {
	l.script.Title = l.Title
	return &l.script
}

func requestFor(p lesson.Parse) Request {
	return Request{Sentence: p.Sentence, Strategy: p.Strategy, Order: p.Order, Generate: p.Generate, Switches: p.Switches}
}

func parseOf(r Request) lesson.Parse {
	return lesson.Parse{Sentence: r.Sentence, Strategy: r.Strategy, Order: r.Order, Generate: r.Generate, Switches: r.Switches}
}

// visit goes to a stop, parsing first if it must.
func visit(m *model, i int) tea.Cmd {
	course := m.desk.course
	course.Leave(i)
	wanted := course.Stop().Parse
	if m.scene.Rec == nil || m.scene.IsNarrowed() || !wanted.Equal(parseOf(m.session.Request.whole())) {
		return m.parse(requestFor(wanted))
	}
	return arrive(m)
}

func arrive(m *model) tea.Cmd {
	d := m.desk
	stop := d.course.Stop()
	d.course.Arrive()
	d.zoomed = false
	d.show(pane.InspectorName)
	if stop.Pane != "" {
		d.show(stop.Pane)
	}
	return m.runCommand(stop.Command)
}

// lessonKey reports whether the lesson took a key. All others work as ever.
func lessonKey(m *model, key string) (cmd tea.Cmd, taken bool) {
	course := m.desk.course
	if course == nil || m.scene.Rec == nil || course.Arriving {
		return nil, false
	}
	choice := slices.Index(lesson.Letters, key)
	switch {
	case choice >= 0 && choice < len(course.Asked()):
		course.Answer(choice)
	case key == "enter" && course.Asked() != nil:
		m.say("Answer first: press the letter of a choice.")
	case key == "enter" && course.IsLast():
		course.End()
		m.desk.course = nil
	case key == "enter":
		return visit(m, course.At+1), true
	case key == "backspace":
		return visit(m, max(0, course.At-1)), true
	default:
		return nil, false
	}
	return nil, true
}
