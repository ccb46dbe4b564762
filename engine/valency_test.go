package engine_test

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"edgewise/engine"
	"edgewise/internal/property"
	"edgewise/internal/replaytest"
	"edgewise/trace"
)

// arcs lists a reading's arcs between words, as "dependent function head".
func arcs(d *trace.Dependencies) (list []string) {
	for _, n := range d.Nodes {
		for _, a := range n.Arcs {
			list = append(list, fmt.Sprintf("%s %s %s", n.Form, a.Function, d.Nodes[a.Head].Form))
		}
	}
	return list
}

func TestControlChainsCombineFreely(t *testing.T) {
	g := bundled(t, "english-valency")
	property.Check(t, func(rt *rapid.T) {
		names := rapid.Permutation([]string{"Paul", "John", "Mary", "Bill", "James"}).Draw(rt, "names")
		verbs := rapid.Permutation([]string{"want", "order", "promise", "ask", "like", "hate"}).Draw(rt, "verbs")[:rapid.IntRange(1, 3).Draw(rt, "depth")]
		subject, sentence := names[0], names[0]
		var want []string
		for i, verb := range verbs {
			form := verb + []string{"s", ""}[min(i, 1)]
			sentence, want = sentence+" "+form, append(want, subject+" subj "+form)
			if verb == "order" || verb == "ask" || verb == "promise" {
				if sentence += " " + names[i+1]; verb != "promise" {
					subject = names[i+1]
				}
			}
			sentence += " to"
		}
		last := rapid.SampledFrom([]string{"buy", "repair", "take", "write"}).Draw(rt, "verb")
		sentence, want = sentence+" "+last+" a book", append(want, subject+" subj "+last, "book obj "+last)
		best, ok := parse(t, g, sentence, engine.Options{}).Reading(0)
		for _, arc := range want {
			if !ok || !slices.Contains(arcs(best.Dependencies), arc) {
				rt.Fatalf("the best reading of %q lacks %s", sentence, arc)
			}
		}
	})
}

func TestValencyStepsGiveTheirGrounds(t *testing.T) {
	r := parse(t, bundled(t, "italian-valency"), "Paolo chiede a Giovanni di lasciargli prendere l'automobile", engine.Options{})
	lookAtEverything(t, r)
	var texts []string
	for n := 1; n <= r.Summary().Steps; n++ {
		texts = append(texts, r.Step(n).Kind.String()+": "+r.Describe(n).Text)
	}
	for _, want := range []string{
		"check: Meaning 1.2 of 'chiedere' does not fit: its obj, 'lasciare', has mood inf, not cng.",
		"coindex: The subj trace of 'lasciare' takes 'Giovanni': meaning 1.4 of 'chiedere' gives control to its iobj.",
		"coindex: 'gli' cannot take 'Giovanni': that is also the unspoken argument of the pronoun's own verb, by control, and a pronoun cannot take its co-argument.",
	} {
		if !slices.Contains(texts, want) {
			t.Errorf("no step says %s", want)
		}
	}
	r = parse(t, bundled(t, "english-valency"), "Paul sees the dog with the telescope", engine.Options{})
	if last := r.Describe(r.Summary().Steps).Text; !strings.Contains(last, "Reading 1 ranks above reading 2, by 15 to 6. It scores for 'telescope'") {
		t.Errorf("the last step says %s", last)
	}
}

func TestNewValencyStepsGiveTheirGrounds(t *testing.T) {
	for _, c := range []struct{ grammar, sentence, want string }{
		{"italian-valency", "Maria e io cantiamo", "The coordination has pers 1: 'Maria' has 3 and 'io' has 1, and the first of 1, 2 and 3 wins."},
		{"italian-valency", "Paolo gli fa ridere", "its obj, 'ridere', has no obj."},
		{"italian-valency", "ride Paolo", "The subj trace of 'ridere' takes 'Paolo': the pattern inversion lets that fill the gap."},
		{"english-valency", "Paul and I sing. We laugh.", "'we' may take the whole coordination from 'Paul' to 'I', or refer outside the sentence: an earlier sentence mentions it"},
		{"english-valency", "Who laughs?", "labels its type as interrogative."},
		{"english-valency", "Paul gives Mary a book and John a car", "scores -5 for copying 'Mary' into the gapped conjunct"},
		{"english-valency", "Who was asked to give a book?", "No antecedent could bind just one of the iobj trace of 'ask' and the iobj trace of 'give'."},
		{"english-valency", "the book that Paul buys and Mary laughs", "but that of 'buy' has obj and that of 'laugh' has none."},
	} {
		r := parse(t, bundled(t, c.grammar), c.sentence, engine.Options{})
		found := false
		for n := 1; n <= r.Summary().Steps && !found; n++ {
			kind := r.Step(n).Kind
			found = (kind == trace.Check || kind == trace.Coindex) && strings.Contains(r.Describe(n).Text, c.want)
		}
		if !found {
			t.Errorf("no step of %q says %s", c.sentence, c.want)
		}
	}
}

