package chart

import (
	"edgewise/engine/internal/place"
	"edgewise/trace"
)

// Place returns where an edge is.
func (c *Chart) Place(id trace.EdgeID) *place.Place {
	e := &c.Edges[id]
	if e.place == 0 {
		return new(place.Unbroken(place.Run{Start: e.Start, End: e.End}))
	}
	return c.places.Place(e.place)
}

// Extent returns the words that an edge or a token covers.
func (c *Chart) Extent(d Daughter) trace.Extent {
	span := c.Span(d)
	if d.Edge() == 0 || c.Edges[d].place == 0 {
		return trace.Extent{Span: span, Core: span}
	}
	if c.CoversParts() {
		return c.Cover(d.Edge()).Extent()
	}
	at := c.Place(d.Edge())
	return trace.Extent{Span: span, Holes: at.Holes(), Core: at.Core.Span()}
}

func (c *Chart) compact(id trace.EdgeID) bool { return c.Edges[id].place == 0 || c.Place(id).Compact() }
