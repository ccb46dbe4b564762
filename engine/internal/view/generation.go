package view

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"edgewise/engine/internal/chart"
	"edgewise/internal/prose"
	"edgewise/trace"
)

// Forms lists those of a generation's readings, for less work than the readings take.
func (r *Recording) Forms() (forms []*trace.Form) {
	for _, root := range r.chart.Roots {
		forms = append(forms, r.chart.Generation.Forms[root.Step])
	}
	return forms
}

// partsText names some parts of the meaning.
func (r *Recording) partsText(parts chart.Cover) string {
	names := r.chart.Names(parts)
	switch {
	case names == nil:
		return "nothing of the meaning"
	case len(names) == len(r.chart.Generation.Parts) && len(names) > 2:
		return "the whole meaning"
	}
	return "{" + prose.Shorten(strings.Join(names, ", "), longestValue) + "}"
}

// generatedPhrase is Phrase for an edge that covers parts of a meaning.
func (r *Recording) generatedPhrase(id trace.EdgeID) string {
	if r.chart.Said(id) == "" {
		return "the empty " + r.callName(id)
	}
	return fmt.Sprintf("the %s %s", r.callName(id), r.Covered(id))
}

// describeCovering describes the steps that speak of positions in a parse, and of parts of
// the meaning in generation. It reports false for the others.
func (r *Recording) describeCovering(n int, step trace.Step) (d trace.Description, ok bool) {
	if !r.chart.CoversParts() || r.chart.Event(r.chart.Step(n)) != nil {
		return d, false
	}
	switch step.Kind {
	case trace.Anchor:
		return r.describeUse(r.chart.Generation.Chosen[n]), true
	case trace.Scan:
		word := r.WantedBy(step.Left)
		return trace.Description{Brief: fmt.Sprintf("%v + %s", step.Left, word), Text: Sayf("%v wants the word %s next, and says it", step.Left, word)}, true
	case trace.Pop, trace.Add, trace.Pack:
		return trace.Description{Brief: fmt.Sprintf("%v %s", step.Edge, r.Label(step.Edge)), Text: r.tellCoveringEdge(step)}, true
	default:
		return d, false
	}
}

func (r *Recording) describeUse(use *chart.Use) trace.Description {
	rule, parts := &r.g.Rules[use.Rule], r.partsText(use.Covers)
	name := cmp.Or(rule.Name, r.Rule(use.Rule).Text)
	if r.IsEntry(rule) {
		name = strings.Join(r.RuleNames(rule)[1:], " ")
	}
	if use.Covers.IsEmpty() {
		why := cmp.Or(use.Reason, "it may be of use anywhere")
		return trace.Description{Brief: name + " for nothing", Text: Sayf("%s, %s, covers nothing of the meaning, and is chosen because %s", r.TheRule(use.Rule), name, why)}
	}
	return trace.Description{Brief: name + " for " + parts, Text: Sayf("%s, %s, is chosen because it covers %s", r.TheRule(use.Rule), name, parts)}
}

func (r *Recording) tellCoveringEdge(step trace.Step) string {
	id, e := step.Edge, &r.chart.Edges[step.Edge]
	parts := r.partsText(r.chart.Cover(id))
	switch {
	case step.Kind == trace.Pack:
		return Sayf("the chart already has %v for %s, with the same category, so that gains one more way to be said", id, parts)
	case step.Kind == trace.Pop && e.Complete():
		return Sayf("%v, %s, leaves the agenda to meet whatever wants it and does not cover %s", id, r.Phrase(id), parts)
	case step.Kind == trace.Pop:
		return Sayf("%v leaves the agenda, looking for %s to say some of the rest of the meaning", id, r.WantedBy(id))
	case e.Complete():
		return Sayf("%v, %s, covers %s, and enters the chart and the agenda", id, r.Phrase(id), parts)
	}
	return Sayf("%v, %s, covers %s, and enters the chart and the agenda, still wanting %s", id, r.plainLabel(id), parts, r.WantedBy(id))
}

