package ui

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"maps"
	"os"
	"path/filepath"
	"strings"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/ansi"

	"edgewise/internal/whole"
	"edgewise/trace"
	"edgewise/ui/internal/export"
)

// Formats lists the formats that readings can be exported in.
func Formats() []string { return export.Formats() }

// Export writes some readings of a sentence as one document, in one of the Formats.
func Export(format string, readings []trace.Reading, sentence trace.Sentence) (string, error) {
	return export.Write(format, readings, sentence)
}

// exportCommand writes the reading or edge in view to a file or, without one, asks
// the terminal to put it on the clipboard.
func exportCommand(m *model, argument string) tea.Cmd {
	format, file, _ := strings.Cut(argument, " ")
	file = strings.TrimSpace(file)
	reading, isReading := m.scene.CurrentReading()
	if !isReading {
		reading.Tree = m.scene.Tree()
	}
	if reading.Tree == nil {
		return m.complain("No edge or reading is in view. Press ] for a reading.")
	}
	text, err := Export(cmp.Or(format, Formats()[0]), []trace.Reading{reading}, m.scene.Summary.Sentence)
	if err != nil {
		return m.complain("%v", err)
	}
	if file == "" {
		if _, err := io.WriteString(m.terminal, ansi.SetSystemClipboard(text)); err != nil {
			return m.complain("%v", err)
		}
		return m.say("Sent to the clipboard, if the terminal allows that (OSC 52).")
	}
	path, err := destination(m, "export! "+format, file)
	if err == nil {
		err = whole.WriteText(path, text)
	}
	if err != nil {
		return m.complain("%v", err)
	}
	return m.say("Written to %s.", path)
}

// saveCommand parses again for the file's sake, as a live recording is for one
// goroutine only.
func saveCommand(m *model, file string) tea.Cmd {
	if file == "" {
		return m.complain("Name a file, as in :save clash.ewr")
	}
	path, err := destination(m, "save!", file)
	if err != nil {
		return m.complain("%v", err)
	}
	request, parser, rec := m.session.Request.whole(), m.session.Parser, m.scene.Rec
	annotations := trace.Annotations{
		Start:     m.session.Start,
		Switches:  request.Switches,
		Bookmarks: maps.Clone(m.scene.Bookmarks.Notes),
	}
	if request.Generate {
		annotations.Goal = request.Sentence
	}
	_, isLive := rec.(trace.Comparer)
	writing := &m.writing
	return m.start(&job{request: m.session.Request, doing: "Saving", isSave: true}, func(ctx context.Context) (outcome, error) {
		writing.Lock()
		defer writing.Unlock()
		err := ctx.Err()
		if isLive && err == nil {
			rec, err = parser.Parse(ctx, request, nil)
		}
		if err == nil {
			err = whole.Write(path, func(w io.Writer) error { return trace.Write(ctx, w, rec, annotations) })
		}
		return func(m *model) tea.Cmd { return m.say("Saved. Open it with: edgewise replay %s", path) }, err
	})
}

// destination returns the path of a file that a command is to write. It replaces one
// only if the command's name ends in "!", and never one of the grammar.
func destination(m *model, command, file string) (string, error) {
	path := file
	if home, err := os.UserHomeDir(); err == nil && strings.HasPrefix(file, "~/") {
		path = filepath.Join(home, strings.TrimPrefix(file, "~/"))
	}
	if old, _ := os.Stat(path); old == nil || !old.Mode().IsRegular() { // writing will report any fault
		return path, nil
	}
	if err := whole.SpareGrammar(file, path, m.scene.Summary.Files); err != nil {
		return "", err
	}
	if !m.replacing {
		return "", fmt.Errorf("%s is there already; to replace it, type :%s %[1]s", file, command)
	}
	return path, nil
}
