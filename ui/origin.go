package ui

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"edgewise/internal/prose"
	"edgewise/trace"
	"edgewise/ui/internal/draw"
)

// origin lists the steps by which a value came to a node of a tree, from that back
// to the line that wrote it.
func origin(r trace.Recording, tree, node *trace.Tree, v *trace.Value, path []string) []finding {
	what := strings.TrimSpace(strings.Join(path, ".") + " " + prose.Shorten(v.String(), 40))
	if v.Origin.Line == 0 {
		return []finding{remark(what + " is written on no line: the engine has worked it out from others.")}
	}
	var rows []finding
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
		e, at := r.Edge(n.Edge), r.Rule(n.Rule).Source
		rows = append(rows, finding{
			text: fmt.Sprintf("Step %d: %v %s (line %d) %s.", e.Added, n.Edge, r.Label(n.Edge), at.Line, verb), step: e.Added, sources: []trace.Location{at, v.Origin},
		})
	}
	return append(rows, finding{text: fmt.Sprintf("%s is written at %v.", what, v.Origin), role: draw.Strong, sources: []trace.Location{v.Origin}})
}

// showOrigin follows the values in the inspector's row: of a unification, both.
func (m *model) showOrigin() tea.Cmd {
	sh := inspector{}.sheet(&m.scene, m.slotOf(inspectorPane).inner())
	var rows []finding
	if cursor := sh.cursorRow(&m.scene); cursor >= 0 && cursor < len(sh.rows) {
		row := sh.rows[cursor]
		for _, c := range row.columns {
			v := c.value.At(row.path.Names())
			if v == nil || c.isResult {
				continue
			}
			tree, node := m.currentTree(), m.currentNode()
			if m.showsUnification() {
				if tree = (&trace.Tree{}); c.edge != 0 {
					tree = m.rec.Tree(c.edge, 0)
				}
				node = tree
			}
			rows = append(rows, origin(m.rec, tree, node, v, row.path.Names())...)
		}
	}
	if rows == nil {
		m.show(inspectorPane)
		return m.say("Move to a value in the inspector with ↓ and ↑, and press O again.")
	}
	return m.showReport(&report{title: "Origin", rows: rows})
}

// Origin draws where a value such as "e12:AGR.NUM" came from.
func (p *Printer) Origin(r trace.Recording, name string) (string, error) {
	edge, dotted, _ := strings.Cut(name, ":")
	id, err := strconv.Atoi(strings.TrimPrefix(edge, "e"))
	if err != nil || id < 1 || id > r.Summary().Edges {
		return "", fmt.Errorf("name an edge from e1 to e%d and a path in it, as e1:AGR.NUM", r.Summary().Edges)
	}
	tree, path := r.Tree(trace.EdgeID(id), 0), strings.FieldsFunc(dotted, func(r rune) bool { return r == '.' })
	v := cmp.Or(tree.Value.At(path), tree.Structure.At(path))
	if v == nil {
		return "", fmt.Errorf("%s has nothing at %s: it is %s", edge, dotted, prose.Shorten(tree.Value.String(), 200))
	}
	return p.findings(origin(r, tree, tree, v, path)), nil
}
