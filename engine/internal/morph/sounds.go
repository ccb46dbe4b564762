// Package morph spells sequences of morphemes, and splits words into them.
//
// There is one description, and it is read in the direction of spelling: each
// rule is a pass over the word from left to right. To split a word, the package
// finds the sequences that could come out like it if every rule were free to
// apply anywhere, spells each of them, and keeps those that do. So the two
// directions cannot disagree, and the sequences that come out otherwise give
// the right spelling of a word that was misspelled.
package morph

import (
	"slices"
	"strings"
	"unicode/utf8"

	"edgewise/engine/internal/notation"
	"edgewise/engine/internal/source"
	"edgewise/internal/prose"
)

// A sound is a letter, a metaphoneme such as A, an optional segment such as
// (y), a mark such as {hard}, or the boundary between morphemes.
type sound int32

const (
	deleted  sound = iota // what a rule leaves of a sound that it removes
	boundary              // +
	wordEdge              // $
)

type soundName struct {
	text string
	// meta tells the metaphoneme A from the capital of a name.
	meta bool
}

type soundInfo struct {
	soundName
	// silent is true for what is not spelled unless a rule makes a letter of
	// it. Contexts look past such sounds.
	silent bool
	// like is the sound that a capital counts as in a context.
	like sound
}

// A Morphology is the morphemes and spelling rules of a grammar.
type Morphology struct {
	sounds    []soundInfo
	index     map[soundName]sound
	meta      map[string]bool
	lower     func(string) string
	passes    []pass
	morphemes []morpheme
	tries     [kinds]trie
	// surfaces has, by sound, all that rules could ever make of it.
	surfaces [][]string
	// apart is nil unless the morphology is implied. It then has the affixes.
	apart map[string]ID
	// insertions has all that could come of a sound that some rule inserts.
	insertions []string
}

func (m *Morphology) sound(name soundName) sound {
	s, ok := m.index[name]
	if !ok {
		s = sound(len(m.sounds))
		m.index[name] = s
		m.sounds = append(m.sounds, soundInfo{name, len(name.text) > 2 && strings.ContainsAny(name.text[:1], "({"), s})
		if small := m.lower(name.text); !name.meta && !m.sounds[s].silent && small != name.text {
			like := m.sound(soundName{text: small})
			m.sounds[s].like = like
		}
	}
	return s
}

// read splits a form into sounds. If it begins a stem, its first letter is no
// metaphoneme, so that a name can have any initial.
func (m *Morphology) read(form string, beginsStem bool) []sound {
	var sounds []sound
	for form != "" {
		_, size := utf8.DecodeRuneInString(form)
		if closing := map[byte]string{'(': ")", '{': "}"}[form[0]]; closing != "" && m.apart == nil {
			if end := strings.Index(form, closing); end > 1 {
				size = end + 1
			}
		}
		sounds = append(sounds, m.sound(soundName{form[:size], m.meta[form[:size]] && (!beginsStem || len(sounds) > 0)}))
		form = form[size:]
	}
	return sounds
}

// A compiler reads the declarations.
type compiler struct {
	*Morphology
	classes  map[string][]sound
	problems *source.Problems
}

// New compiles a grammar's spelling. Rules for which on is false are left out,
// and lower gives a letter's small form. Add the morphemes next, and then Close.
func New(syntax *notation.Spelling, on func(name string) bool, lower func(string) string, problems *source.Problems) *Morphology {
	m := &Morphology{index: map[soundName]sound{}, meta: map[string]bool{}, lower: lower}
	m.sounds = []soundInfo{deleted: {silent: true}, boundary: {silent: true, like: boundary}, wordEdge: {like: wordEdge}}
	if syntax.Implied {
		m.apart = map[string]ID{}
	}
	c := compiler{m, map[string][]sound{"+": {boundary}, "$": {wordEdge}}, problems}
	for _, name := range syntax.Metaphonemes {
		if utf8.RuneCountInString(name.Text) != 1 {
			problems.Add(name.Pos, "a metaphoneme is one letter, with spaces between it and the next")
		}
		m.meta[name.Text] = true
	}
	for _, class := range syntax.Classes {
		for _, member := range class.Members {
			c.classes[class.Text] = append(c.classes[class.Text], c.class(member)...)
		}
	}
	for _, rule := range syntax.Rules {
		p := pass{name: rule.Text}
		for _, r := range rule.Rewrites {
			p.rewrites = append(p.rewrites, c.rewrite(r))
		}
		if on(rule.Text) {
			m.passes = append(m.passes, p)
		}
	}
	return m
}

// class returns the members of a class that has been declared, or one sound.
func (c compiler) class(name notation.Name) []sound {
	if members, ok := c.classes[name.Text]; ok {
		return members
	}
	sounds := c.read(name.Text, false)
	if len(sounds) != 1 {
		var known []string
		for class := range c.classes {
			known = append(known, class)
		}
		slices.Sort(known)
		c.problems.Add(name.Pos, "%s is neither one sound nor a class that is declared above%s", name.Text, prose.Suggest(name.Text, known))
	}
	return sounds
}

// isNothing reports whether a text is one of the ways to write that there is no sound.
func isNothing(text string) bool { return text == "0" || text == Zero }

func (c compiler) rewrite(syntax notation.Rewrite) rewrite {
	r := rewrite{pos: syntax.From[0].Pos, to: map[sound]sound{}, left: c.context(syntax.Left), right: c.context(syntax.Right)}
	slices.Reverse(r.left)
	for i, from := range syntax.From {
		name, to := syntax.To[min(i, len(syntax.To)-1)], deleted
		if !isNothing(name.Text) {
			sounds := c.class(name)
			if len(sounds) != 1 || sounds[0] <= wordEdge {
				c.problems.Add(name.Pos, "a sound becomes one sound, or 0 for none")
				continue
			}
			to = sounds[0]
		}
		if isNothing(from.Text) {
			r.inserts = to
			if to == deleted || len(r.left)+len(r.right) == 0 {
				c.problems.Add(from.Pos, "a rule that inserts needs a sound and a context, as in 0 -> e / s + _ s")
			}
			continue
		}
		for _, s := range c.class(from) {
			if s <= wordEdge {
				c.problems.Add(from.Pos, "a rule cannot change a boundary; to insert a sound there, write 0 -> e / + _")
			}
			r.to[s] = to
		}
	}
	return r
}

func (c compiler) context(names []notation.Name) []contextItem {
	items := make([]contextItem, len(names))
	for i, name := range names {
		if len(name.Text) > 1 {
			name.Text, items[i].repeats = strings.CutSuffix(name.Text, "*")
		}
		items[i].class = c.class(name)
	}
	return items
}
