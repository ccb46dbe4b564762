package syntax_test

import (
	"fmt"
	"strings"
	"testing"

	"edgewise/engine/internal/formalism/tdl/syntax"
	"edgewise/engine/internal/source"
)

// read returns a dump of each definition and include, and the problems with their lines.
func read(text string) (dump, problems string) {
	file := &source.File{Name: "g.tdl", Text: text}
	found := &source.Problems{Set: &source.Set{}}
	found.Set.Add(file)
	var g syntax.Grammar
	var parts, messages []string
	syntax.Read(file, syntax.Type, &g, func(name string, _ source.Pos, status syntax.Status) {
		parts = append(parts, fmt.Sprintf("include %s %s", name, status))
	}, found)
	for _, set := range g.LetterSets {
		parts = append(parts, letters([]syntax.Letter{set.Name})+"="+set.Members)
	}
	for _, d := range g.Definitions {
		parts = append(parts, definition(d))
	}
	for _, p := range found.List {
		at := found.Set.Location(p.Pos)
		messages = append(messages, fmt.Sprintf("%d:%d %s", at.Line, at.Column, p.Message))
	}
	return strings.Join(parts, "; "), strings.Join(messages, "\n")
}

func definition(d *syntax.Definition) string {
	text := d.Name
	if d.IsAddendum {
		text += "+"
	}
	if d.Status != syntax.Type {
		text += "/" + string(d.Status)
	}
	if d.Affix != nil {
		for _, p := range d.Affix.Patterns {
			text += fmt.Sprintf(" %s→%s", letters(p.From), letters(p.To))
		}
	}
	if d.Doc != "" {
		text += fmt.Sprintf(" %q", d.Doc)
	}
	return text + ": " + terms(d.Body)
}

func letters(list []syntax.Letter) (text string) {
	for _, l := range list {
		if l.Mark != 0 {
			text += "{" + string(l.Mark) + string(l.Char) + "}"
		} else {
			text += string(l.Char)
		}
	}
	return text
}

var forms = [...]string{
	syntax.TypeName: "%s%s", syntax.String: "'%s%s'", syntax.Regex: "/%s%s/", syntax.Tag: "#%s%s", syntax.Matrix: "[%s%s]",
	syntax.Feature: "%s=%s", syntax.List: "<%s%s>", syntax.DiffList: "<!%s%s!>", syntax.Member: "(%s%s)", syntax.Tail: "|%s%s",
}

func terms(list []syntax.Term) string {
	var parts []string
	for _, t := range list {
		parts = append(parts, fmt.Sprintf(forms[t.Kind], t.Text, terms(t.Parts)))
	}
	return strings.Join(parts, " ")
}

var samples = []struct{ text, want string }{
	{`Noun := Head & [ case Nom, AGR.num #N & sg ].`, "noun: head [CASE=nom AGR=[NUM=#n sg]]"},
	{`a :< b. a :+ [ F "X \"y\"" ].`, `a: b; a+: [F='X "y"']`},
	{`a := b & [ F < >, G < x, y & z >, H < x, ... >, I < ... >, J < x . #r >, K <! !>, L <! x !> ].`,
		"a: b [F=<> G=<(x) (y z)> H=<(x) |> I=<|> J=<(x) |#r> K=<!!> L=<!(x)!>]"},
	{`a := """one""" b & """two""" [ F 'Sym ] """three""". a :+ """four""".`, `a "one\ntwo\nthree": b [F='sym']; a+ "four": `},
	{"a := b & [ F #| x #| y |# z |# . ; c\n G ^[a-z]+\\$$ ].", `a: b [F=[G=/^[a-z]+\$$/]]`},
	{"#| x #| y |# a := b.", "a: b"},
	{`*top*-1+ := é·ü & [ --X - ].`, "*top*-1+: é·ü [--X=-]"},
	{`:begin :instance :status lex-rule. :include "x". r := %suffix (* s) (!ty !tIES) (?v \);) t. :end :instance. :include "y".`,
		"include x lex-rule; include y :type; r/lex-rule →s {!t}y→{!t}ies {?v}→);: t"},
	{`%(letter-set (!t bc\)D)) %(wild-card (?v ae))`, "{!t}=bc)d; {?v}=ae"},
}

