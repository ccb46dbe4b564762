package ccg

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/notation"
	"edgewise/internal/prose"
	"edgewise/trace"
)

// writeMeaning adds the names and marks of a meaning to a list.
func writeMeaning(v notation.Value, parts []string) []string {
	if v.Kind != notation.Applied {
		return append(parts, v.Text)
	}
	if parts = append(writeMeaning(v.Parts[0], parts), "~"); v.Parts[1].Kind == notation.Applied {
		return append(writeMeaning(v.Parts[1], append(parts, "(")), ")")
	}
	return writeMeaning(v.Parts[1], parts)
}

// readMeaning puts a meaning that begins at a position on the heap, notes its
// parts, and returns it with the position where it ends.
func (g *generator) readMeaning(v notation.Value, start int) (meaning fs.Ref, end int) {
	h, symbols, at := g.heap, g.Grammar.Symbols, len(g.parts)
	g.parts = append(g.parts, topic{})
	if v.Kind == notation.Applied {
		brackets := 0
		if v.Parts[1].Kind == notation.Applied {
			brackets = 1
		}
		predicate, tilde := g.readMeaning(v.Parts[0], start)
		argument, last := g.readMeaning(v.Parts[1], tilde+1+brackets)
		meaning, end = h.NewApplied([]fs.Ref{predicate, argument}), last+brackets
	} else {
		atom := cmp.Or(symbols.LookUpSymbol(v.Text), symbols.LookUpNumber(v.Text))
		if atom == fs.NoAtom && g.Generation.Failure == "" {
			g.Generation.Failure = g.unknownMeaning(v.Text)
		}
		meaning, end = h.NewAtom(atom), start+1
	}
	g.parts[at] = topic{g.Keep(meaning), trace.Span{Start: start, End: end}}
	return meaning, end
}

func (g *generator) unknownMeaning(name string) string {
	var known []string
	for predicate := range g.inventory.Anchors {
		known = append(known, g.Grammar.Symbols.Text(predicate))
	}
	slices.Sort(known)
	return "No entry has the meaning " + name + cmp.Or(prose.Suggest(name, known), ".")
}

// locate finds where the request has a meaning: last within a topic. One that
// it has only in pieces gets the topic's own place.
func (g *generator) locate(meaning fs.TermID, within topic) topic {
	for _, part := range slices.Backward(g.parts) {
		if part.term == meaning && within.span.Start <= part.span.Start && part.span.End <= within.span.End {
			return part
		}
	}
	return topic{meaning, within.span}
}

// noteServed notes that the daughters of a complete edge were of use.
func (g *generator) noteServed(edge trace.EdgeID) {
	if !g.Edges[edge].Complete() {
		return
	}
	for id := edge; id != 0; id = g.FirstDerivation(id).Left {
		if span := g.Span(g.FirstDerivation(id).Right); span != g.Edges[edge].Span() {
			g.served[span] = true
		}
	}
}

// blame finds the innermost part of a task that nothing could say.
func (g *generator) blame(t task) string {
	for _, part := range g.asked[t.topic] {
		if part.span != t.span && !g.served[part.span] {
			return g.blame(part)
		}
	}
	meaning, name := g.Input.Sentence.Words(t.span), g.primitiveName(g.Term(t.wanted))
	var others []string
	for _, id := range g.anchorsOf(t.topic) {
		if sign := g.Workbench().Load(g.Grammar.Rules[id].Term); g.mean(sign, t.topic) {
			others = append(others, (&Labeller{Grammar: g.ccg, Heap: g.heap}).Sign(sign))
		}
	}
	if len(others) == 0 {
		return fmt.Sprintf("%s cannot be said: no entry has a meaning of that shape.", meaning)
	}
	return fmt.Sprintf("%s cannot be said here: its anchor is %[3]s, but no way leads from that to the %[2]s that is wanted, with all its features.", meaning, name, prose.List(slices.Compact(others), "or"))
}

func (g *generator) primitiveName(category fs.Term) string {
	h := g.Workbench()
	r := h.Load(category)
	return strings.Join(append([]string{g.Grammar.Symbols.Text(category.CategoryAt(0))}, g.ccg.Options(h, r)...), "-")
}
