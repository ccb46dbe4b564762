package pane

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"edgewise/trace"
	"edgewise/ui/internal/draw"
	"edgewise/ui/internal/scene"
)

// Browser lists the rules, entries, types and constraints of the whole grammar, with a
// preview of the one under the cursor. Enter opens that as a page, on which the
// inspector's keys work.
type Browser struct {
	// rec is what the list is of.
	rec    trace.Recording
	query  string
	list   []trace.Definition
	count  int
	cursor int
	// preview is the page of the definition under the cursor, or nil until it is needed.
	preview *page
	// pages have been opened, each from the one before.
	pages []*page
}

// mostListed bounds the list. A search reaches all that lies beyond.
const mostListed = 1000

// Title implements Pane.
func (*Browser) Title(Context) string { return "Browser" }

// Keys implements Keyed.
func (*Browser) Keys() []KeyHelp {
	return []KeyHelp{
		{"u", "go to one of the definition's uses in this parse"},
		{"esc", "close the page, or else end the search, or else go back to the inspector"},
	}
}

// Hints implements Pane.
func (p *Browser) Hints(c Context) []string {
	switch {
	case c.Browser() == nil:
		return []string{"enter parse again", "esc back"}
	case len(p.pages) > 0:
		return []string{"↑/↓ row", "enter fold, go", "esc back", "u uses", "* unify", "8 source", "\\ path", "z zoom", "e edit"}
	}
	return []string{"/ search", "enter open", "u uses", "* unify", "8 source", "esc back", "z zoom", "e edit"}
}

// index makes the list anew for another parse, which may be of a changed grammar. It keeps
// the user's place where it can.
func (p *Browser) index(c Context) {
	if p.rec == c.Rec || c.Browser() == nil {
		return
	}
	before, wasOpen := p.current(), len(p.pages) > 0
	p.rec = c.Rec
	p.fill(c)
	if before == nil {
		return
	}
	isSame := func(d trace.Definition) bool {
		return isAlike(d, *before)
	}
	p.cursor = max(0, slices.IndexFunc(p.list, isSame))
	named, _ := c.Browser().Definitions(string(before.Kind)+":"+cmp.Or(before.Name, before.Text), mostListed)
	if i := slices.IndexFunc(named, isSame); i >= 0 && wasOpen {
		p.pages = []*page{newPage(c, named[i])}
	}
}

func (p *Browser) fill(c Context) {
	p.list, p.count = c.Browser().Definitions(p.query, mostListed)
	p.cursor, p.preview, p.pages = 0, nil, nil
}

// current returns the definition in view, or nil.
func (p *Browser) current() *trace.Definition {
	switch {
	case len(p.pages) > 0:
		return &p.pages[len(p.pages)-1].Definition
	case len(p.list) > 0:
		return &p.list[p.cursor]
	}
	return nil
}

// page returns that of the definition in view, or nil.
func (p *Browser) page(c Context) *page {
	p.index(c)
	switch {
	case c.Browser() == nil || p.current() == nil:
		return nil
	case len(p.pages) > 0:
		return p.pages[len(p.pages)-1]
	case p.preview == nil:
		p.preview = newPage(c, p.list[p.cursor])
	}
	return p.preview
}

// cite has the source pane show the definition in view.
func (p *Browser) cite(c Context) {
	if d := p.current(); d != nil && d.Source.Line != 0 {
		c.Cite([]trace.Location{d.Source})
	}
}

// Search lists what matches a text.
func (p *Browser) Search(c Context, text string) {
	if c.Browser() != nil {
		p.rec, p.query = c.Rec, text
		p.fill(c)
		p.cite(c)
	}
}

// Arrive is for when the user turns to the pane. Unless they have searched or opened
// something, the cursor goes to the rule in use.
func (p *Browser) Arrive(c Context) {
	p.index(c)
	inUse := c.Sources()[0]
	i := slices.IndexFunc(p.list, func(d trace.Definition) bool { return d.Source == inUse })
	if i >= 0 && p.query == "" && len(p.pages) == 0 {
		p.cursor, p.preview = i, nil
	}
	p.cite(c)
}

