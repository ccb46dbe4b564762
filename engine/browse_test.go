package engine_test

import (
	"slices"
	"testing"

	"edgewise/engine"
	"edgewise/trace"
)

func browser(t *testing.T) trace.Browser {
	t.Helper()
	g := load(t, `S -> noun[NUM=?n] verb[NUM=?n]
# What has a number.
type sign [NUM]
type noun < sign [CASE=nom]
type verb < sign
type plural < sign [NUM=pl]
noun[NUM=sg] -> 'dog'
verb[NUM=pl] -> 'dogs'
`)
	return parse(t, g, "dog dogs", engine.Options{}).(trace.Browser)
}

func TestDefinitionsComeBestMatchFirst(t *testing.T) {
	b := browser(t)
	for text, want := range map[string][]string{
		"noun":      {"noun", "S → noun verb", "noun → 'dog'"},
		"DOGS":      {"verb → 'dogs'"},
		"s -> verb": {"S → noun verb", "verb → 'dogs'"},
		"nothing":   nil,
	} {
		list, count := b.Definitions(text, 10)
		var got []string
		for _, d := range list {
			got = append(got, d.Text)
		}
		if !slices.Equal(got, want) || count != len(want) {
			t.Errorf("%s: got %q of %d", text, got, count)
		}
	}
	if list, count := b.Definitions("", 2); len(list) != 2 || count != 7 {
		t.Errorf("got %d of %d", len(list), count)
	}
}

func TestADefinitionIsExpandedWithItsTypes(t *testing.T) {
	b := browser(t)
	expand := func(text string) trace.Expansion {
		list, _ := b.Definitions(text, 1)
		return b.Expand(list[0])
	}
	if got := expand("dog").Slots[0].Value.String(); got != "noun[NUM=sg,CASE=nom]" {
		t.Errorf("got %s", got)
	}
	if sign := expand("sign"); sign.Comment != "What has a number." || len(sign.Children) != 3 || sign.Children[0].Source.Line != 4 {
		t.Errorf("got %+v", sign)
	}
	if slots := expand("S").Slots; len(slots) != 3 || slots[1].Value.Get("NUM") != slots[2].Value.Get("NUM") {
		t.Errorf("got %+v", slots)
	}
}

func TestAnyTwoThingsUnifyByHand(t *testing.T) {
	b := browser(t)
	dog := trace.Operand{Edge: 1}
	if u, err := b.Unify(trace.Operand{Rule: 1, Daughter: 1}, dog); err != nil || len(u.Clashes()) > 0 || u.Result.Get("NUM").Text != "sg" {
		t.Errorf("got %+v, %v", u, err)
	}
	u, err := b.Unify(dog, trace.Operand{Type: "plural"})
	if err != nil || u.Clashes()[1].Text != "'dog' has NUM sg, but the type plural has NUM pl." {
		t.Errorf("got %+v, %v", u, err)
	}
	for _, bad := range []trace.Operand{{}, {Edge: 99}, {Rule: 99}, {Rule: 2, Daughter: 1}, {Type: "none"}} {
		if _, err := b.Unify(dog, bad); err == nil {
			t.Errorf("%+v is taken", bad)
		}
	}
}
