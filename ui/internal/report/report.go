// Package report answers questions about a recording with lists of findings, each of
// which leads to a step and to some lines of the grammar. The report pane shows them,
// and the plain commands print them. It draws nothing.
package report

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"edgewise/trace"
)

// A Report is a titled list of findings.
type Report struct {
	Title, Note string
	Findings    []Finding
	// Command, unless empty, makes the report anew after the grammar has been saved.
	Command string
	// WhileNoReading is true if the report has no point once the sentence parses.
	WhileNoReading bool
	// Decides is true if the findings are discriminants.
	Decides bool
	// Previews is true if the findings are mends, with their changes.
	Previews bool
}

// A Finding is one row of a report.
type Finding struct {
	Text string
	Tone trace.Tone
	// Verbatim is true for a row of a table, which is never folded.
	Verbatim bool
	Step     int
	Sources  []trace.Location
	// Example, unless nil, is a sentence to debug. Step is then of its parse.
	Example      *Example
	Discriminant string
	// Mends come best first.
	Mends []trace.Mend
}

// An Example is a sentence, with any switches of its own.
type Example struct {
	Sentence string
	Switches map[string]bool
}

// Remark makes a finding that leads nowhere.
func Remark(text string) Finding { return Finding{Text: text, Tone: trace.ToneFaint} }

// Row makes a row of a table.
func Row(tone trace.Tone, format string, args ...any) Finding {
	return Finding{Text: fmt.Sprintf(format, args...), Tone: tone, Verbatim: true}
}

// HasExamples reports whether the report lists sentences, and so outlasts a parse.
func (r *Report) HasExamples() bool {
	return slices.ContainsFunc(r.Findings, func(f Finding) bool { return f.Example != nil })
}

// Bookmarks lists the marked steps, with their notes.
func Bookmarks(rec trace.Recording, notes map[int]string) *Report {
	r := &Report{Title: "Bookmarks"}
	for _, n := range slices.Sorted(maps.Keys(notes)) {
		switch {
		case n == 0:
			r.Findings = append(r.Findings, Finding{Text: "At the start: " + notes[n]})
		case n > 0 && n <= rec.Summary().Steps:
			text := cmp.Or(notes[n], rec.Describe(n).Text)
			r.Findings = append(r.Findings, Finding{Text: fmt.Sprintf("Step %d: %s", n, text), Step: n})
		}
	}
	return r
}

// Errors lists the errors in a grammar. Their indented lines quote it.
func Errors(err error) *Report {
	r := &Report{Title: "Errors"}
	for line := range strings.SplitSeq(err.Error(), "\n") {
		if strings.HasPrefix(line, " ") && len(r.Findings) > 0 {
			r.Findings = append(r.Findings, Finding{Text: line, Verbatim: true})
		} else {
			r.Findings = append(r.Findings, Finding{Text: line, Tone: trace.ToneBad})
		}
	}
	return r
}

// Discriminants lists what tells some readings apart. If canUndo is true, others
// have been set aside.
func Discriminants(list []trace.Discriminant, count trace.Count, canUndo bool) *Report {
	r := &Report{Title: "Compare", Note: count.Readings(), Command: "compare", Decides: true}
	for _, d := range list {
		r.Findings = append(r.Findings, Finding{
			Text:         fmt.Sprintf("%*v× %s", len(count.String()), d.Count, d.Text),
			Step:         d.Step,
			Sources:      []trace.Location{d.Source},
			Discriminant: d.Text,
		})
	}
	if len(list) == 0 {
		text := fmt.Sprintf("With %s, there is nothing to tell apart.", count.Readings())
		if canUndo {
			text += " Press ] to see it, or U to take the last decision back."
		}
		r.Findings = []Finding{Remark(text)}
	}
	return r
}

// Strategies sets the work of some parses side by side.
func Strategies(parses []*trace.Summary) *Report {
	const format = "%-12s %7v %8v %9v"
	r := &Report{Title: "Strategies"}
	r.Findings = append(r.Findings, Row(trace.ToneFaint, format, "strategy", "edges", "steps", "readings"))
	for _, s := range parses {
		r.Findings = append(r.Findings, Row(trace.TonePlain, format, s.Strategy, s.Edges, s.Steps, s.Count))
	}
	return r
}
