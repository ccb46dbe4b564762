package view

import (
	"fmt"
	"slices"
	"strings"

	"edgewise/engine/internal/chart"
	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/grammar"
	"edgewise/internal/prose"
	"edgewise/trace"
)

// This is what there is to say of a chart in which every value has a type, and rules
// add the affixes.

func (r *Recording) describeTypedUnification(s *chart.Step, u *trace.Unification) trace.Description {
	narrowed := 0
	for _, m := range u.Moves {
		if m.Kind == trace.FromOffered || m.Kind == trace.Narrow {
			narrowed++
		}
	}
	text := fmt.Sprintf("%s has what %s wants", u.OfferedBy, u.WantedBy)
	if len(u.Moves) > 0 && len(u.Moves[0].Path) == 0 && u.Moves[0].Wanted != u.Moves[0].Offered {
		text = fmt.Sprintf("%s asks for the type %s. %s is of the type %s, which fits that", u.WantedBy, u.Moves[0].Wanted, u.OfferedBy, u.Moves[0].Offered)
	}
	if narrowed > 0 {
		text += ", and makes " + prose.Count(narrowed, "value") + " more specific"
	}
	d := trace.Description{Brief: r.itemLabel(s.Item), Text: text + "."}
	if clashes := u.Clashes(); len(clashes) > 0 {
		d.Notes = []string{"In full they fail, but in a part that the chart leaves out. " + clashes[0].Text}
	}
	return d
}

// withBriefPath cuts the first clash's path to its end, as typed paths are too long for a list.
func withBriefPath(clashes []trace.Move) []trace.Move {
	const kept = 2
	clashes = slices.Clone(clashes)
	switch path := clashes[0].Path; {
	case len(path) == 0:
		clashes[0].Path = []string{"type"}
	case len(path) > kept:
		clashes[0].Path = []string{"…" + pathText(path[len(path)-kept:])}
	}
	return clashes
}

// filtered says which of the chart's two filters keeps a rule from an edge.
func (r *Recording) filtered(rule trace.RuleID, e *chart.Edge) string {
	if !r.chart.CanFeed(e.Item, r.g.Rules[rule].First) {
		return "is not tried: it takes nothing that " + r.g.RuleOf(e.Item).Name + " makes"
	}
	return "waits until its second daughter is found " + r.Position(int(e.End))
}

// A Refusal is a rule or a start category that came near to taking an edge.
type Refusal struct {
	Rule trace.RuleID
	Edge trace.EdgeID
	// Step is 0 if a filter kept the two apart.
	Step int
	// Text sums it up. Clash is the first reason, and Notes say more of that.
	Text  string
	Clash trace.Move
	Notes []string
	// Distance counts the clashes.
	Distance int
}

// typedObstacles says what stands in the way of a reading, where that is plain.
func (r *Recording) typedObstacles() (remarks []string) {
	for _, word := range r.StuckWords() {
		remarks = append(remarks, word.Text+" "+word.Clash.Text)
	}
	if u := r.chart.Unpacked; u != nil && u.Refused > 0 {
		where := "makes a value part of itself"
		if len(u.Refusal.Path) > 0 {
			where = "fails at " + pathText(r.g.Symbols.PathNames(u.Refusal.Path))
		}
		return append(remarks, fmt.Sprintf("The packed chart has a result, but with all its features %s, %s, %s.",
			r.TheRule(u.Refusal.Rule), r.where(u.Refusal.Span), where))
	}
	if root, ok := r.RefusedResult(); ok {
		remarks = append(remarks, root.Text+" "+root.Clash.Text)
	}
	return remarks
}

// mostRefusals bounds those among which the nearest is looked for.
const mostRefusals = 50

// RefusedResult returns, of the edges over the whole sentence that are of no start
// category, the one that comes nearest.
func (r *Recording) RefusedResult() (nearest Refusal, ok bool) {
	if r.g.Symbols.Hierarchy() == nil || r.chart.Generation != nil {
		return nearest, false
	}
	var refusals []Refusal
	for id := trace.EdgeID(len(r.chart.Edges) - 1); id > 0 && len(refusals) < mostRefusals; id-- {
		e := &r.chart.Edges[id]
		if n := int(e.Popped) + 1; e.Popped != 0 && n <= r.chart.Steps() && e.Span() == r.Sentence().Whole() {
			if s := r.chart.Step(n); s.Kind == trace.Result && s.Failed() && r.chart.Event(s) == nil {
				refusals = append(refusals, Refusal{Rule: r.g.Items[s.Item].Rule, Edge: id, Step: n})
			}
		}
	}
	if nearest, ok = r.nearestRefusal(refusals); ok {
		nearest.Text = Sayf("%s spans the sentence, but fails the root condition", r.Phrase(nearest.Edge))
	}
	return nearest, ok
}

