package view

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/grammar"
	"edgewise/engine/internal/source"
	"edgewise/trace"
)

// Expand implements trace.Browser.
func (r *Recording) Expand(d trace.Definition) trace.Expansion {
	switch {
	case d.Kind == trace.TypeDefinition:
		return r.expandType(d.Name)
	case slices.Contains(r.g.ConstraintIDs(), d.Rule):
		return r.expandConstraint(d.Rule)
	}
	if err := r.prepareRule(d.Rule); err != nil {
		return trace.Expansion{Comment: err.Error()}
	}
	return r.expandRule(d.Rule)
}

func (r *Recording) prepareRule(id trace.RuleID) error {
	if id < 1 || int(id) >= len(r.g.Rules) {
		return errors.New("the grammar has no such rule")
	}
	return r.g.Prepare(id)
}

func (r *Recording) expandConstraint(id trace.RuleID) trace.Expansion {
	if r.g.Constraint(id).IsBuiltIn() {
		return trace.Expansion{Comment: "This condition comes with the formalism. It can be switched off or relaxed by its name."}
	}
	return trace.Expansion{Comment: r.Comment(id), Written: r.statementAt(r.g.Pos(id))}
}

// statementAt returns the line of a place, with the indented ones before and after it.
func (r *Recording) statementAt(pos source.Pos) []string {
	at := r.g.Sources.Location(pos)
	lines := r.linesOf(at.File)
	if at.Line < 1 || at.Line > len(lines) {
		return nil
	}
	isIndented := func(line string) bool { return strings.TrimSpace(line) != "" && strings.TrimLeft(line, " \t") != line }
	first, end := at.Line-1, at.Line
	for first > 0 && end-first < mostStatementLines && isIndented(lines[first]) {
		first--
	}
	for end < len(lines) && end-first < mostStatementLines && isIndented(lines[end]) {
		end++
	}
	return lines[first:end]
}

const mostStatementLines = 20

func (r *Recording) expandRule(id trace.RuleID) trace.Expansion {
	rule, p := &r.g.Rules[id], r.newReplay()
	names, base, viewer := r.RuleNames(rule), p.LoadRule(id, 0), p.viewer()
	expansion := trace.Expansion{Comment: r.Comment(id)}
	if r.g.Rewritten && !r.g.IsReady() && !r.g.Sources.IsBuiltIn(rule.Pos) { // the structures cannot show all that it says
		expansion.Written = r.statementAt(rule.Pos)
	}
	table := &trace.TableFigure{}
	addRow := func(lead, text string) {
		table.Rows = append(table.Rows, []trace.Cell{{Text: lead, Tone: trace.ToneFaint}, {Text: text}})
	}
	var fullName func(fs.Ref) string
	if r.g.Namer != nil && !r.g.IsReady() {
		fullName = r.g.Namer.Names(p.Heap, false)
	}
	for root, role := range r.slotNames(rule) {
		if role == "" {
			continue
		}
		value, at := &trace.Value{Kind: trace.Matrix, Text: names[root]}, base+fs.Ref(root)
		if !r.g.Plain {
			value = viewer.Value(at)
		}
		expansion.Slots = append(expansion.Slots, trace.Slot{Name: role, Value: value, Operand: trace.Operand{Rule: id, Daughter: root}})
		if fullName == nil {
			continue
		}
		if meaning := p.meaning(at, viewer); meaning != "" {
			addRow(role, fullName(at)+" : "+meaning)
		} else {
			addRow(role, fullName(at))
		}
	}
	for _, goal := range rule.Goals {
		if !r.g.Rewritten { // a formalism's own goal is part of its encoding
			addRow("where", goal.Written)
		}
	}
	if table.Rows != nil {
		expansion.Figures = []trace.Figure{table}
	}
	return expansion
}

// slotNames has one for each root of a rule. That of a word is empty.
func (r *Recording) slotNames(rule *grammar.Rule) []string {
	if r.IsEntry(rule) {
		return []string{"entry"}
	}
	names := []string{"mother"}
	for i, item := range r.g.Daughters(rule) {
		switch {
		case item.Next.IsWord():
			names = append(names, "")
		case rule.Roles != nil:
			names = append(names, rule.Roles[i+1])
		default:
			names = append(names, fmt.Sprintf("daughter %d", i+1))
		}
	}
	return names
}

func (r *Recording) expandType(name string) trace.Expansion {
	t, ok := r.typeBook().LookUpType(name)
	if !ok {
		return trace.Expansion{}
	}
	places := map[string]source.Pos{}
	for _, l := range r.listings() {
		if l.kind == trace.TypeDefinition {
			places[l.name] = l.pos
		}
	}
	definitions := func(names []string) (list []trace.Definition) {
		for _, name := range names {
			list = append(list, r.definition(listing{kind: trace.TypeDefinition, name: name, pos: places[name]}))
		}
		return list
	}
	p := r.newReplay()
	root := p.loadType(&t)
	slots := []trace.Slot{{Name: "type", Value: p.viewer().Value(root), Operand: trace.Operand{Type: name}}}
	return trace.Expansion{Comment: t.Comment, Parents: definitions(t.Parents), Children: definitions(t.Children), Slots: slots}
}
