package ui

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"edgewise/internal/prose"
	"edgewise/trace"
)

// A Lesson leads through some parses, from stop to stop.
type Lesson struct {
	// Grammar is a bundled name, or a path from the lesson's folder.
	Title, Grammar string

	name  string
	stops []*stop
}

// A stop is a step that a query picks out, with what to say there.
type stop struct {
	line        int
	request     Request
	query, text string
	// ask is "outcome" or "edge" if the student is to predict the step.
	ask string
	// command is run on arrival, and pane brought forward unless it is none.
	command string
	pane    paneID
	// These are found by Prepare. The reading may be none.
	step, reading int
	question
}

var (
	paneNames  = []string{"steps", "inspector", "chart", "table", "agenda", "tree", "readings", "source", "rules"}
	lessonKeys = []string{"title", "grammar", "sentence", "meaning", "strategy", "order", "on", "off", "relax", "stop", "show", "ask", "do"}
)

type lessonReader struct {
	*Lesson
	request Request
}

// ReadLesson reads the text of a lesson file. The name is for errors.
func ReadLesson(name, text string) (*Lesson, error) {
	r := lessonReader{Lesson: &Lesson{name: name}}
	var problems []error
	for i, line := range strings.Split(text, "\n") {
		if err := r.read(i+1, line); err != nil {
			problems = append(problems, fmt.Errorf("%s:%d:1: %w\n  %s\n  ^", name, i+1, err, line))
		}
	}
	if problems == nil && (r.Grammar == "" || r.stops == nil) {
		problems = []error{fmt.Errorf("%s:1:1: a lesson needs a grammar:, a sentence: and a stop: line", name)}
	}
	r.Title = cmp.Or(r.Title, filepath.Base(name))
	return r.Lesson, errors.Join(problems...)
}

func (r *lessonReader) read(number int, line string) error {
	text := strings.TrimSpace(line)
	key, value, _ := strings.Cut(text, ":")
	isCommentary := !strings.HasPrefix(line, text)
	switch value = strings.TrimSpace(value); {
	case text == "" || line[0] == '#':
	case !isCommentary && !slices.Contains(lessonKeys, key):
		return fmt.Errorf("a line begins with one of %s and a colon, or is indented commentary%s", strings.Join(lessonKeys, ", "), prose.Suggest(key, lessonKeys))
	case isCommentary:
		return r.describe("", text)
	case key == "show" || key == "ask" || key == "do":
		return r.describe(key, value)
	case key == "stop" && r.request.Sentence == "":
		return errors.New("a sentence: must come before the first stop")
	case key == "stop":
		r.stops = append(r.stops, &stop{line: number, request: r.request, query: value, pane: none, reading: none})
	default:
		r.set(key, value)
	}
	return nil
}

// set changes the parse of the stops that follow.
func (r *lessonReader) set(key, value string) {
	switch q := &r.request; key {
	case "title":
		r.Title = value
	case "grammar":
		r.Grammar = value
	case "sentence", "meaning":
		q.Sentence, q.Generate = value, key == "meaning"
	case "strategy":
		q.Strategy = value
	case "order":
		q.Order = value
	default:
		if key == "relax" {
			value = relaxPrefix + value
		}
		q.Switches = overridden(q.Switches, map[string]bool{value: key != "off"})
	}
}

// describe adds to the last stop.
func (r *lessonReader) describe(key, value string) error {
	if r.stops == nil {
		return errors.New("this belongs under a stop: line")
	}
	switch s := r.stops[len(r.stops)-1]; key {
	case "show":
		if s.pane = paneID(slices.Index(paneNames, value)); s.pane == none {
			return fmt.Errorf("the panes are %s", prose.List(paneNames, "and"))
		}
	case "ask":
		if s.ask = value; value != "outcome" && value != "edge" {
			return errors.New("a stop can ask for the outcome of its step, or for its edge")
		}
	case "do":
		// A lesson may come from anyone, so it cannot write files.
		if s.command = value; !slices.Contains(lessonCommands, strings.Split(value, " ")[0]) {
			return fmt.Errorf("a lesson can do %s", prose.List(lessonCommands, "or"))
		}
	default:
		s.text = strings.TrimSpace(s.text + " " + value)
	}
	return nil
}

