package ui

import (
	"slices"
	"sort"

	tea "github.com/charmbracelet/bubbletea"

	"edgewise/trace"
	"edgewise/ui/internal/draw"
	"edgewise/ui/internal/lesson"
	"edgewise/ui/internal/pane"
	"edgewise/ui/internal/report"
	"edgewise/ui/internal/scene"
)

// A desk has the panes, and knows which are in view and which has the focus.
type desk struct {
	// size is that of the terminal.
	size
	scene *scene.Scene
	theme *draw.Theme

	tabs   []*tab
	focus  *tab
	zoomed bool
	// raisings counts how often a pane has been brought forward.
	raisings int
	// links, unless nil, covers the inspector and takes the keys.
	links *pane.Links
	// course, unless nil, has its commentary under the panes.
	course *lesson.Course
}

// A tab is a pane on the desk.
type tab struct {
	pane.Entry
	// raised says when it was last brought forward. Of the tabs that share a slot,
	// the latest is in view.
	raised int
	// pan is how far it has been scrolled to the right, during one visit to a step.
	pan, visit int
}

func newDesk(s *scene.Scene, theme *draw.Theme) *desk {
	// Until the terminal tells its size, keys act as on a standard one.
	d := &desk{size: size{80, 24}, scene: s, theme: theme}
	for _, entry := range pane.All() {
		d.tabs = append(d.tabs, &tab{Entry: entry})
	}
	d.focus = d.tabs[0]
	d.raise(pane.SourceName)
	return d
}

// paneOf returns the desk's pane of a type.
func paneOf[P pane.Pane](d *desk) (found P) {
	for _, t := range d.tabs {
		if p, ok := t.Pane.(P); ok {
			return p
		}
	}
	return found
}

func (d *desk) tab(name pane.Name) *tab {
	return d.tabs[slices.IndexFunc(d.tabs, func(t *tab) bool { return t.Name == name })]
}

func (t *tab) isEmpty() bool {
	occasional, ok := t.Pane.(pane.Occasional)
	return ok && occasional.IsEmpty()
}

func (t *tab) panned(s *scene.Scene) int {
	if t.visit != s.Visit {
		return 0
	}
	return t.pan
}

func (d *desk) context(room size) pane.Context {
	return pane.Context{Scene: d.scene, Theme: d.theme, Width: room.width, Height: room.height, Ample: room.height, Most: room.height}
}

// contextOf is what a pane has to draw in, or would have if it were in view.
func (d *desk) contextOf(name pane.Name) pane.Context {
	l := d.layout()
	return l.contextOf(l.slotOf(d.tab(name)))
}

// show brings a pane forward and gives it the focus.
func (d *desk) show(name pane.Name) {
	d.raise(name)
	isNew := d.focus.Name != name
	d.focus = d.tab(name)
	if browser, ok := d.focus.Pane.(*pane.Browser); ok && isNew && d.scene.Rec != nil {
		browser.Arrive(d.context(d.size))
	}
}

// reveal brings a pane forward. The focus moves only if the pane would else be out of view.
func (d *desk) reveal(name pane.Name) {
	d.raise(name)
	if !d.isInView(name) {
		d.focus = d.tab(name)
	}
}

// raise puts a pane in front of those that share its slot, unless one has the focus.
func (d *desk) raise(name pane.Name) {
	d.raisings++
	d.tab(name).raised = d.raisings
}

func (d *desk) isInView(name pane.Name) bool {
	if d.scene.Rec == nil {
		return d.focus.Name == name
	}
	return slices.ContainsFunc(d.layout().slots, func(s slot) bool { return d.visible(s.tabs).Name == name })
}

// dropReport empties the report pane, and takes the focus off it.
func (d *desk) dropReport() {
	paneOf[*pane.Report](d).Keep(nil)
	if d.focus.Name == pane.ReportName {
		d.show(pane.StepsName)
	}
}

// cycle gives the focus to the next pane that has something to show.
func (d *desk) cycle(direction trace.Direction) {
	at := slices.Index(d.tabs, d.focus)
	for {
		at = (at + int(direction) + len(d.tabs)) % len(d.tabs)
		if !d.tabs[at].isEmpty() {
			d.show(d.tabs[at].Name)
			return
		}
	}
}

func (d *desk) showReport(r *report.Report) {
	paneOf[*pane.Report](d).Set(d.scene, r)
	d.show(pane.ReportName)
}

