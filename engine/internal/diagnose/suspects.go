package diagnose

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"time"

	"edgewise/engine/internal/chart"
	"edgewise/engine/internal/edit"
	"edgewise/engine/internal/forest"
	"edgewise/engine/internal/grammar"
	"edgewise/engine/internal/mend"
	"edgewise/engine/internal/source"
	"edgewise/engine/internal/trial"
	"edgewise/internal/prose"
	"edgewise/trace"
)

// A Suspect is a statement that may let too much through.
type Suspect struct {
	Source trace.Location
	// Use says which sentences use it.
	Use string
	// Sentence and Step say where a bad reading uses it.
	Sentence string
	Step     int
	// Mends come best first.
	Mends []trace.Mend

	// rule is 0 for a statement that is none, such as a type.
	rule      trace.RuleID
	statement *edit.Statement
	// suspicion is Ochiai's coefficient: high for a rule that the bad sentences use
	// and the good ones do not.
	suspicion float64
	bad, good int
	// score is that of its best mend.
	score int
}

// The bounds of the search for suspects.
const (
	mostSuspects    = 10
	sampledCases    = 40
	sampledReadings = 6
)

// A hunt is the search for suspects in one run of a suite.
type hunt struct {
	ctx context.Context
	g   *grammar.Grammar
	// given are the options of the user's own parses.
	given chart.Options
	cases []trial.Case
	// suspects come most suspicious first, until their mends are known.
	suspects []*Suspect
	search
}

// Suspects ranks the rules of the readings that a suite should not have. Items with switches of
// their own give no suspects, as their grammar is another.
func Suspects(ctx context.Context, subject trial.Subject, cases []trial.Case, patience time.Duration) []Suspect {
	if !slices.ContainsFunc(cases, isExcess) {
		return nil
	}
	patient, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	h := &hunt{ctx: ctx, g: subject.Grammar, given: subject.Options, cases: slices.Clone(cases)}
	subject.Options = forSearch(subject.Options)
	h.search = search{bench: trial.NewBench(patient, subject), works: h.works, owed: map[target]int{}}
	h.setScene()
	h.weigh()
	h.takeSuite()
	h.observe(patient)
	h.propose()
	return h.ranked()
}

func isExcess(c trial.Case) bool { return c.Excess && c.Switches == nil }

// uses reports whether a case uses any rule that is written at a place.
func (h *hunt) uses(c trial.Case, at source.Pos) bool {
	return c.Switches == nil && slices.ContainsFunc(c.Rules, func(id trace.RuleID) bool { return h.g.Pos(id) == at })
}

// weigh makes a suspect of each rule that a bad sentence uses.
func (h *hunt) weigh() {
	seen, excesses := map[source.Pos]bool{}, 0
	for _, c := range h.cases {
		if !isExcess(c) {
			continue
		}
		excesses++
		for _, id := range c.Rules {
			if at := h.g.Pos(id); !seen[at] && !h.g.Sources.IsBuiltIn(at) {
				seen[at] = true
				h.suspects = append(h.suspects, &Suspect{Source: h.g.Sources.Location(at), Sentence: c.Sentence, rule: id, statement: h.scene.RuleAt(id).Statement})
			}
		}
	}
	for _, s := range h.suspects {
		for _, c := range h.cases {
			if used := h.uses(c, h.g.Pos(s.rule)); used && c.Excess {
				s.bad++
			} else if used && c.OK {
				s.good++
			}
		}
		s.suspicion = float64(s.bad) / math.Sqrt(float64(excesses*(s.bad+s.good)))
	}
	slices.SortFunc(h.suspects, func(a, b *Suspect) int {
		return cmp.Or(cmp.Compare(b.suspicion, a.suspicion), cmp.Compare(a.rule, b.rule))
	})
}

// takeSuite gives the bench the failing cases first, and then those that say most of the suspects.
func (h *hunt) takeSuite() {
	suspicions := map[trace.RuleID]float64{}
	for _, s := range h.suspects {
		suspicions[s.rule] = s.suspicion
	}
	relevance := func(c trial.Case) (sum float64) {
		for _, id := range c.Rules {
			sum += suspicions[id]
		}
		if isExcess(c) {
			return math.Inf(1)
		}
		return sum / float64(len(c.Rules)+1)
	}
	slices.SortStableFunc(h.cases, func(a, b trial.Case) int { return cmp.Or(cmp.Compare(relevance(b), relevance(a)), a.Work-b.Work) })
	h.bench.Take(slices.Values(h.cases), len(h.cases))
}

