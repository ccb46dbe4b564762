package ccg

import (
	"slices"
	"strconv"
	"strings"

	"edgewise/engine/internal/grammar"
	"edgewise/engine/internal/logic"
	"edgewise/engine/internal/notation"
	"edgewise/engine/internal/source"
)

// Goal is the name under which a combinator has Grammar.Relation.
const Goal = "*combine*"

// A lowering writes the categorial statements of a grammar as ordinary rules.
type lowering struct {
	devices
	ccg        *Syntax
	syntax     *notation.Grammar
	problems   *source.Problems
	primitives []string
	families   map[string]Family
	// statement is the one being lowered, and expanded counts its categories.
	statement source.Pos
	expanded  int
}

// Lower adds the built-in combinators, makes rules of the entries and combinators, and
// makes the start categories signs.
func (s *Syntax) Lower(to grammar.Lowering) {
	if !s.InUse() {
		return
	}
	to.ReadBuiltIn("built-in combinators", Combinators)
	syntax, problems := to.Grammar, to.Problems
	s.devices = survey(s)
	l := s.newLowering(syntax, problems)
	first := s.Primitives[0].Name
	if len(syntax.Rules)+len(syntax.Starts) > 0 {
		problems.Add(first.Pos, "a categorial grammar declares its primitive categories before its start, and has no phrase-structure rules")
	}
	if len(s.Entries) == 0 {
		problems.Add(first.Pos, `this lexicon has no entries; an entry looks like word => S\NP`)
	}
	l.checkHypocategories()
	for _, slash := range []string{neutral, forward, backward} {
		t := notation.Type{Name: notation.Name{Pos: first.Pos, Text: slash}}
		if slash != neutral {
			t.Supertypes = []notation.Name{{Pos: first.Pos, Text: neutral}}
		}
		syntax.Types = append(syntax.Types, t)
	}
	l.entries()
	for _, c := range s.Combinators {
		l.combinator(c)
	}
	if s.Starts == nil {
		s.Starts = []*Category{{Name: first}}
	}
	for _, c := range s.Starts {
		if i := slices.IndexFunc(l.primitives, func(p string) bool { return strings.EqualFold(p, c.Text) }); i >= 0 && !slices.Contains(l.primitives, c.Text) {
			c.Text = l.primitives[i]
		}
		syntax.Starts = append(syntax.Starts, l.description(c))
	}
}

func (s *Syntax) newLowering(syntax *notation.Grammar, problems *source.Problems) *lowering {
	l := &lowering{devices: s.devices, ccg: s, syntax: syntax, problems: problems, families: map[string]Family{}}
	for _, p := range s.Primitives {
		l.primitives = append(l.primitives, p.Text)
	}
	for _, f := range s.Families {
		l.families[f.Text] = f
	}
	return l
}

// description writes the sign that a start category, or that of a goal, stands for.
func (l *lowering) description(c *Category) notation.Value {
	w := writer{lowering: l, isStart: true}
	return notation.NewMatrix(c.Pos, signName, w.category(l.begin(c.Pos, c), false).As(catName))
}

func (l *lowering) begin(statement source.Pos, c *Category) *Category {
	l.statement, l.expanded = statement, 0
	return l.expand(c, scope{})
}

// entries gives an entry with a $ a rule for each number of arguments that its
// primitive has in the other entries.
func (l *lowering) entries() {
	entries, arities := slices.Clone(l.ccg.Entries), map[string][]int{}
	for i, e := range entries {
		entries[i].Category = l.begin(e.Pos, e.Category)
		if result, n := target(entries[i].Category); n > 0 && dollar(entries[i].Category) == nil && !slices.Contains(arities[result.Text], n) {
			arities[result.Text] = slices.Sorted(slices.Values(append(arities[result.Text], n)))
		}
	}
	l.ccg.Licences = licences(entries)
	for _, e := range entries {
		counts := []int{0}
		if c := dollar(e.Category); c != nil {
			counts = arities[c.Text]
		}
		for _, n := range counts {
			l.entry(e, n)
		}
	}
}

