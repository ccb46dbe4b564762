package lsp

import (
	"context"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"edgewise/engine"
	"edgewise/internal/outline"
)

// A project is a grammar as it was loaded from a snapshot, or failed to.
type project struct {
	// root is the path that it was loaded by.
	root   string
	inputs inputs
	// Of these, only one is not nil.
	grammar *engine.Grammar
	err     error
	// outline is nil if no grammar was there.
	outline *outline.Outline
	files   map[fileID]*outline.File
	// lastGood is the outline of the latest version without errors, or nil.
	lastGood *outline.Outline
	problems func() []engine.Problem
}

func loadProject(ctx context.Context, s *snapshot, root string) *project {
	p := &project{root: root, files: map[fileID]*outline.File{}}
	files := newReader(ctx, s)
	p.err = safely(func() (err error) {
		p.grammar, err = engine.Load(engine.Source{Name: root, FS: files}, engine.LoadOptions{})
		p.outline = engine.Outline(p.grammar, err)
		return err
	})
	p.inputs = files.finish()
	p.problems = sync.OnceValue(func() []engine.Problem {
		if p.err != nil {
			return engine.Problems(p.err)
		}
		return p.grammar.Check()
	})
	if p.outline != nil {
		for _, f := range p.outline.Files {
			p.files[idOf(f.Name)] = f
		}
	}
	return p
}

// includes reports whether a file is one of the project's, and not its first.
func (p *project) includes(id fileID) bool {
	return p.files[id] != nil && p.files[id] != p.outline.Files[0]
}

// shorten leaves the grammar's folder out of the paths in a message.
func (p *project) shorten(message string) string {
	folder := filepath.Dir(p.root)
	if filepath.Dir(folder) == folder {
		return message
	}
	return strings.ReplaceAll(message, folder+string(filepath.Separator), "")
}

// distinct lists each project once, in the order of their roots.
func distinct(projects map[fileID]*project) []*project {
	list := slices.SortedFunc(maps.Values(projects), func(a, b *project) int { return strings.Compare(a.root, b.root) })
	return slices.Compact(list)
}

// A finder finds the grammar that each open document belongs to.
type finder struct {
	includers includers
	// known has the projects that have been loaded, by their roots, and used those that
	// this round has asked for.
	known, used map[string]*project
}

// projects has none for a suite whose grammar cannot be found.
func (f *finder) projects(r *round) map[fileID]*project {
	if f.known == nil {
		f.known = map[string]*project{}
	}
	f.used = map[string]*project{}
	f.includers.refresh(r)
	projects := map[fileID]*project{}
	ids := slices.Sorted(maps.Keys(r.open))
	for _, id := range ids {
		if path := r.open[id].uri.path(); !isSuite(path) {
			projects[id] = f.ofGrammarFile(r, path, distinct(projects))
		}
	}
	for _, id := range ids {
		if path := r.open[id].uri.path(); isSuite(path) {
			if p := f.ofSuite(r, path, distinct(projects)); p != nil {
				projects[id] = p
			}
		}
	}
	if r.ctx.Err() == nil {
		f.known = f.used
	}
	return projects
}

// load returns the project with a root, and reads it again only if its files have changed.
func (f *finder) load(r *round, root string) *project {
	if p := f.used[root]; p != nil {
		return p
	}
	old := f.known[root]
	p := old
	if old == nil || !old.inputs.areCurrent(r.snapshot) {
		p = loadProject(r.ctx, r.snapshot, root)
		if p.err == nil {
			p.lastGood = p.outline
		} else if old != nil {
			p.lastGood = old.lastGood
		}
	}
	if r.ctx.Err() == nil { // or else files may have been withheld
		f.known[root] = p
	}
	f.used[root] = p
	return p
}

// mostFoldersUp is how far above a file its grammar is looked for.
const mostFoldersUp = 3

// ofGrammarFile tries the grammars at hand, the files that may include this one, the
// grammars of earlier rounds, the file itself and, if that is no grammar, the folders above it.
func (f *finder) ofGrammarFile(r *round, path string, atHand []*project) *project {
	id := idOf(path)
	for _, p := range atHand {
		if p.includes(id) {
			return p
		}
	}
	for _, root := range f.includers.of(r, path) {
		if p := f.load(r, root); p.files[id] != nil {
			return p
		}
	}
	for _, root := range slices.Sorted(maps.Keys(f.known)) {
		if f.known[root].includes(id) && f.load(r, root).includes(id) {
			return f.used[root]
		}
	}
	own := f.load(r, path)
	folder := filepath.Dir(path)
	for i := 0; i < mostFoldersUp && own.outline == nil && engine.Problems(own.err) == nil; i++ {
		folder = filepath.Dir(folder)
		if p := f.load(r, folder); p.outline != nil {
			return p
		}
	}
	return own
}

const suiteExtension = ".suite"

func isSuite(path string) bool { return strings.EqualFold(filepath.Ext(path), suiteExtension) }

// ofSuite looks where the test command would look for the suite, the other way round.
func (f *finder) ofSuite(r *round, path string, atHand []*project) *project {
	keepsIt := func(p *project) bool {
		return p.grammar != nil && slices.ContainsFunc(p.grammar.SuitePaths(), func(kept string) bool { return idOf(kept) == idOf(path) })
	}
	stem, folder := path[:len(path)-len(suiteExtension)], filepath.Dir(path)
	roots := []string{stem}
	entries, _ := os.ReadDir(folder) // what could be listed will do
	for _, entry := range entries {
		if name := filepath.Join(folder, entry.Name()); name != path && strings.TrimSuffix(name, filepath.Ext(name)) == stem {
			roots = append(roots, name)
		}
	}
	if filepath.Base(folder) == filepath.Base(stem) {
		roots = append(roots, folder)
	}
	var broken *project
	for _, root := range roots {
		// A grammar that is a folder is at hand under the name of one of its files.
		if i := slices.IndexFunc(atHand, func(p *project) bool { return p.root == root || keepsIt(p) }); i >= 0 {
			return atHand[i]
		}
		if p := f.load(r, root); p.grammar != nil {
			return p
		} else if p.outline != nil && broken == nil {
			broken = p
		}
	}
	return broken
}
