package source

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"iter"
	"strings"
)

// maxLine bounds a line of a stream. It is room for a thousand long words.
const maxLine = 1 << 20

// Lines decodes a stream as Decode does a file, and yields each line as soon
// as it has come. It ends after an error.
func Lines(name string, r io.Reader, encodingName string) iter.Seq2[string, error] {
	return func(yield func(string, error) bool) {
		buffered := bufio.NewReader(r)
		// Errors come up again with the reading proper.
		_, _ = buffered.Peek(1)
		head, _ := buffered.Peek(buffered.Buffered())
		enc, err := chooseEncoding(head, encodingName)
		if err != nil {
			yield("", err)
			return
		}
		r = buffered
		if enc != nil {
			r = enc.NewDecoder().Reader(r)
		}
		scanner := bufio.NewScanner(r)
		scanner.Buffer(nil, maxLine)
		for scanner.Scan() {
			f, err := clean(name, scanner.Bytes())
			if err != nil {
				yield("", err)
				return
			}
			for line := range strings.SplitSeq(f.Text, "\n") {
				if !yield(line, nil) {
					return
				}
			}
		}
		if err := scanner.Err(); errors.Is(err, bufio.ErrTooLong) {
			yield("", fmt.Errorf("%s: a line is longer than the limit of %d MB", name, maxLine>>20))
		} else if err != nil {
			yield("", readError(name, err))
		}
	}
}
