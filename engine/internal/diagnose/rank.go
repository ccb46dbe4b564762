package diagnose

import (
	"cmp"
	"fmt"
	"slices"

	"edgewise/engine/internal/chart"
	"edgewise/engine/internal/mend"
	"edgewise/engine/internal/source"
	"edgewise/engine/internal/view"
	"edgewise/trace"
)

// An answer is a diagnosis that has yet to be ranked.
type answer struct {
	trace.Diagnosis
	// doubt is higher for one that is less likely to be what went wrong.
	doubt int
	// Step is one of this parse, unless that is nil.
	parse *view.Recording
	// faults are those that it tells of. The mends for them are its own.
	faults []*mend.Fault
}

// The doubts about an answer, on the scale of package mend. Those of several violations add up.
const (
	certain         = 0
	unknownDoubt    = 6
	namedDoubt      = 8  // a constraint that has a name was written to refuse things
	agreementDoubt  = 10 // two words disagree
	ClashDoubt      = 12 // a word is not what a rule wants
	matchedDoubt    = 17 // a rule that would be enough has failed, in a way that cannot be relaxed
	orderDoubt      = 18
	likelyDoubt     = 19 // up to here, no more need be looked for
	groupDoubt      = 19
	startDoubt      = 19
	FarFetchedDoubt = 24 // from here on, an answer is left out beside a likely one
	missingDoubt    = 25
	shapeDoubt      = 26 // two values are not even of one shape
	GoalDoubt       = 40
)

// mostDiagnoses is more than anyone reads.
const mostDiagnoses = 10

func (in *inquiry) add(doubt int, d trace.Diagnosis) *answer {
	a := &answer{Diagnosis: d, doubt: doubt}
	in.answers = append(in.answers, a)
	return a
}

// newFault gives an answer a fault that is no step, so that mends can be proposed for it.
func (a *answer) newFault(doubt int) *mend.Fault {
	f := &mend.Fault{Doubt: doubt}
	a.faults = append(a.faults, f)
	return f
}

func (in *inquiry) hasLikelyAnswer() bool { return in.hasAnswerBelow(likelyDoubt + 1) }

func (in *inquiry) hasAnswerBelow(doubt int) bool {
	return slices.ContainsFunc(in.answers, func(a *answer) bool { return a.doubt < doubt && a.Kind != trace.StartCause })
}

func sameLine(a, b trace.Location) bool { return a.File == b.File && a.Line == b.Line }

func cites(places []trace.Location, at trace.Location) bool {
	return slices.ContainsFunc(places, func(old trace.Location) bool { return sameLine(old, at) })
}

// lines leaves out of some places those that are none, or on a line before.
func lines(places []trace.Location) (distinct []trace.Location) {
	for _, at := range places {
		if at.Line != 0 && !cites(distinct, at) {
			distinct = append(distinct, at)
		}
	}
	return distinct
}

// A ranking is an answer with the candidates that are its mends.
type ranking struct {
	*answer
	owned []*candidate
	// isGuess is true if only its mends speak for it.
	isGuess bool
}

func (r *ranking) owns(c *candidate) bool { return slices.Contains(r.owned, c) }

// rankings gives each candidate to an answer: that of its fault, one for its own cause, or one
// that cites the line that it changes.
func (in *inquiry) rankings() (list []*ranking) {
	for _, a := range in.answers {
		list = append(list, &ranking{answer: a})
	}
	slices.SortStableFunc(list, func(a, b *ranking) int { return a.doubt - b.doubt })
	for _, c := range in.found {
		guess := in.guess(c)
		at := slices.IndexFunc(list, func(r *ranking) bool {
			switch {
			case c.Cause != nil:
				return r.isGuess && (r.Message == guess.Message || r.Kind == guess.Kind && r.Wanted != nil && guess.Wanted != nil && *r.Wanted == *guess.Wanted)
			case c.Fault != nil:
				return slices.Contains(r.faults, c.Fault)
			}
			return slices.ContainsFunc(in.places(c), func(at trace.Location) bool {
				return r.doubt < FarFetchedDoubt && in.isAbout(r.answer, at) || r.doubt < GoalDoubt && cites(r.Sources, at)
			})
		})
		if at < 0 {
			at = len(list)
			list = append(list, &ranking{answer: guess, isGuess: true})
		}
		list[at].owned = append(list[at].owned, c)
	}
	return list
}

