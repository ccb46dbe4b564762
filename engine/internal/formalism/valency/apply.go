package valency

import (
	"cmp"
	"fmt"

	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/relation"
	"edgewise/engine/internal/source"
	"edgewise/internal/prose"
	"edgewise/trace"
)

// An Analysis is what one use of a pattern adds to a reading.
type Analysis struct {
	arcs    []arc
	empties []empty
	links   []link
	// selected has the meanings that fit each head.
	selected map[node][]*meaning
	grounds  []Ground
	// isSentence is true if the phrase is one. Its type may be empty.
	isSentence   bool
	sentenceType string
}

type arc struct {
	from, to node
	function string
	kind     trace.ArcKind
}

// An empty is a trace, which stands after so many daughters.
type empty struct {
	node
	name  string
	kind  kind
	after int
}

type link struct {
	anaphor, antecedent node
	// fills is true if the antecedent has no arcs but those of the anaphor, a gap.
	fills bool
}

// A part is a constituent in one use of its pattern.
type part struct {
	column
	phrase
	function string
	governor *part
	// after counts the daughters before it.
	after int
	// inherited is true for an argument that a copy has from its original.
	inherited bool
	// controller is what has taken its controlled traces, or its gaps as an argument.
	controller []item
	// filled is true once it has taken the place of a gap in its governor.
	filled bool
	// fillers is what fills or binds a gap among its own arguments.
	fillers []item
}

// root returns the head of the pattern that a constituent depends on, or is.
func (p *part) root() *part {
	for p.governor != nil {
		p = p.governor
	}
	return p
}

// An application is one try at using a pattern.
type application struct {
	bench
	*Analysis
	// choose makes one of so many choices. The solver comes back for the others.
	choose func(among int) int
	solver *relation.Solver
	shape  *shape
	// mother is the category of the phrase.
	mother fs.Ref
	// parts has nil for a constituent that is left out.
	parts []*part
}

// Relation returns the goal that each pattern has.
func (g *Grammar) Relation() *relation.Relation {
	return relation.Native(4, func(s *relation.Solver, arguments []fs.Ref, then func()) {
		h := s.Heap
		shape, solution, mother, constituents := arguments[0], arguments[1], arguments[2], arguments[3]
		s.EachWay(MaxPositions, func(way int, choose func(int) int) {
			a := application{
				bench: bench{g, h}, Analysis: &Analysis{selected: map[node][]*meaning{}},
				choose: choose, solver: s, mother: mother, shape: &g.shapes[g.number(h.AtomAt(shape))],
			}
			a.gather(h.Collection(constituents))
			made, ok := a.apply()
			if ok && h.Unify(mother, a.write(made)) && h.Unify(solution, h.NewAtom(g.numeral(way))) {
				s.Finding = a.Analysis
				then()
			}
		})
	})
}

// refuses reports whether a violation of a constraint ends the application.
func (a *application) refuses(rule trace.RuleID, at source.Pos, brief, format string, args ...any) bool {
	text := fmt.Sprintf(format, args...)
	return rule != 0 && a.solver.Refuses(relation.Note{Kind: trace.Check, Rule: rule, Pos: cmp.Or(at, a.shape.Pos), Brief: brief, Text: prose.Capital(text)})
}

func (a *application) gather(constituents []fs.Ref) {
	a.parts = make([]*part, len(constituents))
	daughters := 0
	for i, c := range a.shape.columns {
		if !c.absent() {
			function := c.Functions[0]
			if !c.isFiller() { // which has the function of the gap that it finds
				function = c.Functions[a.choose(len(c.Functions))]
			}
			a.parts[i] = &part{column: c, phrase: a.read(constituents[i]), function: function.Text, after: daughters}
			if c.trace == "" {
				daughters++
			}
		}
	}
	for p := range a.all {
		if p.Head > 0 {
			p.governor = a.parts[p.Head-1]
		}
	}
}

// all yields the constituents that are there.
func (a *application) all(yield func(*part) bool) {
	for _, p := range a.parts {
		if p != nil && !yield(p) {
			return
		}
	}
}

