package trace

import (
	"bufio"
	"bytes"
	"compress/flate"
	"compress/gzip"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
)

// A file begins with a line of JSON that gives its version; docs/formats.md describes
// the rest. Version 2 is written, and is in the files coder.go, schema*.go, plan.go,
// save.go, replay.go, derive.go and retell.go. Version 1 is only read.
const (
	formatName    = "edgewise recording"
	formatVersion = 2
)

// The bounds on a file, after any decompression.
const (
	mostBytes = 600 << 20
	// mostNodes bounds what one tree or value comes to when it is written out.
	mostNodes = 2_000_000
)

var errTooLarge = fmt.Errorf("the recording comes to more than %d MB before compression; take a shorter sentence, or a lower --max-steps", mostBytes>>20)

// Annotations are what a file has besides the recording itself.
type Annotations struct {
	// Start and Switches are the options with which the grammar was loaded.
	Start    string
	Switches map[string]bool
	// Goal is what was asked for, if the recording is of generation.
	Goal string
	// Bookmarks has the note, which may be empty, of each step that is marked.
	Bookmarks map[int]string
}

// annotationsLine is Annotations as a file has them.
type annotationsLine struct {
	Start     string          `json:"start,omitempty"`
	Switches  map[string]bool `json:"switches,omitempty"`
	Goal      string          `json:"goal,omitempty"`
	Bookmarks map[int]string  `json:"bookmarks,omitempty"`
}

type firstLine struct {
	Format  string `json:"format"`
	Version int    `json:"version"`
}

// Write stores what a viewer can see of a recording, so that Read needs neither the
// grammar nor the engine.
func Write(ctx context.Context, to io.Writer, r Recording, annotations Annotations) error {
	body, err := bodyOf(ctx, r, annotations)
	if err != nil {
		return err
	}
	if err := json.NewEncoder(to).Encode(firstLine{formatName, formatVersion}); err != nil {
		return err
	}
	packed, _ := gzip.NewWriterLevel(to, gzip.BestSpeed) // the level is valid
	if err := json.NewEncoder(packed).Encode(annotationsLine(annotations)); err != nil {
		return err
	}
	if _, err := packed.Write(body); err != nil {
		return err
	}
	return packed.Close()
}

// Read opens what Write has stored, in this release or an earlier one, compressed or
// not. The recording may be used by any number of goroutines.
func Read(name string, from io.Reader) (Recording, Annotations, error) {
	in := bufio.NewReader(from)
	if magic, _ := in.Peek(2); string(magic) == "\x1f\x8b" { // a short file fails below
		plain, err := gzip.NewReader(in)
		if err != nil {
			return nil, Annotations{}, fmt.Errorf("%s: %w", name, explain(err))
		}
		in = bufio.NewReader(plain)
	}
	in = bufio.NewReader(io.LimitReader(in, mostBytes))
	text, readErr := in.ReadBytes('\n')
	text = bytes.TrimPrefix(text, []byte("\ufeff"))
	version, err := versionOf(text, readErr)
	switch {
	case err != nil:
		return nil, Annotations{}, fmt.Errorf("%s:1: %w", name, err)
	case version == 1:
		return readVersion1(name, text, in)
	}
	r, annotations, err := readVersion2(in)
	if err != nil {
		return nil, Annotations{}, fmt.Errorf("%s: %w", name, explain(err))
	}
	return r, annotations, nil
}

func versionOf(text []byte, readErr error) (int, error) {
	var first firstLine
	opening := []byte(`{"format":"` + formatName)
	isBegun := len(text) > 0 && bytes.HasPrefix(opening, text) || bytes.HasPrefix(text, opening)
	switch err := json.Unmarshal(text, &first); {
	case err != nil && (readErr != nil && isBegun || errors.Is(readErr, io.ErrUnexpectedEOF)):
		return 0, errors.New("the recording is cut off before its first step")
	case err != nil && readErr != nil && !errors.Is(readErr, io.EOF):
		return 0, explain(readErr)
	case err != nil || first.Format != formatName || first.Version < 1:
		return 0, errors.New("this is no recording; edgewise trace -o FILE makes one")
	case first.Version > formatVersion:
		return 0, fmt.Errorf("the recording has format version %d, and this Edgewise reads up to version %d; open it with a newer one", first.Version, formatVersion)
	}
	return first.Version, nil
}

func readVersion2(in io.Reader) (*replay, Annotations, error) {
	packed, err := gzip.NewReader(in)
	if err != nil {
		return nil, Annotations{}, err
	}
	data, err := io.ReadAll(io.LimitReader(packed, mostBytes+1))
	if err != nil {
		return nil, Annotations{}, err
	}
	text, body, _ := bytes.Cut(data, []byte("\n"))
	var annotations annotationsLine
	if json.Unmarshal(text, &annotations) != nil || len(data) > mostBytes {
		return nil, Annotations{}, misplaced("a bookmark or an option")
	}
	r, err := openBody(string(body))
	return r, Annotations(annotations), err
}

// A misplaced names a part of a file that cannot be as it is.
type misplaced string

func (m misplaced) Error() string { return string(m) + " is out of place" }

// explain says what an error in reading means for the file.
func explain(err error) error {
	var (
		part    misplaced
		corrupt flate.CorruptInputError
	)
	switch {
	case errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF):
		return errors.New("the recording is cut off before its end; copy or save it again")
	case errors.Is(err, gzip.ErrChecksum) || errors.Is(err, gzip.ErrHeader) || errors.As(err, &corrupt):
		return errors.New("the recording is damaged: its bytes are not those that were saved; copy it again as a binary file, or save it again")
	case errors.As(err, &part):
		return fmt.Errorf("the recording is damaged: %w", err)
	}
	return err
}
