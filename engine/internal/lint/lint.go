// Package lint finds the likely mistakes of a grammar that loads.
package lint

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/grammar"
	"edgewise/engine/internal/notation"
	"edgewise/engine/internal/source"
	"edgewise/engine/internal/view"
	"edgewise/internal/prose"
	"edgewise/trace"
)

type linter struct {
	*grammar.Grammar
	problems *source.Problems
	// names says what rules are called.
	names *view.Recording
}

// Check returns the warnings about a grammar, in the order of its text.
func Check(g *grammar.Grammar) []source.Problem {
	l := linter{g, &source.Problems{Set: g.Sources}, view.NewWithoutParse(g)}
	if !g.Schematic {
		l.undefined()
		l.unreachable()
		l.cycles()
	}
	l.duplicates()
	l.emptyWords()
	l.probabilities()
	l.spellings()
	slices.SortStableFunc(l.problems.List, func(a, b source.Problem) int { return cmp.Compare(a.Pos, b.Pos) })
	return l.problems.List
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

func (l linter) undefined() {
	made := map[grammar.Symbol]bool{}
	var known []string
	for id, rule := range l.rules {
		if !made[rule.Mother] {
			made[rule.Mother], known = true, append(known, l.category(id, 0))
		}
	}
	for id := trace.RuleID(1); int(id) < len(l.Rules); id++ {
		for i, item := range l.Daughters(&l.Rules[id]) {
			if item.Next.IsWord() || made[item.Next] {
				continue
			}
			made[item.Next] = true
			name := l.category(id, i+1)
			hint := prose.Suggest(name, known)
			if strings.HasPrefix(name, "//") {
				hint = "; a comment begins with #"
			} else if hint == "" && strings.ToLower(name) == name {
				hint = "; if it is a word, put it in quotes"
			}
			l.problems.Add(l.Syntax(id).Daughters[i].Pos, "%s is used, but no rule or entry makes it%s", name, hint)
		}
	}
}

func (l linter) unreachable() {
	byMother := make([][]trace.RuleID, l.Classes())
	for id, rule := range l.rules {
		byMother[rule.Mother] = append(byMother[rule.Mother], id)
	}
	reached := map[grammar.Symbol]bool{}
	for pending := slices.Collect(l.Starts); len(pending) > 0; pending = pending[1:] {
		for _, item := range l.Daughters(&l.Rules[pending[0]]) {
			if !item.Next.IsWord() && !reached[item.Next] {
				reached[item.Next], pending = true, append(pending, byMother[item.Next]...)
			}
		}
	}
	start := l.category(l.Start, 0)
	if l.StartIsImplied {
		start += ", which is taken from the first rule"
	}
	for class, rules := range byMother {
		if len(rules) > 0 && !reached[grammar.Symbol(class)] {
			l.problems.Add(l.Rules[rules[0]].Pos, "%s cannot be reached from the start category %s", l.category(rules[0], 0), start)
		}
	}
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
			l.problems.Add(rule.Pos, "this is a duplicate of the rule on %s", l.names.Line(l.Sources.Location(earlier.Pos)))
		}
	}
}

func (l linter) emptyWords() {
	for id := range l.rules {
		for _, d := range l.Syntax(id).Daughters {
			if d.Kind == notation.Word && strings.TrimSpace(d.Text) == "" {
				l.problems.Add(d.Pos, "'' is a word that no sentence can have; for an empty rule, write nothing after the arrow")
			}
		}
	}
}

// tolerance is how far from 1 the probabilities may add up, as in NLTK.
const tolerance = 0.01

func (l linter) probabilities() {
	sums, lacking := map[grammar.Symbol]float64{}, map[grammar.Symbol]bool{}
	for id, rule := range l.rules {
		if sums[rule.Mother] += rule.Probability; l.Probabilistic && l.Syntax(id).Probability < 0 {
			lacking[rule.Mother] = true
			l.problems.Add(rule.Pos, "this rule has no probability, though others have; it counts as [1.0]")
		}
	}
	for id, rule := range l.rules {
		if sum := sums[rule.Mother]; l.Probabilistic && !lacking[rule.Mother] && math.Abs(sum-1) > tolerance {
			lacking[rule.Mother] = true
			l.problems.Add(rule.Pos, "the probabilities of %s sum to %.4g, not to 1", l.category(id, 0), sum)
		}
	}
}
