package diagnose

import (
	"slices"
	"strings"

	"edgewise/engine/internal/edit"
	"edgewise/engine/internal/mend"
	"edgewise/internal/prose"
)

// distance is lower for a model that is spelled more like the word.
func (like standIn) distance() int {
	return like.doubt + mend.Nudge*prose.Distance(like.stem, like.model.Form)
}

// mostAdapted bounds the models that are adapted, as each takes an inquiry of its own.
const mostAdapted = 2

// adaptedEntries is for an unknown word that is not quite like any known one. It adds an entry
// like the nearest, asks why that is not enough, and takes the mends of that entry.
func (in *inquiry) adaptedEntries() {
	for _, like := range in.models[:min(len(in.models), mostAdapted)] {
		request := in.request
		request.Sentence, request.focus = in.unmendedSentence(), like.stem
		change, ok := in.scene.EntryApart(like.model, like.stem)
		if !ok || request.Sentence == "" || request.depth > 0 || !in.bench.HasTime() {
			return
		}
		texts := change.Apply(in.g.Sources)
		inner := in.askAgain(texts, request)
		if inner == nil || len(inner.found) == 0 {
			continue
		}
		adapted := inner.found[0].Texts.Over(texts)
		if edits := adapted.Edits(edit.TextsOf(in.g.Sources)); len(edits) == 1 {
			added := strings.Replace(edits[0].New, edits[0].Old, "", 1)
			change.Text = in.scene.Text.Adding(added, in.scene.RuleAt(like.model.Rule).Statement).Text
			in.try(mend.Proposal{Change: change, Doubt: mend.Likely + mend.Nudge + like.doubt, Fault: in.scene.Unknown[0].Fault}, adapted)
		}
	}
}

// unmendedSentence returns one with the unknown word that the best mend so far leaves without a
// reading, or "".
func (in *inquiry) unmendedSentence() string {
	if len(in.found) == 0 {
		return in.sentence
	}
	for _, c := range in.bench.Failing {
		hasWord := slices.Contains(strings.Fields(c.Sentence), in.scene.Unknown[0].Text)
		if hasWord && c.Count.Zero() && c.Switches == nil && !slices.Contains(in.found[0].Fixes, c.Sentence) {
			return c.Sentence
		}
	}
	return ""
}
