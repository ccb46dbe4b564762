package trace

// Version 1 of the file format is JSON Lines, and has every view as it was shown. Each
// line refers only to earlier ones, so a file that is cut off is good as far as it goes.

type header struct {
	Summary     Summary     `json:"summary"`
	Annotations Annotations `json:"annotations"`
	Vocabulary  Vocabulary  `json:"vocabulary"`
	Switches    []Switch    `json:"switches"`
}

// A line has one of these. Texts, places, graphs, moves and nodes are each numbered
// from 1 as they come, and 0 stands for none.
type line struct {
	Text *string `json:"text,omitempty"`
	// Place is a file's name, a line and a column.
	Place *[3]int `json:"place,omitempty"`
	// Graph has the values of one structure or tree, each as its kind, text, origin
	// and writer, and then the name and the index of each part.
	Graph [][]int `json:"graph,omitempty"`
	// Move is a kind, a path, whether it is about a category, both values, both
	// origins and a text.
	Move    *[8]int        `json:"move,omitempty"`
	Node    *storedNode    `json:"node,omitempty"`
	Rule    *storedRule    `json:"rule,omitempty"`
	Edge    *storedEdge    `json:"edge,omitempty"`
	Step    *storedStep    `json:"step,omitempty"`
	Reading *storedReading `json:"reading,omitempty"`
	End     bool           `json:"end,omitempty"`
}

type storedRule struct {
	ID RuleID
	Rule
}

type storedEdge struct {
	Edge
	Label string
}

// A storedNode is that of a tree, without its values.
type storedNode struct {
	Label string
	Extent
	Edge        EdgeID       `json:",omitempty"`
	Rule        RuleID       `json:",omitempty"`
	Wanted      bool         `json:",omitempty"`
	Item        *Item        `json:",omitempty"`
	Combination *Combination `json:",omitempty"`
	// Plain is true if its value is just its label.
	Plain    bool  `json:",omitempty"`
	Children []int `json:",omitempty"`
}

type storedTree struct {
	Node  int `json:"node"`
	Graph int `json:"graph,omitempty"`
	// Values has, for each node in preorder, the indexes of its value and its
	// second structure, or -1. It is empty if there is no graph.
	Values []int `json:"values,omitempty"`
}

type storedStep struct {
	Kind   string `json:"kind"`
	Failed bool   `json:"failed,omitempty"`
	// Of has the rule, the edge, the left and right edges, and the span.
	Of [6]int `json:"of"`
	// Says has the brief, the text, the source, and then the notes.
	Says []int `json:"says"`
	// Unifies has the graphs that were wanted, offered and made, the names of the two
	// sides, and then the moves.
	Unifies []int   `json:"unifies,omitempty"`
	Search  *Search `json:"search,omitempty"`
	// Tree is that of the derivation that an add or a pack made.
	Tree *storedTree `json:"tree,omitempty"`
	// Count is the readings from here on, or "?" if they were not counted.
	Count string `json:"count,omitempty"`
}

type storedReading struct {
	Meaning      string
	Bindings     []Binding
	Violations   []Violation
	Dependencies *Dependencies
	Goal         string
	Form         *Form
	Step         int
	Tree         storedTree
	// Probability is in decimal digits.
	Probability string `json:",omitempty"`
}

// pathSeparator joins the names of a move's path. No name has it.
const pathSeparator = "\n"
