package ui

import (
	"context"
	"fmt"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"edgewise/trace"
	"edgewise/ui/internal/draw"
)

// An inquiryMsg is the report that a job has made.
type inquiryMsg struct {
	job    *job
	report *report
	err    error
}

// inquire makes a report off the screen's goroutine.
func (m *model) inquire(doing string, work func(ctx context.Context, request Request) (*report, error)) tea.Cmd {
	request := m.wanted()
	return m.start(&job{request: request, doing: doing}, func(ctx context.Context, j *job) tea.Msg {
		r, err := work(ctx, request)
		return inquiryMsg{j, r, err}
	})
}

func (m *model) answered(msg inquiryMsg) {
	if m.finished(msg.job, msg.err) {
		m.showReport(msg.report)
	}
}

func (m *model) whyCommand(about string) tea.Cmd {
	question, err := trace.ParseQuestion(about, m.summary.Sentence)
	switch {
	case err != nil:
		return m.complain("%v", err)
	case m.summary.Generated:
		return m.say("%s", strings.Join(append([]string{"Only a parse can be asked why."}, m.summary.Remarks...), " "))
	case about == "" && !m.summary.Count.Zero():
		return m.ask(whyPrompt)
	}
	parser := m.session.Parser
	return m.inquire("Looking for the cause", func(ctx context.Context, request Request) (*report, error) {
		e, err := parser.WhyNot(ctx, request.whole(), question)
		r := &report{title: "Why not", again: func(m *model) tea.Cmd {
			if m.summary.Count.Zero() {
				return m.whyCommand("")
			}
			return nil
		}}
		for i, d := range e.Diagnoses {
			r.rows = append(r.rows, finding{text: fmt.Sprintf("%d. %s", i+1, d.Message), step: d.Step, sources: d.Sources})
		}
		if e.Remark != "" {
			r.rows = append(r.rows, remark(e.Remark))
		}
		return r, err
	})
}

// surveyCommand makes a command for one of the reports on the grammar as a whole.
func surveyCommand(kind Survey, title, doing string) func(*model, string) tea.Cmd {
	var run func(m *model, argument string) tea.Cmd
	run = func(m *model, argument string) tea.Cmd {
		parser := m.session.Parser
		return m.inquire(doing, func(ctx context.Context, request Request) (*report, error) {
			notes, err := parser.Survey(ctx, request, kind, argument)
			r := &report{title: title, again: func(m *model) tea.Cmd { return run(m, argument) }}
			for _, n := range notes {
				f := finding{text: n.Text, step: n.Step, request: n.Request}
				if n.Source.Line != 0 {
					f.sources = []trace.Location{n.Source}
				} else if n.Request == nil {
					f.role = draw.Dim
				}
				r.rows = append(r.rows, f)
			}
			return r, err
		})
	}
	return run
}

// Diagnosis draws one, with the lines that it cites.
func (p *Printer) Diagnosis(number int, d trace.Diagnosis, files []trace.File) string {
	heading := draw.Textf(draw.Strong, "%d. %s", number, d.Kind)
	if d.Step > 0 {
		heading = draw.Join(heading, draw.Textf(draw.Dim, ", at step %d", d.Step))
	}
	lines := []draw.Line{heading, draw.Text(draw.Plain, "   "+d.Message)}
	for _, at := range d.Sources {
		line := draw.Textf(draw.Dim, "   %s:%d: ", at.File, at.Line)
		if text := statementAt(files, at); text != nil {
			line = draw.Join(line, highlight(text[0])).Window(0, max(p.width, line.Width()+40))
		}
		lines = append(lines, line)
	}
	return p.render(lines)
}

// strategiesCommand sets the work of all strategies on the sentence side by side.
func (m *model) strategiesCommand(string) tea.Cmd {
	parser, strategies := m.session.Parser, m.choices.Strategies
	return m.inquire("Parsing with each strategy", func(ctx context.Context, request Request) (*report, error) {
		const format = "%-12s %7v %8v %9v"
		r := &report{title: "Strategies", rows: []finding{{lines: []draw.Line{draw.Textf(draw.Dim, format, "strategy", "edges", "steps", "readings")}}}}
		for _, request.Strategy = range strategies {
			rec, err := parser.Parse(ctx, request.whole(), nil)
			if err != nil {
				return nil, err
			}
			s := rec.Summary()
			r.rows = append(r.rows, finding{lines: []draw.Line{draw.Textf(draw.Plain, format, s.Strategy, s.Edges, s.Steps, s.Count)}})
		}
		return r, nil
	})
}