func TestTheNotationIsRead(t *testing.T) {
	for _, c := range samples {
		if got, problems := read(c.text); got != c.want || problems != "" {
			t.Errorf("%s\n got %s\nwant %s\n%s", c.text, got, c.want, problems)
		}
	}
}

var mistakes = []struct{ text, want string }{
	{"a := b\nc := d.", "1:7 the definition of a lacks its full stop"},
	{"a := b & [ F x ]\n; remark\n\nc := d.", "1:17 the definition of a lacks its full stop"},
	{"a := b [ F x ].\nc := d.", "1:7 something is missing before '['; add '&'"},
	{"a := b & [ F x\n G y ].\nc := d.", "1:15 something is missing before 'G'; add ','"},
	{"a := b & [ F x, ].\nc := d.", "1:15 nothing follows this ','"},
	{"a := b & .\nc := d.", "1:8 nothing follows this '&'"},
	{"a := b &\nc := d.", "1:8 nothing follows this '&'"},
	{"a := b &\n [ F [ G x ].\nc := d.", "2:13 a '[' on line 2 is still open; add ']'"},
	{"a := b & [ F x ] ].\nc := d.", "1:18 this ']' closes nothing"},
	{"a := b & [ F x ],\n G y ].\nc := d.", "1:17 this ',' is outside all brackets"},
	{"a := b & [ F < x ].\nc := d.", "1:18 ',' or the '>' for the '<' on line 1 should come here, not ']'"},
	{"a := b & [ F ].\nc := d.", "1:13 a value is missing here"},
	{"a := b.\n [ F x ].\nc := d.", "2:2 '[' stands outside any definition"},
	{"a = b.\nc := d.", "1:3 write ':=' after a"},
	{"a b := c.\nc := d.", "1:3 ':=' should follow the name a"},
	{"a := b & [ F \"x ].\nc := d.", "1:14 this string is never closed"},
	{"a := b & [ F /x ].\nc := d.", "1:14 defaults"},
	{"a := %suffix (s) b.\nc := d.", "1:14 a pattern has two parts"},
	{"%(letter-set !c bcd)\nc := d.", "1:1 this should look like %(letter-set (!v aeiou))"},
	{":end :type.\nc := d.", "1:1 this :end has no :begin"},
	{":begin :type.\nc := d.", "1:1 this environment is never closed; add ':end :type.'"},
	{"c := d. #| a", "1:9 this comment is never closed"},
}

func TestAMistakeIsOneErrorAndCostsNoOtherDefinition(t *testing.T) {
	for _, c := range mistakes {
		got, problems := read(c.text)
		if !strings.HasPrefix(problems, c.want) || strings.Contains(problems, "\n") || !strings.HasSuffix(got, "c: d") {
			t.Errorf("%s\n got %s\n%s\nwant %s", c.text, got, problems, c.want)
		}
	}
}

func FuzzRead(f *testing.F) {
	for _, c := range append(samples, mistakes...) {
		f.Add(c.text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		file, err := source.Decode("g.tdl", []byte(text), "")
		if err != nil {
			return
		}
		problems := &source.Problems{Set: &source.Set{}}
		problems.Set.Add(file)
		var g syntax.Grammar
		syntax.Read(file, syntax.Type, &g, func(string, source.Pos, syntax.Status) {}, problems)
		for _, d := range g.Definitions {
			if d.IsBroken && len(problems.List) == 0 {
				t.Errorf("%s is lost without an error", d.Name)
			}
		}
		_ = problems.Error() // each must have a place in the file
	})
}
