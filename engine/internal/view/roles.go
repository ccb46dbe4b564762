package view

import (
	"fmt"
	"slices"

	"edgewise/engine/internal/grammar"
	"edgewise/trace"
)

// The rules of a grammar.Ready are too general for their categories to have names.
// So a rule goes by its own name, and its daughters by their roles.

// roles is names for such a rule. The mother has its category's name if it is on a heap.
func (r *Recording) roles(rule *grammar.Rule, at loaded) []string {
	names := slices.Clone(rule.Roles)
	if r.IsEntry(rule) {
		names = []string{rule.Name, Quote(r.g.TerminalText(r.g.Items[rule.First].Next))}
	}
	if at.heap != nil {
		names[0] = r.g.Namer.Names(at.heap, false)(at.base)
	}
	return names
}

// theNamed is TheRule for such a rule.
func (r *Recording) theNamed(id trace.RuleID) string {
	kind := "rule"
	switch rule := &r.g.Rules[id]; {
	case id >= r.g.Start:
		kind = "root"
	case r.IsEntry(rule):
		kind = "entry"
	}
	return fmt.Sprintf("the %s %s (%s)", kind, r.g.Rules[id].Name, r.ruleLine(id))
}
