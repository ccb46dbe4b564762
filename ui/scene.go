package ui

import (
	"edgewise/trace"
	"edgewise/ui/internal/draw"
)

// A scene is all that the panes draw.
type scene struct {
	rec     trace.Recording
	summary *trace.Summary
	theme   *draw.Theme
	moment

	// These last from step to step.
	folds       map[draw.Path]bool
	stepFilter  *filter
	chartFilter *filter
	breakpoints []breakpoint
	report      *report
	// bookmarks has the note of each step that is marked.
	bookmarks map[int]string
	// concealed hides the steps to come, for a lesson. While a student is to predict one,
	// horizon is the last step that they can go to. Otherwise it is none.
	concealed bool
	horizon   int
	// puzzle, unless nil, is the step whose outcome they are to predict.
	puzzle   *puzzle
	readings map[int]trace.Reading // those that have been looked at
}

// A moment is one step, with what the user has picked there. It is made anew
// at each move in time.
type moment struct {
	n           int
	step        trace.Step
	description trace.Description
	unification *trace.Unification

	// move is the move of the unification that the user has stepped to.
	move int
	// edge is the selected edge. It is the step's own unless picked is true.
	edge       trace.EdgeID
	picked     bool
	derivation int
	// reading, unless none, is in view in place of the selected edge.
	reading int
	// node is the picked node of the tree, in preorder.
	node int
	// row is the inspector's cursor.
	row int
	// rule is the row that was chosen in the list of rules, or nil.
	rule *trace.Switch

	// cited has the lines of the finding that was chosen in a report.
	cited []trace.Location
	// sourceShift is how far the source has been scrolled, and pan how far
	// each pane has been scrolled to the right.
	sourceShift int
	pan         [paneCount]int

	tree *trace.Tree // made when first needed
}

// none is the index of a thing that is not picked.
const none = -1

// A breakpoint is a query at which continuing stops.
type breakpoint struct {
	query   *trace.Query
	matcher *trace.Matcher
}

// A filter is a query with the numbers of the steps or edges that match it.
type filter struct {
	query   *trace.Query
	matches []int
}

func (s *scene) newStepFilter(q *trace.Query) *filter {
	return newFilter(q, s.summary.Steps, q.On(s.rec).Step)
}

func (s *scene) newChartFilter(q *trace.Query) *filter {
	m := q.On(s.rec)
	return newFilter(q, s.summary.Edges, func(id int) bool { return m.Edge(trace.EdgeID(id)) })
}

func newFilter(q *trace.Query, last int, matches func(int) bool) *filter {
	f := &filter{query: q}
	for n := 1; n <= last; n++ {
		if matches(n) {
			f.matches = append(f.matches, n)
		}
	}
	return f
}

// open shows a new recording from its start. Queries carry over.
func (s *scene) open(rec trace.Recording) {
	s.horizon, s.puzzle = none, nil
	s.rec, s.summary, s.readings = rec, rec.Summary(), map[int]trace.Reading{}
	for i := range s.breakpoints {
		s.breakpoints[i].matcher = s.breakpoints[i].query.On(rec)
	}
	if s.stepFilter != nil {
		s.stepFilter = s.newStepFilter(s.stepFilter.query)
	}
	if s.chartFilter != nil {
		s.chartFilter = s.newChartFilter(s.chartFilter.query)
	}
	s.goTo(0)
}

func (s *scene) goTo(n int) {
	if s.horizon != none {
		n = min(n, s.horizon)
	}
	s.moment = moment{n: clamp(n, 0, s.summary.Steps), move: none, reading: none, node: none, row: none}
	if s.n > 0 {
		s.step, s.description, s.unification = s.rec.Step(s.n), s.rec.Describe(s.n), s.rec.Unification(s.n)
		s.edge = s.step.Focus()
	}
	if s.showsPuzzle() && s.puzzle.source.Line != 0 {
		s.cited = []trace.Location{s.puzzle.source}
	}
}

func clamp(n, lo, hi int) int { return max(lo, min(n, hi)) }

// pick selects an edge of the chart.
func (s *scene) pick(id trace.EdgeID) {
	s.edge, s.picked, s.derivation, s.rule, s.cited = id, true, 0, nil, nil
	s.move, s.reading, s.node, s.row, s.tree, s.sourceShift = none, none, none, none, nil, 0
}

// readingAt returns the ith reading of the whole parse.
func (s *scene) readingAt(i int) (trace.Reading, bool) {
	reading, ok := s.readings[i]
	if !ok {
		if reading, ok = s.rec.Reading(i); ok {
			s.readings[i] = reading
		}
	}
	return reading, ok
}

// pickReading selects a reading, and goes on to the step that completes it if
// that is still to come.
func (s *scene) pickReading(i int) bool {
	reading, ok := s.readingAt(i)
	if ok = ok && (s.horizon == none || reading.Step <= s.horizon); ok {
		s.goTo(max(s.n, reading.Step))
		s.pick(reading.Tree.Edge)
		s.reading, s.tree = i, reading.Tree
	}
	return ok
}

// currentTree returns the tree of the reading or edge in view, or nil.
func (s *scene) currentTree() *trace.Tree {
	if s.tree == nil && s.edge != 0 {
		if !s.picked && s.step.Kind == trace.Pack {
			s.derivation = len(trace.DerivationsAt(s.rec, s.edge, s.n)) - 1
		}
		s.tree = s.rec.Tree(s.edge, s.derivation)
	}
	return s.tree
}

// currentNode returns the picked node of the tree, or its root, or nil.
func (s *scene) currentNode() *trace.Tree {
	if s.currentTree() == nil || s.node == none {
		return s.tree
	}
	return preorder(s.tree, nil)[s.node]
}

func preorder(t *trace.Tree, nodes []*trace.Tree) []*trace.Tree {
	nodes = append(nodes, t)
	for _, child := range t.Children {
		nodes = preorder(child, nodes)
	}
	return nodes
}

// pickNode selects a node of the tree in view, which stays in view.
func (s *scene) pickNode(i int) {
	s.picked, s.node, s.move, s.row, s.sourceShift = true, i, none, none, 0
}

// currentEdge returns the edge of the picked node, or the selected edge.
func (s *scene) currentEdge() trace.EdgeID {
	if s.node != none {
		return s.currentNode().Edge
	}
	return s.edge
}

// showsUnification reports whether the step's unification is what is in view.
func (s *scene) showsUnification() bool { return s.unification != nil && !s.picked }

// showsCheck reports whether the step's constraint is what is in view.
func (s *scene) showsCheck() bool {
	return !s.picked && len(s.description.Notes) > 0 && s.step.Kind != trace.Pop
}

// currentMove returns the move that the user has stepped to, or else the first
// clash, or nil.
func (s *scene) currentMove() *trace.Move {
	if !s.showsUnification() {
		return nil
	}
	if s.move != none {
		return &s.unification.Moves[s.move]
	}
	if clashes := s.unification.Clashes(); len(clashes) > 0 {
		return &clashes[0]
	}
	return nil
}

// breakpointAt returns the number of the first breakpoint that step n
// matches, or 0.
func (s *scene) breakpointAt(n int) int {
	for i, b := range s.breakpoints {
		if b.matcher.Step(n) {
			return i + 1
		}
	}
	return 0
}
