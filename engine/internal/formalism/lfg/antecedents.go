package lfg

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"edgewise/engine/internal/binding"
	"edgewise/engine/internal/fs"
	"edgewise/trace"
)

// A link is an anaphor with the antecedent that it has in this solution.
type link struct {
	trace.Binding
	task
	antecedent fs.Ref
	// domain is the structure in which the antecedent was found, and nucleus
	// the nearest around the anaphor that has a predicate.
	domain, nucleus fs.Ref
}

// resolve tries each antecedent that PathIn leads to from an uncertainty point.
func (s *search) resolve(at trace.Search) {
	h, a := s.heap, s.task.anaphor
	candidates := s.follow(a.in, s.way[at.Level], s.task.scope)
	if !slices.ContainsFunc(candidates, func(t target) bool { return s.predicate(t.at) != "" && !s.is(t.at, s.task.up) }) {
		s.failures = append(s.failures, fmt.Sprintf("Its antecedent must be at %s, and %s has no other such function.", a.inWritten, cmp.Or(s.predicate(s.way[at.Level]), "this level")))
	}
	for _, candidate := range candidates {
		if s.predicate(candidate.at) == "" {
			continue
		}
		word := s.number(h.Get(h.Get(candidate.at, s.pred), s.Grammar.word))
		l := link{task: s.task, antecedent: candidate.at, domain: s.way[at.Level], nucleus: s.nucleus()}
		l.Binding = trace.Binding{Kind: a.kind, Function: s.function(), Word: s.number(s.task.word), Antecedent: word}
		h.Try(func() {
			s.links = append(s.links, l)
			s.try(l, candidate.path, at)
			s.links = s.links[:len(s.links)-1]
		})
	}
}

// try offers the anaphor the antecedent at the end of a path, and goes on if it is taken.
func (s *search) try(l link, path []fs.Feature, at trace.Search) {
	h, a := s.heap, s.task.anaphor
	indices := binding.Indices{Heap: h, Symbols: s.symbols, Anaphor: extend(h, l.up, a.shares), Candidate: extend(h, l.antecedent, a.shares)}
	offer := binding.Offer{
		Anaphor:   binding.Party{Word: l.Word, Name: s.name(), Short: s.words()},
		Candidate: binding.Party{Word: l.Antecedent, Role: fmt.Sprintf("the %s of %s", s.pathText(path), cmp.Or(s.predicate(l.domain), "this level"))},
		Ground:    fmt.Sprintf("PathIn, %s, leads to it", a.inWritten),
	}
	indices.Show(&offer)
	taken := offer.Judge(
		binding.Unless(a.uncontained && slices.Contains(s.within(l.antecedent), h.Resolve(l.up)), "it contains the anaphor, or is the anaphor"),
		binding.Unless(s.leadsBack(l), "that is bound by this anaphor, so neither would have an antecedent"),
		func(*binding.Offer) string { return s.blocked(l, at.Level) },
		indices.Unify,
		s.keptApart,
	)
	form := s.Sentence.Form(l.Antecedent)
	s.tries = append(s.tries, trace.Try{Level: at.Level, Antecedent: form, Refused: !taken})
	if !taken && !s.is(l.antecedent, l.up) {
		s.failures = append(s.failures, offer.Sentence(s.Sentence))
	}

	after := at
	after.Resolved = taken
	picture := s.picture(after)
	picture.offer = &offer
	step := offer.Note()
	step.Pos, step.Stage, step.Picture = s.task.pos, anaphorStage, picture
	if s.record(step) {
		s.withdraw(at.Level-1, true, true)
		at.Case = backtrackCase
		s.move(at, false, "Backtracking takes '%s' back from %s, to look for further antecedents.", form, s.name())
	}
}

func (s *search) function() string {
	return strings.ToLower(s.symbols.FeatureName(s.path[len(s.path)-1]))
}

func (s *search) nucleus() fs.Ref {
	for _, r := range slices.Backward(s.way[:len(s.way)-1]) {
		if s.predicate(r) != "" {
			return r
		}
	}
	return fs.None
}

// blocked says which constraint of PathOut the way from a level to the anaphor fails, if any.
func (s *search) blocked(l link, level int) (broken string) {
	passes := s.task.anaphor.out.run([]int{0}, s.path[level:], func(step int, st *state) bool {
		from, to := s.way[level+step], s.way[level+step+1]
		c := s.allows(st, l.scope, from, to)
		if c != nil {
			broken = fmt.Sprintf("the path crosses the %s %s, which fails %s", s.symbols.FeatureName(s.path[level+step]), s.predicate(to), c.written)
		}
		return c == nil
	})
	if passes {
		return ""
	}
	return broken
}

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

// leadsBack reports whether a link closes a circle of anaphors.
func (s *search) leadsBack(l link) bool {
	at := l.antecedent
	for range s.links {
		i := slices.IndexFunc(s.links, func(each link) bool { return s.is(each.up, at) })
		if i < 0 {
			return false
		}
		at = s.links[i].antecedent
	}
	return true
}

// tooClose says what a bound anaphor shares its index with that it must not.
func (s *search) tooClose(l link) string {
	h, a := s.heap, l.anaphor
	joined := func(r fs.Ref) bool { return !s.is(r, l.up) && s.is(h.Get(r, a.shares), h.Get(l.up, a.shares)) }
	if a.coArguments && l.nucleus != fs.None {
		binders := s.follow(a.in, l.nucleus, l.scope)
		for _, function := range s.governable {
			// Two anaphors may share an antecedent, unless the one could bind the other.
			other := h.Get(l.nucleus, function)
			isAnaphor := slices.ContainsFunc(s.anaphors, func(t task) bool { return s.is(t.up, other) })
			if joined(other) && (!isAnaphor || slices.ContainsFunc(binders, func(t target) bool { return s.is(t.at, other) })) {
				return fmt.Sprintf("that is a co-argument, the %s of %s", s.symbols.FeatureName(function), s.predicate(l.nucleus))
			}
		}
	}
	if a.apart != nil {
		for _, t := range s.follow(a.apart, l.domain, l.scope) {
			if joined(t.at) {
				return fmt.Sprintf("'%s' must be apart from the %s of %s", s.Sentence.Form(l.Word), s.pathText(t.path), s.predicate(l.domain))
			}
		}
	}
	return ""
}
