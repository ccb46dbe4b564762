// Package python reads Python's string literals, as scripts and NLTK's feature values
// have them. It runs nothing.
package python

import (
	"strconv"
	"strings"
	"sync"
	"unicode/utf8"

	"golang.org/x/text/unicode/runenames"

	"edgewise/internal/lazy"
)

// A Literal is a string as it is written.
type Literal struct {
	// Quote is one quotation mark, or three.
	Quote string
	// Raw is true after the prefix r, and Formatted after f.
	Raw, Formatted bool
	// From and To are the offsets of what stands between the quotes, and End the
	// offset after them.
	From, To, End int
	// Closed is false if the line or the text ends first.
	Closed bool
}

var opening = lazy.Regexp(`^((?i:[ubf]?r?|r[bf]))("""|'''|"|')`)

// LiteralAt returns the literal that begins at an offset, if one does.
func LiteralAt(text string, offset int) (Literal, bool) {
	match := opening.FindStringSubmatch(text[offset:min(offset+len(`rb"""`), len(text))])
	if match == nil {
		return Literal{}, false
	}
	l := Literal{
		Quote:     match[2],
		Raw:       strings.ContainsAny(match[1], "rR"),
		Formatted: strings.ContainsAny(match[1], "fF"),
		From:      offset + len(match[0]),
	}
	at := l.From
	for at < len(text) && (text[at] != '\n' || l.isLong()) {
		if strings.HasPrefix(text[at:], l.Quote) {
			l.Closed = true
			break
		}
		if text[at] == '\\' {
			at++
		}
		at++
	}
	l.To = min(at, len(text))
	l.End = l.To
	if l.Closed {
		l.End += len(l.Quote)
	}
	return l, true
}

// isLong reports whether the literal may have several lines.
func (l Literal) isLong() bool { return len(l.Quote) > 1 }

// Value returns the string that the literal stands for, in the text where it was found.
func (l Literal) Value(text string) string {
	rest := text[l.From:l.To]
	var value strings.Builder
	for !l.Raw {
		backslash := strings.IndexByte(rest, '\\')
		if backslash < 0 {
			break
		}
		meaning, size := Unescape(rest[backslash:])
		value.WriteString(rest[:backslash] + meaning)
		rest = rest[backslash+size:]
	}
	return value.String() + rest
}

// Escape writes a text as it would stand inside the literal.
func (l Literal) Escape(text string) string {
	if l.Formatted {
		text = strings.NewReplacer("{", "{{", "}", "}}").Replace(text)
	}
	if l.Raw && l.isLong() {
		return text
	}
	if l.Raw { // only another literal beside this one can hold these
		other := strings.Trim(`'"`, l.Quote)
		reopen := " r" + l.Quote
		if l.Formatted {
			reopen = " rf" + l.Quote
		}
		beside := func(inside string) string { return l.Quote + " " + other + inside + other + reopen }
		return strings.NewReplacer("\n", beside(`\n`), l.Quote, beside(l.Quote)).Replace(text)
	}
	if l.isLong() {
		return strings.ReplaceAll(text, `\`, `\\`)
	}
	return strings.NewReplacer(`\`, `\\`, "\n", `\n`, l.Quote, `\`+l.Quote).Replace(text)
}

var (
	octalEscape = lazy.Regexp(`^\\([0-7]{1,3})`)
	namedEscape = lazy.Regexp(`^\\N\{([^}\n]{1,100})\}`)
)

// Unescape returns the meaning and the size of the escape that a text begins with. A
// backslash that begins none stands for itself, as in S\NP.
func Unescape(text string) (meaning string, size int) {
	switch {
	case strings.HasPrefix(text, "\\\n"):
		return "", 2
	case strings.HasPrefix(text, `\'`), strings.HasPrefix(text, `\"`):
		return text[1:2], 2
	}
	if match := octalEscape.FindStringSubmatch(text); match != nil {
		code, _ := strconv.ParseInt(match[1], 8, 32) // three digits always fit
		return string(rune(code)), len(match[0])
	}
	if match := namedEscape.FindStringSubmatch(text); match != nil {
		if r, ok := characters()[strings.ToUpper(match[1])]; ok {
			return string(r), len(match[0])
		}
	}
	r, _, tail, err := strconv.UnquoteChar(text, 0)
	if err != nil {
		return `\`, 1
	}
	return string(r), len(text) - len(tail)
}

// characters has them by their Unicode names.
var characters = sync.OnceValue(func() map[string]rune {
	const lastNamed = 0x1FFFF // the planes above have ideographs and tags
	byName := map[string]rune{}
	for r := range rune(lastNamed) {
		if utf8.ValidRune(r) {
			byName[runenames.Name(r)] = r
		}
	}
	return byName
})
