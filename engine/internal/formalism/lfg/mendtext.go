package lfg

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"edgewise/engine/internal/edit"
	"edgewise/engine/internal/mend"
	"edgewise/engine/internal/notation"
	"edgewise/engine/internal/source"
)

var (
	_ mend.RuleWriter       = (*Grammar)(nil)
	_ mend.ConstraintWriter = (*Grammar)(nil)
)

// A holder is a place that has equations, or could have: a daughter, or an abbreviation.
type holder struct {
	// name is the daughter's category, or the mother's if the daughter is a word.
	name string
	// at is the daughter's first token, or the abbreviation's name.
	at edit.Cursor
	Annotation
	kind holderKind
	// word is that of an entry, and sisters counts the rule's other daughters.
	word    string
	sisters int
}

type holderKind uint8

const (
	phraseHolder holderKind = iota
	wordHolder
	abbreviationHolder
)

// holders lists all that the grammar has.
func (g *Grammar) holders(s *mend.Scene) (list []holder) {
	for _, r := range g.rules {
		written, _ := r.Extension.(annotations)
		for i, a := range written {
			d := r.Daughters[i]
			h := holder{name: d.Text, at: s.Text.At(d.Pos), Annotation: a, sisters: len(written) - 1}
			if d.Kind == notation.Word {
				h.name, h.word, h.kind = r.Mother.Text, d.Text, wordHolder
			}
			list = append(list, h)
		}
	}
	for _, named := range g.syntax.Abbreviations {
		h := holder{at: s.Text.At(named.Pos), Annotation: Annotation{Equations: named.Equations}, kind: abbreviationHolder, word: named.Text}
		list = append(list, h)
	}
	return slices.DeleteFunc(list, func(h holder) bool { return !h.at.Valid() })
}

func runOf(s *mend.Scene, e Equation) (edit.Run, bool) { return s.Text.At(e.Pos).Spelled(e.Written) }

// bare returns the daughter's category or word, with any mark of repetition.
func (h holder) bare() edit.Run {
	end := h.at.Skip()
	for end.Touches() && !end.Is(":", ";", ")", "|") {
		end = end.Skip()
	}
	return h.at.Through(end.Previous())
}

// whole returns the daughter with its equations, and with its brackets if it is optional.
func (h holder) whole(s *mend.Scene) edit.Run {
	if open := h.at.Previous(); open.Is("(") {
		run := open.Through(open.Skip().Previous())
		if run.Last().Next().Is("*", "+") {
			run.To++
		}
		return run
	}
	run := h.bare()
	for _, e := range h.Equations {
		if own, ok := runOf(s, e); ok && own.Statement == run.Statement {
			run.To = max(run.To, own.To)
		}
	}
	return run
}

// adding returns the splice that gives the holder one more equation.
func (h holder) adding(s *mend.Scene, equation string) edit.Splice {
	if len(h.Equations) > 0 {
		if last, ok := runOf(s, h.Equations[len(h.Equations)-1]); ok {
			return last.Append(" " + equation)
		}
	}
	bare := h.bare()
	if next := bare.Last().Next(); next.Valid() && !next.Is(";", ")", "|") {
		equation += ";"
	}
	return bare.Append(": " + equation)
}

func (h holder) giving(s *mend.Scene, equation string) edit.Change {
	return s.Text.On(fmt.Sprintf("give %s the equation %s", h.speak(), equation), h.adding(s, equation))
}

// removing returns the splice that takes one of the holder's equations out.
func (h holder) removing(run edit.Run) edit.Splice {
	if len(h.Equations) == 1 && run.First().Previous().Is(":") {
		return run.First().Previous().Through(run.Last()).Replace("")
	}
	return run.Remove()
}

func (h holder) speak() string {
	if h.kind == wordHolder {
		return "'" + h.word + "'"
	}
	return cmp.Or(h.word, h.name)
}

// spelled writes ↑, ↓ and ∈ as the grammar does.
func spelled(s *mend.Scene, text string) string {
	if slices.ContainsFunc(s.Grammar.Sources.Files, func(f *source.File) bool { return strings.Contains(f.Text, "↑") }) {
		return text
	}
	return strings.NewReplacer("↑", "^", "↓", "!", "∈", "$").Replace(text)
}

// speaksOfDaughter reports whether an equation may mention ↓, so that the daughter is no head.
func (g *Grammar) speaksOfDaughter(e Equation) bool {
	if e.Kind == Abbreviation {
		at := slices.IndexFunc(g.syntax.Abbreviations, func(named NamedEquations) bool { return named.Text == e.Left.Text })
		return at >= 0 && slices.ContainsFunc(g.syntax.Abbreviations[at].Equations, g.speaksOfDaughter)
	}
	return strings.ContainsAny(e.Written, "↓!")
}

func (g *Grammar) isHead(h holder) bool {
	return h.kind == phraseHolder && !slices.ContainsFunc(h.Equations, g.speaksOfDaughter)
}

