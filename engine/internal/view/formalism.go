package view

import (
	"edgewise/engine/internal/chart"
	"edgewise/engine/internal/forest"
	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/source"
	"edgewise/trace"
)

// These are the ways in which a grammar.Part says and draws things as its school does.

// A StepTeller improves on the description of a step. For a step of a kind that only
// the formalism takes, it is given an empty one.
type StepTeller interface {
	TellStep(r *Recording, n int, d *trace.Description)
}

// A ClashTeller improves on the sentence about a clash.
type ClashTeller interface {
	TellClash(c *Clash)
}

// A Clash is a move of a unification that failed, with what there is to say of it.
type Clash struct {
	trace.Move
	// Hidden is true if it lies within a feature that is not for showing.
	Hidden bool
	// Rule names the rule that wants the two sides equal, Offerer the side on offer,
	// and Bringer the word or rule that gave that the value.
	Rule, Offerer, Bringer string
	// WantedName and OfferedName are the two categories, if the grammar has a Namer.
	WantedName, OfferedName string

	// Event has the places of the two values on the replay's heap, where the rule that
	// wants them equal is at WantedBase. That is fs.None if the user chose the two.
	Event      fs.Event
	Replay     *Replay
	WantedBase fs.Ref
	// Notes are for what there is to say at greater length. They are shown for one clash
	// of a unification, for which WantsNotes is true.
	Notes      []string
	WantsNotes bool
}

// A MeaningFinder knows where a category has its meaning, if that is not under SEM.
type MeaningFinder interface {
	// FindMeaning may return fs.None.
	FindMeaning(h *fs.Heap, category fs.Ref) fs.Ref
}

// A NodeDecorator adds to a node of a tree, whose children are still in the order of
// its rule.
type NodeDecorator interface {
	DecorateNode(p *Replay, t *forest.Tree, node *trace.Tree)
}

// A ReadingDecorator adds to a reading, whose tree is on the replay's heap.
type ReadingDecorator interface {
	DecorateReading(p *Replay, t *forest.Tree, reading *trace.Reading)
}

// A Claimer says what attaches where in a derivation, in place of the daughters of its
// rule. That is for telling readings apart.
type Claimer interface {
	Claims(r *Recording, d *chart.Derivation) []Claim
}

// A ReadingClaimer has claims that only a whole reading can show.
type ReadingClaimer interface {
	// ReadingClaims lists those of a tree on the replay's heap, the plainest first.
	ReadingClaims(p *Replay, t *forest.Tree) []Claim
}

// A Commenter is a Part whose comments are not those of the common notation.
type Commenter interface {
	// CommentOn returns that of the statement at a place, on one line.
	CommentOn(at source.Pos) string
}

// A Highlighter is a Part whose files are in a notation of their own.
type Highlighter interface {
	Highlighting() *trace.Highlighting
}

// A VariableNamer is a Part whose files do not write variables as ?x.
type VariableNamer interface {
	// VariableAt returns the name of the variable that a text begins with, or "".
	VariableAt(text string) string
}

// A Concluder adds steps to the end of a parse; see chart.Chart.Append.
type Concluder interface {
	Conclude(r *Recording)
}
