package pane

import (
	"fmt"
	"slices"
	"sort"
	"strings"

	"edgewise/trace"
	"edgewise/ui/internal/draw"
	"edgewise/ui/internal/lens"
	"edgewise/ui/internal/report"
	"edgewise/ui/internal/scene"
)

// Inspector shows the step's picture, or the structures of the selected edge or node.
type Inspector struct {
	// content, unless nil, makes a sheet to show in place of those.
	content func(Context) *sheet
	// row is where the user has put the cursor.
	row passing[int]
	// sheets are those of the present selection, which the layout may ask for in
	// several widths.
	sheets passing[map[sheetKey]*sheet]
}

// A sheetKey has all besides the selection that a sheet depends on.
type sheetKey struct {
	width, ample, most, lens int
	theme                    *draw.Theme
	treeShown                bool
}

// Title implements Pane.
func (*Inspector) Title(c Context) string {
	switch {
	case c.ShowsPuzzle():
		return "Question"
	case c.Move != none:
		return fmt.Sprintf("Unify: path %d of %d", c.Move+1, len(c.Unification.Moves))
	case c.ByHand != nil:
		return "By hand"
	case c.N > 0 && !c.Picked:
		return strings.TrimSpace(stepTitles[c.Step.Kind] + " " + draw.Mark(c.Step).String())
	case c.Reading != none && c.Node == none && c.Summary.Generated:
		return fmt.Sprintf("Form %d", c.Reading+1)
	case c.Reading != none && c.Node == none:
		return fmt.Sprintf("Reading %d", c.Reading+1)
	}
	return "Inspector"
}

// Hints implements Pane.
func (*Inspector) Hints(Context) []string {
	return []string{
		"↑/↓ row", "enter fold", "D differences", "X hide", "\\ path", "O origin", "z zoom",
		"←/→ step", "</> scroll", "tab pane", "i into",
	}
}

// showsStep reports whether what is in view is a step's work, and not an edge.
func showsStep(c Context) bool {
	return c.N > 0 && !c.Picked && (c.Step.Edge == 0 || c.Unification != nil)
}

func sheetOf(c Context) *sheet {
	sh := newSheet(c)
	reading, isReading := c.CurrentReading()
	switch {
	case c.ShowsPuzzle():
		sh.addPuzzle()
		sh.markEssential()
	case c.ByHand != nil:
		sh.addByHand()
	case showsStep(c):
		sh.addStep()
	case isReading && c.Node == none:
		sh.addReading(reading)
	case c.CurrentNode() != nil:
		sh.addNode(c.CurrentNode())
	default:
		sh.addOverview()
		sh.markEssential()
	}
	return sh.finished()
}

// finished says what the lens hides, and leads the eye to what it seeks.
func (sh *sheet) finished() *sheet {
	if hidden := sh.Lens.Hidden(); len(hidden) > 0 {
		sh.note = strings.TrimSuffix("without "+strings.Join(hidden, ", ")+"; "+sh.note, "; ")
	}
	if sh.focus == none && len(sh.found) > 0 {
		sh.focus = sh.nearestRow(0, sh.found[0])
	}
	return sh
}

func (p *Inspector) sheet(c Context) *sheet {
	sheets, _ := p.sheets.get(c)
	if sheets == nil || len(sheets) > mostSheets {
		sheets = map[sheetKey]*sheet{}
		p.sheets.set(c, sheets)
	}
	key := sheetKey{c.Width, c.Ample, c.Most, c.Lens.Version, c.Theme, c.TreeShown}
	if sheets[key] == nil && p.content != nil {
		sheets[key] = p.content(c)
	} else if sheets[key] == nil {
		sheets[key] = sheetOf(c)
	}
	sheets[key].Height = c.Height
	return sheets[key]
}

// mostSheets bounds those that are kept while the user folds or resizes.
const mostSheets = 8

// Wants implements Sizer. What is not essential asks for no more than is ample.
func (p *Inspector) Wants(c Context) (width, height int) {
	sh := p.sheet(c)
	if c.Lens.Detail() == lens.Everything {
		return sh.essentialWidth, sh.height()
	}
	return sh.essentialWidth, max(sh.essential, min(sh.height(), c.Ample))
}

// Picture draws all that the inspector has.
func Picture(c Context) []draw.Line {
	sh := sheetOf(c)
	sh.Height = sh.height()
	lines := sh.view(none, nil).Lines
	for i, line := range lines {
		lines[i] = line.Trim()
	}
	return lines
}

// ToggleDetail changes between all of the structures and only what differs, and then
// back to whichever fits.
func (p *Inspector) ToggleDetail(c Context) {
	switch {
	case c.Lens.Detail() != lens.Fitting:
		c.Lens.SetDetail(lens.Fitting)
		c.Say("Structures are shown whole where they fit, and else only what differs.")
	case p.sheet(c).isAbridged:
		c.Lens.SetDetail(lens.Everything)
		c.Say("Structures are shown whole, until you press D again.")
	default:
		c.Lens.SetDetail(lens.OnlyChanges)
		c.Say("Only what differs or has changed is shown, until you press D again.")
	}
	p.row.set(c, none)
}