func (l *lowering) entry(e Entry, dollarArguments int) {
	c, w := e.Category, writer{lowering: l, dollarArguments: dollarArguments}
	wants := c.IsFunctor() && dollar(c.Argument) != nil
	h := when(strings.HasPrefix(e.Text, "-") && len(e.Text) > 1 && l.neutral, suffix) | when(l.anyArguments && !wants, intact) |
		when(c.IsFunctor() && strings.HasPrefix(c.Argument.Text, "?"), coordinator)
	sign := notation.NewMatrix(e.Pos, signName, w.category(c, true).As(catName), notation.Value{Kind: notation.Number, Pos: e.Pos, Text: strconv.Itoa(int(h))}.As(historyName))
	if connective := generalised(e); connective != nil {
		joins := notation.NewVariable(e.Pos, "?*joins")
		meaning := notation.Value{Kind: notation.Logic, Pos: e.Term.Pos, Term: connective, Parts: []notation.Value{joins}}
		sign.Parts = append(sign.Parts, meaning.As(semName), joins.As(joinsName))
	} else if e.Term != nil {
		sign.Parts = append(sign.Parts, e.Term.As(semName))
	} else if l.terms { // a word without a meaning stands for itself
		sign.Parts = append(sign.Parts, notation.Value{Kind: notation.Logic, Pos: e.Pos, Term: logic.Name(e.Text)}.As(semName))
	}
	l.syntax.Rules = append(l.syntax.Rules, notation.Rule{
		Pos: e.Pos, Mother: &sign, Daughters: []notation.Value{{Kind: notation.Word, Pos: e.Pos, Text: e.Text}}, Probability: -1, Extension: origin{e.Usage, "rule"},
	})
}

// generalised returns the meaning at every type of an entry that joins any like categories
// by connectives, as X\X/X does with \q p.(p & q). For any other entry it returns nil.
func generalised(e Entry) *logic.Term {
	result, operands := target(e.Category)
	if e.Term == nil || e.Term.Kind != notation.Logic || operands == 0 || !strings.HasPrefix(result.Text, "?") {
		return nil
	}
	for c := e.Category; c.IsFunctor(); c = c.Result {
		if c.Argument.Text != result.Text {
			return nil
		}
	}
	return logic.Generalised(e.Term.Term, operands)
}

func (l *lowering) combinator(c Combinator) {
	w := writer{lowering: l, kind: kindOf(c.Label), inCombinator: true}
	if w.known && w.raises != (len(c.Daughters) == 1) {
		daughters := "two daughters"
		if w.raises {
			daughters = "one daughter"
		}
		l.problems.Add(c.Pos, "a combinator with the label %s has %s", c.Label, daughters)
	}
	sign := func(s Sign, isMother bool) notation.Value {
		category := l.begin(c.Pos, s.Category)
		if d := dollar(category); d != nil {
			l.problems.Add(d.Pos, "only an entry can have a $; a variable such as ?x stands for any category")
		}
		v := notation.NewMatrix(c.Pos, signName, w.category(category, isMother).As(catName))
		if s.Term != nil && l.terms {
			v.Parts = append(v.Parts, s.Term.As(semName))
		} else if l.terms && len(c.Daughters) == 1 {
			v.Parts = append(v.Parts, notation.NewVariable(c.Pos, "?*meaning").As(semName))
		}
		return v
	}
	mother, made := sign(c.Mother, true), notation.NewVariable(c.Pos, "?*history")
	mother.Parts = append(mother.Parts, made.As(historyName))
	rule := notation.Rule{Pos: c.Pos, Name: c.Text, Label: c.Label, Mother: &mother, Probability: -1, Extension: origin{c.Usage, "combinator"}}
	for i, d := range c.Daughters {
		daughter := sign(d, false)
		if w.raises {
			daughter = daughter.And(notation.NewMatrix(c.Pos, "", w.anyPrimitive(c.Pos).As(catName)))
		}
		rule.Daughters = append(rule.Daughters, notation.NewVariable(c.Pos, "?*"+strconv.Itoa(i)).And(daughter))
	}
	rule.Goals = []notation.Goal{{
		Name: notation.Name{Pos: c.Pos, Text: Goal}, Written: c.Label,
		Arguments: []notation.Value{notation.NewSymbol(c.Pos, c.Label), made, notation.NewVariable(c.Pos, "?*0"), notation.NewVariable(c.Pos, "?*"+strconv.Itoa(len(c.Daughters)-1))},
	}}
	l.syntax.Rules = append(l.syntax.Rules, rule)
}
