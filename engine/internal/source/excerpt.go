package source

import (
	"bytes"
	"sort"
	"strings"

	"golang.org/x/text/unicode/norm"
)

// An Escaper writes text as it must stand at some place of a host file.
type Escaper func(text string) string

// A run is a stretch of an excerpt that comes from one stretch of its host.
type run struct {
	// at is where it starts in the excerpt, and from and to where it lies in the host.
	at, from, to int
	// copied is true if the two have the same bytes.
	copied bool
	escape Escaper
}

// An Excerpt is text that is being put together from parts of a file, its host, such
// as the strings of a script. It remembers where each part stands there.
type Excerpt struct {
	// Escape holds for the parts that are added from now on. It may be nil.
	Escape Escaper

	host *File
	text []byte
	runs []run
}

// Excerpt begins an excerpt of the file, which may itself be one.
func (f *File) Excerpt() *Excerpt { return &Excerpt{host: f} }

// Copy adds a stretch of the host as it is.
func (e *Excerpt) Copy(from, to int) {
	if from < to {
		e.runs = append(e.runs, run{at: len(e.text), from: from, to: to, copied: true, escape: e.Escape})
		e.text = append(e.text, e.host.Text[from:to]...)
	}
}

// Replace adds the text that a stretch of the host stands for.
func (e *Excerpt) Replace(from, to int, text string) {
	e.runs = append(e.runs, run{at: len(e.text), from: from, to: to, escape: e.Escape})
	e.text = append(e.text, text...)
}

// Append adds another excerpt of the same host.
func (e *Excerpt) Append(other *Excerpt) {
	for _, r := range other.runs {
		r.at += len(e.text)
		e.runs = append(e.runs, r)
	}
	e.text = append(e.text, other.text...)
}

// Len counts the bytes so far.
func (e *Excerpt) Len() int { return len(e.text) }

// BeginsLine reports whether the text begins with a line end, but for spaces.
func (e *Excerpt) BeginsLine() bool {
	return bytes.HasPrefix(bytes.TrimLeft(e.text, " \t"), []byte("\n"))
}

// EndsLine reports whether the text so far ends with one.
func (e *Excerpt) EndsLine() bool {
	return bytes.HasSuffix(bytes.TrimRight(e.text, " \t"), []byte("\n"))
}

// Size measures the memory that the excerpt takes, in bytes.
func (e *Excerpt) Size() int {
	const runSize = 40
	return len(e.text) + runSize*len(e.runs)
}

// File returns the text as a file that has the name of its host. All that a Set says
// of a place in it is said of the host.
func (e *Excerpt) File() *File {
	f := &File{Name: e.host.Name, Text: string(e.text), host: e.host, runs: e.runs}
	if !strings.Contains(f.Text, "\r") && norm.NFC.IsNormalString(f.Text) {
		return f
	}
	return f.normalised()
}

// normalised gives what escapes have spelled the form that every File has.
func (f *File) normalised() *File {
	e := f.Excerpt()
	for at := 0; at < len(f.Text); {
		end := at + norm.NFC.NextBoundaryInString(f.Text[at:], true)
		if strings.HasPrefix(f.Text[at:], "\r\n") {
			end = at + len("\r\n")
		}
		e.Replace(at, end, norm.NFC.String(lineEnds.Replace(f.Text[at:end])))
		at = end
	}
	return &File{Name: f.Name, Text: string(e.text), host: f, runs: e.runs}
}

// Own returns the file as the user has it: the file itself, unless it is an excerpt.
func (f *File) Own() *File {
	for f.host != nil {
		f = f.host
	}
	return f
}

// runAt returns the run that has the byte at an offset, or else the last one.
func (f *File) runAt(offset int) run {
	if len(f.runs) == 0 {
		return run{}
	}
	after := sort.Search(len(f.runs), func(i int) bool { return f.runs[i].at > offset })
	return f.runs[max(after-1, 0)]
}

// hostStart returns where the character at an offset begins in the host.
func (f *File) hostStart(offset int) int {
	if offset == len(f.Text) && offset > 0 {
		return f.hostEnd(offset)
	}
	r := f.runAt(offset)
	if r.copied {
		return r.from + offset - r.at
	}
	return r.from
}

// hostEnd returns where the character before an offset ends in the host.
func (f *File) hostEnd(offset int) int {
	r := f.runAt(offset - 1)
	if r.copied {
		return r.from + offset - r.at
	}
	return r.to
}

// OwnOffset returns where an offset lies in the file that Own returns.
func (f *File) OwnOffset(offset int) int {
	for ; f.host != nil; f = f.host {
		offset = f.hostStart(offset)
	}
	return offset
}
