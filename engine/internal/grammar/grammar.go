// Package grammar compiles the notation into what the chart parser runs on:
// rules as frozen feature structures, dotted items, and the tables that say
// which rules are worth trying. A compiled grammar never changes, so any
// number of parses may share it.
//
// It knows no formalism. Each joins in through the interfaces in formalism.go.
package grammar

import (
	"maps"
	"slices"
	"sync"

	"golang.org/x/text/language"

	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/morph"
	"edgewise/engine/internal/notation"
	"edgewise/engine/internal/relation"
	"edgewise/engine/internal/source"
	"edgewise/trace"
)

// A Grammar is a compiled grammar.
type Grammar struct {
	*Text
	Name     string
	Sources  *source.Set
	Symbols  *fs.Symbols
	Language language.Tag
	// Plain is true if categories are only names. Its rules have no terms.
	Plain         bool
	Probabilistic bool
	// HasTwins is true if some rule has Twins.
	HasTwins bool

	// Rules is indexed by trace.RuleID, and Items by ItemID. Neither uses 0.
	Rules []Rule
	Items []Item
	// Start is a rule whose one daughter is the start category. Any further
	// start categories have the rules after it, which are the last.
	Start trace.RuleID
	// StartIsImplied is true if the first rule's mother stands in as the start.
	StartIsImplied bool

	// In a Ready, FirstEntry is the number after those of the rules. Large is true if
	// those are so many that to try each on every edge would bury the steps that matter.
	FirstEntry int
	Large      bool

	// Switches lists what has a name, and what has been switched by its line.
	Switches []Switch
	// FreeRules are those whose daughters may stand anywhere.
	FreeRules []trace.RuleID
	// Namer is nil unless a formalism names the categories.
	Namer Namer
	Traits
	// Tolerance is nil unless something is relaxed.
	Tolerance *Tolerance
	// Morphology is nil unless the grammar's terminals are morphemes.
	Morphology *morph.Morphology
	// WordNumbers has the atom for each word's number, if some rule needs them.
	WordNumbers []fs.Atom

	parts       []Part
	constraints []Constraint
	// rules has the syntax of each rule, by its number.
	rules []*notation.Rule
	// chosen has what the user has switched.
	chosen     Switches
	categories map[fs.Atom]bool // of a grammar that is not plain
	// prepared guards the term of each entry that is built when it is needed.
	prepared []sync.Once
	Quick    fs.QuickCheck
	// offers and wants are by rule. They are nil where no category has a digest.
	offers, wants []Digest
	Lexicon
	neighbours
	Tables
}

// A Symbol is what a rule wants next: a class of categories if it is positive,
// and a word if it is negative.
//
// Categories whose names could unify are in one class. In most grammars each
// name is a class of its own.
type Symbol int32

// IsWord reports whether the symbol is a terminal.
func (s Symbol) IsWord() bool { return s < 0 }

// A Rule is a phrase-structure rule or a lexical entry.
type Rule struct {
	Pos       source.Pos
	Name      string
	Placement notation.Placement
	Mother    Symbol
	// First is the item with the dot before all daughters. The others follow it.
	First       ItemID
	Length      int
	Probability float64
	Cost        Cost

	// Term has the mother as root 0, and the daughters as roots 1 and up.
	Term fs.Term
	// Origins says where each cell of the term was written.
	Origins []source.Pos
	// Fresh are the @x variables, which each use of the rule fills in anew.
	Fresh []fs.Ref
	// Word is the variable that gets the number of the rule's last word or, with
	// CountsFirstWord, its first. It may be None.
	Word            fs.Ref
	CountsFirstWord bool
	// Checked is true if a chart.PhraseChecker must pass each phrase that it makes.
	Checked bool
	// Hidden is true for a rule that trees leave out.
	Hidden bool
	// Spanning is true for a rule that may only make a phrase of the whole sentence.
	Spanning bool
	// Off is true for a rule that is switched off, and has kept its number.
	Off   bool
	Level Level
	// Roles, unless nil, name the mother and the daughters until they are found. That is
	// for a rule so general that its categories have no names.
	Roles []string
	// Label, unless empty, stands beside what it makes.
	Label string
	// Goals must hold once the daughters are found. Their arguments are the
	// roots of the term after the daughters.
	Goals []relation.Goal
	// Shared lists, for each dot, the values of the term through which the daughters
	// before it can affect the rest. An incomplete edge stores only these.
	Shared [][]fs.Ref

	// Twins is not 0 if another rule may come out the same as this one once
	// their variables are filled in. Such rules have the same number here.
	// Two derivations that differ only in that way are one reading.
	Twins trace.RuleID
}

