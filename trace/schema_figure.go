package trace

import "slices"

// A figureKind reads and writes the figures of one type.
type figureKind struct {
	name string
	has  func(Figure) bool
	code func(*coder, *Figure)
}

func kindOf[F any, P interface {
	*F
	Figure
}](name string, code func(*coder, P)) figureKind {
	return figureKind{
		name: name,
		has: func(f Figure) bool {
			_, is := f.(P)
			return is
		},
		code: func(c *coder, f *Figure) {
			if c.reading {
				*f = P(new(F))
			}
			code(c, (*f).(P))
		},
	}
}

var figureKinds = []figureKind{
	kindOf("matrix", (*coder).matrix),
	kindOf("tree", (*coder).treeFigure),
	kindOf("marks", (*coder).marks),
	kindOf("arcs", (*coder).arcs),
	kindOf("formula", (*coder).formula),
	kindOf("path", (*coder).path),
	kindOf("table", (*coder).tableFigure),
	kindOf("dependencies", (*coder).dependencies),
}

// figures codes each as a record that begins with the name of its kind. One of a kind
// that a later release has added is left out.
func (c *coder) figures(figures *[]Figure) {
	list(c, figures, func(c *coder, f *Figure) {
		c.shared(func() {
			var name string
			if i := slices.IndexFunc(figureKinds, func(k figureKind) bool { return k.has(*f) }); i >= 0 {
				name = figureKinds[i].name
			}
			c.text(&name)
			if i := slices.IndexFunc(figureKinds, func(k figureKind) bool { return k.name == name }); i >= 0 {
				figureKinds[i].code(c, f)
			}
		})
	})
	if c.reading {
		*figures = slices.DeleteFunc(*figures, func(f Figure) bool { return f == nil })
	}
}

func (c *coder) tone(t *Tone) { upTo(c, t, ToneStrong, "a tone") }

func (c *coder) cell(cell *Cell) {
	c.text(&cell.Text)
	c.tone(&cell.Tone)
}

func (c *coder) cells(cells *[]Cell) { list(c, cells, (*coder).cell) }

func (c *coder) matrixWithoutValue(f *MatrixFigure) {
	c.text(&f.Title)
	list(c, &f.Marked, (*coder).textList)
}

func (c *coder) matrix(f *MatrixFigure) {
	c.matrixWithoutValue(f)
	c.graph(&f.Value)
	c.need(f.Value != nil, "a structure")
}

func (c *coder) treeFigure(f *TreeFigure) {
	c.text(&f.Title)
	c.tree(&f.Root)
}

func (c *coder) marks(f *MarkFigure) {
	list(c, &f.Marks, func(c *coder, m *Mark) {
		c.text(&m.Label)
		c.extent(&m.Extent)
		c.tone(&m.Tone)
	})
}

func (c *coder) arcs(f *ArcFigure) {
	c.text(&f.Title)
	list(c, &f.Words, func(c *coder, w *ArcWord) {
		c.cell(&w.Cell)
		c.text(&w.Note)
	})
	list(c, &f.Arcs, func(c *coder, arc *WordArc) {
		upTo(c, &arc.From, len(f.Words)-1, "an arc")
		upTo(c, &arc.To, len(f.Words)-1, "an arc")
		c.text(&arc.Label)
		c.tone(&arc.Tone)
	})
}

// deepestClause is the deepest nesting that a grammar may have.
const deepestClause = 500

func (c *coder) formula(f *FormulaFigure) {
	c.text(&f.Title)
	list(c, &f.Clauses, func(c *coder, clause *Clause) {
		upTo(c, &clause.Depth, deepestClause, "a clause")
		c.text(&clause.Lead)
		c.text(&clause.Text)
		upTo(c, &clause.Truth, Fails, "a truth value")
		c.text(&clause.Values)
		c.flag(&clause.Decides)
	})
}

func (c *coder) path(f *PathFigure) {
	c.text(&f.Title)
	c.text(&f.Legend)
	list(c, &f.Flags, func(c *coder, flag *Flag) {
		c.text(&flag.Name)
		c.flag(&flag.Set)
		c.flag(&flag.Changed)
	})
	list(c, &f.States, func(c *coder, s *PathState) {
		c.text(&s.Via)
		c.text(&s.Text)
		c.cells(&s.Notes)
	})
	upTo(c, &f.Here, len(f.States), "a state")
}

func (c *coder) tableFigure(f *TableFigure) {
	c.text(&f.Title)
	c.textList(&f.Headings)
	list(c, &f.Rows, (*coder).cells)
}

func (c *coder) dependencies(d *Dependencies) {
	place := func(c *coder, n *int) { upTo(c, n, len(d.Nodes)-1, "a head or an antecedent") }
	list(c, &d.Nodes, func(c *coder, n *Node) {
		c.text(&n.ID)
		c.text(&n.Form)
		c.text(&n.Lemma)
		c.text(&n.Category)
		c.flag(&n.Empty)
		c.span(&n.Span)
		c.textList(&n.Features)
		list(c, &n.Arcs, func(c *coder, arc *Arc) {
			place(c, &arc.Head)
			c.text(&arc.Function)
			c.text(&arc.Role)
			upTo(c, &arc.Kind, Conjunct, "a kind of arc")
			c.flag(&arc.ByTrace)
		})
		c.textList(&n.Meanings)
		list(c, &n.Antecedents, place)
		c.flag(&n.Outside)
	})
	c.signed(&d.Score)
	c.textList(&d.Grounds)
	list(c, &d.Sentences, func(c *coder, u *Utterance) {
		c.text(&u.Type)
		c.span(&u.Span)
	})
	for i := range d.Nodes {
		list(c, &d.Nodes[i].Groups, func(c *coder, group *[]int) { list(c, group, place) })
	}
}
