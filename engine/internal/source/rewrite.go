package source

import (
	"bytes"
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"edgewise/trace"
)

// byteOrders has the encoding of what follows each byte-order mark.
var byteOrders = []struct {
	mark     string
	encoding encoding.Encoding
}{
	{"\xef\xbb\xbf", encoding.Nop},
	{"\xff\xfe\x00\x00", utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)},
	{"\x00\x00\xfe\xff", utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)},
	{"\xff\xfe", unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)},
	{"\xfe\xff", unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)},
}

var lineWithEnd = regexp.MustCompile(`(?s)([^\r\n]*)(\r\n|\r|\n|$)`)

// Rewrite returns a file's bytes with some of its lines edited. It keeps the encoding, the
// line ends, and every byte of the other lines.
func Rewrite(name string, data []byte, encodingName string, edits []trace.Edit) ([]byte, error) {
	file, err := Decode(name, data, encodingName)
	if err != nil {
		return nil, err
	}
	mark, enc := markAndEncoding(data, encodingName)
	body := data[len(mark):]
	text, err := enc.NewDecoder().Bytes(body)
	if again, againErr := enc.NewEncoder().Bytes(text); err != nil || againErr != nil || !bytes.Equal(again, body) {
		return nil, fmt.Errorf("%s: some of its bytes are not valid in its encoding, and would be lost", name)
	}
	lineEncoding := encoding.Nop
	if len(file.Guessed) > 0 {
		lineEncoding = charmap.Windows1252
	}
	edited, err := editLines(string(text), edits, lineEncoding)
	if err == nil {
		edited, err = enc.NewEncoder().String(edited)
	}
	if err != nil {
		return nil, fmt.Errorf("%s: the edit has a letter that the file's encoding lacks: %w", name, err)
	}
	return []byte(mark + edited), nil
}

func markAndEncoding(data []byte, name string) (mark string, enc encoding.Encoding) {
	for _, order := range byteOrders {
		if bytes.HasPrefix(data, []byte(order.mark)) {
			return order.mark, order.encoding
		}
	}
	if enc, err := chooseEncoding(data, name); err == nil && enc != nil {
		return "", enc
	}
	return "", encoding.Nop
}

// editLines writes new lines in an encoding of their own, unless the old one was UTF-8
// with more than ASCII in it.
func editLines(text string, edits []trace.Edit, enc encoding.Encoding) (string, error) {
	var b strings.Builder
	lineEnd := "\n"
	for i, match := range lineWithEnd.FindAllStringSubmatch(text, -1) {
		line, end := match[1], match[2]
		lineEnd = cmp.Or(end, lineEnd)
		at := slices.IndexFunc(edits, func(e trace.Edit) bool { return e.Line == i+1 })
		if at < 0 {
			b.WriteString(line + end)
			continue
		}
		replacement := strings.ReplaceAll(edits[at].New, "\n", lineEnd)
		if asciiLength([]byte(line)) == len(line) || !utf8.ValidString(line) {
			var err error
			if replacement, err = enc.NewEncoder().String(replacement); err != nil {
				return "", err
			}
		}
		if replacement != "" {
			b.WriteString(replacement + end)
		}
	}
	return b.String(), nil
}
