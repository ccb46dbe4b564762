package lfg

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/relation"
	"edgewise/internal/prose"
	"edgewise/trace"
)

// A search is the inside-out algorithm at work for one anaphor.
type search struct {
	*Solver
	task task
	// anaphors are all those of the sentence.
	anaphors []task
	then     func()
	// way has the structures from the sentence's down to here, and path the
	// functions between them.
	way   []fs.Ref
	path  []fs.Feature
	tries []trace.Try
	// entered has the coordinations whose conjuncts are on the way.
	entered []fs.Ref
	// barren has the structures that do not lead to the anaphor.
	barren map[fs.Ref]bool
	// failures says why each way has come to nothing, and taken has the antecedents
	// of those that have not.
	failures, taken []string
	// shown is the state of the last step.
	shown trace.Search
}

func (s *Solver) bindAll(anaphors []task, then func()) {
	var from func(i int)
	from = func(i int) {
		if i == len(anaphors) {
			then()
			return
		}
		search := search{Solver: s, task: anaphors[i], anaphors: anaphors, then: func() { from(i + 1) }, barren: map[fs.Ref]bool{}}
		search.way = []fs.Ref{s.root}
		if !search.descend() && !anaphors[i].anaphor.free {
			search.move(trace.Search{Case: followCase}, true, "No path of functions in GF leads to %s, so it cannot be resolved.", search.name())
		}
		if anaphors[i].anaphor.free {
			search.stayFree()
		} else if search.taken == nil && s.MayWaive(Binding) {
			s.Branch(func() {
				text := strings.Join(append([]string{search.name() + " finds no antecedent in its binding domain."}, search.failures...), " ")
				s.record(relation.Note{Kind: trace.Check, Failed: true, Relaxes: Binding, Pos: anaphors[i].pos, Brief: search.name() + " is unbound", Text: text})
				from(i + 1)
			})
		}
	}
	from(0)
}

// words returns those of the anaphor, and name quotes them.
func (s *search) words() string {
	var words []string
	for i := range s.task.anaphor.moreWords + 1 {
		words = append(words, s.Sentence.Form(s.number(s.task.word)+i))
	}
	return strings.Join(words, " ")
}

func (s *search) name() string { return "'" + s.words() + "'" }

// move takes an io step, and reports whether the search goes on.
func (s *search) move(at trace.Search, failed bool, format string, args ...any) bool {
	picture := s.picture(at)
	brief := strings.TrimSpace(at.Case + " " + picture.state.Path())
	return s.record(relation.Note{Kind: trace.IO, Failed: failed, Pos: s.task.pos, Brief: brief, Text: fmt.Sprintf(format, args...), Stage: anaphorStage, Picture: picture})
}

// stop ends one way of the search. That is a failure only if no way before it has
// resolved the anaphor; otherwise there is just no further antecedent.
func (s *search) stop(at trace.Search, why string) {
	if s.taken != nil {
		s.move(at, false, "%s, so %s has no antecedent besides %s, and its search is over.", why, s.name(), prose.List(s.taken, "and"))
		return
	}
	if s.task.anaphor.free {
		s.move(at, false, "%s, so %s has no antecedent on this way.", why, s.name())
		return
	}
	if at.Case != endCase || !at.Match {
		s.failures = append(s.failures, why+".")
	}
	s.move(at, true, "%s, and %s is not resolved: no reading comes of this.", why, s.name())
}

