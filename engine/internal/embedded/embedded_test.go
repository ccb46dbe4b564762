package embedded_test

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"edgewise/engine"
	"edgewise/engine/internal/edit"
	"edgewise/engine/internal/readertest"
	"edgewise/trace"
)

const script = `import nltk
grammar = nltk.CFG.fromstring("""
    S -> NP VP
    NP -> 'Kim' | 'Zoë'
    VP -> 'sleeps'
""")
`

// notebook makes one with a text cell, and a code cell for each text.
func notebook(code ...string) string {
	type cell struct {
		Kind    string     `json:"cell_type"`
		Outputs [][]string `json:"outputs"`
		Source  []string   `json:"source"`
	}
	cells := []cell{{Kind: "markdown", Source: []string{"A -> B\n", "B -> C"}}}
	for _, text := range code {
		cells = append(cells, cell{"code", [][]string{{"X -> Y\nY -> Z"}}, slices.Collect(strings.Lines(text))})
	}
	text, _ := json.MarshalIndent(map[string][]cell{"cells": cells}, "", " ") // it has only strings
	return string(text) + "\n"
}

func fenced(label, text string) string {
	return "# Notes\n\nIt's (so far) this:\n\n```" + label + "\n" + text + "```\n"
}

func prefixed(first, others, text string) string {
	return first + strings.ReplaceAll(strings.TrimSuffix(text, "\n"), "\n", "\n"+others) + "\n"
}

const (
	rules = "S -> NP VP\nNP -> 'Kim'\nVP -> 'sleeps'\n"
	call  = "g = CFG.fromstring(\"\"\"\n" + rules + "\"\"\")\n"
)

var hosts = []struct{ name, text string }{
	{"g.py", script},
	{"no-extension", "#!/usr/bin/env python3\n" + script},
	{"g.ipynb", notebook("!pip install nltk\n%matplotlib inline", script)},
	{"g.ipynb", notebook("TOP = 'S -> NP VP\\n'", "g = nltk.CFG.fromstring(TOP + \"NP -> 'Kim'\\nVP -> 'sleeps'\")")},
	{"g.ipynb", notebook("%%writefile g.cfg\n" + rules)},
	{"g.md", fenced("python", script)},
	{"g.md", fenced("", rules) + fenced("mermaid", "A --> B\nB --> C\n") + fenced("sh", "python g.py\n")},
	{"g.md", fenced("prolog", "s --> [N], [sleeps], {name(N)}.\nname('Kim').\nname('Lee').\nname('Sam').\n")},
	{"g.md", fenced("", "Rule {clause} S -> N V\nWord Kim: <cat> = N\nWord sleeps: <cat> = V\n")},
	{"g.md", "Some text.\n\n" + prefixed("    ", "    ", script)},
	{"g.rst", "A title\n=======\n\nIt's this:\n\n" + prefixed("  >>> ", "  ... ", call) + "  >>> g\n  <Grammar with 3 productions>\n"},
	{"g.txt", "[S -> NP VP, NP -> '\\x4bim', NP -> ',', VP -> 'sleeps']\n"},
	{"g.py", rules},
	{"g.py", "\"\"\"A -> B\nB -> C\"\"\"\nclass P:\n    def f(self) -> str:\n        self.g = CFG.fromstring(textwrap.dedent('''\\\n" + rules + "''').strip())\n"},
	{"g.py", "A = \"\"\"\nNP -> 'Kim'\nVP -> 'sleeps'\n\"\"\"\nB: str = 'S -> NP VP'\ng = nltk.CFG.fromstring(B + A)\n"},
	{"g.py", "g = 'S -> NP VP\\n'\ng += \"NP -> '\\x4b\\N{LATIN SMALL LETTER I}m'\\n\"\ng += \"VP -> 'sleeps'\"\nnltk.parse_cfg(g)\n"},
	{"g.py", "who = \"'Kim'\"\ng = CFG.fromstring(f\"S -> NP VP\\nNP -> {who}\\n\" \"VP -> 'sleeps'\")\n"},
	{"g.py", "g = CFG.fromstring('\\n'.join([\n  'S -> NP VP',  # top\n  \"NP -> 'Kim'\",\n  \"VP -> 'sleeps'\",\n]))\n"},
	{"g.py", "lex = lexicon.fromstring('''\n  :- S, NP\n  Kim => NP\n  sleeps => S\\\\NP\n''')\n"},
	{"g.py", "lex = lexicon.fromstring(r\"\"\"\n  :- S, NP\n  Kim => NP {kim}\n  sleeps => S\\NP {\\x.sleep(x)}\n\"\"\", True)\n"},
	{"pasted", ":- S, NP\nKim => NP {kim}\nsleeps => S\\\\NP {\\\\x.sleep(x)}\n"},
	{"g.pl", "s --> ['Kim', sleeps].\n/*\n```\n?- phrase(s, X).\n```\n*/\n"},
	{"g.cfg", "# for nltk.CFG.fromstring(text)\n" + rules},
}

