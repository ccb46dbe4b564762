package ui

import (
	"time"

	tea "github.com/charmbracelet/bubbletea"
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

func (m *model) togglePlay() tea.Cmd {
	p := &m.player
	if p.playing = !p.playing; !p.playing {
		return nil
	}
	if m.n == m.summary.Steps {
		m.jump(0)
	}
	p.run++
	return p.tick()
}

func (m *model) playOn(msg playMsg) tea.Cmd {
	p := &m.player
	if !p.playing || msg.run != p.run {
		return nil
	}
	from := m.n
	m.stepOver(max(1, p.speed/mostFrames))
	for n := from + 1; n <= m.n && p.playing; n++ {
		if m.breakpointAt(n) != 0 {
			m.goTo(n)
			p.playing = false
		}
	}
	if p.playing = p.playing && m.n != from && m.n != m.summary.Steps; !p.playing {
		return nil
	}
	return p.tick()
}

func (m *model) setSpeed(speed int) tea.Cmd {
	if m.player.speed = clamp(speed, 1, topSpeed); m.player.playing {
		return nil
	}
	return m.say("Playing will go at %d steps a second.", m.player.speed)
}
