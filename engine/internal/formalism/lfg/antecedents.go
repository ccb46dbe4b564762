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
	// antecedent is None for an anaphor that stays free.
	antecedent fs.Ref
	// domains has the structure in which the antecedent was found, and then those that
	// PathOut reaches by other ways. The nuclei are the nearest predicates on every way.
	domains, nuclei []fs.Ref
}

// resolve tries each antecedent that PathIn leads to from an uncertainty point.
func (s *search) resolve(at trace.Search) {
	a, domain := s.task.anaphor, s.way[at.Level]
	candidates := slices.DeleteFunc(s.placesFrom(domain, a.in, s.task.scope), func(p place) bool {
		return !s.refers(p.at) || len(p.path) > 0 && s.holdsSet(p.path[len(p.path)-1], p.at)
	})
	if every(candidates, func(p place) bool { return s.is(p.at, s.task.up) }) {
		s.failures = append(s.failures, fmt.Sprintf("Its antecedent must be at %s, and %s has no other such function.", a.inWritten, cmp.Or(s.predicate(domain), "this level")))
	}
	for _, candidate := range candidates {
		l := s.newLink(candidate.at, s.function(), append([]fs.Ref{domain}, s.otherDomains()...))
		s.withLink(l, func() { s.try(l, candidate.path, at) })
	}
}

func (s *Solver) placesFrom(r fs.Ref, path *automaton, in scope) []place {
	return slices.Concat(s.follow(path, r, in)...)
}

func (s *search) newLink(antecedent fs.Ref, function string, domains []fs.Ref) link {
	l := link{task: s.task, antecedent: antecedent, domains: domains}
	l.Binding = trace.Binding{Kind: s.task.anaphor.kind, Function: function, Word: s.number(s.task.word), Antecedent: s.firstWord(antecedent)}
	if s.task.anaphor.coArguments {
		l.nuclei = s.nuclei()
	}
	return l
}

func (s *search) withLink(l link, do func()) {
	s.heap.Try(func() {
		s.links = append(s.links, l)
		do()
		s.links = s.links[:len(s.links)-1]
	})
}

// firstWord returns the number of a structure's predicate, or of the first within a set.
func (s *Solver) firstWord(r fs.Ref) (first int) {
	own := func(r fs.Ref) int { return s.number(s.heap.Get(s.heap.Get(r, s.pred), s.Grammar.word)) }
	if !s.isSet(r) {
		return own(r)
	}
	for _, inner := range s.within(r) {
		if word := own(inner); word != 0 && (first == 0 || word < first) {
			first = word
		}
	}
	return first
}

// stayFree goes on without an antecedent. Later anaphors must still keep apart from it.
func (s *search) stayFree() {
	function := ""
	if owners := s.owners(s.task.up); len(owners) > 0 {
		function = strings.ToLower(s.pathText(owners[0].path))
	}
	l := s.newLink(fs.None, function, nil)
	offer := binding.Offer{Anaphor: binding.Party{Word: l.Word, Name: s.name(), Short: s.words()}, Ground: "its entry lets it refer to something outside the sentence"}
	step := offer.Note()
	step.Pos, step.Stage = s.task.pos, anaphorStage
	if s.record(step) {
		s.withLink(l, s.then)
	}
}

// try offers the anaphor the antecedent at the end of a path, and goes on if it is taken.
func (s *search) try(l link, path []fs.Feature, at trace.Search) {
	h, a := s.heap, s.task.anaphor
	indices := binding.Indices{Heap: h, Symbols: s.symbols, Anaphor: extend(h, l.up, a.shares), Candidate: extend(h, l.antecedent, a.shares)}
	offer := binding.Offer{
		Anaphor:   binding.Party{Word: l.Word, Name: s.name(), Short: s.words()},
		Candidate: binding.Party{Word: l.Antecedent, Role: fmt.Sprintf("the %s of %s", s.pathText(path), cmp.Or(s.predicate(l.domains[0]), "this level"))},
		Ground:    fmt.Sprintf("PathIn (%s) leads to it", a.inWritten),
	}
	if s.is(l.antecedent, l.up) {
		offer.Candidate.Name, offer.Candidate.Short = offer.Anaphor.Name, offer.Anaphor.Short
	} else if s.isSet(l.antecedent) {
		offer.Candidate.Name = "the coordination that begins with '" + s.Sentence.Form(l.Antecedent) + "'"
	}
	indices.Show(&offer)
	taken := offer.Judge(
		binding.Unless(s.is(l.antecedent, l.up), "that is the anaphor itself"),
		binding.Unless(a.uncontained && slices.Contains(s.within(l.antecedent), h.Resolve(l.up)), "it contains the anaphor"),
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
