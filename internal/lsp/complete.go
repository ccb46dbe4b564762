package lsp

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"edgewise/internal/outline"
)

const (
	// mostCompletions bounds a list. The editor asks again as the name grows.
	mostCompletions = 200
	// farthestBracket is how many bytes before the cursor an open bracket is looked for.
	farthestBracket = 4000
)

// A candidate is a symbol, with the kind of its definition and how often it is written.
type candidate struct {
	outline.Symbol
	kind  string
	count int
}

// candidates lists the symbols of some mentions, the most frequent first.
func candidates(o *outline.Outline, wanted func(outline.Mention) bool) []candidate {
	var list []candidate
	index := map[outline.Symbol]int{}
	for _, m := range o.Mentions() {
		if !wanted(m) {
			continue
		}
		i, seen := index[m.Symbol]
		if !seen {
			i, index[m.Symbol] = len(list), len(list)
			list = append(list, candidate{Symbol: m.Symbol})
		}
		list[i].count++
		if m.Definition != nil {
			list[i].kind = cmp.Or(list[i].kind, m.Definition.Kind)
		}
	}
	slices.SortStableFunc(list, func(a, b candidate) int { return b.count - a.count })
	return list
}

// A site is the place of a name that is being typed, as the text before it shows.
type site struct {
	// typed is its beginning.
	typed string
	space outline.Space
	// within is as in outline.Mention.
	within string
	// mark is the last character before it, spaces aside.
	mark rune
	// isClosed is true where nothing is to be offered, as in a comment.
	isClosed, beginsLine bool
}

func siteOf(t *text, p position, n outline.Notation) site {
	isName := func(r rune) bool { return isNameRune(r, n) }
	lastName := func(text string) string {
		text = strings.TrimRightFunc(text, func(r rune) bool { return unicode.IsSpace(r) || r == '=' })
		return text[len(strings.TrimRightFunc(text, isName)):]
	}
	line := t.before(p)
	code, word, inQuotes := splitLine(line, n)
	if inQuotes {
		return site{typed: word, space: outline.Words}
	}
	s := site{typed: line[len(strings.TrimRightFunc(line, isName)):], isClosed: code != line}
	if !strings.Contains(n.NameMarks, "-") { // then a first hyphen is a truth value
		s.typed = strings.TrimLeft(s.typed, "-")
	}
	s.beginsLine = strings.TrimSpace(line) == s.typed
	end := t.offset(p) - len(s.typed)
	before := strings.TrimRightFunc(withoutComments(t.content[max(0, end-farthestBracket):end], n), unicode.IsSpace)
	s.mark, _ = utf8.DecodeLastRuneInString(before)
	bracket := openBracket(before)
	switch {
	case s.mark == '?' || s.mark == '#':
		s.isClosed = true
	case bracket < 0:
	case s.mark == '.' || s.mark == '|' && !strings.Contains(before[strings.LastIndexAny(before, "[,"):], "="):
		s.space, s.within = outline.Features, lastName(before[:len(before)-1])
	case before[bracket] == '[' && strings.ContainsRune("[,+-", s.mark):
		s.space, s.within = outline.Features, lastName(before[:bracket])
	default:
		s.within = lastName(before)
	}
	return s
}

// splitLine returns a line without its comment, and what follows a quote that is still open.
func splitLine(line string, n outline.Notation) (code, word string, inQuotes bool) {
	var quote, previous rune
	for i, r := range line {
		switch {
		case quote != 0 && previous != '\\' && (r == quote || r == '’' && quote == '‘' || r == '”'):
			quote = 0
		case quote != 0:
		case strings.ContainsRune(n.Quotes, r) && !isNameRune(previous, n):
			quote, word = r, line[i+utf8.RuneLen(r):]
		case n.BeginsComment(line[i:]):
			return line[:i], "", false
		}
		previous = r
	}
	return line, word, quote != 0
}

func withoutComments(text string, n outline.Notation) string {
	lines := strings.Split(text, "\n")
	for i, line := range lines {
		lines[i], _, _ = splitLine(line, n)
	}
	return strings.Join(lines, "\n")
}

