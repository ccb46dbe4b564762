package view

import (
	"fmt"
	"strings"

	"edgewise/engine/internal/chart"
	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/grammar"
	"edgewise/engine/internal/place"
	"edgewise/trace"
)

// displacement says where the item of the free rule at base has moved.
func (p *Replay) displacement(rule *grammar.Rule, base fs.Ref, first, second trace.EdgeID) (side, moved place.Side) {
	head, item := grammar.HeadAndItem(rule, p.chart.Place(first), p.chart.Place(second))
	return p.chart.Displacement(rule, p.Heap.Cells(), base, head, item)
}

func (r *Recording) describeFreeProposal(step trace.Step) trace.Description {
	verb := "take"
	if r.g.Rules[step.Rule].Adjoins() {
		verb = "modify"
	}
	return trace.Description{
		Brief: fmt.Sprintf("%v + %v", step.Left, step.Right),
		Text:  Sayf("%v, %s, may %s %v, %s", step.Left, r.Phrase(step.Left), verb, step.Right, r.Phrase(step.Right)),
	}
}

// describePlacement describes the check that an item may stand where it does.
func (r *Recording) describePlacement(n int, step trace.Step) trace.Description {
	rule, p := &r.g.Rules[step.Rule], r.newReplay()
	base := p.LoadRule(step.Rule, 0)
	p.Heap.Merge(base+1, p.loadEdge(step.Left))
	p.Heap.Merge(base+2, p.loadEdge(step.Right))
	r.chart.MergeSolutionAt(n, p.Heap, base)
	side, moved := p.displacement(rule, base, step.Left, step.Right)
	head, item := grammar.HeadAndItem(rule, step.Left, step.Right)

	d := trace.Description{Brief: fmt.Sprintf("%v moved %s", item, moved.String())}
	text := fmt.Sprintf("The place of %s is just %s of %s", r.Covered(item), side.String(), r.Words(r.chart.Place(head).Core.Span()))
	if moved == place.Neither {
		d.Brief, text = item.String()+" in place", text+", and it stands there"
	} else {
		core := "it"
		if at := r.chart.Place(item); !at.Compact() {
			core = "its core " + r.Words(at.Core.Span())
		}
		text += fmt.Sprintf(", but %s stands further %s. So it has moved %[2]s", core, moved.String())
	}
	wanted, placement := r.chart.Placement(p.Heap, rule, base, side, moved)
	p.Heap.Watch(wanted, placement, func(e fs.Event) {
		if e.Kind == trace.Clash && d.Source.Line == 0 {
			if d.Source, _ = p.Written(p.Heap.Origin(e.A)); d.Source.Line == 0 {
				d.Source = r.g.Sources.Location(rule.Pos)
			}
			text += ", which " + r.Line(d.Source) + " forbids"
		}
	})
	if !step.Failed {
		text += ", and no entry forbids this item to move that way"
	}
	d.Text = text + "."
	d.Notes = r.ExplainCores(head, item)
	d.Figures = []trace.Figure{&trace.MarkFigure{Marks: []trace.Mark{
		{Label: "head", Extent: r.chart.Extent(chart.Daughter(head)), Tone: trace.ToneFirst},
		{Label: "item", Extent: r.chart.Extent(chart.Daughter(item)), Tone: trace.ToneSecond},
	}}}
	return d
}

// freeRuleNames calls the open categories of a free rule by their parts in it.
func freeRuleNames(rule *grammar.Rule, names []string) []string {
	first, second := grammar.HeadAndItem(rule, "head", "item")
	for i, part := range []string{"phrase", first, second} {
		if strings.HasPrefix(names[i], "?") {
			names[i] = part
		}
	}
	names[1] += ","
	return names
}

// ExplainCores says how the marks on some phrases are drawn, if one has a hole.
func (r *Recording) ExplainCores(edges ...trace.EdgeID) []string {
	for _, id := range edges {
		if !r.chart.Place(id).Compact() {
			return []string{"A thick line is a phrase's core, the unbroken words around its head. A thin one is another part of it."}
		}
	}
	return nil
}
