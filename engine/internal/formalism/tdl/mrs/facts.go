package mrs

import (
	"slices"
	"strings"

	"edgewise/internal/prose"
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

// maxDifferences is how many facts Difference names on each side.
const maxDifferences = 4

// Difference says in a line how an MRS has changed, by the coarsest kind of fact that
// shows it. It is empty if the two are isomorphic.
func Difference(old, now *MRS) string {
	if Isomorphic(old, now) {
		return ""
	}
	oldFacts, newFacts := old.Facts(), now.Facts()
	for kind := PredicateFact; kind <= ScopeFact; kind++ {
		var parts []string
		if lost := surplus(oldFacts, newFacts, kind); lost != "" {
			parts = append(parts, "lost "+lost)
		}
		if gained := surplus(newFacts, oldFacts, kind); gained != "" {
			parts = append(parts, "gained "+gained)
		}
		if parts != nil {
			return strings.Join(parts, "; ")
		}
	}
	if len(old.Handles) != len(now.Handles) {
		return "HCONS had " + prose.Count(len(old.Handles), "constraint") + " and has " + prose.Count(len(now.Handles), "constraint")
	}
	return "the relations are the same, but their variables differ in sort or in how they are shared"
}

// surplus lists the facts of one kind that the others lack, wherever they stand.
func surplus(facts, others []Fact, kind FactKind) string {
	counts := map[string]int{}
	for _, f := range others {
		counts[f.Text]++
	}
	var texts []string
	for _, f := range facts {
		counts[f.Text]--
		if f.Kind == kind && counts[f.Text] < 0 {
			texts = append(texts, f.Text)
		}
	}
	if len(texts) > maxDifferences {
		texts = append(texts[:maxDifferences], "…")
	}
	return strings.Join(texts, ", ")
}

// Similarity counts the facts that two MRSs share, less those that they do not.
func Similarity(a, b *MRS) int {
	counts := map[string]int{}
	for _, f := range a.Facts() {
		counts[f.Text]++
	}
	score := 0
	for _, f := range b.Facts() {
		counts[f.Text]--
		if counts[f.Text] >= 0 {
			score++
		} else {
			score--
		}
	}
	return score
}
