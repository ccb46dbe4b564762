package ui

import (
	"context"
	"errors"
	"fmt"
	"sync/atomic"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"edgewise/ui/internal/draw"
)

// A job is a parse or an inquiry that runs off the screen's goroutine.
type job struct {
	request Request
	// doing says what an inquiry does. It is empty for a parse.
	doing string
	// quiet is true for an inquiry that nobody has asked for.
	quiet        bool
	cancel       context.CancelFunc
	steps, edges atomic.Int64
	// slow is set once the job has run for a progressInterval.
	slow bool
}

// An outcome is what is left to do on the screen's goroutine when a job has succeeded.
type outcome func(*model) tea.Cmd

// A jobMsg says that a job has ended.
type jobMsg struct {
	job     *job
	outcome outcome
	err     error
}

// A progressMsg asks for the progress of a job to be drawn again.
type progressMsg struct{ job *job }

const progressInterval = 100 * time.Millisecond

// start runs a job in place of any that is running. The work must not touch the model.
func (m *model) start(j *job, work func(context.Context) (outcome, error)) tea.Cmd {
	if m.job != nil {
		m.job.cancel()
	}
	ctx, cancel := context.WithCancel(m.ctx)
	j.cancel = cancel
	m.job = j
	return tea.Batch(func() (msg tea.Msg) {
		defer cancel()
		defer func() {
			if fault := recover(); fault != nil {
				msg = jobMsg{job: j, err: fmt.Errorf("internal error: %v", fault)}
			}
		}()
		result, err := work(ctx)
		return jobMsg{j, result, err}
	}, j.tick())
}

// finish takes the end of a job, unless another has been started since.
func (m *model) finish(msg jobMsg) tea.Cmd {
	if msg.job != m.job {
		return nil
	}
	m.job = nil
	switch {
	case msg.err == nil:
		return msg.outcome(m)
	case errors.Is(msg.err, context.Canceled):
		return nil
	case msg.job.request.Reload:
		return brokenSave(m, msg.err)
	}
	return m.complain("%v", msg.err)
}

func (j *job) tick() tea.Cmd {
	return tea.Tick(progressInterval, func(time.Time) tea.Msg { return progressMsg{j} })
}

func (j *job) watch() tea.Cmd {
	j.slow = true
	return j.tick()
}

func (j *job) isWorthShowing() bool { return !j.quiet && (j.slow || j.doing != "") }

func (j *job) status() draw.Line {
	if j.doing != "" {
		return draw.Textf(draw.Accent, "%s. Press esc to cancel.", j.doing)
	}
	return draw.Textf(draw.Accent, "Parsing: %d steps and %d edges so far. Press esc to cancel.", j.steps.Load(), j.edges.Load())
}
