package morph

import (
	"strings"
	"unicode"
)

// A grammar that has affixes but says nothing of spelling has an implied morphology. Its
// other terminals are stems whatever marks they have, and an affix may also be typed as
// a word, with its hyphen.

// IsPlainAffix reports whether a terminal is small letters with a hyphen on one side.
func IsPlainAffix(terminal string) bool {
	if !strings.Contains(terminal, "-") {
		return false
	}
	letters, isSuffix := strings.CutPrefix(terminal, "-")
	if !isSuffix {
		letters = strings.TrimSuffix(terminal, "-")
	}
	isOther := func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsMark(r) || unicode.IsUpper(r) }
	return letters != "" && letters != terminal && !strings.ContainsFunc(letters, isOther)
}

// typedApart returns the affix that a word is, if it is one.
func (m *Morphology) typedApart(word string) []Split {
	if id, ok := m.apart[word]; ok {
		return []Split{{Morphemes: []ID{id}, Forms: []string{word}}}
	}
	return nil
}
