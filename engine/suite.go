package engine

import (
	"context"
	"fmt"
	"maps"
	"runtime"
	"sync"
	"sync/atomic"

	"edgewise/engine/internal/chart"
	"edgewise/engine/internal/suite"
	"edgewise/trace"
)

// A Suite is a list of sentences, each with the readings that it should have.
type Suite struct {
	items   []suite.Item
	warning string
}

// LoadSuite reads a suite. Its errors are like those of Load.
func LoadSuite(from Source) (*Suite, error) {
	items, warning, err := suite.Read(from.opener(), from.Name, from.Encoding)
	if err != nil {
		return nil, err
	}
	return &Suite{items, warning}, nil
}

// Warnings lists what the user should know about how the suite was read.
func (s *Suite) Warnings() []string {
	if s.warning == "" {
		return nil
	}
	return []string{s.warning}
}

// An Item is one sentence of a suite.
type Item struct {
	Sentence string
	Source   trace.Location
	// Expected says what the suite wants, such as "2 readings".
	Expected string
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
	return Item{Sentence: item.Sentence, Source: item.Source, Expected: item.Expected()}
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
	for range min(jobs, len(s.items)) {
		workers.Go(func() {
			defer func() {
				// The caller cannot recover from a panic on this goroutine.
				if fault := recover(); fault != nil {
					cancel(fmt.Errorf("internal error: %v", fault))
				}
			}()
			parser := chart.NewParser(g.compiled, chartOptions)
			for i := int(taken.Add(1)) - 1; i < len(s.items) && ctx.Err() == nil; i = int(taken.Add(1)) - 1 {
				outcomes[i] <- g.testItem(ctx, parser, s.items[i])
			}
		})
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

func (g *Grammar) testItem(ctx context.Context, parser *chart.Parser, item suite.Item) Outcome {
	outcome := Outcome{Item: publicItem(item), Count: trace.NoReadings()}
	recording, err := g.parseItem(ctx, parser, item)
	if err != nil {
		outcome.Stopped = fmt.Sprintf("The parse stopped: %v.", err)
		return outcome
	}
	summary := recording.Summary()
	outcome.Count, outcome.Edges, outcome.Steps = summary.Count, summary.Edges, summary.Steps
	outcome.Stopped, outcome.Remarks = summary.Stopped, summary.Remarks
	if outcome.CountOK = summary.Stopped == "" && item.Accepts(summary.Count); outcome.CountOK {
		unmet := item.Unmet(recording)
		outcome.OK, outcome.Remarks = len(unmet) == 0, append(unmet, outcome.Remarks...)
	}
	return outcome
}

// parseItem parses with the item's own switches, if it has any.
func (g *Grammar) parseItem(ctx context.Context, parser *chart.Parser, item suite.Item) (trace.Recording, error) {
	if item.Switches == nil {
		return g.parse(ctx, parser, item.Sentence)
	}
	switches := map[string]bool{}
	maps.Copy(switches, g.switches)
	maps.Copy(switches, item.Switches)
	switched, err := g.Switch(switches)
	if err != nil {
		return nil, err
	}
	options := parser.Options
	options.Tolerance = nil
	return switched.parse(ctx, chart.NewParser(switched.compiled, options), item.Sentence)
}
