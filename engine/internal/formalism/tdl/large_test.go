package tdl_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"edgewise/engine"
	"edgewise/grammars"
	"edgewise/trace"
)

// enlarging gives the bundled grammar so many rules, which never apply, that it is parsed
// with the filters and the restrictor.
var enlarging = func() edit {
	var b strings.Builder
	for i := range 101 {
		fmt.Fprintf(&b, "idle%d := head-complement-phrase & [ SYNSEM.HEAD det ].\n", i)
	}
	return edit{"rules.tdl", "", b.String()}
}()

func bundledSuite(t *testing.T) *engine.Suite {
	t.Helper()
	suite, err := engine.LoadSuite(engine.Source{Name: "english-tdl.suite", FS: grammars.FS()})
	if err != nil {
		t.Fatal(err)
	}
	return suite
}

func TestAThriftyParseHasTheSameReadings(t *testing.T) {
	small, large := loadFiles(t, edited(t)), loadFiles(t, edited(t, enlarging))
	suite := bundledSuite(t)
	for _, order := range engine.Orders() {
		// One parser takes all the sentences, and so keeps their terms.
		err := large.Test(t.Context(), suite, engine.Options{Order: order}, 1, func(o engine.Outcome) {
			if !o.OK {
				t.Errorf("%s: %q has %v", order, o.Sentence, o.Count)
			}
		})
		if err != nil {
			t.Fatal(err)
		}
	}
	const ambiguous = "Kim saw the dog in the park with the telescope"
	sorted := func(r trace.Recording) (texts []string) {
		for _, m := range meanings(t, r) {
			texts = append(texts, m.String())
		}
		slices.Sort(texts)
		return texts
	}
	full, packed := parse(t, small, ambiguous), parse(t, large, ambiguous)
	if !slices.Equal(sorted(full), sorted(packed)) || packed.Summary().Edges >= full.Summary().Edges {
		t.Errorf("%d edges give %q, and %d give %q", full.Summary().Edges, sorted(full), packed.Summary().Edges, sorted(packed))
	}
}

func TestRestrictedFeaturesStillFailInUnpacking(t *testing.T) {
	picky := edit{"lexicon.tdl", "", `purr := intransitive & [ STEM < "purr" >, SYNSEM.SPR < [ CONT.RELS.LIST.FIRST.PRED "_a_q" ] > ].`}
	g := loadFiles(t, edited(t, enlarging, picky))
	wantCounts(t, g, map[string]string{"a cat purrs": "1", "the cat purrs": "0"})
	wantAll(t, strings.Join(parse(t, g, "the cat purrs").Summary().Remarks, " "), "The packed chart has a result", "specifier-head", "RELS.LIST.FIRST.PRED")
}
