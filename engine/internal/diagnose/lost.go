package diagnose

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"edgewise/engine/internal/edit"
	"edgewise/engine/internal/grammar"
	"edgewise/engine/internal/source"
	"edgewise/engine/internal/trial"
	"edgewise/internal/prose"
	"edgewise/trace"
)

// A blame is the search for the parts of an edit that cost a sentence its readings.
type blame struct {
	*inquiry
	// had is the count before the edit.
	had trace.Count
}

// WhyLost compares a sentence's readings with those that it had in an older grammar. If it has
// fewer, the answer is the fewest parts of the edit that must be taken back.
func WhyLost(ctx context.Context, subject trial.Subject, old *grammar.Grammar, request Request) (trace.Explanation, error) {
	patient, cancel := context.WithTimeout(ctx, request.Patience)
	defer cancel()
	given, err := parseAnew(ctx, subject.Grammar, subject.Options, request.Sentence)
	if err != nil {
		return trace.Explanation{}, err
	}
	before, err := parseAnew(ctx, old, subject.Options, request.Sentence)
	if err != nil || !trial.IsFewer(given.Summary().Count, before.Summary().Count) || given.Summary().Stopped != "" {
		return trace.Explanation{}, err
	}
	b := blame{newInquiry(patient, subject, request, given), before.Summary().Count}
	parts := partsSince(old.Sources, b.g.Sources)
	guilty := b.fewest(parts)
	if guilty == nil {
		return trace.Explanation{}, ctx.Err()
	}
	return trace.Explanation{Diagnoses: []trace.Diagnosis{b.tell(guilty, len(parts))}}, ctx.Err()
}

// partsSince pairs the first files with each other, and the rest by the ends of their names.
func partsSince(old, current *source.Set) (parts []edit.Part) {
	for i, f := range current.Files {
		best, longest := -1, 0
		for k, other := range old.Files {
			if shared := sharedEnd(f.Name, other.Name); shared > longest {
				best, longest = k, shared
			}
		}
		if i == 0 {
			best = 0
		}
		if best >= 0 && !f.BuiltIn {
			parts = append(parts, edit.Parts(old.Files[best].Text, f)...)
		}
	}
	return parts
}

// sharedEnd counts the elements that two paths end with alike.
func sharedEnd(a, b string) (count int) {
	for filepath.Base(a) == filepath.Base(b) && filepath.Dir(a) != a {
		count++
		a, b = filepath.Dir(a), filepath.Dir(b)
	}
	return count
}

func (b blame) undone(parts []edit.Part) edit.Texts {
	var change edit.Change
	for _, p := range parts {
		change.Splices = append(change.Splices, p.Undo)
	}
	return change.Apply(b.g.Sources)
}

// restores reports whether the sentence has its readings again without some parts.
func (b blame) restores(parts []edit.Part) bool {
	if len(parts) == 0 || !b.bench.HasTime() {
		return false
	}
	g, err := b.edited(b.undone(parts))
	if err != nil {
		return false
	}
	r, err := parseAnew(b.ctx, g, b.options, b.sentence)
	return err == nil && !trial.IsFewer(r.Summary().Count, b.had)
}

// mostSingles bounds the parts that are first tried one by one.
const mostSingles = 24

// fewest returns some parts that restore the readings, and of which none can be spared, or nil.
// It leaves out ever smaller runs of them, as in Zeller's delta debugging.
func (b blame) fewest(parts []edit.Part) []edit.Part {
	for i := 0; i < len(parts) && len(parts) <= mostSingles; i++ {
		if b.restores(parts[i : i+1]) {
			return parts[i : i+1]
		}
	}
	if !b.restores(parts) {
		return nil
	}
	for size := (len(parts) + 1) / 2; ; size = (size + 1) / 2 {
		for from := 0; from < len(parts); from += size {
			if rest := slices.Delete(slices.Clone(parts), from, min(from+size, len(parts))); b.restores(rest) {
				parts, from = rest, from-size
			}
		}
		if size == 1 {
			return parts
		}
	}
}

// mostParts bounds those that an answer spells out.
const mostParts = 4

func (b blame) tell(guilty []edit.Part, all int) trace.Diagnosis {
	d := trace.Diagnosis{Kind: trace.EditCause}
	var told []string
	for _, p := range guilty[:min(len(guilty), mostParts)] {
		at := b.g.Sources.Location(p.Undo.From)
		d.Sources = append(d.Sources, at)
		told = append(told, describePart(p, b.given.Line(at)))
	}
	if len(guilty) > mostParts {
		told = append(told, "and "+prose.Count(len(guilty)-mostParts, "further change"))
	}
	d.Sources = lines(d.Sources)
	d.Message = fmt.Sprintf("The sentence had %s and has %v, because %s.", b.had.Readings(), b.given.Summary().Count, strings.Join(told, "; "))
	if all > len(guilty) {
		d.Message += " The rest of the edit can stay."
	}
	if t := b.bench.Try(b.undone(guilty)); t != nil {
		b.takeCases()
		t.RunFailing()
		t.RunAll()
		d.Mends = []trace.Mend{b.withSentence(t.Mend("Take that back."))}
	}
	return d
}

func describePart(p edit.Part, line string) string {
	old, current := edit.Brief(p.Old), edit.Brief(p.New)
	switch {
	case old == "":
		return fmt.Sprintf("%s has gained %s", line, current)
	case current == "" && strings.HasSuffix(p.Old, "\n"):
		return fmt.Sprintf("%s is gone from above %s", old, line)
	case current == "":
		return fmt.Sprintf("%s has lost %s", line, old)
	}
	return fmt.Sprintf("on %s, %s has become %s", line, old, current)
}
