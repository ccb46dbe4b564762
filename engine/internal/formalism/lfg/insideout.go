package lfg

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"edgewise/engine/internal/binding"
	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/relation"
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
	// barren has the structures that do not lead to the anaphor.
	barren map[fs.Ref]bool
	// failures says why each way has come to nothing, and resolved whether one has not.
	failures []string
	resolved bool
}

func (s *Solver) bindAll(anaphors []task, then func()) {
	var from func(i int)
	from = func(i int) {
		if i == len(anaphors) {
			then()
			return
		}
		search := search{Solver: s, task: anaphors[i], anaphors: anaphors, then: func() { from(i + 1) }, barren: map[fs.Ref]bool{}}
		if search.way = []fs.Ref{s.root}; !search.descend() {
			search.move(trace.Search{Case: "IO2"}, true, "No path of functions in GF leads to %s, so it cannot be resolved.", search.name())
		}
		if !search.resolved && s.MayWaive(Binding) {
			s.Branch(func() {
				text := strings.Join(append([]string{search.name() + " finds no antecedent in its binding domain."}, search.failures...), " ")
				s.record(relation.Note{Kind: trace.Check, Failed: true, Relaxes: Binding, Pos: anaphors[i].pos, Brief: search.name() + " is unbound", Text: text})
				from(i + 1)
			})
		}
	}
	from(0)
}

func (s *search) name() string { return "'" + s.Sentence.Form(s.number(s.task.word)) + "'" }

func (s *search) is(a, b fs.Ref) bool {
	return a != fs.None && b != fs.None && s.heap.Resolve(a) == s.heap.Resolve(b)
}

// state completes the picture of the search at one move.
func (s *search) state(at trace.Search) *trace.Search {
	at.Functions, at.Tries = s.symbols.PathNames(s.path), slices.Clone(s.tries)
	for _, r := range s.way {
		at.Predicates = append(at.Predicates, s.predicate(r))
	}
	return &at
}

func (s *search) move(at trace.Search, failed bool, format string, args ...any) bool {
	if failed && at.Case != "end" {
		s.failures = append(s.failures, fmt.Sprintf(format, args...))
	} else if failed && !at.Match {
		s.failures = append(s.failures, fmt.Sprintf("Its path, %s, is too short to match PathOut, so the sentence has no binding domain for it.", s.pathText(s.path)))
	}
	state := s.state(at)
	brief := at.Case
	if path := state.Path(); path != "" {
		brief += " " + path
	}
	return s.record(relation.Note{Kind: trace.IO, Failed: failed, Pos: s.task.pos, Brief: brief, Text: fmt.Sprintf(format, args...), Stage: anaphorStage, Picture: searchPicture{state}})
}

// descend is IO1 and the first half of IO2: it follows each function, depth
// first, and withdraws from wherever it finds the anaphor. It reports whether
// it did.
func (s *search) descend() (found bool) {
	here := s.way[len(s.way)-1]
	if s.is(here, s.task.up) {
		s.tries = nil
		if s.move(trace.Search{Case: "IO1", Level: len(s.path), Descending: true}, false, "The search has reached %s by %s, and now withdraws.", s.name(), cmp.Or(s.pathText(s.path), "the empty path")) {
			s.withdraw(len(s.path)-1, false, false)
		}
		return true
	}
	cutShort := false
	for _, function := range s.functions {
		for _, next := range s.values(here, function) {
			if slices.ContainsFunc(s.way, func(r fs.Ref) bool { return s.is(r, next) }) { // a cycle
				cutShort = true
				continue
			}
			if s.barren[s.heap.Resolve(next)] || s.heap.Err() != nil {
				continue
			}
			s.way, s.path, s.tries = append(s.way, next), append(s.path, function), nil
			s.move(trace.Search{Case: "IO2", Level: len(s.path), Descending: true}, false, "Looking for %s, the search follows %s.", s.name(), s.symbols.FeatureName(function))
			found = s.descend() || found
			cutShort = cutShort || !s.barren[s.heap.Resolve(next)]
			s.way, s.path = s.way[:len(s.way)-1], s.path[:len(s.path)-1]
		}
	}
	s.barren[s.heap.Resolve(here)] = !found && !cutShort
	return found
}

