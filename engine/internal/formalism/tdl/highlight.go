package tdl

import "edgewise/trace"

// identifier is what the specification allows in a name.
const identifier = `[^\s!"#$%&'(),./:;<=>\[\]^|]+`

// highlighting tells features from types by the custom that they are in capitals.
var highlighting = &trace.Highlighting{
	Blocks: []trace.HighlightBlock{
		{Open: `"""`, Close: `"""`, Kind: trace.CommentText},
		{Open: "#|", Close: "|#", Kind: trace.CommentText},
	},
	Rules: []trace.HighlightRule{
		{Pattern: `\s+`},
		{Pattern: `;.*`, Kind: trace.CommentText},
		{Pattern: `"(\\.|[^"\\])*"|\^(\\.|[^$\\])*\$`, Kind: trace.WordText},
		{Pattern: `#` + identifier, Kind: trace.VariableText},
		{Pattern: `:[=+<]|:[a-z]+|%\(?[a-z-]+`, Kind: trace.KeywordText},
		{Pattern: `\((\\.|[^)\\])*\)`, Kind: trace.WordText},
		{Pattern: `[-+*_\d]*\p{Lu}[-+*_\d\p{Lu}]*([\s.]|$)`, Kind: trace.FeatureText},
		{Pattern: identifier, Kind: trace.NameText},
	},
}

// Highlighting implements view.Highlighter.
func (*Grammar) Highlighting() *trace.Highlighting { return highlighting }
