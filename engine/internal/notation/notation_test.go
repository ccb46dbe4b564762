package notation_test

import (
	"fmt"
	"strings"
	"testing"

	"edgewise/engine/internal/logic"
	"edgewise/engine/internal/notation"
	"edgewise/engine/internal/source"
)

func parse(text string, readers ...notation.Reader) (*notation.Grammar, *source.Problems) {
	file, g := &source.File{Name: "g", Text: text}, &notation.Grammar{Readers: readers}
	problems := &source.Problems{Set: &source.Set{}}
	problems.Set.Add(file)
	notation.Parse(file, g, func(name string, at source.Pos) { problems.Add(at, "includes %s", name) }, problems)
	return g, problems
}

var kindNames = map[notation.Kind]string{
	notation.True: "+", notation.False: "-", notation.Null: "∅", notation.List: "list", notation.Tuple: "tuple", notation.Set: "set",
	notation.Concat: "concat", notation.Union: "union", notation.Both: "both", notation.OneOf: "one-of", notation.AnyOf: "any-of",
	notation.Call: "@", notation.Open: "open", notation.Number: "#",
}

// dump writes a value so that its kind shows.
func dump(v notation.Value) string {
	var parts []string
	for _, part := range v.Parts {
		if part.Feature != "" {
			parts = append(parts, part.Feature+"="+dump(part))
		} else {
			parts = append(parts, dump(part))
		}
	}
	switch {
	case v.Kind == notation.Word:
		return "«" + v.Text + "»"
	case v.Kind == notation.Symbol:
		return "'" + v.Text + "'"
	case v.Kind == notation.Logic:
		return "<" + logic.Print(v.Term, parts) + ">"
	case parts == nil:
		return kindNames[v.Kind] + v.Text
	}
	return kindNames[v.Kind] + v.Text + "(" + strings.Join(parts, " ") + ")"
}

func dumpRules(g *notation.Grammar) string {
	var rules []string
	for _, r := range g.Rules {
		text := strings.TrimPrefix(r.Name+": ", ": ") + dump(*r.Mother) + " ->"
		for _, d := range r.Daughters {
			text += " " + dump(d)
		}
		if r.Probability != notation.NoProbability {
			text += fmt.Sprint(" p=", r.Probability)
		}
		for _, goal := range r.Goals {
			text += " {" + goal.Written + "}"
		}
		rules = append(rules, text)
	}
	return strings.Join(rules, "; ")
}

var ruleCases = map[string]string{
	"S -> A 'b' | \"c\" |":                   "S -> A «b»; S -> «c»; S ->",
	"S->A\nA→B":                              "S -> A; A -> B",
	"S -> A # why\n# more\n  | B \\\n C":     "S -> A; S -> B C",
	"S ->\n    A\n    B\n  A -> 'a'":         "S -> A B; A -> «a»",
	`S -> 'don\'t' '\' | ‘it’s’ “a b” '#'`:   `S -> «don't» «\»; S -> «it’s» «a b» «#»`,
	`S -> '\' "'"`:                           `S -> «\» «'»`,
	"S -> A [0.25] | B[1e-05] | [.5]":        "S -> A p=0.25; S -> B p=1e-05; S -> p=0.5",
	"rule r: S -> A where f(?x), not ?x = b": "r: S -> A {f(?x)} {not ?x = b}",
	"type -> rule\nwords[F=1] -> where":      "type -> rule; words(F=#1) -> where",
	"S/NP -> V/?x NP^<S> A/ /B":              "S(*slash*=NP) -> V(*slash*=?x) NP^<S> A/ /B",

	// A left side makes an odd name a category.
	"NP -> N' 'a'\nN' -> N′′\nN'' -> \"'\"": "NP -> N' «a»; N' -> N''; N'' -> «'»",
	"S -> A'b'": "S -> A «b»",
	"S -> , S|<,-.> | ''\n, -> ','\nS|<,-.> ->\n'' -> 'q'":                                               "S -> , S|<,-.>; S -> ''; , -> «,»; S|<,-.> ->; '' -> «q»",
	"S -> # $\n# -> '#'\n$ -> '$'\n# -> a comment":                                                       "S -> # $; # -> «#»; $ -> «$»",
	"Grammar\u00a0with 1 productions (start state = S+VP)\n    S+VP -> PRP$ -NONE- S@$@A u'\\xe9' [1.0]": "S+VP -> PRP$ -NONE- S@$@A «é» p=1",

	"Grammar with 1 productions (start state = S[])\n    S[STORE=((bo(?d(a),@x))+?b)] ->": "S(STORE=concat(tuple(<bo(?d(a),@x)>) ?b)) ->",

	"paradigm n: N [N=sg], [N=pl]\nwords n: owl owls, news -": "N(lex='owl' N='sg') -> «owl»; N(lex='owl' N='pl') -> «owls»; N(lex='news' N='sg') -> «news»",
}

