package valency

import (
	"slices"
	"sync"

	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/notation"
	"edgewise/engine/internal/source"
	"edgewise/trace"
)

// MaxPositions bounds the words and clitics of a sentence, each of which needs an atom.
const MaxPositions = 4000

// The names that the general grammar gives a meaning.
const (
	lemma      = notation.LemmaFeature
	connective = "conn" // a function, and the feature that it gives its head
	none       = "none"
	joined     = "joined" // true of a coordination
	counts     = "cat"    // the category as frames see it
	refers     = "refers" // names a pronoun's theory
	conjunct   = "conj"
	position   = "AT"
)

// A kind says how a trace or a pronoun finds its antecedent.
type kind string

const (
	gap          kind = "gap"          // by a constituent higher up that binds it
	controlled   kind = "control"      // by the frame of the verb above
	free         kind = "free"         // not at all
	dropped      kind = "dropped"      // as a pronoun
	intermediate kind = "intermediate" // within its pattern, to hand it on to a gap
	copied       kind = "copy"         // as the head of a later conjunct

	// A pronoun is fresh until it is a dependent, and then local as long as a
	// controlled trace or a gap is its co-argument. After that it is distant.
	fresh   kind = "pronoun"
	local   kind = "local-pronoun"
	distant kind = "distant-pronoun"

	// checked is the state of a head whose meanings have been selected.
	checked kind = "checked"
)

var traceKinds = []kind{gap, controlled, free, dropped, intermediate, copied}

// A Grammar is the valency part of a compiled grammar.
type Grammar struct {
	// Frames, Traces and Ranking are 0 if they are switched off.
	Frames, Traces, Ranking, Restrictions trace.RuleID

	symbols *fs.Symbols
	syntax  *Syntax
	*Patterns
	meanings map[lexeme][]*meaning
	// governed has the functions that some frame has.
	governed map[string]bool
	agreeing []fs.Feature
	theories map[string]*theory
	// referents has the categories of the words that can be antecedents. If it is empty,
	// any argument can.
	referents []string
	// sentence is the category of one, and typeFeature has its type. Either may be empty.
	sentence, typeFeature string
	// dictionary is made when a goal is first read or written.
	dictionary dictionary
	listed     sync.Once
	network
	ranking
	features
}

// features are those that the general grammar reads and writes.
type features struct {
	lex, conn, cat, refers, at fs.Feature
	// These are of an item: which trace it is, what it is to its head, how far it has
	// come, and its theory if it is a pronoun.
	slot, function, state, theory fs.Feature
	// These are of an item too: the position of the last conjunct if it is a whole
	// coordination, the lemma by which it is ranked if that is not its own, and the
	// classes that a trace's frame expects.
	last, sense, expects fs.Feature
	// These are the lists of a phrase.
	heads, arguments, pending, mentioned fs.Feature
}

// NewGrammar numbers the names of a grammar that has been lowered.
func NewGrammar(p *Patterns, syntax *Syntax, s *fs.Symbols, problems *source.Problems) *Grammar {
	g := &Grammar{symbols: s, syntax: syntax, Patterns: p, meanings: map[lexeme][]*meaning{}, governed: map[string]bool{}, network: newNetwork(syntax, problems)}
	g.features = features{
		lex: s.Feature(lemma), conn: s.Feature(connective), cat: s.Feature(counts), refers: s.Feature(refers), at: s.Feature(position),
		slot: s.Feature("TRACE"), function: s.Feature("IS"), state: s.Feature("STATE"), theory: s.Feature("*theory*"),
		heads: s.Feature("HEADS"), arguments: s.Feature("ARGUMENTS"), pending: s.Feature("PENDING"), mentioned: s.Feature("*mentioned*"),
		last: s.Feature("*last*"), sense: s.Feature("*sense*"), expects: s.Feature("*expects*"),
	}
	g.theories = newTheories(syntax, problems)
	g.ranking = newRanking(syntax, problems)
	g.referents = texts(syntax.Referents)
	g.sentence, g.typeFeature = syntax.Sentence.Text, syntax.SentenceType.Text
	for _, name := range syntax.Coreference {
		g.agreeing = append(g.agreeing, s.Feature(name.Text))
	}
	for _, k := range append(traceKinds, fresh, local, distant, checked) {
		s.Symbol(string(k))
	}
	for _, shape := range p.shapes {
		for _, column := range shape.columns {
			for _, function := range column.Functions {
				s.Symbol(function.Text)
			}
			if i := slices.IndexFunc(column.Restrictions, p.frontsConnective); i >= 0 {
				s.Symbol(column.Restrictions[i].Arguments[0].Text)
			}
		}
	}
	for i := range syntax.Meanings {
		g.addMeaning(&syntax.Meanings[i], p, problems)
	}
	// What may stand in place of an argument is one too, even if no frame has it.
	for _, pattern := range p.patterns {
		for _, c := range pattern.Constituents {
			isArgument := !c.isFiller() && slices.ContainsFunc(c.Functions, func(f notation.Name) bool { return g.governed[f.Text] })
			for _, f := range c.Functions {
				g.governed[f.Text] = g.governed[f.Text] || isArgument
			}
		}
	}
	return g
}
