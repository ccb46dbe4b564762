package lfg

import (
	"strings"
	"unicode/utf8"

	"edgewise/engine/internal/notation"
)

// path reads a sequence. As in Strand's paper, | binds tighter than sequence,
// which may be written with a colon.
func (p reader) path() *Path {
	all := Path{Kind: Sequence, Name: notation.Name{Pos: p.Pos()}}
	for p.SkipSpace(); p.seesPath(); p.SkipSpace() {
		all.Parts = append(all.Parts, p.pathChain(Choice, "|", func() Path { return p.pathChain(Difference, "- ", p.pathAtom) }))
		p.Operator(":")
	}
	if len(all.Parts) == 0 {
		p.Expected("a function, such as SUBJ")
	}
	return &all
}

func (p reader) seesPath() bool {
	return (notation.IsWordRune(p.Peek()) || strings.ContainsRune("({$∈", p.Peek())) && !p.seesDesignator()
}

func (p reader) pathChain(kind PathKind, mark string, part func() Path) Path {
	all := Path{Kind: kind, Name: notation.Name{Pos: p.Pos()}, Parts: []Path{part()}}
	for p.OperatorAhead(mark) {
		all.Parts = append(all.Parts, part())
	}
	if len(all.Parts) == 1 {
		return all.Parts[0]
	}
	return all
}

func (p reader) pathAtom() (atom Path) {
	defer p.KeepDepth()()
	switch {
	case !p.Deeper():
	case p.Sees("("):
		atom.Kind = Sequence
		p.Bracketed(")", func() { atom = *p.path() })
	case p.Sees("{"): // here | is loosest: {XCOMP OBJ | SUBJ}
		atom.Kind = Choice
		p.Bracketed("}", func() {
			branch := Path{Kind: Sequence}
			for p.SkipSpace(); p.seesPath(); p.SkipSpace() {
				branch.Parts = append(branch.Parts, p.pathChain(Difference, "- ", p.pathAtom))
			}
			atom.Parts = append(atom.Parts, branch)
		}, "|")
	case p.Sees(Member) || p.Sees("∈"):
		atom.Name = notation.Name{Pos: p.Pos(), Text: Member}
		p.At += utf8.RuneLen(p.Peek())
	default:
		atom.Name = p.Name()
	}
	for strings.ContainsRune("*+?[", p.Peek()) && p.Deeper() {
		atom = Path{Kind: Repeat, Name: notation.Name{Pos: p.Pos(), Text: string(p.Peek())}, Parts: []Path{atom}}
		if p.Sees("[") {
			atom.Kind = Guarded
			p.Bracketed("]", func() { atom.Constraints = p.equations() })
		} else {
			p.At++
		}
	}
	return atom
}
