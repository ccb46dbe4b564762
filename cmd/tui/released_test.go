package main

import (
	"bytes"
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"
)

// wording has the JSON fields that hold sentences for people. They must stay, and
// stay text, but may be put better.
var wording = []string{"text", "brief", "message", "remark", "remarks", "stopped", "rule"}

// revised matches the bundled grammars that have gained entries, and work their counts of it.
var (
	revised = regexp.MustCompile(`\|turkish-ccg\|`)
	work    = regexp.MustCompile(`"(steps|edges)":\d+`)
)

// The archive has the inputs, and then what the release printed for each command. A
// file's name is the exit status and the arguments, with | between them.
func TestReleasedJSONStays(t *testing.T) {
	archive, err := txtar.ParseFile(filepath.Join("..", "..", "testdata", "released", "json.txtar"))
	if err != nil {
		t.Fatal(err)
	}
	folder := t.TempDir()
	// These bundled grammars have grown since, so the release's own text is read.
	if err := os.CopyFS(folder, os.DirFS(filepath.Join("..", "..", "testdata", "released", "grammars"))); err != nil {
		t.Fatal(err)
	}
	for _, file := range archive.Files {
		status, arguments, isCommand := strings.Cut(file.Name, "|")
		if !isCommand {
			if err := os.WriteFile(filepath.Join(folder, file.Name), file.Data, 0o644); err != nil {
				t.Fatal(err)
			}
			continue
		}
		t.Run(arguments, func(t *testing.T) {
			command := exec.Command("edgewise", append(strings.Split(arguments, "|"), "--format", "json")...)
			command.Dir = folder
			output, err := command.Output()
			if got := strconv.Itoa(command.ProcessState.ExitCode()); got != status {
				t.Fatalf("the exit status is %s, and was %s: %v", got, status, err)
			}
			if arguments == "grammars" { // more may follow those of the release
				output = firstMembers(t, output, bytes.Count(file.Data, []byte(`"name"`)))
			}
			if revised.MatchString(arguments) {
				file.Data, output = work.ReplaceAll(file.Data, []byte(`"$1":0`)), work.ReplaceAll(output, []byte(`"$1":0`))
			}
			staysAsItWas(t, "output", asList(file.Data), asList(output))
		})
	}
}

func firstMembers(t *testing.T, list []byte, count int) []byte {
	t.Helper()
	var members []json.RawMessage
	if err := json.Unmarshal(list, &members); err != nil {
		t.Fatal(err)
	}
	first, _ := json.Marshal(members[:min(count, len(members))]) // they were JSON just now
	return first
}

func asList(lines []byte) json.RawMessage {
	return json.RawMessage("[" + strings.ReplaceAll(strings.TrimSpace(string(lines)), "\n", ",") + "]")
}

// staysAsItWas allows an object to have gained fields.
func staysAsItWas(t *testing.T, path string, was, is json.RawMessage) {
	t.Helper()
	var oldFields, newFields map[string]json.RawMessage
	var oldMembers, newMembers []json.RawMessage
	switch {
	case len(is) == 0:
		t.Errorf("%s is gone", path)
	case was[0] == '{' && json.Unmarshal(was, &oldFields) == nil && json.Unmarshal(is, &newFields) == nil:
		for name, old := range oldFields {
			if now := newFields[name]; !slices.Contains(wording, name) || len(now) == 0 || now[0] != old[0] {
				staysAsItWas(t, path+"."+name, old, now)
			}
		}
	case was[0] == '[' && json.Unmarshal(was, &oldMembers) == nil && json.Unmarshal(is, &newMembers) == nil && len(oldMembers) == len(newMembers):
		for i := range oldMembers {
			staysAsItWas(t, path+"."+strconv.Itoa(i), oldMembers[i], newMembers[i])
		}
	case !bytes.Equal(was, is):
		t.Errorf("%s is %s, and was %s", path, is, was)
	}
}
