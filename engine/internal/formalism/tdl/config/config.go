// Package config finds a TDL grammar's files and settings. It reads ACE's config.tdl
// or, failing that, takes what it can from an LKB script without running any Lisp.
// Either way the settings go by ACE's names.
package config

import (
	"path/filepath"
	"strings"

	"edgewise/engine/internal/formalism/tdl/syntax"
	"edgewise/engine/internal/source"
)

// A Config says how to load a grammar.
type Config struct {
	// Files are the TDL files to read, in order.
	Files []File
	// Pos is the start of the file that named them.
	Pos source.Pos
	// IsScript is true if the settings are the LKB's.
	IsScript bool
	// Settings are in the order in which they were read. A later one replaces an earlier.
	Settings []Setting
}

// A File is the path of a TDL file, with the status of what it defines.
type File struct {
	Word
	Status syntax.Status
}

// A Setting is a name with a value of some words.
type Setting struct {
	Name  string
	Pos   source.Pos
	Words []Word
	// folder is the one that its paths start from.
	folder string
}

// A Word is part of a value, without any quotes.
type Word struct {
	Text string
	Pos  source.Pos
}

// Get returns a setting. It has no words if the grammar lacks it.
func (c *Config) Get(name string) Setting {
	for i := len(c.Settings) - 1; i >= 0; i-- {
		if c.Settings[i].Name == name {
			return c.Settings[i]
		}
	}
	return Setting{Name: name}
}

// Texts returns the words of a setting, or nil if it has none.
func (c *Config) Texts(name string) (texts []string) {
	for _, w := range c.Get(name).Words {
		texts = append(texts, w.Text)
	}
	return texts
}

// Paths returns the words of a setting as the paths of files.
func (s Setting) Paths() []Word {
	paths := make([]Word, len(s.Words))
	for i, w := range s.Words {
		paths[i] = Word{Join(s.folder, w.Text), w.Pos}
	}
	return paths
}

// IsOn reports whether a setting has a value other than no.
func (s Setting) IsOn() bool {
	if len(s.Words) == 0 {
		return false
	}
	switch strings.ToLower(s.Words[0].Text) {
	case "disabled", "no", "false", "nil", "off", "0":
		return false
	}
	return true
}

// Join returns the path of a file that is named from within a folder.
func Join(folder, name string) string {
	if filepath.IsAbs(name) {
		return filepath.Clean(name)
	}
	return filepath.Join(folder, name)
}

// Beside returns the path of a file that is named in another.
func Beside(file, name string) string { return Join(filepath.Dir(file), name) }
