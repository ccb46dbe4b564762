package report

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"edgewise/trace"
)

// WhyNot lists the causes in an explanation, each with its best mend.
func WhyNot(e trace.Explanation) *Report {
	r := &Report{Title: "Why not", Command: "why", WhileNoReading: true}
	for i, d := range e.Diagnoses {
		f := Finding{Text: fmt.Sprintf("%d. %s", i+1, d.Message), Step: d.Step, Sources: d.Sources, Mends: d.Mends}
		r.Findings = append(r.Findings, f)
		if len(d.Mends) > 0 {
			f.Text, f.Tone = "Mend: "+d.Mends[0].Text+" "+d.Mends[0].Effects(), trace.ToneFaint
			r.Findings = append(r.Findings, f)
		}
		switch {
		case d.Kind == trace.SuspectCause:
			r.Title, r.Command = "Suspects", ""
		case d.Kind == trace.EditCause && len(e.Diagnoses) == 1:
			r.Title, r.Command = "Lost readings", ""
		}
	}
	if e.Remark != "" {
		r.Findings = append(r.Findings, Remark(e.Remark))
	}
	return r
}

// HasMends reports whether any finding has one.
func (r *Report) HasMends() bool {
	return slices.ContainsFunc(r.Findings, func(f Finding) bool { return len(f.Mends) > 0 })
}

// Preview shows the lines that each of some mends would take out and put in.
func Preview(mends []trace.Mend) *Report {
	r := &Report{Title: "Mend", Previews: true}
	for i, m := range mends {
		f := Finding{Mends: mends[i : i+1]}
		for _, e := range m.Edits {
			f.Sources = append(f.Sources, trace.Location{File: e.File, Line: e.Line, Column: 1})
		}
		row := func(tone trace.Tone, text string) {
			f.Tone, f.Text = tone, text
			r.Findings = append(r.Findings, f)
		}
		for _, e := range m.Edits {
			row(trace.TonePlain, fmt.Sprintf("Mend %d of %d, at %s:%d", i+1, len(mends), filepath.Base(e.File), e.Line))
			lines := strings.Split(e.New, "\n")
			if !slices.Contains(lines, e.Old) {
				row(trace.ToneBad, "- "+e.Old)
			}
			for _, line := range lines {
				if line != e.Old && line != "" {
					row(trace.ToneGood, "+ "+line)
				}
			}
		}
		row(trace.ToneFaint, m.Text+" "+m.Effects())
	}
	return r
}