func TestRules(t *testing.T) {
	for text, want := range ruleCases {
		g, problems := parse(text)
		if got := dumpRules(g); got != want || problems.Err() != nil {
			t.Errorf("%q:\n got %s\nwant %s\n%v", text, got, want, problems.Err())
		}
	}
}

var valueCases = map[string]string{
	"sg":                     "'sg'",
	"3sg":                    "'3sg'",
	"-007":                   "#-7",
	"'3'":                    "'3'",
	"'''a'''":                "'a'",
	`"\'"`:                   "'''",
	`r'\d'`:                  `'\d'`,
	"None":                   "∅None",
	"[+A, -B, C=True]":       "(A=+ B=- C=+True)",
	"NP[A|B=1, A|C=2]":       "NP(A=both(A=(B=#1) A=(C=#2)))",
	"[a, ?x, ...?r]":         "list...('a' ?x ?r)",
	"⟨a⟩":                    "list('a')",
	"<>":                     "list",
	"(a, {b}, (/))":          "tuple('a' set('b') tuple)",
	"(?a + {?b + c})":        "concat(?a union(?b 'c'))",
	"(?a or ?b)":             "any-of(?a ?b)",
	"?x & a|b":               "both(?x one-of('a' 'b'))",
	"@t(1, ?x)":              "@t(#1 ?x)",
	`<\x.cat(x) -> ?p>`:      `<(\x.cat(x) -> ?p)>`,
	"<f(17:30, dbo:place)>":  "<f(17:30,dbo:place)>",
	"<f(c++, '[SEP]', e<t)>": "<f(c++,'[SEP]',e<t)>",
}

func TestValues(t *testing.T) {
	for text, want := range valueCases {
		g, problems := parse("S[F=" + text + "] ->")
		if err := problems.Err(); err != nil {
			t.Errorf("%s: %v", text, err)
		} else if got := dump(g.Rules[0].Mother.Parts[0]); got != want {
			t.Errorf("%s:\n got %s\nwant %s", text, got, want)
		}
	}
}

func TestATagIsSharedWithinItsCategory(t *testing.T) {
	g, _ := parse("S[A=(1)[B=1], C->(1)] -> T[D=(1)[]]")
	mother, daughter := g.Rules[0].Mother, g.Rules[0].Daughters[0]
	if tag := mother.Parts[0].Parts[0].Text; mother.Parts[1].Text != tag || daughter.Parts[0].Parts[0].Text == tag {
		t.Errorf("got %s", dumpRules(g))
	}
}

func TestOnlyFeaturesMakeAGrammarOneWithFeatures(t *testing.T) {
	for text, want := range map[string]bool{"S/NP -> A [0.5]": false, "rule r: S -> 'a'": false, "S -> A[]": true, "S -> ?x": true, "type t": true} {
		if g, _ := parse(text); g.HasFeatures != want {
			t.Errorf("%q: got %v", text, g.HasFeatures)
		}
	}
}

