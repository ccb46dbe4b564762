package diagnose

import (
	"cmp"
	"slices"

	"edgewise/engine/internal/chart"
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
}

// The doubts about an answer. Those of several violations add up.
const (
	certain         = 0
	namedDoubt      = 8  // a constraint that has a name was written to refuse things
	agreementDoubt  = 10 // two words disagree
	ClashDoubt      = 12 // a word is not what a rule wants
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

func (in *inquiry) add(doubt int, d trace.Diagnosis) {
	in.answers = append(in.answers, answer{d, doubt, nil})
}

func (in *inquiry) hasLikelyAnswer() bool {
	return slices.ContainsFunc(in.answers, func(a answer) bool { return a.doubt <= likelyDoubt && a.Kind != trace.StartCause })
}

// lines leaves out of some places those that are none, or on a line before.
func lines(places []trace.Location) (distinct []trace.Location) {
	for _, at := range places {
		if at.Line != 0 && !slices.ContainsFunc(distinct, func(old trace.Location) bool { return old.File == at.File && old.Line == at.Line }) {
			distinct = append(distinct, at)
		}
	}
	return distinct
}

// rank makes diagnoses of the least doubtful answers. One that points to no new
// line waits for those that do. Beside a likely one, the far-fetched are left out.
func (in *inquiry) rank() {
	slices.SortStableFunc(in.answers, func(a, b answer) int { return a.doubt - b.doubt })
	if len(in.answers) > 0 && in.answers[0].doubt < likelyDoubt {
		in.answers = slices.DeleteFunc(in.answers, func(a answer) bool { return a.doubt >= FarFetchedDoubt })
	}
	var cited []trace.Location
	for pass := range 2 {
		for _, a := range in.answers {
			before := len(cited)
			if cited = lines(append(cited, a.Sources...)); len(in.Diagnoses) == mostDiagnoses {
				return
			}
			isNew := len(cited) > before || len(a.Sources) == 0 || a.doubt == certain
			if (isNew || pass > 0) && !slices.ContainsFunc(in.Diagnoses, func(d trace.Diagnosis) bool { return d.Message == a.Message }) {
				if a.Sources = lines(a.Sources); a.parse != nil {
					a.Step = in.twin(a.parse, a.Step)
				}
				in.Diagnoses = append(in.Diagnoses, a.Diagnosis)
			}
		}
	}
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
			if best, candidates = cmp.Or(best, i), candidates+1; text == "" {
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