// descend is IO1 and the first half of IO2: it follows each function, depth
// first, and withdraws from wherever it finds the anaphor. It reports whether
// it did.
func (s *search) descend() (found bool) {
	here := s.way[len(s.way)-1]
	if s.is(here, s.task.up) {
		s.tries = nil
		if s.move(trace.Search{Case: reachedCase, Level: len(s.path), Descending: true}, false, "The search has reached %s by %s, and now withdraws.", s.name(), cmp.Or(s.pathText(s.path), "the empty path")) {
			s.withdraw(len(s.path)-1, false, false)
		}
		return true
	}
	cutShort := false
	// The conjuncts of a coordination stand where it does.
	for _, conjunct := range s.members(here) {
		if !s.barren[s.heap.Resolve(conjunct)] && !s.isOnTheWay(conjunct) {
			s.entered = append(s.entered, here)
			s.way[len(s.way)-1] = conjunct
			found = s.descend() || found
			s.way[len(s.way)-1] = here
			s.entered = s.entered[:len(s.entered)-1]
		}
		cutShort = cutShort || !s.barren[s.heap.Resolve(conjunct)]
	}
	for _, function := range s.functions {
		for _, next := range s.values(here, function) {
			if s.isOnTheWay(next) { // a cycle
				cutShort = true
				continue
			}
			if s.barren[s.heap.Resolve(next)] || s.heap.Err() != nil {
				continue
			}
			s.way = append(s.way, next)
			s.path = append(s.path, function)
			s.tries = nil
			s.move(trace.Search{Case: followCase, Level: len(s.path), Descending: true}, false, "The search must first find the anaphor %s itself in the f-structure, and tries the way down %s: %s.", s.name(), s.symbols.FeatureName(function), s.prospect(next))
			found = s.descend() || found
			cutShort = cutShort || !s.barren[s.heap.Resolve(next)]
			s.way, s.path = s.way[:len(s.way)-1], s.path[:len(s.path)-1]
		}
	}
	s.barren[s.heap.Resolve(here)] = !found && !cutShort
	return found
}

// prospect says what the way down to a structure will come to.
func (s *search) prospect(r fs.Ref) string {
	switch {
	case s.is(r, s.task.up):
		return "there it is"
	case s.isAmong(s.task.up, s.within(r)):
		return "it is further down"
	}
	return "it is not there, so the search will back up"
}

func (s *search) isOnTheWay(r fs.Ref) bool { return s.isAmong(r, s.way) || s.isAmong(r, s.entered) }

// The situations of the search, as the paper numbers them.
const (
	beforeMatch = iota + 1
	atMatch
	afterMatch
)

// withdraw is the second half of IO2, at one level of the way back. Its cases are the
// paper's, in the paper's order.
func (s *search) withdraw(level int, matched, resolved bool) {
	at := trace.Search{Level: max(0, level), Match: matched, Resolved: resolved, Situation: beforeMatch}
	if level < 0 {
		s.leave(at)
		return
	}
	out, path := s.task.anaphor.out, s.path[level:]
	text, matches := s.pathText(path), out.matches(path)
	if matches {
		at.Situation = atMatch
	} else if matched {
		at.Situation = afterMatch
	}
	switch {
	case resolved:
		at.Case = resolvedCase
		if s.move(at, false, "%s is resolved, so the level of %s succeeds at once.", s.name(), text) {
			s.withdraw(level-1, matched, true)
		}
	case matches:
		at.Case, at.Match = matchCase, true
		s.tries = append(s.tries, trace.Try{Level: level})
		if s.move(at, false, "%s matches PathOut, so this is an uncertainty point, and %s may be resolved here.", text, s.name()) {
			s.resolve(at)
			s.withdraw(level-1, true, false)
		}
	case matched:
		at.Case = lostCase
		s.stop(at, text+" no longer matches PathOut: the search has left the binding domain")
	case out.mayEndIn(path):
		at.Case = notYetCase
		if s.move(at, false, "%s does not match PathOut yet, but a longer path may, so the search goes on outwards.", text) {
			s.withdraw(level-1, false, false)
		}
	default:
		at.Case = neverCase
		s.stop(at, "No path that ends in "+text+" can match PathOut")
	}
}

// leave goes on from the top of the f-structure, if the anaphor is resolved. The paper's
// program succeeds here even if it is not.
func (s *search) leave(at trace.Search) {
	if at.Resolved {
		antecedent := "'" + s.Sentence.Form(s.links[len(s.links)-1].Antecedent) + "'"
		if !slices.Contains(s.taken, antecedent) {
			s.taken = append(s.taken, antecedent)
		}
		s.then()
		return
	}
	at.Case = endCase
	if at.Match {
		at.Situation = atMatch
	}
	if at.Match {
		s.stop(at, "There are no more levels")
	} else {
		s.stop(at, fmt.Sprintf("The whole path, %s, is too short to match PathOut: no level is a binding domain", cmp.Or(s.pathText(s.path), "which is empty")))
	}
}
