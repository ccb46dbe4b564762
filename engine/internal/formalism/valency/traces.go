package valency

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"edgewise/engine/internal/binding"
	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/notation"
	"edgewise/internal/prose"
)

// makeTraces gives each trace of the pattern its item.
func (a *application) makeTraces() bool {
	for i, p := range a.parts {
		if p != nil && p.trace == copied && !a.makeCopy(p, i+1) {
			return false
		}
	}
	for i, p := range a.parts {
		if p == nil || p.trace == "" || p.trace == copied {
			continue
		}
		it := a.makeTrace(p, p.governor.heads[0], i+1)
		switch p.trace {
		case gap, controlled:
			p.pending = []item{a.in(it, p.trace)}
		case dropped:
			p.pending = []item{a.pronoun(it, string(dropped))}
			a.link(it, nil, "it is dropped, and may refer outside the sentence or take an antecedent later")
		case free:
			a.link(it, nil, "it is not expressed")
		default:
		}
		if p.inherited {
			a.link(it, a.withFunction(a.original(p.governor).arguments, p.function), "gapping copies the first conjunct's verb with each argument that the later one does not replace")
		}
	}
	return true
}

func (a *application) makeTrace(p *part, head item, slot int) item {
	it := a.only(p.own, a.conn)
	if i := slices.IndexFunc(p.Restrictions, a.frontsConnective); i >= 0 {
		it = a.with(it, a.conn, a.atom(p.Restrictions[i].Arguments[0].Text))
	}
	it = a.with(it, a.at, a.value(head, a.at))
	it = a.with(it, a.lex, a.value(head, a.lex))
	it = a.with(it, a.slot, a.numeral(slot))
	it = a.with(it, a.function, a.atom(p.function))
	p.heads = []item{it}
	a.empties = append(a.empties, empty{a.node(it), p.category.Text, p.trace, p.after})
	return it
}

// original returns the conjunct that a copy repeats.
func (a *application) original(p *part) *part {
	r := p.Restrictions[slices.IndexFunc(p.Restrictions, func(r Restriction) bool { return r.Text == boundBy })]
	return a.parts[referenceOf(r, len(a.shape.columns)).place]
}

// makeCopy fills the gap of a conjunct without a head, as in section 2.8.5: with a
// copy of the first conjunct's head, and of each argument that is not replaced.
func (a *application) makeCopy(p *part, slot int) bool {
	original := a.original(p)
	i := slices.IndexFunc(a.parts, func(d *part) bool { return d != nil && d.governor == p && d.trace == "" })
	if i < 0 || original.trace != "" {
		return false
	}
	head := original.heads[len(original.heads)-1]
	it := a.makeTrace(p, a.with(head, a.at, a.value(a.parts[i].heads[0], a.at)), slot)
	p.heads[0] = a.in(a.with(it, a.cat, a.value(head, a.cat)), copied)
	a.link(p.heads[0], []item{head}, "a later conjunct may leave its head out")
	for _, argument := range original.arguments {
		function := a.text(argument, a.function)
		replacements := slices.DeleteFunc(a.argumentsOf(p), func(d *part) bool { return d.function != function })
		if len(replacements) > 0 && replacements[0].trace == "" && !a.isTrace(argument) && !a.prefers.parallel {
			a.scoreCoordination(argument, replacements[0].heads[0])
		} else if len(replacements) == 0 {
			a.parts = append(a.parts, &part{
				column: column{category: notation.Name{Text: "T" + function}, trace: intermediate}, phrase: phrase{own: fs.None},
				function: function, governor: p, after: p.after, inherited: true,
			})
		}
	}
	if a.prefers.parallel {
		a.scoreParallel(p, original)
	}
	return true
}

func (a *application) withFunction(items []item, function string) []item {
	return slices.DeleteFunc(slices.Clone(items), func(it item) bool { return a.text(it, a.function) != function })
}

func (a *application) pendingOf(p *part, state kind) []item {
	return slices.DeleteFunc(slices.Clone(p.pending), func(it item) bool { return a.stateOf(it) != state })
}

// settle takes some items off the list of those that are pending.
func (a *application) settle(p *part, items []item) {
	p.pending = slices.DeleteFunc(slices.Clone(p.pending), func(it item) bool { return a.among(it, items) })
}

