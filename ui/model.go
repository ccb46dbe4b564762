package ui

import (
	"context"
	"fmt"
	"io"
	"maps"
	"os"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"edgewise/trace"
	"edgewise/ui/internal/draw"
)

// The model is the root of the debugger.
type model struct {
	scene
	ctx        context.Context
	session    Session
	choices    Choices
	appearance Appearance
	width      int
	height     int

	panes  [paneCount]pane
	rules  ruleList
	focus  paneID
	zoomed bool
	// shown says when each pane was last brought forward. Of the panes that
	// share a place, the latest is in view.
	shown [paneCount]int

	// At most one of these is open. It takes the keys.
	prompt *prompt
	links  *links
	help   *helpScreen

	// notice replaces the explanation until the next key.
	notice    draw.Line
	histories map[*promptKind][]string
	search    *trace.Query
	// jumps are the steps to return to, the latest last.
	jumps  []int
	player player
	job    *job
	// wider has the recording as it was before each discriminant was decided.
	wider  []trace.Recording
	course *course
	// terminal gets what is sent to the clipboard.
	terminal io.Writer
	// replacing is true while a command runs whose name ended in "!".
	replacing bool
	// shelved has the bookmarks of the parses that are not in view.
	shelved map[parseKey]map[int]string
	// broken is true while the saved grammar does not load.
	broken bool
	// fault is the last panic that was caught.
	fault error
}

func newModel(ctx context.Context, session Session, appearance Appearance) *model {
	m := &model{
		ctx: ctx, session: session, choices: session.Parser.Choices(), appearance: appearance,
		scene:    scene{horizon: none, theme: appearance.theme(), folds: map[draw.Path]bool{}, bookmarks: map[int]string{}},
		terminal: os.Stdout, shelved: map[parseKey]map[int]string{},
		// Until the terminal tells its size, keys act as on a standard one.
		width: 80, height: 24,
		histories: map[*promptKind][]string{},
		player:    player{speed: defaultSpeed},
		notice:    draw.Text(draw.Bad, session.Notice),
	}
	m.panes = newPanes(&m.rules)
	for i := len(m.choices.Examples) - 1; i >= 0; i-- {
		m.histories[sentencePrompt] = append(m.histories[sentencePrompt], m.choices.Examples[i])
	}
	return m
}

// Init implements tea.Model.
func (m *model) Init() tea.Cmd {
	if m.session.Lesson != nil {
		m.course = &course{Lesson: m.session.Lesson}
		return m.visit(0)
	}
	if m.session.Recording != nil {
		m.open(m.session.Recording)
		maps.Copy(m.bookmarks, m.session.Bookmarks)
		return nil
	}
	if m.session.Request.Sentence == "" {
		m.ask(sentencePrompt)
		return m.awaitSave()
	}
	if !m.session.Request.Generate {
		m.remember(sentencePrompt, m.session.Request.Sentence)
	}
	return tea.Batch(m.parse(m.session.Request), m.awaitSave())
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
		if msg.Width > 0 && msg.Height > 0 {
			m.width, m.height = msg.Width, msg.Height
		}
	case tea.KeyMsg:
		cmd = m.keys(msg)
	case tea.MouseMsg:
		m.mouse(msg)
	case parsedMsg:
		cmd = m.parsed(msg)
	case inquiryMsg:
		m.answered(msg)
	case doneMsg:
		if m.finished(msg.job, msg.err) {
			m.say("%s", msg.text)
		}
	case savedMsg:
		cmd = tea.Batch(m.reload(), m.awaitSave())
	case editedMsg:
		if cmd = tea.EnableMouseCellMotion; msg.err != nil {
			m.complain("The editor failed: %v", msg.err)
		}
	case progressMsg:
		cmd = m.watchJob(msg.job)
	case playMsg:
		cmd = m.playOn(msg)
	}
	return m, cmd
}

// keys takes apart the letters that a fast typist's terminal sends as one key.
func (m *model) keys(msg tea.KeyMsg) tea.Cmd {
	if msg.Type != tea.KeyRunes || msg.Paste || len(msg.Runes) < 2 {
		return m.key(msg)
	}
	var cmds []tea.Cmd
	for _, r := range msg.Runes {
		cmds = append(cmds, m.key(tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune{r}}))
	}
	return tea.Batch(cmds...)
}

func (m *model) key(msg tea.KeyMsg) tea.Cmd {
	m.notice = nil
	switch {
	case msg.Type == tea.KeyCtrlC:
		return tea.Quit
	case msg.Type == tea.KeyCtrlZ:
		return tea.Suspend
	case m.tooSmall() && msg.String() == "q":
		return tea.Quit
	case m.tooSmall():
		return nil
	case m.prompt != nil:
		return m.promptKey(msg)
	case m.help != nil:
		m.helpKey(msg)
		return nil
	case m.links != nil && m.linksKey(msg):
		return nil
	}
	if cmd, taken := m.lessonKey(msg); taken {
		return cmd
	}
	for _, group := range keyGroups() {
		for _, k := range group.keys {
			if key.Matches(msg, k.binding) {
				return m.press(k, msg)
			}
		}
	}
	return nil
}

func (m *model) press(k keyAction, msg tea.KeyMsg) tea.Cmd {
	if m.rec == nil && !k.always {
		return nil
	}
	if !k.whilePlaying {
		m.player.playing = false
	}
	return k.do(m, msg)
}

// say and complain return nil, so that an action can end with them.
func (m *model) say(format string, args ...any) tea.Cmd {
	m.notice = draw.Textf(draw.Accent, format, args...)
	return nil
}

func (m *model) complain(format string, args ...any) tea.Cmd {
	m.notice = draw.Textf(draw.Bad, "✗ "+format, args...)
	return nil
}

func (m *model) mouse(msg tea.MouseMsg) {
	if msg.Action != tea.MouseActionPress || m.rec == nil || m.prompt != nil || m.tooSmall() {
		return
	}
	wheel := map[tea.MouseButton]int{tea.MouseButtonWheelUp: -1, tea.MouseButtonWheelDown: 1}[msg.Button]
	if m.help != nil {
		m.help.scroll(m, 3*wheel)
		return
	}
	for _, slot := range m.layout().slots {
		if !slot.contains(msg.X, msg.Y) {
			continue
		}
		m.notice, m.player.playing = nil, false
		id := m.visible(slot)
		switch {
		case wheel != 0 && m.showsLinks(slot):
			m.links.move(wheel)
		case wheel != 0:
			m.panes[id].move(&m.scene, slot.inner(), wheel)
		case msg.Button == tea.MouseButtonLeft:
			m.click(slot, msg.X-slot.x, msg.Y-slot.y)
		}
	}
}

// click takes a position within a slot, its frame included.
func (m *model) click(slot slot, x, y int) {
	id := m.visible(slot)
	c := m.canvas(slot)
	if y == 0 {
		_, c.hits = m.tabs(slot)
	} else {
		x, y = x-1+m.pan[id], y-1
	}
	m.links = nil
	m.show(id)
	for _, h := range c.hits {
		if h.row == y && h.from <= x && x < h.to {
			h.do()
			return
		}
	}
}
