package notation

// A Goal is a use of a relation, which must hold.
type Goal struct {
	// Text is "=" for an equation.
	Name
	Arguments []Value
	Negated   bool
	// Written is the goal as it stands in the file, on one line.
	Written string
	// Texts are the arguments as they are written.
	Texts []string
}

// A Clause is one way in which a relation holds.
type Clause struct {
	Head  Goal
	Goals []Goal
}

// Goals reads the goals after a keyword, if that comes next.
func (p *Parser) Goals(keyword string) (goals []Goal) {
	for more := p.Operator(keyword); more; more = p.Operator(",") {
		goals = append(goals, p.goal())
	}
	return goals
}

// goal reads "name(a, b)" or "?a = b", with an optional "not".
func (p *Parser) goal() Goal {
	p.Grammar.HasFeatures = true
	start := p.At
	g := Goal{Negated: p.Operator("not")}
	argument := func() {
		from := p.At
		g.Arguments = append(g.Arguments, p.Value())
		g.Texts = append(g.Texts, p.Written(from))
	}
	if p.Sees("?") {
		g.Name = Name{p.Pos(), "="}
		argument()
		p.Need("=")
		argument()
	} else {
		g.Name = p.Name()
		if p.Sees("(") {
			p.Bracketed(")", argument, ",")
		}
	}
	g.Written = p.Written(start)
	return g
}

// relationStatement reads "name(a, b) if goal, goal".
func (p *Parser) relationStatement() {
	start := p.At
	c := Clause{Head: p.goal()}
	if c.Head.Negated || c.Head.Text == "=" {
		p.FailAt(start, "expected the name of the relation")
	}
	c.Goals = p.Goals("if")
	Keep(p, &p.Grammar.Clauses, c)
}
