package chart

import (
	"context"
	"errors"
	"slices"

	"edgewise/engine/internal/fs"
	"edgewise/trace"
)

// Unpacked has the readings of a restricted chart: those trees of its roots that still
// unify when every edge has all its features, and its own and not its host's.
type Unpacked struct {
	// Trees is indexed by TreeID, and does not use 0.
	Trees    []Tree
	Readings []UnpackedReading
	// Refused counts the unifications that failed, and Refusal is the first.
	Refused int
	Refusal Refusal
}

// TreeID numbers the trees of an Unpacked.
type TreeID int32

// A Tree is a derivation with one tree for each of its edges.
type Tree struct {
	Edge        trace.EdgeID
	Derivation  DerivationID
	Left, Right TreeID
	// term is the whole category of a complete edge.
	term fs.TermID
}

// An UnpackedReading is a tree of a root, with the start category that it is of.
type UnpackedReading struct {
	Root  Root
	Tree  TreeID
	Start trace.RuleID
}

// A Refusal is a rule that does not take its daughters in full.
type Refusal struct {
	Rule trace.RuleID
	Span trace.Span
	Path []fs.Feature
}

// An unpacker finds each edge's trees one at a time, as they are asked for. So if it
// reaches a limit, it has whole readings to show.
type unpacker struct {
	*Parser
	*Unpacked
	ctx     context.Context
	full    *fs.Heap
	cursors map[trace.EdgeID]*cursor
	// busy has the derivations that wait for a tree, the outermost first.
	busy []DerivationID
}

// A cursor has an edge's trees so far, and where the search for the next goes on.
type cursor struct {
	trees       []TreeID
	derivation  DerivationID
	left, right int
	isBusy      bool
}

var errTooManyTrees = errors.New("the readings are too many to check each with the features that packing leaves out")

func (p *Parser) unpack(ctx context.Context) {
	p.Unpacked = &Unpacked{Trees: make([]Tree, 1)}
	u := unpacker{Parser: p, Unpacked: p.Unpacked, ctx: ctx, cursors: map[trace.EdgeID]*cursor{}}
	if p.fullHeap == nil {
		p.fullHeap = fs.NewHeap(p.Grammar.Symbols, p.Options.Limits.TermSize)
	}
	u.full = p.fullHeap
	p.fullTerms.Reset()
	stop := p.Stop // what a parse has found before a limit is still checked
	p.Stop = nil
	for _, root := range p.Roots {
		for i := 0; u.tree(root.Edge, i) != 0; i++ {
			u.judgeTree(root, u.tree(root.Edge, i))
		}
	}
	if stop != nil {
		p.Stop = stop
	}
}

func (u *unpacker) judgeTree(root Root, id TreeID) {
	for start := range u.Grammar.Starts {
		h := u.full
		h.Clear()
		if u.Options.Goal.Category != "" || h.Unify(h.Load(u.Grammar.Rules[start].Term), h.Load(u.fullTerms.Term(u.Trees[id].term))) {
			u.Readings = append(u.Readings, UnpackedReading{root, id, start})
			return
		}
	}
	u.refuse(u.Grammar.Start, root.Edge)
}

func (u *unpacker) refuse(rule trace.RuleID, edge trace.EdgeID) {
	if u.Refused == 0 {
		u.Refusal = Refusal{rule, u.Edges[edge].Span(), slices.Clone(u.full.Failure())}
		slices.Reverse(u.Refusal.Path)
	}
	u.Refused++
}

// tree returns an edge's ith tree, or 0 if it has too few or a limit is reached.
func (u *unpacker) tree(edge trace.EdgeID, i int) TreeID {
	c := u.cursors[edge]
	if c == nil {
		c = &cursor{derivation: u.Edges[edge].Newest}
		u.cursors[edge] = c
	}
	if c.isBusy && len(c.trees) <= i {
		u.stopAtCycle(edge)
	}
	for len(c.trees) <= i && c.derivation != 0 && u.hasRoom() {
		c.isBusy, u.busy = true, append(u.busy, c.derivation)
		u.tryNext(edge, c)
		c.isBusy, u.busy = false, u.busy[:len(u.busy)-1]
	}
	if i >= len(c.trees) {
		return 0
	}
	return c.trees[i]
}

func (u *unpacker) hasRoom() bool {
	room := max(u.Options.Limits.Edges, DefaultLimits.Edges)
	if u.Stop == nil && (u.fullTerms.Cells()/cellsPerEdge > room || (len(u.Trees)+u.Refused)*edgesPerTree > room) {
		u.Stop = &Stop{Limit: EdgeLimit, Cause: errTooManyTrees}
	}
	return u.Stop == nil && u.ctx.Err() == nil
}

// edgesPerTree is how many edges take the time that one tree does.
const edgesPerTree = 10

// stopAtCycle names the rules through which an edge is part of itself.
func (u *unpacker) stopAtCycle(edge trace.EdgeID) {
	u.Stop = &Stop{Limit: Endless, Cause: errEndless}
	for _, id := range u.busy[slices.Index(u.busy, u.cursors[edge].derivation):] {
		u.Stop.Rules = append(u.Stop.Rules, u.Grammar.Items[u.Derivation(id).Item].Rule)
	}
}

// part returns the ith tree of a part of a derivation, and whether there is one. What
// is no edge has just one, which is 0.
func (u *unpacker) part(edge trace.EdgeID, i int) (TreeID, bool) {
	if edge == 0 {
		return 0, i == 0
	}
	id := u.tree(edge, i)
	return id, id != 0
}

// tryNext moves a cursor on by one pair of parts, and keeps their tree if they unify.
func (u *unpacker) tryNext(edge trace.EdgeID, c *cursor) {
	d := u.Derivation(c.derivation)
	left, hasLeft := u.part(d.Left, c.left)
	right, hasRight := TreeID(0), false
	if hasLeft {
		right, hasRight = u.part(d.Right.Edge(), c.right)
	}
	switch {
	case hasRight:
		c.right++
		t := Tree{Edge: edge, Derivation: c.derivation, Left: left, Right: right}
		if !u.Edges[edge].Complete() || u.build(&t) {
			c.trees = append(c.trees, TreeID(len(u.Trees)))
			u.Trees = append(u.Trees, t)
		}
	case c.right > 0:
		c.left++
		c.right = 0
	default:
		c.derivation, c.left = d.Earlier, 0
	}
}

// build gives a complete tree its term, and reports whether it has one.
func (u *unpacker) build(t *Tree) bool {
	h, item := u.full, u.Derivation(t.Derivation).Item
	id := u.Grammar.Items[item].Rule
	h.Clear()
	base := h.Load(u.Grammar.Rules[id].Term)
	ok := true
	for at, root := t, base+fs.Ref(u.Grammar.Rules[id].Length); at.Right != 0 && ok; at, root = &u.Trees[at.Left], root-1 {
		ok = h.Unify(root, h.Load(u.fullTerms.Term(u.Trees[at.Right].term)))
	}
	var term fs.Term
	if ok {
		term = h.Freeze(base)
	}
	switch {
	case h.Err() != nil:
		u.Stop = &Stop{Limit: TermLimit, Cause: h.Err(), Rules: []trace.RuleID{id}}
	case !ok || h.Cyclic():
		u.refuse(id, t.Edge)
	default:
		t.term, _ = u.fullTerms.Add(completeLabel, term)
		return true
	}
	return false
}
