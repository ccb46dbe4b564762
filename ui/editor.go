package ui

import (
	"cmp"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"edgewise/trace"
)

// An editedMsg says that the editor has ended.
type editedMsg struct{ err error }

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

// edit opens the line in view in the user's editor.
func edit(m *model) tea.Cmd {
	at := m.scene.Sources()[0]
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
