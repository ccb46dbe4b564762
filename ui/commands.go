package ui

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"edgewise/internal/prose"
	"edgewise/trace"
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
		{name: "goto", argument: "N | eN", help: "go to a step, or to where an edge was made; the name can be left out", run: (*model).goToCommand},
		{name: "break", argument: "[QUERY]", help: "set a breakpoint, or list them", run: (*model).breakCommand, complete: completeQuery},
		{name: "delete", argument: "[N]", help: "delete a breakpoint, or all", run: (*model).deleteCommand},
		{name: "find", argument: "QUERY", help: "go to the next match", run: (*model).findCommand, complete: completeQuery},
		{name: "filter", argument: "[QUERY]", help: "show only matching steps or edges, or all again", run: (*model).filterCommand, complete: completeQuery},
		{name: "reading", argument: "N", help: "show a reading", run: numbered(func(m *model, n int) tea.Cmd { return m.showReading(n - 1) })},
		{name: "parse", argument: "SENTENCE", help: "parse a new sentence", run: (*model).parseCommand, complete: completeWord, always: true},
		{name: "generate", argument: "[MEANING]", help: "generate from a meaning, or from the reading in view", run: (*model).generateCommand, always: true},
		{name: "why", argument: "[NP WORDS | eN eN]", help: "ask why there is no reading, no such phrase, or why two edges did not combine", run: (*model).whyCommand, complete: completeQuery},
		{name: "compare", help: "list what tells the readings apart", run: func(m *model, _ string) tea.Cmd { return m.compare() }},
		{name: "diff", argument: "[N N | eN eN]", help: "show how two readings or edges differ", run: (*model).diffCommand},
		{name: "profile", help: "count the work by rule", run: func(m *model, _ string) tea.Cmd { return m.showProfile() }},
		{name: "test", help: "run the suite, and list what fails and the suspects", run: surveyCommand(TestSurvey, "Suite", "Running the suite")},
		{name: "check", help: "list the grammar's likely mistakes", run: surveyCommand(CheckSurvey, "Check", "Checking the grammar")},
		{name: "sample", argument: "[RULE]", help: "list random sentences of the grammar, or through a rule", run: surveyCommand(SampleSurvey, "Sample", "Looking for sentences")},
		choice("strategy", "parse again with another strategy",
			func(m *model) []string { return m.choices.Strategies }, (*model).useStrategy),
		{name: "strategies", help: "set the work of all strategies side by side", run: (*model).strategiesCommand},
		choice("order", "parse again with another agenda order",
			func(m *model) []string { return m.choices.Orders }, (*model).useOrder),
		switchCommand("off", false),
		switchCommand("on", true),
		{name: "relax", argument: "NAME", help: "parse again with a profile, constraint or feature relaxed, or no longer", run: (*model).relaxCommand},
		{name: "note", argument: "TEXT", help: "give this step a bookmark with a note", run: (*model).noteCommand},
		{name: "save", argument: "FILE", help: "save the recording, with its bookmarks; :save! and :export! replace a file", run: (*model).saveCommand},
		{name: "export", argument: "FORMAT [FILE]", help: "write the reading or edge in view to a file, or to the clipboard", run: (*model).exportCommand,
			complete: func(_ *model, prefix string) []string { return withPrefix(Formats(), prefix) }},
		{name: "speed", argument: "N", help: "play at N steps a second", run: numbered((*model).setSpeed)},
		choice("theme", "use colours for a dark or a light terminal",
			func(*model) []string { return Themes() },
			func(m *model, name string) tea.Cmd { return m.restyle(Appearance{name, m.appearance.ASCII}) }),
		{name: "ascii", help: "draw with ASCII only, or no longer", always: true,
			run: func(m *model, _ string) tea.Cmd {
				return m.restyle(Appearance{m.appearance.Theme, !m.appearance.ASCII})
			}},
		{name: "help", help: "show the help", always: true, run: func(m *model, _ string) tea.Cmd { return m.openHelp() }},
		{name: "quit", help: "quit", always: true, run: func(*model, string) tea.Cmd { return tea.Quit }},
	}
}

func commandNames() []string {
	var names []string
	for _, c := range commands() {
		names = append(names, c.name)
	}
	return names
}

func withPrefix(names []string, prefix string) []string {
	var fitting []string
	for _, name := range names {
		if strings.HasPrefix(name, prefix) {
			fitting = append(fitting, name)
		}
	}
	return fitting
}

func lookUpCommand(name string) (command, bool) {
	all := commands()
	if i := slices.IndexFunc(all, func(c command) bool { return strings.HasPrefix(c.name, name) }); i >= 0 && name != "" {
		return all[i], true
	}
	return command{}, false
}

