package patr

import (
	"cmp"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"edgewise/engine/internal/grammar"
	"edgewise/engine/internal/notation"
	"edgewise/engine/internal/source"
	"edgewise/internal/lazy"
	"edgewise/internal/prose"
)

// A lowering writes the statements of PATR-II as ordinary rules.
type lowering struct {
	*Syntax
	grammar.Lowering
	categoryFeature string
	// isMade has the categories of the rules, in a grammar without words of their own.
	isMade map[string]bool
	fuel   int
	// statement is where the one being lowered stands, and clash the first in any of its alternatives.
	statement source.Pos
	clash     *source.Problem
	// expanding has the places of the templates that are being expanded.
	expanding []source.Pos
}

// The work of multiplying out is bounded by the size of the grammar.
const (
	leastFuel   = 500_000
	fuelPerByte = 50
)

// Lower implements grammar.Lowerer.
func (s *Syntax) Lower(to grammar.Lowering) {
	if s.first == nil {
		return
	}
	stem := strings.TrimSuffix(s.first.Name, filepath.Ext(s.first.Name))
	if len(s.rules)+len(to.Rules) == 0 && len(s.words) > 0 {
		to.Problems.Add(s.first.Pos(0), "this file has words but no rules; open the grammar, which reads a lexicon of the same name, as g.grm does g.lex")
	}
	if !slices.ContainsFunc(s.words, func(w word) bool { return w.inLexicon }) {
		to.ReadIfThere(stem+".lex", s.first.Pos(0))
	}
	if len(to.Problems.List) > 0 {
		return
	}
	l := &lowering{Syntax: s, Lowering: to, categoryFeature: s.parameter("category feature", "cat"), fuel: leastFuel + fuelPerByte*s.size}
	l.HasFeatures = true
	l.lowerRules()
	for _, w := range s.words {
		l.lowerStatement(w.form.Pos, func() { l.word(w) })
	}
	if !slices.ContainsFunc(l.Rules, hasWord) {
		message := fmt.Sprintf("this grammar has no words; add them as in Word Kim: <cat> = NP, or put its lexicon in %s.lex", filepath.Base(stem))
		s.warnings = append(s.warnings, source.Problem{Pos: s.first.Pos(0), Message: message})
	}
}

func hasWord(r notation.Rule) bool {
	return slices.ContainsFunc(r.Daughters, func(d notation.Value) bool { return d.Kind == notation.Word })
}

func (s *Syntax) parameter(name, otherwise string) string {
	return cmp.Or(s.parameters[name].Text, otherwise)
}

func (l *lowering) lowerRules() {
	if len(l.words) == 0 {
		l.isMade = map[string]bool{}
		for _, r := range l.rules {
			l.isMade[categoryOf(r.mother.Text)] = true
		}
	}
	before := len(l.Rules)
	for _, r := range l.rules {
		l.lowerStatement(r.mother.Pos, func() { l.rule(r) })
	}
	switch start, isNamed := l.parameters["start symbol"]; {
	case l.Starts != nil:
	case isNamed:
		l.Starts = []notation.Value{notation.NewMatrix(start.Pos, start.Text)}
	case before == 0 && len(l.Rules) > 0:
		mother := l.Rules[0].Mother
		if mother.Kind == notation.Both {
			mother = &mother.Parts[1]
		}
		l.Starts = []notation.Value{notation.NewMatrix(mother.Pos, mother.Text)}
	}
}

// lowerStatement passes over the alternatives that contradict themselves, unless all do.
func (l *lowering) lowerStatement(at source.Pos, lower func()) {
	l.statement, l.clash = at, nil
	before := len(l.Rules)
	lower()
	if len(l.Rules) == before && l.clash != nil {
		l.Problems.Add(l.clash.Pos, "%s", l.clash.Message)
	}
}

// holds notes a conflict, which may be nil, that an equation has led to.
func (l *lowering) holds(e equation, c *conflict) bool {
	if c != nil && l.clash == nil {
		line := l.Problems.Set.Location(l.statement).Line
		l.clash = &source.Problem{Pos: e.Pos, Message: fmt.Sprintf("this contradicts what else the statement on line %d says: %v", line, c)}
	}
	return c == nil && l.spend(len(e.path)+len(e.other)+1)
}

