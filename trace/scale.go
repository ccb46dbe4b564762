package trace

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"edgewise/internal/prose"
)

// A Scale says how closely time is looked at. Each scale cuts the steps of a
// recording into rows, and a row opens into those of the next finer scale.
type Scale uint8

// The scales, from the coarsest.
const (
	StoryScale   Scale = iota // a row is a phrase of one reading, as it is built
	AttemptScale              // a row is one try of a rule, with its outcome
	StepScale                 // a row is a step
)

// ScaleNames lists the names of the scales, in their order.
func ScaleNames() []string { return []string{"story", "attempts", "steps"} }

// String gives the scale's name.
func (s Scale) String() string { return ScaleNames()[s] }

// ParseScale reads the name of a scale.
func ParseScale(name string) (Scale, error) {
	i := slices.Index(ScaleNames(), name)
	if i < 0 {
		return 0, fmt.Errorf("there is no scale %s: choose %s", name, prose.List(ScaleNames(), "or"))
	}
	return Scale(i), nil
}

// RowKind says what a Row stands for.
type RowKind uint8

// The kinds of row. All but the first two are of a story.
const (
	StepRow     RowKind = iota
	AttemptRow          // one try of a rule
	PhraseRow           // a phrase of the reading is built
	ReadingRow          // the reading is complete
	FragmentRow         // one of the largest phrases is built, and no reading comes of it
	CauseRow            // the failure that decided
	RestRow             // all that the parser does after the rest of the story
)

// A Row is a stretch of steps, with the one that stands for it.
type Row struct {
	Kind              RowKind
	First, Last, Step int
	// Node, unless nil, is the phrase that the step builds.
	Node *Tree
}

// AttemptAt returns the attempt that step n is part of. It looks only at the steps
// around that one, so it costs the same anywhere in a recording of any length.
//
// The step that stands for an attempt is the one that ends it with an edge or a
// verdict, or else its last failure: the one thing that stopped it.
func AttemptAt(r Recording, n int) Row {
	row := Row{Kind: AttemptRow, First: n, Last: n}
	for row.First > 1 && !beginsAttempt(r, row.First) {
		row.First--
	}
	for row.Last < r.Summary().Steps && !beginsAttempt(r, row.Last+1) {
		row.Last++
	}
	row.Step = row.Last
	if endsAttempt(r.Step(row.Last).Kind) {
		return row
	}
	for n := row.Last; n >= row.First; n-- {
		if r.Step(n).Failed {
			row.Step = n
			break
		}
	}
	return row
}

func endsAttempt(k Kind) bool { return k == Add || k == Pack || k == Result }

// beginsAttempt takes a step after the first. To pop an edge is to try nothing, so
// pops go with the attempt that follows them.
func beginsAttempt(r Recording, n int) bool {
	before := r.Step(n - 1).Kind
	if before == Pop {
		return false
	}
	switch r.Step(n).Kind {
	case Pop, Propose, Scan, Anchor, Spell:
		return true
	}
	return endsAttempt(before)
}

// A RowText is a row in words. Any of its parts may be empty.
type RowText struct {
	// Label names what was built or tried, and Words are those that it is about.
	Label, Words string
	// Outcome says how it was built, or what stopped it.
	Outcome string
}

// String puts the parts on one line.
func (t RowText) String() string {
	text := t.Label
	if t.Words != "" {
		text += " '" + t.Words + "'"
	}
	if text != "" && t.Outcome != "" {
		text += ": "
	}
	return strings.TrimSpace(text + t.Outcome)
}

// Text puts a row of a recording into words.
func (row Row) Text(r Recording) RowText {
	step := r.Step(row.Step)
	switch {
	case row.Kind == RestRow:
		return RowText{Outcome: prose.Count(row.Last-row.First+1, "more step")}
	case row.Kind == ReadingRow && r.Summary().Generated:
		return RowText{Label: "form", Outcome: r.Describe(row.Step).Brief}
	case row.Kind == ReadingRow:
		return RowText{Label: "reading", Outcome: row.Node.Label}
	case row.Node != nil:
		return RowText{Label: row.Node.Label, Words: WordsOf(r, row.Node), Outcome: howBuilt(r, row.Node, step)}
	case row.Kind == StepRow:
		return RowText{Label: step.Kind.String(), Outcome: r.Describe(row.Step).Brief}
	case step.Kind == Add || step.Kind == Pack:
		return edgeText(r, step)
	case step.Kind == Scan && step.Failed:
		return RowText{Outcome: r.Describe(row.Step).Brief}
	case step.Failed && (step.Left != 0 || step.Right != 0):
		return failureText(r, row.Step)
	}
	return RowText{Label: step.Kind.String(), Outcome: r.Describe(row.Step).Brief}
}

func edgeWords(r Recording, id EdgeID) string {
	if id == 0 || r.Summary().Generated {
		return ""
	}
	e := r.Edge(id)
	return r.Summary().Sentence.Covered(e.Span, e.Holes)
}

func edgeText(r Recording, step Step) RowText {
	text := RowText{Label: r.Label(step.Edge)}
	if !strings.Contains(text.Label, " '") { // else it quotes its words itself
		text.Words = edgeWords(r, step.Edge)
	}
	if step.Kind == Pack {
		text.Outcome = "packed"
	}
	return text
}

// failureText names the rule that was tried, which the step may not: that of a
// constraint is the constraint.
func failureText(r Recording, n int) RowText {
	step := r.Step(n)
	tried := step.Rule
	for at := n; at > 0; at-- {
		before := r.Step(at)
		if before.Left != step.Left || before.Right != step.Right {
			break
		}
		if before.Kind == Propose {
			tried = before.Rule
			break
		}
	}
	var rule Rule
	if tried != 0 {
		rule = r.Rule(tried)
	}
	words := slices.DeleteFunc([]string{edgeWords(r, step.Left), edgeWords(r, step.Right)}, func(s string) bool { return s == "" })
	return RowText{Label: cmp.Or(rule.Name, rule.Category), Words: strings.Join(words, " + "), Outcome: r.Describe(n).Brief}
}

// WordsOf gives the words of a phrase of a recording. Those of generation are in no sentence.
func WordsOf(r Recording, t *Tree) string {
	if !r.Summary().Generated {
		return r.Summary().Sentence.Covered(t.Span, t.Holes)
	}
	if t.Value == nil {
		return t.Label
	}
	var words []string
	for _, child := range t.Children {
		words = append(words, WordsOf(r, child))
	}
	return strings.Join(words, " ")
}

func howBuilt(r Recording, t *Tree, step Step) string {
	var notes []string
	if t.Inference != nil {
		notes = append(notes, t.Inference.Rule)
	} else if t.Rule != 0 && r.Rule(t.Rule).Name != t.Label && !strings.EqualFold(r.Rule(t.Rule).Name, WordsOf(r, t)) {
		notes = append(notes, r.Rule(t.Rule).Name)
	}
	if step.Kind == Pack {
		notes = append(notes, "packed")
	}
	return strings.Join(slices.DeleteFunc(notes, func(s string) bool { return s == "" }), ", ")
}
