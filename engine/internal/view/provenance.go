package view

import (
	"sort"
	"strings"
	"unicode"

	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/grammar"
	"edgewise/engine/internal/source"
	"edgewise/trace"
)

// writer returns the rule that wrote the value at an origin, and where. The
// use is nil for a value that was computed.
func (p *Replay) writer(origin fs.Ref) (*use, source.Pos) { return p.writerKnowing(origin, nil) }

// A loan is what lender has found for an origin.
type loan struct {
	lender  *use
	written source.Pos
}

// writerKnowing is writer with the loans that have been followed so far, or nil. Goals
// hand on what other goals have handed on, and without these the time is exponential.
func (p *Replay) writerKnowing(origin fs.Ref, loans map[fs.Ref]loan) (*use, source.Pos) {
	if implied, ok := p.Heap.Implied(origin); ok {
		u, _ := p.writerKnowing(implied.Cause, loans)
		return u, p.Heap.WrittenAt(origin)
	}
	u := &p.uses[sort.Search(len(p.uses), func(i int) bool { return p.uses[i].base > origin })-1]
	origins := p.g.Rules[u.rule].Origins
	if u.ofType != nil {
		origins = u.ofType.Origins
	}
	if int(origin-u.base) < len(origins) {
		return u, origins[origin-u.base]
	}
	for _, s := range p.solutions {
		if origin < s.from || s.to <= origin {
			continue
		}
		if p.chart.CoversParts() && p.g.IsReady() { // the goal's values came with the entry
			return &s.use, p.g.Rules[s.rule].Pos
		}
		if loans == nil {
			loans = map[fs.Ref]loan{}
		}
		found, isKnown := loans[origin]
		if !isKnown {
			found.lender, found.written = p.lender(s, origin, loans)
			loans[origin] = found
		}
		return found.lender, found.written
	}
	return nil, 0
}

// A Use is a rule on the heap or, if Rule is 0, a type.
type Use struct {
	Base fs.Ref
	Rule trace.RuleID
	fs.Constraint
}

// UseAt returns the one that brought the value at an origin, in a typed grammar.
func (p *Replay) UseAt(origin fs.Ref) Use {
	u, _ := p.writer(origin)
	if u.ofType != nil {
		return Use{Base: u.base, Constraint: fs.Constraint{Term: u.ofType.Term, Origins: u.ofType.Origins}}
	}
	return Use{u.base, u.rule, *p.g.Structure(u.rule)}
}

// lender finds the writer of an atom that some goals have handed on. A solution is a
// copy, so this looks for that atom among what the goals were given, and settles only
// for one that was written in one place.
func (p *Replay) lender(s solved, origin fs.Ref, loans map[fs.Ref]loan) (lender *use, written source.Pos) {
	atom := p.Heap.AtomAt(origin)
	if atom == fs.NoAtom {
		return nil, 0
	}
	seen := map[fs.Ref]bool{}
	differs := func(_ []fs.Feature, a fs.Atom, at fs.Ref) bool {
		if a != atom || at < s.base || at >= s.from || seen[at] {
			return false
		}
		seen[at] = true
		u, pos := p.writerKnowing(at, loans)
		if written == 0 {
			lender, written = u, pos
		}
		return pos != 0 && pos != written
	}
	for _, argument := range p.g.Rules[s.rule].SolvedRoots(s.base)[1:] {
		if p.Heap.Atoms(argument, differs) {
			return nil, 0
		}
	}
	return lender, written
}

// Written implements fs.Provenance.
func (p *Replay) Written(origin fs.Ref) (at trace.Location, edge trace.EdgeID) {
	u, pos := p.writer(origin)
	if u != nil {
		edge = u.edge
	}
	return p.location(pos), edge
}

// VariableName implements fs.Provenance.
func (p *Replay) VariableName(origin fs.Ref) string {
	_, pos := p.writer(origin)
	return p.variableAt(pos)
}

// variableAt returns the name of the variable that is written at a place, if one is.
func (r *Recording) variableAt(pos source.Pos) string {
	text := r.g.Sources.TextAt(pos)
	if !strings.HasPrefix(text, "?") && !strings.HasPrefix(text, "@") {
		if namer := grammar.Find[VariableNamer](r.g); namer != nil {
			return namer.VariableAt(text)
		}
		return ""
	}
	rest := strings.TrimLeftFunc(text[1:], func(r rune) bool {
		return r == '_' || unicode.In(r, unicode.Letter, unicode.Mark, unicode.Number)
	})
	return strings.TrimSuffix(text[:len(text)-len(rest)], "?")
}
