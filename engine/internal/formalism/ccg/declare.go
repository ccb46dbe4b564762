package ccg

import (
	"edgewise/engine/internal/notation"
	"edgewise/internal/outline"
)

// Declare implements mention.Declarer.
func (s *Syntax) Declare(add func(kind string, name notation.Name)) {
	for _, primitive := range s.Primitives {
		add("primitive", primitive.Name)
	}
	for _, family := range s.Families {
		add("family", family.Name)
	}
	for _, entry := range s.Entries {
		add(outline.EntryKind, entry.Name)
	}
	for _, chain := range s.Hypocategories {
		for _, name := range chain {
			add("hypocategory", name)
		}
	}
	for _, option := range s.Options {
		add("option", option)
	}
}
