package ui

import (
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"
)

// FuzzKeys takes each byte for a key or a resize, and wants every frame whole.
func FuzzKeys(f *testing.F) {
	// The editor is left out, and commands that write a file cannot be spelled.
	keys := append(strings.Split("lhLHgGnNfFiompdu[]vcC.,z<>1234567890wWOxyYUPtSAr?:/&bs", ""),
		"enter", "esc", "tab", "up", "down", "pgdown", "backspace", "clash", "diff 1 2", "ascii", "NP 0-2", "e1 e2",
		"T", "D", "X", "R", `\`, "V", "*")
	sessions := [][2]string{
		{"agreement", "this dogs bark"}, {"first-steps", telescope}, {"english-scrambling", "He gave up it"}, {"turkish-ccg", "kedi uyudu"},
		{"norwegian-reflexives", "Jon ba Ola snakke om seg"}, {"italian-valency", "Paolo la vuole prendere"}, {shapes, "犬 走る"},
	}
	for i := range sessions {
		f.Add(uint8(i), []byte("\x08\x27\x25\x26\x11\x1b\x3a\x28\x29\xf0\x2b\x2c\x36\xd3\x12\x14\x25"))
	}
	f.Fuzz(func(t *testing.T, which uint8, input []byte) {
		session := sessions[int(which)%len(sessions)]
		d := open(t, session[0], session[1], 80, 24)
		for _, c := range input[:min(len(input), 80)] {
			if n := int(c) - 3*len(keys); n >= 0 {
				d.send(tea.WindowSizeMsg{Width: 1 + n*n%163, Height: 1 + n*7%50})
			} else if name := keys[int(c)%len(keys)]; d.prompt.Kind != commandPrompt || name != "tab" {
				d.press(name)
			}
			d.screen()
		}
	})
}
