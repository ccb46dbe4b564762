package notation

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"edgewise/engine/internal/python"
	"edgewise/internal/lazy"
)

// closingQuotes returns the marks that can close an opening quote, or "" if r
// is none. Word processors curl quotes, and not always the right way.
func closingQuotes(r rune) string {
	switch r {
	case '\'':
		return "'"
	case '"':
		return `"`
	case '‘', '’':
		return "’‘"
	case '“', '”', '„':
		return "”“"
	}
	return ""
}

// quoted reads a quoted text. At each backslash it asks escape what the rest
// of the line begins with, and how many bytes that takes.
func (s *scanner) quoted(escape func(rest string, quote rune) (string, int)) string {
	start, quote := s.At, s.Peek()
	closers := closingQuotes(quote)
	s.At += utf8.RuneLen(quote)
	var text strings.Builder
	from := s.At
	for {
		switch r := s.Peek(); {
		case r == EndOfLine:
			s.FailAt(start, "this quote is never closed")
			return ""
		case r == '\\':
			meaning, size := escape(s.RestOfLine(), quote)
			text.WriteString(s.text[from:s.At] + meaning)
			s.At += size
			from = s.At
		case strings.ContainsRune(closers, r) && !s.insideWord(r):
			last := s.text[from:s.At]
			s.At += utf8.RuneLen(r)
			if text.Len() == 0 {
				return last
			}
			return norm.NFC.String(text.String() + last)
		default:
			s.At += utf8.RuneLen(r)
		}
	}
}

// insideWord tells the apostrophe of ‘don’t’ from the quote that closes it.
func (s *scanner) insideWord(r rune) bool {
	next, _ := utf8.DecodeRuneInString(s.text[s.At+utf8.RuneLen(r):])
	return r == '’' && unicode.IsLetter(next)
}

// terminalEscape knows only the escaped quote. NLTK knows no escapes in
// terminals, so a backslash stays where NLTK could read the line: '\' | 'a'.
func terminalEscape(rest string, quote rune) (string, int) {
	after, isQuote := strings.CutPrefix(rest[1:], string(quote))
	if !isQuote {
		return `\`, 1
	}
	couldClose := after == "" || strings.ContainsRune(" \t|", rune(after[0]))
	quotes, escaped := strings.Count(after, string(quote)), strings.Count(after, `\`+string(quote))
	if couldClose && (quotes%2 == 0 || (quotes-escaped)%2 == 0 || closedQuotes.MatchString(after)) {
		return `\`, 1
	}
	return string(quote), len(rest) - len(after)
}

// closedQuotes matches a text in which each quote is closed, by the rules of NLTK.
var closedQuotes = lazy.Regexp(`^(?:[^'"]|'[^']*'|"[^"]*")*$`)

// stringEscape knows Python's escapes, as NLTK does in feature values.
func stringEscape(rest string, _ rune) (string, int) { return python.Unescape(rest) }

// seesPrefixedString reports whether one such as u'a' or r'\d' comes next.
func (s *scanner) seesPrefixedString() bool {
	return !s.Failed && strings.ContainsRune("uUrR", s.Peek()) && prefixedString.MatchString(s.text[s.At:])
}

var prefixedString = lazy.Regexp(`^(?i:u?r|u)['"]`)

// SeesQuote reports whether a quoted text comes next.
func (s *scanner) SeesQuote() bool { return closingQuotes(s.Peek()) != "" }

// Terminal reads a word in quotes.
func (s *scanner) Terminal() string { return s.quoted(terminalEscape) }

// Quoted reads a string in quotes, which may be any of Python's.
func (s *scanner) Quoted() string {
	line := s.RestOfLine()
	literal, ok := python.LiteralAt(line, 0)
	if !ok || s.Failed { // its quotes are curly
		return s.quoted(stringEscape)
	}
	if !literal.Closed {
		s.Fail("this quote is never closed")
		return ""
	}
	s.At += literal.End
	return norm.NFC.String(literal.Value(line))
}
