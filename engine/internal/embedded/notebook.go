package embedded

import (
	"encoding/json"
	"errors"
	"io"
	"slices"
	"strings"

	"edgewise/engine/internal/source"
	"edgewise/internal/lazy"
)

func isNotebook(file *source.File) bool {
	return strings.HasPrefix(strings.TrimSpace(file.Text), "{") && (hasExtension(file, ".ipynb") || strings.Contains(file.Text, `"cells"`))
}

// A cell is one of a notebook's.
type cell struct {
	kind string
	text *source.Excerpt
}

// writeFile matches the first line of a cell that Jupyter writes to a file.
var writeFile = lazy.Regexp(`^\s*%%(?:write)?file +(?:-a +)?(\S+).*\n`)

// inNotebook reads all the code as one script. The text cells count only if that has no grammar.
func inNotebook(file *source.File) ([]Grammar, error) {
	r := notebookReader{file: file, decoder: json.NewDecoder(strings.NewReader(file.Text))}
	if err := r.read(); err != nil {
		offset := min(int(r.decoder.InputOffset()), len(file.Text))
		return nil, problem(file, offset, "this notebook is damaged: "+err.Error())
	}
	var found, inText []Grammar
	script := file.Excerpt()
	for _, c := range r.cells {
		text := c.text.File()
		match := writeFile.FindStringSubmatch(text.Text)
		switch {
		case c.kind != "code":
			inText = append(inText, inMarkdown(text)...)
		case match != nil && looksLikeBareGrammar(text.Text[len(match[0]):]):
			body := text.Excerpt()
			body.Copy(len(match[0]), len(text.Text))
			found = append(found, Grammar{File: body.File(), Names: []string{match[1]}})
		case text.Text != "":
			end := text.OwnOffset(len(text.Text))
			script.Append(c.text)
			script.Replace(end, end, "\n")
		}
	}
	found = append(found, inCode(script.File())...)
	if len(found) == 0 {
		return inText, nil
	}
	return inOrder(found), nil
}

// A notebookReader goes through JSON token by token, to learn where each string stands.
type notebookReader struct {
	file    *source.File
	decoder *json.Decoder
	cells   []cell
	// path has the key being read in each open object, and "" for each open array.
	path []string
}

// deepestJSON bounds the nesting of a notebook's outputs.
const deepestJSON = 500

// read reads one value.
func (r *notebookReader) read() error {
	start := int(r.decoder.InputOffset())
	token, err := r.decoder.Token()
	if errors.Is(err, io.EOF) {
		return io.ErrUnexpectedEOF
	}
	if err != nil {
		return err
	}
	switch token := token.(type) {
	case json.Delim:
		return r.members(token == '{')
	case string:
		r.take(token, start)
	}
	return nil
}

func (r *notebookReader) members(isObject bool) error {
	if len(r.path) == deepestJSON {
		return errors.New("it is nested too deeply")
	}
	if r.isAt("cells", "") {
		r.cells = append(r.cells, cell{text: r.file.Excerpt()})
		r.cells[len(r.cells)-1].text.Escape = escapeJSON
	}
	for r.decoder.More() {
		key := ""
		if isObject {
			token, err := r.decoder.Token()
			if err != nil {
				return err
			}
			key, _ = token.(string) // the decoder allows no other key
		}
		r.path = append(r.path, key)
		if err := r.read(); err != nil {
			return err
		}
		r.path = r.path[:len(r.path)-1]
	}
	_, err := r.decoder.Token()
	return err
}

func (r *notebookReader) isAt(path ...string) bool { return slices.Equal(r.path, path) }

var jsonEscapes = lazy.Regexp(`\\u[dD][89abAB]..\\u....|\\u....|\\.`)

// take keeps a string if it belongs to a cell. It is the first after an offset.
func (r *notebookReader) take(value string, after int) {
	if r.isAt("cells", "", "cell_type") {
		r.cells[len(r.cells)-1].kind = value
	}
	if !r.isAt("cells", "", "source") && !r.isAt("cells", "", "source", "") {
		return
	}
	text := r.cells[len(r.cells)-1].text
	from := after + strings.IndexByte(r.file.Text[after:], '"') + 1
	to := int(r.decoder.InputOffset()) - 1
	at := from
	for _, match := range jsonEscapes.FindAllStringIndex(r.file.Text[from:to], -1) {
		start, end := from+match[0], from+match[1]
		var meaning string
		_ = json.Unmarshal([]byte(`"`+r.file.Text[start:end]+`"`), &meaning) // the decoder has passed it
		text.Copy(at, start)
		text.Replace(start, end, meaning)
		at = end
	}
	text.Copy(at, to)
}

var escapeJSON = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "\n", `\n`, "\t", `\t`).Replace
