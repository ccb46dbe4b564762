package ccg

import (
	"maps"
	"slices"
	"strings"

	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/generate"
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

// readRequest reads "category-option-option : meaning".
func (g *Grammar) readRequest(r *generate.Request) (*Request, error) {
	p := reader{r.Parser(0), g.syntax}
	syntax := p.request()
	meaning := p.pas()
	p.SkipSpace()
	if p.Rest() != "" {
		p.Expected("'~' or the end of the meaning")
	}
	if r.HasFailed() {
		return nil, r.Problems.Err()
	}
	if names := checkMeaning(meaning, r.Problems); names > grammar.MaxWords {
		r.Problems.Add(meaning.Pos, "this meaning has %d names, and the limit is %d", names, grammar.MaxWords)
	}
	return &Request{g.requested(syntax, r.Problems), meaning}, r.Problems.Err()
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
