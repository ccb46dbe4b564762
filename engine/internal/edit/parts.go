package edit

import (
	"math"
	"slices"
	"strings"

	"edgewise/engine/internal/source"
	"edgewise/internal/lazy"
)

// A Part is one piece of the difference between two versions of a file.
type Part struct {
	// Undo takes it back.
	Undo Splice
	// Old and New are its text, of which one may be empty.
	Old, New string
}

// pieces matches what an edit changes as a whole: a name with its mark, spaces, or one other character.
var pieces = lazy.Regexp(`[?#@]?[\pL\pN\pM_]+(?:-[\pL\pN\pM_]+)*|\s+|.`)

// Parts lists the smallest pieces in which a file differs from its old text: words within the
// lines that have changed, and the other lines whole.
func Parts(old string, f *source.File) (parts []Part) {
	before, after := slices.Collect(strings.Lines(old)), slices.Collect(strings.Lines(f.Text))
	starts := startsOf(after)
	for _, h := range Compare(before, after) {
		// whole takes the lines up to some pair for one part, with all that continues them.
		whole := func(oldTo, newTo int) {
			for _, text := range paragraphs(before[h.OldFrom:oldTo]) {
				parts = append(parts, part(f.Pos(starts[h.NewFrom]), text, ""))
			}
			at := starts[h.NewFrom]
			for _, text := range paragraphs(after[h.NewFrom:newTo]) {
				parts = append(parts, part(f.Pos(at), "", text))
				at += len(text)
			}
		}
		for i := h.OldFrom; i < h.OldTo; i++ {
			if k := likest(before[i], after[h.NewFrom:h.NewTo]); k >= 0 {
				whole(i, h.NewFrom+k)
				parts = append(parts, partsOfLine(before[i], after[h.NewFrom+k], f.Pos(starts[h.NewFrom+k]))...)
				h.OldFrom, h.NewFrom = i+1, h.NewFrom+k+1
			}
		}
		whole(h.OldTo, h.NewTo)
	}
	return slices.DeleteFunc(parts, func(p Part) bool { return strings.TrimSpace(p.Old+p.New) == "" })
}

func part(at source.Pos, old, current string) Part {
	return Part{Splice{at, at + source.Pos(len(current)), old}, old, current}
}

// startsOf gives the offset of each of some texts in a row, and that of their end.
func startsOf(texts []string) []int {
	starts := make([]int, len(texts)+1)
	for i, text := range texts {
		starts[i+1] = starts[i] + len(text)
	}
	return starts
}

// paragraphs joins each line with the indented ones after it.
func paragraphs(lines []string) (texts []string) {
	for _, line := range lines {
		if len(texts) > 0 && strings.ContainsAny(line[:1], " \t") && !strings.Contains(line, "->") {
			texts[len(texts)-1] += line
		} else {
			texts = append(texts, line)
		}
	}
	return texts
}

// mostLookedAt bounds the lines among which one is looked for.
const mostLookedAt = 50

// likest returns the place of the line that has most of an old one's pieces, or -1 if none has half.
func likest(old string, lines []string) int {
	own := pieces.FindAllString(old, -1)
	best, fewest := -1, math.MaxInt
	for i, line := range lines[:min(len(lines), mostLookedAt)] {
		other, changed := pieces.FindAllString(line, -1), 0
		for _, h := range Compare(own, other) {
			changed += h.OldTo - h.OldFrom + h.NewTo - h.NewFrom
		}
		if changed < fewest && 2*changed <= len(own)+len(other) {
			best, fewest = i, changed
		}
	}
	return best
}

func partsOfLine(old, current string, at source.Pos) (parts []Part) {
	before, after := pieces.FindAllString(old, -1), pieces.FindAllString(current, -1)
	starts := startsOf(after)
	for _, h := range Compare(before, after) {
		parts = append(parts, part(at+source.Pos(starts[h.NewFrom]), strings.Join(before[h.OldFrom:h.OldTo], ""), strings.Join(after[h.NewFrom:h.NewTo], "")))
	}
	return parts
}
