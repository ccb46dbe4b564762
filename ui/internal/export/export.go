// Package export writes readings in the formats of other tools.
package export

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"edgewise/internal/prose"
	"edgewise/trace"
)

// An analysis is a reading, or just a tree, of a sentence.
type analysis struct {
	trace.Reading
	Number   int
	Sentence trace.Sentence
}

var formats = []struct {
	name  string
	write func([]analysis) string
}{
	{"brackets", each(brackets)}, {"latex", latex}, {"dot", each(dot)}, {"svg", svg}, {"conllu", each(conllu)},
}

func each(write func(analysis) string) func([]analysis) string {
	return func(all []analysis) string {
		var b strings.Builder
		for _, a := range all {
			b.WriteString(write(a))
		}
		return b.String()
	}
}

// featureLines lists a node's features, a line each, as far as they fit in a picture.
func featureLines(t *trace.Tree) (lines []string) {
	const most, longest = 6, 40
	if c := t.Combination; c != nil {
		return slices.DeleteFunc([]string{prose.Shorten(c.Meaning, longest), c.Label}, func(s string) bool { return s == "" })
	}
	for i := 0; t.Value != nil && i < len(t.Value.Parts); i++ {
		if p := t.Value.Parts[i]; i == most {
			return append(lines, "…")
		} else if p.Name != trace.Slash {
			lines = append(lines, prose.Shorten(p.Name+" "+p.Value.String(), longest))
		}
	}
	return lines
}

// Formats lists the names of the formats.
func Formats() (names []string) {
	for _, f := range formats {
		names = append(names, f.name)
	}
	return names
}

// Write returns one document with some readings of a sentence.
func Write(format string, readings []trace.Reading, sentence trace.Sentence) (string, error) {
	var all []analysis
	for i, reading := range readings {
		if all = append(all, analysis{reading, i + 1, sentence}); format == "conllu" && reading.Dependencies == nil {
			return "", errors.New("CoNLL-U needs a reading of a grammar with valency patterns")
		}
	}
	for _, f := range formats {
		if f.name == format && all == nil {
			return "", nil
		} else if f.name == format {
			return f.write(all), nil
		}
	}
	return "", fmt.Errorf("there is no format %s: choose %s", format, prose.List(Formats(), "or"))
}

// brackets writes a tree as NLTK reads it, with the Penn Treebank's names for brackets.
func brackets(a analysis) string {
	var write func(t *trace.Tree) string
	write = func(t *trace.Tree) string {
		if t.Value == nil {
			return strings.NewReplacer("(", "-LRB-", ")", "-RRB-").Replace(trace.Escape(t.Label))
		}
		parts := []string{strings.NewReplacer("(", "{", ")", "}", " ", "_").Replace(trace.Escape(t.Label))}
		for _, child := range t.Children {
			parts = append(parts, write(child))
		}
		return "(" + strings.Join(parts, " ") + ")"
	}
	return write(a.Tree) + "\n"
}
