package trace

// A Figure is a picture of a step or a reading. It belongs to no formalism: each
// formalism makes figures, and whoever draws, exports or stores them needs to know
// only the types in this file, and *Dependencies.
type Figure interface{ figure() }

func (*MatrixFigure) figure()  {}
func (*TreeFigure) figure()    {}
func (*MarkFigure) figure()    {}
func (*ArcFigure) figure()     {}
func (*FormulaFigure) figure() {}
func (*PathFigure) figure()    {}
func (*TableFigure) figure()   {}
func (*Dependencies) figure()  {}

// FindFigure returns the first of some figures that has a type, or nil.
func FindFigure[F Figure](figures []Figure) (found F) {
	for _, f := range figures {
		if found, ok := f.(F); ok {
			return found
		}
	}
	return found
}

// A Tone says what a part of a figure means. The theme gives it a colour.
type Tone uint8

// The tones.
const (
	TonePlain  Tone = iota
	ToneGood        // it held, or was taken
	ToneBad         // it failed, or was refused
	ToneFirst       // the first of two things that meet
	ToneSecond      // and the other
	ToneFaint       // a heading or a remark
	ToneStrong      // what the eye should find first
)

// A Cell is a short text in a tone.
type Cell struct {
	Text string
	Tone Tone
}

// A MatrixFigure is a feature structure.
type MatrixFigure struct {
	// Title says what the structure is to its school, such as "f-structure".
	Title string
	Value *Value
	// Marked has the paths to the parts that matter here.
	Marked [][]string
}

// A TreeFigure is a tree or, if its root has an Inference, a proof with ruled lines.
type TreeFigure struct {
	Title string
	Root  *Tree
}

// A MarkFigure is the sentence, with some of its words marked.
type MarkFigure struct {
	Marks []Mark
}

// A Mark runs under some words.
type Mark struct {
	Label string
	Extent
	Tone Tone
}

// An ArcFigure is a row of words, with arcs from one to another.
type ArcFigure struct {
	Title string
	Words []ArcWord
	Arcs  []WordArc
}

// An ArcWord is a word, or anything else that an arc can join.
type ArcWord struct {
	Cell
	// Note stands with the word, such as its index.
	Note string
}

// A WordArc points from one word to another, by their places in the row.
type WordArc struct {
	From, To int
	Label    string
	Tone     Tone
}

// A FormulaFigure is a condition, part by part, with the truth value of each.
type FormulaFigure struct {
	Title   string
	Clauses []Clause
}

// A Clause is one line of a formula. Those that follow it at a greater depth are
// its parts.
type Clause struct {
	Depth int
	// Lead joins it to what stands before, such as "if", "and" or "then".
	Lead, Text string
	Truth      Truth
	// Values are those that it read, such as "2 < 1".
	Values string
	// Decides is true of the parts on which the whole formula turned.
	Decides bool
}

// Truth is what came of a clause.
type Truth uint8

// The truth values. A clause is Untested if the outcome was certain without it.
const (
	Untested Truth = iota
	Holds
	Fails
)

// A PathFigure is a search along a path, at one of its states.
type PathFigure struct {
	Title string
	// Legend explains the signs in the states' notes.
	Legend string
	Flags  []Flag
	States []PathState
	// Here is the place among the states at which the search stands.
	Here int
}

// A PathState is one place on a path.
type PathState struct {
	// Via labels the arc from the state before. It is empty for the first.
	Via  string
	Text string
	// Notes say what has happened there so far.
	Notes []Cell
}

// A Flag is something that a search knows.
type Flag struct {
	Name string
	// Changed is true if this very step gave Set its value.
	Set, Changed bool
}

// A TableFigure is rows of cells. Without headings, the first cell of each row
// names what the others say.
type TableFigure struct {
	Title    string
	Headings []string
	Rows     [][]Cell
}
