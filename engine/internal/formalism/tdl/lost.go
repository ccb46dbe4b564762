package tdl

import (
	"cmp"
	"fmt"
	"slices"

	"edgewise/engine/internal/forest"
	"edgewise/engine/internal/formalism/tdl/mrs"
	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/view"
	"edgewise/internal/prose"
)

// lostRelations says which relations of a tree's words do not reach its MRS, and which
// rule is to blame. It is empty if all do.
func (g *Grammar) lostRelations(p *view.Replay, t *forest.Tree) string {
	s := structure{g, p.Heap}
	relationsOf := func(node *forest.Tree) ([]fs.Ref, bool) { return mrs.RelationsOf(s, s.node(p.Base(node)), g.semantics) }
	kept, _ := relationsOf(t)
	var lost []fs.Ref
	var names []string
	var leavesOpen, drops *forest.Tree
	bottomUp(t, func(node *forest.Tree) {
		own, ends := relationsOf(node)
		if !ends && leavesOpen == nil {
			leavesOpen = node
		}
		for _, daughter := range node.Children {
			if daughter.Rule == 0 {
				continue
			}
			offered, _ := relationsOf(daughter)
			for _, relation := range offered {
				if !slices.Contains(own, relation) && !slices.Contains(kept, relation) && !slices.Contains(lost, relation) {
					lost, names = append(lost, relation), append(names, mrs.Predicate(s, relation))
					drops = cmp.Or(drops, node)
				}
			}
		}
	})
	switch {
	case lost == nil:
		return ""
	case leavesOpen != nil:
		return fmt.Sprintf("%s: %s leaves the end of its list of relations open", prose.List(names, "and"), p.TheRule(leavesOpen.Rule))
	}
	return fmt.Sprintf("%s: %s does not pass up all its daughters' relations", prose.List(names, "and"), p.TheRule(drops.Rule))
}
