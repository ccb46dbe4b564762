package lfg

import (
	"strconv"
	"strings"

	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/grammar"
	"edgewise/engine/internal/notation"
	"edgewise/engine/internal/source"
)

// A Workshop is where a rule is being built.
type Workshop struct {
	Heap *fs.Heap
	// At notes where a value was written, and returns it.
	At func(source.Pos, fs.Ref) fs.Ref
	// Word returns the variable for the number of the rule's word.
	Word func() fs.Ref
}

// Annotate gives the mother and daughters on the heap what the expansion's
// equations say. It reports false if they contradict each other.
func (c *Compiler) Annotate(e *Expansion, w Workshop, d *grammar.Draft) bool {
	h := w.Heap
	// The draft may have more words among its daughters, but has the same phrases.
	var phrases []fs.Ref
	for i, daughter := range d.Syntax.Daughters {
		if daughter.Kind != notation.Word {
			phrases = append(phrases, d.Roots[i+1])
		}
	}
	carry := func(category, structure, pending fs.Ref) bool {
		return h.Unify(category, h.NewMatrix([]fs.Arc{{Feature: c.Structure, Value: structure}, {Feature: c.Pending, Value: pending}}))
	}
	up, ok := h.NewVariable(), true
	var pending []fs.Ref
	for i, equations := range e.equations {
		in := scope{up: up, down: h.NewVariable()}
		if e.Rule.Daughters[i].Kind != notation.Word {
			pending = append(pending, h.NewVariable())
			ok = ok && carry(phrases[0], in.down, pending[len(pending)-1])
			phrases = phrases[1:]
		}
		for _, q := range equations {
			if daughter := e.Rule.Daughters[i]; daughter.Kind == notation.Word {
				q.noteWords(len(strings.Fields(daughter.Text)))
			}
			if q.isPlain() {
				ok = ok && c.assert(w, in, q)
			} else {
				item := h.NewTuple([]fs.Ref{h.NewAtom(c.number(q)), in.up, in.down, w.Word()})
				pending = append(pending, h.NewTuple([]fs.Ref{item}))
			}
		}
	}
	return ok && carry(d.Roots[0], up, h.NewConcat(pending))
}

// noteWords tells each anaphor in an equation how many words its entry has.
func (e *equation) noteWords(count int) {
	if e.anaphor != nil {
		e.anaphor.moreWords = max(0, count-1)
	}
	for _, part := range e.parts {
		part.noteWords(count)
	}
}

// assert makes a plain equation true, and reports whether it can be.
func (g *Grammar) assert(w Workshop, in scope, e *equation) bool {
	return relate(w.Heap, e, g.define(w, in, e.left), g.define(w, in, e.right))
}

// number makes an equation one that can be pending.
func (c *Compiler) number(e *equation) fs.Atom {
	if e.number == fs.NoAtom {
		e.number, c.pending = c.symbols.Number(strconv.Itoa(len(c.pending))), append(c.pending, e)
	}
	return e.number
}

// A scope says what the arrows stand for.
type scope struct {
	up, down, to, from fs.Ref
}

func (s scope) arrow(kind DesignatorKind) fs.Ref {
	return [...]fs.Ref{Up: s.up, Down: s.down, To: s.to, From: s.from}[kind]
}

// define returns the place that a plain designator names, making it if need
// be. It returns None if the path leads into an atom.
func (g *Grammar) define(w Workshop, in scope, d *designator) fs.Ref {
	h := w.Heap
	switch d.kind {
	case OutsideIn:
		r := g.define(w, in, d.inner)
		for _, f := range d.path.plain {
			r = extend(h, r, f)
		}
		return r
	case Constant:
		if d.atom == fs.NoAtom {
			return w.Word()
		}
		return w.At(d.pos, h.NewAtom(d.atom))
	case Form:
		name, use := w.At(d.pos, h.NewAtom(d.atom)), h.NewVariable()
		if d.use != fs.NoAtom {
			use = h.NewAtom(d.use)
		}
		return w.At(d.pos, h.NewMatrix([]fs.Arc{{Feature: fs.Category, Value: name}, {Feature: g.word, Value: w.Word()}, {Feature: g.use, Value: use}}))
	case Up, Down:
		return in.arrow(d.kind)
	default:
		return fs.None
	}
}

// extend returns the value of a feature, adding it if it is not there.
func extend(h *fs.Heap, r fs.Ref, f fs.Feature) fs.Ref {
	if r == fs.None {
		return fs.None
	}
	if value := h.NewVariable(); h.Unify(r, h.NewMatrix([]fs.Arc{{Feature: f, Value: value}})) {
		return value
	}
	return fs.None
}

// relate makes a defining equation, or a membership, true of two places.
func relate(h *fs.Heap, e *equation, left, right fs.Ref) bool {
	if left == fs.None || right == fs.None {
		return false
	}
	if e.kind == Membership {
		return h.Unify(right, h.NewBag([]fs.Ref{left}))
	}
	return h.Unify(left, right)
}
