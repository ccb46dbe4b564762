package embedded

import (
	"strings"

	"edgewise/engine/internal/notation"
	"edgewise/engine/internal/python"
	"edgewise/engine/internal/source"
	"edgewise/internal/lazy"
)

var (
	// listStart matches how Python prints a list of NLTK's productions.
	listStart = lazy.Regexp(`^\s*\[[^\s\[\]=,]+(\[.*\])? -> `)
	// nextProduction matches the comma between two of them.
	nextProduction = lazy.Regexp(`^,\s+([^\s\[]+|[\pL\pN_?-]+\[.*?\]) ->`)
)

// withoutList gives each production of a printed list a line. Any other file stays as it is.
func withoutList(file *source.File) *source.File {
	text := strings.TrimRight(file.Text, " \t\n")
	if !listStart.MatchString(text) || !strings.HasSuffix(text, "]") {
		return file
	}
	lines := file.Excerpt()
	lines.Escape = func(text string) string { return strings.ReplaceAll(text, "\n", ", ") }
	from, end := strings.IndexByte(text, '[')+1, len(text)-1
	depth := 0
	for at := from; at < end; at++ {
		switch c := text[at]; {
		case c == '[':
			depth++
		case c == ']':
			depth--
		case (c == '\'' || c == '"') && (text[at-1] == ' ' || depth > 0):
			literal, _ := python.LiteralAt(text, at)
			if depth == 0 && literal.Closed && strings.Contains(text[at:literal.End], `\`) {
				lines.Copy(from, at)
				lines.Replace(at, literal.End, notation.QuoteWord(literal.Value(text)))
				from = literal.End
			}
			at = literal.End - 1
		case c == ',' && depth == 0 && nextProduction.MatchString(text[at:]):
			next := len(text) - len(strings.TrimLeft(text[at+1:], " \t\n"))
			lines.Copy(from, at)
			lines.Replace(at, next, "\n")
			from = next
		}
	}
	lines.Copy(from, end)
	return lines.File()
}
