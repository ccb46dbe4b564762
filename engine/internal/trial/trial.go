// Package trial tries changes to a grammar. It loads the edited text from memory and
// parses with it, so what a trial says is what the user will see after the same edit.
package trial

import (
	"context"
	"hash/maphash"
	"iter"
	"time"

	"edgewise/engine/internal/chart"
	"edgewise/engine/internal/edit"
	"edgewise/engine/internal/grammar"
	"edgewise/engine/internal/pipeline"
	"edgewise/engine/internal/suite"
	"edgewise/engine/internal/view"
	"edgewise/trace"
)

// A Loader loads the grammar again, with other texts for its files.
type Loader func(edit.Texts) (*grammar.Grammar, error)

// A Subject is a grammar with all that it takes to try changes to it.
type Subject struct {
	Grammar *grammar.Grammar
	Options chart.Options
	Load    Loader
	// LoadTime is how long loading took the first time.
	LoadTime time.Duration
}

// A Case is an item of a suite, with what became of it.
type Case struct {
	suite.Item
	OK bool
	// Excess is true if it has more readings than it should.
	Excess bool
	Count  trace.Count
	// Rules are those that its readings use, in the grammar as it is.
	Rules []trace.RuleID
	// Work is as for the function of that name.
	Work int
	// Wrong, unless nil, is a reading that the user has marked. It stands for what the item expects.
	Wrong *Wrong
}

// To make an edge takes as long as so many steps.
const stepsPerEdge = 10

// Work measures a parse, in steps.
func Work(s *trace.Summary) int { return s.Steps + stepsPerEdge*s.Edges }

// Bounded stops a parse that takes far more work than one before a change. No mend does that,
// but many a bad guess has a grammar run away.
func Bounded(options chart.Options, work int) chart.Options {
	const growth, leastSteps, leastEdges = 8, 100_000, 2000
	options.Limits.Steps = min(options.Limits.Steps, leastSteps+growth*work)
	options.Limits.Edges = min(options.Limits.Edges, leastEdges+growth*work/stepsPerEdge)
	return options
}

// BoundedLike is Bounded for the sentence of a parse, and bounds its structures too.
func BoundedLike(options chart.Options, r *view.Recording) chart.Options {
	const growth, leastSize = 4, 600
	c, largest := r.Chart(), 0
	for _, e := range c.Edges[1:] {
		largest = max(largest, len(c.Term(e.Term)))
	}
	if !c.Grammar.IsReady() { // whose rules are larger than any edge
		options.Limits.TermSize = min(options.Limits.TermSize, leastSize+growth*largest*(len(c.Input.Sentence.Parts)+1))
	}
	return Bounded(options, Work(r.Summary()))
}

// A Bench runs the trials of one search, until its context ends.
type Bench struct {
	Subject
	// Failing and Passing are the cases that each trial runs. Untried counts the others.
	Failing, Passing []Case
	Untried          int
	// Spent is the work of all trials.
	Spent int

	ctx context.Context
	// heaviest is the most work that one of the cases took.
	heaviest int
	texts    edit.Texts
	// seen has a hash of each set of texts that has been tried.
	seen map[uint64]bool
	seed maphash.Seed
}

// NewBench returns a bench without cases.
func NewBench(ctx context.Context, subject Subject) *Bench {
	return &Bench{Subject: subject, ctx: ctx, texts: edit.TextsOf(subject.Grammar.Sources), seen: map[uint64]bool{}, seed: maphash.MakeSeed()}
}

// suiteWork bounds one run of the cases. It is about a fifth of a second.
const suiteWork = 600_000

// Take keeps some cases, in their order, as far as the work allows.
func (b *Bench) Take(cases iter.Seq[Case], all int) {
	work := 0
	for c := range cases {
		work += c.Work
		if work > suiteWork && len(b.Failing)+len(b.Passing) > 0 || b.ctx.Err() != nil {
			break
		}
		b.heaviest = max(b.heaviest, c.Work)
		if c.OK {
			b.Passing = append(b.Passing, c)
		} else {
			b.Failing = append(b.Failing, c)
		}
	}
	b.Untried = all - len(b.Failing) - len(b.Passing)
}

// Run yields what becomes of some items with the grammar as it is.
func (b *Bench) Run(items []suite.Item) iter.Seq[Case] {
	return func(yield func(Case) bool) {
		unchanged := b.newTrial(b.Grammar, nil)
		for _, item := range items {
			if c, finished := unchanged.Judge(Case{Item: item.For(b.Grammar)}); finished && !yield(c) {
				return
			}
		}
	}
}

// HasTime reports whether one more trial can end before the context does.
func (b *Bench) HasTime() bool { return b.HasTimeFor(1) }

// HasTimeFor is HasTime for several.
func (b *Bench) HasTimeFor(trials int) bool {
	deadline, isSet := b.ctx.Deadline()
	return b.ctx.Err() == nil && (!isSet || time.Until(deadline) > time.Duration(trials)*b.LoadTime)
}

