package ui

import (
	"slices"
	"sort"
	"strconv"

	tea "github.com/charmbracelet/bubbletea"

	"edgewise/trace"
)

// mostJumps bounds the steps that can be returned to.
const mostJumps = 200

// jump goes to a step, and remembers where from.
func (m *model) jump(n int) tea.Cmd {
	if n != m.n {
		m.jumps = append(m.jumps[max(0, len(m.jumps)-mostJumps):], m.n)
	}
	m.goTo(n)
	return nil
}

func (m *model) jumpBack() tea.Cmd {
	if len(m.jumps) == 0 {
		return m.say("There is no jump to return from.")
	}
	m.goTo(m.jumps[len(m.jumps)-1])
	m.jumps = m.jumps[:len(m.jumps)-1]
	return nil
}

// stepBy moves by moves inside a unification, and else by steps.
func (m *model) stepBy(delta int) tea.Cmd {
	if m.move == none {
		m.stepOver(delta)
	} else {
		m.move, m.row, m.sourceShift = clamp(m.move+delta, 0, len(m.unification.Moves)-1), none, 0
	}
	return nil
}

// stepOver moves by the steps that the filter lets through.
func (s *scene) stepOver(delta int) {
	if s.stepFilter == nil {
		s.goTo(s.n + delta)
		return
	}
	matches := s.stepFilter.matches
	at, exact := slices.BinarySearch(matches, s.n)
	if !exact && delta > 0 {
		at--
	}
	switch at += delta; {
	case at < 0:
		s.goTo(0)
	case len(matches) > 0:
		if to := matches[min(at, len(matches)-1)]; (to-s.n)*delta > 0 {
			s.goTo(to)
		}
	}
}

func side(direction trace.Direction) string {
	if direction == trace.Forward {
		return "after"
	}
	return "before"
}

func (m *model) seek(what string, direction trace.Direction, matches func(trace.Step) bool) tea.Cmd {
	n := trace.Seek(m.rec, m.n, direction, func(n int) bool { return matches(m.rec.Step(n)) })
	if n == 0 {
		return m.say("There is no %s %s this step.", what, side(direction))
	}
	return m.jump(n)
}

func (m *model) seekEdge(direction trace.Direction) tea.Cmd {
	return m.seek("new edge", direction, func(s trace.Step) bool { return s.Kind == trace.Add })
}

func (m *model) seekFailure(direction trace.Direction) tea.Cmd {
	if m.move == none {
		return m.seek("failure", direction, func(s trace.Step) bool { return s.Failed })
	}
	moves := m.unification.Moves
	for i := m.move + int(direction); i >= 0 && i < len(moves); i += int(direction) {
		if moves[i].Kind == trace.Clash {
			return m.stepBy(i - m.move)
		}
	}
	return m.say("There is no clash %s this path. Press o to step out.", side(direction))
}

// resume continues to a breakpoint, or to the end of the recording.
func (m *model) resume(direction trace.Direction) tea.Cmd {
	end, name := m.summary.Steps, "end"
	if direction == trace.Backward {
		end, name = 0, "start"
	}
	if len(m.breakpoints) == 0 {
		m.jump(end)
		return m.say("This is the %s, as no breakpoint is set. Press b to set one, or f and F to find failures.", name)
	}
	if n := trace.Seek(m.rec, m.n, direction, func(n int) bool { return m.breakpointAt(n) != 0 }); n != 0 {
		return m.jump(n)
	}
	m.jump(end)
	return m.say("This is the %s: no step on the way matched a breakpoint.", name)
}

// findAgain searches the chart if that has the focus, and else the steps. It
// goes on from the other end if it must.
func (m *model) findAgain(direction trace.Direction) tea.Cmd {
	if m.search == nil {
		return m.say("Nothing has been searched for yet. Press / to search.")
	}
	matcher := m.search.On(m.rec)
	from, last, matches := m.n, m.summary.Steps, matcher.Step
	if m.inChart() {
		from, last = int(m.edge), trace.EdgesAt(m.rec, m.n)
		matches = func(id int) bool { return matcher.Edge(trace.EdgeID(id)) }
	}
	for n, tried := from, 0; tried < last; tried++ {
		if n += int(direction); n > last {
			n = 1
		} else if n < 1 {
			n = last
		}
		switch {
		case !matches(n):
			continue
		case m.inChart():
			m.pick(trace.EdgeID(n))
		default:
			m.jump(n)
		}
		if (n-from)*int(direction) <= 0 {
			m.say("The search went on from the other end.")
		}
		return nil
	}
	if m.inChart() {
		return m.say("No edge that the chart has at this step matches %s.", m.search)
	}
	return m.say("No step matches %s.", m.search)
}

