package tdl

import (
	"fmt"
	"slices"
	"strings"

	"edgewise/engine/internal/formalism/tdl/ortho"
	"edgewise/engine/internal/formalism/tdl/syntax"
	"edgewise/engine/internal/grammar"
	"edgewise/engine/internal/lattice"
	"edgewise/internal/prose"
)

// Tokenise implements lattice.Analyser.
func (g *Grammar) Tokenise(sentence string) ([]lattice.Word, error) {
	tokens, err := g.tokeniser.Tokenise(strings.Map(g.spaceForPunctuation, sentence))
	if err != nil {
		return nil, err
	}
	var offsets []int // of each character
	for offset := range sentence {
		offsets = append(offsets, offset)
	}
	offsets = append(offsets, len(sentence))
	words := make([]lattice.Word, len(tokens))
	for i, t := range tokens {
		words[i] = lattice.Word{Text: t.Text, From: offsets[t.From], To: offsets[t.To]}
	}
	return words, nil
}

func (g *Grammar) spaceForPunctuation(r rune) rune {
	if strings.ContainsRune(g.punctuation, r) {
		return ' '
	}
	return r
}

// Stems implements lattice.Analyser. An entry of several words has its affixes on the last.
func (g *Grammar) Stems(words []string) ([]lattice.Stem, error) {
	last := words[len(words)-1]
	analysis := g.spelling.Analyse(strings.ToLower(last))
	if analysis.CutShort {
		return nil, fmt.Errorf("the affixes of '%s' come off in too many ways to try; "+
			"look for a pattern that does not make a word longer, or lower ortho-max-rules", last)
	}
	var stems []lattice.Stem
	seen := map[string]bool{}
	for _, form := range analysis.Forms {
		for _, entry := range g.entriesEnding(form.Text) {
			first := len(words) - len(entry)
			if !seen[form.Text] && first >= 0 && slices.EqualFunc(words[first:len(words)-1], entry[:len(entry)-1], sameWord) {
				stems = append(stems, lattice.Stem{Terminal: strings.Join(entry, " "), Words: len(entry), Stages: stagesOf(analysis, form.Text)})
			}
		}
		seen[form.Text] = true
	}
	return stems, nil
}

// entriesEnding lists the words of the entries that end with one. ACE compares a
// token with a string as that is written, so there a backslash is typed twice.
func (g *Grammar) entriesEnding(word string) [][]string {
	if entries := g.stems[word]; entries != nil {
		return entries
	}
	return g.stems[strings.ReplaceAll(word, `\\`, `\`)]
}

func sameWord(typed, listed string) bool { return strings.ToLower(typed) == listed }

func stagesOf(analysis *ortho.Analysis, stem string) (stages []lattice.Stage) {
	for _, s := range analysis.Stages(stem) {
		stage := lattice.Stage{Text: s.Text, IsWord: s.IsWord}
		for _, way := range s.Ways {
			stage.Ways = append(stage.Ways, lattice.Way{Rule: way.Rule, To: lattice.StageID(way.To)})
		}
		stages = append(stages, stage)
	}
	return stages
}

// Unknown implements lattice.Analyser. It says how far the affixes came off.
func (g *Grammar) Unknown(compiled *grammar.Grammar, word string) string {
	lower := strings.ToLower(word)
	if phrase := compiled.Within(lower); phrase != "" {
		return fmt.Sprintf("The grammar has '%s' only as part of '%s'.", word, phrase)
	}
	analysis := g.spelling.Analyse(lower)
	for _, form := range analysis.Forms {
		_, blocked := g.spelling.Undo(form.Text)
		for _, u := range blocked {
			if g.stems[u.Base] != nil {
				return fmt.Sprintf("'%s' would be '%s' with %s, but the table of irregular forms has '%s' for that.",
					form.Text, u.Base, g.instance(u.Rule).Name, strings.Join(g.spelling.Irregular(u), "' and '"))
			}
		}
	}
	if d := g.misplacedEntry(analysis); d != nil {
		return fmt.Sprintf("The grammar has no word '%s'. %s (%s) would be its entry, but is not in a file of entries.", word, d.Name, g.types.Line(d.Pos))
	}
	best, nearest := g.nearestForm(analysis, compiled.Words())
	if best.Affixes == 0 {
		best = analysis.Forms[len(analysis.Forms)-1]
	}
	text := fmt.Sprintf("The grammar has no word '%s'", word)
	switch {
	case best.Affixes > 0:
		text += fmt.Sprintf(": taking off %s leaves '%s', which is no entry's stem", g.affixesOff(analysis, best), best.Text)
	case len(analysis.Forms) == 1 && g.spelling.HasAffixes():
		text += ", and no rule's affix comes off it"
	}
	if len(nearest) > 0 {
		text += "; nearest: '" + strings.Join(nearest, "', '") + "'"
	}
	return text + g.leftOver(analysis) + "."
}

// misplacedEntry returns a type, or an instance of another status, that has a stem of a word.
func (g *Grammar) misplacedEntry(analysis *ortho.Analysis) *syntax.Definition {
	path := g.symbols.PathNames(g.orthPath)
	for _, d := range g.definitions {
		if d.Status == syntax.Entry {
			continue
		}
		words := writtenWords(d.Body, path)
		if len(words) == 1 && slices.ContainsFunc(analysis.Forms, func(f ortho.Form) bool { return f.Text == words[0] }) {
			return d
		}
	}
	return nil
}

// mostSearches bounds the forms of one word for which the lexicon is searched.
const mostSearches = 12

// nearestForm returns the form that is nearest to some stems, and those. If none is
// near, it is the one with the most affixes off.
func (g *Grammar) nearestForm(analysis *ortho.Analysis, stems []string) (best ortho.Form, nearest []string) {
	best = analysis.Forms[len(analysis.Forms)-1]
	searched := map[string]bool{}
	for _, form := range analysis.Forms {
		if searched[form.Text] || len(searched) == mostSearches {
			continue
		}
		searched[form.Text] = true
		found := prose.Nearest(form.Text, stems)
		if len(found) > 0 && (nearest == nil || prose.Distance(form.Text, found[0]) < prose.Distance(best.Text, nearest[0])) {
			best, nearest = form, found
		}
	}
	return best, nearest
}

// affixesOff names the rules between a form and the word, the outermost first.
func (g *Grammar) affixesOff(analysis *ortho.Analysis, form ortho.Form) string {
	var rules []string
	for form.Affixes > 0 {
		rules = append(rules, g.instance(form.Ways[0].Rule).Name)
		form = analysis.Forms[form.Ways[0].To]
	}
	slices.Reverse(rules)
	return prose.List(rules, "and then")
}

// shortestStem is the fewest bytes of a stem that is worth pointing out within a word.
const shortestStem = 3

// leftOver points out the longest stem at an end of what is left of a word, and the
// letters beside it that no rule accounts for.
func (g *Grammar) leftOver(analysis *ortho.Analysis) string {
	form := analysis.Forms[len(analysis.Forms)-1].Text
	for length := len(form) - 1; length >= shortestStem && 2*length >= len(form); length-- {
		if stem := form[:length]; g.stems[stem] != nil {
			return fmt.Sprintf(". It has the stem '%s', but no rule spells '%s' after that", stem, form[length:])
		}
		if stem := form[len(form)-length:]; g.stems[stem] != nil {
			return fmt.Sprintf(". It has the stem '%s', but no rule spells '%s' before that", stem, form[:len(form)-length])
		}
	}
	return ""
}
