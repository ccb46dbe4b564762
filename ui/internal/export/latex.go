package export

import (
	"fmt"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"edgewise/trace"
)

// preamble suits pdflatex for Latin scripts, and lualatex or xelatex for any.
const preamble = `\documentclass[border=8pt,multi=reading]{standalone}
\usepackage{iftex}
\ifPDFTeX\usepackage[T1]{fontenc}\usepackage{lmodern}\else\usepackage{fontspec}\fi
\usepackage{amsmath,forest}
\newenvironment{reading}{}{}
\begin{document}
`

var texMarks = strings.NewReplacer(
	`\`, `\textbackslash{}`, "{", `\{`, "}", `\}`, "_", `\_`, "&", `\&`, "%", `\%`, "#", `\#`, "$", `\$`,
	"<", `\textless{}`, ">", `\textgreater{}`, `"`, `\textquotedbl{}`, "~", `\textasciitilde{}`, "^", `\textasciicircum{}`,
	"|", `\textbar{}`, "[", "{[}", "]", "{]}", "`", `\textasciigrave{}`, "…", `\dots{}`, "′", "'",
	"✓", `$\surd$`, "✗", `$\times$`, "→", `$\rightarrow$`, "←", `$\leftarrow$`, "≠", `$\neq$`, "¬", `$\neg$`,
	"◆", `$\diamond$`, "•", `$\bullet$`, "λ", `$\lambda$`, "↑", `$\uparrow$`, "↓", `$\downarrow$`, "∈", `$\in$`,
	"∅", `$\emptyset$`, "ε", `$\varepsilon$`, "≤", `$\leq$`, "⟨", `$\langle$`, "⟩", `$\rangle$`,
)

// subscripts are the letters and digits that TeX must lower itself.
var subscripts = &unicode.RangeTable{R16: []unicode.Range16{
	{Lo: 'ᵢ', Hi: 'ᵥ', Stride: 1}, {Lo: '₀', Hi: '₉', Stride: 1}, {Lo: 'ₕ', Hi: 'ₜ', Stride: 1}, {Lo: 'ⱼ', Hi: 'ⱼ', Stride: 1},
}}

// ligatureMarks are those that TeX's fonts may join, as !` to ¡ and -- to a dash.
const ligatureMarks = "!?`'‘’′,-–<>"

// tex writes a text so that each of its characters is printed as it is.
func tex(text string) string {
	var b strings.Builder
	afterMark := false
	for _, r := range trace.Escape(text) {
		isMark := strings.ContainsRune(ligatureMarks, r)
		if isMark && afterMark {
			b.WriteString(`\mbox{}`) // LuaTeX would join them across mere braces
		}
		if unicode.Is(subscripts, r) {
			b.WriteString("$_" + norm.NFKC.String(string(r)) + "$")
		} else {
			b.WriteString(texMarks.Replace(string(r)))
		}
		afterMark = isMark
	}
	return b.String()
}

// mostValues bounds those that are drawn as matrices, as TeX's pages are finite.
const mostValues = 400

func latex(all []analysis) string {
	var b strings.Builder
	for _, a := range all {
		var parts []string
		for _, figure := range a.figures() {
			parts = append(parts, texFigure(figure)...)
		}
		if a.Meaning != "" && a.Tree.Inference == nil {
			parts = append(parts, tex(a.Meaning))
		}
		if len(a.Bindings) > 0 && a.dependencies() == nil {
			parts = append(parts, tex(a.Sentence.Indexed(a.Bindings)))
		}
		fmt.Fprintf(&b, "\\begin{reading}\\begin{tabular}{c}\n%s\n\\end{tabular}\\end{reading}\n", strings.Join(parts, "\n\\\\[2ex]\n"))
	}
	return preamble + b.String() + "\\end{document}\n"
}

