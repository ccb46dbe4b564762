package draw

import (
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

// palette has a colour of the 256 for each role, on each background.
var palette = map[Role][3]lipgloss.Color{
	Dim:      {"244", "245", "242"},
	Accent:   {"32", "75", "25"},
	Good:     {"34", "78", "28"},
	Bad:      {"196", "203", "160"},
	Category: {"32", "75", "25"},
	Feature:  {"30", "80", "30"},
	Variable: {"134", "177", "91"},
	Word:     {"130", "179", "94"},
	Wanting:  {"32", "75", "25"},
	Offering: {"166", "215", "166"},
}

// A Theme turns lines into what a terminal shows. Lip Gloss leaves the colours
// out where NO_COLOR is set or the output is no terminal.
type Theme struct {
	// ASCII replaces every mark that is not ASCII. Words stay as they are.
	ASCII  bool
	styles [roles]lipgloss.Style
}

// NewTheme returns a theme for a background.
func NewTheme(background Background, ascii bool) *Theme {
	t := &Theme{ASCII: ascii}
	for role, colours := range palette {
		t.styles[role] = lipgloss.NewStyle().Foreground(colours[background])
	}
	for _, role := range []Role{Strong, Accent, Bad} {
		t.styles[role] = t.styles[role].Bold(true)
	}
	t.styles[Cursor] = lipgloss.NewStyle().Reverse(true)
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
	"◀", "<", "◂", "<", "⇢", "->", "⇒", "=>", "λ", "\\", "′", "'", "≤", "<=", "≥", ">=", "∧", "&", "∨", "|",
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
	for _, s := range t.Respell(l) {
		if s.Role == Plain {
			b.WriteString(s.Text)
		} else {
			b.WriteString(t.styles[s.Role].Render(s.Text))
		}
	}
	return b.String()
}
