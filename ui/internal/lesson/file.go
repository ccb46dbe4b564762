// Package lesson reads lesson files, and leads a student through them.
//
// A Script is a list of stops. Each names its step by a query, so that it survives
// changes to the grammar; Prepare finds the steps. A Course is a script being taken:
// it moves the scene from stop to stop, and checks predictions against the recording.
package lesson

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"edgewise/internal/prose"
	"edgewise/trace"
	"edgewise/ui/internal/pane"
	"edgewise/ui/internal/scene"
)

// A Script leads through some parses, from stop to stop.
type Script struct {
	Title, Grammar string
	Stops          []*Stop

	// name is that of its file.
	name string
}

// A Parse is a sentence and the way to parse it.
type Parse struct {
	Sentence, Strategy, Order string
	Generate                  bool
	// Switches never changes once it is in a stop.
	Switches map[string]bool
}

// Equal reports whether two are the same parse.
func (p Parse) Equal(q Parse) bool {
	return p.Sentence == q.Sentence && p.Generate == q.Generate &&
		p.Strategy == q.Strategy && p.Order == q.Order && maps.Equal(p.Switches, q.Switches)
}

// A Stop is a step that a query picks out, with what to say there.
type Stop struct {
	Parse Parse
	Text  string
	// Command is run on arrival, and Pane brought forward unless it is empty.
	Command string
	Pane    pane.Name
	Scale   trace.Scale

	line  int
	query string
	// ask, unless empty, is what the student is to predict.
	ask topic

	// These are found by Prepare. The reading may be scene.None.
	step, reading int
	Question
}

// RelaxPrefix makes a switch of the name of what can be relaxed.
const RelaxPrefix = "relax:"

var keys = []string{
	"title", "grammar", "sentence", "meaning", "strategy", "order", "on", "off", "relax", "scale", "stop", "show", "ask", "do",
}

// commands are those that a lesson may run. It may come from anyone, so none of them
// writes a file.
var commands = []string{"why", "compare", "diff", "strategies", "profile", "test", "check", "sample", "break", "filter"}

type reader struct {
	*Script
	parse Parse
	scale trace.Scale
}

// Read reads the text of a lesson file. The name is for errors.
func Read(name, text string) (*Script, error) {
	r := reader{Script: &Script{name: name}, scale: trace.StepScale}
	var problems []error
	for i, line := range strings.Split(text, "\n") {
		if err := r.read(i+1, line); err != nil {
			problems = append(problems, fmt.Errorf("%s:%d:1: %w\n  %s\n  ^", name, i+1, err, line))
		}
	}
	if problems == nil && (r.Grammar == "" || r.Stops == nil) {
		problems = []error{fmt.Errorf("%s:1:1: a lesson needs a grammar:, a sentence: and a stop: line", name)}
	}
	r.Title = cmp.Or(r.Title, filepath.Base(name))
	return r.Script, errors.Join(problems...)
}

func (r *reader) read(number int, line string) error {
	text := strings.TrimSpace(line)
	key, value, _ := strings.Cut(text, ":")
	value = strings.TrimSpace(value)
	isCommentary := !strings.HasPrefix(line, text)
	switch {
	case text == "" || line[0] == '#':
	case isCommentary:
		return r.describe("", text)
	case !slices.Contains(keys, key):
		return fmt.Errorf("a line begins with one of %s and a colon, or is indented commentary%s",
			strings.Join(keys, ", "), prose.Suggest(key, keys))
	case key == "show" || key == "ask" || key == "do":
		return r.describe(key, value)
	case key == "stop" && r.parse.Sentence == "":
		return errors.New("a sentence: must come before the first stop")
	case key == "stop":
		r.Stops = append(r.Stops, &Stop{line: number, Parse: r.parse, Scale: r.scale, query: value, reading: scene.None})
	case key == "scale":
		var err error
		r.scale, err = trace.ParseScale(value)
		return err
	default:
		r.set(key, value)
	}
	return nil
}

// set changes the parse of the stops that follow.
func (r *reader) set(key, value string) {
	switch key {
	case "title":
		r.Title = value
	case "grammar":
		r.Grammar = value
	case "sentence", "meaning":
		r.parse.Sentence = value
		r.parse.Generate = key == "meaning"
	case "strategy":
		r.parse.Strategy = value
	case "order":
		r.parse.Order = value
	case "relax":
		r.setSwitch(RelaxPrefix+value, true)
	default:
		r.setSwitch(value, key == "on")
	}
}

func (r *reader) setSwitch(name string, on bool) {
	switches := map[string]bool{}
	maps.Copy(switches, r.parse.Switches)
	switches[name] = on
	r.parse.Switches = switches
}

// describe adds to the last stop.
func (r *reader) describe(key, value string) error {
	if r.Stops == nil {
		return errors.New("this belongs under a stop: line")
	}
	s := r.Stops[len(r.Stops)-1]
	switch key {
	case "show":
		if !slices.Contains(paneNames(), value) {
			return fmt.Errorf("the panes are %s", prose.List(paneNames(), "and"))
		}
		s.Pane = pane.Name(value)
	case "ask":
		s.ask = topic(value)
		if s.ask != outcomeTopic && s.ask != edgeTopic {
			return errors.New("a stop can ask for the outcome of its step, or for its edge")
		}
	case "do":
		name, _, _ := strings.Cut(value, " ")
		if !slices.Contains(commands, name) {
			return fmt.Errorf("a lesson can do %s", prose.List(commands, "or"))
		}
		s.Command = value
	default:
		s.Text = strings.TrimSpace(s.Text + " " + value)
	}
	return nil
}

// paneNames lists the panes that a stop can show. A report comes of a command.
func paneNames() []string {
	var names []string
	for _, entry := range pane.All() {
		if entry.Name != pane.ReportName {
			names = append(names, string(entry.Name))
		}
	}
	return names
}