func (m *model) inChart() bool { return m.focus == chartPane || m.focus == tablePane }

// stepInto opens this step's unification, or the one that it proposes.
func (m *model) stepInto() tea.Cmd {
	n := m.n
	if n > 0 && n < m.summary.Steps && m.step.Kind == trace.Propose && m.rec.Step(n+1).Kind == trace.Unify {
		m.goTo(n + 1)
	}
	if m.unification == nil || len(m.unification.Moves) == 0 {
		return m.say("This step unifies nothing. Try /unify to find one that does.")
	}
	m.goTo(m.n)
	m.move = 0
	m.reveal(inspectorPane)
	return nil
}

// back undoes the innermost thing that can be undone.
func (m *model) back() tea.Cmd {
	switch {
	case m.job != nil:
		m.cancelJob()
	case m.rec == nil:
	case m.move != none || m.picked:
		m.goTo(m.n)
	default:
		m.zoomed = false
	}
	return nil
}

const noEdge = "No edge is selected. Step to one, or pick one in the chart."

func (m *model) goToMaker() tea.Cmd {
	id := m.currentEdge()
	if id == 0 {
		return m.say(noEdge)
	}
	return m.jump(m.rec.Edge(id).Added)
}

func (m *model) listDaughters() tea.Cmd {
	node := m.currentNode()
	if node == nil || node.Edge == 0 {
		return m.say(noEdge)
	}
	title, edges := "Daughters of "+node.Edge.String(), []trace.EdgeID{}
	for _, child := range node.Children {
		edges = append(edges, child.Edge)
	}
	if !m.picked && m.step.Left != 0 && m.step.Edge == 0 && m.step.Right != 0 {
		title, edges = "Edges of this step", []trace.EdgeID{m.step.Left, m.step.Right}
	}
	var steps []int
	for _, id := range edges {
		if id != 0 {
			steps = append(steps, m.rec.Edge(id).Added)
		}
	}
	return m.offerLinks(title, steps, node.Edge.String()+" has no edges as daughters.")
}

// listUses lists what came of each attempt to use the edge, in the whole parse.
func (m *model) listUses() tea.Cmd {
	id := m.currentEdge()
	if id == 0 {
		return m.say(noEdge)
	}
	var steps []int
	for n := m.rec.Edge(id).Added + 1; n <= m.summary.Steps; n++ {
		s := m.rec.Step(n)
		outcome := s.Failed || s.Kind == trace.Add || s.Kind == trace.Pack
		if outcome && (s.Left == id || s.Right == id) || s.Kind == trace.Result && s.Edge == id {
			steps = append(steps, n)
		}
	}
	m.offerLinks("Uses of "+id.String(), steps, "Nothing ever uses "+id.String()+".")
	if m.links != nil {
		m.links.cursor = min(sort.SearchInts(steps, m.n), len(steps)-1)
	}
	return nil
}

func (m *model) nextDerivation() tea.Cmd {
	id := m.currentEdge()
	if id == 0 {
		return m.say(noEdge)
	}
	m.currentTree() // settles which derivation is in view
	next, count := m.derivation+1, len(trace.DerivationsAt(m.rec, id, m.n))
	if count == 1 {
		return m.say("%v has just one derivation at this step.", id)
	}
	m.pick(id)
	m.derivation = next % count
	m.reveal(treePane)
	return nil
}

func (m *model) showReading(i int) tea.Cmd {
	switch from := m.n; {
	case m.summary.Count.Zero():
		return m.say("%s", noReading(m.summary))
	case i >= listedReadings(&m.scene) && m.summary.Count.String() != strconv.Itoa(listedReadings(&m.scene)):
		return m.say("Only the first %d readings can be shown.", listedReadings(&m.scene))
	case !m.pickReading(max(i, 0)):
		return m.say("The sentence has only %s.", m.summary.Count.Readings())
	case m.n != from:
		m.jumps = append(m.jumps, from)
	}
	if m.focus != readingsPane {
		m.reveal(treePane)
	}
	return nil
}
