package repp

import (
	"fmt"
	"strings"
	"testing"
	"unicode/utf8"

	"edgewise/engine/internal/source"
)

var otherFiles = map[string]string{
	"dashes.rpp": "!--\t–\n",
	"quotes.rpp": "#1\n!''\t\"\n#\n>1\n",
	"loop.rpp":   "<loop.rpp\n",
}

// load reads a tokeniser in which "→" stands for a tab. The module "quotes" is enabled.
func load(rules string) (*Tokeniser, error) {
	problems := &source.Problems{Set: &source.Set{}}
	add := func(name, text string) *source.File {
		f := &source.File{Name: name, Text: text}
		problems.Set.Add(f)
		return f
	}
	include := func(path string) (*source.File, error) {
		if otherFiles[path] == "" {
			return nil, fmt.Errorf("%s: no such file", path)
		}
		return add(path, otherFiles[path]), nil
	}
	top := add("top.rpp", strings.ReplaceAll(rules, "→", "\t"))
	t := Load(top, []*source.File{add("quotes.rpp", otherFiles["quotes.rpp"])}, include, problems)
	return t, problems.Err()
}

func dump(tokens []Token) string {
	var parts []string
	for _, t := range tokens {
		parts = append(parts, fmt.Sprintf("%s<%d:%d>", t.Text, t.From, t.To))
	}
	return strings.Join(parts, " ")
}

var examples = []struct{ name, rules, sentence, want string }{
	{"no rules", "", " é  b\r", "é<1:2> b<4:5>"},
	{"separators are dropped", ":[ ,]", "a, b", "a<0:1> b<3:4>"},
	{"padding", ": \n!^(.+)$→→ \\1 \n!  +→ ", "a  bc", "a<0:1> bc<3:5>"},
	{"groups keep their places", "!(\\w)(n't)→\\1 \\2", "I don't", "I<0:1> do<2:4> n't<4:7>"},
	{"literals take the place of what they replace", "!(w)on't→\\1ill not", "won't go", "will<0:5> not<1:5> go<6:8>"},
	{"groups change places", "!(a)-(b)→\\2 \\1", "a-b", "b<2:3> a<0:1>"},
	{"a group that took no part", "!(x)?(y)→\\1 \\2", "ay", "a<0:1> y<1:2>"},
	{"deletion", "!<[^>]*>→", "<i>a</i> b", "a<3:4> b<9:10>"},
	{"repetition", ">1\n#1\n!([^ ])([),%])( |$)→\\1 \\2\\3\n#", "42%),", "42<0:2> %<2:3> )<3:4> ,<4:5>"},
	{"a group is not run where it is defined", "#1\n!a→b\n#", "a", "a<0:1>"},
	{"nested groups", "#1\n!a→b\n#2\n!c→d\n#\n#\n>2", "a c", "a<0:1> d<2:3>"},
	{"inclusion", "<dashes.rpp", "a -- b", "a<0:1> –<2:4> b<5:6>"},
	{"modules", ">quotes\n>xml\n#1\n#\n>1", "''a", `"a<0:3>`},
	{"masks", "=\\w+-\\d\n!-→ - \n!(\\S+)!→\\1 !", "a-b c-1!", "a<0:1> -<1:2> b<2:3> c-1<4:7> !<7:8>"},
	{"a mask is not parted", "=ab\n!(a)(b)→\\1 \\2\n!(?<=a)→ ", "ab ac", "ab<0:2> a<3:4> c<4:5>"},
	{"a mask is not cut", ":[ .]\n=\\d\\.\\d", "1.5 a.b", "1.5<0:3> a<4:5> b<6:7>"},
	{"brackets in a class", `:[][+-[\_]`, "a]b[c_d", "a<0:1> b<2:3> c<4:5> d<6:7>"},
	{"named classes", ":[[:punct:]\\h]", "a+b c", "a<0:1> b<2:3> c<4:5>"},
	{"quoting and code points", ":\\Q.*\\E|\\x{2014}|\\—", "a.*b—c", "a<0:1> b<3:4> c<5:6>"},
	{"cutting between characters", ":(?<=\\p{Han})", "猫狗", "猫<0:1> 狗<1:2>"},
}

func TestTokenise(t *testing.T) {
	for _, c := range examples {
		tokeniser, err := load(c.rules)
		if err != nil {
			t.Errorf("%s: %v", c.name, err)
			continue
		}
		tokens, err := tokeniser.Tokenise(c.sentence)
		if got := dump(tokens); got != c.want || err != nil {
			t.Errorf("%s: got %s, %v; want %s", c.name, got, err, c.want)
		}
	}
}

func TestNilTokeniser(t *testing.T) {
	tokens, err := (*Tokeniser)(nil).Tokenise("a\tb.")
	if got := dump(tokens); got != "a<0:1> b.<2:4>" || err != nil {
		t.Errorf("got %s, %v", got, err)
	}
}

var mistakes = map[string]string{
	"word":                      "top.rpp:1:1: a line of a tokeniser starts with",
	"!a b":                      "top.rpp:1:1: a tab must stand",
	";\n!(a→b":                  "top.rpp:2:2: this is not a regular expression: missing closing )",
	"!(a)→→\\2":                 "top.rpp:1:7: the pattern has no group 2",
	":a\n:b":                    "top.rpp:2:1: the pattern that separates tokens is given already, at top.rpp:1",
	"#1\n:a\n#":                 "top.rpp:2:1: the pattern that separates tokens cannot",
	"#1":                        "top.rpp:1:1: this group is never closed",
	"#":                         "top.rpp:1:1: no group is open",
	"# remark":                  "top.rpp:1:1: a group is named by a number",
	"#1\n#\n#1\n#":              "top.rpp:3:1: this module has a group #1 already",
	">1":                        "top.rpp:1:1: there is no group #1",
	"<gone.rpp":                 "top.rpp:1:1: gone.rpp: no such file",
	"<loop.rpp":                 "loop.rpp:1:1: loop.rpp includes itself",
	"#1\n>1\n#\n>1":             "top.rpp:2:1: this group calls itself",
	"#1\n!a→aa\n#\n>1":          "top.rpp:2:1: this rule keeps making the sentence longer",
	"#1\n!(.)(.)→\\2\\1\n#\n>1": "top.rpp:4:1: this group still changes the sentence",
}

func TestMistakes(t *testing.T) {
	for rules, want := range mistakes {
		tokeniser, err := load(rules)
		if err == nil {
			_, err = tokeniser.Tokenise("ab")
		}
		if err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", rules, err, want)
		}
	}
}

func TestBacktrackingStops(t *testing.T) {
	tokeniser, err := load(`!^(\w+\s?)*$→`)
	if err != nil {
		t.Fatal(err)
	}
	_, err = tokeniser.Tokenise(strings.Repeat("a", 60) + "!")
	if err == nil || !strings.HasPrefix(err.Error(), "top.rpp:1:1: this pattern takes more than") {
		t.Errorf("got %v", err)
	}
}

func FuzzTokenise(f *testing.F) {
	for _, c := range examples {
		f.Add(c.rules, c.sentence)
	}
	f.Fuzz(func(t *testing.T, rules, sentence string) {
		tokeniser, err := load(strings.ToValidUTF8(rules, "?"))
		if err != nil {
			return
		}
		tokens, _ := tokeniser.Tokenise(sentence)
		for _, token := range tokens {
			if token.Text == "" || token.From < 0 || token.From > token.To || token.To > utf8.RuneCountInString(sentence) {
				t.Fatalf("%q gives %s", sentence, dump(tokens))
			}
		}
	})
}
