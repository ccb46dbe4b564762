package mrs

import (
	"fmt"
	"strings"
	"unicode"
)

// String writes SimpleMRS on one line, as profiles have it.
func (m *MRS) String() string { return m.write(" ", " ") }

// Indented writes SimpleMRS with a line for each relation.
func (m *MRS) Indented() string { return m.write("\n  ", "\n          ") }

func (m *MRS) write(betweenParts, betweenRelations string) string {
	w := writer{described: map[*Variable]bool{}}
	var parts, relations []string
	if m.Top != nil {
		parts = append(parts, "LTOP: "+w.variable(m.Top))
	}
	if m.Index != nil {
		parts = append(parts, "INDEX: "+w.variable(m.Index))
	}
	for _, r := range m.Relations {
		relations = append(relations, w.relation(r))
	}
	parts = append(parts, list("RELS", relations, betweenRelations))
	parts = append(parts, list("HCONS", w.constraints(m.Handles), " "))
	if m.HasIndividuals {
		parts = append(parts, list("ICONS", w.constraints(m.Individuals), " "))
	}
	return "[ " + strings.Join(parts, betweenParts) + " ]"
}

func list(name string, elements []string, between string) string {
	if len(elements) == 0 {
		return name + ": < >"
	}
	return name + ": < " + strings.Join(elements, between) + " >"
}

// A writer gives each variable's properties where it first occurs.
type writer struct{ described map[*Variable]bool }

func (w writer) variable(v *Variable) string {
	if w.described[v] || len(v.Properties) == 0 {
		return v.Name
	}
	w.described[v] = true
	words := []string{v.Name, "[", v.Sort()}
	for _, p := range v.Properties {
		words = append(words, p.Name+":", symbol(p.Value))
	}
	return strings.Join(append(words, "]"), " ")
}

func (w writer) relation(r Relation) string {
	head := symbol(r.Predicate)
	if r.Quoted {
		head = quote(r.Predicate)
	}
	if r.Span != (Span{}) {
		head += fmt.Sprintf("<%d:%d>", r.Span.From, r.Span.To)
	}
	words := []string{"[", head}
	if r.Label != nil {
		words = append(words, labelRole+":", w.variable(r.Label))
	}
	for _, a := range r.Arguments {
		if a.Variable == nil {
			words = append(words, a.Role+":", quote(a.Constant))
		} else {
			words = append(words, a.Role+":", w.variable(a.Variable))
		}
	}
	return strings.Join(append(words, "]"), " ")
}

func (w writer) constraints(constraints []Constraint) []string {
	var all []string
	for _, c := range constraints {
		all = append(all, w.variable(c.Left)+" "+symbol(c.Relation)+" "+w.variable(c.Right))
	}
	return all
}

var escaper = strings.NewReplacer(`\`, `\\`, `"`, `\"`)

func quote(text string) string { return `"` + escaper.Replace(text) + `"` }

// symbol quotes a name only if it could not be read back otherwise.
func symbol(name string) string {
	if name == "" || strings.ContainsFunc(name, endsSymbol) {
		return quote(name)
	}
	return name
}

func endsSymbol(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune(`[]<>:"`, r) }
