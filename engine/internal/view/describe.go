package view

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"edgewise/engine/internal/chart"
	"edgewise/engine/internal/grammar"
	"edgewise/internal/basis"
	"edgewise/internal/prose"
	"edgewise/trace"
)

// Describe implements trace.Recording.
func (r *Recording) Describe(n int) trace.Description {
	s, step := r.chart.Step(n), r.Step(n)
	d, isDescribed := r.describeCovering(n, step)
	switch event := r.chart.Event(s); {
	case isDescribed:
	case event != nil:
		d = r.describeEvent(event, step)
	case s.Kind == trace.Scan:
		d = r.describeScan(s, step)
	case s.Kind == trace.Anchor, s.Kind == trace.LP: // for the formalism to tell
	case s.Kind == trace.Result && r.chart.Generation != nil:
		d = r.describeForm(n, step)
	case s.Kind == trace.Pop:
		d = r.describePop(n, step)
	case s.Kind == trace.Propose:
		d = r.describeProposal(s, step)
	case s.Kind == trace.Unify:
		d = r.describeUnification(n, s)
	case s.Kind == trace.Check:
		d = r.describePlacement(n, step)
	case s.Kind == trace.Add || s.Kind == trace.Pack:
		d = r.describeAddition(step)
	default:
		step.Rule = r.g.Items[s.Item].Rule
		d = r.describeResult(n, step)
	}
	for teller := range grammar.Each[StepTeller](r.g) {
		teller.TellStep(r, n, &d)
	}
	if d.Source.Line == 0 {
		d.Source = r.location(r.g.Pos(step.Rule))
	}
	return d
}

func (r *Recording) describeScan(s *chart.Step, step trace.Step) trace.Description {
	number, found := s.Right.Token()
	if !found {
		word := r.wantedName(s.Item)
		return trace.Description{
			Brief: fmt.Sprintf("%v wants %s", s.Left, word),
			Text:  Sayf("%v wants the word %s %s, and it is not there", s.Left, word, r.Position(int(s.Position))),
		}
	}
	token := r.chart.Input.Tokens[number]
	word := Quote(r.tokenLabel(token))
	if token.Symbol == 0 {
		return trace.Description{Brief: word + " is unknown", Text: r.chart.Input.Unknown(r.g, token)}
	}
	rule := r.Rule(step.Rule)
	d := trace.Description{Brief: fmt.Sprintf("%v + %s", s.Left, word)}
	text := fmt.Sprintf("%v wants the word %s next, and finds it", s.Left, word)
	if s.Left == 0 {
		d.Brief = word + " as " + cmp.Or(rule.Name, rule.Category)
		if !r.IsEntry(&r.g.Rules[step.Rule]) {
			d.Brief = word + " begins " + cmp.Or(rule.Name, rule.Category)
		}
		text = fmt.Sprintf("%s matches %s, %s", word, r.TheRule(step.Rule), rule.Text)
	}
	if step.Failed {
		text += ", but " + r.Obstacle(s.Item+1, token.To)
	}
	if token.Note != "" {
		text += "; " + token.Note
	}
	d.Text = text + "."
	return d
}

// Obstacle says why look-ahead drops an item at a position.
func (r *Recording) Obstacle(item grammar.ItemID, position int) string {
	return r.stock.obstacles.of(obstacle{r.chart.Obstacle(item, uint16(position)), position}, func(o obstacle) string {
		return fmt.Sprintf("the %s that must follow cannot begin %s", r.wantedName(o.item), r.Position(o.position))
	})
}

func (r *Recording) describePop(n int, step trace.Step) trace.Description {
	id, e := step.Edge, &r.chart.Edges[step.Edge]
	d := trace.Description{Brief: fmt.Sprintf("%v %s", id, r.Label(id))}
	if e.Complete() {
		d.Text = Sayf("%v, %s, leaves the agenda to meet whatever wants it", id, r.Phrase(id))
		d.Notes = r.filteredRules(n, e)
	} else {
		d.Text = Sayf("%v leaves the agenda, looking for %s %s", id, r.WantedBy(id), r.Position(int(e.End)))
	}
	return d
}

// mostNotes bounds a list of notes, of which a large grammar has thousands.
const mostNotes = 40

