package mend

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"edgewise/engine/internal/chart"
	"edgewise/engine/internal/edit"
	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/grammar"
	"edgewise/engine/internal/notation"
	"edgewise/engine/internal/source"
	"edgewise/engine/internal/view"
	"edgewise/trace"
)

// A ruleSearch looks for the rules that would meet the needs.
type ruleSearch struct {
	*Scene
	*matcher
	backbone *backbone
	writer   RuleWriter
	// ideas are written out only if they are among the least doubtful.
	ideas []idea
	// seen has the ideas by what they do, and helps what the backbone said of each skeleton.
	seen, helps map[string]bool
	// shortest is the length of the shortest closed need that a phrase could meet.
	shortest int
}

// An idea is a way to meet a need with some pieces of the chart.
type idea struct {
	need   *Need
	span   trace.Span
	pieces []piece
	doubt  int
	write  func(idea)
}

// The bounds of the search for rules.
const (
	mostDaughters = 4
	mostIdeas     = 80
)

// Rules proposes to meet each need: by one change to a rule, or by a new rule.
func (s *Scene) Rules() {
	if len(s.Needs) == 0 || s.Grammar.Schematic || s.Text.Statements == nil {
		return
	}
	m := newMatcher(s.Parse.Chart())
	r := &ruleSearch{Scene: s, matcher: m, backbone: newBackbone(m), writer: grammar.Find[RuleWriter](s.Grammar), seen: map[string]bool{}, helps: map[string]bool{}}
	needs := slices.Clone(s.Needs)
	length := func(n *Need) int { return n.Span.End - n.Span.Start }
	slices.SortStableFunc(needs, func(a, b *Need) int { return cmp.Or(cmp.Compare(rankOf(a.Open), rankOf(b.Open)), length(a)-length(b)) })
	r.shortest = length(s.Needs[0])
	for _, need := range needs {
		if !need.Open && length(need) > 0 && r.isPhrasal(need.Class) {
			r.shortest = min(r.shortest, length(need))
		}
	}
	for _, need := range needs {
		if !s.HasTime() {
			return
		}
		for _, id := range m.byMother[need.Class] {
			r.withRule(id, need.Term, func(slots []slot) { r.vary(need, id, slots) })
		}
		r.otherMothers(need)
		if r.writer != nil || !s.Grammar.Rewritten && s.isCommon() && !r.isGeneral(need.Class) {
			r.newRules(need)
		}
	}
	slices.SortStableFunc(r.ideas, func(a, b idea) int { return a.doubt - b.doubt })
	for _, i := range r.ideas[:min(len(r.ideas), mostIdeas)] {
		if s.HasTime() {
			i.write(i)
		}
	}
}

func rankOf(later bool) int {
	if later {
		return 1
	}
	return 0
}

// isPhrasal reports whether a class has more than entries, or nothing at all.
func (m *matcher) isPhrasal(class grammar.Symbol) bool {
	return len(m.byMother[class]) == 0 || slices.ContainsFunc(m.byMother[class], func(id trace.RuleID) bool {
		return slices.ContainsFunc(m.g.Daughters(&m.g.Rules[id]), func(item grammar.Item) bool { return !item.Next.IsWord() })
	})
}

// isGeneral reports whether a class is all the signs of a grammar whose few rules take any of
// them. A rule for some categories in a row is then nothing that its writer would add.
func (m *matcher) isGeneral(class grammar.Symbol) bool {
	return slices.ContainsFunc(m.byMother[class], func(id trace.RuleID) bool {
		return m.g.Syntax(id).Headed || slices.ContainsFunc(m.g.Syntax(id).Daughters, func(d notation.Value) bool { return d.Kind == notation.Variable })
	}) || m.g.Unordered && (len(m.byMother[class]) == 0 || !m.isPhrasal(class))
}

