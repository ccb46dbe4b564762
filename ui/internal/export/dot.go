package export

import (
	"fmt"
	"strings"

	"edgewise/trace"
)

func dotLabel(lines ...string) string {
	for i, line := range lines {
		lines[i] = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;").Replace(trace.Escape(line))
	}
	return `"` + strings.Join(lines, `\n`) + `"`
}

func dot(a analysis) string {
	var b strings.Builder
	fmt.Fprintf(&b, "digraph reading%d {\n  ordering=out;\n  node [shape=plaintext];\n", a.Number)
	if d := a.Dependencies; d != nil {
		for i, n := range d.Nodes {
			fmt.Fprintf(&b, "  n%d [label=%s];\n", i, dotLabel(n.ID+" "+n.Form))
			for _, arc := range n.Arcs {
				fmt.Fprintf(&b, "  n%d -> n%d [label=%s%s];\n", arc.Head, i, dotLabel(arc.Function), map[bool]string{true: ", dir=none, constraint=false"}[arc.Kind == trace.Conjunct])
			}
			for _, antecedent := range n.Antecedents {
				fmt.Fprintf(&b, "  n%d -> n%d [style=dashed, constraint=false];\n", i, antecedent)
			}
		}
		return b.String() + "}\n"
	}
	count := 0
	var write func(t *trace.Tree) int
	write = func(t *trace.Tree) int {
		count++
		own := count
		fmt.Fprintf(&b, "  n%d [label=%s%s];\n", own, dotLabel(append([]string{t.Label}, featureLines(t)...)...), map[bool]string{true: `, fontname="Times-Italic"`}[t.Value == nil])
		for _, child := range t.Children {
			fmt.Fprintf(&b, "  n%d -> n%d [dir=none%s];\n", own, write(child), map[bool]string{true: ", style=dashed"}[isDashed(child)])
		}
		return own
	}
	write(a.Tree)
	return b.String() + "}\n"
}

// isDashed reports whether a node is still wanted, or has moved.
func isDashed(t *trace.Tree) bool { return t.Wanted || t.Item != nil && t.Item.Moved != "" }