// WriteConstraint implements mend.ConstraintWriter, for what is said of f-structures.
func (g *Grammar) WriteConstraint(s *mend.Scene, c mend.Constraint) (changes []edit.Change, isAll bool) {
	prefix := g.symbols.FeatureName(g.Structure) + "."
	path, isOwn := strings.CutPrefix(c.At.Path, prefix)
	otherPath, isOtherOwn := strings.CutPrefix(c.Other.Path, prefix)
	daughters := s.Grammar.Syntax(c.Rule).Daughters
	if !isOwn || c.Atom == "" && !isOtherOwn || len(daughters) == 0 {
		return nil, isOwn || isOtherOwn || c.At.Path+"." == prefix
	}
	place := max(1, c.At.Root, c.Other.Root)
	holders := g.holders(s)
	at := slices.IndexFunc(holders, func(h holder) bool { return h.at.Token().Pos == daughters[place-1].Pos })
	// One daughter cannot speak of another, but the mother has all that they have.
	if at < 0 || c.At.Root != 0 && c.At.Root != place || c.At.Root == 0 && c.Atom != "" && holders[at].kind != wordHolder {
		return nil, true
	}
	designator := func(root int, path string) string {
		arrow := "↓"
		if root == 0 || g.isHead(holders[at]) {
			arrow = "↑"
		}
		return "(" + arrow + " " + strings.ReplaceAll(path, ".", " ") + ")"
	}
	equation := spelled(s, designator(c.At.Root, path)+"="+cmp.Or(c.Atom, designator(c.Other.Root, otherPath)))
	if strings.Contains(equation, g.symbols.FeatureName(g.pred)) {
		return nil, true
	}
	return []edit.Change{holders[at].giving(s, equation)}, true
}

// SwapDaughters implements mend.RuleWriter.
func (g *Grammar) SwapDaughters(s *mend.Scene, a, b edit.Cursor) []edit.Splice {
	var runs []edit.Run
	var texts []string
	for _, h := range g.holders(s) {
		if h.at == a || h.at == b {
			runs = append(runs, h.whole(s))
			texts = append(texts, h.whole(s).Text())
			if len(h.Equations) > 0 && !h.at.Previous().Is("(") {
				texts[len(texts)-1] += ";"
			}
		}
	}
	if len(runs) != 2 {
		return edit.Swap(a.Unit(), b.Unit())
	}
	for i := range runs {
		if runs[i].Last().Next().Is(";") {
			runs[i].To++
		}
	}
	if next := runs[1].Last().Next(); !next.Valid() || next.Is("|") {
		texts[0] = strings.TrimSuffix(texts[0], ";")
	}
	return []edit.Splice{runs[0].Replace(texts[1]), runs[1].Replace(texts[0])}
}

// functionsFor lists what could be said of a daughter that is no head: what other rules say of its
// category, and each function that a predicate governs. Those that no rule assigns come first.
func (g *Grammar) functionsFor(s *mend.Scene, holders []holder, category string) (equations []string, unassigned int) {
	var assigned []string
	for _, f := range g.governable {
		name := g.symbols.FeatureName(f)
		equation := spelled(s, "(↑ "+name+")=↓")
		isAssigned := func(c edit.Cursor) bool { return c.Next().Is(")") && c.Next().Next().Next().Is("↓", "!") }
		if slices.ContainsFunc(s.Text.Mentions(name), isAssigned) {
			assigned = append(assigned, equation)
		} else {
			equations = append(equations, equation)
		}
	}
	unassigned = len(equations)
	for _, h := range holders {
		if h.name == category && h.kind == phraseHolder && !g.isHead(h) {
			var written []string
			for _, e := range h.Equations {
				written = append(written, e.Written)
			}
			equations = append(equations, strings.Join(written, " "))
		}
	}
	equations = append(append(equations, assigned...), spelled(s, "↓ ∈ (↑ "+g.adjunct(s)+")"))
	return mend.Distinct(equations), unassigned
}

// adjunct returns the name of the grammar's set of adjuncts.
func (*Grammar) adjunct(s *mend.Scene) string {
	if len(s.Text.Mentions("ADJUNCT")) > 0 {
		return "ADJUNCT"
	}
	return "ADJ"
}

// mostWritings bounds the ways to annotate one new rule.
const mostWritings = 8

// WriteRule implements mend.RuleWriter. Either all daughters are heads, or one has a function.
func (g *Grammar) WriteRule(s *mend.Scene, rule mend.Draft) []string {
	write := func(place int, equations string) string {
		text := "lfg " + rule.Mother + " ->"
		for i, d := range rule.Daughters {
			text += " " + d.Name
			if i == place {
				text += ": " + equations + ";"
			}
		}
		return strings.TrimSuffix(text, ";")
	}
	holders := g.holders(s)
	likely, others := []string{}, []string{write(-1, "")}
	for _, place := range slices.Backward(rule.Heads()) {
		equations, unassigned := g.functionsFor(s, holders, rule.Daughters[place].Name)
		for i, equation := range equations {
			switch {
			case rule.Daughters[place].Edge == 0:
			case i < unassigned:
				likely = append(likely, write(place, equation))
			default:
				others = append(others, write(place, equation))
			}
		}
	}
	texts := slices.Concat(others[:1], likely, others[1:])
	return texts[:min(len(texts), mostWritings)]
}
