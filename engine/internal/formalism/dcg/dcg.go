// Package dcg reads Prolog's definite clause grammars.
//
// A nonterminal is a category, and its arguments are features. A compound term is a
// matrix that is named by its functor, so that the chart's unification is Prolog's.
//
// The chart works bottom up, and in no fixed order. So it can honour a {goal} only if that
// is pure: if it means the same whenever it is solved. Goals that look a word up are solved
// as the grammar loads, and give an entry for each solution. The others are solved when
// their rule is complete. A cut, or any other goal, is an error.
package dcg

import (
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"edgewise/engine/internal/formalism/dcg/prolog"
	"edgewise/engine/internal/grammar"
	"edgewise/engine/internal/notation"
	"edgewise/engine/internal/source"
	"edgewise/internal/lazy"
)

var (
	_ grammar.Claimer      = (*Syntax)(nil)
	_ grammar.Lowerer      = (*Syntax)(nil)
	_ notation.StartReader = (*Syntax)(nil)
)

// A Syntax is a Prolog program.
type Syntax struct {
	// operators is nil until a file has been read, which begins at first.
	operators *prolog.Operators
	first     source.Pos
	size      int
	rules     []rule
	// clauses are the ordinary ones, by their indicators. Only those that goals use matter.
	clauses map[string][]rule
	// starts are the nonterminals that the user has named as the start.
	starts []*prolog.Term
	// signature is made by lowering.
	signature *signature
}

// A rule is a grammar rule or a clause, as it is written. A fact has no body.
type rule struct{ head, body *prolog.Term }

// New implements grammar.Formalism.
func New() grammar.Syntax { return &Syntax{} }

// Statements implements notation.Reader. There are none among those of other notations.
func (*Syntax) Statements() notation.Statements { return nil }

const arrow = "-->"

// Claims takes a file that begins with a clause or, in case that has an error, has a
// grammar rule soon after.
func (*Syntax) Claims(file *source.File) bool {
	operators := prolog.NewOperators()
	clauseAt := func(offset int) *prolog.Term {
		if t, problem := prolog.NewReader(file, offset, operators).Clause(); problem == nil {
			return t
		}
		return &prolog.Term{}
	}
	if first := clauseAt(0); first.Kind == prolog.Compound && first.Name != "->" {
		return true
	}
	const farthest = 20_000
	for _, match := range ruleStart.FindAllStringIndex(file.Text[:arrowsEnd(file.Text, farthest)], 20) {
		if clauseAt(match[0]).Is(arrow, 2) {
			return true
		}
	}
	return false
}

// arrowsEnd returns where the last arrow ends that lies before some offset, or 0.
func arrowsEnd(text string, before int) int {
	if at := strings.LastIndex(text[:min(len(text), before)], arrow); at >= 0 {
		return at + len(arrow)
	}
	return 0
}

var (
	ruleStart = lazy.Regexp(`(?m)^[ \t]*\p{Ll}.*-->`)
	// startComment is a comment to Prolog, and the common notation's way to name the start.
	startComment = lazy.Regexp(`(?m)^% *start +(\p{Ll}[\pL\pN_]*)[ \t]*$`)
)

// ReadFile implements grammar.Claimer.
func (s *Syntax) ReadFile(file *source.File, _ *notation.Grammar, include notation.Includer, problems *source.Problems) {
	if s.operators == nil {
		s.operators, s.clauses, s.first = prolog.NewOperators(), map[string][]rule{}, file.Pos(0)
	}
	s.size += len(file.Text)
	s.readClauses(file, include, problems)
	for _, match := range startComment.FindAllStringSubmatchIndex(file.Text, -1) {
		name := file.Text[match[2]:match[3]]
		if slices.ContainsFunc(s.rules, func(r rule) bool { return r.head.Name == name }) {
			s.starts = []*prolog.Term{{Name: name, Pos: file.Pos(match[2])}}
			break
		}
	}
}

func (s *Syntax) readClauses(file *source.File, include notation.Includer, problems *source.Problems) {
	for r := prolog.NewReader(file, 0, s.operators); r.More(); r.SkipClause() {
		switch t, problem := r.Clause(); {
		case problem != nil:
			problems.Add(problem.Pos, "%s", problem.Message)
		case t.Is(arrow, 2):
			s.addRule(t.Arguments[0], t.Arguments[1], problems)
		case t.Is("->", 2):
			problems.Add(t.Pos, "the arrow of a grammar rule is '-->' in Prolog")
		case t.Is(":-", 1), t.Is("?-", 1):
			for _, goal := range t.Arguments[0].Operands(",") {
				s.obey(goal, include)
			}
		case t.Is(":-", 2):
			head := t.Arguments[0]
			s.clauses[head.Indicator()] = append(s.clauses[head.Indicator()], rule{head, t.Arguments[1]})
		default:
			s.clauses[t.Indicator()] = append(s.clauses[t.Indicator()], rule{head: t})
		}
	}
}

func (s *Syntax) addRule(head, body *prolog.Term, problems *source.Problems) {
	switch {
	case head.Is(",", 2):
		problems.Add(head.Arguments[1].Pos, "this rule puts words back into the sentence, which a chart parser cannot do")
	case head.Kind == prolog.Variable:
		problems.Add(head.Pos, "%s is a variable, as it begins with a capital; a nonterminal begins with a small letter", head.Name)
	case !head.IsCallable() || head.Is(prolog.Cons, 2):
		problems.Add(head.Pos, "a rule begins with a nonterminal, as in noun --> [word]")
	default:
		s.rules = append(s.rules, rule{head, body})
	}
}

// obey takes from a directive the operators and the files that it names, and runs nothing.
func (s *Syntax) obey(goal *prolog.Term, include notation.Includer) {
	s.operators.Declare(goal)
	if goal.Is("module", 2) {
		exports, _ := goal.Arguments[1].Members()
		for _, export := range exports {
			s.operators.Declare(export)
		}
	}
	loads := slices.Contains([]string{"consult", "reconsult", "include", "ensure_loaded", "use_module"}, goal.Name)
	if loads && goal.Kind == prolog.Compound {
		goal = goal.Arguments[0]
	} else if !goal.Is(prolog.Cons, 2) {
		return
	}
	names, last := goal.Members()
	for _, name := range append(names, last) {
		if name.Kind != prolog.Atom && name.Kind != prolog.String || name.Name == prolog.EmptyList {
			continue // such as library(lists)
		}
		if filepath.Ext(name.Name) == "" {
			include(name.Name+".pl", name.Pos)
		} else {
			include(name.Name, name.Pos)
		}
	}
}

// ReadStarts reads nonterminals as Prolog writes them: np, np(sg) or np//1.
func (s *Syntax) ReadStarts(p *notation.Parser) bool {
	if len(s.rules) == 0 || !unicode.IsLower(p.Peek()) {
		return false
	}
	s.starts = nil
	for more := true; more; more = p.Operator(",") {
		t, problem := prolog.NewReader(p.File(), p.At, s.operators).Argument()
		if problem != nil {
			p.FailAt(p.Offset(problem.Pos), "%s", problem.Message)
			break
		}
		p.At = p.Offset(t.End)
		s.starts = append(s.starts, t)
	}
	return true
}
