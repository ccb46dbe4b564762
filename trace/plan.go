package trace

import (
	"maps"
	"slices"

	"edgewise/internal/basis"
)

// A plan says which views of a recording are left to be derived. The engine says what
// can be, and a sample is compared to make sure, so a file is right whatever has become
// of the engine. At worst it is large.
type plan struct {
	// outlines is the live recording, without values in its trees, and outlined has its readings.
	outlines Recording
	outlined []shown
	// meetings lists the steps that unified, and made those that made a derivation.
	meetings, made []int
	// wordsDiffer is true if the engine does not tell a unification as a teller does. Its
	// words are then kept for all steps or, unless that is nil, for the chosen.
	wordsDiffer bool
	chosen      map[int]bool
	plainlyTold int
}

const (
	// Up to mostCompared views are all compared, and of more just sampleSize.
	mostCompared, sampleSize = 400, 16
	// mostWorded is as many unifications as the engine can put into words in a few seconds.
	mostWorded = 3000
)

func (s *saver) makePlan(bookmarks map[int]string) {
	s.index()
	if s.source == nil {
		return
	}
	s.grammar, s.outlines = s.source.Basis(), s.source.Outline()
	s.deriver = newDeriver(s.replay)
	if s.grammar == nil || !s.gatherBasis() || !s.valuesAgree() {
		s.grammar, s.tokens, s.plan = nil, nil, plan{}
		return
	}
	s.wordsDiffer = !s.wordsAgree()
	if s.wordsDiffer && len(s.meetings) > mostWorded {
		s.choose(bookmarks)
	}
}

func (s *saver) meetingAt(n int) (basis.Meeting, bool) {
	if kind := s.steps[n-1].Kind; s.grammar == nil || kind != Unify && kind != Result {
		return basis.Meeting{}, false
	}
	return s.source.MeetingAt(n)
}

func (s *saver) keepsWords(n int) bool { return s.wordsDiffer && (s.chosen == nil || s.chosen[n]) }

// choose picks the unifications that a viewer will come to first: those that are marked,
// the failure that came furthest, and then those over the most words.
func (s *saver) choose(bookmarks map[int]string) {
	const widest = mostWorded / 10
	width := func(n int) int { return s.steps[n-1].Span.End - s.steps[n-1].Span.Start }
	byWidth := slices.SortedStableFunc(slices.Values(s.meetings), func(a, b int) int { return width(b) - width(a) })
	s.chosen = map[int]bool{furthestFailure(s.replay): true}
	for _, n := range slices.AppendSeq(byWidth[:widest], maps.Keys(bookmarks)) {
		s.chosen[n] = true
	}
	for _, n := range s.meetings {
		if !s.chosen[n] {
			s.plainlyTold++
		}
	}
}

// gatherBasis fetches all that the deriver will need, and reports whether there is that.
func (s *saver) gatherBasis() bool {
	ok := true
	need := func(rule int32) {
		if ok && rule != 0 && s.grammar.Rules[rule] == nil {
			s.grammar.Rules[rule] = s.source.BasisOfRule(rule)
			ok = s.grammar.Rules[rule] != nil
		}
	}
	s.tokens = map[int]basis.Token{}
	for n := 1; n <= len(s.steps) && ok; n++ {
		if m, isMeeting := s.meetingAt(n); isMeeting {
			s.meetings = append(s.meetings, n)
			need(m.Wanting)
			need(m.Offering)
		} else if step := &s.steps[n-1]; step.Kind == Add || step.Kind == Pack {
			s.made = append(s.made, n)
			need(int32(step.Rule))
			if token, isToken := s.source.TokenAt(n); isToken {
				s.tokens[n] = token
			}
		}
	}
	for i := 0; i < storedReadings && ok && s.ctx.Err() == nil; i++ {
		reading, exists := s.outlines.Reading(i)
		if !exists {
			break
		}
		s.outlined = append(s.outlined, shown{true, RuleID(s.source.StartOf(i)), reading})
		need(s.source.StartOf(i))
		reading.Tree.walk(func(t *Tree) { need(int32(t.Rule)) })
	}
	if ok {
		s.rehearse()
		s.gatherWords()
	}
	return ok
}

func (t *Tree) walk(visit func(*Tree)) {
	visit(t)
	for _, child := range t.Children {
		child.walk(visit)
	}
}

