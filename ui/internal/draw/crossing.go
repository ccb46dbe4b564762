package draw

import (
	"cmp"
	"slices"
	"strings"

	"edgewise/trace"
)

// MayCross reports whether some head in the tree took a phrase wherever it stood.
// Such a tree may have crossing branches.
func MayCross(t *trace.Tree) bool {
	return t.Branch != nil || slices.ContainsFunc(t.Children, MayCross)
}

// A stem is the column above one word. The phrases that the word heads are
// stacked on it, and the topmost has a branch across to its mother.
type stem struct {
	leaf          *trace.Tree
	centre, width int
	// nodes has the phrases by level, and top is where the stem turns off.
	nodes map[int]*trace.Tree
	top   int
}

// A branch runs along one level, from the top of a stem to a mother.
type branch struct {
	from, to *stem
	level    int
	taken    *trace.Branch
}

// A crossing lays a tree out with its words in the order of the sentence.
type crossing struct {
	label    Labeller
	stems    []*stem
	stemOf   map[*trace.Tree]*stem
	levelOf  map[*trace.Tree]int
	branches []branch
}

// crossingTree draws each phrase straight above its head word. Where a branch
// crosses a stem, the stem is in front.
func crossingTree(t *trace.Tree, label Labeller, gap int) Picture {
	c := crossing{label: label, stemOf: map[*trace.Tree]*stem{}, levelOf: map[*trace.Tree]int{}}
	c.plant(t)
	slices.SortStableFunc(c.stems, func(a, b *stem) int { return cmp.Compare(a.leaf.Span.Start, b.leaf.Span.Start) })
	left := 0
	for _, s := range c.stems {
		s.centre = left + (s.width-1)/2
		left += s.width + gap
	}
	c.raise(t)

	height := c.levelOf[t]
	p := Picture{Lines: make([]Line, height+1)}
	for level := range p.Lines {
		p.Lines[height-level] = c.row(level, left-gap)
	}
	var place func(*trace.Tree)
	place = func(t *trace.Tree) {
		width := label(t).Width()
		p.Places = append(p.Places, Place{t, height - c.levelOf[t], c.stemOf[t].centre - (width-1)/2, width})
		for _, child := range t.Children {
			place(child)
		}
	}
	place(t)
	return p
}

func headOf(t *trace.Tree) *trace.Tree {
	isTaken := func(c *trace.Tree) bool { return c.Branch != nil }
	if slices.ContainsFunc(t.Children, isTaken) {
		for _, child := range t.Children {
			if !isTaken(child) {
				return child
			}
		}
	}
	return t.Children[(len(t.Children)-1)/2]
}

func (c *crossing) plant(t *trace.Tree) {
	for _, child := range t.Children {
		c.plant(child)
	}
	if len(t.Children) == 0 {
		c.stemOf[t] = &stem{leaf: t, nodes: map[int]*trace.Tree{}}
		c.stems = append(c.stems, c.stemOf[t])
	} else {
		c.stemOf[t] = c.stemOf[headOf(t)]
	}
	c.stemOf[t].width = max(c.stemOf[t].width, c.label(t).Width(), 1)
}

// raise puts each node on the lowest level above its daughters on which its
// branches meet no other branch and no label.
func (c *crossing) raise(t *trace.Tree) {
	own := c.stemOf[t]
	level, lo, hi := 0, own.centre, own.centre
	for _, child := range t.Children {
		c.raise(child)
		level = max(level, c.levelOf[child]+1)
		lo, hi = min(lo, c.stemOf[child].centre), max(hi, c.stemOf[child].centre)
	}
	for len(t.Children) > 0 && !c.isFree(level, lo, hi) {
		level++
	}
	c.levelOf[t] = level
	own.nodes[level] = t
	own.top = level
	for _, child := range t.Children {
		if s := c.stemOf[child]; s != own {
			s.top = level
			c.branches = append(c.branches, branch{s, own, level, child.Branch})
		}
	}
}

func (c *crossing) isFree(level, lo, hi int) bool {
	taken := func(s *stem) bool { return lo <= s.centre && s.centre <= hi && s.nodes[level] != nil }
	crossed := func(b branch) bool {
		return b.level == level && min(b.from.centre, b.to.centre) <= hi && lo <= max(b.from.centre, b.to.centre)
	}
	return !slices.ContainsFunc(c.stems, taken) && !slices.ContainsFunc(c.branches, crossed)
}

func (c *crossing) row(level, width int) Line {
	cells := slices.Repeat([]Span{{Plain, " "}}, width)
	var here []branch
	for _, b := range c.branches {
		if b.level == level {
			here = append(here, b)
			for x := min(b.from.centre, b.to.centre); x <= max(b.from.centre, b.to.centre); x++ {
				cells[x] = b.stroke()
			}
		}
	}
	for _, s := range c.stems {
		if label := s.nodes[level]; label != nil { // kept clear, and filled in below
			from := s.centre - (c.label(label).Width()-1)/2
			clear(cells[from : from+c.label(label).Width()])
		} else if level < s.top {
			cells[s.centre] = Span{Dim, "│"}
		}
	}
	for _, b := range here {
		b.finish(cells)
	}
	var line Line
	next := 0
	for _, s := range c.stems {
		if node := s.nodes[level]; node != nil {
			label := c.label(node)
			from := s.centre - (label.Width()-1)/2
			line = Join(line, Merge(cells[next:from]), label)
			next = from + label.Width()
		}
	}
	return Join(line, Merge(cells[next:])).Trim()
}

// stroke is dashed for a daughter that is displaced.
func (b branch) stroke() Span {
	if b.taken != nil && b.taken.Displaced {
		return Span{Offering, "┄"}
	}
	return Span{Dim, "─"}
}

// finish draws the branch's corner, and its note where there is room.
func (b branch) finish(cells []Span) {
	x, stroke := b.from.centre, b.stroke()
	corner, outside := "┌", x-1
	if x > b.to.centre {
		corner, outside = "┐", x+1
	}
	if outside >= 0 && outside < len(cells) && cells[outside] == stroke {
		corner = "┬"
	}
	cells[x] = Span{stroke.Role, corner}
	if b.taken == nil {
		return
	}
	notes := b.taken.Notes
	if b.taken.Displaced && len(notes) > 0 { // the dashes stand for the last
		notes = notes[:len(notes)-1]
	}
	if len(notes) > 0 {
		b.annotate(cells, notes[0])
	}
}

// annotate puts a note as near to the corner as it fits, whole or cut short.
func (b branch) annotate(cells []Span, note string) {
	const shortest = 4
	letters := strings.Split(trace.Escape(note), "")
	if Text(Plain, note).Width() != len(letters) {
		return
	}
	x, stroke := b.from.centre, b.stroke()
	lo, hi := min(x, b.to.centre), max(x, b.to.centre)
	for _, length := range []int{len(letters), min(len(letters), shortest)} {
		for gone := 1; gone+length < hi-lo; gone++ {
			// One stroke must be left between the note and what comes next.
			from, first := x+gone, x+gone
			if x == hi {
				from, first = x-gone-length+1, x-gone-length
			}
			if !slices.ContainsFunc(cells[first:first+length+1], func(cell Span) bool { return cell != stroke }) {
				for i, letter := range letters[:length] {
					cells[from+i] = Span{Feature, letter}
				}
				return
			}
		}
	}
}

// BranchNote says how a node was taken, such as "subject, moved left".
func BranchNote(t *trace.Tree) string {
	if t.Branch == nil {
		return ""
	}
	return strings.Join(t.Branch.Notes, ", ")
}
