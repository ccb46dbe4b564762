package tdl

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"edgewise/engine/internal/chart"
	"edgewise/engine/internal/formalism/tdl/mrs"
	"edgewise/engine/internal/formalism/tdl/syntax"
	"edgewise/engine/internal/formalism/tdl/typing"
	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/generate"
	"edgewise/engine/internal/grammar"
	"edgewise/engine/internal/source"
	"edgewise/internal/prose"
	"edgewise/trace"
)

var (
	_ generate.Reader   = (*Grammar)(nil)
	_ chart.Inflector   = (*Grammar)(nil)
	_ chart.Abridger    = (*goal)(nil)
	_ chart.Indexer     = (*goal)(nil)
	_ generate.Loosener = (*goal)(nil)
)

// A goal is an MRS as a chart.Meaning, after Carroll, Copestake, Flickinger and Poznański
// (1999). Its parts are its relations. An entry or a rule is used once for each way to take
// its own relations for some of those.
type goal struct {
	*Grammar
	compiled  *grammar.Grammar
	mrs       *mrs.MRS
	variables []*mrs.Variable
	// choices has, by variable, what its sort and properties ask of its structure.
	choices [][]mrs.Choice
	// isLoose is true if a form may say more than the goal, or less of its properties.
	isLoose bool

	parts []chart.Part
	uses  []chart.Use
	// misfits says, by part, why the first entry with its predicate does not fit it.
	misfits map[int]string
}

// ReadGoal implements generate.Reader.
func (g *Grammar) ReadGoal(r *generate.Request) (chart.Goal, error) {
	m, err := mrs.Parse(r.Meaning)
	if err != nil {
		return chart.Goal{}, err
	}
	meaning := &goal{Grammar: g, compiled: r.Grammar, mrs: m, variables: m.Variables()}
	for _, v := range meaning.variables {
		meaning.choices = append(meaning.choices, g.semantics.Choices(v))
		for _, p := range v.Properties {
			if !g.semantics.Knows(p.Name) {
				r.Fail(max(0, strings.Index(r.Meaning, p.Name+":")), "no variable of this grammar has the property %s", p.Name)
			}
		}
	}
	category := g.readRoot(r)
	if !r.Holds(len(m.Relations)) {
		return chart.Goal{}, nil
	}
	return chart.Goal{Meaning: meaning, Category: category}, meaning.chooseUses()
}

// readRoot takes a goal's category for an instance or a type, as --start does.
func (g *Grammar) readRoot(r *generate.Request) fs.Term {
	if r.Category == "" {
		return nil
	}
	name, at := strings.ToLower(r.Category), r.File.Pos(0)
	d := &syntax.Definition{Name: name, Pos: at, Body: []syntax.Term{{Kind: syntax.TypeName, Pos: at, Text: name}}}
	var known []string
	for _, other := range g.definitions {
		if other.Status == syntax.Instance || other.Status == "root" || other.Status == syntax.Label {
			known = append(known, other.Name)
			if other.Name == name {
				d = other
			}
		}
	}
	if g.types.Type(name) == nil && !slices.Contains(known, name) {
		r.Problems.Add(at, "there is no root, label or type %s%s", r.Category, prose.Suggest(name, known))
		return nil
	}
	structure := g.types.Build(d, typing.Whole, &source.Problems{Set: g.sources})
	if structure == nil {
		r.Problems.Add(at, "%s cannot be expanded; run check on the grammar", name)
		return nil
	}
	return structure.Term
}

func (m *goal) Parts() []chart.Part { return m.parts }
func (m *goal) Uses() []chart.Use   { return m.uses }

// Admit has nothing to add to what the chart sees to for an Indexer.
func (*goal) Admit(*chart.Phrase) chart.Objection { return "" }

func (m *goal) Variables() []chart.Variable {
	list := make([]chart.Variable, len(m.variables))
	for i, v := range m.variables {
		list[i].Name = v.Name
		for part, r := range m.mrs.Relations {
			if slices.ContainsFunc(r.Roles(), func(a mrs.Argument) bool { return a.Variable == v }) {
				list[i].Parts = list[i].Parts.With(part)
			}
		}
	}
	return list
}

// appendFeature holds the lists that an append list is made of, and so a sign's past.
const appendFeature = "APPEND"

// Restrictor has what the settings name, and all that keeps the order of a sign's words.
func (m *goal) Restrictor() []fs.Feature {
	features := slices.Clone(m.orthPath[:1])
	for _, name := range slices.Concat(m.config.Texts("generation-packing-restrictor"), m.semantics.Lists(), []string{appendFeature}) {
		if f, known := m.symbols.LookUp(strings.ToUpper(name)); known {
			features = append(features, f)
		}
	}
	return features
}

func (m *goal) Judge(r *chart.Result) chart.Objection {
	s := structure{m.Grammar, r.Heap}
	if _, at := r.Heap.FindCycle(r.Category); at != fs.None {
		return "its structure has a cycle"
	}
	found, err := mrs.Extract(s, s.node(r.Category), m.semantics, nil)
	if err != nil {
		return chart.Objection(err.Error())
	}
	wanted := m.mrs
	if m.isLoose {
		wanted, found = wanted.Skeleton(m.mrs), found.Skeleton(m.mrs)
	}
	return chart.Objection(mrs.Difference(wanted, found))
}

