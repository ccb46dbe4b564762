package valency

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"edgewise/engine/internal/fs"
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
	parallelPoints = -5 // for each way in which a gapped conjunct differs from its original
	mostPassed     = 5  // an adjunct loses a point for each phrase that it passes over, up to this
)

// preferences are the principles of ranking that a grammar may ask for.
type preferences struct {
	// near has an adjunct choose the nearest head.
	near bool
	// parallel has a gapped conjunct follow its original.
	parallel bool
	// selection holds traces to the classes that frames expect, and rewards no argument
	// for being as expected. So readings compare alike, whichever arguments are traces.
	selection bool
	// control has a controlled trace find a controller if it can.
	control bool
}

type ranking struct {
	prefers preferences
	// patternWeights go by the patterns' names.
	patternWeights map[string]int
	// expected has the classes for which an atom stands on a trace.
	expected map[fs.Atom][]string
}

func newRanking(syntax *Syntax, problems *source.Problems) ranking {
	r := ranking{patternWeights: map[string]int{}, expected: map[fs.Atom][]string{}}
	setFlags(syntax.Preferences, map[string]*bool{
		"near": &r.prefers.near, "parallel": &r.prefers.parallel, "selection": &r.prefers.selection, "control": &r.prefers.control,
	}, problems)
	for _, w := range syntax.Weights {
		if len(w.Words) == 1 {
			r.patternWeights[w.Words[0].Text] = w.Weight
		}
	}
	return r
}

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

func (a *application) score(g Ground, brief, subject string) {
	if a.Ranking != 0 && g.Points != 0 {
		g.Text = subject + ", as " + g.Text
		a.grounds = append(a.grounds, g)
		a.solver.Note(relation.Note{Kind: trace.Check, Rule: a.Ranking, Pos: a.shape.Pos, Brief: fmt.Sprintf("%+d %s", g.Points, brief), Text: fmt.Sprintf("This refuses nothing, but ranks the readings: one that has it scores %+d for %s.", g.Points, g.Text)})
	}
}

// senseOf returns the lemma by which the network knows an item.
func (g bench) senseOf(it item) string { return cmp.Or(g.text(it, g.sense), g.text(it, g.lex)) }

// passSense lets a word such as "kind" rank as the dependent that it stands for.
func (a *application) passSense(p *part) {
	for i, head := range p.governor.heads {
		if mark, ok := a.standsFor[a.senseOf(head)]; ok && p.trace == "" && mark == a.symbols.Text(a.connectiveOf(p)) {
			p.governor.heads[i] = a.with(head, a.sense, a.atom(a.senseOf(p.heads[0])))
		}
	}
}

// slotOf returns the slot of a function in the first of a head's meanings that fit, or nil.
func (a *application) slotOf(head item, function string) *slot {
	if kept := a.selected[a.node(head)]; len(kept) > 0 {
		return kept[0].slot(function)
	}
	return nil
}

// mismatch scores an argument that the network knows, and that is in none of some classes.
func (a *application) mismatch(argument item, wanted []string) (g Ground, found bool) {
	classes := a.classes(a.senseOf(argument))
	if wanted == nil || len(classes) == 1 || firstCommon(classes, wanted) != "" {
		return Ground{}, false
	}
	return Ground{-networkPoints, "its frame expects " + prose.List(wanted, "or") + " instead"}, true
}

// expectation says how an argument suits its slot.
func (a *application) expectation(head, dependent item, function string) Ground {
	s := a.slotOf(head, function)
	if s == nil {
		return Ground{}
	}
	if g, found := a.mismatch(dependent, s.classes); found {
		return g
	}
	if class := firstCommon(a.classes(a.senseOf(dependent)), s.classes); class != "" && !a.prefers.selection {
		return Ground{argumentPoints + networkPoints, "its frame expects " + class}
	}
	return Ground{argumentPoints, "its frame takes that"}
}

// noteExpectation lets a trace carry the classes of its slot up to its antecedent.
func (a *application) noteExpectation(p *part) {
	if !a.prefers.selection || p.trace != gap && p.trace != controlled {
		return
	}
	if s := a.slotOf(p.governor.heads[0], p.function); s != nil && s.classes != nil {
		p.pending = []item{a.with(p.pending[0], a.expects, a.atom(strings.Join(s.classes, "|")))}
	}
}

// passExpectation hands what is expected of a trace on to a controller that is one too.
func (a *application) passExpectation(anaphor item, to *part) {
	if expected := a.value(anaphor, a.expects); expected != fs.NoAtom && (to.trace == gap || to.trace == controlled) {
		to.pending = []item{a.with(to.pending[0], a.expects, expected)}
	}
}

