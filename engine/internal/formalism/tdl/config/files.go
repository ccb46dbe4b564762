package config

import (
	"io/fs"
	"path/filepath"
	"slices"
	"strings"

	"edgewise/engine/internal/source"
	"edgewise/internal/lazy"
)

// mostFiles bounds the files of one grammar, in case links make a circle of includes
// look like a chain.
const mostFiles = 1000

// Files reads the files of one grammar into its set of sources.
type Files struct {
	Open     source.Opener
	Encoding string
	Problems *source.Problems
	size     int
}

func (f *Files) stat(path string) fs.FileInfo {
	file, err := f.Open(path)
	if err != nil {
		return nil
	}
	defer func() { _ = file.Close() }() // nothing is lost if closing a read file fails
	info, _ := file.Stat()
	return info
}

// Has reports whether there is a file at a path.
func (f *Files) Has(path string) bool {
	info := f.stat(path)
	return info != nil && !info.IsDir()
}

// list returns the paths of the files in a folder that match a pattern, in order.
func (f *Files) list(folder, pattern string) (paths []string) {
	file, err := f.Open(folder)
	if err != nil {
		return nil
	}
	defer func() { _ = file.Close() }()
	if listable, ok := file.(fs.ReadDirFile); ok {
		entries, _ := listable.ReadDir(-1) // what could be listed will do
		for _, entry := range entries {
			if matches, _ := filepath.Match(pattern, entry.Name()); matches && !entry.IsDir() {
				paths = append(paths, filepath.Join(folder, entry.Name()))
			}
		}
	}
	slices.Sort(paths)
	return paths
}

// Find returns a file that has been read, or nil.
func (f *Files) Find(path string) *source.File {
	files := f.Problems.Set.Files
	if i := slices.IndexFunc(files, func(file *source.File) bool { return file.Name == path }); i >= 0 {
		return files[i]
	}
	return nil
}

// Load reads a file, unless it has been read, and makes it part of the sources.
func (f *Files) Load(path string) (*source.File, error) {
	if file := f.Find(path); file != nil {
		return file, nil
	}
	file, err := f.decode(path)
	if err != nil {
		return nil, err
	}
	if f.size+len(file.Text) > source.MaxSize || len(f.Problems.Set.Files) == mostFiles {
		return nil, errTooLarge
	}
	f.size += len(file.Text)
	f.Problems.Set.Add(file)
	return file, nil
}

// coding matches the comment on a file's first line that names its encoding, as for Emacs.
var coding = lazy.Regexp(`(?i)^\s*;.*\bcoding:\s*([\w.-]+?)(-unix|-dos|-mac)?(;|\s|-\*-|$)`)

// decode follows such a comment where the file is not UTF-8, which any text with more
// than ASCII is too unlikely to be by chance.
func (f *Files) decode(path string) (*source.File, error) {
	file, err := source.Read(f.Open, path, f.Encoding)
	if err != nil || file.Guessed == nil {
		return file, err
	}
	if named := coding.FindStringSubmatch(file.LineAt(0)); named != nil && !strings.HasPrefix(strings.ToLower(named[1]), "utf") {
		if again, err := source.Read(f.Open, path, strings.Replace(strings.ToLower(named[1]), "iso-latin", "latin", 1)); err == nil {
			return again, nil
		}
	}
	file.Guessed = slices.DeleteFunc(file.Guessed, func(line int) bool { return strings.HasPrefix(strings.TrimSpace(file.LineAt(line)), ";") })
	return file, nil
}

// Read is Load for a file that is named somewhere, where any error is reported.
func (f *Files) Read(path Word) *source.File {
	file, err := f.Load(path.Text)
	if err != nil {
		f.Problems.Add(path.Pos, "%v", err)
	}
	return file
}

// WithExtension adds ".tdl" to the path of a TDL file, if that leaves it out.
func (f *Files) WithExtension(path string) string {
	if filepath.Ext(path) == "" || filepath.Ext(path) != ".tdl" && !f.Has(path) {
		return path + ".tdl"
	}
	return path
}

// ReadTDL is Read for a file that is included. It returns nil for one that has been read.
func (f *Files) ReadTDL(path Word) *source.File {
	path.Text = f.WithExtension(path.Text)
	if f.Find(path.Text) != nil {
		return nil
	}
	return f.Read(path)
}