var lessonCommands = []string{"why", "compare", "diff", "strategies", "profile", "test", "check", "sample", "break", "filter"}

func sameParse(a, b Request) bool {
	return a.Sentence == b.Sentence && a.Generate == b.Generate && a.Strategy == b.Strategy && a.Order == b.Order && maps.Equal(a.Switches, b.Switches)
}

// Prepare finds the step of each stop: the first that matches after the stop
// before, or from the start if the parse is another. It returns the lesson as text.
func (l *Lesson) Prepare(ctx context.Context, parser Parser) (string, error) {
	var rec trace.Recording
	var err error
	transcript, from := l.Title+"\n", 0
	for i, s := range l.stops {
		if i == 0 || !sameParse(s.request, l.stops[i-1].request) {
			rec, err = parser.Parse(ctx, s.request, nil)
			if err != nil {
				return "", fmt.Errorf("%s:%d:1: the lines above this stop give no parse: %w", l.name, s.line, err)
			}
			heading := append([]string{s.request.Sentence + ": " + tally(rec.Summary()) + "."}, rec.Summary().Remarks...)
			transcript, from = transcript+"\n"+strings.Join(heading, " ")+"\n", 0
		}
		if err = s.prepare(rec, from); err != nil {
			return "", fmt.Errorf("%s:%d:1: %w", l.name, s.line, err)
		}
		transcript += fmt.Sprintf("\n%d. Step %d. %s\n", i+1, s.step, s.text)
		if from = s.step; s.step > 0 && s.reading == none {
			transcript += "   " + rec.Describe(s.step).Text + "\n"
		}
	}
	return transcript, nil
}

func (s *stop) find(rec trace.Recording, from int) error {
	switch n, _ := fmt.Sscanf(s.query, "reading %d", &s.reading); {
	case n == 1:
		s.reading--
		reading, ok := rec.Reading(max(0, min(s.reading, mostReadings)))
		if s.step = reading.Step; !ok || s.reading < 0 {
			return fmt.Errorf("the sentence has %s", rec.Summary().Count.Readings())
		}
	case s.query == "start":
	case s.query == "end":
		s.step = rec.Summary().Steps
	default:
		q, err := readQuery(s.query, rec)
		if err != nil {
			return err
		}
		if s.step = trace.Seek(rec, from, trace.Forward, q.On(rec).Step); s.step == 0 {
			return fmt.Errorf("no step after %d matches %s", from, s.query)
		}
	}
	return nil
}

func readQuery(text string, rec trace.Recording) (*trace.Query, error) {
	q, err := trace.ParseQuery(text, rec.Vocabulary())
	if bad, ok := errors.AsType[*trace.QueryError](err); ok {
		err = fmt.Errorf("in the query %s: %s", text, bad.Message)
	}
	return q, err
}

func (s *stop) prepare(rec trace.Recording, from int) error {
	summary, err := rec.Summary(), s.find(rec, from)
	s.text = strings.NewReplacer("{edges}", strconv.Itoa(summary.Edges), "{steps}", strconv.Itoa(summary.Steps), "{readings}", summary.Count.String()).Replace(s.text)
	if name, query, _ := strings.Cut(s.command, " "); err == nil && query != "" && (name == "break" || name == "filter") {
		_, err = readQuery(query, rec)
	}
	switch {
	case err != nil || s.ask == "":
	case s.step == 0 || s.reading != none:
		err = errors.New("only a stop at a step can ask")
	default:
		s.question, err = newQuestion(rec, s.step, s.ask)
	}
	return err
}
