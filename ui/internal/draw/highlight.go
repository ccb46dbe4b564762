package draw

import (
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/alecthomas/chroma/v2"
)

// keyword is the word that opens a statement. Whatever statements a notation has, it
// stands at the margin, and no arrow, bracket or colon follows it.
const keyword = `^[a-z]+(?=\s+[^-\[→=:|\s])`

// grammarLexer is built from Chroma's core alone: to import its collections of
// lexers and styles would slow every start by some 40 ms.
var grammarLexer = sync.OnceValue(func() chroma.Lexer {
	rule := func(pattern string, token chroma.TokenType) chroma.Rule {
		return chroma.Rule{Pattern: pattern, Type: token}
	}
	return chroma.MustNewLexer(&chroma.Config{Name: "Edgewise grammar"}, func() chroma.Rules {
		return chroma.Rules{"root": {
			rule(keyword, chroma.Keyword),
			rule(`\s+`, chroma.Text),
			rule(`#.*`, chroma.Comment),
			rule(`%\s*\w+`, chroma.Keyword),
			rule(`'(\\.|[^'])*'|"(\\.|[^"])*"|‘[^’]*’|“[^”]*”`, chroma.String),
			rule(`[+-]?\w+(?=@)`, chroma.NameAttribute),
			rule(`\b(not|or|in|exists|forall|where|if)(?= )`, chroma.Keyword),
			rule(`[?@]\w(\w|-(?!>))*|\(\d+\)`, chroma.NameVariable),
			rule(`->|=>|::|:-|→|\||[↑↓^!]`, chroma.Operator),
			rule(`[+-]\w+|\w+(?=\s*=)`, chroma.NameAttribute),
			rule(`(?<==\s*)<.*?(?<!-)>|(?<==\s*)[\w-]+(?![\w\[-])|\[[\d.e-]+\]`, chroma.Literal),
			rule(`\w(\w|-(?!>))*`, chroma.NameClass),
			rule(`.`, chroma.Punctuation),
		}}
	})
})

var tokenRoles = map[chroma.TokenType]Role{
	chroma.Comment: Dim, chroma.Keyword: Strong, chroma.Operator: Strong, chroma.String: Word,
	chroma.NameVariable: Variable, chroma.NameAttribute: Feature, chroma.NameClass: Category,
}

// longestSource is how many characters of one line are coloured and shown.
const longestSource = 4000

func shownSource(source string) string {
	runes := []rune(source[:min(len(source), utf8.UTFMax*longestSource)])
	return strings.ReplaceAll(string(runes[:min(len(runes), longestSource)]), "\t", " ")
}

// Highlight colours one line in the common notation.
func Highlight(source string) Line {
	source = shownSource(source)
	tokens, err := chroma.Tokenise(grammarLexer(), nil, source)
	if err != nil {
		return Text(Plain, source)
	}
	var l Line
	for _, t := range tokens {
		l = append(l, Text(tokenRoles[t.Type], t.Value)...)
	}
	return l
}
