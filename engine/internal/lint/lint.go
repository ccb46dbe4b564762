// Package lint finds the likely mistakes of a grammar that loads.
//
// It warns once of each mistake, and not of what follows from it. It says what was meant
// only where the grammar itself bears that out, and the finding then has the change to make.
package lint

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
	"sync"

	"edgewise/engine/internal/edit"
	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/grammar"
	"edgewise/engine/internal/notation"
	"edgewise/engine/internal/source"
	"edgewise/engine/internal/view"
	"edgewise/internal/prose"
	"edgewise/trace"
)

// A Finding is a likely mistake.
type Finding struct {
	source.Problem
	// Change mends it. It is nil unless one change is far likelier than any other.
	Change *edit.Change
	// Names are the categories, features or words that it is about.
	Names []string
}

// A Checker is a grammar.Part that finds likely mistakes of its own.
type Checker interface {
	Findings() []Finding
}

type linter struct {
	*grammar.Grammar
	findings *[]Finding
	// names says what rules are called.
	names *view.Recording
	// text is made when a finding first needs it.
	text func() *edit.Index
}

// Check returns the warnings about a grammar, in the order of its text.
func Check(g *grammar.Grammar) []Finding {
	return CheckText(g, sync.OnceValue(func() *edit.Index { return edit.For(g) }))
}

// CheckText is Check for a caller that has the grammar's index.
func CheckText(g *grammar.Grammar, text func() *edit.Index) []Finding {
	l := linter{g, new([]Finding), view.NewWithoutParse(g), text}
	for checker := range grammar.Each[Checker](g) {
		*l.findings = append(*l.findings, checker.Findings()...)
	}
	if len(g.Statements().Rules) > 0 {
		l.checkRules()
	}
	slices.SortStableFunc(*l.findings, func(a, b Finding) int { return cmp.Compare(a.Pos, b.Pos) })
	return slices.CompactFunc(*l.findings, func(a, b Finding) bool { return a.Problem == b.Problem })
}

// checkRules looks at rules that are written in the common notation, or lowered to it.
func (l linter) checkRules() {
	if !l.Schematic {
		l.categories()
		l.atomsForCategories()
		l.cycles()
	}
	l.duplicates()
	l.emptyWords()
	l.probabilities()
	l.spellings()
	l.freeVariables()
	l.termsForLists()
}

// warn adds a finding. The pointer is good until the next.
func (l linter) warn(at source.Pos, format string, args ...any) *Finding {
	*l.findings = append(*l.findings, Finding{Problem: source.Problem{Pos: at, Message: fmt.Sprintf(format, args...)}})
	return &(*l.findings)[len(*l.findings)-1]
}

// rewriting returns the change that puts a text for a token at each of some places, or nil
// if the token is not written at one of them.
func (l linter) rewriting(places []source.Pos, old, text string) *edit.Change {
	var splices []edit.Splice
	for _, at := range places {
		c := l.text().At(at)
		if c.Token().Word() != old {
			return nil
		}
		splices = append(splices, c.Alone().Replace(text))
	}
	what := fmt.Sprintf("change %s to %s", l.text().At(places[0]).Text(), text)
	splices = slices.Compact(splices)
	if others := len(splices) - 1; others > 0 {
		what += fmt.Sprintf(", and in %s", prose.Count(others, "other place"))
	}
	return new(l.text().On(what, splices...))
}

// rules yields those that the grammar has, without its start.
func (l linter) rules(yield func(trace.RuleID, *grammar.Rule) bool) {
	for id := trace.RuleID(1); id < l.Start && yield(id, &l.Rules[id]); {
		id++
	}
}

// category names a root of a rule, without any slash or features.
func (l linter) category(id trace.RuleID, root int) string {
	rule := &l.Rules[id]
	if !l.Plain {
		return l.Symbols.Text(rule.Term.CategoryAt(fs.Ref(root)))
	}
	if root == 0 {
		return l.ClassName(rule.Mother)
	}
	return l.ClassName(l.Daughters(rule)[root-1].Next)
}

