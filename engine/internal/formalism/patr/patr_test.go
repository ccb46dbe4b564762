package patr_test

import (
	"strings"
	"testing"

	"edgewise/engine"
	"edgewise/engine/internal/readertest"
	"edgewise/trace"
)

const agreement = `Rule S -> NP VP
  <NP head agr> = <VP head agr>
Word Kim: <cat> = NP <head agr num> = sg
Word Zoë: <cat> = NP <head agr num> = sg
Word sleeps: <cat> = VP <head agr num> = sg
Word sleep: <cat> = VP <head agr num> = pl
`

// complements is in Shieber's manner: lists of complements, templates and a lexical rule.
const complements = `; Verbs say what they take.
Parameter: Start symbol is S.
Parameter Restrictor is <cat> <head form>
Rule {taking a complement} VP_1 -> VP_2 X:
    <VP_1 head> = <VP_2 head>
    <VP_2 takes first> = <X>
    <VP_1 takes> = <VP_2 takes rest>.
Rule {clause} S -> NP VP: <VP takes> = end <VP head form> = finite <NP head agr> = <VP head agr>.
Rule VP -> V: <VP head> = <V head>, <VP takes> = <V takes>. Rule VP_1 -> Aux VP_2:
    <VP_1 head> = <Aux head> <VP_2 head form> = passive <VP_2 takes> = <VP_1 takes> <VP_1 takes> = end.

Let Verb be <cat> = V <head form> = finite.
Let Alone be Verb <takes> = end.
Let WithObject be Verb [takes: [first: [cat: NP] rest: end]].
Define Passive as <out takes> = <in takes rest> <out head> = <in head> <out head form> => passive.

Word Kim: <cat> = NP <head agr> = sg.
Word "New York": <cat> = NP.
Word eats: <head agr> = sg - Alone - WithObject.
Word eaten: WithObject Passive.
Word is: <cat> = Aux <head> = [form: finite, agr: sg].
End
this is not read
`

const optional = `| Bars begin comments here.
rule S = NP V (NP_1 / Adj) {Adv / (Prep NP_2)}
    <NP num> = <V num>            | agreement
    <NP_1 case> = acc
    { <V tense> = past / <V tense> = present <V plain> = + }
    <Prep lex> = in
rule NP -> (Det) N
    <NP num> = <N num> <Det num> = <N num> <NP case> = <N case>
Let N be <num> = !sg
Let pl be [num: pl]
Let sg/pl be {[num: sg] [pl]}
Let subject be <case> = nom
\co Nothing here
    is read.
Word owl: <cat> = N
Word owls: <cat> = N pl
Word deer: <cat> = N sg/pl
Word they: <cat> = N pl subject
Word a: <cat> = Det <num> = sg
Word see: <cat> = V pl <tense> = present
Word saw: <cat> = V <tense> = past
Word seeing: <cat> = V <tense> = {none present} <plain> = -
Word in: <cat> = Prep
Word on: <cat> = Prep
`

var cases = []struct {
	name, text string
	counts     readertest.Counts
}{
	{"agreement", agreement, readertest.Counts{"Kim sleeps": 1, "Kim sleep": 0, "Zoë sleeps": 1}},
	{"complements", complements, readertest.Counts{"Kim eats": 1, "Kim eats New York": 1, "Kim eats Kim Kim": 0, "Kim is eaten": 1, "Kim eaten Kim": 0, "Kim is eats": 0}},
	{"optional daughters, disjunctions and defaults", optional, readertest.Counts{
		"owls see": 1, "owl see": 0, "a owls see": 0, "deer see a owl": 1, "a deer saw deer": 2, "they saw they": 0,
		"owls seeing": 0, "owls see in a owl": 1, "owls see on a owl": 0,
	}},
	{"categories by equation", "Rule X0 -> X1 X2: <X0 cat> = S <X1 cat> = NP <X2 cat> = VP.\nRule X -> X_1 C X_2 <X cat> = <X_1 cat> <X cat> = <X_2 cat>\n" +
		"Macro name: <cat> = NP.\nWord a: name.\nWord b: <cat> = VP.\nWord and: <cat> = C.", readertest.Counts{"a and a b": 1, "a b and a b": 1, "a and b": 0}},
	{"rules without a keyword", "# as in textbooks\nS -> N V\n  <N num> = <V num>\nN -> owl | cat\n  <N num> = sg\nV -> hoots\n  <V num> = sg\nV -> hoot\n  <V num> = pl",
		readertest.Counts{"cat hoots": 1, "owl hoot": 0}},
	{"a category named Word", "RULE Word -> Stem Word_1\n<Word f> = <Stem f>\nRule Word -> \nWord a: <cat> = Stem", readertest.Counts{"a a": 1}},
	{"a cycle", "Rule S -> A <A self> = <A> <A self self n> = 1\nWord a: <cat> = A <n> = 1\nWord b: <cat> = A <n> = 2", readertest.Counts{"a": 1, "b": 0}},
}

func TestGrammarsParseHoweverTheyAreSaved(t *testing.T) {
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) { c.counts.CheckSaved(t, "g.grm", c.text) })
	}
}

