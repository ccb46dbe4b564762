package view

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/source"
	"edgewise/trace"
)

// A listing is a definition, as cheaply as a grammar of any size can be searched.
type listing struct {
	kind trace.DefinitionKind
	rule trace.RuleID
	name string
	pos  source.Pos
	// keys are its name, words and categories, in lower case, each between spaces.
	keys string
}

func (r *Recording) listings() []listing {
	if r.listed != nil {
		return r.listed
	}
	add := func(l listing, keys ...string) {
		l.keys = " " + strings.ToLower(strings.Join(append(keys, l.name), " ")) + " "
		r.listed = append(r.listed, l)
	}
	for id := trace.RuleID(1); id < r.g.Start; id++ {
		rule := &r.g.Rules[id]
		l := listing{kind: trace.RuleDefinition, rule: id, name: r.nameOf(id), pos: rule.Pos}
		if r.IsEntry(rule) {
			l.kind = trace.EntryDefinition
		}
		if !rule.Hidden {
			add(l, strings.ReplaceAll(r.Rule(id).Text, "'", ""))
		}
	}
	for _, id := range r.g.ConstraintIDs() {
		add(listing{kind: trace.ConstraintDefinition, rule: id, name: r.g.Constraint(id).Name, pos: r.g.Pos(id)})
	}
	for name, at := range r.typeBook().TypeNames {
		add(listing{kind: trace.TypeDefinition, name: name, pos: at})
	}
	return r.listed
}

// Definitions implements trace.Browser. Each word of the text must be found. A whole
// name goes before a whole word or category, that before a beginning, and that before
// any other part.
func (r *Recording) Definitions(text string, most int) (list []trace.Definition, count int) {
	const byName, byWord, byBeginning, byPart = 0, 1, 2, 3
	words := strings.Fields(strings.ToLower(strings.ReplaceAll(text, "->", " → ")))
	var ranked [byPart + 1][]listing
	for _, l := range r.listings() {
		all := func(before, after string) bool {
			return !slices.ContainsFunc(words, func(word string) bool { return !strings.Contains(l.keys, before+word+after) })
		}
		rank := byPart
		switch {
		case !all("", ""):
			continue
		case len(words) == 1 && strings.EqualFold(l.name, words[0]):
			rank = byName
		case all(" ", " "):
			rank = byWord
		case all(" ", ""):
			rank = byBeginning
		}
		count++
		if len(ranked[rank]) < most {
			ranked[rank] = append(ranked[rank], l)
		}
	}
	for _, l := range slices.Concat(ranked[:]...) {
		if len(list) < most {
			list = append(list, r.definition(l))
		}
	}
	return list, count
}

func (r *Recording) definition(l listing) trace.Definition {
	d := trace.Definition{Kind: l.kind, Name: l.name, Text: r.Rule(l.rule).Text, Source: r.g.Sources.Location(l.pos), Rule: l.rule}
	if l.kind == trace.TypeDefinition {
		d.Text = l.name
	}
	return d
}

// Expand implements trace.Browser.
func (r *Recording) Expand(d trace.Definition) trace.Expansion {
	switch {
	case d.Kind == trace.TypeDefinition:
		return r.expandType(d.Name)
	case slices.Contains(r.g.ConstraintIDs(), d.Rule):
		c := r.g.Constraint(d.Rule)
		row := []trace.Cell{{Text: c.Kind, Tone: trace.ToneFaint}, {Text: cmp.Or(c.Text, r.g.Sources.TextAt(c.Pos))}}
		return trace.Expansion{Comment: r.Comment(d.Rule), Figures: []trace.Figure{&trace.TableFigure{Rows: [][]trace.Cell{row}}}}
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

func (r *Recording) expandRule(id trace.RuleID) trace.Expansion {
	rule, p := &r.g.Rules[id], r.newReplay()
	names, base, viewer := r.RuleNames(rule), p.LoadRule(id, 0), p.viewer()
	expansion := trace.Expansion{Comment: r.Comment(id)}
	add := func(role string, root int) {
		value := &trace.Value{Kind: trace.Matrix, Text: names[root]}
		if !r.g.Plain {
			value = viewer.Value(base + fs.Ref(root))
		}
		expansion.Slots = append(expansion.Slots, trace.Slot{Name: role + " " + names[root], Value: value, Operand: trace.Operand{Rule: id, Daughter: root}})
	}
	if r.IsEntry(rule) {
		add("entry", 0)
		return expansion
	}
	add("mother", 0)
	for i, item := range r.g.Daughters(rule) {
		if !item.Next.IsWord() {
			add(fmt.Sprintf("daughter %d", i+1), i+1)
		}
	}
	goals := &trace.TableFigure{}
	for _, goal := range rule.Goals {
		if !r.g.Rewritten { // a formalism's own goal is part of its encoding
			goals.Rows = append(goals.Rows, []trace.Cell{{Text: "where", Tone: trace.ToneFaint}, {Text: goal.Written}})
		}
	}
	if goals.Rows != nil {
		expansion.Figures = []trace.Figure{goals}
	}
	return expansion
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
	return trace.Expansion{
		Comment: t.Comment, Parents: definitions(t.Parents), Children: definitions(t.Children),
		Slots: []trace.Slot{{Name: "type " + name, Value: p.viewer().Value(root), Operand: trace.Operand{Type: name}}},
	}
}

// Unify implements trace.Browser.
func (r *Recording) Unify(wanted, offered trace.Operand) (*trace.Unification, error) {
	if r.g.Plain {
		return nil, errors.New("this grammar has no features: two categories match just if they have the same name")
	}
	a, errA := r.inputOf(wanted)
	b, errB := r.inputOf(offered)
	if err := cmp.Or(errA, errB); err != nil {
		return nil, err
	}
	w := walk{Replay: r.newReplay(), wanted: a, offered: b, byHand: true}
	return w.unify(), w.Heap.Err()
}

func (r *Recording) inputOf(o trace.Operand) (input, error) {
	switch {
	case o.Type != "":
		t, ok := r.typeBook().LookUpType(o.Type)
		if !ok {
			return input{}, fmt.Errorf("there is no type %s", o.Type)
		}
		return input{ofType: &t}, nil
	case o.Edge != 0:
		if o.Edge < 0 || int(o.Edge) >= len(r.chart.Edges) {
			return input{}, fmt.Errorf("there is no edge %v", o.Edge)
		}
		item := &r.g.Items[r.chart.Edges[o.Edge].Item]
		if item.Next.IsWord() {
			return input{}, fmt.Errorf("%v wants a word next, which has no structure", o.Edge)
		}
		if item.Next == 0 {
			return input{edge: o.Edge}, nil
		}
		return input{edge: o.Edge, rule: item.Rule, root: item.Wanted()}, nil
	}
	if err := r.prepareRule(o.Rule); err != nil {
		return input{}, err
	}
	daughters := r.g.Daughters(&r.g.Rules[o.Rule])
	if o.Daughter < 0 || o.Daughter > len(daughters) || o.Daughter > 0 && daughters[o.Daughter-1].Next.IsWord() {
		return input{}, fmt.Errorf("%s has no category as its daughter %d", r.TheRule(o.Rule), o.Daughter)
	}
	return input{rule: o.Rule, root: fs.Ref(o.Daughter)}, nil
}
