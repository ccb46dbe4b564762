package scene

import "edgewise/trace"

// Links are some steps to choose from.
type Links struct {
	Title string
	Steps []int
}

// selected returns the current edge. If there is none, it says so and returns 0.
func (s *Scene) selected() trace.EdgeID {
	id := s.CurrentEdge()
	if id == 0 {
		s.Say("No edge is selected. Step to one, or pick one in the chart.")
	}
	return id
}

// GoToMaker goes to the step that made the current edge.
func (s *Scene) GoToMaker() {
	if id := s.selected(); id != 0 {
		s.Jump(s.Rec.Edge(id).Added)
	}
}

// Daughters lists the steps that made the daughters of the current edge, or the two
// edges that meet in this step. If there are none, it says so.
func (s *Scene) Daughters() Links {
	id := s.selected()
	if id == 0 {
		return Links{}
	}
	links := Links{Title: "Daughters of " + id.String()}
	var edges []trace.EdgeID
	for _, child := range s.CurrentNode().Children {
		edges = append(edges, child.Edge)
	}
	if !s.Picked && s.Step.Edge == 0 && s.Step.Left != 0 && s.Step.Right != 0 {
		links.Title = "Edges of this step"
		edges = []trace.EdgeID{s.Step.Left, s.Step.Right}
	}
	for _, daughter := range edges {
		if daughter != 0 {
			links.Steps = append(links.Steps, s.Rec.Edge(daughter).Added)
		}
	}
	if links.Steps == nil {
		s.Say("%v has no edges as daughters.", id)
	}
	return links
}

// Uses lists what came of each attempt to use the current edge, in the whole parse.
// If there was none, it says so.
func (s *Scene) Uses() Links {
	id := s.selected()
	if id == 0 {
		return Links{}
	}
	links := Links{Title: "Uses of " + id.String()}
	for n := s.Rec.Edge(id).Added + 1; n <= s.Summary.Steps; n++ {
		step := s.Rec.Step(n)
		isOutcome := step.Failed || step.Kind == trace.Add || step.Kind == trace.Pack
		isInput := step.Left == id || step.Right == id
		if isOutcome && isInput || step.Kind == trace.Result && step.Edge == id {
			links.Steps = append(links.Steps, n)
		}
	}
	if links.Steps == nil {
		s.Say("Nothing ever uses %v.", id)
	}
	return links
}

// NextDerivation shows another derivation of the current edge, and reports whether
// there is one.
func (s *Scene) NextDerivation() bool {
	id := s.selected()
	if id == 0 {
		return false
	}
	count := len(trace.DerivationsAt(s.Rec, id, s.N))
	if count <= 1 {
		s.Say("%v has just one derivation at this step.", id)
		return false
	}
	s.Tree() // settles which derivation is in view
	next := (s.Derivation + 1) % count
	s.Pick(id)
	s.Derivation = next
	return true
}
