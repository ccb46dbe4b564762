package nltk

import (
	"strings"

	"edgewise/internal/lazy"
)

var (
	// ourMarks matches those that NLTK lacks, and the two that would end a term in angle brackets.
	ourMarks = lazy.Regexp(`→|\\\\|<?=>`)
	// appliedIndividual matches a variable over individuals or events that has an argument.
	appliedIndividual = lazy.Regexp(`(?:^|[\s(),.&|=!^\\>-])([a-z]\d*)\s*\(`)
	binder            = lazy.Regexp(`(?:\\|(?:^|[\s(),.&|=!^>-])(?:exists?|some|all|forall)\s)([^.\\()]*)\.`)
	boundName         = lazy.Regexp(`\S+`)
	theirVariable     = lazy.Regexp(`^[a-zA-Z]\d*$`)
	ourShorthand      = lazy.Regexp(`^\s*app\(\s*([?@][^\s,]+)\s*,\s*([?@][^\s)]+)\s*\)\s*$`)
	theirShorthand    = lazy.Regexp(`^app\(\?[a-z]+\s*,\s*\?[a-z]+\)$`)
	box               = lazy.Regexp(`\(\s*\[`)
)

// logic checks the term between two offsets.
func (c *checker) logic(from, to int, inAngleBrackets bool) {
	term := c.text[from:max(from, to)]
	if match := ourShorthand.FindStringSubmatch(term); match != nil && !theirShorthand.MatchString(term) {
		c.rewrite(from, to, match[1]+"("+match[2]+")", "NLTK takes this app for a constant")
		return
	}
	for _, match := range ourMarks.FindAllStringIndex(term, -1) {
		switch mark, start, end := term[match[0]:match[1]], from+match[0], from+match[1]; {
		case mark == `\\`:
			c.rewrite(start, end, `\`, "outside a script's strings, a lambda has one backslash")
		case mark == "→":
			c.rewrite(start, end, "->", "NLTK does not know this arrow")
		case inAngleBrackets:
			c.rewrite(start, end, strings.Replace(mark, "=", "-", 1), "NLTK ends the logic term at the '>' of "+mark)
		}
	}
	if box.MatchString(term) { // which is for another of NLTK's readers
		return
	}
	for _, match := range appliedIndividual.FindAllStringSubmatchIndex(term, -1) {
		c.report(from+match[2], "NLTK takes %s for a variable over individuals, which has no arguments; "+
			"give a predicate a longer name, and a variable over functions a capital", term[match[2]:match[3]])
	}
	for _, match := range binder.FindAllStringSubmatchIndex(term, -1) {
		names := term[match[2]:match[3]]
		for _, at := range boundName.FindAllStringIndex(names, -1) {
			if bound := names[at[0]:at[1]]; !theirVariable.MatchString(bound) {
				c.report(from+match[2]+at[0], "NLTK takes %s for a constant, which cannot be bound; a variable is one letter, with any digits after it", bound)
			}
		}
	}
}
