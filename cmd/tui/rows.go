package main

import (
	"context"
	"fmt"
	"iter"

	"edgewise/engine"
	"edgewise/trace"
)

// A rowJSON is the step that stands for a row, with the row.
type rowJSON struct {
	stepJSON
	Row   string `json:"row"`
	First int    `json:"first"`
	Last  int    `json:"last"`
}

// writeSteps prints the rows of the chosen scale, or the one step that is to be shown.
// The cause is the step that decided, or 0 if that is not known or there is a reading.
func (c *traceCommand) writeSteps(r trace.Recording, cause int) error {
	if c.isShowing {
		return c.writePicture(r)
	}
	matches, err := c.matcher(r)
	if err != nil {
		return err
	}
	rows, err := c.rows(r, cause)
	if err != nil {
		return err
	}
	p := c.printer()
	for row := range rows {
		switch {
		case !matches(row.Step):
		case c.format == "text":
			_, err = fmt.Fprintln(c.out, p.Row(r, row))
		case row.Kind == trace.StepRow:
			err = writeJSON(c.app, stepAsJSON(r, row.Step))
		default:
			err = writeJSON(c.app, rowJSON{stepAsJSON(r, row.Step), row.Text(r).String(), row.First, row.Last})
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (c *traceCommand) rows(r trace.Recording, cause int) (iter.Seq[trace.Row], error) {
	scale, err := trace.ParseScale(c.scale)
	if err != nil {
		return nil, err
	}
	rowAt := func(n int) trace.Row { return trace.Row{Kind: trace.StepRow, First: n, Last: n, Step: n} }
	switch scale {
	case trace.AttemptScale:
		rowAt = func(n int) trace.Row { return trace.AttemptAt(r, n) }
	case trace.StoryScale:
		story, err := c.story(r, cause)
		if err != nil {
			return nil, err
		}
		rowAt = story.At
	}
	return func(yield func(trace.Row) bool) {
		for n := 1; n <= r.Summary().Steps; {
			row := rowAt(n)
			if !yield(row) {
				return
			}
			n = row.Last + 1
		}
	}, nil
}

// mostReadings bounds --reading: to reach one, all before it are ranked.
const mostReadings = 10_000

func (c *traceCommand) story(r trace.Recording, cause int) (trace.Story, error) {
	if c.reading < 1 || c.reading > mostReadings {
		return nil, fmt.Errorf("--reading takes a number from 1 to %d", mostReadings)
	}
	if reading, ok := r.Reading(c.reading - 1); ok {
		return trace.StoryOf(r, reading), nil
	}
	if c.reading > 1 {
		return nil, fmt.Errorf("there is no reading %d: the sentence has %s", c.reading, r.Summary().Count.Readings())
	}
	return trace.StoryOfFailure(r, cause), nil
}

// cause returns the step of the first diagnosis, if a story needs one, and else 0.
func (c *traceCommand) cause(ctx context.Context, g *engine.Grammar, s *trace.Summary) int {
	if c.scale != trace.StoryScale.String() || !s.Count.Zero() || s.Generated || s.Stopped != "" {
		return 0
	}
	explanation, err := g.WhyNot(ctx, s.Sentence.Text, trace.Question{}, c.parse)
	if err != nil || len(explanation.Diagnoses) == 0 { // the story then finds a cause itself
		return 0
	}
	return explanation.Diagnoses[0].Step
}

func (c *traceCommand) writePicture(r trace.Recording) error {
	if steps := r.Summary().Steps; c.show < 1 || c.show > steps {
		return fmt.Errorf("there is no step %d: --show takes one from 1 to %d", c.show, steps)
	}
	if c.format != "text" {
		return writeJSON(c.app, stepAsJSON(r, c.show))
	}
	p := c.printer()
	p.AllFeatures = c.features
	_, err := fmt.Fprintln(c.out, p.Picture(r, c.show))
	return err
}
