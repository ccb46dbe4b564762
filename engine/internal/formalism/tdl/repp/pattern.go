package repp

import (
	"errors"
	"fmt"
	"strings"

	"github.com/dlclark/regexp2/v2"
	"github.com/dlclark/regexp2/v2/syntax"

	"edgewise/internal/lazy"
)

// compile reads a pattern in Perl's syntax.
func compile(pattern string) (*regexp2.Regexp, error) {
	compiled, err := regexp2.Compile(fromPerl(pattern), regexp2.OptionMaintainCaptureOrder())
	if fault, ok := errors.AsType[*syntax.Error](err); ok {
		return nil, fmt.Errorf(string(fault.Code), fault.Args...)
	} else if err != nil {
		return nil, err
	}
	compiled.MatchTimeout = maxMatchTime
	return compiled, nil
}

// posixClasses gives what each of Perl's named classes comes to inside brackets.
var posixClasses = map[string]string{
	"[:alpha:]": `\p{L}`, "[:digit:]": `\d`, "[:alnum:]": `\p{L}\d`, "[:upper:]": `\p{Lu}`,
	"[:lower:]": `\p{Ll}`, "[:space:]": `\s`, "[:blank:]": horizontalSpace, "[:word:]": `\w`,
	"[:punct:]": "\\p{P}$+<=>^`|~", "[:xdigit:]": `0-9A-Fa-f`, "[:cntrl:]": `\p{Cc}`,
}

const horizontalSpace = `\t\p{Zs}`

// lexeme matches the next unit of a pattern: a quoted stretch, an escape, a named
// class or a character.
var lexeme = lazy.Regexp(`(?s)\\Q.*?(?:\\E|$)|\\.|\[:[a-z]+:\]|.`)

// fromPerl rewrites the few things that regexp2, which follows .NET, reads otherwise.
func fromPerl(pattern string) string {
	var b strings.Builder
	// class has what has been read of a class in brackets, and is empty outside one.
	class := ""
	for _, unit := range lexeme.FindAllString(pattern, -1) {
		b.WriteString(translate(unit, class != ""))
		switch {
		case unit == "]" && class != "[" && class != "[^":
			class = ""
		case unit == "[" || class != "":
			class += unit
		}
	}
	return b.String()
}

func translate(unit string, inClass bool) string {
	switch {
	case strings.HasPrefix(unit, `\Q`):
		return regexp2.Escape(strings.TrimSuffix(unit[len(`\Q`):], `\E`))
	case unit == `\h` && inClass:
		return horizontalSpace
	case unit == `\h`:
		return "[" + horizontalSpace + "]"
	case unit == `\_`, unit == `\<`, unit == `\'`, unit[0] == '\\' && len(unit) > len(`\x`):
		return unit[1:] // in Perl, an escape that means nothing else is the character itself
	case unit == "[" && inClass: // in .NET, "-[" starts a subtraction
		return `\[`
	case inClass && posixClasses[unit] != "":
		return posixClasses[unit]
	}
	return unit
}

// A piece of a replacement is literal text, or else the number of a group.
type piece struct {
	literal string
	group   int
}

// captured gives what the piece's group matched, if it has one and it took part.
func (p piece) captured(m *regexp2.Match) (stretch, bool) {
	if p.literal != "" {
		return stretch{}, false
	}
	g := m.GroupByNumber(p.group)
	return stretchOf(g), len(g.Captures) > 0
}

var replacementUnit = lazy.Regexp(`(?s)\\[0-9\\t]|.`)

// readReplacement splits the right side of a rule whose pattern has some groups.
func readReplacement(text string, groups int) ([]piece, error) {
	var pieces []piece
	for _, unit := range replacementUnit.FindAllString(text, -1) {
		switch {
		case unit == `\t`:
			unit = "\t"
		case unit == `\\`:
			unit = `\`
		case unit[0] == '\\' && len(unit) > 1:
			group := int(unit[1] - '0')
			if group > groups {
				return nil, fmt.Errorf("the pattern has no group %d", group)
			}
			pieces = append(pieces, piece{group: group})
			continue
		}
		if last := len(pieces) - 1; last >= 0 && pieces[last].literal != "" {
			pieces[last].literal += unit
		} else {
			pieces = append(pieces, piece{literal: unit})
		}
	}
	return pieces, nil
}
