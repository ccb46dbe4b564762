package ui

import (
	"slices"
	"strings"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"edgewise/trace"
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

// single binds keys, separated by spaces, to one action.
func single(keys, label, help string, do func(*model) tea.Cmd) keyAction {
	return keyAction{
		binding: key.NewBinding(key.WithKeys(keyNames(keys)...), key.WithHelp(label, help)),
		do:      func(m *model, _ tea.KeyMsg) tea.Cmd { return do(m) },
	}
}

// both binds keys to the two directions of one action.
func both(forward, backward, label, help string, do func(*model, trace.Direction) tea.Cmd) keyAction {
	k := single(forward+" "+backward, label, help, nil)
	k.do = func(m *model, msg tea.KeyMsg) tea.Cmd {
		if slices.Contains(keyNames(forward), msg.String()) {
			return do(m, trace.Forward)
		}
		return do(m, trace.Backward)
	}
	return k
}

func keyNames(keys string) []string {
	names := strings.Fields(keys)
	if i := slices.Index(names, "space"); i >= 0 {
		names[i] = " "
	}
	return names
}

func always(k keyAction) keyAction {
	k.always = true
	return k
}

func whilePlaying(k keyAction) keyAction {
	k.whilePlaying = true
	return k
}

func asking(kind *promptKind) func(*model) tea.Cmd {
	return func(m *model) tea.Cmd { return m.ask(kind) }
}

const (
	longStride = 10
	panStride  = 12
)

// keyGroups is the key table. The help screen and the manual are made from it.
func keyGroups() []keyGroup {
	return []keyGroup{
		{"Move in time", timeKeys()},
		{"Follow an edge", edgeKeys()},
		{"Search and stop", searchKeys()},
		{"Diagnose", diagnosisKeys()},
		{"Panes", paneKeys()},
		{"Parse", parseKeys()},
		{"Keep", keepingKeys()},
	}
}

func timeKeys() []keyAction {
	return []keyAction{
		both("right l", "left h", "→ ←", "step forwards, backwards (also l h)",
			func(m *model, d trace.Direction) tea.Cmd { return m.stepBy(int(d)) }),
		both("shift+right L", "shift+left H", "L H", "ten steps forwards, backwards",
			func(m *model, d trace.Direction) tea.Cmd { return m.stepBy(longStride * int(d)) }),
		both("G end", "g home", "g G", "go to the start, the end",
			func(m *model, d trace.Direction) tea.Cmd { return m.jump(int(d) * m.summary.Steps) }),
		both("n", "N", "n N", "next, previous new edge", (*model).seekEdge),
		both("f", "F", "f F", "next, previous failure", (*model).seekFailure),
		single("i", "i", "step into a unification, path by path", (*model).stepInto),
		always(single("o esc", "o esc", "step out; drop the selection; cancel a parse", (*model).back)),
		single("backspace ctrl+o", "backspace", "return from the last jump", (*model).jumpBack),
		whilePlaying(single("space p", "space", "play or pause", (*model).togglePlay)),
		whilePlaying(both("+ =", "-", "+ -", "play faster, slower", func(m *model, d trace.Direction) tea.Cmd {
			if d == trace.Forward {
				return m.setSpeed(2 * m.player.speed)
			}
			return m.setSpeed(m.player.speed / 2)
		})),
	}
}

func edgeKeys() []keyAction {
	return []keyAction{
		single("m", "m", "go to the step that made the selected edge", (*model).goToMaker),
		single("d", "d", "go to one of its daughters", (*model).listDaughters),
		single("u", "u", "go to one of its uses", (*model).listUses),
		single("v", "v", "show its next derivation", (*model).nextDerivation),
		both("]", "[", "] [", "next, previous reading",
			func(m *model, d trace.Direction) tea.Cmd { return m.showReading(m.reading + int(d)) }),
	}
}

func searchKeys() []keyAction {
	return []keyAction{
		single("b", "b", "set a breakpoint", asking(breakPrompt)),
		both("c", "C", "c C", "continue to a breakpoint, forwards, backwards", (*model).resume),
		single("/", "/", "find a step or, in the chart, an edge", asking(findPrompt)),
		both(".", ",", ". ,", "next, previous match", (*model).findAgain),
		single("&", "&", "filter the steps or, in the chart, the edges", asking(filterPrompt)),
	}
}

func diagnosisKeys() []keyAction {
	return []keyAction{
		single("w", "w", "why is there no reading?", func(m *model) tea.Cmd { return m.whyCommand("") }),
		single("W", "W", "why is there no such phrase, or why did two edges not combine?", asking(whyPrompt)),
		single("O", "O", "where did the value in the inspector come from?", (*model).showOrigin),
		single("x", "x", "compare the readings", (*model).compare),
		both("y", "Y", "y Y", "accept, reject the discriminant", func(m *model, d trace.Direction) tea.Cmd { return m.decide(d == trace.Forward) }),
		single("U", "U", "take the last such decision back", (*model).undecide),
		single("P", "P", "profile the parse by rule", (*model).showProfile),
		single("t", "t", "run the suite", func(m *model) tea.Cmd { return m.runCommand("test") }),
		single("e", "e", "edit the line in view, with $EDITOR", (*model).edit),
	}
}

func paneKeys() []keyAction {
	number := single("1 2 3 4 5 6 7 8 9 0", "1-9 0", "steps, inspector, chart, table, agenda, tree, readings, source, rules, report", nil)
	number.do = func(m *model, msg tea.KeyMsg) tea.Cmd { return m.show(paneID(msg.Runes[0]-'1'+10) % paneCount) }
	return []keyAction{
		whilePlaying(both("tab", "shift+tab", "tab", "next pane (shift+tab: previous)",
			func(m *model, d trace.Direction) tea.Cmd {
				count := paneCount
				if m.report == nil {
					count--
				}
				return m.show((m.focus + paneID(d) + count) % count)
			})),
		whilePlaying(number),
		whilePlaying(single("z", "z", "zoom the pane to the whole screen, and back", (*model).toggleZoom)),
		both("down j", "up k", "↓ ↑", "move in the pane (also j k)",
			func(m *model, d trace.Direction) tea.Cmd { return m.moveInPane(int(d), false) }),
		both("pgdown ctrl+d", "pgup ctrl+u", "pgdn pgup", "move a page in the pane",
			func(m *model, d trace.Direction) tea.Cmd { return m.moveInPane(int(d), true) }),
		both(">", "<", "> <", "scroll the pane sideways", func(m *model, d trace.Direction) tea.Cmd { return m.panBy(panStride * int(d)) }),
		single("enter", "enter", "fold or unfold a path; go to where an edge was made; switch a rule; open a finding", (*model).activate),
	}
}

func keepingKeys() []keyAction {
	return []keyAction{
		single("B", "B", "set or remove a bookmark", (*model).toggleBookmark),
		single("a", "a", "add a note to this step", asking(notePrompt)),
		single("'", "'", "list the bookmarks", (*model).listBookmarks),
		single("E", "E", "export the reading or edge in view", asking(exportPrompt)),
	}
}

func parseKeys() []keyAction {
	return []keyAction{
		always(single("s", "s", "parse a new sentence", asking(sentencePrompt))),
		single("r", "r", "generate from the reading in view; parse the form in view", func(m *model) tea.Cmd { return m.generateCommand("") }),
		always(single("S", "S", "parse again with the next strategy", (*model).nextStrategy)),
		always(single("A", "A", "parse again with the next agenda order", (*model).nextOrder)),
		always(single(":", ":", "type a command; tab completes, ↑ ↓ recall", asking(commandPrompt))),
		always(single("?", "?", "help", (*model).openHelp)),
		always(single("q", "q", "quit (also ctrl+c)", func(*model) tea.Cmd { return tea.Quit })),
	}
}
