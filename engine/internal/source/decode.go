package source

import (
	"bytes"
	"encoding/binary"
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
	data = bytes.TrimPrefix(data, []byte("\ufeff"))
	if bytes.IndexByte(data, '\r') >= 0 {
		data = []byte(lineEnds.Replace(string(data)))
	}
	// The lines are decoded one by one, so that a stray byte in a comment does not spoil a
	// file that is otherwise UTF-8. Those in ASCII are as they should be.
	f := &File{Name: name}
	var text strings.Builder
	text.Grow(len(data) + len(data)/64)
	for {
		plain := asciiLength(data)
		if plain == len(data) {
			text.Write(data)
			f.Text = text.String()
			return f, nil
		}
		start := bytes.LastIndexByte(data[:plain], '\n') + 1
		line, _, _ := bytes.Cut(data[start:], []byte("\n"))
		text.Write(data[:start])
		f.decodeLine(&text, line)
		data = data[start+len(line):]
	}
}

// asciiLength counts the bytes before the first that is not ASCII, eight at a time.
func asciiLength(data []byte) (length int) {
	const highBits = 0x8080808080808080
	for length+8 <= len(data) && binary.LittleEndian.Uint64(data[length:])&highBits == 0 {
		length += 8
	}
	for length < len(data) && data[length] < utf8.RuneSelf {
		length++
	}
	return length
}

func (f *File) decodeLine(text *strings.Builder, line []byte) {
	if utf8.Valid(line) {
		text.Write(norm.NFC.Bytes(line))
		return
	}
	f.Guessed = append(f.Guessed, text.Len())
	for _, c := range line {
		text.WriteRune(charmap.Windows1252.DecodeByte(c))
	}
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
