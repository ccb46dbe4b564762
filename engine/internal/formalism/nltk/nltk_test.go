package nltk_test

import (
	"bytes"
	"encoding/json"
	"math/rand/v2"
	"os"
	"os/exec"
	"slices"
	"strings"
	"sync"
	"testing"

	"edgewise/engine"
	"edgewise/engine/internal/edit"
	"edgewise/engine/internal/readertest"
)

// A question is a grammar for one of NLTK's readers, with a sentence.
type question struct {
	Reader   string `json:"reader"`
	Text     string `json:"text"`
	Sentence string `json:"sentence"`
}

type answer struct {
	Error    string `json:"error"`
	Readings int64  `json:"readings"`
}

// python is one that has NLTK, or empty. EDGEWISE_PYTHON names the first to try.
var python = sync.OnceValue(func() string {
	for _, name := range []string{os.Getenv("EDGEWISE_PYTHON"), "python3", "/usr/bin/python3"} {
		if exec.Command(name, "-c", "import importlib.util as u; u.find_spec('nltk').name").Run() == nil {
			return name
		}
	}
	return ""
})

func askNLTK(t *testing.T, questions []question) (answers []answer) {
	t.Helper()
	if python() == "" {
		t.Skip("NLTK is not installed")
	}
	input, err := json.Marshal(questions)
	if err != nil {
		t.Fatal(err)
	}
	cmd := exec.CommandContext(t.Context(), python(), "testdata/oracle.py")
	cmd.Stdin, cmd.Stderr = bytes.NewReader(input), os.Stderr
	output, err := cmd.Output()
	if err == nil {
		err = json.Unmarshal(output, &answers)
	}
	if err != nil {
		t.Fatal(err)
	}
	return answers
}

func (q question) load(t *testing.T) *engine.Grammar {
	t.Helper()
	return readertest.Files{"g." + q.Reader: q.Text}.Load(t, "g."+q.Reader)
}

func (q question) readings(t *testing.T) int64 {
	t.Helper()
	return readertest.Parse(t, q.load(t), q.Sentence).Summary().Count.N.Int64()
}

// check returns the messages of the errors, and the grammar with their mends. That has no
// text unless each error has one.
func (q question) check(t *testing.T) (messages []string, mended question) {
	t.Helper()
	problems, mend := q.load(t).CheckNLTK()
	for _, p := range problems {
		if p.IsError {
			messages = append(messages, p.Source.String()+": "+p.Message)
		}
	}
	if mend == nil || slices.ContainsFunc(problems, func(p engine.Problem) bool { return p.IsError && p.Mend == nil }) {
		return messages, question{}
	}
	texts, err := edit.Texts{"g." + q.Reader: q.Text}.Edited(mend.Edits)
	if err != nil {
		t.Fatal(err)
	}
	return messages, question{q.Reader, texts["g."+q.Reader], q.Sentence}
}

// A difference is a grammar that NLTK refuses or reads differently, with the first error about
// it. The mended text is empty if there is no mend.
type difference struct {
	question
	message, mended string
}

