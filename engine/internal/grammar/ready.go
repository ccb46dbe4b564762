package grammar

import (
	"cmp"
	"maps"
	"slices"
	"sync"

	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/notation"
	"edgewise/engine/internal/source"
	"edgewise/trace"
)

// A Format is a formalism with files and a type system of its own. It shares no
// notation with the others, and gives its rules as finished terms.
type Format interface {
	// Claims reports whether a file or a folder is one of its grammars.
	Claims(open source.Opener, name string) bool
	// Read adds each file that it reads to the problems' set. Its error is those
	// problems, or says why there is no grammar to read. With problems, only the Ready's
	// Part counts.
	Read(open source.Opener, name string, options Options, problems *source.Problems) (*Ready, error)
}

// A Ready is a grammar as a Format gives it.
type Ready struct {
	Symbols *fs.Symbols
	// Rules get their numbers in this order, whatever is switched off. The entries
	// follow the rules, and the start categories are last.
	Rules []ReadyRule
	// Restrictor has the features that say little of what a phrase can combine with.
	Restrictor []fs.Feature
	Part       Part

	// built has each entry that has been built, by its rule's number.
	built []builtEntry
}

// A ReadyRule is a rule, a lexical entry or a start category.
type ReadyRule struct {
	Name string
	Pos  source.Pos
	// Structure and Roles are as a Rule's Term and Roles. An entry has neither, but
	// a Terminal, and is built by the grammar's EntryBuilder when it is first needed.
	Structure *fs.Constraint
	Roles     []string
	Terminal  string
	Level     Level
	Spanning  bool
	IsStart   bool
	// Off is true for a rule that is used only if it is switched on.
	Off bool
}

// An EntryBuilder is the Part of a Ready that has entries.
type EntryBuilder interface {
	// BuildEntry returns a term with the entry's category, and then a root for its word.
	BuildEntry(id trace.RuleID) (*fs.Constraint, error)
}

// A Warner is a Part with things to say of how its grammar was read.
type Warner interface {
	Warnings() []source.Problem
}

// A Housed is a Part whose grammar is a whole folder.
type Housed interface {
	Folder() string
}

// A Level says whether a rule makes phrases or words. Where words have affixes, each
// word's edge is at a stage on the way from its stem to its spelling in the sentence.
type Level uint8

// The levels.
const (
	Phrasal  Level = iota // its daughters are phrases, or words with all their affixes
	Lexical               // it is an entry, or its one daughter is a word and stays at its stage
	Affixing              // its one daughter is a word, and it adds the next affix
)

type builtEntry struct {
	once      sync.Once
	structure *fs.Constraint
	err       error
}

// loadReady reads a grammar that a Format claims.
func loadReady(format Format, open source.Opener, name string, options Options, switches Switches) (*Grammar, error) {
	t := &Text{name: name, sources: &source.Set{}, syntax: &notation.Grammar{HasFeatures: true}}
	ready, err := format.Read(open, name, options, &source.Problems{Set: t.sources})
	t.ready = ready
	if err != nil {
		return nil, t.blame(err)
	}
	ready.built = make([]builtEntry, len(ready.Rules)+1)
	for _, r := range ready.Rules {
		if r.Off {
			t.syntax.Off = append(t.syntax.Off, notation.Name{Pos: r.Pos, Text: r.Name})
		}
	}
	return t.Compile(switches)
}

// IsReady reports whether a Format gave the grammar. Its rules then have no Syntax.
func (t *Text) IsReady() bool { return t.ready != nil }

// Restrictor returns that of a Ready.
func (t *Text) Restrictor() []fs.Feature {
	if t.ready == nil {
		return nil
	}
	return t.ready.Restrictor
}

// addReady lists the rules of a Ready. Entries are many, so one is listed only if
// someone switches it.
func (b *switchboard) addReady() {
	for _, r := range b.text.ready.Rules {
		if r.Terminal == "" && !r.IsStart {
			b.add(notation.Name{Pos: r.Pos, Text: r.Name}, "rule")
		}
	}
}