// rehearse does every unification of a typed grammar without showing it, so that the
// file has just the meets and the constraints that they need.
func (s *saver) rehearse() {
	if !s.grammar.Typed {
		return
	}
	d := s.deriver
	assemble := func(t *Tree, start RuleID) {
		defer d.begin()()
		w := dresser{viewer: d.newViewer(), structures: map[*Tree]*basis.Structure{}}
		w.assemble(t, start)
	}
	for n := 1; n <= len(s.steps) && s.ctx.Err() == nil; n++ {
		step := s.Step(n)
		if m, isMeeting := s.meetingAt(n); isMeeting {
			d.rehearse(step, m)
		} else if step.Kind == Add {
			d.structure(step.Edge, 0)
		} else if step.Kind == Pack {
			assemble(d.outline(n, new(mostTreeNodes)), 0)
		}
	}
	for _, reading := range s.outlined {
		assemble(reading.Tree, reading.start)
	}
	s.grammar.Types = nil
}

func (d *deriver) rehearse(s Step, m basis.Meeting) {
	defer d.begin()()
	if wanted, offered, ok := d.sides(s, m); ok {
		d.unifier.Watch(wanted.Roots[m.Daughter], offered.Roots[0], func(basis.Event) {})
	}
}

// gatherWords fetches the names that the graphs have, and those of the edges.
func (s *saver) gatherWords() {
	g := s.grammar
	spell := func(name basis.Name) {
		if _, known := g.Names[name]; !known && name != 0 {
			g.Names[name] = s.source.SpellingOf(name)
		}
	}
	graphs := slices.Collect(maps.Values(g.Constraints))
	for _, rule := range g.Rules {
		graphs = append(graphs, &rule.Graph)
	}
	for _, graph := range graphs {
		for i := range graph.Nodes {
			spell(graph.Nodes[i].Name)
		}
	}
	for _, both := range g.Meets {
		spell(both.Name)
	}
	for i := range s.edges {
		if s.edges[i].Complete && !g.Plain {
			s.edges[i].bringer = s.source.BringerOf(int32(i + 1))
		}
	}
}

// sample returns some steps that are spread over all of them.
func sample(steps []int) []int {
	if len(steps) <= mostCompared {
		return steps
	}
	some := make([]int, sampleSize)
	for i := range some {
		some[i] = steps[(i+1)*len(steps)/sampleSize-1]
	}
	return some
}

// same reports whether two things would be stored alike.
func same[T any](a, b *T, code func(*coder, *T)) bool {
	c := &coder{archive: newArchive()}
	return store(c, a, code) == store(c, b, code)
}

func (s *saver) valuesAgree() bool {
	unificationDiffers := func(n int) bool {
		m, _ := s.meetingAt(n)
		live, derived := s.live.Unification(n), s.deriver.unification(s.Step(n), m)
		return live == nil || derived == nil || !same(&opened{Unification: *live}, &opened{Unification: *derived}, (*coder).opened)
	}
	outlineDiffers := func(live, outline *Tree, start RuleID) bool {
		return !s.deriver.dress(outline, start) || !same(&live, &outline, (*coder).tree)
	}
	treeDiffers := func(n int) bool {
		if s.grammar.Typed {
			return outlineDiffers(s.treeOf(s.live, n), s.treeOf(s.outlines, n), 0)
		}
		return outlineDiffers(s.treeOf(s.live, n), s.deriver.outline(n, new(mostTreeNodes)), 0)
	}
	if len(s.outlined) > 0 {
		live, _ := s.live.Reading(0)
		if first := &s.outlined[0]; !same(&live, &first.Reading, (*coder).readingWithoutTree) || outlineDiffers(live.Tree, first.Tree, first.start) {
			return false
		}
	}
	return !slices.ContainsFunc(sample(s.meetings), unificationDiffers) && !slices.ContainsFunc(sample(s.made), treeDiffers)
}

func (s *saver) wordsAgree() bool {
	// The engine says far more of types.
	return !s.grammar.Typed && !slices.ContainsFunc(sample(s.meetings), func(n int) bool {
		m, _ := s.meetingAt(n)
		step := s.Step(n)
		live, derived := opened{&m, true, *s.live.Unification(n)}, opened{&m, true, *s.deriver.unification(step, m)}
		description, _ := s.deriver.describe(step, m)
		return !same(&live, &derived, (*coder).opened) || step.Kind == Unify && !same(new(s.live.Describe(n)), &description, (*coder).description)
	})
}
