package valency

import (
	"slices"
	"strconv"
	"strings"

	"edgewise/engine/internal/notation"
)

// The constraints that are no features.
const (
	agrees       = "agr"
	lifts        = "lift"
	boundBy      = "bound"
	controlledBy = "controlled"
	sharedWith   = "shared"
	isOpen       = "open"
	isClosed     = "closed"
	anything     = "any"

	// These are constraints only where they cannot be a feature: fills has no value, and
	// the others yield to a feature of their name.
	fills   = "fills"
	has     = "has"
	lacks   = "lacks"
	fronted = "fronted"

	// firstArgument may stand for a function in a reference.
	firstArgument = "first"
)

var (
	linkings = []string{boundBy, controlledBy, sharedWith}
	keywords = append([]string{agrees, lifts, isOpen, isClosed}, linkings...)
)

// A shape is a pattern with one choice made for each constituent.
type shape struct {
	*Pattern
	// columns has one for each constituent. That of one left out has no category.
	columns []column
	// resolutions are those of the features that its conjuncts work out together.
	resolutions []Resolution
}

type column struct {
	Constituent
	category notation.Name
	// trace is empty for a constituent that has words.
	trace kind
}

func (c *column) absent() bool { return c.category.Text == "" }

func (c *column) says(name string) bool { return mentions(c.Restrictions, name) }

// isFiller reports whether the constituent takes the place of a gap in its head.
func (c *Constituent) isFiller() bool { return slices.ContainsFunc(c.Restrictions, saysFills) }

func saysFills(r Restriction) bool { return r.Text == fills && r.Arguments == nil }

// testsArguments reports whether a restriction is has(…) or lacks(…).
func (p *Patterns) testsArguments(r Restriction) bool {
	return (r.Text == has || r.Text == lacks) && !slices.Contains(p.known, r.Text)
}

// frontsConnective reports whether a restriction is fronted(…), which gives a gap a
// connective that its antecedent must have and that frames do not see.
func (p *Patterns) frontsConnective(r Restriction) bool {
	return r.Text == fronted && !slices.Contains(p.known, r.Text)
}

func mentions(restrictions []Restriction, name string) bool {
	return slices.ContainsFunc(restrictions, func(r Restriction) bool {
		return r.Text == name || r.Text == agrees && slices.Contains(texts(r.Arguments), name) || mentions(slices.Concat(r.Choices...), name)
	})
}

// firstHead returns the place of the head whose features the phrase has.
func (s *shape) firstHead() int {
	return slices.IndexFunc(s.columns, func(c column) bool { return c.Head == 0 && c.trace == "" })
}

// governor returns the place of what a constituent agrees with.
func (s *shape) governor(i int) int {
	if head := s.columns[i].Head; head != 0 {
		return head - 1
	}
	return s.firstHead()
}

// A reference is a constituent or, with a function, that argument of it.
type reference struct {
	place    int
	function string
	// connective is the place of the connective that the gap has, or -1.
	connective int
}

// referenceOf reads the "2", "2.obj" or "2, 3" of a linking constraint. Its place is -1
// if that is wrong.
func referenceOf(r Restriction, constituents int) reference {
	wrong := reference{place: -1, connective: -1}
	if len(r.Arguments) != 1 && (len(r.Arguments) != 2 || r.Text != boundBy) {
		return wrong
	}
	digits, function, _ := strings.Cut(r.Arguments[0].Text, ".")
	to := reference{placeOf(digits, constituents), function, -1}
	if len(r.Arguments) == 2 {
		to.connective = placeOf(r.Arguments[1].Text, constituents)
	}
	if len(r.Arguments) == 2 && to.connective < 0 || r.Text == sharedWith && function == "" {
		return wrong
	}
	return to
}

// placeOf gives the place of the constituent with a number, or -1.
func placeOf(digits string, constituents int) int {
	n, err := strconv.Atoi(digits)
	if err != nil || n > constituents || n < 0 {
		return -1
	}
	return n - 1
}

// mostShapes bounds the rules that one pattern stands for.
const mostShapes = 2000

func (l *lowering) tooManyShapes(p *Pattern) {
	l.problems.Add(p.Pos, "with its choices, this pattern stands for more than %d rules", mostShapes)
}

func (l *lowering) shapesOf(p *Pattern) []shape {
	shapes := []shape{{Pattern: p}}
	for _, c := range p.Constituents {
		var choices []column
		for _, category := range c.Categories {
			choice := column{Constituent: c, category: category}
			if t, ok := l.traces[category.Text]; ok {
				choice.trace, choice.Restrictions = kind(t.Restrictions[0].Text), slices.Concat(t.Restrictions[1:], c.Restrictions)
			}
			choices = append(choices, choice)
		}
		if c.Optional {
			choices = append(choices, column{Constituent: Constituent{Head: -1}})
		}
		var longer []shape
		for _, s := range shapes {
			for _, choice := range choices {
				longer = append(longer, shape{Pattern: p, columns: append(slices.Clip(s.columns), choice)})
			}
		}
		if shapes = longer; len(shapes) > mostShapes {
			l.tooManyShapes(p)
			return nil
		}
	}
	for _, s := range shapes {
		s.prune()
	}
	return shapes
}

// prune leaves out what depends on, or is the trace of, something that is left out.
func (s *shape) prune() {
	for range s.columns {
		for i := range s.columns {
			c := &s.columns[i]
			kept := slices.DeleteFunc(slices.Clone(c.Restrictions), func(r Restriction) bool {
				return slices.Contains(linkings, r.Text) && s.columns[referenceOf(r, len(s.columns)).place].absent()
			})
			if c.Head > 0 && s.columns[c.Head-1].absent() || c.trace != "" && len(kept) < len(c.Restrictions) {
				*c = column{Constituent: Constituent{Head: -1}}
			} else {
				c.Restrictions = kept
			}
		}
	}
}
