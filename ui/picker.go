package ui

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"edgewise/ui/internal/draw"
	"edgewise/ui/internal/pane"
	"edgewise/ui/internal/prompt"
)

// An Offer is a grammar in the picker.
type Offer struct {
	Name, Description string
	Examples          []Example
	// IsLesson is true for a lesson, which has no sentences to choose from.
	IsLesson bool
	// Parser, for a grammar, and Lesson, for a lesson, give the preview. They may be nil.
	Parser Parser
	Lesson *Lesson
}

// An Example is a sentence, with what is expected of it.
type Example struct {
	Sentence, Note string
	// IsStarred is true if it should have no reading.
	IsStarred bool
	// Request, unless nil, has switches that hold for this sentence alone.
	Request *Request
}

// String gives the sentence, with its star.
func (e Example) String() string {
	if e.IsStarred {
		return "*" + e.Sentence
	}
	return e.Sentence
}

func (e Example) request() Request {
	request := Request{Sentence: e.Sentence}
	if e.Request != nil {
		request.own = e.Request.Switches
	}
	return request
}

// Choose lets the user choose a grammar and one of its sentences. The request, which is for
// a Session, has no sentence if they want to type their own. The offer has no name if they quit.
func Choose(ctx context.Context, offers []Offer, appearance Appearance) (Offer, Request, error) {
	var p *picker
	err := run(ctx, func(ctx context.Context) tea.Model {
		p = newPicker(ctx, offers, appearance.theme())
		return p
	})
	if err != nil || p.chosen == nil {
		return Offer{}, Request{}, err
	}
	return *p.chosen.offer, p.chosen.example.request(), nil
}

// Pick is Choose, but gives the sentence without any switches of its own.
func Pick(ctx context.Context, offers []Offer, appearance Appearance) (chosen Offer, sentence string, err error) {
	chosen, request, err := Choose(ctx, offers, appearance)
	return chosen, request.Sentence, err
}

// An entry is a row of the picker: a grammar, a lesson, or a sentence of the chosen grammar.
type entry struct {
	offer *Offer
	// example has no sentence in the row for typing one's own.
	example    Example
	isSentence bool
}

func (e entry) label() draw.Line {
	switch {
	case e.offer.IsLesson:
		return draw.Text(draw.Dim, "lesson: ").Add(draw.Plain, e.offer.Name)
	case !e.isSentence:
		return draw.Text(draw.Plain, e.offer.Name)
	case e.example.Sentence == "":
		return draw.Text(draw.Strong, "Type your own sentence")
	}
	line := draw.Text(draw.Word, e.example.Sentence)
	if e.example.IsStarred {
		line = draw.Join(draw.Text(draw.Bad, "*"), line)
	}
	if e.example.Request != nil {
		line = line.Add(draw.Dim, " ("+strings.TrimSpace(switchesOf(*e.example.Request, widestPicks).String())+")")
	}
	return line
}

type picker struct {
	size
	theme  *draw.Theme
	offers []Offer
	// grammar is the one whose sentences are listed, or nil.
	grammar *Offer
	entries []entry
	cursor  int
	// prompt asks for the filter, which each entry that is listed has in it.
	prompt   *prompt.Prompt
	filter   string
	previews previews
	// chosen is nil until the user is done.
	chosen *entry
}

var pickerPrompt = &prompt.Kind{Label: "filter: ", IsLive: true}

func newPicker(ctx context.Context, offers []Offer, theme *draw.Theme) *picker {
	p := &picker{size: size{80, 24}, theme: theme, offers: offers, prompt: prompt.New(), previews: newPreviews(ctx)}
	p.list(nil, "")
	return p
}

// list shows a grammar's sentences or, for nil, the offers.
func (p *picker) list(grammar *Offer, filter string) {
	p.grammar, p.filter, p.entries, p.cursor = grammar, filter, nil, 0
	if grammar == nil {
		for i := range p.offers {
			p.entries = append(p.entries, entry{offer: &p.offers[i]})
		}
	} else {
		for _, example := range append(slices.Clip(grammar.Examples), Example{}) {
			p.entries = append(p.entries, entry{grammar, example, true})
		}
	}
	p.entries = slices.DeleteFunc(p.entries, func(e entry) bool {
		text := e.label().String()
		if !e.isSentence {
			text += " " + e.offer.Description
		}
		return !strings.Contains(strings.ToLower(text), strings.ToLower(filter))
	})
}

// Init implements tea.Model.
func (p *picker) Init() tea.Cmd { return p.previews.turnTo(p.current()) }

func (p *picker) current() *entry {
	if len(p.entries) == 0 {
		return nil
	}
	return &p.entries[p.cursor]
}

// Update implements tea.Model.
func (p *picker) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	quits := false
	switch msg := msg.(type) {
	case tea.WindowSizeMsg:
		if msg.Width > 0 && msg.Height > 0 {
			p.size = size{msg.Width, msg.Height}
		}
	case previewMsg:
		p.previews.take(msg)
	case tea.KeyMsg:
		quits = slices.ContainsFunc(separate(msg), p.key)
	case tea.MouseMsg:
		p.mouse(msg)
	}
	if quits || p.chosen != nil {
		return p, tea.Quit
	}
	return p, p.previews.turnTo(p.current())
}