func TestTheReleasesValencyGrammarsKeepTheirMeaning(t *testing.T) {
	stored := os.DirFS(filepath.Join("..", "testdata", "released", "grammars"))
	for _, name := range []string{"english-valency", "italian-valency"} {
		g, err := engine.Load(engine.Source{Name: name + ".ewg", FS: stored}, engine.LoadOptions{})
		if err != nil {
			t.Fatal(err)
		}
		suite, err := engine.LoadSuite(engine.Source{Name: name + ".suite", FS: stored})
		if err != nil {
			t.Fatal(err)
		}
		err = g.Test(t.Context(), suite, engine.Options{}, 1, func(o engine.Outcome) {
			if !o.OK {
				t.Errorf("%s: %q fails", name, o.Sentence)
			}
		})
		if err != nil {
			t.Error(err)
		}
	}
}

func TestNewValencyKeywordsYieldToAGrammarsOwnNames(t *testing.T) {
	g := load(t, `
pattern sentence {(fragment, prefer), (2, 0), (first, v), (has(a) and fills=b, nil)}
fragment[has=a, fills=b] -> 'x'
fragment[has=b] -> 'y'
prefer -> 'v'
meaning prefer v 1 [first]`)
	for sentence, want := range map[string]string{"x v": "1", "y v": "0"} {
		if got := parse(t, g, sentence, engine.Options{}).Summary().Count.String(); got != want {
			t.Errorf("%q has %s readings, want %s", sentence, got, want)
		}
	}
}

func TestATextCostsNoMoreForBeingAmbiguous(t *testing.T) {
	const sentences = 12
	text := strings.Repeat("Paul sees the dog with a telescope. ", sentences)
	r := parse(t, bundled(t, "english-valency"), text, engine.Options{})
	if s := r.Summary(); s.Count.String() != strconv.Itoa(1<<sentences) || s.Edges > 500*sentences {
		t.Errorf("%s and %d edges", s.Count.Readings(), s.Edges)
	}
	if best, _ := r.Reading(0); len(best.Dependencies.Sentences) != sentences {
		t.Errorf("the best reading has the sentences %v", best.Dependencies.Sentences)
	}
}

func TestPatternsTakeThePapersForm(t *testing.T) {
	g := load(t, `
pattern C {(NP, V, NP?), (2, 0, 2), (subj, v, arg), (agr(num), nil, case=acc or (num=pl and case=gen))}
pattern NP {(N), (0), (head)}
N[num=sg] -> 'a'
N[num=pl, case=gen] -> 'bs'
N[num=sg, case=gen] -> 'b'
V[num=sg] -> 'v'
meaning V v 1.1 [subj(cat(NP)), v(ctrl(false)), arg(cat(NP), opt(false))]
meaning V v 1.2 [subj(cat(NP)), arg(cat(NP), num(OR(pl, du)), opt(true))]`)
	for sentence, want := range map[string]string{"a v": "1.2", "a v a": "1.1", "a v bs": "1.1 1.2", "a v b": "", "bs v": ""} {
		got := ""
		if best, ok := parse(t, g, sentence, engine.Options{}).Reading(0); ok {
			got = strings.Join(best.Dependencies.Nodes[1].Meanings, " ")
		}
		if got != want {
			t.Errorf("%q has the meanings %q, want %q", sentence, got, want)
		}
	}
}

