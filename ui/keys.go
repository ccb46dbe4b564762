package ui

import (
	"slices"
	"strings"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"edgewise/trace"
	"edgewise/ui/internal/pane"
	"edgewise/ui/internal/scene"
)

// A keyAction is one row of the key table.
type keyAction struct {
	binding key.Binding
	do      func(*model, tea.KeyMsg) tea.Cmd
	// always is true for a key that needs no recording.
	always bool
	// whilePlaying is true for a key that does not pause.
	whilePlaying bool
}

type keyGroup struct {
	title string
	keys  []keyAction
}

// keyGroups is the key table. The help screen and the manual are made from it.
func keyGroups() []keyGroup {
	return []keyGroup{
		{"Move in time", timeKeys()},
		{"Follow an edge", edgeKeys()},
		{"Search and stop", searchKeys()},
		{"Look into structures", structureKeys()},
		{"Diagnose", diagnosisKeys()},
		{"Panes", paneKeys()},
		{"Parse", parseKeys()},
		{"Keep", keepingKeys()},
	}
}

func lookUpKey(msg tea.KeyMsg) (keyAction, bool) {
	for _, group := range keyGroups() {
		for _, k := range group.keys {
			if key.Matches(msg, k.binding) {
				return k, true
			}
		}
	}
	return keyAction{}, false
}

const (
	longStride = 10
	panStride  = 12
)

func timeKeys() []keyAction {
	stepBy := func(stride int) directed {
		return seeking(func(s *scene.Scene, d trace.Direction) { s.StepBy(stride * int(d)) })
	}
	toEnd := seeking(func(s *scene.Scene, d trace.Direction) { s.JumpToRow(int(d) * s.Summary.Steps) })
	return []keyAction{
		both("right l", "left h", "→ ←", "a row forwards, backwards (also l h)", stepBy(1)),
		both("shift+right L", "shift+left H", "L H", "ten rows forwards, backwards", stepBy(longStride)),
		both("G end", "g home", "g G", "go to the start, the end", toEnd),
		single("T", "T", "the next scale: story, attempts, steps", onScene(nextScale)),
		both("n", "N", "n N", "next, previous new edge", seeking((*scene.Scene).SeekEdge)),
		both("f", "F", "f F", "next, previous failure", seeking((*scene.Scene).SeekFailure)),
		single("i", "i", "step into a unification, path by path", revealing(pane.InspectorName, (*scene.Scene).StepInto)),
		always(single("o esc", "o esc", "step out; drop the selection; close a row; cancel a parse", back)),
		single("backspace ctrl+o", "backspace", "return from the last jump", onScene((*scene.Scene).JumpBack)),
		whilePlaying(single("space p", "space", "play or pause", func(m *model) tea.Cmd { return m.player.toggle(m.scene) })),
		whilePlaying(both("+ =", "-", "+ -", "play faster, slower", changeSpeed)),
	}
}

func edgeKeys() []keyAction {
	return []keyAction{
		single("m", "m", "go to the step that made the selected edge", onScene((*scene.Scene).GoToMaker)),
		single("d", "d", "go to one of its daughters", onDesk(func(d *desk) { d.offer(d.scene.Daughters(), 0) })),
		single("u", "u", "go to one of its uses", onDesk(func(d *desk) { d.offer(d.scene.Uses(), d.scene.N) })),
		single("v", "v", "show its next derivation", revealing(pane.TreeName, (*scene.Scene).NextDerivation)),
		both("]", "[", "] [", "next, previous reading", nextReading),
	}
}

func searchKeys() []keyAction {
	findAgain := turning(func(d *desk, direction trace.Direction) { d.scene.FindAgain(d.target(), direction) })
	return []keyAction{
		single("b", "b", "set a breakpoint", asking(breakPrompt)),
		both("c", "C", "c C", "continue to a breakpoint, forwards, backwards", seeking((*scene.Scene).Continue)),
		single("/", "/", "find a step; in the chart, an edge; in the browser, a rule, entry or type", find),
		both(".", ",", ". ,", "next, previous match", findAgain),
		single("&", "&", "filter the steps or, in the chart, the edges", asking(filterPrompt)),
	}
}

