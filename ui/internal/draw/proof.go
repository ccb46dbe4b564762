package draw

import (
	"slices"
	"strings"

	"edgewise/internal/prose"
	"edgewise/trace"
)

// proofOptions say how to draw a proof.
type proofOptions struct {
	// withMeanings puts each node's meaning under its label.
	withMeanings bool
	// meaningWidth, unless 0, is the width for each word above it to which a meaning
	// is folded.
	meaningWidth int
	// proved has the nodes whose own proofs are drawn elsewhere.
	proved map[*trace.Tree]bool
	// gap is the space between columns, and labelWidth, unless 0, what labels are folded to.
	gap, labelWidth int
}

// A proof is being laid out. Each word has a column, which grows until all that
// stands under it fits.
type proof struct {
	proofOptions
	root   *trace.Tree
	label  Labeller
	widths []int
	// nodes are in preorder.
	nodes []*proofNode
}

type proofNode struct {
	// tree is nil for the words above a node that is proved elsewhere.
	tree *trace.Tree
	// It is under the columns from first up to end, and its label is on row.
	first, end, row int
	lines           []Line
	// stroke makes the line above it, which ends in rule.
	stroke Span
	rule   Line
}

// drawProof draws a tree with the words on top, and each node under a line that spans
// its daughters and ends in the name of its rule.
func drawProof(t *trace.Tree, label Labeller, options proofOptions) Picture {
	p := proof{proofOptions: options, root: t, label: label}
	p.measure(t)
	lefts := []int{0}
	for _, width := range p.widths {
		lefts = append(lefts, lefts[len(lefts)-1]+width+p.gap)
	}
	var picture Picture
	for _, n := range p.nodes {
		if n.tree != nil {
			width := n.lines[0].Width()
			column := (lefts[n.first] + lefts[n.end] - p.gap - width) / 2
			picture.Places = append(picture.Places, Place{n.tree, n.row, column, width})
		}
	}
	slices.SortStableFunc(p.nodes, func(a, b *proofNode) int { return a.first - b.first })
	for _, n := range p.nodes {
		left, width := lefts[n.first], lefts[n.end]-lefts[n.first]-p.gap
		if n.row > 0 {
			picture.put(n.row-1, left, Join(Repeat(n.stroke.Role, n.stroke.Text, width-n.rule.Width()), n.rule))
		}
		for i, line := range n.lines {
			picture.put(n.row+i, left+(width-line.Width())/2, line)
		}
	}
	return picture
}

// longestLemma is how much of the words above a node proved elsewhere is repeated.
const longestLemma = 16

func (p *proof) measure(t *trace.Tree) *proofNode {
	n := &proofNode{tree: t, first: len(p.widths), lines: []Line{p.label(t)}, stroke: Span{Dim, "─"}}
	if p.labelWidth > 0 && t.Value != nil {
		n.lines = n.lines[0].Fold(p.labelWidth)
	}
	p.nodes = append(p.nodes, n)
	var inference trace.Inference
	if t.Inference != nil {
		inference = *t.Inference
	}
	n.rule = ruleLine(inference)
	if inference.Failed {
		n.stroke.Role = Bad
	}
	switch {
	case p.proved[t] && t != p.root:
		words := Text(Word, prose.Shorten(phraseOf(t), longestLemma))
		p.nodes = append(p.nodes, &proofNode{first: n.first, end: n.first + 1, lines: []Line{words}})
		p.widths = append(p.widths, words.Width())
		n.row = 2 // under the words and the line
		n.stroke.Text = "┄"
		n.rule = nil
	case len(t.Children) == 0:
		p.widths = append(p.widths, 0)
	default:
		for _, child := range t.Children {
			above := p.measure(child)
			n.row = max(n.row, above.row+len(above.lines)+1)
		}
	}
	n.end = len(p.widths)
	if p.withMeanings && inference.Meaning != "" {
		n.lines = append(n.lines, p.meaning(n, Text(Dim, inference.Meaning))...)
	}
	lacking := max(Widest(n.lines), n.rule.Width()+1) - p.room(n)
	for i := range max(0, lacking) {
		p.widths[n.first+i%(n.end-n.first)]++
	}
	return n
}

func ruleLine(inference trace.Inference) Line {
	if inference.Failed {
		return Text(Bad, inference.Rule+" ✗")
	}
	return Text(Feature, inference.Rule)
}

// room is the width that a node's columns have so far.
func (p *proof) room(n *proofNode) int {
	room := -p.gap
	for _, width := range p.widths[n.first:n.end] {
		room += width + p.gap
	}
	return room
}

func (p *proof) meaning(n *proofNode, meaning Line) []Line {
	if p.meaningWidth == 0 {
		return []Line{meaning}
	}
	return meaning.Fold(max(p.room(n), n.lines[0].Width(), p.meaningWidth*(n.end-n.first)))
}