var differences = []difference{
	{question{"cfg", "S -> 'a'  # why", "a"}, "1:11: NLTK takes a comment only on a line of its own", "# why\nS -> 'a'"},
	{question{"cfg", "% start S # why\nS -> 'a'", "a"}, "1:11: NLTK takes a comment only", "# why\n% start S\nS -> 'a'"},
	{question{"cfg", "S->'a'", "a"}, "1:2: NLTK takes this arrow for part of the name before it; put a space", "S ->'a'"},
	{question{"cfg", "S → 'a'", "a"}, "1:3: NLTK does not know this arrow; write ->", "S -> 'a'"},
	{question{"cfg", "S -> 'b'\n  | 'a'", "a"}, "1:9: NLTK ends a rule with its line", "S -> 'b' \\\n  | 'a'"},
	{question{"cfg", " S -> 'b' # one\n  # two\n\n  | 'a'", "a"}, "1:11: NLTK takes a comment", " # one\n # two\n S -> 'b' \\\n  | 'a'"},
	{question{"cfg", "S -> ‘a’", "a"}, "1:6: NLTK's words stand in straight quotes", "S -> 'a'"},
	{question{"cfg", `S -> 'don\'t'`, "don't"}, "1:6: NLTK's words stand in straight quotes, and have no escapes", `S -> "don't"`},
	{question{"cfg", `S -> '"\'a'`, `"'a`}, "1:6: NLTK cannot have a word with both kinds of quote", ""},
	{question{"cfg", "S ->\u200b'a'", "a"}, "1:5: NLTK does not take this for a space", "S -> 'a'"},
	{question{"cfg", "\ufeffS -> 'a'", "a"}, "1:1: NLTK reads neither a byte-order mark", ""},
	{question{"cfg", "NP -> N'\nN' -> 'a'", "a"}, "1:7: NLTK cannot have a category named N'; call it N_PRIME", "NP -> N_PRIME\nN_PRIME -> 'a'"},
	{question{"cfg", "rule s: S -> 'a'\ngroup g:\n  s", "a"}, "1:1: NLTK's rules have no names", "S -> 'a'\n# group g:\n#   s"},
	{question{"cfg", "% language tr\nS -> 'a'", "a"}, "1:1: NLTK has no directive but % start", "# % language tr\nS -> 'a'"},
	{question{"cfg", "% start S, T\nS -> 'b'\nT -> 'a'", "a"}, "1:10: NLTK has just one start category", ""},
	{question{"cfg", "S[F=1] -> 'a'", "a"}, "1:1: NLTK loads a .cfg file without features", ""},
	{question{"cfg", "S -> 'a' [1.0]", "a"}, "1:1: NLTK loads a .cfg file without probabilities", ""},
	{question{"cfg", "s --> [a].", "a"}, "1:1: NLTK has no reader for the notation of this file", ""},

	{question{"pcfg", "S -> 'a' [1e-05] | 'b' [0.99999]", "a"}, "1:10: NLTK takes only digits and a point", "S -> 'a' [0.00001] | 'b' [0.99999]"},
	{question{"pcfg", "S -> 'a' [0.1] | 'b' [0.3]", "a"}, "1:1: NLTK wants the probabilities of S to sum to 1, and they sum to 0.4", "S -> 'a' [0.25] | 'b' [0.75]"},
	{question{"pcfg", "S -> 'a' [0.5] | 'b' | 'c'", "a"}, "1:1: NLTK wants a probability on each rule for S", "S -> 'a' [0.5] | 'b' [0.25] | 'c' [0.25]"},
	{question{"pcfg", "Grammar with 4 productions (start state = S+VP)\n  S+VP -> PRP$ S|<-NONE--.> [1.0]\n  PRP$ -> u'\\xe9' [1.0]\n  S|<-NONE--.> -> , [1.0]\n  , -> ',' [1.0]", "é ,"},
		"1:1: NLTK prints this heading, but cannot read it",
		"% start S_PLUS_VP\n  S_PLUS_VP -> PRP_DOLLAR S_VERTICAL_LINE<-NONE--FULL_STOP> [1.0]\n  PRP_DOLLAR -> 'é' [1.0]\n  S_VERTICAL_LINE<-NONE--FULL_STOP> -> COMMA [1.0]\n  COMMA -> ',' [1.0]"},

	{question{"fcfg", "S[AGR=3sg] -> 'a'", "a"}, "1:7: NLTK takes the value 3sg only in quotes; write '3sg'", "S[AGR='3sg'] -> 'a'"},
	{question{"fcfg", "S[A=(non-fin, é)] -> 'a'", "a"}, "1:6: NLTK takes the value non-fin only in quotes", "S[A=('non-fin', 'é')] -> 'a'"},
	{question{"fcfg", "S[A=“b”] -> 'a'", "a"}, "1:5: NLTK's strings stand in straight quotes", "S[A='b'] -> 'a'"},
	{question{"fcfg", "S -> A[+V-FORM]\nA[+V-FORM] -> 'a'", "a"}, "1:9: NLTK cannot have a feature named V-FORM", "S -> A[+V_FORM]\nA[+V_FORM] -> 'a'"},
	{question{"fcfg", "S[A=?, B=?, C=?1, D=?1] -> 'a'", "a"}, "1:5: NLTK's variables have names", "S[A=?v, B=?v_, C=?v__, D=?v__] -> 'a'"},
	{question{"fcfg", "S[A=1, # why\n  B=2] -> 'a'", "a"}, "1:8: NLTK takes a comment only", "# why\nS[A=1, \\\n  B=2] -> 'a'"},
	{question{"fcfg", "S[A=⟨b, c⟩] -> 'a'", "a"}, "1:5: NLTK has no such brackets", "S[A=[b, c]] -> 'a'"},
	{question{"fcfg", "S -> N^S[A=1]/N^S\nN^S/N^S -> 'a'", "a"}, "1:6: NLTK cannot have a category named N^S", "S -> N_CIRCUMFLEX_ACCENT_S[A=1]/N_CIRCUMFLEX_ACCENT_S\nN_CIRCUMFLEX_ACCENT_S/N_CIRCUMFLEX_ACCENT_S -> 'a'"},
	{question{"fcfg", "S -> A[F|G=1]\nA[F=[G=2]] -> 'a'", "a"}, "1:8: NLTK takes F|G for the name of one feature", ""},
	{question{"fcfg", "S -> A[+F]\nA[F=1] -> 'a'", "a"}, "2:5: NLTK takes F=1 for +F", ""},
	{question{"fcfg", "S[A=b|c] -> 'a'", "a"}, "1:6: NLTK has no choice among values", ""},
	{question{"fcfg", "S[A=?x & [B=1]] -> 'a'", "a"}, "1:8: NLTK has no '&'", ""},
	{question{"fcfg", "S[A=[b, ...?r]] -> 'a'", "a"}, "1:9: NLTK's lists are never empty and have no rest", ""},
	{question{"fcfg", "S[A=<>] -> 'a'", "a"}, "1:5: NLTK's lists are never empty", ""},
	{question{"fcfg", "S[A=(?a or ?b)] -> 'a'", "a"}, "1:9: NLTK has no 'or'", ""},
	{question{"fcfg", "S[A=@t] -> 'a'\ntemplate t = 1", "a"}, "1:5: NLTK has no templates", ""},
	{question{"fcfg", "type t\nS -> 'a'", "a"}, "1:1: NLTK has no 'type' statement", ""},
	{question{"fcfg", "S -> A[N=?x] ?x\nA[N=B[F=1]] -> 'a'\nB -> 'b'", "a b"}, "1:14: NLTK takes ?x for just the name of a category", ""},
	{question{"fcfg", "S[F=1] -> 'a' [1.0]", "a"}, "1:15: NLTK has no grammar with both features and probabilities", ""},
	{question{"fcfg", `S[M=<\\x.(P(x) → Q(x) <=> R)>] -> 'a'`, "a"}, "1:6: outside a script's strings, a lambda has one backslash", `S[M=<\x.(P(x) -> Q(x) <-> R)>] -> 'a'`},
	{question{"fcfg", `S[M=<\f.f(kim)>] -> 'a'`, "a"}, "1:9: NLTK takes f for a variable over individuals", ""},
	{question{"fcfg", `S[M=<\x obj.see(x,obj)>] -> 'a'`, "a"}, "1:9: NLTK takes obj for a constant", ""},

	{question{"ccg", ":- S, N\na => N\nb => S \\ N", "a b"}, "3:7: NLTK allows no space inside a category", ":- S, N\na => N\nb => S\\N"},
	{question{"ccg", ":- S, N\na => N\nb ⇒ S\\\\N", "a b"}, "3:3: NLTK does not know this arrow", ":- S, N\na => N\nb => S\\N"},
	{question{"ccg", ":- S, N1\n'a' => N1\nb => S\\N1", "a b"}, "1:7: NLTK's categories have only the letters A to Z", ":- S, Na\na => Na\nb => S\\Na"},
	{question{"ccg", ":- S, N\na => N\nb => S|N", "a b"}, "3:7: NLTK's categories have no '|'", ""},
	{question{"ccg", ":- S\na => S[F=1]", "a"}, "2:7: NLTK's features here are only flags", ""},
	{question{"ccg", ":- S\na => V\nV :: S", "a"}, "2:6: NLTK reads a lexicon from the top, and does not know V yet", ""},
	{question{"ccg", ":- S\nc# => S", "c#"}, "2:1: NLTK takes the # in this word", ""},
	{question{"ccg", ":- S\noff type-raising\na => S", "a"}, "2:1: NLTK has no 'off' statement", ""},
}

