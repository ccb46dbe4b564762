package edit

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"edgewise/engine/internal/source"
	"edgewise/internal/prose"
)

// A Splice puts text in the place of what stands between two places of one file.
type Splice struct {
	From, To source.Pos
	Text     string
}

// A Change is some splices that belong together, and do not overlap.
type Change struct {
	// Text says what to do, as in "on line 2, change DET to Det".
	Text    string
	Splices []Splice
}

func inOrder(splices []Splice) []Splice {
	return slices.SortedStableFunc(slices.Values(splices), func(a, b Splice) int {
		return cmp.Or(cmp.Compare(a.From, b.From), cmp.Compare(a.To, b.To))
	})
}

// endOfLine returns the place of the line end after the statement, past any comment.
func (s *Statement) endOfLine() source.Pos {
	return s.End() + source.Pos(len(s.file.LineAt(offsetIn(s.file, s.End()))))
}

// AddAfter puts a new statement on a line of its own below this one.
func (s *Statement) AddAfter(text string) Splice {
	indent, _ := indentAt(s.file, s.Pos())
	return Splice{s.endOfLine(), s.endOfLine(), "\n" + indent + text}
}

// Remove takes the statement's lines out.
func (s *Statement) Remove() Splice {
	indent, _ := indentAt(s.file, s.Pos())
	end := min(s.endOfLine()+1, s.file.Pos(len(s.file.Text)))
	return Splice{s.Pos() - source.Pos(len(indent)), end, ""}
}

// longestExcerpt bounds what a change's text quotes of a statement.
const longestExcerpt = 160

// Brief puts some text of a grammar on one line, for a sentence about it.
func Brief(text string) string {
	return prose.Shorten(strings.Join(strings.Fields(text), " "), longestExcerpt)
}

// On makes a change whose text begins with the line of its first splice.
func (x *Index) On(what string, splices ...Splice) Change {
	return Change{"on " + x.Line(splices[0].From) + ", " + what, splices}
}

// Replacing makes the change that puts other text in the place of a run.
func (x *Index) Replacing(r Run, text string) Change {
	return x.On("change "+Brief(r.Text())+" to "+Brief(text), r.Replace(text))
}

// Adding makes the change that adds a statement below another.
func (x *Index) Adding(text string, below *Statement) Change {
	return Change{"after " + x.Line(below.End()) + ", add " + Brief(text), []Splice{below.AddAfter(text)}}
}

// Texts has the text of some of the user's files, by name.
type Texts map[string]string

// TextsOf returns the files of a grammar as they are.
func TextsOf(sources *source.Set) Texts {
	texts := Texts{}
	for _, f := range sources.Files {
		if !f.BuiltIn {
			texts[f.Name] = f.Text
		}
	}
	return texts
}

// A cut is a splice in a file of the user's, by offsets.
type cut struct {
	file     *source.File
	from, to int
	text     string
}

func locate(sources *source.Set, s Splice) cut {
	file, from, to, text := sources.InOwn(s.From, s.To, s.Text)
	return cut{file, from, to, text}
}

// Apply returns the files that the change touches, as it leaves them. A splice that
// overlaps a later one is left out.
func (c Change) Apply(sources *source.Set) Texts {
	texts := Texts{}
	var cuts []cut
	for _, s := range slices.Compact(inOrder(c.Splices)) {
		cuts = append(cuts, locate(sources, s))
	}
	// The parts of a grammar in a script need not stand in their order.
	slices.SortStableFunc(cuts, func(a, b cut) int { return cmp.Compare(a.file.Pos(a.from), b.file.Pos(b.from)) })
	// pieces has the end of each file's new text, backwards, and kept how much of the old is before that.
	pieces, kept := map[*source.File][]string{}, map[*source.File]int{}
	var done source.Pos
	for _, cut := range slices.Backward(cuts) {
		if done != 0 && cut.file.Pos(cut.to) > done {
			continue
		}
		done = cut.file.Pos(cut.from)
		if pieces[cut.file] == nil {
			kept[cut.file] = len(cut.file.Text)
		}
		pieces[cut.file] = append(pieces[cut.file], cut.file.Text[cut.to:kept[cut.file]], cut.text)
		kept[cut.file] = cut.from
	}
	for file, end := range pieces {
		slices.Reverse(end)
		texts[file.Name] = file.Text[:kept[file]] + strings.Join(end, "")
	}
	return texts
}

// Over returns these texts, and those of the others that they do not replace.
func (t Texts) Over(others Texts) Texts {
	all := Texts{}
	maps.Copy(all, others)
	maps.Copy(all, t)
	return all
}
