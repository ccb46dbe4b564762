package lfg

import (
	"fmt"
	"slices"

	"edgewise/engine/internal/binding"
	"edgewise/engine/internal/fs"
)

// An anaphor may be reached by several paths, as a raised object is. One of them is enough
// to find it an antecedent, but what it must keep apart from holds on them all.

// keptApart looks at every link so far, as the last can join what an earlier one must
// keep apart.
func (s *search) keptApart(*binding.Offer) string {
	for _, each := range slices.Backward(s.links) {
		if reason := s.tooClose(each); reason != "" {
			return reason
		}
	}
	return ""
}

// tooClose says what an anaphor shares its index with that it must not.
func (s *search) tooClose(l link) string {
	h, a := s.heap, l.anaphor
	joined := func(r fs.Ref) bool { return !s.is(r, l.up) && s.is(h.Get(r, a.shares), h.Get(l.up, a.shares)) }
	for _, nucleus := range l.nuclei {
		binders := s.placesFrom(nucleus, a.in, l.scope)
		for _, function := range s.governable {
			// Two anaphors may share an antecedent, unless the one could bind the other.
			other := h.Get(nucleus, function)
			isAnaphor := slices.ContainsFunc(s.anaphors, func(t task) bool { return s.is(t.up, other) })
			if joined(other) && (!isAnaphor || slices.ContainsFunc(binders, func(p place) bool { return s.is(p.at, other) })) {
				return fmt.Sprintf("that is a co-argument, the %s of %s", s.symbols.FeatureName(function), s.predicate(nucleus))
			}
		}
	}
	if a.apart == nil {
		return ""
	}
	for _, domain := range l.domains {
		for _, p := range s.placesFrom(domain, a.apart, l.scope) {
			if joined(p.at) {
				return fmt.Sprintf("'%s' must be apart from the %s of %s", s.Sentence.Form(l.Word), s.pathText(p.path), s.predicate(domain))
			}
		}
	}
	return ""
}

// owners lists the structures that have one as a function, and the coordinations that have
// it as a conjunct. The path of each is that function, if any.
func (s *Solver) owners(r fs.Ref) (owners []place) {
	for _, outer := range s.structuresAndSets() {
		for _, function := range s.functions {
			if s.isAmong(r, s.values(outer, function)) {
				owners = append(owners, place{at: outer, path: []fs.Feature{function}})
			}
		}
		if s.isAmong(r, s.members(outer)) {
			owners = append(owners, place{at: outer})
		}
	}
	return owners
}

// nuclei lists the nearest structures around the anaphor that have a predicate.
func (s *search) nuclei() (nuclei []fs.Ref) {
	passed := []fs.Ref{s.task.up}
	for i := 0; i < len(passed); i++ {
		for _, owner := range s.owners(passed[i]) {
			if s.predicate(owner.at) != "" {
				nuclei = append(nuclei, owner.at)
			} else if !s.isAmong(owner.at, passed) {
				passed = append(passed, owner.at)
			}
		}
	}
	return nuclei
}

// otherDomains lists the structures from which PathOut leads to the anaphor, but not by
// the present way. It does so only for an anaphor that must be apart from something.
func (s *search) otherDomains() (domains []fs.Ref) {
	a := s.task.anaphor
	if a.apart == nil {
		return nil
	}
	for _, r := range s.structures() {
		level := slices.IndexFunc(s.way, func(other fs.Ref) bool { return s.is(r, other) })
		if s.isSet(r) || level >= 0 && a.out.matches(s.path[level:]) {
			continue
		}
		if _, ok := s.reaches(a.out, r, s.task.up, s.task.scope); ok {
			domains = append(domains, r)
		}
	}
	return domains
}
