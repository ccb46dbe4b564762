package diagnose

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"edgewise/engine/internal/chart"
	"edgewise/engine/internal/grammar"
	"edgewise/engine/internal/pipeline"
	"edgewise/engine/internal/source"
	"edgewise/engine/internal/view"
	"edgewise/internal/prose"
	"edgewise/trace"
)

// A use is one node of a reading: the atoms of its rule's mother and daughters,
// by path, and the names of those.
type use struct {
	rule  trace.RuleID
	names []string
	atoms []map[string]string
	// written has the paths of each that the rule itself gives an atom.
	written []map[string]bool
}

// evidence sets the uses of each rule in bad readings against those in good ones.
type evidence struct {
	bad, good map[source.Pos][]use
	// values has all that each feature has been seen with.
	values map[string][]string
}

func newEvidence() evidence {
	return evidence{map[source.Pos][]use{}, map[source.Pos][]use{}, map[string][]string{}}
}

// deepestMend is the length of the longest path that a mend speaks of.
const deepestMend = 4

func lastFeature(path string) string { return path[strings.LastIndex(path, ".")+1:] }

func (e *evidence) flatten(v *trace.Value, path string, depth int, visit func(path string, atom *trace.Value)) {
	if v == nil || v.Kind != trace.Matrix || depth == deepestMend {
		return
	}
	for _, p := range v.Parts {
		if p.Value.Kind != trace.Atom {
			e.flatten(p.Value, path+p.Name+".", depth+1, visit)
		} else if visit(path+p.Name, p.Value); !slices.Contains(e.values[p.Name], p.Value.Text) {
			e.values[p.Name] = append(e.values[p.Name], p.Value.Text)
		}
	}
}

func (h *hunt) observe(t *trace.Tree, into map[source.Pos][]use) {
	for _, child := range t.Children {
		h.observe(child, into)
	}
	if t.Value == nil || len(t.Children) != h.g.Rules[t.Rule].Length {
		return
	}
	daughters := t.Children
	if rule := &h.g.Rules[t.Rule]; rule.IsFree() && (daughters[0].Branch != nil) != rule.Adjoins() {
		daughters = []*trace.Tree{daughters[1], daughters[0]} // in the order of the rule, not of the words
	}
	u := use{rule: t.Rule}
	for _, node := range append([]*trace.Tree{t}, daughters...) {
		atoms, written := map[string]string{}, map[string]bool{}
		note := func(path string, atom *trace.Value) { atoms[path], written[path] = atom.Text, atom.Writer == t.Edge }
		h.flatten(node.Value, "", 0, note)
		if node.Beside != nil {
			h.flatten(node.Beside.Value, h.g.BesideFeature+".", 0, note)
		}
		u.names, u.atoms, u.written = append(u.names, node.Label), append(u.atoms, atoms), append(u.written, written)
	}
	at := h.g.Rules[t.Rule].Pos
	into[at] = append(into[at], u)
}

// gather looks at some readings of the bad sentences, and of the good ones that
// have most to say about the suspects.
func (h *hunt) gather() {
	seen := map[bool]int{}
	for i, c := range h.cases {
		relevant := c.Excess
		for at := range h.suspects {
			relevant = relevant || c.OK && len(h.good[at]) < sampledCases && h.uses(&h.cases[i], at)
		}
		if !relevant || seen[c.Excess] == sampledCases || h.g.Plain {
			continue
		}
		r, err := parseAnew(h.ctx, h.g, h.options, c.Sentence)
		if err != nil {
			return
		}
		seen[c.Excess]++
		for n := range sampledReadings {
			if reading, ok := r.Reading(n); ok {
				h.observe(reading.Tree, map[bool]map[source.Pos][]use{true: h.bad, false: h.good}[c.Excess])
			}
		}
	}
}

// A trial is a mend that may be worth offering.
type trial struct {
	grammar.Mend
	advice string
	// support is the share of the good uses that bear it out, and hits counts the
	// bad uses that it would refuse.
	support float64
	hits    int
	// fixes and breaks are sentences. Those that it helps still have too many readings.
	fixes, breaks []string
	helps         int
}

func (t *trial) gain() float64 {
	return float64(len(t.fixes)) + float64(t.helps)/2 - float64(len(t.breaks))
}

// merit ranks the mends that have been tried. Among those that do as well, one
// that good sentences bear out is better than one that they say nothing about.
func (t *trial) merit() float64 {
	if t == nil {
		return math.Inf(-1)
	}
	return t.gain() + t.support/4
}

func (t *trial) effects() string {
	list := func(sentences []string) string {
		switch len(sentences) {
		case 0:
			return "nothing"
		case 1:
			return "'" + sentences[0] + "'"
		}
		return fmt.Sprintf("'%s' and %d more", sentences[0], len(sentences)-1)
	}
	text := "fixes " + list(t.fixes)
	if t.helps > 0 {
		text += ", takes readings from " + prose.Count(t.helps, "other sentence") + ","
	}
	return text + " and breaks " + list(t.breaks)
}

// support returns the share of the good uses of a rule for which two values are
// the same. It is negative if they differ in more than a few.
func (h *hunt) support(rule trace.RuleID, values func(use) (a, b string)) float64 {
	same, differing := 0, 0
	for _, u := range h.good[h.g.Rules[rule].Pos] {
		if u.rule != rule {
			continue
		}
		if a, b := values(u); a != "" && a == b {
			same++
		} else if a != "" && b != "" {
			differing++
		}
	}
	if differing > same/4 {
		return -1
	}
	return float64(same) / float64(same+4*differing+1)
}

