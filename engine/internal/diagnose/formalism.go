package diagnose

import (
	"edgewise/engine/internal/grammar"
	"edgewise/engine/internal/mend"
	"edgewise/trace"
)

// A Doubter is a grammar.Part that knows how likely its own failures are to be the
// cause of a missing parse. Each method reports whether it has an opinion.
type Doubter interface {
	DoubtStep(step trace.Step) (doubt int, ok bool)
	DoubtClash(step trace.Step, clash trace.Move) (doubt int, ok bool)
}

// A FragmentFilter is a grammar.Part with rules that join almost any words. What they
// make is no fragment worth showing.
type FragmentFilter interface {
	JoinsAnything(rule *grammar.Rule) bool
}

// A Mender is a grammar.Part that proposes mends in its own notation. Each is tried before
// it is offered, so it may propose freely.
type Mender interface {
	// Loosen is for a sentence that lacks a reading.
	Loosen(s *mend.Scene)
	// Tighten is for sentences that have too many.
	Tighten(s *mend.Scene)
}