func (r *Recording) describeObjection(objection chart.Objection, step trace.Step) trace.Description {
	var daughters []string
	for _, id := range []trace.EdgeID{step.Left, step.Right} {
		if id != 0 && r.chart.Said(id) != "" {
			daughters = append(daughters, r.Covered(id))
		}
	}
	made := "what " + r.TheRule(step.Rule) + " makes"
	if daughters != nil {
		made += " of " + prose.List(daughters, "and")
	}
	return trace.Description{Brief: string(objection), Text: Sayf("No edge is kept for %s: %s", made, objection)}
}

// refusesCategory reports whether a result was refused for want of a start category.
func (r *Recording) refusesCategory(n int) bool {
	g := r.chart.Generation
	return g.Forms[n] == nil && g.Objections[n] == ""
}

func (r *Recording) describeForm(n int, step trace.Step) trace.Description {
	if r.refusesCategory(n) {
		step.Rule = r.g.Items[r.chart.Step(n).Item].Rule
		d := r.describeResult(n, step)
		d.Text = strings.Replace(d.Text, "whole sentence", "whole meaning", 1)
		return d
	}
	form, objection := r.chart.Generation.Forms[n], r.chart.Generation.Objections[n]
	if form == nil {
		return trace.Description{Brief: fmt.Sprintf("%v: %s", step.Edge, objection), Text: Sayf("%v, %s, covers every part, but %s", step.Edge, r.Phrase(step.Edge), objection)}
	}
	words := Quote(form.Join(""))
	switch {
	case objection != "":
		return trace.Description{Brief: fmt.Sprintf("%s: %s", words, objection), Text: Sayf("%v can be spelled %s, but %s", step.Edge, words, objection)}
	case step.Failed:
		return trace.Description{Brief: words + " again", Text: Sayf("%v is spelled %s, which has been found before", step.Edge, words)}
	}
	return trace.Description{Brief: words, Text: Sayf("%v has the category and the meaning that were asked for, and is spelled %s", step.Edge, words)}
}

// generationRemarks says, if there is no form, which parts were not covered or not joined.
func (r *Recording) generationRemarks() []string {
	g := r.chart.Generation
	switch {
	case g.Failure != "":
		return []string{g.Failure}
	case len(r.chart.Roots) > 0 || !r.chart.CoversParts() || r.chart.Stop != nil:
		return g.Remarks
	}
	impasse := r.chart.FindImpasse()
	var remarks, fragments []string
	for _, id := range impasse.Fragments {
		fragments = append(fragments, r.Phrase(id)+" for "+r.partsText(r.chart.Cover(id)))
	}
	switch {
	case !impasse.Uncovered.IsEmpty():
		remarks = append(remarks, Sayf("No phrase covers %s", r.partsText(impasse.Uncovered)))
	case len(fragments) > 1:
		remarks = append(remarks, Sayf("Each part of the meaning can be said, but no phrase has them all. The largest are %s", prose.List(fragments, "and")))
	}
	if n := r.nearestMiss(impasse.Steps); n != 0 {
		remarks = append(remarks, fmt.Sprintf("The nearest miss is step %d: %s", n, r.Describe(n).Text))
	}
	return remarks
}

// mostMisses bounds the steps that are compared, as each unification is done again.
const mostMisses = 2000

// nearestMiss returns the first of some failed steps that has the least wrong with it, or 0.
func (r *Recording) nearestMiss(steps []int) (nearest int) {
	const refusedForm, refusedEdge, oneClash, refusedPhrase, otherCategory = 0, 1, 2, 4, 10
	distances := map[int]int{}
	steps = steps[:min(len(steps), mostMisses)]
	for _, n := range steps {
		s := r.chart.Step(n)
		switch paths := r.ClashPaths(n); {
		case r.chart.Event(s) != nil:
			distances[n] = refusedPhrase
		case r.chart.Generation.Forms[n] != nil:
			distances[n] = refusedForm
		case r.chart.Generation.Objections[n] != "":
			distances[n] = refusedEdge
		case slices.Contains(paths, ""):
			distances[n] = otherCategory
		default:
			distances[n] = oneClash + len(paths) - 1
		}
	}
	if len(steps) == 0 {
		return 0
	}
	return slices.MinFunc(steps, func(a, b int) int { return distances[a] - distances[b] })
}
