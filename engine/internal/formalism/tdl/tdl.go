// Package tdl opens the typed grammars of DELPH-IN, as the LKB, PET and ACE do.
//
// Its parts are packages of their own: config finds the files and settings, syntax
// reads them, typing expands types and instances, ortho and repp take a sentence
// apart, and mrs reads off meanings. This package makes ordinary rules of the
// instances, and says what the core shows in the words of the field.
//
// A rule's term has the mother, without the deleted daughters, and then the members
// of ARGS. A lexical entry is a rule over one terminal, and is expanded when a
// sentence first needs it.
package tdl

import (
	"iter"

	"edgewise/engine/internal/formalism/tdl/config"
	"edgewise/engine/internal/formalism/tdl/mrs"
	"edgewise/engine/internal/formalism/tdl/ortho"
	"edgewise/engine/internal/formalism/tdl/repp"
	"edgewise/engine/internal/formalism/tdl/syntax"
	"edgewise/engine/internal/formalism/tdl/typing"
	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/grammar"
	"edgewise/engine/internal/source"
	"edgewise/trace"
)

// Format is the grammar.Format of TDL.
type Format struct{}

// Claims implements grammar.Format.
func (Format) Claims(open source.Opener, name string) bool { return config.Claims(open, name) }

// A Grammar is the grammar.Part of a TDL grammar.
type Grammar struct {
	types   *typing.System
	symbols *fs.Symbols
	sources *source.Set
	config  *config.Config
	// definitions has all that was read, and instances the definition of each rule.
	definitions []*syntax.Definition
	instances   []*syntax.Definition

	rules []grammar.ReadyRule

	orthPath []fs.Feature
	// meaningFeatures are those that hold a sign's meaning, and its other records of the past.
	meaningFeatures []fs.Feature
	tokeniser       *repp.Tokeniser
	// punctuation splits tokens as spaces do.
	punctuation string
	spelling    *ortho.Rules
	// stems lists the words of each entry that has a last word, which takes the affixes.
	stems     map[string][][]string
	labeller  labeller
	semantics *mrs.Config
	triggers  map[string][]trigger
	// warnings are about how the grammar was read, and doubts are for check alone.
	warnings, doubts source.Problems
}

// Formalism implements grammar.Part.
func (*Grammar) Formalism() string { return "tdl" }

// Warnings implements grammar.Warner.
func (g *Grammar) Warnings() []source.Problem { return g.warnings.List }

// instance returns the definition of a rule, an entry or a root.
func (g *Grammar) instance(id trace.RuleID) *syntax.Definition { return g.instances[id-1] }

// A loader is a grammar that is being read.
type loader struct {
	*Grammar
	files    *config.Files
	problems *source.Problems
	text     syntax.Grammar
	ready    *grammar.Ready
	// byName has the instances. Those of different statuses may share a name.
	byName map[instanceName]*syntax.Definition
}

type instanceName struct {
	name   string
	status syntax.Status
}

// Read implements grammar.Format.
func (Format) Read(open source.Opener, name string, options grammar.Options, problems *source.Problems) (*grammar.Ready, error) {
	g := &Grammar{sources: problems.Set}
	g.warnings.Set, g.doubts.Set = problems.Set, problems.Set
	l := loader{Grammar: g, problems: problems}
	l.files = &config.Files{Open: open, Encoding: options.Encoding, Problems: problems}
	var err error
	if g.config, err = config.Find(name, l.files); err != nil {
		return nil, err
	}
	if !l.readFiles() {
		return &grammar.Ready{Part: g}, problems.Err()
	}
	g.types = typing.New(g.definitions, l.typeNames(), problems)
	if g.types == nil {
		return &grammar.Ready{Part: g}, problems.Err()
	}
	g.symbols = g.types.Symbols()
	g.spelling = ortho.New(l.text.LetterSets)
	l.ready = &grammar.Ready{Symbols: g.symbols, Part: g, Rules: make([]grammar.ReadyRule, 0, len(g.definitions))}
	l.indexInstances()
	l.addRules()
	l.addEntries()
	l.addRoots(options.Start)
	l.readLabels()
	l.applySettings()
	l.readTriggers()
	g.rules = l.ready.Rules
	if len(problems.List) > 0 { // check gets no further than this
		l.reportLikelyMistakes()
	}
	return l.ready, problems.Err()
}

// readFiles reports whether all could be read. Without one of them, most of what is
// in the others would look wrong.
func (l *loader) readFiles() (whole bool) {
	whole = len(l.config.Files) > 0
	var read func(path config.Word, status syntax.Status)
	read = func(path config.Word, status syntax.Status) {
		path.Text = l.files.WithExtension(path.Text)
		if l.files.Find(path.Text) != nil {
			l.doubts.Add(path.Pos, "%s has been read already, and is not read again", path.Text)
			return
		}
		file := l.files.Read(path)
		if file == nil {
			whole = false
			return
		}
		if l.config.Pos == 0 {
			l.config.Pos = file.Pos(0)
		}
		syntax.Read(file, status, &l.text, func(name string, at source.Pos, status syntax.Status) {
			read(config.Word{Text: config.Beside(file.Name, name), Pos: at}, status)
		}, l.problems)
	}
	for _, file := range l.config.Files {
		read(file.Word, file.Status)
	}
	l.definitions = l.text.Definitions
	if whole && len(l.definitions) == 0 {
		l.problems.Add(l.config.Pos, "the grammar's files define nothing")
	}
	return whole && len(l.definitions) > 0
}

// reportLikelyMistakes adds the gravest of what check would find to the errors.
func (l *loader) reportLikelyMistakes() {
	c := checker{Grammar: l.Grammar}
	for _, d := range l.definitions {
		c.loneTags(d)
	}
	c.loops()
	for _, f := range c.findings {
		l.problems.Add(f.Pos, "%s", f.Message)
	}
}

// indexInstances lets a second definition of an instance replace the first.
func (l *loader) indexInstances() {
	l.byName = make(map[instanceName]*syntax.Definition, len(l.definitions))
	for _, d := range l.definitions {
		if d.Status == syntax.Type || d.IsAddendum {
			continue
		}
		name := instanceName{d.Name, d.Status}
		if first := l.byName[name]; first != nil {
			first.IsReplaced = true
			l.doubts.Add(d.Pos, "%s is defined again, and this replaces the definition at %s; rename one to keep both", d.Name, l.types.Line(first.Pos))
		}
		l.byName[name] = d
	}
}

// withStatus yields the instances that have a status, and have not been replaced.
func (l *loader) withStatus(status syntax.Status) iter.Seq[*syntax.Definition] {
	return func(yield func(*syntax.Definition) bool) {
		for _, d := range l.definitions {
			if d.Status == status && !d.IsReplaced && !d.IsAddendum && !yield(d) {
				return
			}
		}
	}
}

// add makes an instance a rule of the grammar, and returns its number.
func (l *loader) add(d *syntax.Definition, rule grammar.ReadyRule) trace.RuleID {
	rule.Name, rule.Pos = d.Name, d.Pos
	l.ready.Rules = append(l.ready.Rules, rule)
	l.instances = append(l.instances, d)
	return trace.RuleID(len(l.instances))
}
