// Package ccg implements Combinatory Categorial Grammar on the common chart.
//
// A category is a feature structure, so a combinator is an ordinary rule that
// unifies. Every edge is a sign with its category under CAT. A functor is a
// matrix that is named by its slash, with a RESULT and an ARGUMENT. What
// unification cannot say, such as the normal form, is a goal of each
// combinator, which reads and writes a hidden history on the signs.
package ccg

import (
	_ "embed"
	"slices"
	"strconv"
	"strings"

	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/notation"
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
	// Cat is the feature of a sign that has its category, and PAS the feature of
	// a primitive category that has its meaning.
	Cat, PAS fs.Feature
	// A condition is 0 if it is switched off.
	NormalForm, Restrictions, Attachment, Licensing trace.RuleID
	// Primitives names the primitive categories.
	Primitives []string

	result, argument, written, history, mode, neutral, hypo fs.Feature
	// shown has the features that the label of a primitive shows, and flags
	// those that any shows if they are true.
	shown     map[fs.Atom][]fs.Feature
	flags     []fs.Feature
	options   []fs.Feature
	licences  []*notation.Category
	histories []fs.Atom
	byAtom    map[fs.Atom]history
}

// NewGrammar numbers the names of a grammar that has been lowered.
func NewGrammar(syntax *notation.CCG, s *fs.Symbols) *Grammar {
	g := &Grammar{
		symbols: s, Cat: s.Feature(catName), history: s.Feature(historyName), PAS: s.Feature(pasName),
		result: s.Feature(resultName), argument: s.Feature(argumentName), written: s.Feature(writtenName),
		mode: s.Feature(modeName), neutral: s.Feature(neutralName), hypo: s.Feature(hypoName),
		shown: map[fs.Atom][]fs.Feature{}, licences: syntax.Licences, byAtom: make(map[fs.Atom]history, histories),
	}
	for _, p := range syntax.Primitives {
		g.Primitives = append(g.Primitives, p.Text)
		s.Symbol(p.Text) // numbered here, so that messages list them as they are declared
		for _, f := range p.Members {
			g.shown[s.Symbol(p.Text)] = append(g.shown[s.Symbol(p.Text)], s.Feature(f.Text))
		}
	}
	for _, flag := range survey(syntax).allFlags() {
		g.flags = append(g.flags, s.Feature(flag))
	}
	for _, option := range syntax.Options {
		g.options = append(g.options, s.Feature(option.Text))
	}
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

// A Labeller names categories. It gives the same open category the same letter.
type Labeller struct {
	*Grammar
	Heap *fs.Heap
	// Bare leaves the features out.
	Bare bool
	open []fs.Ref
}

// Sign names the category of a sign, such as "(S\NP)/NP".
func (l *Labeller) Sign(r fs.Ref) string {
	room := 4 * deepest
	return l.category(l.Heap.Get(r, l.Cat), false, &room)
}

func (l *Labeller) category(r fs.Ref, inner bool, room *int) string {
	h := l.Heap
	name := h.Cells().CategoryAt(r)
	if *room--; *room < 0 {
		return "…"
	}
	if h.Get(r, l.result) != fs.None {
		argument := h.Get(r, l.written)
		if h.Cells().IsOpen(argument) {
			argument = h.Get(r, l.argument)
		}
		slash := l.symbols.Text(name)
		if h.AtomAt(h.Get(r, l.neutral)) == fs.True {
			slash = neutral
		}
		text := l.category(h.Get(r, l.result), true, room) + slash + l.category(argument, true, room)
		if inner {
			return "(" + text + ")"
		}
		return text
	}
	if name == fs.NoAtom || l.symbols.IsSort(name) && !slices.Contains(l.Primitives, l.symbols.Text(name)) {
		return l.letter(r)
	}
	return l.symbols.Text(name) + l.subscript(r, name)
}

func (l *Labeller) letter(r fs.Ref) string {
	if r != fs.None {
		r = l.Heap.Resolve(r)
	}
	if !slices.Contains(l.open, r) {
		l.open = append(l.open, r)
	}
	i := slices.Index(l.open, r)
	if letters := "XYZWVU"; i < len(letters) {
		return letters[i : i+1]
	}
	return "X" + strconv.Itoa(i)
}

func (l *Labeller) subscript(r fs.Ref, name fs.Atom) string {
	var values []string
	for _, f := range l.shown[name] {
		if a := l.Heap.Cells().NameAt(l.Heap.Get(r, f)); a != fs.NoAtom {
			values = append(values, l.symbols.Text(a))
		}
	}
	for _, f := range l.flags {
		if l.Heap.AtomAt(l.Heap.Get(r, f)) == fs.True {
			values = append(values, l.symbols.FeatureName(f))
		}
	}
	if len(values) == 0 || l.Bare {
		return ""
	}
	return "[" + strings.Join(values, ",") + "]"
}
