package idlp

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"edgewise/trace"
)

// An outcome is what came of a clause in one check.
type outcome struct {
	*clause
	truth trace.Truth
	// values are those that it read, or the member that its variable stood for.
	values string
	// member is the one that a quantifier's variable stood for, if any.
	member string
	// parts has one for each of the clause's, unless it was not tested.
	parts []*outcome
	// decides is true if the clause above turned on this one.
	decides bool
}

// explain tests a clause part by part. The check must just have tried the clause's rule.
func (c *Check) explain(cl *clause) *outcome {
	o := &outcome{clause: cl, truth: trace.Fails}
	if cl.holds(c) {
		o.truth = trace.Holds
	}
	switch cl.op {
	case OpAnd, OpImplies:
		c.explainParts(o, trace.Fails)
	case OpOr:
		c.explainParts(o, trace.Holds)
	case OpExists, OpForAll:
		c.explainMembers(o)
	case OpNot, OpCall:
		o.parts = []*outcome{c.explain(cl.parts[0])}
		o.parts[0].decides = true
	default:
		o.values = c.valuesOf(cl)
	}
	return o
}

// explainParts tests the parts up to one with a decisive truth value. If none has that,
// they all decide; of an implication, only the last that was tested does.
func (c *Check) explainParts(o *outcome, decisive trace.Truth) {
	var decider *outcome
	for _, part := range o.clause.parts {
		next := &outcome{clause: part}
		if decider == nil {
			next = c.explain(part)
		}
		if next.truth == decisive {
			decider = next
		}
		o.parts = append(o.parts, next)
	}
	if decider == nil && o.op == OpImplies {
		decider = o.parts[1]
	}
	for _, part := range o.parts {
		part.decides = decider == nil || part == decider
	}
}

// explainMembers puts a quantifier's verdict down to the member that settles it, or else
// to the one that got furthest. With no member, it is put down to the list.
func (c *Check) explainMembers(o *outcome) {
	members := o.members(c)
	o.values = c.valuesOf(o.clause)
	for _, member := range members {
		c.slots[o.slot] = phraseValue(member)
		body := c.explain(o.clause.parts[0])
		body.decides = true
		settles := (body.truth == trace.Holds) == (o.op == OpExists)
		if settles || o.parts == nil || body.tested() > o.parts[0].tested() {
			o.parts = []*outcome{body}
			o.member = o.variable + " is " + c.show(phraseValue(member))
			o.values = o.member
			if !settles && len(members) > 1 {
				o.values = fmt.Sprintf("all %d alike; say, %s", len(members), o.values)
			}
		}
		if settles {
			return
		}
	}
}

// tested counts the clauses that were.
func (o *outcome) tested() (count int) {
	for _, part := range o.parts {
		count += part.tested()
	}
	if o.truth != trace.Untested {
		count++
	}
	return count
}

// valuesOf writes an ordering with its numbers, as in "2 < 1", and else what each term is.
func (c *Check) valuesOf(cl *clause) string {
	shown := func(read named) string { return cmp.Or(c.show(read.term(c)), "unset") }
	if cl.ordering != "" {
		return shown(cl.reads[0]) + " " + cl.ordering + " " + shown(cl.reads[1])
	}
	var values []string
	for _, read := range cl.reads {
		// The figure says elsewhere what a bare variable is.
		if read.varies && strings.Contains(read.text, "@") {
			values = append(values, read.text+" is "+shown(read))
		}
	}
	return strings.Join(values, ", ")
}

// grounds lists the innermost clauses on which an outcome turned.
func (o *outcome) grounds() (all []*outcome) {
	for _, part := range o.parts {
		if part.decides {
			all = append(all, part.grounds()...)
		}
	}
	if all == nil {
		return []*outcome{o}
	}
	return all
}

// isVacuous reports whether an outcome holds only because premises fail, or lists are empty.
func (o *outcome) isVacuous() bool {
	switch o.op {
	case OpImplies:
		return o.parts[0].decides || o.parts[1].isVacuous()
	case OpAnd, OpForAll, OpCall:
		return !slices.ContainsFunc(o.parts, func(part *outcome) bool { return !part.isVacuous() })
	default:
		return false
	}
}

// variables lists what the variables stood for on the way to the grounds.
func (o *outcome) variables() (all []string) {
	if o.member != "" {
		all = append(all, o.member)
	}
	for _, part := range o.parts {
		if part.decides {
			all = append(all, part.variables()...)
		}
	}
	return all
}

// A formulaWriter lays outcomes out as the lines of a figure.
type formulaWriter struct {
	clauses []trace.Clause
}

// write gives each part of a junction a line. Deciding is true if the verdict turned on
// the outcome; only then is a part opened further.
func (w *formulaWriter) write(o *outcome, lead string, depth int, deciding bool) {
	switch {
	case connectives[o.op] != "" && o.parts != nil:
		for _, part := range o.parts {
			// Further in, only what mattered is worth a line.
			if depth == 0 || part.truth != trace.Untested && (part.decides || o.op == OpOr) {
				w.writeLine(part, lead, depth, deciding && part.decides)
				lead = connectives[o.op]
			}
		}
	case o.op == OpImplies && deciding:
		w.writeLine(o.parts[0], "if", depth, o.parts[0].decides)
		if o.parts[1].decides {
			w.write(o.parts[1], "then", depth, true)
		}
	default:
		w.writeLine(o, lead, depth, deciding)
	}
}

func (w *formulaWriter) writeLine(o *outcome, lead string, depth int, deciding bool) {
	line := trace.Clause{Depth: depth, Lead: lead, Text: o.text, Truth: o.truth, Values: o.values}
	inner := o
	for (inner.op == OpNot || inner.op == OpCall) && inner.parts != nil {
		inner = inner.parts[0]
	}
	isSimple := inner.parts == nil && o.op != OpCall
	if isSimple {
		line.Values = inner.values
	}
	line.Decides = deciding && isSimple
	w.clauses = append(w.clauses, line)
	switch {
	case !deciding || isSimple:
	case len(o.parts) == 1:
		w.write(o.parts[0], "", depth+1, true)
	default:
		w.write(o, "", depth+1, true)
	}
}
