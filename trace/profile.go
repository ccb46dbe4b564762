package trace

import "slices"

// A Profile says where the work of a parse went.
type Profile struct {
	// Rules come with the most tried first, and Clashes with the most frequent.
	Rules   []RuleCost
	Clashes []PathCost
}

// A RuleCost is the work on one rule or constraint.
type RuleCost struct {
	Rule            RuleID
	Tries, Failures int
	// Edges counts those that it made or was packed into, and Useful those of
	// them that are part of a reading.
	Edges, Useful int
	// First is its first step.
	First int
}

// A PathCost counts the unifications that clashed at a path, from the First on.
type PathCost struct {
	Path           string
	Clashes, First int
}

// usefulEdges marks those that are part of a reading.
func usefulEdges(r Recording) []bool {
	useful := make([]bool, r.Summary().Edges+1)
	var pending []EdgeID
	for n := 1; n <= r.Summary().Steps; n++ {
		if s := r.Step(n); s.Kind == Result && !s.Failed {
			pending = append(pending, s.Edge)
		}
	}
	for ; len(pending) > 0; pending = pending[1:] {
		if id := pending[0]; id != 0 && !useful[id] {
			useful[id] = true
			for _, d := range r.Derivations(id) {
				pending = append(pending, d.Left, d.Right)
			}
		}
	}
	return useful
}

// ProfileOf counts the steps of a recording by rule, and its clashes by path.
func ProfileOf(r Recording) (p Profile) {
	rules, paths, useful := map[RuleID]int{}, map[string]int{}, usefulEdges(r)
	for n := 1; n <= r.Summary().Steps; n++ {
		s := r.Step(n)
		if s.Rule == 0 || s.Kind == Pop {
			continue
		}
		if _, ok := rules[s.Rule]; !ok {
			rules[s.Rule], p.Rules = len(p.Rules), append(p.Rules, RuleCost{Rule: s.Rule, First: n})
		}
		p.Rules[rules[s.Rule]].count(s, useful)
		for _, path := range r.ClashPaths(n) {
			if _, ok := paths[path]; !ok {
				paths[path], p.Clashes = len(p.Clashes), append(p.Clashes, PathCost{Path: path, First: n})
			}
			p.Clashes[paths[path]].Clashes++
		}
	}
	slices.SortStableFunc(p.Rules, func(a, b RuleCost) int { return b.Tries - a.Tries })
	slices.SortStableFunc(p.Clashes, func(a, b PathCost) int { return b.Clashes - a.Clashes })
	return p
}

func (c *RuleCost) count(s Step, useful []bool) {
	if s.Failed {
		c.Failures++
	}
	switch s.Kind {
	case Add, Pack:
		if c.Edges++; useful[s.Edge] {
			c.Useful++
		}
	case Unify: // its proposal was the try
	default:
		c.Tries++
	}
}