func TestAGrammarIsFoundHoweverItsHostIsSaved(t *testing.T) {
	for i, host := range hosts {
		t.Run(fmt.Sprint(i, host.name), func(t *testing.T) {
			readertest.Counts{"Kim sleeps": 1, "sleeps Kim": 0}.CheckSaved(t, host.name, host.text)
		})
	}
}

const several = `import nltk
first = nltk.CFG.fromstring("S -> 'a'")
text = """
  # the second
  S -> 'b'
"""
second = nltk.CFG.fromstring(text)
first = nltk.CFG.fromstring("S -> 'c'")
`

func TestOneOfSeveralIsChosen(t *testing.T) {
	for file, text := range map[string]string{"g.py": several, "g.ipynb": notebook(several), "g.md": fenced("py", several)} {
		for choice, word := range map[string]string{"1": "a", "2": "b", "second": "b", "text": "b", "3": "c"} {
			readertest.Counts{word: 1}.Check(t, readertest.Files{file: text}.Load(t, file+":"+choice))
		}
	}
	readertest.Counts{"z": 1}.Check(t, readertest.Files{"g.py": several, "g.py:1": "S -> 'z'"}.Load(t, "g.py:1"))
	readertest.Counts{"b": 1}.Check(t, readertest.Files{"g.md": fenced("cfg one", "S -> 'a'\n") + fenced("cfg two", "S -> 'b'\n")}.Load(t, "g.md:two"))
}

func TestErrorsAreInTheUsersOwnFile(t *testing.T) {
	const listing = ":\n  g.py:1  (line 2: S -> 'a')\n  g.py:2 or g.py:text  (line 5: S -> 'b')\n  g.py:3  (line 8: S -> 'c')"
	broken := strings.Replace(script, "'Kim' |", `'\x4bim' ; |`, 1)
	for _, c := range []struct{ name, text, want string }{
		{"g.py", several, "g.py has 3 grammars; name one of them" + listing},
		{"g.py:third", several, "g.py has no grammar third; it has" + listing},
		{"g.py:first", several, "g.py has 2 grammars named first; choose by number"},
		{"g.py", broken, "g.py:4:20: expected a category, or a word in quotes, found ';'\n      NP -> '\\x4bim' ; |"},
		{"g.md", fenced("python", broken), "g.md:9:20: expected a category"},
		{"g.ipynb", notebook(broken), "g.ipynb:22:31: expected a category"},
		{"g.py", "import nltk\ng = nltk.CFG.fromstring(open('g.cfg').read())", "g.py:1:1: no string of this script is a grammar"},
		{"g.py", "g = CFG.fromstring(f\"S -> {word()}\")", "g.py:1:27: this part of the grammar is known only when the script runs"},
		{"g.py", "g = CFG.fromstring(\"S -> '\" + word + \"'\")", "g.py:1:31: this part of the grammar is known only"},
		{"g.py", "g = CFG.fromstring(\"S -> '%s'\" % word)", "g.py:1:32: this part of the grammar is known only"},
		{"g.py", "g = 'S -> A\\n'\n" + strings.Repeat("g += g\n", 40) + "CFG.fromstring(g)", "known only when the script runs"},
		{"g.md", fenced("sh", "ls\n"), "g.md:1:1: no block between ``` lines in this file has a grammar"},
		{"g.ipynb", notebook(script)[:100], "this notebook is damaged"},
		{"g.ipynb", `{"cells": ` + strings.Repeat("[", 600), "it is nested too deeply"},
	} {
		file, _, _ := strings.Cut(c.name, ":")
		if _, err := engine.Load(readertest.Files{file: c.text}.Source(c.name), engine.LoadOptions{}); !strings.Contains(fmt.Sprint(err), c.want) {
			t.Errorf("%s:\n got %v\nwant %s", c.name, err, c.want)
		}
	}
}

