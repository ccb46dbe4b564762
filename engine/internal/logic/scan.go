package logic

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

type tokenKind uint8

const (
	tokEnd tokenKind = iota // the end of the line
	tokName
	tokOperator // its op says which
	tokNotEqual
	tokDot
	tokComma
	tokColon
	tokOpen
	tokClose
	tokOpenList
	tokCloseList
	tokOpenTerm
	tokCloseTerm
)

type token struct {
	kind   tokenKind
	op     op
	text   string
	offset int
}

// marks has longer marks before their prefixes.
var marks = []token{
	{kind: tokOperator, op: opIff, text: "<->"},
	{kind: tokOperator, op: opIff, text: "<=>"},
	{kind: tokOperator, op: opImplies, text: "->"},
	{kind: tokOperator, op: opImplies, text: "=>"},
	{kind: tokOperator, op: opEqual, text: "=="},
	{kind: tokNotEqual, op: opEqual, text: "!="},
	{kind: tokOperator, op: opEqual, text: "="},
	{kind: tokOperator, op: opLambda, text: `\\`}, // as it is pasted from a script
	{kind: tokOperator, op: opLambda, text: `\`},
	{kind: tokOperator, op: opNot, text: "-"},
	{kind: tokOperator, op: opNot, text: "!"},
	{kind: tokOperator, op: opAnd, text: "&"},
	{kind: tokOperator, op: opAnd, text: "^"},
	{kind: tokOperator, op: opOr, text: "|"},
	{kind: tokOperator, op: opMerge, text: "+"},
	{kind: tokOperator, op: opImplies, text: "→"},
	{kind: tokDot, text: "."},
	{kind: tokComma, text: ","},
	{kind: tokColon, text: ":"},
	{kind: tokOpen, text: "("},
	{kind: tokClose, text: ")"},
	{kind: tokOpenList, text: "["},
	{kind: tokCloseList, text: "]"},
	{kind: tokOpenTerm, text: "<"},
	{kind: tokCloseTerm, text: ">"},
}

const markCharacters = `<>-=!\&^|+.,:()[]→`

// keywords are NLTK's spelled-out operators.
var keywords = map[string]op{
	"exists": opExists, "exist": opExists, "some": opExists, "all": opAll, "forall": opAll, "iota": opIota,
	"not": opNot, "and": opAnd, "or": opOr, "implies": opImplies, "iff": opIff,
}

// scan returns the first token at or after an offset.
func scan(text string, offset int) token {
	offset = skipSpace(text, offset)
	rest := text[offset:]
	if rest == "" || rest[0] == '\n' {
		return token{kind: tokEnd, offset: offset}
	}
	for _, m := range marks {
		if strings.HasPrefix(rest, m.text) {
			m.offset = offset
			return m
		}
	}
	end := strings.IndexFunc(rest, func(r rune) bool {
		return unicode.IsSpace(r) || strings.ContainsRune(markCharacters, r)
	})
	if end >= 0 {
		rest = rest[:end]
	}
	if o, ok := keywords[rest]; ok {
		return token{kind: tokOperator, op: o, text: rest, offset: offset}
	}
	return token{kind: tokName, text: rest, offset: offset}
}

// skipSpace passes spaces, and a line end if a backslash stands before it.
func skipSpace(text string, offset int) int {
	for offset < len(text) {
		r, size := utf8.DecodeRuneInString(text[offset:])
		if r == '\\' {
			if rest := strings.TrimLeft(text[offset+1:], " \t"); strings.HasPrefix(rest, "\n") {
				offset = len(text) - len(rest) + 1
				continue
			}
		}
		if r == '\n' || !unicode.IsSpace(r) {
			break
		}
		offset += size
	}
	return offset
}