// phraseOf gives the words under a node, each suffix joined to its stem.
func phraseOf(t *trace.Tree) string {
	return strings.ReplaceAll(strings.Join(leaves(t), " "), " -", "-")
}

func leaves(t *trace.Tree) []string {
	if len(t.Children) == 0 {
		return []string{t.Label}
	}
	var words []string
	for _, child := range t.Children {
		words = append(words, leaves(child)...)
	}
	return words
}

// tightProof draws a proof in one piece without its meanings, and breaks the longest labels if
// it must. If that is not enough, it draws nothing.
func tightProof(t *trace.Tree, label Labeller, width int, proved map[*trace.Tree]bool) Picture {
	for _, labelWidth := range []int{0, width / 2, width * 2 / 5, width / 3, width / 4} {
		if p := drawProof(t, label, proofOptions{proved: proved, gap: 1, labelWidth: labelWidth}); Widest(p.Lines) <= width {
			return p
		}
	}
	return Picture{}
}

// foldedProof draws a proof in a width, or nothing if it cannot. If it is too wide, some
// of its parts are proved first, and then stand under a dashed line in the rest.
func foldedProof(t *trace.Tree, label Labeller, width int, meanings bool) Picture {
	f := proofFolder{label: label, width: width, meanings: meanings, proved: map[*trace.Tree]bool{}}
	if !f.fold(t) {
		return Picture{}
	}
	places := map[*trace.Tree]Place{}
	var whole Picture
	for _, part := range f.parts {
		if whole.Lines != nil {
			whole.Lines = append(whole.Lines, nil)
		}
		for _, place := range part.Places {
			if _, placed := places[place.Node]; !placed {
				place.Row += len(whole.Lines)
				places[place.Node] = place
			}
		}
		whole.Lines = append(whole.Lines, part.Lines...)
	}
	var list func(t *trace.Tree)
	list = func(t *trace.Tree) {
		whole.Places = append(whole.Places, places[t])
		for _, child := range t.Children {
			list(child)
		}
	}
	list(t)
	return whole
}

// LastInference draws only the last line of a proof, with what stands just above it.
// If that does not fit a width, it is an outline.
func LastInference(t *trace.Tree, label Labeller, width int) Picture {
	f := proofFolder{label: label, width: width, meanings: true, proved: map[*trace.Tree]bool{}}
	top := *t
	top.Children = nil
	for _, child := range t.Children {
		f.proved[child] = len(child.Children) > 1 || len(child.Children) == 1 && child.Children[0].Value != nil
		short := *child
		if len(child.Children) > 0 {
			short.Children = []*trace.Tree{{Label: prose.Shorten(phraseOf(child), longestLemma)}}
		}
		top.Children = append(top.Children, &short)
	}
	if picture, fits := f.try(t); fits {
		return picture
	}
	return Outline(&top, label)
}

type proofFolder struct {
	label    Labeller
	width    int
	meanings bool
	proved   map[*trace.Tree]bool
	parts    []Picture
}

// narrowestMeaning is the least width to which a meaning is folded.
const narrowestMeaning = 12

// try draws what is left of a node's proof, and reports whether it fits.
func (f *proofFolder) try(t *trace.Tree) (Picture, bool) {
	options := proofOptions{withMeanings: f.meanings, proved: f.proved, gap: siblingGap}
	picture := drawProof(t, f.label, options)
	if Widest(picture.Lines) > f.width && f.meanings {
		options.meaningWidth = max(narrowestMeaning, f.width/f.columns(t)-siblingGap)
		picture = drawProof(t, f.label, options)
	}
	return picture, Widest(picture.Lines) <= f.width
}

func (f *proofFolder) columns(t *trace.Tree) int {
	count := 0
	for _, child := range t.Children {
		if f.proved[child] {
			count++
		} else {
			count += f.columns(child)
		}
	}
	return max(1, count)
}

// fold adds the parts of a proof, and reports whether they could be made to fit.
func (f *proofFolder) fold(t *trace.Tree) bool {
	if !f.narrow(t) {
		return false
	}
	picture, _ := f.try(t)
	f.parts = append(f.parts, picture)
	f.proved[t] = true
	return true
}

// narrow proves daughters apart, the widest first, until the node's own proof fits.
func (f *proofFolder) narrow(t *trace.Tree) bool {
	if _, fits := f.try(t); fits {
		return true
	}
	for _, child := range t.Children {
		if !f.narrow(child) {
			return false
		}
	}
	widestFirst := slices.SortedStableFunc(slices.Values(t.Children), func(a, b *trace.Tree) int {
		first, _ := f.try(a)
		second, _ := f.try(b)
		return Widest(second.Lines) - Widest(first.Lines)
	})
	for _, child := range widestFirst {
		if _, fits := f.try(t); fits {
			return true
		}
		if f.columns(child) > 1 {
			f.fold(child)
		}
	}
	_, fits := f.try(t)
	return fits
}