// Last returns the item with the dot after all daughters.
func (r *Rule) Last() ItemID { return r.First + ItemID(r.Length) }

// SharedAt is Shared for one dot. A rule that is never incomplete may have none.
func (r *Rule) SharedAt(dot int32) []fs.Ref {
	if r.Shared == nil {
		return nil
	}
	return r.Shared[dot]
}

// SolvedRoots lists the roots that goals can change, for the rule at base: the
// mother and the goals' arguments.
func (r *Rule) SolvedRoots(base fs.Ref) []fs.Ref {
	roots := []fs.Ref{base}
	for _, goal := range r.Goals {
		for _, argument := range goal.Arguments {
			roots = append(roots, base+argument)
		}
	}
	return roots
}

// ItemID numbers the items. The item after a move of the dot has the next number.
type ItemID int32

// An Item is a rule with a dot among its daughters. The parser's speed hangs on its being small.
type Item struct {
	Rule trace.RuleID
	Dot  int32
	// Next is 0 if the dot is at the end.
	Next Symbol
	// Mother is that of the rule.
	Mother Symbol
}

// Wanted returns the root of the daughter after the dot.
func (it *Item) Wanted() fs.Ref { return fs.Ref(it.Dot + 1) }

// A Digest is enough of a category to rule out most matches without unifying.
type Digest struct {
	fs.Signature
	// Name is NoAtom if the category's name is open.
	Name fs.Atom
	// general is true if the name is a type with subtypes.
	general bool
}

// Digest sums up the category at r.
func (g *Grammar) Digest(t fs.Term, r fs.Ref) Digest {
	if g.Symbols.Hierarchy() != nil { // each parser has an fs.TypeCheck
		return Digest{}
	}
	name := t.CategoryAt(r)
	return Digest{Signature: g.Quick.Sign(t, r), Name: name, general: g.Symbols.IsSort(name)}
}

var noDigest Digest

// Offers sums up the mother of a rule.
func (g *Grammar) Offers(id trace.RuleID) *Digest {
	if g.offers == nil {
		return &noDigest
	}
	return &g.offers[id]
}

// Wants sums up the first daughter of a rule.
func (g *Grammar) Wants(id trace.RuleID) *Digest {
	if g.wants == nil {
		return &noDigest
	}
	return &g.wants[id]
}

// Apart reports whether two categories of one class differ even in name.
// Trying to match them would teach nobody anything.
func (g *Grammar) Apart(a, b *Digest) bool {
	return a.Name != b.Name && g.cannotMeet(a, b)
}

func (g *Grammar) cannotMeet(a, b *Digest) bool {
	return a.Name != fs.NoAtom && b.Name != fs.NoAtom && (!a.general && !b.general || g.Symbols.Meet(a.Name, b.Name) == fs.NoAtom)
}

// Starts yields the rule of each start category.
func (g *Grammar) Starts(yield func(trace.RuleID) bool) {
	for id := g.Start; int(id) < len(g.Rules) && yield(id); {
		id++
	}
}

// Syntax returns a rule as it was read.
func (g *Grammar) Syntax(id trace.RuleID) *notation.Rule { return g.rules[id] }

// RuleOf returns the rule of an item.
func (g *Grammar) RuleOf(item ItemID) *Rule { return &g.Rules[g.Items[item].Rule] }

// Daughters returns the items before each daughter of a rule.
func (g *Grammar) Daughters(r *Rule) []Item { return g.Items[r.First:r.Last()] }

// ClassName returns the category name of a class of a plain grammar.
func (g *Grammar) ClassName(class Symbol) string { return g.Symbols.Text(g.classNames[class]) }

// Categories lists the names of the categories that rules make or want.
func (g *Grammar) Categories() []string {
	if g.Namer != nil {
		return g.Namer.BasicNames()
	}
	atoms := slices.AppendSeq(slices.Clone(g.classNames), maps.Keys(g.categories))
	slices.Sort(atoms)
	var names []string
	for _, a := range slices.Compact(atoms) {
		if name := g.Symbols.Text(a); name != "" {
			names = append(names, name)
		}
	}
	return names
}
