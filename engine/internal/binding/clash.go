package binding

import (
	"strings"

	"edgewise/engine/internal/fs"
	"edgewise/trace"
)

// A Clash is two atoms at a path.
type Clash struct {
	Path, Own, Other string
}

// FirstClash unifies two values, and says where they first clash, if anywhere.
func FirstClash(h *fs.Heap, symbols *fs.Symbols, own, other fs.Ref) (first Clash) {
	show := func(r fs.Ref) string {
		if name := h.Cells().NameAt(r); name != fs.NoAtom {
			return symbols.Text(name)
		}
		return "a structure"
	}
	h.Watch(own, other, func(e fs.Event) {
		if e.Kind == trace.Clash && first == (Clash{}) {
			first = Clash{strings.Join(symbols.PathNames(e.Path), "."), show(e.A), show(e.B)}
		}
	})
	return first
}