func TestStatements(t *testing.T) {
	g, problems := parse("% start A, B[F=1]\n% language tr\ntype a, b < c [F, G=d]\ntemplate t(?x) = ?x\ngroup g: r, s\noff g\nrelation p(a) if\n  q(b)")
	got := fmt.Sprintln(dump(g.Starts[1]), g.Language, g.Types[1].Text, g.Types[1].Supertypes[0].Text, dump(g.Types[1].Features[0]),
		g.Templates[0].Parameters, g.Groups[0].Members[1].Text, g.Off[0].Text, g.Clauses[0].Goals[0].Written, len(g.Keywords), problems.Err())
	if want := "B(F=#1) tr b c open [?x] s g q(b) 5 <nil>\n"; got != want {
		t.Errorf("got  %swant %s", got, want)
	}
}

func TestReadingGoesOnAfterAnError(t *testing.T) {
	g, problems := parse("A -> B[F=\n    x y]\nB -> 'b'\nC -> 'c\n  | 'd'\ninclude 'a b'\nD -> 'd'\nE" + strings.Repeat("[F=", 600))
	var got []string
	for _, p := range problems.List {
		got = append(got, fmt.Sprint(problems.Set.Location(p.Pos), " ", p.Message))
	}
	const want = "g:2:7 expected ',' or ']', found 'y'\ng:4:6 this quote is never closed\ng:6:9 includes a b\ng:8:1502 this is nested more than 500 levels deep"
	if strings.Join(got, "\n") != want || dumpRules(g) != "B -> «b»; D -> «d»" {
		t.Errorf("got %s and\n%s", dumpRules(g), strings.Join(got, "\n"))
	}
}

// notes is a Reader with a keyword, and with lines that begin with a mark.
type notes struct{ names []notation.Name }

func (n *notes) Statements() notation.Statements {
	return notation.Statements{"note": func(p *notation.Parser) { n.names = append(n.names, p.Names()...) }}
}

func (n *notes) ReadLine(p *notation.Parser) bool {
	if !p.Operator("!") {
		return false
	}
	notation.Keep(p, &n.names, p.Name())
	return true
}

func TestAReaderAddsStatementsAndTakesNoCategory(t *testing.T) {
	var n notes
	g, problems := parse("note a,\n  b\n! c\nnote -> note", &n)
	if len(n.names) != 3 || n.names[2].Text != "c" || dumpRules(g) != "note -> note" || problems.Err() != nil {
		t.Errorf("got %v, %s, %v", n.names, dumpRules(g), problems.Err())
	}
}

func TestWhatIsWrittenIsReadBack(t *testing.T) {
	for name, want := range map[string]string{"PRP$": "PRP_DOLLAR", ",": "COMMA", "-NONE-": "_-NONE-", "N''": "N_PRIME_PRIME", "A+B_1": "A_PLUS_B_1"} {
		if got := notation.SpellOut(name, ""); got != want || !notation.IsOrdinaryName(got) {
			t.Errorf("%s is spelled out as %s, want %s", name, got, want)
		}
	}
	for _, word := range []string{"a", "it's", `"`, `'"`, `1\/2`, `\`} {
		if g, _ := parse("S -> " + notation.QuoteWord(word) + " [" + notation.Decimal(2e-7) + "]"); dumpRules(g) != "S -> «"+word+"» p=2e-07" {
			t.Errorf("%s is read back as %s", word, dumpRules(g))
		}
	}
}

// FuzzParse wants each rule and each problem to have a place in the text.
func FuzzParse(f *testing.F) {
	for text := range ruleCases {
		f.Add(text)
	}
	for text := range valueCases {
		f.Add("S[F=" + text + "] ->")
	}
	f.Fuzz(func(t *testing.T, raw string) {
		file, err := source.Decode("g", []byte(raw), "")
		if err != nil {
			return
		}
		g, problems := parse(file.Text)
		for _, r := range g.Rules {
			problems.List = append(problems.List, source.Problem{Pos: r.Pos})
		}
		for _, p := range problems.List {
			if p.Pos < 1 || int(p.Pos) > len(file.Text)+1 {
				t.Errorf("%q is at %d", p.Message, p.Pos)
			}
		}
	})
}