// choice makes a command that takes one of some names.
func choice(name, help string, names func(*model) []string, apply func(*model, string) tea.Cmd) command {
	complete := func(m *model, prefix string) []string { return withPrefix(names(m), prefix) }
	return command{
		name: name, argument: "NAME", help: help, always: true, complete: complete,
		run: func(m *model, argument string) tea.Cmd {
			if fitting := complete(m, strings.ToLower(argument)); len(fitting) == 1 {
				return apply(m, fitting[0])
			}
			return m.complain("The %s is one of %s.", name, prose.List(names(m), "and"))
		},
	}
}

func numbered(run func(*model, int) tea.Cmd) func(*model, string) tea.Cmd {
	return func(m *model, argument string) tea.Cmd {
		n, err := strconv.Atoi(argument)
		if err != nil || n < 1 {
			return m.complain("This command takes a number from 1 up.")
		}
		return run(m, n)
	}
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
	case m.rec == nil && !c.always:
		return m.complain("Parse a sentence first.")
	}
	return c.run(m, strings.TrimSpace(argument))
}

func (m *model) goToCommand(argument string) tea.Cmd {
	digits, isEdge := strings.CutPrefix(argument, "e")
	n, err := strconv.Atoi(digits)
	switch {
	case isEdge && err == nil && n >= 1 && n <= m.summary.Edges:
		return m.jump(m.rec.Edge(trace.EdgeID(n)).Added)
	case !isEdge && err == nil && n >= 0 && n <= m.summary.Steps:
		return m.jump(n)
	}
	return m.complain("Give a step from 0 to %d, or an edge from e1 to e%d.", m.summary.Steps, m.summary.Edges)
}

// query reads a query, and complains if it cannot.
func (m *model) query(text string) *trace.Query {
	q, err := trace.ParseQuery(text, m.rec.Vocabulary())
	if err != nil {
		m.complain("%v", err)
	}
	return q
}

func (m *model) breakCommand(argument string) tea.Cmd {
	if argument == "" {
		return m.say("%s", m.listBreakpoints())
	}
	q := m.query(argument)
	if q == nil {
		return nil
	}
	m.breakpoints = append(m.breakpoints, breakpoint{q, q.On(m.rec)})
	return m.say("Breakpoint %d, %s, matches %s. Press c to continue to it, or C to go backwards.",
		len(m.breakpoints), q, prose.Count(len(m.newStepFilter(q).matches), "step"))
}

func (m *model) listBreakpoints() string {
	if len(m.breakpoints) == 0 {
		return "No breakpoint is set."
	}
	var list []string
	for i, b := range m.breakpoints {
		list = append(list, fmt.Sprintf("%d: %s", i+1, b.query))
	}
	return "Breakpoints " + strings.Join(list, "; ") + "."
}

func (m *model) deleteCommand(argument string) tea.Cmd {
	switch n, err := strconv.Atoi(argument); {
	case argument == "":
		m.breakpoints = nil
	case err != nil || n < 1 || n > len(m.breakpoints):
		return m.complain("There is no breakpoint %s. %s", argument, m.listBreakpoints())
	default:
		m.breakpoints = slices.Delete(m.breakpoints, n-1, n)
	}
	return m.say("%s", m.listBreakpoints())
}

func (m *model) findCommand(argument string) tea.Cmd {
	if argument != "" {
		q := m.query(argument)
		if q == nil {
			return nil
		}
		m.search = q
	}
	return m.findAgain(trace.Forward)
}

func (m *model) filterCommand(argument string) tea.Cmd {
	target, build, noun := &m.stepFilter, m.newStepFilter, "step"
	if m.inChart() {
		target, build, noun = &m.chartFilter, m.newChartFilter, "edge"
	}
	if argument == "" {
		*target = nil
		return m.say("All %ss are shown.", noun)
	}
	q := m.query(argument)
	if q == nil {
		return nil
	}
	*target = build(q)
	return m.say("The filter lets %s of this parse through. An empty filter shows all again.", prose.Count(len((*target).matches), noun))
}

func (m *model) parseCommand(sentence string) tea.Cmd {
	if sentence == "" {
		return nil
	}
	return m.reparse(func(r *Request) { r.Sentence, r.Generate, r.own = sentence, false, nil })
}

// generateCommand goes from the reading in view to its forms, and from a form
// back to its parse.
func (m *model) generateCommand(goal string) tea.Cmd {
	if goal == "" && m.rec != nil {
		reading, _ := m.readingAt(max(0, m.reading))
		if goal = reading.Goal; reading.Form != nil {
			return m.parseCommand(reading.Form.Join(""))
		}
	}
	if goal == "" {
		return m.complain("There is no reading with a predicate-argument structure to generate from.")
	}
	return m.reparse(func(r *Request) { r.Sentence, r.Generate = goal, true })
}

func (m *model) restyle(a Appearance) tea.Cmd {
	m.appearance, m.theme = a, a.theme()
	return nil
}
