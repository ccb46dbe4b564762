package brackets

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"edgewise/engine/internal/notation"
	"edgewise/internal/lazy"
	"edgewise/internal/prose"
)

// A Tally counts the rules that some trees use.
type Tally struct {
	trees int
	// roots counts the labels at the top of the trees.
	roots expansions
	// mothers are in the order in which they were met.
	mothers  []string
	ofMother map[string]*expansions
}

// expansions counts the right sides of one mother, as they are written.
type expansions struct {
	sides  []string
	counts map[string]int
	total  int
}

func (e *expansions) add(side string, count int) {
	if e.counts == nil {
		e.counts = map[string]int{}
	}
	if e.counts[side] == 0 {
		e.sides = append(e.sides, side)
	}
	e.counts[side] += count
	e.total += count
}

func (y *Tally) of(mother string) *expansions {
	if y.ofMother == nil {
		y.ofMother = map[string]*expansions{}
	}
	if y.ofMother[mother] == nil {
		y.ofMother[mother] = &expansions{}
		y.mothers = append(y.mothers, mother)
	}
	return y.ofMother[mother]
}

// Add counts the rules of a tree.
func (y *Tally) Add(tree *Tree) {
	y.trees++
	y.roots.add(written(tree), 1)
	tree.walk(func(t *Tree) {
		if t.IsWord {
			return
		}
		var side strings.Builder
		for _, child := range t.Children {
			side.WriteString(" " + written(child))
		}
		y.of(written(t)).add(side.String(), 1)
	})
}

var (
	primed = lazy.Regexp(`^\pL[\pL\pN_-]*'+$`)
	// riskyName matches the odd names that could also begin a comment, a template or a word.
	riskyName = lazy.Regexp(`^(?:[#@]|:-|//)|[^']['"’′]|["‘’“”„\\]|^\P{L}*/|/$`)
)

// written gives a word its quotes, and spells out a label that would not be read back.
func written(t *Tree) string {
	switch name := t.Label; {
	case t.IsWord:
		return notation.QuoteWord(name)
	case primed.MatchString(name), (notation.IsOrdinaryName(name) || notation.IsOddName(name)) && !riskyName.MatchString(name):
		return name
	default:
		return notation.SpellOut(name, "")
	}
}

// Grammar writes the rules, each with its share of its mother's uses. If the trees differ
// at the top, the start is a ROOT above them. It must be called just once.
func (y *Tally) Grammar() string {
	start := y.roots.sides[0]
	if len(y.roots.sides) > 1 {
		start = rootLabel
		for _, root := range y.roots.sides {
			if root != start {
				y.of(start).add(" "+root, y.roots.counts[root])
			}
		}
	}
	var text strings.Builder
	fmt.Fprintf(&text, "# The rules of %s, with their relative frequencies.\n%% start %s\n", prose.Count(y.trees, "tree"), start)
	y.write(&text, start)
	for _, mother := range y.mothers {
		if mother != start {
			y.write(&text, mother)
		}
	}
	return text.String()
}

func (y *Tally) write(text *strings.Builder, mother string) {
	e := y.ofMother[mother]
	slices.SortStableFunc(e.sides, func(a, b string) int { return cmp.Compare(e.counts[b], e.counts[a]) })
	text.WriteByte('\n')
	for _, side := range e.sides {
		fmt.Fprintf(text, "%s ->%s [%s]\n", mother, side, notation.Decimal(float64(e.counts[side])/float64(e.total)))
	}
}
