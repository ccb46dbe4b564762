package tdl

import (
	"strings"

	"edgewise/trace"
)

// Inflect implements sample.Inflector. A form of several words has its affix on the last.
func (g *Grammar) Inflect(rule trace.RuleID, form string) string {
	last := strings.LastIndex(form, " ") + 1
	word := g.spelling.Spell(rule, form[last:])
	if word == "" {
		return ""
	}
	return form[:last] + word
}
