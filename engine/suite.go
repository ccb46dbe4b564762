package engine

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"

	"edgewise/engine/internal/chart"
	"edgewise/engine/internal/formalism"
	"edgewise/engine/internal/grammar"
	"edgewise/engine/internal/pipeline"
	"edgewise/engine/internal/source"
	"edgewise/engine/internal/suite"
	"edgewise/engine/internal/trial"
	"edgewise/engine/internal/view"
	"edgewise/internal/whole"
	"edgewise/trace"
)

// A Suite is a list of sentences, each with the readings that it should have.
type Suite struct {
	items    []suite.Item
	warnings []string
	// profile is nil for a plain suite.
	profile       suite.Profile
	keepsReadings bool
}

// LoadSuite reads a suite, a file of bracketed trees, or the folder of a test profile. Its errors are like those of Load.
func LoadSuite(from Source) (*Suite, error) {
	if info, err := from.stat(); err == nil && info.IsDir() {
		profile, err := formalism.Profiles.Read(from.opener(), from.Name)
		if err != nil {
			return nil, err
		}
		return &Suite{items: profile.Items(), warnings: profile.Warnings(), profile: profile}, nil
	}
	items, warning, err := suite.Read(from.opener(), from.Name, from.Encoding)
	if err != nil {
		return nil, err
	}
	s := &Suite{items: items}
	if warning != "" {
		s.warnings = []string{warning}
	}
	return s, nil
}

// StarInSuite adds a sentence to a suite's file, as one that should have no reading under
// some switches. It makes the file if there is none, and else keeps its encoding and line ends.
func StarInSuite(to Source, sentence string, switches map[string]bool) error {
	if to.FS != nil {
		return errors.New("this suite is built in, and cannot be changed; make a copy of your own with edgewise grammars copy")
	}
	data, err := to.bytesOf(to.Name)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	if data, err = suite.Star(to.Name, data, to.Encoding, sentence, switches); err != nil {
		return err
	}
	return whole.WriteText(to.Name, string(data))
}

func (s Source) stat() (fs.FileInfo, error) {
	if s.FS != nil {
		return fs.Stat(s.FS, filepath.ToSlash(s.Name))
	}
	return os.Stat(s.Name)
}

// SuitePaths lists where the grammar's school would keep its suite, the likeliest first.
func (g *Grammar) SuitePaths() []string {
	if finder := grammar.Find[suite.Finder](g.compiled); finder != nil {
		return finder.SuitePaths()
	}
	return nil
}

// Warnings lists what the user should know about how the suite was read.
func (s *Suite) Warnings() []string { return s.warnings }

// An Item is one sentence of a suite.
type Item struct {
	Sentence string
	Source   trace.Location
	// Expected says what the suite wants, such as "2 readings".
	Expected string
	// Switches hold for this sentence alone. The caller must not change them.
	Switches map[string]bool
	// ID is its number in a test profile, and else 0.
	ID int
	// Tree, unless empty, must be among the readings. It is in labelled brackets.
	Tree string
}

// Items lists the suite's sentences.
func (s *Suite) Items() []Item {
	items := make([]Item, len(s.items))
	for i, item := range s.items {
		items[i] = publicItem(item)
	}
	return items
}

func publicItem(item suite.Item) Item {
	return Item{Sentence: item.Sentence, Source: item.Source, Expected: item.Expected(), Switches: item.Switches, ID: item.ID, Tree: item.Written}
}

// An Outcome is what became of one item.
type Outcome struct {
	Item
	// OK is true if all is as expected, and CountOK if the number of readings is.
	OK, CountOK bool
	// Stopped says which limit kept the item from being judged, if one did.
	// Count then has only the readings that were found before.
	Stopped      string
	Count        trace.Count
	Edges, Steps int
	// Remarks are sentences that may explain a failure.
	Remarks []string

	verdict trial.Case
	// used has where the rules of its readings are written.
	used []source.Pos
	// readings are kept only if they are to be saved.
	readings [][]trace.Notation
}

