package grammar

import (
	"path/filepath"
	"slices"
	"strings"

	"edgewise/engine/internal/embedded"
	"edgewise/engine/internal/notation"
	"edgewise/engine/internal/source"
	"edgewise/internal/prose"
)

// A Text is a grammar as it was read. It can be compiled any number of times,
// with different rules switched off.
type Text struct {
	name       string
	sources    *source.Set
	syntax     *notation.Grammar
	formalisms []Syntax
	// ready is nil unless a Format gave the grammar.
	ready *Ready
	// Opened is the grammar that the user named, without what it includes. It has no
	// file unless it is in the common notation.
	Opened embedded.Grammar
}

// Statements returns the rules, and all else that formalisms have in common.
func (t *Text) Statements() *notation.Grammar { return t.syntax }

// Options say how to read a grammar.
type Options struct {
	// Formalisms are those whose statements it may have.
	Formalisms []Formalism
	// Formats are those that may claim it whole.
	Formats []Format
	// Encoding is as for source.Decode.
	Encoding string
	// Start, unless empty, replaces the start category.
	Start string
}

// A Claimer is a Syntax with whole files in a notation of its own. Unlike those of a
// Format, they come to ordinary rules, and may include or be included by any others.
type Claimer interface {
	// Claims tells by its text whether a file is in that notation.
	Claims(file *source.File) bool
	// ReadFile does for such a file what notation.Parse does for others.
	ReadFile(file *source.File, g *notation.Grammar, include notation.Includer, problems *source.Problems)
}

// mostFiles bounds the files of one grammar, in case links make a circle of
// includes look like a chain.
const mostFiles = 200

type loader struct {
	*Text
	open     source.Opener
	encoding string
	problems *source.Problems
	// reading has the files being read, each included by the one before.
	reading []string
	size    int
}

// Load reads a grammar file, with those that it includes, and compiles it. The
// error wraps *source.Problems if the files could be read and are wrong.
func Load(open source.Opener, name string, options Options, switches Switches) (*Grammar, error) {
	for _, format := range options.Formats {
		if format.Claims(open, name) {
			return loadReady(format, open, name, options, switches)
		}
	}
	found, err := embedded.Read(open, name, options.Encoding)
	if err != nil {
		return nil, err
	}
	file := found.File
	t := &Text{name: name, sources: &source.Set{}, syntax: &notation.Grammar{}}
	l := loader{Text: t, open: open, encoding: options.Encoding, problems: &source.Problems{Set: t.sources}}
	for _, formalism := range options.Formalisms {
		syntax := formalism()
		t.formalisms = append(t.formalisms, syntax)
		t.syntax.Readers = append(t.syntax.Readers, syntax)
	}
	if l.claimer(file) == nil {
		t.Opened = found
	}
	l.parse(file)
	if options.Start != "" {
		if err := l.replaceStart(options.Start); err != nil {
			return nil, err
		}
	}
	l.lower()
	implyMorphology(t.syntax)
	if len(t.syntax.Rules) == 0 && len(l.problems.List) == 0 {
		l.problems.Add(file.Pos(0), "this grammar has no rules; a rule looks like S -> NP VP")
	}
	// A statement that was lost to an error would make others look wrong.
	if err := l.problems.Err(); err != nil {
		return nil, t.blame(err)
	}
	g, err := t.Compile(switches)
	if err == nil && options.Start != "" {
		err = l.checkStart(g)
	}
	return g, t.blame(err)
}

func (l *loader) parse(file *source.File) {
	l.sources.Add(file)
	l.reading = append(l.reading, filepath.Clean(file.Name))
	l.size += len(file.Text)
	if claimer := l.claimer(file); claimer != nil {
		claimer.ReadFile(file, l.syntax, l.include, l.problems)
	} else {
		notation.Parse(file, l.syntax, l.include, l.problems)
	}
	l.reading = l.reading[:len(l.reading)-1]
}

// claimer returns the formalism in whose own notation a file is written, or nil.
func (l *loader) claimer(file *source.File) Claimer {
	for _, formalism := range l.formalisms {
		if claimer, ok := formalism.(Claimer); ok && !file.BuiltIn && claimer.Claims(file) {
			return claimer
		}
	}
	return nil
}

// lower has each formalism write its statements as rules.
func (l *loader) lower() {
	readBuiltIn := func(name, text string) { l.parse(&source.File{Name: name, Text: text, BuiltIn: true}) }
	for _, formalism := range l.formalisms {
		if lowerer, ok := formalism.(Lowerer); ok && len(l.problems.List) == 0 {
			lowerer.Lower(Lowering{l.syntax, l.problems, readBuiltIn, l.readIfThere})
		}
	}
}

func (l *loader) readIfThere(name string, at source.Pos) {
	if file, err := l.open(name); err == nil {
		_ = file.Close() // nothing was read
		l.readOnce(name, at)
	}
}

// include reads a file that is named from the folder of the one being read.
func (l *loader) include(name string, at source.Pos) {
	if !filepath.IsAbs(name) {
		name = filepath.Join(filepath.Dir(l.reading[len(l.reading)-1]), name)
	}
	l.readOnce(name, at)
}

// readOnce reads a file once, however often it is named.
func (l *loader) readOnce(name string, at source.Pos) {
	name = filepath.Clean(name)
	if i := slices.Index(l.reading, name); i >= 0 {
		l.problems.Add(at, "these includes go in a circle: %s", strings.Join(append(slices.Clone(l.reading[i:]), name), ", "))
		return
	}
	if slices.ContainsFunc(l.sources.Files, func(f *source.File) bool { return f.Name == name }) {
		return
	}
	switch file, err := source.Read(l.open, name, l.encoding); {
	case err != nil:
		l.problems.Add(at, "%v", err)
	case l.size+len(file.Text) > source.MaxSize || len(l.sources.Files) == mostFiles:
		l.problems.Add(at, "with this file the grammar has more than %d MB, or %d files", source.MaxSize>>20, mostFiles)
	default:
		l.parse(file)
	}
}

// replaceStart reads the category as a file of its own, so that its errors
// and its values have a place like any others.
func (l *loader) replaceStart(category string) error {
	file, err := source.Decode("--start", []byte(category), "")
	if err == nil {
		l.sources.Add(file)
		notation.ParseStart(file, l.syntax, l.problems)
	}
	return err
}

func (l *loader) checkStart(g *Grammar) error {
	for id := range g.Starts {
		start := &g.Rules[id]
		if !slices.ContainsFunc(g.Rules[1:g.Start], func(r Rule) bool { return r.Mother == start.Mother }) {
			name := g.ClassName(start.Mother)
			l.problems.Add(start.Pos, "no rule makes %s%s", name, prose.Suggest(name, g.Categories()))
		}
	}
	return l.problems.Err()
}
