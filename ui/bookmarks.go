package ui

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"edgewise/trace"

	tea "github.com/charmbracelet/bubbletea"
)

// A parseKey tells apart the parses whose steps are not the same.
type parseKey struct {
	sentence, strategy, order string
	steps                     int
}

func keyOf(s *trace.Summary) parseKey { return parseKey{s.Sentence.Text, s.Strategy, s.Order, s.Steps} }

// swapBookmarks brings out those of the parse in view, and reports whether it has put
// any others away.
func (m *model) swapBookmarks(before *trace.Summary) (shelved bool) {
	if before == nil || keyOf(before) == keyOf(m.summary) {
		return false
	}
	m.shelved[keyOf(before)], shelved = m.bookmarks, len(m.bookmarks) > 0
	if m.bookmarks = m.shelved[keyOf(m.summary)]; m.bookmarks == nil {
		m.bookmarks = map[int]string{}
	}
	return shelved
}

func (m *model) toggleBookmark() tea.Cmd {
	if _, marked := m.bookmarks[m.n]; marked {
		delete(m.bookmarks, m.n)
		return m.say("The bookmark is gone.")
	}
	m.bookmarks[m.n] = ""
	return m.say("Step %d has a bookmark. Press ' to list them, or a to add a note.", m.n)
}

func (m *model) noteCommand(text string) tea.Cmd {
	m.bookmarks[m.n] = text
	return nil
}

func (m *model) listBookmarks() tea.Cmd {
	r := &report{title: "Bookmarks"}
	for _, n := range slices.Sorted(maps.Keys(m.bookmarks)) {
		if text := m.bookmarks[n]; n >= 1 && n <= m.summary.Steps {
			r.rows = append(r.rows, finding{text: fmt.Sprintf("Step %d: %s", n, cmp.Or(text, m.rec.Describe(n).Text)), step: n})
		} else if n == 0 {
			r.rows = append(r.rows, finding{text: "At the start: " + text})
		}
	}
	if r.rows == nil {
		return m.say("There is no bookmark. Press B to set one.")
	}
	return m.showReport(r)
}
