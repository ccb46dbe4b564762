package main

import (
	"bytes"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/spf13/cobra"
)

// A reader follows a page of the manual in a folder of its own.
type reader struct {
	*testing.T
	folder string
}

func newReader(t *testing.T) reader {
	t.Helper()
	if _, err := exec.LookPath("sh"); err != nil {
		t.Skip("the manual's commands need a shell")
	}
	return reader{t, t.TempDir()}
}

// run fails on a status above 1, unless the command only lacks a terminal.
func (r reader) run(line string) string {
	r.Helper()
	cmd := exec.Command("sh", "-c", strings.TrimPrefix(line, "./"))
	var remarks bytes.Buffer
	cmd.Dir, cmd.Stderr = r.folder, &remarks
	out, err := cmd.Output()
	if failure, ok := errors.AsType[*exec.ExitError](err); err != nil && (!ok || failure.ExitCode() > 1) && !strings.Contains(remarks.String(), "needs a terminal") {
		r.Errorf("%s: %v\n%s%s", line, err, out, &remarks)
	}
	return string(out)
}

func (r reader) edit(name string, change func(string) string) {
	r.Helper()
	path := filepath.Join(r.folder, name)
	old, _ := os.ReadFile(path) // a new file is empty
	if err := os.WriteFile(path, []byte(change(string(old))), 0o666); err != nil {
		r.Fatal(err)
	}
}

// follow does what a fenced block shows. A grammar or a text goes at the end of its
// file, a diff changes one line, and in a console's output "…" stands for anything.
func (r reader) follow(kind, name, text string) {
	r.Helper()
	switch kind {
	case "grammar", "text":
		if r.edit(name, func(old string) string { return old + text }); kind == "grammar" {
			r.run("edgewise check " + name + " >&2 || exit 2")
		}
	case "diff":
		before, after, _ := strings.Cut(text[1:], "\n+")
		r.edit(name, func(old string) string { return strings.Replace(old, before+"\n", after, 1) })
	case "sh":
		for _, line := range regexp.MustCompile(`(?m)^(\./)?edgewise\b.*`).FindAllString(text, -1) {
			r.run(line)
		}
	case "console":
		for _, part := range regexp.MustCompile(`(?m)^\$ `).Split(text, -1)[1:] {
			line, want, _ := strings.Cut(part, "\n")
			pattern := strings.NewReplacer("…\n", "(?s:.*)", "…", ".*").Replace(regexp.QuoteMeta(want))
			if got := r.run(line); !regexp.MustCompile("^" + pattern + "$").MatchString(got) {
				r.Errorf("%s prints:\n%s\nand the manual shows:\n%s", line, got, want)
			}
		}
	}
}

func pages(t *testing.T) map[string]string {
	t.Helper()
	paths, err := filepath.Glob(filepath.Join("..", "..", "docs", "*.md"))
	if err != nil || len(paths) == 0 {
		t.Fatal(paths, err)
	}
	all := map[string]string{}
	for _, path := range append(paths, filepath.Join("..", "..", "README.md")) {
		data, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		all[path] = strings.ReplaceAll(string(data), "\r\n", "\n")
	}
	return all
}

// yourOwn makes the files that examples take the reader to have.
func (r reader) yourOwn() {
	for name, text := range map[string]string{"my.fcfg": "S -> 'dogs' 'bark'", "yesterday.fcfg": "S -> 'dogs'", "sentences.txt": "dogs bark", "my.suite": "dogs bark", "trees.mrg": "(S dogs bark)"} {
		r.edit(name, func(string) string { return text })
	}
}

func TestTheManualsGrammarsAndCommandsWork(t *testing.T) {
	for path, page := range pages(t) {
		t.Run(filepath.Base(path), func(t *testing.T) {
			r := newReader(t)
			r.yourOwn()
			for _, block := range regexp.MustCompile("(?ms)^```(\\w*) ?(\\S*)\n(.*?)^```$").FindAllStringSubmatch(page, -1) {
				r.follow(block[1], block[2], block[3])
			}
		})
	}
}

func TestTheManualsLinksLeadSomewhere(t *testing.T) {
	all := pages(t)
	for path, page := range all {
		for _, link := range regexp.MustCompile(`\]\(([\w./-]+\.md)(?:#([\w-]+))?\)`).FindAllStringSubmatch(page, -1) {
			target, found := all[filepath.Join(filepath.Dir(path), link[1])]
			if !found || link[2] != "" && !strings.Contains(strings.ToLower(target), "# "+strings.ReplaceAll(link[2], "-", " ")+"\n") {
				t.Errorf("%s: %s leads nowhere", path, link[0])
			}
		}
	}
}

func TestEveryHelpHasAnExampleThatWorks(t *testing.T) {
	for pending := []*cobra.Command{newRoot(&app{})}; len(pending) > 0; pending = append(pending[1:], pending[0].Commands()...) {
		r, cmd := newReader(t), pending[0]
		if !strings.Contains(r.run(cmd.CommandPath()+" --help"), "Examples:") {
			t.Errorf("%s has no example", cmd.CommandPath())
		}
		r.yourOwn()
		for line := range strings.Lines(cmd.Example) {
			r.run(strings.TrimSpace(line))
		}
	}
}
