package diagnose

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"edgewise/engine/internal/chart"
	"edgewise/engine/internal/edit"
	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/grammar"
	"edgewise/engine/internal/mend"
	"edgewise/engine/internal/view"
	"edgewise/trace"
)

// A fault is one violation, put into words.
type fault struct {
	trace.Diagnosis
	*mend.Fault
	// site is the same for the faults that set one value against various others.
	site string
}

func (in *inquiry) fault(r *view.Recording, n int) *fault {
	step, d, event := r.Step(n), r.Describe(n), r.Chart().Event(r.Chart().Step(n))
	f := &fault{
		Diagnosis: trace.Diagnosis{Kind: trace.CheckCause, Message: d.Text, Sources: []trace.Location{d.Source}},
		Fault:     &mend.Fault{Parse: r, Step: step, Constraint: in.g.Constraint(step.Rule), At: in.scene.Text.Find(d.Source), Brief: d.Brief, Doubt: namedDoubt},
	}
	if doubter := grammar.Find[Doubter](in.g); doubter != nil {
		if doubt, ok := doubter.DoubtStep(step); ok {
			f.Doubt = doubt
			return f
		}
	}
	switch clashes := r.Clashes(n); {
	case step.Kind == trace.LP:
		f.Kind = trace.LPCause
		f.Sources = append(f.Sources, in.givers(f.Fault)...)
	case len(clashes) > 0:
		in.tellClashes(f, clashes)
		if in.g.IsReady() {
			f.Message += inheritance(d.Notes)
		}
	case step.Kind == trace.Unify || step.Kind == trace.Check && event != nil && isUnsolved(event):
		f.Doubt = GoalDoubt
	case step.Kind == trace.Check && event == nil: // an item that may not move
		f.Doubt = agreementDoubt
	}
	if event != nil {
		if noted, ok := event.Detail.(chart.Noted); ok {
			f.Doubt += max(0, noted.Faults-1)
		}
	}
	return f
}

func isUnsolved(e *chart.Event) bool {
	_, is := e.Detail.(chart.Unsolved)
	return is
}

// tellClashes takes the clashes within one bundle of features for little more than one.
func (in *inquiry) tellClashes(f *fault, clashes []trace.Move) {
	f.Kind, f.Message, f.Doubt = trace.ClashCause, "", 0
	f.site = fmt.Sprint(f.Fault.Step.Span, f.Fault.Step.Rule, clashes[0].Path, clashes[0].WantedFrom)
	clashes = slices.CompactFunc(clashes, func(a, b trace.Move) bool { return a.Text == b.Text })
	f.Clashes = clashes[:min(len(clashes), mostViolations)]
	for i, m := range f.Clashes {
		f.Message = strings.TrimSpace(f.Message + " " + in.tell(m, &f.Diagnosis) + in.tie(f, m))
		if i > 0 && len(m.Path) > 1 && slices.Equal(parentOf(m.Path), parentOf(clashes[0].Path)) {
			f.Doubt++
		} else {
			f.Doubt += in.doubtOf(f.Fault, m, f.Sources[0])
		}
	}
}

func parentOf(path []string) []string { return path[:max(0, len(path)-1)] }

// doubtOf judges a clash in a rule.
func (in *inquiry) doubtOf(f *mend.Fault, m trace.Move, rule trace.Location) int {
	if doubter := grammar.Find[Doubter](in.g); doubter != nil {
		if doubt, ok := doubter.DoubtClash(f.Step, m); ok {
			return doubt
		}
	}
	doubt := ClashDoubt
	switch {
	case m.Category || m.Wanted == "" || m.Offered == "" || strings.ContainsAny(m.Wanted+m.Offered, "[<"):
		return shapeDoubt
	case !sameLine(m.WantedFrom, rule) && m.WantedFrom.Line != 0:
		doubt = agreementDoubt
	}
	if in.hasAnotherAnalysis(f.Parse, f.Step.Left, m, m.Offered) || in.hasAnotherAnalysis(f.Parse, f.Step.Right, m, m.Wanted) {
		doubt += mend.Nudge + 1
	}
	return doubt
}

// hasAnotherAnalysis reports whether another rule or entry gives the words of an edge the value
// that the edge lacks. That phrase then failed for another reason, which says more.
func (in *inquiry) hasAnotherAnalysis(r *view.Recording, id trace.EdgeID, m trace.Move, value string) bool {
	all := in.scene.Parse
	if id == 0 || len(m.Path) == 0 || all == nil || in.g.IsReady() {
		return false
	}
	span, edges := r.Chart().Edges[id].Span(), all.Chart().Edges
	feature := m.Path[len(m.Path)-1]
	for other := 1; other < len(edges); other++ {
		if e := &edges[other]; e.Complete() && e.Span() == span && in.gives(in.g.RuleOf(e.Item), feature, value) {
			return true
		}
	}
	return false
}

