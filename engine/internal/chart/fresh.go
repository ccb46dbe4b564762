package chart

import (
	"strconv"

	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/logic"
	"edgewise/trace"
)

// A freshUse is one @x variable of a rule over one span.
type freshUse struct {
	rule       trace.RuleID
	variable   int
	start, end uint16
}

// FreshNumber numbers the logic variable that a rule's ith @x stands for over
// a span. Twins get the same, so that they still come out alike.
func (c *Chart) FreshNumber(rule trace.RuleID, i int, start, end uint16) int {
	if twins := c.Grammar.Rules[rule].Twins; twins != 0 {
		rule = twins
	}
	use := freshUse{rule, i, start, end}
	if c.freshNames[use] == 0 {
		c.freshNames[use] = len(c.freshNames) + 1
	}
	return c.freshNames[use]
}

// NewFreshVariable makes the logic variable with a number, as NLTK names them.
func NewFreshVariable(h *fs.Heap, number int) fs.Ref {
	return h.NewLogic(logic.Name("z"+strconv.Itoa(number)), nil)
}
