package lsp

import (
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// Includers guess which files include another, by the lines that have both that word and
// its name. Only loading can tell for sure.
type includers struct {
	// saved has the lines with the word of each saved file that has been looked at, by
	// its folder and its path.
	saved map[string]map[string]string
	// spent counts the bytes of those files.
	spent int64
	// workspace lists the folders within those of the editor.
	workspace []string
	// open is like saved, for the open documents.
	open map[*text]string
}

const (
	includeWord = "include"
	// These bound the search, as the workspace may be a whole home folder.
	mostFolders = 200
	mostBytes   = 32 << 20
	// leastCost is what a file counts as, however small.
	leastCost       = 4 << 10
	largestIncluder = 2 << 20
	mostIncluders   = 8
)

// refresh forgets what a round may have outdated.
func (in *includers) refresh(r *round) {
	if in.saved == nil || !r.followsTyping {
		in.saved, in.spent, in.workspace = map[string]map[string]string{}, 0, subfolders(r.folders)
	}
	open := map[*text]string{}
	for _, d := range r.open {
		lines, known := in.open[d.text]
		if !known {
			lines = includeLines(d.text.content)
		}
		open[d.text] = lines
	}
	in.open = open
}

// subfolders lists some folders and those within them, the nearest first.
func subfolders(tops []string) []string {
	all := slices.Clone(tops)
	for i := 0; i < len(all); i++ {
		entries, _ := os.ReadDir(all[i]) // what could be listed will do
		for _, entry := range entries {
			if entry.IsDir() && !isHidden(entry) && len(all) < mostFolders {
				all = append(all, filepath.Join(all[i], entry.Name()))
			}
		}
	}
	return all
}

// isHidden is true of an editor's backups too.
func isHidden(entry fs.DirEntry) bool {
	name := entry.Name()
	return strings.ContainsAny(name[:1], ".#") || strings.HasSuffix(name, "~") || slices.Contains([]string{".bak", ".orig"}, filepath.Ext(name))
}

// includeLines keeps those where the word has at most some marks before it.
func includeLines(content string) string {
	if !strings.Contains(content, includeWord) {
		return ""
	}
	var kept strings.Builder
	for line := range strings.Lines(content) {
		if strings.HasPrefix(strings.TrimLeft(line, " \t%:-"+byteOrderMark), includeWord) {
			kept.WriteString(line)
		}
	}
	return kept.String()
}

func (in *includers) savedIn(folder string) map[string]string {
	if files, known := in.saved[folder]; known {
		return files
	}
	files := map[string]string{}
	entries, _ := os.ReadDir(folder)
	for _, entry := range entries {
		if in.spent > mostBytes {
			break
		}
		path := filepath.Join(folder, entry.Name())
		if info, err := os.Stat(path); err == nil && info.Size() <= largestIncluder && !isHidden(entry) {
			in.spent += max(info.Size(), leastCost)
			if lines := includeLines(savedText(path)); lines != "" {
				files[path] = lines
			}
		}
	}
	in.saved[folder] = files
	return files
}

// direct lists the files that seem to include one: those that are open, and then those
// in its folder, above that, and in the workspace.
func (in *includers) direct(r *round, path string) (found []string) {
	name := filepath.Base(path)
	for _, d := range r.open {
		if strings.Contains(in.open[d.text], name) {
			found = append(found, d.uri.path())
		}
	}
	slices.Sort(found)
	var folders []string
	for folder := path; len(folders) < mostFoldersUp && filepath.IsAbs(path); {
		folder = filepath.Dir(folder)
		folders = append(folders, folder)
	}
	for _, folder := range append(folders, in.workspace...) {
		first := len(found)
		for other, lines := range in.savedIn(folder) {
			if strings.Contains(lines, name) && r.version(other).open == nil {
				found = append(found, other)
			}
		}
		slices.Sort(found[first:])
	}
	return found
}

// of lists the files that seem to include one, directly or not. Each comes after those
// that seem to include it in turn.
func (in *includers) of(r *round, path string) (roots []string) {
	seen := map[string]bool{path: true}
	var climb func(path string)
	climb = func(path string) {
		for _, includer := range in.direct(r, path) {
			if !seen[includer] && len(seen) <= mostIncluders {
				seen[includer] = true
				climb(includer)
				roots = append(roots, includer)
			}
		}
	}
	climb(path)
	return roots
}
