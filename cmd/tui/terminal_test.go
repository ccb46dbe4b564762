//go:build unix

package main

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"

	"github.com/charmbracelet/x/ansi"
	"github.com/charmbracelet/x/term"
	"github.com/creack/pty"
)

// A console is a terminal with a program in it.
type console struct {
	*testing.T
	cmd      *exec.Cmd
	keyboard *os.File

	lock sync.Mutex
	// unread has the output after the last text that was expected.
	unread []byte
}

func startConsole(t *testing.T, environment []string, command ...string) *console {
	t.Helper()
	if signal.Ignored(syscall.SIGHUP) || signal.Ignored(syscall.SIGINT) {
		// A program inherits an ignored signal, but not one that is caught.
		signal.Notify(make(chan os.Signal, 1), syscall.SIGHUP, syscall.SIGINT)
	}
	c := &console{T: t, cmd: exec.CommandContext(t.Context(), command[0], command[1:]...)}
	c.cmd.Dir = t.TempDir()
	c.cmd.Env = append(append(os.Environ(), "TERM=xterm", "VISUAL=", "ENV="), environment...)
	c.must(os.WriteFile(filepath.Join(c.cmd.Dir, "g.cfg"), []byte("S -> 'a'"), 0o666))
	var err error
	if c.keyboard, err = pty.StartWithSize(c.cmd, &pty.Winsize{Cols: 80, Rows: 24}); err != nil {
		t.Skip("there is no terminal to be had:", err)
	}
	t.Cleanup(func() { _, _ = c.keyboard.Close(), c.cmd.Wait() })
	go func() { _, _ = c.keyboard.WriteTo(c) }() // until the terminal is closed
	return c
}

func (c *console) Write(output []byte) (int, error) {
	c.lock.Lock()
	defer c.lock.Unlock()
	c.unread = append(c.unread, output...)
	return len(output), nil
}

func (c *console) must(err error) {
	c.Helper()
	if err != nil {
		c.Fatal(err)
	}
}

func (c *console) press(keys string) *console {
	c.Helper()
	_, err := c.keyboard.WriteString(keys)
	c.must(err)
	return c
}

// expect waits for some texts in turn.
func (c *console) expect(texts ...string) *console {
	c.Helper()
	for deadline := time.Now().Add(time.Minute); len(texts) > 0; time.Sleep(5 * time.Millisecond) {
		c.lock.Lock()
		before, after, found := bytes.Cut(c.unread, []byte(texts[0]))
		if found {
			c.unread, texts = after, texts[1:]
		}
		c.lock.Unlock()
		if !found && time.Now().After(deadline) {
			c.Fatalf("%q did not come, but %q", texts[0], before)
		}
	}
	return c
}

func (c *console) endsWith(status int) {
	c.Helper()
	_ = c.cmd.Wait() // the state tells more
	if got := c.cmd.ProcessState.ExitCode(); got != status {
		c.Errorf("it ended with %v, want status %d", c.cmd.ProcessState, status)
	}
}

const (
	mouseOn   = ansi.SetModeMouseButtonEvent
	mouseOff  = ansi.ResetModeMouseButtonEvent
	screenOff = ansi.ResetModeAltScreenSaveCursor
	ctrlC     = "\x03"
	ctrlZ     = "\x1a"
)

func TestASignalRestoresTheTerminalAndGivesItsStatus(t *testing.T) {
	for _, s := range []syscall.Signal{syscall.SIGHUP, syscall.SIGINT, syscall.SIGQUIT, syscall.SIGTERM} {
		for _, command := range []string{"edgewise", "edgewise g.cfg a"} {
			t.Run(fmt.Sprint(s, " ", command), func(t *testing.T) {
				t.Parallel()
				c := startConsole(t, nil, strings.Fields(command)...).expect(mouseOn, "quit")
				raw, err := term.GetState(c.keyboard.Fd())
				c.must(err)
				c.must(c.cmd.Process.Signal(s))
				c.expect(mouseOff, screenOff).endsWith(128 + int(s))
				if now, err := term.GetState(c.keyboard.Fd()); err == nil && *now == *raw {
					t.Error("the terminal is still raw")
				}
			})
		}
	}
}

func TestCtrlZGoesToTheShellAndTheMouseComesBack(t *testing.T) {
	t.Parallel()
	c := startConsole(t, []string{"PS1=ready>"}, "sh", "-i").expect("ready>")
	for _, command := range []string{"edgewise", "edgewise g.cfg a"} {
		c.press(command+"\n").expect(mouseOn, "quit")
		c.press(ctrlZ).expect(mouseOff, screenOff, "ready>")
		c.press("fg\n").expect(mouseOn)
		c.press("q").expect(screenOff, "ready>")
	}
	c.press("edgewise g.cfg a\n").expect(mouseOn, "quit").press(ctrlZ).expect("ready>")
	c.press("kill %%; fg; echo status $?\n").expect("status 143")
}

func TestASaveThatASignalCutsShortLeavesNoFile(t *testing.T) {
	t.Parallel()
	c := startConsole(t, nil, "sh", "-c", `echo "S -> S S | 'a'" >g.cfg; exec edgewise trace g.cfg -o r.ewr `+strings.Repeat(" a", 100))
	files := func() []string {
		names, _ := filepath.Glob(filepath.Join(c.cmd.Dir, "*"))
		return names
	}
	for deadline := time.Now().Add(time.Minute); len(files()) < 2 && time.Now().Before(deadline); {
		time.Sleep(time.Millisecond)
	}
	_ = c.cmd.Process.Signal(syscall.SIGHUP) // it may be done already
	_ = c.cmd.Wait()
	if left := files(); slices.ContainsFunc(left, func(name string) bool { return strings.HasSuffix(name, ".partial") }) {
		t.Errorf("after %v, the folder has %v", c.cmd.ProcessState, left)
	}
}

func TestCtrlZDoesNoHarmWithoutAShell(t *testing.T) {
	t.Parallel()
	c := startConsole(t, nil, "edgewise", "g.cfg", "a").expect(mouseOn, "quit")
	c.press(ctrlZ).expect(mouseOff, mouseOn).press("q").endsWith(0)
}

func TestTheEditorHasCtrlCAndIsToldOfOtherSignals(t *testing.T) {
	t.Parallel()
	const editor = `VISUAL=sh -c 'trap "echo kept; exit" TERM; echo editing $1; while :; do sleep 0.05; done'`
	c := startConsole(t, []string{editor}, "edgewise", "g.cfg", "a").expect("1 reading")
	c.press("e").expect("editing ./g.cfg").press(ctrlC).expect(mouseOn)
	c.press("e").expect("editing ./g.cfg")
	c.must(c.cmd.Process.Signal(syscall.SIGTERM))
	c.expect("kept").endsWith(143)
}
