package ccg

import (
	"fmt"
	"slices"
	"strings"

	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/relation"
	"edgewise/trace"
)

// A kind is what a combinator's label says of it.
type kind struct {
	backward, composes, substitutes, raises, crosses bool
	// skips counts the arguments that it passes over.
	skips int
	// known is false for a label that is none of the built-in ones.
	known bool
}

func kindOf(label string) (k kind) {
	rest := strings.TrimLeft(label, "<>")
	if k.backward = strings.HasPrefix(label, "<"); len(rest) != len(label)-1 {
		return kind{}
	}
	switch rest, k.crosses = strings.CutSuffix(rest, "x"); rest {
	case "":
	case "B":
		k.composes = true
	case "S":
		k.substitutes = true
	case "T":
		k.raises = true
	case "2", "3", "4":
		k.skips = int(rest[0] - '1')
	default:
		return kind{}
	}
	k.known = true
	return k
}

func (k kind) applies() bool { return k.known && !k.composes && !k.substitutes && !k.raises }

// IsApplication reports whether a label is that of application or scrambling,
// and how many arguments the functor passes over.
func IsApplication(label string) (skips int, backward, ok bool) {
	k := kindOf(label)
	return k.skips, k.backward, k.applies()
}

// IsBuiltIn reports whether a label is like that of a built-in combinator.
func IsBuiltIn(label string) bool { return kindOf(label).known }

// A history is what the rules need to know of how a sign was made.
type history uint16

const (
	// passedOver counts the outermost arguments that scrambling has passed
	// over, and passedLeft says on which side it took one instead.
	passedOver history = 3
	passedLeft history = 1 << (iota + 1)
	composedForward
	composedBackward
	raised
	// coordinator marks an entry that takes any category, and conjunct one
	// that has taken a raised category.
	coordinator
	conjunct
	suffix
	// postposed marks a phrase that ends in an argument of a neutral slash.
	postposed
	// intact marks a word that has taken no argument, and wantsIntact an entry
	// that wants such a word.
	intact
	wantsIntact
	histories
)

func (h history) has(flag history) bool { return h&flag != 0 }

func when(condition bool, flag history) history {
	if condition {
		return flag
	}
	return 0
}

// Relation returns the goal that each combinator has. Its arguments are the
// label, the mother's history, and the two daughters, which may be the same.
func (g *Grammar) Relation() *relation.Relation {
	return relation.Native(4, func(s *relation.Solver, a []fs.Ref, then func()) {
		h := s.Heap
		c := combination{Grammar: g, heap: h, kind: kindOf(g.symbols.Text(h.AtomAt(a[0]))), functor: a[2], other: a[3]}
		if c.backward {
			c.functor, c.other = c.other, c.functor
		}
		c.own, c.others = g.byAtom[h.AtomAt(h.Get(c.functor, g.history))], g.byAtom[h.AtomAt(h.Get(c.other, g.history))]
		for _, check := range []struct {
			rule      trace.RuleID
			brief     string
			objection func() string
		}{
			{g.Restrictions, "slash restriction", c.restricted},
			{g.Attachment, "attachment", c.detached},
			{g.NormalForm, "normal form", c.spurious},
			{g.Licensing, "raising", c.unlicensed},
		} {
			if check.rule == 0 {
				continue
			}
			if text := check.objection(); text != "" && s.Refuses(relation.Note{Kind: trace.Check, Rule: check.rule, Brief: check.brief, Text: text}) {
				return
			}
		}
		if h.Unify(a[1], h.NewAtom(g.histories[c.outcome()])) {
			then()
		}
	})
}

// A combination is a combinator whose daughters have unified.
type combination struct {
	*Grammar
	kind
	heap *fs.Heap
	// The functor is the primary one. For a unary rule the two are the same.
	functor, other fs.Ref
	own, others    history
}

func (c *combination) name(sign fs.Ref) string {
	return (&Labeller{Grammar: c.Grammar, Heap: c.heap}).Sign(sign)
}

func (c *combination) slash(sign fs.Ref, f fs.Feature) fs.Atom {
	return c.heap.AtomAt(c.heap.Get(c.heap.Get(sign, c.Cat), f))
}

// cyclic reports whether a category has itself as a part.
func (c *combination) cyclic(r fs.Ref, inside []fs.Ref) bool {
	if c.heap.Get(r, c.result) == fs.None {
		return false
	}
	r = c.heap.Resolve(r)
	return slices.Contains(inside, r) || len(inside) > deepest ||
		slices.ContainsFunc([]fs.Feature{c.result, c.argument, c.written}, func(f fs.Feature) bool { return c.cyclic(c.heap.Get(r, f), append(inside, r)) })
}

func (c *combination) restricted() string {
	for _, sign := range []fs.Ref{c.functor, c.other} {
		switch mode := c.symbols.Text(c.slash(sign, c.mode)); {
		case c.cyclic(c.heap.Get(sign, c.Cat), nil):
			return "The two match only if a category is a part of itself."
		case !c.composes && !c.substitutes:
		case strings.Contains(mode, ","):
			return fmt.Sprintf("The slash of %s has a ',', so it allows application only.", c.name(sign))
		case c.crosses && strings.Contains(mode, "."):
			return fmt.Sprintf("The slash of %s has a '.', so it allows no crossing.", c.name(sign))
		}
	}
	return ""
}

func (c *combination) detached() string {
	if c.known && c.backward && !c.raises && c.own.has(suffix) && c.others.has(postposed) {
		return fmt.Sprintf("The %s ends in an argument, so its head is not there for the suffix to attach to.", c.name(c.other))
	}
	return ""
}

// spurious is Eisner's normal form, with Hockenmaier and Bisk's conditions on
// type raising, and one order for a set of arguments.
func (c *combination) spurious() string {
	const same = ": another derivation has the same meaning."
	passed := int(c.own & passedOver)
	switch {
	case !c.known || c.raises || c.substitutes:
	case c.own.has(composedForward) && !c.backward, c.own.has(composedBackward) && c.backward:
		return fmt.Sprintf("The %s was made by composition, so it cannot be the functor in the same direction%s", c.name(c.functor), same)
	case c.own.has(raised) && c.applies():
		return fmt.Sprintf("The %s was raised, so it is not applied%s", c.name(c.functor), same)
	case c.own.has(conjunct) && c.others.has(raised):
		return "Both conjuncts were raised, which their coordination can be instead" + same
	case c.own.has(wantsIntact) && !c.others.has(intact):
		return fmt.Sprintf("The %s has taken an argument already, and $ stands for all of a word's%s", c.name(c.other), same)
	case c.applies() && c.skips < passed && c.own.has(passedLeft) != c.backward:
		return "This argument was passed over for one on the other side, when it could have been taken first" + same
	}
	return ""
}

func (c *combination) outcome() history {
	switch {
	case c.raises:
		return raised | c.own&postposed
	case !c.known:
		return c.others & postposed
	}
	h := when(c.composes && !c.backward, composedForward) | when(c.composes && c.backward, composedBackward) |
		when(c.own.has(coordinator) && c.others.has(raised), conjunct) | when(c.own.has(wantsIntact), intact)
	if c.backward {
		h |= c.own & postposed
	} else {
		h |= c.others&postposed | when(c.slash(c.functor, c.neutral) == fs.True, postposed)
	}
	if c.applies() {
		passed := history(c.skips)
		if c.own.has(passedLeft) == c.backward && c.own&passedOver > passed {
			passed = c.own&passedOver - 1
		}
		h |= passed | when(passed > 0 && c.backward, passedLeft)
	}
	return h
}
