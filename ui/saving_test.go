package ui

import (
	"context"
	"os"
	"path/filepath"
	"testing"

	tea "github.com/charmbracelet/bubbletea"

	"edgewise/internal/progress"
	"edgewise/trace"
)

// A stalledParser gets a quarter of the way, says so, and waits to be let go on.
type stalledParser struct {
	Parser
	stalled, resumed chan struct{}
}

func (p stalledParser) Parse(ctx context.Context, r Request, _ func(steps, edges int)) (trace.Recording, error) {
	progress.Report(ctx, 1, 4)
	close(p.stalled)
	<-p.resumed
	return p.Parser.Parse(ctx, r, nil)
}

func TestALongSaveShowsItsProgressAndOutlastsOtherWork(t *testing.T) {
	d, folder := open(t, "agreement", "these dogs bark", 200, 24), t.TempDir()
	parser := stalledParser{d.session.Parser, make(chan struct{}), make(chan struct{})}
	d.session.Parser = parser
	batch, _ := saveCommand(d.model, filepath.Join(folder, "r.ewr"))().(tea.BatchMsg)
	ended := make(chan tea.Msg)
	go func() { ended <- batch[0]() }()
	<-parser.stalled
	d.shows("Saving █████░░░░░░░░░░░░░░░ 25%. Press esc to cancel.").press("q").shows("is still being saved")
	d.press("t").shows("a finding")
	close(parser.resumed)
	d.send(<-ended)
	d.shows("Saved.").press("q").lacks("is still being saved")
	if left, err := os.ReadDir(folder); err != nil || len(left) != 1 || left[0].Name() != "r.ewr" {
		t.Errorf("the folder has %v: %v", left, err)
	}
}