func TestRulesThatARunWouldAddAreLeftOutWithAWarning(t *testing.T) {
	const base = "g = \"\"\"\n" + rules + "\"\"\"\n"
	for _, more := range []string{
		"g += more(words)", "for w in words: g += \"NP -> '\" + w + \"'\\n\"", "g += f\"NP -> '{w}'\\n\"", "g = g + '\\n' + '\\n'.join(lines)", "g = head() + g",
	} {
		g := readertest.Files{"g.py": base + more + "\nnltk.CFG.fromstring(g)"}.Load(t, "g.py")
		readertest.Counts{"Kim sleeps": 1}.Check(t, g)
		if w := g.Warnings(); len(w) != 1 || !strings.HasPrefix(w[0], "g.py:6: warning: the rules that are added here") {
			t.Errorf("%s: the warnings are %q", more, w)
		}
	}
}

// A mend goes into the host with the host's escapes, so that the grammar loads again.
func TestMendsGoIntoTheHost(t *testing.T) {
	const lacking = "import nltk\ng = nltk.CFG.fromstring('S -> NP VP\\nNP -> \\'Kim\\'\\nVP -> \\'sleeps\\' | V\\nV -> \\'eats\\'')\nh = nltk.CFG.fromstring(\"S -> 'a'\")\n"
	for file, text := range map[string]string{"g.py": lacking, "g.ipynb": notebook(lacking), "g.md": fenced("python", lacking)} {
		e, err := readertest.Files{file: text}.Load(t, file+":g").WhyNot(t.Context(), "Kim eats Kim", trace.Question{}, engine.Options{Patience: time.Minute})
		if err != nil || len(e.Diagnoses) == 0 || len(e.Diagnoses[0].Mends) == 0 {
			t.Fatal(file, e, err)
		}
		mended, err := edit.Texts{file: text}.Edited(e.Diagnoses[0].Mends[0].Edits)
		if err != nil {
			t.Fatal(err)
		}
		readertest.Counts{"Kim eats Kim": 1, "Kim sleeps": 1}.Check(t, readertest.Files(mended).Load(t, file+":g"))
	}
}

func TestARuleIsSwitchedByItsLineInTheHost(t *testing.T) {
	g, err := readertest.Files{"g.py": script}.Load(t, "g.py:grammar").Switch(map[string]bool{"line:4": false})
	if err != nil || !slices.Equal(g.Files(), []string{"g.py"}) {
		t.Fatal(g, err)
	}
	readertest.Counts{"Kim sleeps": 0}.Check(t, g)
}

func seedsOf(name string) (seeds []string) {
	for _, host := range hosts {
		if host.name == name {
			seeds = append(seeds, host.text)
		}
	}
	return seeds
}

func FuzzScript(f *testing.F)   { readertest.Fuzz(f, "g.py", append(seedsOf("g.py"), several)...) }
func FuzzNotebook(f *testing.F) { readertest.Fuzz(f, "g.ipynb", seedsOf("g.ipynb")...) }
func FuzzMarkdown(f *testing.F) { readertest.Fuzz(f, "g.md", seedsOf("g.md")...) }
