package lfg

import (
	"cmp"
	"fmt"
	"slices"

	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/relation"
	"edgewise/engine/internal/source"
	"edgewise/internal/prose"
	"edgewise/trace"
)

// A fault is a function that a structure lacks, or should not have.
type fault struct {
	function fs.Feature
	text     string
	// pos is that of the semantic form, if there is one.
	pos   source.Pos
	frame frameTable
}

// A frameTable holds a structure's functions against its semantic form.
type frameTable struct {
	predicate       string
	governed, there []string
}

func (s *Solver) frameOf(r fs.Ref) frameTable {
	f := s.formOf(r)
	table := frameTable{predicate: s.predicate(r), governed: s.symbols.PathNames(slices.Concat(f.governs, f.other))}
	for _, function := range s.governable {
		if value := s.heap.Get(r, function); !s.heap.Cells().IsOpen(value) && (s.refers(value) || !slices.Contains(f.governs, function)) {
			table.there = append(table.there, s.symbols.FeatureName(function))
		}
	}
	return table
}

// Draw implements relation.Picture.
func (t frameTable) Draw(d *trace.Description, _ relation.Names) {
	figure := &trace.TableFigure{Title: cmp.Or(t.predicate, "no PRED"), Headings: []string{"function", "governed", "present"}}
	answer := func(names []string, name string) trace.Cell {
		if slices.Contains(names, name) {
			return trace.Cell{Text: "yes"}
		}
		return trace.Cell{Text: "no ✗", Tone: trace.ToneBad}
	}
	all := slices.Concat(t.governed, t.there)
	for i, name := range all {
		if !slices.Contains(all[:i], name) {
			figure.Rows = append(figure.Rows, []trace.Cell{{Text: name}, answer(t.governed, name), answer(t.there, name)})
		}
	}
	d.Figures = append(d.Figures, figure)
}

func (s *Solver) missing(r fs.Ref) (faults []fault) {
	f := s.formOf(r)
	for _, function := range slices.Concat(f.governs, f.other) {
		value := s.heap.Get(r, function)
		if s.heap.Cells().IsOpen(value) || slices.Contains(f.governs, function) && !s.refers(value) {
			faults = append(faults, fault{function, fmt.Sprintf("%s lacks its %s", s.predicate(r), s.symbols.FeatureName(function)), f.pos, s.frameOf(r)})
		}
	}
	return faults
}

// refers reports whether a structure has a predicate, or is a set.
func (s *Solver) refers(r fs.Ref) bool { return s.predicate(r) != "" || s.isSet(r) }

func (s *Solver) ungoverned(r fs.Ref) (faults []fault) {
	owner := "no predicate governs"
	if s.symbols.IsSort(s.heap.Cells().CategoryAt(s.heap.Get(r, s.pred))) {
		owner = "no frame of '" + s.formOf(r).name + "' governs"
	} else if pred := s.predicate(r); pred != "" {
		owner = pred + " does not govern"
	}
	for _, function := range s.governable {
		if s.heap.Get(r, function) != fs.None && !s.formOf(r).hasArgument(function) {
			faults = append(faults, fault{function, fmt.Sprintf("%s the %s", owner, s.symbols.FeatureName(function)), s.formOf(r).pos, s.frameOf(r)})
		}
	}
	return faults
}

func (s *Solver) wellFormed() bool {
	var missing, extra []fault
	for _, r := range s.structures() {
		// What has no PRED is incomplete if anything governs it, and that says more.
		missing = append(missing, s.missing(r)...)
		if s.predicate(r) != "" || s.is(r, s.root) || s.isAmong(r, s.members(s.root)) {
			extra = append(extra, s.ungoverned(r)...)
		}
	}
	complete := s.Completeness == 0 || s.record(s.verdict(s.Completeness, completeness, missing))
	return (s.Coherence == 0 || s.record(s.verdict(s.Coherence, coherence, extra))) && complete
}

// CheckPhrase refuses a phrase with a function that its predicate does not govern.
// Nothing can mend that later, and to wait for the whole sentence would multiply the
// frames of all its verbs.
func (g *Grammar) CheckPhrase(h *fs.Heap, category fs.Ref, relaxed func(string) bool) (step relation.Note, refused bool) {
	s, r := Solver{Grammar: g, heap: h}, h.Get(category, g.Structure)
	if g.Coherence == 0 || relaxed(Coherence) || s.predicate(r) == "" {
		return step, false
	}
	faults := s.ungoverned(r)
	if len(faults) > 0 {
		step = s.verdict(g.Coherence, coherence, faults)
		step.Stage = phraseStage
	}
	return step, len(faults) > 0
}

// A condition is completeness or coherence, in words.
type condition struct{ name, adjective, meaning string }

var (
	completeness = condition{Completeness, "complete", "every predicate has all its arguments"}
	coherence    = condition{Coherence, "coherent", "every argument is governed by its predicate"}
)

func (s *Solver) verdict(rule trace.RuleID, c condition, faults []fault) relation.Note {
	if len(faults) == 0 {
		return relation.Note{Kind: trace.Check, Rule: rule, Brief: c.adjective, Text: fmt.Sprintf("The f-structure is %s: %s.", c.adjective, c.meaning)}
	}
	var functions []fs.Feature
	var texts []string
	for _, f := range faults {
		functions, texts = append(functions, f.function), append(texts, f.text)
	}
	return relation.Note{
		Kind: trace.Check, Failed: true, Stage: wellFormednessStage, Rule: rule, Relaxes: c.name, Faults: len(faults), Pos: faults[0].pos, Brief: fmt.Sprintf("in%s: %s", c.adjective, s.pathText(functions)),
		Text: fmt.Sprintf("The f-structure fails %s: %s.", c.name, prose.List(texts, "and")), Picture: faults[0].frame,
	}
}
