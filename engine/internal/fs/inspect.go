package fs

import (
	"edgewise/engine/internal/logic"
	"edgewise/trace"
)

// A Node is the outermost node of a value, brought as far as its parts allow.
type Node struct {
	Kind trace.ValueKind
	// At is the place where it really is.
	At Ref
	// Parts are the members of a collection, or what fills the holes of a Term.
	Parts []Ref
	Term  *logic.Term
}

// Node takes the value at r apart. For a matrix, see Arcs.
func (h *Heap) Node(r Ref) Node {
	r = h.value(r)
	c := h.cells[r]
	node := Node{Kind: viewKinds[c.tag()], At: r}
	switch c.tag() {
	case tagLoosened:
		return h.Node(r + 1)
	case tagList:
		node.Parts = h.Collection(r)
	case tagLogic:
		node.Term, node.Parts = h.expressions.term(c.key), h.parts(r)
	case tagMatrix, tagTyped:
	default:
		node.Parts = h.parts(r)
	}
	return node
}

// Viewer returns one that knows nothing of where the values were written.
func (h *Heap) Viewer() *Viewer { return NewViewer(h, unwritten{}, NewVariableNames()) }

type unwritten struct{}

func (unwritten) Written(Ref) (trace.Location, trace.EdgeID) { return trace.Location{}, 0 }
func (unwritten) VariableName(Ref) string                    { return "" }

// WasFrozen reports whether the last Freeze took in the value at r, which is no atom.
func (h *Heap) WasFrozen(r Ref) bool { return h.copied[h.Resolve(r)] >= h.epoch }
