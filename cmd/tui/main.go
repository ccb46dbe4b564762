// Edgewise is a time-travel debugger for grammars. It parses a sentence,
// records every step, and lets you walk that record in both directions.
//
// This package only wires the commands to the engine and the screen.
package main

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"runtime"
	"runtime/debug"
	"strings"

	"edgewise/internal/signals"
	"edgewise/trace"
)

// A status is an exit status. As an error it has nothing more to say.
type status int

// The exit statuses.
const (
	statusOK          status = 0
	statusFailed      status = 1 // no reading, or a suite failed
	statusBadInput    status = 2
	statusLimit       status = 3
	statusInterrupted status = 130
)

func (s status) Error() string { return fmt.Sprintf("exit status %d", int(s)) }

// Nearly all that a run allocates stays in use to its end, so collecting often is
// wasted time. The collector works harder near the memory that the limits promise.
const (
	gcPercent = 400
	// firstGCPercent puts the first collection off until 80 MB, which most runs never reach.
	firstGCPercent = 2000
	memoryLimit    = 1200 << 20
)

func main() {
	if os.Getenv("GOGC")+os.Getenv("GOMEMLIMIT") == "" {
		debug.SetGCPercent(firstGCPercent)
		runtime.AddCleanup(new(*int), func(percent int) { debug.SetGCPercent(percent) }, gcPercent)
		debug.SetMemoryLimit(memoryLimit)
	}
	os.Exit(int(run(os.Args[1:])))
}

func run(args []string) (result status) {
	out := bufio.NewWriter(os.Stdout)
	defer func() {
		if fault := recover(); fault != nil {
			result = report(fmt.Errorf("internal error: %v", fault))
		}
	}()
	root := newRoot(&app{out: out})
	root.SetArgs(args)
	root.SetOut(out)
	err := root.ExecuteContext(context.Background())
	if flushErr := out.Flush(); flushErr != nil {
		err = flushErr
	}
	return report(err)
}

func report(err error) status {
	if s, ok := errors.AsType[status](err); ok {
		return s
	}
	if caught, ok := errors.AsType[signals.Caught](err); ok {
		return status(caught.Status())
	}
	switch {
	case err == nil:
		return statusOK
	case errors.Is(err, context.Canceled):
		return statusInterrupted
	}
	for line := range strings.SplitSeq(err.Error(), "\n") {
		say(os.Stderr, "%s\n", trace.Escape(line))
	}
	return statusBadInput
}

// say writes without checking: standard output is buffered, and tells of its
// errors when it is flushed, and there is nowhere to report standard error's.
func say(w io.Writer, format string, args ...any) { _, _ = fmt.Fprintf(w, format, args...) }
