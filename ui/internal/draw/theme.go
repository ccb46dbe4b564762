package draw

import (
	"slices"
	"strings"

	"github.com/charmbracelet/lipgloss"
)

// Background says what colours must stand out against.
type Background uint8

// The backgrounds. On Any, mid tones are used that can be read on both.
const (
	Any Background = iota
	Dark
	Light
)

// A shade has a colour of the 256 for each background, in their order.
type shade [3]lipgloss.Color

var palette = map[Role]shade{
	Dim:      {"244", "245", "242"},
	Accent:   {"32", "75", "25"},
	Pointer:  {"32", "75", "25"},
	Good:     {"34", "78", "28"},
	Bad:      {"196", "203", "160"},
	Tick:     {"167", "167", "167"},
	Category: {"32", "111", "26"},
	Feature:  {"30", "80", "30"},
	Variable: {"134", "177", "91"},
	Word:     {"130", "179", "94"},
	Wanting:  {"32", "75", "25"},
	Offering: {"166", "215", "166"},
	Badge:    {"231", "234", "231"},
	Caution:  {"234", "234", "234"},
}

// grounds are the colours behind text.
var grounds = map[Role]shade{
	Badge:   {"25", "75", "25"},
	Caution: {"214", "221", "221"},
	onBar:   {"25", "237", "254"},
}

// A Theme turns lines into what a terminal shows. Lip Gloss leaves the colours
// out where NO_COLOR is set or the output is no terminal.
type Theme struct {
	// ASCII replaces every mark that is not ASCII. Words stay as they are.
	ASCII  bool
	styles [roles]lipgloss.Style
	// paints are the styles as escape codes, on the usual ground and on the bar.
	paints, barPaints [roles]paint
}

// A paint is what a style puts around text. To ask Lip Gloss for each span would take
// a quarter of a frame's time.
type paint struct{ before, after string }

func paintOf(style lipgloss.Style) paint {
	const sample = "?" // no escape code for a colour has it
	before, after, _ := strings.Cut(style.Render(sample), sample)
	return paint{before, after}
}

// NewTheme returns a theme for a background.
func NewTheme(background Background, ascii bool) *Theme {
	t := &Theme{ASCII: ascii}
	for role := range roles {
		style := lipgloss.NewStyle().Bold(slices.Contains([]Role{Strong, Accent, Pointer, Bad, Badge}, role))
		if colours, ok := palette[role]; ok {
			style = style.Foreground(colours[background])
		}
		if colours, ok := grounds[role]; ok {
			style = style.Background(colours[background])
		}
		t.styles[role] = style
		t.paints[role] = paintOf(style)
		style = style.Background(grounds[onBar][background])
		if background == Any { // no faint ground suits both, so the bar is a strong one
			style = style.Foreground(palette[Badge][Any])
		}
		t.barPaints[role] = paintOf(style)
	}
	return t
}

// Style returns the style of a role.
func (t *Theme) Style(role Role) lipgloss.Style { return t.styles[role] }

// asciiMarks keeps the width of each mark that drawings are aligned by.
var asciiMarks = strings.NewReplacer(
	"→", "->", "←", "<-", "≠", "!=", "∅", "(empty)", "↑/↓", "up/down", "↓/↑", "down/up", "↓ ↑", "down up", "↑ ↓", "up down", "↑ and ↓", "up and down",
	"↑", "^", "↓", "!", "¬", "~", "∈", "$",
	"ᵢ", "_i", "ⱼ", "_j", "ₖ", "_k", "ₗ", "_l", "ₘ", "_m", "ₙ", "_n", "ₚ", "_p", "ᵣ", "_r", "ₛ", "_s", "ₜ", "_t", "ᵤ", "_u", "ᵥ", "_v",
	"×", "x", "•", "*", "…", "~", "·", ".", "✓", "+", "✗", "x", "▶", ">", "▸", ">", "▲", "^", "▼", "v", "●", "o", "◆", "*", "▌", "|", "⋮", ":",
	"─", "-", "━", "=", "┅", "~", "┄", ".", "╌", ",", "│", "|", "┃", "#", "┊", ":", "█", "#", "░", ".",
	"╭", "+", "╮", "+", "╰", "+", "╯", "+", "┏", "#", "┓", "#", "┗", "#", "┛", "#",
	"▾", "v", "◉", "@", "╍", "x", "◀", "<", "◂", "<", "⇢", "->", "⇒", "=>", "λ", "\\", "′", "'", "≤", "<=", "≥", ">=", "∧", "&", "∨", "|",
	"║", "H", "╓", "=", "╙", "=", "┌", "+", "┐", "+", "└", "`", "┬", "+", "┴", "+", "┼", "+", "├", "|", "┤", "|",
	"⎡", "[", "⎢", "[", "⎣", "[", "⎤", "]", "⎥", "]", "⎦", "]",
	"⎧", "{", "⎪", "|", "⎩", "{", "⎫", "}", "⎭", "}", "⎛", "(", "⎜", "(", "⎝", "(", "⎞", ")", "⎟", ")", "⎠", ")",
)

// Spell returns text with the marks that the theme allows.
func (t *Theme) Spell(text string) string {
	if t.ASCII {
		return asciiMarks.Replace(text)
	}
	return text
}

// Respell is Spell for a line. Measure a line only after this.
func (t *Theme) Respell(l Line) Line {
	if !t.ASCII {
		return l
	}
	out := make(Line, len(l))
	for i, s := range l {
		out[i] = Span{s.Role, t.Spell(s.Text)}
	}
	return out
}

// Render colours a line.
func (t *Theme) Render(l Line) string {
	var b strings.Builder
	for _, s := range Merge(t.Respell(l)) {
		p := t.paints[s.Role&^onBar]
		if s.Role&onBar != 0 {
			p = t.barPaints[s.Role&^onBar]
		}
		b.WriteString(p.before + s.Text + p.after)
	}
	return b.String()
}
