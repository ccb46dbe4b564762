package trial

import (
	"fmt"

	"edgewise/trace"
)

// A Wrong is a reading that should not be, in a form that outlasts a change of the grammar.
type Wrong struct {
	// Index is its place among the readings of the grammar as it is.
	Index int

	likeness string
	// alike counts the readings that look like it, itself among them.
	alike int
	// hasOthers is true if the sentence has further readings, which should not all go.
	hasOthers bool
}

// MostCompared bounds the readings among which a wrong one is looked for.
const MostCompared = 200

// NewWrong marks a reading of a parse. It returns nil if there is none with that index.
func NewWrong(r trace.Recording, index int) *Wrong {
	reading, ok := r.Reading(index)
	if !ok || index >= MostCompared {
		return nil
	}
	w := &Wrong{Index: index, likeness: likenessOf(reading)}
	w.alike = w.countIn(r)
	_, w.hasOthers = r.Reading(1)
	return w
}

func likenessOf(reading trace.Reading) string {
	return fmt.Sprint(reading.Tree, reading.Meaning, reading.Bindings, reading.Caption)
}

func (w *Wrong) countIn(r trace.Recording) (count int) {
	for i := range MostCompared {
		reading, ok := r.Reading(i)
		if !ok {
			break
		}
		if likenessOf(reading) == w.likeness {
			count++
		}
	}
	return count
}

func (w *Wrong) isGoneFrom(r trace.Recording) bool {
	if r.Summary().Count.Zero() {
		return !w.hasOthers
	}
	return w.hasOthers && w.countIn(r) < w.alike
}
