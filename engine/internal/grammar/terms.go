package grammar

import (
	"slices"

	"edgewise/engine/internal/fs"
	"edgewise/trace"
)

// maxTwinSearch bounds the rules of one shape that are compared pair by pair.
// If there are more, all are taken for twins, which is slower but as right.
const maxTwinSearch = 1000

// findTwins marks the rules that may come out the same as another.
func (g *Grammar) findTwins() {
	firstOfShape := make([]trace.RuleID, 2*len(g.Rules)) // a hash table, with open addressing
	others := map[trace.RuleID][]trace.RuleID{}
	for id := trace.RuleID(1); id < g.Start; id++ {
		r := &g.Rules[id]
		if r.IsFree() || len(r.Goals) > 0 {
			continue
		}
		key := int(g.hashShape(r)>>33) % len(firstOfShape)
		for firstOfShape[key] != 0 && !g.haveOneShape(r, &g.Rules[firstOfShape[key]]) {
			key = (key + 1) % len(firstOfShape)
		}
		if first := firstOfShape[key]; first != 0 {
			others[first] = append(others[first], id)
		} else {
			firstOfShape[key] = id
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
				r.Twins, g.HasTwins = first, true
			}
		}
	}
}

func (g *Grammar) hashShape(r *Rule) uint64 {
	const odd = 0x9e3779b97f4a7c15
	hash := uint64(r.Mother) * odd
	for _, item := range g.Daughters(r) {
		hash = (hash ^ hash>>32 ^ uint64(item.Next)) * odd
	}
	return hash
}

func (g *Grammar) haveOneShape(a, b *Rule) bool {
	return a.Mother == b.Mother && slices.EqualFunc(g.Daughters(a), g.Daughters(b), func(x, y Item) bool { return x.Next == y.Next })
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
	g.offers, g.wants = make([]Digest, len(g.Rules)), make([]Digest, len(g.Rules))
	for i := range rules {
		r := &rules[i]
		g.offers[i+1] = g.Digest(r.Term, 0)
		if r.Length > 0 {
			g.wants[i+1] = g.Digest(r.Term, 1)
		}
	}
}

// findShared fills in Rule.Shared. A twin keeps all its variables to the end,
// so that the rule can be compared with its twins once it is filled in.
func (g *Grammar) findShared(r *Rule) {
	roots := make([]fs.Ref, r.Length+1) // the daughters, the mother, and the goals' arguments
	for i := range r.Length {
		roots[i] = fs.Ref(i + 1)
	}
	roots = append(roots, r.SolvedRoots(0)[1:]...)
	r.Shared = make([][]fs.Ref, r.Length+1)
	for i, item := range g.Daughters(r) {
		if item.Next.IsWord() {
			r.Shared[i+1] = r.Shared[i]
		} else {
			r.Shared[i+1] = r.Term.Shared(roots[:i+1], roots[i+1:])
		}
	}
	if r.Twins == 0 {
		return
	}
	all := append(r.Term.Variables(), slices.Concat(r.Shared...)...)
	slices.Sort(all)
	all = slices.Compact(all)
	for dot := 1; dot <= r.Length; dot++ {
		r.Shared[dot] = all
	}
}
