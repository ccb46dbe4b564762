package view

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"edgewise/engine/internal/forest"
	"edgewise/engine/internal/grammar"
	"edgewise/trace"
)

// A sketch is the line that a reading would print if it were alone.
type sketch string

// A caption is compared with those of all earlier readings, and with at least
// fewestCompared, so that the first of two alike says what it has too. Past
// mostCompared, a reading's number must do.
const (
	fewestCompared = 6
	mostCompared   = 200
)

// caption gives a reading a line that no other has.
func (r *Recording) caption(i int, reading trace.Reading) string {
	own := r.sketchOf(reading)
	if i >= mostCompared {
		return fmt.Sprintf("%s · no. %d", own, i+1)
	}
	var rivals []int
	for other := range max(i, fewestCompared) {
		if other == len(r.sketches) && other == i {
			r.sketches = append(r.sketches, own)
		} else if other == len(r.sketches) {
			next, ok := r.readingWithoutCaption(other)
			if !ok {
				break
			}
			r.sketches = append(r.sketches, r.sketchOf(next))
		}
		if other != i && r.sketches[other] == own {
			rivals = append(rivals, other)
		}
	}
	if i == len(r.sketches) {
		r.sketches = append(r.sketches, own)
	}
	return strings.Join(append([]string{string(own)}, r.peculiarities(i, rivals)...), " · ")
}

func (r *Recording) sketchOf(reading trace.Reading) sketch {
	switch {
	case reading.Caption != "": // from a ReadingDecorator
		return sketch(reading.Caption)
	case reading.Form != nil:
		return sketch(reading.Form.Join(""))
	case len(reading.Bindings) > 0:
		return sketch(r.Sentence().Indexed(reading.Bindings))
	case reading.Meaning != "":
		return sketch(reading.Meaning)
	}
	return sketch(Bracketed(reading.Tree))
}

// Bracketed brackets the words of each phrase that branches and has no hole, which shows
// most ambiguities in little room.
func Bracketed(root *trace.Tree) string {
	type word struct {
		*trace.Tree
		opens, closes int
	}
	var wordsOf func(t *trace.Tree) []word
	wordsOf = func(t *trace.Tree) (words []word) {
		if t.Value == nil {
			return []word{{Tree: t}}
		}
		branches := 0
		for _, child := range t.Children {
			own := wordsOf(child)
			words, branches = append(words, own...), branches+min(1, len(own))
		}
		if slices.ContainsFunc(t.Children, func(child *trace.Tree) bool { return len(child.Holes) > 0 }) {
			slices.SortStableFunc(words, func(a, b word) int { return a.Span.Start - b.Span.Start })
		}
		if branches > 1 && len(t.Holes) == 0 {
			words[0].opens++
			words[len(words)-1].closes++
		}
		return words
	}
	var texts []string
	for _, w := range wordsOf(root) {
		texts = append(texts, strings.Repeat("[", w.opens)+w.Label+strings.Repeat("]", w.closes))
	}
	return strings.Join(texts, " ")
}

// peculiarities says as little of a reading as it takes for each rival to lack some of it.
func (r *Recording) peculiarities(i int, rivals []int) (said []string) {
	if len(rivals) == 0 {
		return nil
	}
	const most = 3
	own := r.remarksOn(i)
	others := make([]*remarks, len(rivals))
	for n, rival := range rivals {
		others[n] = r.remarksOn(rival)
	}
	for len(others) > 0 {
		best, fewest := "", len(others)
		for _, remark := range own.inOrder {
			sharers := 0
			for _, other := range others {
				if other.has[remark] {
					sharers++
				}
			}
			if sharers < fewest {
				best, fewest = remark, sharers
			}
		}
		if best == "" || len(said) == most {
			return append(said, fmt.Sprintf("no. %d", i+1))
		}
		said = append(said, best)
		others = slices.DeleteFunc(others, func(other *remarks) bool { return !other.has[best] })
	}
	return said
}

// remarks are what can be said of one reading, each thing once.
type remarks struct {
	inOrder []string
	has     map[string]bool
}

func (r *Recording) remarksOn(i int) *remarks {
	if r.remarked[i] == nil {
		made := &remarks{has: map[string]bool{}}
		for _, remark := range r.listRemarks(i) {
			if !made.has[remark] {
				made.has[remark] = true
				made.inOrder = append(made.inOrder, remark)
			}
		}
		r.remarked[i] = made
	}
	return r.remarked[i]
}

// listRemarks lists what a reading says of the sentence, the plainest first: how its words
// split, what each is, what the formalism claims, and then its phrases from the bottom up.
func (r *Recording) listRemarks(i int) []string {
	var splits, entries, claims, phrases []string
	morphemes := make([][]string, len(strings.Fields(r.Sentence().Text))+1)
	r.forest.Reading(i).Walk(func(t *forest.Tree) {
		id := t.Daughter.Edge()
		if token, isToken := t.Daughter.Token(); isToken {
			word := r.Sentence().NumberBefore(r.chart.Input.Tokens[token].To)
			morphemes[word] = append(morphemes[word], r.chart.Input.Tokens[token].Text)
		} else if r.IsEntry(&r.g.Rules[t.Rule]) {
			entries = append(entries, r.labelInRemark(id))
		} else if !r.g.Rules[t.Rule].Hidden {
			said := r.stock.phraseRemarks.of(edgeByRule{id, t.Rule}, r.remarksOnPhrase)
			phrases = append(phrases, said[:]...)
		}
		if claimer := grammar.Find[Claimer](r.g); claimer != nil && len(t.Steps) > 0 {
			for _, claim := range claimer.Claims(r, r.chart.Derivation(r.chart.Step(t.Steps[0]).Derivation())) {
				claims = append(claims, claim.Text)
			}
		}
	})
	for _, word := range morphemes {
		if r.g.Morphology != nil && len(word) > 0 {
			splits = append(splits, strings.Join(word, "-"))
		}
	}
	slices.Reverse(phrases)
	return slices.Concat(splits, entries, claims, phrases)
}

func (r *Recording) remarksOnPhrase(p edgeByRule) [2]string {
	words := r.Covered(p.edge)
	return [2]string{words + " by " + cmp.Or(r.nameOf(p.rule), r.Rule(p.rule).Text), words + " as " + r.labelInRemark(p.edge)}
}

// labelInRemark leaves out the numbers of edges where the rules' names tell any two
// readings apart.
func (r *Recording) labelInRemark(id trace.EdgeID) string {
	if r.g.IsReady() {
		return r.plainLabel(id)
	}
	return r.Label(id)
}
