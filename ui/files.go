package ui

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"edgewise/internal/whole"
)

// destination returns the path of a file that a command is to write. It replaces one
// only if the command's name ends in "!", and never one of the grammar.
func (m *model) destination(command, file string) (string, error) {
	path := file
	if home, err := os.UserHomeDir(); err == nil && strings.HasPrefix(file, "~/") {
		path = filepath.Join(home, file[2:])
	}
	if old, _ := os.Stat(path); old == nil || !old.Mode().IsRegular() { // writing will report any fault
		return path, nil
	}
	if err := whole.SpareGrammar(file, path, m.summary.Files); err != nil {
		return "", err
	}
	if !m.replacing {
		return "", fmt.Errorf("%s is there already; to replace it, type :%s %[1]s", file, command)
	}
	return path, nil
}
