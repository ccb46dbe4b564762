package engine_test

import (
	"bytes"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"edgewise/engine"
	"edgewise/grammars"
	"edgewise/internal/replaytest"
	"edgewise/trace"
)

// checkReplay compares all the views of a short parse, and some of a longer one.
func checkReplay(t *testing.T, live trace.Recording) (file []byte) {
	t.Helper()
	file, replay := replaytest.Saved(t, live)
	steps := live.Summary().Steps
	replaytest.Compare(t, live, replay, 1+2*(steps/60))
	for n := 0; n <= steps; n += 1 + steps/100 {
		want, isCounted := live.CountAt(n)
		if got, known := replay.CountAt(n); known && isCounted && got.String() != want.String() {
			t.Fatalf("at step %d the replay has %s, and the parse %s", n, got.Readings(), want.Readings())
		}
	}
	return file
}

func TestAReplayEqualsTheParseInEachBundledGrammar(t *testing.T) {
	for _, files := range grammars.All() {
		t.Run(files.Name, func(t *testing.T) {
			suite, err := engine.LoadSuite(engine.Source{Name: files.Suite, FS: grammars.FS()})
			if err != nil {
				t.Fatal(err)
			}
			g, compared := bundled(t, files.Name), map[bool]bool{}
			for _, item := range suite.Items() { // the first that parses, and the first that does not
				if r := parse(t, g, item.Sentence, engine.Options{}); !compared[r.Summary().Count.Zero()] {
					compared[r.Summary().Count.Zero()] = true
					checkReplay(t, r)
				}
				if len(compared) == 2 {
					break
				}
			}
		})
	}
}

func TestAReplayEqualsGeneration(t *testing.T) {
	r, err := bundled(t, "turkish-ccg").Generate(t.Context(), only(t, parse(t, bundled(t, "turkish-ccg"), "kedi uyudu", engine.Options{})).Goal, engine.Options{})
	if err != nil || r.Summary().Count.Zero() {
		t.Fatal(err)
	}
	checkReplay(t, r)
}

// This has slashes, shared and cyclic values, open categories, empty phrases and words within rules.
const everyPlainFeature = `
S[SEM=[OF=?x, BY=?y]] -> NP[AGR=?a, SEM=?x] VP[AGR=?a, SEM=?y] | NP[SEM=?x] S/NP
S/?g -> NP[AGR=?a] VP[AGR=?a]/?g
VP[AGR=?a] -> V[AGR=?a] NP | V[AGR=?a, +UP] NP 'up' | V[AGR=?a] E E
VP[AGR=?a]/?g -> V[AGR=?a] NP/?g
?c[AGR=[NUM=pl]] -> ?c[AGR=[PER=?p]] 'and' ?c[AGR=[NUM=?p]]
NP/NP ->
E[F=?x, G=?x] ->
NP[AGR=(1)[NUM=sg, PER=3, OWN->(1)], SEM=?x] -> 'Kim'
NP[AGR=[NUM=pl], SEM='the dogs'] -> 'dogs'
V[AGR=[NUM=sg]] -> 'picks'
V[AGR=[NUM=pl], -UP] -> 'pick'`

// Where the views are derived, the file has none of their words. If this fails because the
// engine tells a unification in new words, large recordings have come to differ from their
// parses; see trace/retell.go.
func TestOrdinaryUnificationsAreNotStored(t *testing.T) {
	g := load(t, everyPlainFeature)
	for _, strategy := range engine.Strategies() {
		for _, sentence := range []string{"Kim picks dogs up", "dogs Kim picks", "Kim and dogs pick Kim up"} {
			if hasMoves(t, checkReplay(t, parse(t, g, sentence, engine.Options{Strategy: strategy}))) {
				t.Errorf("%s, %q: the file has the moves", strategy, sentence)
			}
		}
	}
}

func hasMoves(t *testing.T, file []byte) bool {
	t.Helper()
	return bytes.Contains(replaytest.Unpack(t, file), []byte("Both have"))
}

