package hpsg

import (
	"errors"
	"slices"
	"strconv"

	"edgewise/engine/internal/binding"
	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/relation"
	"edgewise/trace"
)

// errNoIndex says that bindset was given members that it cannot bind.
var errNoIndex = errors.New("bindset needs pronouns with an INDEX, and candidates with an INDEX and a WORD")

// anaphora has the features by which the engine knows an anaphor or a
// candidate antecedent.
type anaphora struct {
	symbols *fs.Symbols
	// Kind marks an anaphor, and Function says what it is to its word.
	Kind, Function fs.Feature
	// Word is the number of the word, and Index what binding unifies.
	Word, Index fs.Feature
	// Avoid has the indices that an anaphor may not take.
	Avoid fs.Feature
	// Antecedent is given the Word of the antecedent.
	Antecedent fs.Feature
}

// newAnaphora numbers the features.
func newAnaphora(s *fs.Symbols) *anaphora {
	return &anaphora{
		symbols: s,
		Kind:    s.Feature("ANAPHOR"), Function: s.Feature("FUNCTION"), Word: s.Feature("WORD"),
		Index: s.Feature("INDEX"), Avoid: s.Feature("AVOID"), Antecedent: s.Feature("ANTECEDENT"),
	}
}

// binding reads the anaphor at r.
func (a *anaphora) binding(t fs.Term, r fs.Ref) trace.Binding {
	text := func(f fs.Feature) string { return a.symbols.Text(t.NameAt(t.Get(r, f))) }
	word, _ := strconv.Atoi(text(a.Word)) // 0 stands for none
	antecedent, _ := strconv.Atoi(text(a.Antecedent))
	return trace.Binding{Kind: text(a.Kind), Function: text(a.Function), Word: word, Antecedent: antecedent}
}

func (g *Grammar) isBound(s *relation.Solver, pronoun fs.Ref) bool {
	return !s.Heap.Cells().IsOpen(s.Heap.Get(pronoun, g.anaphora.Antecedent))
}

// unbound(Pronouns, Those)
func (g *Grammar) unbound(s *relation.Solver, a []fs.Ref, then func()) {
	s.Keep(a[0], a[1], func(m fs.Ref) bool { return !g.isBound(s, m) }, then)
}

// bindset(Candidates, Pronouns) holds in every way in which each pronoun takes
// one candidate or stays free. A candidate that an earlier goal has offered to
// a pronoun is not offered again, as that would give its readings twice.
func (g *Grammar) bindset(s *relation.Solver, a []fs.Ref, then func()) {
	h := s.Heap
	candidates := h.Collection(a[0])
	var from func(pronouns []fs.Ref)
	from = func(pronouns []fs.Ref) {
		if len(pronouns) == 0 {
			then()
			return
		}
		pronoun, earlier := pronouns[0], len(s.Offered)
		for _, candidate := range candidates {
			repeated := slices.ContainsFunc(s.Offered, func(o relation.Pair) bool {
				return h.Resolve(o.Anaphor) == h.Resolve(pronoun) && h.Resolve(o.Candidate) == h.Resolve(candidate)
			})
			if !repeated && !g.isBound(s, pronoun) && s.Spend() {
				s.Try(func() {
					if g.bind(s, pronoun, candidate) {
						from(pronouns[1:])
					}
				})
				s.Offered = append(s.Offered, relation.Pair{Anaphor: pronoun, Candidate: candidate})
			}
		}
		from(pronouns[1:])
		s.Offered = s.Offered[:earlier]
	}
	from(h.Collection(a[1]))
}

// bind offers a candidate to a pronoun, and reports whether that takes it.
func (g *Grammar) bind(s *relation.Solver, pronoun, candidate fs.Ref) bool {
	h, f := s.Heap, g.anaphora
	indices := binding.Indices{Heap: h, Symbols: s.Symbols, Anaphor: h.Get(pronoun, f.Index), Candidate: h.Get(candidate, f.Index)}
	word := h.Get(candidate, f.Word)
	if indices.Anaphor == fs.None || indices.Candidate == fs.None || h.Cells().IsOpen(word) {
		h.Fail(errNoIndex)
		return false
	}
	b := f.binding(h.Cells(), pronoun)
	b.Antecedent = f.binding(h.Cells(), candidate).Word
	avoided := slices.ContainsFunc(h.Collection(h.Get(pronoun, f.Avoid)), func(index fs.Ref) bool {
		return h.Resolve(index) == h.Resolve(indices.Candidate)
	})

	offer := binding.Offer{Anaphor: binding.AnaphorOf(b), Candidate: binding.Party{Word: b.Antecedent}, By: s.Owner(), Otherwise: "stay free"}
	indices.Show(&offer)
	taken := offer.Judge(binding.Unless(avoided, g.whyAvoided(b)), indices.Unify)
	s.Note(offer.Note())
	s.Bound = append(s.Bound, b)
	return taken && h.Unify(pronoun, h.NewMatrix([]fs.Arc{{Feature: f.Antecedent, Value: word}}))
}

// whyAvoided gives the grammar's own words for what an anaphor must avoid, if it has any.
func (g *Grammar) whyAvoided(b trace.Binding) string {
	switch {
	case g.avoided[b.Function] != "":
		return "that is " + g.avoided[b.Function]
	case b.Word == b.Antecedent:
		return "that is the very word that it belongs to"
	}
	return "its own entry lists that among what it must avoid"
}
