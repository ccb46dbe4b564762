package ccg

import (
	"slices"

	"edgewise/engine/internal/fs"
	"edgewise/trace"
)

// A link is the top-down filter of generation. It has the markers through
// which a phrase can become a wanted category, and what those attach to.
type link struct {
	markers []trace.RuleID
	goals   []linkGoal
}

type linkGoal struct {
	term fs.TermID
	// word is true if only a word that has taken no argument will do.
	word bool
}

// mostLinkGoals bounds a link where markers want ever larger categories. It then
// lets everything through.
const mostLinkGoals = 500

func (g *generator) linkTo(wanted fs.TermID) *link {
	if l := g.links[wanted]; l != nil {
		return l
	}
	l := &link{goals: []linkGoal{{term: wanted}}}
	g.links[wanted] = l
	for i := 0; i < len(l.goals); i++ {
		for _, id := range g.inventory.Markers {
			rule, h := &g.Grammar.Rules[id], g.Workbench()
			base := h.Load(rule.Term)
			if _, target := g.ccg.Arguments(h, base); !h.Unify(target, h.Load(g.Term(l.goals[i].term))) {
				continue
			}
			host := g.ccg.Meaningless(h, g.ccg.Target(h, g.ccg.Host(h, rule, base)))
			if len(l.goals) >= mostLinkGoals {
				host = h.NewVariable()
			}
			goal := linkGoal{g.Keep(host), l.goals[i].word || g.ccg.WantsWord(h, base)}
			if !g.StopAtTermLimit(rule) && !slices.Contains(l.goals, goal) {
				l.goals = append(l.goals, goal)
			}
			l.markers = append(l.markers, id)
		}
	}
	slices.Sort(l.markers)
	l.markers = slices.Compact(l.markers)
	return l
}

// leadsTo reports whether a sign can become what a link leads to, if it takes
// its arguments now or, with asWord, later.
func (g *generator) leadsTo(l *link, sign fs.Term, asWord bool) bool {
	return slices.ContainsFunc(l.goals, func(goal linkGoal) bool {
		if goal.word && !asWord {
			return false
		}
		h := g.Workbench()
		_, target := g.ccg.Arguments(h, h.Load(sign))
		return h.Unify(target, h.Load(g.Term(goal.term)))
	})
}
