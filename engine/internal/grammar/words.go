package grammar

import (
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/cases"

	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/morph"
	"edgewise/engine/internal/notation"
	"edgewise/engine/internal/relation"
	"edgewise/engine/internal/valency"
)

// MaxWords bounds a sentence. Parsing is cubic in its length at best.
const MaxWords = 1000

// wordByWord gives each word of a terminal a daughter of its own, so that the
// last can take suffixes.
func wordByWord(r *notation.Rule) *notation.Rule {
	split := *r
	split.Daughters, split.Annotations = nil, nil
	for i, d := range r.Daughters {
		words := strings.Fields(d.Text)
		if d.Kind != notation.Word || len(words) < 2 {
			words = []string{d.Text}
		}
		for _, d.Text = range words {
			split.Daughters = append(split.Daughters, d)
		}
		if r.IsAnnotated {
			split.Annotations = append(append(split.Annotations, make([]notation.Annotation, len(words)-1)...), r.Annotations[i])
		}
		if r.Head == i+1 {
			split.Head = len(split.Daughters)
		}
	}
	return &split
}

func (c *compiler) compileMorphology(spelling *notation.Spelling) {
	if spelling.IsEmpty() {
		return
	}
	c.Morphology = morph.New(spelling, c.switches.on, cases.Lower(c.Language).String, c.problems)
	for _, terminal := range c.terminals {
		c.Morphology.Add(terminal)
	}
	c.Morphology.Close()
}

// prepareAnaphora makes the symbols that parsing will need, as it cannot.
func (c *compiler) prepareAnaphora() {
	if !slices.ContainsFunc(c.Rules[1:], func(r Rule) bool { return r.Word != fs.None || len(r.Goals) > 0 }) {
		return
	}
	c.Anaphora = relation.NewAnaphora(c.Symbols)
	most := MaxWords
	if c.Valency != nil {
		most = valency.MaxPositions
	}
	for n := range most + 1 {
		c.WordNumbers = append(c.WordNumbers, c.Symbols.Number(strconv.Itoa(n)))
	}
}
