package diagnose

import (
	"slices"
	"strings"

	"edgewise/engine/internal/edit"
	"edgewise/engine/internal/lint"
	"edgewise/engine/internal/mend"
	"edgewise/engine/internal/trial"
	"edgewise/trace"
)

// A candidate is a proposal that works.
type candidate struct {
	mend.Proposal
	*trial.Trial
	// aside is what else there is to say of its effect, or empty.
	aside string
}

// A search tries proposals, the least doubtful first, until the rest cannot do better.
type search struct {
	bench *trial.Bench
	scene *mend.Scene
	// works says whether a trial does what is asked. It may add to the doubt.
	works func(*candidate) bool
	// takeCases gives the bench its cases. It is called when the first trial works.
	takeCases func()
	// found comes best first.
	found  []*candidate
	trials int
	// isBare is true if the grammar takes too long to load for any trials.
	isBare bool
	// isWrong is true if the grammar is known to be, even before the bench has its cases.
	isWrong bool
	// ceiling, unless 0, is the doubt about the best answer that needs no mend to be believed.
	ceiling int
	// owed counts down the trials that each of the likeliest targets gets until it has a mend.
	owed map[target]int
}

// The bounds of a search, and what the suite does to a doubt.
const (
	// After the fewest trials, a search ends when it has done about a second's work, or a
	// quarter of that if no suite shows that there is a mistake to find.
	fewestTrials = 25
	mostWork     = 4_000_000
	owedTrials   = 6
	// margin is how much worse than the best a mend may be, and still be worth looking for.
	margin = 4
	// fixesAll is earned by a mend that fixes every failing sentence, and restores on top of that.
	fixesAll = 8
	restores = 4
	// idleRule is earned by a change to a rule that no good sentence uses as it is.
	idleRule = 3
	// firstBreak is the cost of breaking a sentence, and each of the next few costs a nudge.
	firstBreak = 10
	mostBreaks = 4
	// mostChecked is the size, in rules, of a grammar that is checked again after each change.
	mostChecked = 1000
)

// fewestAffordable is how many trials must fit into the time for a search to be worth its while.
const fewestAffordable = 8

func (s *search) setScene() {
	s.isBare = !s.bench.HasTimeFor(fewestAffordable)
	if s.isBare {
		s.scene = mend.NewBareScene(s.bench.Grammar)
	} else {
		s.scene = mend.NewScene(s.bench.Grammar)
	}
	s.scene.HasTime = s.bench.HasTime
}

// score is a candidate's doubt, with what is known so far of its effects.
func (s *search) score(c *candidate) int {
	score := c.Doubt
	if failing := len(s.bench.Failing); failing > 0 {
		score -= fixesAll * (2*len(c.Fixes) + c.Helps) / (2 * failing)
		if len(c.Fixes) == failing {
			score -= restores
		}
	}
	if len(c.Breaks) > 0 {
		score += firstBreak + mend.Nudge*(min(len(c.Breaks), mostBreaks)-1)
	}
	return score
}

func (s *search) isSpent() bool {
	most := mostWork
	if len(s.bench.Failing) == 0 && !s.isWrong {
		most /= 4
	}
	return s.trials >= fewestTrials && s.bench.Spent > most
}

// isWorthwhile reports whether a proposal with some doubt could still be among the best.
func (s *search) isWorthwhile(doubt int) bool {
	if s.isBare || s.isSpent() || !s.bench.HasTime() {
		return false
	}
	if len(s.bench.Failing) > 0 {
		doubt -= fixesAll + restores
	} else if s.ceiling != 0 && doubt > s.ceiling+mend.Nudge {
		return false
	}
	return len(s.found) == 0 || doubt <= s.score(s.found[0])+margin
}

// run tries the proposals that the scene has gathered, up to a doubt, and leaves it the others.
func (s *search) run(upTo int) {
	proposals := s.scene.Collect()
	slices.SortStableFunc(proposals, func(a, b mend.Proposal) int { return a.Doubt - b.Doubt })
	for _, p := range proposals {
		switch {
		case p.Doubt > upTo:
			s.scene.Add(p)
		case s.isWorthwhile(p.Doubt) || s.isOwed(p):
			s.try(p, p.Apply(s.scene.Grammar.Sources))
		}
	}
}

