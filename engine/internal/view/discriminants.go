package view

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"edgewise/engine/internal/binding"
	"edgewise/engine/internal/chart"
	"edgewise/engine/internal/forest"
	"edgewise/engine/internal/grammar"
	"edgewise/internal/prose"
	"edgewise/trace"
)

// A Claim is one thing that a reading says by having a mark.
type Claim struct {
	Kind ClaimKind
	Text string
}

// ClaimKind is a trace.Discriminant's Kind.
type ClaimKind string

// The kinds of claim. Where two split the readings alike, the earlier kind is shown first.
const (
	BindingClaim    ClaimKind = "binding"
	SemanticsClaim  ClaimKind = "semantics"
	EntryClaim      ClaimKind = "entry"
	AttachmentClaim ClaimKind = "attachment"
	PhraseClaim     ClaimKind = "phrase"
	RuleClaim       ClaimKind = "rule"
)

var claimKinds = []ClaimKind{BindingClaim, SemanticsClaim, EntryClaim, AttachmentClaim, PhraseClaim, RuleClaim}

// located quotes some words, and gives their place if the sentence has them twice.
func (r *Recording) located(words string, span trace.Span) string {
	s := &r.summary.Sentence
	if text := s.Words(span); Quote(text) != "'"+text+"'" || strings.Count(" "+s.Text+" ", " "+text+" ") != 1 {
		return fmt.Sprintf("%s (%v)", words, span)
	}
	return words
}

// WordAt quotes the word that begins at a position.
func (r *Recording) WordAt(position int) string {
	lo, _ := r.chart.Input.At(position)
	span := trace.Span{Start: position, End: r.chart.Input.Tokens[lo].To}
	return r.located(r.Words(span), span)
}

func (r *Recording) bindingClaims(bindings []trace.Binding) (claims []Claim) {
	for _, b := range bindings {
		claims = append(claims, Claim{BindingClaim, fmt.Sprintf("%s (word %d) takes '%s' (word %d)", binding.NameOf(b, &r.summary.Sentence), b.Word, r.summary.Sentence.Form(b.Antecedent), b.Antecedent)})
	}
	return claims
}

func (r *Recording) rootClaims(step int) []Claim {
	root := r.chart.Roots[slices.IndexFunc(r.chart.Roots, func(root chart.Root) bool { return root.Step == step })]
	if root.Bindings == nil && slices.ContainsFunc(r.chart.Roots, func(other chart.Root) bool { return other.Edge == root.Edge && other.Step != step }) {
		return []Claim{{RuleClaim, fmt.Sprintf("the reading is solution %d of %v", root.Solution+1, root.Edge)}}
	}
	return r.bindingClaims(root.Bindings)
}

// claims lists those of the step that made a derivation or a root.
func (r *Recording) claims(step int) []Claim {
	s := r.chart.Step(step)
	if s.Kind == trace.Result {
		return r.rootClaims(step)
	}
	d, e := r.chart.Derivation(s.Derivation()), &r.chart.Edges[s.Left]
	id, rule := r.g.Items[d.Item].Rule, r.g.RuleOf(d.Item)
	if e.Start == e.End || !e.Complete() && (d.Left == 0 || d.Right.Edge() == 0) {
		return nil
	}
	if r.g.IsReady() {
		return r.namedClaims(s.Left, id)
	}
	words, written := r.located(r.Covered(s.Left), e.Span()), fmt.Sprintf("%s (%s)", r.Rule(id).Text, r.ruleLine(id))
	if name := r.Rule(id).Name; name != "" && !strings.Contains(written, name) {
		written = name + ": " + written
	}
	claims := r.bindingClaims(r.chart.Bound(d.Instance))
	claimer := grammar.Find[Claimer](r.g)
	if claimer != nil {
		claims = append(claims, claimer.Claims(r, d)...)
	}
	switch {
	case r.IsEntry(rule):
		return append(claims, Claim{EntryClaim, fmt.Sprintf("%s is %s%s (%s)", words, r.edgeNames(s.Left)[0], r.featuresOf(id), r.ruleLine(id))})
	case d.Left == 0 || claimer != nil && e.Complete():
		claims = append(claims, Claim{RuleClaim, fmt.Sprintf("%s is %s", words, written)})
	case claimer == nil:
		claims = append(claims, Claim{AttachmentClaim, fmt.Sprintf("%s joins %s by %s", r.located(r.wordsOf(d.Right), r.chart.Span(d.Right)), r.located(r.Covered(d.Left), r.chart.Edges[d.Left].Span()), written)})
	}
	if e.Complete() && d.Left != 0 {
		claims = append(claims, Claim{PhraseClaim, fmt.Sprintf("%s is one %s", words, r.edgeNames(s.Left)[0])})
	}
	return claims
}

