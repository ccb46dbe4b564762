package embedded

import (
	"strings"

	"edgewise/engine/internal/python"
	"edgewise/engine/internal/source"
	"edgewise/internal/lazy"
)

var (
	scriptStart = lazy.Regexp(`^(?:import [\w.]+|from [\w.]+ import |(?:def|class) \w+ *[(:]|[\w.]+ *= *[\w"'(]|[\w.]+\(.*("""|''')|[rRuUfF]?("""|''')|>>> )`)
	prompt      = lazy.Regexp(`^[ \t]*(>>>|\.\.\.)( |$|\n)`)
	firstPrompt = lazy.Regexp(`(?m)^[ \t]*>>> `)
)

var scriptExtensions = []string{".py", ".pyw", ".doctest"}

// isScript tells Python from a grammar by its first statement, or else by its name or by a
// call of one of NLTK's readers.
func isScript(file *source.File) bool {
	if hasExtension(file, scriptExtensions...) {
		return !looksLikeBareGrammar(file.Text)
	}
	return beginsAsScript(file.Text) || callsReader(file.Text)
}

var callOfReader = lazy.Regexp(`(?m)^[^#%;'"\n]*(?:CFG|FeatureGrammar|lexicon)\.fromstring\(`)

func callsReader(text string) bool {
	return strings.Contains(text, ".fromstring(") && callOfReader.MatchString(text)
}

func beginsAsScript(text string) bool {
	_, first := firstStatement(text)
	return scriptStart.MatchString(first)
}

// looksLikeBareGrammar reports whether a text is a grammar with no script around it.
func looksLikeBareGrammar(text string) bool {
	return !beginsAsScript(text) && !strings.Contains(text, `"""`) && !strings.Contains(text, "fromstring(") && looksLikeGrammar(text, 1)
}

func inScript(file *source.File) []Grammar {
	code := file.Excerpt()
	// A page of text may have a session in it.
	from := 0
	if first := firstPrompt.FindStringIndex(file.Text); first != nil && !hasExtension(file, ".py", ".pyw") {
		from = first[0]
	}
	addCode(code, file.Text, from, len(file.Text))
	return inCode(code.File())
}

// addCode copies a stretch of Python. Of an interactive session it takes just what was typed.
func addCode(code *source.Excerpt, text string, from, to int) {
	_, first := firstStatement(text[from:to])
	if !prompt.MatchString(first) {
		code.Escape = nil
		code.Copy(from, to)
		return
	}
	code.Escape = func(text string) string { return strings.ReplaceAll(text, "\n", "\n... ") }
	for line := range strings.Lines(text[from:to]) {
		if mark := prompt.FindString(line); mark != "" {
			code.Copy(from+len(strings.TrimSuffix(mark, "\n")), from+len(line))
		}
		from += len(line)
	}
}

type tokenKind uint8

const (
	markToken tokenKind = iota
	nameToken           // with any dots in it
	stringToken
)

// A token is one of Python's.
type token struct {
	kind    tokenKind
	offset  int
	text    string
	literal python.Literal
}

var (
	namePattern = lazy.Regexp(`^[\pL\pN_]+(\.[\pL_][\pL\pN_]*)*`)
	markPattern = lazy.Regexp(`^(?s:[-+*/%=!<>|&:]=|.)`)
	// shellLine matches what a notebook hands to the shell, or takes for its own command.
	shellLine = lazy.Regexp(`^[!%].*`)
)

// statements splits code into its logical lines, without the comments.
func statements(code string) [][]token {
	var all [][]token
	var line []token
	depth := 0
	for at := 0; at < len(code); {
		rest := code[at:]
		switch c := rest[0]; {
		case c == '#' || len(line) == 0 && shellLine.MatchString(rest):
			comment, _, _ := strings.Cut(rest, "\n")
			at += len(comment)
		case strings.HasPrefix(rest, "\\\n"):
			at += 2
		case (c == '\n' || c == ';') && depth <= 0 && len(line) > 0:
			all = append(all, line)
			line = nil
			depth = 0
		case c <= ' ' || c == ';':
			at++
		default:
			t := tokenAt(code, at)
			line = append(line, t)
			depth += t.nesting()
			at += len(t.text)
		}
	}
	return append(all, line)
}

func tokenAt(code string, at int) token {
	if literal, ok := python.LiteralAt(code, at); ok {
		return token{kind: stringToken, offset: at, text: code[at:literal.End], literal: literal}
	}
	if name := namePattern.FindString(code[at:]); name != "" {
		return token{kind: nameToken, offset: at, text: name}
	}
	return token{kind: markToken, offset: at, text: markPattern.FindString(code[at:])}
}

// nesting is 1 for an opening bracket, and -1 for a closing one.
func (t token) nesting() int {
	switch t.text {
	case "(", "[", "{":
		return 1
	case ")", "]", "}":
		return -1
	}
	return 0
}
