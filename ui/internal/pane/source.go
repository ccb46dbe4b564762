package pane

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"unicode/utf8"

	"edgewise/trace"
	"edgewise/ui/internal/draw"
)

// Source shows the grammar at the line in use. At a move of a unification it also
// shows the lines that the two values came from.
type Source struct {
	rec      trace.Recording
	listings map[string]*draw.Listing // by file
	// shift is how far the user has scrolled.
	shift passing[int]
}

// Title implements Pane.
func (*Source) Title(Context) string { return "Source" }

func sourceName(at trace.Location) string {
	if at.Line == 0 {
		return filepath.Base(at.File)
	}
	return fmt.Sprintf("%s:%d", filepath.Base(at.File), at.Line)
}

// placeName names a line, and its file unless that is the grammar's first.
func placeName(c Context, at trace.Location) string {
	if at.File == "" || at.File == c.Summary.Files[0].Name {
		return fmt.Sprintf("line %d", at.Line)
	}
	return sourceName(at)
}

// Hints implements Pane.
func (*Source) Hints(Context) []string {
	return []string{"←/→ step", "↑/↓ scroll", "z zoom", "tab pane"}
}

func (p *Source) file(c Context, name string) *draw.Listing {
	if p.rec != c.Rec {
		p.rec = c.Rec
		p.listings = map[string]*draw.Listing{}
	}
	if p.listings[name] == nil {
		p.listings[name] = draw.NewListing(c.Summary.Files, name)
	}
	return p.listings[name]
}

// Update implements Pane.
func (p *Source) Update(c Context, msg Msg) Effect {
	if move, ok := msg.(Move); ok {
		at := c.Sources()[0]
		count := len(p.file(c, at.File).Lines)
		first, _ := window(at.Line-1, count, c.Height)
		shift, _ := p.shift.get(c)
		p.shift.set(c, clamp(shift+move.Rows, -first, count-1-first))
	}
	return Effect{}
}

// View implements Pane.
func (p *Source) View(c Context) Canvas {
	marked := c.Sources()
	main := marked[0]
	listing := p.file(c, main.File)
	lines := listing.Lines
	shift, _ := p.shift.get(c)
	if shift == 0 && slices.ContainsFunc(marked, func(at trace.Location) bool { return !sameLine(at, main) }) {
		return p.excerpts(c, marked)
	}
	// The line in use is folded to fit, and pushes the others aside.
	var inUse []draw.Line
	if main.Line > 0 {
		inUse = p.excerpt(c, marked, main)
	}
	first, _ := window(main.Line-1, len(lines), c.Height-max(0, len(inUse)-1))
	if shift != 0 {
		first, _ = window(main.Line-1, len(lines), c.Height)
		first = clamp(first+shift, 0, len(lines)-1)
	}
	out := Canvas{Note: sourceName(main)}
	for i := first; i < len(lines) && len(out.Lines) < c.Height; i++ {
		if i+1 == main.Line {
			out.Lines = append(out.Lines, inUse...)
		} else {
			number := draw.Textf(draw.Dim, " %*d ", digits(len(lines)), i+1)
			out.Lines = append(out.Lines, draw.Join(number, listing.Line(i)))
		}
	}
	return out
}

func sameLine(a, b trace.Location) bool { return compareLines(a, b) == 0 }

// excerpts shows only the marked lines, as they may be far apart.
func (p *Source) excerpts(c Context, marked []trace.Location) Canvas {
	distinct := slices.CompactFunc(slices.SortedStableFunc(slices.Values(marked), compareLines), sameLine)
	distinct = slices.DeleteFunc(distinct, func(at trace.Location) bool { return at.Line == 0 })
	out := Canvas{Note: sourceName(marked[0])}
	if legend := "• a value's origin  "; len(legend)+len(out.Note) <= c.Width {
		out.Note = legend + out.Note
	}
	for i, at := range distinct {
		share := max(1, (c.Height-len(out.Lines))/(len(distinct)-i))
		if at.File != marked[0].File && share > 1 {
			out.Lines = append(out.Lines, draw.Text(draw.Dim, " "+filepath.Base(at.File)))
			share--
		}
		out.Lines = append(out.Lines, p.excerpt(c.Sized(c.Width, share), marked, at)...)
	}
	return out
}

// excerpt folds one marked line into the room. If it is too long for that, the
// part with the last mark is kept.
func (p *Source) excerpt(c Context, marked []trace.Location, at trace.Location) []draw.Line {
	listing := p.file(c, at.File)
	lines := listing.Lines
	if at.Line > len(lines) {
		return nil
	}
	lead := draw.Text(draw.Accent, "•")
	if sameLine(at, marked[0]) {
		lead = pointer(true)
	}
	for _, other := range marked {
		if sameLine(at, other) {
			at = other
		}
	}
	gutter := draw.Join(lead, draw.Textf(draw.Accent, "%*d ", digits(len(lines)), at.Line))
	rows := c.Theme.Respell(listing.Line(at.Line - 1)).Fold(c.Width - gutter.Width())
	first, end := window(rowOfColumn(rows, at.Column), len(rows), c.Height)
	return draw.Beside(gutter, rows[first:end])
}

// rowOfColumn finds a character of a folded line, counted from 1.
func rowOfColumn(rows []draw.Line, column int) int {
	for i, row := range rows {
		column -= utf8.RuneCountInString(row.String())
		if column <= 0 {
			return i
		}
	}
	return len(rows) - 1
}

// StatementAt returns a line of the grammar, and the indented ones that follow it.
func StatementAt(files []trace.File, at trace.Location) []string {
	all := draw.NewListing(files, at.File).Lines
	if at.Line < 1 || at.Line > len(all) {
		return nil
	}
	var lines []string
	for _, line := range all[at.Line-1:] {
		if lines != nil && strings.TrimLeft(line, " \t") == line {
			break
		}
		lines = append(lines, strings.TrimSpace(line))
	}
	return lines
}
