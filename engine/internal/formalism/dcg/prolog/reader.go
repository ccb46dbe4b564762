package prolog

import (
	"fmt"
	"slices"
	"strings"

	"edgewise/engine/internal/notation"
	"edgewise/engine/internal/source"
)

// mostTokens bounds a clause, and so how deep its chains of operators and its lists can go.
const mostTokens = 200_000

// A Reader reads the clauses of a file, by the priorities of their operators.
type Reader struct {
	file      *source.File
	operators *Operators
	// next is the token to be read, and end the offset after the one before it.
	next token
	end  int

	// These belong to the clause being read. Once it has a problem, every loop ends.
	problem       *source.Problem
	variables     map[string]*Cell
	tokens, depth int
}

// NewReader returns a reader that begins at an offset.
func NewReader(file *source.File, offset int, operators *Operators) *Reader {
	return &Reader{file: file, operators: operators, next: scan(file.Text, offset), end: offset, variables: map[string]*Cell{}}
}

// More reports whether there is another clause.
func (r *Reader) More() bool { return r.next.kind != endToken }

// Clause reads a term and its full stop.
func (r *Reader) Clause() (*Term, *source.Problem) {
	t, _ := r.read(highestPriority)
	if r.next.kind != stopToken {
		r.unexpected("',' or the '.' that ends a clause")
	}
	return t, r.problem
}

// Argument reads a term that could be an argument.
func (r *Reader) Argument() (*Term, *source.Problem) { return r.read(argumentPriority) }

func (r *Reader) read(priority int) (*Term, *source.Problem) {
	clear(r.variables)
	r.problem, r.tokens = nil, 0
	t := r.term(priority)
	return t, r.problem
}

// SkipClause goes on after the next full stop.
func (r *Reader) SkipClause() {
	for r.More() && r.advance().kind != stopToken {
		r.tokens = 0
	}
}

func (r *Reader) advance() token {
	t := r.next
	r.end, r.next = t.to, scan(r.file.Text, t.to)
	r.tokens++
	if r.tokens > mostTokens {
		r.fail(t.from, "this clause has more than %d parts", mostTokens)
	}
	return t
}

func (r *Reader) accept(mark string) bool {
	if r.problem != nil || !r.next.isMark(mark) {
		return false
	}
	r.advance()
	return true
}

func (r *Reader) fail(offset int, format string, args ...any) {
	if r.problem == nil {
		r.problem = &source.Problem{Pos: r.file.Pos(offset), Message: fmt.Sprintf(format, args...)}
	}
}

// unexpected points at the end of a line if that is likelier to lack something than the next.
func (r *Reader) unexpected(wanted string) {
	t, gap := r.next, r.file.Text[r.end:r.next.from]
	switch {
	case t.kind == badToken:
		r.fail(t.from, "%s", t.text)
	case t.kind == endToken, strings.Contains(gap, "\n") && r.tokens > 0:
		r.fail(r.end, "expected %s here", wanted)
	case t.isMark("(") && gap != "":
		r.fail(r.end, "expected %s; before its arguments, a name has no space", wanted)
	default:
		r.fail(t.from, "expected %s, found '%s'", wanted, t.text)
	}
}

func (r *Reader) compound(name string, pos source.Pos, arguments ...*Term) *Term {
	return NewCompound(name, pos, r.file.Pos(r.end), arguments...)
}

// term reads one whose operators have no more than some priority.
func (r *Reader) term(most int) *Term {
	left, priority := r.operand(most)
	for r.problem == nil && (r.next.kind == nameToken || r.next.isMark(",") || r.next.isMark("|")) {
		name := r.next.text
		if op, ok := r.operators.infix[name]; ok && op.priority <= most && priority <= op.left {
			r.advance()
			right := r.term(op.right)
			left, priority = r.compound(name, left.Pos, left, right), op.priority
		} else if op, ok := r.operators.postfix[name]; ok && op.priority <= most && priority <= op.left {
			r.advance()
			left, priority = r.compound(name, left.Pos, left), op.priority
		} else {
			break
		}
	}
	return left
}

var leafKinds = map[tokenKind]Kind{nameToken: Atom, quotedToken: Atom, variableToken: Variable, numberToken: Number, stringToken: String}