func structureKeys() []keyAction {
	return []keyAction{
		single("D", "D", "show only what differs or has changed, or all", onDesk(toggleDetail)),
		single("X", "X", "hide the feature under the inspector's cursor; :unhide shows it again", onDesk(hideFeature)),
		single(`\`, `\`, "find a path in the inspector, at this step and those that follow", asking(pathPrompt)),
		single("*", "*", "hold the edge, or what is under the browser's cursor; on a second, unify the two", onDesk(hold)),
		single("R", "R", "show the features behind a picture, or no longer", onScene(toggleEncoding)),
	}
}

func diagnosisKeys() []keyAction {
	decision := func(m *model, d trace.Direction) tea.Cmd { return decide(m, d == trace.Forward) }
	return []keyAction{
		single("w", "w", "why is there no reading?", typing("why")),
		single("W", "W", "why is there no such phrase, or why did two edges not combine?", asking(whyPrompt)),
		single("!", "!", "this reading is wrong: what lets it through?", markWrong),
		single("M", "M", "preview the mends of an answer; again, apply one and parse again", mend),
		single("Z", "Z", "undo the last mend", undoMend),
		single("O", "O", "where did the value in the inspector come from?", showOrigin),
		single("x", "x", "compare the readings", compare),
		both("y", "Y", "y Y", "accept, reject the discriminant", decision),
		single("U", "U", "take the last such decision back", undecide),
		single("P", "P", "profile the parse by rule", showProfile),
		single("t", "t", "run the suite", typing("test")),
		single("e", "e", "edit the line in view, with $VISUAL or $EDITOR", edit),
	}
}

func paneKeys() []keyAction {
	moveRow := func(m *model, d trace.Direction) tea.Cmd { return m.tellPane(pane.Move{Rows: int(d)}) }
	movePage := func(m *model, d trace.Direction) tea.Cmd {
		return m.tellPane(pane.Move{Rows: int(d) * m.desk.pageRows()})
	}
	pan := turning(func(d *desk, direction trace.Direction) { d.panBy(panStride * int(direction)) })
	enter := func(m *model) tea.Cmd { return m.tellPane(pane.Enter{}) }
	return []keyAction{
		whilePlaying(both("tab", "shift+tab", "tab", "next pane (shift+tab: previous)", turning((*desk).cycle))),
		whilePlaying(tabKeys()),
		whilePlaying(single("z", "z", "zoom the pane to the whole screen, and back", onDesk(func(d *desk) { d.zoomed = !d.zoomed }))),
		both("down j", "up k", "↓ ↑", "move in the pane (also j k)", moveRow),
		both("pgdown ctrl+d", "pgup ctrl+u", "pgdn pgup", "move a page in the pane", movePage),
		both(">", "<", "> <", "scroll the pane sideways", pan),
		single("enter", "enter", "open a row; fold or unfold a path; go to where an edge was made; switch a rule; open a finding", enter),
	}
}

// tabKeys binds the key of each pane.
func tabKeys() keyAction {
	var keys, names []string
	for _, entry := range pane.All() {
		keys = append(keys, entry.Key)
		names = append(names, string(entry.Name))
	}
	label := strings.Replace(strings.Join(keys, " "), "1 2 3 4 5 6 7 8 9", "1-9", 1)
	k := single(strings.Join(keys, " "), label, strings.Join(names, ", "), nil)
	k.do = func(m *model, msg tea.KeyMsg) tea.Cmd {
		m.desk.show(pane.Name(names[slices.Index(keys, msg.String())]))
		return nil
	}
	return k
}

func parseKeys() []keyAction {
	return []keyAction{
		always(single("s", "s", "parse a new sentence", asking(sentencePrompt))),
		single("r", "r", "list the paraphrases of the reading in view; parse the form in view", typing("generate")),
		single("I", "I", "the form or sentence in view is ill-formed: add it to the suite, with a star", star),
		always(single("S", "S", "parse again with the next strategy", nextStrategy)),
		always(single("A", "A", "parse again with the next agenda order", nextOrder)),
		always(single(":", ":", "type a command; tab completes, ↑ ↓ recall", asking(commandPrompt))),
		always(single("?", "?", "help", openHelp)),
		always(single("q", "q", "quit (also ctrl+c)", quit)),
	}
}

func keepingKeys() []keyAction {
	return []keyAction{
		single("B", "B", "set or remove a bookmark", onScene((*scene.Scene).ToggleBookmark)),
		single("a", "a", "add a note to this step", asking(notePrompt)),
		single("'", "'", "list the bookmarks", listBookmarks),
		single("E", "E", "export the reading or edge in view", asking(exportPrompt)),
	}
}