func (m *goal) Loosen() (chart.Meaning, string) {
	looser := *m
	looser.isLoose = true
	if looser.chooseUses() != nil {
		return nil, ""
	}
	return &looser, "No form has just that MRS. These agree with it, but differ in properties, individual constraints or unfilled arguments."
}

// chooseUses builds only those entries that may be of use.
func (m *goal) chooseUses() error {
	m.parts, m.uses, m.misfits = nil, nil, map[int]string{}
	h := fs.NewHeap(m.symbols, grammar.MaxRuleSize)
	var covered chart.Cover
	var wordless []chart.Use
	for id := trace.RuleID(1); id < m.compiled.Start; id++ {
		rule, isEntry := &m.compiled.Rules[id], int(id) >= m.compiled.FirstEntry
		trigger := m.triggerOf(id)
		if rule.Off || isEntry && trigger == nil && !m.hasAllOf(m.instance(id)) {
			continue
		}
		if err := m.compiled.Prepare(id); err != nil {
			return err
		}
		h.Clear()
		b := m.newBinding(h, id, h.Load(rule.Term))
		switch {
		case len(b.relations) > 0:
			b.bindRelations(0, func(use chart.Use) { m.uses, covered = append(m.uses, use), covered.Union(use.Covers) })
		case !isEntry:
			m.uses = append(m.uses, chart.Use{Rule: id})
		case trigger != nil:
			m.uses = append(m.uses, chart.Use{Rule: id, Reason: "the trigger rule " + trigger.Name + " fits the meaning"})
		case !m.hasTriggers(id):
			wordless = append(wordless, chart.Use{Rule: id, Reason: "no trigger rule says when it is needed"})
		}
	}
	if len(wordless) <= mostUntriggered {
		m.uses = append(m.uses, wordless...)
	}
	for i := range m.mrs.Relations {
		part := chart.Part{Name: m.mrs.Relations[i].Brief()}
		part.Text = part.Name + " "
		if !covered.Has(i) {
			part.Lack = m.lack(i)
		}
		m.parts = append(m.parts, part)
	}
	return nil
}

// mostUntriggered bounds the entries without relations that are tried on every meaning.
// A grammar with more must have trigger rules for them.
const mostUntriggered = 100

// The features whose values an entry writes itself, and by which it is found.
const (
	predicateFeature = "PRED"
	constantFeature  = "CARG"
)

func normalName(predicate string) string { return (&mrs.Relation{Predicate: predicate}).Name() }

// eachKey visits the predicates and constants that an entry writes as strings or as names of
// the form that predicates have.
func eachKey(d *syntax.Definition, visit func(feature string, key *syntax.Term)) {
	syntax.Walk(d.Body, func(t *syntax.Term) {
		if t.Kind != syntax.Feature || t.Text != predicateFeature && t.Text != constantFeature {
			return
		}
		for i, value := range t.Parts {
			if value.Kind == syntax.String || value.Kind == syntax.TypeName && strings.HasPrefix(value.Text, "_") {
				visit(t.Text, &t.Parts[i])
			}
		}
	})
}

// hasAllOf reports whether the goal has each predicate and constant that an entry writes.
func (m *goal) hasAllOf(entry *syntax.Definition) bool {
	has := true
	eachKey(entry, func(feature string, key *syntax.Term) {
		has = has && slices.ContainsFunc(m.mrs.Relations, func(r mrs.Relation) bool {
			if feature == predicateFeature {
				return m.isPredicateOf(key, &r)
			}
			return slices.ContainsFunc(r.Arguments, func(a mrs.Argument) bool { return a.Constant == key.Text })
		})
	})
	return has
}

// isPredicateOf reports whether a written predicate is that of a relation, or a type above it.
func (m *goal) isPredicateOf(written *syntax.Term, r *mrs.Relation) bool {
	if normalName(written.Text) == r.Name() {
		return true
	}
	t := m.types.Type(written.Text)
	return written.Kind == syntax.TypeName && t != nil && m.predicateBelow(t.Atom, r) != fs.NoAtom
}

// predicateBelow returns the type or the string that is a relation's predicate, if it is at
// or below a type.
func (g *Grammar) predicateBelow(general fs.Atom, r *mrs.Relation) fs.Atom {
	for _, name := range []string{r.Predicate, r.Name(), r.Name() + "_rel"} {
		if t := g.types.Type(name); t != nil && g.types.Subsumes(general, t.Atom) {
			return t.Atom
		}
		if text := g.symbols.LookUpSymbol(name); text != fs.NoAtom && g.types.Subsumes(general, text) {
			return text
		}
	}
	return fs.NoAtom
}

// lack says why nothing covers a part.
func (m *goal) lack(part int) string {
	r := &m.mrs.Relations[part]
	if misfit := m.misfits[part]; misfit != "" {
		return fmt.Sprintf("No entry or rule covers %s: %s.", r.Brief(), misfit)
	}
	var known []string
	for id := m.compiled.FirstEntry; id < int(m.compiled.Start); id++ {
		eachKey(m.instance(trace.RuleID(id)), func(_ string, key *syntax.Term) { known = append(known, strings.TrimSuffix(key.Text, "_rel")) })
	}
	name := r.Name()
	for _, a := range r.Arguments {
		name = cmp.Or(a.Constant, name)
	}
	known = slices.DeleteFunc(known, func(other string) bool { return other == name })
	return "No entry or rule covers " + r.Brief() + cmp.Or(prose.Suggest(name, known), ".")
}
