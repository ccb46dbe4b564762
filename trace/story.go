package trace

import (
	"slices"
	"sort"
)

// A Story is the rows of the coarsest scale, in the order of time. Each begins where
// the one before it ends, and together they have every step.
type Story []Row

// StoryOf tells how a reading was built: a row for each of its phrases, and one for
// the step that completes it.
func StoryOf(r Recording, reading Reading) Story {
	rows := []Row{{Kind: ReadingRow, Step: reading.Step, Node: reading.Tree.Upgrade()}}
	var walk func(t *Tree)
	walk = func(t *Tree) {
		if t.Edge != 0 && t.Value != nil {
			rows = append(rows, Row{Kind: PhraseRow, Step: stepOf(r, t), Node: t})
		}
		for _, child := range t.Children {
			walk(child)
		}
	}
	walk(reading.Tree)
	return tell(r, rows)
}

// stepOf finds the step that built a node: of its edge's derivations, the first of
// those that are most like it.
func stepOf(r Recording, t *Tree) int {
	isDaughter := func(id EdgeID) bool {
		return id != 0 && slices.ContainsFunc(t.Children, func(c *Tree) bool { return c.Edge == id })
	}
	step, best := r.Edge(t.Edge).Added, 0
	for _, d := range r.Derivations(t.Edge) {
		likeness := 0
		for _, alike := range []bool{d.Rule == t.Rule, isDaughter(d.Left), isDaughter(d.Right)} {
			if alike {
				likeness++
			}
		}
		if likeness > best {
			step, best = d.Step, likeness
		}
	}
	return step
}

// StoryOfFailure tells why there is no reading: the largest fragments, and the step
// that decided. If that is given as 0, the failure that came furthest stands for it.
func StoryOfFailure(r Recording, cause int) Story {
	if cause < 1 || cause > r.Summary().Steps {
		cause = furthestFailure(r)
	}
	rows := []Row{{Kind: CauseRow, Step: cause}}
	for _, id := range fragments(r) {
		rows = append(rows, Row{Kind: FragmentRow, Step: r.Edge(id).Added, Node: r.Tree(id, 0).Upgrade()})
	}
	return tell(r, rows)
}

// tell puts rows in order, and gives each its stretch. Of those with the same step,
// the first stays.
func tell(r Recording, rows []Row) Story {
	steps := r.Summary().Steps
	rows = slices.DeleteFunc(rows, func(row Row) bool { return row.Step < 1 || row.Step > steps })
	slices.SortStableFunc(rows, func(a, b Row) int { return a.Step - b.Step })
	rows = slices.CompactFunc(rows, func(a, b Row) bool { return a.Step == b.Step })
	next := 1
	for i := range rows {
		rows[i].First = next
		rows[i].Last = AttemptAt(r, rows[i].Step).Last
		if i+1 < len(rows) {
			rows[i].Last = min(rows[i].Last, rows[i+1].Step-1)
		}
		next = rows[i].Last + 1
	}
	// The few steps that empty the agenda are not worth a row.
	const fewestLeft = 4
	if len(rows) > 0 && steps-next+1 < fewestLeft {
		rows[len(rows)-1].Last = steps
	} else if next <= steps {
		rows = append(rows, Row{Kind: RestRow, First: next, Last: steps, Step: steps})
	}
	return rows
}

// At returns the row that has step n.
func (s Story) At(n int) Row {
	return s[sort.Search(len(s)-1, func(i int) bool { return s[i].Last >= n })]
}

// Outcome returns the step that completes the reading or, without one, that decided.
// If there is neither, it returns the last step.
func (s Story) Outcome() int {
	step := 0
	for _, row := range s {
		step = row.Step
		if row.Kind == ReadingRow || row.Kind == CauseRow {
			break
		}
	}
	return step
}

// furthestFailure returns the first word that has no entry or else, of the failures
// over the most words, the first that came furthest in its attempt. It may return 0.
func furthestFailure(r Recording) int {
	// A constraint is tested only on what has unified.
	stages := map[Kind]int{Propose: 1, Result: 2, Unify: 3, LP: 4, Check: 4, Coindex: 4, IO: 4}
	found, widest, latest := 0, -1, 0
	for n := 1; n <= r.Summary().Steps; n++ {
		step := r.Step(n)
		width := step.Span.End - step.Span.Start
		if !step.Failed {
			continue
		}
		if step.Kind == Scan && step.Rule == 0 {
			return n
		}
		if (width > widest || width == widest && stages[step.Kind] > latest) && AttemptAt(r, n).Step == n {
			found, widest, latest = n, width, stages[step.Kind]
		}
	}
	return found
}

// fragments covers as much of the sentence as it can with as few complete edges as it
// can. Of the edges over the same words it takes the last, which has the others in it.
func fragments(r Recording) []EdgeID {
	sentence := r.Summary().Sentence
	// A leap ends at a position. One without an edge passes over a word.
	type leap struct {
		from, cost int
		edge       EdgeID
	}
	last := sentence.Whole().End
	leaps := make([][]leap, last+1)
	for id := EdgeID(r.Summary().Edges); id > 0; id-- {
		if e := r.Edge(id); e.Complete && len(e.Holes) == 0 && e.Span.Start < e.Span.End {
			leaps[e.Span.End] = append(leaps[e.Span.End], leap{e.Span.Start, 1, id})
		}
	}
	for _, word := range sentence.Parts {
		leaps[word.Span.End] = append(leaps[word.Span.End], leap{from: word.Span.Start, cost: last + 1})
	}
	// best has the last leap of the cheapest way to each position, with that way's cost.
	best := map[int]leap{0: {}}
	for position := 1; position <= last; position++ {
		for _, l := range leaps[position] {
			before, reached := best[l.from]
			known, isKnown := best[position]
			l.cost += before.cost
			if reached && l.from < position && (!isKnown || l.cost < known.cost) {
				best[position] = l
			}
		}
	}
	var edges []EdgeID
	for position := last; position > 0; position = best[position].from {
		if id := best[position].edge; id != 0 {
			edges = append(edges, id)
		}
	}
	return edges
}