// operand reads what stands before any infix operator.
func (r *Reader) operand(most int) (t *Term, priority int) {
	first := r.next
	t = &Term{Name: first.text, Pos: r.file.Pos(first.from), End: r.file.Pos(first.to)}
	kind, isLeaf := leafKinds[first.kind]
	if r.problem != nil || !isLeaf && !r.seesOpening() {
		r.unexpected("a term")
		return t, 0
	}
	if !isLeaf {
		return r.bracketed(), 0
	}
	t.Kind = kind
	r.advance()
	op, isPrefix := r.operators.prefix[first.text]
	switch touches := r.next.from == first.to; {
	case kind == Variable:
		t.Cell, t.open = r.cell(t.Name), true
	case kind == Atom && touches && r.next.isMark("("):
		arguments := r.arguments()
		return r.compound(t.Name, t.Pos, arguments...), 0
	case first.kind != nameToken:
	case t.Name == "-" && touches && r.next.kind == numberToken:
		number := r.advance()
		t.Kind, t.Name, t.End = Number, "-"+number.text, r.file.Pos(number.to)
	case isPrefix && r.seesOperand():
		operand := r.term(min(op.right, most))
		return r.compound(t.Name, t.Pos, operand), min(op.priority, most)
	}
	return t, 0
}

func (r *Reader) cell(name string) *Cell {
	if r.variables[name] == nil || name == "_" {
		r.variables[name] = &Cell{}
	}
	return r.variables[name]
}

func (r *Reader) seesOpening() bool {
	return r.next.isMark("(") || r.next.isMark("[") || r.next.isMark("{")
}

// seesOperand tells the operator of "- a" from the atom of "f(-)" and of "- = a".
func (r *Reader) seesOperand() bool {
	_, isLeaf := leafKinds[r.next.kind]
	_, isInfix := r.operators.infix[r.next.text]
	_, isPrefix := r.operators.prefix[r.next.text]
	return r.seesOpening() || isLeaf && (r.next.kind != nameToken || !isInfix || isPrefix)
}

// enter passes an opening bracket, and leave its closing one.
func (r *Reader) enter() {
	r.depth++
	if r.depth > notation.MaxDepth {
		r.fail(r.next.from, "this is nested more than %d levels deep", notation.MaxDepth)
	}
	r.advance()
}

func (r *Reader) leave(closing string) {
	r.depth--
	if !r.accept(closing) {
		r.unexpected("',' or '" + closing + "'")
	}
}

// arguments reads from an opening bracket to its closing one.
func (r *Reader) arguments() []*Term {
	r.enter()
	defer r.leave(")")
	arguments := []*Term{r.term(argumentPriority)}
	for r.problem == nil && (r.next.isMark(",") || r.next.kind == nameToken) {
		if r.accept(",") {
			arguments = append(arguments, r.term(argumentPriority))
			continue
		}
		// Most systems let an argument have an operator of any priority, as in f(a :- b).
		op, ok := r.operators.infix[r.next.text]
		if !ok || op.priority <= argumentPriority {
			break
		}
		last, name := &arguments[len(arguments)-1], r.advance().text
		right := r.term(argumentPriority)
		*last = r.compound(name, (*last).Pos, *last, right)
	}
	return arguments
}

func (r *Reader) bracketed() *Term {
	opening, pos := r.next.text, r.file.Pos(r.next.from)
	r.enter()
	switch {
	case opening == "[":
		return r.list(pos)
	case opening == "(":
		defer r.leave(")")
		return r.term(highestPriority)
	case r.next.isMark("}"):
		r.leave("}")
		return &Term{Name: "{}", Pos: pos, End: r.file.Pos(r.end)}
	}
	inside := r.term(highestPriority)
	r.leave("}")
	return r.compound("{}", pos, inside)
}

// list reads what follows its opening bracket.
func (r *Reader) list(pos source.Pos) *Term {
	var members []*Term
	for more := !r.next.isMark("]"); more; more = r.accept(",") {
		members = append(members, r.term(argumentPriority))
	}
	list := &Term{Name: EmptyList, Pos: pos, End: r.file.Pos(r.next.to)}
	if r.accept("|") {
		list = r.term(argumentPriority)
	}
	r.leave("]")
	for _, member := range slices.Backward(members) {
		list = r.compound(Cons, pos, member, list)
	}
	return list
}
