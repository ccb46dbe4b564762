package ccg

import (
	"fmt"
	"slices"
	"strings"

	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/logic"
	"edgewise/engine/internal/relation"
	"edgewise/trace"
)

// A kind is what a combinator's label says of it.
type kind struct {
	backward, composes, substitutes, raises, crosses bool
	// skips counts the arguments that it passes over, and degree those that it hands on
	// by composition.
	skips, degree int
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
		k.composes, k.degree = true, 1
	case "B2", "B3":
		k.composes, k.degree = true, int(rest[1]-'0')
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
		c.sayWhatIsJoined()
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

// part returns what is at a path from a sign's category, with any flags that an argument
// need not have worked out.
func (c *combination) part(sign fs.Ref, path ...fs.Feature) fs.Ref {
	r := c.heap.Node(c.heap.Get(sign, c.Cat)).At
	for _, f := range path {
		if r = c.heap.Get(r, f); r == fs.None {
			break
		}
		r = c.heap.Node(r).At
	}
	return r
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
	for i, sign := range []fs.Ref{c.functor, c.other} {
		category := c.part(sign)
		if c.cyclic(category, nil) {
			return "The two match only if a category is a part of itself."
		}
		for range c.slashesUsed(i) {
			if what := c.forbiddenBy(c.symbols.Text(c.heap.AtomAt(c.heap.Get(category, c.mode)))); what != "" {
				return fmt.Sprintf("The slash of %s has %s.", (&Labeller{Grammar: c.Grammar, Heap: c.heap}).Category(category), what)
			}
			category = c.heap.Get(category, c.result)
		}
	}
	if c.skips > 0 && !c.syntax.devices.neutral { // else unification sees to this
		return fmt.Sprintf("The slashes of %s have fixed directions, and only arguments with the neutral slash | change places.", c.name(c.functor))
	}
	return ""
}

// slashesUsed counts those of the functor, for 0, or of the other daughter that a rule uses.
func (k kind) slashesUsed(daughter int) int {
	if daughter == 0 {
		return 1
	}
	return max(1, k.degree)
}

// forbiddenBy says what in the restrictions of a slash forbids a rule, or returns "".
func (k kind) forbiddenBy(restrictions string) string {
	switch {
	case !k.composes && !k.substitutes:
	case strings.Contains(restrictions, ","):
		return "a ',', so it allows application only"
	case k.crosses && strings.Contains(restrictions, "."):
		return "a '.', so it allows no crossing"
	}
	return ""
}

// sayWhatIsJoined tells a generalised connective whether it joins individuals. Those are
// the meanings of each primitive category but the first, unless they are functions.
func (c *combination) sayWhatIsJoined() {
	h := c.heap
	if joins := h.Get(c.functor, c.joins); joins != fs.None && c.applies() {
		name := c.symbols.Text(h.Cells().CategoryAt(c.part(c.other)))
		kind := fs.False
		if slices.Contains(c.Primitives[1:], name) {
			kind = c.symbols.LookUpSymbol(logic.Individuals)
		}
		h.Unify(joins, h.NewAtom(kind))
	}
}

func (c *combination) detached() string {
	if c.known && c.backward && !c.raises && c.own.has(suffix) && c.others.has(postposed) {
		return fmt.Sprintf("The %s ends in an argument, so its head is not there for the suffix to attach to.", c.name(c.other))
	}
	return ""
}