func TestBadPatternsAreLocated(t *testing.T) {
	for text, want := range map[string]string{
		"pattern S {(N, N), (0), (a, b)}":             "2:20: this row has 1 item for 2 constituents",
		"pattern S {(N, N), (2, 1), (a, b)}":          "go in a circle",
		"pattern S {(Nn), (0), (head)}":               "2:13: Nn is the category of no word, pattern or trace; did you mean N?",
		"pattern S {(N), (0), (head), (agr(nun))}":    "no word or pattern has the feature nun; did you mean num?",
		"pattern S {(N), (0), (head), (bound(7))}":    "bound names a constituent",
		"pattern S {(N), (0), (h)}\nmeaning N b 1 []": "there is no N with the lemma b",

		"pattern S {(F), (0), (h)}\nfragment F {(N, F), (0, 1), (h, d)}":             "3:10: the fragment F is a part of itself",
		"pattern S {(F), (0), (h)}\nfragment F {(N, N), (0, 0), (h, h)}":             "a fragment has just one head",
		"pattern S {(N), (0), (h)}\nfragment N {(N), (0), (h)}":                      "a fragment needs another name",
		"pattern S {(F), (0), (h), (bound(2))}\nfragment F {(N, N), (0, 1), (h, d)}": "bound names a constituent",
		"pattern S {(F?), (0), (h)}\nfragment F {(N), (0), (h)}":                     "a pattern needs a head",
		"pattern S {(N), (0), (h), (fills)}":                                         "what fills a gap has words, and depends",
		"pattern S {(N, N), (0, 1), (h, obj), (has(ojb), nil)}":                      "no pattern has the function ojb; did you mean obj?",
		"pattern S {(N), (0), (h)}\nresolve S: nun sg pl":                            "3:12: no S has the feature nun; did you mean num?",
		"pattern S {(N), (0), (h)}\nresolve S: num":                                  "the feature's values",
		"pattern S {(N), (0), (h)}\nsentence Z":                                      "no pattern makes the category Z",
		"pattern S {(N), (0), (h)}\nreferents S":                                     "no word has the category S",
		"pattern S {(N), (0), (h)}\ncoreference pronoun: text":                       "as in: referents N, Name",
		"pattern S {(N), (0), (h)}\nprefer nearest":                                  "3:8: expected control, near, parallel or selection",
		"pattern gapping: S {(N), (0), (h)}\nweight gaping: 1":                       "no pattern is named gaping; did you mean gapping?",
	} {
		if _, err := engine.Load(inMemory("words N[num=sg]: a\n"+text), engine.LoadOptions{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s gives %v, want %s", text, err, want)
		}
	}
}

func TestRelaxingWorksInEveryFormalism(t *testing.T) {
	for _, c := range []struct{ grammar, sentence, relax, want string }{
		{"agreement", "the dogs barks", "NUM", "NUM: 'dogs' has NUM pl but 'barks' has NUM sg"},
		{"english-scrambling", "He gave up it", "right-shift", "right-shift: The LP rule"},
		{"turkish-prodrop", "Ben uyudu", "PER", "PER: "},
		{"turkish-prodrop", "Adam kitapı gördü", "spelling", "spelling: kitap -"},
		{"norwegian-reflexives", "Jon liker", "completeness", "completeness: The f-structure fails completeness"},
		{"norwegian-reflexives", "Jon liker seg", "binding", "binding: 'seg' finds no antecedent"},
		{"turkish-ccg", "ben uyudun", "PER", "PER: "},
		{"italian-valency", "Paolo prende", "valency", "valency: The valency of 'prendere' is not met"},
	} {
		g := bundled(t, c.grammar)
		if count := parse(t, g, c.sentence, engine.Options{}).Summary().Count; !count.Zero() {
			t.Errorf("%q has %s without relaxing", c.sentence, count.Readings())
		}
		relaxed := switchedOn(t, g, "relax:"+c.relax)
		lookAtEverything(t, parse(t, relaxed, c.sentence, engine.Options{}))
		for _, options := range everyWay() {
			r := parse(t, relaxed, c.sentence, options)
			best, _ := r.Reading(0)
			if v := best.Violations; len(v) != 1 || !strings.HasPrefix(v[0].Name+": "+v[0].Text, c.want) || !r.Step(v[0].Step).Failed {
				t.Fatalf("%q violates %+v, want %s", c.sentence, v, c.want)
			}
		}
	}
}

func TestARecordingKeepsSentenceTypesAndGroups(t *testing.T) {
	live := parse(t, bundled(t, "italian-valency"), "Anna e io ridiamo. Cantiamo?", engine.Options{})
	_, replay := replaytest.Saved(t, live)
	best, _ := replay.Reading(0)
	d := trace.FindFigure[*trace.Dependencies](best.Figures)
	hasGroup := slices.ContainsFunc(d.Nodes, func(n trace.Node) bool { return len(n.Groups) == 1 && slices.Equal(n.Groups[0], []int{0, 2}) })
	if len(d.Sentences) != 2 || d.Sentences[1].Type != "interrogative" || !hasGroup {
		t.Errorf("the replay has %+v", d)
	}
}
