package lsp

import (
	"context"
	"errors"
	"io/fs"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing/fstest"
	"unicode/utf8"

	"edgewise/engine"
	"edgewise/internal/whole"
)

// A uri names a document.
type uri string

// path returns the uri itself for a document that is in no file.
func (u uri) path() string {
	parsed, err := url.Parse(string(u))
	if err != nil || parsed.Scheme != "file" {
		return string(u)
	}
	path := parsed.Path
	if parsed.Host != "" && parsed.Host != "localhost" {
		path = "//" + parsed.Host + path
	} else if drive := strings.TrimPrefix(path, "/"); filepath.VolumeName(drive) != "" {
		path = drive
	}
	return filepath.Clean(path)
}

func uriOf(path string) uri {
	slashed := filepath.ToSlash(path)
	if !strings.HasPrefix(slashed, "/") {
		slashed = "/" + slashed
	}
	return uri((&url.URL{Scheme: "file", Path: slashed}).String())
}

// A fileID is the same for all the paths that lead to one file.
type fileID string

func idOf(path string) fileID {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		return fileID(target)
	}
	if folder, err := filepath.EvalSymlinks(filepath.Dir(path)); err == nil { // it is not saved yet
		return fileID(filepath.Join(folder, filepath.Base(path)))
	}
	return fileID(filepath.Clean(path))
}

// A document is one that is open in the editor.
type document struct {
	uri  uri
	text *text
}

// A snapshot is all files at one moment: as the editor has them, or else as they are saved.
type snapshot struct {
	open map[fileID]document
	// folders are those of the editor's workspace.
	folders []string

	lock   sync.Mutex
	byPath map[string]document
}

func newSnapshot(open map[fileID]document, folders []string) *snapshot {
	return &snapshot{open: open, folders: folders, byPath: map[string]document{}}
}

// document returns the file at a path, open or not. One that cannot be read is empty.
func (s *snapshot) document(path string) document {
	s.lock.Lock()
	defer s.lock.Unlock()
	d, found := s.byPath[path]
	if found {
		return d
	}
	if d, found = s.open[idOf(path)]; !found {
		d = document{uriOf(path), newText(savedText(path))}
	}
	s.byPath[path] = d
	return d
}

func savedText(path string) string {
	if !isFile(path) {
		return ""
	}
	if data, err := os.ReadFile(path); err == nil && utf8.Valid(data) && !strings.Contains(string(data), "\x00") {
		return strings.TrimPrefix(string(data), byteOrderMark) // as editors do
	}
	decoded, _ := engine.ReadText(engine.Source{Name: path})
	return decoded
}

func isFile(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Mode().IsRegular()
}

// A version tells whether a file has changed. Both parts are nil for one that is not there.
type version struct {
	open  *text
	saved fs.FileInfo
}

func (s *snapshot) version(path string) version {
	if d, isOpen := s.open[idOf(path)]; isOpen {
		return version{open: d.text}
	}
	info, _ := os.Stat(path) // loading will say why a file cannot be had
	return version{saved: info}
}

// inputs has the version of each file that some work has asked for.
type inputs map[string]version

func (in inputs) areCurrent(s *snapshot) bool {
	for path, then := range in {
		now := s.version(path)
		if now.open != then.open || !whole.IsUnchanged(then.saved, now.saved) {
			return false
		}
	}
	return true
}

var errNoFile = errors.New("this is a device or a pipe, and no file")

// A reader is the fs.FS through which the engine sees a snapshot. It takes the system's
// paths, and notes what is read. Once the context ends it opens nothing, which cuts short a
// load that nobody wants any more.
type reader struct {
	snapshot *snapshot

	lock   sync.Mutex
	ctx    context.Context
	inputs inputs
}

func newReader(ctx context.Context, s *snapshot) *reader {
	return &reader{snapshot: s, ctx: ctx, inputs: inputs{}}
}

// Open implements fs.FS.
func (r *reader) Open(name string) (fs.File, error) {
	r.lock.Lock()
	defer r.lock.Unlock()
	if err := r.ctx.Err(); err != nil {
		return nil, err
	}
	path := filepath.FromSlash(name)
	v := r.snapshot.version(path)
	if r.inputs != nil {
		r.inputs[path] = v
	}
	switch {
	case v.open != nil:
		return fstest.MapFS{"file": {Data: []byte(v.open.content)}}.Open("file")
	case v.saved != nil && !v.saved.IsDir() && !v.saved.Mode().IsRegular(): // a pipe might never end
		return nil, &fs.PathError{Op: "open", Path: path, Err: errNoFile}
	}
	return os.Open(path)
}

// finish returns what has been read. The engine may read it again later, to try a mend.
func (r *reader) finish() inputs {
	r.lock.Lock()
	defer r.lock.Unlock()
	read := r.inputs
	r.ctx, r.inputs = context.WithoutCancel(r.ctx), nil
	return read
}
