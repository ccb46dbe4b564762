package ui

import (
	"context"
	"maps"
	"os"
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"edgewise/trace"
	"edgewise/ui/internal/lesson"
	"edgewise/ui/internal/prompt"
	"edgewise/ui/internal/scene"
)

// Debug runs the debugger on the terminal until the user quits. If a signal ends it,
// the terminal is restored, and the error is a kind of context.Canceled.
func Debug(ctx context.Context, session Session, appearance Appearance) error {
	var m *model
	err := run(ctx, func(ctx context.Context) tea.Model {
		m = newModel(ctx, session, appearance)
		return m
	})
	m.writing.Lock() // a save that has been cut short removes its half-written file
	defer m.writing.Unlock()
	return err
}

func newModel(ctx context.Context, session Session, appearance Appearance) *model {
	s := scene.New()
	s.Notice = scene.Notice{Text: session.Notice, Kind: scene.Warning}
	if scale, err := trace.ParseScale(session.Scale); err == nil {
		s.SetScale(scale)
	}
	m := &model{
		ctx:        ctx,
		session:    session,
		choices:    session.Parser.Choices(),
		appearance: appearance,
		scene:      s,
		desk:       newDesk(s, appearance.theme()),
		prompt:     prompt.New(),
		player:     player{speed: defaultSpeed},
		terminal:   os.Stdout,
	}
	for _, example := range slices.Backward(m.choices.Examples) {
		m.prompt.Remember(sentencePrompt, example)
	}
	return m
}

// Init implements tea.Model.
func (m *model) Init() tea.Cmd {
	session := m.session
	switch {
	case session.Lesson != nil:
		m.desk.course = lesson.Begin(session.Lesson.titled(), m.scene)
		return visit(m, 0)
	case session.Recording != nil:
		m.scene.Open(session.Recording)
		m.scene.GoToOutcome()
		announce(m.scene, "", nil, false)
		maps.Copy(m.scene.Bookmarks.Notes, session.Bookmarks)
		return nil
	case session.Request.Sentence == "":
		m.prompt.Open(sentencePrompt)
		return awaitSave(m.ctx, session.Saves)
	}
	if !session.Request.Generate {
		m.prompt.Remember(sentencePrompt, session.Request.Sentence)
	}
	return tea.Batch(m.parse(session.Request), awaitSave(m.ctx, session.Saves))
}
