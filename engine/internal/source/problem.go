package source

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/charmbracelet/x/ansi"

	"edgewise/trace"
)

const (
	// maxProblems keeps the report readable when a file is no grammar at all.
	maxProblems = 100
	// excerptSide is how many characters are shown on each side of the caret.
	excerptSide = 60
)

// A Problem is something wrong at one place in a file.
type Problem struct {
	Pos     Pos
	Message string
}

// Problems collects all that is wrong with a set of files. As an error, it
// shows each problem with its line and a caret.
type Problems struct {
	Set  *Set
	List []Problem
	more int
	seen map[Problem]bool
}

// Add notes a problem, unless it is noted already.
func (ps *Problems) Add(pos Pos, format string, args ...any) {
	if len(ps.List) == maxProblems {
		ps.more++
		return
	}
	p := Problem{pos, fmt.Sprintf(format, args...)}
	if ps.seen == nil {
		ps.seen = map[Problem]bool{}
	}
	if !ps.seen[p] {
		ps.seen[p] = true
		ps.List = append(ps.List, p)
	}
}

// More counts the problems that are too many to list.
func (ps *Problems) More() int { return ps.more }

// Err returns the problems, in the order of the text, or nil if there are none.
func (ps *Problems) Err() error {
	if len(ps.List) == 0 {
		return nil
	}
	slices.SortStableFunc(ps.List, func(a, b Problem) int { return cmp.Compare(a.Pos, b.Pos) })
	return ps
}

func (ps *Problems) Error() string {
	var parts []string
	for _, p := range ps.List {
		parts = append(parts, ps.Set.Show(p))
	}
	if ps.more > 0 {
		parts = append(parts, fmt.Sprintf("and %d more", ps.more))
	}
	return strings.Join(parts, "\n")
}

// Show writes a problem as "file:line:column: message", the line, and a caret.
func (s *Set) Show(p Problem) string {
	f, offset := s.findOwn(p.Pos)
	_, start := f.line(offset)
	before, after := []rune(f.Text[start:offset]), []rune(f.LineAt(offset))
	if len(before) > excerptSide {
		before = append([]rune("..."), before[len(before)-excerptSide:]...)
	}
	if len(after) > excerptSide {
		after = append(after[:excerptSide], []rune("...")...)
	}
	printable := func(text []rune) string { return trace.Escape(strings.ReplaceAll(string(text), "\t", " ")) }
	lead := printable(before)
	return fmt.Sprintf("%s\n  %s%s\n  %s^", trace.Escape(s.Location(p.Pos).String()+": "+p.Message),
		lead, printable(after), strings.Repeat(" ", ansi.StringWidth(lead)))
}

// GuessWarning says that a file's encoding was guessed, if that may matter:
// that is, if a guessed line is more than a comment. Otherwise it is empty.
func (s *Set) GuessWarning(f *File) string {
	for _, offset := range f.Guessed {
		if !strings.HasPrefix(strings.TrimSpace(f.LineAt(offset)), "#") {
			at := s.Location(f.Pos(offset))
			return trace.Escape(fmt.Sprintf("%s:%d: warning: this line is not UTF-8 and was read as Windows-1252; "+
				"if its letters look wrong, name the encoding with --encoding", at.File, at.Line))
		}
	}
	return ""
}
