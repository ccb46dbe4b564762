package patr

import (
	"fmt"
	"strings"

	"edgewise/engine/internal/edit"
	"edgewise/engine/internal/mend"
)

var (
	_ mend.RuleWriter  = part{}
	_ mend.EntryWriter = part{}
)

// WriteRule offers the rule with each daughter in turn as its head, if the grammar has that
// feature, and then without equations.
func (p part) WriteRule(_ *mend.Scene, rule mend.Draft) (texts []string) {
	var symbols []string
	uses := map[string]int{rule.Mother: 1}
	for _, d := range rule.Daughters {
		if d.Edge == 0 { // a rule has no words
			return nil
		}
		symbol := d.Name
		if uses[d.Name] > 0 {
			symbol += fmt.Sprintf("_%d", uses[d.Name])
		}
		uses[d.Name]++
		symbols = append(symbols, symbol)
	}
	bare := fmt.Sprintf("Rule %s -> %s", rule.Mother, strings.Join(symbols, " "))
	for _, head := range rule.Heads() {
		if p.mentioned["head"] {
			texts = append(texts, fmt.Sprintf("%s\n  <%s head> = <%s head>", bare, rule.Mother, symbols[head]))
		}
	}
	return append(texts, bare)
}

// SwapDaughters implements mend.RuleWriter.
func (part) SwapDaughters(_ *mend.Scene, a, b edit.Cursor) []edit.Splice {
	return edit.Swap(a.Alone(), b.Alone())
}

// WriteEntry copies a Word. An entry of a lexicon file is several statements to package edit.
func (part) WriteEntry(s *mend.Scene, model mend.Model, word string) string {
	if text := s.CopiedEntry(model, word); !strings.HasPrefix(text, `\`) {
		return text
	}
	return ""
}
