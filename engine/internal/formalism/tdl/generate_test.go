package tdl_test

import (
	"os"
	"path/filepath"
	"slices"
	"testing"

	"edgewise/engine/internal/formalism/tdl/mrs"
	"edgewise/engine/internal/formalism/tdl/profile"
	"edgewise/engine/internal/roundtrip"
)

func sameMRS(a, b string) bool {
	first, _ := mrs.Parse(a)
	second, _ := mrs.Parse(b)
	return first != nil && second != nil && mrs.Isomorphic(first, second)
}

func TestMatrixItemsMakeTheRoundTrip(t *testing.T) {
	const oneIn, leastShare = 20, 0.95
	folders, err := filepath.Glob(delphin(t, "matrix/*"))
	if err != nil || len(folders) == 0 {
		t.Fatalf("no grammars: %v", err)
	}
	items, passed := 0, 0
	for i, folder := range folders {
		if !roundtrip.Takes(i, oneIn) {
			continue
		}
		t.Run(filepath.Base(folder), func(t *testing.T) {
			key, err := profile.Read(os.DirFS(filepath.Join(folder, "gold")))
			if err != nil {
				t.Fatal(err)
			}
			g := load(t, folder)
			for _, item := range key.Items {
				if item.Readings == 0 {
					continue
				}
				items++
				if fault := roundtrip.Fault(t, g, item.Input, sameMRS); fault != "" {
					t.Log(fault)
				} else {
					passed++
				}
			}
		})
	}
	t.Logf("%d of %d items make the round trip", passed, items)
	if float64(passed) < leastShare*float64(items) {
		t.Error("that is too few")
	}
}

func TestBundledItemsMakeTheRoundTrip(t *testing.T) {
	roundtrip.CheckSuite(t, "english-tdl", 5, sameMRS)
}

// barking is the MRS of a noun with an article and a verb, without properties.
func barking(noun string) string {
	return "[ LTOP: h0 INDEX: e2 RELS: < [ _bark_v LBL: h1 ARG0: e2 ARG1: x4 ] [ _the_q LBL: h5 ARG0: x4 RSTR: h6 BODY: h7 ] [ " +
		noun + " LBL: h3 ARG0: x4 ] > HCONS: < h0 qeq h1 h6 qeq h3 > ]"
}

func TestAnMRSMayLeavePropertiesOpen(t *testing.T) {
	g := roundtrip.Bundled(t, "english-tdl")
	roundtrip.WantForms(t, g, map[string]string{barking("_dog_n"): "the dog barked, the dog barks, the dogs bark, the dogs barked"})
	roundtrip.WantRemarks(t, g, map[string]string{barking("_dgo_n"): "No entry or rule covers _dgo_n(x4); did you mean _dog_n?"})
}

func TestATriggerRuleBringsInAWordWithoutRelations(t *testing.T) {
	g := loadFiles(t, edited(t,
		edit{"ace/config.tdl", "", `generation-trigger-rules := "../trigger.mtr".`},
		edit{"trigger.mtr", "", `that_rule := generator_rule & [ CONTEXT.RELS <! [ PRED "_think_v" ] !>, FLAGS.TRIGGER "that_mark" ].`},
		edit{"lexicon.tdl", "", `that_mark := marker & [ STEM < "that" > ].`},
		edit{"words.tdl", "", `marker := word & unscoped & [
			SYNSEM [ HEAD verb, SPR < >, COMPS < saturated & [ HEAD verb, CONT.HOOK #hook ] >, CONT [ HOOK #hook, RELS <! !> ] ] ].`},
	))
	for sentence, isTried := range map[string]bool{"Kim thinks Sandy parks": true, "Sandy parks": false} {
		forms := roundtrip.Forms(roundtrip.Generate(t, g, roundtrip.Goals(t, g, sentence)[0], roundtrip.OnTheChart))
		if slices.Contains(forms, "kim thinks that sandy parks") != isTried || !isTried && len(forms) != 1 {
			t.Errorf("%s gives %q", sentence, forms)
		}
	}
}
