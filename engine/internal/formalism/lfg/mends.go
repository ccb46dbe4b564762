package lfg

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"edgewise/engine/internal/diagnose"
	"edgewise/engine/internal/edit"
	"edgewise/engine/internal/mend"
	"edgewise/internal/lazy"
	"edgewise/trace"
)

var _ diagnose.Mender = (*Grammar)(nil)

// A mender proposes changes to the equations of one holder.
type mender struct {
	*mend.Scene
	g *Grammar
	holder
	in  mend.Involved
	all []holder
}

func (g *Grammar) eachMender(s *mend.Scene, visit func(mender)) {
	all := g.holders(s)
	for _, h := range all {
		in, isInvolved := s.InvolvedAt(h.at.Token().Pos)
		if isInvolved && (h.kind != wordHolder || s.Parse == nil || s.HasWord(h.word)) {
			visit(mender{s, g, h, in, all})
		}
	}
}

// Loosen implements diagnose.Mender.
func (g *Grammar) Loosen(s *mend.Scene) {
	if s.Unknown != nil {
		return
	}
	g.eachMender(s, func(m mender) {
		m.giveFunction()
		m.givePredicate()
		m.borrow()
		m.makeOptional()
		for _, e := range m.Equations {
			m.weaken(e)
			m.reframe(e)
		}
	})
}

// Tighten implements diagnose.Mender.
func (g *Grammar) Tighten(s *mend.Scene) {
	g.eachMender(s, func(m mender) {
		m.borrow()
		for _, e := range m.Equations {
			m.strengthen(e)
			m.reframe(e)
		}
		if open := m.at.Previous(); open.Is("(") && !m.Repeated {
			m.offer(mend.Possible+mend.Nudge, "make "+m.name+" obligatory", open.Alone().Replace(""), open.Skip().Previous().Alone().Replace(";"))
		}
	})
}

func (m mender) offer(doubt int, what string, splices ...edit.Splice) {
	m.Offer(m.in, doubt, m.Text.On(what, splices...))
}

func (m mender) give(doubt int, equation string) { m.Offer(m.in, doubt, m.giving(m.Scene, equation)) }

// giveFunction is for a daughter that is taken for a head, as it has no equation with ↓.
func (m mender) giveFunction() {
	if m.kind != phraseHolder || slices.ContainsFunc(m.Equations, m.g.linksDaughter) {
		return
	}
	isElsewhereNoHead := slices.ContainsFunc(m.all, func(other holder) bool {
		return other.name == m.name && other.kind == phraseHolder && !m.g.isHead(other)
	})
	equations, unassigned := m.g.functionsFor(m.Scene, m.all, m.name)
	for i, equation := range equations[:min(len(equations), mostWritings)] {
		doubt := mend.Unlikely + i/2
		switch {
		case !m.g.isHead(m.holder): // it has equations about a structure that is no part of the whole
			doubt = mend.Likely - mend.Nudge + i/2
		case i < unassigned && (isElsewhereNoHead || m.sisters > 0):
			doubt = mend.Likely
		case i < unassigned || isElsewhereNoHead:
			doubt = mend.Possible + i/2
		}
		if len(m.Equations) > 0 {
			equation = cmp.Or(firstEquation.FindString(equation), equation)
		}
		m.give(doubt, equation)
	}
}

var firstEquation = lazy.Regexp(`^\([^()]*\) ?= ?[↓!]`)

// linksDaughter reports whether an equation makes ↓ a part of the mother's f-structure.
func (g *Grammar) linksDaughter(e Equation) bool {
	if e.Kind == Abbreviation {
		return g.speaksOfDaughter(e)
	}
	return e.Left.Kind == Down || e.Right.Kind == Down || slices.ContainsFunc(e.Parts, g.linksDaughter)
}

func formIn(equations []Equation) *Designator {
	for i, e := range equations {
		if e.Right.Kind == Form {
			return &equations[i].Right
		}
	}
	return nil
}

