package ui

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"edgewise/trace"
)

func TestTheEditorIsFoundAndGetsItsLine(t *testing.T) {
	home := t.TempDir()
	spaced := filepath.Join(home, "Kim's editor.exe")
	if err := os.WriteFile(spaced, nil, 0o777); err != nil {
		t.Fatal(err)
	}
	t.Setenv("HOME", home)
	t.Setenv("PATH", "")
	for _, c := range []struct{ visual, editor, want string }{
		{"", "vim", "vim|+12|./-g.cfg"},
		{"code -w", "vim", "code|-w|--goto|./-g.cfg:12"},
		{" ", `"/opt/Sublime Text/subl" --wait`, "/opt/Sublime Text/subl|--wait|./-g.cfg:12"},
		{`emacsclient -a '' -c`, "", "emacsclient|-a||-c|+12|./-g.cfg"},
		{`"$HOME/kate" -b`, "", home + "/kate|-b|--line|12|./-g.cfg"},
		{spaced, "", spaced + "|+12|./-g.cfg"},
		{`vim "-c`, "nano", `$VISUAL is vim "-c, which cannot be read`},
		{"", "$(touch x)", "$EDITOR is $(touch x), which cannot be read"},
		{"", "", "none"},
	} {
		t.Setenv("VISUAL", c.visual)
		t.Setenv("EDITOR", c.editor)
		got := "none"
		if command, err := findEditor(); err != nil {
			got, _, _ = strings.Cut(err.Error(), " as a command")
		} else if command != nil {
			got = strings.Join(withLine(command, trace.Location{File: "-g.cfg", Line: 12}), "|")
		}
		if filepath.ToSlash(got) != filepath.ToSlash(c.want) {
			t.Errorf("VISUAL=%s EDITOR=%s: got %s, want %s", c.visual, c.editor, got, c.want)
		}
	}
}