// Test parses every sentence of a suite on the given number of goroutines, or
// with 0 on one for each core. It calls report with each outcome, in the
// suite's order, on the calling goroutine.
func (g *Grammar) Test(ctx context.Context, s *Suite, options Options, jobs int, report func(Outcome)) error {
	chartOptions, err := options.resolve()
	if err != nil {
		return err
	}
	if jobs <= 0 {
		jobs = runtime.GOMAXPROCS(0)
	}
	outcomes := make([]chan Outcome, len(s.items))
	for i := range outcomes {
		outcomes[i] = make(chan Outcome, 1)
	}
	ctx, cancel := context.WithCancelCause(ctx)
	var workers sync.WaitGroup
	defer workers.Wait()
	defer cancel(nil)
	var taken atomic.Int64
	order := schedule(s.items, jobs)
	work := func(deliver func(item int, outcome Outcome)) {
		defer func() {
			// The caller cannot recover from a panic on a worker's goroutine.
			if fault := recover(); fault != nil {
				cancel(fmt.Errorf("internal error: %v", fault))
			}
		}()
		parser := chart.NewParser(g.compiled, chartOptions)
		for i := int(taken.Add(1)) - 1; i < len(s.items) && ctx.Err() == nil; i = int(taken.Add(1)) - 1 {
			deliver(order[i], g.testItem(ctx, parser, s.items[order[i]], s.keepsReadings))
		}
	}
	if jobs == 1 { // to wake another thread for each sentence would take longer than many do
		work(func(_ int, outcome Outcome) {
			if ctx.Err() == nil {
				report(outcome)
			}
		})
		return context.Cause(ctx)
	}
	for range min(jobs, len(s.items)) {
		workers.Go(func() { work(func(item int, outcome Outcome) { outcomes[item] <- outcome }) })
	}
	for _, next := range outcomes {
		select {
		case outcome := <-next:
			if ctx.Err() == nil {
				report(outcome)
			}
		case <-ctx.Done():
		}
	}
	return context.Cause(ctx)
}

// schedule puts the longest sentences first, so that no worker is left alone with
// one at the end. The others keep their order, in which they are reported.
func schedule(items []suite.Item, jobs int) []int {
	order := make([]int, len(items))
	for i := range order {
		order[i] = i
	}
	if jobs > 1 {
		slices.SortStableFunc(order, func(a, b int) int { return len(items[b].Sentence) - len(items[a].Sentence) })
		slices.Sort(order[len(order)/10:])
	}
	return order
}

func (g *Grammar) testItem(ctx context.Context, parser *chart.Parser, item suite.Item, keepsReadings bool) Outcome {
	item = item.For(g.compiled)
	outcome := Outcome{Item: publicItem(item), Count: trace.NoReadings()}
	outcome.verdict = trial.Case{Item: item, Count: outcome.Count}
	recording, err := g.parseItem(ctx, parser, item)
	if err != nil {
		outcome.Stopped = fmt.Sprintf("The parse stopped: %v.", err)
		return outcome
	}
	summary := recording.Summary()
	outcome.Count = summary.Count
	outcome.Edges = summary.Edges
	outcome.Steps = summary.Steps
	outcome.Stopped = summary.Stopped
	finished := summary.Stopped == ""
	outcome.CountOK = finished && item.Accepts(summary.Count)

	var unmet []string
	if outcome.CountOK {
		unmet = item.AllUnmet(recording)
	}
	if finished && item.Tree != nil && (!outcome.CountOK || unmet != nil) {
		if miss, _ := item.Tree.Missing(ctx, recording); miss != nil { // Test reports if the context has ended
			unmet = append(unmet, miss.Message)
		}
	}
	compares := finished && item.IsComparable(summary.Count)
	if compares || keepsReadings {
		readings := suite.KeepReadings(recording)
		if compares {
			unmet = append(unmet, item.Changes(readings)...)
		}
		if keepsReadings {
			outcome.readings = readings
		}
	}
	outcome.OK = outcome.CountOK && len(unmet) == 0
	outcome.Remarks = slices.Concat(unmet, summary.Remarks)
	outcome.verdict = trial.Case{
		Item: item, OK: outcome.OK, Excess: finished && item.Exceeds(summary.Count), Count: summary.Count, Rules: recording.RulesUsed(),
		Work: trial.Work(summary),
	}
	for _, id := range outcome.verdict.Rules {
		outcome.used = append(outcome.used, recording.Chart().Grammar.Pos(id))
	}
	return outcome
}

// parseItem parses with the item's own switches, if it has any.
func (g *Grammar) parseItem(ctx context.Context, parser *chart.Parser, item suite.Item) (*view.Recording, error) {
	if item.Switches != nil {
		switched, err := g.compiled.With(item.Switches)
		if err != nil {
			return nil, err
		}
		options := parser.Options
		options.Tolerance = nil
		parser = chart.NewParser(switched, options)
	}
	return pipeline.Parse(ctx, parser, item.Sentence)
}

// Unused counts the rules and entries that no reading of some outcomes used, and
// lists the first of them.
func (g *Grammar) Unused(outcomes []Outcome, most int) (count int, rules []trace.Rule) {
	seen := map[source.Pos]bool{}
	for _, o := range outcomes {
		for _, at := range o.used {
			seen[at] = true
		}
	}
	c, names := g.compiled, view.NewWithoutParse(g.compiled)
	last := source.Pos(0) // the rules that one statement stands for come in a row
	for id := trace.RuleID(1); id < c.Start; id++ {
		if at := c.Pos(id); at != last && !seen[at] && !c.Sources.IsBuiltIn(at) {
			last = at
			count++
			if count <= most {
				rules = append(rules, names.Rule(id))
			}
		}
	}
	return count, rules
}