// isAbout reports whether an answer cites a line, or tells of a phrase that was made with it.
func (in *inquiry) isAbout(a *answer, at trace.Location) bool {
	statement := in.scene.Text.Find(at).Statement
	return cites(a.Sources, at) || slices.ContainsFunc(a.faults, func(f *mend.Fault) bool {
		return f.Parse != nil && slices.ContainsFunc(f.Rules(), func(id trace.RuleID) bool { return in.scene.RuleAt(id).Statement == statement })
	})
}

// guess makes an answer of what a candidate takes to be wrong.
func (in *inquiry) guess(c *candidate) *answer {
	a := &answer{Diagnosis: trace.Diagnosis{Kind: trace.SlipCause, Sources: in.places(c)}, doubt: c.Doubt}
	if c.Cause == nil {
		a.Message = fmt.Sprintf("There may be a slip on %s: one small change there is enough.", in.scene.Text.Line(c.Splices[0].From))
		return a
	}
	a.Kind, a.Message, a.Wanted = c.Cause.Kind, c.Cause.Message, c.Cause.Wanted
	a.Sources = nil
	for _, at := range c.Cause.Places {
		a.Sources = append(a.Sources, in.g.Sources.Location(at))
	}
	a.Step = in.stepFor(a.Wanted)
	return a
}

// stepFor returns the step after which a phrase was awaited in vain, or 0.
func (in *inquiry) stepFor(w *trace.Wanted) (step int) {
	for id := trace.EdgeID(1); w != nil && int(id) <= in.given.Summary().Edges; id++ {
		e := in.given.Chart().Edges[id]
		if !e.Complete() && e.End > 0 && in.given.Sentence().NumberBefore(int(e.End)) == w.First-1 && in.given.WantedBy(id) == w.Category {
			return int(e.Added)
		}
	}
	return 0
}

// weigh returns the doubt about an answer once its mends have been tried. Where a suite shows
// the grammar to be wrong, an answer must have a good mend. Otherwise the grammar may be
// right to refuse, and that no mend is any good says nothing against the answer.
func (in *inquiry) weigh(r *ranking) int {
	isWrong := len(in.bench.Failing) > 0 && !in.isRightlyRefused()
	switch {
	case r.doubt == certain && !r.isGuess && !isWrong:
		return -GoalDoubt
	case in.isRightlyRefused():
		return r.doubt
	}
	doubt := r.doubt
	if isWrong {
		doubt += margin
	}
	best := in.settle(r.owns, 1)
	switch {
	case len(best) == 0:
		return doubt
	case r.isGuess && best[0].Cause == nil && !isWrong:
		return max(missingDoubt+1, in.score(best[0]))
	case r.isGuess:
		return in.score(best[0])
	case !isWrong && (in.score(best[0]) > doubt-mend.Nudge || doubt >= FarFetchedDoubt && slices.ContainsFunc(in.answers, isPlainly)): // it takes a clear slip to change the order
		return doubt
	}
	return min(doubt, in.score(best[0]))
}