// agreements are read alike, though they come close to a difference.
var agreements = []question{
	{"cfg", "# a comment \\\n  %start S\nS ->A|'b' \\  \n  'c'\nA -> \"it's\" | '\\' |\nrule -> 'a'", "it's"},
	{"cfg", "S -> NP^<S> VP/NP\nNP^<S> -> 'a'\nVP/NP -> '#'", "a #"},
	{"pcfg", "S -> A[.5] | 'b' [0.495]\nA -> 'a' [1]", "a"},
	{"fcfg", "% start S\nS[+A, -B, C = 'x y', D=-1, E=None,]-> A[F=(1)[G=?x_1], H->(1)] /B\nA/B -> 'a'", "a"},
	{"fcfg", `S[A=u'é', B="""b""", C=(/), D={a, b}, E=(?a + b), F=[a, 1], G=NP[+WH], É=<app(?f,?x)>, M=<\P x.all y.(P(y) -> x = y)>] -> 'a'`, "a"},
	{"ccg", ":- S, NP # a comment\nV :: S\\NP\n% => NP[sg,x]\nb-->V\nc => var\\.,var/.,var", "% c %"},
}

func TestEachDifferenceHasItsMessageAndMend(t *testing.T) {
	for _, d := range differences {
		messages, mended := d.check(t)
		if len(messages) == 0 || !strings.Contains(messages[0], d.message) || mended.Text != d.mended {
			t.Errorf("%q:\n got %q\n     %q\nwant %q\n     %q", d.Text, messages, mended.Text, d.message, d.mended)
		}
	}
	for _, q := range agreements {
		if messages, _ := q.check(t); messages != nil {
			t.Errorf("%q gets %q", q.Text, messages)
		}
	}
}

