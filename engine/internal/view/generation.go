package view

import (
	"slices"
	"strings"

	"edgewise/engine/internal/chart"
	"edgewise/engine/internal/fs"
	"edgewise/trace"
)

func (r *Recording) describeAnchor(s *chart.Step, step trace.Step) trace.Description {
	rule := &r.g.Rules[step.Rule]
	names, meaning := r.names(rule, r.bareRule(rule)), r.words(step.Span)
	entry := strings.Join(names[1:], " ")
	d := trace.Description{Brief: entry + " for " + meaning}
	if d.Text = sentence("the meaning of %s, %s, unifies with %s, so it is an anchor", entry, names[0], meaning); slices.Contains(r.g.Inventory().Markers, r.g.Items[s.Item].Rule) {
		d.Text = sentence("%s, %s, adds nothing to the meaning %s, and leads towards the category that is wanted", entry, names[0], meaning)
	}
	return d
}

func (r *Recording) describeForm(step trace.Step) trace.Description {
	form := quote(r.chart.Generation.Forms[step.Edge].Join(""))
	if step.Failed {
		return trace.Description{Brief: form + " again", Text: sentence("%v is spelled %s, which has been found before", step.Edge, form)}
	}
	return trace.Description{Brief: form, Text: sentence("%v has the category and the meaning that were asked for, and is spelled %s", step.Edge, form)}
}

// goal writes the request that would generate a sign with its meaning.
func (p *replay) goal(sign fs.Ref, meaning string) string {
	c := p.g.CCG
	if c == nil {
		return ""
	}
	arguments, target := c.Arguments(p.heap, sign)
	if len(arguments) > 0 || p.heap.Cells().IsOpen(p.heap.Get(target, c.PAS)) {
		return ""
	}
	name := strings.ToLower(p.g.Symbols.Text(p.heap.Cells().CategoryAt(target)))
	return strings.Join(append([]string{name}, c.Options(p.heap, target)...), "-") + " : " + meaning
}
