package morph

import (
	"slices"
	"strings"

	"edgewise/engine/internal/source"
)

// A pass is one named rule. At each sound, the first of its rewrites that fits
// applies.
type pass struct {
	name     string
	rewrites []rewrite
}

type rewrite struct {
	pos source.Pos
	to  map[sound]sound
	// inserts, unless it is deleted, goes between two sounds.
	inserts sound
	// Each context runs away from the sound.
	left, right []contextItem
}

type contextItem struct {
	class   []sound
	repeats bool
}

// fits reports whether a context is found from a place on, in a direction.
func (m *Morphology) fits(context []contextItem, word []sound, at, direction int) bool {
	if len(context) == 0 {
		return true
	}
	item := context[0]
	for ; ; at += direction {
		if item.repeats && m.fits(context[1:], word, at, direction) {
			return true
		}
		if at < 0 || at >= len(word) {
			return false
		}
		matches := slices.Contains(item.class, m.sounds[word[at]].like)
		if matches && !item.repeats && m.fits(context[1:], word, at+direction, direction) {
			return true
		}
		if !m.sounds[word[at]].silent && (!matches || !item.repeats) {
			return false
		}
	}
}

// A Change is one thing that a spelling rule did.
type Change struct {
	Rule string
	Pos  source.Pos
	// Morpheme is the place in the sequence of the one that was changed.
	Morpheme int
	// To is empty for a sound that was removed, and From for one that was inserted.
	From, To string
}

// Spell returns the form that each morpheme has in a sequence.
func (m *Morphology) Spell(sequence []ID) []string { return m.spell(sequence, nil) }

// Words groups the morphemes of a phrase into words, and spells them.
func (m *Morphology) Words(phrase []ID) (words []Split) {
	for i, id := range phrase {
		if i == 0 || m.Kind(id) != Suffix && m.Kind(phrase[i-1]) != Prefix {
			words = append(words, Split{})
		}
		word := &words[len(words)-1]
		word.Morphemes = append(word.Morphemes, id)
	}
	var host Split
	for i := range words {
		word := &words[i]
		switch kind := m.Kind(word.Morphemes[0]); kind {
		case Clitic, Copy:
			if word.Forms = m.Spell(slices.Concat(host.Morphemes, word.Morphemes))[len(host.Morphemes):]; kind == Copy {
				word.Forms[0] = host.Word()
			}
		default:
			word.Forms = m.Spell(word.Morphemes)
		}
		host = *word
	}
	return words
}

// Changes lists what the rules do to a sequence, in the order that they do it.
func (m *Morphology) Changes(sequence []ID) (changes []Change) {
	m.spell(sequence, func(c Change) { changes = append(changes, c) })
	return changes
}

// Unspelled lists the metaphonemes of a sequence that no rule makes a letter of.
func (m *Morphology) Unspelled(sequence []ID) (names []string) {
	for _, s := range m.rewritten(sequence, nil) {
		if m.sounds[s].meta && !m.sounds[s].silent {
			names = append(names, m.sounds[s].text)
		}
	}
	return names
}

func (m *Morphology) rewritten(sequence []ID, note func(Change)) []sound {
	word := []sound{wordEdge}
	for i, id := range sequence {
		if i > 0 {
			word = append(word, boundary)
		}
		word = append(word, m.morphemes[id].sounds...)
	}
	word = append(word, wordEdge)
	for _, p := range m.passes {
		word = m.apply(p, word, note)
	}
	return word
}

func (m *Morphology) spell(sequence []ID, note func(Change)) []string {
	word := m.rewritten(sequence, note)

	forms := make([]string, 0, len(sequence))
	var form strings.Builder
	for _, s := range word[1:] {
		if s == boundary || s == wordEdge {
			forms = append(forms, form.String())
			form.Reset()
		} else if !m.sounds[s].silent {
			form.WriteString(m.sounds[s].text)
		}
	}
	return forms
}

func (m *Morphology) apply(p pass, word []sound, note func(Change)) []sound {
	morpheme := 0
	record := func(r *rewrite, from, to sound) {
		if note != nil && to != from {
			note(Change{p.name, r.pos, morpheme, m.sounds[from].text, m.sounds[to].text})
		}
	}
	// Contexts look past what is silent, so a pass inserts at most once between two letters.
	mayInsert := false
	for at := 0; at < len(word); at++ {
		if r := m.insertionAt(p, word, at); r != nil && mayInsert {
			word, mayInsert = slices.Insert(word, at, r.inserts), false
			record(r, deleted, r.inserts)
			at++
		}
		s := word[at]
		mayInsert = mayInsert || !m.sounds[s].silent
		if s == boundary {
			morpheme++
		}
		for i := range p.rewrites {
			r := &p.rewrites[i]
			if to, ok := r.to[s]; ok && m.fits(r.left, word, at-1, -1) && m.fits(r.right, word, at+1, 1) {
				word[at] = to
				record(r, s, to)
				break
			}
		}
	}
	return word
}

// insertionAt returns the first rewrite that inserts a sound before a place, or nil.
func (m *Morphology) insertionAt(p pass, word []sound, at int) *rewrite {
	for i := range p.rewrites {
		if r := &p.rewrites[i]; r.inserts != deleted && m.fits(r.left, word, at-1, -1) && m.fits(r.right, word, at, 1) {
			return r
		}
	}
	return nil
}
