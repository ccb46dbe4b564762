// Package whole writes a file whole or not at all.
package whole

import (
	"bufio"
	"cmp"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"edgewise/trace"
)

// Write gives the file its name only once all of it is written. A name that ends
// in .gz is compressed.
func Write(path string, write func(io.Writer) error) (err error) {
	defer func() {
		if cause, ok := errors.AsType[*fs.PathError](err); ok {
			err = fmt.Errorf("%s: %w", path, cause.Err)
		}
	}()
	if target, err := filepath.EvalSymlinks(path); err == nil {
		if info, err := os.Stat(target); err == nil && !info.Mode().IsRegular() { // such as a pipe
			return fill(target, path, 0, write)
		}
		path = target
	}
	partial := fmt.Sprintf("%s.%d.partial", path, os.Getpid())
	if err = fill(partial, path, os.O_CREATE|os.O_TRUNC, write); err == nil {
		err = os.Rename(partial, path)
	}
	if err != nil {
		_ = os.Remove(partial) // it may never have been made
	}
	return err
}

func fill(path, name string, flags int, write func(io.Writer) error) error {
	f, err := os.OpenFile(path, os.O_WRONLY|flags, 0o666)
	if err != nil {
		return err
	}
	buffered := bufio.NewWriterSize(f, 1<<16)
	if strings.HasSuffix(name, ".gz") {
		compressed := gzip.NewWriter(buffered)
		err = cmp.Or(write(compressed), compressed.Close())
	} else {
		err = write(buffered)
	}
	return cmp.Or(err, buffered.Flush(), f.Close())
}

// WriteText is Write for text that is at hand.
func WriteText(path, text string) error {
	return Write(path, func(w io.Writer) error {
		_, err := io.WriteString(w, text)
		return err
	})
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
