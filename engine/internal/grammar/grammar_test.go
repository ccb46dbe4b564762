package grammar_test

import (
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"edgewise/engine/internal/grammar"
	"edgewise/engine/internal/notation"
	"edgewise/engine/internal/source"
	"edgewise/trace"
)

type files map[string]string

// load reads the file g.
func (f files) load(options grammar.Options) (*grammar.Grammar, error) {
	system := fstest.MapFS{}
	for name, text := range f {
		system[name] = &fstest.MapFile{Data: []byte(text)}
	}
	return grammar.Load(system.Open, "g", options, nil)
}

func load(t *testing.T, text string) *grammar.Grammar {
	t.Helper()
	g, err := files{"g": text}.load(grammar.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func name(g *grammar.Grammar, s grammar.Symbol) string {
	if s.IsWord() {
		return "'" + g.TerminalText(s) + "'"
	}
	return g.ClassName(s)
}

// dump writes the rules by their symbols, with those of the start last.
func dump(g *grammar.Grammar) string {
	var rules []string
	for id := 1; id < len(g.Rules); id++ {
		text := name(g, g.Rules[id].Mother) + " >"
		for _, item := range g.Daughters(&g.Rules[id]) {
			text += " " + name(g, item.Next)
		}
		rules = append(rules, text)
	}
	return strings.Join(rules, "; ")
}

func TestRulesComeToSymbols(t *testing.T) {
	for text, want := range map[string]string{
		"S -> A 'b  c' |\nA/B -> 'a'":              "S > A 'b c'; S >; A/B > 'a'; S > S",
		"% start A, B\nS[F=1] -> A/B":              "S > A; A > A; B > B",
		"type t [F]\ntype u < t\nS -> u\nt -> 'a'": "S > t; t > 'a'; S > S", // types that can unify are one class
		"S -> ?x A":                                 " >  ;  > ", // and with an open name, all are
		"template n = N[F=1]\nS -> @n":              "S > N; S > S",
		"rule a: S -> 'a'\nrule b: S -> 'b'\noff a": "S > 'b'; S > S",
	} {
		if got := dump(load(t, text)); got != want {
			t.Errorf("%q:\n got %q\nwant %q", text, got, want)
		}
	}
}

func TestTablesKnowHowEachClassBegins(t *testing.T) {
	g := load(t, "S -> Gap NP 'v'\nGap -> Empty Empty\nEmpty ->\nNP -> 'n' | NP 'n'")
	var nullable, began []string
	for class := grammar.Symbol(1); int(class) < g.Classes(); class++ {
		if g.Nullable[class] {
			nullable = append(nullable, name(g, class))
		}
		for _, above := range g.BeganBy(class) {
			began = append(began, name(g, class)+"<"+name(g, above))
		}
	}
	slices.Sort(began)
	got := fmt.Sprint(nullable, began, g.Empty, g.Entries(g.Terminal("n")), g.Entries(g.Terminal("v")))
	if want := "[Gap Empty] [Empty<Gap Gap<S NP<NP NP<S] [3] [4] []"; got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}

func TestAnItemKeepsJustWhatItsRuleShares(t *testing.T) {
	g := load(t, "S[M=?m] -> A[F=?f, G=?own] B[F=?f, M=?m] 'c'")
	var counts []int
	for _, shared := range g.Rules[1].Shared {
		counts = append(counts, len(shared))
	}
	if want := []int{0, 1, 1, 1}; !slices.Equal(counts, want) {
		t.Errorf("got %v, want %v", counts, want)
	}
}

func TestTwinsAreRulesThatMayComeOutTheSame(t *testing.T) {
	g := load(t, "A[F=1] -> 'a'\nA[F=?x] -> 'a'\nB[F=1] -> 'a'\nB[F=2] -> 'a'")
	var twins []trace.RuleID
	for _, r := range g.Rules[1:g.Start] {
		twins = append(twins, r.Twins)
	}
	if want := []trace.RuleID{1, 1, 0, 0}; !slices.Equal(twins, want) {
		t.Errorf("got %v, want %v", twins, want)
	}
}

func TestTheLexiconKnowsPartsAndOtherCases(t *testing.T) {
	g := load(t, "% language tr\nS -> 'New York' | 'ışık' | 'İzmir'")
	got := fmt.Sprintln(g.MostWords, g.Knows("York"), g.Terminal("York"), g.Within("New"), g.InOtherCase("IŞIK"), g.InOtherCase("izmir"), g.InOtherCase("işik") == "")
	if want := "2 true 0 New York ışık İzmir true\n"; got != want {
		t.Errorf("got  %swant %s", got, want)
	}
}

func TestWhatIsSaidOfARuleGoesBeforeItsGroup(t *testing.T) {
	g := load(t, "rule a: S -> 'a'\nrule b: S -> 'b'\nS -> 'c'\ngroup inner: a, b\ngroup outer: inner\noff b")
	for _, c := range []struct {
		switches grammar.Switches
		want     string
	}{
		{nil, "a c"},
		{grammar.Switches{"outer": true}, "a b c"},
		{grammar.Switches{"outer": false, "inner": true, "a": false}, "b c"},
		{grammar.Switches{"line:3": false}, "a"},
	} {
		switched, err := g.With(c.switches)
		if err != nil {
			t.Fatal(err)
		}
		if got := strings.Join(switched.Words(), " "); got != c.want {
			t.Errorf("%v: got %s, want %s", c.switches, got, c.want)
		}
	}
	if _, err := g.With(grammar.Switches{"inenr": true}); !strings.Contains(fmt.Sprint(err), "did you mean inner?") {
		t.Errorf("got %v", err)
	}
}

func TestErrorsOfLoading(t *testing.T) {
	chain := files{"g": "include f0"}
	for i := range 300 {
		chain[fmt.Sprint("f", i)] = fmt.Sprint("include f", i+1)
	}
	doubling := "template t0 = a\nS[F=@t30] -> 'a'"
	for i := range 30 {
		doubling += fmt.Sprintf("\ntemplate t%d = (@t%d, @t%[2]d)", i+1, i)
	}
	for _, c := range []struct {
		files       files
		start, want string
	}{
		{files{"g": "# nothing"}, "", "g:1:1: this grammar has no rules"},
		{files{"g": "include d/a", "d/a": "\ninclude ../g"}, "", "d/a:2:9: these includes go in a circle: g, d/a, g"},
		{chain, "", "more than 64 MB, or 200 files"},
		{files{"g": strings.Repeat(" ", source.MaxSize+1)}, "", "g: the file is larger than the limit of 64 MB"},
		{files{"g": doubling}, "", "this has more than 100000 values"},
		{files{"g": "S -> Noun\nNoun -> 'a'"}, "Nuon", "--start:1:1: no rule makes Nuon; did you mean Noun?"},
		{files{"g": "S -> 'a'"}, "S T", "--start:1:3: expected just one category"},
	} {
		if _, err := c.files.load(grammar.Options{Start: c.start}); !strings.Contains(fmt.Sprint(err), c.want) {
			t.Errorf("got %.200v\nwant %s", err, c.want)
		}
	}
	if _, err := (files{}).load(grammar.Options{}); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("a missing file gives %v", err)
	}
}

// wordList is a formalism whose files begin with an exclamation mark, and list words.
type wordList struct{ words []notation.Name }

func (*wordList) Statements() notation.Statements { return nil }
func (*wordList) Claims(f *source.File) bool      { return strings.HasPrefix(f.Text, "!") }
func (*wordList) Formalism() string               { return "word list" }

func (l *wordList) ReadFile(f *source.File, _ *notation.Grammar, _ notation.Includer, _ *source.Problems) {
	for word := range strings.FieldsSeq(f.Text[1:]) {
		l.words = append(l.words, notation.Name{Pos: f.Pos(strings.Index(f.Text, word)), Text: word})
	}
}

func (l *wordList) Lower(to grammar.Lowering) {
	to.ReadIfThere("more", l.words[0].Pos)
	to.ReadIfThere("missing", l.words[0].Pos)
	for _, w := range l.words {
		to.Rules = append(to.Rules, notation.NewRule(w.Pos, notation.NewMatrix(w.Pos, "W"), notation.NewWord(w.Pos, w.Text)))
	}
}

func (l *wordList) Compile(*grammar.Compiler) grammar.Part { return l }

func TestAFormalismClaimsFilesAndLowersThem(t *testing.T) {
	options := grammar.Options{Formalisms: []grammar.Formalism{func() grammar.Syntax { return &wordList{} }}}
	g, err := files{"g": "S -> W W\ninclude words", "words": "! a\nb", "more": "! c"}.load(options)
	if err != nil {
		t.Fatal(err)
	}
	got := fmt.Sprintln(dump(g), g.Sources.Location(g.Rules[3].Pos), grammar.Find[grammar.Part](g).Formalism())
	if want := "S > W W; W > 'a'; W > 'b'; W > 'c'; S > S words:2:1 word list\n"; got != want {
		t.Errorf("got  %swant %s", got, want)
	}
}
