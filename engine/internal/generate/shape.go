package generate

import (
	"strconv"
	"strings"

	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/logic"
	"edgewise/engine/internal/notation"
	"edgewise/internal/lazy"
	"edgewise/trace"
)

// A shape is a term as generation sees it, whether that is written as a logic term, as
// f~a, or as a feature structure.
type shape struct {
	kind kind
	// name is that of a constant or an operator, or tells a variable from the others.
	name string
	// feature is the one that has it as its value, if any does.
	feature string
	// parts begin with the variable that an abstraction or an operator binds.
	parts []*shape
	// own has, in a goal, the numbers of the parts of the meaning that this node itself is:
	// one for a constant or an operator, and one between each two operands of a chain.
	own []int
}

type kind uint8

const (
	constant kind = iota
	variable
	hole // a value that is not known yet
	application
	abstraction
	prefixed // an operator, such as a quantifier
	infixed
	chain // operands whose brackets do not matter. One without a name is a row of words
	box   // referents and conditions in any order, to which a merge may add
	// A bundle is a matrix or a collection. Rules may take it apart, so it says no more of
	// a phrase than that its parts are somewhere in the meaning.
	bundle
)

// The names of the bundles. A matrix has its own.
const (
	orderedBundle   = "()"
	unorderedBundle = "{}"
)

// all yields a shape and all that is in it.
func (s *shape) all(yield func(*shape) bool) { s.walk(yield) }

func (s *shape) walk(yield func(*shape) bool) bool {
	if !yield(s) {
		return false
	}
	for _, part := range s.parts {
		if !part.walk(yield) {
			return false
		}
	}
	return true
}

// newChain takes in the operands of those parts that are chains or boxes like itself.
func newChain(k kind, name string, parts []*shape) *shape {
	s := &shape{kind: k, name: name}
	for _, part := range parts {
		if part.kind == k && part.name == name {
			s.parts = append(s.parts, part.parts...)
		} else {
			s.parts = append(s.parts, part)
		}
	}
	return s
}

// wordsShape makes a row of the words in a text.
func wordsShape(text string) *shape {
	s := &shape{kind: chain}
	for word := range strings.FieldsSeq(text) {
		s.parts = append(s.parts, &shape{kind: constant, name: word})
	}
	return s
}

// A shaper makes shapes, and keeps their variables apart.
type shaper struct {
	heap *fs.Heap
	// ofWords is true where meanings are rows of words, and isFinal for that of a result.
	ofWords, isFinal bool
	variables        int
	// room bounds the nodes, as a value may have a cycle.
	room int
}

// mostNodes is far more than the shape of any meaning within chart.MostParts has.
const mostNodes = 5000

var freshName = lazy.Regexp(`^z\d+$`)

// isFresh reports whether a name is what an @x becomes. Which number it gets means nothing.
func isFresh(name string) bool { return name[0] == 'z' && freshName.MatchString(name) }

// ofLogic takes what fills each hole from a function.
func (m *shaper) ofLogic(t *logic.Term, filler func(hole int) *shape) *shape {
	names := map[logic.Variable]string{}
	var convert func(t *logic.Term) *shape
	convert = func(t *logic.Term) *shape {
		top := t.Top()
		var variables, parts []*shape
		for _, v := range top.Variables {
			if names[v] == "" {
				m.variables++
				names[v] = strconv.Itoa(m.variables)
			}
			variables = append(variables, &shape{kind: variable, name: names[v]})
		}
		for _, part := range top.Parts {
			parts = append(parts, convert(part))
		}
		switch top.Form {
		case logic.Constant:
			if isFresh(top.Name) {
				return &shape{kind: variable, name: top.Name}
			}
		case logic.Occurrence:
			return variables[0]
		case logic.Gap:
			if top.Hole < 0 {
				return &shape{kind: hole}
			}
			return filler(top.Hole)
		case logic.Associative:
			return newChain(chain, top.Name, parts)
		case logic.Box:
			if top.Name != "" { // a merge
				return newChain(box, "", parts)
			}
			return &shape{kind: box, parts: append(parts, variables...)}
		default:
		}
		return &shape{kind: logicKinds[top.Form], name: top.Name, parts: append(variables, parts...)}
	}
	return convert(t)
}

var logicKinds = [...]kind{
	logic.Constant: constant, logic.Application: application, logic.Abstraction: abstraction,
	logic.Prefixed: prefixed, logic.Infixed: infixed, logic.Labelled: prefixed, logic.Distributed: bundle,
}

// ofValue makes the shape of a value on the heap.
func (m *shaper) ofValue(r fs.Ref) *shape {
	m.room = mostNodes
	return m.value(r)
}

func (m *shaper) value(r fs.Ref) *shape {
	h := m.heap
	top := h.Node(r)
	m.room--
	switch {
	case top.Kind == trace.Variable || m.room < 0:
		return &shape{kind: hole}
	case top.Kind == trace.Atom && m.ofWords:
		return wordsShape(h.Symbols().Text(h.Cells().NameAt(top.At)))
	case top.Kind == trace.Atom:
		return &shape{kind: constant, name: h.Symbols().Text(h.Cells().NameAt(top.At))}
	case top.Kind == trace.Logic:
		if m.isFinal {
			top.Term = logic.Settled(top.Term)
		}
		return m.ofLogic(top.Term, func(hole int) *shape { return m.value(top.Parts[hole]) })
	case top.Kind == trace.Matrix:
		return m.matrix(top.At)
	}
	parts := make([]*shape, len(top.Parts))
	for i, part := range top.Parts {
		parts[i] = m.value(part)
	}
	switch {
	case top.Kind == trace.Applied:
		return &shape{kind: application, parts: parts}
	case m.ofWords:
		return newChain(chain, "", parts)
	case top.Kind == trace.Set || top.Kind == trace.Union:
		return &shape{kind: bundle, name: unorderedBundle, parts: parts}
	}
	return &shape{kind: bundle, name: orderedBundle, parts: parts}
}

func (m *shaper) matrix(r fs.Ref) *shape {
	h := m.heap
	s := &shape{kind: bundle, name: h.Symbols().Text(h.Cells().CategoryAt(r))}
	for _, arc := range h.Arcs(r) {
		if arc.Feature != fs.Category && !h.Symbols().IsHidden(arc.Feature) {
			part := m.value(arc.Value)
			part.feature = h.Symbols().FeatureName(arc.Feature)
			s.parts = append(s.parts, part)
		}
	}
	return s
}

// ofSyntax makes the shape of a value as a goal writes it.
func (m *shaper) ofSyntax(v notation.Value) *shape {
	s := &shape{kind: constant, name: v.Text}
	for _, part := range v.Parts {
		s.parts = append(s.parts, m.ofSyntax(part))
	}
	switch v.Kind {
	case notation.Variable:
		s.kind = hole
	case notation.True:
		s.name = trace.True
	case notation.False:
		s.name = trace.False
	case notation.Logic:
		s = m.ofLogic(v.Term, func(int) *shape { return &shape{kind: hole} })
	case notation.Applied:
		s.kind = application
	case notation.Matrix:
		s.kind = bundle
	case notation.Set, notation.Union:
		s.kind, s.name = bundle, unorderedBundle
	case notation.Symbol, notation.Number:
	default:
		s.kind, s.name = bundle, orderedBundle
	}
	s.feature = v.Feature
	return s
}
