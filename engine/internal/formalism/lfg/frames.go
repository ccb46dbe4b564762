package lfg

import (
	"fmt"
	"slices"
	"strings"

	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/notation"
	"edgewise/engine/internal/relation"
	"edgewise/engine/internal/source"
	"edgewise/trace"
)

// A word with several frames makes one edge, or each phrase above it would be built once
// for each. Its PRED is the disjunction of its semantic forms, and it has the equations
// that all frames share. The rest wait until the sentence's f-structure is solved.

// formIn returns the equation that gives ↑ its semantic form, or nil.
func (g *Grammar) formIn(equations []*equation) *equation {
	for _, e := range equations {
		if e.kind == Defining && e.right.kind == Form && slices.Equal(e.left.fromUp(), []fs.Feature{g.pred}) {
			return e
		}
	}
	return nil
}

// areFrames reports whether each of some choices has a semantic form.
func (g *Grammar) areFrames(all choices) bool {
	return len(all) > 0 && every(all, func(choice []*equation) bool { return g.formIn(choice) != nil })
}

// listEntries finds the rules that are for one word, and are kept.
func (c *Compiler) listEntries(keeps func(*notation.Rule) bool) {
	for i := range c.rules {
		r := &c.rules[i]
		if a := annotationsOf(r); len(a) == 1 && !a[0].Optional && !a[0].Repeated && r.Daughters[0].Kind == notation.Word && r.Goals == nil && keeps(r) {
			c.entries[r.Daughters[0].Text] = append(c.entries[r.Daughters[0].Text], r)
		}
	}
}

// joinLaterFrames gives an entry the choices of later ones for the same word, category
// and predicate.
func (c *Compiler) joinLaterFrames(entry *notation.Rule, own []choices) {
	if len(own) != 1 || !c.areFrames(own[0]) {
		return
	}
	entries := c.entries[entry.Daughters[0].Text]
	place := slices.Index(entries, entry)
	if place < 0 {
		return
	}
	form := func(all choices) fs.Atom { return c.formIn(all[0]).right.atom }
	for _, later := range entries[place+1:] {
		if c.joined[later] || later.Name != entry.Name || !later.Mother.Equal(*entry.Mother) {
			continue
		}
		frames := c.choicesOf(later)[0]
		if c.areFrames(frames) && form(frames) != form(own[0]) && c.forms[form(frames)].name == c.forms[form(own[0])].name {
			own[0], c.joined[later] = append(own[0], frames...), true
		}
	}
}

// delayFrames makes one choice of those of a word, if they differ in their semantic forms.
func (c *Compiler) delayFrames(all choices) choices {
	if !c.areFrames(all) {
		return all
	}
	first := c.formIn(all[0])
	var forms []fs.Atom
	for _, choice := range all {
		if atom := c.formIn(choice).right.atom; !slices.Contains(forms, atom) {
			forms = append(forms, atom)
		}
	}
	if len(forms) == 1 {
		return all
	}
	either := c.either(forms, first.right.pos)
	isShared := func(e *equation) bool {
		return every(all, func(choice []*equation) bool { return slices.ContainsFunc(choice, e.defines) })
	}
	shared := []*equation{{kind: Defining, pos: first.pos, left: first.left, right: &designator{kind: Form, pos: first.right.pos, atom: either}}}
	frames := &equation{kind: frameChoice, pos: first.pos}
	for i, choice := range all {
		frame := &equation{kind: Conjunction}
		for _, e := range choice {
			if !isShared(e) {
				frame.parts = append(frame.parts, e)
			} else if i == 0 {
				shared = append(shared, e)
			}
		}
		frames.parts = append(frames.parts, frame)
	}
	return choices{append(shared, frames)}
}

// either returns the form that can become any of some others, and may have all their functions.
func (c *Compiler) either(forms []fs.Atom, pos source.Pos) fs.Atom {
	made := form{name: c.forms[forms[0]].name, pos: pos}
	var texts []string
	for _, atom := range forms {
		texts = append(texts, c.symbols.Text(atom))
		made.other = slices.Concat(made.other, c.forms[atom].governs, c.forms[atom].other)
	}
	atom := c.symbols.Symbol(strings.Join(texts, "|"))
	if !c.symbols.IsSort(atom) {
		c.symbols.DeclareSubtypes(atom, forms)
	}
	c.forms[atom] = made
	return atom
}

