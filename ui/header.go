package ui

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"edgewise/internal/prose"
	"edgewise/trace"
	"edgewise/ui/internal/draw"
	"edgewise/ui/internal/lesson"
	"edgewise/ui/internal/pane"
	"edgewise/ui/internal/scene"
)

// The lengths of the timeline: the least that is of use, and what other parts give way for.
const (
	shortestTimeline = 8
	goodTimeline     = 20
)

// header draws the top row. It drops its less important parts until the timeline fits.
func header(m *model) pane.Canvas {
	s, width := m.scene, m.desk.width
	name := draw.Text(draw.Badge, " "+prose.Shorten(m.session.Grammar, max(8, width/4))+" ")
	way, isUsual := wayOfParsing(m)
	settings := m.desk.theme.Respell(switchesOf(m.session.Request.whole(), width/3))
	if s.Rec == nil {
		right := draw.Join(settings, way)
		return pane.Canvas{Lines: []draw.Line{draw.Join(name.Pad(width-right.Width()), right)}}
	}
	// The number keeps its width, so that the timeline stays where it is.
	step := draw.Textf(draw.Accent, " %*s", len("step /")+2*len(strconv.Itoa(s.Summary.Steps)), fmt.Sprintf("step %d/%d", s.N, s.Summary.Steps))
	var count draw.Line
	if s.Horizon == scene.None { // else it would give the answer away
		count = readingsSoFar(s)
	}
	state := headerState(m)
	unusual := way
	if isUsual {
		unusual = nil
	}
	for _, parts := range []struct {
		left, right draw.Line
		timeline    int
	}{
		{draw.Join(name, step), draw.Join(count, state, settings, way), goodTimeline},
		{draw.Join(name, step), draw.Join(count, state, settings, unusual), shortestTimeline},
		{step, draw.Join(count, state, settings, unusual), shortestTimeline},
		{step, draw.Join(count, state, settings), 0},
	} {
		if room := width - parts.left.Width() - parts.right.Width(); room-2 >= parts.timeline {
			return withTimeline(s, parts.left, parts.right, room)
		}
	}
	return pane.Canvas{Lines: []draw.Line{draw.Join(step, state, draw.Space(1), settings).Window(0, width)}}
}

// withTimeline fills the room between two parts of the header.
func withTimeline(s *scene.Scene, left, right draw.Line, room int) pane.Canvas {
	const stride = 4 // so that the timeline does not change with each digit beside it
	length := (room - 2) / stride * stride
	if length < shortestTimeline {
		length = 0
	}
	out := pane.Timeline(s, length)
	for i := range out.Hits {
		out.Hits[i].From += left.Width() + 1
		out.Hits[i].To += left.Width() + 1
	}
	out.Lines[0] = draw.Join(left, draw.Join(draw.Space(1), out.Lines[0]).Pad(room), right)
	return out
}

// wayOfParsing names the strategy and the order, and reports if they are the defaults.
func wayOfParsing(m *model) (way draw.Line, isUsual bool) {
	if summary := m.scene.Summary; summary != nil && summary.Generated {
		return draw.Text(draw.Dim, " "+summary.Strategy+" "), false
	}
	request, choices := m.session.Request, m.choices
	strategy, order := request.Strategy, cmp.Or(request.Order, choices.Orders[0])
	if !slices.Contains(choices.Strategies, strategy) {
		strategy = choices.Strategies[0]
	}
	return draw.Textf(draw.Dim, " %s · %s ", strategy, order), strategy == choices.Strategies[0] && order == choices.Orders[0]
}

// switchesOf names what a request switches off, on or relaxes, as far as a width allows.
func switchesOf(request Request, width int) draw.Line {
	var items []string
	for _, name := range slices.Sorted(maps.Keys(request.Switches)) {
		on := request.Switches[name]
		relaxed, isRelaxation := strings.CutPrefix(name, lesson.RelaxPrefix)
		if !isRelaxation {
			items = append(items, onOrOff(on)+" "+name)
		} else if on {
			items = append(items, "relax "+relaxed)
		}
	}
	for shown := len(items); shown > 0; shown-- {
		text := prose.Shorten(items[0], width)
		for _, item := range items[1:shown] {
			text += ", " + item
		}
		if shown < len(items) {
			text += fmt.Sprintf(" +%d", len(items)-shown)
		}
		if line := draw.Text(draw.Caution, " "+text+" "); line.Width() <= width || shown == 1 {
			return line
		}
	}
	return nil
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

// readingsSoFar keeps its width too.
func readingsSoFar(s *scene.Scene) draw.Line {
	total := s.Summary.Count
	text := scene.Counted(s.Summary, strings.Replace(total.Readings(), total.String(), shortCount(total), 1))
	width := len(text)
	if !total.Zero() {
		width += len(shortCount(total) + " of ")
	}
	now, known := s.Rec.CountAt(s.N)
	if !known {
		text += " in all"
	} else if now.String() != total.String() {
		text = shortCount(now) + " of " + text
	}
	return draw.Textf(draw.Plain, "%*s ", width, text)
}

func headerState(m *model) draw.Line {
	s := m.scene
	switch {
	case m.broken:
		return draw.Text(draw.Bad, " the saved grammar is broken ")
	case m.player.playing:
		return draw.Textf(draw.Good, " playing %d/s ", m.player.speed)
	case s.N > 0 && s.Breakpoints.At(s.N) != 0:
		return draw.Textf(draw.Bad, " ● breakpoint %d ", s.Breakpoints.At(s.N))
	case s.Summary.Stopped != "":
		return draw.Text(draw.Bad, " cut short ")
	}
	return nil
}
