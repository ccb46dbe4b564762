package lfg

import (
	"slices"
	"strings"

	"edgewise/engine/internal/notation"
)

// equations reads equations up to what cannot begin one.
func (p reader) equations() (all []Equation) {
	for p.SkipSpace(); !strings.ContainsRune("\n;|)}]", p.Peek()) && !p.SeesKeyword("where"); p.SkipSpace() {
		all = append(all, p.equation())
		p.Operator(",")
	}
	return all
}

func (p reader) equation() (e Equation) {
	defer p.KeepDepth()()
	if !p.Deeper() {
		return e
	}
	start := p.At
	e.Pos = p.Pos()
	switch {
	case p.Operator("¬", "~", "not"):
		e.Kind, e.Parts = Negation, []Equation{p.equation()}
	case p.Sees("["):
		e.Kind = Conjunction
		p.Bracketed("]", func() { e.Parts = p.equations() })
	case p.Sees("{"):
		e.Kind = Disjunction
		p.Bracketed("}", func() { e.Parts = append(e.Parts, Equation{Kind: Conjunction, Parts: p.equations()}) }, "|")
	case p.Accept("@") || p.seesParameter():
		e.Kind, e.Left.Name = Abbreviation, p.Name()
		if p.Sees("(") {
			p.Bracketed(")", func() { e.Arguments = append(e.Arguments, p.argument()) }, ",")
		}
	case p.SeesKeyword("reflexive") || p.SeesKeyword("pronoun"):
		e.Kind, e.Anaphor = Anaphoric, p.anaphor()
	default:
		p.relate(&e)
	}
	e.Written = p.Written(start)
	return e
}

func (p reader) seesParameter() bool {
	return slices.ContainsFunc(p.parameters, func(name notation.Name) bool {
		return p.Sees(name.Text) && !notation.IsSymbolRune(p.PeekAfter(name.Text))
	})
}

func (p reader) argument() (a Argument) {
	isOver := func() bool {
		p.SkipSpace()
		return strings.ContainsRune(",)\n", p.Peek())
	}
	start := p.At
	p.Take(notation.IsSymbolRune)
	isName := isOver()
	if !p.Failed {
		p.At = start
	}
	if isName {
		return Argument{Name: p.Name()}
	}
	for a.Pos = p.Pos(); !isOver(); {
		a.Equations = append(a.Equations, p.equation())
	}
	return a
}

func (p reader) relate(e *Equation) {
	e.Left = p.designator(false)
	end := p.At
	p.SkipSpace()
	switch {
	case p.Sees("=c") && !notation.IsSymbolRune(p.PeekAfter("=c")):
		p.At += len("=c")
		e.Kind = Constraining
	case p.Operator("≠", "~=", "!="):
		e.Kind, e.Parts = Negation, []Equation{{Kind: Constraining, Left: e.Left, Right: p.designator(true)}}
		return
	case p.Operator("-->", "⟶", "↦"):
		e.Kind = Rewriting
		if p.Operator("∅") {
			e.Right = Designator{Kind: Constant, Name: notation.Name{Pos: p.Pos(), Text: Null}}
			return
		}
	case p.Operator("="):
		e.Kind = Defining
	case p.Operator("∈", "$", "in"):
		e.Kind = Membership
	default:
		e.Kind = Existential
		if !p.Failed {
			p.At = end
		}
		return
	}
	p.SkipSpace()
	e.Right = p.designator(e.Kind != Membership)
}

var arrows = []struct {
	mark string
	kind DesignatorKind
}{{"↑", Up}, {"^", Up}, {"↓", Down}, {"!", Down}, {"→", To}, {"->", To}, {"←", From}, {"<-", From}}

