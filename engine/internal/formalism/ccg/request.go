package ccg

import (
	"errors"
	"maps"
	"slices"
	"strings"

	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/grammar"
	"edgewise/engine/internal/notation"
	"edgewise/engine/internal/source"
	"edgewise/internal/prose"
)

// A Request is a goal of generation, with its names looked up.
type Request struct {
	// Category is a primitive one, with the features that the options give it.
	Category fs.Term
	Meaning  notation.Value
}

// ErrCannotGenerate says that a grammar has no meanings to generate from.
var ErrCannotGenerate = errors.New("generating from a meaning needs a categorial grammar whose entries have predicate-argument structures, as in S:sleep~?x")

// ReadRequest reads "category-option-option : meaning".
func (g *Grammar) ReadRequest(text string) (*Request, error) {
	if len(g.inventory().Anchors) == 0 {
		return nil, ErrCannotGenerate
	}
	file, err := source.Decode("meaning", []byte(strings.Join(strings.Fields(text), " ")), "")
	if err != nil {
		return nil, err
	}
	problems := &source.Problems{Set: &source.Set{}}
	problems.Set.Add(file)
	syntax := parseRequest(file, problems)
	if len(problems.List) > 0 {
		return nil, problems.Err()
	}
	if names := checkMeaning(syntax.Meaning, problems); names > grammar.MaxWords {
		problems.Add(syntax.Meaning.Pos, "this meaning has %d names, and the limit is %d", names, grammar.MaxWords)
	}
	return &Request{g.requested(syntax, problems), syntax.Meaning}, problems.Err()
}

func checkMeaning(v notation.Value, problems *source.Problems) (names int) {
	if v.Kind == notation.Applied {
		return checkMeaning(v.Parts[0], problems) + checkMeaning(v.Parts[1], problems)
	}
	if v.Kind == notation.Variable {
		problems.Add(v.Pos, "a meaning that is to be said cannot have a variable")
	}
	return 1
}

func (g *Grammar) requested(syntax requestSyntax, problems *source.Problems) fs.Term {
	primitives := g.Primitives
	i := slices.Index(primitives, syntax.Category.Text)
	if i < 0 {
		i = slices.IndexFunc(primitives, func(p string) bool { return strings.EqualFold(p, syntax.Category.Text) })
	}
	if i < 0 {
		problems.Add(syntax.Category.Pos, "there is no category %s: choose %s", syntax.Category.Text, prose.List(primitives, "or"))
		return nil
	}
	h, name := fs.NewHeap(g.symbols, grammar.MaxRuleSize), g.symbols.LookUpSymbol(primitives[i])
	category, values := h.NewMatrix([]fs.Arc{{Feature: fs.Category, Value: h.NewAtom(name)}}), g.inventory().values[name]
	set := func(s setting) bool {
		value := h.NewAtom(s.atom)
		for _, f := range slices.Backward(s.path) {
			value = h.NewMatrix([]fs.Arc{{Feature: f, Value: value}})
		}
		return h.Unify(category, value)
	}
	known := slices.Sorted(maps.Keys(values))
	for _, option := range syntax.Options {
		switch settings := values[option.Text]; {
		case len(settings) == 0:
			problems.Add(option.Pos, "no %s has the value or option %s%s", primitives[i], option.Text, prose.Suggest(option.Text, known))
		case !slices.ContainsFunc(settings, func(s setting) bool { return h.Cells().IsOpen(h.Follow(category, s.path)) && set(s) }):
			problems.Add(option.Pos, "an earlier option has set %s already", strings.Join(g.symbols.PathNames(settings[0].path), "."))
		}
	}
	for _, option := range known {
		if s := values[option][0]; s.atom == fs.True && h.Follow(category, s.path) == fs.None {
			set(setting{s.path, fs.False})
		}
	}
	return slices.Clone(h.Freeze(category))
}
