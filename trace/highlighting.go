package trace

// A Highlighting says how to colour a file in a notation of its own. It is data, so
// that a recording can hold it.
type Highlighting struct {
	// Blocks may run over several lines. They go before the rules.
	Blocks []HighlightBlock
	// Rules are tried in order at each place of a line. What none matches is plain.
	Rules []HighlightRule
}

// A HighlightBlock is the text from one mark to another.
type HighlightBlock struct {
	Open, Close string
	Kind        TextKind
}

// A HighlightRule has a pattern in the syntax of package regexp.
type HighlightRule struct {
	Pattern string
	Kind    TextKind
}

// A TextKind says what a piece of a grammar's text is.
type TextKind string

// The kinds of text.
const (
	CommentText  TextKind = "comment"
	KeywordText  TextKind = "keyword"
	WordText     TextKind = "word"
	VariableText TextKind = "variable"
	FeatureText  TextKind = "feature"
	NameText     TextKind = "name"
)
