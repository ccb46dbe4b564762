package pane

import (
	"cmp"
	"slices"

	"edgewise/internal/prose"
	"edgewise/trace"
	"edgewise/ui/internal/draw"
	"edgewise/ui/internal/scene"
)

// A page is one definition in the browser, expanded.
type page struct {
	trace.Definition
	expansion trace.Expansion
	uses      []int
	inspector Inspector
}

func newPage(c Context, d trace.Definition) *page {
	pg := &page{Definition: d, expansion: c.Browser().Expand(d), uses: c.Browser().Uses(d)}
	pg.inspector.content = pg.sheet
	return pg
}

func (pg *page) newSheet(c Context) *sheet {
	sh := newSheet(c)
	sh.heading = draw.Join(draw.Text(draw.Dim, string(pg.Kind)+" "), definitionLabel(pg.Definition).As(draw.Strong))
	facts := "built in"
	if pg.Source.Line != 0 {
		facts = sourceName(pg.Source)
	}
	if !c.Concealed {
		facts += ", " + prose.Count(len(pg.uses), "use")
	}
	sh.addText(draw.Dim, facts)
	return sh
}

func (pg *page) sheet(c Context) *sheet {
	sh := pg.newSheet(c)
	sh.addKinLinks("parent", pg.expansion.Parents)
	sh.addExpansion(pg.expansion)
	sh.addKinLinks("child", pg.expansion.Children)
	return sh.finished()
}

func (pg *page) summary(c Context) []draw.Line {
	c.Most = c.Height / 2 // so that it folds to fit, as it cannot be scrolled
	sh := pg.newSheet(c)
	sh.addSummary(pg.expansion)
	return sh.lines()
}

// row returns the one under the cursor, or an empty one.
func (pg *page) row(c Context) sheetRow {
	sh := pg.inspector.sheet(c)
	if cursor := pg.inspector.cursor(sh); cursor >= 0 && cursor < len(sh.rows) {
		return sh.rows[cursor]
	}
	return sheetRow{}
}

// view has a click on a parent or a child open that.
func (pg *page) view(c Context, open func(trace.Definition)) Canvas {
	out := pg.inspector.View(c)
	for i, hit := range out.Hits {
		out.Hits[i].Do = func() {
			hit.Do()
			if link := pg.row(c).link; link != nil {
				open(*link)
			}
		}
	}
	return out
}

// links lists the uses that the user may go to. If there are none, it says so.
func (pg *page) links(c Context) scene.Links {
	links := scene.Links{Title: "Uses of " + cmp.Or(pg.Name, pg.Text), Steps: pg.uses}
	if c.Concealed {
		links.Steps = slices.DeleteFunc(slices.Clone(pg.uses), func(n int) bool { return n > c.N })
	}
	if len(links.Steps) == 0 {
		c.Say("This parse has no use of the %s %s.", pg.Kind, cmp.Or(pg.Name, pg.Text))
	}
	return links
}