func TestAReplayEqualsTheParseOfProbabilitiesAndLogic(t *testing.T) {
	checkReplay(t, parse(t, load(t, "S -> S S [0.3] | A [0.1] | 'a' B 'b' [1e-300]\nA -> S [0.5] | 'a' [0]\nB -> [1]"), "a b a a b", engine.Options{}))
	checkReplay(t, parse(t, load(t, "S[SEM=<?f(?x)>] -> N[SEM=?x] V[SEM=?f]\nN[SEM=<kim>] -> 'Kim'\nV[SEM=<\\x.run(x)>] -> 'runs'"), "Kim runs", engine.Options{}))
}

func TestAReplayAnswersQueriesAsTheParseDoes(t *testing.T) {
	for name, sentence := range map[string]string{"agreement": "the sheep can see us", "english-tdl": "the dog sleeps"} {
		live := parse(t, bundled(t, name), sentence, engine.Options{})
		_, replay := replaytest.Saved(t, live)
		found := 0
		for id := range trace.EdgeID(live.Summary().Edges) {
			for feature, atom := range map[string]string{"NUM": "pl", "CASE": "acc", "HEAD": "noun"} {
				has := live.Has(id+1, []string{feature}, atom)
				if has != replay.Has(id+1, []string{feature}, atom) {
					t.Errorf("%s: %v has %s=%s: %v, but not so in the replay", name, id+1, feature, atom, has)
				} else if has {
					found++
				}
			}
		}
		if found == 0 {
			t.Errorf("%s: no edge has any of the values", name)
		}
	}
}

// longAlveyParse has 241,712 steps.
func longAlveyParse(tb testing.TB) trace.Recording {
	tb.Helper()
	const sentence = "kim was asked whether she anticipated that the anxious abbot who did see the message would " +
		"hear the admission or message which the abbey accepted but didn't ask"
	return parse(tb, loadFile(tb, filepath.Join(corpora(tb), "large_grammars", "alvey.fcfg")), sentence, engine.Options{})
}

func TestAReplayEqualsALongAlveyParse(t *testing.T) {
	file := checkReplay(t, longAlveyParse(t))
	if len(file) > 5<<20 || hasMoves(t, file) {
		t.Errorf("the file has %d bytes, or the moves", len(file))
	}
}

func BenchmarkSaving(b *testing.B) {
	for b.Loop() {
		if err := trace.Write(b.Context(), io.Discard, longAlveyParse(b), trace.Annotations{}); err != nil {
			b.Fatal(err)
		}
	}
}

// checkTypedReplay compares the structures of a long typed parse, whose words may differ.
func checkTypedReplay(t *testing.T, live trace.Recording, stride int) {
	t.Helper()
	_, replay := replaytest.Saved(t, live)
	if !strings.Contains(strings.Join(replay.Summary().Remarks, " "), "plainer words") {
		t.Fatal("the structures are not derived")
	}
	facts := func(r trace.Recording, n int) string {
		if s := r.Step(n); s.Kind == trace.Add {
			return replaytest.Dump(r.Tree(s.Edge, 0))
		}
		u := r.Unification(n)
		if u == nil {
			return replaytest.Dump(r.Describe(n))
		}
		text := replaytest.Dump(u.Wanted, u.Offered, u.Result, r.ClashPaths(n))
		for _, m := range u.Moves {
			text += replaytest.Dump(m.Kind, m.Path)
		}
		return text
	}
	for n := 1; n <= live.Summary().Steps; n += stride {
		if facts(live, n) != facts(replay, n) {
			t.Fatalf("step %d differs: %s", n, live.Describe(n).Text)
		}
	}
}

func TestALongTypedParseKeepsItsStructures(t *testing.T) {
	const sentence = "Kim saw the dog in the park with the telescope in the park with the telescope in the park"
	checkTypedReplay(t, parse(t, bundled(t, "english-tdl"), sentence, engine.Options{}), 601)
}

func TestAParseOfTheERGKeepsItsStructures(t *testing.T) {
	dir := os.Getenv("EDGEWISE_DELPHIN")
	if dir == "" {
		t.Skip("EDGEWISE_DELPHIN does not name a folder of public grammars")
	}
	checkTypedReplay(t, parse(t, loadFile(t, filepath.Join(dir, "erg")), "Abrams knew that Browne hired a programmer.", engine.Options{}), 307)
}
