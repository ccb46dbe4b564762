package logic

import (
	"slices"
	"strings"
	"unicode"

	"edgewise/internal/lazy"
)

// NLTK has two readers of terms. To the one for boxes, + : [ and ] are marks. To the
// other they are letters, as < is, so that 17:30, c++ and [SEP] are constants. We have
// one reader, which takes them for marks just where a box or a variable is next to them.

// separators end a name for both of NLTK's readers.
const separators = `-=!\&^|.,()→`

// widenName makes the token where an operand should begin a whole constant, if it is one
// that has marks in it.
func (p *parser) widenName() {
	name := p.wideName()
	if p.err != nil || name == "" || name == p.tok.text && p.tok.kind == tokOperator && p.tok.op != opMerge {
		return
	}
	if p.tok.kind == tokName && p.hasOperator(name) {
		return
	}
	p.tok = token{kind: tokName, text: name, offset: p.tok.offset}
}

// wideName returns the name that begins with the token, for the reader that knows no boxes.
func (p *parser) wideName() string {
	rest := p.text[p.tok.offset:]
	open := 0
	for at, r := range rest {
		switch {
		case unicode.IsSpace(r), strings.ContainsRune(separators, r), r == '>' && !p.unbracketed:
			return rest[:at]
		case strings.HasPrefix(rest[at:], "<->"), strings.HasPrefix(rest[at:], "<=>"):
			return rest[:at]
		case r == '[':
			open++
		case r == ']' && open > 0:
			open--
		case r == ']' && (p.boxes > 0 || !p.unbracketed && closesCategory(rest[at+1:])):
			return rest[:at]
		}
	}
	return rest
}

// closesCategory reports whether a ']' before some text is likelier to follow a term that
// lacks its '>' than to be part of a name.
func closesCategory(after string) bool {
	return after == "" || strings.ContainsAny(after[:1], " \t\n-/")
}

// beforeBox matches an operator that a box follows, or anything at a distance.
var beforeBox = lazy.Regexp(`^[+:](\(\s*[\[(\\]|(?i:DRS)\(|\s+[^\s&|=!,)><^-])`)

// hasOperator reports whether a wide name is rather the token, and then an operator.
func (p *parser) hasOperator(name string) bool {
	after := name[len(p.tok.text):]
	if isHoleName(name) || beforeBox.MatchString(p.text[p.tok.offset+len(p.tok.text):]) {
		return true
	}
	if after == "" || !strings.ContainsAny(after[:1], "+:") {
		return false
	}
	operands := strings.Split(strings.ReplaceAll(name, ":", "+"), "+")
	isVariable := func(operand string) bool { return isHoleName(operand) || slices.Contains(p.binders, operand) }
	return !slices.Contains(operands, "") && slices.ContainsFunc(operands, isVariable)
}

var bracketedName = lazy.Regexp(`^\[[^\s\[\],]+\]\s*[^\s\[,]`)

// seesBracketedName tells the [SEP] of ([SEP] = a) from the referents of a box.
func (p *parser) seesBracketedName() bool { return bracketedName.MatchString(p.text[p.tok.offset:]) }
