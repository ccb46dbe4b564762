package ui

import (
	"context"
	"errors"
	"fmt"
	"sync/atomic"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"edgewise/internal/progress"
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
	// done counts the parts of an inquiry's total, if it knows that.
	done, total atomic.Int64
	isSave      bool
	// soFar, unless nil, shows what an inquiry has found while it goes on.
	soFar atomic.Pointer[outcome]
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

// start runs a job in place of any that is running, though a save goes on unseen. The work
// must not touch the model.
func (m *model) start(j *job, work func(context.Context) (outcome, error)) tea.Cmd {
	if m.job != nil && !m.job.isSave {
		m.job.cancel()
	}
	if j.isSave {
		m.saving++
	}
	ctx, cancel := context.WithCancel(progress.With(m.ctx, func(done, total int) {
		j.done.Store(int64(done))
		j.total.Store(int64(total))
	}))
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

// finish takes the end of a job, unless another has taken its place.
func (m *model) finish(msg jobMsg) tea.Cmd {
	if msg.job.isSave {
		m.saving--
	} else if msg.job != m.job {
		return nil
	}
	if msg.job == m.job {
		m.job = nil
	}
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

func (j *job) watch(m *model) tea.Cmd {
	j.slow = true
	if show := j.soFar.Swap(nil); show != nil {
		return tea.Batch((*show)(m), j.tick())
	}
	return j.tick()
}

func (j *job) isWorthShowing() bool { return !j.quiet && (j.slow || j.doing != "") }

func (j *job) status() draw.Line {
	if total := j.total.Load(); total > 0 {
		const barWidth = 20
		done := min(j.done.Load(), total)
		full := int(barWidth * done / total)
		bar := draw.Join(draw.Repeat(draw.Accent, "█", full), draw.Repeat(draw.Dim, "░", barWidth-full))
		return draw.Join(draw.Text(draw.Accent, j.doing+" "), bar, draw.Textf(draw.Accent, " %d%%. Press esc to cancel.", 100*done/total))
	}
	if j.doing != "" {
		return draw.Textf(draw.Accent, "%s. Press esc to cancel.", j.doing)
	}
	return draw.Textf(draw.Accent, "Parsing: %d steps and %d edges so far. Press esc to cancel.", j.steps.Load(), j.edges.Load())
}