// Feature returns the last name of the path in the cursor's row, or "".
func (p *Inspector) Feature(c Context) string {
	sh := p.sheet(c)
	if cursor := p.cursor(sh); cursor >= 0 && cursor < len(sh.rows) && sh.rows[cursor].path != "" {
		names := sh.rows[cursor].path.Names()
		return names[len(names)-1]
	}
	return ""
}

// Seek moves the cursor to the next path that ends in some names or, for none, in
// those of the last search. It reports whether there is one.
func (p *Inspector) Seek(c Context, text string) bool {
	from := p.cursor(p.sheet(c))
	if text != "" {
		c.Lens.Seek(text)
		from = none
	}
	for _, path := range p.sheet(c).found {
		c.Lens.Unfold(path)
	}
	sh := p.sheet(c)
	var rows []int
	for _, path := range sh.found {
		rows = append(rows, sh.nearestRow(0, path))
	}
	slices.Sort(rows)
	rows = slices.Compact(rows)
	if len(rows) == 0 {
		return false
	}
	next := sort.SearchInts(rows, from+1) % len(rows)
	p.row.set(c, rows[next])
	c.Say("%v is match %d of %d. Press \\ and enter for the next.", sh.rows[rows[next]].path, next+1, len(rows))
	return true
}

func (p *Inspector) cursor(sh *sheet) int {
	if row, moved := p.row.get(sh.Context); moved && row != none {
		return min(row, len(sh.rows)-1)
	}
	return sh.focus
}

// Update implements Pane.
func (p *Inspector) Update(c Context, msg Msg) Effect {
	sh := p.sheet(c)
	switch msg := msg.(type) {
	case Move:
		p.row.set(c, clamp(p.cursor(sh)+msg.Rows, 0, len(sh.rows)-1))
	case Enter:
		p.toggleFold(sh)
	}
	return Effect{}
}

func (p *Inspector) toggleFold(sh *sheet) {
	cursor := max(0, p.cursor(sh))
	if cursor >= len(sh.rows) || sh.rows[cursor].columns == nil {
		return
	}
	path := sh.rows[cursor].fold
	sh.Lens.SetFold(path, !sh.rows[cursor].isFolded)
	p.row.set(sh.Context, p.sheet(sh.Context).firstRowOf(path))
}

// View implements Pane.
func (p *Inspector) View(c Context) Canvas {
	sh := p.sheet(c)
	return sh.view(p.cursor(sh), func(row int) {
		if before, moved := p.row.get(c); moved && before == row {
			p.toggleFold(sh)
		} else {
			p.row.set(c, row)
		}
	})
}

// Origins follows the values in the cursor's row back to the grammar: of a
// unification, both. It returns nothing if the row has no value.
func (p *Inspector) Origins(c Context) []report.Finding {
	sh := p.sheet(c)
	cursor := p.cursor(sh)
	if cursor < 0 || cursor >= len(sh.rows) {
		return nil
	}
	var findings []report.Finding
	path := sh.rows[cursor].path.Names()
	for _, col := range sh.rows[cursor].columns {
		v := col.value.At(path)
		if v == nil || col.isResult {
			continue
		}
		tree, node := c.Tree(), c.CurrentNode()
		if c.ShowsUnification() || tree == nil {
			tree = &trace.Tree{}
			if col.edge != 0 {
				tree = c.Rec.Tree(col.edge, 0)
			}
			node = tree
		}
		findings = append(findings, report.Origin(c.Rec, tree, node, v, path)...)
	}
	return findings
}

func (sh *sheet) addOverview() {
	summary := sh.Summary
	sh.heading = draw.Text(draw.Strong, scene.Tally(summary))
	if summary.Stopped != "" {
		sh.addText(draw.Bad, summary.Stopped)
	}
	for _, remark := range summary.Remarks {
		sh.addText(draw.Plain, remark)
	}
	advice := "] to see a reading"
	if summary.Count.Zero() && summary.Stopped != "" {
		advice = "G for its last step"
	} else if summary.Count.Zero() {
		advice = "w to ask why there is no reading"
	}
	sh.addLines(nil)
	work := "parse"
	if summary.Generated {
		work = "generation"
	}
	sh.addText(draw.Dim, "Press → to step through the "+work+", "+scene.Counted(summary, advice)+", s for a new sentence, or ? for all the keys.")
}

// addPuzzle shows what the next step has to work with.
func (sh *sheet) addPuzzle() {
	p := sh.Puzzle
	if u := p.Unification; u != nil {
		sh.addMatrices([]column{
			{heading: u.WantedBy + " wants", value: u.Wanted},
			{heading: u.OfferedBy + " offers", value: u.Offered},
		})
		return
	}
	sh.heading = draw.Textf(draw.Strong, "Next: %v %s", p.Kind, p.Rule.Name)
	sh.addEdge(sh.Step.Left, trace.ToneFirst)
	sh.addEdge(sh.Step.Right, trace.ToneSecond)
	for _, line := range StatementAt(sh.Summary.Files, p.Source) {
		sh.addText(draw.Plain, line)
	}
}
