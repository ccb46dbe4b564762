package chart

import (
	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/grammar"
	"edgewise/engine/internal/place"
	"edgewise/engine/internal/relation"
	"edgewise/trace"
)

// These are the ways in which a grammar.Part can take part in a parse. A check on a
// finished rule needs none of them: it is a goal of the rule; see relation.Native.

// A PhraseChecker judges each phrase that a grammar.Rule with Checked makes.
type PhraseChecker interface {
	// CheckPhrase returns the step that refuses a category, if one does. It leaves
	// for later what may be relaxed.
	CheckPhrase(h *fs.Heap, category fs.Ref, relaxed func(name string) bool) (refusal relation.Note, refused bool)
}

// A Finisher judges what only the whole sentence can show. An edge of the start
// category then has a reading for each time that Finish calls Accept.
type Finisher interface {
	Finish(f *Finishing)
}

// A ClashGuard knows clashes that no relaxation lets pass.
type ClashGuard interface {
	Unwaivable(a, b fs.Atom) bool
}

// A WordOrder says where the daughters of free rules may stand. A grammar that has
// such rules must have one.
type WordOrder interface {
	// Side returns the side of its head on which an item belongs, if the item says.
	Side(t fs.Term, item fs.Ref) place.Side
	// Placement makes the structure that an item must unify with, once its place is known.
	Placement(h *fs.Heap, item fs.Ref, side, moved place.Side) fs.Ref
	// Orders reports whether some check needs to know where an item stands among all its sisters.
	Orders(item fs.Term) bool
	// OrderChecks has the constraint of each check that a head and its item must pass.
	OrderChecks() []trace.RuleID
	// NewOrderChecker returns what runs those checks for one chart.
	NewOrderChecker(c *Chart) OrderChecker
}

// An OrderChecker runs the checks of a WordOrder.
type OrderChecker interface {
	// Meet sets the phrases that the following checks are about.
	Meet(Joining)
	// Check runs one, by its place among the OrderChecks.
	Check(number int) Verdict
}

// A Joining is a free rule with both its daughters.
type Joining struct {
	Rule *grammar.Rule
	// Term has the mother and the daughters.
	Term               fs.Term
	Head, Item, Mother *place.Place
}

// A Verdict is the outcome of a check.
type Verdict uint8

// The verdicts. A check that is Idle has nothing to say here, and makes no step.
const (
	Idle Verdict = iota
	Held
	Violated
)

// hooks are the parts of a grammar that have those interfaces. Each may be nil.
type hooks struct {
	phraseChecker PhraseChecker
	finisher      Finisher
	clashGuard    ClashGuard
	wordOrder     WordOrder
}

func hooksOf(g *grammar.Grammar) hooks {
	return hooks{grammar.Find[PhraseChecker](g), grammar.Find[Finisher](g), grammar.Find[ClashGuard](g), grammar.Find[WordOrder](g)}
}
