package ui

import (
	"context"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
	"time"

	tea "github.com/charmbracelet/bubbletea"
	"mvdan.cc/sh/v3/shell"

	"edgewise/internal/signals"
	"edgewise/trace"
)

// An editedMsg says that the editor has ended.
type editedMsg struct{ err error }

// edit opens the line in view in the user's editor.
func edit(m *model) tea.Cmd {
	at := m.scene.Sources()[0]
	if m.session.Recording != nil {
		return m.complain("The grammar of a recording cannot be edited. Open its file in the debugger for that.")
	}
	if _, err := os.Stat(at.File); err != nil || m.session.Saves == nil {
		return m.complain("This is no file that can be edited. For a bundled grammar, edgewise grammars copy NAME makes one.")
	}
	command, err := findEditor()
	if err != nil {
		return m.complain("%v", err)
	}
	if command == nil {
		return m.complain("Set EDITOR to your editor, or edit %s:%d in another window: each save parses again.", at.File, max(1, at.Line))
	}
	return tea.Exec(newEditor(m.ctx, withLine(command, at)), func(err error) tea.Msg { return editedMsg{err} })
}

// findEditor returns the command of the user's editor, or else a usual one that is there, or nil.
func findEditor() ([]string, error) {
	for _, variable := range []string{"VISUAL", "EDITOR"} {
		setting := strings.TrimSpace(os.Getenv(variable))
		command, err := splitCommand(setting)
		if err != nil {
			return nil, fmt.Errorf("$%s is %s, which cannot be read as a command: %w", variable, setting, err)
		}
		if len(command) > 0 {
			return command, nil
		}
	}
	for _, usual := range []string{"nano", "vi", "notepad"} {
		if isProgram(usual) {
			return []string{usual}, nil
		}
	}
	return nil, nil
}

func isProgram(name string) bool {
	_, err := exec.LookPath(name)
	return err == nil
}

// splitCommand reads quotes, ~ and variables as a shell would, but runs nothing. The
// path of a program needs no quotes if it stands alone.
func splitCommand(command string) ([]string, error) {
	if isProgram(command) {
		return []string{command}, nil
	}
	if runtime.GOOS == "windows" { // where a backslash escapes nothing
		command = strings.ReplaceAll(command, `\`, `\\`)
	}
	return shell.Fields(command, nil)
}

// withLine adds the arguments that open a line to an editor's command.
func withLine(command []string, at trace.Location) []string {
	file, line := at.File, strconv.Itoa(max(1, at.Line))
	if !filepath.IsAbs(file) { // so that it cannot be taken for an option
		file = "." + string(filepath.Separator) + file
	}
	program := strings.ToLower(filepath.Base(command[0]))
	switch strings.TrimSuffix(program, filepath.Ext(program)) {
	case "code", "code-insiders", "codium", "cursor":
		return append(command, "--goto", file+":"+line)
	case "subl", "sublime_text", "zed", "hx", "helix":
		return append(command, file+":"+line)
	case "kate", "mate", "idea", "pycharm":
		return append(command, "--line", line, file)
	case "notepad++":
		return append(command, "-n"+line, file)
	case "notepad", "open", "xdg-open", "ed":
		return append(command, file)
	}
	return append(command, "+"+line, file)
}

// An editor is the tea.ExecCommand that has the terminal and its Ctrl-C for a while.
type editor struct {
	ctx context.Context
	cmd *exec.Cmd
}

// editorGrace is how long an editor has to keep what is unsaved, once a signal has come.
const editorGrace = 5 * time.Second

func newEditor(ctx context.Context, command []string) editor {
	cmd := exec.CommandContext(ctx, command[0], command[1:]...)
	cmd.WaitDelay = editorGrace
	cmd.Cancel = func() error {
		if caught, ok := signals.Of(ctx); ok {
			return cmd.Process.Signal(caught.Signal)
		}
		return cmd.Process.Signal(os.Interrupt)
	}
	return editor{ctx, cmd}
}

func (e editor) Run() error            { return signals.LendKeyboard(e.ctx, e.cmd.Run) }
func (e editor) SetStdin(r io.Reader)  { e.cmd.Stdin = r }
func (e editor) SetStdout(w io.Writer) { e.cmd.Stdout = w }
func (e editor) SetStderr(w io.Writer) { e.cmd.Stderr = w }
