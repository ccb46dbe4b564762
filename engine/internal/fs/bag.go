package fs

import (
	"slices"

	"edgewise/trace"
)

// NewBag makes a set that unifies with any other such, to their union.
func (h *Heap) NewBag(members []Ref) Ref { return h.pushNode(0, tagBag, members) }

// IsBag reports whether NewBag made the value at r.
func (h *Heap) IsBag(r Ref) bool { return r != None && h.cells[h.Resolve(r)].tag() == tagBag }

func (h *Heap) mergeBags(a, b Ref) bool {
	h.note(trace.FromOffered, a, b)
	members := h.parts(a)
	for _, member := range h.parts(b) {
		if !slices.ContainsFunc(members, func(m Ref) bool { return h.Resolve(m) == h.Resolve(member) }) {
			members = append(members, member)
		}
	}
	merged := h.NewBag(members)
	h.forward(a, merged)
	h.forward(b, merged)
	return true
}

// LetBagsHaveFeatures makes a bag unify with a matrix too. The result is that matrix,
// with the bag under a feature.
func (s *Symbols) LetBagsHaveFeatures(members Feature) { s.members = members }

// featuresBag turns a bag that meets a matrix into one, and reports whether it did.
func (h *Heap) featuresBag(bag, matrix Ref) bool {
	if h.symbols.members == 0 || !h.IsBag(bag) || h.cells[matrix].tag() != tagMatrix || h.Get(matrix, Category) != None {
		return false
	}
	h.forward(bag, h.NewMatrix([]Arc{{h.symbols.members, h.NewBag(h.parts(bag))}}))
	return true
}