// openBracket returns the offset of the last square bracket that is open at the end of a
// text, or of a list's within that, or -1.
func openBracket(text string) int {
	squares, angles, list := 0, 0, -1
	for i := len(text) - 1; i >= 0; i-- {
		switch c := text[i]; {
		case c == ']':
			squares++
		case c == '[' && squares > 0:
			squares--
		case c == '[':
			return max(i, list)
		case squares > 0:
		case c == '>' && !strings.HasSuffix(text[:i], "-"):
			angles++
		case c == '<' && angles > 0:
			angles--
		case c == '<':
			list = max(list, i)
		}
	}
	return -1
}

// completion does not wait for the grammar if it has an earlier version, whose names will do.
func (q query) completion(ctx context.Context, params positionParams) completionList {
	list := completionList{Items: []completionItem{}}
	if q.round == nil {
		return list
	}
	v, ok := q.round.viewAmong(q.round.earlier, params.TextDocument.URI)
	if !ok {
		if v, ok = q.view(ctx, params.TextDocument.URI); !ok {
			return list
		}
	}
	p := params.Position
	s := siteOf(v.text, p, v.outline.Notation)
	if isSuite(v.uri.path()) {
		line := v.text.before(p)
		s = site{typed: line[strings.LastIndexAny(line, " \t*:")+1:], space: outline.Words}
	}
	end := position{p.Line, units(v.text.before(p))}
	replaced := textRange{position{p.Line, end.Character - units(s.typed)}, end}
	offered := s.offers(v.outline)
	list.IsIncomplete = len(offered) > mostCompletions
	for i, c := range offered[:min(len(offered), mostCompletions)] {
		list.Items = append(list.Items, completionItem{c.Name, c.completionKind(), c.kind, fmt.Sprintf("%03d", i), textEdit{replaced, c.Name}})
	}
	return list
}

const keywordKind = "keyword"

// offers has first what the grammar writes at such a site elsewhere.
func (s site) offers(o *outline.Outline) []candidate {
	if s.isClosed {
		return nil
	}
	typed := strings.ToLower(asRead(s.typed))
	fits := func(m outline.Mention) bool {
		return m.Space == s.space && len(m.Name) >= len(typed) && strings.HasPrefix(strings.ToLower(m.Name), typed)
	}
	// What stands only once may be this very name, half typed.
	isItself := func(c candidate) bool { return c.count == 1 && c.kind == "" && strings.EqualFold(c.Name, typed) }
	usual := slices.DeleteFunc(candidates(o, func(m outline.Mention) bool { return s.within != "" && m.Within == s.within && fits(m) }), isItself)
	if len(usual) > 0 && s.mark == '=' {
		return usual
	}
	others := slices.DeleteFunc(candidates(o, fits), func(c candidate) bool {
		isUsual := slices.ContainsFunc(usual, func(u candidate) bool { return u.Symbol == c.Symbol })
		return isUsual || isItself(c) || !s.takes(c)
	})
	if s.beginsLine && s.space == outline.Names && s.within == "" {
		for _, keyword := range o.Keywords {
			if strings.HasPrefix(keyword, typed) {
				others = append(others, candidate{Symbol: outline.Symbol{Name: keyword}, kind: keywordKind})
			}
		}
	}
	return append(usual, others...)
}

// takes reports whether a candidate that has not been seen at such a site could stand there.
func (s site) takes(c candidate) bool {
	switch {
	case s.space == outline.Features || s.mark == '=' && s.within != "":
		return true
	case s.mark == '@':
		return c.kind != "" && c.kind != outline.CategoryKind && c.kind != outline.TypeKind
	}
	return c.kind != ""
}

func (c candidate) completionKind() completionKind {
	switch {
	case c.Space == outline.Words:
		return textCompletion
	case c.Space == outline.Features:
		return fieldCompletion
	case c.kind == keywordKind:
		return keywordCompletion
	case c.kind == "":
		return valueCompletion
	}
	return classCompletion
}
