package grammar

import (
	"strings"
	"sync"

	"golang.org/x/text/cases"

	"edgewise/engine/internal/morph"
)

// A Lexicon numbers the terminals.
type Lexicon struct {
	terminals []string // terminal -1 is first
	symbols   map[string]Symbol
	// within maps each word of a terminal of several words to such a terminal.
	within map[string]string
	// MostWords is the number of words in the longest terminal.
	MostWords int

	foldOnce sync.Once
	folded   map[string]string
}

func (l *Lexicon) addTerminal(text string) Symbol {
	words := []string{text}
	if strings.ContainsFunc(text, func(r rune) bool { return r <= ' ' || r > '~' }) {
		words = strings.Fields(text)
		if len(words) > 0 {
			text = strings.Join(words, " ")
		}
	}
	if s, ok := l.symbols[text]; ok {
		return s
	}
	l.terminals = append(l.terminals, text)
	s := Symbol(-len(l.terminals))
	l.symbols[text] = s
	l.MostWords = max(l.MostWords, len(words))
	if len(words) > 1 {
		for _, w := range words {
			l.within[w] = text
		}
	}
	return s
}

// Terminal returns the symbol of a terminal, or 0 if the grammar lacks it.
func (l *Lexicon) Terminal(text string) Symbol { return l.symbols[text] }

// MorphemeSymbol returns the terminal that a morpheme is.
func MorphemeSymbol(id morph.ID) Symbol { return Symbol(-id - 1) }

// Morpheme returns the morpheme that a terminal is, in a grammar that has them.
func (s Symbol) Morpheme() morph.ID { return morph.ID(-s - 1) }

// TerminalText returns the text of a terminal.
func (l *Lexicon) TerminalText(s Symbol) string { return l.terminals[-s-1] }

// Terminals counts the terminals.
func (l *Lexicon) Terminals() int { return len(l.terminals) }

// Within returns a terminal of several words that has the word, or "".
func (l *Lexicon) Within(word string) string { return l.within[word] }

// Knows reports whether the word is a terminal, or part of one.
func (l *Lexicon) Knows(word string) bool { return l.symbols[word] != 0 || l.within[word] != "" }

// InOtherCase returns a known word that differs from the given one only in
// letter case, by the rules of the grammar's language, or "".
func (g *Grammar) InOtherCase(word string) string {
	lower := cases.Lower(g.Language)
	key := lower.String(word)
	if g.Knows(key) {
		return key
	}
	g.foldOnce.Do(func() {
		g.folded = map[string]string{}
		for _, terminal := range g.terminals {
			for w := range strings.FieldsSeq(terminal) {
				if k := lower.String(w); k != w && g.folded[k] == "" {
					g.folded[k] = w
				}
			}
		}
	})
	return g.folded[key]
}

// Words lists the terminals that can be typed as they are, and the stems as
// they are spelled alone.
func (g *Grammar) Words() []string {
	if g.Morphology == nil {
		return g.terminals
	}
	var words []string
	for id := range morph.ID(len(g.terminals)) {
		if g.Morphology.Kind(id) == morph.Stem {
			words = append(words, g.Morphology.Spell([]morph.ID{id})[0])
		}
	}
	return words
}

// Spell makes words of some terminals. Without spelling rules, each is one as it stands.
func (g *Grammar) Spell(terminals []Symbol) (words []morph.Split) {
	if g.Morphology == nil {
		for _, t := range terminals {
			words = append(words, morph.Split{Forms: []string{g.TerminalText(t)}})
		}
		return words
	}
	morphemes := make([]morph.ID, len(terminals))
	for i, t := range terminals {
		morphemes[i] = t.Morpheme()
	}
	return g.Morphology.Words(morphemes)
}
