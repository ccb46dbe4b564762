package grammar

import "edgewise/engine/internal/source"

// Broken is the error of a grammar with problems, of which a part could be read all the same.
type Broken struct {
	error
	// Text has the statements without errors. It must not be compiled.
	Text *Text
}

func (b *Broken) Unwrap() error { return b.error }

// blame adds the text to an error of loading it.
func (t *Text) blame(err error) error {
	if err == nil || len(t.sources.Files) == 0 {
		return err
	}
	return &Broken{err, t}
}

// Set returns the files that were read.
func (t *Text) Set() *source.Set { return t.sources }

// ReadyPart returns the Part that a Format gave, or nil.
func (t *Text) ReadyPart() Part {
	if t.ready == nil {
		return nil
	}
	return t.ready.Part
}