// consider keeps an idea for each way to fill some slots, unless it could not help. The
// key tells it from others with the same pieces. The doubt is of those pieces.
func (r *ruleSearch) consider(key string, need *Need, slots []slot, doubt func([]piece) int, write func(idea)) {
	r.fill(slots, need, func(span trace.Span) {
		rule := skeleton{mother: need.Class}
		for _, p := range r.found {
			rule.daughters = append(rule.daughters, p.symbol)
		}
		shape := fmt.Sprint(rule)
		if r.seen[key+shape] || slices.Contains(rule.daughters, 0) || slices.Equal(rule.daughters, []grammar.Symbol{need.Class}) {
			return
		}
		r.seen[key+shape] = true
		i := idea{need, span, slices.Clone(r.found), doubt(r.found), write}
		if need.Failed != 0 {
			i.doubt += 2 * Nudge
		}
		if need.Open {
			if _, known := r.helps[shape]; !known {
				r.helps[shape] = i.doubt < Desperate && r.backbone.meets(r.Needs[0], rule)
			}
			i.doubt += Nudge
		}
		if !need.Open || r.helps[shape] {
			r.ideas = append(r.ideas, i)
		}
	})
}

func always(doubt int) func([]piece) int { return func([]piece) int { return doubt } }

// warned lowers the doubt about a change to a category that check warns of.
func (r *ruleSearch) warned(name string) int {
	if r.isWarnedOf(name) {
		return -2 * Nudge
	}
	return 0
}

func (r *ruleSearch) nameOf(p piece) string {
	if p.symbol.IsWord() {
		return edit.Quote(r.g.TerminalText(p.symbol), edit.Token{})
	}
	return r.chart.Category(p.Edge())
}

// vary tries the changes of one daughter of a rule, and of the order of two.
func (r *ruleSearch) vary(need *Need, id trace.RuleID, slots []slot) {
	syntax := r.g.Syntax(id)
	if len(syntax.Daughters) != len(slots) || r.g.Rules[id].Hidden && r.writer == nil {
		return
	}
	written := func(i int) edit.Cursor { return r.Text.At(syntax.Daughters[i].Pos) }
	if slices.ContainsFunc(syntax.Daughters, func(d notation.Value) bool { return !r.Text.At(d.Pos).Valid() }) {
		return
	}
	key := func(change string, i int) string { return fmt.Sprint(change, syntax.Daughters[i].Pos) }
	anything := slot{place: fs.None}
	for i, own := range slots {
		for k := i + 1; k < len(slots); k++ {
			swapped := slices.Clone(slots)
			swapped[i], swapped[k] = swapped[k], swapped[i]
			if own.symbol != slots[k].symbol || own.place != fs.None {
				r.consider(key("swap", i)+key("", k), need, swapped, always(Likely+Nudge*(k-i-1)), func(d idea) { r.swap(d, id, i, k) })
			}
		}
		if !own.symbol.IsWord() {
			doubt := func(found []piece) int { return r.replacingDoubt(syntax.Daughters[i].Text, found[i]) }
			r.consider(key("replace", i), need, slices.Replace(slices.Clone(slots), i, i+1, anything), doubt, func(d idea) {
				r.proposeEdit(d, id, r.Text.Replacing(written(i).Alone(), r.nameOf(d.pieces[i])))
				for _, text := range r.daughterTexts(d.pieces[i], written(i))[1:] {
					d.doubt++
					r.proposeEdit(d, id, r.Text.Replacing(written(i).Unit(), text))
				}
			})
		}
		if r.writer == nil && !r.g.Rewritten && r.isCommon() && (len(slots) > 1 || !own.symbol.IsWord()) {
			r.varyLength(need, id, slots, i)
		}
	}
}

// varyLength tries a rule with a bar before one of its daughters, without that, and with another beside it.
func (r *ruleSearch) varyLength(need *Need, id trace.RuleID, slots []slot, i int) {
	daughters := r.g.Syntax(id).Daughters
	written := r.Text.At(daughters[i].Pos)
	if before := r.Text.At(daughters[max(0, i-1)].Pos); before != written {
		for _, half := range [][]slot{slots[:i], slots[i:]} {
			r.consider(fmt.Sprint("bar", daughters[i].Pos), need, half, always(barDoubt(slots, i, written)), func(d idea) { r.bar(before, written, d.doubt) })
		}
	}
	if len(slots) > 1 {
		r.consider(fmt.Sprint("drop", daughters[i].Pos), need, slices.Delete(slices.Clone(slots), i, i+1), always(Possible+Nudge), func(d idea) {
			r.proposeEdit(d, id, r.Text.On("take out "+edit.Brief(written.Unit().Text()), written.Unit().Remove()))
		})
	}
	r.insert(need, id, slots, i, i)
	if i == len(slots)-1 {
		r.insert(need, id, slots, i, i+1)
	}
}

