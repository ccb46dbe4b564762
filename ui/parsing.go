package ui

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync/atomic"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"edgewise/trace"
)

// A job is a parse that runs off the screen's goroutine.
type job struct {
	request      Request
	cancel       context.CancelFunc
	steps, edges atomic.Int64
	// slow is set once the job has run long enough to be worth showing.
	slow bool
}

type parsedMsg struct {
	job *job
	rec trace.Recording
	err error
}

type progressMsg struct{ job *job }

const progressInterval = 100 * time.Millisecond

// parse starts a job in place of any that is running. The recording in view
// stays until the new one is ready.
func (m *model) parse(request Request) tea.Cmd {
	if m.job != nil {
		m.job.cancel()
	}
	ctx, cancel := context.WithCancel(m.ctx)
	j, parser := &job{request: request, cancel: cancel}, m.session.Parser
	m.job = j
	work := func() (msg tea.Msg) {
		defer cancel()
		defer func() {
			if fault := recover(); fault != nil {
				msg = parsedMsg{job: j, err: fmt.Errorf("internal error: %v", fault)}
			}
		}()
		rec, err := parser.Parse(ctx, request, func(steps, edges int) {
			j.steps.Store(int64(steps))
			j.edges.Store(int64(edges))
		})
		return parsedMsg{j, rec, err}
	}
	return tea.Batch(work, tick(j))
}

func tick(j *job) tea.Cmd {
	return tea.Tick(progressInterval, func(time.Time) tea.Msg { return progressMsg{j} })
}

func (m *model) watchJob(j *job) tea.Cmd {
	if j != m.job {
		return nil
	}
	j.slow = true
	return tick(j)
}

// wanted returns the latest request, whether or not it has been parsed yet.
func (m *model) wanted() Request {
	if m.job != nil {
		return m.job.request
	}
	return m.session.Request
}

func (m *model) parsed(msg parsedMsg) {
	if msg.job != m.job {
		return
	}
	m.job = nil
	if msg.err != nil {
		if !errors.Is(msg.err, context.Canceled) {
			m.complain("%v", msg.err)
		}
		return
	}
	before, rule := m.summary, m.rule
	m.session.Request, m.jumps, m.links, m.player.playing = msg.job.request, nil, nil, false
	m.open(msg.rec)
	if change := msg.job.request.change; before != nil && change != "" {
		m.rule = rule
		m.say("With %s: %s. Before: %s.", change, tally(m.summary), tally(before))
	}
}

func (m *model) cancelJob() {
	m.job.cancel()
	m.job = nil
	m.say("The parse is cancelled.")
}

// reparse parses again with a changed request. Before the first sentence it
// only keeps the change.
func (m *model) reparse(change func(*Request)) tea.Cmd {
	request := m.wanted()
	request.change = ""
	if change(&request); request.Sentence == "" {
		m.session.Request = request
		return nil
	}
	return m.parse(request)
}

// after returns the name that follows another, round and round. The empty
// name stands for the first.
func after(names []string, name string) string {
	return names[(max(0, slices.Index(names, name))+1)%len(names)]
}

func (m *model) nextStrategy() tea.Cmd {
	if len(m.choices.Strategies) == 1 {
		return m.say("Only the %s strategy can parse with this grammar.", m.choices.Strategies[0])
	}
	return m.useStrategy(after(m.choices.Strategies, m.wanted().Strategy))
}

func (m *model) useStrategy(name string) tea.Cmd {
	return m.reparse(func(r *Request) { r.Strategy, r.change = name, name })
}

func (m *model) useOrder(name string) tea.Cmd {
	return m.reparse(func(r *Request) { r.Order, r.change = name, "the order "+name })
}

func (m *model) nextOrder() tea.Cmd {
	return m.useOrder(after(m.choices.Orders, m.wanted().Order))
}
