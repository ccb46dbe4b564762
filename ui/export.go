package ui

import (
	"edgewise/trace"
	"edgewise/ui/internal/export"
)

// Formats lists the formats that a reading can be exported in.
func Formats() []string { return export.Formats() }

// Export writes the nth reading of a sentence in one of the Formats.
func Export(format string, reading trace.Reading, n int, sentence trace.Sentence) (string, error) {
	return export.Write(format, export.Analysis{Reading: reading, Number: n, Sentence: sentence})
}
