package relation

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"edgewise/engine/internal/fs"
	"edgewise/trace"
)

// ErrNoIndex says that bindset was given members that it cannot bind.
var ErrNoIndex = errors.New("bindset needs pronouns with an INDEX, and candidates with an INDEX and a WORD")

// Anaphora has the features by which the engine knows an anaphor or a
// candidate antecedent.
type Anaphora struct {
	// Kind marks an anaphor, and Function says what it is to its word.
	Kind, Function fs.Feature
	// Word is the number of the word, and Index what binding unifies.
	Word, Index fs.Feature
	// Avoid has the indices that an anaphor may not take.
	Avoid fs.Feature
	// Antecedent is given the Word of the antecedent.
	Antecedent fs.Feature
}

// NewAnaphora numbers the features.
func NewAnaphora(s *fs.Symbols) *Anaphora {
	return &Anaphora{
		Kind: s.Feature("ANAPHOR"), Function: s.Feature("FUNCTION"), Word: s.Feature("WORD"),
		Index: s.Feature("INDEX"), Avoid: s.Feature("AVOID"), Antecedent: s.Feature("ANTECEDENT"),
	}
}

// Binding reads the anaphor at r.
func (a *Anaphora) Binding(s *fs.Symbols, t fs.Term, r fs.Ref) trace.Binding {
	text := func(f fs.Feature) string { return s.Text(t.NameAt(t.Get(r, f))) }
	word, _ := strconv.Atoi(text(a.Word)) // 0 stands for none
	antecedent, _ := strconv.Atoi(text(a.Antecedent))
	return trace.Binding{Kind: text(a.Kind), Function: text(a.Function), Word: word, Antecedent: antecedent}
}

// An Attempt is one try at giving an anaphor an antecedent.
type Attempt struct {
	trace.Binding
	// Owner is the principle or rule that tried.
	Owner trace.RuleID
	// Avoided is true if the anaphor may not take that index.
	Avoided bool
	// Clash is where the indices differ, if they do.
	Clash Clash
}

// A Clash is two atoms at a path.
type Clash struct {
	Path, Own, Other string
}

// Failed reports whether the antecedent was refused.
func (a Attempt) Failed() bool { return a.Avoided || a.Clash != Clash{} }

// An offer is a candidate that a pronoun has had within the present solution.
type offer struct {
	pronoun, candidate fs.Ref
}

func (s *Solver) isBound(pronoun fs.Ref) bool {
	return !s.Heap.Cells().IsOpen(s.Heap.Get(pronoun, s.Anaphora.Antecedent))
}

// unbound(Pronouns, Those)
func unbound(s *Solver, a []fs.Ref, then func()) {
	s.keep(a[0], a[1], func(m fs.Ref) bool { return !s.isBound(m) }, then)
}

// bindset(Candidates, Pronouns) holds in every way in which each pronoun takes
// one candidate or stays free. A candidate that an earlier goal has offered to
// a pronoun is not offered again, as that would give its readings twice.
func bindset(s *Solver, a []fs.Ref, then func()) {
	h := s.Heap
	candidates := h.Collection(a[0])
	var from func(pronouns []fs.Ref)
	from = func(pronouns []fs.Ref) {
		if len(pronouns) == 0 {
			then()
			return
		}
		pronoun, earlier := pronouns[0], len(s.offered)
		for _, candidate := range candidates {
			repeated := slices.ContainsFunc(s.offered, func(o offer) bool {
				return h.Resolve(o.pronoun) == h.Resolve(pronoun) && h.Resolve(o.candidate) == h.Resolve(candidate)
			})
			if !repeated && !s.isBound(pronoun) && s.spend() {
				s.Try(func() {
					if s.bind(pronoun, candidate) {
						from(pronouns[1:])
					}
				})
				s.offered = append(s.offered, offer{pronoun, candidate})
			}
		}
		from(pronouns[1:])
		s.offered = s.offered[:earlier]
	}
	from(h.Collection(a[1]))
}

func (s *Solver) bind(pronoun, candidate fs.Ref) bool {
	h, f := s.Heap, s.Anaphora
	attempt := Attempt{Binding: f.Binding(s.Symbols, h.Cells(), pronoun), Owner: s.goal.Owner}
	attempt.Antecedent = f.Binding(s.Symbols, h.Cells(), candidate).Word
	own, other, word := h.Get(pronoun, f.Index), h.Get(candidate, f.Index), h.Get(candidate, f.Word)
	if own == fs.None || other == fs.None || h.Cells().IsOpen(word) {
		h.Fail(ErrNoIndex)
		return false
	}
	attempt.Avoided = slices.ContainsFunc(h.Collection(h.Get(pronoun, f.Avoid)), func(index fs.Ref) bool {
		return h.Resolve(index) == h.Resolve(other)
	})
	if !attempt.Avoided {
		attempt.Clash = FirstClash(h, s.Symbols, own, other)
	}
	if !slices.Contains(s.Attempts, attempt) {
		s.Attempts = append(s.Attempts, attempt)
	}
	s.Bound = append(s.Bound, attempt.Binding)
	return !attempt.Failed() && h.Unify(pronoun, h.NewMatrix([]fs.Arc{{Feature: f.Antecedent, Value: word}}))
}

// FirstClash unifies two values, and says where they first clash, if anywhere.
func FirstClash(h *fs.Heap, symbols *fs.Symbols, own, other fs.Ref) (first Clash) {
	show := func(r fs.Ref) string {
		if name := h.Cells().NameAt(r); name != fs.NoAtom {
			return symbols.Text(name)
		}
		return "a structure"
	}
	h.Watch(own, other, func(e fs.Event) {
		if e.Kind == trace.Clash && first == (Clash{}) {
			first = Clash{strings.Join(symbols.PathNames(e.Path), "."), show(e.A), show(e.B)}
		}
	})
	return first
}