// scoreAntecedents scores a controlled trace that has none, or the first that is not what
// a trace's slot expects.
func (a *application) scoreAntecedents(anaphor item, antecedents []item) {
	if a.prefers.control && len(antecedents) == 0 && a.stateOf(anaphor) == controlled {
		a.score(Ground{droppedPoints, "nothing controls it"}, "no controller", a.name(anaphor))
	}
	for _, it := range antecedents {
		if g, found := a.mismatch(it, a.expected[a.value(anaphor, a.expects)]); found && !a.isTrace(it) {
			a.scoreAs(g, []item{it}, anaphor)
			return
		}
	}
}

// scoreFiller scores a filler as it would in the place of its gap.
func (a *application) scoreFiller(p *part, gap item) {
	wanted := a.expected[a.value(gap, a.expects)]
	isUnexpected := slices.ContainsFunc(p.heads, func(it item) bool {
		_, found := a.mismatch(it, wanted)
		return found
	})
	if a.governed[p.function] && !isUnexpected {
		a.scoreAs(Ground{argumentPoints, "its frame takes that"}, p.heads, gap)
	}
}

// scoreAs scores some words in the function of a trace.
func (a *application) scoreAs(g Ground, words []item, of item) {
	head := a.text(of, a.lex)
	a.score(g, a.text(words[0], a.lex)+" on "+head, fmt.Sprintf("%s as the %s of '%s'", a.names(words), a.text(of, a.function), head))
}

// scorePattern gives a reading the weight of the pattern.
func (a *application) scorePattern() {
	name, head := a.shape.Text, a.parts[a.shape.firstHead()]
	a.score(Ground{a.patternWeights[name], "that pattern has a weight"}, name, fmt.Sprintf("%s at %s", name, a.names(head.heads)))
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
			g := a.affinity(triple{a.senseOf(head), mark, a.senseOf(dependent)})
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
	brief := a.text(p.heads[0], a.lex) + " as " + p.function + " of " + a.text(p.governor.heads[0], a.lex)
	subject := fmt.Sprintf("%s as the %s of %s", a.names(p.heads), p.function, a.names(p.governor.heads))
	a.score(least, brief, subject)
	if passed := a.passedOver(p); len(passed) > 0 {
		a.score(Ground{-min(len(passed), mostPassed), "it passes over " + a.names(passed)}, brief, subject)
	}
}

// passedOver lists the referents and arguments between a head and an adjunct phrase after it.
func (a *application) passedOver(p *part) (passed []item) {
	if isWord := a.value(p.own, a.at) != fs.NoAtom; !a.prefers.near || isWord || a.governed[p.function] {
		return nil
	}
	from, to := a.node(p.governor.heads[len(p.governor.heads)-1]).at, a.node(p.heads[0]).at
	for _, it := range slices.Concat(p.governor.mentioned, p.governor.arguments) {
		if at := a.node(it).at; from < at && at < to && !a.isTrace(it) && !a.isGroup(it) && !a.among(it, passed) {
			passed = append(passed, it)
		}
	}
	return passed
}

// scoreParallel sets each argument of a gapped conjunct beside the one that it replaces.
// They should be alike and in the same order, and what is left out should come before them.
func (a *application) scoreParallel(gapped, original *part) {
	differs := func(subject, how string) { a.score(Ground{parallelPoints, how}, "not parallel", subject) }
	var replaced []item
	// The arguments that are left out come last.
	for _, p := range a.argumentsOf(gapped) {
		spoken := slices.DeleteFunc(a.withFunction(original.arguments, p.function), a.isTrace)
		subject := fmt.Sprintf("%s as the %s of the gapped conjunct", a.names(p.heads), p.function)
		if len(spoken) == 0 {
			if p.trace == "" {
				differs(subject, "the conjunct before has no such argument")
			}
			continue
		}
		before := spoken[len(spoken)-1]
		if p.trace != "" {
			if i := slices.IndexFunc(replaced, func(it item) bool { return a.node(it).at < a.node(before).at }); i >= 0 {
				differs("copying "+a.name(before)+" into the gapped conjunct", "gapping likes to replace the last arguments, and here the earlier "+a.name(replaced[i])+" is replaced instead")
			}
			continue
		}
		a.scoreCoordination(before, p.heads[0])
		if slices.ContainsFunc(replaced, func(it item) bool { return a.node(it).at > a.node(before).at }) {
			differs(subject, "the conjunct before has its arguments in another order")
		}
		replaced = append(replaced, before)
	}
}

// scoreCoordination prefers conjuncts that are alike.
func (a *application) scoreCoordination(left, right item) {
	x, y := a.senseOf(left), a.senseOf(right)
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
