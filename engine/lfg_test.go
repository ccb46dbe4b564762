package engine_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"edgewise/engine"
	"edgewise/trace"
)

const strandsExample = "Hans håpet at Jon ville be Sylvi forsøke å få Ola til å tenke på seg"

func TestTheFlagsAtEachLevel(t *testing.T) {
	r := parse(t, bundled(t, "norwegian-reflexives"), strandsExample, engine.Options{})
	var got []string
	for n := 1; n <= r.Summary().Steps; n++ {
		switch step, d := r.Step(n), r.Describe(n); {
		case step.Kind == trace.Coindex:
			got = append(got, fmt.Sprintf("  %s %v", d.Brief, !step.Failed))
		case step.Kind == trace.IO && d.Search.Case != "IO2":
			got = append(got, fmt.Sprintf("%s: match %v, resolved %v, situation %d", d.Brief, d.Search.Match, d.Search.Resolved, d.Search.Situation))
		}
	}
	const want = `IO1 COMP XCOMP XCOMP XCOMP OBL: match false, resolved false, situation 0
IO2d OBL: match false, resolved false, situation 1
IO2b XCOMP OBL: match true, resolved false, situation 2
  seg → Sylvi true
IO2a XCOMP XCOMP OBL: match true, resolved true, situation 2
IO2a XCOMP XCOMP XCOMP OBL: match true, resolved true, situation 2
IO2a COMP XCOMP XCOMP XCOMP OBL: match true, resolved true, situation 3
backtrack XCOMP OBL: match true, resolved false, situation 2
IO2b XCOMP XCOMP OBL: match true, resolved false, situation 2
  seg → Sylvi true
IO2a XCOMP XCOMP XCOMP OBL: match true, resolved true, situation 2
IO2a COMP XCOMP XCOMP XCOMP OBL: match true, resolved true, situation 3
backtrack XCOMP XCOMP OBL: match true, resolved false, situation 2
IO2b XCOMP XCOMP XCOMP OBL: match true, resolved false, situation 2
  seg → Jon true
IO2a COMP XCOMP XCOMP XCOMP OBL: match true, resolved true, situation 3
backtrack XCOMP XCOMP XCOMP OBL: match true, resolved false, situation 2
IO2c COMP XCOMP XCOMP XCOMP OBL: match true, resolved false, situation 3`
	if text := strings.Join(got, "\n"); text != want {
		t.Errorf("got:\n%s", text)
	}
	if got := antecedents(r); !slices.Equal(got, []string{"Sylvi", "Jon"}) {
		t.Errorf("the readings have %q", got)
	}
	lookAtEverything(t, r)
}

func antecedents(r trace.Recording) (forms []string) {
	for _, reading := range readings(r) {
		for _, b := range reading.Bindings {
			forms = append(forms, r.Summary().Sentence.Form(b.Antecedent))
		}
	}
	return forms
}

func TestAnFStructureIsRefusedWithItsReason(t *testing.T) {
	g := bundled(t, "norwegian-reflexives")
	for sentence, want := range map[string]string{
		"Jon liker":                         "fails completeness: 'like<SUBJ,OBJ>' lacks its OBJ.",
		"Jon sover Ola":                     "fails coherence: 'sove<SUBJ>' does not govern the OBJ.",
		"Vi fortalte Jon om henne selv":     "'henne selv' cannot take 'Jon', the OBJ of 'fortelle<SUBJ,OBJ,OBL>': they do not agree, with GEND fem against masc",
		"Jon sover når Ola snakker om seg":  "which fails ¬(→ TENSE)",
		"Jon forsøker å snakke om seg":      "that is a co-argument",
		"Jons bilde av seg sover i hagen":   "it contains the anaphor",
		"Jon håpet at Ola snakket om seg":   "No path that ends in COMP OBL can match PathOut",
		"Jon fortalte seg selv om ham selv": "must be apart from the SUBJ",
	} {
		if s := parse(t, g, sentence, engine.Options{}).Summary(); !s.Count.Zero() || !strings.Contains(strings.Join(s.Remarks, " "), want) {
			t.Errorf("%s: got %v, %q", sentence, s.Count, s.Remarks)
		}
	}
}

func TestAReflexiveGainsItsAntecedentsAgreement(t *testing.T) {
	f := only(t, parse(t, bundled(t, "norwegian-reflexives"), "Hun snakker om seg selv", engine.Options{})).Tree.Structure
	if agr := f.Get("OBL").Get("AGR"); agr != f.Get("SUBJ").Get("AGR") || agr.Get("GEND").Text != "fem" || agr.Get("IND").Kind != trace.Variable {
		t.Errorf("got %v", f)
	}
}

const smallLFG = `functions GF: SUBJ OBJ LOOP
lfg S -> NP: (^ SUBJ)=! (! CASE)~=acc; V (NP: (^ OBJ)=!) ADV*: ! $ (^ ADJ)
lfg S -> 'it': (^ SUBJ PRED)='it' (^ TENSE)=c past; V
lfg S -> 'twice': (^ PRED)='sleep<SUBJ>'; NP: (^ SUBJ)=!; V
lfg NP -> 'kim': (^ PRED)='kim' (^ AGR NUM)=sg
lfg NP -> 'her': (^ PRED)='pro' (^ CASE)=acc
lfg NP -> 'self': (^ PRED)='pro' reflexive [out LOOP* OBJ; in LOOP* SUBJ; shares AGR]
lfg V -> 'saw': (^ PRED)='see<SUBJ, OBJ>' (^ TENSE)=past (^ LOOP)=^
lfg V -> 'slept': (^ PRED)='sleep<SUBJ>' (^ TENSE)=past
lfg V -> 'sleep': (^ PRED)='sleep<SUBJ>'
lfg ADV -> 'here': (^ PRED)='here' ((ADJ ^) TENSE)`

func TestEquationsInASCII(t *testing.T) {
	g := load(t, smallLFG)
	for sentence, want := range map[string]string{
		"kim saw her": "1", "her saw kim": "0", "it slept": "1", "it sleep": "0", "twice kim slept": "0",
		"kim slept here here": "1", "kim sleep here": "0",
		"kim saw self": "1", // round a cycle, and by many paths
	} {
		r := parse(t, g, sentence, engine.Options{})
		if got := r.Summary().Count.String(); got != want {
			t.Errorf("%s: got %s", sentence, got)
		}
		lookAtEverything(t, r)
	}
}

func BenchmarkTenLevelsOfEmbedding(b *testing.B) {
	g := bundled(b, "norwegian-reflexives")
	for name, sentence := range map[string]string{
		"infinitives": "Jon ville" + strings.Repeat(" be Sylvi forsøke å få Ola til å", 3) + " be Kari tenke på seg",
		"finite":      strings.Repeat("Hans håpet at ", 9) + "Jon ba Ola snakke om seg",
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				if parse(b, g, sentence, engine.Options{}).Summary().Count.Zero() {
					b.Fatal("no reading")
				}
			}
		})
	}
}
