package ccg

import (
	"fmt"
	"slices"
	"strings"

	"edgewise/engine/internal/fs"
)

// shape writes a category without its features.
func shape(c *Category) string {
	if c.IsFunctor() {
		return "(" + shape(c.Result) + c.Text + shape(c.Argument) + ")"
	}
	return c.Text
}

// licences lists what a raised category may want: each category that an entry is or
// becomes, if that wants a primitive and is no modifier.
func licences(entries []Entry) (list []*Category) {
	seen := map[string]bool{}
	for _, e := range entries {
		for c := e.Category; c.IsFunctor(); c = c.Result {
			if c.Argument.IsFunctor() || strings.HasPrefix(c.Argument.Text, "?") || c.Result.Text == c.Argument.Text {
				continue
			}
			if key := shape(c); !seen[key] {
				seen[key], list = true, append(list, c)
			}
		}
	}
	return list
}

// fits reports whether a category, whose parts may be open, can have the shape of another.
func (c *combination) fits(r fs.Ref, like *Category) bool {
	name := c.heap.Cells().CategoryAt(r)
	if name == fs.NoAtom || strings.HasPrefix(like.Text, "?") || like.AnyArguments {
		return true
	}
	if c.symbols.Meet(name, c.symbols.LookUpSymbol(like.Text)) == fs.NoAtom {
		return false
	}
	return !like.IsFunctor() || c.fits(c.heap.Get(r, c.result), like.Result) && c.fits(c.heap.Get(r, c.argument), like.Argument)
}

// unlicensed keeps type raising to what it is for: to let an argument compose with
// its own functor. Left free, the T of T/(T\X) matches anything, and lets words change
// places and roles.
func (c *combination) unlicensed() string {
	if c.own.has(gapped) && c.known && !c.raises && !c.backward {
		return fmt.Sprintf("A raised argument has crossed the one that %s wants, so that can be extracted, but not taken on the right.", c.name(c.functor))
	}
	if !c.composes && !c.substitutes {
		return ""
	}
	for i, sign := range []fs.Ref{c.functor, c.other} {
		wanted := c.heap.Get(c.heap.Get(sign, c.Cat), c.argument)
		switch {
		case !([]history{c.own, c.others})[i].has(raised):
		case c.substitutes:
			return fmt.Sprintf("The %s was raised, so it takes no part in substitution.", c.name(sign))
		case c.crosses && (i > 0 || !c.crossesUnlike()):
			return fmt.Sprintf("The %s was raised, so it may cross only one argument of another category, on its left.", c.name(sign))
		case !slices.ContainsFunc(c.licences, func(like *Category) bool { return c.fits(wanted, like) }):
			return fmt.Sprintf("Raising gives %s only if a word that is no modifier has the category that it wants.", c.name(sign))
		}
	}
	return ""
}

// crossesUnlike reports whether a raised functor looks past an argument that could not be
// taken for its own, as "to Mary" does in "article that John sent to Mary".
func (c *combination) crossesUnlike() bool {
	crossed, own := c.part(c.other, c.argument), c.part(c.functor, c.argument, c.argument)
	return c.backward && c.degree == 1 && c.heap.Cells().CategoryAt(crossed) != c.heap.Cells().CategoryAt(own)
}