// givePredicate gives a word or an abbreviation without one each frame that its peers have.
func (m mender) givePredicate() {
	if m.kind == phraseHolder || formIn(m.Equations) != nil || m.sisters > 0 {
		return
	}
	var frames []string
	for _, peer := range m.all {
		if form := formIn(peer.Equations); form != nil && peer.kind == m.kind && peer.name == m.name {
			frames = append(frames, frameOf(form.Governs, form.Also))
		}
	}
	pred := m.g.symbols.FeatureName(m.g.pred)
	for i, frame := range mend.Distinct(append(frames, "", "<SUBJ>", "<SUBJ, OBJ>", "<OBJ>")) {
		equation := spelled(m.Scene, fmt.Sprintf("(↑ %s)='%s%s'", pred, mend.AsName(m.word), frame))
		if frames == nil || m.kind == abbreviationHolder || slices.ContainsFunc(m.Equations, isCall) {
			m.give(mend.Possible+i/2, equation)
			continue
		}
		message := fmt.Sprintf("%s (%s) has no %s, though other words of the category %s have one.", m.speak(), m.Text.Line(m.at.Token().Pos), pred, m.name)
		m.Suspect(m.in, mend.Sure+mend.Nudge+i/2, m.giving(m.Scene, equation), trace.SlipCause, message)
	}
}

func isCall(e Equation) bool { return e.Kind == Abbreviation }

func frameOf(governs, also []string) string {
	if len(governs)+len(also) == 0 {
		return ""
	}
	return "<" + strings.Join(governs, ", ") + ">" + strings.Join(also, ", ")
}

// mostBorrowed bounds the equations that one holder is offered from others.
const mostBorrowed = 6

// borrow offers the equations of the holder's peers, first of those that are most like it.
func (m mender) borrow() {
	has := func(written string) bool {
		return slices.ContainsFunc(m.Equations, func(e Equation) bool { return e.Written == written })
	}
	likeness := map[string]int{}
	for _, peer := range m.all {
		if peer.at == m.at || (peer.kind == phraseHolder) != (m.kind == phraseHolder) || peer.name != m.name && m.kind != abbreviationHolder && peer.kind != abbreviationHolder {
			continue
		}
		shared := m.likeness(peer)
		for _, e := range peer.Equations {
			if !has(e.Written) && e.Right.Kind != Form && (shared > 0 || peer.name == m.name && peer.kind == m.kind) {
				likeness[e.Written] = max(likeness[e.Written], 4*shared) + 1
			}
		}
	}
	for _, equation := range m.unusedAbbreviations() {
		m.give(mend.Likely, equation)
	}
	ranked := slices.SortedFunc(maps.Keys(likeness), func(a, b string) int { return cmp.Or(likeness[b]-likeness[a], cmp.Compare(a, b)) })
	for i, equation := range ranked[:min(len(ranked), mostBorrowed)] {
		m.give(mend.Possible+i, equation)
	}
}

// likeness counts the equations of a peer that the holder has too, or has but for their values.
func (m mender) likeness(peer holder) (shared int) {
	for _, e := range peer.Equations {
		for _, own := range m.Equations {
			switch {
			case e.Written == own.Written:
				shared += 2
			case e.Right.Kind == Form && own.Right.Kind == Form:
				if frameOf(e.Right.Governs, e.Right.Also) == frameOf(own.Right.Governs, own.Right.Also) {
					shared += 2
				}
			case e.Kind == Abbreviation && own.Kind == Abbreviation && e.Left.Text == own.Left.Text:
				shared++
			}
		}
	}
	return shared
}

func (m mender) unusedAbbreviations() (calls []string) {
	for _, named := range m.g.syntax.Abbreviations {
		if len(m.Text.Mentions(named.Text)) == 1 && named.Parameters == nil && named.Text != m.word {
			calls = append(calls, "@"+named.Text)
		}
	}
	return calls
}

func (m mender) makeOptional() {
	if m.kind != phraseHolder || m.sisters == 0 {
		return
	}
	whole := m.whole(m.Scene)
	if !m.Optional && !m.Repeated {
		text := "(" + whole.Text() + ")"
		if whole.Last().Next().Is(";") {
			whole.To++
		}
		m.offer(mend.Possible, "make "+m.name+" optional", whole.Replace(text))
	}
	if !m.Repeated {
		m.offer(mend.Unlikely, "let "+m.name+" repeat", m.bare().Append("+"))
	}
}

func (m mender) change(doubt int, run edit.Run, splices ...edit.Splice) {
	m.offer(doubt, fmt.Sprintf("change %s to %s", edit.Brief(run.Text()), edit.Brief(run.With(splices...))), splices...)
}

