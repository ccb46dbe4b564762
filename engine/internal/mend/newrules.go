package mend

import (
	"cmp"
	"slices"

	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/grammar"
	"edgewise/trace"
)

// newRules tries each row of pieces as the daughters of a rule of its own.
func (r *ruleSearch) newRules(need *Need) {
	longest := mostDaughters
	if need.Open {
		longest--
	}
	for length := range longest + 1 {
		slots := slices.Repeat([]slot{{place: fs.None}}, length)
		r.consider("new", need, slots, func(found []piece) int { return r.newRuleDoubt(need, found) }, r.proposeRule)
	}
}

// newRuleDoubt is low for a rule like the others of its mother, and for one that gives check
// less to warn of. Where a rule has these very daughters, none is missing.
func (r *ruleSearch) newRuleDoubt(need *Need, pieces []piece) int {
	doubt := Possible + r.warned(need.Name)
	if len(pieces) == 0 {
		return doubt + 3*Nudge*rankOf(len(r.g.Empty) == 0) + Nudge
	}
	symbols, kin := make([]grammar.Symbol, len(pieces)), 0
	for i, p := range pieces {
		symbols[i], kin = p.symbol, max(kin, kinship(need.Name, r.nameOf(p)))
		switch {
		case p.symbol.IsWord() && len(r.g.Entries(p.symbol)) > 0:
			return Desperate + Desperate
		case p.symbol.IsWord():
			doubt += 3 * Nudge
		case p.symbol == need.Class: // to adjoin takes one rule, however the phrase is made
			doubt -= rankOf(len(pieces) == 2)
		case r.isWarnedOf(r.nameOf(p)):
			doubt -= Nudge + 1
		case r.belongsElsewhere(p.symbol, need.Class):
			doubt += Nudge
		}
	}
	doubt += Nudge*max(0, len(pieces)-2) + 3*Nudge*rankOf(!r.isPhrasal(need.Class)) - kin
	if need.By >= r.g.Start && slices.ContainsFunc(r.starting[0], func(p piece) bool { return p.span == need.Span && p.symbol > 0 }) {
		doubt += 3 * Nudge // the sentence is a phrase of another category
	}
	if !need.Open {
		doubt += min(2*Nudge, need.Span.End-need.Span.Start-r.shortest)
	}
	likeness := 0
	for _, id := range r.byMother[need.Class] {
		others := r.skeletonOf(id).daughters
		if slices.Equal(others, symbols) {
			return Desperate + Desperate
		}
		if len(others) > 0 && others[0] == symbols[0] {
			likeness = Nudge
		}
	}
	return doubt - likeness
}

// belongsElsewhere reports whether a class is a daughter of other mothers only, if of any.
func (r *ruleSearch) belongsElsewhere(class, mother grammar.Symbol) bool {
	users := r.backbone.users[class]
	return len(users) > 0 && !slices.ContainsFunc(users, func(id trace.RuleID) bool { return r.g.Rules[id].Mother == mother })
}

// proposeRule puts a new rule below the last of its mother, or else below the one that wants it.
func (r *ruleSearch) proposeRule(d idea) {
	below := r.RuleAt(cmp.Or(d.need.By, 1))
	for _, id := range r.byMother[d.need.Class] {
		if !r.Parse.IsEntry(&r.g.Rules[id]) || !r.isPhrasal(d.need.Class) {
			below = r.RuleAt(id)
		}
	}
	if d.doubt > Desperate || !below.Valid() || d.need.Name == "" {
		return
	}
	draft := Draft{Mother: d.need.Name}
	for _, p := range d.pieces {
		draft.Daughters = append(draft.Daughters, Daughter{r.nameOf(p), p.Edge()})
	}
	var texts []string
	if r.writer != nil {
		texts = r.writer.WriteRule(r.Scene, draft)
	} else {
		texts = r.writeRule(draft, d.need)
	}
	cause := r.missing(d)
	for i, text := range texts {
		r.Add(Proposal{Change: r.Text.Adding(text, below.Statement), Doubt: d.doubt + i, Cause: cause})
	}
}
