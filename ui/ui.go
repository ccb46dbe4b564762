// Package ui is the debugger's screen, and the renderers that the plain
// commands share with it.
//
// The root model takes the messages, and owns the parts: a scene (what is in view),
// a desk (which panes are where), the prompt, and the job that is running. Each pane
// is a type in internal/pane that sees only the scene. One table of keys and one of
// commands drive both the behaviour and the help.
package ui

import (
	"context"
	"fmt"
	"maps"
	"os"
	"slices"
	"strconv"
	"strings"

	"edgewise/internal/prose"
	"edgewise/trace"
	"edgewise/ui/internal/draw"
)

// A Parser parses sentences with the grammar that is being debugged.
type Parser interface {
	// Parse may be called on any goroutine, and before an earlier call ends.
	Parse(ctx context.Context, request Request, progress func(steps, edges int)) (trace.Recording, error)
	// WhyNot answers a question about the parse of a request.
	WhyNot(ctx context.Context, request Request, question trace.Question) (trace.Explanation, error)
	// Survey reports on the grammar, with the switches of a request.
	Survey(ctx context.Context, request Request, kind Survey, argument string) ([]Note, error)
	// Choices lists what a Request can ask for.
	Choices() Choices
}

// A Mender is a Parser that can also mend its grammar.
type Mender interface {
	// Diagnose is WhyNot, but first calls soFar with the answers that are quick to find.
	Diagnose(ctx context.Context, request Request, question trace.Question, soFar func(trace.Explanation)) (trace.Explanation, error)
	// WhyLost names the part of a recent edit that cost a request readings, if one did.
	WhyLost(ctx context.Context, request Request) (trace.Explanation, error)
	// Apply writes a mend to the grammar's files. Both it and undo refuse if those have changed.
	Apply(mend trace.Mend) (undo func() error, err error)
}

// A SuiteKeeper is a Parser that can also add to its grammar's suite.
type SuiteKeeper interface {
	// Star adds the sentence of a request, as one that should have no reading.
	Star(request Request) (file string, err error)
}

// Survey names a report on the grammar as a whole.
type Survey uint8

// The surveys.
const (
	TestSurvey Survey = iota
	CheckSurvey
	SampleSurvey
)

// A Note is one row of a survey.
type Note struct {
	Text   string
	Source trace.Location
	// Request, unless nil, has a sentence to debug, and any switches of its own.
	// Step is then where to begin.
	Request *Request
	Step    int
	// Mend, unless nil, is the change that the note speaks of.
	Mend *trace.Mend
}

// A Request is a sentence and the way to parse it.
type Request struct {
	Sentence, Strategy, Order string
	// Generate takes the sentence for a meaning, and asks for the ways to say it.
	Generate bool
	// Reload reads the grammar's files again first. Without a sentence it does only that.
	Reload bool
	// Switches say which rules, constraints and groups are on or off, by name.
	// The map never changes once it is in a request.
	Switches map[string]bool

	// change says how the request differs from the one before.
	change string
	// step is where the recording opens, and own has switches for this sentence alone.
	step int
	own  map[string]bool
}

// whole returns the request with all its switches.
func (r Request) whole() Request {
	if r.own != nil {
		r.Switches = overridden(r.Switches, r.own)
	}
	return r
}

// overridden returns a copy of some switches, with others over them.
func overridden(switches, others map[string]bool) map[string]bool {
	all := map[string]bool{}
	maps.Copy(all, switches)
	maps.Copy(all, others)
	return all
}

// Choices lists what a Request can ask for.
type Choices struct {
	Strategies, Orders []string
	// Generators are the strategies for generating. The first is for any meaning.
	Generators []string
	// Words are the grammar's, and Examples some sentences to try, each with any star.
	Words, Examples []string
}

// Appearance says how things are drawn.
type Appearance struct {
	// Theme is one of Themes, or empty for the first.
	Theme string
	// ASCII draws with ASCII characters only.
	ASCII bool
}

// Themes lists the names of the colour themes, the default first.
func Themes() []string { return []string{draw.Any: "auto", draw.Dark: "dark", draw.Light: "light"} }

// Check reports what is wrong with the appearance, if anything.
func (a Appearance) Check() error {
	if a.Theme != "" && !slices.Contains(Themes(), a.Theme) {
		return fmt.Errorf("there is no theme %q: choose %s", a.Theme, prose.List(Themes(), "or"))
	}
	return nil
}

func (a Appearance) theme() *draw.Theme {
	background := draw.Background(max(0, slices.Index(Themes(), a.Theme)))
	if background == draw.Any {
		background = announcedBackground()
	}
	return draw.NewTheme(background, a.ASCII)
}

// announcedBackground reads COLORFGBG, whose last field is the number of the
// background among the sixteen basic colours.
func announcedBackground() draw.Background {
	value := os.Getenv("COLORFGBG")
	colour, err := strconv.Atoi(value[strings.LastIndex(value, ";")+1:])
	const white, grey = 7, 8
	switch {
	case err != nil:
		return draw.Any
	case colour == white || colour > grey:
		return draw.Light
	}
	return draw.Dark
}

// A Session is what the debugger opens on.
type Session struct {
	// Grammar is the name to show.
	Grammar string
	Parser  Parser
	// Request is parsed first. If it has no sentence, the user is asked for one.
	Request Request
	// Start is the start category that the user chose, if any.
	Start string
	// Recording, unless nil, is that of the request, and has these Bookmarks.
	Recording trace.Recording
	Bookmarks map[int]string
	// Lesson, unless nil, has been prepared, and takes the place of the request.
	Lesson *Lesson
	// Scale is one of trace.ScaleNames, or empty for the story.
	Scale string
	// Notice is shown until the first key.
	Notice string
	// Saves gets a value when a file of the grammar has been saved. It is nil if
	// the grammar is in no files.
	Saves <-chan struct{}
}
