package main

import (
	"bytes"
	"fmt"
	"html"
	"image/color"
	"strings"
	"unicode/utf8"

	"github.com/charmbracelet/x/cellbuf"
)

// The measures, in pixels. Most monospaced fonts are 0.6 em wide.
const (
	fontSize   = 15
	cellWidth  = 9
	cellHeight = 18
	baseline   = 14
	margin     = 12
)

// A theme is a terminal's own colours.
type theme struct {
	ink, paper string
	// announcement is COLORFGBG, by which the program learns of them.
	announcement string
}

var themes = map[string]theme{
	"dark":  {"#d8dee9", "#16181d", "15;0"},
	"light": {"#24292f", "#ffffff", "0;15"},
}

// A look is how a cell is painted.
type look struct {
	ink, paper string
	// font has attributes of an SVG text.
	font string
}

func (t theme) lookOf(style cellbuf.Style) look {
	l := look{ink: hex(style.Fg, t.ink), paper: hex(style.Bg, t.paper)}
	if style.Attrs.Contains(cellbuf.ReverseAttr) {
		l.ink, l.paper = l.paper, l.ink
	}
	if style.Attrs.Contains(cellbuf.BoldAttr) {
		l.font += ` font-weight="bold"`
	}
	if style.Attrs.Contains(cellbuf.ItalicAttr) {
		l.font += ` font-style="italic"`
	}
	if style.Attrs.Contains(cellbuf.FaintAttr) {
		l.font += ` opacity=".6"`
	}
	if style.UlStyle != cellbuf.NoUnderline {
		l.font += ` text-decoration="underline"`
	}
	return l
}

func hex(c color.Color, otherwise string) string {
	if c == nil {
		return otherwise
	}
	r, g, b, _ := c.RGBA()
	return fmt.Sprintf("#%02x%02x%02x", r>>8, g>>8, b>>8)
}

// A stretch is some cells of a row that are drawn as one.
type stretch struct {
	look
	text          string
	column, width int
}

// takes reports whether a cell may join the stretch. Only ASCII is sure to be as wide in
// the viewer's font as in the terminal, so any other letter is placed alone.
func (s stretch) takes(next stretch) bool {
	last, _ := utf8.DecodeLastRuneInString(s.text)
	r, _ := utf8.DecodeRuneInString(next.text)
	if s.look != next.look {
		return false
	}
	if r == ' ' || isLevel(r) {
		return r == last
	}
	return isPrintableASCII(last) && isPrintableASCII(r)
}

func isPrintableASCII(r rune) bool { return r > ' ' && r < utf8.RuneSelf }

func (t theme) stretches(row cellbuf.Line) []stretch {
	var all []stretch
	for column := range row {
		cell := row.At(column)
		if cell.Width == 0 { // the second half of a wide letter
			continue
		}
		next := stretch{t.lookOf(cell.Style), cell.String(), column, cell.Width}
		if last := len(all) - 1; last >= 0 && all[last].takes(next) {
			all[last].text += next.text
			all[last].width += next.width
		} else {
			all = append(all, next)
		}
	}
	return all
}

// drawScreen turns a terminal's text, with its escape sequences, into SVG.
func drawScreen(screen string, columns, rows int, t theme) []byte {
	cells := cellbuf.NewBuffer(columns, rows)
	cellbuf.SetContent(cells, strings.TrimSuffix(screen, "\n"))
	var papers, inks bytes.Buffer
	for row, line := range cells.Lines {
		for _, s := range t.stretches(line) {
			b := box{margin + s.column*cellWidth, margin + row*cellHeight, s.width * cellWidth}
			if s.paper != t.paper {
				papers.WriteString(b.filled(s.paper, 1))
			}
			inks.WriteString(s.draw(b))
		}
		inks.WriteByte('\n')
	}
	const document = `<svg xmlns="http://www.w3.org/2000/svg" width="%[1]d" height="%[2]d" viewBox="0 0 %[1]d %[2]d"
 font-family="'DejaVu Sans Mono', Menlo, Consolas, monospace" font-size="%d">
<rect width="100%%" height="100%%" rx="8" fill="%s"/>
%s
%s</svg>
`
	return fmt.Appendf(nil, document, 2*margin+columns*cellWidth, 2*margin+rows*cellHeight, fontSize, t.paper, &papers, &inks)
}

func (s stretch) draw(b box) string {
	first, _ := utf8.DecodeRuneInString(s.text)
	if first == ' ' {
		return ""
	}
	if shape := b.shape(first, s.ink); shape != "" {
		return shape
	}
	return fmt.Sprintf(`<text x="%d" y="%d" textLength="%d" fill="%s"%s>%s</text>`,
		b.left, b.top+baseline, b.width, s.ink, s.font, html.EscapeString(s.text))
}
