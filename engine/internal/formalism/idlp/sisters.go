package idlp

import (
	"fmt"
	"slices"
	"strings"

	"edgewise/engine/internal/chart"
	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/grammar"
	"edgewise/engine/internal/notation"
	"edgewise/engine/internal/place"
	"edgewise/engine/internal/relation"
	"edgewise/trace"
)

// This is classical ID/LP, as in GPSG. An id rule says what the daughters are, and stands
// for a rule with each order of them. When one of those is complete, each pair of its
// daughters is held against each precedence, such as NP < PP.

// mostSisters keeps the orders of one rule to 5,040.
const mostSisters = 7

// A precedence is a compiled Precedence.
type precedence struct {
	*Precedence
	id trace.RuleID
	// patterns has the description of each Sister, by rank. That of a word is nil.
	patterns [][]fs.Term
}

func compilePrecedence(c *grammar.Compiler, syntax *Precedence) *precedence {
	p := &precedence{Precedence: syntax}
	for _, rank := range syntax.Ranks {
		patterns := make([]fs.Term, len(rank))
		for i, s := range rank {
			if !isWord(s) {
				patterns[i] = c.Description(s.Value)
			}
		}
		p.patterns = append(p.patterns, patterns)
	}
	return p
}

// A sister is a daughter that a precedence may speak of.
type sister struct {
	term fs.Term
	root fs.Ref
	// words is empty unless it is a terminal, or an item's words are known.
	words string
}

// A placing is where a sister is in a precedence.
type placing struct {
	rank    int
	written string
}

func (p *precedence) placings(s *fs.Symbols, of sister) (all []placing) {
	for rank, patterns := range p.patterns {
		for i, pattern := range patterns {
			named := p.Ranks[rank][i]
			if pattern == nil && named.Text == of.words || pattern != nil && of.root != fs.None && s.Subsumes(pattern, of.term, of.root) {
				all = append(all, placing{rank, named.Written})
			}
		}
	}
	return all
}

// An ordering is what a precedence says of two sisters.
type ordering struct {
	verdict chart.Verdict
	// earlier and later are what it calls the two, in the order in which they stand.
	earlier, later string
}

// order judges two sisters. If it could be read either way round, it holds.
func (p *precedence) order(s *fs.Symbols, earlier, later sister) (o ordering) {
	for _, a := range p.placings(s, earlier) {
		for _, b := range p.placings(s, later) {
			if a.rank < b.rank {
				return ordering{chart.Held, a.written, b.written}
			}
			if a.rank > b.rank {
				o = ordering{chart.Violated, a.written, b.written}
			}
		}
	}
	return o
}

// wanted writes the order that the precedence asks for.
func (o ordering) wanted() string {
	if o.verdict == chart.Violated {
		return o.later + " < " + o.earlier
	}
	return o.earlier + " < " + o.later
}

// CompileRule adds a rule for each order of an id rule's daughters.
func (g *Grammar) CompileRule(c *grammar.Compiler, r *notation.Rule) bool {
	if r.Extension != idKeyword {
		return false
	}
	for _, daughters := range orders(r.Daughters) {
		ordered := *r
		ordered.Daughters = daughters
		c.AddRule(&ordered, func(d *grammar.Draft) bool {
			if syntax := d.Syntax.Daughters; len(syntax) > 1 && len(g.syntax.Precedences) > 0 {
				d.AddCheck("the LP rules", g.inOrder(syntax), d.Roots[1:len(syntax)+1]...)
			}
			return true
		})
	}
	return true
}

// orders lists those of some daughters. Two that are written alike do not change places.
func orders(daughters []notation.Value) (all [][]notation.Value) {
	if len(daughters) == 0 {
		return [][]notation.Value{nil}
	}
	for i, first := range daughters {
		if !slices.ContainsFunc(daughters[:i], first.Equal) {
			for _, rest := range orders(slices.Concat(daughters[:i], daughters[i+1:])) {
				all = append(all, append([]notation.Value{first}, rest...))
			}
		}
	}
	return all
}

// inOrder returns the check on one order of an id rule's daughters. It stops at the first violation.
func (g *Grammar) inOrder(syntax []notation.Value) relation.Procedure {
	return func(s *relation.Solver, daughters []fs.Ref, then func()) {
		at := func(i int) sister {
			if syntax[i].Kind == notation.Word {
				return sister{root: fs.None, words: syntax[i].Text}
			}
			return sister{term: s.Heap.Cells(), root: daughters[i]}
		}
		for _, p := range g.precedences {
			for later := range daughters {
				for earlier := range later {
					o := p.order(s.Symbols, at(earlier), at(later))
					if o.verdict == chart.Idle {
						continue
					}
					step := relation.Note{Kind: trace.LP, Rule: p.id, Brief: o.wanted(), Picture: pairOfSisters{p, o, earlier, later}}
					step.Text = o.sentence(p, o.earlier, o.later)
					if o.verdict == chart.Held {
						s.Note(step)
					} else if s.Refuses(step) {
						return
					}
				}
			}
		}
		then()
	}
}

// sentence says what came of the check, given what to call the two sisters.
func (o ordering) sentence(p *precedence, earlier, later string) string {
	name := p.Text
	if strings.ContainsAny(name, "<≺") {
		name = p.Written
	}
	if o.verdict == chart.Held {
		return fmt.Sprintf("The LP rule %s holds: %s stands before its sister %s.", name, earlier, later)
	}
	return fmt.Sprintf("The LP rule %s is violated: %s stands before its sister %s, and must follow it.", name, earlier, later)
}

// A pairOfSisters is the check on two daughters of an id rule. TellStep draws it, since
// their words are not known when it is made.
type pairOfSisters struct {
	*precedence
	ordering
	first, second int
}

// Draw implements relation.Picture.
func (pairOfSisters) Draw(*trace.Description, relation.Names) {}

// Repeats implements relation.Repeater.
func (p pairOfSisters) Repeats(other relation.Picture) bool { return p == other }

// Orders implements chart.WordOrder.
func (g *Grammar) Orders(item fs.Term) bool {
	return slices.ContainsFunc(g.precedences, func(p *precedence) bool {
		return p.placings(g.symbols, sister{term: item}) != nil || slices.ContainsFunc(slices.Concat(p.Ranks...), isWord)
	})
}

func isWord(s Sister) bool { return s.Kind == notation.Word }

// amongSisters holds an item against its head's word, and against what that has taken
// before. It returns the first pair that is out of order, or else the first in order.
func (c *Check) amongSisters(p *precedence) (found ordering, earlier, later *place.Place) {
	headWord := place.Unbroken(c.Head.Place.Word)
	sisters := append(c.daughters(&c.Head), &Phrase{c.Head.Term, c.Head.Root, &headWord})
	asSister := func(of *Phrase) sister { return sister{of.Term, of.Root, strings.Join(c.words(of.Place), " ")} }
	for _, other := range sisters {
		a, b := other, &c.Item
		if b.Place.Core.Start < a.Place.Core.Start {
			a, b = b, a
		}
		if o := p.order(c.Symbols, asSister(a), asSister(b)); o.verdict > found.verdict {
			found, earlier, later = o, a.Place, b.Place
		}
	}
	return found, earlier, later
}
