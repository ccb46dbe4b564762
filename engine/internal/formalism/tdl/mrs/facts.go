package mrs

import (
	"slices"
	"strings"
)

// A Fact is one small thing that an MRS says, without its variables' names. So equal
// facts of two readings of a sentence are the same fact.
type Fact struct {
	Kind FactKind
	// Text is such as "_dog_n", "_bark_v ARG1 _dog_n" or "_dog_n NUM sg".
	Text string
	// Span is that of the relation that it names first, and Other that of any second.
	Span, Other Span
}

// A FactKind says what a fact is about.
type FactKind uint8

// The kinds of fact, from the coarsest.
const (
	PredicateFact FactKind = iota
	ArgumentFact
	PropertyFact
	ScopeFact
)

// Facts lists what the MRS says, the coarsest first.
func (m *MRS) Facts() []Fact {
	d := newDependencies(m)
	var facts []Fact
	for _, r := range m.Relations {
		facts = append(facts, Fact{Kind: PredicateFact, Text: r.title(), Span: r.Span})
		for _, a := range r.Arguments {
			facts = append(facts, d.variableFacts(r, a)...)
		}
	}
	for _, link := range m.Links() {
		from, to := m.Relations[link.From], m.Relations[link.To]
		facts = append(facts,
			Fact{ArgumentFact, from.title() + " " + link.Role + " " + to.title(), from.Span, to.Span},
			Fact{ScopeFact, from.title() + " " + link.Label() + " " + to.title(), from.Span, to.Span})
	}
	for _, c := range m.Individuals {
		left, leftSpan := d.describe(c.Left)
		right, rightSpan := d.describe(c.Right)
		facts = append(facts, Fact{PropertyFact, left + " " + c.Relation + " " + right, leftSpan, rightSpan})
	}
	if top, _, ok := d.scopeHead(m.Top); ok {
		facts = append(facts, Fact{Kind: ScopeFact, Text: "LTOP " + m.Relations[top].title(), Span: m.Relations[top].Span})
	}
	if m.Index != nil {
		index, span := d.describe(m.Index)
		facts = append(facts, Fact{Kind: ScopeFact, Text: "INDEX " + index, Span: span})
	}
	slices.SortStableFunc(facts, func(a, b Fact) int { return int(a.Kind) - int(b.Kind) })
	return facts
}

// unexpressed stands for a variable that no relation introduces.
const unexpressed = "(unexpressed)"

func (d dependencies) describe(v *Variable) (string, Span) {
	if i, ok := d.introducers[v]; ok {
		return d.Relations[i].title(), d.Relations[i].Span
	}
	return unexpressed, Span{}
}

// variableFacts gives the properties of an argument, unless another relation introduces it.
func (d dependencies) variableFacts(r Relation, a Argument) []Fact {
	if a.Variable == nil {
		return nil
	}
	var facts []Fact
	subject := r.title()
	if a.Variable != r.intrinsic() {
		_, isIntroduced := d.introducers[a.Variable]
		_, _, isScopal := d.scopeHead(a.Variable)
		if isIntroduced || isScopal || a.Role == bodyRole {
			return nil
		}
		subject += " " + a.Role
		facts = append(facts, Fact{Kind: ArgumentFact, Text: subject + " " + unexpressed, Span: r.Span})
	}
	for _, p := range a.Variable.Properties {
		facts = append(facts, Fact{Kind: PropertyFact, Text: subject + " " + p.Name + " " + strings.ToLower(p.Value), Span: r.Span})
	}
	return facts
}
