package view

import (
	"fmt"
	"slices"
	"strings"

	"edgewise/engine/internal/chart"
	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/grammar"
	"edgewise/engine/internal/lp"
	"edgewise/engine/internal/place"
	"edgewise/internal/prose"
	"edgewise/trace"
)

var sideNames = [...]string{place.Left: "left", place.Right: "right"}

// displacement says where the item of the free rule at base has moved.
func (p *replay) displacement(rule *grammar.Rule, base fs.Ref, first, second trace.EdgeID) (side, moved place.Side) {
	head, item := grammar.HeadAndItem(rule, p.chart.Place(first), p.chart.Place(second))
	return p.chart.Displacement(rule, p.heap.Cells(), base, head, item)
}

// item says how the phrase at r was taken.
func (p *replay) item(r fs.Ref) *trace.Item {
	f, h := p.g.Free, p.heap
	moved := slices.Index(f.Sides[:], h.AtomAt(h.Get(r, f.Moved)))
	return &trace.Item{Role: p.g.Symbols.Text(h.AtomAt(h.Get(r, f.Role))), Moved: sideNames[max(0, moved)]}
}

func (r *Recording) describeFreeProposal(step trace.Step) trace.Description {
	verb := "take"
	if r.g.Rules[step.Rule].Adjoins() {
		verb = "modify"
	}
	return trace.Description{
		Brief: fmt.Sprintf("%v + %v", step.Left, step.Right),
		Text:  sentence("%v, %s, may %s %v, %s", step.Left, r.Phrase(step.Left), verb, step.Right, r.Phrase(step.Right)),
	}
}

// describePlacement describes the check that an item may stand where it does.
func (r *Recording) describePlacement(step trace.Step) trace.Description {
	rule, p := &r.g.Rules[step.Rule], r.newReplay()
	base := p.loadRule(step.Rule, 0)
	p.heap.Merge(base+1, p.loadEdge(step.Left))
	p.heap.Merge(base+2, p.loadEdge(step.Right))
	side, moved := p.displacement(rule, base, step.Left, step.Right)
	head, item := grammar.HeadAndItem(rule, step.Left, step.Right)

	d := trace.Description{Brief: fmt.Sprintf("%v moved %s", item, sideNames[moved])}
	text := fmt.Sprintf("%s belongs just %s of %s", r.Covered(item), sideNames[side], r.words(r.chart.Place(head).Core.Span()))
	if moved == place.Neither {
		d.Brief, text = item.String()+" in place", text+" and stands there"
	} else {
		text += ", so here it has moved " + sideNames[moved]
	}
	wanted, placement := r.chart.Placement(p.heap, rule, base, side, moved)
	p.heap.Watch(wanted, placement, func(e fs.Event) {
		if e.Kind == trace.Clash && d.Source.Line == 0 {
			if d.Source, _ = p.Written(p.heap.Origin(e.A)); d.Source.Line == 0 {
				d.Source = r.g.Sources.Location(rule.Pos)
			}
			text += ", which " + r.Line(d.Source) + " forbids"
		}
	})
	d.Text = text + "."
	d.Notes = []string{r.placeNote("head", head), r.placeNote("item", item)}
	return d
}

func (r *Recording) placeNote(name string, id trace.EdgeID) string {
	return fmt.Sprintf("%s is %v %s, %s", name, id, r.Covered(id), r.chart.Extent(chart.Daughter(id)))
}

// mostReasons keeps the sentence about an LP step short. Its notes have all the values.
const mostReasons = 5

func (r *Recording) describeLP(s *chart.Step, step trace.Step) trace.Description {
	index, swapped := s.LPRule()
	rule, check := &r.g.Free.LP[index], r.chart.Recheck(s)
	a, b := grammar.HeadAndItem(r.g.RuleOf(s.Item), step.Left, step.Right)
	if swapped {
		a, b = b, a
	}
	var condition, requirement, reasons []string
	for _, read := range check.Explain(rule, swapped) {
		text := readText(read)
		if !read.Required {
			condition = append(condition, text)
			continue
		}
		if requirement = append(requirement, text); !read.Incidental && !slices.Contains(reasons, text) {
			reasons = append(reasons, text)
		}
	}
	condition, requirement = slices.Compact(condition), slices.Compact(requirement)
	verdict := "holds"
	if step.Failed {
		verdict = "is violated"
	}
	text := fmt.Sprintf("The LP rule %s %s where %s is %s and %s is %s", rule.Name, verdict, rule.Variables[0], r.Covered(a), rule.Variables[1], r.Covered(b))
	if len(reasons) > 0 {
		text += ": " + prose.List(reasons[:min(len(reasons), mostReasons)], "and")
	}
	notes := []string{rule.Written, r.placeNote(rule.Variables[0], a), r.placeNote(rule.Variables[1], b)}
	if len(condition) > 0 {
		notes = append(notes, "The condition read: "+strings.Join(condition, "; ")+".")
	}
	if len(requirement) > 0 {
		notes = append(notes, "The requirement read: "+strings.Join(requirement, "; ")+".")
	}
	return trace.Description{Brief: rule.Name, Text: text + ".", Notes: notes}
}

func readText(read lp.Read) string {
	switch left, right, isTest := strings.Cut(read.Term, " in "); {
	case isTest && read.Value == trace.False:
		return left + " not in " + right
	case isTest:
		return read.Term
	case read.Value == "":
		return "no " + read.Term
	case read.Value == trace.True || read.Value == trace.False:
		return read.Value + read.Term
	}
	return read.Term + " = " + read.Value
}
