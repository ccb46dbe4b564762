package prolog

import (
	"strconv"
	"strings"
)

// An operator has a priority, and the highest that each of its operands may have.
type operator struct{ priority, left, right int }

// Operators are those in force. The files of one program share them.
type Operators struct {
	prefix, infix, postfix map[string]operator
}

const (
	highestPriority  = 1200
	argumentPriority = 999
)

// standardOperators are those of the standard, and the common ones for declarations.
var standardOperators = []struct {
	priority     int
	shape, names string
}{
	{1200, "xfx", ":- --> =>"},
	{1200, "fx", ":- ?-"},
	{1150, "fx", "dynamic discontiguous initialization meta_predicate module_transparent multifile public table"},
	{1100, "xfy", "; |"},
	{1050, "xfy", "-> *->"},
	{1000, "xfy", ","},
	{990, "xfx", ":="},
	{900, "fy", `\+`},
	{700, "xfx", `= \= == \== @< @> @=< @>= =.. is =:= =\= < > =< >= =@= \=@= as #= #\= #< #> #=< #>= in ins`},
	{500, "yfx", `+ - /\ \/ xor`},
	{450, "xfx", ".."},
	{400, "yfx", "* / // mod rem div rdiv << >>"},
	{200, "xfx", "**"},
	{200, "xfy", "^ :"},
	{200, "fy", `- + \`},
}

// NewOperators returns those that a program begins with.
func NewOperators() *Operators {
	o := &Operators{map[string]operator{}, map[string]operator{}, map[string]operator{}}
	for _, group := range standardOperators {
		for name := range strings.FieldsSeq(group.names) {
			o.define(group.priority, group.shape, name)
		}
	}
	return o
}

// define takes a shape such as xfy, in which y is an operand that may have the same priority.
func (o *Operators) define(priority int, shape, name string) {
	before, after, _ := strings.Cut(shape, "f")
	op := operator{priority, priority - strings.Count(before, "x"), priority - strings.Count(after, "x")}
	table := o.infix
	if before == "" {
		table = o.prefix
	} else if after == "" {
		table = o.postfix
	}
	table[name] = op
	if priority == 0 {
		delete(table, name)
	}
}

// Declare obeys a goal op(Priority, Shape, Names), and ignores any other.
func (o *Operators) Declare(goal *Term) {
	if !goal.Is("op", 3) {
		return
	}
	priority, err := strconv.Atoi(goal.Arguments[0].Name)
	if err != nil || priority < 0 || priority > highestPriority {
		return
	}
	names, tail := goal.Arguments[2].Members()
	if len(names) == 0 {
		names = []*Term{tail}
	}
	for _, name := range names {
		if name.Name != "," {
			o.define(priority, goal.Arguments[1].Name, name.Name)
		}
	}
}
