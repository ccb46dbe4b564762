package diagnose

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"edgewise/engine/internal/grammar"
	"edgewise/engine/internal/logic"
	"edgewise/engine/internal/mend"
	"edgewise/engine/internal/notation"
	"edgewise/engine/internal/view"
	"edgewise/trace"
)

// A Flaw is something wrong with the meaning of a reading.
type Flaw struct {
	Message string
	Source  trace.Location
	kind    flawKind
	// variable is the one that is unfilled or free.
	variable string
}

type flawKind uint8

const (
	unfilled flawKind = iota
	free
	jammed
)

// mostMeanings is how many readings are looked at for flaws.
const mostMeanings = 4

// MeaningFlaws lists the variables that the first readings leave unfilled or free, and the
// applications in them that cannot be reduced.
func MeaningFlaws(r *view.Recording) (flaws []Flaw) {
	g := r.Chart().Grammar
	if r.Summary().Count.Zero() || g.Plain || g.IsReady() || !g.Symbols.HasLogic() || !hasTerms(g) {
		return nil
	}
	for i := range mostMeanings {
		reading, ok := r.Reading(i)
		if !ok {
			break
		}
		for _, f := range flawsOf(r, reading) {
			if !slices.ContainsFunc(flaws, func(old Flaw) bool { return old.Message == f.Message }) {
				flaws = append(flaws, f)
			}
		}
	}
	return flaws
}

func hasTerms(g *grammar.Grammar) bool {
	return slices.ContainsFunc(g.Statements().Rules, func(r notation.Rule) bool { return len(termsIn(r.Mother, nil)) > 0 })
}

// termsIn adds the logic terms within a value to a list.
func termsIn(v *notation.Value, terms []*notation.Value) []*notation.Value {
	if v.Kind == notation.Logic {
		return append(terms, v)
	}
	for i := range v.Parts {
		terms = termsIn(&v.Parts[i], terms)
	}
	return terms
}

// writtenTerms lists the logic terms in the mothers of a tree's rules.
func writtenTerms(g *grammar.Grammar, t *trace.Tree, terms []*notation.Value) []*notation.Value {
	if t.Rule != 0 {
		terms = termsIn(g.Syntax(t.Rule).Mother, terms)
	}
	for _, child := range t.Children {
		terms = writtenTerms(g, child, terms)
	}
	return terms
}

func flawsOf(r *view.Recording, reading trace.Reading) (flaws []Flaw) {
	g := r.Chart().Grammar
	parsed, err := logic.Parse(reading.Meaning+">", 0)
	if err != nil || parsed.End <= len(reading.Meaning) {
		return nil
	}
	written := writtenTerms(g, reading.Tree, nil)
	// add tells of a flaw if a written term has a part in it.
	add := func(kind flawKind, variable string, hasPart func(v *notation.Value) bool, format string, args ...any) {
		if at := slices.IndexFunc(written, hasPart); at >= 0 {
			place := g.Sources.Location(written[at].Pos)
			flaws = append(flaws, Flaw{fmt.Sprintf(format, append(args, r.Line(place))...), place, kind, variable})
		}
	}
	var holes []string
	for _, hole := range parsed.Holes {
		holes = append(holes, hole.Name)
		name := strings.TrimRight(hole.Name, "0123456789")
		add(unfilled, name, func(v *notation.Value) bool {
			return slices.ContainsFunc(v.Parts, func(part notation.Value) bool { return part.Text == name || part.Text == hole.Name })
		}, "The meaning has the unfilled variable %s: no daughter gives it a value in the rule on %s.", hole.Name)
	}
	for _, name := range parsed.Term.FreeVariables() {
		add(free, name, func(v *notation.Value) bool {
			return !parsed.Term.HasBox() && v.Term.Size() > 1 && slices.Contains(v.Term.FreeVariables(), name)
		}, "The meaning has the free variable %s: no lambda or quantifier binds it in the term on %s.", name)
	}
	// Where a variable is unfilled, the term that should have filled it is not in the meaning.
	for _, term := range written {
		for _, name := range term.Term.FreeVariables() {
			if len(holes) > 0 && term.Term.BindsIndividual() && !slices.Contains(parsed.Term.FreeVariables(), name) {
				add(free, name, func(v *notation.Value) bool { return v == term }, "The variable %s is free: no lambda or quantifier binds it in the term on %s.", name)
			}
		}
	}
	for _, jam := range parsed.Term.Jams() {
		function, argument := logic.Print(jam.Function, holes), logic.Print(jam.Argument, holes)
		hasPart := func(v *notation.Value) bool { return len(v.Parts) > 1 && v.Term.AppliesHole() }
		if jam.Constant != "" {
			hasPart = func(v *notation.Value) bool { return v.Term.Key() == jam.Function.Key() }
		}
		add(jammed, "", hasPart, "The meaning cannot be reduced: %s is applied to %s, but is no function; see the term on %s.", function, argument)
	}
	return flaws
}

// whyNoMeaning tells of the flaws of a sentence's meanings. Its mends leave fewer.
func (in *inquiry) whyNoMeaning() {
	flaws := MeaningFlaws(in.given)
	if len(flaws) == 0 {
		return
	}
	in.setScene()
	s := in.scene
	faults := map[*mend.Fault]Flaw{}
	in.search.works = func(c *candidate) bool {
		r, err := parseAnew(in.ctx, c.Grammar, in.options, in.sentence)
		if err != nil || r.Summary().Count.Zero() {
			return false
		}
		left := MeaningFlaws(r)
		reading, _ := r.Reading(0)
		c.aside = fmt.Sprintf("The meaning is then %s.", reading.Meaning)
		c.Doubt += mend.Nudge * len(left)
		own := faults[c.Fault]
		isSame := func(f Flaw) bool { return f.kind == own.kind && sameLine(f.Source, own.Source) }
		return !slices.ContainsFunc(left, isSame)
	}
	for _, flaw := range flaws {
		f := in.add(certain, trace.Diagnosis{Kind: trace.MeaningCause, Message: flaw.Message, Sources: []trace.Location{flaw.Source}}).newFault(mend.Likely)
		faults[f], in.owed[target{fault: f}] = flaw, owedTrials
		s.Term(s.Text.Find(flaw.Source), flaw.variable, f)
	}
	in.run(math.MaxInt)
}