// key reports whether the user quits.
func (p *picker) key(msg tea.KeyMsg) (quits bool) {
	page := p.listSize().height
	moves := map[string]int{"down": 1, "up": -1, "pgdown": page, "pgup": -page}
	if !p.prompt.IsOpen() {
		maps.Copy(moves, map[string]int{"j": 1, "k": -1, "end": len(p.entries), "G": len(p.entries), "home": -p.cursor, "g": -p.cursor})
	}
	rows, isMove := moves[msg.String()]
	switch name := msg.String(); {
	case isMove:
		p.move(rows)
	case name == "ctrl+c":
		return true
	case name == "enter":
		p.prompt.Kind = nil
		p.choose()
	case name == "esc" && (p.filter != "" || p.prompt.IsOpen()):
		p.prompt.Kind = nil
		p.list(p.grammar, "")
	case p.prompt.IsOpen():
		p.prompt.Update(msg, noCompletions{})
		p.list(p.grammar, strings.TrimSpace(p.prompt.Text()))
	case name == "/":
		p.prompt.Open(pickerPrompt)
	case name == "q" || name == "esc" && p.grammar == nil:
		return true
	case (name == "esc" || name == "left") && p.grammar != nil:
		left := p.grammar
		p.list(nil, "")
		p.cursor = slices.IndexFunc(p.entries, func(e entry) bool { return e.offer == left })
	}
	return false
}

type noCompletions struct{}

func (noCompletions) Candidates(_, _ string) []string { return nil }
func (noCompletions) IsWhole(string) bool             { return true }

func (p *picker) move(rows int) { p.cursor = max(0, min(p.cursor+rows, len(p.entries)-1)) }

func (p *picker) choose() {
	switch e := p.current(); {
	case e == nil:
	case e.isSentence || e.offer.IsLesson:
		p.chosen = e
	default:
		p.list(e.offer, "")
	}
}

// mouse takes a second click on a row for enter.
func (p *picker) mouse(msg tea.MouseMsg) {
	if msg.Action != tea.MouseActionPress {
		return
	}
	p.move(wheelRows(msg.Button))
	room, y := p.listSize(), msg.Y-headerRows-1
	row := p.firstRow() + y
	switch {
	case msg.Button != tea.MouseButtonLeft || msg.X > room.width || y < 0 || y >= room.height || row >= len(p.entries):
	case row == p.cursor:
		p.choose()
	default:
		p.cursor = row
	}
}

// The widths of the list beside a preview, within its frame.
const narrowestPicks, widestPicks = 26, 60

// listSize is the room within the list's frame.
func (p *picker) listSize() size {
	room := size{p.width - frameSize, max(1, p.height-headerRows-footerRows-frameSize)}
	switch {
	case p.width < splitWidth:
	case p.grammar == nil:
		room.width = narrowestPicks
	default:
		room.width = min(p.width*9/20, widestPicks)
	}
	return room
}

// firstRow turns the list by pages, so that a row stays under the mouse.
func (p *picker) firstRow() int { return p.cursor - p.cursor%p.listSize().height }

func (p *picker) viewList() []draw.Line {
	room, title := p.listSize(), "Choose one"
	if p.grammar != nil {
		title = p.grammar.Name
	}
	content := pane.Canvas{Note: fmt.Sprintf("%d of %d", min(p.cursor+1, len(p.entries)), len(p.entries))}
	if p.filter != "" {
		content.Note += " with " + p.filter
	}
	for i := p.firstRow(); i < min(len(p.entries), p.firstRow()+room.height); i++ {
		lead := draw.Space(2)
		if i == p.cursor {
			lead = draw.Text(draw.Pointer, "▶").Add(draw.Plain, " ")
		}
		content.Lines = append(content.Lines, draw.Join(lead, p.entries[i].label()))
	}
	return framed{size: room, title: draw.Text(draw.Badge, " "+title+" "), content: content, hasFocus: true}.draw(p.theme)
}

// View implements tea.Model.
func (p *picker) View() string {
	body := p.viewList()
	if room := (size{p.width - p.listSize().width - 2*frameSize, p.listSize().height}); room.width > 0 {
		content := pane.Canvas{Lines: p.previews.view(p.current(), p.theme, room)}
		for i, line := range (framed{size: room, title: draw.Text(draw.Strong, " Preview "), content: content}).draw(p.theme) {
			body[i] = draw.Join(body[i], line)
		}
	}
	top := draw.Text(draw.Badge, " Edgewise ").Add(draw.Dim, "  To open a grammar of your own: ").Add(draw.Plain, "edgewise FILE")
	lines := slices.Concat([]draw.Line{top}, body, []draw.Line{p.bottom()})
	rendered := make([]string, min(len(lines), p.height))
	for i := range rendered {
		rendered[i] = p.theme.Render(p.theme.Respell(lines[i]).Cut(0, p.width))
	}
	return strings.Join(rendered, "\n")
}

func (p *picker) bottom() draw.Line {
	if p.prompt.IsOpen() {
		return p.prompt.View(p.width)
	}
	hints := []string{"↑/↓ move", "enter choose", "/ filter"}
	if p.grammar != nil {
		hints = append(hints, "esc back")
	}
	var line draw.Line
	for _, hint := range append(hints, "q quit") {
		line = draw.Join(line, drawHint(hint, p.theme))
	}
	return line
}
