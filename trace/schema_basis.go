package trace

import (
	"slices"

	"edgewise/internal/basis"
)

func (c *coder) grammar(g *basis.Grammar) {
	c.flag(&g.Plain)
	c.flag(&g.Typed)
	c.textList(&g.Features)
	feature := func(c *coder, f *basis.Feature) { upTo(c, f, basis.Feature(len(g.Features)-1), "a feature") }
	list(c, &g.Meanings, feature)
	numbered(c, &g.Names, func(c *coder, s *basis.Spelling) {
		c.text(&s.Bare)
		c.text(&s.Written)
	})
	numbered(c, &g.Rules, func(c *coder, p **basis.Rule) {
		r := made(c, p)
		c.text(&r.Mother)
		list(c, &r.Daughters, func(c *coder, d *basis.Daughter) {
			c.text(&d.Label)
			c.flag(&d.IsWord)
			c.text(&d.Dotted)
		})
		c.text(&r.Title)
		c.text(&r.Owner)
		c.writtenGraph(&r.Graph, feature)
		c.need(g.Plain || len(r.Graph.Roots) == len(r.Daughters)+1, "a daughter")
	})
	inOrder := func(a, b [2]basis.Name) int { return slices.Compare(a[:], b[:]) }
	table(c, &g.Meets, inOrder, func(c *coder, types *[2]basis.Name, both *basis.Meet) {
		natural(c, &types[0])
		natural(c, &types[1])
		natural(c, &both.Name)
		upTo(c, &both.Kind, basis.Sort, "a kind of value")
	})
	numbered(c, &g.Constraints, func(c *coder, p **basis.Graph) {
		c.writtenGraph(made(c, p), feature)
		c.need(len((*p).Roots) == 1, "a type")
	})
}

func (c *coder) writtenGraph(g *basis.Graph, feature func(*coder, *basis.Feature)) {
	node := func(c *coder, n *int) { upTo(c, n, len(g.Nodes)-1, "a value") }
	list(c, &g.Nodes, func(c *coder, n *basis.Node) {
		upTo(c, &n.Kind, basis.Typed, "a kind of value")
		natural(c, &n.Name)
		c.text(&n.Variable)
		feature(c, &n.Under)
		c.location((*Location)(&n.Place))
		list(c, &n.Arcs, func(c *coder, arc *basis.Arc) {
			feature(c, &arc.Feature)
			node(c, &arc.To)
		})
	})
	list(c, &g.Roots, node)
}

func (c *coder) token(t *basis.Token) {
	c.text(&t.Label)
	upTo(c, &t.Start, c.end, "a span")
	upTo(c, &t.End, c.end, "a span")
	c.need(t.Start <= t.End, "a span")
}

func (c *coder) saying(s *basis.Saying) {
	c.text(&s.Brief)
	c.text(&s.Text)
	for i := range s.Words {
		c.text(&s.Words[i])
	}
}

func (c *coder) meeting(m *basis.Meeting) {
	natural(c, &m.Wanting)
	c.natural(&m.Daughter)
	natural(c, &m.Offering)
}
