package valency

import (
	"fmt"
	"slices"
	"strings"

	"edgewise/engine/internal/relation"
	"edgewise/engine/internal/source"
	"edgewise/internal/prose"
	"edgewise/trace"
)

// The points that rank readings. What the network says outweighs any weighted pair.
const (
	networkPoints  = 10
	argumentPoints = 3 // for what a frame takes, and could be an adjunct
	sharingPoints  = 1 // for a dependent that suits several heads
	droppedPoints  = -1
)

// A Ground is a reason to rank a reading higher or lower.
type Ground struct {
	Points int
	Text   string
}

// String gives the ground with its points.
func (g Ground) String() string { return fmt.Sprintf("%s (%+d)", g.Text, g.Points) }

// Grounds lists those that the analysis has.
func (a *Analysis) Grounds() []Ground { return a.grounds }

// Penalty implements relation.Finding.
func (a *Analysis) Penalty() (penalty int) {
	for _, g := range a.grounds {
		penalty -= g.Points
	}
	return penalty
}

// A triple is a head, a connective or "", and a dependent.
type triple struct{ head, connective, dependent string }

type network struct {
	// above has the classes and tags that each name has directly, and wholes what
	// it is a part of.
	above, wholes map[string][]string
	suits         map[triple]bool
	weights       map[triple]int
}

func newTriple(names []string) triple {
	return triple{names[0], strings.Join(names[1:len(names)-1], ""), names[len(names)-1]}
}

func newNetwork(syntax *Syntax, problems *source.Problems) network {
	n := network{map[string][]string{}, map[string][]string{}, map[triple]bool{}, map[triple]int{}}
	for _, l := range syntax.Links {
		to := texts(l.To)
		for _, from := range texts(l.From) {
			switch relation := l.Relation.Text; {
			case (relation == "is-a" || relation == "tag") && len(to) > 0:
				n.above[from] = append(n.above[from], to...)
			case relation == "part-of" && len(to) > 0:
				n.wholes[from] = append(n.wholes[from], to...)
			case relation == "takes" && (len(to) == 1 || len(to) == 2):
				n.suits[newTriple(append([]string{from}, to...))] = true
			default:
				problems.Add(l.Relation.Pos, "expected is-a CLASS, tag NAME, part-of WHOLE, or takes with any connective and a class")
			}
		}
	}
	for _, w := range syntax.Weights {
		n.weights[newTriple(texts(w.Words))] = w.Weight
	}
	return n
}

// classes lists a name and all that is above it, the nearest first.
func (n *network) classes(name string) []string {
	all := []string{name}
	for i := 0; i < len(all); i++ {
		for _, class := range n.above[all[i]] {
			if !slices.Contains(all, class) {
				all = append(all, class)
			}
		}
	}
	return all
}

func firstCommon(these, those []string) string {
	if i := slices.IndexFunc(these, func(name string) bool { return slices.Contains(those, name) }); i >= 0 {
		return these[i]
	}
	return ""
}

func (n *network) wholesOf(name string) (wholes []string) {
	for _, class := range n.classes(name) {
		wholes = append(wholes, n.wholes[class]...)
	}
	return wholes
}

// affinity says how well a dependent suits a head: by the network or, where that
// is silent, by the weights.
func (n *network) affinity(t triple) Ground {
	classes := n.classes(t.dependent)
	if whole := firstCommon(classes, n.wholesOf(t.head)); whole != "" {
		return Ground{networkPoints, fmt.Sprintf("%s is a part of %s", t.head, whole)}
	}
	for _, head := range n.classes(t.head) {
		for _, class := range classes {
			if n.suits[triple{head, t.connective, class}] {
				return Ground{networkPoints, fmt.Sprintf("%s takes %s", head, strings.TrimSpace(t.connective+" "+class))}
			}
		}
	}
	if weight, ok := n.weights[t]; ok {
		return Ground{weight, "the network is silent, and these words have a weight"}
	}
	return Ground{n.weights[triple{t.head, "", t.dependent}], "the network is silent, and this pair has a weight"}
}

func (a *application) score(g Ground, brief, subject string) {
	if a.Ranking != 0 && g.Points != 0 {
		g.Text = subject + ", as " + g.Text
		a.grounds = append(a.grounds, g)
		a.solver.Note(relation.Note{Kind: trace.Check, Rule: a.Ranking, Pos: a.shape.Pos, Brief: fmt.Sprintf("%+d %s", g.Points, brief), Text: fmt.Sprintf("A reading scores %+d for %s.", g.Points, g.Text)})
	}
}

// expectation says how an argument suits the slot of the first meaning that fits.
func (a *application) expectation(head, dependent item, function string) Ground {
	kept := a.selected[a.node(head)]
	if len(kept) == 0 || kept[0].slot(function) == nil {
		return Ground{}
	}
	classes, wanted := a.classes(a.text(dependent, a.lex)), kept[0].slot(function).classes
	if class := firstCommon(classes, wanted); class != "" {
		return Ground{argumentPoints + networkPoints, "its frame expects " + class}
	} else if wanted != nil && len(classes) > 1 {
		return Ground{-networkPoints, "its frame expects " + prose.List(wanted, "or") + " instead"}
	}
	return Ground{argumentPoints, "its frame takes that"}
}

// scoreAttachment goes by the pair of heads that suit each other least.
func (a *application) scoreAttachment(p *part) {
	if p.trace == dropped {
		a.score(Ground{droppedPoints, "it has no antecedent for certain"}, "dropped "+p.function, a.name(p.heads[0]))
	}
	if p.trace != "" {
		return
	}
	mark := strings.TrimPrefix(a.symbols.Text(a.connectiveOf(p)), none)
	var grounds []Ground
	for _, head := range p.governor.heads {
		for _, dependent := range p.heads {
			g := a.affinity(triple{a.text(head, a.lex), mark, a.text(dependent, a.lex)})
			if expected := a.expectation(head, dependent, p.function); expected.Points != 0 {
				g = Ground{expected.Points + g.Points, expected.Text}
			}
			grounds = append(grounds, g)
		}
	}
	least := slices.MinFunc(grounds, func(x, y Ground) int { return x.Points - y.Points })
	if len(p.governor.heads) > 1 && least.Points > 0 && !a.governed[p.function] {
		least = Ground{least.Points + sharingPoints, least.Text + ", and it suits each head"}
	}
	a.score(least, a.text(p.heads[0], a.lex)+" on "+a.text(p.governor.heads[0], a.lex), fmt.Sprintf("%s as the %s of %s", a.names(p.heads), p.function, a.names(p.governor.heads)))
}

// scoreCoordination prefers conjuncts that are alike.
func (a *application) scoreCoordination(left, right item) {
	x, y := a.text(left, a.lex), a.text(right, a.lex)
	var g Ground
	if class := firstCommon(a.classes(x)[1:], a.classes(y)); class != "" {
		g = Ground{networkPoints, "both are " + class}
	} else if whole := firstCommon(a.wholesOf(x), a.wholesOf(y)); whole != "" {
		g = Ground{networkPoints, "both are parts of " + whole}
	} else if a.above[x] != nil && a.above[y] != nil {
		g = Ground{-networkPoints, fmt.Sprintf("one is %s and the other %s", a.above[x][0], a.above[y][0])}
	}
	a.score(g, x+" with "+y, fmt.Sprintf("setting '%s' beside '%s'", x, y))
}
