package ui

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"edgewise/trace"
)

// destination returns the path of a file that a command is to write. It replaces one
// only if the command's name ends in "!", and never one of the grammar.
func (m *model) destination(command, file string) (string, error) {
	path := file
	if home, err := os.UserHomeDir(); err == nil && strings.HasPrefix(file, "~/") {
		path = filepath.Join(home, file[2:])
	}
	old, _ := os.Stat(path) // writing will report any fault
	switch isOld := func(f trace.File) bool {
		info, err := os.Stat(f.Name)
		return err == nil && os.SameFile(old, info)
	}; {
	case old == nil || !old.Mode().IsRegular():
	case slices.ContainsFunc(m.summary.Files, isOld):
		return "", fmt.Errorf("%s is a file of the grammar; choose another name", file)
	case !m.replacing:
		return "", fmt.Errorf("%s is there already; to replace it, type :%s %[1]s", file, command)
	}
	return path, nil
}
