package fs_test

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"edgewise/engine/internal/fs"
	"edgewise/internal/property"
	"edgewise/trace"
)

const testLimit = 10_000

// A world has a few names to build random structures from.
type world struct {
	symbols  *fs.Symbols
	features []fs.Feature
	atoms    []fs.Atom
}

func newWorld() *world {
	s := fs.NewSymbols()
	a, b, c := s.Symbol("a"), s.Symbol("b"), s.Symbol("c")
	s.DeclareSubtypes(s.Symbol("top"), []fs.Atom{a, b})
	atoms := []fs.Atom{a, b, s.Symbol("top"), s.Either([]fs.Atom{a, c}), s.Either([]fs.Atom{a, b, c})}
	return &world{
		symbols:  s,
		features: []fs.Feature{s.Feature("F"), s.Feature("G"), s.Feature("H"), s.Feature("K")},
		atoms:    atoms,
	}
}

// structure draws a matrix that may have shared values and cycles.
func (w *world) structure(t *rapid.T) fs.Term {
	h := fs.NewHeap(w.symbols, testLimit)
	shared := []fs.Ref{h.NewVariable(), h.NewVariable(), h.NewVariable()}
	var matrix func(depth int) fs.Ref
	value := func(depth int) fs.Ref {
		switch kind := rapid.IntRange(0, 9).Draw(t, "kind"); {
		case kind < 3 || kind == 4:
			return rapid.SampledFrom(shared).Draw(t, "shared")
		case kind < 7 || depth == 0:
			return h.NewAtom(rapid.SampledFrom(w.atoms).Draw(t, "atom"))
		case kind == 7:
			return h.NewList([]fs.Ref{matrix(depth - 1)}, shared[2])
		}
		return matrix(depth - 1)
	}
	matrix = func(depth int) fs.Ref {
		var arcs []fs.Arc
		for _, f := range w.features {
			if rapid.Bool().Draw(t, "has") {
				arcs = append(arcs, fs.Arc{Feature: f, Value: value(depth)})
			}
		}
		return h.NewMatrix(arcs)
	}
	root := matrix(2)
	if rapid.Bool().Draw(t, "tied") {
		h.Replace(shared[0], matrix(1))
	}
	return slices.Clone(h.Freeze(root))
}

// unify returns nil for a clash, and if either input is nil.
func (w *world) unify(a, b fs.Term) fs.Term {
	if a == nil || b == nil {
		return nil
	}
	h := fs.NewHeap(w.symbols, testLimit)
	root := h.Load(a)
	if !h.Unify(root, h.Load(b)) {
		return nil
	}
	return slices.Clone(h.Freeze(root))
}

func TestUnificationIsCommutativeAndLeavesItsInputsAlone(t *testing.T) {
	w, unified := newWorld(), 0
	property.Check(t, func(t *rapid.T) {
		a, b := w.structure(t), w.structure(t)
		oldA, oldB := slices.Clone(a), slices.Clone(b)
		ab := w.unify(a, b)
		if ab != nil {
			unified++
		}
		if !slices.Equal(ab, w.unify(b, a)) {
			t.Fatal("a ⊔ b differs from b ⊔ a")
		}
		if !slices.Equal(a, oldA) || !slices.Equal(b, oldB) {
			t.Fatal("an input has changed")
		}
	})
	if unified < 50 {
		t.Errorf("only %d pairs unified, which tests too little", unified)
	}
}

func TestUnificationIsAssociative(t *testing.T) {
	w := newWorld()
	property.Check(t, func(t *rapid.T) {
		a, b, c := w.structure(t), w.structure(t), w.structure(t)
		if !slices.Equal(w.unify(w.unify(a, b), c), w.unify(a, w.unify(b, c))) {
			t.Fatal("(a ⊔ b) ⊔ c differs from a ⊔ (b ⊔ c)")
		}
	})
}

func TestUnificationIsIdempotent(t *testing.T) {
	w := newWorld()
	property.Check(t, func(t *rapid.T) {
		a := w.structure(t)
		if !slices.Equal(w.unify(a, a), a) {
			t.Fatal("a ⊔ a differs from a")
		}
		if ab := w.unify(a, w.structure(t)); !slices.Equal(w.unify(ab, a), ab) {
			t.Fatal("a adds something to a ⊔ b")
		}
	})
}

func TestWatchingAndTheQuickCheckAgreeWithUnifying(t *testing.T) {
	w, caught := newWorld(), 0
	property.Check(t, func(t *rapid.T) {
		a, b := w.structure(t), w.structure(t)
		var quick fs.QuickCheck
		quick.Learn(a, 0, true)
		quick.Learn(b, 0, false)
		quick.Choose()

		h, want := fs.NewHeap(w.symbols, testLimit), w.unify(a, b)
		x, y := h.Load(a), h.Load(b)
		if sx, sy := quick.Sign(a, 0), quick.Sign(b, 0); sx.Clashes(&sy) {
			caught++
			if want != nil {
				t.Fatal("the quick check refuses two structures that unify")
			}
		}
		clashes := 0
		ok := h.Watch(x, y, func(e fs.Event) {
			if e.Kind == trace.Clash {
				clashes++
			}
		})
		if ok != (want != nil) || ok != (clashes == 0) || ok && !slices.Equal(h.Freeze(x), want) {
			t.Fatalf("watching gives %v with %d clashes, unlike unifying", ok, clashes)
		}
	})
	if caught == 0 {
		t.Error("the quick check never caught a clash")
	}
}
