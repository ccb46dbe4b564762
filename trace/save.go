package trace

import (
	"context"
	"fmt"
	"slices"

	"edgewise/internal/basis"
	"edgewise/internal/progress"
)

// A file has so many readings, and counts them again at so many steps.
const (
	storedReadings = 200
	storedCounts   = 300
)

// A founded is a live recording that can tell what its views are computed from.
type founded interface {
	basis.Source
	// Outline returns the same recording, but that the values in its trees may be anything.
	Outline() Recording
}

// A saver makes the replay of a live recording.
type saver struct {
	*replay
	ctx  context.Context
	live Recording
	// source is nil unless the live recording is one.
	source  founded
	coder   *coder
	trusted map[string]bool
	plan
}

// bodyOf returns all of a file but its first line and its annotations.
func bodyOf(ctx context.Context, live Recording, annotations Annotations) ([]byte, error) {
	if r, isReplay := live.(*replay); isReplay {
		return []byte(r.body), nil
	}
	s := newSaver(ctx, live)
	s.makePlan(annotations.Bookmarks)
	for n := 1; n <= len(s.steps); n++ {
		if err := s.goesOn(n); err != nil {
			return nil, err
		}
		s.saveStep(n)
	}
	if err := s.saveReadings(); err != nil {
		return nil, err
	}
	s.saveCounts()
	return s.finish()
}

func newSaver(ctx context.Context, live Recording) *saver {
	r := &replay{archive: newArchive(), summary: *live.Summary(), vocabulary: live.Vocabulary(), switches: live.Switches(), ruleTexts: map[RuleID]Rule{}}
	s := &saver{replay: r, ctx: ctx, live: live, coder: &coder{archive: r.archive}, trusted: map[string]bool{}}
	s.source, _ = live.(founded)
	r.edges, r.steps = make([]replayedEdge, r.summary.Edges), make([]replayedStep, r.summary.Steps)
	for i := range r.edges {
		r.edges[i].Edge = live.Edge(EdgeID(i + 1))
	}
	var rule RuleID
	for i := range r.steps {
		r.steps[i].Step = live.Step(i + 1)
		if r.steps[i].Rule != rule {
			rule = r.steps[i].Rule
			s.keepRule(rule)
		}
	}
	return s
}

func (s *saver) keepRule(id RuleID) {
	if _, known := s.ruleTexts[id]; !known && id != 0 {
		s.ruleTexts[id] = s.live.Rule(id)
	}
}

func (s *saver) goesOn(n int) error {
	const stepsPerReport = 64
	switch {
	case s.size > mostBytes:
		return errTooLarge
	case n%stepsPerReport != 1:
		return nil
	}
	progress.Report(s.ctx, n, len(s.steps))
	return s.ctx.Err()
}

// store puts a value in the archive.
func store[T any](c *coder, value *T, code func(*coder, *T)) record {
	return c.put(func() { code(c, value) })
}

func (s *saver) saveStep(n int) {
	step := &s.steps[n-1]
	if paths := s.live.ClashPaths(n); len(paths) > 0 {
		step.clashPaths = s.coder.put(func() { s.coder.textList(&paths) })
	}
	meeting, isDerived := s.meetingAt(n)
	isRetold := isDerived && !s.keepsWords(n)
	if isRetold {
		step.unification = s.coder.put(func() { s.coder.opened(&opened{meeting: &meeting}) })
	} else if u := s.live.Unification(n); u != nil {
		o := &opened{hasWords: true, Unification: *u}
		if isDerived {
			o.meeting = &meeting
		}
		step.unification = store(s.coder, o, (*coder).opened)
	}
	if !isRetold || step.Kind != Unify {
		step.description = s.saveDescription(n)
	}
	if step.Kind == Add {
		s.edges[step.Edge-1].label = s.live.Label(step.Edge)
	}
	if step.Kind == Add || step.Kind == Pack {
		step.tree = s.saveTree(n)
	}
}

func (s *saver) saveDescription(n int) record {
	if s.source != nil {
		if saying, ok := s.source.SayingAt(n); ok && s.trusts(&saying, n) {
			return s.coder.put(func() { s.coder.told(&told{saying: &saying}) })
		}
	}
	return store(s.coder, &told{Description: s.live.Describe(n)}, (*coder).told)
}

// trusts compares the first saying of each pattern with the description of its step.
func (s *saver) trusts(saying *basis.Saying, n int) bool {
	trusted, known := s.trusted[saying.Text]
	if !known {
		trusted = same(new(s.fill(saying, s.Step(n))), new(s.live.Describe(n)), (*coder).description)
		s.trusted[saying.Text] = trusted
	}
	return trusted
}

func (s *saver) saveTree(n int) record {
	switch {
	case s.grammar == nil:
		return store(s.coder, &shown{Reading: Reading{Tree: s.treeOf(s.live, n)}}, (*coder).shownTree)
	case s.grammar.Typed:
		return store(s.coder, &shown{isOutline: true, Reading: Reading{Tree: s.treeOf(s.outlines, n)}}, (*coder).shownTree)
	}
	return 0
}

// treeOf asks a recording for the tree that step n made.
func (s *saver) treeOf(r Recording, n int) *Tree {
	id := s.steps[n-1].Edge
	derivation, _ := slices.BinarySearch(s.derivations[id-1], int32(n))
	return r.Tree(id, derivation)
}

func (s *saver) saveReadings() error {
	for i := range s.outlined {
		s.readings = append(s.readings, store(s.coder, &s.outlined[i], (*coder).shownReading))
	}
	for i := 0; i < storedReadings && s.grammar == nil; i++ {
		reading, ok := s.live.Reading(i)
		if !ok || s.ctx.Err() != nil {
			break
		}
		s.readings = append(s.readings, store(s.coder, &shown{Reading: reading}, (*coder).shownReading))
	}
	return s.ctx.Err()
}

// saveCounts counts the readings at each step that may make more.
func (s *saver) saveCounts() {
	useful := usefulEdges(s.replay)
	for i := range s.steps {
		step := &s.steps[i]
		if isAccepted := step.Kind == Result && !step.Failed; !isAccepted && (step.Kind != Pack || !useful[step.Edge] || s.counts == nil) {
			continue
		}
		change := countChange{step: i + 1}
		if len(s.counts) < storedCounts {
			change.count, change.known = s.live.CountAt(i + 1)
		}
		s.counts = append(s.counts, change)
		if !change.known {
			return
		}
	}
}

func (s *saver) finish() ([]byte, error) {
	if s.plainlyTold > 0 {
		s.summary.Remarks = append(slices.Clip(s.summary.Remarks), fmt.Sprintf(
			"To keep the file small, it tells %d of the unifications in plainer words than a parse does.", s.plainlyTold))
	}
	for _, sw := range s.switches {
		for _, id := range sw.Rules {
			s.keepRule(id)
		}
	}
	for id := range s.rules {
		s.keepRule(id)
	}
	const usualStep = 24 // bytes
	s.coder.out = make([]byte, 0, usualStep*len(s.steps))
	s.code(s.coder)
	body := &coder{out: make([]byte, 0, s.size+len(s.coder.out))}
	body.contents(&s.texts)
	body.contents(&s.records)
	if len(body.out)+len(s.coder.out) > mostBytes {
		return nil, errTooLarge
	}
	return append(body.out, s.coder.out...), nil
}
