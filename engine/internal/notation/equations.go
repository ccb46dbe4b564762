package notation

import (
	"strings"

	"edgewise/engine/internal/source"
)

// EquationKind says what an Equation is.
type EquationKind uint8

// The kinds of equation.
const (
	Defining     EquationKind = iota // Left = Right
	Constraining                     // Left =c Right
	Existential                      // Left
	Membership                       // Left ∈ Right
	Negation                         // not all of Parts
	Conjunction                      // all of Parts
	Disjunction                      // one of Parts
	Abbreviation                     // @Left.Name(Arguments)
	Binding                          // an anaphor; see Anaphor
)

// An Equation is an annotation of an LFG rule, or a part of one.
type Equation struct {
	Kind        EquationKind
	Pos         source.Pos
	Written     string
	Left, Right Designator
	Parts       []Equation
	Arguments   []Name
	Anaphor     *Anaphor
}

// DesignatorKind says what a Designator is.
type DesignatorKind uint8

// The kinds of designator.
const (
	Up        DesignatorKind = iota // ↑
	Down                            // ↓
	To                              // →, in a constraint on a path: where the function leads
	From                            // ←, and where it leads from
	OutsideIn                       // (Inner Path)
	InsideOut                       // (Path Inner)
	Constant                        // Name
	Form                            // 'Name<Governs>Also'
)

// A Designator names an f-structure or a value.
type Designator struct {
	Kind DesignatorKind
	Name
	Inner *Designator
	Path  *Path
	// Governs are a semantic form's arguments, and Also the functions that it
	// governs without giving them a role.
	Governs, Also []string
}

// An Anaphor says where an antecedent may be.
type Anaphor struct {
	// Kind is "reflexive" or "pronoun".
	Kind            string
	PathOut, PathIn *Path
	// InWritten is PathIn as it stands in the file.
	InWritten string
	// Shares is the feature that is unified with the antecedent's.
	Shares Name
	// Uncontained forbids an antecedent that has the anaphor in it, and
	// CoArguments one that is another argument of the anaphor's predicate.

	Uncontained, CoArguments bool
	// Apart, unless nil, leads from the binding domain to what the anaphor
	// must not be.
	Apart *Path
}

// equations reads equations up to what cannot begin one.
func (p *parser) equations() (all []Equation) {
	for p.skipSpace(); !strings.ContainsRune("\n;|)}]", p.peek()); p.skipSpace() {
		all = append(all, p.equation())
		p.operator(",")
	}
	return all
}

func (p *parser) equation() (e Equation) {
	defer func() { p.depth-- }()
	if !p.deeper() {
		return e
	}
	start := p.at
	e.Pos = p.pos()
	switch {
	case p.operator("¬", "~", "not"):
		e.Kind, e.Parts = Negation, []Equation{p.equation()}
	case p.sees("["):
		e.Kind = Conjunction
		p.bracketed("]", func() { e.Parts = p.equations() })
	case p.sees("{"):
		e.Kind = Disjunction
		p.bracketed("}", func() { e.Parts = append(e.Parts, Equation{Kind: Conjunction, Parts: p.equations()}) }, "|")
	case p.accept("@"):
		if e.Kind, e.Left.Name = Abbreviation, p.name(); p.sees("(") {
			p.bracketed(")", func() { e.Arguments = append(e.Arguments, p.name()) }, ",")
		}
	case p.seesKeyword("reflexive") || p.seesKeyword("pronoun"):
		e.Kind, e.Anaphor = Binding, p.anaphor()
	default:
		p.relate(&e)
	}
	e.Written = p.written(start)
	return e
}

func (p *parser) relate(e *Equation) {
	e.Left = p.designator(false)
	end := p.at
	p.skipSpace()
	switch {
	case p.sees("=c") && !isSymbolRune(p.peekAfter(len("=c"))):
		p.at += len("=c")
		e.Kind = Constraining
	case p.operator("≠", "~=", "!="):
		e.Kind, e.Parts = Negation, []Equation{{Kind: Constraining, Left: e.Left, Right: p.designator(true)}}
		return
	case p.operator("="):
		e.Kind = Defining
	case p.operator("∈", "$", "in"):
		e.Kind = Membership
	default:
		if e.Kind = Existential; !p.failed {
			p.at = end
		}
		return
	}
	p.skipSpace()
	e.Right = p.designator(e.Kind != Membership)
}

