package ccg

import (
	"fmt"

	"edgewise/engine/internal/fs"
)

// A history is what the rules need to know of how a sign was made.
type history uint16

const (
	// tally is the degree of the composition that made the sign or, if none did, the number
	// of outermost arguments that scrambling has passed over. Then passedLeft says on
	// which side it took one instead.
	tally      history = 3
	passedLeft history = 1 << (iota + 1)
	composedForward
	composedBackward
	raised
	// coordinator marks an entry that takes any category, and conjunct one
	// that has taken a raised category.
	coordinator
	conjunct
	suffix
	// postposed marks a phrase that ends in an argument of a neutral slash.
	postposed
	// intact marks a word that has taken no argument.
	intact
	// gapped marks a phrase in which a raised argument has crossed another, which is
	// therefore not to be found next to it.
	gapped
	histories
)

func (h history) has(flag history) bool { return h&flag != 0 }

func when(condition bool, flag history) history {
	if condition {
		return flag
	}
	return 0
}

// degree returns that of the composition in one direction that made a sign, or 0.
func (h history) degree(backward bool) int {
	return int(when(h.has(composedBackward) && backward || h.has(composedForward) && !backward, h&tally))
}

func (h history) passedOver() int {
	return int(when(!h.has(composedForward|composedBackward), h&tally))
}

// spurious is Eisner's normal form, as Hockenmaier and Bisk extend it to generalised
// composition and type raising, with one order for a set of arguments.
func (c *combination) spurious() string {
	if !c.known || c.raises || c.substitutes {
		return ""
	}
	own, others := c.own.degree(c.backward), c.others.degree(c.backward)
	switch {
	case own == 1, own > 1 && c.degree <= 1:
		return fmt.Sprintf("The %s was made by composition, so it cannot be the functor in the same direction%s", c.name(c.functor), hasTwin)
	case others > 1 && c.degree > others:
		return fmt.Sprintf("The %s was made by composition of a lower degree, which can come second instead%s", c.name(c.other), hasTwin)
	case c.own.has(raised) && c.applies():
		return fmt.Sprintf("The %s was raised, so it is not applied%s", c.name(c.functor), hasTwin)
	case c.own.has(raised) && c.others.degree(!c.backward) > c.degree:
		return fmt.Sprintf("The %s was made by composition of a higher degree, and the raised category can compose first%s", c.name(c.other), hasTwin)
	case c.applies() && c.others.degree(!c.backward) > 1 && c.saturatesOther():
		return fmt.Sprintf("The %s was made by generalised composition, and the last of its words can take these arguments itself%s", c.name(c.other), hasTwin)
	case c.degree > 1 && c.others.has(raised):
		return fmt.Sprintf("The %s was raised, so it has just one argument to hand on%s", c.name(c.other), hasTwin)
	case c.own.has(conjunct) && c.others.has(raised):
		return "Both conjuncts were raised, which their coordination can be instead" + hasTwin
	}
	return c.outOfTurn()
}

// hasTwin ends each reason why a derivation is spurious.
const hasTwin = ": another derivation has the same meaning."

// outOfTurn is the normal form's order for suffixes and for a set of arguments.
func (c *combination) outOfTurn() string {
	switch {
	case c.wantsWord() && !c.others.has(intact):
		return fmt.Sprintf("An affix of this kind joins only a whole word that has no argument yet, which the %s is not%s", c.name(c.other), hasTwin)
	case c.applies() && c.skips < c.own.passedOver() && c.own.has(passedLeft) != c.backward:
		return "This argument was passed over for one on the other side, when it could have been taken first" + hasTwin
	}
	return ""
}

func (c *combination) wantsWord() bool { return c.WantsWord(c.heap, c.functor) }

// saturatesOther reports whether the functor stands for arguments of the other daughter,
// as a cluster of raised ones does.
func (c *combination) saturatesOther() bool {
	return c.Arity(c.heap, c.part(c.functor, c.result)) < c.Arity(c.heap, c.part(c.other))
}

func (c *combination) outcome() history {
	switch {
	case c.raises:
		return raised | c.own&postposed
	case !c.known:
		return c.others & postposed
	}
	h := when(c.own.has(coordinator) && c.others.has(raised), conjunct) | when(c.wantsWord(), intact)
	if c.backward {
		h |= c.own & postposed
	} else {
		h |= c.others&postposed | when(c.slash(c.functor, c.neutral) == fs.True, postposed)
	}
	if !c.applies() {
		h |= c.others&gapped | when(c.own.has(raised) && c.crosses, gapped)
		return h | when(c.composes && !c.backward, composedForward) | when(c.composes && c.backward, composedBackward) | history(c.degree)
	}
	passed := c.skips
	if c.own.has(passedLeft) == c.backward && c.own.passedOver() > passed {
		passed = c.own.passedOver() - 1
	}
	return h | history(passed) | when(passed > 0 && c.backward, passedLeft)
}
