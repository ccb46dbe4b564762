package mend

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"strings"

	"edgewise/engine/internal/fs"
	"edgewise/trace"
)

// A Use is one node of a reading.
type Use struct {
	Sentence string
	// Nodes has the mother, and then the daughters in the order of the rule.
	Nodes []*trace.Tree
}

// mostUses bounds those of one rule that are kept, of either kind.
const mostUses = 60

// Observe adds the nodes of a reading to the bad uses, or to the good.
func (s *Scene) Observe(t *trace.Tree, sentence string, into map[trace.RuleID][]Use) {
	for _, child := range t.Children {
		s.Observe(child, sentence, into)
	}
	rule := &s.Grammar.Rules[t.Rule]
	if t.Rule == 0 || len(into[t.Rule]) == mostUses {
		return
	}
	daughters := t.Children
	switch {
	case len(daughters) != rule.Length: // some of them are hidden
		daughters = nil
	case rule.IsFree() && (daughters[0].Branch != nil) != rule.Adjoins():
		daughters = []*trace.Tree{daughters[1], daughters[0]}
	}
	into[t.Rule] = append(into[t.Rule], Use{sentence, append([]*trace.Tree{t}, daughters...)})
}

// A Place is a path, joined by dots, from a root of a rule: its mother for 0, or a daughter.
type Place struct {
	Root int
	Path string
}

// Features lists those of the path.
func (p Place) Features() []string { return strings.Split(p.Path, ".") }

func (p Place) last() string { return p.Path[strings.LastIndex(p.Path, ".")+1:] }

// above returns the place of the bundle that holds this one, if that is no root.
func (p Place) above() (Place, bool) {
	at := strings.LastIndex(p.Path, ".")
	return Place{p.Root, p.Path[:max(0, at)]}, at > 0
}

// A Constraint says that a place in a rule has an atom, or else the same value as another.
type Constraint struct {
	Rule      trace.RuleID
	At, Other Place
	Atom      string
}

// A finding is an atom in a use. It is own if the rule itself wrote it.
type finding struct {
	atom  string
	isOwn bool
}

// deepestPath is the length of the longest path that a new constraint speaks of.
const deepestPath = 5

func (s *Scene) atomsOf(u Use) map[Place]finding {
	atoms := map[Place]finding{}
	var visit func(v *trace.Value, root int, path string, depth int)
	visit = func(v *trace.Value, root int, path string, depth int) {
		if v == nil || v.Kind != trace.Matrix && v.Kind != trace.List || depth == deepestPath {
			return
		}
		for _, p := range v.Parts {
			if p.Name == trace.Rest {
				continue
			}
			if isType := p.Value.Kind == trace.Matrix && p.Value.Parts == nil; p.Value.Text != "" && (p.Value.Kind == trace.Atom || isType) && v.Kind == trace.Matrix {
				atoms[Place{root, path + p.Name}] = finding{p.Value.Text, p.Value.Writer == u.Nodes[0].Edge}
			}
			visit(p.Value, root, path+p.Name+".", depth+1)
		}
	}
	for root, node := range u.Nodes {
		visit(node.Value, root, "", 0)
		if node.Beside != nil {
			visit(node.Beside.Value, root, s.Grammar.BesideFeature+".", 0)
		}
	}
	return atoms
}

// A hunch is a constraint that some bad uses break.
type hunch struct {
	Constraint
	use Use
	// support is from 0 to 1, the higher the more good uses bear it out. It is negative if
	// several break it.
	support float64
	// sentences are the bad ones that it would refuse.
	sentences []string
}

// An inquest sets the bad uses of one rule against its good ones.
type inquest struct {
	symbols *fs.Symbols
	rule    trace.RuleID
	good    []map[Place]finding
	hunches map[Constraint]*hunch
}

func (q *inquest) note(c Constraint, u Use, weight float64) {
	h := q.hunches[c]
	if h == nil {
		h = &hunch{Constraint: c, use: u, support: weight * q.support(c)}
		q.hunches[c] = h
	}
	if !slices.Contains(h.sentences, u.Sentence) {
		h.sentences = append(h.sentences, u.Sentence)
	}
}

func (q *inquest) support(c Constraint) float64 {
	same, differing := 0, 0
	for _, atoms := range q.good {
		a, b := atoms[c.At].atom, cmp.Or(c.Atom, atoms[c.Other].atom)
		if a != "" && a == b {
			same++
		} else if a != "" && b != "" && q.clash(a, b) {
			differing++
		}
	}
	if differing > same/4 {
		return -1
	}
	return float64(same) / float64(same+4*differing+1)
}

// clash reports whether two atoms, which may be types or disjunctions, fail to unify.
func (q *inquest) clash(a, b string) bool {
	for own := range strings.SplitSeq(a, "|") {
		for other := range strings.SplitSeq(b, "|") {
			x, y := q.symbols.LookUpSymbol(own), q.symbols.LookUpSymbol(other)
			if own == other || x != fs.NoAtom && y != fs.NoAtom && q.symbols.Meet(x, y) != fs.NoAtom {
				return false
			}
		}
	}
	return true
}

