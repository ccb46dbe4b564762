package lsp

import (
	"context"
	"maps"
	"reflect"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/sourcegraph/jsonrpc2"
)

const (
	// pause is how long the typing must stop before the grammar is loaded.
	pause = 150 * time.Millisecond
	// lookInterval is how often the saved files are looked at, which other programs may change.
	lookInterval = time.Second
)

// A round is the work on one snapshot.
type round struct {
	*snapshot
	ctx    context.Context
	cancel context.CancelFunc
	// followsTyping is false if files may have come or gone.
	followsTyping bool
	// hurry has the round begin without a pause, and is closed then.
	hurry   func()
	hurried chan struct{}

	// earlier has the latest projects of the rounds before.
	earlier map[fileID]*project
	// loaded is closed once projects has that of each open document, or next is set.
	loaded   chan struct{}
	projects map[fileID]*project
	// next is the round that has made this one stale.
	next atomic.Pointer[round]
	// findings are those that have been published.
	findings atomic.Pointer[findings]
}

// await returns the round itself once it has loaded the grammars, or else the next that
// does. It returns nil if the context ends first.
func (r *round) await(ctx context.Context) *round {
	for ; r != nil; r = r.next.Load() {
		r.hurry()
		select {
		case <-r.loaded:
			return r
		case <-r.ctx.Done():
		case <-ctx.Done():
			return nil
		}
	}
	return nil
}

// An analyst works on one round at a time, the latest.
type analyst struct {
	wake chan struct{}

	lock    sync.Mutex
	current *round
	// settled has the projects of the last round that loaded them.
	settled map[fileID]*project

	// These belong to the goroutine that works.
	conn      *jsonrpc2.Conn
	finder    finder
	suites    map[fileID]*suiteRun
	published map[uri][]diagnostic
}

func newAnalyst() *analyst {
	return &analyst{wake: make(chan struct{}, 1), suites: map[fileID]*suiteRun{}}
}

// latest returns nil before any document has been opened.
func (a *analyst) latest() *round {
	a.lock.Lock()
	defer a.lock.Unlock()
	return a.current
}

// begin starts a round in place of the current one.
func (a *analyst) begin(ctx context.Context, s *snapshot, atOnce bool) {
	a.lock.Lock()
	defer a.lock.Unlock()
	a.replace(ctx, s, atOnce)
}

func (a *analyst) replace(ctx context.Context, s *snapshot, atOnce bool) {
	r := &round{snapshot: s, followsTyping: !atOnce, earlier: a.settled, hurried: make(chan struct{}), loaded: make(chan struct{})}
	r.ctx, r.cancel = context.WithCancel(ctx)
	r.hurry = sync.OnceFunc(func() { close(r.hurried) })
	if atOnce {
		r.hurry()
	}
	if stale := a.current; stale != nil {
		r.followsTyping = r.followsTyping && (stale.followsTyping || stale.findings.Load() != nil)
		stale.next.Store(r)
		stale.cancel()
	}
	a.current = r
	select {
	case a.wake <- struct{}{}:
	default: // it is to wake already
	}
}

// work runs until the context ends.
func (a *analyst) work(ctx context.Context, conn *jsonrpc2.Conn) {
	a.conn = conn
	ticker := time.NewTicker(lookInterval)
	defer ticker.Stop()
	var last *round
	for {
		select {
		case <-ctx.Done():
			return
		case <-ticker.C:
			a.lookAgain(ctx)
		case <-a.wake:
			if r := a.latest(); r != last {
				last = r
				complain(ctx, conn, safely(func() error { return a.run(r) }))
			}
		}
	}
}

// lookAgain begins a round if a saved file of some grammar has changed.
func (a *analyst) lookAgain(ctx context.Context) {
	a.lock.Lock()
	defer a.lock.Unlock()
	r := a.current
	if r == nil || r.findings.Load() == nil {
		return
	}
	if slices.ContainsFunc(distinct(a.settled), func(p *project) bool { return !p.inputs.areCurrent(r.snapshot) }) {
		a.replace(ctx, newSnapshot(r.open, r.folders), true)
	}
}

func (a *analyst) run(r *round) error {
	select {
	case <-time.After(pause):
	case <-r.hurried:
	case <-r.ctx.Done():
		return nil
	}
	found := findings{}
	if err := a.load(r, found); err != nil || r.ctx.Err() != nil {
		return err
	}
	a.runSuites(r, found)
	return nil
}

// load lets the requests go on even after a panic, unless the round is stale.
func (a *analyst) load(r *round, found findings) error {
	defer func() {
		if r.ctx.Err() == nil {
			close(r.loaded)
		}
	}()
	r.projects = a.finder.projects(r)
	if r.ctx.Err() != nil {
		return nil
	}
	a.lock.Lock()
	a.settled = r.projects
	a.lock.Unlock()
	found.addGrammars(r)
	a.publish(r, found)
	return nil
}

// publish sends the diagnostics that differ from those sent last. They are the findings
// about the grammars, and the latest about each suite.
func (a *analyst) publish(r *round, aboutGrammars findings) {
	if r.ctx.Err() != nil {
		return
	}
	all, now := maps.Clone(aboutGrammars), map[uri][]diagnostic{}
	for id, run := range a.suites {
		d, isOpen := r.open[id]
		switch {
		case !isOpen:
			delete(a.suites, id)
		case run.text == d.text:
			all[d.uri] = run.findings
		default: // the editor has moved the marks with the text
			now[d.uri] = a.published[d.uri]
		}
	}
	r.findings.Store(&all)
	for u := range a.published {
		if now[u] == nil {
			now[u] = []diagnostic{}
		}
	}
	for u, list := range all {
		for _, f := range list {
			now[u] = append(now[u], f.diagnostic)
		}
	}
	for _, u := range slices.Sorted(maps.Keys(now)) {
		if !reflect.DeepEqual(now[u], a.published[u]) {
			_ = a.conn.Notify(context.WithoutCancel(r.ctx), "textDocument/publishDiagnostics", publishParams{u, now[u]})
		}
	}
	a.published = now
}
