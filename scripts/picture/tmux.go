package main

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"time"
)

// patience bounds the wait for a screen to come to rest.
const patience = 2 * time.Minute

// A terminal is a tmux server of our own, named by its socket.
type terminal string

func (t terminal) do(arguments ...string) (string, error) {
	return outputOf(exec.Command("tmux", append([]string{"-u", "-f", os.DevNull, "-S", string(t)}, arguments...)...))
}

// take runs the program, and returns its screen after the keys, with escape sequences for the colours.
func (s shot) take() (string, error) {
	folder, err := os.MkdirTemp("", "picture")
	if err != nil {
		return "", err
	}
	defer func() { _ = os.RemoveAll(folder) }() // it is only scratch
	if s.program == "" {
		s.program = filepath.Join(folder, "edgewise")
		if _, err := outputOf(exec.Command("go", "build", "-o", s.program, "edgewise/cmd/tui")); err != nil {
			return "", err
		}
	}

	t := terminal(filepath.Join(folder, "socket"))
	start := []string{
		"set-option", "-g", "remain-on-exit", "on", ";", // so that an error is in the picture
		"new-session", "-d", "-x", strconv.Itoa(s.width), "-y", strconv.Itoa(s.height),
		"env", "-u", "NO_COLOR", "-u", "CI", "TERM=xterm-256color", "COLORFGBG=" + s.theme.announcement, s.program,
	}
	for _, argument := range s.arguments {
		start = append(start, literal(argument))
	}
	if _, err := t.do(start...); err != nil {
		return "", err
	}
	defer func() { _, _ = t.do("kill-server") }() // it fails only if the server is gone
	for _, key := range s.keys {
		if _, err := t.still(s.quiet); err != nil {
			return "", err
		}
		if _, err := t.do("send-keys", "--", literal(key)); err != nil {
			return "", err
		}
	}
	return t.still(s.quiet)
}

// literal keeps tmux from taking a last semicolon for the end of its command.
func literal(argument string) string {
	if rest, found := strings.CutSuffix(argument, ";"); found {
		return rest + `\;`
	}
	return argument
}

// still waits until the screen shows something, and no job, and has not changed for a while.
func (t terminal) still(quiet time.Duration) (string, error) {
	var last string
	for deadline := time.Now().Add(patience); time.Now().Before(deadline); time.Sleep(quiet) {
		screen, err := t.do("capture-pane", "-p", "-e", "-N")
		if err != nil {
			return "", err
		}
		if screen == last && strings.TrimSpace(screen) != "" && !strings.Contains(screen, "esc to cancel") {
			return screen, nil
		}
		last = screen
	}
	return "", errors.New("the screen did not come to rest")
}
