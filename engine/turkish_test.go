package engine_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"edgewise/engine"
	"edgewise/trace"
)

func indexed(r trace.Recording) []string {
	var list []string
	for _, reading := range readings(r) {
		list = append(list, r.Summary().Sentence.Indexed(reading.Bindings))
	}
	return list
}

func TestReadingsPrintWithSubscripts(t *testing.T) {
	r := parse(t, bundled(t, "turkish-prodrop"), "Adam abisine karısını gösterdi.", engine.Options{})
	want := []string{
		"Adam (proᵢ) abisine (proⱼ) karısını gösterdi.",
		"Adam (proᵢ) abisineⱼ (proⱼ) karısını gösterdi.",
		"Adamᵢ (proᵢ) abisine (proᵢ) karısını gösterdi.",
		"Adamᵢ (proᵢ) abisine (proⱼ) karısını gösterdi.",
		"Adamᵢ (proᵢ) abisineⱼ (proⱼ) karısını gösterdi.",
		"Adamᵢ (proⱼ) abisine (proᵢ) karısını gösterdi.",
	}
	got := indexed(r)
	if slices.Sort(got); !slices.Equal(got, slices.Sorted(slices.Values(want))) {
		t.Errorf("got %q", got)
	}
	lookAtEverything(t, r)
}

func TestEachBindingIsAStepWithItsGround(t *testing.T) {
	r := parse(t, bundled(t, "turkish-prodrop"), "Ahmet giysisini karısına verdi", engine.Options{})
	for query, want := range map[string]string{
		"coindex ok rule:precedence":     "The poss pro of 'giysisini' may take 'Ahmet', or stay free: the principle precedence",
		"coindex fail word:giysisini":    "The poss pro of 'karısına' cannot take 'giysisini': they do not agree, with SORT human against artefact.",
		"spell word:karısına":            "karı -(s)I{n} -(y)A is spelled 'karısına'",
		"check fail rule:adjunct-before": "needs modifies(?adjunct, ?cases), which has no solution",
	} {
		if got := r.Describe(find(t, r, query)).Text; !strings.Contains(got, want) {
			t.Errorf("%s: got %q", query, got)
		}
	}
}

func TestBindsetGivesNineWaysForTwoAndTwo(t *testing.T) {
	g := load(t, `rule bind: S -> N[I=?a] N[I=?b] P[I=?x] P[I=?y] where bindset({?a, ?b}, {?x, ?y})
N[I=[INDEX=[], WORD=@word]] -> 'n'
P[I=[INDEX=[], WORD=@word, ANAPHOR=pronoun]] -> 'p'`)
	for _, options := range everyWay() {
		var got []string
		for _, reading := range readings(parse(t, g, "n n p p", options)) {
			got = append(got, fmt.Sprint(reading.Bindings[0].Antecedent, reading.Bindings[1].Antecedent))
		}
		if want := []string{"1 1", "1 2", "1 0", "2 1", "2 2", "2 0", "0 1", "0 2", "0 0"}; !slices.Equal(got, want) {
			t.Errorf("%+v: got %q", options, got)
		}
	}
}

func TestAMisspelledWordGetsItsRightSpelling(t *testing.T) {
	g := bundled(t, "turkish-prodrop")
	for sentence, want := range map[string]string{
		"Adam karısına abisini anlattu": "'anlattu' breaks the spelling rules, which give 'anlattı' (anlat-tı).",
		"Kuş kanatını kırdı":            "which give 'kanadını'",
		"Çocukun annesi uyudu":          "which give 'çocuğun'",
		"Adam Ahmete sordu":             "which give 'Ahmet'e'",
		"Adam kitaptalar uyudu":         "'kitaptalar' splits as kitap-ta-lar, but no rule lets -lAr follow -(N)DA.",
	} {
		if s := parse(t, g, sentence, engine.Options{}).Summary(); !s.Count.Zero() || len(s.Remarks) != 1 || !strings.Contains(s.Remarks[0], want) {
			t.Errorf("%s: got %v, %q", sentence, s.Count, s.Remarks)
		}
	}
}

// The forms are written out here, so that they do not come from the rules that
// are tested: nominative, accusative, dative, ablative, instrumental, and
// accusative plural.
var declensions = []string{
	"adam adamı adama adamdan adamla adamları",
	"karı karıyı karıya karıdan karıyla karıları",
	"çocuk çocuğu çocuğa çocuktan çocukla çocukları",
	"kanat kanadı kanada kanattan kanatla kanatları",
	"kitap kitabı kitaba kitaptan kitapla kitapları",
	"top topu topa toptan topla topları",
	"saat saati saate saatten saatle saatleri",
	"oğul oğlu oğla oğuldan oğulla oğulları",
	"renk rengi renge renkten renkle renkleri",
	"ağaç ağacı ağaca ağaçtan ağaçla ağaçları",
	"bahçe bahçeyi bahçeye bahçeden bahçeyle bahçeleri",
	"Mehmet Mehmet'i Mehmet'e Mehmet'ten Mehmet'le Mehmet'leri",
	"abisi abisini abisine abisinden abisiyle abilerini",
}

func TestAnyNounInAnyCaseAndPlace(t *testing.T) {
	g := bundled(t, "turkish-prodrop")
	verbs := []string{"uyudu", "ütüledi", "sormuş", "söz etti", "konuştu", "besleyecek"}
	for _, declension := range declensions {
		for i, form := range strings.Fields(declension) {
			subject := map[bool]string{true: "dün", false: "kız"}[i == 0]
			for _, order := range [][3]string{{subject, form, verbs[i]}, {form, verbs[i], subject}, {verbs[i], subject, form}} {
				if s := parse(t, g, strings.Join(order[:], " "), engine.Options{}).Summary(); s.Count.Zero() {
					t.Errorf("%q has no reading: %q", order, s.Remarks)
				}
			}
		}
	}
}

const finnish = `% language fi
metaphonemes A
sounds back: a o u
sounds neutral: e i
sounds consonant: h j k l m n p r s t v
sounds clear: neutral consonant
sounds vowel: back neutral ä ö y A

spell gradation:
  k p t -> 0 / k _ vowel + consonant consonant
spell harmony:
  A -> a / back clear* _
  A -> ä

NP -> N | N Case | Not NP
Case -> '-ssA' | '-llA'
Not -> 'epä-'
N -> 'talo' | 'kylä' | 'koti' | 'tie' | 'kukka'`

func TestASecondLanguageNeedsNoGo(t *testing.T) {
	g := load(t, finnish)
	for word, want := range map[string]string{
		"talossa": "(NP (N talo) (Case -ssa))",
		"kylällä": "(NP (N kylä) (Case -llä))",
		"tiellä":  "(NP (N tie) (Case -llä))",
		"Kukassa": "(NP (N kuka) (Case -ssa))",
		"epätalo": "(NP (Not epä-) (NP (N talo)))",
		"talossä": "",
		"tiella":  "",
	} {
		if got := strings.Join(dump(parse(t, g, word, engine.Options{})), ""); got != want {
			t.Errorf("%s: got %s", word, got)
		}
	}
}