// withdraw is the second half of IO2, at one level of the way back.
func (s *search) withdraw(level int, matched, resolved bool) {
	at := trace.Search{Level: max(0, level), Match: matched, Resolved: resolved, Situation: 2}
	if level < 0 {
		if resolved {
			s.resolved = true
			s.then()
			return
		}
		// The paper's program succeeds here, with nothing resolved.
		at.Case, at.Situation = "end", map[bool]int{false: 1, true: 2}[matched]
		s.move(at, true, "There are no more levels, and %s is not resolved: no reading comes of this.", s.name())
		return
	}
	out, path := s.task.anaphor.out, s.path[level:]
	text, matches := s.pathText(path), out.matches(path)
	if !matches {
		at.Situation = map[bool]int{false: 1, true: 3}[matched]
	}
	switch {
	case resolved:
		if at.Case = "IO2a"; s.move(at, false, "%s is resolved, so the level of %s succeeds at once.", s.name(), text) {
			s.withdraw(level-1, matched, true)
		}
	case matches:
		at.Case, at.Match = "IO2b", true
		s.tries = append(s.tries, trace.Try{Level: level})
		if s.move(at, false, "%s matches PathOut, so this is an uncertainty point, and %s may be resolved here.", text, s.name()) {
			s.resolve(at)
			s.withdraw(level-1, true, false)
		}
	case matched:
		at.Case = "IO2c"
		s.move(at, true, "%s no longer matches PathOut: the search has left the binding domain of %s, and fails.", text, s.name())
	case out.mayEndIn(path):
		if at.Case = "IO2d"; s.move(at, false, "%s does not match PathOut yet, but a longer path may, so the search goes on outwards.", text) {
			s.withdraw(level-1, false, false)
		}
	default:
		at.Case = "IO2e"
		s.move(at, true, "No path that ends in %s can match PathOut, so the search for %s fails.", text, s.name())
	}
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
		form := s.Sentence.Form(word)
		who := fmt.Sprintf("'%s', the %s of %s", form, s.pathText(candidate.path), cmp.Or(s.predicate(l.domain), "this level"))
		h.Try(func() {
			s.links = append(s.links, l)
			defer func() { s.links = s.links[:len(s.links)-1] }()
			refusal := s.refusal(l, at.Level)
			s.tries = append(s.tries, trace.Try{Level: at.Level, Antecedent: form, Refused: refusal != ""})
			step := relation.Note{Kind: trace.Coindex, Failed: refusal != "", Pos: s.task.pos, Brief: s.Sentence.Form(l.Word) + " → " + form}
			if step.Text = fmt.Sprintf("%s takes %s, and their %s unify.", s.name(), who, s.symbols.FeatureName(a.shares)); step.Failed {
				step.Text = fmt.Sprintf("%s cannot take %s: %s.", s.name(), who, refusal)
				if !s.is(candidate.at, l.up) {
					s.failures = append(s.failures, step.Text)
				}
			}
			after := at
			after.Resolved = !step.Failed
			step.Stage, step.Picture = anaphorStage, searchPicture{s.state(after)}
			if s.record(step) {
				s.withdraw(at.Level-1, true, true)
				at.Case = "backtrack"
				s.move(at, false, "Backtracking takes '%s' back from %s, to look for further antecedents.", form, s.name())
				at.Case = "IO2b"
			}
		})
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

// refusal makes the link, and says why it cannot stand, if it cannot.
func (s *search) refusal(l link, level int) string {
	h, a := s.heap, s.task.anaphor
	if a.uncontained && slices.Contains(s.within(l.antecedent), h.Resolve(l.up)) {
		return "it contains the anaphor, or is the anaphor"
	}
	if s.leadsBack(l) {
		return "that is bound by this anaphor, so neither would have an antecedent"
	}
	broken := ""
	if !a.out.run([]int{0}, s.path[level:], func(step int, st *state) bool {
		from, to := s.way[level+step], s.way[level+step+1]
		c := s.allows(st, l.scope, from, to)
		if c != nil {
			broken = fmt.Sprintf("the path crosses the %s %s, which fails %s", s.symbols.FeatureName(s.path[level+step]), s.predicate(to), c.written)
		}
		return c == nil
	}) {
		return broken
	}
	own, other := extend(h, l.up, a.shares), extend(h, l.antecedent, a.shares)
	if clash := binding.FirstClash(h, s.symbols, own, other); clash != (binding.Clash{}) {
		return fmt.Sprintf("their %s clash, with %s %s against %s", s.symbols.FeatureName(a.shares), cmp.Or(clash.Path, "the value"), clash.Own, clash.Other)
	}
	// This link can also join what an earlier one must keep apart.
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
