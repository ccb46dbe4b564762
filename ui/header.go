package ui

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"edgewise/internal/prose"
	"edgewise/trace"
	"edgewise/ui/internal/draw"
	"edgewise/ui/internal/scene"
)

// header drops its less important parts until it fits.
func header(m *model) draw.Line {
	s, width := m.scene, m.desk.width
	name := draw.Text(draw.Strong, " "+prose.Shorten(m.session.Grammar, max(8, width/4)))
	request := m.session.Request
	if !slices.Contains(m.choices.Strategies, request.Strategy) {
		request.Strategy = m.choices.Strategies[0]
	}
	way := draw.Textf(draw.Dim, "%s · %s ", request.Strategy, cmp.Or(request.Order, m.choices.Orders[0]))
	var step, count, state draw.Line
	if s.Rec != nil {
		if s.Summary.Generated {
			way = draw.Text(draw.Dim, s.Summary.Strategy+" ")
		}
		step = draw.Textf(draw.Accent, "   step %d/%d", s.N, s.Summary.Steps)
		state = headerState(m)
		if s.Horizon == scene.None { // else it would give the answer away
			count = draw.Text(draw.Plain, "   "+scene.Counted(s.Summary, readingsSoFar(s)))
		}
	}
	for _, parts := range [][2]draw.Line{
		{draw.Join(name, step, count, state), way},
		{draw.Join(name, step, count, state), nil},
		{draw.Join(step, count, state), nil},
	} {
		if gap := width - parts[0].Width() - parts[1].Width(); gap >= 1 {
			return draw.Join(parts[0], timeline(s, gap), parts[1])
		}
	}
	return draw.Join(step.Cut(2, width), state).Window(0, width)
}

// longestCount is how many digits of a count the header has room for.
const longestCount = 15

func shortCount(c trace.Count) string {
	text := c.String()
	if !c.Infinite() && len(text) > longestCount {
		return fmt.Sprintf("%s.%se%d", text[:1], text[1:3], len(text)-1)
	}
	return text
}

func readingsSoFar(s *scene.Scene) string {
	total := s.Summary.Count
	text := strings.Replace(total.Readings(), total.String(), shortCount(total), 1)
	now, known := s.Rec.CountAt(s.N)
	switch {
	case !known:
		return text + " in all"
	case now.String() != total.String():
		return shortCount(now) + " of " + text
	}
	return text
}

func headerState(m *model) draw.Line {
	s := m.scene
	switch {
	case m.broken:
		return draw.Text(draw.Bad, "   the saved grammar is broken")
	case m.player.playing:
		return draw.Textf(draw.Good, "   playing %d/s", m.player.speed)
	case s.N > 0 && s.Breakpoints.At(s.N) != 0:
		return draw.Textf(draw.Bad, "   ● breakpoint %d", s.Breakpoints.At(s.N))
	case s.Summary.Stopped != "":
		return draw.Text(draw.Bad, "   cut short")
	}
	return nil
}

// timeline fills the header's spare room with how far the step is through.
func timeline(s *scene.Scene, width int) draw.Line {
	const margin, shortest = 3, 8
	length := width - 2*margin
	if s.Rec == nil || length < shortest {
		return draw.Space(width)
	}
	length = min(length, 40) / 8 * 8
	done := length * s.N / max(1, s.Summary.Steps)
	return draw.Join(draw.Space(width-margin-length), draw.Repeat(draw.Accent, "━", done), draw.Repeat(draw.Dim, "─", length-done), draw.Space(margin))
}
