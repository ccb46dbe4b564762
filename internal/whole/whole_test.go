//go:build unix

package whole

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"strings"
	"syscall"
	"testing"
)

func must(t *testing.T, errs ...error) {
	t.Helper()
	if err := errors.Join(errs...); err != nil {
		t.Fatal(err)
	}
}

func wantText(t *testing.T, path, want string) {
	t.Helper()
	if got, err := os.ReadFile(path); string(got) != want || err != nil {
		t.Errorf("%s has %q, %v; want %q", path, got, err, want)
	}
}

func wantMode(t *testing.T, path string, part, want fs.FileMode) {
	t.Helper()
	info, err := os.Lstat(path)
	must(t, err)
	if info.Mode()&part != want {
		t.Errorf("%s has the mode %v; want %v", path, info.Mode(), want)
	}
}

func TestLinksAreWrittenThrough(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.MkdirAll("far/deep", 0o777), os.Symlink("far/deep", "near"),
		os.Symlink("../target", "far/deep/second"), os.Symlink("near/second", "first"))
	for _, text := range []string{"while it dangles", "and once it does not"} {
		must(t, WriteText("first", text))
		wantText(t, "far/target", text)
		wantMode(t, "first", fs.ModeType, fs.ModeSymlink)
		wantMode(t, "far/deep/second", fs.ModeType, fs.ModeSymlink)
	}
}

func TestAPipeIsWrittenInPlace(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, syscall.Mkfifo("pipe", 0o600), os.Symlink("pipe", "link"))
	for _, name := range []string{"pipe", "link"} {
		written := make(chan error)
		go func() { written <- WriteText(name, "text") }()
		wantText(t, "pipe", "text")
		must(t, <-written)
	}
	wantMode(t, "pipe", fs.ModeType, fs.ModeNamedPipe)
	wantMode(t, "link", fs.ModeType, fs.ModeSymlink)
}

func TestTheModeIsKept(t *testing.T) {
	t.Chdir(t.TempDir())
	name := strings.Repeat("long", 63)
	for _, mode := range []fs.FileMode{0o600, 0o666, 0o755} {
		must(t, os.WriteFile(name, nil, mode), os.Chmod(name, mode), WriteText(name, "text"))
		wantMode(t, name, fs.ModePerm, mode)
	}
}

func TestAFailureLosesNothing(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, WriteText("a", "old"), os.Mkdir("folder", 0o777), os.Symlink("loop", "loop"))
	broken := errors.New("broken")
	if err := Write("a", func(w io.Writer) error { return errors.Join(writerOf("new")(w), broken) }); !errors.Is(err, broken) {
		t.Errorf("got %v", err)
	}
	for _, name := range []string{"folder", "loop", "a/b"} {
		err := WriteFiles(".", map[string]string{"a": "new", name: "new"})
		if err == nil || !strings.HasPrefix(err.Error(), name+": ") {
			t.Errorf("%s: got %v", name, err)
		}
	}
	wantText(t, "a", "old")
	if left, _ := os.ReadDir("."); len(left) != 3 {
		t.Errorf("the folder has %v", left)
	}
}

func TestWriteFilesMakesFolders(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, WriteFiles("new", map[string]string{"a": "1", "inner/b": "2"}))
	wantText(t, "new/a", "1")
	wantText(t, "new/inner/b", "2")
}
