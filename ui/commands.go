package ui

import (
	"slices"
	"strconv"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"edgewise/internal/prose"
	"edgewise/trace"
	"edgewise/ui/internal/scene"
)

// A command is one row of the command table.
type command struct {
	name, argument, help string
	run                  func(m *model, argument string) tea.Cmd
	// complete, unless nil, lists the words that begin with a prefix.
	complete func(m *model, prefix string) []string
	// always is true for a command that needs no recording.
	always bool
}

// commands is the command table. The help screen and the manual are made from
// it. A name may be cut short, and the first that fits is meant.
func commands() []command {
	return []command{
		{name: "goto", argument: "N | eN", run: goToCommand,
			help: "go to a step, or to where an edge was made; the name can be left out"},
		{name: "break", argument: "[QUERY]", run: withText((*scene.Scene).Break), complete: completeQuery,
			help: "set a breakpoint, or list them"},
		{name: "delete", argument: "[N]", run: withText((*scene.Scene).DeleteBreakpoint),
			help: "delete a breakpoint, or all"},
		{name: "find", argument: "QUERY", run: withTarget((*scene.Scene).Find), complete: completeQuery,
			help: "go to the next match"},
		{name: "filter", argument: "[QUERY]", run: withTarget((*scene.Scene).SetFilter), complete: completeQuery,
			help: "show only matching steps or edges, or all again"},
		{name: "reading", argument: "N", run: withNumber(func(m *model, n int) { showReading(m, n-1) }),
			help: "show a reading"},
		{name: "parse", argument: "SENTENCE", run: parseCommand, complete: completeWord, always: true,
			help: "parse a new sentence"},
		{name: "generate", argument: "[MEANING]", run: generateCommand, always: true,
			help: "generate from a meaning, or from the reading in view"},
		{name: "why", argument: "[NP WORDS | eN eN]", run: whyCommand, complete: completeQuery,
			help: "ask why there is no reading, no such phrase, or why two edges did not combine"},
		{name: "compare", run: bare(compare),
			help: "list what tells the readings apart"},
		{name: "diff", argument: "[N N | eN eN]", run: diffCommand,
			help: "show how two readings or edges differ"},
		{name: "profile", run: bare(showProfile),
			help: "count the work by rule"},
		{name: "test", run: survey(TestSurvey, "test", "Suite", "Running the suite"),
			help: "run the suite, and list what fails and the suspects"},
		{name: "check", run: survey(CheckSurvey, "check", "Check", "Checking the grammar"),
			help: "list the grammar's likely mistakes"},
		{name: "sample", argument: "[RULE]", run: survey(SampleSurvey, "sample", "Sample", "Looking for sentences"),
			help: "list random sentences of the grammar, or through a rule"},
		choice("strategy", "parse again with another strategy", strategiesInView, useStrategy),
		{name: "strategies", run: bare(strategiesCommand),
			help: "set the work of all strategies side by side"},
		choice("order", "parse again with another agenda order", func(m *model) []string { return m.choices.Orders }, useOrder),
		switchCommand(false),
		switchCommand(true),
		{name: "relax", argument: "NAME", run: relaxCommand,
			help: "parse again with a profile, constraint or feature relaxed, or no longer"},
		{name: "note", argument: "TEXT", run: withText(func(s *scene.Scene, text string) { s.Bookmarks.Notes[s.N] = text }),
			help: "give this step a bookmark with a note"},
		{name: "save", argument: "FILE", run: saveCommand,
			help: "save the recording, with its bookmarks; :save! and :export! replace a file"},
		{name: "export", argument: "FORMAT [FILE]", run: exportCommand, complete: completeFormat,
			help: "write the reading or edge in view to a file, or to the clipboard"},
		{name: "speed", argument: "N", run: withNumber(func(m *model, n int) { m.player.setSpeed(m.scene, n) }),
			help: "play at N steps a second"},
		choice("theme", "use colours for a dark or a light terminal", func(*model) []string { return Themes() }, useTheme),
		{name: "ascii", run: bare(toggleASCII), always: true,
			help: "draw with ASCII only, or no longer"},
		{name: "help", run: bare(openHelp), always: true,
			help: "show the help"},
		{name: "hide", argument: "NAME...", run: withText(hideCommand), complete: completeFeature,
			help: "hide features wherever they are"},
		{name: "unhide", argument: "[NAME...]", run: withText(unhideCommand), complete: completeHidden,
			help: "show some hidden features again, or all"},
		{name: "path", argument: "[PATH]", run: pathCommand, complete: completeFeature,
			help: "go to the next path that ends so, as HEAD.CASE; :path - ends the search"},
		choice("scale", "list the story, the attempts or the steps", func(*model) []string { return trace.ScaleNames() }, useScale),
		{name: "browse", argument: "[TEXT]", run: browseCommand, complete: completeWord,
			help: "list the rules, entries and types of the grammar that have a text"},
		{name: "unify", argument: "A B", run: unifyCommand, complete: completeRule,
			help: "unify two things by hand: edges, types, words, named rules or their daughters, as NAME.2"},
		{name: "quit", run: bare(quit), always: true,
			help: "quit"},
	}
}

