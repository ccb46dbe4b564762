package scene

import "edgewise/trace"

// A Moment is one step, with what the user has picked there.
type Moment struct {
	// N is the step's number. The three that follow are zero for step 0.
	N           int
	Step        trace.Step
	Description trace.Description
	Unification *trace.Unification

	// Move is the move of the unification that the user has stepped to, or None.
	Move int
	// Edge is the selected edge. It is the step's own unless Picked is true.
	Edge       trace.EdgeID
	Picked     bool
	Derivation int
	// Reading, unless None, is in view in place of the selected edge.
	Reading int
	// Node is the picked node of the tree, in preorder, or None.
	Node int
	// Rule is the switch that was picked in the list of rules, or nil.
	Rule *trace.Switch

	// ByHand is nil unless the user has unified two operands. That then stands in for the step.
	ByHand []Operand

	// cited has the lines of what was picked outside the parse, such as a finding.
	cited []trace.Location
	tree  *trace.Tree // made when first needed
}

// GoTo moves to step n, or as near to it as is allowed, and drops what was picked.
func (s *Scene) GoTo(n int) {
	if s.Horizon != None {
		n = min(n, s.Horizon)
	}
	s.Visit++
	s.Selection++
	s.Moment = Moment{N: clamp(n, 0, s.Summary.Steps), Move: None, Reading: None, Node: None}
	if s.N > 0 {
		s.Step = s.Rec.Step(s.N)
		s.Description = s.Rec.Describe(s.N).Upgraded()
		s.Unification = s.Rec.Unification(s.N)
		s.Edge = s.Step.Focus()
	}
	s.openToStep()
	if s.ShowsPuzzle() && s.Puzzle.Source.Line != 0 {
		s.cited = []trace.Location{s.Puzzle.Source}
	}
}

// Pick selects an edge of the chart.
func (s *Scene) Pick(id trace.EdgeID) {
	if s.ByHand != nil {
		s.GoTo(s.N)
	}
	s.Selection++
	s.Moment = Moment{
		N: s.N, Step: s.Step, Description: s.Description, Unification: s.Unification,
		Edge: id, Picked: true, Move: None, Reading: None, Node: None,
	}
}

// PickNode selects a node of the tree in view, which stays in view.
func (s *Scene) PickNode(i int) {
	s.Selection++
	s.Picked = true
	s.Node = i
	s.Move = None
}

// PickRule selects a switch of the grammar.
func (s *Scene) PickRule(rule *trace.Switch) {
	s.Selection++
	s.Rule = rule
}

// Cite marks some lines of the grammar in place of the step's.
func (s *Scene) Cite(lines []trace.Location) {
	s.Selection++
	s.cited = lines
}

// Tree returns the tree of the reading or edge in view, or nil.
func (s *Scene) Tree() *trace.Tree {
	if !s.Picked && s.Step.Kind == trace.Pack {
		s.Derivation = max(0, len(trace.DerivationsAt(s.Rec, s.Edge, s.N))-1)
	}
	if s.tree == nil && s.Edge != 0 {
		s.tree = s.Rec.Tree(s.Edge, s.Derivation).Upgrade()
	}
	return s.tree
}

// CurrentNode returns the picked node of the tree, or its root, or nil.
func (s *Scene) CurrentNode() *trace.Tree {
	if s.Tree() == nil || s.Node == None {
		return s.tree
	}
	return Preorder(s.tree)[s.Node]
}

// CurrentEdge returns the edge of the picked node, or the selected edge.
func (s *Scene) CurrentEdge() trace.EdgeID {
	if s.Node != None {
		return s.CurrentNode().Edge
	}
	return s.Edge
}

// Preorder lists the nodes of a tree, each before its daughters.
func Preorder(root *trace.Tree) []*trace.Tree {
	var nodes []*trace.Tree
	var walk func(t *trace.Tree)
	walk = func(t *trace.Tree) {
		nodes = append(nodes, t)
		for _, child := range t.Children {
			walk(child)
		}
	}
	walk(root)
	return nodes
}

// ShowsUnification reports whether the step's unification is what is in view.
func (s *Scene) ShowsUnification() bool { return s.Unification != nil && !s.Picked }

// ShowsPuzzle reports whether the step to predict is what is in view.
func (s *Scene) ShowsPuzzle() bool { return s.Puzzle != nil && s.N == s.Horizon && !s.Picked }

// CurrentMove returns the move that the user has stepped to, or else the first
// clash, or nil.
func (s *Scene) CurrentMove() *trace.Move {
	if !s.ShowsUnification() {
		return nil
	}
	if s.Move != None {
		return &s.Unification.Moves[s.Move]
	}
	if clashes := s.Unification.Clashes(); len(clashes) > 0 {
		return &clashes[0]
	}
	return nil
}

// Sources returns the line of the grammar that is in use, and then the origins of
// the values in view. If no line is in use, the first has only a file.
func (s *Scene) Sources() []trace.Location {
	if len(s.cited) > 0 {
		return s.cited
	}
	if s.Rule != nil {
		return []trace.Location{s.Rule.Source}
	}
	inUse := s.Description.Source
	if s.Picked && s.CurrentNode().Rule != 0 {
		inUse = s.Rec.Rule(s.CurrentNode().Rule).Source
	}
	if inUse.Line == 0 {
		inUse = trace.Location{File: s.Summary.Files[0].Name}
	}
	list := []trace.Location{inUse}
	if move := s.CurrentMove(); move != nil {
		for _, from := range []trace.Location{move.WantedFrom, move.OfferedFrom} {
			if from.Line != 0 {
				list = append(list, from)
			}
		}
	}
	return list
}
