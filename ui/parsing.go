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
	"edgewise/ui/internal/draw"
)

// A job is a parse or an inquiry that runs off the screen's goroutine.
type job struct {
	request Request
	// doing says what an inquiry does. It is empty for a parse.
	doing        string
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

// start runs a job in place of any that is running.
func (m *model) start(j *job, work func(context.Context, *job) tea.Msg) tea.Cmd {
	if m.job != nil {
		m.job.cancel()
	}
	ctx, cancel := context.WithCancel(m.ctx)
	m.job, j.cancel = j, cancel
	return tea.Batch(func() (msg tea.Msg) {
		defer cancel()
		defer func() {
			if fault := recover(); fault != nil {
				msg = parsedMsg{job: j, err: fmt.Errorf("internal error: %v", fault)}
			}
		}()
		return work(ctx, j)
	}, tick(j))
}

// parse leaves the recording in view until the new one is ready.
func (m *model) parse(request Request) tea.Cmd {
	parser := m.session.Parser
	return m.start(&job{request: request}, func(ctx context.Context, j *job) tea.Msg {
		rec, err := parser.Parse(ctx, request.whole(), func(steps, edges int) {
			j.steps.Store(int64(steps))
			j.edges.Store(int64(edges))
		})
		return parsedMsg{j, rec, err}
	})
}

// finished reports whether a job is the latest, and has succeeded.
func (m *model) finished(j *job, err error) bool {
	if j != m.job {
		return false
	}
	switch m.job = nil; {
	case err == nil || errors.Is(err, context.Canceled):
	case j.request.Reload:
		m.brokenSave(err)
	default:
		m.complain("%v", err)
	}
	return err == nil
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

func (m *model) parsed(msg parsedMsg) tea.Cmd {
	if !m.finished(msg.job, msg.err) {
		return nil
	}
	before, rule, request := m.summary, m.rule, msg.job.request
	m.session.Request, m.jumps, m.links, m.wider, m.player.playing = request, nil, nil, nil, false
	m.session.Request.Reload, m.session.Request.step = false, 0
	if msg.rec == nil { // the grammar was read again before any sentence
		m.choices, m.broken = m.session.Parser.Choices(), false
		return m.say("The grammar has been read again.")
	}
	m.open(msg.rec)
	shelved := m.swapBookmarks(before)
	if m.goTo(request.step); request.Reload {
		return m.reloaded(before)
	}
	// A list of sentences is still of use, but steps are no longer where they were.
	if m.report != nil && !slices.ContainsFunc(m.report.rows, func(f finding) bool { return f.request != nil }) {
		m.report = nil
		if m.visible(m.slotOf(reportPane)) == reportPane {
			m.reveal(inspectorPane)
		}
	}
	if m.course != nil && m.course.arriving {
		return m.arrive()
	}
	if before != nil && request.change != "" {
		m.rule = rule
		m.say("With %s: %s. Before: %s.", request.change, tally(m.summary), tally(before))
	}
	if shelved {
		m.notice = m.notice.Add(draw.Accent, " The bookmarks stay with the parse before, and return with it.")
	}
	return nil
}

func (m *model) cancelJob() {
	m.job.cancel()
	m.job = nil
	m.say("That is cancelled.")
}

// reparse parses again with a changed request. Before the first sentence it
// only keeps the change.
func (m *model) reparse(change func(*Request)) tea.Cmd {
	request := m.wanted()
	request.change = ""
	if change(&request); request.Sentence == "" && !request.Reload {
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
