package syntax

import (
	"strings"

	"edgewise/engine/internal/source"
)

const (
	// maxDepth bounds the nesting of brackets and paths.
	maxDepth = 200
	slabSize = 4096
)

// finish takes the terms from a place on off the pending ones, and returns them.
func (r *reader) finish(first int) []Term {
	parts := r.pending[first:]
	if len(r.slab)+len(parts) > cap(r.slab) {
		r.slab = make([]Term, 0, max(min(slabSize, len(r.text)), len(parts)))
	}
	start := len(r.slab)
	r.slab = append(r.slab, parts...)
	r.pending = r.pending[:first]
	return r.slab[start:len(r.slab):len(r.slab)]
}

func (r *reader) push(t Term) { r.pending = append(r.pending, t) }

func (r *reader) conjunction() []Term {
	first := len(r.pending)
	for !r.failed {
		r.docstrings()
		r.push(r.term())
		r.docstrings()
		if r.sees("|") {
			r.fail(r.pos(), "TDL has no disjunction; define a type above just these values, and name that")
		}
		if !r.take("&") && !r.lacksAmpersand() {
			break
		}
	}
	return r.finish(first)
}

// lacksAmpersand reports, and complains, if a term follows that cannot be anything
// but more of the conjunction at hand.
func (r *reader) lacksAmpersand() bool {
	follows := r.peek() == '[' || r.peek() == '#' || r.peek() == '<' || r.depth == 0 && r.seesName() && !r.seesStatement()
	if follows {
		r.missing("something is missing before %s; add '&' here if both describe one value", r.found())
	}
	return follows
}

func (r *reader) term() Term {
	t := Term{Pos: r.pos()}
	switch r.peek() {
	case '"':
		t.Kind, t.Text = String, r.readString()
	case '\'':
		r.at++
		t.Kind, t.Text = String, strings.ToLower(r.name())
	case '^':
		text, closed := r.quoted("^", "$")
		if !closed {
			r.fail(t.Pos, "this regular expression is never closed; end it with $")
		}
		t.Kind, t.Text = Regex, "^"+text+"$"
	case '#':
		r.at++
		t.Kind, t.Text = Tag, strings.ToLower(r.name())
		if t.Text == "" {
			r.fail(t.Pos, "a tag needs a name just after its #, as in #index")
		}
	case '[':
		t.Kind, t.Parts = Matrix, r.bracketed("[", "]", r.feature)
	case '<':
		if r.sees("<!") {
			t.Kind, t.Parts = DiffList, r.bracketed("<!", "!>", r.member)
		} else {
			t.Kind, t.Parts = List, r.bracketed("<", ">", r.listMember)
		}
	case '!':
		if !r.sees("!>") {
			r.fail(t.Pos, "TDL has no negation; define a type above all the other values, and name that")
		}
		t.Text = r.typeName()
	case '%':
		r.fail(t.Pos, "an affix stands just after ':=', before the rule's type; move it there")
	case '/':
		r.fail(t.Pos, "defaults, written with '/', are not supported; state the value on the subtypes that have it")
	default:
		t.Text = r.typeName()
	}
	return t
}

func (r *reader) typeName() string {
	if r.seesName() && !r.seesStatement() {
		return strings.ToLower(r.name())
	}
	if r.text[r.last-1] == '&' {
		r.fail(r.file.Pos(r.last-1), "nothing follows this '&'; take it out, or add a type or [ FEATURE value ]")
	}
	r.fail(r.file.Pos(r.last), "a value is missing here, before %s", r.found())
	return ""
}

func (r *reader) descend(at source.Pos) {
	r.depth++
	if r.depth > maxDepth {
		r.fail(at, "this is nested more than %d levels deep", maxDepth)
	}
}

// bracketed reads parts with commas between them.
func (r *reader) bracketed(opening, closing string, part func()) []Term {
	at, first := r.pos(), len(r.pending)
	r.take(opening)
	r.descend(at)
	for more := !r.sees(closing); more && !r.failed; {
		part()
		more = r.separator(closing)
	}
	r.depth--
	if !r.failed && !r.take(closing) {
		r.unclosed(at, opening, closing)
	}
	return r.finish(first)
}

// separator reports whether another part follows.
func (r *reader) separator(closing string) bool {
	switch {
	case r.failed:
		return false
	case r.take(","):
		if r.sees(closing) {
			r.problems.Add(r.file.Pos(r.last-1), "nothing follows this ','; take it out")
			return false
		}
	case (r.seesName() || r.sees(`"`) && !r.sees(`"""`)) && !r.seesStatement():
		r.missing("something is missing before %s; add ',' here", r.found())
	default:
		return false
	}
	return true
}

func (r *reader) unclosed(at source.Pos, opening, closing string) {
	line := r.problems.Set.Location(at).Line
	if r.atEnd() || r.sees(".") || r.sees(`"""`) || r.seesStatement() {
		r.fail(r.file.Pos(r.last), "a '%s' on line %d is still open; add '%s' here, or where it belongs", opening, line, closing)
		return
	}
	r.fail(r.pos(), "',' or the '%s' for the '%s' on line %d should come here, not %s", closing, opening, line, r.found())
}

func (r *reader) feature() {
	f := Term{Kind: Feature, Pos: r.pos(), Text: strings.ToUpper(r.name())}
	switch {
	case f.Text == "":
		r.fail(f.Pos, "a feature should come here, not %s", r.found())
	case r.take("."):
		first := len(r.pending)
		inner := Term{Kind: Matrix, Pos: r.pos()}
		r.descend(inner.Pos)
		if !r.failed {
			r.feature()
		}
		r.depth--
		inner.Parts = r.finish(first)
		r.push(inner)
		f.Parts = r.finish(first)
	default:
		f.Parts = r.conjunction()
	}
	r.push(f)
}

func (r *reader) member() {
	m := Term{Kind: Member, Pos: r.pos()}
	m.Parts = r.conjunction()
	r.push(m)
}

// listMember reads a member, or the end of a list that is not closed.
func (r *reader) listMember() {
	tail := Term{Kind: Tail, Pos: r.pos()}
	if !r.take("...") {
		r.member()
		tail.Pos = r.pos()
		if r.sees("...") {
			r.fail(tail.Pos, "add ',' before '...'")
		}
		if r.failed || !r.take(".") {
			return
		}
		tail.Parts = r.conjunction()
	}
	r.push(tail)
	if r.sees(",") {
		r.fail(r.pos(), "nothing can follow the tail of a list; close it with '>'")
	}
}
