package grammar

import "edgewise/engine/internal/fs"

// SEMNames are the spellings of SEM, the likeliest first.
var SEMNames = [...]string{"SEM", "Sem", "sem"}

// SEM returns the value of the feature in which NLTK's grammars keep a category's
// meaning, or fs.None.
func (g *Grammar) SEM(h *fs.Heap, category fs.Ref) fs.Ref {
	for _, name := range SEMNames {
		if f, ok := g.Symbols.LookUp(name); ok && h.Get(category, f) != fs.None {
			return h.Get(category, f)
		}
	}
	return fs.None
}

// HasOnlyWords reports whether no daughter of a rule is a category.
func (g *Grammar) HasOnlyWords(r *Rule) bool {
	for _, item := range g.Daughters(r) {
		if !item.Next.IsWord() {
			return false
		}
	}
	return true
}
