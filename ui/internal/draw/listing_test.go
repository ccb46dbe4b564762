package draw

import (
	"strings"
	"testing"

	"edgewise/trace"
)

func TestAListingFollowsItsFilesHighlighting(t *testing.T) {
	own := &trace.Highlighting{
		Blocks: []trace.HighlightBlock{{Open: "<<", Close: ">>", Kind: trace.CommentText}, {}},
		Rules: []trace.HighlightRule{
			{Pattern: `(`}, {Pattern: `x*`}, {Pattern: `;.*`, Kind: trace.CommentText}, {Pattern: `\pL+`, Kind: trace.NameText},
		},
	}
	l := NewListing([]trace.File{{Name: "f", Text: "a ; <<\né << b\nc\nd >>\te\n", Highlighting: own}}, "f")
	marks := map[Role]string{Dim: "-", Category: "N", Plain: "."}
	want := []string{"N.----", "N.----", "-", "----.N"}
	for _, i := range []int{2, 0, 3, 1} {
		got := ""
		for _, piece := range l.Line(i) {
			got += strings.Repeat(marks[piece.Role], len([]rune(piece.Text)))
		}
		if got != want[i] {
			t.Errorf("%q is coloured %s, not %s", l.Lines[i], got, want[i])
		}
	}
}
