package pane

import (
	"cmp"
	"slices"
	"sort"

	"edgewise/trace"
	"edgewise/ui/internal/draw"
)

// Rules shows the groups, rules and constraints, with how often each has passed and
// failed up to this step or, before the first, in all.
type Rules struct {
	rec            trace.Recording
	rows           []ruleRow
	passed, failed stepsByRule
}

type ruleRow struct {
	trace.Switch
	depth int
}

const groupKind = "group"

type stepsByRule map[trace.RuleID][]int32

// count counts the steps of some rules up to step n.
func (steps stepsByRule) count(rules []trace.RuleID, n int) int {
	count := 0
	for _, rule := range rules {
		count += sort.Search(len(steps[rule]), func(i int) bool { return int(steps[rule][i]) > n })
	}
	return count
}

// Title implements Pane.
func (*Rules) Title(Context) string { return "Rules" }

// Hints implements Pane.
func (*Rules) Hints(Context) []string {
	return []string{"↑/↓ rule", "enter switch", "←/→ step", "G end", "z zoom", "tab pane"}
}

func (p *Rules) index(rec trace.Recording) {
	if p.rec == rec {
		return
	}
	*p = Rules{rec: rec, rows: arrange(rec.Switches()), passed: stepsByRule{}, failed: stepsByRule{}}
	passing := []trace.Kind{trace.Add, trace.Pack, trace.LP, trace.Check, trace.Coindex}
	for n := 1; n <= rec.Summary().Steps; n++ {
		step := rec.Step(n)
		if step.Failed {
			p.failed[step.Rule] = append(p.failed[step.Rule], int32(n))
		} else if slices.Contains(passing, step.Kind) {
			p.passed[step.Rule] = append(p.passed[step.Rule], int32(n))
		}
	}
}

// arrange puts each group's members under it, and then the rest in the order
// of the grammar, so that a row stays where it is when it is switched.
func arrange(switches []trace.Switch) []ruleRow {
	var rows []ruleRow
	byName, listed := map[string]trace.Switch{}, map[string]bool{}
	for _, sw := range switches {
		byName[sw.Name] = sw
	}
	var add func(sw trace.Switch, depth int)
	add = func(sw trace.Switch, depth int) {
		if listed[sw.Name] {
			return
		}
		listed[sw.Name] = true
		rows = append(rows, ruleRow{sw, depth})
		for _, member := range sw.Members {
			add(byName[member], depth+1)
		}
	}
	ordered := slices.SortedStableFunc(slices.Values(switches), func(a, b trace.Switch) int {
		return compareLines(a.Source, b.Source)
	})
	for _, sw := range ordered {
		if sw.Kind == groupKind {
			add(sw, 0)
		}
	}
	for _, sw := range ordered {
		add(sw, 0)
	}
	return rows
}

func compareLines(a, b trace.Location) int {
	return cmp.Or(cmp.Compare(a.File, b.File), cmp.Compare(a.Line, b.Line))
}

// cursor is on the rule that the user picked, or else on the step's.
func (p *Rules) cursor(c Context) int {
	return max(0, slices.IndexFunc(p.rows, func(r ruleRow) bool {
		if c.Rule != nil {
			return r.Name == c.Rule.Name
		}
		return r.Kind != groupKind && slices.Contains(r.Rules, c.Step.Rule)
	}))
}

// Update implements Pane.
func (p *Rules) Update(c Context, msg Msg) Effect {
	p.index(c.Rec)
	if len(p.rows) == 0 {
		return Effect{}
	}
	switch msg := msg.(type) {
	case Move:
		c.PickRule(&p.rows[clamp(p.cursor(c)+msg.Rows, 0, len(p.rows)-1)].Switch)
	case Enter:
		c.PickRule(&p.rows[p.cursor(c)].Switch)
		if c.Rule.On {
			return Effect{Command: "off " + c.Rule.Name}
		}
		return Effect{Command: "on " + c.Rule.Name}
	}
	return Effect{}
}

// View implements Pane.
func (p *Rules) View(c Context) Canvas {
	p.index(c.Rec)
	if len(p.rows) == 0 {
		return message(c, "The grammar has only lexical entries.")
	}
	cursor := p.cursor(c)
	first, end := window(cursor, len(p.rows), c.Height)
	upTo, scope := c.N, "up to this step "
	if c.N == 0 {
		upTo, scope = c.Summary.Steps, "in the whole parse "
	}
	out := Canvas{Note: scope + more(first, end, len(p.rows))}
	countWidth := digits(c.Summary.Steps) + 1
	for i, row := range p.rows[first:end] {
		out.addRow(draw.Join(
			pointer(first+i == cursor),
			c.Theme.Respell(row.label()).Fit(c.Width-2*countWidth-3),
			draw.Textf(draw.Good, "%*d✓", countWidth, p.passed.count(row.Rules, upTo)),
			draw.Textf(draw.Bad, "%*d✗", countWidth, p.failed.count(row.Rules, upTo)),
		), func() { c.PickRule(&row.Switch) })
	}
	return out
}

func (r ruleRow) label() draw.Line {
	name := draw.Text(draw.Good, "[x] ").Add(draw.Plain, r.Name)
	if !r.On {
		name = draw.Text(draw.Dim, "[ ] "+r.Name)
	}
	return draw.Join(draw.Space(2*r.depth), name).Add(draw.Dim, " "+r.Text)
}
