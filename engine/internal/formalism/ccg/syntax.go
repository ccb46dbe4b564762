package ccg

import (
	"edgewise/engine/internal/grammar"
	"edgewise/engine/internal/notation"
	"edgewise/trace"
)

// A Syntax is what a grammar says in the terms of Combinatory Categorial Grammar.
// NLTK's lexicons are a part of this.
type Syntax struct {
	// Primitives have as their members the features that their labels show.
	Primitives  []notation.Group
	Families    []Family
	Entries     []Entry
	Combinators []Combinator
	// Hypocategories has chains, each from the lowest up.
	Hypocategories [][]notation.Name
	// Options are truth features that a goal leaves false unless it names them.
	Options []notation.Name
	Starts  []*Category
	// Licences, which lowering finds, are the categories that a raised one may want.
	Licences []*Category
	devices  devices
}

// InUse reports whether the grammar is categorial.
func (s *Syntax) InUse() bool { return len(s.Primitives) > 0 }

// A Family is a named category.
type Family struct {
	notation.Name
	Parameters []string
	Category   *Category
}

// Usage is what an entry or a combinator says for generation.
type Usage struct {
	Gloss     string
	ParseOnly bool
}

// An Entry gives a sign to a word, a morpheme, or several.
type Entry struct {
	notation.Name
	Sign
	Usage
}

// A Combinator is a rule over one sign or two.
type Combinator struct {
	notation.Name
	// Label stands under it in a derivation, such as ">B".
	Label     string
	Daughters []Sign
	Mother    Sign
	Usage
}

// An origin is what a rule keeps of the entry or combinator that it stands for.
type origin struct {
	Usage
	keyword string
}

func (o origin) Keyword() string { return o.keyword }

func usageOf(g *grammar.Grammar, rule trace.RuleID) Usage {
	o, _ := g.Syntax(rule).Extension.(origin) // a start rule has none
	return o.Usage
}
