package engine_test

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"edgewise/internal/property"
)

// A toyRule has a category and a value of the feature F for its mother and each
// daughter. A value is an atom or a variable; a category in lower case is a word.
type toyRule []struct{ category, value string }

func (r toyRule) String() string {
	var parts []string
	for _, c := range r {
		if c.value == "" {
			parts = append(parts, "'"+c.category+"'")
		} else {
			parts = append(parts, c.category+"[F="+c.value+"]")
		}
	}
	return parts[0] + " -> " + strings.Join(parts[1:], " ")
}

// randomRules have no cycle: a rule without a word has only later categories as its
// daughters. Each variable of a mother is in a daughter too, so every phrase is ground.
func randomRules(t *rapid.T) (rules []toyRule) {
	categories := []string{"S", "A", "B", "C"}
	for range rapid.IntRange(4, 12).Draw(t, "rules") {
		mother := rapid.IntRange(0, 3).Draw(t, "mother")
		rule, values, hasWord := toyRule{{categories[mother], ""}}, []string{"x", "y"}, rapid.Bool().Draw(t, "word")
		for range rapid.IntRange(0, 2).Draw(t, "daughters") {
			if allowed := categories[map[bool]int{false: mother + 1}[hasWord]:]; len(allowed) > 0 {
				value := rapid.SampledFrom([]string{"x", "y", "?p", "?p", "?q"}).Draw(t, "value")
				rule, values = append(rule, toyRule{{rapid.SampledFrom(allowed).Draw(t, "daughter"), value}}...), append(values, value)
			}
		}
		if hasWord {
			rule = slices.Insert(rule, rapid.IntRange(1, len(rule)).Draw(t, "place"), toyRule{{rapid.SampledFrom([]string{"a", "b"}).Draw(t, "which"), ""}}...)
		}
		rule[0].value = rapid.SampledFrom(values).Draw(t, "own")
		rules = append(rules, rule)
	}
	return rules
}

type toyTree struct{ value, text string }

// enumerate lists the distinct trees of a category over some words, by trying every
// rule on every way to cut them up.
func enumerate(rules []toyRule, category string, words []string) (trees []toyTree) {
	for _, rule := range rules {
		var extend func(rest toyRule, words []string, bound map[string]string, text string)
		extend = func(rest toyRule, words []string, bound map[string]string, text string) {
			if value := cmp.Or(bound[rule[0].value], rule[0].value); len(rest)+len(words) == 0 {
				trees = append(trees, toyTree{value, fmt.Sprintf("(%s[F=%s]%s)", category, value, text)})
			}
			if len(rest) == 0 {
				return
			}
			if rest[0].value == "" {
				if len(words) > 0 && words[0] == rest[0].category {
					extend(rest[1:], words[1:], bound, text+" "+words[0])
				}
				return
			}
			// A word that is still to come needs its place.
			room := len(words) - strings.Count(append(toyRule{rule[0]}, rest...).String(), "'")/2
			for cut := 0; cut <= room; cut++ {
				for _, daughter := range enumerate(rules, rest[0].category, words[:cut]) {
					if wanted := cmp.Or(bound[rest[0].value], rest[0].value); wanted[0] == '?' || wanted == daughter.value {
						more := maps.Clone(bound)
						more[rest[0].value] = daughter.value
						extend(rest[1:], words[cut:], more, text+" "+daughter.text)
					}
				}
			}
		}
		if rule[0].category == category {
			extend(rule[1:], words, map[string]string{}, "")
		}
	}
	slices.SortFunc(trees, func(a, b toyTree) int { return cmp.Compare(a.text, b.text) })
	return slices.Compact(trees)
}

func TestTheEngineAgreesWithANaiveParser(t *testing.T) {
	parsed := 0
	property.Check(t, func(rt *rapid.T) {
		rules, text := randomRules(rt), "% start S\n"
		for _, rule := range rules {
			text += rule.String() + "\n"
		}
		g := load(t, text)
		for range 4 {
			words := rapid.SliceOfN(rapid.SampledFrom([]string{"a", "b"}), 0, 3).Draw(rt, "words")
			var want []string
			for _, tree := range enumerate(rules, "S", words) {
				want = append(want, tree.text)
			}
			parsed += min(1, len(want))
			for _, options := range everyWay() {
				r := parse(t, g, strings.Join(words, " "), options)
				var got []string
				for _, reading := range readings(r) {
					got = append(got, reading.Tree.String())
				}
				if slices.Sort(got); r.Summary().Count.String() != strconv.Itoa(len(want)) || len(got) == len(want) && !slices.Equal(got, want) {
					rt.Fatalf("%s%q, %s %s: got %q, want %q", text, words, options.Strategy, options.Order, got, want)
				}
			}
		}
	})
	if parsed < 100 {
		t.Errorf("only %d sentences had readings, which tests too little", parsed)
	}
}
