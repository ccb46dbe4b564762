// Package export writes readings in the formats of other tools.
package export

import (
	"errors"
	"fmt"

	"edgewise/internal/prose"
	"edgewise/trace"
)

// An Analysis is a reading, or just a tree, of a sentence.
type Analysis struct {
	trace.Reading
	Number   int
	Sentence trace.Sentence
}

var formats = []struct {
	name  string
	write func(Analysis) string
}{
	{"conllu", conllu},
}

// Formats lists the names of the formats.
func Formats() (names []string) {
	for _, f := range formats {
		names = append(names, f.name)
	}
	return names
}

// Write returns the text of an analysis in a format.
func Write(format string, a Analysis) (string, error) {
	if format == "conllu" && a.Dependencies == nil {
		return "", errors.New("CoNLL-U needs a reading of a grammar with valency patterns")
	}
	for _, f := range formats {
		if f.name == format {
			return f.write(a), nil
		}
	}
	return "", fmt.Errorf("there is no format %s: choose %s", format, prose.List(Formats(), "or"))
}
