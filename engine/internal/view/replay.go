package view

import (
	"sort"
	"strings"
	"unicode"

	"edgewise/engine/internal/chart"
	"edgewise/engine/internal/forest"
	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/source"
	"edgewise/trace"
)

// A replay builds derivations again, on a heap of its own.
type replay struct {
	*Recording
	heap *fs.Heap
	// uses are the rules on the heap, in the order of their places.
	uses   []use
	baseOf map[*forest.Tree]fs.Ref
	// solutions has the places of each solution of goals, and of the rule that had them.
	solutions []solved
	variables *fs.VariableNames
	// meanings, unless nil, gets that of each node before anything above adds to it.
	meanings map[*forest.Tree]string
	// fresh counts the @x variables, if they are numbered anew.
	fresh *int
}

type solved struct {
	use
	from, to fs.Ref
}

// A use is one rule on the heap.
type use struct {
	base fs.Ref
	rule trace.RuleID
	// edge is 0 for a rule that has found nothing yet.
	edge trace.EdgeID
}

func (r *Recording) newReplay() *replay {
	return &replay{
		Recording: r,
		heap:      fs.NewHeap(r.g.Symbols, r.chart.Options.Limits.TermSize),
		baseOf:    map[*forest.Tree]fs.Ref{},
		variables: fs.NewVariableNames(),
	}
}

func (p *replay) loadRule(rule trace.RuleID, edge trace.EdgeID) fs.Ref {
	base := p.heap.Load(p.g.Rules[rule].Term)
	p.uses = append(p.uses, use{base, rule, edge})
	return base
}

func (p *replay) loadEdge(id trace.EdgeID) fs.Ref {
	return p.loadTree(forest.TreeOf(p.chart, id, p.chart.FirstDerivation(id)))
}

// loadTree returns the place of the tree's mother. Its daughters follow that.
func (p *replay) loadTree(t *forest.Tree) fs.Ref {
	base := p.loadRule(t.Rule, t.Daughter.Edge())
	p.baseOf[t] = base
	for i, child := range t.Children {
		if child.Rule != 0 {
			p.heap.Merge(base+fs.Ref(i+1), p.loadTree(child))
		}
	}
	if rule := &p.g.Rules[t.Rule]; len(t.Children) == rule.Length {
		if rule.IsFree() {
			side, moved := p.displacement(rule, base, t.Children[0].Daughter.Edge(), t.Children[1].Daughter.Edge())
			p.heap.Merge(p.chart.Placement(p.heap, rule, base, side, moved))
		}
		for i, r := range rule.Fresh {
			p.heap.Merge(base+r, chart.NewFreshVariable(p.heap, p.freshNumber(t, i)))
		}
		if rule.Word != fs.None {
			word := rule.WordOf(&p.summary.Sentence, p.chart.Span(t.Daughter))
			p.heap.Merge(base+rule.Word, p.heap.NewAtom(p.g.WordNumbers[word]))
		}
		if t.Solution != 0 {
			solution := p.heap.Load(p.chart.Term(t.Solution))
			p.solutions = append(p.solutions, solved{use{base: base, rule: t.Rule}, solution, solution + fs.Ref(len(p.chart.Term(t.Solution)))})
			for i, root := range rule.SolvedRoots(base) {
				p.heap.Merge(root, solution+fs.Ref(i))
			}
		}
	}
	if p.meanings != nil {
		p.meanings[t] = p.meaning(base, p.viewer())
	}
	return base
}

func (p *replay) freshNumber(t *forest.Tree, i int) int {
	if p.fresh != nil {
		*p.fresh++
		return *p.fresh
	}
	e := &p.chart.Edges[t.Daughter.Edge()]
	return p.chart.FreshNumber(t.Rule, i, e.Start, e.End)
}

// newTreeReplay is newReplay for a tree that will be shown.
func (r *Recording) newTreeReplay() *replay {
	p := r.newReplay()
	if r.g.CCG != nil {
		p.meanings = map[*forest.Tree]string{}
	}
	return p
}

// writer returns the rule that wrote the value at an origin, and where. The
// use is nil for a value that was computed.
func (p *replay) writer(origin fs.Ref) (*use, source.Pos) {
	u := &p.uses[sort.Search(len(p.uses), func(i int) bool { return p.uses[i].base > origin })-1]
	if origins := p.g.Rules[u.rule].Origins; int(origin-u.base) < len(origins) {
		return u, origins[origin-u.base]
	}
	for _, s := range p.solutions {
		if s.from <= origin && origin < s.to {
			return p.lender(s, origin)
		}
	}
	return nil, 0
}

// lender finds the writer of an atom that some goals have handed on. A solution is a
// copy, so this looks for that atom among what the goals were given, and settles only
// for one that was written in one place.
func (p *replay) lender(s solved, origin fs.Ref) (lender *use, written source.Pos) {
	atom := p.heap.AtomAt(origin)
	if atom == fs.NoAtom {
		return nil, 0
	}
	seen := map[fs.Ref]bool{}
	differs := func(_ []fs.Feature, a fs.Atom, at fs.Ref) bool {
		if a != atom || at < s.base || at >= s.from || seen[at] {
			return false
		}
		seen[at] = true
		u, pos := p.writer(at)
		if written == 0 {
			lender, written = u, pos
		}
		return pos != 0 && pos != written
	}
	for _, argument := range p.g.Rules[s.rule].SolvedRoots(s.base)[1:] {
		if p.heap.Atoms(argument, differs) {
			return nil, 0
		}
	}
	return lender, written
}

// Written implements fs.Provenance.
func (p *replay) Written(origin fs.Ref) (at trace.Location, edge trace.EdgeID) {
	u, pos := p.writer(origin)
	if u != nil {
		edge = u.edge
	}
	return p.g.Sources.Location(pos), edge
}

// VariableName implements fs.Provenance.
func (p *replay) VariableName(origin fs.Ref) string {
	_, pos := p.writer(origin)
	text := p.g.Sources.TextAt(pos)
	if !strings.HasPrefix(text, "?") && !strings.HasPrefix(text, "@") {
		return ""
	}
	rest := strings.TrimLeftFunc(text[1:], func(r rune) bool {
		return r == '_' || unicode.In(r, unicode.Letter, unicode.Mark, unicode.Number)
	})
	return strings.TrimSuffix(text[:len(text)-len(rest)], "?")
}

// viewer returns a viewer of the heap as it is now.
func (p *replay) viewer() *fs.Viewer { return fs.NewViewer(p.heap, p, p.variables) }
