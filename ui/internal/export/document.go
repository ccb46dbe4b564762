package export

import (
	"errors"
	"fmt"
	"hash/crc32"
	"slices"
	"strings"

	"edgewise/internal/prose"
	"edgewise/trace"
)

// A Document is written one sentence after another.
type Document struct {
	format format
	// held has the readings of a format that can be written only as a whole.
	held []analysis
	// uses counts the sentences so far by their checksums.
	uses map[uint32]int
}

// NewDocument starts one in one of the Formats.
func NewDocument(name string) (*Document, error) {
	i := slices.IndexFunc(formats, func(f format) bool { return f.name == name })
	if i < 0 {
		return nil, fmt.Errorf("there is no format %s: choose %s", name, prose.List(Formats(), "or"))
	}
	return &Document{format: formats[i], uses: map[uint32]int{}}, nil
}

// Add takes some readings of a sentence, and returns what can be written of them now.
func (d *Document) Add(readings []trace.Reading, sentence trace.Sentence) (string, error) {
	id := d.newID(sentence)
	var all []analysis
	for n, reading := range readings {
		a := analysis{Reading: reading.Upgraded(), Number: n + 1, Sentence: sentence, sentenceID: id}
		if d.format.needsDependencies && a.dependencies() == nil {
			return "", errors.New("CoNLL-U needs a reading with dependencies between its words, and this grammar gives only trees")
		}
		all = append(all, a)
	}
	if d.format.isWhole {
		d.held = append(d.held, all...)
		return "", nil
	}
	return d.format.write(all), nil
}

// newID is the same for a sentence in any document, but numbers one that comes again.
func (d *Document) newID(sentence trace.Sentence) string {
	sum := crc32.ChecksumIEEE([]byte(sentence.Text))
	d.uses[sum]++
	return fmt.Sprintf("%08x", sum) + when(d.uses[sum] > 1, fmt.Sprint(".", d.uses[sum]))
}

// End returns the rest. A document without readings is empty.
func (d *Document) End() string {
	if d.held == nil {
		return ""
	}
	return d.format.write(d.held)
}

// Write returns one document with some readings of a sentence. Besides the Formats, it
// takes the name of a notation that the readings have.
func Write(name string, readings []trace.Reading, sentence trace.Sentence) (string, error) {
	var notations strings.Builder
	for _, reading := range readings {
		if text := trace.FindNotation(reading.Notations, name); text != "" {
			notations.WriteString(trace.Escape(text) + "\n")
		}
	}
	if notations.Len() > 0 {
		return notations.String(), nil
	}
	d, err := NewDocument(name)
	if err != nil {
		return "", err
	}
	text, err := d.Add(readings, sentence)
	return text + d.End(), err
}