// party speaks of some items, which are one or are conjuncts.
func (a *application) party(items ...item) binding.Party {
	if len(items) == 0 {
		return binding.Party{}
	}
	first := items[0]
	p := binding.Party{Position: a.node(first).at, Name: a.names(items), Short: a.text(first, a.lex)}
	if a.isGroup(first) {
		last := a.text(a.lastOf(first), a.lex)
		p.Name = fmt.Sprintf("the whole coordination from '%s' to '%s'", p.Short, last)
		p.Short += "+" + last
	}
	if a.isTrace(first) {
		p.Empty, p.Function = "trace", a.text(first, a.function)
		p.Short = p.Function + " of " + p.Short
	}
	return p
}

// settleOn records an offer that has been judged, and makes its links if it is taken.
func (a *application) settleOn(o binding.Offer, anaphor item, antecedents []item) {
	step := o.Note()
	step.Rule, step.Pos = a.Traces, a.shape.Pos
	a.solver.Note(step)
	for _, antecedent := range antecedents {
		if !step.Failed {
			a.links = append(a.links, link{anaphor: a.node(anaphor), antecedent: a.node(antecedent)})
		}
	}
}

// link gives a trace its antecedents or, if there are none, lets it stay free.
func (a *application) link(anaphor item, antecedents []item, ground string) {
	o := binding.Offer{Anaphor: a.party(anaphor), Candidate: a.party(antecedents...), Ground: ground}
	if a.stateOf(anaphor) == copied {
		o.Anaphor.Name, o.Candidate.Name = "the gap", "a copy of "+o.Candidate.Name
	} else if o.Anaphor.Name == o.Candidate.Name {
		o.Candidate.Name = "the earlier one"
	}
	a.settleOn(o, anaphor, antecedents)
	a.scoreAntecedents(anaphor, antecedents)
}

// A control is the argument, or nil, that a meaning of a head makes its controller.
type control struct {
	by *part
	*meaning
	head item
}

// control links the controlled traces of the clauses among some arguments.
func (a *application) control(arguments []*part, controls []control) {
	for _, p := range arguments {
		if p.trace != "" {
			continue
		}
		traces := a.pendingOf(p, controlled)
		for _, it := range traces {
			for _, c := range controls {
				if c.by == nil {
					a.link(it, nil, fmt.Sprintf("meaning %s of %s has no controller here", c.Text, a.name(c.head)))
				} else {
					p.controller = c.by.heads
					a.passExpectation(it, c.by)
					a.link(it, c.by.heads, fmt.Sprintf("meaning %s of %s gives control to its %s", c.Text, a.name(c.head), c.by.function))
				}
			}
		}
		a.settle(p, traces)
	}
}

// followLinkings does what bound, controlled and shared say: first on the
// intermediate traces, which hand their antecedent's features on.
func (a *application) followLinkings() bool {
	for _, traces := range []bool{true, false} {
		for p := range a.all {
			for _, r := range p.Restrictions {
				if slices.Contains(linkings, r.Text) && (p.trace != "") == traces && p.trace != copied && !a.followLinking(p, r) {
					return false
				}
			}
		}
	}
	return true
}

func (a *application) followLinking(p *part, r Restriction) bool {
	to := referenceOf(r, len(a.shape.columns))
	binder := a.parts[to.place]
	antecedents, features := binder.heads, binder.own
	if to.function != "" {
		antecedents = a.argumentsNamed(binder, to.function)
		if len(antecedents) == 0 {
			return !a.refuses(a.Traces, r.Pos, "no "+to.function, "%s has no %s to be the antecedent that %s asks for.", a.names(binder.heads), to.function, r.Written)
		}
		features = antecedents[0]
		if len(antecedents) > 1 {
			features = fs.None
		}
	}
	if to.connective >= 0 && a.parts[to.connective] != nil {
		features = a.with(features, a.conn, a.value(a.parts[to.connective].own, a.lex))
	}
	if p.trace != "" {
		p.own, p.pending = features, nil
		a.link(p.heads[0], antecedents, a.groundOf(r))
		return true
	}
	return a.bind(p, r, antecedents, features)
}

// argumentsNamed returns those that a reference means by a function, or by "first".
func (a *application) argumentsNamed(p *part, function string) []item {
	if function == firstArgument && !a.governed[function] && len(p.arguments) > 0 {
		function = a.text(p.arguments[0], a.function)
	}
	return a.withFunction(p.arguments, function)
}

