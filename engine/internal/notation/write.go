package notation

import (
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/runenames"
)

// QuoteWord writes a word as a terminal. It escapes a quote only if the word has both kinds.
func QuoteWord(word string) string {
	if strings.Contains(word, "'") && !strings.Contains(word, `"`) {
		return `"` + word + `"`
	}
	return "'" + strings.ReplaceAll(word, "'", `\'`) + "'"
}

// SpellOut makes a name of letters, digits, hyphens, underscores and some further marks, none
// of which but the underscore can begin it. Other characters give way to their names, so
// that PRP$ becomes PRP_DOLLAR.
func SpellOut(name, marks string) string {
	var spelled strings.Builder
	var afterLetter, afterName bool
	for i, r := range name {
		isLetter, isMark := unicode.IsLetter(r) || unicode.IsNumber(r), strings.ContainsRune("_-"+marks, r)
		text, isName := string(r), !isLetter && !isMark
		if isName {
			text = characterName(r, name[0] != '\'')
		}
		if isName && afterLetter || afterName && !isMark || i == 0 && isMark && r != '_' {
			spelled.WriteByte('_')
		}
		spelled.WriteString(text)
		afterLetter, afterName = isLetter, isName
	}
	return spelled.String()
}

var nameCleaner = strings.NewReplacer(" SIGN", "", " MARK", "", " ", "_", "<", "", ">", "")

func characterName(r rune, followsName bool) string {
	if r == '\'' && followsName {
		r = '′'
	}
	return nameCleaner.Replace(runenames.Name(r))
}

// Decimal writes a probability to twelve digits, and without the exponent that NLTK refuses.
func Decimal(probability float64) string {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(probability, 'g', 12, 64), 64) // it was a number just now
	text := strconv.FormatFloat(rounded, 'f', -1, 64)
	if !strings.Contains(text, ".") {
		text += ".0"
	}
	return text
}
