package source

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/unicode/norm"
)

// MaxSize is the size of the largest file that is read. It is twenty times
// the largest published grammar, and keeps every Pos within 32 bits.
const MaxSize = 64 << 20

// An Opener opens files by name, as os.Open and fs.FS do.
type Opener func(name string) (fs.File, error)

// Read reads and decodes a file. See Decode for the encoding.
func Read(open Opener, name, encodingName string) (*File, error) {
	r, err := open(name)
	if err != nil {
		return nil, readError(name, err)
	}
	defer func() { _ = r.Close() }() // nothing is lost if closing a read file fails
	var data bytes.Buffer
	if info, err := r.Stat(); err == nil {
		data.Grow(int(min(info.Size(), MaxSize)) + bytes.MinRead)
	}
	if _, err := data.ReadFrom(io.LimitReader(r, MaxSize+1)); err != nil {
		return nil, readError(name, err)
	}
	return Decode(name, data.Bytes(), encodingName)
}

func readError(name string, err error) error {
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathError.Err
	}
	return fmt.Errorf("%s: %w", name, err)
}

// Decode turns bytes into text. A byte-order mark decides the encoding; then
// the name, if one is given; then the look of the bytes. As a last resort, a
// line that is not UTF-8 is taken for Windows-1252.
func Decode(name string, data []byte, encodingName string) (*File, error) {
	if len(data) > MaxSize {
		return nil, fmt.Errorf("%s: the file is larger than the limit of %d MB", name, MaxSize>>20)
	}
	enc, err := chooseEncoding(data, encodingName)
	if err != nil {
		return nil, err
	}
	marked := bytes.HasPrefix(data, []byte("\ufeff")) || bytes.IndexByte(data, 0) >= 0
	if enc != nil {
		if data, err = enc.NewDecoder().Bytes(data); err != nil {
			return nil, fmt.Errorf("%s: %w", name, err)
		}
	}
	f, err := clean(name, data)
	if err != nil {
		return nil, err
	}
	f.Marked = marked
	return f, nil
}

var lineEnds = strings.NewReplacer("\r\n", "\n", "\r", "\n")

// clean makes a File of bytes that should be UTF-8.
func clean(name string, data []byte) (*File, error) {
	if bytes.IndexByte(data, 0) >= 0 {
		return nil, fmt.Errorf("%s: this is not a text file", name)
	}
	text := strings.TrimPrefix(string(data), "\ufeff")
	if strings.Contains(text, "\r") {
		text = lineEnds.Replace(text)
	}
	if isASCII(text) {
		return &File{Name: name, Text: text}, nil
	}
	if utf8.ValidString(text) {
		return &File{Name: name, Text: norm.NFC.String(text)}, nil
	}
	return guessLines(name, text), nil
}

func isASCII(text string) bool {
	var all byte
	for i := range len(text) {
		all |= text[i]
	}
	return all < utf8.RuneSelf
}

// guessLines decodes line by line, so that one stray byte in a comment does
// not spoil a file that is otherwise UTF-8.
func guessLines(name, text string) *File {
	f := &File{Name: name}
	var b strings.Builder
	b.Grow(len(text) + len(text)/64)
	for line := range strings.Lines(text) {
		if isASCII(line) {
			b.WriteString(line)
			continue
		}
		if utf8.ValidString(line) {
			b.WriteString(norm.NFC.String(line))
			continue
		}
		f.Guessed = append(f.Guessed, b.Len())
		for i := range len(line) {
			b.WriteRune(charmap.Windows1252.DecodeByte(line[i]))
		}
	}
	f.Text = b.String()
	return f
}

// chooseEncoding returns nil for UTF-8 and for bytes that give no clue.
func chooseEncoding(data []byte, name string) (encoding.Encoding, error) {
	named, err := lookUpEncoding(name)
	if err != nil {
		return nil, err
	}
	has := func(mark string) bool { return bytes.HasPrefix(data, []byte(mark)) }
	switch {
	case has("\xef\xbb\xbf"):
		return nil, nil
	case has("\xff\xfe\x00\x00"), has("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), nil
	case has("\xff\xfe"), has("\xfe\xff"):
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), nil
	case named != nil:
		return named, nil
	}
	return unmarkedUTF16(data), nil
}

func lookUpEncoding(name string) (encoding.Encoding, error) {
	if name == "" {
		return nil, nil
	}
	// The registry lacks spellings that Python has made common.
	lower := strings.ReplaceAll(strings.ToLower(name), "_", "-")
	common := strings.NewReplacer("cp125", "windows-125", "latin-", "latin", "utf8", "utf-8", "iso8859", "iso-8859")
	for _, spelling := range []string{name, common.Replace(lower)} {
		if enc, err := ianaindex.IANA.Encoding(spelling); err == nil && enc != nil {
			return enc, nil
		}
	}
	return nil, fmt.Errorf("there is no encoding %q; try utf-8, utf-16le, latin1, windows-1251 or the like", name)
}

// unmarkedUTF16 knows UTF-16 by its zero bytes: the spaces and punctuation of
// any grammar put many in one half of each pair, and hardly any in the other.
func unmarkedUTF16(data []byte) encoding.Encoding {
	sample := data[:min(len(data), 4096)]
	var zeros [2]int
	for i, c := range sample {
		if c == 0 {
			zeros[i%2]++
		}
	}
	switch many := len(sample) / 16; {
	case zeros[1] > many && zeros[1] > 8*zeros[0]:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case zeros[0] > many && zeros[0] > 8*zeros[1]:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return nil
}
