package ui

import (
	"bytes"
	"compress/gzip"
	"encoding/base64"
	"encoding/xml"
	"errors"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"edgewise/internal/replaytest"
	"edgewise/trace"
)

func replay(tb testing.TB, data []byte, width, height int) (driver, error) {
	tb.Helper()
	r, annotations, err := trace.Read("r", bytes.NewReader(data))
	if err != nil {
		return driver{}, err
	}
	session := newSession(tb, "S -> 'a'", r.Summary().Sentence.Text)
	session.Recording, session.Bookmarks = r, annotations.Bookmarks
	return drive(tb, session, width, height), nil
}

func saved(tb testing.TB, d driver, name string) []byte {
	tb.Helper()
	path := filepath.Join(tb.TempDir(), name)
	d.await(nil, d.runCommand("save "+path))
	data, err := os.ReadFile(path)
	if err != nil {
		tb.Fatal(err, d.screen())
	}
	return data
}

func withoutHeader(screen string) string { return screen[strings.Index(screen, "\n")+1:] }

func TestAReplayLooksLikeTheParse(t *testing.T) {
	for _, s := range screens {
		if s.sentence == "" || s.width < 80 {
			continue
		}
		live := open(t, s.grammar, s.sentence, 140, 45).press("right", "a", "a note", "enter")
		stored, err := replay(t, saved(t, live, "r.gz"), 140, 45)
		if err != nil {
			t.Fatal(err)
		}
		stored.rewind()
		same := func(keys ...string) {
			if a, b := live.press(keys...).screen(), stored.press(keys...).screen(); withoutHeader(a) != withoutHeader(b) {
				t.Fatalf("%s, after %q:\n%s\n%s", s.name, keys, a, b)
			}
		}
		same("g", "right")
		stored.shows("◆ a note")
		for n := 2; n <= live.scene.Summary.Steps; n += 1 + live.scene.Summary.Steps/25 {
			same(":"+strconv.Itoa(n), "enter")
		}
		same("]", "]", "7")
		same("P")
		same("g", "/", "clash", "enter", "i", "right")
	}
}

// The file was written by version 1 of the format, and must never be written again.
func versionOne(tb testing.TB) []byte {
	tb.Helper()
	data, err := os.ReadFile(filepath.Join("..", "testdata", "recordings", "version-1.ewr"))
	if err != nil {
		tb.Fatal(err)
	}
	return data
}

func TestVersionOneStillOpens(t *testing.T) {
	d, err := replay(t, versionOne(t), 80, 24)
	if err != nil {
		t.Fatal(err)
	}
	d.shows("1 reading").press("f").shows("NUM pl", "✗").press("]").shows("reading 1").press("'").shows("Step 2: the first edge")
}

func TestACutOffFileOfVersionOneOpensAsFarAsItGoes(t *testing.T) {
	var compressed bytes.Buffer
	w := gzip.NewWriter(&compressed)
	if _, err := w.Write(versionOne(t)); err != nil || w.Close() != nil {
		t.Fatal(err)
	}
	for _, data := range [][]byte{versionOne(t), compressed.Bytes()} {
		opened := 0
		for length := len(data) - 30; length > 0; length -= len(data) / 40 {
			if d, err := replay(t, data[:length], 80, 24); err == nil {
				opened++
				d.shows("cut off").press("G", "]", "5").screen()
			} else if !strings.Contains(err.Error(), "cut off") && length > 100 {
				t.Errorf("%d bytes: %v", length, err)
			}
		}
		if opened < 10 {
			t.Errorf("only %d of the cuts open", opened)
		}
	}
}

// FuzzRecording changes a file of version 1 as it is, and one of version 2 behind its checksum.
func FuzzRecording(f *testing.F) {
	f.Add(versionOne(f))
	for _, grammar := range []string{"S[F=?x] -> A[F=?x]\nA[F=[B=1]] -> 'a'", "S[F=?x] -> A[F=?x]\nA[F=(a, [B=1])] -> 'a'", "pattern S {(N), (0), (h)}\nwords N: a # >"} {
		f.Add(replaytest.Unpack(f, saved(f, open(f, grammar, "a", 80, 24), "r")))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		if !bytes.HasPrefix(data, []byte(`{"format"`)) {
			data = replaytest.Pack(data)
		}
		if d, err := replay(t, data, 140, 45); err == nil {
			for _, key := range strings.Split("l l l l l l l i l O n m v 4 7 ] 9 P G", " ") {
				d.press(key).screen()
			}
		}
	})
}

func TestExportsGoToTheClipboardOrAFile(t *testing.T) {
	d := open(t, "first-steps", "the dog barked", 80, 24).press("]")
	var terminal strings.Builder
	d.terminal = &terminal
	d.press("E", "brackets", "enter").shows("clipboard")
	const tree = "(S (NP (Det the) (Nom (N dog))) (VP (IV barked)))\n"
	if want := "\x1b]52;c;" + base64.StdEncoding.EncodeToString([]byte(tree)) + "\a"; terminal.String() != want {
		t.Errorf("the terminal got %q, want %q", &terminal, want)
	}
	path := filepath.Join(t.TempDir(), "tree.svg")
	d.runCommand("export svg " + path)
	if data, err := os.ReadFile(path); err != nil || xml.Unmarshal(data, new(struct{})) != nil || !bytes.Contains(data, []byte(">barked<")) {
		t.Errorf("the file has %q, %v", data, err)
	}
}

func TestAFileIsReplacedOnlyOnRequest(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := errors.Join(os.WriteFile("g.cfg", []byte("S -> 'a'"), 0o666), os.WriteFile("old", nil, 0o666)); err != nil {
		t.Fatal(err)
	}
	d := open(t, "g.cfg", "a", 80, 24).press("]")
	d.press(":save! g.cfg", "enter").shows("a file of the grammar")
	d.press(":export brackets old", "enter").shows("type :export! brackets old")
	d.press(":export! brackets old", "enter").shows("Written to old")
}

func TestBookmarksReturnWithTheirParse(t *testing.T) {
	d := open(t, "agreement", "this dogs bark", 80, 24).press("f", "a", "mine", "enter")
	d.press("S").shows("bookmarks stay").press("'").shows("no bookmark").press("S", "S", "S", "'").shows("Step 21: mine")
}