// A Trial is the grammar with a change.
type Trial struct {
	Grammar *grammar.Grammar
	// Texts has the files that differ.
	Texts edit.Texts
	// Fixes and Breaks are sentences. Helps counts the failing ones that have come nearer to
	// their number of readings.
	Fixes, Breaks []string
	Helps         int

	bench  *Bench
	parser *chart.Parser
	// failed and passed count the failing and the passing cases that have been run.
	failed, passed int
}

func (b *Bench) newTrial(g *grammar.Grammar, texts edit.Texts) *Trial {
	return &Trial{Grammar: g, Texts: texts, bench: b}
}

// Try loads the grammar with some texts. It returns nil if they have errors, or have been
// tried before.
func (b *Bench) Try(texts edit.Texts) *Trial {
	var hash uint64
	for name, text := range texts {
		if text != b.texts[name] {
			hash ^= maphash.Comparable(b.seed, [2]string{name, text})
		}
	}
	if hash == 0 || b.seen[hash] {
		return nil
	}
	b.seen[hash] = true
	for _, text := range b.texts {
		b.Spent += len(text) // to read a byte takes about as long as a step
	}
	g, err := b.Load(texts.Over(b.texts))
	if err != nil {
		return nil
	}
	return b.newTrial(g, texts)
}

// Parse parses an item with its own switches. The recording is good until the next parse.
func (t *Trial) Parse(item suite.Item) (*view.Recording, error) {
	options := t.bench.Options
	if t.Texts != nil {
		options = Bounded(options, t.bench.heaviest)
	}
	if t.parser == nil {
		t.parser = chart.NewParser(t.Grammar, options)
	}
	if item.Switches == nil {
		return pipeline.Parse(t.bench.ctx, t.parser, item.Sentence)
	}
	switched, err := t.Grammar.With(item.Switches)
	if err != nil {
		return nil, err
	}
	return pipeline.Parse(t.bench.ctx, chart.NewParser(switched, options), item.Sentence)
}

// Judge parses the item of a case again. It reports false if the time ran out.
func (t *Trial) Judge(before Case) (c Case, finished bool) {
	item := before.Item
	c = Case{Item: item, Count: trace.NoReadings()}
	r, err := t.Parse(item)
	if err != nil {
		return c, t.bench.ctx.Err() == nil
	}
	s := r.Summary()
	c.Count, c.Work = s.Count, Work(s)
	if t.Texts == nil {
		c.Rules = r.RulesUsed()
	} else {
		t.bench.Spent += c.Work + inspection(item, s.Count)
	}
	if s.Stopped != "" {
		return c, true
	}
	if before.Wrong != nil {
		c.OK = before.Wrong.isGoneFrom(r)
		return c, true
	}
	c.Excess = item.Exceeds(s.Count)
	c.OK = item.Accepts(s.Count) && len(item.AllUnmet(r)) == 0
	if c.OK && item.IsComparable(s.Count) {
		c.OK = len(item.Changes(suite.KeepReadings(r))) == 0
	}
	return c, true
}

// inspection is the work of looking at the readings for what an item says of them.
func inspection(item suite.Item, count trace.Count) int {
	const stepsPerReading, mostReadings = 2000, 1000
	switch {
	case len(item.Meanings)+len(item.Bindings) == 0:
		return 0
	case count.Infinite() || !count.N.IsInt64():
		return stepsPerReading * mostReadings
	}
	return stepsPerReading * int(min(count.N.Int64(), mostReadings))
}

// RunFailing finds what the change fixes, as far as the time allows.
func (t *Trial) RunFailing() {
	for ; t.failed < len(t.bench.Failing); t.failed++ {
		before := t.bench.Failing[t.failed]
		after, finished := t.Judge(before)
		if !finished {
			return
		}
		if after.OK {
			t.Fixes = append(t.Fixes, before.Sentence)
		} else if before.Excess && after.Excess && IsFewer(after.Count, before.Count) || !before.Accepts(before.Count) && before.Accepts(after.Count) {
			t.Helps++
		}
	}
}

// IsFewer reports whether one count is below another.
func IsFewer(a, b trace.Count) bool { return !a.Infinite() && (b.Infinite() || a.N.Cmp(b.N) < 0) }

// RunPassing goes on through the passing cases, until one more breaks. It reports false
// if the time ran out.
func (t *Trial) RunPassing() bool {
	for !t.IsComplete() {
		before := t.bench.Passing[t.passed]
		after, finished := t.Judge(before)
		if !finished {
			return false
		}
		t.passed++
		if !after.OK {
			t.Breaks = append(t.Breaks, before.Sentence)
			break
		}
	}
	return true
}

// RunAll goes on through the passing cases, as far as the time allows.
func (t *Trial) RunAll() {
	for inTime := true; inTime && !t.IsComplete(); {
		inTime = t.RunPassing()
	}
}

// IsComplete reports whether all the passing cases have been run.
func (t *Trial) IsComplete() bool { return t.passed == len(t.bench.Passing) }

// Mend returns the change with what is known of its effects.
func (t *Trial) Mend(text string) trace.Mend {
	b := t.bench
	untried := b.Untried + len(b.Failing) - t.failed + len(b.Passing) - t.passed
	return trace.Mend{Text: text, Edits: t.Texts.Edits(b.texts), Fixes: t.Fixes, Breaks: t.Breaks, Untried: untried}
}
