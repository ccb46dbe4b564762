package prolog

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"edgewise/internal/lazy"
)

type tokenKind uint8

const (
	nameToken tokenKind = iota
	quotedToken
	variableToken
	numberToken
	stringToken
	markToken // a bracket, a comma or a bar
	stopToken // the full stop that ends a clause
	endToken  // the end of the file
	badToken  // its text says what is wrong
)

type token struct {
	kind     tokenKind
	text     string
	from, to int
}

func (t token) isMark(mark string) bool { return t.kind == markToken && t.text == mark }

const (
	symbolCharacters = `+-*/\^<>=~:.?@#&$`
	marks            = "()[]{},|"
)

var numberPattern = lazy.Regexp(`^(0x[\da-fA-F]+|0o[0-7]+|0b[01]+|\d+(_\d+)*(\.\d+)?([eE][-+]?\d+)?)`)

// scan returns the first token at or after an offset.
func scan(text string, offset int) token {
	from, closed := skipLayout(text, offset)
	if !closed {
		return token{badToken, "this comment is never closed", from, len(text)}
	}
	rest := text[from:]
	plain := func(kind tokenKind, length int) token { return token{kind, rest[:length], from, from + length} }
	switch r, size := utf8.DecodeRuneInString(rest); {
	case rest == "":
		return plain(endToken, 0)
	case strings.HasPrefix(rest, "0'") && len(rest) > len("0'"):
		return character(text, from)
	case '0' <= r && r <= '9':
		return plain(numberToken, len(numberPattern.FindString(rest)))
	case r == '_' || unicode.IsUpper(r):
		return plain(variableToken, prefixLength(rest, isNameRune))
	case isNameRune(r):
		return plain(nameToken, prefixLength(rest, isNameRune))
	case r == '\'' || r == '"' || r == '`':
		return quoted(text, from)
	case strings.ContainsRune("‘’“”", r):
		return token{badToken, "this quote is curled; Prolog takes only ' and \"", from, from + size}
	case strings.ContainsRune(marks, r):
		return plain(markToken, size)
	case r == '.' && endsClause(rest[size:]):
		return plain(stopToken, size)
	case isSymbolRune(r):
		return plain(nameToken, prefixLength(rest, isSymbolRune))
	default:
		return plain(nameToken, size)
	}
}

func isNameRune(r rune) bool {
	return r == '_' || unicode.In(r, unicode.Letter, unicode.Mark, unicode.Number)
}

func isSymbolRune(r rune) bool { return strings.ContainsRune(symbolCharacters, r) }

func endsClause(afterDot string) bool {
	r, _ := utf8.DecodeRuneInString(afterDot)
	return afterDot == "" || unicode.IsSpace(r) || r == '%' || strings.HasPrefix(afterDot, "/*")
}

func prefixLength(text string, in func(rune) bool) int {
	return len(text) - len(strings.TrimLeftFunc(text, in))
}

// skipLayout passes space and comments. It stops at a comment that is not closed.
func skipLayout(text string, at int) (next int, closed bool) {
	for {
		at += prefixLength(text[at:], unicode.IsSpace)
		switch rest := text[at:]; {
		case strings.HasPrefix(rest, "%"), at == 0 && strings.HasPrefix(rest, "#!"):
			line, _, _ := strings.Cut(rest, "\n")
			at += len(line)
		case strings.HasPrefix(rest, "/*"):
			inside, _, found := strings.Cut(rest[len("/*"):], "*/")
			if !found {
				return at, false
			}
			at += len("/*") + len(inside) + len("*/")
		default:
			return at, true
		}
	}
}

// character reads 0'a as the atom a, since our terminals are text and not codes.
func character(text string, from int) token {
	at := from + len("0'")
	r, size := utf8.DecodeRuneInString(text[at:])
	meaning := string(r)
	if r == '\\' {
		meaning, size = unescape(text[at:])
	} else if strings.HasPrefix(text[at:], "''") {
		size = len("''")
	}
	return token{quotedToken, meaning, from, at + size}
}

// quoted reads an atom in single quotes, or a string. A quote that is doubled stands for itself.
func quoted(text string, from int) token {
	quote, kind := text[from], stringToken
	if quote == '\'' {
		kind = quotedToken
	}
	var meaning strings.Builder
	at := from + 1
	for at < len(text) && text[at] != '\n' {
		switch {
		case text[at] == '\\':
			escaped, size := unescape(text[at:])
			meaning.WriteString(escaped)
			at += size
		case text[at] != quote:
			meaning.WriteByte(text[at])
			at++
		case at+1 < len(text) && text[at+1] == quote:
			meaning.WriteByte(quote)
			at += 2
		default:
			return token{kind, norm.NFC.String(meaning.String()), from, at + 1}
		}
	}
	return token{badToken, "this quote is never closed", from, from + 1}
}

var numericEscape = lazy.Regexp(`^\\(?:x([\da-fA-F]{1,6})|([0-7]{1,7}))\\?`)

// unescape returns the meaning and the size of the escape that a text begins with.
func unescape(text string) (meaning string, size int) {
	if match := numericEscape.FindStringSubmatch(text); match != nil {
		digits, base := match[1], 16
		if digits == "" {
			digits, base = match[2], 8
		}
		code, _ := strconv.ParseInt(digits, base, 32) // the pattern allows no more than fits
		return string(rune(code)), len(match[0])
	}
	if r, _, tail, err := strconv.UnquoteChar(text, 0); err == nil {
		return string(r), len(text) - len(tail)
	}
	r, size := utf8.DecodeRuneInString(text[1:])
	if size == 0 || r == '\n' {
		return "", 1 + size
	}
	return string(r), 1 + size
}
