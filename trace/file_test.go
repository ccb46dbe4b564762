package trace_test

import (
	"bytes"
	"compress/gzip"
	"context"
	"crypto/sha256"
	"errors"
	"flag"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"edgewise/internal/replaytest"
	"edgewise/trace"
)

var recordings = filepath.Join("..", "testdata", "recordings")

func fixture(tb testing.TB, name string) []byte {
	tb.Helper()
	data, err := os.ReadFile(filepath.Join(recordings, name))
	if err != nil {
		tb.Fatal(err)
	}
	return data
}

func open(t *testing.T, data []byte) (trace.Recording, trace.Annotations) {
	t.Helper()
	r, annotations, err := trace.Read("r", bytes.NewReader(data))
	if err != nil {
		t.Fatal(err)
	}
	return r, annotations
}

// digest sums up all that can be seen of a recording.
func digest(r trace.Recording, annotations trace.Annotations) string {
	sum := sha256.New()
	for view := range replaytest.Views(r, 1+2*(r.Summary().Steps/60)) {
		_, _ = fmt.Fprintln(sum, view)
	}
	for n := range r.Summary().Steps {
		count, known := r.CountAt(n)
		_, _ = fmt.Fprintln(sum, known && count.Infinite(), replaytest.Dump(count))
	}
	_, _ = fmt.Fprintln(sum, replaytest.Dump(annotations))
	return fmt.Sprintf("%x", sum.Sum(nil)[:12])
}

// Neither the files nor their digests may ever be written again. If this fails, a file that
// someone has saved no longer shows what it did. Only a field that is renamed in Go, which
// the digests have by name, excuses that.
func TestStoredRecordingsOpenWhole(t *testing.T) {
	paths, err := filepath.Glob(filepath.Join(recordings, "version-*"))
	if err != nil || len(paths) < 16 {
		t.Fatal(paths, err)
	}
	digests := strings.Fields(string(fixture(t, "digests.txt")))
	for _, path := range paths {
		name := filepath.Base(path)
		got := digest(open(t, fixture(t, name)))
		if i := slices.Index(digests, name); i < 0 || digests[i+1] != got {
			t.Errorf("digests.txt lacks: %s %s", name, got)
		}
	}
}

func TestAReplayCanBeSavedAgain(t *testing.T) {
	for _, name := range []string{"version-1.ewr", "version-1-lfg.ewr.gz", "version-1-valency.ewr.gz", "version-2.ewr"} {
		r, annotations := open(t, fixture(t, name))
		annotations.Bookmarks = map[int]string{3: "a new note"}
		var file bytes.Buffer
		if err := trace.Write(t.Context(), &file, r, annotations); err != nil {
			t.Fatal(err)
		}
		again, kept := open(t, file.Bytes())
		replaytest.Compare(t, r, again, 3)
		if kept.Bookmarks[3] != "a new note" {
			t.Errorf("%s has the bookmarks %v", name, kept.Bookmarks)
		}
	}
}

func gzipped(data []byte) []byte {
	var b bytes.Buffer
	w := gzip.NewWriter(&b)
	_, _ = w.Write(data) // a buffer takes anything
	_ = w.Close()
	return b.Bytes()
}

func TestAFileThatIsCutOffSaysSo(t *testing.T) {
	for _, data := range [][]byte{fixture(t, "version-2.ewr"), gzipped(fixture(t, "version-2.ewr"))} {
		for length := 2; length < len(data); length++ {
			if length > 80 && length < len(data)-20 && length%97 != 0 {
				continue
			}
			if _, _, err := trace.Read("r", bytes.NewReader(data[:length])); err == nil || !strings.Contains(err.Error(), "cut off") {
				t.Errorf("%d of %d bytes give %v", length, len(data), err)
			}
		}
	}
}

func TestADamagedFileSaysSo(t *testing.T) {
	data := fixture(t, "version-2.ewr")
	files := [][]byte{bytes.ReplaceAll(data, []byte("\n"), []byte("\r\n")), append(bytes.Clone(data), "and something after it"...)}
	const gzipHeader = 10 // which has no checksum
	for i := bytes.IndexByte(data, '\n') + 1 + gzipHeader; i < len(data); i += 61 {
		files = append(files, bytes.Clone(data))
		files[len(files)-1][i] ^= 0x14
	}
	for i, file := range files {
		if _, _, err := trace.Read("r", bytes.NewReader(file)); err == nil || !strings.HasPrefix(err.Error(), "r: the recording is") {
			t.Errorf("damage %d gives %v", i, err)
		}
	}
}

func TestOtherFilesAreRefused(t *testing.T) {
	for text, want := range map[string]string{
		"":             "no recording",
		"S -> NP VP\n": "no recording",
		`{"format":"edgewise recording","version":3}` + "\n": "newer",
	} {
		if _, _, err := trace.Read("r", strings.NewReader(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gives %v", text, err)
		}
	}
}

func TestSavingCanBeCancelled(t *testing.T) {
	r, _ := open(t, fixture(t, "version-1.ewr"))
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if err := trace.Write(ctx, io.Discard, r, trace.Annotations{}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

// FuzzRead changes a file behind its checksum, and looks at all of it that opens.
func FuzzRead(f *testing.F) {
	for _, name := range []string{"version-2.ewr", "version-2-pcfg.ewr", "version-2-typed.ewr", "version-2-logic.ewr"} {
		f.Add(replaytest.Unpack(f, fixture(f, name)))
	}
	f.Fuzz(func(_ *testing.T, body []byte) { lookAt(body) })
}

// lookAt reports whether a body opens.
func lookAt(body []byte) bool {
	r, _, err := trace.Read("r", bytes.NewReader(replaytest.Pack(body)))
	if err != nil {
		return false
	}
	for n := 1; n <= r.Summary().Steps; n++ {
		r.Describe(n)
		if u := r.Unification(n); u != nil {
			_ = u.Result.String()
		}
	}
	for id := trace.EdgeID(1); int(id) <= r.Summary().Edges; id++ {
		r.Has(id, []string{"NUM"}, "sg")
		for derivation := range r.Derivations(id) {
			_ = r.Tree(id, derivation).String()
		}
	}
	if reading, ok := r.Reading(0); ok {
		for _, row := range trace.StoryOf(r, reading) {
			row.Text(r)
		}
	}
	trace.ProfileOf(r)
	trace.StoryOfFailure(r, 0)
	return true
}

var changes = flag.Int("changes", 40, "how many changed files TestChangesBehindTheChecksum tries of each kind")

// Most bytes of a file are text, which a fuzzer is slow to get past. This changes numbers.
func TestChangesBehindTheChecksum(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for _, name := range []string{"version-2.ewr", "version-2-pcfg.ewr", "version-2-logic.ewr"} {
		whole, opened := replaytest.Unpack(t, fixture(t, name)), 0
		for range *changes {
			body := bytes.Clone(whole)
			for changed := 0; changed < 2; {
				if i := random.IntN(len(body)); body[i] < ' ' {
					body[i] = byte(random.IntN(int(body[i]) + 3))
					changed++
				}
			}
			if lookAt(body) {
				opened++
			}
		}
		if opened == 0 || opened == *changes {
			t.Errorf("%s: %d of the changed files open", name, opened)
		}
	}
}