// groundOf says why a linking constraint gives a trace its antecedent.
func (a *application) groundOf(r Restriction) string {
	pattern := strings.TrimSpace("the pattern " + a.shape.Text)
	switch r.Text {
	case controlledBy:
		return fmt.Sprintf("%s makes that the controller, with %s", pattern, r.Written)
	case sharedWith:
		return fmt.Sprintf("%s lets the conjuncts share it, with %s", pattern, r.Written)
	}
	return fmt.Sprintf("%s lets that bind the gap, with %s", pattern, r.Written)
}

// bind links the first pending trace that fits, and those of its function in
// other conjuncts.
func (a *application) bind(p *part, r Restriction, antecedents []item, features item) bool {
	candidates, function := a.pendingOf(p, gap), referenceOf(r, len(a.shape.columns)).function
	switch r.Text {
	case controlledBy:
		candidates = a.pendingOf(p, controlled)
	case sharedWith:
		if own := a.argumentsNamed(p, function); len(own) > 0 {
			function = a.text(own[0], a.function)
		}
		candidates = a.withFunction(candidates, function)
	}
	if r.Text != boundBy || function != "" {
		p.controller = slices.Concat(p.controller, antecedents)
	}
	why := fmt.Sprintf("%s has no trace for %s to bind", a.names(p.heads), a.names(antecedents))
	for _, it := range candidates {
		if clash := a.gapClash(it, features); clash != "" {
			why = fmt.Sprintf("%s cannot take %s, with %s", a.name(it), a.names(antecedents), clash)
			continue
		}
		alike := a.withFunction(candidates, a.text(it, a.function))
		for _, each := range alike {
			a.link(each, antecedents, a.groundOf(r))
		}
		if r.Text == boundBy && function == "" && len(a.referents) > 0 && a.among(it, p.arguments) {
			p.fillers = antecedents
		}
		a.settle(p, alike)
		return true
	}
	return !a.refuses(a.Traces, r.Pos, r.Written, "%s, and the pattern says %s.", why, r.Written)
}

// gapClash says in what a gap differs from the features of an antecedent, or is "".
func (a *application) gapClash(gap, features item) string {
	return a.disagreement(gap, features, append([]fs.Feature{a.conn}, a.agreeing...))
}

// isDoubled refuses an argument that lets out a gap with the function of one beside it.
// Whatever bound the one would bind the other, as if they were in two conjuncts.
func (a *application) isDoubled(p *part, gaps []item) bool {
	if p.governor == nil || !a.governed[p.function] {
		return false
	}
	for _, sister := range a.argumentsOf(p.governor) {
		if twins := a.withFunction(gaps, sister.function); sister.trace == gap && len(sister.pending) > 0 && len(twins) > 0 {
			return a.refuses(a.Traces, 0, "two "+sister.function+" gaps", "No antecedent could bind just one of %s and %s.", a.names(sister.heads), a.names(twins))
		}
	}
	return false
}

// close makes sure that no trace is left in a constituent that lets none out, and
// that conjuncts let out the same.
func (a *application) close() bool {
	var open, described []string // of each conjunct
	for p := range a.all {
		gaps, controlled := a.pendingOf(p, gap), a.pendingOf(p, controlled)
		isHead := p.governor == nil && !p.says(isClosed)
		switch {
		case p.trace != "":
		case p.says(isOpen) && a.isDoubled(p, gaps):
			return false
		case isHead:
			var functions []string
			for _, it := range slices.Concat(gaps, controlled) {
				functions = append(functions, a.text(it, a.function))
			}
			open = append(open, prose.List(slices.Compact(slices.Sorted(slices.Values(functions))), "and"))
			described = append(described, fmt.Sprintf("that of %s has %s", a.names(p.heads), cmp.Or(open[len(open)-1], "none")))
		case len(gaps) > 0 && !p.says(isOpen):
			if a.refuses(a.Traces, 0, "unbound gap", "nothing binds %s.", a.names(gaps)) {
				return false
			}
			a.settle(p, gaps)
			fallthrough
		default:
			for _, it := range controlled {
				a.link(it, nil, "nothing controls it")
			}
			a.settle(p, controlled)
		}
	}
	return len(slices.Compact(open)) < 2 || !a.refuses(a.Traces, 0, "unlike conjuncts", "Conjuncts must have unbound traces of the same functions, but %s.", prose.List(described, "and"))
}
