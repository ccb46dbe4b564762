package morph

import (
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"
)

// ID numbers the morphemes, from 0, in the order in which they are added.
type ID int

// Kind says how a morpheme attaches.
type Kind uint8

// The kinds. A word is any prefixes, one stem, and any suffixes.
const (
	Prefix Kind = iota // written "re-"
	Stem
	Suffix // written "-ed"
	// A clitic takes the place of the stem. It is a word of its own, but is spelled
	// as if it went on from the word before, its host.
	Clitic // written "=n't"
	// A copy is a word that repeats the one before.
	Copy // written "~"
	kinds
)

func (k Kind) isAffix() bool { return k == Prefix || k == Suffix }

type morpheme struct {
	kind   Kind
	sounds []sound
}

// A trie finds the morphemes of one kind by their sounds.
type trie struct {
	sound sound
	ends  []ID
	next  []*trie
}

// Add adds a morpheme, as a grammar's terminal writes it.
func (m *Morphology) Add(terminal string) {
	kind, form := Stem, terminal
	isAffix := IsPlainAffix(terminal) || terminal == "-0" || terminal == "-"+Zero
	if m.apart != nil && isAffix {
		m.apart[terminal] = ID(len(m.morphemes))
	}
	switch {
	case m.apart != nil && !isAffix:
	case terminal == "~":
		kind = Copy
	case strings.Trim(terminal, "-=") == "":
	case terminal[0] == '-':
		kind, form = Suffix, terminal[1:]
	case terminal[0] == '=':
		kind, form = Clitic, terminal[1:]
	case strings.HasSuffix(terminal, "-"):
		kind, form = Prefix, strings.TrimSuffix(terminal, "-")
	}
	if kind.isAffix() && (isNothing(form) || form == "Ø" && !m.meta[form]) {
		form = ""
	}
	sounds, node := m.read(form, kind == Stem), &m.tries[kind]
	for _, s := range sounds {
		i := slices.IndexFunc(node.next, func(t *trie) bool { return t.sound == s })
		if i < 0 {
			i, node.next = len(node.next), append(node.next, &trie{sound: s})
		}
		node = node.next[i]
	}
	node.ends = append(node.ends, ID(len(m.morphemes)))
	m.morphemes = append(m.morphemes, morpheme{kind, sounds})
}

// Kind returns how a morpheme attaches.
func (m *Morphology) Kind(id ID) Kind { return m.morphemes[id].kind }

// Close ends the adding of morphemes.
func (m *Morphology) Close() {
	m.lower, m.surfaces = nil, make([][]string, len(m.sounds))
	for s := range sound(len(m.sounds)) {
		reached := []sound{s}
		for _, p := range m.passes {
			for _, from := range reached {
				for _, r := range p.rewrites {
					if to, ok := r.to[from]; ok && !slices.Contains(reached, to) {
						reached = append(reached, to)
					}
				}
			}
		}
		for _, r := range reached {
			text := m.sounds[r].text
			if m.sounds[r].silent {
				text = ""
			}
			if !slices.Contains(m.surfaces[s], text) {
				m.surfaces[s] = append(m.surfaces[s], text)
			}
		}
	}
	for _, p := range m.passes {
		for _, r := range p.rewrites {
			m.insertions = append(m.insertions, m.surfaces[r.inserts]...)
		}
	}
	m.insertions = slices.DeleteFunc(slices.Compact(slices.Sorted(slices.Values(m.insertions))), func(text string) bool { return text == "" })
}

// A Split is a sequence of morphemes with the form that each has in it.
type Split struct {
	Morphemes []ID
	Forms     []string
}

// Zero stands for a morpheme that has no letters.
const Zero = "∅"

// Segmented joins the forms with hyphens.
func (s Split) Segmented() string {
	shown := make([]string, len(s.Forms))
	for i, form := range s.Forms {
		shown[i] = cmp.Or(form, Zero)
	}
	return strings.Join(shown, "-")
}

// Word joins the forms.
func (s Split) Word() string { return strings.Join(s.Forms, "") }