// target is what a search or a filter is about, by the pane with the focus.
func (d *desk) target() scene.Target {
	if d.focus.Place == pane.ChartPlace {
		return scene.Edges
	}
	return scene.Steps
}

func (d *desk) focusHasKey(name string) bool {
	keyed, ok := d.focus.Pane.(pane.Keyed)
	return ok && slices.ContainsFunc(keyed.Keys(), func(k pane.KeyHelp) bool { return k.Name == name })
}

// tell sends a message to the pane with the focus, and shows the panes that it asks for.
func (d *desk) tell(msg pane.Msg) pane.Effect {
	effect := d.focus.Pane.Update(d.contextOf(d.focus.Name), msg)
	if effect.Reveal != "" {
		d.reveal(effect.Reveal)
	}
	if effect.Show != "" {
		d.show(effect.Show)
	}
	d.offer(effect.Links, d.scene.N)
	return effect
}

// pageRows is how far a page moves in the pane with the focus.
func (d *desk) pageRows() int { return max(1, d.contextOf(d.focus.Name).Height-1) }

func (d *desk) panBy(columns int) {
	t, c := d.focus, d.contextOf(d.focus.Name)
	hidden := draw.Widest(t.Pane.View(c).Lines) - c.Width
	t.pan = max(0, min(t.panned(d.scene)+columns, hidden))
	t.visit = d.scene.Visit
}

// offer goes straight to a single step, and lets the user choose among more. The
// cursor is on the first that is not before a given one.
func (d *desk) offer(links scene.Links, from int) {
	switch len(links.Steps) {
	case 0:
	case 1:
		d.scene.Jump(links.Steps[0])
	default:
		d.links = &pane.Links{Links: links, Cursor: min(sort.SearchInts(links.Steps, from), len(links.Steps)-1)}
	}
}

// linksKey reports whether a list of links took the key. Any other key closes it.
func (d *desk) linksKey(msg tea.KeyMsg) bool {
	links, c := d.links, d.context(d.size)
	if links == nil {
		return false
	}
	moves := map[string]int{"down": 1, "j": 1, "up": -1, "k": -1, "pgdown": longStride, "pgup": -longStride}
	if rows, ok := moves[msg.String()]; ok {
		links.Update(c, pane.Move{Rows: rows})
		return true
	}
	d.links = nil
	if msg.Type == tea.KeyEnter {
		links.Update(c, pane.Enter{})
	}
	return msg.Type == tea.KeyEnter || msg.Type == tea.KeyEsc
}

func wheelRows(button tea.MouseButton) int {
	switch button {
	case tea.MouseButtonWheelUp:
		return -1
	case tea.MouseButtonWheelDown:
		return 1
	}
	return 0
}

func (d *desk) mouse(msg tea.MouseMsg) {
	l, isClick := d.layout(), msg.Button == tea.MouseButtonLeft
	if isClick && l.shelf.contains(msg.X, msg.Y) {
		d.links = nil
		d.titles(l, l.shelf, nil).Click(msg.X-1, 0)
	}
	for _, s := range l.slots {
		if !s.contains(msg.X, msg.Y) {
			continue
		}
		if rows := wheelRows(msg.Button); rows != 0 {
			d.paneIn(l, s).Update(l.contextOf(s), pane.Move{Rows: rows})
		} else if isClick {
			d.click(l, s, msg.X-s.x, msg.Y-s.y)
		}
	}
}

// click takes a position within a slot, its frame included.
func (d *desk) click(l *layout, s slot, x, y int) {
	t := d.visible(s.tabs)
	titles, content := d.titles(l, s, t), d.canvas(l, s)
	d.links = nil
	d.show(t.Name)
	if y == 0 {
		titles.Click(x-1, 0)
	} else {
		content.Click(x-1+t.panned(d.scene), y-1)
	}
}

// hints lists the keys that matter now.
func (d *desk) hints() []string {
	c := d.context(d.size)
	switch {
	case d.scene.Rec == nil:
		return []string{"s sentence", ": command"}
	case d.course != nil:
		return d.course.Hints()
	case d.links != nil:
		return d.links.Hints(c)
	case d.scene.Move != scene.None:
		return []string{"←/→ path", "f/F clash", "o out", "z zoom", "tab pane"}
	}
	return d.focus.Pane.Hints(c)
}
