package ccg

import (
	"cmp"
	"slices"
	"strings"

	"edgewise/engine/internal/chart"
	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/generate"
	"edgewise/engine/internal/grammar"
	"edgewise/engine/internal/notation"
	"edgewise/trace"
)

// Strategy implements generate.Director.
func (*Grammar) Strategy() string { return AnchorDriven }

// Takes reports whether a goal is as the paper has them: a primitive category with any
// options, and a predicate-argument structure.
func (g *Grammar) Takes(r *generate.Request) bool {
	return g.isPrimitiveWithOptions(r.Category) && len(g.inventory().Anchors) > 0
}

func (g *Grammar) isPrimitiveWithOptions(category string) bool {
	isFamily := slices.ContainsFunc(g.syntax.Families, func(f Family) bool { return f.Text == category })
	return category != "" && !isFamily && !strings.ContainsAny(category, `/\|([{`)
}

// ReadGoal implements generate.Reader.
func (g *Grammar) ReadGoal(r *generate.Request) (goal chart.Goal, err error) {
	how := generate.TermGrammar{Find: r.Grammar.SEM, Skips: func(id trace.RuleID) bool { return usageOf(r.Grammar, id).ParseOnly }}
	if len(g.inventory().Anchors) > 0 && (!g.syntax.devices.terms || strings.Contains(r.Meaning, "~")) {
		how.Find = func(h *fs.Heap, sign fs.Ref) fs.Ref { return h.Get(g.Target(h, h.Get(sign, g.Cat)), g.PAS) }
		how.Parse = func(p *notation.Parser) notation.Value { return reader{p, g.syntax}.pas() }
	}
	goal.Category = g.readSign(r)
	goal.Meaning, err = generate.ReadTerm(r, how)
	return goal, err
}

// readSign returns the sign with a goal's category, or nil.
func (g *Grammar) readSign(r *generate.Request) fs.Term {
	if r.Category == "" {
		return nil
	}
	p := reader{r.Parser(0), g.syntax}
	if !g.isPrimitiveWithOptions(r.Category) {
		c := p.slashCategory()
		if r.HasFailed() {
			return nil
		}
		return r.EndCategory(p.Parser, g.syntax.newLowering(nil, r.Problems).description(c))
	}
	syntax := p.request()
	if r.HasFailed() {
		return nil
	}
	category := g.requested(syntax, r.Problems)
	if category == nil {
		return nil
	}
	h := fs.NewHeap(g.symbols, grammar.MaxRuleSize)
	return slices.Clone(h.Freeze(h.NewMatrix([]fs.Arc{{Feature: g.Cat, Value: h.Load(category)}})))
}

// Gloss returns an entry's own, or else its predicate or its first morpheme.
func (g *Grammar) Gloss(compiled *grammar.Grammar, h *fs.Heap, entry trace.RuleID) string {
	rule := &compiled.Rules[entry]
	_, target := g.Arguments(h, h.Load(rule.Term))
	predicate := h.Cells().Predicate(h.Get(target, g.PAS))
	morpheme := compiled.TerminalText(compiled.Items[rule.First].Next)
	return cmp.Or(usageOf(compiled, entry).Gloss, g.symbols.Text(predicate), strings.Trim(morpheme, "-="))
}
