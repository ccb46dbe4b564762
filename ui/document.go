package ui

import (
	"edgewise/trace"
	"edgewise/ui/internal/export"
)

// A Document is Export for several sentences. What its methods return makes up its text.
type Document struct{ inner *export.Document }

// NewDocument starts one in one of the Formats.
func NewDocument(format string) (Document, error) {
	inner, err := export.NewDocument(format)
	return Document{inner}, err
}

// Add takes some readings of the next sentence.
func (d Document) Add(readings []trace.Reading, sentence trace.Sentence) (string, error) {
	return d.inner.Add(readings, sentence)
}

// End returns what could not be written until all sentences were known.
func (d Document) End() string { return d.inner.End() }