// StuckWords has a refusal for each word whose stem is known, but whose affixes
// cannot all be added.
func (r *Recording) StuckWords() (stuck []Refusal) {
	c := r.chart
	if c.Input.Stages == nil || c.Stop != nil || c.Generation != nil {
		return nil
	}
	finished := make([]bool, c.Input.End())
	unfinished := make([][]trace.EdgeID, c.Input.End())
	for id := trace.EdgeID(1); int(id) < len(c.Edges); id++ {
		switch e := &c.Edges[id]; {
		case !e.Complete():
		case !c.IsFinished(e):
			unfinished[e.End-1] = append(unfinished[e.End-1], id)
		default:
			for word := e.Start; word < e.End; word++ {
				finished[word] = true
			}
		}
	}
	for word, edges := range unfinished {
		if finished[word] {
			continue
		}
		if refusal, ok := r.nearestRefusal(r.nextAffixes(edges)); ok {
			stuck = append(stuck, r.tellStuck(refusal))
		}
	}
	return stuck
}

// nextAffixes pairs those of some edges that have the most affixes with the rules that
// would add the next.
func (r *Recording) nextAffixes(edges []trace.EdgeID) (refusals []Refusal) {
	most := 0
	for _, id := range edges {
		_, affixes := r.affixesOf(id)
		if len(affixes) > most {
			most, refusals = len(affixes), nil
		}
		for _, way := range r.chart.Input.Stages[r.chart.Edges[id].Stage].Ways {
			if len(affixes) == most && !r.g.Rules[way.Rule].Off && len(refusals) < mostRefusals {
				refusals = append(refusals, Refusal{Rule: way.Rule, Edge: id})
			}
		}
	}
	return refusals
}

// affixesOf names a word's entry, and the rules that have added its affixes.
func (r *Recording) affixesOf(id trace.EdgeID) (entry string, affixes []string) {
	for ; id != 0; id = r.chart.FirstDerivation(id).Right.Edge() {
		rule := r.g.RuleOf(r.chart.Edges[id].Item)
		if rule.Level == grammar.Affixing {
			affixes = slices.Insert(affixes, 0, rule.Name)
		}
		entry = rule.Name
	}
	return entry, affixes
}

func (r *Recording) tellStuck(refusal Refusal) Refusal {
	e := &r.chart.Edges[refusal.Edge]
	entry, affixes := r.affixesOf(refusal.Edge)
	text := fmt.Sprintf("The affixes of %s come off down to the entry %s", r.Words(e.Span()), entry)
	if len(affixes) > 0 {
		text += fmt.Sprintf(", and go back on as far as %s (%s)", r.Covered(refusal.Edge), strings.Join(affixes, ", "))
	}
	next := r.chart.Input.Stages[r.chart.Input.Stages[e.Stage].After(refusal.Rule)]
	refusal.Text = fmt.Sprintf("%s, but %s refuses to make %s of that.", text, r.g.Rules[refusal.Rule].Name, Quote(next.Text))
	for n := int(e.Popped) + 1; n <= r.chart.Steps() && r.chart.Step(n).Kind != trace.Pop; n++ {
		if s := r.chart.Step(n); s.Kind == trace.Unify && s.Item == r.g.Rules[refusal.Rule].First {
			refusal.Step = n
		}
	}
	return refusal
}

// distance counts the clashes of two values. Where their very types clash, it goes on to
// the features that both have.
func distance(h *fs.Heap, a, b fs.Ref) (clashes int) {
	h.Force(a, b, func(fs.Event) bool {
		clashes++
		return true
	})
	if h.Resolve(a) != h.Resolve(b) {
		for _, arc := range h.Arcs(a) {
			if other := h.Get(b, arc.Feature); other != fs.None {
				clashes += distance(h, arc.Value, other)
			}
		}
	}
	return clashes
}

// nearestRefusal returns the one with the fewest clashes, and gives it its reason.
func (r *Recording) nearestRefusal(refusals []Refusal) (nearest Refusal, ok bool) {
	for _, refusal := range refusals {
		h := r.chart.Workbench()
		refusal.Distance = distance(h, h.Load(r.g.Rules[refusal.Rule].Term)+1, r.chart.LoadEdge(refusal.Edge))
		if !ok || refusal.Distance < nearest.Distance {
			nearest, ok = refusal, true
		}
	}
	if !ok {
		return nearest, false
	}
	w := walk{Replay: r.newReplay(), wanted: input{rule: nearest.Rule, root: 1}, offered: input{edge: nearest.Edge}}
	clashes := w.unify().Clashes()
	if len(clashes) == 0 {
		return nearest, false
	}
	nearest.Clash, nearest.Notes = clashes[0], w.notes
	return nearest, true
}