// Inspector opens the definition in view, and returns what shows it. It may return nil.
func (p *Browser) Inspector(c Context) *Inspector {
	pg := p.page(c)
	if pg == nil {
		return nil
	}
	if len(p.pages) == 0 {
		p.pages = []*page{pg}
	}
	return &pg.inspector
}

// Operand returns the structure under the cursor: on the list, a definition's first.
func (p *Browser) Operand(c Context) (o scene.Operand, found bool) {
	pg := p.page(c)
	if pg == nil || len(pg.expansion.Slots) == 0 {
		return o, false
	}
	slot := pg.expansion.Slots[0]
	if len(p.pages) > 0 {
		slot = slotAt(pg.expansion.Slots, pg.row(c))
	}
	return SlotOperand(pg.Definition, slot), true
}

// SlotOperand names a slot of a definition.
func SlotOperand(d trace.Definition, slot trace.Slot) scene.Operand {
	name := fmt.Sprintf("the %s %s", d.Kind, cmp.Or(d.Name, d.Text))
	if d.Kind == trace.RuleDefinition {
		name = fmt.Sprintf("%s of %s", slot.Name, cmp.Or(d.Name, d.Text))
	}
	return scene.Operand{Operand: slot.Operand, Name: name}
}

// Update implements Pane.
func (p *Browser) Update(c Context, msg Msg) Effect {
	pg := p.page(c)
	switch {
	case msg == Key{"esc"}:
		return p.back(c)
	case c.Browser() == nil && msg == Enter{}:
		return Effect{Command: "order " + c.Summary.Order}
	case pg == nil:
	case msg == Key{"u"}:
		if links := pg.links(c); len(links.Steps) > 0 {
			return Effect{Show: InspectorName, Links: links}
		}
	case len(p.pages) == 0:
		p.updateList(c, msg)
	case msg == Enter{} && pg.row(c).link != nil:
		p.pages = append(p.pages, newPage(c, *pg.row(c).link))
		p.cite(c)
	default:
		pg.inspector.Update(c, msg)
	}
	return Effect{}
}

func (p *Browser) updateList(c Context, msg Msg) {
	switch msg := msg.(type) {
	case Move:
		p.cursor, p.preview = clamp(p.cursor+msg.Rows, 0, len(p.list)-1), nil
	case Enter:
		p.pages = []*page{p.page(c)}
	}
	p.cite(c)
}

func (p *Browser) back(c Context) Effect {
	switch {
	case len(p.pages) > 0:
		p.pages = p.pages[:len(p.pages)-1]
		p.cite(c)
	case p.query != "" && c.Browser() != nil:
		p.Search(c, "")
	default:
		c.Cite(nil)
		return Effect{Show: InspectorName}
	}
	return Effect{}
}

// The widths of the list and the preview side by side.
const (
	narrowestList, widestList = 26, 44
	narrowestPreview          = 34
)

// Wants implements Sizer. The list leaves room for the source.
func (p *Browser) Wants(c Context) (width, height int) {
	width = narrowestList + narrowestPreview
	if pg := p.page(c); pg != nil && len(p.pages) > 0 {
		return width, max(c.Ample, min(pg.inspector.sheet(c).height(), c.Most))
	}
	return width, c.Ample
}

