package trace

// A storedFigure has one of these. One of a kind that a reader does not know is
// left out.
type storedFigure struct {
	Matrix       *storedMatrix     `json:"matrix,omitempty"`
	Tree         *storedTreeFigure `json:"tree,omitempty"`
	Marks        *MarkFigure       `json:"marks,omitempty"`
	Arcs         *ArcFigure        `json:"arcs,omitempty"`
	Formula      *FormulaFigure    `json:"formula,omitempty"`
	Path         *PathFigure       `json:"path,omitempty"`
	Table        *TableFigure      `json:"table,omitempty"`
	Dependencies *Dependencies     `json:"dependencies,omitempty"`
}

type storedMatrix struct {
	Title  string
	Graph  int
	Marked [][]string
}

type storedTreeFigure struct {
	Title string
	Root  storedTree
}

func (w *writer) figures(figures []Figure) (list []storedFigure) {
	for _, figure := range figures {
		var s storedFigure
		switch f := figure.(type) {
		case *MatrixFigure:
			graph, _ := w.graph(f.Value)
			s.Matrix = &storedMatrix{f.Title, graph, f.Marked}
		case *TreeFigure:
			s.Tree = &storedTreeFigure{f.Title, w.tree(f.Root)}
		case *MarkFigure:
			s.Marks = f
		case *ArcFigure:
			s.Arcs = f
		case *FormulaFigure:
			s.Formula = f
		case *PathFigure:
			s.Path = f
		case *TableFigure:
			s.Table = f
		case *Dependencies:
			s.Dependencies = f
		}
		list = append(list, s)
	}
	return list
}

func (r *stored) figures(list []storedFigure) (figures []Figure) {
	for _, s := range list {
		switch {
		case s.Matrix != nil:
			figures = append(figures, &MatrixFigure{s.Matrix.Title, &r.values(s.Matrix.Graph)[0], s.Matrix.Marked})
		case s.Tree != nil:
			figures = append(figures, &TreeFigure{s.Tree.Title, r.tree(&s.Tree.Root)})
		case s.Marks != nil:
			figures = append(figures, s.Marks)
		case s.Arcs != nil:
			figures = append(figures, s.Arcs)
		case s.Formula != nil:
			figures = append(figures, s.Formula)
		case s.Path != nil:
			figures = append(figures, s.Path)
		case s.Table != nil:
			figures = append(figures, s.Table)
		case s.Dependencies != nil:
			figures = append(figures, s.Dependencies)
		}
	}
	return figures
}

// deepestClause is the deepest nesting that a grammar may have.
const deepestClause = 500

// checkFigures makes sure of all that a drawing would use as an index.
func (r *reader) checkFigures(list []storedFigure) {
	for _, s := range list {
		switch {
		case s.Matrix != nil:
			r.need(s.Matrix.Graph >= 1 && s.Matrix.Graph <= len(r.graphs), "a figure's graph")
		case s.Tree != nil:
			r.checkTree(&s.Tree.Root)
		case s.Marks != nil:
			for _, m := range s.Marks.Marks {
				r.span(append(m.Span.Without(m.Holes), m.Span, m.Core)...)
			}
		case s.Arcs != nil:
			for _, arc := range s.Arcs.Arcs {
				r.numbers("an arc", len(s.Arcs.Words)-1, arc.From, arc.To)
			}
		case s.Formula != nil:
			for _, c := range s.Formula.Clauses {
				r.need(c.Depth >= 0 && c.Depth <= deepestClause && c.Truth <= Fails, "a clause")
			}
		case s.Path != nil:
			r.numbers("a state", len(s.Path.States), s.Path.Here)
		case s.Dependencies != nil:
			r.checkDependencies(s.Dependencies)
		}
	}
}

func (r *reader) checkDependencies(d *Dependencies) {
	for _, n := range d.Nodes {
		r.span(n.Span)
		r.numbers("an antecedent", len(d.Nodes)-1, n.Antecedents...)
		for _, arc := range n.Arcs {
			r.numbers("a head", len(d.Nodes)-1, arc.Head)
			r.need(arc.Kind <= Conjunct, "an arc")
		}
	}
}
