package lesson

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"edgewise/trace"
	"edgewise/ui/internal/scene"
)

// Prepare finds the step of each stop: the first that matches after the stop
// before, or from the start if the parse is another. It returns the lesson as text.
func (l *Script) Prepare(parse func(Parse) (trace.Recording, error)) (string, error) {
	var transcript strings.Builder
	transcript.WriteString(l.Title + "\n")
	var rec trace.Recording
	from := 0
	for i, s := range l.Stops {
		if i == 0 || !s.Parse.Equal(l.Stops[i-1].Parse) {
			var err error
			rec, err = parse(s.Parse)
			if err != nil {
				return "", fmt.Errorf("%s:%d:1: the lines above this stop give no parse: %w", l.name, s.line, err)
			}
			heading := append([]string{s.Parse.Sentence + ": " + scene.Tally(rec.Summary()) + "."}, rec.Summary().Remarks...)
			fmt.Fprintf(&transcript, "\n%s\n", strings.Join(heading, " "))
			from = 0
		}
		if err := s.prepare(rec, from); err != nil {
			return "", fmt.Errorf("%s:%d:1: %w", l.name, s.line, err)
		}
		fmt.Fprintf(&transcript, "\n%d. Step %d. %s\n", i+1, s.step, s.Text)
		if s.step > 0 && s.reading == scene.None {
			fmt.Fprintf(&transcript, "   %s\n", rec.Describe(s.step).Text)
		}
		from = s.step
	}
	return transcript.String(), nil
}

func (s *Stop) prepare(rec trace.Recording, from int) error {
	if err := s.find(rec, from); err != nil {
		return err
	}
	summary := rec.Summary()
	s.Text = strings.NewReplacer(
		"{edges}", strconv.Itoa(summary.Edges),
		"{steps}", strconv.Itoa(summary.Steps),
		"{readings}", summary.Count.String(),
	).Replace(s.Text)
	name, query, _ := strings.Cut(s.Command, " ")
	if query != "" && (name == "break" || name == "filter") {
		if _, err := readQuery(query, rec); err != nil {
			return err
		}
	}
	if s.ask == "" {
		return nil
	}
	if s.step == 0 || s.reading != scene.None {
		return errors.New("only a stop at a step can ask")
	}
	var err error
	s.Question, err = newQuestion(rec, s.step, s.ask)
	return err
}

func (s *Stop) find(rec trace.Recording, from int) error {
	var number int
	_, err := fmt.Sscanf(s.query, "reading %d", &number)
	switch {
	case err == nil:
		reading, ok := rec.Reading(max(0, min(number-1, scene.MostReadings)))
		if !ok || number < 1 {
			return fmt.Errorf("the sentence has %s", rec.Summary().Count.Readings())
		}
		s.reading = number - 1
		s.step = reading.Step
	case s.query == "start":
	case s.query == "end":
		s.step = rec.Summary().Steps
	default:
		q, err := readQuery(s.query, rec)
		if err != nil {
			return err
		}
		s.step = trace.Seek(rec, from, trace.Forward, q.On(rec).Step)
		if s.step == 0 {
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
