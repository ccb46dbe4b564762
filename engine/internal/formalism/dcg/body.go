package dcg

import (
	"slices"
	"strconv"
	"strings"

	"edgewise/engine/internal/formalism/dcg/prolog"
	"edgewise/engine/internal/source"
)

// A branch is one way through the disjunctions of a body.
type branch struct {
	daughters []daughter
	goals     []goal
}

// A daughter is a nonterminal, or a word. A word may be a variable.
type daughter struct {
	*prolog.Term
	isWord bool
}

// A goal calls a predicate, or is an equation.
type goal struct {
	*prolog.Term
	negated bool
	// written is all of it, with any negation.
	written *prolog.Term
}

// identical holds of two terms that are the same without any unifying.
const identical = "=="

func (g goal) isBuiltIn() bool { return g.Is("=", 2) || g.Is(identical, 2) }

// isTest reports whether the goal's outcome depends on when it is solved.
func (g goal) isTest() bool { return g.negated || g.Is(identical, 2) }

// branches multiplies a body out. It asks leaf for the branches of what is no
// conjunction or disjunction.
func (l *lowering) branches(body *prolog.Term, leaf func(*prolog.Term) []branch) (all []branch) {
	switch {
	case body.Is(";", 2), body.Is("|", 2):
		for _, operand := range body.Operands(body.Name) {
			all = append(all, l.branches(operand, leaf)...)
		}
	case body.Is(",", 2):
		all = []branch{{}}
		for _, operand := range body.Operands(",") {
			next := l.branches(operand, leaf)
			if !l.spend(body.Pos, copies(all, next)) {
				return nil
			}
			all = product(all, next)
		}
	case body.Is(":", 2): // all modules are one to us
		return l.branches(body.Arguments[1], leaf)
	case body.Is("!", 0):
		l.Problems.Add(body.Pos, "a chart parser tries every rule, so it cannot honour a cut; take the '!' out, and see which readings come of that")
	case body.Is("->", 2), body.Is("*->", 2):
		l.Problems.Add(body.Pos, "a chart parser tries every rule, so it cannot honour '%s', which commits to one; write ',' in its place", body.Name)
	default:
		return leaf(body)
	}
	return all
}

func sizeOf(branches []branch) (size int) {
	for _, b := range branches {
		size += 1 + len(b.daughters) + len(b.goals)
	}
	return size
}

// copies counts the parts that the product of some branches has to copy.
func copies(these, those []branch) int {
	count := len(these) * sizeOf(those)
	if len(those) > 1 {
		count += len(those) * sizeOf(these)
	}
	return count
}

// spend takes from the fuel, which bounds all the work of lowering.
func (l *lowering) spend(at source.Pos, amount int) bool {
	if 0 < l.solver.Fuel && l.solver.Fuel <= amount {
		l.Problems.Add(at, "these alternatives multiply out to too many rules; give some of them a nonterminal of their own")
	}
	l.solver.Fuel = max(0, l.solver.Fuel-amount)
	return l.solver.Fuel > 0
}

// product puts each of some branches before each of the others. It uses the first up.
func product(these, those []branch) (all []branch) {
	for _, a := range these {
		if len(those) > 1 {
			a.daughters, a.goals = slices.Clip(a.daughters), slices.Clip(a.goals)
		}
		for _, b := range those {
			all = append(all, branch{append(a.daughters, b.daughters...), append(a.goals, b.goals...)})
		}
	}
	return all
}

// element takes one of a grammar rule's body.
func (l *lowering) element(t *prolog.Term) []branch {
	switch {
	case t.Is("{}", 1):
		return l.branches(t.Arguments[0], l.goal)
	case t.Is("{}", 0):
		return []branch{{}}
	case t.Is(prolog.Cons, 2), t.Is(prolog.EmptyList, 0):
		return l.words(t)
	case t.Kind == prolog.String && t.Name == "":
		return []branch{{}}
	case t.Kind == prolog.String:
		return []branch{{daughters: []daughter{{t, true}}}}
	case t.Kind == prolog.Variable:
		l.Problems.Add(t.Pos, "%s is a variable, as it begins with a capital; a daughter must be a nonterminal, or words in [brackets]", t.Name)
	case t.Kind == prolog.Number:
		l.Problems.Add(t.Pos, "a word stands in brackets: [%s]", t.Name)
	case t.Is(`\+`, 1):
		l.Problems.Add(t.Pos, `a chart parser cannot honour '\+' before words or a nonterminal`)
	case t.Name == "call" && t.Kind == prolog.Compound:
		l.Problems.Add(t.Pos, "a chart parser cannot honour call; name the nonterminal itself")
	default:
		return []branch{{daughters: []daughter{{t, false}}}}
	}
	return nil
}

