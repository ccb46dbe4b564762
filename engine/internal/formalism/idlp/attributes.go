package idlp

import (
	"strings"

	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/place"
)

// An attribute is what name@X gives for a phrase.
type attribute func(*Check, *Phrase) value

// attributes are those that every phrase has. Any other name is a feature, or
// the role of a daughter.
var attributes = map[string]attribute{
	"start":   func(_ *Check, p *Phrase) value { return numberValue(p.Place.Core.Start) },
	"end":     func(_ *Check, p *Phrase) value { return numberValue(p.Place.Core.End) },
	"xstart":  func(_ *Check, p *Phrase) value { return numberValue(p.Place.Extent().Start) },
	"xend":    func(_ *Check, p *Phrase) value { return numberValue(p.Place.Extent().End) },
	"weight":  func(c *Check, p *Phrase) value { return numberValue(uint16(len(c.words(p.Place)))) },
	"compact": func(_ *Check, p *Phrase) value { return truthValue(p.Place.Compact()) },
	"core":    func(_ *Check, p *Phrase) value { return narrowed(p, p.Place.Core) },
	"word":    func(_ *Check, p *Phrase) value { return narrowed(p, p.Place.Word) },
	"phon":    func(c *Check, p *Phrase) value { return value{kind: text, text: strings.Join(c.words(p.Place), " ")} },
	"before":  func(c *Check, p *Phrase) value { return c.word(int(p.Place.Core.Start) - 1) },
	"after":   func(c *Check, p *Phrase) value { return c.word(int(p.Place.Core.End)) },
	"dtrs":    func(_ *Check, p *Phrase) value { return value{kind: list, of: p} },
	"cat":     func(_ *Check, p *Phrase) value { return featureValue(p, p.Term.Get(p.Root, fs.Category)) },
	"head":    func(c *Check, p *Phrase) value { return ofMother(c, p, &c.Head) },
	"item":    func(c *Check, p *Phrase) value { return ofMother(c, p, &c.Item) },
}

func narrowed(p *Phrase, to place.Run) value {
	at := place.Unbroken(to)
	at.Word = p.Place.Word
	return phraseValue(&Phrase{p.Term, p.Root, &at})
}

// word returns the empty text beyond the ends of the sentence.
func (c *Check) word(position int) value {
	for position > 0 && position < len(c.Words) && c.Words[position] == "" {
		position--
	}
	if position < 0 || position >= len(c.Words) {
		return value{kind: text}
	}
	return value{kind: text, text: c.Words[position]}
}

func ofMother(c *Check, p, daughter *Phrase) value {
	if p != &c.Mother {
		return value{}
	}
	return phraseValue(daughter)
}

func featureValue(p *Phrase, at fs.Ref) value {
	if name := p.Term.NameAt(at); name != fs.NoAtom {
		return value{kind: atom, n: int32(name)}
	}
	if p.Term.IsOpen(at) {
		return value{}
	}
	return value{kind: part, n: int32(at), of: p}
}

// Features are those that the engine gives a meaning in a grammar with
// discontinuous phrases.
type Features struct {
	// Side is where an item belongs, and Moved where it has gone from there.
	// The engine fills both in.
	Side, Moved fs.Feature
	// Role names an item for its sisters and in trees.
	Role fs.Feature
	// Head bundles features that LP rules read as the phrase's own.
	Head fs.Feature
	// Sides has the atom for each place.Side.
	Sides [3]fs.Atom
}

// NewFeatures numbers the features and atoms.
func NewFeatures(s *fs.Symbols) Features {
	return Features{
		Side: s.Feature("side"), Moved: s.Feature("moved"), Role: s.Feature("role"), Head: s.Feature("head"),
		Sides: [3]fs.Atom{place.Neither: fs.False, place.Left: s.Symbol("left"), place.Right: s.Symbol("right")},
	}
}

// feature reads a feature of a phrase or of a structure within one.
func (f *Features) feature(v value, name fs.Feature) value {
	if v.kind == part {
		return featureValue(v.of, v.of.Term.Get(fs.Ref(v.n), name))
	}
	if v.kind != phrase {
		return value{}
	}
	t, root := v.of.Term, v.of.Root
	at := t.Get(root, name)
	if at == fs.None {
		at = t.Get(t.Get(root, f.Head), name)
	}
	return featureValue(v.of, at)
}

// daughterWith returns the attribute that finds the daughter with a role.
func (f *Features) daughterWith(role fs.Atom) attribute {
	return func(c *Check, p *Phrase) value {
		if p == &c.Mother && c.Item.Term.AtomAt(c.Item.Term.Get(c.Item.Root, f.Role)) == role {
			return phraseValue(&c.Item)
		}
		for d := p.Place.Last; d != nil; d = d.Earlier {
			if t := c.Terms.Term(d.Term); t.AtomAt(t.Get(0, f.Role)) == role {
				return phraseValue(&Phrase{Term: t, Place: d.Place})
			}
		}
		return value{}
	}
}