// barDoubt is low for a bar in a rule that begins again after it.
func barDoubt(slots []slot, at int, written edit.Cursor) int {
	const longRule = 4
	switch before, after := slots[at-1].symbol, slots[at].symbol; {
	case after == slots[0].symbol:
		return Likely
	case len(slots) >= longRule || before.IsWord() || after.IsWord():
		return Likely + Nudge
	case written.Has("|") || len(slots) > 2:
		return Possible
	}
	return Unlikely
}

func (r *ruleSearch) replacingDoubt(old string, p piece) int {
	name := r.nameOf(p)
	if p.symbol.IsWord() || name == old {
		return Desperate + Desperate
	}
	return Possible + Nudge + r.warned(old) + r.warned(name)
}

// insert tries one more daughter at some place, which is before or after one that is written.
func (r *ruleSearch) insert(need *Need, id trace.RuleID, slots []slot, beside, at int) {
	doubt := func(found []piece) int {
		return Possible + Nudge + r.warned(r.nameOf(found[at])) + 2*Nudge*rankOf(found[at].symbol.IsWord()) + 2*Nudge*rankOf(!r.isPhrasal(need.Class))
	}
	pos := r.g.Syntax(id).Daughters[beside].Pos
	r.consider(fmt.Sprint("insert", pos, at), need, slices.Insert(slices.Clone(slots), at, slot{place: fs.None}), doubt, func(d idea) {
		neighbour := r.Text.At(pos).Unit()
		for _, text := range r.daughterTexts(d.pieces[at], neighbour.First()) {
			change := r.Text.On(fmt.Sprintf("put %s before %s", text, neighbour.First().Text()), neighbour.Prepend(text+" "))
			if at > beside {
				change = r.Text.On(fmt.Sprintf("put %s after %s", text, neighbour.First().Text()), neighbour.Append(" "+text))
			}
			r.proposeEdit(d, id, change)
		}
	})
}

// otherMothers tries the phrase of another category as the one that is needed.
func (r *ruleSearch) otherMothers(need *Need) {
	r.fill([]slot{{place: fs.None}}, need, func(span trace.Span) {
		p := r.found[0]
		if p.symbol <= 0 || p.symbol == need.Class || need.Open && !r.isWarnedOf(r.nameOf(p)) {
			return
		}
		id := r.g.Items[r.chart.Edges[p.Edge()].Item].Rule
		mother := r.Text.At(r.g.Syntax(id).Mother.Pos)
		key := fmt.Sprint("mother", mother.Token().Pos, need.Name)
		if r.seen[key] || !mother.Is(r.nameOf(p)) {
			return
		}
		r.seen[key] = true
		doubt := Possible + Nudge + r.warned(need.Name) + 2*Nudge*rankOf(r.isPhrasal(need.Class) != r.isPhrasal(p.symbol))
		if r.isWarnedOf(mother.Text()) && !r.isWarnedOf(need.Name) {
			doubt += 3 * Nudge // what nothing uses more likely lacks its rule
		}
		r.ideas = append(r.ideas, idea{need, span, []piece{p}, doubt, func(d idea) {
			cause := r.missing(d)
			cause.Places = append([]source.Pos{mother.Token().Pos}, cause.Places...)
			r.Propose(Proposal{Change: r.Text.Replacing(mother.Alone(), need.Name), Doubt: d.doubt, Cause: cause})
		}})
	})
}

// Describe names some phrases in a row, as in "Det 'the' + N 'dog'".
func Describe(r *view.Recording, pieces []chart.Daughter) string {
	var names []string
	for _, p := range pieces {
		name := r.Words(r.Chart().Span(p))
		if p.Edge() != 0 {
			name = r.Edge(p.Edge()).Category + " " + name
		}
		names = append(names, name)
	}
	return strings.Join(names, " + ")
}

func (r *ruleSearch) describe(pieces ...piece) string {
	daughters := make([]chart.Daughter, len(pieces))
	for i, p := range pieces {
		daughters[i] = p.Daughter
	}
	return Describe(r.Parse, daughters)
}

