package binding

import (
	"cmp"
	"fmt"
	"strings"

	"edgewise/engine/internal/fs"
	"edgewise/trace"
)

// Indices are the structures of an anaphor and a candidate that binding makes one.
type Indices struct {
	Heap               *fs.Heap
	Symbols            *fs.Symbols
	Anaphor, Candidate fs.Ref
}

// Show writes the indices into an offer as they are now.
func (in Indices) Show(o *Offer) {
	o.Anaphor.Index, o.Candidate.Index = in.written(in.Anaphor), in.written(in.Candidate)
}

// mostShown bounds the features of an index that are written out.
const mostShown = 8

func (in Indices) written(index fs.Ref) string {
	var features []string
	in.Heap.Atoms(index, func(path []fs.Feature, a fs.Atom, _ fs.Ref) bool {
		if len(path) == 0 || path[len(path)-1] != fs.Category {
			features = append(features, in.valued(path, in.Symbols.Text(a)))
		}
		return len(features) == mostShown
	})
	return cmp.Or(strings.Join(features, ", "), "open")
}

func (in Indices) valued(path []fs.Feature, value string) string {
	name := strings.Join(in.Symbols.PathNames(path), ".")
	if value == trace.True || value == trace.False {
		return value + name
	}
	return strings.TrimSpace(name + " " + value)
}

// Unify is the Condition that the two agree. It leaves them unified.
func (in Indices) Unify(o *Offer) (objection string) {
	value := func(r fs.Ref) string {
		return cmp.Or(in.Symbols.Text(in.Heap.Cells().NameAt(r)), "a structure")
	}
	in.Heap.Watch(in.Anaphor, in.Candidate, func(e fs.Event) {
		if e.Kind == trace.Clash && objection == "" {
			objection = fmt.Sprintf("they do not agree, with %s against %s", in.valued(e.Path, value(e.A)), value(e.B))
		}
	})
	o.agreement = trace.Holds
	if objection != "" {
		o.agreement = trace.Fails
	}
	return objection
}
