package weighted

import (
	"strings"

	"edgewise/engine/internal/edit"
	"edgewise/engine/internal/mend"
)

var (
	_ mend.RuleWriter  = part{}
	_ mend.EntryWriter = part{}
)

// WriteRule implements mend.RuleWriter.
func (part) WriteRule(_ *mend.Scene, rule mend.Draft) []string {
	var symbols []string
	for _, d := range rule.Daughters {
		if d.Edge == 0 {
			symbols = append(symbols, d.Word())
		} else {
			symbols = append(symbols, d.Name)
		}
	}
	return []string{"1\t" + rule.Mother + "\t" + strings.Join(symbols, " ")}
}

// SwapDaughters implements mend.RuleWriter.
func (part) SwapDaughters(_ *mend.Scene, a, b edit.Cursor) []edit.Splice {
	return edit.Swap(a.Unit(), b.Unit())
}

// WriteEntry implements mend.EntryWriter.
func (part) WriteEntry(s *mend.Scene, model mend.Model, word string) string {
	return s.CopiedEntry(model, word)
}
