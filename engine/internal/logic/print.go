package logic

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
)

var symbols = map[op]string{
	opLambda: `\`, opExists: "exists ", opAll: "all ", opIota: "iota ",
	opAnd: " & ", opOr: " | ", opImplies: " -> ", opIff: " <-> ", opEqual: " = ", opMerge: " + ",
}

// Print writes a term in NLTK's syntax, with the given names for its holes.
// A bound variable keeps the grammar's name for it unless that is taken.
func Print(t *Term, holes []string) string {
	p := printer{holes: holes, names: map[*variable]string{}, taken: map[string]bool{}}
	t.walk(func(t *Term) {
		if t.op == opName {
			p.taken[t.name] = true
		}
	})
	p.term(Settled(t))
	return p.String()
}

type printer struct {
	strings.Builder
	holes  []string
	names  map[*variable]string
	taken  map[string]bool
	serial int
}

func (p *printer) name(v *variable) string {
	if name, ok := p.names[v]; ok {
		return name
	}
	name := v.hint
	for p.taken[name] {
		p.serial++
		name = freshPrefix(v.hint) + strconv.Itoa(p.serial)
	}
	p.names[v], p.taken[name] = name, true
	return name
}

// freshPrefix keeps a renamed variable in its class: NLTK tells function,
// event and individual variables apart by their first letter.
func freshPrefix(hint string) string {
	switch {
	case hint[0] >= 'A' && hint[0] <= 'Z':
		return "F"
	case hint[0] == 'e':
		return "e0"
	}
	return "z"
}

func (p *printer) term(t *Term) {
	switch t.op {
	case opName:
		p.WriteString(t.name)
	case opBound:
		p.WriteString(p.name(t.bound))
	case opHole:
		p.WriteString(p.holes[t.hole])
	case opApply:
		p.application(t)
	case opLambda, opExists, opAll, opIota:
		p.binder(t)
	case opNot:
		p.WriteString("-")
		p.term(t.args[0])
	case opBox:
		p.box(t)
	case opLabel:
		p.WriteString("prop(")
		p.list(t.args, ", ")
		p.WriteString(")")
	default:
		p.WriteString("(")
		p.list(t.operands(), symbols[t.op])
		p.WriteString(")")
	}
}

func (p *printer) list(terms []*Term, between string) {
	for i, t := range terms {
		if i > 0 {
			p.WriteString(between)
		}
		p.term(t)
	}
}

func (p *printer) application(t *Term) {
	var args []*Term
	for ; t.op == opApply; t = t.args[0] {
		args = append(args, t.args[1])
	}
	slices.Reverse(args)
	if len(t.args) > 0 {
		p.WriteString("(")
		p.term(t)
		p.WriteString(")")
	} else {
		p.term(t)
	}
	p.WriteString("(")
	p.list(args, ",")
	p.WriteString(")")
}

func (p *printer) binder(t *Term) {
	var names []string
	body := t
	for ; body.op == t.op; body = body.args[0] {
		names = append(names, p.name(body.binds[0]))
	}
	p.WriteString(symbols[t.op] + strings.Join(names, " ") + ".")
	p.term(body)
	for _, name := range names {
		delete(p.taken, name)
	}
}

// box never frees its referents' names, as they reach past the box itself.
func (p *printer) box(t *Term) {
	names := make([]string, len(t.binds))
	for i, v := range t.binds {
		names[i] = p.name(v)
	}
	slices.SortStableFunc(names, func(a, b string) int {
		return cmp.Or(cmp.Compare(a[0], b[0]), cmp.Compare(len(a), len(b)), cmp.Compare(a, b))
	})
	p.WriteString("([" + strings.Join(names, ",") + "],[")
	p.list(t.args, ", ")
	p.WriteString("])")
}