// A target is what a proposal is for: a fault or a rule, or neither.
type target struct {
	fault *mend.Fault
	rule  trace.RuleID
}

func targetOf(p mend.Proposal) target { return target{p.Fault, p.Rule} }

// isOwed reports whether a proposal is due a trial, however good the mends for other targets are.
func (s *search) isOwed(p mend.Proposal) bool {
	t := targetOf(p)
	isAlike := func(c *candidate) bool { return targetOf(c.Proposal) == t }
	if s.owed[t] == 0 || !s.bench.HasTime() || slices.ContainsFunc(s.found, isAlike) {
		return false
	}
	s.owed[t]--
	return true
}

func (s *search) try(p mend.Proposal, texts edit.Texts) {
	c := &candidate{Proposal: p, Trial: s.bench.Try(texts)}
	s.trials++
	if c.Trial == nil || !s.works(c) {
		return
	}
	if s.takeCases != nil {
		s.takeCases()
		s.takeCases = nil
	}
	if len(c.Grammar.Rules) <= mostChecked && !c.Grammar.IsReady() {
		c.Doubt += mend.Nudge * max(-1, min(3, 2*(len(lint.Check(c.Grammar))-len(s.scene.Findings))))
	}
	if s.changesIdleRule(c) {
		c.Doubt -= idleRule
	}
	c.RunFailing()
	s.found = append(s.found, c)
	s.settle(func(*candidate) bool { return true }, 1)
}

// changesIdleRule reports whether a candidate changes a rule that has been of no use to the suite.
func (s *search) changesIdleRule(c *candidate) bool {
	statement := s.scene.Text.Around(c.Splices[0].From)
	if len(s.bench.Failing) == 0 || !slices.ContainsFunc(s.bench.Passing, func(p trial.Case) bool { return p.Rules != nil }) || statement == nil || isAddition(c.Splices[0]) {
		return false
	}
	isChanged := func(id trace.RuleID) bool {
		return id == c.Rule || c.Rule == 0 && s.scene.RuleAt(id).Statement == statement
	}
	isUsed := func(p trial.Case) bool { return p.Switches == nil && slices.ContainsFunc(p.Rules, isChanged) }
	return statement.Arrow().Valid() && s.scene.Parse != nil && !slices.ContainsFunc(s.bench.Passing, isUsed)
}

// isAddition reports whether a splice adds a statement, and changes none.
func isAddition(splice edit.Splice) bool { return strings.HasPrefix(splice.Text, "\n") }

// settle runs the suite until the best few of some candidates are known, and returns those. The
// others run only as far as it takes to see that they are worse.
func (s *search) settle(among func(*candidate) bool, few int) []*candidate {
	for {
		slices.SortStableFunc(s.found, func(a, b *candidate) int { return s.score(a) - s.score(b) })
		best := slices.DeleteFunc(slices.Clone(s.found), func(c *candidate) bool { return !among(c) })
		best = best[:min(len(best), few)]
		open := slices.IndexFunc(best, func(c *candidate) bool { return !c.IsComplete() && len(c.Breaks) < mostBreaks })
		if open < 0 || !best[open].RunPassing() {
			return best
		}
	}
}

// mendsAt says how many mends the answer at some place in a list offers.
func mendsAt(place int) int {
	const mostMends = 3
	if place == 0 {
		return mostMends
	}
	return 1
}

// mends returns the best of some candidates, having run the whole suite with each. Beside one
// that breaks nothing, it leaves out those that do.
func (s *search) mends(among func(*candidate) bool, few int) (mends []trace.Mend) {
	best := s.settle(among, few)
	for i, c := range best {
		if i > 0 && len(c.Breaks) > 0 && len(best[0].Breaks) == 0 {
			continue
		}
		c.RunAll()
		mends = append(mends, c.Mend(strings.TrimSpace(c.Sentence()+" "+c.aside)))
	}
	return mends
}

// places lists where a candidate changes statements that are there.
func (s *search) places(c *candidate) (places []trace.Location) {
	for _, splice := range c.Splices {
		if !isAddition(splice) {
			places = append(places, s.scene.Grammar.Sources.Location(splice.From))
		}
	}
	return places
}
