package hpsg

import (
	"errors"
	"fmt"
	"slices"
	"strconv"

	"edgewise/engine/internal/binding"
	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/relation"
	"edgewise/engine/internal/view"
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

// An Attempt is one try at giving an anaphor an antecedent.
type Attempt struct {
	trace.Binding
	// Owner is the principle or rule that tried.
	Owner trace.RuleID
	// Avoided is true if the anaphor may not take that index.
	Avoided bool
	// Clash is where the indices differ, if they do.
	Clash binding.Clash
}

// Failed reports whether the antecedent was refused.
func (a Attempt) Failed() bool { return a.Avoided || a.Clash != binding.Clash{} }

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

func (g *Grammar) bind(s *relation.Solver, pronoun, candidate fs.Ref) bool {
	h, f := s.Heap, g.anaphora
	attempt := Attempt{Binding: f.binding(h.Cells(), pronoun), Owner: s.Owner()}
	attempt.Antecedent = f.binding(h.Cells(), candidate).Word
	own, other, word := h.Get(pronoun, f.Index), h.Get(candidate, f.Index), h.Get(candidate, f.Word)
	if own == fs.None || other == fs.None || h.Cells().IsOpen(word) {
		h.Fail(errNoIndex)
		return false
	}
	attempt.Avoided = slices.ContainsFunc(h.Collection(h.Get(pronoun, f.Avoid)), func(index fs.Ref) bool {
		return h.Resolve(index) == h.Resolve(other)
	})
	if !attempt.Avoided {
		attempt.Clash = binding.FirstClash(h, s.Symbols, own, other)
	}
	s.Note(relation.Note{Kind: trace.Coindex, Failed: attempt.Failed(), Rule: attempt.Owner, Picture: attempt})
	s.Bound = append(s.Bound, attempt.Binding)
	return !attempt.Failed() && h.Unify(pronoun, h.NewMatrix([]fs.Arc{{Feature: f.Antecedent, Value: word}}))
}

// Draw implements relation.Picture.
func (a Attempt) Draw(d *trace.Description, names relation.Names) {
	form := names.Sentence().Form
	anaphor, antecedent, ground := binding.AnaphorName(a.Binding, names.Sentence()), view.Quote(form(a.Antecedent)), names.TheRule(a.Owner)
	d.Brief = fmt.Sprintf("%s → %s", form(a.Word), form(a.Antecedent))
	switch {
	case a.Avoided:
		d.Text = view.Sayf("%s offers %s to %s, which may not take it: that index is in its AVOID", ground, antecedent, anaphor)
	case a.Failed():
		d.Text = view.Sayf("%s offers %s to %s, which wants %s %s where that has %s", ground, antecedent, anaphor, a.Clash.Path, a.Clash.Own, a.Clash.Other)
	default:
		d.Text = view.Sayf("%s may take %s, by %s, or stay free", anaphor, antecedent, ground)
	}
}
