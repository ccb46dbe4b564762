package ui

import (
	"context"
	"fmt"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"edgewise/internal/prose"
	"edgewise/trace"
	"edgewise/ui/internal/draw"
	"edgewise/ui/internal/pane"
	"edgewise/ui/internal/scene"
)

// Previews parse the picker's sentences in the background, as the cursor comes to them.
type previews struct {
	ctx context.Context
	// wanted is the sentence that was last asked for, and cancel stops its parse.
	wanted previewKey
	cancel context.CancelFunc
	// latest is what came of it, once that is known.
	latest *previewMsg
}

type previewKey struct {
	offer   *Offer
	example Example
}

// A previewMsg has the parse of a sentence and, if it has no reading, the first cause of that.
type previewMsg struct {
	previewKey
	recording trace.Recording
	cause     string
	err       error
}

func newPreviews(ctx context.Context) previews { return previews{ctx: ctx, cancel: func() {}} }

// keyOf lets the first sentence of a grammar stand for it. The key is zero if there is nothing to parse.
func keyOf(e *entry) previewKey {
	if e == nil || e.offer.Parser == nil {
		return previewKey{}
	}
	example := e.example
	if i := slices.IndexFunc(e.offer.Examples, func(e Example) bool { return !e.IsStarred }); !e.isSentence && i >= 0 {
		example = e.offer.Examples[i]
	}
	if example.Sentence == "" {
		return previewKey{}
	}
	return previewKey{e.offer, example}
}

// turnTo starts the parse for an entry, which may be nil, in place of any other.
func (p *previews) turnTo(e *entry) tea.Cmd {
	key := keyOf(e)
	if key == p.wanted {
		return nil
	}
	p.cancel()
	p.wanted, p.latest = key, nil
	if key.offer == nil {
		return nil
	}
	ctx, cancel := context.WithCancel(p.ctx)
	p.cancel = cancel
	return func() tea.Msg {
		msg := key.parse(ctx)
		if ctx.Err() != nil {
			return nil
		}
		return msg
	}
}

func (key previewKey) parse(ctx context.Context) (msg previewMsg) {
	msg.previewKey = key
	defer func() {
		if fault := recover(); fault != nil {
			msg.err = fmt.Errorf("internal error: %v", fault)
		}
	}()
	parser, request := key.offer.Parser, key.example.request().whole()
	msg.recording, msg.err = parser.Parse(ctx, request, nil)
	if msg.err == nil && msg.recording.Summary().Count.Zero() {
		if explanation, err := parser.WhyNot(ctx, request, trace.Question{}); err == nil && len(explanation.Diagnoses) > 0 {
			msg.cause = prose.FirstSentence(explanation.Diagnoses[0].Message)
		}
	}
	return msg
}

func (p *previews) take(msg previewMsg) {
	if msg.previewKey == p.wanted {
		p.latest = &msg
	}
}

// view draws what is known of an entry, which may be nil.
func (p *previews) view(e *entry, theme *draw.Theme, room size) []draw.Line {
	var lines []draw.Line
	say := func(role draw.Role, text string) {
		lines = append(lines, draw.Indent(1, draw.Paragraph(role, theme.Spell(text), room.width-2))...)
	}
	switch {
	case e == nil:
		say(draw.Dim, "Nothing matches. Press esc to list all again.")
	case e.offer.Lesson != nil:
		script := e.offer.Lesson.script
		say(draw.Strong, e.offer.Description)
		say(draw.Dim, fmt.Sprintf("A lesson of %s, with the grammar %s.", prose.Count(len(script.Stops), "stop"), script.Grammar))
		for _, stop := range script.Stops[:min(1, len(script.Stops))] {
			lines = append(lines, nil)
			say(draw.Plain, strings.Join(strings.Fields(stop.Text), " "))
		}
	case !e.isSentence:
		say(draw.Strong, e.offer.Description)
		lines = append(lines, nil)
	case e.example.Sentence == "":
		say(draw.Plain, "The debugger will ask for it. There, tab completes the grammar's words.")
	}
	example := keyOf(e).example
	if e != nil && e.isSentence {
		example = e.example
	}
	if example.Sentence == "" {
		return lines
	}
	say(draw.Word, example.String())
	if e.isSentence && example.Note != "" {
		say(draw.Dim, "It should have "+example.Note+".")
	}
	switch msg := p.latest; {
	case msg == nil:
		say(draw.Dim, "…")
	case msg.err != nil:
		say(draw.Bad, msg.err.Error())
	case msg.recording.Summary().Count.Zero():
		lines = append(lines, nil)
		say(draw.Plain, "No reading. "+msg.cause)
	default:
		room.height -= len(lines) + 1
		lines = slices.Concat(lines, []draw.Line{nil}, bestReading(msg.recording, theme, room))
	}
	return lines
}

// bestReading draws that as the debugger does when it opens.
func bestReading(r trace.Recording, theme *draw.Theme, room size) []draw.Line {
	s := scene.New()
	s.Open(r)
	s.JumpToReading(0)
	return pane.Picture(pane.Context{Scene: s, Theme: theme, Width: room.width, Height: room.height, Ample: room.height, Most: room.height})
}