// namedClaims is claims for a grammar whose rules and entries go by their names.
func (r *Recording) namedClaims(edge trace.EdgeID, id trace.RuleID) []Claim {
	e := &r.chart.Edges[edge]
	if !e.Complete() {
		return nil
	}
	words := r.located(r.Words(e.Span()), e.Span())
	if r.IsEntry(&r.g.Rules[id]) {
		return []Claim{{EntryClaim, fmt.Sprintf("%s is %s", words, r.TheRule(id))}}
	}
	return []Claim{{RuleClaim, fmt.Sprintf("%s is made by %s", words, r.TheRule(id))}}
}

func (r *Recording) wordsOf(d chart.Daughter) string {
	if d.Edge() == 0 {
		return r.Words(r.chart.Span(d))
	}
	return r.Covered(d.Edge())
}

// featuresOf tells an entry from those on its line.
func (r *Recording) featuresOf(id trace.RuleID) string {
	if r.g.Plain || r.g.Namer != nil {
		return ""
	}
	p := r.newReplay()
	base := p.LoadRule(id, 0)
	v := p.viewer().Value(base)
	return prose.Shorten(strings.TrimPrefix(v.String(), v.Text), 2*longestValue)
}

// Discriminants implements trace.Comparer.
func (r *Recording) Discriminants() []trace.Discriminant {
	total := r.forest.Count() // a pruned chart has only some of the readings
	if total.Infinite() || r.chart.Generation != nil {
		return nil
	}
	var list []trace.Discriminant
	index := map[string]int{}
	r.forest.Tally(func(mark forest.Mark, uses *big.Int) {
		if uses.Sign() == 0 {
			return
		}
		for _, c := range r.claimsAt(mark) {
			if _, ok := index[c.Text]; !ok {
				rule := r.g.Items[r.chart.Step(int(mark)).Item].Rule
				index[c.Text] = len(list)
				list = append(list, trace.Discriminant{Kind: string(c.Kind), Text: c.Text, Count: trace.NoReadings(), Step: int(mark), Source: r.g.Sources.Location(r.g.Pos(rule))})
			}
			count := list[index[c.Text]].Count.N
			count.Add(count, uses)
		}
	})
	for _, c := range r.listWholeClaims() {
		list = append(list, trace.Discriminant{Kind: string(c.Kind), Text: c.Text, Count: trace.Count{N: big.NewInt(int64(len(c.readings)))}, Step: c.step})
	}
	list = slices.DeleteFunc(list, func(d trace.Discriminant) bool { return d.Count.N.Cmp(total.N) >= 0 })
	lean := func(d trace.Discriminant) *big.Int {
		twice := new(big.Int).Lsh(d.Count.N, 1)
		return twice.Sub(twice, total.N)
	}
	place := func(d trace.Discriminant) int { return slices.Index(claimKinds, ClaimKind(d.Kind)) }
	slices.SortFunc(list, func(a, b trace.Discriminant) int {
		return cmp.Or(lean(a).CmpAbs(lean(b)), place(a)-place(b), len(a.Text)-len(b.Text), cmp.Compare(a.Text, b.Text))
	})
	return list
}

func (r *Recording) claimsAt(mark forest.Mark) []Claim {
	claims, known := r.claimed[mark]
	if !known {
		claims = r.claims(int(mark))
		r.claimed[mark] = claims
	}
	return claims
}

// Narrow implements trace.Comparer.
func (r *Recording) Narrow(text string, accept bool) trace.Recording {
	narrow := *r
	if r.forest.Cycle == nil {
		narrow.forest = r.narrowForest(text, accept)
		narrow.summary.Count = narrow.forest.Count()
		narrow.narrowed, narrow.sketches, narrow.wholeClaims = true, nil, nil
	}
	return &narrow
}

func (r *Recording) narrowForest(text string, accept bool) *forest.Forest {
	isWanted := func(c Claim) bool { return c.Text == text }
	for _, c := range r.listWholeClaims() {
		if isWanted(c.Claim) {
			return r.forest.Only(func(reading int) bool { return slices.Contains(c.readings, reading) == accept })
		}
	}
	return r.forest.Narrow(func(mark forest.Mark) bool { return slices.ContainsFunc(r.claimsAt(mark), isWanted) }, accept)
}