const lexicon = `\id words ; of PC-PATR
\w owl
\c N
\g bird ; a gloss

\w owls
\c N
\f pl

\w hoot
\c V
\f pl
   Nominal
`

func TestTheLexiconBesideAGrammarIsRead(t *testing.T) {
	files := readertest.Files{"d/g.grm": "Rule S -> N V <N num> = <V num> <S about> = <N gloss>\nLet N be <num> = !sg\nLet pl be <num> = pl\n" +
		"Define Nominal as <out cat> = N <out num> = <in num>"}
	if warnings := files.Load(t, "d/g.grm").Warnings(); len(warnings) != 1 || !strings.Contains(warnings[0], "put its lexicon in g.lex") {
		t.Errorf("without a lexicon, the warnings are %v", warnings)
	}
	files["d/g.lex"] = lexicon
	readertest.Counts{"owls hoot": 1, "owl hoot": 0, "hoot hoot": 1}.Check(t, files.Load(t, "d/g.grm"))
}

func TestAClashNamesTheLinesOfItsValues(t *testing.T) {
	e, err := readertest.Load(t, agreement).WhyNot(t.Context(), "Kim sleep", trace.Question{}, engine.Options{})
	if err != nil || len(e.Diagnoses) == 0 || !strings.Contains(e.Diagnoses[0].Message, "'Kim' has num sg but 'sleep' has num pl, and the rule on line 1") {
		t.Errorf("got %v, %v", e, err)
	}
}

func TestARuleIsSwitchedByItsTitle(t *testing.T) {
	g, err := readertest.Load(t, complements).Switch(map[string]bool{"taking-a-complement": false})
	if err != nil {
		t.Fatal(err)
	}
	readertest.Counts{"Kim eats": 1, "Kim eats Kim": 0}.Check(t, g)
}

func TestErrorsAreLocated(t *testing.T) {
	const rule = "Rule S -> NP VP\n"
	for text, want := range map[string]string{
		rule + "<Np a> = b":                           "g:2:2: this rule has no symbol Np; did you mean NP?",
		"Rule NP -> NP PP <NP a> = b":                 "g:1:19: this rule has NP twice; tell the two apart as NP_1 and NP_2",
		rule + "<NP a> = b <NP a> = c":                "g:2:21: this contradicts what else the statement on line 1 says: <NP a> cannot be both b and c",
		rule + "<NP a = b":                            "g:2:7: expected a feature or '>', found '='",
		rule + "<NP a> =\nWord a: <cat> = NP":         "g:2:9: expected a value here",
		rule + "<S a> <= <NP a>":                      "g:2:7: priority union is PC-PATR's addition",
		rule + "<S a> == [b: c]":                      "g:2:7: a logical constraint is PC-PATR's addition",
		rule + "<S a> = !b":                           "g:2:10: only a word or its templates can have a default",
		rule + "Word a: <num> = sg":                   "g:2:6: this word has no category",
		rule + "Let noun be <cat> = N\nWord a: nuon":  "g:3:9: there is no template nuon; did you mean noun?",
		rule + "Let a be b\nLet b be a\nWord w: a":    "g:3:10: the template a uses itself",
		rule + "Let a <b> = c":                        "g:2:7: expected 'be', found '<'",
		rule + ".\nRul VP -> V":                       "g:3:1: a statement begins with Rule, Word",
		"Rule S -> (NP VP\nWord a: <cat> = NP":        "g:1:17: expected ')' here",
		lexicon:                                       "g:1:1: this file has words but no rules",
		"Rule S -> " + strings.Repeat("(", 600):       "nested more than 500 levels deep",
		rule + "<S> = " + strings.Repeat("[a: ", 600): "nested more than 500 levels deep",
		rule + "<S" + strings.Repeat(" a", 600):       "nested more than 500 levels deep",
		"Rule S -> " + strings.Repeat("(A) ", 40):     "g:1:6: the alternatives here multiply out to too many",
		rule + strings.Repeat("<S a> = {b c} ", 40):   "g:1:6: the alternatives here multiply out to too many",
	} {
		readertest.Refused(t, text, want)
	}
}

func TestOtherNotationsAreNotClaimed(t *testing.T) {
	for _, text := range []string{"rule s: S -> 'a'", "rule s:S->'a'", "Rule -> 'a'", "Word\n  -> 'a'", "Word & [F=1] -> 'a'", "Let -> be\nbe -> 'a'", ":- S\n<s> => S\na => S"} {
		readertest.Counts{"a": 1}.Check(t, readertest.Load(t, text))
	}
}

func TestMendsAreWrittenInPATR(t *testing.T) {
	readertest.Mends{
		"Kim sleep":      "On line 6, change pl to sg.",
		"Lee sleeps":     "After line 3, add Word Lee: <cat> = NP <head agr num> = sg, as for 'Kim'.",
		"Kim sleeps Kim": "After line 2, add Rule S -> S_1 NP <S head> = <S_1 head>.",
	}.Check(t, readertest.Load(t, agreement))
}

func FuzzPATR(f *testing.F) {
	seeds := []string{agreement + lexicon}
	for _, c := range cases {
		seeds = append(seeds, c.text)
	}
	readertest.Fuzz(f, "g.grm", seeds...)
}
