package valency

import (
	"slices"
	"strings"

	"edgewise/internal/prose"
)

// fillGaps lets each constituent that says "fills" take the place of a gap in its head:
// a question word, say, or a subject after its clause.
func (a *application) fillGaps() bool {
	for p := range a.all {
		if p.isFiller() && !a.fill(p) {
			return false
		}
	}
	return true
}

// fill chooses one of the functions that both the filler and a gap have. All the gaps of
// that function are filled, as there is one in each conjunct.
func (a *application) fill(p *part) bool {
	host, wanted := p.governor, texts(p.Functions)
	open := a.pendingOf(host, gap)
	functions := slices.DeleteFunc(slices.Clone(wanted), func(f string) bool { return len(a.withFunction(open, f)) == 0 })
	if len(functions) == 0 {
		return !a.refuses(a.Traces, 0, "no gap to fill", "the phrase of %s has no %s gap for %s to fill.", a.names(host.heads), prose.List(wanted, "or"), a.names(p.heads))
	}
	p.function = functions[a.choose(len(functions))]
	gaps := a.withFunction(open, p.function)
	for _, it := range gaps {
		if clash := a.gapClash(it, p.own); clash != "" &&
			a.refuses(a.Traces, 0, "cannot fill the gap", "%s cannot fill %s, with %s.", a.names(p.heads), a.name(it), clash) {
			return false
		}
	}
	earlier := len(a.links)
	for _, it := range gaps {
		a.link(it, p.heads, strings.TrimSpace("the pattern "+a.shape.Text)+" lets that fill the gap")
		if i := slices.IndexFunc(host.arguments, func(argument item) bool { return a.node(argument) == a.node(it) }); i >= 0 {
			host.fillers = a.asArguments(p)
			host.arguments = slices.Concat(host.arguments[:i], host.fillers, host.arguments[i+1:])
		}
	}
	for i := earlier; i < len(a.links); i++ {
		a.links[i].fills = true
	}
	a.settle(host, gaps)
	a.scoreFiller(p, gaps[0])
	p.filled = true
	return true
}
