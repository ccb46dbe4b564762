package ui

import (
	"cmp"

	tea "github.com/charmbracelet/bubbletea"

	"edgewise/trace"
	"edgewise/ui/internal/draw"
)

// mostPaths is how many of the paths that clash are listed.
const mostPaths = 10

// profile has a row for each of the paths that clash most, and for each rule.
func profile(r trace.Recording) (rows []finding) {
	p, width := trace.ProfileOf(r), max(len("tries"), digits(r.Summary().Steps))
	line := func(role draw.Role, format string, args ...any) []draw.Line {
		return []draw.Line{draw.Textf(role, format, args...)}
	}
	rows = append(rows, finding{lines: line(draw.Dim, "%*s %*s %*s %*s  rule", width, "tries", width, "fail", width, "edges", width, "used")})
	for _, c := range p.Rules {
		rule := r.Rule(c.Rule)
		rows = append(rows, finding{
			lines: line(draw.Plain, "%*d %*d %*d %*d  %s (line %d)", width, c.Tries, width, c.Failures, width, c.Edges, width, c.Useful, rule.Text, rule.Source.Line),
			step:  c.First, sources: []trace.Location{rule.Source},
		})
	}
	var paths []finding
	for i, c := range p.Clashes[:min(len(p.Clashes), mostPaths)] {
		if i == 0 {
			paths = append(paths, finding{lines: line(draw.Dim, "%*s  path", width, "clash")})
		}
		paths = append(paths, finding{lines: line(draw.Plain, "%*d  %s", width, c.Clashes, cmp.Or(c.Path, "the category")), step: c.First})
	}
	return append(paths, rows...)
}

func (m *model) showProfile() tea.Cmd {
	return m.showReport(&report{title: "Profile", rows: profile(m.rec), again: (*model).showProfile})
}

// Profile draws the work by rule, and the paths that clash most.
func (p *Printer) Profile(r trace.Recording) string { return p.findings(profile(r)) }
