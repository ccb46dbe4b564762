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
	p.width = max(p.width, x+widthOf(text)/2)
	p.height = max(p.height, y+lineHeight)
}

func (p *picture) path(dashed bool, format string, args ...any) {
	dashes := when(dashed, ` stroke-dasharray="4 3"`)
	fmt.Fprintf(&p.body, "<path d=\"%s\" fill=\"none\" stroke=\"#444\"%s/>\n", fmt.Sprintf(format, args...), dashes)
}

const (
	smallText = ` font-size="12" fill="#555"`
	wordText  = ` font-style="italic"`
)

func svg(all []analysis) string {
	var p picture
	hasSeveral := all[0].sentenceID != all[len(all)-1].sentenceID
	for _, a := range all {
		if hasSeveral && a.Number == 1 {
			p.height += margin
			p.title(a.Sentence.Text)
		}
		for _, figure := range a.figures() {
			p.height += margin
			p.figure(figure)
		}
	}
	return fmt.Sprintf(svgDocument, p.width+margin, p.height+margin, fontSize, &p.body)
}

const svgDocument = `<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" viewBox="0 0 %[1]d %[2]d" ` +
	`font-family="monospace" font-size="%d" text-anchor="middle">
<rect width="100%%" height="100%%" fill="white"/>
%s</svg>
`

// figure draws a basic one under all that is there.
func (p *picture) figure(figure trace.Figure) {
	switch f := figure.(type) {
	case *trace.TreeFigure:
		p.title(f.Title)
		p.tree(f.Root)
	case *trace.Dependencies:
		p.dependencies(f)
	case *trace.ArcFigure:
		p.title(f.Title)
		p.arcFigure(f)
	case *trace.MatrixFigure:
		p.title(f.Title)
		m := svgMatrix{picture: p, tags: trace.Tags(f.Value), written: map[*trace.Value]bool{}}
		m.value(f.Value, margin, p.height)
	case *trace.TableFigure:
		p.title(f.Title)
		p.table(f)
	}
}

// textFrom draws a text with its left end at x, and returns its right end.
func (p *picture) textFrom(x, y int, text, attributes string) int {
	trimmed := strings.TrimLeft(text, " ")
	if trimmed != "" {
		p.text(x+widthOf(text)-widthOf(trimmed)/2, y, trimmed, attributes)
	}
	return x + widthOf(text)
}

func (p *picture) title(text string) { p.textFrom(margin, p.height, text, ` font-weight="bold"`) }

func (p *picture) table(f *trace.TableFigure) {
	rows := texts(f.Rows)
	if len(f.Headings) > 0 {
		rows = append([][]string{f.Headings}, rows...)
	}
	top, left := p.height, margin
	for column := 0; slices.ContainsFunc(rows, func(row []string) bool { return column < len(row) }); column++ {
		right := left
		for i, row := range rows {
			if column < len(row) {
				isHeading := i == 0 && len(f.Headings) > 0
				right = max(right, p.textFrom(left, top+i*lineHeight, row[column], when(isHeading, ` fill="#555"`)))
			}
		}
		left = right + margin
	}
}

// An svgMatrix draws values, each shared one in full just once.
type svgMatrix struct {
	*picture
	tags    map[*trace.Value]int
	written map[*trace.Value]bool
}

