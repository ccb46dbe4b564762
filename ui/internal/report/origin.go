package report

import (
	"fmt"
	"strconv"
	"strings"

	"edgewise/internal/prose"
	"edgewise/trace"
)

// The most characters of a value that a finding and an error quote.
const (
	longestValue   = 40
	longestInError = 200
)

// Origin lists the steps by which a value came to a node of a tree, from that back
// to the line that wrote it.
func Origin(rec trace.Recording, tree, node *trace.Tree, v *trace.Value, path []string) []Finding {
	what := strings.TrimSpace(strings.Join(path, ".") + " " + prose.Shorten(v.String(), longestValue))
	if v.Origin.Line == 0 {
		return []Finding{Remark(what + " is written on no line: the engine has worked it out from others.")}
	}
	var rows []Finding
	route := tree.Route(node, v)
	for i, n := range route {
		if n.Edge == 0 {
			continue
		}
		verb := "hands it on"
		switch i {
		case len(route) - 1:
			verb = "brings it in"
		case 0:
			verb = "has " + what
		}
		step, at := rec.Edge(n.Edge).Added, rec.Rule(n.Rule).Source
		rows = append(rows, Finding{
			Text:    fmt.Sprintf("Step %d: %v %s (line %d) %s.", step, n.Edge, rec.Label(n.Edge), at.Line, verb),
			Step:    step,
			Sources: []trace.Location{at, v.Origin},
		})
	}
	return append(rows, Finding{
		Text:    fmt.Sprintf("%s is written at %v.", what, v.Origin),
		Tone:    trace.ToneStrong,
		Sources: []trace.Location{v.Origin},
	})
}

// OriginOf is Origin for a value with a name such as "e12:AGR.NUM".
func OriginOf(rec trace.Recording, name string) ([]Finding, error) {
	edge, dotted, _ := strings.Cut(name, ":")
	id, err := strconv.Atoi(strings.TrimPrefix(edge, "e"))
	if err != nil || id < 1 || id > rec.Summary().Edges {
		return nil, fmt.Errorf("name an edge from e1 to e%d and a path in it, as e1:AGR.NUM", rec.Summary().Edges)
	}
	tree := rec.Tree(trace.EdgeID(id), 0).Upgrade()
	path := strings.FieldsFunc(dotted, func(r rune) bool { return r == '.' })
	v := tree.Value.At(path)
	if v == nil && tree.Beside != nil {
		v = tree.Beside.Value.At(path)
	}
	if v == nil {
		return nil, fmt.Errorf("%s has nothing at %s: it is %s", edge, dotted, prose.Shorten(tree.Value.String(), longestInError))
	}
	return Origin(rec, tree, tree, v, path), nil
}
