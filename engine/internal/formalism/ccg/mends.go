package ccg

import (
	"fmt"
	"slices"
	"strings"

	"edgewise/engine/internal/diagnose"
	"edgewise/engine/internal/edit"
	"edgewise/engine/internal/mend"
	"edgewise/engine/internal/notation"
	"edgewise/internal/prose"
	"edgewise/trace"
)

var (
	_ diagnose.Mender  = (*Grammar)(nil)
	_ mend.EntryWriter = (*Grammar)(nil)
)

// Loosen implements diagnose.Mender.
func (g *Grammar) Loosen(s *mend.Scene) {
	if s.Unknown == nil {
		g.vary(s)
	}
}

// Tighten implements diagnose.Mender. A wrong category lets wrong sentences in as it keeps right ones out.
func (g *Grammar) Tighten(s *mend.Scene) { g.vary(s) }

// A variation proposes other categories for one entry or family.
type variation struct {
	*mend.Scene
	in    mend.Involved
	ccg   *Syntax
	owner string
	whole *Category
	// written is all of the category's text.
	written edit.Run
}

func (g *Grammar) vary(s *mend.Scene) {
	vary := func(name notation.Name, owner string, c *Category) {
		in, isInvolved := s.InvolvedAt(name.Pos)
		if !isInvolved {
			return
		}
		v := variation{Scene: s, in: in, ccg: g.syntax, owner: owner, whole: c}
		v.written = v.runOf(c)
		v.visit(c)
		v.otherArguments()
	}
	for _, e := range g.syntax.Entries {
		vary(e.Name, "'"+e.Text+"'", e.Category)
	}
	for _, f := range g.syntax.Families {
		vary(f.Name, "the family "+f.Text, f.Category)
	}
}

// leaf returns the text of a category that is no functor.
func (v variation) leaf(c *Category) edit.Run {
	first := v.Text.At(c.Pos)
	end := first.Next()
	for end.Touches() && !end.Is(forward, backward, neutral, ")", ";") && (!end.Is("{") || c.Hypo.Text+c.Bound.Text != "") {
		end = end.Skip()
	}
	return first.Through(end.Previous())
}

// runOf returns the text of a whole category, with the brackets that it needs.
func (v variation) runOf(c *Category) edit.Run {
	first, last := c, c
	for first.IsFunctor() {
		first = first.Result
	}
	for last.IsFunctor() {
		last = last.Argument
	}
	from, to := v.leaf(first).First(), v.leaf(last).Last()
	for from.Previous().Is("(") {
		from = from.Previous()
	}
	for to.Next().Is(")") {
		to = to.Next()
	}
	return from.Through(to)
}

// write puts brackets around each functor within another, as NLTK's lexicons do.
func (v variation) write(c *Category) string {
	part := func(c *Category) string {
		if c.IsFunctor() {
			return "(" + v.write(c) + ")"
		}
		return v.write(c)
	}
	switch {
	case c.IsFunctor():
		return part(c.Result) + c.Text + c.Restrictions + part(c.Argument)
	case c.Pos == 0:
		return c.Text
	}
	return v.leaf(c).Text()
}

func functor(result *Category, slash string, argument *Category) *Category {
	return &Category{Name: notation.Name{Text: slash}, Result: result, Argument: argument}
}

// with returns a category with another in the place of one of its parts.
func (c *Category) with(part, other *Category) *Category {
	if c == part {
		return other
	}
	if !c.IsFunctor() {
		return c
	}
	changed := *c
	changed.Result, changed.Argument = c.Result.with(part, other), c.Argument.with(part, other)
	return &changed
}

// propose makes a change of some splices, and says why the category may be wrong.
func (v variation) propose(doubt int, kind trace.DiagnosisKind, reason string, splices ...edit.Splice) {
	old, current := edit.Brief(v.written.Text()), edit.Brief(v.written.With(splices...))
	change := v.Text.On(fmt.Sprintf("change %s to %s", old, current), splices...)
	if reason == "" {
		v.Offer(v.in, doubt, change)
		return
	}
	v.Suspect(v.in, doubt, change, kind, fmt.Sprintf("%s is %s (%s), %s.", prose.Capital(v.owner), old, v.Text.Line(v.in.Pos()), reason))
}

// reshape proposes the category with another in the place of a part.
func (v variation) reshape(doubt int, kind trace.DiagnosisKind, reason string, part, other *Category) {
	v.propose(doubt, kind, reason, v.written.Replace(v.write(v.whole.with(part, other))))
}

func (v variation) visit(c *Category) {
	if !c.IsFunctor() {
		v.otherNames(c)
		v.otherFlags(c)
		return
	}
	v.otherSlashes(c)
	v.regroup(c)
	v.visit(c.Result)
	v.visit(c.Argument)
}

