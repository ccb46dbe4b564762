package ui

import (
	"fmt"
	"maps"
	"slices"
	"sort"
	"strconv"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"edgewise/trace"
	"edgewise/ui/internal/draw"
)

// A ruleList shows the groups, rules and constraints, with how often each has
// passed and failed up to this step or, before the first, in all.
type ruleList struct {
	rec  trace.Recording
	rows []ruleRow
	// passed and failed list the steps, by rule.
	passed, failed map[trace.RuleID][]int32
}

type ruleRow struct {
	trace.Switch
	depth int
}

func (*ruleList) title(*scene) string { return "Rules" }

func (l *ruleList) index(s *scene) {
	if l.rec == s.rec {
		return
	}
	*l = ruleList{rec: s.rec, passed: map[trace.RuleID][]int32{}, failed: map[trace.RuleID][]int32{}}
	for n := 1; n <= s.summary.Steps; n++ {
		switch step := s.rec.Step(n); {
		case step.Failed:
			l.failed[step.Rule] = append(l.failed[step.Rule], int32(n))
		case slices.Contains([]trace.Kind{trace.Add, trace.Pack, trace.LP, trace.Check, trace.Coindex}, step.Kind):
			l.passed[step.Rule] = append(l.passed[step.Rule], int32(n))
		}
	}
	l.arrange(s.rec.Switches())
}

// arrange puts each group's members under it, and then the rest in the order
// of the grammar, so that a row stays where it is when it is switched.
func (l *ruleList) arrange(switches []trace.Switch) {
	byName, listed := map[string]trace.Switch{}, map[string]bool{}
	for _, sw := range switches {
		byName[sw.Name] = sw
	}
	var add func(sw trace.Switch, depth int)
	add = func(sw trace.Switch, depth int) {
		if listed[sw.Name] {
			return
		}
		listed[sw.Name], l.rows = true, append(l.rows, ruleRow{sw, depth})
		for _, member := range sw.Members {
			add(byName[member], depth+1)
		}
	}
	ordered := slices.Clone(switches)
	slices.SortStableFunc(ordered, func(a, b trace.Switch) int {
		if a.Source.File != b.Source.File {
			return strings.Compare(a.Source.File, b.Source.File)
		}
		return a.Source.Line - b.Source.Line
	})
	for _, groups := range []bool{true, false} {
		for _, sw := range ordered {
			if (sw.Kind == "group") == groups {
				add(sw, 0)
			}
		}
	}
}

// cursor is on the rule that the user chose, or else on the step's.
func (l *ruleList) cursor(s *scene) int {
	l.index(s)
	return max(0, slices.IndexFunc(l.rows, func(r ruleRow) bool {
		if s.rule != nil {
			return r.Name == s.rule.Name
		}
		return r.Kind != "group" && slices.Contains(r.Rules, s.step.Rule)
	}))
}

func (l *ruleList) move(s *scene, _ size, delta int) {
	if cursor := l.cursor(s); len(l.rows) > 0 {
		s.rule, s.sourceShift = &l.rows[clamp(cursor+delta, 0, len(l.rows)-1)].Switch, 0
	}
}

func countUpTo(steps map[trace.RuleID][]int32, rules []trace.RuleID, n int) string {
	count := 0
	for _, rule := range rules {
		count += sort.Search(len(steps[rule]), func(i int) bool { return int(steps[rule][i]) > n })
	}
	return strconv.Itoa(count)
}

func (l *ruleList) draw(s *scene, room size) canvas {
	cursor := l.cursor(s)
	if len(l.rows) == 0 {
		return message(room, "The grammar has only lexical entries.")
	}
	first, end := window(cursor, len(l.rows), room.height)
	upTo, c := s.n, canvas{note: "up to this step " + more(first, end, len(l.rows))}
	if s.n == 0 {
		upTo, c.note = s.summary.Steps, "in the whole parse "+more(first, end, len(l.rows))
	}
	countWidth := digits(s.summary.Steps) + 1
	for i, row := range l.rows[first:end] {
		box, name := draw.Text(draw.Good, "[x] "), draw.Text(draw.Plain, row.Name)
		if !row.On {
			box, name = draw.Text(draw.Dim, "[ ] "), name.As(draw.Dim)
		}
		label := s.theme.Respell(draw.Join(draw.Space(2*row.depth), box, name).Add(draw.Dim, " "+row.Text))
		width := room.width - 2*countWidth - 3
		c.addRow(draw.Join(
			pointer(first+i == cursor), label.Window(0, width).Pad(width),
			draw.Textf(draw.Good, "%*s✓", countWidth, countUpTo(l.passed, row.Rules, upTo)),
			draw.Textf(draw.Bad, "%*s✗", countWidth, countUpTo(l.failed, row.Rules, upTo)),
		), func() { s.rule = &row.Switch })
	}
	return c
}

// toggleRule switches the rule or group under the cursor, and parses again.
func (m *model) toggleRule() tea.Cmd {
	cursor := m.rules.cursor(&m.scene)
	if len(m.rules.rows) == 0 {
		return nil
	}
	m.rule = &m.rules.rows[cursor].Switch
	return m.switchRule(m.rule.Name, !m.rule.On)
}

func (m *model) switchRule(name string, on bool) tea.Cmd {
	switches := m.rec.Switches()
	return m.reparse(func(r *Request) {
		changed := map[string]bool{}
		maps.Copy(changed, r.Switches)
		// What was said of a group's members would go before what is said of it now.
		for seen, pending := map[string]bool{}, []string{name}; len(pending) > 0; pending = pending[1:] {
			delete(changed, pending[0])
			if i := slices.IndexFunc(switches, func(s trace.Switch) bool { return s.Name == pending[0] }); i >= 0 && !seen[pending[0]] {
				seen[pending[0]], pending = true, append(pending, switches[i].Members...)
			}
		}
		changed[name] = on
		r.Switches, r.change = changed, fmt.Sprintf("%s %s", name, map[bool]string{true: "on", false: "off"}[on])
	})
}

func switchCommand(name string, on bool) command {
	return command{
		name: name, argument: "NAME", help: "parse again with a rule, constraint or group switched " + name,
		run: func(m *model, argument string) tea.Cmd {
			if argument == "" {
				return m.complain("Name a rule, constraint or group. Press 9 to list them.")
			}
			return m.switchRule(argument, on)
		},
		complete: func(m *model, prefix string) []string {
			if m.rec == nil {
				return nil
			}
			return withPrefix(m.rec.Vocabulary().Rules, prefix)
		},
	}
}

func (m *model) relaxCommand(name string) tea.Cmd {
	if name == "" {
		return m.complain("Name a profile, a constraint or a feature.")
	}
	return m.switchRule(relaxPrefix+name, !m.wanted().Switches[relaxPrefix+name])
}
