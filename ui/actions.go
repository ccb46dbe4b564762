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

// An action is what a key does, and a directed one what a pair of keys does.
type (
	action   = func(*model) tea.Cmd
	directed = func(*model, trace.Direction) tea.Cmd
)

// single binds keys, separated by spaces, to one action.
func single(keys, label, help string, do action) keyAction {
	return keyAction{
		binding: key.NewBinding(key.WithKeys(keyNames(keys)...), key.WithHelp(label, help)),
		do:      func(m *model, _ tea.KeyMsg) tea.Cmd { return do(m) },
	}
}

// both binds keys to the two directions of one action.
func both(forward, backward, label, help string, do directed) keyAction {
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

// These make actions of what concerns only the scene, or only the desk.

func onScene(do func(*scene.Scene)) action { return onDesk(func(d *desk) { do(d.scene) }) }

func onDesk(do func(*desk)) action {
	return func(m *model) tea.Cmd {
		do(m.desk)
		return nil
	}
}

func seeking(do func(*scene.Scene, trace.Direction)) directed {
	return turning(func(d *desk, direction trace.Direction) { do(d.scene, direction) })
}

func turning(do func(*desk, trace.Direction)) directed {
	return func(m *model, direction trace.Direction) tea.Cmd {
		do(m.desk, direction)
		return nil
	}
}

// revealing brings a pane forward if a change to the scene succeeds.
func revealing(name pane.Name, change func(*scene.Scene) bool) action {
	return onDesk(func(d *desk) {
		if change(d.scene) {
			d.reveal(name)
		}
	})
}

// typing makes the action that runs a command.
func typing(line string) action { return func(m *model) tea.Cmd { return m.runCommand(line) } }

// back undoes the innermost thing that can be undone.
func back(m *model) tea.Cmd {
	s := m.scene
	switch {
	case m.job != nil && !m.job.quiet:
		m.job.cancel()
		m.job = nil
		s.Say("That is cancelled.")
	case s.Rec == nil:
	case s.ByHand != nil && s.Move != scene.None:
		s.Move = scene.None
	case s.ByHand != nil:
		s.GoTo(s.N)
	case s.Move != scene.None || s.Node != scene.None || s.Picked && s.Row().Kind != trace.ReadingRow:
		s.GoTo(s.N)
	case s.Row().Kind == trace.ReadingRow && s.Reading == scene.None:
		s.GoTo(s.N)
	case m.desk.zoomed:
		m.desk.zoomed = false
	default:
		s.CloseRow()
	}
	return nil
}

func changeSpeed(m *model, direction trace.Direction) tea.Cmd {
	speed := m.player.speed / 2
	if direction == trace.Forward {
		speed = 2 * m.player.speed
	}
	m.player.setSpeed(m.scene, speed)
	return nil
}

func nextReading(m *model, direction trace.Direction) tea.Cmd {
	showReading(m, m.scene.Reading+int(direction))
	return nil
}

func showReading(m *model, i int) {
	d := m.desk
	if m.scene.JumpToReading(i) && !d.isInView(pane.TreeName) && d.focus.Name != pane.ReadingsName {
		d.reveal(pane.InspectorName)
	}
}

func nextScale(s *scene.Scene) { s.ChangeScale((s.Scale() + 1) % (trace.StepScale + 1)) }

func useScale(m *model, name string) tea.Cmd {
	scale, _ := trace.ParseScale(name) // the command takes no other
	if m.scene.Rec == nil {
		m.scene.SetScale(scale)
	} else {
		m.scene.ChangeScale(scale)
	}
	return nil
}