// scrambled makes a grammar of parts that NLTK may or may not take.
func scrambled(random *rand.Rand) question {
	pick := func(choices ...string) string { // the first is what NLTK expects
		if random.IntN(4) > 0 {
			return choices[0]
		}
		return choices[random.IntN(len(choices))]
	}
	q := question{Reader: []string{"cfg", "pcfg", "fcfg"}[random.IntN(3)], Sentence: "a it's"}
	names := []string{"S", pick("A", "A'", "A-1", "A$", "Ä", "A^B"), pick("B", "B′", "PRP$", "B/C", "type")}
	category := func(i int) string {
		if q.Reader != "fcfg" || strings.Contains(names[i], "/") {
			return names[i]
		}
		return names[i] + "[" + pick("F=?x", "F-G=?x", "+H", "F = ?é") + pick(", ", ",", ",\n  ", ", # c\n ", " , \\\n") + "K" + names[i][:1] + "=" +
			pick("v", "3sg", "'a b'", "‘v’", "?", "[L=a-b]", "(1, 2x)", "⟨a⟩", `<\x.dog(x)>`, "<rain → wet>") + "]"
	}
	for i, side := range []func() string{
		func() string { return category(1) + pick(" ", "\t", " \\\n", "\n     ") + category(2) },
		func() string { return pick("'a'", `"a"`, "“a”") },
		func() string { return pick(`"it's"`, `'it\'s'`, "‘it's’") },
	} {
		q.Text += pick("", "  ", "rule r: ") + category(i) + pick(" -> ", "->", " →", " ->", "\n -> ") + side()
		if q.Reader == "pcfg" {
			q.Text += pick(" [1.0]", " [1e0]", "", " [0.5]", " [0.5] | 'z' [5e-1]", "\n | 'z'")
		}
		q.Text += pick("\n", " # c\n", "\n\n# c\n", " \\\n\n")
	}
	return q
}