// gives reports whether a rule's mother has an atom for a feature of its own, or of a bundle.
func (in *inquiry) gives(rule *grammar.Rule, feature, atom string) bool {
	f, _ := in.g.Symbols.LookUp(feature)
	has := func(r fs.Ref) bool { return in.g.Symbols.Text(rule.Term.AtomAt(rule.Term.Get(r, f))) == atom }
	return has(0) || slices.ContainsFunc(rule.Term.AppendFeatures(nil, 0), func(bundle fs.Feature) bool { return has(rule.Term.Get(0, bundle)) })
}

// tell puts a clash into words, and adds its lines to a diagnosis. Of the path it gives as much
// as is the grammar's own, and not the engine's.
func (in *inquiry) tell(m trace.Move, d *trace.Diagnosis) string {
	d.Sources = append(d.Sources, m.WantedFrom, m.OfferedFrom)
	from := func(value string, at trace.Location) string {
		if at.Line == 0 || in.isBuiltIn(at) {
			return cmp.Or(value, "none")
		}
		return value + " from " + in.given.Line(at)
	}
	own := len(m.Path)
	if in.g.IsReady() { // whose paths are all its own
		own = 0
	}
	for own > 0 && (len(in.scene.Text.Mentions(m.Path[own-1])) > 0 || !unicode.IsLetter([]rune(m.Path[own-1] + " ")[0])) {
		own--
	}
	path := strings.Join(m.Path[own:], ".")
	if wanted, offered := in.featuresOf(m); wanted != offered && wanted != "" && offered != "" {
		path = ""
	}
	if path != "" || m.Category {
		path = cmp.Or(path, "category") + ": "
	}
	return fmt.Sprintf("%s (%s%s, %s).", strings.TrimSuffix(m.Text, "."), path, from(m.Wanted, m.WantedFrom), from(m.Offered, m.OfferedFrom))
}

// featuresOf returns those under which the two values of a clash are written. Either may be empty.
func (in *inquiry) featuresOf(m trace.Move) (wanted, offered string) {
	return in.scene.Text.Find(m.WantedFrom).Feature(), in.scene.Text.Find(m.OfferedFrom).Feature()
}

// tie names the variable that has made two different features meet, and cites its line.
func (in *inquiry) tie(f *fault, m trace.Move) string {
	wanted, offered := in.featuresOf(m)
	if wanted == offered || wanted == "" || offered == "" {
		return ""
	}
	for _, id := range f.Rules() {
		if variable := in.scene.Tie(id, wanted, offered); variable.Valid() {
			at := in.g.Sources.Location(variable.Token().Pos)
			f.Sources = append(f.Sources, at)
			return fmt.Sprintf(" On %s, %s ties %s to %s.", in.given.Line(at), variable.Text(), wanted, offered)
		}
	}
	return ""
}

// mostGivers bounds the lines that are cited for the values that a constraint read.
const mostGivers = 4

// givers lists where the grammar wrote the values that a constraint reads of two phrases, and
// the entries that brought them.
func (in *inquiry) givers(f *mend.Fault) (places []trace.Location) {
	if !f.At.Valid() {
		return nil
	}
	reads := func(name string) bool {
		return f.At.Has(name) || slices.ContainsFunc(in.scene.Text.Mentions(name), func(c edit.Cursor) bool {
			return c.Next().Is("@") && slices.ContainsFunc(slices.Collect(f.At.Cursors), func(used edit.Cursor) bool {
				return slices.Contains(in.scene.Definitions(used), c.Statement)
			})
		})
	}
	var visit func(v *trace.Value, depth int)
	visit = func(v *trace.Value, depth int) {
		for _, part := range v.Parts {
			switch value := part.Value; {
			case value.Kind == trace.Atom && value.Writer != 0 && reads(part.Name):
				places = append(places, in.source(f.Parse.Edge(value.Writer).Rule), value.Origin)
			case depth > 0 && value.Kind != trace.Atom:
				visit(value, depth-1)
			}
		}
	}
	const deepest = 2 // a bundle of features, or those of an item on a list
	for _, id := range []trace.EdgeID{f.Step.Left, f.Step.Right} {
		if id != 0 {
			visit(f.Parse.Tree(id, 0).Value, deepest)
		}
	}
	places = lines(places)
	return places[:min(len(places), mostGivers)]
}
