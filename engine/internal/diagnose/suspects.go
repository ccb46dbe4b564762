package diagnose

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"edgewise/engine/internal/chart"
	"edgewise/engine/internal/forest"
	"edgewise/engine/internal/grammar"
	"edgewise/engine/internal/source"
	"edgewise/engine/internal/suite"
	"edgewise/internal/prose"
	"edgewise/trace"
)

// A Case is an item of a suite, with what became of it.
type Case struct {
	suite.Item
	OK bool
	// Excess is true if it has more readings than it should.
	Excess bool
	Count  trace.Count
	// Rules are those that its readings use.
	Rules []trace.RuleID
}

// A Suspect is a rule that may let too much through.
type Suspect struct {
	Source  trace.Location
	Message string
	// Sentence and Step say where a bad reading uses it.
	Sentence string
	Step     int

	rule trace.RuleID
	// suspicion is Ochiai's coefficient: high for a rule that the bad sentences use
	// and the good ones do not.
	suspicion float64
	bad, good int
	// best is the best of its mends, if any helps.
	best *trial
}

// The bounds of the search for mends.
const (
	mostSuspects = 10
	mostTrials   = 60
	// enoughMends is how many rules may get a mend that fixes all.
	enoughMends = 4
	// trialSteps bounds the steps of all parses together, which is some seconds.
	trialSteps      = 40_000_000
	sampledCases    = 40
	sampledReadings = 6
)

// A hunt is the search for suspects in one run of a suite.
type hunt struct {
	ctx context.Context
	g   *grammar.Grammar
	// given are the options of the user's own parses.
	options, given chart.Options
	cases          []Case
	// suspects has those of each place where rules are written.
	suspects map[source.Pos]*Suspect
	evidence
	steps int
}

// Suspects ranks the rules of the readings that a suite should not have. Items
// with switches of their own are left out, as their grammar is another.
func Suspects(ctx context.Context, g *grammar.Grammar, options chart.Options, cases []Case) []Suspect {
	h := &hunt{ctx: ctx, g: g, options: forSearch(options), given: options, suspects: map[source.Pos]*Suspect{}, evidence: newEvidence()}
	h.cases = slices.DeleteFunc(slices.Clone(cases), func(c Case) bool { return c.Switches != nil })
	if h.weigh(); len(h.suspects) == 0 {
		return nil
	}
	h.gather()
	perfect := 0
	for i, t := range h.candidates() {
		if i == mostTrials || perfect == enoughMends || h.steps > trialSteps || ctx.Err() != nil {
			break
		}
		if s := h.suspects[t.Rule]; (s.best == nil || s.best.gain() < h.excesses()) && h.try(t) && (s.best == nil || t.gain() > s.best.gain()) {
			if s.best = t; t.gain() == h.excesses() {
				perfect++
			}
		}
	}
	var list []Suspect
	for _, s := range h.suspects {
		list = append(list, *s)
	}
	slices.SortFunc(list, func(a, b Suspect) int {
		return cmp.Or(cmp.Compare(b.best.merit(), a.best.merit()), cmp.Compare(b.suspicion, a.suspicion), cmp.Compare(a.rule, b.rule))
	})
	list = list[:min(len(list), mostSuspects)]
	for i := range list {
		h.describe(&list[i])
	}
	return list
}

func (h *hunt) excesses() (count float64) {
	for _, c := range h.cases {
		if c.Excess {
			count++
		}
	}
	return count
}

// uses reports whether a case uses any rule that is written at a place.
func (h *hunt) uses(c *Case, at source.Pos) bool {
	return slices.ContainsFunc(c.Rules, func(id trace.RuleID) bool { return h.g.Rules[id].Pos == at })
}

func (h *hunt) weigh() {
	for _, c := range h.cases {
		for _, id := range c.Rules {
			if at := h.g.Rules[id].Pos; c.Excess && h.suspects[at] == nil && !h.g.Sources.IsBuiltIn(at) {
				h.suspects[at] = &Suspect{Source: h.g.Sources.Location(at), rule: id, Sentence: c.Sentence}
			}
		}
	}
	for at, s := range h.suspects {
		for i, c := range h.cases {
			if used := h.uses(&h.cases[i], at); used && c.Excess {
				s.bad++
			} else if used && c.OK {
				s.good++
			}
		}
		s.suspicion = float64(s.bad) / math.Sqrt(h.excesses()*float64(s.bad+s.good))
	}
}

func (h *hunt) describe(s *Suspect) {
	r, err := parseAnew(h.ctx, h.g, h.given, s.Sentence)
	if err != nil {
		return
	}
	r.Forest().Marks(func(mark forest.Mark) {
		if step := r.Step(int(mark)); step.Rule == s.rule {
			s.Step = max(s.Step, int(mark))
		}
	})
	s.Message = fmt.Sprintf("%s is used by %s that parse too much, and by %d good.", r.Rule(s.rule).Text, prose.Count(s.bad, "sentence"), s.good)
	if s.bad == 1 {
		s.Message = strings.Replace(s.Message, "that parse", "that parses", 1)
	}
	if t := s.best; t != nil {
		s.Message = fmt.Sprintf("On %s, %s. That %s. %s", r.Line(s.Source), t.advice, t.effects(), s.Message)
	}
}
