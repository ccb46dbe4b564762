package ui

import (
	"context"
	"fmt"
	"io"
	"sync"

	tea "github.com/charmbracelet/bubbletea"

	"edgewise/ui/internal/pane"
	"edgewise/ui/internal/prompt"
	"edgewise/ui/internal/scene"
)

// The model is the root of the debugger. It hands each message to the part that it
// is for. What a key or a command does is in their tables.
type model struct {
	ctx        context.Context
	session    Session
	choices    Choices
	appearance Appearance

	scene  *scene.Scene
	desk   *desk
	prompt *prompt.Prompt
	// help, unless nil, covers the screen.
	help   *helpScreen
	player player
	// job, unless nil, is running.
	job *job

	// saving counts the saves that have not ended, and one holds writing while it works.
	saving  int
	writing sync.Mutex

	// terminal gets what is sent to the clipboard.
	terminal io.Writer
	// replacing is true while a command runs whose name ended in "!".
	replacing bool
	mending   mending
	// broken is true while the saved grammar does not load.
	broken bool
	// fault is the last panic that was caught.
	fault error
}

// Update implements tea.Model.
func (m *model) Update(msg tea.Msg) (next tea.Model, cmd tea.Cmd) {
	defer func() {
		if fault := recover(); fault != nil {
			m.fault = fmt.Errorf("internal error: %v", fault)
			next, cmd = m, m.complain("%v", m.fault)
		}
	}()
	switch msg := msg.(type) {
	case tea.WindowSizeMsg:
		m.resize(size{msg.Width, msg.Height})
	case tea.KeyMsg:
		cmd = m.keys(msg)
	case tea.MouseMsg:
		m.mouse(msg)
	case jobMsg:
		cmd = m.finish(msg)
	case progressMsg:
		if msg.job == m.job {
			cmd = msg.job.watch(m)
		}
	case savedMsg:
		cmd = tea.Batch(reload(m), awaitSave(m.ctx, m.session.Saves))
	case editedMsg:
		cmd = tea.EnableMouseCellMotion
		if msg.err != nil {
			m.complain("The editor failed: %v", msg.err)
		}
	case playMsg:
		cmd = m.player.advance(m.scene, msg)
	}
	return m, cmd
}

func (m *model) resize(room size) {
	if room.width <= 0 || room.height <= 0 {
		return
	}
	m.desk.size = room
	if m.help != nil {
		m.help.resize(room)
	}
}

func (m *model) keys(msg tea.KeyMsg) tea.Cmd {
	var cmds []tea.Cmd
	for _, key := range separate(msg) {
		cmds = append(cmds, m.key(key))
	}
	return tea.Batch(cmds...)
}

// separate takes apart the letters that a fast typist's terminal sends as one key.
func separate(msg tea.KeyMsg) []tea.KeyMsg {
	if msg.Type != tea.KeyRunes || msg.Paste || len(msg.Runes) < 2 {
		return []tea.KeyMsg{msg}
	}
	var keys []tea.KeyMsg
	for _, r := range msg.Runes {
		keys = append(keys, tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune{r}})
	}
	return keys
}

// key offers a key to each part in turn, from the one in front.
func (m *model) key(msg tea.KeyMsg) tea.Cmd {
	m.scene.Notice = scene.Notice{}
	switch {
	case msg.Type == tea.KeyCtrlC:
		return tea.Quit
	case m.desk.tooSmall() && msg.String() == "q":
		return tea.Quit
	case m.desk.tooSmall():
		return nil
	case m.prompt.IsOpen():
		return m.runCommand(m.prompt.Update(msg, completer{m}))
	case m.help != nil:
		if !m.help.key(msg) {
			m.help = nil
		}
		return nil
	case m.desk.linksKey(msg):
		return nil
	}
	if cmd, taken := lessonKey(m, msg.String()); taken {
		return cmd
	}
	if m.scene.Rec != nil && m.desk.focusHasKey(msg.String()) {
		return m.tellPane(pane.Key{Name: msg.String()})
	}
	k, found := lookUpKey(msg)
	if !found || m.scene.Rec == nil && !k.always {
		return nil
	}
	if !k.whilePlaying {
		m.player.playing = false
	}
	return k.do(m, msg)
}

// tellPane sends a message to the pane with the focus, and does what that asks.
func (m *model) tellPane(msg pane.Msg) tea.Cmd {
	effect := m.desk.tell(msg)
	if f := effect.Open; f != nil {
		return m.reparse(func(r *Request) {
			r.Sentence = f.Example.Sentence
			r.Generate = false
			r.step = f.Step
			r.own = f.Example.Switches
		})
	}
	return m.runCommand(effect.Command)
}

// helpStride is how many rows of the help one notch of the wheel scrolls.
const helpStride = 3

func (m *model) mouse(msg tea.MouseMsg) {
	if msg.Action != tea.MouseActionPress || m.scene.Rec == nil || m.prompt.IsOpen() || m.desk.tooSmall() {
		return
	}
	if m.help != nil {
		m.help.scroll(helpStride * wheelRows(msg.Button))
		return
	}
	m.scene.Notice = scene.Notice{}
	m.player.playing = false
	if msg.Y < headerRows && msg.Button == tea.MouseButtonLeft {
		m.desk.links = nil
		header(m).Click(msg.X, msg.Y)
		return
	}
	m.desk.mouse(msg)
}

// say and complain return nil, so that an action can end with them.
func (m *model) say(format string, args ...any) tea.Cmd {
	m.scene.Say(format, args...)
	return nil
}

func (m *model) complain(format string, args ...any) tea.Cmd {
	m.scene.Complain(format, args...)
	return nil
}
