package ui

import (
	"cmp"
	"context"
	"io"
	"maps"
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

// A doneMsg says what a job has done.
type doneMsg struct {
	job  *job
	text string
	err  error
}

// exportCommand writes the reading or edge in view to a file or, without one, asks
// the terminal to put it on the clipboard.
func (m *model) exportCommand(argument string) tea.Cmd {
	format, file, _ := strings.Cut(argument, " ")
	reading := trace.Reading{Tree: m.currentTree()}
	if m.reading != none {
		reading = m.readings[m.reading]
	}
	if reading.Tree == nil {
		return m.complain("No edge or reading is in view. Press ] for a reading.")
	}
	text, err := Export(cmp.Or(format, Formats()[0]), []trace.Reading{reading}, m.summary.Sentence)
	if file = strings.TrimSpace(file); err == nil && file != "" {
		if file, err = m.destination("export! "+format, file); err == nil {
			err = whole.WriteText(file, text)
		}
	} else if err == nil {
		_, err = io.WriteString(m.terminal, ansi.SetSystemClipboard(text))
	}
	switch {
	case err != nil:
		return m.complain("%v", err)
	case file == "":
		return m.say("Sent to the clipboard, if the terminal allows that (OSC 52).")
	}
	return m.say("Written to %s.", file)
}

// saveCommand parses again for the file's sake, as a live recording is for one
// goroutine only.
func (m *model) saveCommand(file string) tea.Cmd {
	if file == "" {
		return m.complain("Name a file. One that ends in .gz is compressed.")
	}
	file, err := m.destination("save!", file)
	if err != nil {
		return m.complain("%v", err)
	}
	request, parser, rec := m.session.Request.whole(), m.session.Parser, m.rec
	annotations := trace.Annotations{Start: m.session.Start, Switches: request.Switches, Bookmarks: maps.Clone(m.bookmarks)}
	if request.Generate {
		annotations.Goal = request.Sentence
	}
	_, isLive := rec.(trace.Comparer)
	return m.start(&job{request: m.session.Request, doing: "Saving"}, func(ctx context.Context, j *job) tea.Msg {
		var err error
		if isLive {
			rec, err = parser.Parse(ctx, request, nil)
		}
		if err == nil {
			err = whole.Write(file, func(w io.Writer) error { return trace.Write(ctx, w, rec, annotations) })
		}
		return doneMsg{j, "Saved. Open it with: edgewise replay " + file, err}
	})
}