// otherArrow has each arrow's opposite.
var otherArrow = map[string]string{"↑": "↓", "↓": "↑", "^": "!", "!": "^"}

// weaken proposes to take an equation out, to make it defining, and to turn its arrows or
// change its function.
func (m mender) weaken(e Equation) {
	run, ok := runOf(m.Scene, e)
	if !ok {
		return
	}
	if e.Right.Kind != Form && (m.kind != abbreviationHolder || len(m.Equations) > 1) {
		m.offer(mend.Possible+mend.Nudge, "take out "+edit.Brief(e.Written), m.removing(run))
	}
	var turned []edit.Splice
	for c := range run.Cursors {
		switch name := c.Text(); {
		case c.Is("=") && c.Next().Is("c") && c.Next().Touches() && c.I+2 < run.To:
			m.change(mend.Likely, run, edit.Splice{From: c.Token().Pos, To: c.Next().Next().Token().Pos, Text: "="})
		case otherArrow[name] != "":
			turned = append(turned, c.Alone().Replace(otherArrow[name]))
			if m.kind == phraseHolder || c.Is("↓", "!") {
				m.change(mend.Possible, run, turned[len(turned)-1])
			}
		case m.isGovernable(name):
			equations, unassigned := m.g.functionsFor(m.Scene, nil, "")
			for _, f := range m.g.governable {
				other, doubt := m.g.symbols.FeatureName(f), mend.Possible+mend.Nudge
				if slices.Contains(equations[:unassigned], spelled(m.Scene, "(↑ "+other+")=↓")) {
					doubt = mend.Likely
				}
				m.change(doubt, run, c.Alone().Replace(other))
			}
		}
	}
	if len(turned) == 2 && m.kind != wordHolder {
		m.change(mend.Likely, run, turned...)
	}
}

func (m mender) isGovernable(name string) bool {
	f, isKnown := m.g.symbols.LookUp(name)
	return isKnown && slices.Contains(m.g.governable, f)
}

// strengthen makes a defining equation with a value a constraining one.
func (m mender) strengthen(e Equation) {
	if run, ok := runOf(m.Scene, e); ok && e.Kind == Defining && e.Right.Kind == Constant {
		sign := run.First().Find("=")
		m.change(mend.Unlikely, run, edit.Splice{From: sign.Token().Pos, To: sign.Next().Token().Pos, Text: "=c "})
	}
}

// reframe gives a semantic form one function more or less, or another.
func (m mender) reframe(e Equation) {
	for _, part := range e.Parts {
		m.reframe(part)
	}
	form, at := e.Right, m.Text.At(e.Right.Pos)
	if form.Kind != Form || at.Token().Kind != edit.Quoted {
		return
	}
	propose := func(doubt int, governs []string) {
		name, _, _ := strings.Cut(at.Token().Word(), "<")
		m.Offer(m.in, doubt, m.Text.Replacing(at.Alone(), edit.Quote(name+frameOf(governs, form.Also), at.Token())))
	}
	extra := 0
	if len(form.Governs) == 0 {
		extra = 2 * mend.Nudge
	}
	for _, function := range m.g.governable {
		f := m.g.symbols.FeatureName(function)
		if slices.Contains(form.Governs, f) {
			continue
		}
		doubt := mend.Possible + extra
		if m.isNamedInFault(f) {
			doubt = mend.Likely - 1
		}
		if f == "SUBJ" {
			propose(doubt, slices.Concat([]string{f}, form.Governs))
		} else {
			propose(doubt, slices.Concat(form.Governs, []string{f}))
		}
		for i := range form.Governs {
			propose(doubt+mend.Nudge, slices.Replace(slices.Clone(form.Governs), i, i+1, f))
		}
	}
	for i, f := range form.Governs {
		doubt := mend.Possible
		if m.isNamedInFault(f) {
			doubt = mend.Likely
		}
		propose(doubt, slices.Delete(slices.Clone(form.Governs), i, i+1))
	}
}

// isNamedInFault reports whether a check has failed over a function, at this holder.
func (m mender) isNamedInFault(function string) bool {
	return slices.ContainsFunc(m.Faults, func(f *mend.Fault) bool {
		return f.At.Statement == m.in.Statement && slices.Contains(strings.FieldsFunc(f.Brief, func(r rune) bool { return r == ' ' || r == ',' }), function)
	})
}