// filteredRules lists the rules that begin with a complete edge's category,
// and that the left-corner filters kept from being tried at step n.
func (r *Recording) filteredRules(n int, e *chart.Edge) []string {
	if !r.chart.Options.Strategy.Filters() {
		return nil
	}
	tried := map[trace.RuleID]bool{}
	for next := n + 1; next <= r.chart.Steps() && r.chart.Step(next).Kind != trace.Pop; next++ {
		if s := r.chart.Step(next); s.Kind == trace.Propose && s.Inference() == chart.ByLeftCorner {
			tried[r.g.Items[s.Item].Rule] = true
		}
	}
	var notes []string
	skipped := 0
	for _, corner := range r.g.Above[r.g.RuleOf(e.Item).Mother] {
		for _, id := range corner.Rules {
			if tried[id] || r.chart.Apart(id, e) {
				continue
			}
			if skipped++; skipped > mostNotes {
				continue
			}
			rule := r.Rule(id)
			why := fmt.Sprintf("waits until some edge expects %s here", rule.Category)
			if r.chart.FiltersRules() {
				why = r.filtered(id, e)
			} else if after := r.g.Rules[id].First + 1; r.chart.Obstacle(after, e.End) != 0 {
				why = "is not tried: " + r.Obstacle(after, int(e.End))
			} else if r.chart.Prunes(after, e.Start, e.End) {
				why = "is not tried: no probable reading has it here"
			}
			notes = append(notes, fmt.Sprintf("%s (%s) %s.", rule.Text, r.ruleLine(id), why))
		}
	}
	if skipped > mostNotes {
		notes = append(notes, fmt.Sprintf("The filters also hold back %s.", prose.Count(skipped-mostNotes, "more rule")))
	}
	return notes
}

// sayProposal describes the commonest steps of all: those that offer an edge to another, or to a rule.
func (r *Recording) sayProposal(s *chart.Step) (basis.Saying, bool) {
	right := s.Right.Edge()
	switch by := s.Inference(); {
	case by == chart.ByFundamentalRule && s.Failed():
		return basis.Saying{
			Brief: "{L} + {R} leads nowhere", Text: "{L} is not unified with {R}, as that would lead nowhere: {1}.",
			Words: [4]string{r.Obstacle(s.Item+1, int(r.chart.Edges[right].End))},
		}, true
	case by == chart.ByFundamentalRule:
		return basis.Saying{
			Brief: "{L} + {R}", Text: "{L} wants {1} next, and is offered {R}, {2}.",
			Words: [4]string{r.WantedBy(s.Left), r.Phrase(right)},
		}, true
	case by == chart.ByLeftCorner:
		rule := r.g.Items[s.Item].Rule
		return basis.Saying{
			Brief: "{1} + {R}", Text: "{R}, {2}, may be the start of {3} ({4}).",
			Words: [4]string{r.itemLabel(s.Item), r.Phrase(right), r.Rule(rule).Text, r.ruleLine(rule)},
		}, true
	}
	return basis.Saying{}, false
}

func (r *Recording) describeProposal(s *chart.Step, step trace.Step) trace.Description {
	if saying, ok := r.sayProposal(s); ok {
		brief, text := saying.Fill(step.Left.String(), step.Right.String())
		return trace.Description{Brief: brief, Text: text}
	}
	if s.Inference() == chart.ByFreeRule {
		return r.describeFreeProposal(step)
	}
	rule, line := r.Rule(step.Rule), r.ruleLine(step.Rule)
	here := r.Position(int(s.Position))
	d := trace.Description{Brief: "predict " + r.itemLabel(s.Item)}
	switch s.Inference() {
	case chart.ByBottomUpPrediction:
		d.Text = Sayf("%s (%s) begins with the category of %v, so it is predicted %s", rule.Text, line, step.Right, here)
	case chart.ByTopDownPrediction:
		cause := "the parse starts from"
		if step.Left != 0 {
			cause = step.Left.String() + " wants"
		}
		d.Text = Sayf("%s %s, so %s (%s) is predicted %s", cause, rule.Category, rule.Text, line, here)
	default:
		d.Brief = rule.Text
		d.Text = Sayf("the rule on %s lets %s be empty, so one may stand %s", line, rule.Category, here)
	}
	return d
}