// TestNLTKAgrees wants errors just where NLTK refuses a grammar or counts differently, and
// wants it to count as we do once they are mended.
func TestNLTKAgrees(t *testing.T) {
	questions := slices.Clone(agreements)
	for _, d := range differences {
		questions = append(questions, d.question)
	}
	random := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		q := scrambled(random)
		if _, err := engine.Load(readertest.Files{"g": q.Text}.Source("g"), engine.LoadOptions{}); err == nil {
			questions = append(questions, q)
		}
	}
	var mendedOnes []question
	for _, q := range questions {
		if _, mended := q.check(t); mended.Text != "" {
			mendedOnes = append(mendedOnes, mended)
			if messages, _ := mended.check(t); messages != nil || mended.readings(t) != q.readings(t) {
				t.Errorf("%q is mended to %q, which has %d readings and gets %q", q.Text, mended.Text, mended.readings(t), messages)
			}
		}
	}
	questions = append(questions, mendedOnes...)
	for i, a := range askNLTK(t, questions) {
		q := questions[i]
		if messages, _ := q.check(t); (messages == nil) != (a == answer{Readings: q.readings(t)}) {
			t.Errorf("%s %q has %d readings and gets %q, and NLTK says %+v", q.Reader, q.Text, q.readings(t), messages, a)
		}
	}
}

// TestCategorialCounts pins what docs/nltk.md says of them.
func TestCategorialCounts(t *testing.T) {
	cases := []struct {
		lexicon      string
		ours, theirs int64
	}{
		{"a => NP\nb => S\\NP[pl]", 0, 0},
		{"a => NP[pl]\nb => S\\NP", 1, 1},
		{"a => NP[sg]\nb => S\\NP[pl]", 0, 0},
		{"a => NP[pl,nom]\nb => S\\NP[pl]", 1, 1},
		{"a => S\\NP[pl]\nb => S\\(S\\NP)", 1, 1},
		{"a => S\\NP\nb => S\\(S\\NP[pl])", 0, 0},
		{"a => NP\nb => S[dcl]\\NP", 1, 0},
	}
	var questions []question
	for _, c := range cases {
		q := question{"ccg", ":- S, NP\n" + c.lexicon, "a b"}
		questions = append(questions, q)
		if problems, _ := q.load(t).CheckNLTK(); q.readings(t) != c.ours || (len(problems) > 0) != (c.ours != c.theirs) {
			t.Errorf("%q has %d readings, want %d; it gets %v", c.lexicon, q.readings(t), c.ours, problems)
		}
	}
	for i, a := range askNLTK(t, questions) {
		if a != (answer{Readings: cases[i].theirs}) {
			t.Errorf("of %q, NLTK says %+v, want %d readings", cases[i].lexicon, a, cases[i].theirs)
		}
	}
}

func TestAGrammarInAScriptIsMendedThere(t *testing.T) {
	const script = "import nltk\ng = nltk.CFG.fromstring(\"\"\"\n    S -> 'a'  # why\n      | 'b'\n\"\"\")\n"
	const want = "import nltk\ng = nltk.CFG.fromstring(\"\"\"\n    # why\n    S -> 'a' \\\\\n      | 'b'\n\"\"\")\n"
	problems, mend := readertest.Files{"g.py": script}.Load(t, "g.py").CheckNLTK()
	if len(problems) != 1 || problems[0].Source.String() != "g.py:3:15" {
		t.Fatalf("got %v", problems)
	}
	if texts, err := (edit.Texts{"g.py": script}).Edited(mend.Edits); err != nil || texts["g.py"] != want {
		t.Errorf("got %q, %v", texts["g.py"], err)
	}
	problems, _ = readertest.Files{"g.py": strings.Replace(want, "'a'", "A[F=1]", 1)}.Load(t, "g.py").CheckNLTK()
	if len(problems) != 1 || !strings.Contains(problems[0].Message, "handed to CFG.fromstring, but needs FeatureGrammar.fromstring") {
		t.Errorf("got %v", problems)
	}
}

func FuzzCheck(f *testing.F) {
	for _, d := range differences {
		f.Add(d.Text)
	}
	for _, q := range agreements {
		f.Add(q.Text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		g, err := engine.Load(readertest.Files{"g": text}.Source("g"), engine.LoadOptions{})
		if err != nil {
			return
		}
		problems, _ := g.CheckNLTK()
		if slices.ContainsFunc(problems, func(p engine.Problem) bool { return p.Source.Line == 0 }) {
			t.Errorf("a problem has no place: %v", problems)
		}
	})
}