// speak names a root of a rule, with its number if the name is there twice.
func (u use) speak(root int) string {
	switch name := u.names[root]; {
	case slices.Index(u.names, name) == root && !slices.Contains(u.names[root+1:], name):
		return name
	case root == 0:
		return "the mother " + name
	default:
		return fmt.Sprintf("%s (daughter %d)", name, root)
	}
}

// mendsOf yields the mends that would refuse one bad use.
func (h *hunt) mendsOf(u use, offer func(*trial)) {
	at := h.g.Rules[u.rule].Pos
	for i, atoms := range u.atoms {
		for _, path := range slices.Sorted(maps.Keys(atoms)) {
			place := h.g.PlaceIn(u.rule, i, path)
			for j := i + 1; j < len(u.atoms); j++ {
				for _, other := range slices.Sorted(maps.Keys(u.atoms[j])) {
					if lastFeature(other) != lastFeature(path) || u.atoms[j][other] == atoms[path] || u.written[i][path] && u.written[j][other] {
						continue
					}
					t := &trial{Mend: grammar.Mend{Rule: at, Place: place, Other: h.g.PlaceIn(u.rule, j, other)}, advice: fmt.Sprintf("make %s and %s share %s", u.speak(i), u.speak(j), path)}
					t.support = h.support(u.rule, func(good use) (string, string) { return good.atoms[i][path], good.atoms[j][other] })
					if i == 0 { // agreement between daughters is the plainer way to say it
						t.support *= 0.99
					}
					if other != path {
						t.advice, t.support = fmt.Sprintf("make the %s of %s the %s of %s", path, u.speak(i), other, u.speak(j)), t.support*0.9
					}
					offer(t)
				}
			}
			for _, value := range h.values[lastFeature(path)] {
				if value != atoms[path] && !u.written[i][path] && !strings.Contains(value, "|") {
					t := &trial{Mend: grammar.Mend{Rule: at, Place: place, Atom: value}, advice: fmt.Sprintf("give %s %s", u.speak(i), valued(path, value))}
					t.support = 0.8 * h.support(u.rule, func(good use) (string, string) { return good.atoms[i][path], value })
					offer(t)
				}
			}
		}
	}
}

func valued(path, value string) string {
	if value == trace.True || value == trace.False {
		return value + path
	}
	return path + "=" + value
}

// candidates lists the mends to try, the most promising first.
func (h *hunt) candidates() (list []*trial) {
	known := map[grammar.Mend]*trial{}
	for _, at := range slices.Sorted(maps.Keys(h.suspects)) {
		for _, u := range h.bad[at] {
			h.mendsOf(u, func(t *trial) {
				if known[t.Mend] == nil && t.support >= 0 {
					known[t.Mend], list = t, append(list, t)
				}
				cmp.Or(known[t.Mend], t).hits++
			})
		}
		if s := h.suspects[at]; s.good == 0 || h.g.Plain {
			list = append(list, &trial{Mend: grammar.Mend{Rule: at, Remove: true}, advice: "take the rule out", support: -0.5, hits: s.bad})
		}
	}
	promise := func(t *trial) float64 {
		s := h.suspects[t.Rule]
		return float64(min(t.hits, s.bad))/h.excesses() + t.support + s.suspicion
	}
	slices.SortStableFunc(list, func(a, b *trial) int { return cmp.Compare(promise(b), promise(a)) })
	return list
}

// hasMany reports whether there are too many readings to look at each in every trial.
func hasMany(c trace.Count) bool { return c.Infinite() || c.N.BitLen() > 6 }

// try runs the suite with a mend, and reports whether it does more good than harm.
// A mend only takes readings away, so the items that do not use the rule stand.
func (h *hunt) try(t *trial) bool {
	g, err := h.g.Mended(t.Mend)
	if err != nil {
		return false
	}
	h.steps += 100 * len(g.Rules)
	parser := chart.NewParser(g, h.options)
	for _, bad := range []bool{true, false} {
		for i, c := range h.cases {
			if c.Excess != bad || !bad && !c.OK || !h.uses(&h.cases[i], t.Rule) {
				continue
			}
			r, err := pipeline.Parse(h.ctx, parser, c.Sentence)
			if err != nil {
				return false
			}
			s := r.Summary()
			if h.steps += s.Steps + 10*s.Edges; h.steps > 2*trialSteps {
				return false
			}
			t.note(&h.cases[i], r)
			if !bad && t.gain() < 0 {
				return false
			}
		}
		if len(t.fixes)+t.helps == 0 {
			return false
		}
	}
	return true
}

// note counts what the mend has done to an item.
func (t *trial) note(c *Case, r *view.Recording) {
	switch s := r.Summary(); {
	case s.Stopped == "" && s.Count.String() == c.Count.String():
	case s.Stopped == "" && c.Accepts(s.Count) && (hasMany(s.Count) || len(c.Unmet(r)) == 0):
		if c.Excess {
			t.fixes = append(t.fixes, c.Sentence)
		}
	case !c.Excess:
		t.breaks = append(t.breaks, c.Sentence)
	case c.Exceeds(s.Count):
		t.helps++
	}
}