// View implements Pane.
func (p *Browser) View(c Context) Canvas {
	pg := p.page(c)
	switch {
	case c.Browser() == nil:
		return message(c, scene.NoGrammar+" It keeps the text of the grammar too: press enter to load that and parse the sentence again, and then you can browse it.")
	case pg == nil:
		return message(c, fmt.Sprintf("No rule, entry or type has %s. Press / to search again, or esc to list them all.", p.query))
	case len(p.pages) > 0:
		return pg.view(c, func(d trace.Definition) {
			p.pages = append(p.pages, newPage(c, d))
			p.cite(c)
		})
	case c.Width < narrowestList+narrowestPreview:
		return p.viewNarrow(c, pg)
	}
	listWidth := clamp(c.Width*2/5, narrowestList, widestList)
	out := p.viewList(c.Sized(listWidth, c.Height))
	preview := pg.summary(c.Sized(c.Width-listWidth-2, c.Height))
	out.Lines = append(out.Lines, make([]draw.Line, max(0, c.Height-len(out.Lines)))...)
	for i := range out.Lines {
		row := out.Lines[i].Pad(listWidth)
		if row.IsPointedAt() { // or else the frame would draw the bar across the preview
			row = row.OnBar()
		}
		out.Lines[i] = row.Add(draw.Dim, "│ ")
		if i < len(preview) {
			out.Lines[i] = draw.Join(out.Lines[i], preview[i])
		}
	}
	if len(preview) > c.Height {
		out.Note += "; enter shows all"
	}
	return out
}

// viewNarrow puts the preview under a list that leaves room for it.
func (p *Browser) viewNarrow(c Context, pg *page) Canvas {
	const lowestPreview = 4
	out := p.viewList(c)
	if rows := c.Height - len(out.Lines) - 1; rows >= lowestPreview {
		preview := pg.summary(c.Sized(c.Width-1, rows))
		out.Lines = append(out.Lines, draw.Repeat(draw.Dim, "─", c.Width))
		out.Lines = append(out.Lines, draw.Indent(1, preview[:min(len(preview), rows)])...)
	}
	return out
}

func (p *Browser) viewList(c Context) Canvas {
	first, end := window(p.cursor, len(p.list), c.Height)
	out := Canvas{Note: fmt.Sprintf("%d of %d", p.cursor+1, p.count)}
	if p.query != "" {
		out.Note += " with " + p.query
	}
	if p.count > len(p.list) && end == len(p.list) {
		out.Note += "; / finds the rest"
	}
	for i := first; i < end; i++ {
		line := draw.Join(pointer(i == p.cursor), draw.Textf(draw.Dim, "%-6s", shortKind(p.list[i].Kind)), definitionLabel(p.list[i]))
		if variant := p.variant(i); variant > 1 {
			line = line.Add(draw.Dim, fmt.Sprintf(" (%d)", variant))
		}
		out.addRow(c.Theme.Respell(line).Window(0, c.Width-1), func() {
			if i == p.cursor {
				p.updateList(c, Enter{})
			} else {
				p.updateList(c, Move{i - p.cursor})
			}
		})
	}
	return out
}

// variant numbers the definitions in a row that have the same label, from 1.
func (p *Browser) variant(i int) int {
	first := i
	for first > 0 && isAlike(p.list[first-1], p.list[i]) {
		first--
	}
	return i - first + 1
}

func isAlike(a, b trace.Definition) bool {
	return a.Kind == b.Kind && a.Name == b.Name && a.Text == b.Text
}

func shortKind(kind trace.DefinitionKind) string {
	if kind == trace.ConstraintDefinition {
		return "check"
	}
	return string(kind)
}

func definitionLabel(d trace.Definition) draw.Line {
	switch {
	case d.Kind == trace.TypeDefinition:
		return draw.Text(draw.Category, d.Name)
	case d.Name == "":
		return draw.Text(draw.Plain, d.Text)
	case d.Kind == trace.ConstraintDefinition:
		return draw.Text(draw.Plain, d.Name)
	}
	if rest, isNamed := strings.CutPrefix(d.Text, d.Name+" "); isNamed {
		return draw.Text(draw.Plain, d.Name).Add(draw.Dim, " "+rest)
	}
	return draw.Text(draw.Plain, d.Name).Add(draw.Dim, ": "+d.Text)
}
