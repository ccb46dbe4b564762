package ui

import (
	"cmp"
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"edgewise/trace"
	"edgewise/ui/internal/pane"
	"edgewise/ui/internal/report"
	"edgewise/ui/internal/scene"
)

// A savedMsg says that a file of the grammar has been written.
type savedMsg struct{}

// awaitSave ends when the grammar is next saved.
func awaitSave(ctx context.Context, saves <-chan struct{}) tea.Cmd {
	if saves == nil {
		return nil
	}
	return func() tea.Msg {
		select {
		case <-saves:
			return savedMsg{}
		case <-ctx.Done():
			return nil
		}
	}
}

// reload reads the grammar again, and parses with it if it loads.
func reload(m *model) tea.Cmd {
	return m.reparse(func(r *Request) {
		r.Reload = true
		r.step = m.scene.N
	})
}

// reloaded says what a save has changed, and makes the report anew.
func reloaded(m *model, before *trace.Summary) tea.Cmd {
	now, reports := m.scene.Summary, paneOf[*pane.Report](m.desk)
	old := reports.Report()
	wasInView := old != nil && m.desk.isInView(pane.ReportName)
	m.desk.dropReport()
	var cmd tea.Cmd
	if wasInView && (now.Count.Zero() || !old.WhileNoReading) {
		cmd = m.runCommand(old.Command)
	}
	if before == nil {
		return cmd
	}
	change, mended := changedLines(before.Files, now.Files), &m.mending
	notice := fmt.Sprintf("%s Now %s. Before: %s.", change, scene.Tally(now), scene.Tally(before))
	switch {
	case mended.isNew:
		mended.notice, mended.isNew = mended.notice+" "+notice, false
	case change != nothingChanged: // else the watcher may have seen what a mend wrote
		mended.notice = ""
		if cmd == nil {
			cmd = blameEdit(m, before)
		}
	}
	m.say("%s", cmp.Or(mended.notice, notice))
	return cmd
}

// brokenSave shows the errors, and leaves the last good parse in view.
func brokenSave(m *model, err error) tea.Cmd {
	m.broken = true
	if m.scene.Rec != nil {
		m.desk.showReport(report.Errors(err))
	}
	first, _, _ := strings.Cut(err.Error(), "\n")
	return m.complain("The last good grammar stays in use. %s", first)
}

// changedLines names the stretch in which the first file that differs does so.
func changedLines(before, after []trace.File) string {
	for _, f := range after {
		i := slices.IndexFunc(before, func(old trace.File) bool { return old.Name == f.Name })
		if i < 0 || before[i].Text == f.Text {
			continue
		}
		old, now := strings.Split(before[i].Text, "\n"), strings.Split(f.Text, "\n")
		first := 1
		for ; len(old) > 0 && len(now) > 0 && old[0] == now[0]; first++ {
			old, now = old[1:], now[1:]
		}
		for len(old) > 0 && len(now) > 0 && old[len(old)-1] == now[len(now)-1] {
			old, now = old[:len(old)-1], now[:len(now)-1]
		}
		if len(now) > 1 {
			return fmt.Sprintf("Lines %d to %d of %s have changed.", first, first+len(now)-1, filepath.Base(f.Name))
		}
		return fmt.Sprintf("Line %d of %s has changed.", first, filepath.Base(f.Name))
	}
	return nothingChanged
}

const nothingChanged = "The grammar has been read again."
