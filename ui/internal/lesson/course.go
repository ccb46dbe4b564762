package lesson

import (
	"fmt"
	"strings"

	"edgewise/ui/internal/draw"
	"edgewise/ui/internal/scene"
)

// A Course is a lesson that is being taken.
type Course struct {
	*Script
	// At is the place of the present stop.
	At int
	// Arriving is true while the stop's sentence is being parsed.
	Arriving bool

	scene          *scene.Scene
	verdict        draw.Line
	asked, correct int
}

// Begin takes a prepared script. The steps to come are hidden from then on.
func Begin(script *Script, s *scene.Scene) *Course {
	s.Concealed = true
	return &Course{Script: script, scene: s}
}

// Stop returns the present one.
func (c *Course) Stop() *Stop { return c.Stops[c.At] }

// IsLast reports whether no stop follows.
func (c *Course) IsLast() bool { return c.At == len(c.Stops)-1 }

// Leave sets out for stop i. Arrive must follow, once the scene has its parse.
func (c *Course) Leave(i int) {
	c.At = i
	c.Arriving = true
	c.verdict = nil
	c.closeQuestion()
}

// Arrive goes to the stop's step or, if it asks, to the last before that.
func (c *Course) Arrive() {
	s, stop := c.scene, c.Stop()
	c.Arriving = false
	s.Notice = scene.Notice{}
	s.SetScale(stop.Scale)
	s.GoTo(stop.step)
	if stop.reading != scene.None {
		s.PickReading(stop.reading)
	}
	if stop.ask == "" {
		return
	}
	if stop.ask == outcomeTopic {
		s.Puzzle = &scene.Puzzle{
			Kind: s.Step.Kind, Rule: s.Rec.Rule(s.Step.Rule), Source: s.Description.Source, Unification: s.Unification,
		}
	}
	s.Horizon = stop.horizon
	s.GoTo(stop.horizon)
}

// Asked returns the choices of the question that is open, if one is.
func (c *Course) Asked() []string {
	if c.scene.Horizon == scene.None {
		return nil
	}
	return c.Stop().Choices
}

// Answer takes the place of a choice, and shows the step.
func (c *Course) Answer(choice int) {
	stop := c.Stop()
	c.asked++
	if choice == stop.Right {
		c.correct++
		c.verdict = draw.Textf(draw.Good, "✓ Right: %s.", stop.Choices[stop.Right])
	} else {
		c.verdict = draw.Textf(draw.Bad, "✗ No, the answer is %s) %s.", Letters[stop.Right], stop.Choices[stop.Right])
	}
	c.closeQuestion()
	c.scene.GoTo(stop.step)
}

func (c *Course) closeQuestion() {
	c.scene.Horizon = scene.None
	c.scene.Puzzle = nil
}

// End hands the scene back to the user.
func (c *Course) End() {
	c.scene.Concealed = false
	c.scene.Say("The lesson is over, with %d of %d right. The debugger is yours: press ? for its keys, or q to quit.",
		c.correct, c.asked)
}

// Letters are the keys that answer a question.
var Letters = []string{"a", "b", "c"}

// Hints lists the keys that matter now.
func (c *Course) Hints() []string {
	if asked := c.Asked(); asked != nil {
		return []string{strings.Join(Letters[:len(asked)], "/") + " answer", "backspace back", "tab pane"}
	}
	return []string{"enter next", "backspace back", "←/→ step", "↑/↓ move", "tab pane", "z zoom"}
}

// View draws the commentary under a rule with the lesson's title. If that takes more
// than some rows, the end of the text stays.
func (c *Course) View(theme *draw.Theme, width, rows int) []draw.Line {
	lines := draw.Paragraph(draw.Plain, theme.Spell(c.Stop().Text), width-2)
	var choices draw.Line
	for i, choice := range c.Asked() {
		choices = choices.Add(draw.Accent, Letters[i]+") ").Add(draw.Strong, choice+"   ")
	}
	if last := draw.Join(choices, c.verdict); last != nil {
		lines = append(lines, theme.Respell(last).Fold(width-2)...)
	}
	lines = lines[len(lines)-max(0, min(len(lines), rows-1)):]
	title := draw.Text(draw.Accent, "━ ").Add(draw.Strong, fmt.Sprintf("%s, %d of %d ", c.Title, c.At+1, len(c.Stops)))
	rule := draw.Join(title, draw.Repeat(draw.Accent, "━", width-title.Width()))
	return append([]draw.Line{rule}, draw.Indent(1, lines)...)
}
