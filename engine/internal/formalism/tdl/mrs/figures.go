package mrs

import (
	"cmp"
	"slices"
	"strings"

	"edgewise/trace"
)

// title is a relation's name with any constant, such as `named("Kim")`.
func (r *Relation) title() string {
	title := r.Name()
	for _, a := range r.Arguments {
		if a.Variable == nil {
			title += "(" + quote(a.Constant) + ")"
		}
	}
	return title
}

// Gist says in a line who does what, as in `_see_v("Kim", _dog_n) _old_a(_dog_n)`. It has
// no variables, properties or quantifiers, and "?" for an argument that is not expressed.
func (m *MRS) Gist() string {
	d := newDependencies(m)
	arguments := make([][]string, len(m.Relations))
	isArgument := make([]bool, len(m.Relations))
	for i, r := range m.Relations {
		for _, a := range r.Arguments {
			if r.isQuantifier() || a.Variable == nil || a.Variable == r.intrinsic() {
				continue
			}
			if link, ok := d.link(i, a); ok {
				arguments[i] = append(arguments[i], m.Relations[link.To].shortName())
				isArgument[link.To] = true
			} else if a.Variable.Sort() != "h" {
				arguments[i] = append(arguments[i], "?")
			}
		}
	}
	var parts []string
	for _, i := range m.inSentenceOrder() {
		r := m.Relations[i]
		if arguments[i] != nil {
			parts = append(parts, r.shortName()+"("+strings.Join(arguments[i], ", ")+")")
		} else if !isArgument[i] && !r.isQuantifier() {
			parts = append(parts, r.shortName())
		}
	}
	return strings.Join(parts, " ")
}

// shortName is a relation's constant, or else its name.
func (r *Relation) shortName() string {
	for _, a := range r.Arguments {
		if a.Variable == nil {
			return quote(a.Constant)
		}
	}
	return r.Name()
}

// inSentenceOrder gives the places of the relations, from that which starts first.
func (m *MRS) inSentenceOrder() []int {
	order := make([]int, len(m.Relations))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(m.Relations[a].Span.From, m.Relations[b].Span.From) })
	return order
}

// Table draws the whole MRS: its relations by their labels, its constraints, and what
// is known of each variable.
func (m *MRS) Table() *trace.TableFigure {
	table := &trace.TableFigure{Title: "MRS"}
	add := func(name string, tone trace.Tone, text string) {
		if text != "" {
			table.Rows = append(table.Rows, []trace.Cell{{Text: name, Tone: trace.ToneFaint}, {Text: text, Tone: tone}})
		}
	}
	add("LTOP", trace.TonePlain, nameOf(m.Top))
	add("INDEX", trace.TonePlain, nameOf(m.Index))
	for _, r := range m.Relations {
		var arguments []string
		for _, a := range r.Arguments {
			arguments = append(arguments, a.Role+" "+cmp.Or(nameOf(a.Variable), quote(a.Constant)))
		}
		add(nameOf(r.Label), trace.ToneStrong, r.Name()+"("+strings.Join(arguments, ", ")+")")
	}
	add("HCONS", trace.TonePlain, listConstraints(m.Handles))
	add("ICONS", trace.TonePlain, listConstraints(m.Individuals))
	for _, v := range m.variables() {
		var properties []string
		for _, p := range v.Properties {
			properties = append(properties, p.Name+" "+p.Value)
		}
		add(v.Name, trace.TonePlain, strings.Join(properties, ", "))
	}
	return table
}

func nameOf(v *Variable) string {
	if v == nil {
		return ""
	}
	return v.Name
}

func listConstraints(constraints []Constraint) string {
	var all []string
	for _, c := range constraints {
		all = append(all, c.Left.Name+" "+c.Relation+" "+c.Right.Name)
	}
	return strings.Join(all, ", ")
}

// Arcs draws the MRS as dependencies, with its relations in the order of the sentence.
func (m *MRS) Arcs() *trace.ArcFigure {
	order := m.inSentenceOrder()
	d := newDependencies(m)
	top, _, hasTop := d.scopeHead(m.Top)
	figure := &trace.ArcFigure{Title: "DMRS"}
	places := make([]int, len(order))
	for place, i := range order {
		places[i] = place
		word := trace.ArcWord{Cell: trace.Cell{Text: m.Relations[i].title()}}
		if hasTop && i == top {
			word.Tone = trace.ToneStrong
			word.Note = "top"
		}
		figure.Words = append(figure.Words, word)
	}
	for _, link := range m.Links() {
		arc := trace.WordArc{From: places[link.From], To: places[link.To], Label: link.Label()}
		if link.Role == restrictionRole {
			arc.Tone = trace.ToneFaint
		}
		figure.Arcs = append(figure.Arcs, arc)
	}
	return figure
}
