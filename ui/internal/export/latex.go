package export

import (
	"cmp"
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
	"|", `\textbar{}`, "[", "{[}", "]", "{]}", "--", "-{}-", "…", `\dots{}`, "′", "'",
)

func tex(text string) string { return texMarks.Replace(trace.Escape(text)) }

// mostValues bounds those that are drawn as matrices, as TeX's pages are finite.
const mostValues = 400

func latex(all []analysis) string {
	var b strings.Builder
	for _, a := range all {
		var parts []string
		switch {
		case a.Dependencies != nil:
			parts = []string{wordTable(a.Dependencies)}
		case a.Tree.Combination != nil:
			parts = []string{derivation(a.Tree)}
		default:
			parts = forestOf(a.Tree)
		}
		if a.Meaning != "" && a.Tree.Combination == nil {
			parts = append(parts, tex(a.Meaning))
		}
		if len(a.Bindings) > 0 && a.Dependencies == nil {
			parts = append(parts, indexed(a))
		}
		fmt.Fprintf(&b, "\\begin{reading}\\begin{tabular}{c}\n%s\n\\end{tabular}\\end{reading}\n", strings.Join(parts, "\n\\\\[2ex]\n"))
	}
	return preamble + b.String() + "\\end{document}\n"
}

// indexed gives the sentence its subscripts in TeX's own way.
func indexed(a analysis) string {
	var b strings.Builder
	for _, r := range tex(a.Sentence.Indexed(a.Bindings)) {
		if plain := norm.NFKC.String(string(r)); unicode.Is(unicode.Lm, r) && plain != string(r) {
			b.WriteString("$_" + plain + "$")
		} else {
			b.WriteRune(r)
		}
	}
	return b.String()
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
	if m.count++; m.tags[v] != 0 {
		if tag = fmt.Sprintf(`\boxed{\scriptstyle %d}\,`, m.tags[v]); m.written[v] {
			return tag
		}
		m.written[v] = true
	}
	if v.Kind != trace.Matrix && v.Kind != trace.List && v.Kind != trace.Set || len(v.Parts) == 0 {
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
		if t.Value == nil {
			label = `\emph{` + label + "}"
		} else if values = append(values, t.Value); m != nil && len(t.Value.Parts) > 0 {
			if !m.written[t.Value] { // else just its tag follows the label
				label = ""
			}
			label += "$" + m.value(t.Value) + "$"
		}
		text := indent + "[{" + label + "}" + map[bool]string{true: ", edge=dashed"}[isDashed(t)]
		for _, child := range t.Children {
			text += "\n" + write(child, indent+"  ", m)
		}
		return text + "]"
	}
	bare := write(root, "", nil)
	m := newMatrices(values...)
	full, beside := write(root, "", m), []*trace.Value{root.Structure}
	if m.count > mostValues {
		full, beside = bare, append(beside, root.Value)
	}
	parts = []string{"{\\begin{forest} for tree={parent anchor=south, child anchor=north, anchor=north}\n" + full + "\n\\end{forest}}"}
	for _, v := range beside {
		if m := newMatrices(v); v != nil {
			if text := m.value(v); m.count <= mostValues {
				parts = append(parts, "$"+text+"$")
			}
		}
	}
	return parts
}

// derivation has a column for each word, and a rule under the daughters of each node.
func derivation(root *trace.Tree) string {
	type cell struct {
		*trace.Tree
		first, width int
	}
	var levels [][]cell
	columns := 0
	var place func(t *trace.Tree) int
	place = func(t *trace.Tree) (level int) {
		first := columns
		for _, child := range t.Children {
			level = max(level, place(child)+1)
		}
		if columns = max(columns, first+1); level == len(levels) {
			levels = append(levels, nil)
		}
		levels[level] = append(levels[level], cell{t, first, columns - first})
		return level
	}
	place(root)
	var rows []string
	row := func(cells []cell, text func(cell) string) {
		line, at := "", 0
		for _, c := range cells {
			line += strings.Repeat("& ", c.first-at) + fmt.Sprintf(`\multicolumn{%d}{c}{%s} `, c.width, text(c))
			at = c.first + c.width - 1
		}
		rows = append(rows, line)
	}
	combination := func(c cell) *trace.Combination { return cmp.Or(c.Combination, &trace.Combination{}) }
	for level, cells := range levels {
		if level > 0 {
			row(cells, func(c cell) string {
				return `\leavevmode\leaders\hrule height 2.4pt depth -2pt\hskip 1em plus 1fill\kern0pt{\scriptsize ` + tex(combination(c).Label) + "}"
			})
		}
		if row(cells, func(c cell) string { return tex(c.Label) }); level > 0 {
			row(cells, func(c cell) string { return `\footnotesize\itshape ` + tex(combination(c).Meaning) })
		}
	}
	return fmt.Sprintf("\\begin{tabular}{*{%d}{c}}\n%s\n\\end{tabular}", columns, strings.Join(rows, "\\\\\n"))
}

func wordTable(d *trace.Dependencies) string {
	var rows []string
	for _, cells := range d.Table() {
		for i, cell := range cells {
			cells[i] = tex(cell)
		}
		rows = append(rows, strings.Join(cells, " & "))
	}
	rows[1] = `\hline ` + rows[1]
	return "\\begin{tabular}{lllllll}\n" + strings.Join(rows, " \\\\\n") + "\n\\end{tabular}"
}