func (a *application) argumentsOf(governor *part) (arguments []*part) {
	for p := range a.all {
		if p.governor == governor && a.governed[p.function] && !p.isFiller() {
			arguments = append(arguments, p)
		}
	}
	return arguments
}

// connectiveOf returns a constituent's own connective, or that of a sister.
func (a *application) connectiveOf(p *part) fs.Atom {
	for sister := range a.all {
		if sister.governor == p && sister.function == connective {
			return a.value(sister.own, a.lex)
		}
	}
	return a.value(p.own, a.conn)
}

func (a *application) apply() (mother phrase, ok bool) {
	if !a.restricted() || !a.makeTraces() {
		return mother, false
	}
	for p := range a.all {
		// A head's frame is checked when it gets arguments, or can get no more.
		arguments := a.argumentsOf(p)
		if (len(arguments) > 0 || p.trace == "" && (p.governor != nil || p.says(isClosed))) && !a.checkFrames(p, arguments) {
			return mother, false
		}
		for _, argument := range arguments {
			p.arguments = append(p.arguments, a.asArguments(argument)...)
			a.noteExpectation(argument)
		}
	}
	if !a.fillGaps() || !a.followLinkings() || !a.close() || !a.resolveFeatures() {
		return mother, false
	}
	a.offerAntecedents()
	a.scorePattern()
	a.connect()
	if a.joinsSentences() {
		return a.makeText(), true
	}
	a.noteSentence()
	return a.makePhrase(), true
}

// asArguments gives the heads of a constituent as its governor remembers them.
func (a *application) asArguments(p *part) (arguments []item) {
	for _, head := range p.heads {
		arguments = append(arguments, a.with(a.only(head, a.at, a.slot, a.lex), a.function, a.atom(p.function)))
	}
	return arguments
}

func (a *application) makePhrase() (mother phrase) {
	for p := range a.all {
		mother.pending = append(mother.pending, p.pending...)
		if p.governor == nil {
			mother.heads = append(mother.heads, p.heads...)
			mother.arguments = append(mother.arguments, p.arguments...)
		}
	}
	mother.mentioned = a.withGroup(a.allMentioned(), mother.heads)
	return mother
}

// restricted checks the restrictions that unification cannot: has, lacks, and those
// with an or.
func (a *application) restricted() bool {
	for i, p := range a.parts {
		if p == nil {
			continue
		}
		for _, r := range p.Restrictions {
			if text := a.argumentObjection(r, p); text != "" &&
				a.refuses(a.Restrictions, r.Pos, r.Written, "%s %s, and the pattern says %s.", a.names(p.heads), text, r.Written) {
				return false
			}
			if r.Choices != nil && a.objection([]Restriction{r}, p.own, a.parts[a.shape.governor(i)].own) != "" &&
				a.refuses(a.Restrictions, r.Pos, r.Written, "the %s fails the restriction %s.", p.category.Text, r.Written) {
				return false
			}
		}
	}
	return true
}

// connect gives each head of a dependent an arc to each head of its governor, and
// joins the conjuncts.
func (a *application) connect() {
	var before *part
	for p := range a.all {
		if p.governor == nil {
			if before != nil && !a.joinsSentences() {
				left, right := before.heads[len(before.heads)-1], p.heads[0]
				a.arcs = append(a.arcs, arc{a.node(right), a.node(left), conjunct, trace.Conjunct})
				if p.trace != copied || !a.prefers.parallel { // a copy is always like its original
					a.scoreCoordination(left, right)
				}
			}
			before = p
			continue
		}
		if p.filled {
			continue
		}
		kind, governors := trace.Adjunct, p.governor.heads
		if a.governed[p.function] {
			kind = trace.Argument
		}
		// What leads a later conjunct in belongs to the first of its heads alone.
		if p.governor.governor == nil && p.governor != a.parts[a.shape.firstHead()] && kind != trace.Argument {
			governors = governors[:1]
		}
		for _, from := range p.heads {
			for _, to := range governors {
				a.arcs = append(a.arcs, arc{a.node(from), a.node(to), p.function, kind})
			}
		}
		a.scoreAttachment(p)
		a.passSense(p)
	}
}