func (v variation) otherSlashes(c *Category) {
	slash := v.Text.At(c.Pos)
	if slash.Next().Is(backward) { // as it is pasted from a script
		return
	}
	for _, other := range []string{forward, backward} {
		reason := fmt.Sprintf("so it looks for %s on its %s, but that stands on its %s", edit.Brief(v.write(c.Argument)), sideOf(c.Text), sideOf(other))
		switch {
		case other == c.Text:
		case c.Text == neutral:
			v.propose(mend.Possible, trace.SlipCause, "", slash.Alone().Replace(other))
		case v.isOnSpine(c):
			v.propose(mend.Likely, trace.OrderCause, reason, slash.Alone().Replace(other))
		default:
			v.propose(mend.Likely, trace.SlipCause, "and the slash within its argument may be the wrong way round", slash.Alone().Replace(other))
		}
	}
	if c.Restrictions != "" {
		v.propose(mend.Possible, trace.SlipCause, "", slash.Alone().Replace(c.Text), slash.Next().Alone().Replace(""))
	}
}

// isOnSpine reports whether a functor takes one of the word's own arguments.
func (v variation) isOnSpine(c *Category) bool {
	for own := v.whole; own.IsFunctor(); own = own.Result {
		if own == c {
			return true
		}
	}
	return false
}

// regroup mends the slips of shape: result and argument the wrong way round, as Lambek writes
// them; two arguments in the wrong order; brackets left out; an argument too many.
func (v variation) regroup(c *Category) {
	v.reshape(mend.Possible-1, trace.SlipCause, "but the result comes before the slash, and the argument after it", c, functor(c.Argument, c.Text, c.Result))
	if v.isOnSpine(c) {
		v.reshape(mend.Possible+mend.Nudge, trace.MissingRuleCause, "so it wants "+edit.Brief(v.write(c.Argument))+", which the sentence does not give it", c, c.Result)
	}
	if inner := c.Result; inner.IsFunctor() {
		v.reshape(mend.Possible, trace.OrderCause, "and may take its arguments in the other order", c, functor(functor(inner.Result, c.Text, c.Argument), inner.Text, inner.Argument))
		v.reshape(mend.Likely+mend.Nudge, trace.SlipCause, "whose slashes group from the left; it may lack brackets", c, functor(inner.Result, inner.Text, functor(inner.Argument, c.Text, c.Argument)))
	}
}

func (v variation) primitives() (names []string) {
	for _, p := range v.ccg.Primitives {
		names = append(names, p.Text)
	}
	return names
}

func (v variation) otherNames(c *Category) {
	for _, name := range v.primitives() {
		if name != c.Text && slices.Contains(v.primitives(), c.Text) {
			v.propose(mend.Possible, trace.SlipCause, "", v.Text.At(c.Pos).Alone().Replace(name))
		}
	}
}

// otherArguments gives the category one more, as its first or its last.
func (v variation) otherArguments() {
	result := v.whole
	for result.IsFunctor() {
		result = result.Result
	}
	for _, name := range v.primitives() {
		for _, slash := range []string{forward, backward} {
			reason := fmt.Sprintf("so it does not take the %s on its %s", name, sideOf(slash))
			argument := &Category{Name: notation.Name{Text: name}}
			v.reshape(mend.Possible+mend.Nudge+1, trace.MissingRuleCause, reason, v.whole, functor(v.whole, slash, argument))
			if result != v.whole {
				v.reshape(mend.Unlikely, trace.MissingRuleCause, reason, result, functor(result, slash, argument))
			}
		}
	}
}

// flagsOf lists those that the lexicon gives a primitive anywhere.
func (v variation) flagsOf(primitive string) (flags []string) {
	for _, name := range v.Text.Mentions(primitive) {
		if !name.Next().Is("[") || !name.Next().Touches() || name.All().First().Is(":") {
			continue
		}
		for _, member := range name.Next().Members() {
			if member.To == member.From+1 && !slices.Contains(flags, member.Text()) {
				flags = append(flags, member.Text())
			}
		}
	}
	return flags
}

func (v variation) otherFlags(c *Category) {
	for _, own := range c.Flags {
		v.propose(mend.Possible, trace.SlipCause, "", v.Text.At(own.Pos).Alone().RemoveMember())
	}
	for _, flag := range v.flagsOf(c.Text) {
		if slices.ContainsFunc(c.Flags, func(own notation.Name) bool { return own.Text == flag }) {
			continue
		}
		v.propose(mend.Likely+mend.Nudge, trace.SlipCause, "", v.Text.At(c.Pos).AddMember(flag, len(c.Flags)))
		for _, own := range c.Flags {
			v.propose(mend.Likely, trace.SlipCause, "", v.Text.At(own.Pos).Alone().Replace(flag))
		}
	}
}

// WriteEntry implements mend.EntryWriter. The model's gloss is its own, and is left out.
func (*Grammar) WriteEntry(s *mend.Scene, model mend.Model, word string) string {
	entry := s.RuleAt(model.Rule)
	if !entry.Valid() || !entry.Arrow().Next().Valid() {
		return ""
	}
	sign := entry.Arrow().Next().Through(entry.Arrow().Find(";").Previous())
	if strings.Contains(word, " ") {
		word = edit.Quote(word, edit.Token{})
	}
	return word + " " + entry.Arrow().Text() + " " + s.Relabelled(sign, model.Word, word)
}