var (
	index = lazy.Regexp(`_\d+$`)
	// wildcard matches a symbol that stands for any category.
	wildcard = lazy.Regexp(`^X_?\d*$`)
)

// categoryOf takes the index off a symbol such as VP_2.
func categoryOf(symbol string) string { return cmp.Or(index.ReplaceAllString(symbol, ""), symbol) }

func (l *lowering) rule(r rule) {
	sequences, alternatives := l.sequences(r.daughters), l.alternatives(r.equations, scope{})
	if !l.checkEquations(r, sequences, alternatives) {
		return
	}
	for _, daughters := range sequences {
		for _, equations := range alternatives {
			if l.spend(1 + len(daughters) + len(equations)) {
				l.addRule(r, daughters, equations)
			}
		}
	}
}

// checkEquations wants each path to begin with a symbol that the rule has just once.
func (l *lowering) checkEquations(r rule, sequences [][]notation.Name, alternatives [][]equation) bool {
	uses := map[string]int{r.mother.Text: 1}
	for _, daughters := range sequences {
		here := map[string]int{r.mother.Text: 1}
		for _, d := range daughters {
			here[d.Text]++
			uses[d.Text] = max(uses[d.Text], here[d.Text])
		}
	}
	before := len(l.Problems.List)
	check := func(e equation, path []notation.Name) {
		switch {
		case len(path) == 0:
			l.Problems.Add(e.Pos, "in a rule, a path begins with one of its symbols, as in <%s head>", r.mother.Text)
		case uses[path[0].Text] == 0:
			l.Problems.Add(path[0].Pos, "this rule has no symbol %s%s", path[0].Text, prose.Suggest(path[0].Text, slices.Sorted(maps.Keys(uses))))
		case uses[path[0].Text] > 1:
			l.Problems.Add(path[0].Pos, "this rule has %s twice; tell the two apart as %[1]s_1 and %[1]s_2", path[0].Text)
		case e.kind == defaultAtom:
			l.Problems.Add(e.Pos, "only a word or its templates can have a default; take the '!' out")
		}
	}
	for _, equations := range alternatives {
		for _, e := range equations {
			check(e, e.path)
			if e.kind == sameAs {
				check(e, e.other)
			}
		}
	}
	return len(l.Problems.List) == before
}

// addRule leaves out the equations about daughters that were not chosen.
func (l *lowering) addRule(r rule, daughters []notation.Name, equations []equation) {
	top := &node{}
	var roots []*node
	for _, symbol := range append([]notation.Name{r.mother}, daughters...) {
		roots = append(roots, l.symbolNode(symbol))
		top.arcs = append(top.arcs, arc{symbol.Text, roots[len(roots)-1]})
	}
	for _, e := range equations {
		isChosen := top.indexOf(e.path[0].Text) >= 0 && (e.kind != sameAs || top.indexOf(e.other[0].Text) >= 0)
		if isChosen && !l.holds(e, e.impose(top)) {
			return
		}
	}
	values := l.values(roots...)
	lowered := notation.NewRule(r.mother.Pos, values[0], values[1:]...)
	lowered.Name = r.name
	for i, d := range daughters {
		// Textbooks have no entries, but write N -> dog.
		if r.bare && l.isMade != nil && !l.isMade[categoryOf(d.Text)] && len(daughters) == 1 {
			lowered.Daughters[i] = notation.NewWord(d.Pos, d.Text)
		}
	}
	l.Rules = append(l.Rules, lowered)
}

// symbolNode gives a symbol its category. An equation may give VP1 or X0 another.
func (l *lowering) symbolNode(symbol notation.Name) *node {
	category := &node{pos: symbol.Pos}
	if !wildcard.MatchString(symbol.Text) {
		category.atom = categoryOf(symbol.Text)
		category.isDefault = notation.IsDigit(rune(category.atom[len(category.atom)-1]))
	}
	return &node{pos: symbol.Pos, arcs: []arc{{l.categoryFeature, category}}}
}
