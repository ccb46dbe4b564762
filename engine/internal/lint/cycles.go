package lint

import (
	"fmt"
	"slices"

	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/grammar"
	"edgewise/internal/prose"
	"edgewise/trace"
)

// A passage is a rule that can cover just the words of one daughter.
type passage struct {
	rule     trace.RuleID
	daughter fs.Ref
}

// A cycleSearch follows passages downwards, unifying as it goes.
type cycleSearch struct {
	linter
	heap     *fs.Heap
	below    map[grammar.Symbol][]passage
	path     []trace.RuleID
	budget   int
	reported map[trace.RuleID]bool
}

// The search looks for cycles of up to so many rules, in so many tries for each.
const (
	longestCycle = 12
	cycleBudget  = 2000
)

func (l linter) cycles() {
	s := cycleSearch{linter: l, heap: fs.NewHeap(l.Symbols, 1<<20), below: map[grammar.Symbol][]passage{}, reported: map[trace.RuleID]bool{}}
	var all []passage
	for id, rule := range l.rules {
		for i, item := range l.Daughters(rule) {
			if p := (passage{id, fs.Ref(i + 1)}); !item.Next.IsWord() && len(rule.Goals) == 0 && !rule.IsFree() && s.othersAreEmpty(p) {
				s.below[rule.Mother] = append(s.below[rule.Mother], p)
				all = append(all, p)
			}
		}
	}
	for _, p := range all {
		s.budget = cycleBudget
		if !s.reported[p.rule] {
			s.heap.Clear()
			s.follow(p, p, fs.None)
		}
	}
}

func (s *cycleSearch) othersAreEmpty(p passage) bool {
	for _, item := range s.Daughters(&s.Rules[p.rule]) {
		if item.Wanted() != p.daughter && (item.Next.IsWord() || !s.Nullable[item.Next]) {
			return false
		}
	}
	return true
}

// load puts a passage under what is wanted, and returns its daughter or None. In
// a grammar with features, only an empty rule itself counts as an empty daughter.
func (s *cycleSearch) load(p passage, wanted fs.Ref) fs.Ref {
	if s.Plain {
		return 0
	}
	h, rule := s.heap, &s.Rules[p.rule]
	base := h.Load(rule.Term)
	if wanted != fs.None && !h.Unify(wanted, base) {
		return fs.None
	}
	for _, item := range s.Daughters(rule) {
		fits := func(empty trace.RuleID) (ok bool) {
			h.Try(func() { ok = h.Unify(base+item.Wanted(), h.Load(s.Rules[empty].Term)) })
			return ok
		}
		if i := slices.IndexFunc(s.Empty, fits); item.Wanted() != p.daughter && (i < 0 || !h.Unify(base+item.Wanted(), h.Load(s.Rules[s.Empty[i]].Term))) {
			return fs.None
		}
	}
	return base + p.daughter
}

// follow goes on through a passage, and reports a way round to the first.
func (s *cycleSearch) follow(first, p passage, wanted fs.Ref) {
	s.heap.Try(func() {
		daughter := s.load(p, wanted)
		s.budget--
		if daughter == fs.None || s.budget < 0 || len(s.path) > longestCycle || s.reported[first.rule] {
			return
		}
		if p == first && len(s.path) > 0 {
			s.report(daughter)
			return
		}
		if slices.Contains(s.path, p.rule) {
			return
		}
		s.path = append(s.path, p.rule)
		for _, next := range s.below[s.Daughters(&s.Rules[p.rule])[p.daughter-1].Next] {
			s.follow(first, next, daughter)
		}
		s.path = s.path[:len(s.path)-1]
	})
}

// report warns, unless each round uses up a part of a structure, as of a list.
func (s *cycleSearch) report(daughter fs.Ref) {
	if !s.Plain && len(s.heap.Freeze(daughter)) < len(s.heap.Freeze(0)) {
		return
	}
	var rules []string
	for _, id := range s.path {
		s.reported[id] = true
		rules = append(rules, fmt.Sprintf("%s (%s)", s.names.Rule(id).Text, s.names.Line(s.names.Rule(id).Source)))
	}
	s.warn(s.Rules[s.path[0]].Pos, "there is a cycle through %s, so a sentence can have infinitely many readings", prose.List(rules, "and"))
}
