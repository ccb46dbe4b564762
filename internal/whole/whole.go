// Package whole writes a file whole or not at all.
//
// The text goes to a new file in the same folder, which takes the name once it is
// complete. In all else it does as a shell's ">" would: it writes through links, even
// dangling ones, keeps the mode, refuses a file that is read-only, and writes devices
// and pipes in place.
package whole

import (
	"bufio"
	"cmp"
	"compress/gzip"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"edgewise/trace"
)

// maxLinks is how many links in a row are followed, as on Linux.
const maxLinks = 40

// Write gives the file its name only once all of it is written. A name that ends
// in .gz is compressed.
func Write(path string, write func(io.Writer) error) error {
	d := draft{name: path}
	defer d.discard()
	if err := d.write(write); err != nil {
		return d.blame(err)
	}
	return d.blame(d.commit())
}

// WriteText is Write for text that is at hand.
func WriteText(path, text string) error { return Write(path, writerOf(text)) }

// WriteFiles writes texts under their paths within a folder, and makes the folders that
// are missing. No file is replaced until all are written.
func WriteFiles(folder string, texts map[string]string) error {
	var drafts []*draft
	for _, name := range slices.Sorted(maps.Keys(texts)) {
		d := &draft{name: filepath.Join(folder, name)}
		defer d.discard()
		if err := os.MkdirAll(filepath.Dir(d.name), 0o777); err != nil {
			return d.blame(err)
		}
		if err := d.write(writerOf(texts[name])); err != nil {
			return d.blame(err)
		}
		drafts = append(drafts, d)
	}
	for _, d := range drafts {
		if err := d.commit(); err != nil {
			return d.blame(err)
		}
	}
	return nil
}

func writerOf(text string) func(io.Writer) error {
	return func(w io.Writer) error {
		_, err := io.WriteString(w, text)
		return err
	}
}

// A draft is a file on its way to a name.
type draft struct {
	// name is as the user gave it, and target is where its links lead.
	name, target string
	// partial has the text meanwhile. It is empty if there is no such file.
	partial string
}

func (d *draft) write(write func(io.Writer) error) error {
	f, err := d.open()
	if err != nil {
		return err
	}
	buffered := bufio.NewWriterSize(f, 1<<16)
	if strings.HasSuffix(d.name, ".gz") {
		compressed := gzip.NewWriter(buffered)
		err = cmp.Or(write(compressed), compressed.Close())
	} else {
		err = write(buffered)
	}
	return cmp.Or(err, buffered.Flush(), f.Close())
}

func (d *draft) open() (*os.File, error) {
	existing, err := os.OpenFile(d.name, os.O_WRONLY, 0)
	if errors.Is(err, fs.ErrNotExist) {
		return d.create(0o666)
	} else if err != nil {
		return nil, err
	}
	info, err := existing.Stat()
	if err == nil && !info.Mode().IsRegular() {
		return existing, nil
	}
	if err := cmp.Or(err, existing.Close()); err != nil {
		return nil, err
	}
	f, err := d.create(info.Mode().Perm())
	if err == nil {
		_ = f.Chmod(info.Mode().Perm()) // this undoes the umask, where the file system has modes
	}
	return f, err
}

func (d *draft) create(mode fs.FileMode) (*os.File, error) {
	d.target = followLinks(d.name)
	folder, _ := filepath.Split(d.target)
	partial := folder + "." + rand.Text() + ".partial"
	f, err := os.OpenFile(partial, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err == nil {
		d.partial = partial
	}
	return f, err
}

// followLinks gives the path at the end of a chain of links, whether or not a file is
// there. It cleans no path, since ".." after a link to a folder is not what it seems.
func followLinks(path string) string {
	for range maxLinks {
		target, err := os.Readlink(path)
		if err != nil {
			break
		}
		if !filepath.IsAbs(target) {
			folder, _ := filepath.Split(path)
			target = folder + target
		}
		path = target
	}
	return path
}

func (d *draft) commit() error {
	if d.partial == "" {
		return nil
	}
	if err := os.Rename(d.partial, d.target); err != nil {
		return err
	}
	d.partial = ""
	return nil
}

func (d *draft) discard() {
	if d.partial != "" {
		_ = os.Remove(d.partial) // the error that led here is the one to tell
	}
}

// blame makes an error of the system name the file as the user did.
func (d *draft) blame(err error) error {
	if cause, ok := errors.AsType[*fs.PathError](err); ok {
		return fmt.Errorf("%s: %w", d.name, cause.Err)
	}
	if cause, ok := errors.AsType[*os.LinkError](err); ok {
		return fmt.Errorf("%s: %w", d.name, cause.Err)
	}
	return err
}

// SpareGrammar returns an error if writing to a path would replace one of the files.
// The name is the path as the user gave it.
func SpareGrammar(name, path string, files []trace.File) error {
	old, _ := os.Stat(path) // writing will report any fault
	for _, f := range files {
		if info, err := os.Stat(f.Name); err == nil && os.SameFile(old, info) {
			return fmt.Errorf("%s is a file of the grammar; choose another name", name)
		}
	}
	return nil
}
