package ccg

import (
	"slices"

	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/grammar"
	"edgewise/trace"
)

// An Inventory sorts the rules of a categorial grammar by what they are to
// generation.
type Inventory struct {
	// Anchors are the entries and unary rules with a meaning of their own, by its
	// predicate. Those whose predicate is open are under NoAtom.
	Anchors map[fs.Atom][]trace.RuleID
	// Markers hand on the meaning of what they attach to, as a case suffix does.
	Markers []trace.RuleID
	// Silent are the entries that have no meaning at all.
	Silent []trace.RuleID
	// Applications come with the fewest arguments passed over first, and among
	// those, the backward one.
	Applications []Application
	// values has, by primitive category and by name, what a goal's option says.
	values map[fs.Atom]map[string][]setting
}

// An Application is a combinator that gives a functor one of its arguments.
type Application struct {
	Rule     trace.RuleID
	Skips    int
	Backward bool
}

// A setting is an atom at a path.
type setting struct {
	path []fs.Feature
	atom fs.Atom
}

// Host returns the category that the entry or unary rule at base attaches to,
// or None.
func (g *Grammar) Host(h *fs.Heap, rule *grammar.Rule, base fs.Ref) fs.Ref {
	if rule.Label != "" {
		return h.Get(base+1, g.Cat)
	}
	if slots := g.Slots(h, base); len(slots) > 0 {
		return slots[0].Category
	}
	return fs.None
}

func (g *Grammar) takeInventory(compiled *grammar.Grammar) *Inventory {
	in := &Inventory{Anchors: map[fs.Atom][]trace.RuleID{}, values: map[fs.Atom]map[string][]setting{}}
	h := fs.NewHeap(g.symbols, grammar.MaxRuleSize)
	for id := trace.RuleID(1); id < compiled.Start; id++ {
		rule := &compiled.Rules[id]
		if skips, backward, ok := IsApplication(rule.Label); ok {
			in.Applications = append(in.Applications, Application{id, skips, backward})
		}
		if usageOf(compiled, id).ParseOnly || rule.Label != "" && (rule.Length > 1 || IsBuiltIn(rule.Label)) {
			continue
		}
		h.Clear()
		base := h.Load(rule.Term)
		_, target := g.Arguments(h, base)
		in.noteValues(g, h, target)
		meaning, hosts := h.Get(target, g.PAS), h.Get(g.Target(h, g.Host(h, rule, base)), g.PAS)
		switch {
		case meaning == fs.None && rule.Label == "":
			in.Silent = append(in.Silent, id)
		case meaning == fs.None || hosts != fs.None && h.Resolve(meaning) == h.Resolve(hosts):
			in.Markers = append(in.Markers, id)
		default:
			predicate := h.Cells().Predicate(meaning)
			in.Anchors[predicate] = append(in.Anchors[predicate], id)
		}
	}
	slices.SortStableFunc(in.Applications, func(a, b Application) int {
		switch {
		case a.Skips != b.Skips || a.Backward == b.Backward:
			return a.Skips - b.Skips
		case a.Backward:
			return -1
		}
		return 1
	})
	return in
}

func (in *Inventory) noteValues(g *Grammar, h *fs.Heap, primitive fs.Ref) {
	name := h.Cells().CategoryAt(primitive)
	if in.values[name] == nil {
		in.values[name] = map[string][]setting{}
	}
	note := func(option string, s setting) {
		if !slices.ContainsFunc(in.values[name][option], func(old setting) bool { return slices.Equal(old.path, s.path) }) {
			in.values[name][option] = append(in.values[name][option], s)
		}
	}
	for _, arc := range h.Arcs(primitive) {
		if g.IsOption(arc.Feature) {
			note(g.symbols.FeatureName(arc.Feature), setting{[]fs.Feature{arc.Feature}, fs.True})
		}
	}
	h.Atoms(primitive, func(path []fs.Feature, a fs.Atom, _ fs.Ref) bool {
		if len(path) > 0 && path[0] != g.PAS && !slices.Contains(path, fs.Category) && a != fs.True && a != fs.False && !g.symbols.IsSort(a) {
			note(g.symbols.Text(a), setting{slices.Clone(path), a})
		}
		return false
	})
}