func (l linter) duplicates() {
	first := map[string]*grammar.Rule{}
	for _, rule := range l.rules {
		if rule.Twins == 0 {
			continue
		}
		key := fmt.Sprint(rule.Twins, rule.Term)
		if earlier := first[key]; earlier == nil {
			first[key] = rule
		} else if earlier.Pos != rule.Pos {
			l.warn(rule.Pos, "this is a duplicate of the rule on %s", l.names.Line(l.Sources.Location(earlier.Pos)))
		}
	}
}

func (l linter) emptyWords() {
	for id := range l.rules {
		for _, d := range l.Syntax(id).Daughters {
			if d.Kind == notation.Word && strings.TrimSpace(d.Text) == "" {
				l.warn(d.Pos, "'' is a word that no sentence can have; for an empty rule, write nothing after the arrow")
			}
		}
	}
}

// tolerance is how far from 1 the probabilities may add up, as in NLTK.
const tolerance = 0.01

func (l linter) probabilities() {
	sums, lacking := map[grammar.Symbol]float64{}, map[grammar.Symbol]bool{}
	for id, rule := range l.rules {
		sums[rule.Mother] += rule.Probability
		if l.Probabilistic && l.Syntax(id).Probability < 0 {
			lacking[rule.Mother] = true
			l.warn(rule.Pos, "this rule has no probability, though others have; it counts as [1.0]")
		}
	}
	for id, rule := range l.rules {
		if sum := sums[rule.Mother]; l.Probabilistic && !lacking[rule.Mother] && math.Abs(sum-1) > tolerance {
			lacking[rule.Mother] = true
			l.warn(rule.Pos, "the probabilities of %s sum to %.4g, not to 1", l.category(id, 0), sum)
		}
	}
}

// freeVariables warns of a variable in a logic term that no binder has. A grammar of
// discourse representations binds those across terms.
func (l linter) freeVariables() {
	var terms []*notation.Value
	hasBoxes := false
	for id := range l.rules {
		for _, root := range l.Syntax(id).Roots() {
			walk(&root, func(v *notation.Value) {
				if v.Kind == notation.Logic {
					terms = append(terms, v)
					hasBoxes = hasBoxes || v.Term.HasBox()
				}
			})
		}
	}
	for _, v := range terms {
		// Where a term has no such variable of its own, a letter is more likely a constant.
		if free := v.Term.FreeVariables(); !hasBoxes && len(free) > 0 && v.Term.BindsIndividual() {
			l.warn(v.Pos, "no lambda or quantifier in this term binds %s", prose.List(free, "or")).Names = free
		}
	}
}

// termsForLists warns of a name in angle brackets, which is a logic term, as the value of a
// feature that has lists elsewhere and no other terms.
func (l linter) termsForLists() {
	hasLists, hasTerms := map[string]bool{}, map[string]bool{}
	var names []*notation.Value
	for id := range l.rules {
		for _, root := range l.Syntax(id).Roots() {
			walk(&root, func(v *notation.Value) {
				switch {
				case v.Kind == notation.List:
					hasLists[v.Feature] = true
				case v.Kind == notation.Logic && v.Term.Size() == 1 && v.Parts == nil:
					names = append(names, v)
				case v.Kind == notation.Logic:
					hasTerms[v.Feature] = true
				}
			})
		}
	}
	for _, v := range names {
		if v.Feature == "" || !hasLists[v.Feature] || hasTerms[v.Feature] {
			continue
		}
		if name := l.text().At(v.Pos).Next(); name.Previous().Is("<") && name.Next().Is(">") {
			f := l.warn(v.Pos, "<%s> is a logic term, but %s is a list elsewhere; write [%[1]s]", name.Text(), v.Feature)
			f.Change = new(l.text().Replacing(name.Previous().Through(name.Next()), "["+name.Text()+"]"))
		}
	}
}
