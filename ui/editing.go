package ui

import (
	"cmp"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"edgewise/trace"
	"edgewise/ui/internal/draw"
)

// A savedMsg says that a file of the grammar has been written.
type savedMsg struct{}

// An editedMsg says that the editor has ended.
type editedMsg struct{ err error }

// awaitSave ends when the grammar is next saved.
func (m *model) awaitSave() tea.Cmd {
	saves, done := m.session.Saves, m.ctx.Done()
	if saves == nil {
		return nil
	}
	return func() tea.Msg {
		select {
		case <-saves:
			return savedMsg{}
		case <-done:
			return nil
		}
	}
}

// reload reads the grammar again, and parses with it if it loads.
func (m *model) reload() tea.Cmd {
	return m.reparse(func(r *Request) { r.Reload, r.step = true, m.n })
}

// reloaded says what a save has changed, and makes the report anew.
func (m *model) reloaded(before *trace.Summary) tea.Cmd {
	m.choices, m.broken = m.session.Parser.Choices(), false
	var cmd tea.Cmd
	if old := m.report; old != nil {
		if m.report = nil; old.again != nil && m.visible(m.slotOf(reportPane)) == reportPane {
			cmd = old.again(m)
		}
	}
	if m.report == nil && cmd == nil {
		m.reveal(inspectorPane)
	}
	if before != nil {
		m.say("%s Now %s. Before: %s.", changedLines(before.Files, m.summary.Files), tally(m.summary), tally(before))
	}
	return cmd
}

// brokenSave shows the errors, and leaves the last good parse in view.
func (m *model) brokenSave(err error) {
	r := &report{title: "Errors"}
	for line := range strings.SplitSeq(err.Error(), "\n") {
		if last := len(r.rows) - 1; strings.HasPrefix(line, " ") && last >= 0 {
			r.rows = append(r.rows, finding{lines: []draw.Line{draw.Text(draw.Plain, line)}})
		} else {
			r.rows = append(r.rows, finding{text: line, role: draw.Bad})
		}
	}
	first, _, _ := strings.Cut(err.Error(), "\n")
	if m.broken = true; m.rec != nil {
		m.showReport(r)
	}
	m.complain("The last good grammar stays in use. %s", first)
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
	return "The grammar has been read again."
}

// editorArguments returns the command that opens a line. No shell reads it.
func editorArguments(editor string, at trace.Location) []string {
	args, file := strings.Fields(editor), at.File
	if !filepath.IsAbs(file) { // so that it cannot be taken for an option
		file = "." + string(filepath.Separator) + file
	}
	line := strconv.Itoa(max(1, at.Line))
	switch strings.TrimSuffix(filepath.Base(args[0]), ".exe") {
	case "code", "codium", "cursor":
		return append(args, "--goto", file+":"+line)
	case "subl", "zed", "hx":
		return append(args, file+":"+line)
	case "notepad":
		return append(args, file)
	}
	return append(args, "+"+line, file)
}

// findEditor returns the user's editor, or else a usual one that is there, or "".
func findEditor() string {
	if editor := cmp.Or(strings.TrimSpace(os.Getenv("EDITOR")), strings.TrimSpace(os.Getenv("VISUAL"))); editor != "" {
		return editor
	}
	for _, usual := range []string{"nano", "vi", "notepad"} {
		if _, err := exec.LookPath(usual); err == nil {
			return usual
		}
	}
	return ""
}

func (m *model) edit() tea.Cmd {
	at := spots(&m.scene)[0]
	if m.session.Recording != nil {
		return m.complain("The grammar of a recording cannot be edited. Open its file in the debugger for that.")
	}
	if _, err := os.Stat(at.File); err != nil || m.session.Saves == nil {
		return m.complain("This is no file that can be edited. For a bundled grammar, edgewise grammars copy NAME makes one.")
	}
	editor := findEditor()
	if editor == "" {
		return m.complain("Set EDITOR to your editor, or edit %s:%d in another window: each save parses again.", at.File, max(1, at.Line))
	}
	args := editorArguments(editor, at)
	return tea.ExecProcess(exec.CommandContext(m.ctx, args[0], args[1:]...), func(err error) tea.Msg { return editedMsg{err} })
}
