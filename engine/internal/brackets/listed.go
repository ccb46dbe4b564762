package brackets

import (
	"slices"
	"strings"

	"edgewise/trace"
)

// mostListed bounds the readings that a tree is compared with one by one.
const mostListed = 2000

// listPhrases serves a typed grammar, whose nodes get their labels only in a reading.
func (m *matcher) listPhrases() {
	var add func(t *trace.Tree)
	add = func(t *trace.Tree) {
		m.phrases = append(m.phrases, t)
		for _, child := range t.Children {
			add(child)
		}
	}
	for i := range mostListed {
		reading, ok := m.Reading(i)
		if !ok {
			break
		}
		m.readings = append(m.readings, reading.Tree)
		add(reading.Tree)
	}
}

func (t *Tree) equals(other *trace.Tree) bool {
	if t.IsWord {
		return other.Value == nil && strings.EqualFold(t.Label, other.Label)
	}
	if t.Label != strings.ReplaceAll(other.Label, " ", "_") {
		return false
	}
	if len(other.Children) == 1 && other.Children[0].Value == nil { // which may be several words
		return len(t.leaves()) == len(t.Children) && strings.EqualFold(t.Sentence(), other.Children[0].Label)
	}
	return slices.EqualFunc(t.Children, other.Children, (*Tree).equals)
}