// value draws one from its top left corner, and returns its bottom right one.
func (m svgMatrix) value(v *trace.Value, x, y int) (right, bottom int) {
	const serif = 4
	if tag := m.tags[v]; tag != 0 {
		x = m.textFrom(x, y, fmt.Sprintf("(%d)", tag), smallText)
		if m.written[v] {
			return x, y + lineHeight
		}
		m.written[v] = true
	}
	if !hasRows(v) {
		return m.textFrom(x, y, v.String(), ""), y + lineHeight
	}
	inside, nameWidth := x+2*serif, 0
	right, bottom = m.textFrom(inside, y, v.Text, wordText), y
	if v.Text != "" {
		bottom += lineHeight
	}
	for _, part := range v.Parts {
		nameWidth = max(nameWidth, widthOf(part.Name+" "))
	}
	for _, part := range v.Parts {
		m.textFrom(inside, bottom, part.Name, ` fill="#555"`)
		partRight, partBottom := m.value(part.Value, inside+nameWidth, bottom)
		right, bottom = max(right, partRight), partBottom
	}
	right += 2 * serif
	bottom += serif
	m.path(false, "M%d %d h-%d V%d h%[3]d", x+serif, y+1, serif, bottom-1)
	m.path(false, "M%d %d h%d V%d h-%[3]d", right-serif, y+1, serif, bottom-1)
	m.width = max(m.width, right)
	m.height = max(m.height, bottom)
	return right, bottom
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
		l.middles[leaf] = left + l.widths[leaf]/2
		left += l.widths[leaf] + margin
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
		p.text(x, y, t.Label, when(t.Value == nil, wordText))
		for i, line := range lines {
			p.text(x, y+lineHeight*(i+1), line, smallText)
		}
		for _, child := range t.Children {
			p.path(isDashed(child), "M%d %d L%d %d", x, y+lineHeight*(len(lines)+1)+3, l.middles[child], y+l.heights[depth])
		}
	}
	draw(root, 0, p.height)
}

// An svgArc runs above the words, from one to another.
type svgArc struct {
	from, to         int
	label            string
	dashed, headless bool
	level            int
}

func (a svgArc) left() int  { return min(a.from, a.to) }
func (a svgArc) right() int { return max(a.from, a.to) }

// dependencies has an arc from each head.
func (p *picture) dependencies(d *trace.Dependencies) {
	var words []trace.ArcWord
	var arcs []svgArc
	for i, n := range d.Nodes {
		note := strings.TrimSuffix(n.ID+"="+strings.Join(d.Coreference(&n), "/"), "=")
		words = append(words, trace.ArcWord{Cell: trace.Cell{Text: n.Form}, Note: note})
		for _, a := range n.Arcs {
			arcs = append(arcs, svgArc{from: a.Head, to: i, label: a.Function, dashed: a.ByTrace, headless: a.Kind == trace.Conjunct})
		}
	}
	p.arcs(words, arcs)
}

func (p *picture) arcFigure(f *trace.ArcFigure) {
	var arcs []svgArc
	for _, a := range f.Arcs {
		arcs = append(arcs, svgArc{from: a.From, to: a.To, label: a.Label, dashed: a.Tone == trace.ToneBad})
	}
	p.arcs(f.Words, arcs)
}

// stackArcs puts each arc above the shorter ones that it overlaps, and returns the
// highest level.
func stackArcs(arcs []svgArc) (levels int) {
	slices.SortStableFunc(arcs, func(a, b svgArc) int { return (a.right() - a.left()) - (b.right() - b.left()) })
	for i := range arcs {
		a := &arcs[i]
		a.level = 1
		for _, under := range arcs[:i] {
			if under.left() < a.right() && a.left() < under.right() {
				a.level = max(a.level, under.level+1)
			}
		}
		levels = max(levels, a.level)
	}
	return levels
}

// arcs draws the words in a row, with their notes under them and the arcs above.
func (p *picture) arcs(words []trace.ArcWord, arcs []svgArc) {
	const levelHeight, narrowestWord = lineHeight + 8, 5 * columnWidth
	middles, left := make([]int, len(words)), margin
	for i, w := range words {
		width := max(widthOf(w.Text, w.Note), narrowestWord)
		middles[i] = left + width/2
		left += width + margin
	}
	base := p.height + stackArcs(arcs)*levelHeight + lineHeight
	for _, a := range arcs {
		// Arcs leave a word beside its middle, so that they can be told from those that end there.
		start := middles[a.from] + (4+a.level)*cmp.Compare(a.to, a.from)
		end, top := middles[a.to], base-a.level*levelHeight
		p.path(a.dashed, "M%d %d V%d H%d V%d", start, base, top, end, base)
		if !a.headless {
			p.path(false, "M%d %d l3 6 l3 -6", end-3, base-6)
		}
		p.text((start+end)/2, top-lineHeight, a.label, smallText)
	}
	for i, w := range words {
		p.text(middles[i], base+2, w.Text, wordText)
		p.text(middles[i], base+2+lineHeight, w.Note, smallText)
	}
}