func (p *parser) peekAfter(bytes int) rune {
	look := p.scanner
	look.at += bytes
	return look.peek()
}

var arrows = []struct {
	mark string
	kind DesignatorKind
}{{"↑", Up}, {"^", Up}, {"↓", Down}, {"!", Down}, {"→", To}, {"->", To}, {"←", From}, {"<-", From}}

// seesDesignator tells a bracket with an arrow in it from one that groups a path.
func (p *parser) seesDesignator() bool {
	depth, square := 0, 0
	for i, r := range p.text[p.at:] {
		for _, a := range arrows {
			if square == 0 && strings.HasPrefix(p.text[p.at+i:], a.mark) {
				return !p.failed
			}
		}
		depth += map[rune]int{'(': 1, ')': -1}[r]
		if square += map[rune]int{'[': 1, ']': -1}[r]; depth <= 0 {
			break
		}
	}
	return false
}

func (p *parser) designator(orValue bool) Designator {
	d := Designator{Name: Name{Pos: p.pos()}}
	defer func() { p.depth-- }()
	for _, a := range arrows {
		if p.accept(a.mark) {
			d.Kind = a.kind
			p.depth++
			return d
		}
	}
	switch {
	case !p.deeper():
	case p.sees("("):
		p.bracketed(")", func() {
			if d.Kind = InsideOut; p.seesDesignator() {
				d.Kind, d.Inner = OutsideIn, new(p.designator(false))
			}
			if d.Path = p.path(); d.Kind == InsideOut {
				d.Inner = new(p.designator(false))
			}
		})
		if d.Inner == nil {
			p.fail("these brackets need an arrow and a path, as in (↑ SUBJ)")
		}
	case orValue && closingQuotes(p.peek()) != "":
		p.semanticForm(&d)
	case orValue && (p.sees("+") || p.sees("-") || p.sees("@word")):
		d.Kind, d.Text = Constant, string(p.peek())
		p.at++
		d.Text += p.take(isWordRune)
	case orValue && isWordRune(p.peek()):
		d.Kind, d.Name = Constant, p.name()
	default:
		p.expected("↑ or ↓ (^ or !), or one of them with a path, as in (↑ SUBJ)")
	}
	return d
}

// semanticForm reads 'name<SUBJ, OBJ>' or 'name<(↑ XCOMP)>(↑ SUBJ)'.
func (p *parser) semanticForm(d *Designator) {
	start := p.at
	text := strings.NewReplacer("⟨", "<", "⟩", ">").Replace(p.quoted(terminalEscape))
	name, rest, hasArguments := strings.Cut(text, "<")
	governs, also, closed := strings.Cut(rest, ">")
	if hasArguments != closed || strings.TrimSpace(name) == "" {
		p.failAt(start, "a semantic form looks like 'see<SUBJ, OBJ>'")
	}
	functions := func(list string) []string {
		return strings.FieldsFunc(list, func(r rune) bool { return !isSymbolRune(r) })
	}
	d.Kind, d.Text, d.Governs, d.Also = Form, strings.TrimSpace(name), functions(governs), functions(also)
}

// anaphor reads "reflexive [out PATH; in PATH; shares AGR; ...]".
func (p *parser) anaphor() *Anaphor {
	start := p.at
	a := &Anaphor{Kind: p.name().Text}
	if p.skipSpace(); !p.sees("[") {
		p.expected("'[' and the anaphor's paths")
		return a
	}
	p.bracketed("]", func() {
		switch {
		case p.operator("out"):
			a.PathOut = p.path()
		case p.operator("in"):
			p.skipSpace()
			from := p.at
			a.PathIn = p.path()
			a.InWritten = p.written(from)
		case p.operator("shares"):
			a.Shares = p.name()
		case p.operator("uncontained"):
			a.Uncontained = true
		case p.operator("no-co-argument"):
			a.CoArguments = true
		case p.operator("apart"):
			a.Apart = p.path()
		default:
			p.expected("out, in, shares, uncontained, no-co-argument or apart")
		}
	}, ";")
	if a.PathOut == nil || a.PathIn == nil || a.Shares.Text == "" {
		p.failAt(start, "an anaphor needs out, in and shares, as in reflexive [out OBJ; in SUBJ; shares AGR]")
	}
	return a
}
