package main

import (
	"io"
	"os"
	"strings"
	"time"

	"github.com/charmbracelet/x/ansi"
	"github.com/charmbracelet/x/term"
)

// A progressBar keeps the last line of a terminal up to date.
type progressBar struct {
	*app
	total int
	// doing, unless empty, stands before a bar that shows a percentage.
	doing   string
	enabled bool
	visible bool
	// due is when it may next be drawn.
	due time.Time
}

const redrawInterval = 50 * time.Millisecond

func (b *progressBar) show(done int) {
	if !b.enabled || time.Now().Before(b.due) {
		return
	}
	_ = b.out.Flush() // the error stays with the writer
	bar := b.printer().Progress(done, b.total)
	if b.doing != "" {
		bar = b.doing + " " + strings.Replace(bar, "/100", "%", 1)
	}
	say(os.Stderr, "\r%s", bar)
	b.visible, b.due = true, time.Now().Add(redrawInterval)
}

func (b *progressBar) clear() {
	if b.visible {
		say(os.Stderr, "\r%s", ansi.EraseEntireLine)
		b.visible, b.due = false, time.Time{}
	}
}

// shortWait is how long work may take before it is worth a progress bar.
const shortWait = 300 * time.Millisecond

// newPercentBar returns one that shows only if the work takes a while.
func (a *app) newPercentBar(doing string) *progressBar {
	return &progressBar{app: a, total: 100, doing: doing, enabled: term.IsTerminal(os.Stderr.Fd()), due: time.Now().Add(shortWait)}
}

// showShare shows how much of some other total is done.
func (b *progressBar) showShare(done, total int) {
	if total > 0 {
		b.show(int(int64(b.total) * int64(min(done, total)) / int64(total)))
	}
}

// A meteredReader shows how much of a file has been read.
type meteredReader struct {
	io.Reader
	bar        *progressBar
	read, size int
}

func (r *meteredReader) Read(into []byte) (int, error) {
	n, err := r.Reader.Read(into)
	r.read += n
	r.bar.showShare(r.read, r.size)
	return n, err
}
