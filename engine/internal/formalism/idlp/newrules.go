package idlp

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"edgewise/engine/internal/mend"
	"edgewise/engine/internal/source"
	"edgewise/trace"
)

// A generalisation is an LP rule that a grammar could have, without its keyword and variables.
type generalisation struct {
	name, formula string
	// doubt is higher for one that says less.
	doubt int
}

// A tally has, for each generalisation, the sentences with a use that keeps it or breaks it.
type tally map[generalisation]*struct{ kept, broken []string }

func (t tally) note(g generalisation, holds bool, sentence string) {
	if t[g] == nil {
		t[g] = &struct{ kept, broken []string }{}
	}
	if holds {
		t[g].kept = append(t[g].kept, sentence)
	} else if !slices.Contains(t[g].broken, sentence) {
		t[g].broken = append(t[g].broken, sentence)
	}
}

// A description picks out some items, by their category or their role.
type description struct {
	name string
	// format says that a variable is such an item.
	format string
}

func (d description) of(variable string) string { return fmt.Sprintf(d.format, variable) }

func descriptionsOf(item *trace.Tree) []description {
	list := []description{{item.Label, "%s in " + item.Label}}
	if item.Item != nil && item.Item.Role != "" {
		list = append(list, description{item.Item.Role, "role@%s = " + item.Item.Role})
	}
	return list
}

// split returns the daughters of a node at which a head took an item, or else nil.
func split(node *trace.Tree) (head, item *trace.Tree) {
	switch {
	case len(node.Children) != 2:
	case node.Children[0].Branch != nil:
		return node.Children[1], node.Children[0]
	case node.Children[1].Branch != nil:
		return node.Children[0], node.Children[1]
	}
	return nil, nil
}

// observe notes what holds where a head takes an item.
func (t tally) observe(u mend.Use) {
	head, item := split(u.Nodes[0])
	if head == nil {
		return
	}
	note := func(name, formula string, doubt int, holds bool) {
		t.note(generalisation{strings.ToLower(name), formula, doubt}, holds, u.Sentence)
	}
	precedes := item.Core.Start < head.Core.Start
	sides := func(name, condition string, doubt int) {
		note(name+"-before-head", condition+" -> start@B < start@A", doubt, precedes)
		note(name+"-after-head", condition+" -> start@A < start@B", doubt, !precedes)
		note(name+"-all-after-head", condition+" -> start@A < xstart@B", doubt+1, head.Core.Start < item.Span.Start)
		note(name+"-all-before-head", condition+" -> xend@B <= start@A", doubt+1, item.Span.End <= head.Core.Start)
		note(name+"-first", condition+" -> start@B < xstart@A", doubt+1, item.Core.Start < head.Span.Start)
	}
	const isHead = "A = head@C"
	sides("items", isHead, 0)
	sides("items-of-"+head.Label, isHead+" & A in "+head.Label, 1)
	for _, d := range descriptionsOf(item) {
		condition := isHead + " & " + d.of("B")
		sides(d.name, condition, 1)
		sides(d.name, condition+" & A in "+head.Label, 2)
		note(d.name+"-compact", condition+" -> +compact@B", 2, len(item.Holes) == 0)
		note(d.name+"-stays", condition+" -> -moved@B", 3, !item.Branch.Displaced)
		for inner, sister := split(head); inner != nil; inner, sister = split(inner) {
			for _, other := range descriptionsOf(sister) {
				if other.name != d.name {
					note(d.name+"-before-"+other.name, sisters(d, other), 2, item.Core.Start < sister.Core.Start)
					note(other.name+"-before-"+d.name, sisters(other, d), 2, sister.Core.Start < item.Core.Start)
				}
			}
		}
	}
}

func sisters(first, second description) string {
	return fmt.Sprintf("A = head@C -> forall X in dtrs@C (forall Y in dtrs@C (%s & %s -> start@X < start@Y))", first.of("X"), second.of("Y"))
}

// newRules proposes the LP rules that bad readings break and good ones keep.
func (g *Grammar) newRules(s *mend.Scene) {
	bad, good := tally{}, tally{}
	var last source.Pos
	for id, uses := range s.Bad {
		for _, u := range uses {
			bad.observe(u)
		}
		if s.Grammar.Rules[id].IsFree() {
			last = max(last, s.Grammar.Pos(id))
		}
	}
	for _, uses := range s.Good {
		for _, u := range uses {
			good.observe(u)
		}
	}
	if len(g.syntax.Rules) > 0 {
		last = g.syntax.Rules[len(g.syntax.Rules)-1].Pos
	}
	below := s.Text.At(last)
	byFormula := func(a, b generalisation) int { return cmp.Compare(a.formula, b.formula) }
	for _, rule := range slices.SortedFunc(maps.Keys(bad), byFormula) {
		kept := 0
		if own := good[rule]; own != nil {
			kept = len(own.kept)
		}
		if !below.Valid() || len(bad[rule].broken) == 0 || good[rule] != nil && len(good[rule].broken) > 0 {
			continue
		}
		doubt := s.Hunch(float64(kept)/float64(kept+1), len(bad[rule].broken)) + rule.doubt - mend.Nudge
		s.Add(mend.Proposal{Change: s.Text.Adding("lp "+rule.name+" {A, B, C}: "+rule.formula, below.Statement), Doubt: doubt})
	}
}