// A search is given up at these bounds. A long Turkish word has some dozens of
// candidates.
const (
	mostCandidates = 2000
	mostVisits     = 200_000
	longestWord    = 200
	// mostZeros bounds the affixes of one word that have no letter, as those fit anywhere.
	mostZeros = 3
)

type search struct {
	*Morphology
	word       string
	sequence   []ID
	candidates [][]ID
	visits     int
	// zeros counts the morphemes of the sequence that have no letter.
	zeros int
	// mayFollow is nil if any order will do.
	mayFollow func(before, next ID) bool
}

// Split returns the sequences that are spelled as the word is, and those that
// are like it but spelled otherwise. The last result is false if the word has
// too many candidates to try them all.
func (m *Morphology) Split(word string) (right, wrong []Split, complete bool) {
	return m.SplitInOrder(word, nil)
}

// SplitInOrder is Split for only those sequences in which each morpheme may follow the
// one before. They are far fewer.
func (m *Morphology) SplitInOrder(word string, mayFollow func(before, next ID) bool) (right, wrong []Split, complete bool) {
	if utf8.RuneCountInString(word) > longestWord {
		return nil, nil, true
	}
	if affix := m.typedApart(word); affix != nil {
		return affix, nil, true
	}
	s := search{Morphology: m, word: word, mayFollow: mayFollow}
	s.next(Prefix, 0)
	return s.sort(nil)
}

// SplitAfter is Split for the words that need a host: clitics and copies.
func (m *Morphology) SplitAfter(host Split, word string) (right, wrong []Split) {
	s := search{Morphology: m, word: word}
	if utf8.RuneCountInString(word) <= longestWord {
		s.walk(&m.tries[Clitic], 0, 0)
	}
	right, wrong, _ = s.sort(host.Morphemes)
	for _, node := range m.tries[Copy].next {
		if word == host.Word() {
			right = append(right, Split{node.ends, []string{word}})
		}
	}
	return right, wrong
}

// sort spells the candidates after the morphemes of their host, if they have one.
func (s *search) sort(host []ID) (right, wrong []Split, complete bool) {
	slices.SortFunc(s.candidates, slices.Compare)
	for _, sequence := range slices.CompactFunc(s.candidates, slices.Equal) {
		split := Split{sequence, s.Spell(slices.Concat(host, sequence))[len(host):]}
		switch {
		case split.Word() == s.word:
			right = append(right, split)
		case !slices.Contains(split.Forms, ""):
			wrong = append(wrong, split)
		}
	}
	return right, wrong, !s.spent()
}

func (s *search) spent() bool { return len(s.candidates) >= mostCandidates || s.visits >= mostVisits }

// next looks for what can follow a morpheme of some kind.
func (s *search) next(last Kind, at int) {
	if last == Prefix {
		s.walk(&s.tries[Prefix], at, at)
		s.walk(&s.tries[Stem], at, at)
		return
	}
	if at == len(s.word) {
		s.candidates = append(s.candidates, slices.Clone(s.sequence))
	}
	s.walk(&s.tries[Suffix], at, at)
}

func (s *search) walk(node *trie, start, at int) {
	if s.visits++; s.spent() {
		return
	}
	for _, id := range node.ends {
		if s.mayFollow == nil || len(s.sequence) == 0 || s.mayFollow(s.sequence[len(s.sequence)-1], id) {
			s.take(id, start, at)
		}
	}
	for _, inserted := range s.insertions {
		if strings.HasPrefix(s.word[at:], inserted) {
			s.walk(node, start, at+len(inserted))
		}
	}
	for _, child := range node.next {
		for _, surface := range s.surfaces[child.sound] {
			if strings.HasPrefix(s.word[at:], surface) {
				s.walk(child, start, at+len(surface))
			}
		}
	}
}

// take goes on after a morpheme that has the letters from start to end.
func (s *search) take(id ID, start, end int) {
	kind, zeros := s.morphemes[id].kind, s.zeros
	if start == end {
		if !kind.isAffix() || zeros == mostZeros {
			return
		}
		s.zeros++
	}
	s.sequence = append(s.sequence, id)
	s.next(kind, end)
	s.sequence, s.zeros = s.sequence[:len(s.sequence)-1], zeros
}
