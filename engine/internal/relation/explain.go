package relation

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"edgewise/engine/internal/fs"
	"edgewise/trace"
)

// A Miss is one way in which a goal was tried, with what stopped it.
type Miss struct {
	Tried, Why string
	// Within are those of a goal of the clause that was tried, if that is what stopped it.
	Within []Miss
}

// deepestMiss bounds the clauses within clauses that are explained.
const deepestMiss = 2

// Explain says why one of some goals has no solution, after the first solution of those before it.
func (s *Solver) Explain(goals []Goal, failed int, base fs.Ref) (misses []Miss) {
	s.goal = &goals[failed]
	explained := false
	s.all(goals[:failed], base, func() {
		if !explained {
			explained, misses = true, s.misses(&goals[failed], base)
		}
	})
	return misses
}

func (s *Solver) misses(g *Goal, base fs.Ref) (misses []Miss) {
	switch {
	case g.Negated:
		return []Miss{{Tried: strings.TrimSpace(strings.TrimPrefix(g.Written, "not")), Why: "this holds"}}
	case g.Relation.explain != nil:
		return g.Relation.explain(s, g, base)
	}
	for _, clause := range g.Relation.Clauses {
		s.Heap.Try(func() { misses = append(misses, s.clauseMiss(g, base, clause)) })
	}
	return misses
}

func (s *Solver) clauseMiss(g *Goal, base fs.Ref, clause Clause) Miss {
	miss, own := Miss{Tried: clause.Written}, s.Heap.Load(clause.Term)
	for i, argument := range g.Arguments {
		miss.Why = s.clash(base+argument, own+fs.Ref(i), g.Texts[i], "this")
		if miss.Why != "" {
			return miss
		}
	}
	for i, inner := range clause.Goals {
		holds := false
		s.all(clause.Goals[:i+1], own, func() { holds = true })
		if holds {
			continue
		}
		miss.Why = "it needs " + inner.Written
		if s.explaining < deepestMiss {
			s.explaining++
			miss.Within = s.Explain(clause.Goals, i, own)
			s.explaining--
		}
		break
	}
	return miss
}

func explainEquation(s *Solver, g *Goal, base fs.Ref) (misses []Miss) {
	s.Heap.Try(func() {
		misses = []Miss{{Tried: g.Written, Why: s.clash(base+g.Arguments[0], base+g.Arguments[1], g.Texts[0], g.Texts[1])}}
	})
	return misses
}

// explainMembers serves member and select.
func explainMembers(s *Solver, g *Goal, base fs.Ref) (misses []Miss) {
	members := s.Heap.Collection(base + g.Arguments[1])
	if len(members) == 0 {
		return []Miss{{Tried: g.Texts[1], Why: "it has no members"}}
	}
	for i, member := range members {
		s.Heap.Try(func() {
			why := s.clash(base+g.Arguments[0], member, g.Texts[0], "this")
			misses = append(misses, Miss{
				Tried: fmt.Sprintf("member %d of %s", i+1, g.Texts[1]),
				Why:   cmp.Or(why, "it fits, but the others do not fit "+g.Texts[len(g.Texts)-1]),
			})
		})
	}
	return misses
}

// clash unifies two values that have names, and words their first clash, if any.
func (s *Solver) clash(a, b fs.Ref, first, second string) (text string) {
	h := s.Heap
	value := func(r fs.Ref) string {
		switch {
		case r == fs.None:
			return "none"
		case h.Cells().NameAt(r) != fs.NoAtom:
			return s.Symbols.Text(h.Cells().NameAt(r))
		case h.IsList(r):
			return "a longer list"
		}
		return cmp.Or(s.Symbols.Text(h.Cells().CategoryAt(r)), "a structure")
	}
	h.Watch(a, b, func(e fs.Event) {
		if e.Kind != trace.Clash || text != "" {
			return
		}
		text = fmt.Sprintf("%s is %s, but %s is %s", first, value(e.A), second, value(e.B))
		if path := slices.DeleteFunc(slices.Clone(e.Path), func(f fs.Feature) bool { return f < 0 }); len(s.Symbols.PathNames(path)) > 0 {
			text = fmt.Sprintf("%s has %s %s, but %s has %s", first, strings.Join(s.Symbols.PathNames(path), "."), value(e.A), second, value(e.B))
		}
	})
	return text
}
