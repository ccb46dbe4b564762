package lattice

import (
	"fmt"
	"strings"

	"edgewise/engine/internal/grammar"
	"edgewise/internal/prose"
)

// Unknown says that the grammar lacks a word, and which are nearest to it.
func Unknown(g *grammar.Grammar, word string) string {
	if phrase := g.Within(word); phrase != "" {
		return fmt.Sprintf("The grammar has '%s' only as part of '%s'.", word, phrase)
	}
	var nearest []string
	for _, known := range prose.Nearest(word, g.Terminals()) {
		nearest = append(nearest, "'"+known+"'")
	}
	if len(nearest) == 0 {
		return fmt.Sprintf("The grammar has no word '%s'.", word)
	}
	return fmt.Sprintf("The grammar has no word '%s'; nearest: %s.", word, strings.Join(nearest, ", "))
}
