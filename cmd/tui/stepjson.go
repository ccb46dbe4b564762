package main

import (
	"strings"

	"edgewise/trace"
)

type stepJSON struct {
	Step  int    `json:"step"`
	Kind  string `json:"kind"`
	OK    bool   `json:"ok"`
	Text  string `json:"text"`
	Brief string `json:"brief"`
	Start int    `json:"start"`
	End   int    `json:"end"`
	// The edges, by number.
	Edge    trace.EdgeID `json:"edge,omitempty"`
	Left    trace.EdgeID `json:"left,omitempty"`
	Right   trace.EdgeID `json:"right,omitempty"`
	Source  *sourceJSON  `json:"source,omitempty"`
	Clashes []clashJSON  `json:"clashes,omitempty"`
	*searchJSON
}

type searchJSON struct {
	Path      string `json:"path"`
	Match     bool   `json:"match"`
	Resolved  bool   `json:"resolved"`
	Case      string `json:"case"`
	Situation int    `json:"situation,omitempty"`
}

type sourceJSON struct {
	File   string `json:"file"`
	Line   int    `json:"line"`
	Column int    `json:"column"`
}

type clashJSON struct {
	Path        string      `json:"path"`
	Wanted      string      `json:"wanted"`
	Offered     string      `json:"offered"`
	WantedFrom  *sourceJSON `json:"wanted_from,omitempty"`
	OfferedFrom *sourceJSON `json:"offered_from,omitempty"`
}

func sourceAsJSON(at trace.Location) *sourceJSON {
	if at.Line == 0 {
		return nil
	}
	return (*sourceJSON)(&at)
}

func stepAsJSON(r trace.Recording, n int) stepJSON {
	s, d := r.Step(n), r.Describe(n)
	out := stepJSON{
		Step: n, Kind: s.Kind.String(), OK: !s.Failed, Text: d.Text, Brief: d.Brief, Start: s.Span.Start, End: s.Span.End,
		Edge: s.Edge, Left: s.Left, Right: s.Right, Source: sourceAsJSON(d.Source),
	}
	if at := d.Search; at != nil {
		out.searchJSON = &searchJSON{at.Path(), at.Match, at.Resolved, at.Case, at.Situation}
	}
	if !s.Failed {
		return out
	}
	if u := r.Unification(n); u != nil {
		for _, m := range u.Clashes() {
			out.Clashes = append(out.Clashes, clashJSON{
				Path: strings.Join(m.Path, "."), Wanted: m.Wanted, Offered: m.Offered,
				WantedFrom: sourceAsJSON(m.WantedFrom), OfferedFrom: sourceAsJSON(m.OfferedFrom),
			})
		}
	}
	return out
}