func commandNames() []string {
	var names []string
	for _, c := range commands() {
		names = append(names, c.name)
	}
	return names
}

func lookUpCommand(name string) (command, bool) {
	for _, c := range commands() {
		if name != "" && strings.HasPrefix(c.name, name) {
			return c, true
		}
	}
	return command{}, false
}

func (m *model) runCommand(line string) tea.Cmd {
	name, argument, _ := strings.Cut(line, " ")
	if name == "" {
		return nil
	}
	if _, err := strconv.Atoi(strings.TrimPrefix(name, "e")); err == nil {
		name, argument = "goto", line
	}
	name, m.replacing = strings.CutSuffix(name, "!")
	c, ok := lookUpCommand(name)
	switch {
	case !ok:
		return m.complain("There is no command %s%s", name, prose.Suggest(name, commandNames()))
	case m.scene.Rec == nil && !c.always:
		return m.complain("Parse a sentence first.")
	}
	return c.run(m, strings.TrimSpace(argument))
}

// bare runs an action that takes no argument.
func bare(action func(*model) tea.Cmd) func(*model, string) tea.Cmd {
	return func(m *model, _ string) tea.Cmd { return action(m) }
}

func withText(do func(*scene.Scene, string)) func(*model, string) tea.Cmd {
	return func(m *model, text string) tea.Cmd {
		do(m.scene, text)
		return nil
	}
}

// withTarget runs a query on the edges if the chart has the focus, and else on the steps.
func withTarget(do func(*scene.Scene, scene.Target, string)) func(*model, string) tea.Cmd {
	return func(m *model, query string) tea.Cmd {
		do(m.scene, m.desk.target(), query)
		return nil
	}
}

func withNumber(do func(*model, int)) func(*model, string) tea.Cmd {
	return func(m *model, argument string) tea.Cmd {
		n, err := strconv.Atoi(argument)
		if err != nil || n < 1 {
			return m.complain("This command takes a number from 1 up.")
		}
		do(m, n)
		return nil
	}
}

// choice makes a command that takes one of some names.
func choice(name, help string, names func(*model) []string, apply func(*model, string) tea.Cmd) command {
	complete := func(m *model, prefix string) []string { return withPrefix(names(m), prefix) }
	run := func(m *model, argument string) tea.Cmd {
		argument = strings.ToLower(argument)
		if slices.Contains(names(m), argument) {
			return apply(m, argument)
		}
		if fitting := complete(m, argument); len(fitting) == 1 {
			return apply(m, fitting[0])
		}
		return m.complain("The %s is one of %s.", name, prose.List(names(m), "and"))
	}
	return command{name: name, argument: "NAME", help: help, always: true, complete: complete, run: run}
}

func switchCommand(on bool) command {
	run := func(m *model, name string) tea.Cmd {
		if name == "" {
			return m.complain("Name a rule, constraint or group. Press 9 to list them.")
		}
		return switchRule(m, name, on)
	}
	return command{
		name: onOrOff(on), argument: "NAME", run: run, complete: completeRule,
		help: "parse again with a rule, constraint or group switched " + onOrOff(on),
	}
}

func goToCommand(m *model, argument string) tea.Cmd {
	s := m.scene
	digits, isEdge := strings.CutPrefix(argument, "e")
	n, err := strconv.Atoi(digits)
	switch {
	case isEdge && err == nil && n >= 1 && n <= s.Summary.Edges:
		s.Jump(s.Rec.Edge(trace.EdgeID(n)).Added)
	case !isEdge && err == nil && n >= 0 && n <= s.Summary.Steps:
		s.Jump(n)
	default:
		s.Complain("Give a step from 0 to %d, or an edge from e1 to e%d.", s.Summary.Steps, s.Summary.Edges)
	}
	return nil
}

func useTheme(m *model, name string) tea.Cmd {
	m.appearance.Theme = name
	m.desk.theme = m.appearance.theme()
	return nil
}

func toggleASCII(m *model) tea.Cmd {
	m.appearance.ASCII = !m.appearance.ASCII
	m.desk.theme = m.appearance.theme()
	return nil
}

func quit(m *model) tea.Cmd {
	if m.saving > 0 {
		return m.complain("A recording is still being saved. Wait for that, or press ctrl+c to quit without it.")
	}
	return tea.Quit
}