func (r *Recording) describeUnification(n int, s *chart.Step) trace.Description {
	u := r.Unification(n)
	if s.Failed() && len(u.Clashes()) > 0 {
		return r.describeFailure(n)
	}
	if r.g.Symbols.Hierarchy() != nil {
		return r.describeTypedUnification(s, u)
	}
	var learned []string
	for _, m := range u.Moves {
		// The parts of a category that has its name from them are too large to tell.
		if m.Kind == trace.FromOffered && m.Wanted != "" && (r.g.Namer == nil || !strings.Contains(m.Offered, "[") && !strings.HasPrefix(m.Wanted, "?_")) {
			name := m.Wanted
			if strings.HasPrefix(name, "?_") { // the grammar has not named it
				name = pathText(m.Path)
			}
			learned = append(learned, name+" is now "+m.Offered)
		}
	}
	text := fmt.Sprintf("%s has what %s wants", u.OfferedBy, u.WantedBy)
	switch {
	case len(learned) > 2:
		text += ", and gives values to " + prose.Count(len(learned), "variable")
	case len(learned) > 0:
		text += ": " + prose.List(learned, "and")
	}
	if rule := r.g.RuleOf(s.Item); rule.IsFree() {
		return trace.Description{Brief: rule.Name, Text: text + "."}
	}
	return trace.Description{Brief: r.itemLabel(s.Item), Text: text + "."}
}

// describeFailure describes a step whose unification has clashes.
func (r *Recording) describeFailure(n int) trace.Description {
	clashes := r.Unification(n).Clashes()
	if r.g.Symbols.Hierarchy() != nil {
		clashes = withBriefPath(clashes)
	}
	d := r.describeClashes(clashes)
	d.Notes = slices.Clone(r.opened.notes)
	return d
}

func (r *Recording) describeClashes(clashes []trace.Move) trace.Description {
	first := clashes[0]
	if len(first.Path) > 1 && first.Path[0] == r.g.BesideFeature {
		first.Path = first.Path[1:]
	}
	show := func(value string) string {
		if value == "" {
			return "none"
		}
		return value
	}
	d := trace.Description{
		Brief: fmt.Sprintf("%s %s ≠ %s", strings.TrimPrefix(pathText(first.Path), "the "), show(first.Wanted), show(first.Offered)),
		Text:  first.Text,
	}
	if len(clashes) > 1 {
		d.Brief += fmt.Sprintf(", +%d", len(clashes)-1)
	}
	return d
}

func (r *Recording) describeAddition(step trace.Step) trace.Description {
	id, e := step.Edge, &r.chart.Edges[step.Edge]
	d := trace.Description{Brief: fmt.Sprintf("%v %s", id, r.Label(id))}
	enters := "enters the chart and the agenda"
	if r.chart.Generation != nil {
		enters = "enters the chart"
	}
	switch {
	case step.Kind == trace.Pack && e.Complete():
		if !r.g.Rules[step.Rule].IsFree() {
			d.Brief = fmt.Sprintf("%v %s", id, r.Rule(step.Rule).Text)
		}
		d.Text = Sayf("the chart already has %s, which is equal to this, so %v gains one more derivation", r.Phrase(id), id)
		d.Notes = []string{fmt.Sprintf("It was first built at step %d, as %s.", e.Added, r.Label(id))}
	case step.Kind == trace.Pack:
		d.Text = Sayf("the chart already has %s %s, so %v gains one more derivation", r.plainLabel(id), r.where(step.Span), id)
	case e.Complete():
		d.Text = Sayf("%v, %s, %s", id, r.Phrase(id), enters)
	default:
		d.Text = Sayf("%v, %s %s, %s, still wanting %s", id, r.plainLabel(id), r.where(step.Span), enters, r.WantedBy(id))
	}
	return d
}

func (r *Recording) describeResult(n int, step trace.Step) trace.Description {
	id := step.Edge
	name, start := r.edgeNames(id)[0], r.Rule(step.Rule).Category
	switch {
	case !step.Failed:
		fit := "its category is " + name
		if !r.g.Plain && r.chart.Options.Goal.Category == "" {
			fit = "has all that " + r.TheRule(step.Rule) + " asks for"
		}
		return trace.Description{
			Brief: fmt.Sprintf("%v %s", id, name),
			Text:  Sayf("%v covers the whole sentence and %s, so each of its derivations is a reading", id, fit),
		}
	case !r.g.Plain && r.chart.MayBe(id, step.Rule):
		if len(r.Unification(n).Clashes()) > 0 {
			return r.describeFailure(n)
		}
	}
	wanted := r.TheRule(step.Rule) + " is " + start
	var starts []string
	for other := range r.g.Starts {
		if category := r.Rule(other).Category; !slices.Contains(starts, category) {
			starts = append(starts, category)
		}
	}
	if len(starts) > 1 {
		wanted = "a reading must be " + prose.List(starts, "or") + ", with the features that the start has"
	}
	return trace.Description{
		Brief: fmt.Sprintf("%v %s, not %s", id, name, start),
		Text:  Sayf("%v covers the whole sentence, but it is %s and %s. It is no reading by itself, though a rule may yet build on it", id, name, wanted),
	}
}
