package nltk

import (
	"cmp"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"edgewise/engine/internal/notation"
	"edgewise/internal/lazy"
)

// A lexiconChecker goes through a lexicon of CCG, which NLTK reads line by line.
type lexiconChecker struct {
	*checker
	// start is the first primitive category, and declared has all so far, with the families.
	start    string
	declared map[string]bool
	// withMeaning and withoutMeaning are the offsets of an entry of each kind, or 0.
	withMeaning, withoutMeaning int
	warnedOfStart               bool
}

var (
	// entry matches a word or family, its arrow, its category and any meaning.
	entry = lazy.Regexp(`^(?:(\S+)[\s\pZ]+|(\S+?))(::|[-=]+>|→|⇒)[\s\pZ]*([^{]*?)[\s\pZ]*(?:\{([^}]*)\})?$`)
	// categoryToken matches a name, flags, a slash with its restrictions, a space or any other character.
	categoryToken = lazy.Regexp(`[\pL\pN][\pL\pM\pN_-]*|\[[^\]]*\]|(?:\\\\|[\\/])[.,_]*|[\s\pZ]+|.`)
	theirName     = lazy.Regexp(`^[A-Za-z]+$`)
	theirFlags    = lazy.Regexp(`^\[[A-Za-z, ]+\]$`)
	primitive     = lazy.Regexp(`[^\s,\[]+(\[[^\]]*\])?`)
)

func (c *checker) checkLexicon() {
	l := lexiconChecker{checker: c, declared: map[string]bool{"var": true}}
	keywords := c.keywordStatements()
	for at := 0; at < len(c.text); at++ {
		line := c.file.LineAt(at)
		indent := len(line) - len(strings.TrimLeftFunc(line, unicode.IsSpace))
		if s, ok := keywords[at+indent]; ok {
			c.keywordStatement(s)
			at = c.offset(s.End)
			line = c.file.LineAt(at)
		} else {
			l.line(at+indent, line[indent:])
		}
		at += len(line)
	}
	if l.withMeaning != 0 && l.withoutMeaning != 0 {
		c.report(l.withoutMeaning, "NLTK reads the meanings of a lexicon only if each entry has one, and this has none").IsWarning = true
	}
}

func (l *lexiconChecker) line(at int, line string) {
	text, _, hasHash := strings.Cut(line, "#")
	text = strings.TrimRightFunc(text, unicode.IsSpace)
	match := entry.FindStringSubmatchIndex(text)
	switch {
	case text == "":
	case strings.HasPrefix(text, ":-"):
		l.primitives(at+len(":-"), text[len(":-"):])
	case match != nil:
		l.entry(at, match)
	case hasHash && entry.MatchString(line):
		l.report(at, "NLTK takes the # in this word for the beginning of a comment")
	case text[0] == '%':
		l.report(at, "NLTK's lexicons have no directives; the start is the first primitive category")
	default:
		l.report(at, "NLTK cannot read this line, which must be all of one entry: word => category {meaning}")
	}
}

func (l *lexiconChecker) primitives(at int, list string) {
	for _, match := range primitive.FindAllStringSubmatchIndex(list, -1) {
		end := match[1]
		if match[2] >= 0 {
			end = match[2]
			l.report(at+end, "NLTK takes these brackets for part of the category's name").mendBy("take them out", l.splice(at+end, at+match[3], ""))
		}
		l.declare(at+match[0], at+end)
	}
}

func (l *lexiconChecker) declare(from, to int) {
	l.declared[l.text[from:to]] = true
	l.start = cmp.Or(l.start, l.text[from:to])
	l.name(from, to)
}

// name wants just the letters A to Z. A digit becomes the letter that has its place.
func (l *lexiconChecker) name(from, to int) {
	name := l.text[from:to]
	if theirName.MatchString(name) {
		return
	}
	letters := strings.Map(func(r rune) rune {
		switch {
		case notation.IsDigit(r):
			return 'a' + (r-'0'+9)%10
		case r > unicode.MaxASCII || !unicode.IsLetter(r):
			return -1
		}
		return r
	}, norm.NFD.String(name))
	for l.renamed["category "+name] == nil && (letters == "" || l.taken[letters] || l.declared[letters]) {
		letters += "x"
	}
	l.rename(from, to, "category "+name, letters, "NLTK's categories have only the letters A to Z, so it cannot have "+name)
}

// entry takes the offsets that the pattern of that name has found in a line.
func (l *lexiconChecker) entry(at int, match []int) {
	group := func(n int) (from, to int) { return at + match[2*n], at + match[2*n+1] }
	wordFrom, wordTo := at, at+max(match[3], match[5])
	arrowFrom, arrowTo := group(3)
	word, arrow := l.text[wordFrom:wordTo], l.text[arrowFrom:arrowTo]
	l.category(group(4))
	if arrow == "::" {
		l.declare(wordFrom, wordTo)
		return
	}
	if arrow == "→" || arrow == "⇒" {
		l.rewrite(arrowFrom, arrowTo, "=>", "NLTK does not know this arrow")
	}
	if len(word) > 2 && strings.ContainsAny(word[:1], `'"`) && word[0] == word[len(word)-1] {
		l.rewrite(wordFrom, wordTo, word[1:len(word)-1], "NLTK takes these quotes for part of the word")
	}
	if from, to := group(5); from >= at {
		l.withMeaning = at
		l.logic(from, to, false)
	} else {
		l.withoutMeaning = cmp.Or(l.withoutMeaning, at)
	}
}

func (l *lexiconChecker) category(from, to int) {
	text := l.text[from:to]
	if result := strings.TrimLeft(text, "("); strings.HasPrefix(result, l.start+"[") && !l.warnedOfStart {
		l.warnedOfStart = true
		l.report(from, "NLTK accepts only a bare %s as a whole sentence, and Edgewise one with any features", l.start).IsWarning = true
	}
	for _, match := range categoryToken.FindAllStringIndex(text, -1) {
		if !l.categoryToken(from+match[0], from+match[1]) {
			return
		}
	}
}

// categoryToken reports whether it is worth going on.
func (l *lexiconChecker) categoryToken(from, to int) bool {
	token := l.text[from:to]
	first, _ := utf8.DecodeRuneInString(token)
	switch {
	case token == "(" || token == ")":
	case unicode.IsSpace(first):
		l.report(from, "NLTK allows no space inside a category").mendBy("take it out", l.splice(from, to, ""))
	case theirFlags.MatchString(token) && strings.Contains(token, " "):
		l.rewrite(from, to, strings.ReplaceAll(token, " ", ""), "NLTK allows no space inside a category")
	case theirFlags.MatchString(token):
	case first == '[':
		l.report(from, "NLTK's features here are only flags of the letters A to Z, as in NP[sg]")
	case strings.HasPrefix(token, `\\`):
		l.rewrite(from, from+len(`\\`), `\`, "outside a script's strings, a slash is one backslash")
	case first == '/' || first == '\\':
		if strings.Contains(token, "_") {
			l.report(from, "only later releases of NLTK read the _ of this slash: 3.10 does, and 3.8 does not").IsWarning = true
		}
	case !notation.IsWordRune(first):
		l.report(from, "NLTK's categories have no '%c'", first)
		return false
	case !l.declared[token]:
		l.report(from, "NLTK reads a lexicon from the top, and does not know %s yet; move that above this line", token)
	default:
		l.name(from, to)
	}
	return true
}