func byPlace(a, b Place) int { return cmp.Or(a.Root-b.Root, cmp.Compare(a.Path, b.Path)) }

// areKindred reports whether two features are one, or have a value in common that is no truth value.
func areKindred(a, b string, values func(feature string) []string) bool {
	return a == b || slices.ContainsFunc(values(a), func(value string) bool {
		return value != trace.True && value != trace.False && slices.Contains(values(b), value)
	})
}

// examine notes the constraints that would refuse one use.
func (q *inquest) examine(u Use, atoms map[Place]finding, values func(feature string) []string) {
	const atomWeight, otherPathWeight = 0.8, 0.9
	places := slices.SortedFunc(maps.Keys(atoms), byPlace)
	isEntry := len(u.Nodes) == 1 || u.Nodes[1].Value == nil
	for i, at := range places {
		for _, other := range places[i+1:] {
			a, b := atoms[at], atoms[other]
			if !areKindred(at.last(), other.last(), values) || !q.clash(a.atom, b.atom) || a.isOwn && b.isOwn || at.Root == other.Root && !isEntry {
				continue
			}
			weight := 1.0
			if other.Path != at.Path {
				weight = otherPathWeight
			}
			if other.last() != at.last() {
				weight = atomWeight
			}
			q.note(Constraint{Rule: q.rule, At: at, Other: other}, u, weight)
		}
		for _, value := range values(at.last()) {
			if q.clash(value, atoms[at].atom) && !atoms[at].isOwn {
				q.note(Constraint{Rule: q.rule, At: at, Atom: value}, u, atomWeight)
			}
		}
	}
}

// mostValues is the size of a class of values from which one is worth trying.
const mostValues = 10

// valuesOf returns a function that lists the atoms that a feature has in the grammar's text, or
// in some uses.
func (s *Scene) valuesOf(uses []map[Place]finding) func(feature string) []string {
	seen, complete := map[string][]string{}, map[string]bool{}
	for _, atoms := range uses {
		for at, f := range atoms {
			if !strings.Contains(f.atom, "|") && !slices.Contains(seen[at.last()], f.atom) {
				seen[at.last()] = append(seen[at.last()], f.atom)
			}
		}
	}
	return func(feature string) []string {
		if !complete[feature] {
			complete[feature] = true
			values := slices.Concat(seen[feature], s.Text.Values(feature))
			if slices.Contains(values, trace.True) || slices.Contains(values, trace.False) {
				values = []string{trace.True, trace.False}
			}
			seen[feature] = slices.Compact(slices.Sorted(slices.Values(values)))
		}
		if len(seen[feature]) > mostValues {
			return nil
		}
		return seen[feature]
	}
}

// hunches lists the constraints that bad uses break and good ones keep, the most promising first.
func (s *Scene) hunches() (list []*hunch) {
	var all []map[Place]finding
	atomsOf := func(uses []Use) []map[Place]finding {
		first := len(all)
		for _, u := range uses {
			all = append(all, s.atomsOf(u))
		}
		return all[first:]
	}
	bad, good := map[trace.RuleID][]map[Place]finding{}, map[trace.RuleID][]map[Place]finding{}
	for id, uses := range s.Bad {
		bad[id], good[id] = atomsOf(uses), atomsOf(s.Good[id])
	}
	for id, uses := range s.Good {
		if s.Bad[id] == nil {
			atomsOf(uses[:1])
		}
	}
	values := s.valuesOf(all)
	for id, uses := range s.Bad {
		q := inquest{s.Grammar.Symbols, id, good[id], map[Constraint]*hunch{}}
		for i, u := range uses {
			q.examine(u, bad[id][i], values)
		}
		list = slices.AppendSeq(list, maps.Values(q.hunches))
	}
	list = slices.DeleteFunc(list, func(h *hunch) bool { return h.support < 0 })
	slices.SortFunc(list, func(a, b *hunch) int {
		return cmp.Or(s.Hunch(a.support, len(a.sentences))-s.Hunch(b.support, len(b.sentences)),
			int(a.Rule-b.Rule), byPlace(a.At, b.At), byPlace(a.Other, b.Other), cmp.Compare(a.Atom, b.Atom))
	})
	return list
}

// Hunch is the doubt about a new constraint, given how well the good uses bear it out, from 0
// to 1, and how many of the bad sentences it would refuse.
func (s *Scene) Hunch(support float64, refused int) int {
	const ofSupport, ofRefusals = 2 * Nudge, 3 * Nudge
	return Likely + int(math.Round(ofSupport*(1-support))) + ofRefusals*(s.BadSentences-refused)/s.BadSentences
}
