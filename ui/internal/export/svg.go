package export

import (
	"cmp"
	"encoding/xml"
	"fmt"
	"slices"
	"strings"

	"github.com/charmbracelet/x/ansi"

	"edgewise/trace"
)

// The measures of a picture, in pixels. The font is monospaced, so that the width
// of a text is known.
const (
	fontSize    = 14
	columnWidth = 9
	lineHeight  = 17
	margin      = 18
)

// A picture is being drawn from the top down.
type picture struct {
	body          strings.Builder
	width, height int
}

func widthOf(lines ...string) (width int) {
	for _, line := range lines {
		width = max(width, columnWidth*ansi.StringWidth(trace.Escape(line)))
	}
	return width
}

// text draws one with its middle at x and its top at y.
func (p *picture) text(x, y int, text, attributes string) {
	var escaped strings.Builder
	_ = xml.EscapeText(&escaped, []byte(trace.Escape(text))) // a builder takes anything
	fmt.Fprintf(&p.body, "<text x=\"%d\" y=\"%d\"%s>%s</text>\n", x, y+fontSize, attributes, &escaped)
	p.width, p.height = max(p.width, x+widthOf(text)/2), max(p.height, y+lineHeight)
}

func (p *picture) path(dashed bool, format string, args ...any) {
	fmt.Fprintf(&p.body, "<path d=\"%s\" fill=\"none\" stroke=\"#444\"%s/>\n", fmt.Sprintf(format, args...), map[bool]string{true: ` stroke-dasharray="4 3"`}[dashed])
}

const (
	smallText = ` font-size="12" fill="#555"`
	wordText  = ` font-style="italic"`
)

func svg(all []analysis) string {
	var p picture
	for _, a := range all {
		if p.height += margin; a.Dependencies != nil {
			p.dependencies(a.Dependencies)
		} else {
			p.tree(a.Tree)
		}
	}
	return fmt.Sprintf(`<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" viewBox="0 0 %[1]d %[2]d" font-family="monospace" font-size="%d" text-anchor="middle">`+
		"\n<rect width=\"100%%\" height=\"100%%\" fill=\"white\"/>\n%s</svg>\n", p.width+margin, p.height+margin, fontSize, &p.body)
}

// A layout gives each leaf a column that is wide enough for all above it, in the
// order of the sentence, so that the branches of a discontinuous phrase cross.
type layout struct {
	leaves          []*trace.Tree
	widths, middles map[*trace.Tree]int
	// heights has that of each level.
	heights []int
}

func (l *layout) measure(t *trace.Tree, depth int) {
	lines, first := append(featureLines(t), t.Label), len(l.leaves)
	if depth == len(l.heights) {
		l.heights = append(l.heights, 0)
	}
	l.heights[depth] = max(l.heights[depth], lineHeight*len(lines)+2*margin)
	for _, child := range t.Children {
		l.measure(child, depth+1)
	}
	if len(t.Children) == 0 {
		l.leaves = append(l.leaves, t)
	}
	for _, leaf := range l.leaves[first:] {
		l.widths[leaf] = max(l.widths[leaf], widthOf(lines...)*min(2, len(l.leaves)-first)/(len(l.leaves)-first))
	}
}

func (p *picture) tree(root *trace.Tree) {
	l := layout{widths: map[*trace.Tree]int{}, middles: map[*trace.Tree]int{}}
	l.measure(root, 0)
	slices.SortStableFunc(l.leaves, func(a, b *trace.Tree) int { return a.Span.Start - b.Span.Start })
	left := margin
	for _, leaf := range l.leaves {
		l.middles[leaf], left = left+l.widths[leaf]/2, left+l.widths[leaf]+margin
	}
	var draw func(t *trace.Tree, depth, y int)
	draw = func(t *trace.Tree, depth, y int) {
		for _, child := range t.Children {
			draw(child, depth+1, y+l.heights[depth])
		}
		if n := len(t.Children); n > 0 {
			l.middles[t] = (l.middles[t.Children[0]] + l.middles[t.Children[n-1]]) / 2
		}
		x, lines := l.middles[t], featureLines(t)
		p.text(x, y, t.Label, map[bool]string{true: wordText}[t.Value == nil])
		for i, line := range lines {
			p.text(x, y+lineHeight*(i+1), line, smallText)
		}
		for _, child := range t.Children {
			p.path(isDashed(child), "M%d %d L%d %d", x, y+lineHeight*(len(lines)+1)+3, l.middles[child], y+l.heights[depth])
		}
	}
	draw(root, 0, p.height)
}

// dependencies draws the words in a row, with an arc above them from each head.
func (p *picture) dependencies(d *trace.Dependencies) {
	type arc struct {
		trace.Arc
		dependent, from, to, level int
	}
	var arcs []arc
	middles, left := make([]int, len(d.Nodes)), margin
	for i, n := range d.Nodes {
		width := max(widthOf(n.Form, n.ID+"="+strings.Join(d.Coreference(&n), "/")), 5*columnWidth)
		middles[i], left = left+width/2, left+width+margin
		for _, a := range n.Arcs {
			arcs = append(arcs, arc{a, i, min(i, a.Head), max(i, a.Head), 1})
		}
	}
	slices.SortStableFunc(arcs, func(a, b arc) int { return (a.to - a.from) - (b.to - b.from) })
	levels := 0
	for i := range arcs {
		for _, under := range arcs[:i] {
			if under.from < arcs[i].to && arcs[i].from < under.to {
				arcs[i].level = max(arcs[i].level, under.level+1)
			}
		}
		levels = max(levels, arcs[i].level)
	}
	const levelHeight = lineHeight + 8
	base := p.height + levels*levelHeight + lineHeight
	for _, a := range arcs {
		// Arcs leave a head beside its middle, so that they can be told from those that end there.
		start, end, top := middles[a.Head]+(4+a.level)*cmp.Compare(a.dependent, a.Head), middles[a.dependent], base-a.level*levelHeight
		p.path(a.ByTrace, "M%d %d V%d H%d V%d", start, base, top, end, base)
		if a.Kind != trace.Conjunct {
			p.path(false, "M%d %d l3 6 l3 -6", end-3, base-6)
		}
		p.text((start+end)/2, top-lineHeight, a.Function, smallText)
	}
	for i, n := range d.Nodes {
		p.text(middles[i], base+2, n.Form, wordText)
		p.text(middles[i], base+2+lineHeight, strings.TrimSuffix(n.ID+"="+strings.Join(d.Coreference(&n), "/"), "="), smallText)
	}
}