func (l *lowering) words(list *prolog.Term) []branch {
	members, tail := list.Members()
	if !tail.Is(prolog.EmptyList, 0) {
		l.Problems.Add(tail.Pos, "a list of words cannot have a rest")
	}
	var b branch
	for _, member := range members {
		b.daughters = append(b.daughters, daughter{member, true})
	}
	return []branch{b}
}

// goal takes one that stands in braces, or in a clause.
func (l *lowering) goal(t *prolog.Term) []branch {
	g := goal{Term: t, written: t}
	switch {
	case t.Is("true", 0):
		return []branch{{}}
	case t.Is("fail", 0), t.Is("false", 0):
		return nil
	case t.Is(`\=`, 2):
		g.Term, g.negated = prolog.NewCompound("=", t.Pos, t.End, t.Arguments...), true
	case t.Is(`\==`, 2), t.Is("dif", 2):
		g.Term, g.negated = prolog.NewCompound(identical, t.Pos, t.End, t.Arguments...), true
	case t.Is(`\+`, 1), t.Is("not", 1):
		g.Term, g.negated = t.Arguments[0], true
	}
	if !g.isBuiltIn() && !l.need(g.Term) {
		return nil
	}
	return []branch{{goals: []goal{g}}}
}

// library has the predicates for lists that a program may use without defining them.
const library = `member(X, [X|_]).
member(X, [_|Rest]) :- member(X, Rest).
append([], List, List).
append([X|Rest], List, [X|All]) :- append(Rest, List, All).
select(X, [X|Rest], Rest).
select(X, [Y|List], [Y|Rest]) :- select(X, List, Rest).
`

// need gives the solver the clauses for a goal, and reports whether there are any.
func (l *lowering) need(call *prolog.Term) bool {
	if !call.IsCallable() {
		l.Problems.Add(call.Pos, "a goal must name its predicate")
		return false
	}
	indicator := call.Indicator()
	if _, isKnown := l.solver.Clauses[indicator]; isKnown {
		return true
	}
	written := l.clauses[indicator]
	if written == nil && strings.Contains(library, call.Name) {
		written = l.library()[indicator]
	}
	if written == nil {
		l.Problems.Add(call.Pos, "%s has no clauses here%s. A goal may use the file's own pure clauses, "+
			`=, \=, ==, \==, \+, member, append and select; Edgewise runs no other Prolog`, indicator, l.otherArity(call))
		return false
	}
	l.solver.Clauses[indicator] = nil
	l.needed = append(l.needed, written)
	return true
}

// otherArity names a predicate that differs from a goal's only in its number of arguments.
func (l *lowering) otherArity(call *prolog.Term) string {
	for _, difference := range []int{1, -1, 2, -2} {
		if other := call.Name + "/" + strconv.Itoa(len(call.Arguments)+difference); l.clauses[other] != nil {
			return ", though " + other + " has"
		}
	}
	return ""
}

// prepareClauses multiplies out those that goals need, and those that they need in turn.
func (l *lowering) prepareClauses() {
	for ; len(l.needed) > 0; l.needed = l.needed[1:] {
		for _, c := range l.needed[0] {
			branches := []branch{{}}
			if c.body != nil {
				branches = l.branches(c.body, l.goal)
			}
			for _, b := range branches {
				l.addClause(c.head, b.goals)
			}
		}
	}
}

func (l *lowering) addClause(head *prolog.Term, goals []goal) {
	clause := prolog.Clause{Head: head}
	for _, g := range goals {
		if g.isTest() {
			l.Problems.Add(g.written.Pos, "a grammar rule uses this clause, whose test depends on the order of Prolog's search; move that into the rule's own braces")
		}
		clause.Goals = append(clause.Goals, g.Term)
	}
	l.solver.Clauses[head.Indicator()] = append(l.solver.Clauses[head.Indicator()], clause)
}
