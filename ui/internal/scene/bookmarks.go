package scene

import "edgewise/trace"

// Bookmarks belong to one parse, and return with it.
type Bookmarks struct {
	// Notes has the note, which may be empty, of each marked step of the parse in view.
	Notes map[int]string

	byParse map[parseKey]map[int]string
	current parseKey
}

// A parseKey tells apart the parses whose steps are not the same.
type parseKey struct {
	sentence, strategy, order string
	steps                     int
}

func newBookmarks() Bookmarks { return Bookmarks{byParse: map[parseKey]map[int]string{}} }

// Has reports whether step n is marked.
func (b *Bookmarks) Has(n int) bool {
	_, marked := b.Notes[n]
	return marked
}

// First returns the first marked step from one to another, or None.
func (b *Bookmarks) First(from, to int) int {
	first := None
	for n := range b.Notes {
		if from <= n && n <= to && (first == None || n < first) {
			first = n
		}
	}
	return first
}

// turnTo brings out those of a parse, and reports whether it has put others away.
func (b *Bookmarks) turnTo(s *trace.Summary) (shelved bool) {
	key := parseKey{s.Sentence.Text, s.Strategy, s.Order, s.Steps}
	shelved = key != b.current && len(b.Notes) > 0
	if b.byParse[key] == nil {
		b.byParse[key] = map[int]string{}
	}
	b.current = key
	b.Notes = b.byParse[key]
	return shelved
}

// ToggleBookmark sets or removes that of this step.
func (s *Scene) ToggleBookmark() {
	if s.Bookmarks.Has(s.N) {
		delete(s.Bookmarks.Notes, s.N)
		s.Say("The bookmark is gone.")
		return
	}
	s.Bookmarks.Notes[s.N] = ""
	s.Say("Step %d has a bookmark. Press ' to list them, or a to add a note.", s.N)
}
