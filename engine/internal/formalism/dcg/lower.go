package dcg

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"edgewise/engine/internal/formalism/dcg/prolog"
	"edgewise/engine/internal/grammar"
	"edgewise/engine/internal/notation"
	"edgewise/engine/internal/source"
)

// A lowering writes a program's grammar rules as ordinary ones.
type lowering struct {
	*Syntax
	grammar.Lowering
	solver prolog.Solver
	// needed has the clauses of each predicate that some goal uses, until they are prepared.
	needed  [][]rule
	library func() map[string][]rule
	// defined has the predicates that the chart's solver has been given, and wanted
	// those that it has yet to be.
	defined map[string]bool
	wanted  []string
}

// The work of lowering is bounded by the size of the program, so that a goal without end
// is soon given up.
const (
	leastFuel   = 500_000
	fuelPerByte = 20
)

// Lower implements grammar.Lowerer.
func (s *Syntax) Lower(to grammar.Lowering) {
	if s.operators == nil {
		return
	}
	if len(s.rules) == 0 {
		to.Problems.Add(s.first, "this Prolog program has no grammar rules; one looks like s --> np, vp.")
		return
	}
	l := &lowering{Syntax: s, Lowering: to, defined: map[string]bool{}}
	l.solver = prolog.Solver{Clauses: map[string][]prolog.Clause{}, Fuel: leastFuel + fuelPerByte*s.size}
	l.library = sync.OnceValue(l.readLibrary)

	branches := make([][]branch, len(s.rules))
	for i, r := range s.rules {
		branches[i] = l.branches(r.body, l.element)
	}
	l.prepareClauses()
	s.signature = newSignature(s.rules, branches)
	l.checkNonterminals()
	if len(to.Problems.List) > 0 {
		return
	}
	for i, r := range s.rules {
		for _, b := range branches[i] {
			l.lowerBranch(r.head, b)
		}
	}
	l.defineRelations()
	l.lowerStarts()
}

func (l *lowering) readLibrary() map[string][]rule {
	file := &source.File{Name: "built-in predicates", Text: library, BuiltIn: true}
	l.Problems.Set.Add(file)
	program := Syntax{operators: prolog.NewOperators(), clauses: map[string][]rule{}}
	program.readClauses(file, nil, l.Problems)
	return program.clauses
}

// checkNonterminals refuses one that is defined by ordinary clauses, with the two lists
// that Prolog adds to the arguments of a grammar rule.
func (l *lowering) checkNonterminals() {
	for _, n := range l.signature.nonterminals {
		if written := l.clauses[n.name+"/"+strconv.Itoa(n.arity+2)]; written != nil {
			l.Problems.Add(written[0].head.Pos, "this clause defines the nonterminal %s with lists of words for arguments; write it with '-->'", n.name)
		}
	}
}

// lowerBranch adds a rule for each way in which the goals can fill the words in.
func (l *lowering) lowerBranch(head *prolog.Term, b branch) {
	if l.solver.Fuel <= 0 {
		return
	}
	var solve func(pending, later []goal)
	solve = func(pending, later []goal) {
		for i, g := range pending {
			if !g.isTest() && (g.Is("=", 2) || slices.ContainsFunc(b.daughters, daughter.isOpenWord)) {
				l.solver.Solve(g.Term, func() { solve(pending[i+1:], slices.Concat(later, pending[:i])) })
				return
			}
		}
		l.addRule(head, b.daughters, slices.Concat(later, pending))
	}
	solve(b.goals, nil)
	if l.solver.Fuel <= 0 {
		l.Problems.Add(head.Pos, "the goals of this rule have too many solutions, or do not end; they must list the words that it can have")
	}
}

func (d daughter) isOpenWord() bool { return d.isWord && d.Value().Kind == prolog.Variable }

func (l *lowering) addRule(head *prolog.Term, daughters []daughter, goals []goal) {
	w := l.newWriter()
	r := notation.NewRule(head.Pos, w.category(head))
	for _, d := range daughters {
		if d.isWord {
			r.Daughters = append(r.Daughters, l.word(d.Term))
		} else {
			r.Daughters = append(r.Daughters, w.category(d.Term))
		}
	}
	// An entry that comes of looking a word up stands where that word is written.
	if len(daughters) == 1 && daughters[0].Kind == prolog.Variable {
		r.Pos = daughters[0].Value().Pos
	}
	for _, g := range goals {
		if g.isTest() {
			l.checkTest(g, head, daughters)
		}
		r.Goals = append(r.Goals, w.goal(g))
	}
	l.Rules = append(l.Rules, r)
}

func (l *lowering) word(written *prolog.Term) notation.Value {
	t := written.Value()
	switch {
	case t.Kind == prolog.Variable:
		l.Problems.Add(written.Pos, "%s is a variable, and no goal says which words it can be; look it up as in {lex(%[1]s)}, or write '%[1]s' for the word", written.Name)
	case t.Kind == prolog.Compound:
		l.Problems.Add(t.Pos, "a word must be an atom, a number or a string; if this is one word, put it in quotes")
	case strings.TrimSpace(t.Name) == "":
		l.Problems.Add(t.Pos, "a sentence is split into words at its spaces, so no rule can match a space")
	}
	return notation.NewWord(t.Pos, t.Name)
}

// checkTest wants the variables of a negation or a comparison to get their values from the
// daughters before it. Only then has it the same outcome as in Prolog.
func (l *lowering) checkTest(g goal, head *prolog.Term, daughters []daughter) {
	others := []*prolog.Term{head}
	for _, d := range daughters {
		if d.Pos > g.Pos {
			others = append(others, d.Term)
		}
	}
	for _, v := range g.Variables() {
		shares := func(other *prolog.Term) bool { return l.solver.Occurs(v.Value().Cell, other) }
		if v.Value().Kind == prolog.Variable && slices.ContainsFunc(others, shares) {
			l.Problems.Add(v.Pos, "a chart parser cannot honour this test, as %s may get its value from outside the rule, or after the goal", v.Name)
		}
	}
}

// defineRelations gives the chart's solver the predicates that the rules' goals use.
func (l *lowering) defineRelations() {
	for ; len(l.wanted) > 0; l.wanted = l.wanted[1:] {
		for _, c := range l.solver.Clauses[l.wanted[0]] {
			w := l.newWriter()
			clause := notation.Clause{Head: w.goal(goal{Term: c.Head, written: c.Head})}
			for _, g := range c.Goals {
				clause.Goals = append(clause.Goals, w.goal(goal{Term: g, written: g}))
			}
			l.Clauses = append(l.Clauses, clause)
		}
	}
}

// lowerStarts takes a bare name for each nonterminal that has it. The start is otherwise
// the first rule's head, with any arguments.
func (l *lowering) lowerStarts() {
	// A file that is consulted has later places than the one that names it.
	first := slices.MinFunc(l.rules, func(a, b rule) int { return cmp.Compare(a.head.Pos, b.head.Pos) }).head
	l.ImpliedStart = new(notation.NewMatrix(first.Pos, l.signature.of(first).category))
	if l.Starts != nil {
		return
	}
	for _, t := range l.starts {
		if t.Kind == prolog.Compound && !t.Is("//", 2) {
			l.Starts = append(l.Starts, l.newWriter().category(t))
			continue
		}
		for _, name := range l.signature.categoriesNamed(t) {
			l.Starts = append(l.Starts, notation.NewMatrix(t.Pos, name))
		}
	}
}
