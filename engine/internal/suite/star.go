package suite

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"edgewise/engine/internal/grammar"
	"edgewise/engine/internal/source"
	"edgewise/trace"
)

// Star returns the bytes of a suite with a last item that should have no reading under
// some switches. It refuses if the suite has judged that sentence already.
func Star(name string, data []byte, encoding, sentence string, switches map[string]bool) ([]byte, error) {
	sentence = strings.Join(strings.Fields(sentence), " ")
	file, err := source.Decode(name, data, encoding)
	if err != nil {
		return nil, err
	}
	items, problems := readItems(file)
	if err := problems.Err(); err != nil {
		return nil, err
	}
	for _, item := range items {
		switch {
		case item.Tree != nil:
			return nil, errors.New(name + " is a file of trees, which has no starred items")
		case item.Sentence == sentence && maps.Equal(item.Switches, switches):
			return nil, fmt.Errorf("line %d of %s has %q already, and expects %s", item.Source.Line, name, sentence, item.Expected())
		}
	}
	text, isEnded := strings.CutSuffix(file.Text, "\n")
	lines := strings.Split(text, "\n")
	last, added := lines[len(lines)-1], starredLines(sentence, switches)
	if file.Text != "" {
		added = last + "\n" + added
	}
	if isEnded { // the last line's end stays after it
		added = strings.TrimSuffix(added, "\n")
	}
	return source.Rewrite(name, data, encoding, []trace.Edit{{File: name, Line: len(lines), Old: last, New: added}})
}

func starredLines(sentence string, switches map[string]bool) string {
	text := "*" + sentence + "\n"
	for _, name := range slices.Sorted(maps.Keys(switches)) {
		relaxed, isRelaxation := strings.CutPrefix(name, grammar.RelaxPrefix)
		switch {
		case !switches[name]:
			text += "  off: " + name + "\n"
		case isRelaxation:
			text += "  relax: " + relaxed + "\n"
		default:
			text += "  on: " + name + "\n"
		}
	}
	return text
}
