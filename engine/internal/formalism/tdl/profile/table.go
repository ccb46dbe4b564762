package profile

import (
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/unicode/norm"

	"edgewise/internal/lazy"
)

const (
	relationsFile = "relations"
	// maxTable bounds a table once it is unzipped. It is room for 100,000 long results.
	maxTable = 512 << 20
	// unknown is the value of an integer that was not recorded.
	unknown = -1
)

// A schema has the columns of each table, by its name.
type schema map[string][]column

type column struct {
	name      string
	isInteger bool
}

// tableName keeps a table's file inside its folder.
var tableName = lazy.Regexp(`^\w[\w-]*$`)

func readSchema(text string) (schema, error) {
	s := schema{}
	table := ""
	for i, line := range strings.Split(strings.TrimPrefix(text, "\ufeff"), "\n") {
		line, _, _ = strings.Cut(line, "#")
		words := strings.Fields(line)
		switch {
		case len(words) == 0:
		case len(words) == 1 && strings.HasSuffix(words[0], ":"):
			table = strings.TrimSuffix(words[0], ":")
			if !tableName.MatchString(table) || table == relationsFile {
				return nil, fmt.Errorf("%s:%d: %q cannot be the name of a table", relationsFile, i+1, table)
			}
			s[table] = nil
		case table == "":
			return nil, fmt.Errorf("%s:%d: expected a table's name and a colon, such as 'item:'", relationsFile, i+1)
		default:
			s[table] = append(s[table], column{words[0], slices.Contains(words, ":integer")})
		}
	}
	return s, nil
}

// place gives the number of a table's column, or -1.
func (s schema) place(table, name string) int {
	return slices.IndexFunc(s[table], func(c column) bool { return c.name == name })
}

// readFile reads a table, plain or gzipped. Of the two it takes the newer, unless that is empty.
func readFile(folder fs.FS, name string) (string, error) {
	plain, plainErr := fs.Stat(folder, name)
	zipped, zippedErr := fs.Stat(folder, name+".gz")
	if zippedErr == nil && (plainErr != nil || plain.Size() == 0 || zipped.ModTime().After(plain.ModTime())) {
		name += ".gz"
	}
	data, err := readAll(folder, name)
	if cause, ok := errors.AsType[*fs.PathError](err); ok {
		err = cause.Err
	}
	if err != nil {
		return "", fmt.Errorf("%s: %w", name, err)
	}
	return string(data), nil
}

func readAll(folder fs.FS, name string) ([]byte, error) {
	f, err := folder.Open(name)
	if err != nil {
		return nil, err
	}
	defer func() { _ = f.Close() }() // nothing is lost if closing a read file fails
	var r io.Reader = f
	if strings.HasSuffix(name, ".gz") {
		if r, err = gzip.NewReader(f); err != nil {
			return nil, err
		}
	}
	data, err := io.ReadAll(io.LimitReader(r, maxTable+1))
	if len(data) > maxTable {
		return nil, fmt.Errorf("the table is larger than the limit of %d MB", maxTable>>20)
	}
	return data, err
}

// A row is one line of a table. It keeps the first fault that is found in it.
type row struct {
	schema schema
	table  string
	line   int
	fields []string
	err    error
}

// eachRow visits the rows of a table that must have some columns. A missing file has none.
func (r *reader) eachRow(table string, needed []string, visit func(*row)) error {
	text, err := readFile(r.folder, table)
	if errors.Is(err, fs.ErrNotExist) || err == nil && text == "" {
		return nil
	} else if err != nil {
		return err
	}
	for _, name := range needed {
		if r.schema.place(table, name) < 0 {
			return fmt.Errorf("%s: the table '%s' needs a column '%s'", relationsFile, table, name)
		}
	}
	for i, line := range strings.Split(strings.TrimPrefix(text, "\ufeff"), "\n") {
		if strings.TrimSpace(line) == "" {
			continue
		}
		current := row{schema: r.schema, table: table, line: i + 1, fields: strings.Split(decode(line), "@")}
		if want := len(r.schema[table]); len(current.fields) != want {
			current.fail(`this row has %d fields, but '%s' names %d; an @ within a field is written \s`,
				len(current.fields), relationsFile, want)
		} else {
			visit(&current)
		}
		if current.err != nil {
			return current.err
		}
	}
	return nil
}

// decode reads a line as grammars are read: in NFC, and as Windows-1252 if it is not UTF-8.
func decode(line string) string {
	line = strings.TrimSuffix(line, "\r")
	if !utf8.ValidString(line) {
		line, _ = charmap.Windows1252.NewDecoder().String(line) // every byte has a meaning
	}
	return norm.NFC.String(line)
}

func (r *row) fail(format string, args ...any) {
	if r.err == nil {
		r.err = fmt.Errorf("%s:%d: %s", r.table, r.line, fmt.Sprintf(format, args...))
	}
}

var (
	unescaper = strings.NewReplacer(`\s`, "@", `\n`, "\n", `\\`, `\`)
	escaper   = strings.NewReplacer("@", `\s`, "\n", `\n`, `\`, `\\`)
)

// text is empty for a column that the table lacks.
func (r *row) text(name string) string {
	at := r.schema.place(r.table, name)
	if at < 0 {
		return ""
	}
	return unescaper.Replace(r.fields[at])
}

// optional is for a column in which some parsers write 0 for nothing.
func (r *row) optional(name string) string {
	text := strings.TrimSpace(r.text(name))
	if text == "0" {
		return ""
	}
	return text
}

func (r *row) integer(name string) int {
	text := strings.TrimSpace(r.text(name))
	if text == "" {
		return unknown
	}
	n, err := strconv.Atoi(text)
	if err != nil {
		r.fail("%s is %q, which is not a whole number", name, text)
	}
	return n
}
