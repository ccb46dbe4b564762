package trace

import (
	"slices"
	"sort"
	"strings"

	"edgewise/internal/basis"
)

// A replay is a Recording as a file of version 2 has it. Steps and edges are read at
// once. All else is a record, which is read when someone looks, and which has a view
// either as it was shown or as what the deriver needs to compute it.
type replay struct {
	*archive
	// body is the file that it was read from, but for the annotations.
	body       string
	summary    Summary
	vocabulary Vocabulary
	switches   []Switch
	edges      []replayedEdge
	steps      []replayedStep
	counts     []countChange
	readings   []record
	ruleTexts  map[RuleID]Rule
	// grammar is nil if nothing is derived. The tokens are by the step that took each.
	grammar *basis.Grammar
	tokens  map[int]basis.Token

	// derivations has the steps that made those of each edge.
	derivations [][]int32
	deriver     *deriver
}

type replayedEdge struct {
	Edge
	label string
	// bringer is as basis.Source's.
	bringer string
}

// A replayedStep has a told, an opened, a list of texts and a shown. Record 0 stands for
// a description or a tree that is all derived, and for no unification or clash.
type replayedStep struct {
	Step
	description, unification, clashPaths, tree record
}

// A countChange gives the readings from a step on.
type countChange struct {
	step  int
	known bool
	count Count
}

// A told is the description of a step, unless it has a saying.
type told struct {
	saying *basis.Saying
	Description
}

// An opened is a unification. If it has a meeting, its values are derived, and so are
// its words unless they are there.
type opened struct {
	meeting  *basis.Meeting
	hasWords bool
	Unification
}

// A shown is a tree, of which the values may be derived, or a reading with such a tree.
type shown struct {
	isOutline bool
	// start is the rule of a reading's start category.
	start RuleID
	Reading
}

// code is the whole of a file but for its archive.
func (r *replay) code(c *coder) {
	c.shared(func() { c.summary(&r.summary) })
	c.shared(func() { c.vocabulary(&r.vocabulary) })
	list(c, &r.switches, (*coder).grammarSwitch)
	numbered(c, &r.ruleTexts, (*coder).rule)
	list(c, &r.edges, func(c *coder, e *replayedEdge) {
		c.edge(&e.Edge)
		c.text(&e.label)
		c.text(&e.bringer)
	})
	c.last = len(r.edges)
	list(c, &r.steps, func(c *coder, s *replayedStep) {
		c.step(&s.Step)
		c.record(&s.description)
		c.record(&s.unification)
		c.record(&s.clashPaths)
		c.record(&s.tree)
	})
	list(c, &r.counts, func(c *coder, change *countChange) {
		c.natural(&change.step)
		c.flag(&change.known)
		c.count(&change.count)
	})
	list(c, &r.readings, (*coder).record)
	optional(c, &r.grammar, (*coder).grammar)
	numbered(c, &r.tokens, (*coder).token)
}

func (c *coder) told(t *told) {
	optional(c, &t.saying, (*coder).saying)
	if t.saying == nil {
		c.description(&t.Description)
	}
}

func (c *coder) opened(o *opened) {
	optional(c, &o.meeting, (*coder).meeting)
	if o.meeting == nil {
		c.graph(&o.Wanted)
		c.graph(&o.Offered)
		c.graph(&o.Result)
	}
	c.flag(&o.hasWords)
	if o.hasWords {
		c.text(&o.WantedBy)
		c.text(&o.OfferedBy)
		list(c, &o.Moves, (*coder).move)
	}
	c.need(o.meeting != nil || o.Wanted != nil && o.Offered != nil && o.Result != nil, "a unification")
}

func (c *coder) shownTree(s *shown) {
	c.flag(&s.isOutline)
	if s.isOutline {
		c.outline(&s.Tree)
		natural(c, &s.start)
	} else {
		c.tree(&s.Tree)
	}
}

func (c *coder) shownReading(s *shown) {
	c.shownTree(s)
	c.readingWithoutTree(&s.Reading)
	c.need(s.Tree.Edge != 0, "a reading without an edge")
}

// openBody reads the archive, and then the replay.
func openBody(body string) (*replay, error) {
	r := &replay{archive: &archive{lines: map[string]int{}}, body: body}
	c := &coder{archive: r.archive, reading: true, in: body, room: len(body)}
	c.contents(&c.texts)
	c.contents(&c.records)
	c.own = record(len(c.records))
	r.code(c)
	if c.err == nil {
		c.need(r.index(), "an edge")
	}
	r.summary.Steps, r.summary.Edges, r.summary.Listed = len(r.steps), len(r.edges), len(r.readings)
	c.need(r.summary.Listed > 0 || r.summary.Count.Zero(), "the count")
	return r, c.err
}

// index finds the derivations. It reports whether each edge is added once, in its turn,
// and no step uses one before that.
func (r *replay) index() bool {
	r.derivations, r.deriver = make([][]int32, len(r.edges)), newDeriver(r)
	var added EdgeID
	for i := range r.steps {
		s := &r.steps[i]
		if max(s.Left, s.Right) > added {
			return false
		}
		if s.Kind == Add {
			added++
			if s.Edge != added || r.edges[added-1].Added != i+1 || r.edges[added-1].Popped > len(r.steps) {
				return false
			}
		}
		if s.Edge > added || s.Edge == 0 && (s.Kind == Pack || s.Kind == Pop) {
			return false
		}
		if s.Kind == Add || s.Kind == Pack {
			r.derivations[s.Edge-1] = append(r.derivations[s.Edge-1], int32(i+1))
		}
	}
	return int(added) == len(r.edges)
}

