package export

import (
	"fmt"
	"html"
	"strings"

	"edgewise/trace"
)

func dotLabel(lines ...string) string {
	for i, line := range lines {
		lines[i] = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;").Replace(trace.Escape(line))
	}
	return `"` + strings.Join(lines, `\n`) + `"`
}

// A graph is being written. Each figure's nodes have a prefix of their own.
type graph struct {
	text   strings.Builder
	prefix string
	count  int
}

func (g *graph) node(n int, label, attributes string) {
	fmt.Fprintf(&g.text, "  %s%d [label=%s%s];\n", g.prefix, n, label, attributes)
}

func (g *graph) edge(from, to int, attributes string) {
	fmt.Fprintf(&g.text, "  %s%d -> %[1]s%[3]d [%s];\n", g.prefix, from, to, attributes)
}

// dot puts each figure after the first in a cluster.
func dot(a analysis) string {
	var g graph
	fmt.Fprintf(&g.text, "digraph reading%d {\n  ordering=out;\n  node [shape=plaintext];\n", a.Number)
	for i, figure := range a.figures() {
		g.count = 0
		if i == 0 {
			g.prefix = "n"
			g.figure(figure)
			continue
		}
		g.prefix = fmt.Sprintf("f%d_", i)
		fmt.Fprintf(&g.text, "  subgraph cluster%d {\n", i)
		title := g.figure(figure)
		fmt.Fprintf(&g.text, "  label=%s;\n  }\n", dotLabel(title))
	}
	return g.text.String() + "}\n"
}

// figure writes a basic one, and returns its title.
func (g *graph) figure(figure trace.Figure) (title string) {
	switch f := figure.(type) {
	case *trace.Dependencies:
		g.dependencies(f)
	case *trace.TreeFigure:
		g.tree(f.Root)
		return f.Title
	case *trace.MatrixFigure:
		g.value(f.Value, map[*trace.Value]int{})
		return f.Title
	case *trace.ArcFigure:
		g.arcs(f)
		return f.Title
	case *trace.TableFigure:
		g.table(f)
		return f.Title
	}
	return ""
}

func (g *graph) dependencies(d *trace.Dependencies) {
	for i, n := range d.Nodes {
		g.node(i, dotLabel(n.ID+" "+n.Form), "")
		for _, arc := range n.Arcs {
			g.edge(arc.Head, i, "label="+dotLabel(arc.Function)+when(arc.Kind == trace.Conjunct, ", dir=none, constraint=false"))
		}
		for _, antecedent := range n.Antecedents {
			g.edge(i, antecedent, "style=dashed, constraint=false")
		}
	}
}

func (g *graph) tree(t *trace.Tree) (own int) {
	g.count++
	own = g.count
	g.node(own, dotLabel(append([]string{t.Label}, featureLines(t)...)...), when(t.Value == nil, `, fontname="Times-Italic"`))
	for _, child := range t.Children {
		g.edge(own, g.tree(child), "dir=none"+when(isDashed(child), ", style=dashed"))
	}
	return own
}

// value writes a structure as the graph that it is: a shared value is one node.
func (g *graph) value(v *trace.Value, numbers map[*trace.Value]int) (own int) {
	if numbers[v] != 0 {
		return numbers[v]
	}
	g.count++
	own = g.count
	numbers[v] = own
	if !hasRows(v) {
		g.node(own, dotLabel(v.String()), "")
		return own
	}
	g.node(own, dotLabel(v.Text), when(v.Text == "", ", shape=point"))
	for _, part := range v.Parts {
		g.edge(own, g.value(part.Value, numbers), "label="+dotLabel(part.Name))
	}
	return own
}

func (g *graph) arcs(f *trace.ArcFigure) {
	for i, w := range f.Words {
		g.node(i, dotLabel(w.Text, w.Note), "")
	}
	for _, a := range f.Arcs {
		g.edge(a.From, a.To, "label="+dotLabel(a.Label)+when(a.Tone == trace.ToneBad, ", style=dashed"))
	}
}

func (g *graph) table(f *trace.TableFigure) {
	var rows strings.Builder
	for _, cells := range append([][]string{f.Headings}, texts(f.Rows)...) {
		if len(cells) == 0 {
			continue
		}
		rows.WriteString("<tr>")
		for _, cell := range cells {
			rows.WriteString(`<td align="left">` + html.EscapeString(trace.Escape(cell)) + "</td>")
		}
		rows.WriteString("</tr>")
	}
	if rows.Len() > 0 {
		g.node(0, `<<table border="0">`+rows.String()+"</table>>", "")
	}
}
