package suite

import (
	"path/filepath"
	"slices"
	"strings"

	"edgewise/engine/internal/brackets"
	"edgewise/engine/internal/grammar"
	"edgewise/engine/internal/source"
	"edgewise/engine/internal/view"
)

// treebankExtensions are those of files that hold nothing but trees.
var treebankExtensions = []string{".mrg", ".prd", ".psd", ".ptb", ".penn", ".tree", ".trees"}

// readTrees makes an item of each tree, or reports that the file has sentences instead. Those
// may begin with a bracket too, so only its name makes a file with errors one of trees.
func readTrees(file *source.File, problems *source.Problems) (items []Item, ok bool) {
	isTreebank := slices.Contains(treebankExtensions, strings.ToLower(filepath.Ext(file.Name)))
	if !isTreebank && !brackets.LooksLikeTrees(file) {
		return nil, false
	}
	if !isTreebank {
		problems = &source.Problems{Set: problems.Set}
	}
	for _, tree := range brackets.Read(file, problems) {
		written := file.Text[tree.Pos-file.Pos(0) : tree.End-file.Pos(0)]
		items = append(items, Item{Sentence: tree.Simplified().Sentence(), Source: problems.Set.Location(tree.Pos), Tree: tree, Written: written})
	}
	return items, isTreebank || items != nil
}

// AllUnmet is Unmet with the item's tree, if it has one.
func (it Item) AllUnmet(r *view.Recording) []string {
	unmet := it.Unmet(r)
	if it.Tree != nil && !it.Tree.IsAmong(r) {
		unmet = append(unmet, "The tree is not among the readings.")
	}
	return unmet
}

// For returns the item with its tree, if it has one, in the terms of a grammar.
func (it Item) For(g *grammar.Grammar) Item {
	switch {
	case it.Tree == nil:
	case it.Tree.IsSentenceOf(g):
		it.Sentence, it.Tree, it.Written = strings.Join(strings.Fields(it.Written), " "), nil, ""
	default:
		it.Tree = it.Tree.For(g)
		it.Sentence = it.Tree.Sentence()
	}
	return it
}
