package draw

import (
	"slices"
	"strings"

	"github.com/charmbracelet/x/ansi"
)

// A Strip is a row that can be written at any column. It has a cell for each, and
// an empty one after a wide character.
type Strip []Span

var blank = Span{Plain, " "}

// Write puts a line at a column. What would stand before column 0 is left out.
func (s *Strip) Write(column int, line Line) {
	for _, span := range line {
		for rest := span.Text; rest != ""; {
			cluster, width := ansi.FirstGraphemeCluster(rest, ansi.GraphemeWidth)
			rest = rest[len(cluster):]
			for len(*s) < column+width {
				*s = append(*s, blank)
			}
			if column >= 0 && width > 0 {
				clear((*s)[column : column+width])
				(*s)[column] = Span{span.Role, cluster}
			}
			column += width
		}
	}
}

// IsFree reports whether nothing has been written from one column up to another.
func (s Strip) IsFree(from, to int) bool {
	from, to = max(0, from), min(to, len(s))
	return from >= to || !slices.ContainsFunc(s[from:to], func(cell Span) bool { return cell != blank })
}

// Line returns what has been written.
func (s Strip) Line() Line { return Merge(s) }

func isBlank(l Line) bool { return strings.TrimSpace(l.String()) == "" }
