package ui

import (
	"context"
	"fmt"

	tea "github.com/charmbracelet/bubbletea"

	"edgewise/trace"
	"edgewise/ui/internal/pane"
	"edgewise/ui/internal/report"
)

// inquire makes a report off the screen's goroutine.
func inquire(m *model, doing string, work func(context.Context, Parser, Request) (*report.Report, error)) tea.Cmd {
	parser, request := m.session.Parser, m.wanted()
	return m.start(&job{request: request, doing: doing}, func(ctx context.Context) (outcome, error) {
		r, err := work(ctx, parser, request)
		return func(m *model) tea.Cmd { return showReport(m, r) }, err
	})
}

func showReport(m *model, r *report.Report) tea.Cmd {
	m.desk.showReport(r)
	return nil
}

func whyCommand(m *model, about string) tea.Cmd {
	summary := m.scene.Summary
	question, err := trace.ParseQuestion(about, summary.Sentence)
	switch {
	case err != nil:
		return m.complain("%v", err)
	case summary.Generated && summary.Count.Zero():
		return showReport(m, report.NoForm(summary))
	case summary.Generated:
		return m.say("To ask about a form, or one that is missing, parse it: r parses the form in view, and s any other.")
	case about == "" && !summary.Count.Zero() && len(summary.Remarks) == 0:
		return asking(whyPrompt)(m)
	}
	return lookForCause(m, &job{request: m.wanted()}, question)
}

// showCauses goes to the first. Without a reading, the story ends in that.
func showCauses(m *model, e trace.Explanation) tea.Cmd {
	if len(e.Diagnoses) > 0 && e.Diagnoses[0].Step != 0 && m.scene.Summary.Count.Zero() {
		m.scene.Blame(e.Diagnoses[0].Step)
	}
	return showReport(m, report.WhyNot(e))
}

// survey makes the command for one of the reports on the grammar as a whole.
func survey(kind Survey, name, title, doing string) func(*model, string) tea.Cmd {
	return func(m *model, argument string) tea.Cmd {
		return inquire(m, doing, func(ctx context.Context, parser Parser, request Request) (*report.Report, error) {
			notes, err := parser.Survey(ctx, request, kind, argument)
			r := &report.Report{Title: title, Command: name + " " + argument}
			for _, note := range notes {
				r.Findings = append(r.Findings, note.finding())
			}
			return r, err
		})
	}
}

func (n Note) finding() report.Finding {
	f := report.Finding{Text: n.Text, Step: n.Step}
	if n.Mend != nil {
		f.Mends = []trace.Mend{*n.Mend}
	}
	if n.Request != nil {
		f.Example = &report.Example{Sentence: n.Request.Sentence, Switches: n.Request.Switches}
	}
	if n.Source.Line != 0 {
		f.Sources = []trace.Location{n.Source}
	} else if n.Request == nil {
		f.Tone = trace.ToneFaint
	}
	return f
}

// strategiesCommand sets the work of all strategies on the sentence side by side.
func strategiesCommand(m *model) tea.Cmd {
	strategies := strategiesInView(m)
	return inquire(m, "Parsing with each strategy", func(ctx context.Context, parser Parser, request Request) (*report.Report, error) {
		var parses []*trace.Summary
		for _, strategy := range strategies {
			request.Strategy = strategy
			rec, err := parser.Parse(ctx, request.whole(), nil)
			if err != nil {
				return nil, err
			}
			summary := *rec.Summary() // a copy, so that the recording can go
			parses = append(parses, &summary)
		}
		return report.Strategies(parses), nil
	})
}

// compare lists the discriminants of the readings that are left.
func compare(m *model) tea.Cmd {
	s := m.scene
	comparer, ok := s.Rec.(trace.Comparer)
	switch {
	case !ok:
		return m.say("A stored recording cannot be compared. Press S to parse its sentence again.")
	case s.Summary.Count.Infinite():
		return m.say("The readings are infinitely many, so they cannot be counted apart.")
	}
	return showReport(m, report.Discriminants(comparer.Discriminants(), s.Summary.Count, s.IsNarrowed()))
}

// decide accepts or rejects the discriminant under the cursor.
func decide(m *model, accept bool) tea.Cmd {
	comparer, ok := m.scene.Rec.(trace.Comparer)
	chosen := paneOf[*pane.Report](m.desk).Current()
	if !ok || chosen == nil || chosen.Discriminant == "" {
		return m.say("Press x to list the discriminants, and choose one.")
	}
	m.scene.Narrow(comparer.Narrow(chosen.Discriminant, accept))
	return compare(m)
}

func undecide(m *model) tea.Cmd {
	if !m.scene.IsNarrowed() {
		return m.say("No discriminant has been accepted or rejected.")
	}
	m.scene.Widen()
	return compare(m)
}

func diffCommand(m *model, names string) tea.Cmd {
	if names == "" {
		inView := max(0, m.scene.Reading) + 1
		names = fmt.Sprintf("%d %d", inView, inView+1)
	}
	r, err := report.Diff(m.scene.Rec, names)
	if err != nil {
		return m.complain("%v", err)
	}
	return showReport(m, r)
}

func showProfile(m *model) tea.Cmd { return showReport(m, report.Profile(m.scene.Rec)) }

func showOrigin(m *model) tea.Cmd {
	findings := paneOf[*pane.Inspector](m.desk).Origins(m.desk.contextOf(pane.InspectorName))
	if findings == nil {
		m.desk.show(pane.InspectorName)
		return m.say("Move to a value in the inspector with ↓ and ↑, and press O again.")
	}
	return showReport(m, &report.Report{Title: "Origin", Findings: findings})
}

func listBookmarks(m *model) tea.Cmd {
	r := report.Bookmarks(m.scene.Rec, m.scene.Bookmarks.Notes)
	if r.Findings == nil {
		return m.say("There is no bookmark. Press B to set one.")
	}
	return showReport(m, r)
}
