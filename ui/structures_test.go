package ui

import (
	"fmt"
	"strings"
	"testing"
)

// largeGrammar has an entry of some thousands of nodes. It clashes with the rule that
// begins with 'no' at one deep path, and gains one value from the other rule.
func largeGrammar() string {
	var matrix func(depth int) string
	matrix = func(depth int) string {
		if depth == 0 {
			return "x"
		}
		var parts []string
		for _, name := range []string{"A", "B", "C", "D", "E"} {
			parts = append(parts, name+"="+matrix(depth-1))
		}
		return "[" + strings.Join(parts, ", ") + "]"
	}
	return fmt.Sprintf(`S -> 'no' W[E=[D=[C=[B=[A=y]]]]]
S[NEW=z, BIG=?b] -> 'yes' W[BIG=?b]
W%s -> 'w'`, matrix(5))
}

func TestALargeClashShowsOnlyWhatDiffers(t *testing.T) {
	d := open(t, largeGrammar(), "no w", 80, 24).press("/", "clash", "enter", "2").shows("E.D.C.B.A: y (line 1) ≠ x (line 3)", "only what differs")
	d.lacks("▼").press("D").lacks("only what differs").shows("▼", "✗").press("D").shows("only what differs")
	d.press(":hide E", "enter").shows("E.D.C.B.A", "without E")
}

func TestFoldsAndSearchesLastFromStepToStep(t *testing.T) {
	d := open(t, largeGrammar(), "yes w", 100, 40).press("/", "add W", "enter", "2", "z").shows("B […]")
	d.press(`\`, "c.b.a.d.e", "enter").shows("C.B.A.D.E is match 1 of 1")
	d.press("/", "pop W", "enter").shows("E x").press(":path -", "enter").lacks("E x")
	d.press(":hide A B", "enter").lacks("A […]").lacks("B […]").shows("C ").press("left", "right").shows("without A, B")
	d.press(":unhide", "enter").shows("B […]").press(":hide Q", "enter").shows("no feature Q")
}

func TestAnEncodingShowsOnlyOnRequest(t *testing.T) {
	d := launch(t, "turkish-ccg", "kedi uyudu", 160, 50).press("/", "clash", "enter").lacks("offers")
	d.press("R").shows("offers").press("R").lacks("offers")
}
