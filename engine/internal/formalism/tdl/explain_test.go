package tdl_test

import (
	"context"
	"errors"
	"slices"
	"strings"
	"testing"
	"time"

	"edgewise/engine"
	"edgewise/trace"
)

// told returns all that is said of the last step that failed with some brief.
func told(t *testing.T, r trace.Recording, brief string) string {
	t.Helper()
	for n := r.Summary().Steps; n > 0; n-- {
		if d := r.Describe(n); r.Step(n).Failed && strings.Contains(d.Brief, brief) {
			return d.Text + "\n" + strings.Join(d.Notes, "\n")
		}
	}
	t.Fatalf("no step fails with %s", brief)
	return ""
}

func TestAClashGivesEachTypesChainOfInheritance(t *testing.T) {
	wantAll(t, told(t, parseBundled(t, "the fox bark"), "PN 3sg ≠ non-3sg"),
		"'fox' (by singular) brings PN 3sg but 'bark' (by present-non-3sg) brings PN non-3sg", "no common subtype",
		"3sg is what sg and third have in common.",
		"third is from fox := noun-lexeme (words.tdl:20).", "sg is from singular (inflection.tdl:7).", "non-3sg is from present-non-3sg (inflection.tdl:15).")
	wantAll(t, told(t, parseBundled(t, "her slept"), "CASE"), "nom is from sleep := intransitive := verb-lexeme (words.tdl:")
	wantAll(t, told(t, parseBundled(t, "Kim chased she"), "CASE"), "acc is from chase := transitive (words.tdl:", "), then object (words.tdl:")
}

func TestTypesThatMetWhenTheGrammarWasLoadedAreToldApart(t *testing.T) {
	r := parseBundled(t, "these sheep barked", edit{"words.tdl", "", "singular-noun := noun-lexeme & [ KEY.ARG0.PN sg ]."},
		edit{"lexicon.tdl", "", `sheep := singular-noun & [ STEM < "sheep" > ].`})
	wantAll(t, told(t, r, "PN"), "third is from sheep := singular-noun := noun-lexeme (words.tdl:20).", "sg is from sheep := singular-noun (words.tdl:")
}

func TestAGeneratedTypeIsShownByWhatItJoins(t *testing.T) {
	r := parseBundled(t, "the fox barks",
		edit{"basics.tdl", "", "a := case. b := case. c := a & b. d := a & b."},
		edit{"lexicon.tdl", `KEY.PRED "_fox_n"`, "SYNSEM.HEAD.CASE a & b"})
	wantAll(t, told(t, r, "CASE"), "CASE a & b", "a is from fox (lexicon.tdl:12).", "b is from fox (lexicon.tdl:12).")
}

func TestACyclicResultFails(t *testing.T) {
	r := parseBundled(t, "Kim loops", edit{"lexicon.tdl", "", `loop := word & [ STEM < "loops" >, SYNSEM [ HEAD verb, COMPS < >,
		SPR < [ CONT.RELS [ LIST #same, LAST #same ] ] > ] ].`})
	wantAll(t, told(t, r, "a part of itself"), "would make a value part of itself")
	if !r.Summary().Count.Zero() {
		t.Errorf("it has %v", r.Summary().Count)
	}
}

func TestASentenceWithoutReadingsSaysWhatIsPlainlyWrong(t *testing.T) {
	g := loadFiles(t, edited(t, edit{"words.tdl", "", `hound := noun-lexeme & [ STEM < "hound" > ].`}))
	for sentence, want := range map[string][]string{
		"the doged barks":  {"down to the entry dog, but past-tense refuses to make 'doged'", "wants HEAD verb, but 'dog' brings HEAD noun"},
		"Kim barkeds":      {"as far as 'barked' (past-tense), but present-3sg refuses"},
		"Kim sleeped":      {"the table of irregular forms has 'slept'"},
		"the wugs bark":    {"taking off plural leaves 'wug'"},
		"the hounds bark":  {"hound (words.tdl:", "is not in a file of entries"},
		"chased the puppy": {"spans the sentence, but fails the root condition", "The root sentence (roots.tdl:3) wants SPR null (an empty list)"},
	} {
		wantAll(t, strings.Join(parse(t, g, sentence).Summary().Remarks, "\n"), want...)
	}
}

func TestALoopStopsAndIsNamed(t *testing.T) {
	r := parseBundled(t, "dogs bark", edit{"rules.tdl", "", "again := unary-phrase & [ SYNSEM np, HEAD-DTR.SYNSEM np, C-CONT.RELS <! [ ] !> ]."})
	wantAll(t, r.Summary().Stopped, "The loop goes through again (rules.tdl:8).")
}

func TestTheBrowserShowsATypeInFull(t *testing.T) {
	browser := parseBundled(t, "dogs bark").(trace.Browser)
	found, _ := browser.Definitions("Verb-Lexeme", 1)
	e := browser.Expand(found[0])
	names := func(list []trace.Definition) (names []string) {
		for _, d := range list {
			names = append(names, d.Name)
		}
		return names
	}
	if !slices.Equal(names(e.Parents), []string{"lexeme", "keyed", "one-relation"}) || !slices.Contains(names(e.Children), "transitive") {
		t.Errorf("its parents are %v and its children %v", names(e.Parents), names(e.Children))
	}
	wantAll(t, e.Comment, "Each verb type links")
	wantAll(t, e.Slots[0].Value.String(), "CASE=nom", "TENSE=tense")

	u, err := browser.Unify(trace.Operand{Type: "verb-lexeme"}, trace.Operand{Type: "noun-lexeme"})
	if err != nil {
		t.Fatal(err)
	}
	wantAll(t, u.Clashes()[0].Text, "no common subtype")
}

// firstAnswer returns what why-not says first, before it looks for mends.
func firstAnswer(t *testing.T, g *engine.Grammar, sentence string) (first trace.Diagnosis) {
	t.Helper()
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	stop := func(e trace.Explanation) {
		first = e.Diagnoses[0]
		cancel()
	}
	if _, err := g.Diagnose(ctx, engine.Inquiry{Sentence: sentence, Progress: stop}, engine.Options{Patience: time.Minute}); !errors.Is(err, context.Canceled) {
		t.Fatalf("%q has no early answer: %v", sentence, err)
	}
	return first
}

func TestWhyNotFindsTheWordTheClashOrTheRoot(t *testing.T) {
	for _, g := range []*engine.Grammar{loadFiles(t, edited(t)), loadFiles(t, edited(t, enlarging))} {
		for sentence, want := range map[string][]string{
			"the doged barks":  {"past-tense refuses to make 'doged'", "noun is from dog := noun-lexeme"},
			"the fox bark":     {"brings PN 3sg", "non-3sg is from present-non-3sg (inflection.tdl:15)"},
			"chased the puppy": {"fails the root condition", "SYNSEM.SPR"},
		} {
			wantAll(t, firstAnswer(t, g, sentence).Message, want...)
		}
	}
}
