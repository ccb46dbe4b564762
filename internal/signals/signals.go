// Package signals lets work tidy up before a signal ends the program: the screen gives
// the terminal back, and a file that is half written is removed.
package signals

import (
	"context"
	"errors"
	"os"
	"os/signal"
	"sync/atomic"
	"syscall"
	"time"
)

// Caught is the error of work that a signal has ended.
type Caught struct{ Signal syscall.Signal }

func (c Caught) Error() string { return c.Signal.String() }

// Unwrap makes a signal one kind of cancellation.
func (Caught) Unwrap() error { return context.Canceled }

// Status is the exit status by which shells tell of the signal.
func (c Caught) Status() int { return 128 + int(c.Signal) }

const (
	// grace is how long the work has to tidy up, before another signal kills the program.
	grace = 3 * time.Second
	// lateness is how long after another program has died of Ctrl-C this one may hear of it.
	lateness = time.Second
)

type catcher struct {
	signals chan os.Signal
	// borrowers counts the programs for which Ctrl-C is meant.
	borrowers atomic.Int32
}

type catcherKey struct{}

// start leaves alone what the program was started to ignore, as by nohup.
func (c *catcher) start() {
	for _, s := range []os.Signal{syscall.SIGHUP, syscall.SIGINT, syscall.SIGQUIT, syscall.SIGTERM} {
		if !signal.Ignored(s) {
			signal.Notify(c.signals, s)
		}
	}
}

func (c *catcher) stop() { signal.Stop(c.signals) }

// await cancels a context at the first signal that is meant for this program.
func (c *catcher) await(ctx context.Context, cancel context.CancelCauseFunc) {
	for {
		select {
		case <-ctx.Done():
			return
		case s := <-c.signals:
			number, _ := s.(syscall.Signal)
			isKey := number == syscall.SIGINT || number == syscall.SIGQUIT
			if !isKey || c.borrowers.Load() == 0 {
				cancel(Caught{number})
				time.AfterFunc(grace, c.stop)
				return
			}
		}
	}
}

// During runs work with a context that a signal cancels. The error is then Caught.
func During(ctx context.Context, work func(context.Context) error) error {
	c := &catcher{signals: make(chan os.Signal, 4)} // room for one of each
	c.start()
	defer c.stop()
	ctx, cancel := context.WithCancelCause(context.WithValue(ctx, catcherKey{}, c))
	defer cancel(nil)
	go c.await(ctx, cancel)
	err := work(ctx)
	if caught, ok := Of(ctx); ok {
		return caught
	}
	return err
}

// Of returns the signal that has cancelled a context, if one has.
func Of(ctx context.Context) (Caught, bool) { return errors.AsType[Caught](context.Cause(ctx)) }

// LendKeyboard runs work during which Ctrl-C is meant for another program, such as an editor.
func LendKeyboard(ctx context.Context, work func() error) error {
	if c, ok := ctx.Value(catcherKey{}).(*catcher); ok {
		c.borrowers.Add(1)
		defer time.AfterFunc(lateness, func() { c.borrowers.Add(-1) })
	}
	return work()
}

// Suspend stops the program, as Ctrl-Z does, and returns when it goes on. Meanwhile no
// signal is caught, since a job in the background could not touch the terminal to tidy up.
func Suspend(ctx context.Context) {
	if c, ok := ctx.Value(catcherKey{}).(*catcher); ok {
		c.stop()
		defer c.start()
	}
	stopJob()
}
