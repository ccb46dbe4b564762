package ui

import (
	"context"
	"fmt"
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"edgewise/trace"
	"edgewise/ui/internal/pane"
	"edgewise/ui/internal/report"
)

// mending is what the debugger has done to the grammar's files.
type mending struct {
	// undos take the mends back, the latest last.
	undos []func() error
	// notice says what the last mend or undo did. It holds until the files change in another way.
	notice string
	// isNew is true until the grammar has been read again after that.
	isNew bool
}

const lookingForCause = "Looking for the cause"

// lookForCause shows the first answers as soon as there are any, and the rest with their mends
// when the search ends. Whoever has moved on by then stays.
func lookForCause(m *model, j *job, question trace.Question) tea.Cmd {
	parser, visit, focus, isDue := m.session.Parser, m.scene.Visit, m.desk.focus, !j.quiet
	show := func(e trace.Explanation) outcome {
		return func(m *model) tea.Cmd {
			reports := paneOf[*pane.Report](m.desk)
			if !isDue && (m.scene.Visit != visit || m.desk.focus != focus) {
				reports.Keep(report.WhyNot(e))
				return nil
			}
			cmd := showCauses(m, e)
			if j.quiet {
				m.scene.MarkOpening()
			}
			visit, focus, isDue = m.scene.Visit, m.desk.focus, false
			return cmd
		}
	}
	j.doing = lookingForCause
	return m.start(j, func(ctx context.Context) (outcome, error) {
		mender, canMend := parser.(Mender)
		if !canMend {
			e, err := parser.WhyNot(ctx, j.request.whole(), question)
			return show(e), err
		}
		e, err := mender.Diagnose(ctx, j.request.whole(), question, func(soFar trace.Explanation) { j.soFar.Store(new(show(soFar))) })
		return show(e), err
	})
}

// markWrong asks what lets the reading in view through.
func markWrong(m *model) tea.Cmd {
	const mostSearched = 200
	if m.scene.Summary.Generated {
		return m.say("Press I to star this form in the suite, or r and then ! to see what lets it through.")
	}
	if m.scene.Summary.Count.Zero() {
		return m.say("There is no reading to mark as wrong.")
	}
	index := m.scene.WholeIndex(max(0, m.scene.Reading), mostSearched)
	if index < 0 {
		return m.say("Only one of the first %d readings can be marked.", mostSearched)
	}
	return whyCommand(m, fmt.Sprintf("reading %d", index+1))
}

// mend previews the mends of the finding under the cursor, or else the first. In a preview, it
// applies the one under the cursor.
func mend(m *model) tea.Cmd {
	reports := paneOf[*pane.Report](m.desk)
	r, current := reports.Report(), reports.Current()
	switch {
	case m.job != nil && m.job.doing == lookingForCause:
		return m.say("The search for mends has not ended yet.")
	case r == nil || !r.HasMends():
		return m.say("There is no mend in view. Press w to ask why there is no reading, ! to mark a wrong one, or t to run the suite.")
	case r.Previews && m.desk.focus.Name == pane.ReportName:
		return apply(m, current.Mends[0])
	case r.Previews:
		m.desk.show(pane.ReportName)
		return nil
	case len(current.Mends) == 0:
		current = &r.Findings[slices.IndexFunc(r.Findings, func(f report.Finding) bool { return len(f.Mends) > 0 })]
	}
	m.desk.showReport(report.Preview(current.Mends))
	return m.say("Press M again to write this to the file, and parse again.")
}

func apply(m *model, chosen trace.Mend) tea.Cmd {
	mender, canMend := m.session.Parser.(Mender)
	if !canMend {
		return m.complain("This grammar cannot be changed from here.")
	}
	undo, err := mender.Apply(chosen)
	if err != nil {
		return m.complain("%v", err)
	}
	m.mending = mending{undos: append(m.mending.undos, undo), notice: "Mended; Z undoes it.", isNew: true}
	return reload(m)
}

func undoMend(m *model) tea.Cmd {
	last := len(m.mending.undos) - 1
	if last < 0 {
		return m.say("No mend has been applied.")
	}
	if err := m.mending.undos[last](); err != nil {
		return m.complain("%v", err)
	}
	m.mending = mending{undos: m.mending.undos[:last], notice: "The mend has been undone.", isNew: true}
	return reload(m)
}

// blameEdit points at the part of a save that has cost the sentence readings.
func blameEdit(m *model, before *trace.Summary) tea.Cmd {
	mender, canMend := m.session.Parser.(Mender)
	now := m.scene.Summary
	if !canMend || now.Generated || now.Count.Infinite() || !before.Count.Infinite() && before.Count.N.Cmp(now.Count.N) <= 0 {
		return nil
	}
	request := m.session.Request
	return m.start(&job{request: request, doing: lookingForCause, quiet: true}, func(ctx context.Context) (outcome, error) {
		e, err := mender.WhyLost(ctx, request.whole())
		return func(m *model) tea.Cmd {
			if len(e.Diagnoses) == 0 {
				return nil
			}
			return showReport(m, report.WhyNot(e))
		}, err
	})
}