func (b *switchboard) addReadyEntry(name string) bool {
	if b.text.ready == nil {
		return false
	}
	rules := b.text.ready.Rules
	i := slices.IndexFunc(rules, func(r ReadyRule) bool { return r.Terminal != "" && r.Name == name })
	if i >= 0 {
		b.add(notation.Name{Pos: rules[i].Pos, Text: name}, "entry")
	}
	return i >= 0
}

// manyRules is more phrasal rules than a grammar of a course or of field work has.
const manyRules = 100

// onlyClass is the class of all the categories of a Ready.
const onlyClass Symbol = 1

func (t *Text) compileReady(board *switchboard, switches Switches) (*Grammar, error) {
	ready := t.ready
	g := &Grammar{
		Text: t, Name: t.name, Sources: t.sources, Symbols: ready.Symbols, Switches: board.list,
		chosen: maps.Clone(switches), parts: []Part{ready.Part},
		Traits:   Traits{Schematic: true, Rewritten: true},
		Rules:    make([]Rule, 1, len(ready.Rules)+1),
		Items:    make([]Item, 1, 2*len(ready.Rules)+len(board.list)+1),
		prepared: make([]sync.Once, len(ready.Rules)+1),
		Lexicon:  Lexicon{terminals: make([]string, 0, len(ready.Rules)), symbols: make(map[string]Symbol, len(ready.Rules)), within: map[string]string{}},
		Tables:   Tables{classNames: []fs.Atom{fs.NoAtom, onlyClass: fs.Top}},
	}
	g.Namer = Find[Namer](g)
	for i := range ready.Rules {
		r := &ready.Rules[i]
		g.addReadyRule(r, !r.IsStart && !board.on(r.Name))
	}
	phrasal := 0
	for g.FirstEntry = 1; g.FirstEntry < int(g.Start) && g.Rules[g.FirstEntry].Roles != nil; g.FirstEntry++ {
		if g.Rules[g.FirstEntry].Level == Phrasal {
			phrasal++
		}
	}
	g.Large = phrasal > manyRules
	c := Compiler{Grammar: g, builder: &builder{switches: board, Problems: &source.Problems{Set: t.sources}}}
	if err := c.compileTolerance(); err != nil {
		return nil, err
	}
	g.buildTables()
	return g, nil
}

func (g *Grammar) addReadyRule(ready *ReadyRule, off bool) {
	id := trace.RuleID(len(g.Rules))
	if ready.IsStart && g.Start == 0 {
		g.Start = id
	}
	r := Rule{
		Pos: ready.Pos, Name: ready.Name, Label: ready.Name, Roles: ready.Roles, Level: ready.Level, Spanning: ready.Spanning, Off: off,
		Mother: onlyClass, First: ItemID(len(g.Items)), Length: 1, Probability: 1, Word: fs.None,
	}
	next := onlyClass
	if ready.Terminal == "" {
		r.Term, r.Origins = ready.Structure.Term, ready.Structure.Origins
		r.Length = len(ready.Roles) - 1
	} else {
		next = g.addTerminal(ready.Terminal)
	}
	for dot := range r.Length {
		g.Items = append(g.Items, Item{Rule: id, Dot: int32(dot), Next: next})
	}
	g.Items = append(g.Items, Item{Rule: id, Dot: int32(r.Length)})
	if r.Length > 1 {
		g.findShared(&r)
	}
	g.Rules = append(g.Rules, r)
}

// Prepare gives a rule its Term, if it is an entry that has yet to be built. That has
// been done for each entry of a sentence's tokens.
func (g *Grammar) Prepare(id trace.RuleID) error {
	if g.ready == nil || g.ready.Rules[id-1].Terminal == "" {
		return nil
	}
	entry := &g.ready.built[id]
	entry.once.Do(func() { entry.structure, entry.err = Find[EntryBuilder](g).BuildEntry(id) })
	if entry.err == nil {
		g.prepared[id].Do(func() { g.Rules[id].Term, g.Rules[id].Origins = entry.structure.Term, entry.structure.Origins })
	}
	return entry.err
}

// Structure returns that of a rule of a Ready, which must have been prepared.
func (g *Grammar) Structure(id trace.RuleID) *fs.Constraint {
	return cmp.Or(g.ready.Rules[id-1].Structure, g.ready.built[id].structure)
}
