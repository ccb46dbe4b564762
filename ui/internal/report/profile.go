package report

import (
	"cmp"
	"strconv"

	"edgewise/trace"
)

// mostPaths is how many of the paths that clash are listed.
const mostPaths = 10

// Profile has a row for each of the paths that clash most, and for each rule.
func Profile(rec trace.Recording) *Report {
	profile := trace.ProfileOf(rec)
	w := max(len("tries"), len(strconv.Itoa(rec.Summary().Steps)))
	var rows []Finding
	if len(profile.Clashes) > 0 {
		rows = append(rows, Row(trace.ToneFaint, "%*s  path", w, "clash"))
	}
	for _, c := range profile.Clashes[:min(len(profile.Clashes), mostPaths)] {
		row := Row(trace.TonePlain, "%*d  %s", w, c.Clashes, cmp.Or(c.Path, "the category"))
		row.Step = c.First
		rows = append(rows, row)
	}
	rows = append(rows, Row(trace.ToneFaint, "%*s %*s %*s %*s  rule", w, "tries", w, "fail", w, "edges", w, "used"))
	for _, c := range profile.Rules {
		rule := rec.Rule(c.Rule)
		row := Row(trace.TonePlain, "%*d %*d %*d %*d  %s (line %d)",
			w, c.Tries, w, c.Failures, w, c.Edges, w, c.Useful, rule.Text, rule.Source.Line)
		row.Step = c.First
		row.Sources = []trace.Location{rule.Source}
		rows = append(rows, row)
	}
	return &Report{Title: "Profile", Findings: rows, Command: "profile"}
}
