package ui

import (
	"context"
	"io"

	tea "github.com/charmbracelet/bubbletea"

	_ "edgewise/internal/noquery" // keeps Bubble Tea from waiting on the terminal
	"edgewise/internal/signals"
)

// run gives the terminal to a model until it quits or a signal comes. The model's
// context ends then too.
func run(ctx context.Context, newModel func(context.Context) tea.Model) error {
	return signals.During(ctx, func(ctx context.Context) error {
		filter := func(_ tea.Model, msg tea.Msg) tea.Msg { return keepHabits(ctx, msg) }
		_, err := tea.NewProgram(newModel(ctx), tea.WithContext(ctx), tea.WithoutSignalHandler(),
			tea.WithAltScreen(), tea.WithMouseCellMotion(), tea.WithFilter(filter)).Run()
		return err
	})
}

// keepHabits takes Ctrl-Z for every screen. Bubble Tea's own way leaves the mouse off,
// and waits for ever where there is no shell to go back to.
func keepHabits(ctx context.Context, msg tea.Msg) tea.Msg {
	if key, isKey := msg.(tea.KeyMsg); isKey && key.Type == tea.KeyCtrlZ {
		return tea.Exec(suspension{ctx}, func(error) tea.Msg { return tea.EnableMouseCellMotion() })()
	}
	return msg
}

// A suspension is the tea.ExecCommand that leaves the terminal to the shell.
type suspension struct{ ctx context.Context }

func (s suspension) Run() error {
	signals.Suspend(s.ctx)
	return nil
}

func (suspension) SetStdin(io.Reader)  {}
func (suspension) SetStdout(io.Writer) {}
func (suspension) SetStderr(io.Writer) {}
