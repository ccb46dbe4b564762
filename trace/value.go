package trace

import (
	"strconv"
	"strings"
	"unicode"
)

// ValueKind says what sort of thing a Value is.
type ValueKind uint8

// The kinds of value.
const (
	Variable ValueKind = iota // not yet known
	Atom                      // a symbol, string, number, truth value or None
	Matrix                    // features with their values
	List                      // [a, b]
	Tuple                     // (a, b)
	Set                       // {a, b}
	Concat                    // (?a + ?b), waiting for its parts
	Union                     // {?a + ?b}, waiting for its parts
	AnyOf                     // (?a or ?b), waiting for its parts
	Applied                   // f~a, a predicate-argument structure
	Logic                     // <\x.dog(x)>
)

// The atoms that +F and -F stand for.
const (
	True  = "+"
	False = "-"
)

// The names of parts that have a syntax of their own.
const (
	Slash = "/"   // the NP of S/NP
	Rest  = "..." // the remainder of a list whose end is not known
)

// A Value is a node of a feature structure. Two paths that share a value lead
// to the same pointer, and the graph may have cycles.
type Value struct {
	Kind ValueKind
	// Refinable is true for an atom that is a type, and can yet become a more specific
	// one. So it matters which paths share it.
	Refinable bool
	// Text is a variable's name, an atom as a grammar would write it, a logic
	// term without its angle brackets, or a matrix's category.
	Text string
	// Parts are a matrix's features, or the members of a collection. Members
	// are named by their place, from "1".
	Parts []Part
	// Origin is where the grammar wrote the value. It is zero for a value
	// that was put together from several.
	Origin Location
	// Writer is the edge whose rule wrote it there, or 0.
	Writer EdgeID
}

// A Part is a named value within another.
type Part struct {
	Name  string
	Value *Value
}

// Get returns the part with the given name, or nil.
func (v *Value) Get(name string) *Value {
	for _, p := range v.Parts {
		if p.Name == name {
			return p.Value
		}
	}
	return nil
}

// Tags numbers, from 1, the matrices, lists and refinable atoms that several paths
// from the roots lead to.
func Tags(roots ...*Value) map[*Value]int {
	visits := map[*Value]int{}
	var order []*Value
	var walk func(*Value)
	walk = func(v *Value) {
		if visits[v]++; visits[v] > 1 {
			return
		}
		order = append(order, v)
		for _, p := range v.Parts {
			walk(p.Value)
		}
	}
	for _, v := range roots {
		if v != nil {
			walk(v)
		}
	}
	tags := map[*Value]int{}
	for _, v := range order {
		if visits[v] > 1 && (v.Kind == Matrix || v.Kind == List || v.Refinable) {
			tags[v] = len(tags) + 1
		}
	}
	return tags
}

// Brackets returns the marks that open, separate and close the members of a
// value of this kind.
func (k ValueKind) Brackets() (open, between, closing string) {
	switch k {
	case Tuple:
		return "(", ",", ")"
	case Set:
		return "{", ",", "}"
	case Concat:
		return "(", "+", ")"
	case Union:
		return "{", "+", "}"
	case AnyOf:
		return "(", " or ", ")"
	default:
		return "[", ",", "]"
	}
}

// String writes the value on one line, in the grammar's notation.
func (v *Value) String() string {
	w := valueWriter{tags: Tags(v), written: map[*Value]bool{}}
	w.value(v, true)
	return w.String()
}

type valueWriter struct {
	strings.Builder
	tags    map[*Value]int
	written map[*Value]bool
}

// value writes v. As a category, a matrix without features needs no brackets.
func (w *valueWriter) value(v *Value, category bool) {
	if tag, shared := w.tags[v]; shared {
		if w.written[v] {
			w.WriteString("->(" + strconv.Itoa(tag) + ")")
			return
		}
		w.written[v] = true
		w.WriteString("(" + strconv.Itoa(tag) + ")")
	}
	switch v.Kind {
	case Variable, Atom:
		w.WriteString(v.Text)
	case Logic:
		w.WriteString("<" + v.Text + ">")
	case Matrix:
		w.matrix(v, category)
	case Applied:
		w.value(v.Parts[0].Value, false)
		if argument := v.Parts[1].Value; argument.Kind == Applied {
			w.WriteString("~(")
			w.value(argument, false)
			w.WriteString(")")
		} else {
			w.WriteString("~")
			w.value(argument, false)
		}
	default:
		open, between, closing := v.Kind.Brackets()
		w.WriteString(open)
		for i, p := range v.Parts {
			if i > 0 {
				w.WriteString(between)
			}
			if p.Name == Rest {
				w.WriteString(Rest)
			}
			w.value(p.Value, false)
		}
		w.WriteString(closing)
	}
}

// term writes the matrix f/2[arg1=a,arg2=b] as f(a,b), or as (a+b) if its name is an
// operator's. It reports false for any other matrix.
func (w *valueWriter) term(v *Value) bool {
	name, ok := strings.CutSuffix(v.Text, "/"+strconv.Itoa(len(v.Parts)))
	if !ok || v.Get("arg1") == nil {
		return false
	}
	between := ","
	if len(v.Parts) == 2 && !strings.ContainsFunc(name, unicode.IsLetter) {
		name, between = "", name
	}
	w.WriteString(name + "(")
	for i, p := range v.Parts {
		if i > 0 {
			w.WriteString(between)
		}
		w.value(p.Value, false)
	}
	w.WriteString(")")
	return true
}

func (w *valueWriter) matrix(v *Value, category bool) {
	if !category && w.term(v) {
		return
	}
	w.WriteString(v.Text)
	next := "["
	for _, p := range v.Parts {
		if p.Name != Slash {
			w.WriteString(next)
			w.feature(p)
			next = ","
		}
	}
	if next == "," {
		w.WriteString("]")
	} else if !category || v.Text == "" {
		w.WriteString("[]")
	}
	if gap := v.Get(Slash); gap != nil {
		w.WriteString("/")
		w.value(gap, true)
	}
}

func (w *valueWriter) feature(p Part) {
	if p.Value.Kind == Atom && (p.Value.Text == True || p.Value.Text == False) {
		w.WriteString(p.Value.Text + p.Name)
		return
	}
	w.WriteString(p.Name)
	if !w.written[p.Value] {
		w.WriteString("=")
	}
	w.value(p.Value, false)
}
