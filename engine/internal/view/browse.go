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
	kind, text := cutKind(strings.ToLower(text))
	words := strings.Fields(strings.NewReplacer("->", " → ", "'", "", `"`, "").Replace(text))
	var ranked [byPart + 1][]listing
	for _, l := range r.listings() {
		all := func(before, after string) bool {
			return !slices.ContainsFunc(words, func(word string) bool { return !strings.Contains(l.keys, before+word+after) })
		}
		rank := byPart
		switch {
		case kind != "" && l.kind != kind || !all("", ""):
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

// cutKind takes a kind of definition and its colon off the beginning of a text.
func cutKind(text string) (kind trace.DefinitionKind, rest string) {
	before, after, found := strings.Cut(text, ":")
	kind = trace.DefinitionKind(strings.TrimSpace(before))
	if found && slices.Contains([]trace.DefinitionKind{trace.RuleDefinition, trace.EntryDefinition, trace.TypeDefinition, trace.ConstraintDefinition}, kind) {
		return kind, after
	}
	return "", text
}

func (r *Recording) definition(l listing) trace.Definition {
	d := trace.Definition{Kind: l.kind, Name: l.name, Text: r.Rule(l.rule).Text, Source: r.g.Sources.Location(l.pos), Rule: l.rule}
	if l.kind == trace.TypeDefinition {
		d.Text = l.name
	}
	return d
}

// Uses implements trace.Browser.
func (r *Recording) Uses(d trace.Definition) (steps []int) {
	isUse := func(s trace.Step) bool {
		isVerdict := s.Kind == trace.LP || s.Kind == trace.Check || s.Kind == trace.Coindex || s.Kind == trace.Spell
		return s.Rule == d.Rule && (s.Failed || isVerdict || s.Kind == trace.Add || s.Kind == trace.Pack)
	}
	if d.Kind == trace.TypeDefinition {
		hasType := r.rulesWith(d.Name)
		isUse = func(s trace.Step) bool { return s.Kind == trace.Add && hasType(s.Rule) && r.Edge(s.Edge).Complete }
	}
	for n := 1; n <= r.Summary().Steps; n++ {
		if isUse(r.Step(n)) {
			steps = append(steps, n)
		}
	}
	return steps
}

// rulesWith returns a test of whether a rule has a type, or a subtype, anywhere in it.
func (r *Recording) rulesWith(name string) func(trace.RuleID) bool {
	nameAt := func(t fs.Term, at fs.Ref) fs.Atom { return cmp.Or(t.CategoryAt(at), t.NameAt(at)) }
	wanted := fs.NoAtom
	if t, ok := r.typeBook().LookUpType(name); ok {
		wanted = nameAt(t.Term, 0)
	}
	known := map[trace.RuleID]bool{}
	return func(id trace.RuleID) bool {
		has, isKnown := known[id]
		if isKnown {
			return has
		}
		term := r.g.Rules[id].Term
		for at := fs.Ref(0); int(at) < len(term) && !has; at++ {
			found := nameAt(term, at)
			has = found != fs.NoAtom && r.g.Symbols.Meet(wanted, found) == found
		}
		known[id] = has
		return has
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