// defines reports whether two plain equations are sure to say the same.
func (e *equation) defines(other *equation) bool {
	return e.kind == other.kind && e.isPlain() && other.isPlain() && e.left.equals(other.left) && e.right.equals(other.right)
}

// equals compares plain designators.
func (d *designator) equals(other *designator) bool {
	if d.kind != other.kind || d.atom != other.atom || d.use != other.use {
		return false
	}
	return d.kind != OutsideIn || slices.Equal(d.path.plain, other.path.plain) && d.inner.equals(other.inner)
}

// chooseFrame tries each frame of the next word that has several.
func (s *Solver) chooseFrame(todo agenda) {
	t := todo.frames[0]
	todo.frames = todo.frames[1:]
	for _, frame := range t.parts {
		s.attempt(func() {
			rest, semantic := todo, s.formIn(frame.parts)
			name := s.symbols.Text(semantic.right.atom)
			for _, e := range frame.parts {
				if part := (task{e, t.scope, t.word, wellFormednessStage}); !e.isPlain() {
					rest = rest.with(part)
				} else if !s.assertLate(part, name) {
					return
				}
			}
			step, refused := s.refuseFrame(t.up, rest)
			if !refused {
				text := fmt.Sprintf("Of its %d frames, '%s' may have %s here.", len(t.parts), s.wordOf(t), name)
				step = relation.Note{Kind: trace.Check, Brief: "frame " + name, Text: text, Picture: s.frameOf(t.up)}
			}
			step.Pos = semantic.pos
			if s.record(step) {
				s.solve(rest)
			}
		})
	}
}

// assertLate makes an equation of a frame true, and reports whether the solution goes on.
func (s *Solver) assertLate(t task, frame string) bool {
	fits := false
	s.heap.Try(func() { fits = s.assert(s.workshop(t.word), t.scope, t.equation) })
	if fits {
		return s.assert(s.workshop(t.word), t.scope, t.equation)
	}
	text := fmt.Sprintf("The frame %s of '%s' does not fit, as it needs %s%s.", frame, s.wordOf(t), t.written, s.valueRead(t))
	return s.record(relation.Note{Kind: trace.Check, Failed: true, Relaxes: Constraints, Stage: t.stage, Pos: t.pos, Brief: t.written, Text: text})
}

// refuseFrame finds what is sure to make a frame incoherent or incomplete in the end, so
// that the frames of different words do not multiply. It leaves for later what may be relaxed.
func (s *Solver) refuseFrame(r fs.Ref, rest agenda) (step relation.Note, refused bool) {
	if faults := s.ungoverned(r); len(faults) > 0 && s.Coherence != 0 && !s.MayWaive(Coherence) && !s.isSet(r) {
		step = s.verdict(s.Coherence, coherence, faults)
		step.Stage = frameStage
		return step, true
	}
	if s.Completeness == 0 || s.MayWaive(Completeness) || len(rest.uncertain) > 0 || s.isSet(r) || s.awaitsDistribution() {
		return step, false
	}
	faults := slices.DeleteFunc(s.missing(r), func(f fault) bool {
		if value := s.heap.Get(r, f.function); value != fs.None && len(rest.frames) > 0 && s.countUses()[s.heap.Resolve(value)] > 1 {
			return true // it may get its predicate by its other path
		}
		return slices.ContainsFunc(rest.frames, func(t task) bool { return t.maySupply(f.function) })
	})
	return s.verdict(s.Completeness, completeness, faults), len(faults) > 0
}

// maySupply reports whether an equation could give some structure a function.
func (e *equation) maySupply(function fs.Feature) (found bool) {
	if e.isCheck() {
		return false
	}
	if e.parts != nil {
		return slices.ContainsFunc(e.parts, func(part *equation) bool { return part.maySupply(function) })
	}
	e.eachDesignator(func(d *designator) {
		found = found || d.path != nil && (d.path.plain == nil || slices.Contains(d.path.plain, function))
	})
	return found
}