// explanation makes diagnoses of the least doubtful answers. One that points to no new line
// waits for those that do.
func (in *inquiry) explanation(withMends bool) trace.Explanation {
	e := trace.Explanation{Remark: in.remark}
	var cited []trace.Location
	list := in.likeliest()
	for _, mayRepeat := range []bool{false, true} {
		for _, r := range list {
			before := len(cited)
			cited = lines(append(cited, r.Sources...))
			isNew := len(cited) > before || len(r.Sources) == 0 || r.doubt == certain || r.isGuess
			isTold := slices.ContainsFunc(e.Diagnoses, func(d trace.Diagnosis) bool { return d.Message == r.Message })
			if (isNew || mayRepeat) && !isTold && len(e.Diagnoses) < mostDiagnoses {
				e.Diagnoses = append(e.Diagnoses, in.diagnosis(r, len(e.Diagnoses), withMends))
			}
		}
	}
	return e
}

// mostGuesses bounds the answers for which only a mend speaks.
const mostGuesses = 3

// likeliest leaves out the far-fetched answers beside a likely one, and the guesses that are
// far from the best.
func (in *inquiry) likeliest() []*ranking {
	list, doubts := in.rankings(), map[*ranking]int{}
	for _, r := range list {
		doubts[r] = in.weigh(r)
	}
	slices.SortStableFunc(list, func(a, b *ranking) int { return doubts[a] - doubts[b] })
	if len(list) == 0 {
		return nil
	}
	best, guesses := doubts[list[0]], 0
	return slices.DeleteFunc(list, func(r *ranking) bool {
		if r.isGuess {
			guesses++
			return guesses > mostGuesses || doubts[r] > best+margin
		}
		if r.Kind == trace.UnknownWordCause && len(r.owned) == 0 && list[0].Kind == trace.SlipCause && len(list[0].owned) > 0 {
			return true // the slip is why the grammar lacks the word
		}
		return best < likelyDoubt && min(r.doubt, doubts[r]) >= FarFetchedDoubt
	})
}

func (in *inquiry) diagnosis(r *ranking, place int, withMends bool) trace.Diagnosis {
	d := r.Diagnosis
	if r.parse != nil {
		d.Step = in.twin(r.parse, d.Step)
	}
	if best := in.settle(r.owns, 1); len(best) > 0 && withMends {
		d.Mends = in.mends(r.owns, mendsAt(place))
		d.Sources = slices.Concat(d.Sources, in.places(best[0]))
		if len(best[0].Fixes) > 0 && len(best[0].Breaks) == 0 {
			d.Sources = slices.Concat(in.places(best[0]), d.Sources)
		}
	}
	for i := range d.Mends {
		d.Mends[i] = in.withSentence(d.Mends[i])
	}
	d.Sources = lines(d.Sources)
	if own := slices.DeleteFunc(slices.Clone(d.Sources), in.isBuiltIn); len(own) > 0 {
		d.Sources = own
	}
	return d
}

func (in *inquiry) isBuiltIn(at trace.Location) bool {
	return slices.ContainsFunc(in.g.Sources.Files, func(f *source.File) bool { return f.BuiltIn && f.Name == at.File })
}

// twin finds the step of the user's parse that is most like one of another parse,
// or returns 0.
func (in *inquiry) twin(r *view.Recording, n int) (best int) {
	c, given := r.Chart(), in.given.Chart()
	like, model, text := r.Step(n), c.Step(n), ""
	candidates := 0
	for i := 1; i <= given.Steps() && candidates < mostRepairs; i++ {
		s := given.Step(i)
		if s.Kind != model.Kind || s.Failed() != model.Failed() || s.Inference() != chart.ByEvent && s.Item != model.Item {
			continue
		}
		if step := in.given.Step(i); step.Span == like.Span && step.Rule == like.Rule {
			best = cmp.Or(best, i)
			candidates++
			if text == "" {
				text = r.Describe(n).Text
			}
			if in.given.Describe(i).Text == text {
				return i
			}
		}
	}
	// A violation that is found only by going on has the last failure over its words.
	for i := given.Steps(); best == 0 && i > 0 && model.Inference() == chart.ByEvent; i-- {
		if given.Step(i).Failed() && given.Step(i).Inference() == chart.ByEvent && in.given.Step(i).Span == like.Span {
			best = i
		}
	}
	return best
}
