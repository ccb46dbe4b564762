package ui

import (
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"edgewise/ui/internal/scene"
)

// A player steps forwards by itself.
type player struct {
	playing bool
	speed   int // steps a second
	// run tells this run's ticks from those of one that was paused.
	run int
}

const (
	defaultSpeed = 2
	topSpeed     = 4096
	// mostFrames is how often a second the screen moves on, at any speed.
	mostFrames = 32
)

type playMsg struct{ run int }

func (p *player) tick() tea.Cmd {
	run := p.run
	return tea.Tick(time.Second/time.Duration(min(p.speed, mostFrames)), func(time.Time) tea.Msg { return playMsg{run} })
}

func (p *player) toggle(s *scene.Scene) tea.Cmd {
	p.playing = !p.playing
	if !p.playing {
		return nil
	}
	if s.N == s.Summary.Steps || s.IsAtOpening() {
		s.JumpToRow(0)
	}
	p.run++
	return p.tick()
}

// advance moves on by one frame. It stops at a breakpoint, and at the end.
func (p *player) advance(s *scene.Scene, msg playMsg) tea.Cmd {
	if !p.playing || msg.run != p.run {
		return nil
	}
	from := s.N
	s.StepOver(max(1, p.speed/mostFrames))
	p.playing = s.N != from && s.N != s.Summary.Steps
	for n := from + 1; n <= s.N; n++ {
		if s.Breakpoints.At(n) != 0 {
			s.GoTo(n)
			p.playing = false
		}
	}
	if !p.playing {
		return nil
	}
	return p.tick()
}

func (p *player) setSpeed(s *scene.Scene, speed int) {
	p.speed = max(1, min(speed, topSpeed))
	if !p.playing {
		s.Say("Playing will go at %d steps a second.", p.speed)
	}
}
