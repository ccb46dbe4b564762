package trace

import (
	"fmt"
	"strings"
)

// Releases had fields that belong to one formalism: Tree.Structure, Tree.Item,
// Tree.Combination, Description.Search and Reading.Dependencies. The engine still
// fills them, for JSON and for older programs. This file has their types, and turns
// them into figures, for recordings that have nothing else.

// A Combination says how a category of CCG came about.
type Combination struct {
	// Label is that of the combinator, such as ">B". It is empty for an entry.
	Label string
	// Meaning is empty if the lexicon gives none.
	Meaning string
}

// An Item says how a head took a phrase.
type Item struct {
	// Role is empty if the grammar gives none.
	Role string
	// Moved is "left" or "right", or empty for an item in its canonical place.
	Moved string
}

// A Search is the state of the inside-out search for an antecedent, after one
// of its moves.
type Search struct {
	// Functions lead from the sentence's f-structure down to the anaphor or,
	// while Descending, as far as the search has come.
	Functions []string
	// Predicates has that of each structure on the way, so one more.
	Predicates []string
	// Level is the structure that the search is at, from 0 for the sentence's.
	Level      int
	Descending bool
	// Case is the case of the algorithm: "IO1", "IO2" for a move down, "IO2a"
	// to "IO2e", "backtrack", or "end" where the levels run out.
	Case string
	// Situation is 1 before the path matches, 2 while it does and 3 after. It
	// is 0 on the way down.
	Situation       int
	Match, Resolved bool
	// Tries has the uncertainty points so far, and the antecedents tried there.
	Tries []Try
}

// A Try is an antecedent that was tried or, without one, an uncertainty point.
type Try struct {
	Level      int
	Antecedent string
	Refused    bool
}

// Path returns the path so far: from the top on the way down, and from the
// present level to the anaphor on the way back.
func (s *Search) Path() string {
	if s.Descending {
		return strings.Join(s.Functions, " ")
	}
	return strings.Join(s.Functions[s.Level:], " ")
}

// Upgrade gives each node the fields that have replaced its deprecated ones, where
// it lacks them. It returns the tree, which may be nil.
func (t *Tree) Upgrade() *Tree {
	if t == nil {
		return nil
	}
	if t.Structure != nil && t.Beside == nil {
		t.Beside = &MatrixFigure{Title: "f-structure", Value: t.Structure}
	}
	if t.Combination != nil && t.Inference == nil {
		t.Inference = &Inference{Rule: t.Combination.Label, Meaning: t.Combination.Meaning}
	}
	if t.Item != nil && t.Branch == nil {
		t.Branch = t.Item.branch()
	}
	for _, child := range t.Children {
		child.Upgrade()
	}
	return t
}

func (it *Item) branch() *Branch {
	b := &Branch{Displaced: it.Moved != ""}
	if it.Role != "" {
		b.Notes = append(b.Notes, it.Role)
	}
	if b.Displaced {
		b.Notes = append(b.Notes, "moved "+it.Moved)
	}
	return b
}

// Upgraded returns the reading with figures for its deprecated fields, if it has
// none. It upgrades the tree too.
func (r Reading) Upgraded() Reading {
	r.Tree.Upgrade()
	if r.Dependencies != nil && r.Figures == nil {
		r.Figures = []Figure{r.Dependencies}
	}
	return r
}

// Upgraded returns the description with a figure for its search, if it has none.
func (d Description) Upgraded() Description {
	if d.Search != nil && d.Figures == nil {
		d.Figures = []Figure{d.Search.path()}
	}
	return d
}

func (s *Search) path() *PathFigure {
	f := &PathFigure{
		Title: s.Case, Legend: "◆ uncertainty point", Here: s.Level,
		Flags: []Flag{{Name: "match?", Set: s.Match}, {Name: "resolved?", Set: s.Resolved}},
	}
	if s.Situation > 0 {
		f.Title += fmt.Sprintf(", situation %d", s.Situation)
	}
	for level, predicate := range s.Predicates {
		state := PathState{Text: predicate}
		// The arguments are left out, as the path shows those that matter.
		if name, _, hasArguments := strings.Cut(predicate, "<"); hasArguments {
			state.Text = name + "'"
		}
		if level > 0 {
			state.Via = s.Functions[level-1]
		}
		for _, try := range s.Tries {
			if try.Level == level {
				state.Notes = append(state.Notes, try.note())
			}
		}
		f.States = append(f.States, state)
	}
	return f
}

func (t Try) note() Cell {
	switch {
	case t.Antecedent == "":
		return Cell{"◆", ToneStrong}
	case t.Refused:
		return Cell{t.Antecedent + " ✗", ToneBad}
	}
	return Cell{t.Antecedent + " ✓", ToneGood}
}
