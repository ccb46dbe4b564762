package ortho_test

import (
	"slices"
	"strings"
	"testing"

	"edgewise/engine/internal/formalism/tdl/ortho"
	"edgewise/engine/internal/formalism/tdl/syntax"
	"edgewise/engine/internal/source"
	"edgewise/trace"
)

const text = `
%(letter-set (!c bdgpt)) %(letter-set (!v aeiou)) %(wild-card (?h ae))
plural := %suffix (* s) (!cy !cies) x.
past := %suffix (* ed) (e ed) (!v!c !v!c!ced) x.
negative := %prefix (* un) x.
harmony := %suffix (* l?hr) x.`

func newRules(t *testing.T) (rules *ortho.Rules, names []string) {
	t.Helper()
	file, problems := &source.File{Text: text}, &source.Problems{Set: &source.Set{}}
	problems.Set.Add(file)
	var g syntax.Grammar
	syntax.Read(file, syntax.LexicalRule, &g, nil, problems)
	rules = ortho.New(g.LetterSets)
	for i, d := range g.Definitions {
		rules.AddAffix(trace.RuleID(i), d.Affix, problems)
		names = append(names, d.Name)
	}
	if err := problems.Err(); err != nil {
		t.Fatal(err)
	}
	rules.AddIrregular("Went", 1, "go")
	rules.AddIrregular("put", 1, "put")
	rules.MostRules = 3
	return rules, names
}

func TestEachSequenceOfRulesIsFoundOnce(t *testing.T) {
	rules, names := newRules(t)
	for _, c := range []struct{ stem, word, want string }{
		{"dog", "dog", "-"},
		{"dog", "dogs", "plural"},
		{"puppy", "puppies", "plural"},
		{"stop", "stopped", "past"},
		{"stop", "stopbed", ""},
		{"tie", "untied", "negative past, past negative"},
		{"ev", "evler", "harmony"},
		{"ev", "evlor", ""},
		{"go", "unwent", "past negative"},
		{"go", "goed", ""},
		{"put", "put", "-, past, past past, past past past"},
		{"a", "assss", ""},
	} {
		stages := rules.Analyse(c.word).Stages(c.stem)
		var found []string
		var walk func(at int, path string)
		walk = func(at int, path string) {
			if stages[at].IsWord {
				found = append(found, strings.TrimPrefix(path, "- "))
			}
			for _, way := range stages[at].Ways {
				walk(way.To, path+" "+names[way.Rule])
			}
		}
		if stages != nil {
			walk(0, "-")
		}
		slices.Sort(found)
		if got := strings.Join(found, ", "); got != c.want {
			t.Errorf("%s as %s: got %q", c.word, c.stem, got)
		}
	}
}

func TestSpellingTakesTheLastPatternThatFits(t *testing.T) {
	rules, _ := newRules(t)
	for stem, want := range map[string]string{"walk": "walked", "tie": "tied", "stop": "stopped", "go": "went"} {
		if got := rules.Spell(1, stem); got != want {
			t.Errorf("%s: got %s", stem, got)
		}
	}
}
