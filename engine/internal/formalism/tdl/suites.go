package tdl

import "path/filepath"

// Folder implements grammar.Housed.
func (g *Grammar) Folder() string {
	folder := filepath.Dir(g.sources.Files[0].Name)
	if base := filepath.Base(absolute(folder)); base == "ace" || base == "lkb" {
		return filepath.Join(folder, "..")
	}
	return folder
}

// SuitePaths implements suite.Finder. After our own name for a suite come those that
// the Grammar Matrix gives a profile and a list of sentences.
func (g *Grammar) SuitePaths() []string {
	folder := g.Folder()
	name := filepath.Base(absolute(folder)) + ".suite"
	var paths []string
	for _, path := range []string{name, "../" + name, "gold", "tsdb/gold", "test_sentences", "tsdb/skeletons/matrix"} {
		paths = append(paths, filepath.Join(folder, path))
	}
	return paths
}

func absolute(path string) string {
	if whole, err := filepath.Abs(path); err == nil {
		return whole
	}
	return path
}
