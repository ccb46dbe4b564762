package edit

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	udiff "github.com/aymanbagabas/go-udiff"
	"github.com/aymanbagabas/go-udiff/lcs"

	"edgewise/engine/internal/source"
	"edgewise/trace"
)

// A Hunk says that the old items from one number up to another have become some new ones.
type Hunk struct{ OldFrom, OldTo, NewFrom, NewTo int }

// Compare finds what differs between two lists of lines or tokens.
func Compare(old, current []string) (hunks []Hunk) {
	numbers := map[string]rune{}
	number := func(items []string) []rune {
		runes := make([]rune, len(items))
		for i, item := range items {
			if numbers[item] == 0 {
				numbers[item] = rune(len(numbers) + 1)
			}
			runes[i] = numbers[item]
		}
		return runes
	}
	same := 0
	for same < min(len(old), len(current)) && old[same] == current[same] {
		same++
	}
	old, current = old[same:], current[same:]
	for len(old) > 0 && len(current) > 0 && old[len(old)-1] == current[len(current)-1] {
		old, current = old[:len(old)-1], current[:len(current)-1]
	}
	if len(old)+len(current) == 0 {
		return nil
	}
	for _, d := range lcs.DiffRunes(number(old), number(current)) {
		hunks = append(hunks, Hunk{same + d.Start, same + d.End, same + d.ReplStart, same + d.ReplEnd})
	}
	return hunks
}

func linesOf(text string) []string { return strings.Split(strings.TrimSuffix(text, "\n"), "\n") }

// Edits says line by line how some texts differ from the old ones of the same names.
func (t Texts) Edits(old Texts) (edits []trace.Edit) {
	for _, name := range slices.Sorted(maps.Keys(t)) {
		before, after := linesOf(old[name]), linesOf(t[name])
		// becomes has the lines that take the place of each old one that changes.
		becomes := map[int][]string{}
		for _, h := range Compare(before, after) {
			noteHunk(becomes, h, before, after[h.NewFrom:h.NewTo])
		}
		for _, i := range slices.Sorted(maps.Keys(becomes)) {
			edits = append(edits, trace.Edit{File: name, Line: i + 1, Old: before[i], New: strings.Join(becomes[i], "\n")})
		}
	}
	return edits
}

// noteHunk pairs old lines with new ones. New lines that replace none hang on a neighbour.
func noteHunk(becomes map[int][]string, h Hunk, before, added []string) {
	switch {
	case h.OldFrom < h.OldTo:
		for i := h.OldFrom; i < h.OldTo; i++ {
			count := min(1, len(added))
			if i == h.OldTo-1 {
				count = len(added)
			}
			becomes[i], added = added[:count], added[count:]
		}
	case h.OldFrom == 0:
		becomes[0] = slices.Concat(added, before[:1])
	default:
		above, changed := becomes[h.OldFrom-1]
		if !changed {
			above = before[h.OldFrom-1 : h.OldFrom]
		}
		becomes[h.OldFrom-1] = slices.Concat(above, added)
	}
}

// Edited returns the texts that some edits touch, as those leave them.
func (t Texts) Edited(edits []trace.Edit) (Texts, error) {
	edited := Texts{}
	lastFirst := func(a, b trace.Edit) int { return b.Line - a.Line }
	for _, e := range slices.SortedStableFunc(slices.Values(edits), lastFirst) {
		text, known := edited.Over(t)[e.File]
		lines := strings.Split(text, "\n")
		if !known || e.Line < 1 || e.Line > len(lines) || lines[e.Line-1] != e.Old {
			return nil, fmt.Errorf("%s:%d is not the line that this mend was made for", e.File, e.Line)
		}
		lines[e.Line-1] = e.New
		if e.New == "" {
			lines = slices.Delete(lines, e.Line-1, e.Line)
		}
		edited[e.File] = strings.Join(lines, "\n")
	}
	return edited, nil
}

// Unified writes the difference between two versions of a file as patch reads it. They may
// be in any encoding.
func Unified(name, old, current string) (string, error) {
	before, after := slices.Collect(strings.Lines(old)), slices.Collect(strings.Lines(current))
	offset := func(line int) int { return len(strings.Join(before[:line], "")) }
	var edits []udiff.Edit
	for _, h := range Compare(before, after) {
		edits = append(edits, udiff.Edit{Start: offset(h.OldFrom), End: offset(h.OldTo), New: strings.Join(after[h.NewFrom:h.NewTo], "")})
	}
	if strings.Contains(name, " ") {
		name += "\t" // which tells patch where the name ends
	}
	return udiff.ToUnified(name, name, old, edits, udiff.DefaultContextLines)
}

// Sentence returns the change's text as a sentence of its own.
func (c Change) Sentence() string {
	first, size := utf8.DecodeRuneInString(c.Text)
	return string(unicode.ToUpper(first)) + strings.TrimSuffix(c.Text[size:], ".") + "."
}

// Mend returns the change as a mend that has not been tried.
func (c Change) Mend(sources *source.Set) trace.Mend {
	return trace.Mend{Text: c.Sentence(), Edits: c.Apply(sources).Edits(TextsOf(sources))}
}