// observe looks at some readings of the bad sentences, and of the good ones.
func (h *hunt) observe(ctx context.Context) {
	s, good := h.scene, 0
	for _, c := range slices.Concat(h.bench.Failing, h.bench.Passing) {
		uses, count := s.Good, &good
		if c.Excess {
			uses, count = s.Bad, &s.BadSentences
		}
		if c.Switches != nil || !c.Excess && (!c.OK || c.Count.Zero()) || *count == sampledCases {
			continue
		}
		r, err := parseAnew(ctx, h.g, h.given, c.Sentence)
		if err != nil {
			return
		}
		*count++
		if c.Wrong != nil {
			reading, _ := r.Reading(c.Wrong.Index)
			s.Observe(reading.Tree, c.Sentence, s.Bad)
			uses = s.Good
		}
		for n := range sampledReadings {
			if reading, ok := r.Reading(n); ok && (c.Wrong == nil || n != c.Wrong.Index) {
				s.Observe(reading.Tree, c.Sentence, uses)
			}
		}
	}
}

// propose tries the likely kinds of mend first, and the others while they could still do better.
func (h *hunt) propose() {
	s := h.scene
	if s.BadSentences == 0 || h.isBare {
		return
	}
	for i, suspect := range h.suspects {
		if i < mostFaulted {
			h.owed[target{rule: suspect.rule}] = owedTrials / 2
		}
		doubt := 0
		if suspect.suspicion < h.suspects[0].suspicion {
			doubt++
		}
		if suspect.bad < h.suspects[0].bad {
			doubt++
		}
		s.Involve(mend.Involved{Statement: suspect.statement, Doubt: doubt, IsEntry: h.g.Items[h.g.Rules[suspect.rule].First].Next.IsWord()})
	}
	s.InvolveDefinitions()
	s.Slips()
	s.Variables()
	s.Types()
	s.Constraints()
	s.Removals()
	for mender := range grammar.Each[Mender](h.g) {
		mender.Tighten(s)
	}
	h.run(mend.Likely - mend.Nudge - 1)
	if h.isWorthwhile(mend.Likely - mend.Nudge) {
		s.Values()
		s.Names()
	}
	h.run(math.MaxInt)
}

// works reports whether a trial takes any readings from the sentences that have too many.
func (h *hunt) works(c *candidate) bool {
	c.RunFailing()
	return c.Helps > 0 || slices.ContainsFunc(h.bench.Failing, func(f trial.Case) bool { return f.Excess && slices.Contains(c.Fixes, f.Sentence) })
}

// owner returns the suspect whose statement a candidate changes, and makes one if there is none.
func (h *hunt) owner(c *candidate) *Suspect {
	at := c.Splices[0].From
	var statement *edit.Statement
	if !isAddition(c.Splices[0]) {
		statement = h.scene.Text.Around(at)
	}
	i := slices.IndexFunc(h.suspects, func(s *Suspect) bool { return s.statement == statement && s.rule == c.Rule && statement != nil })
	if i < 0 {
		i = slices.IndexFunc(h.suspects, func(s *Suspect) bool { return s.statement == statement && (statement != nil || s.rule == 0) })
	}
	if i >= 0 {
		return h.suspects[i]
	}
	s := &Suspect{Source: h.g.Sources.Location(at), Sentence: h.bench.Failing[0].Sentence, statement: statement}
	h.suspects = append(h.suspects, s)
	return s
}

// ranked puts those first whose mends do more good than harm.
func (h *hunt) ranked() (list []Suspect) {
	owners := map[*candidate]*Suspect{}
	for _, c := range h.found {
		owners[c] = h.owner(c)
	}
	among := func(s *Suspect) func(*candidate) bool {
		return func(c *candidate) bool { return owners[c] == s && len(c.Breaks) < len(c.Fixes)+c.Helps }
	}
	for _, s := range h.suspects {
		s.score = math.MaxInt
		if best := h.settle(among(s), 1); len(best) > 0 {
			s.score = h.score(best[0])
		}
	}
	h.suspects = slices.DeleteFunc(h.suspects, func(s *Suspect) bool { return s.rule == 0 && s.score == math.MaxInt })
	slices.SortStableFunc(h.suspects, func(a, b *Suspect) int { return cmp.Compare(a.score, b.score) })
	for i, s := range h.suspects[:min(len(h.suspects), mostSuspects)] {
		s.Mends = h.mends(among(s), mendsAt(i))
		h.describe(s)
		list = append(list, *s)
	}
	return list
}

func (h *hunt) describe(s *Suspect) {
	s.Use = "This statement has a part in the readings that should not be."
	if s.statement == nil {
		s.Use = "The grammar may lack a statement."
	}
	r, err := parseAnew(h.ctx, h.g, h.given, s.Sentence)
	if err != nil || s.rule == 0 {
		return
	}
	r.Forest().Marks(func(mark forest.Mark) {
		if step := r.Step(int(mark)); step.Rule == s.rule {
			s.Step = max(s.Step, int(mark))
		}
	})
	bad := prose.Count(s.bad, "sentence") + " that parse too much"
	if s.bad == 1 {
		bad = "1 sentence that parses too much"
	}
	s.Use = fmt.Sprintf("%s is used by %s, and by %d good.", r.Rule(s.rule).Text, bad, s.good)
	if len(h.cases) == 1 && h.cases[0].Wrong != nil {
		s.Use = fmt.Sprintf("The reading uses %s.", r.Rule(s.rule).Text)
	}
}