// texFigure returns the parts of a basic figure, which go one under the other.
func texFigure(figure trace.Figure) []string {
	var title string
	var parts []string
	switch f := figure.(type) {
	case *trace.Dependencies:
		table := f.Table()
		parts = []string{texTable(table[0], table[1:])}
	case *trace.TableFigure:
		title = f.Title
		parts = []string{texTable(f.Headings, texts(f.Rows))}
	case *trace.ArcFigure:
		title = f.Title
		parts = []string{texArcs(f)}
	case *trace.MatrixFigure:
		title = f.Title
		parts = texMatrix(f.Value)
	case *trace.TreeFigure:
		title = f.Title
		if f.Root.Inference != nil {
			parts = []string{texProof(f.Root)}
		} else {
			parts = forestOf(f.Root)
		}
	}
	if title == "" {
		return parts
	}
	return append([]string{`\textbf{` + tex(title) + "}"}, parts...)
}

// A matrices writes values in math mode, each shared one in full just once.
type matrices struct {
	tags    map[*trace.Value]int
	written map[*trace.Value]bool
	count   int
}

func newMatrices(roots ...*trace.Value) *matrices {
	return &matrices{tags: trace.Tags(roots...), written: map[*trace.Value]bool{}}
}

func (m *matrices) value(v *trace.Value) string {
	tag := ""
	m.count++
	if m.tags[v] != 0 {
		tag = fmt.Sprintf(`\boxed{\scriptstyle %d}\,`, m.tags[v])
		if m.written[v] {
			return tag
		}
		m.written[v] = true
	}
	if !hasRows(v) {
		return tag + `\text{` + tex(v.String()) + "}"
	}
	var rows []string
	if v.Text != "" {
		rows = append(rows, `\multicolumn{2}{@{}l@{}}{\text{`+tex(v.Text)+"}}")
	}
	for _, p := range v.Parts {
		if v.Kind == trace.Matrix {
			rows = append(rows, `\textsc{`+tex(p.Name)+"} & "+m.value(p.Value))
		} else {
			rows = append(rows, m.value(p.Value))
		}
	}
	switch v.Kind {
	case trace.List:
		return tag + `\left\langle ` + strings.Join(rows, ", ") + `\right\rangle`
	case trace.Set:
		return tag + `\left\{` + strings.Join(rows, ", ") + `\right\}`
	default:
		return tag + `\left[\begin{array}{@{}l@{\ }l@{}}` + strings.Join(rows, ` \\[.3ex] `) + `\end{array}\right]`
	}
}

// forestOf returns the tree, with a matrix at each node if they are few, and then
// any matrices that stand beside it.
func forestOf(root *trace.Tree) (parts []string) {
	var values []*trace.Value
	var write func(t *trace.Tree, indent string, m *matrices) string
	write = func(t *trace.Tree, indent string, m *matrices) string {
		label := tex(t.Label)
		switch {
		case t.Value == nil:
			label = `\emph{` + label + "}"
		case m == nil:
			values = append(values, t.Value)
		case len(t.Value.Parts) > 0:
			if !m.written[t.Value] { // else just its tag follows the label
				label = ""
			}
			label += "$" + m.value(t.Value) + "$"
		}
		text := indent + "[{" + label + "}" + when(isDashed(t), ", edge=dashed")
		for _, child := range t.Children {
			text += "\n" + write(child, indent+"  ", m)
		}
		return text + "]"
	}
	bare := write(root, "", nil)
	m := newMatrices(values...)
	tree := write(root, "", m)
	if root.Beside != nil {
		parts = texMatrix(root.Beside.Value)
	}
	if m.count > mostValues {
		tree = bare
		parts = append(parts, texMatrix(root.Value)...)
	}
	tree = "{\\begin{forest} for tree={parent anchor=south, child anchor=north, anchor=north}\n" + tree + "\n\\end{forest}}"
	return append([]string{tree}, parts...)
}

// texMatrix returns nothing for a value that is too large.
func texMatrix(v *trace.Value) []string {
	if v == nil {
		return nil
	}
	m := newMatrices(v)
	text := m.value(v)
	if m.count > mostValues {
		return nil
	}
	return []string{"$" + text + "$"}
}

// A proofCell is a node under some of the words.
type proofCell struct {
	*trace.Tree
	first, width int
}

