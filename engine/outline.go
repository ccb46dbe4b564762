package engine

import (
	"errors"

	"edgewise/engine/internal/grammar"
	"edgewise/engine/internal/mention"
	"edgewise/internal/outline"
)

// Outline takes the results of Load, and says where the names of the grammar stand in its
// text. It is nil if no file could be read. It serves the language server, and what it
// returns may change in any release.
func Outline(g *Grammar, loadErr error) *outline.Outline {
	if broken, ok := errors.AsType[*grammar.Broken](loadErr); ok {
		return mention.Outline(broken.Text, nil)
	}
	if loadErr != nil {
		return nil
	}
	return mention.Outline(g.compiled.Text, g.compiled)
}
