package report

import "edgewise/trace"

// NoForm says why a generation has none.
func NoForm(s *trace.Summary) *Report {
	r := &Report{Title: "Why there is no form", Command: "why", WhileNoReading: true}
	for _, remark := range append([]string{s.Stopped}, s.Remarks...) {
		if remark != "" {
			r.Findings = append(r.Findings, Finding{Text: remark})
		}
	}
	return r
}
