package pane

import (
	"strings"

	"edgewise/internal/prose"
	"edgewise/trace"
	"edgewise/ui/internal/draw"
	"edgewise/ui/internal/scene"
)

// addSequel says what comes of a step that is only part of some work. A lesson keeps
// that to itself.
func (sh *sheet) addSequel() {
	if sh.Concealed || sh.Picked || sh.Move != none || sh.N == 0 {
		return
	}
	sequel := attemptSequel
	if sh.Step.Kind == trace.Pop {
		sequel = popSequel
	}
	if line := sequel(sh.Context); line != nil {
		sh.addFolded(line)
	}
}

// attemptSequel gives the end of the step's attempt, or nil if that is nothing new.
func attemptSequel(c Context) draw.Line {
	n := trace.AttemptAt(c.Rec, c.N).Step
	end := c.Rec.Step(max(n, c.N))
	var line draw.Line
	switch {
	case n <= c.N || end.Failed && c.Step.Failed:
		return nil
	case end.Failed && end.Kind == trace.IO:
		line = draw.Text(draw.Bad, "✗ ").Add(draw.Plain, "a search fails")
	case end.Failed:
		line = draw.Text(draw.Bad, "✗ ").Add(draw.Plain, strings.TrimSuffix(c.Rec.Describe(n).Text, "."))
	case end.Kind == trace.Add:
		line = draw.Textf(draw.Plain, "adds %v %s", end.Edge, c.Rec.Label(end.Edge))
	case end.Kind == trace.Pack:
		line = draw.Textf(draw.Plain, "finds one more way to build %v", end.Edge)
	case end.Kind == trace.Result:
		line = draw.Text(draw.Plain, "gives a "+scene.Counted(c.Summary, "reading"))
	default:
		return nil
	}
	when := "next"
	if c.Step.Failed {
		when = "the attempt goes on without it"
	} else if n > c.N+1 {
		when = "in the end"
	}
	return draw.Join(draw.Text(draw.Dim, when+": "), line, draw.Textf(draw.Dim, " (step %d)", n))
}

// longestSequel bounds the steps that are looked at after a pop.
const longestSequel = 20_000

// popSequel counts what is tried with the edge before the next one leaves the agenda.
func popSequel(c Context) draw.Line {
	var built, failed, results int
	for n := c.N + 1; n <= c.Summary.Steps && c.Rec.Step(n).Kind != trace.Pop; {
		if n > c.N+longestSequel {
			return nil
		}
		attempt := trace.AttemptAt(c.Rec, n)
		switch end := c.Rec.Step(attempt.Step); {
		case end.Failed:
			failed++
		case end.Kind == trace.Add || end.Kind == trace.Pack:
			built++
		case end.Kind == trace.Result:
			results++
		}
		n = attempt.Last + 1
	}
	var parts []string
	if results > 0 {
		parts = append(parts, "it is a "+scene.Counted(c.Summary, "reading"))
	}
	if built > 0 {
		parts = append(parts, "it leads to "+prose.Count(built, "edge"))
	}
	if failed > 0 {
		parts = append(parts, "it fails in "+prose.Count(failed, "attempt"))
	}
	if parts == nil {
		parts = []string{"it waits, with nothing to combine with"}
	}
	return draw.Text(draw.Dim, "next: ").Add(draw.Plain, strings.Join(parts, "; "))
}
