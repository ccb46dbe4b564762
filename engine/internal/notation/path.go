package notation

import "strings"

// PathKind says what a Path is.
type PathKind uint8

// The kinds of path.
const (
	Function   PathKind = iota // Name is a function, or a class of them
	Sequence                   // of Parts
	Choice                     // among Parts
	Difference                 // the functions of the first part that are not in the others
	Repeat                     // Parts[0], as Name says: *, + or ?
	Guarded                    // Parts[0], where each step meets Constraints
)

// A Path is a regular expression over grammatical functions.
type Path struct {
	Kind PathKind
	Name
	Parts       []Path
	Constraints []Equation
}

// path reads a sequence. As in Strand's paper, | binds tighter than sequence,
// which may be written with a colon.
func (p *parser) path() *Path {
	all := Path{Kind: Sequence, Name: Name{Pos: p.pos()}}
	for p.skipSpace(); p.seesPath(); p.skipSpace() {
		all.Parts = append(all.Parts, p.pathChain(Choice, "|", func() Path { return p.pathChain(Difference, "- ", p.pathAtom) }))
		p.operator(":")
	}
	if len(all.Parts) == 0 {
		p.expected("a function, such as SUBJ")
	}
	return &all
}

func (p *parser) seesPath() bool {
	return (isWordRune(p.peek()) || p.sees("(") || p.sees("{")) && !p.seesDesignator()
}

func (p *parser) pathChain(kind PathKind, mark string, part func() Path) Path {
	all := Path{Kind: kind, Name: Name{Pos: p.pos()}, Parts: []Path{part()}}
	for p.operatorAhead(mark) {
		all.Parts = append(all.Parts, part())
	}
	if len(all.Parts) == 1 {
		return all.Parts[0]
	}
	return all
}

func (p *parser) pathAtom() (atom Path) {
	defer func(depth int) { p.depth = depth }(p.depth)
	switch {
	case !p.deeper():
	case p.sees("("):
		atom.Kind = Sequence
		p.bracketed(")", func() { atom = *p.path() })
	case p.sees("{"): // here | is loosest: {XCOMP OBJ | SUBJ}
		atom.Kind = Choice
		p.bracketed("}", func() {
			branch := Path{Kind: Sequence}
			for p.skipSpace(); p.seesPath(); p.skipSpace() {
				branch.Parts = append(branch.Parts, p.pathChain(Difference, "- ", p.pathAtom))
			}
			atom.Parts = append(atom.Parts, branch)
		}, "|")
	default:
		atom.Name = p.name()
	}
	for strings.ContainsRune("*+?[", p.peek()) && p.deeper() {
		if atom = (Path{Kind: Repeat, Name: Name{p.pos(), string(p.peek())}, Parts: []Path{atom}}); p.sees("[") {
			atom.Kind = Guarded
			p.bracketed("]", func() { atom.Constraints = p.equations() })
		} else {
			p.at++
		}
	}
	return atom
}
