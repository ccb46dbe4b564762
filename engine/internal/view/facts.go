package view

import (
	"slices"
	"strings"
	"unicode"

	"edgewise/engine/internal/grammar"
	"edgewise/internal/prose"
	"edgewise/trace"
)

// factsOf lists all that could tell an edge from its rivals, the plainest first.
func (r *Recording) factsOf(id trace.EdgeID) (facts []Fact) {
	e := &r.chart.Edges[id]
	rule := r.g.Items[e.Item].Rule
	if name := r.g.Rules[rule].Name; name != "" {
		facts = append(facts, Fact{About: "rule", Text: name})
	}
	if count := e.Violations(); count > 0 {
		facts = append(facts, Fact{About: "violations", Text: prose.Count(count, "violation")})
	}
	for teller := range grammar.Each[FactTeller](r.g) {
		facts = append(facts, teller.EdgeFacts(r, id)...)
	}
	if r.g.Unordered && e.Complete() {
		facts = append(facts, Fact{About: "head", Text: "head " + r.Words(r.chart.Place(id).Word.Span())})
	}
	// Two signs of a typed grammar differ in hundreds of values, so their daughters say more.
	if !r.g.Plain && !r.g.IsReady() {
		shared := r.stock.facts.of(r.contentOf(id), func(content) []Fact { return r.featureFacts(id) })
		facts = append(slices.Grow(facts, len(shared)+2), shared...)
	}
	return append(facts,
		Fact{About: "line", Text: r.ruleLine(rule), lastResort: true},
		Fact{About: "daughters", Text: r.madeFrom(id), lastResort: true})
}

// madeFrom names the edges of an edge's first derivation: "from e4 + e7".
func (r *Recording) madeFrom(id trace.EdgeID) string {
	d := r.chart.FirstDerivation(id)
	var parts []string
	if d.Left != 0 {
		parts = append(parts, d.Left.String())
	}
	if right := d.Right.Edge(); right != 0 {
		parts = append(parts, right.String())
	}
	if parts == nil {
		return r.ruleLine(r.g.Items[d.Item].Rule)
	}
	return "from " + strings.Join(parts, " + ")
}

// featureFacts has the values of an edge's category, and of what it wants next.
func (r *Recording) featureFacts(id trace.EdgeID) (facts []Fact) {
	e, h := &r.chart.Edges[id], r.chart.Workbench()
	mother := r.chart.LoadEdge(id)
	viewer := h.Viewer()
	if finder := grammar.Find[MeaningFinder](r.g); finder != nil {
		if meaning := finder.FindMeaning(h, mother); !h.Cells().IsOpen(meaning) {
			facts = append(facts, Fact{About: "meaning", Text: brief(viewer.Value(meaning))})
		}
	}
	facts = append(facts, r.valueFacts(viewer.Value(mother), "")...)
	if !e.Complete() {
		facts = append(facts, r.valueFacts(viewer.Value(mother+r.g.Items[e.Item].Wanted()), "wants ")...)
	}
	return facts
}

// mostFactValues bounds the values of one structure that are looked at.
const mostFactValues = 1500

// valueFacts goes through a structure from the top. Paths that have one short name, as
// those into the members of a list do, make one fact.
func (r *Recording) valueFacts(root *trace.Value, lead string) (facts []Fact) {
	type visit struct {
		value *trace.Value
		path  []string
	}
	usual := 2 * len(root.Parts)
	names, texts := make([]string, 0, usual), make(map[string]string, usual)
	queue, seen := append(make([]visit, 0, usual), visit{value: root}), map[*trace.Value]bool{}
	for i := 0; i < len(queue) && i < mostFactValues; i++ {
		v, path := queue[i].value, queue[i].path
		if name, text := r.shortPath(path), outline(v); name != "" && text != "" {
			if earlier := texts[name]; earlier == "" {
				names, texts[name] = append(names, name), text
			} else if earlier != text {
				texts[name] = earlier + "," + text
			}
		}
		if len(v.Parts) > 0 && !seen[v] && v.Kind != trace.Applied {
			seen[v] = true
			for _, p := range v.Parts {
				queue = append(queue, visit{p.Value, append(slices.Clip(path), p.Name)})
			}
		}
	}
	facts = make([]Fact, len(names))
	for i, name := range names {
		about := lead + name
		isRowOfNumbers := strings.Contains(texts[name], ",") && strings.Trim(texts[name], "0123456789,") == ""
		facts[i] = Fact{About: about, Lacking: about + "=?", lastResort: isRowOfNumbers}
		if text := texts[name]; text == trace.True || text == trace.False {
			facts[i].Text = lead + text + name
		} else {
			facts[i].Text = about + "=" + prose.Shorten(text, longestValue)
		}
	}
	return facts
}

// mostAlternatives keeps a long disjunction out of a label.
const mostAlternatives = 3

// outline says what a value is, without its parts. It is empty for an open one.
func outline(v *trace.Value) string {
	switch v.Kind {
	case trace.Variable:
		return ""
	case trace.Atom:
		if strings.Count(v.Text, "|") >= mostAlternatives {
			return strings.Join(strings.Split(v.Text, "|")[:mostAlternatives-1], "|") + "|…"
		}
		return v.Text
	case trace.Matrix, trace.Logic:
		return v.Text
	case trace.Applied:
		return brief(v)
	}
	return "<" + prose.Count(len(v.Parts), "member") + ">"
}

// shortPath names a path by its first and last features. It is empty for one that is the
// engine's own encoding.
func (r *Recording) shortPath(path []string) string {
	isPlace := func(name string) bool { return name == trace.Rest || strings.TrimLeftFunc(name, unicode.IsDigit) == "" }
	if len(path) > 1 && slices.Contains(r.g.Encoded, path[0]) && isPlace(path[1]) {
		return "" // a list that the formalism keeps, and speaks of in facts of its own
	}
	var room [4]string
	features := slices.DeleteFunc(append(room[:0], path...), isPlace)
	if len(features) == 0 || slices.Contains(r.g.Encoded, features[len(features)-1]) {
		return ""
	}
	features = slices.DeleteFunc(features, func(name string) bool { return slices.Contains(r.g.Encoded, name) || name == r.g.BesideFeature })
	switch {
	case len(features) > 0 && isPlace(path[len(path)-1]):
		return features[len(features)-1] + " member"
	case len(features) > 2:
		return features[0] + "…" + features[len(features)-1]
	}
	return strings.Join(features, ".")
}