// proofLevels has the words first, and then each node one level after its daughters.
func proofLevels(root *trace.Tree) (levels [][]proofCell, columns int) {
	var place func(t *trace.Tree) int
	place = func(t *trace.Tree) (level int) {
		first := columns
		for _, child := range t.Children {
			level = max(level, place(child)+1)
		}
		columns = max(columns, first+1)
		if level == len(levels) {
			levels = append(levels, nil)
		}
		levels[level] = append(levels[level], proofCell{t, first, columns - first})
		return level
	}
	place(root)
	return levels, columns
}

func proofRow(cells []proofCell, text func(*trace.Tree) string) string {
	line, at := "", 0
	for _, c := range cells {
		line += strings.Repeat("& ", c.first-at) + fmt.Sprintf(`\multicolumn{%d}{c}{%s} `, c.width, text(c.Tree))
		at = c.first + c.width - 1
	}
	return line
}

// texProof has a column for each word, and a rule under the daughters of each node.
func texProof(root *trace.Tree) string {
	label := func(t *trace.Tree) string { return tex(t.Label) }
	rule := func(t *trace.Tree) string {
		return `\leavevmode\leaders\hrule height 2.4pt depth -2pt\hskip 1em plus 1fill\kern0pt{\scriptsize ` + tex(ruleName(t)) + "}"
	}
	meaning := func(t *trace.Tree) string {
		if t.Inference == nil {
			return `\footnotesize\itshape `
		}
		return `\footnotesize\itshape ` + tex(t.Inference.Meaning)
	}
	levels, columns := proofLevels(root)
	rows := []string{proofRow(levels[0], label)}
	for _, cells := range levels[1:] {
		rows = append(rows, proofRow(cells, rule), proofRow(cells, label), proofRow(cells, meaning))
	}
	return fmt.Sprintf("\\begin{tabular}{*{%d}{c}}\n%s\n\\end{tabular}", columns, strings.Join(rows, "\\\\\n"))
}

func texTable(headings []string, body [][]string) string {
	var rows []string
	columns := 1
	add := func(before string, cells []string) {
		escaped := make([]string, len(cells))
		for i, cell := range cells {
			text := strings.TrimLeft(cell, " ")
			escaped[i] = strings.Repeat(`\ `, len(cell)-len(text)) + tex(text)
		}
		row := strings.Join(escaped, " & ")
		// A star would belong to the line break before it.
		rows = append(rows, before+when(strings.HasPrefix(row, "*"), "{}")+row)
		columns = max(columns, len(cells))
	}
	if len(headings) > 0 {
		add("", headings)
	}
	for i, cells := range body {
		add(when(i == 0 && len(headings) > 0, `\hline `), cells)
	}
	return "\\begin{tabular}{" + strings.Repeat("l", columns) + "}\n" + strings.Join(rows, " \\\\\n") + "\n\\end{tabular}"
}

// texArcs draws with TikZ, which forest has loaded.
func texArcs(f *trace.ArcFigure) string {
	lines := []string{`\begin{tikzpicture}[anchor=base west]`}
	for i, w := range f.Words {
		place := "(0,0)"
		if i > 0 {
			place = fmt.Sprintf("([xshift=1em]w%d.base east)", i-1)
		}
		note := when(w.Note != "", `$_{\text{`+tex(w.Note)+"}}$")
		lines = append(lines, fmt.Sprintf(`\node (w%d) at %s {\strut %s%s};`, i, place, tex(w.Text), note))
	}
	for _, a := range f.Arcs {
		bend := "bend left"
		if a.To < a.From {
			bend = "bend right"
		}
		lines = append(lines, fmt.Sprintf(`\draw[->%s] (w%d.north) to[%s] node[anchor=south] {\scriptsize %s} (w%d.north);`,
			when(a.Tone == trace.ToneBad, ",dashed"), a.From, bend, tex(a.Label), a.To))
	}
	return strings.Join(append(lines, `\end{tikzpicture}`), "\n")
}
