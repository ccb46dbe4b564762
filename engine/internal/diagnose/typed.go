package diagnose

import (
	"strings"

	"edgewise/engine/internal/chart"
	"edgewise/engine/internal/grammar"
	"edgewise/engine/internal/mend"
	"edgewise/engine/internal/trial"
	"edgewise/engine/internal/view"
	"edgewise/trace"
)

// These are the answers that the user's own parse has, where every value has a type.

// stuckWords reports whether some word's affixes cannot all be added.
func (in *inquiry) stuckWords() bool {
	stuck := in.given.StuckWords()
	for _, word := range stuck {
		in.addRefusal(word, trace.ClashCause, unknownDoubt)
	}
	return len(stuck) > 0
}

// refusedResult is wrongStarts for such a grammar. It has many edges over the whole
// sentence, so this speaks of the nearest, which is likely if one value is all that is wrong.
func (in *inquiry) refusedResult() {
	root, ok := in.given.RefusedResult()
	switch {
	case !ok:
	case root.Distance == 1 && !in.g.Large:
		in.addRefusal(root, trace.StartCause, ClashDoubt)
	default:
		in.addRefusal(root, trace.StartCause, startDoubt)
	}
}

// relaxFeatureless adds the repairs of one clash between types without features, which are
// found far sooner than the others. It reports whether those are then not worth their cost.
func (in *inquiry) relaxFeatureless(strategy *chart.Strategy, upshot string) bool {
	if !in.g.IsReady() || in.g.Large { // the latter has no others
		return false
	}
	tolerance := grammar.Tolerant(1)
	tolerance.Featureless = true
	r := in.parse(strategy, tolerance)
	return in.repair(r, upshot) && in.hasLikelyAnswer() && trial.Work(r.Summary()) > cheapParse
}

func (in *inquiry) addRefusal(r view.Refusal, kind trace.DiagnosisKind, doubt int) {
	d := trace.Diagnosis{Kind: kind, Step: r.Step, Sources: []trace.Location{in.source(r.Rule)}}
	d.Message = r.Text + " " + in.tell(r.Clash, &d) + inheritance(r.Notes)
	step := trace.Step{Kind: trace.Unify, Failed: true, Rule: r.Rule, Right: r.Edge, Span: in.given.Chart().Edges[r.Edge].Span()}
	in.add(doubt, d).faults = []*mend.Fault{{Parse: in.given, Step: step, Clashes: []trace.Move{r.Clash}, Doubt: doubt}}
}

// inheritance joins the notes on a clash, to follow its sentence.
func inheritance(notes []string) string {
	if len(notes) == 0 {
		return ""
	}
	return " Here " + strings.ReplaceAll(strings.Join(notes, "\n"), ".\n", "; ")
}
