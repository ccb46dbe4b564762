package diagnose

import (
	"fmt"
	"slices"
	"strings"

	"edgewise/engine/internal/grammar"
	"edgewise/internal/prose"
	"edgewise/trace"
)

// whyNotCombined answers for two edges of the user's parse.
func (in *inquiry) whyNotCombined(a, b trace.EdgeID) {
	r := in.given
	if x, y := r.Edge(a), r.Edge(b); y.Span.End <= x.Span.Start && x.Span != y.Span {
		a, b = b, a
	}
	if in.triedTogether(a, b) {
		return
	}
	left, right := r.Edge(a), r.Edge(b)
	d := trace.Diagnosis{Kind: trace.PositionCause, Step: max(left.Added, right.Added), Sources: []trace.Location{in.source(left.Rule), in.source(right.Rule)}}
	switch overlap := r.Chart().Place(a).Overlaps(r.Chart().Place(b)); {
	case overlap:
		d.Message = fmt.Sprintf("%v (%v) and %v (%v) have words in common.", a, left.Span, b, right.Span)
	case left.Span.End != right.Span.Start && !in.g.Unordered:
		d.Message = fmt.Sprintf("%v ends at %d and %v begins at %d: '%s' stands between them.", a, left.Span.End, b, right.Span.Start,
			r.Summary().Sentence.Words(trace.Span{Start: left.Span.End, End: right.Span.Start}))
	case !right.Complete:
		d.Kind, d.Message = trace.MissingRuleCause, fmt.Sprintf("%v still wants %s, and only a complete edge can be taken.", b, r.WantedBy(b))
	case !left.Complete:
		d.Kind, d.Message = trace.MissingRuleCause, fmt.Sprintf("%v wants %s next, and %v is %s.", a, r.WantedBy(a), b, right.Category)
	default:
		in.whyNoRule(a, b, &d)
	}
	in.add(certain, d)
}

// stands reports whether a step's edge is another, or has that as its last daughter.
func (in *inquiry) stands(edge, other trace.EdgeID) bool {
	return edge == other || edge != 0 && !in.given.Edge(edge).Complete &&
		slices.ContainsFunc(in.given.Derivations(edge), func(d trace.Derivation) bool { return d.Right == other })
}

// triedTogether reports whether any step has both edges, and says what came of it.
func (in *inquiry) triedTogether(a, b trace.EdgeID) bool {
	r := in.given
	for n := 1; n <= r.Summary().Steps; n++ {
		s := r.Step(n)
		if (s.Right != b || !in.stands(s.Left, a)) && (s.Right != a || s.Left != b) {
			continue
		}
		if s.Kind == trace.Add || s.Kind == trace.Pack {
			in.answers, in.remark = nil, fmt.Sprintf("%v and %v do combine, into %v at step %d.", a, b, s.Edge, n)
			return true
		}
		if s.Failed && len(in.answers) < mostDiagnoses {
			d := in.fault(r, n).Diagnosis
			d.Step = n
			if s.Kind == trace.Propose {
				d.Kind = trace.FilterCause
			}
			in.add(certain, d)
		}
	}
	return len(in.answers) > 0
}

// whyNoRule answers for complete edges that stand side by side and never met.
func (in *inquiry) whyNoRule(a, b trace.EdgeID, d *trace.Diagnosis) {
	r, g := in.given, in.g
	class := func(id trace.EdgeID) grammar.Symbol { return g.RuleOf(r.Chart().Edges[id].Item).Mother }
	find := func(first, second grammar.Symbol) grammar.ItemID {
		for i := 1; i+1 < len(g.Items); i++ {
			if g.Items[i].Next == first && g.Items[i+1].Next == second {
				return grammar.ItemID(i)
			}
		}
		return 0
	}
	item, names := find(class(a), class(b)), r.Edge(a).Category+" before "+r.Edge(b).Category
	if item == 0 {
		d.Kind, d.Message = trace.MissingRuleCause, fmt.Sprintf("No rule has %s.", names)
		if other := g.Items[find(class(b), class(a))].Rule; other != 0 {
			d.Kind, d.Sources = trace.OrderCause, []trace.Location{in.source(other)}
			d.Message += fmt.Sprintf(" %s, %s, has them in the other order.", prose.Capital(r.TheRule(other)), r.Rule(other).Text)
		}
		return
	}
	rule := g.Items[item].Rule
	d.Kind, d.Step, d.Sources = trace.FilterCause, r.Edge(a).Popped, []trace.Location{in.source(rule)}
	why := fmt.Sprintf("the %s strategy does not start it there: nothing expects %s at that place, or the rest of it cannot follow", r.Summary().Strategy, r.Rule(rule).Category)
	if failure := trace.Seek(r, 0, trace.Forward, func(n int) bool { s := r.Step(n); return s.Failed && s.Rule == rule && s.Right == a }); failure != 0 {
		*d = in.fault(r, failure).Diagnosis
		d.Step, why = failure, fmt.Sprintf("it does not take %v: %s", a, strings.TrimSuffix(d.Message, "."))
	} else if g.Items[item].Dot > 0 {
		d.Kind, why = trace.MissingRuleCause, fmt.Sprintf("what it wants before %v is not there", a)
	}
	d.Message = fmt.Sprintf("%s, %s, has %s, but %s.", prose.Capital(r.TheRule(rule)), r.Rule(rule).Text, names, why)
}
