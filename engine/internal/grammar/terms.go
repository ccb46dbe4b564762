package grammar

import (
	"encoding/binary"
	"slices"

	"edgewise/engine/internal/fs"
	"edgewise/trace"
)

// maxTwinSearch bounds the rules of one shape that are compared pair by pair.
// If there are more, all are taken for twins, which is slower but as right.
const maxTwinSearch = 1000

// findTwins marks the rules that may come out the same as another.
func (g *Grammar) findTwins() {
	firstOfShape := make(map[string]trace.RuleID, len(g.Rules))
	others := map[trace.RuleID][]trace.RuleID{}
	var key []byte
	for id := trace.RuleID(1); id < g.Start; id++ {
		r := &g.Rules[id]
		if r.IsFree() || len(r.Goals) > 0 {
			continue
		}
		key = binary.AppendVarint(key[:0], int64(r.Mother))
		for _, item := range g.Daughters(r) {
			key = binary.AppendVarint(key, int64(item.Next))
		}
		if first, ok := firstOfShape[string(key)]; ok {
			others[first] = append(others[first], id)
		} else {
			firstOfShape[string(key)] = id
		}
	}
	for first, rest := range others {
		shape := append([]trace.RuleID{first}, rest...)
		for _, id := range shape {
			r := &g.Rules[id]
			coincides := func(other trace.RuleID) bool {
				return other != id && fs.MayCoincide(r.Term, g.Rules[other].Term, r.Length+1)
			}
			if g.Plain || len(shape) > maxTwinSearch || slices.ContainsFunc(shape, coincides) {
				r.Twins = first
			}
		}
	}
}

// prepareTerms works out all that the parser can know of a rule's term ahead.
func (g *Grammar) prepareTerms() {
	rules := g.Rules[1:]
	for i := range rules {
		r := &rules[i]
		for root := range fs.Ref(r.Length + 1) {
			g.Quick.Learn(r.Term, root, root > 0 || g.Unordered) // there, entries say what is wanted
		}
		g.findShared(r)
	}
	g.Quick.Choose()
	for i := range rules {
		r := &rules[i]
		r.Offers = g.Digest(r.Term, 0)
		if r.Length > 0 {
			r.Wants = g.Digest(r.Term, 1)
		}
	}
}

// findShared fills in Item.Shared. A twin keeps all its variables to the end,
// so that the rule can be compared with its twins once it is filled in.
func (g *Grammar) findShared(r *Rule) {
	roots := make([]fs.Ref, r.Length+1) // the daughters, the mother, and the goals' arguments
	for i := range r.Length {
		roots[i] = fs.Ref(i + 1)
	}
	roots = append(roots, r.SolvedRoots(0)[1:]...)
	items := g.Items[r.First+1 : r.Last()+1]
	for i := range items {
		if g.Items[int(r.First)+i].Next.IsWord() {
			items[i].Shared = g.Items[int(r.First)+i].Shared
		} else {
			items[i].Shared = r.Term.Shared(roots[:i+1], roots[i+1:])
		}
	}
	if r.Twins == 0 {
		return
	}
	all := r.Term.Variables()
	for _, item := range items {
		all = append(all, item.Shared...)
	}
	slices.Sort(all)
	all = slices.Compact(all)
	for i := range items {
		items[i].Shared = all
	}
}