// seesDesignator tells a bracket with an arrow in it from one that groups a path.
func (p reader) seesDesignator() bool {
	depth, square := 0, 0
	rest := p.Rest()
	for i, r := range rest {
		for _, a := range arrows {
			if square == 0 && strings.HasPrefix(rest[i:], a.mark) {
				return !p.Failed
			}
		}
		switch r {
		case '(':
			depth++
		case ')':
			depth--
		case '[':
			square++
		case ']':
			square--
		}
		if depth <= 0 {
			break
		}
	}
	return false
}

func (p reader) designator(orValue bool) Designator {
	d := Designator{Name: notation.Name{Pos: p.Pos()}}
	defer p.KeepDepth()()
	for _, a := range arrows {
		if p.Accept(a.mark) {
			d.Kind = a.kind
			return d
		}
	}
	switch {
	case !p.Deeper():
	case p.Sees("("):
		p.Bracketed(")", func() {
			if p.seesDesignator() {
				d.Kind, d.Inner = OutsideIn, new(p.designator(false))
				d.Path = p.path()
			} else {
				d.Kind, d.Path = InsideOut, p.path()
				d.Inner = new(p.designator(false))
			}
		})
		if d.Inner == nil {
			p.Fail("these brackets need an arrow and a path, as in (↑ SUBJ)")
		}
	case orValue && p.SeesQuote():
		p.semanticForm(&d)
	case orValue && (p.Sees("+") || p.Sees("-") || p.Sees("@word")):
		d.Kind, d.Text = Constant, string(p.Peek())
		p.At++
		d.Text += p.Take(notation.IsWordRune)
	case orValue && notation.IsWordRune(p.Peek()):
		d.Kind, d.Name = Constant, p.Name()
	default:
		p.Expected("↑ or ↓ (^ or !), or one of them with a path, as in (↑ SUBJ)")
	}
	return d
}

// semanticForm reads 'name<SUBJ, OBJ>' or 'name<(↑ XCOMP)>(↑ SUBJ)'.
func (p reader) semanticForm(d *Designator) {
	start := p.At
	text := strings.NewReplacer("⟨", "<", "⟩", ">", "∅", Null).Replace(p.Terminal())
	name, rest, hasArguments := strings.Cut(text, "<")
	governs, also, closed := strings.Cut(rest, ">")
	if hasArguments != closed || strings.TrimSpace(name) == "" {
		p.FailAt(start, "a semantic form looks like 'see<SUBJ, OBJ>'")
	}
	functions := func(list string) []string {
		return strings.FieldsFunc(list, func(r rune) bool { return !notation.IsSymbolRune(r) })
	}
	d.Kind, d.Text, d.Governs, d.Also = Form, strings.TrimSpace(name), functions(governs), functions(also)
}

// anaphor reads "reflexive [out PATH; in PATH; shares AGR; ...]".
func (p reader) anaphor() *Anaphor {
	start := p.At
	a := &Anaphor{Kind: p.Name().Text}
	if p.SkipSpace(); !p.Sees("[") {
		p.Expected("'[' and the anaphor's paths")
		return a
	}
	p.Bracketed("]", func() {
		switch {
		case p.Operator("out"):
			a.PathOut, a.OutWritten = p.writtenPath()
		case p.Operator("in"):
			a.PathIn, a.InWritten = p.writtenPath()
		case p.Operator("shares"):
			a.Shares = p.Name()
		case p.Operator("uncontained"):
			a.Uncontained = true
		case p.Operator("no-co-argument"):
			a.CoArguments = true
		case p.Operator("free"):
			a.Free = true
		case p.Operator("apart"):
			a.Apart = p.path()
		default:
			p.Expected("out, in, shares, uncontained, no-co-argument, apart or free")
		}
	}, ";")
	if a.PathOut == nil || a.PathIn == nil || a.Shares.Text == "" {
		p.FailAt(start, "an anaphor needs out, in and shares, as in reflexive [out OBJ; in SUBJ; shares AGR]")
	}
	return a
}

func (p reader) writtenPath() (*Path, string) {
	start := p.At
	path := p.path()
	return path, p.Written(start)
}