// missing says what is wanted, and what there is.
func (r *ruleSearch) missing(d idea) *Cause {
	cause := &Cause{Kind: trace.MissingRuleCause, Wanted: r.Wanted(d.need.Name, d.span)}
	where := "over " + r.Parse.Words(d.span)
	if d.span.Start == d.span.End {
		where = r.Parse.Position(d.span.Start)
	}
	cause.Message = fmt.Sprintf("%s is wanted %s", d.need.Name, where)
	if by := d.need.By; by != 0 && by < r.g.Start {
		cause.Message += fmt.Sprintf(", for %s (%s)", r.Parse.Rule(by).Text, r.Text.Line(r.g.Pos(by)))
		cause.Places = []source.Pos{r.g.Pos(by)}
	}
	if rules := r.byMother[d.need.Class]; len(rules) > 0 && r.isPhrasal(d.need.Class) {
		cause.Places = append(cause.Places, r.g.Pos(rules[0]))
	}
	switch {
	case d.need.Failed != 0 && len(d.pieces) > 0:
		failed := r.Parse.Step(d.need.Failed).Rule
		cause.Message += fmt.Sprintf(". %s (%s) fails there, and another rule could make one of %s.", r.Parse.Rule(failed).Text, r.Text.Line(r.g.Pos(failed)), r.describe(d.pieces...))
	case len(d.pieces) == 0:
		cause.Message += ", but no rule lets it be empty."
	default:
		cause.Message += fmt.Sprintf(", but no rule makes one of %s.", r.describe(d.pieces...))
	}
	for _, f := range r.Findings {
		if slices.Contains(f.Names, d.need.Name) && f.Change == nil {
			cause.Message += " " + r.Tell(f)
			cause.Places = append([]source.Pos{f.Pos}, cause.Places...)
			break
		}
	}
	return cause
}

func (r *ruleSearch) proposeEdit(d idea, id trace.RuleID, change edit.Change) {
	if d.doubt > Desperate {
		return
	}
	cause := r.missing(d)
	cause.Message += fmt.Sprintf(" The nearest is %s (%s).", r.Parse.Rule(id).Text, r.Text.Line(r.g.Pos(id)))
	cause.Places = append([]source.Pos{change.Splices[0].From}, cause.Places...)
	r.Propose(Proposal{Change: change, Doubt: d.doubt, Cause: cause, Rule: id})
}

func (r *ruleSearch) swap(d idea, id trace.RuleID, i, k int) {
	daughters, names := r.g.Syntax(id).Daughters, r.Parse.RuleNames(&r.g.Rules[id])[1:]
	a, b := r.Text.At(daughters[i].Pos), r.Text.At(daughters[k].Pos)
	if !a.Valid() || a.Statement != b.Statement || a.I >= b.I {
		return
	}
	splices := edit.Swap(r.daughterAt(a, id, i), r.daughterAt(b, id, k))
	if r.writer != nil {
		splices = r.writer.SwapDaughters(r.Scene, a, b)
	}
	if splices == nil {
		return
	}
	message := fmt.Sprintf("The words are in another order than the grammar has: %s comes before %s, but %s (%s) has %s first.",
		r.describe(d.pieces[i]), r.describe(d.pieces[k]), r.Parse.Rule(id).Text, r.Text.Line(r.g.Pos(id)), names[i])
	cause := &Cause{Kind: trace.OrderCause, Message: message, Places: []source.Pos{daughters[i].Pos}, Wanted: r.Wanted(d.need.Name, d.span)}
	r.Add(Proposal{Change: r.Text.On(fmt.Sprintf("swap %s and %s", a.Text(), b.Text()), splices...), Doubt: d.doubt, Cause: cause, Rule: id})
	if r.writer == nil && r.isCommon() && len(alternativesOf(a.Statement)) == 1 {
		r.Propose(Proposal{Change: r.Text.Adding(a.All().With(splices...), a.Statement), Doubt: d.doubt + Nudge, Cause: cause})
	}
}

// daughterAt returns all of a daughter, with the word that marks it as the head.
func (r *ruleSearch) daughterAt(c edit.Cursor, id trace.RuleID, place int) edit.Run {
	run := c.Unit()
	if syntax := r.g.Syntax(id); syntax.Headed && syntax.Head == place+1 {
		run.From--
	}
	return run
}
