package ccg

import (
	_ "embed"
	"strconv"

	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/logic"
	"edgewise/trace"
)

// Combinators is the grammar text that every categorial grammar ends with.
//
//go:embed combinators.ewg
var Combinators string

// The names of the parts of a sign.
const (
	signName      = "sign"
	catName       = "CAT"
	semName       = "SEM"
	historyName   = "*history*"
	resultName    = "RESULT"
	argumentName  = "ARGUMENT"
	pasName       = "PAS"
	hypoName      = "HYPO"
	scrambledName = "SCRAMBLED"
	// neutralName is true of a slash that was written as |.
	neutralName = "NEUTRAL"
	// modeName has the restrictions on a slash.
	modeName = "MODE"
	// In a lexicon with flags, an argument is kept as written, beside the looser
	// ARGUMENT that any category with at least those flags unifies with.
	writtenName = "WRITTEN"
	absent      = "absent"
	// wantsWordName is true of a slash before a category with a $.
	wantsWordName = "*wants word*"
	// joinsName has, in the sign of a generalised connective, what kind of thing it joins.
	joinsName = "*joins*"
)

// The slashes. The neutral one is a type above the others.
const (
	forward  = "/"
	backward = `\`
	neutral  = "|"
)

// A Grammar is the categorial part of a compiled grammar.
type Grammar struct {
	symbols *fs.Symbols
	syntax  *Syntax
	// inventory is taken when generation first needs it.
	inventory func() *Inventory
	// Cat is the feature of a sign that has its category, and PAS the feature of
	// a primitive category that has its meaning.
	Cat, PAS fs.Feature
	// A condition is 0 if it is switched off.
	NormalForm, Restrictions, Attachment, Licensing trace.RuleID
	// generalises is false if composition hands on just one argument.
	generalises bool
	// Primitives names the primitive categories.
	Primitives []string

	result, argument, written, history, mode, neutral, hypo, wantsWord, joins fs.Feature
	// shown has the features that the label of a primitive shows, and flags
	// those that any shows if they are true.
	shown     map[fs.Atom][]fs.Feature
	flags     []fs.Feature
	options   []fs.Feature
	licences  []*Category
	histories []fs.Atom
	byAtom    map[fs.Atom]history
}

// NewGrammar numbers the names of a grammar that has been lowered.
func NewGrammar(syntax *Syntax, s *fs.Symbols) *Grammar {
	g := &Grammar{
		symbols: s, syntax: syntax, Cat: s.Feature(catName), history: s.Feature(historyName), PAS: s.Feature(pasName),
		result: s.Feature(resultName), argument: s.Feature(argumentName), written: s.Feature(writtenName),
		mode: s.Feature(modeName), neutral: s.Feature(neutralName), hypo: s.Feature(hypoName),
		wantsWord: s.Feature(wantsWordName), joins: s.Feature(joinsName),
		shown: map[fs.Atom][]fs.Feature{}, licences: syntax.Licences, byAtom: make(map[fs.Atom]history, histories),
	}
	for _, p := range syntax.Primitives {
		g.Primitives = append(g.Primitives, p.Text)
		s.Symbol(p.Text) // numbered here, so that messages list them as they are declared
		for _, f := range p.Members {
			g.shown[s.Symbol(p.Text)] = append(g.shown[s.Symbol(p.Text)], s.Feature(f.Text))
		}
	}
	for _, flag := range syntax.devices.allFlags() {
		g.flags = append(g.flags, s.Feature(flag))
	}
	for _, option := range syntax.Options {
		g.options = append(g.options, s.Feature(option.Text))
	}
	s.Symbol(logic.Individuals)
	for h := range histories {
		g.histories = append(g.histories, s.Number(strconv.Itoa(int(h))))
		g.byAtom[g.histories[h]] = h
	}
	return g
}

// deepest bounds the slashes of a category that are followed. Only one with a
// cycle has more.
const deepest = 60

// Arguments lists the arguments of a sign from the outermost in, and gives the
// primitive category that is left when it has them all.
func (g *Grammar) Arguments(h *fs.Heap, sign fs.Ref) (arguments []fs.Ref, result fs.Ref) {
	return g.spine(h, h.Get(sign, g.Cat))
}

func (g *Grammar) spine(h *fs.Heap, category fs.Ref) (arguments []fs.Ref, result fs.Ref) {
	for result = category; h.Get(result, g.result) != fs.None && len(arguments) < deepest; result = h.Get(result, g.result) {
		arguments = append(arguments, h.Get(result, g.argument))
	}
	return arguments, result
}

// Target returns the primitive category that a category ends up as.
func (g *Grammar) Target(h *fs.Heap, category fs.Ref) fs.Ref {
	_, result := g.spine(h, category)
	return result
}
