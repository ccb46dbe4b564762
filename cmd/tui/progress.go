package main

import (
	"os"
	"time"

	"github.com/charmbracelet/x/ansi"
)

// A progressBar keeps the last line of a terminal up to date.
type progressBar struct {
	*app
	total   int
	enabled bool
	visible bool
	drawn   time.Time
}

const redrawInterval = 50 * time.Millisecond

func (b *progressBar) show(done int) {
	if !b.enabled || b.visible && time.Since(b.drawn) < redrawInterval {
		return
	}
	_ = b.out.Flush() // the error stays with the writer
	say(os.Stderr, "\r%s", b.printer().Progress(done, b.total))
	b.visible, b.drawn = true, time.Now()
}

func (b *progressBar) clear() {
	if b.visible {
		say(os.Stderr, "\r%s", ansi.EraseEntireLine)
		b.visible = false
	}
}
