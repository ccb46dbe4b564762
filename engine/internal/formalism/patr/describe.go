package patr

import (
	"strings"

	"edgewise/engine/internal/notation"
)

// sequence reads equations, matrices, disjunctions and the names of templates, which all hold.
func (r *reader) sequence() description {
	all := description{kind: allOf}
	for ; !r.seesEnd(); r.accept(",") {
		d, ok := r.conjunct()
		if !ok {
			break
		}
		all.parts = append(all.parts, d)
	}
	return all
}

func (r *reader) conjunct() (description, bool) {
	switch {
	case r.sees("<"):
		return r.equation(), true
	case r.sees("["):
		return r.matrix(), true
	case r.sees("{"):
		return r.disjunction(), true
	case r.seesName() && r.rest()[:r.nameLength(nameEnds)] != "-":
		return description{kind: abbreviation, Name: r.name("a template", nameEnds)}, true
	}
	return description{}, false
}

func (r *reader) equation() description {
	d := description{kind: atPath, Name: notation.Name{Pos: r.pos()}, path: r.path()}
	switch {
	case r.sees("=="):
		r.failAt(r.pos(), "a logical constraint is PC-PATR's addition to PATR-II, and Edgewise does not have it; an equation has one '='")
	case r.sees("<="):
		r.failAt(r.pos(), "priority union is PC-PATR's addition to PATR-II, and Edgewise does not have it; pass each feature up with '='")
	case !r.accept("=>", "="):
		r.expected("'='")
	}
	d.parts = []description{r.value()}
	return d
}

func (r *reader) path() (path []notation.Name) {
	r.need("<")
	for !r.failed && !r.accept(">") {
		if r.seesStatement() {
			r.expected("'>'")
		}
		path = append(path, r.feature("a feature or '>'"))
		if len(path) > notation.MaxDepth {
			r.failAt(r.pos(), "this is nested more than %d levels deep", notation.MaxDepth)
		}
	}
	return path
}

func (r *reader) feature(what string) notation.Name {
	name := r.name(what, nameEnds)
	r.mentioned[name.Text] = true
	return name
}

func (r *reader) value() description {
	defer r.up()
	switch {
	case !r.deeper():
		return description{}
	case r.sees("<"):
		return description{kind: sameAs, Name: notation.Name{Pos: r.pos()}, path: r.path()}
	case r.sees("["):
		return r.matrix()
	case r.accept("{"):
		values := description{kind: oneOf}
		for more := true; more && !r.failed; more = !r.accept("}") {
			values.parts = append(values.parts, r.value())
			r.accept("/", ",")
		}
		return values
	case r.seesStatement() && !strings.HasPrefix(r.rest(), "end"): // which is the usual end of a list
		r.expected("a value")
	}
	kind := atom
	if r.accept("!") {
		kind = defaultAtom
	}
	return description{kind: kind, Name: r.name("a value", nameEnds)}
}

// matrix reads "[a: b  c: [d: e]]". A name without a colon is that of a template.
func (r *reader) matrix() description {
	all := description{kind: allOf, Name: notation.Name{Pos: r.pos()}}
	r.need("[")
	for ; !r.failed && !r.accept("]"); r.accept(",") {
		if r.seesStatement() && !strings.Contains(r.file.LineAt(r.at), ":") {
			r.expected("']'")
		}
		name := r.feature("a feature or ']'")
		d := description{kind: abbreviation, Name: name}
		if r.accept(":") {
			d = description{kind: atPath, Name: name, path: []notation.Name{name}, parts: []description{r.value()}}
		}
		all.parts = append(all.parts, d)
	}
	return all
}

// disjunction reads alternatives in braces. If no slash parts them, each conjunct is one.
func (r *reader) disjunction() description {
	defer r.up()
	d := description{kind: oneOf, Name: notation.Name{Pos: r.pos()}}
	r.need("{")
	for more := r.deeper(); more; more = r.accept("/") {
		d.parts = append(d.parts, r.sequence())
	}
	r.need("}")
	if len(d.parts) == 1 && len(d.parts[0].parts) > 0 {
		d.parts = d.parts[0].parts
	}
	return d
}
