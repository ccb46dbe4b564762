package source

import (
	"io"
	"io/fs"
	"path/filepath"
	"strings"
)

// Overlay returns an opener that has texts in the place of some files. They are decoded
// already, and are read as they are whatever encoding is asked for.
func Overlay(open Opener, texts map[string]string) Opener {
	clean := make(map[string]string, len(texts))
	for name, text := range texts {
		clean[filepath.Clean(name)] = text
	}
	return func(name string) (fs.File, error) {
		file, err := open(name)
		text, isOverlaid := clean[filepath.Clean(name)]
		if err != nil || !isOverlaid {
			return file, err
		}
		const byteOrderMark = "\ufeff"
		return overlaid{file, io.MultiReader(strings.NewReader(byteOrderMark), strings.NewReader(text))}, nil
	}
}

// An overlaid is a file with other contents.
type overlaid struct {
	fs.File
	contents io.Reader
}

func (o overlaid) Read(into []byte) (int, error) { return o.contents.Read(into) }
