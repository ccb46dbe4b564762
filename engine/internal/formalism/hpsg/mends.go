package hpsg

import (
	"fmt"
	"slices"
	"strings"

	"edgewise/engine/internal/diagnose"
	"edgewise/engine/internal/edit"
	"edgewise/engine/internal/mend"
	"edgewise/engine/internal/notation"
	"edgewise/engine/internal/source"
	"edgewise/trace"
)

var (
	_ diagnose.Mender       = (*Grammar)(nil)
	_ mend.ConstraintWriter = (*Grammar)(nil)
)

// Loosen implements diagnose.Mender: a schema may have the wrong head, or a goal that is too much.
func (g *Grammar) Loosen(s *mend.Scene) {
	g.otherHeads(s)
	g.newSchemata(s)
	for _, in := range s.Involved {
		where := in.All().First().Find("where")
		if !where.Next().Valid() || in.Fault == nil {
			continue
		}
		goals := where.Next().Through(in.All().Last()).Split(",")
		for _, goal := range goals {
			splice := goal.Remove(",")
			if len(goals) == 1 {
				splice = where.Through(goal.Last()).Remove()
			}
			s.Offer(in, mend.Unlikely+mend.Nudge, s.Text.On("take out the goal "+edit.Brief(goal.Text()), splice))
		}
	}
}

// Tighten implements diagnose.Mender.
func (g *Grammar) Tighten(s *mend.Scene) { g.otherHeads(s) }

func (*Grammar) otherHeads(s *mend.Scene) {
	for _, r := range s.Grammar.Statements().Rules {
		if _, isSchema := r.Extension.(schema); !isSchema || r.Head == 0 {
			continue
		}
		in, isInvolved := s.InvolvedAt(r.Pos)
		mark := s.Text.At(r.Daughters[r.Head-1].Pos).Previous()
		for i, d := range r.Daughters {
			other := s.Text.At(d.Pos)
			if !isInvolved || i+1 == r.Head || !mark.Is("head") || !other.Valid() {
				continue
			}
			unmark := edit.Splice{From: mark.Token().Pos, To: mark.Next().Token().Pos}
			change := s.Text.On(fmt.Sprintf("mark daughter %d as the head, and not daughter %d", i+1, r.Head), unmark, other.Alone().Prepend("head "))
			message := fmt.Sprintf("The schema %s (%s) may have the wrong head: the principles give its mother what daughter %d has.", r.Name, s.Text.Line(r.Pos), r.Head)
			s.Suspect(in, mend.Likely+1, change, trace.SlipCause, message)
		}
	}
}

// WriteConstraint implements mend.ConstraintWriter. What a mother shares with its head belongs in
// a principle, beside being said of one schema.
func (g *Grammar) WriteConstraint(s *mend.Scene, c mend.Constraint) (changes []edit.Change, isAll bool) {
	rule := s.Grammar.Syntax(c.Rule)
	if _, isSchema := rule.Extension.(schema); !isSchema || c.At.Root != motherRoot || c.Other.Root != rule.Head || c.At.Path != c.Other.Path {
		return nil, false
	}
	path := c.At.Features()
	for _, p := range g.principles {
		mother := slices.IndexFunc(p.Parts, func(part PrinciplePart) bool { return part.Part == Mother })
		head := slices.IndexFunc(p.Parts, func(part PrinciplePart) bool { return part.Part == HeadDaughter })
		if mother < 0 || head < 0 {
			continue
		}
		for _, splices := range s.Sharing(&p.Parts[mother].Value, &p.Parts[head].Value, path) {
			changes = append(changes, s.Text.On("make the mother and the head share "+c.At.Path, splices...))
		}
	}
	if at := s.RuleAt(c.Rule); changes == nil && at.Valid() {
		name := strings.ToLower(path[len(path)-1])
		both := fmt.Sprintf("[%s=?%s]", strings.Join(path, "|"), mend.AsName(name))
		changes = append(changes, s.Text.Adding(fmt.Sprintf("principle %s-feature: mother %s, head %[2]s", name, both), at.Statement))
	}
	return changes, false
}

// listFeatures lists those to which a description gives a list.
func listFeatures(v *notation.Value, into []string) []string {
	for i, part := range v.Parts {
		switch {
		case part.Feature == "":
			into = listFeatures(&v.Parts[i], into)
		case part.Kind == notation.List && len(part.Parts) > 0:
			into = append(into, part.Feature)
		}
	}
	return into
}

// newSchemata proposes, for each list of what a sign wants, a schema in which the head takes the
// first on it, on either side. It is modelled on one that the grammar has.
func (*Grammar) newSchemata(s *mend.Scene) {
	statements := s.Grammar.Statements()
	var lists, taken []string
	var model *notation.Rule
	for i, r := range statements.Rules {
		lists = listFeatures(r.Mother, lists)
		if _, isSchema := r.Extension.(schema); isSchema && r.Head != 0 {
			model, taken = &statements.Rules[i], listFeatures(&r.Daughters[r.Head-1], taken)
		}
	}
	for i := range statements.Templates {
		lists = listFeatures(&statements.Templates[i].Body, lists)
	}
	if model == nil || s.Unknown != nil || !s.Text.At(model.Pos).Valid() {
		return
	}
	lists = mend.Distinct(lists)
	for _, list := range lists {
		doubt := mend.Likely
		if slices.Contains(taken, list) {
			doubt = mend.Possible + mend.Nudge
		}
		for i, text := range schemataFor(model, list, lists) {
			cause := &mend.Cause{
				Kind: trace.MissingRuleCause, Places: []source.Pos{model.Pos},
				Message: fmt.Sprintf("No schema lets a head take the first member of its %s on its %s.", list, []string{"right", "left"}[i%2]),
			}
			s.Add(mend.Proposal{Change: s.Text.Adding(text, s.Text.At(model.Pos).Statement), Doubt: doubt + i/2, Cause: cause})
		}
	}
}

// schemataFor writes some with the head first and last in turn. The other lists are handed on, or must be empty.
func schemataFor(model *notation.Rule, list string, all []string) (texts []string) {
	for _, handsOn := range []bool{true, false} {
		others := ""
		for _, other := range all {
			switch {
			case other == list:
			case handsOn:
				others += fmt.Sprintf(", %s=?%s", other, strings.ToLower(mend.AsName(other)))
			default:
				others += fmt.Sprintf(", %s=<>", other)
			}
		}
		name := strings.ToLower(list)
		mother := fmt.Sprintf("%s[%s=?rest%s]", model.Mother.Text, list, others)
		head := fmt.Sprintf("head %s[%s=[?first, ...?rest]%s]", model.Daughters[model.Head-1].Text, list, others)
		texts = append(texts, fmt.Sprintf("schema head-%s: %s -> %s ?first", name, mother, head), fmt.Sprintf("schema %s-head: %s -> ?first %s", name, mother, head))
	}
	return texts
}
