package ui

import (
	"cmp"
	"errors"
	"fmt"
	"strconv"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"edgewise/internal/prose"
	"edgewise/trace"
	"edgewise/ui/internal/draw"
)

// facts are what there is to say of a reading or a structure. The subject of one
// is the phrase that it is about, if the other side must have that for it to count.
type facts []fact

type fact struct{ subject, text string }

func (fs *facts) addValue(subject string, v *trace.Value) {
	seen := map[*trace.Value]string{}
	var walk func(v *trace.Value, path string)
	walk = func(v *trace.Value, path string) {
		first, shared := seen[v]
		switch {
		case v.Kind == trace.Variable:
		case shared:
			*fs = append(*fs, fact{subject, path + " is shared with " + first})
		case v.Kind != trace.Matrix && v.Kind != trace.List && v.Kind != trace.Set || len(v.Parts) == 0 && path != "":
			*fs = append(*fs, fact{subject, path + " " + v.String()})
		default:
			if seen[v] = path; v.Text != "" && path != "" {
				*fs = append(*fs, fact{subject, path + " " + v.Text})
			}
			for _, p := range v.Parts {
				walk(p.Value, strings.TrimPrefix(path+"."+p.Name, "."))
			}
		}
	}
	if v != nil {
		walk(v, "")
	}
}

func readingFacts(r trace.Reading, s trace.Sentence) (fs facts) {
	for _, node := range preorder(r.Tree, nil) {
		var daughters []string
		for _, child := range node.Children {
			daughters = append(daughters, child.Label+" '"+s.Covered(child.Span, child.Holes)+"'")
		}
		if subject := node.Label + " '" + s.Covered(node.Span, node.Holes) + "'"; node.Value != nil {
			if len(node.Children) == 1 && node.Children[0].Value == nil {
				fs = append(fs, fact{text: subject})
			} else {
				fs = append(fs, fact{text: node.Label + " → " + strings.Join(daughters, " ")})
			}
			if fs = append(fs, fact{subject: subject}); r.Dependencies == nil {
				fs.addValue(subject, node.Value)
			}
		}
	}
	fs.addValue("", r.Tree.Structure)
	if len(r.Bindings) > 0 {
		fs = append(fs, fact{text: s.Indexed(r.Bindings)})
	}
	if d := r.Dependencies; d != nil {
		for _, n := range d.Nodes {
			for _, arc := range n.Arcs {
				fs = append(fs, fact{text: fmt.Sprintf("%s is %s of %s", n.Form, arc.Function, d.Nodes[arc.Head].Form)})
			}
		}
	}
	return append(fs, fact{text: r.Meaning})
}

// factsOf takes the number of a reading, or the name of an edge.
func factsOf(r trace.Recording, name string) (label string, fs facts, err error) {
	digits, isEdge := strings.CutPrefix(name, "e")
	n, err := strconv.Atoi(digits)
	if err == nil && isEdge && n >= 1 && n <= r.Summary().Edges {
		tree := r.Tree(trace.EdgeID(n), 0)
		fs = facts{{text: tree.Label}}
		fs.addValue("", tree.Value)
		fs.addValue("", tree.Structure)
		return name + " " + r.Label(trace.EdgeID(n)), fs, nil
	}
	if err == nil && !isEdge && n >= 1 && n <= mostReadings {
		if reading, ok := r.Reading(n - 1); ok {
			return "reading " + name, readingFacts(reading, r.Summary().Sentence), nil
		}
	}
	return "", nil, fmt.Errorf("there is no reading or edge %s: the sentence has %s and %s", name, r.Summary().Count.Readings(), prose.Count(r.Summary().Edges, "edge"))
}

// diff lists what only one of two readings or edges has.
func diff(r trace.Recording, names string) ([]finding, error) {
	pair := strings.Fields(strings.ReplaceAll(names, ",", " "))
	if len(pair) != 2 {
		return nil, errors.New("name two readings, as 1 2, or two edges, as e4 e7")
	}
	var sides [2]facts
	var rows, changes []finding
	row := func(side int, text string) finding {
		return finding{text: []string{"- ", "+ "}[side] + text, role: []draw.Role{draw.Bad, draw.Good}[side]}
	}
	for i, name := range pair {
		label, fs, err := factsOf(r, name)
		if err != nil {
			return nil, err
		}
		sides[i], rows = fs, append(rows, row(i, label))
		rows[i].role = draw.Strong
	}
	for i, side := range sides {
		other := map[fact]bool{{}: true}
		for _, f := range sides[1-i] {
			other[f] = true
		}
		for _, f := range side {
			if !other[f] && other[fact{subject: f.subject}] {
				changes = append(changes, row(i, strings.TrimPrefix(f.subject+": "+f.text, ": ")))
			}
		}
	}
	if changes == nil {
		changes = []finding{remark("They have the same phrases and features.")}
	}
	return append(rows, changes...), nil
}

func (m *model) diffCommand(names string) tea.Cmd {
	rows, err := diff(m.rec, cmp.Or(names, fmt.Sprintf("%d %d", max(0, m.reading)+1, max(0, m.reading)+2)))
	if err != nil {
		return m.complain("%v", err)
	}
	return m.showReport(&report{title: "Diff", rows: rows})
}

// Diff draws how two readings, such as "1 2", or two edges, such as "e4 e7", differ.
func (p *Printer) Diff(r trace.Recording, names string) (string, error) {
	rows, err := diff(r, names)
	if err != nil {
		return "", err
	}
	return p.findings(rows), nil
}
