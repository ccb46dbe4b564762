// Package edit changes the text of a grammar as its writer would.
//
// It knows no notation. It sees the files as statements made of names, variables,
// quoted words and marks, which is enough to replace a value, drop a feature or copy an
// entry, and to say how like the rest of the grammar a statement looks. Whether a change
// is right is for the loader and the parser to say.
package edit

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"edgewise/engine/internal/source"
)

// Kind says what sort of thing a Token is.
type Kind uint8

// The kinds of token.
const (
	Name Kind = iota
	Variable
	Quoted
	Mark
)

// A Token is the smallest piece of a statement.
type Token struct {
	Kind Kind
	Pos  source.Pos
	Text string
}

// End returns the place after the token.
func (t Token) End() source.Pos { return t.Pos + source.Pos(len(t.Text)) }

// Word returns what stands between the quotes, or the text of any other token.
func (t Token) Word() string {
	if t.Kind != Quoted {
		return t.Text
	}
	_, opening := utf8.DecodeRuneInString(t.Text)
	_, closing := utf8.DecodeLastRuneInString(t.Text)
	return t.Text[opening : len(t.Text)-closing]
}

// IsArrow reports whether the token parts the two sides of a rule or an entry.
func (t Token) IsArrow() bool {
	return t.Text == "->" || t.Text == "→" || t.Text == "=>" || t.Text == "⇒"
}

func (t Token) opens() bool  { return t.Text == "[" || t.Text == "(" || t.Text == "{" }
func (t Token) closes() bool { return t.Text == "]" || t.Text == ")" || t.Text == "}" }

// A Lexis says how a notation's text falls into tokens.
type Lexis struct {
	// Comment returns the length of the comment that a text begins with, or 0.
	Comment func(text string) int
	// VariableMark begins a variable.
	VariableMark byte
	// NameMarks may stand anywhere in a name, and Quotes begin a quoted word.
	NameMarks, Quotes string
	// FullStops is true if a statement ends at a full stop, whatever its layout.
	FullStops bool
}

// Common is the lexis of the notation that most formalisms share.
var Common = Lexis{Comment: hashComment, VariableMark: '?', Quotes: `'"‘“`}

func hashComment(text string) int {
	if text[0] != '#' {
		return 0
	}
	line, _, _ := strings.Cut(text, "\n")
	return len(line)
}

// longMarks are the marks of several characters.
var longMarks = []string{"->", "=>", "::", ":=", "!=", "~=", "<=", ">="}

// scan splits a text that begins at some place.
func (l Lexis) scan(text string, start source.Pos) (tokens []Token) {
	for at := 0; at < len(text); {
		rest := text[at:]
		r, size := utf8.DecodeRuneInString(rest)
		if unicode.IsSpace(r) {
			at += size
			continue
		}
		if length := l.Comment(rest); length > 0 {
			at += length
			continue
		}
		pos := start + source.Pos(at)
		followsName := len(tokens) > 0 && tokens[len(tokens)-1].Kind == Name && tokens[len(tokens)-1].End() == pos
		kind, length := l.next(rest, followsName)
		tokens = append(tokens, Token{kind, pos, rest[:length]})
		at += length
	}
	return tokens
}

// next finds the token that a text begins with. A quote just after a name is a prime.
func (l Lexis) next(text string, followsName bool) (kind Kind, length int) {
	if length := l.nameLength(text); length > 0 {
		return Name, length
	}
	if text[0] == l.VariableMark && l.nameLength(text[1:]) > 0 {
		return Variable, 1 + l.nameLength(text[1:])
	}
	r, size := utf8.DecodeRuneInString(text)
	if strings.ContainsRune(l.Quotes, r) && !followsName && quotedLength(text) > 0 {
		return Quoted, quotedLength(text)
	}
	for _, mark := range longMarks {
		if strings.HasPrefix(text, mark) {
			return Mark, len(mark)
		}
	}
	return Mark, size
}

func (l Lexis) nameLength(text string) int {
	for at, r := range text {
		isHyphen := r == '-' && at > 0 && !strings.HasPrefix(text[at:], "->")
		isLetter := r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) || r >= utf8.RuneSelf && unicode.IsMark(r)
		if !isHyphen && !isLetter && !strings.ContainsRune(l.NameMarks, r) {
			return at
		}
	}
	return len(text)
}

// quotedLength is 0 if the quote is not closed on its line.
func quotedLength(text string) int {
	closing, size := utf8.DecodeRuneInString(text)
	switch closing {
	case '‘':
		closing = '’'
	case '“':
		closing = '”'
	}
	escaped := false
	for at, r := range text[size:] {
		if r == '\n' {
			break
		}
		if r == closing && !escaped {
			return size + at + utf8.RuneLen(r)
		}
		escaped = r == '\\' && !escaped
	}
	return 0
}

// Quote puts a word in the quotes of another, unless it has those in it.
func Quote(word string, like Token) string {
	mark := "'"
	if strings.HasPrefix(like.Text, `"`) || strings.Contains(word, "'") {
		mark = `"`
	}
	return mark + strings.ReplaceAll(word, mark, `\`+mark) + mark
}