func (r *replay) Summary() *Summary      { return &r.summary }
func (r *replay) Step(n int) Step        { return r.steps[n-1].Step }
func (r *replay) Edge(id EdgeID) Edge    { return r.edges[id-1].Edge }
func (r *replay) Label(id EdgeID) string { return r.edges[id-1].label }
func (r *replay) Rule(id RuleID) Rule    { return r.ruleTexts[id] }
func (r *replay) Switches() []Switch     { return r.switches }
func (r *replay) Vocabulary() Vocabulary { return r.vocabulary }

func (r *replay) Derivations(id EdgeID) (all []Derivation) {
	for _, n := range r.derivations[id-1] {
		s := &r.steps[n-1]
		all = append(all, Derivation{int(n), s.Rule, s.Left, s.Right})
	}
	return all
}

// damaged stands for a record that makes no sense. The checksum has held, so no
// accident has done that.
const damaged = "damaged"

func (r *replay) Describe(n int) Description {
	s := &r.steps[n-1]
	t, ok := get(r.archive, s.description, (*coder).told)
	if s.description == 0 {
		t.Description, ok = r.retell(n)
	}
	switch {
	case !ok:
		return Description{Brief: damaged, Text: "What the file has of this step is damaged."}
	case t.saying != nil:
		return r.fill(t.saying, s.Step)
	}
	return t.Description
}

func (r *replay) fill(saying *basis.Saying, s Step) Description {
	brief, text := saying.Fill(s.Left.String(), s.Right.String())
	return Description{Brief: brief, Text: text, Source: r.Rule(s.Rule).Source}
}

func (r *replay) retell(n int) (Description, bool) {
	o, _ := get(r.archive, r.steps[n-1].unification, (*coder).opened)
	if o.meeting == nil {
		return Description{}, false
	}
	return r.deriver.describe(r.Step(n), *o.meeting)
}

func (r *replay) Unification(n int) *Unification {
	if r.steps[n-1].unification == 0 {
		return nil
	}
	o, ok := get(r.archive, r.steps[n-1].unification, (*coder).opened)
	switch {
	case !ok:
		return nil
	case o.meeting == nil:
		return &o.Unification
	}
	u := r.deriver.unification(r.Step(n), *o.meeting)
	if u != nil && o.hasWords {
		u.WantedBy, u.OfferedBy, u.Moves = o.WantedBy, o.OfferedBy, o.Moves
	}
	return u
}

func (r *replay) ClashPaths(n int) []string {
	if r.steps[n-1].clashPaths == 0 {
		return nil
	}
	paths, _ := get(r.archive, r.steps[n-1].clashPaths, (*coder).textList)
	return paths
}

func (r *replay) Tree(id EdgeID, derivation int) *Tree {
	n := int(r.derivations[id-1][derivation])
	s, ok := get(r.archive, r.steps[n-1].tree, (*coder).shownTree)
	switch {
	case r.steps[n-1].tree == 0:
		s.Tree, ok = r.deriver.tree(n)
	case ok && s.isOutline:
		ok = r.deriver.dress(s.Tree, 0)
	}
	if !ok {
		e := r.Edge(id)
		return &Tree{Label: damaged, Value: &Value{Kind: Matrix, Text: damaged}, Extent: e.Extent, Edge: id}
	}
	return s.Tree
}

func (r *replay) Reading(i int) (Reading, bool) {
	if i < 0 || i >= len(r.readings) {
		return Reading{}, false
	}
	s, ok := get(r.archive, r.readings[i], (*coder).shownReading)
	if !ok || s.Step > len(r.steps) || s.isOutline && !r.deriver.dress(s.Tree, s.start) {
		return Reading{}, false
	}
	return s.Reading, true
}

func (r *replay) CountAt(n int) (Count, bool) {
	before := sort.Search(len(r.counts), func(i int) bool { return r.counts[i].step > n })
	switch {
	case n == len(r.steps):
		return r.summary.Count, true
	case before == 0:
		return NoReadings(), true
	}
	return r.counts[before-1].count, r.counts[before-1].known
}

func (r *replay) Has(id EdgeID, path []string, atom string) bool {
	if r.grammar != nil {
		return hasAtom(r.deriver.categories(id), path, atom)
	}
	return hasAtom(categoriesOf(r.Tree(id, 0)), path, atom)
}

// categoriesOf returns the values of a tree's root, and that of the daughter it wants next.
func categoriesOf(t *Tree) []*Value {
	values := []*Value{t.Value, t.Structure}
	if t.Beside != nil {
		values = append(values, t.Beside.Value)
	}
	if i := slices.IndexFunc(t.Children, func(c *Tree) bool { return c.Wanted }); i >= 0 {
		values = append(values, t.Children[i].Value)
	}
	return values
}

// hasAtom reports whether some values have an atom at a path that ends in path.
func hasAtom(pending []*Value, path []string, atom string) bool {
	for seen := map[*Value]bool{nil: true}; len(pending) > 0; pending = pending[1:] {
		if v := pending[0]; !seen[v] {
			if found := v.At(path); found != nil && found.Kind != Variable && strings.Trim(found.Text, `'"`) == atom {
				return true
			}
			seen[v] = true
			for _, p := range v.Parts {
				pending = append(pending, p.Value)
			}
		}
	}
	return false
}
