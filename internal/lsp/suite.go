package lsp

import (
	"context"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"edgewise/engine"
	"edgewise/internal/prose"
	"edgewise/trace"
)

// A suiteRun is what has been found of one version of a suite, with one of its grammar.
type suiteRun struct {
	text     *text
	project  *project
	findings []finding
	finished bool
}

const (
	// mostDiagnosed bounds the failing items that are looked into, as each may take seconds.
	mostDiagnosed = 20
	// mostCauses bounds what is said of one.
	mostCauses = 3
)

// runSuites marks the failing items of each open suite, and then adds one diagnosis after another.
func (a *analyst) runSuites(r *round, aboutGrammars findings) {
	for _, id := range slices.Sorted(maps.Keys(r.open)) {
		d, last := r.open[id], a.suites[id]
		if !isSuite(d.uri.path()) || last != nil && last.finished && last.text == d.text && last.project == r.projects[id] {
			continue
		}
		t := tester{round: r, document: d, project: r.projects[id]}
		t.report = func(list []finding) {
			if r.ctx.Err() == nil {
				a.suites[id] = &suiteRun{text: d.text, project: t.project, findings: slices.Clone(list)}
				a.publish(r, aboutGrammars)
			}
		}
		t.run(r.ctx)
		if r.ctx.Err() == nil {
			a.suites[id].finished = true
		}
	}
}

// A tester runs one suite.
type tester struct {
	round *round
	document
	// project is nil if the suite's grammar is not known.
	project *project
	report  func([]finding)

	suite    *engine.Suite
	outcomes []engine.Outcome
}

func (t *tester) run(ctx context.Context) {
	if obstacles := t.test(ctx); obstacles != nil {
		t.report(obstacles)
		return
	}
	var failed []engine.Outcome
	var list []finding
	for _, o := range t.outcomes {
		if !o.OK {
			failed = append(failed, o)
			list = append(list, newFinding(t.text.toLineEnd(t.text.position(o.Source)), errorSeverity, failure(o)))
		}
	}
	t.report(list)
	for i, o := range failed[:min(len(failed), mostDiagnosed)] {
		if ctx.Err() == nil && !o.CountOK && o.Stopped == "" {
			t.explain(&list[i], t.diagnose(ctx, o))
			t.report(list)
		}
	}
}

// test parses the sentences, or says what keeps it from that.
func (t *tester) test(ctx context.Context) (obstacles []finding) {
	path := t.uri.path()
	var err error
	t.suite, err = engine.LoadSuite(engine.Source{Name: path, FS: newReader(ctx, t.round.snapshot)})
	for _, problem := range engine.Problems(err) {
		obstacles = append(obstacles, newFinding(t.text.toLineEnd(t.text.position(problem.Source)), errorSeverity, problem.Message))
	}
	switch name := filepath.Base(path); {
	case obstacles != nil:
		return obstacles
	case t.project == nil:
		message := fmt.Sprintf("The suite is not run, since no grammar beside it is named %[1]s, or %[1]s with an extension.", strings.TrimSuffix(name, filepath.Ext(name)))
		return []finding{aboutWhole(t.text, informationSeverity, message)}
	case t.project.grammar == nil:
		f := aboutWhole(t.text, warningSeverity, "The suite is not run, since its grammar has errors.")
		for _, problem := range t.project.problems() {
			f.Related = append(f.Related, t.note(problem.Source, problem.Message))
		}
		return []finding{f}
	case err == nil:
		err = t.project.grammar.Test(ctx, t.suite, engine.Options{}, 1, func(o engine.Outcome) { t.outcomes = append(t.outcomes, o) })
	}
	if err != nil {
		return []finding{aboutWhole(t.text, errorSeverity, err.Error())}
	}
	return nil
}

func failure(o engine.Outcome) string {
	lines := slices.Clone(o.Remarks)
	if o.Stopped != "" {
		lines = slices.Insert(lines, 0, o.Stopped)
	} else if !o.CountOK {
		lines = slices.Insert(lines, 0, fmt.Sprintf("Expected %s, found %v.", o.Expected, o.Count))
	}
	return strings.Join(lines, "\n")
}

// diagnose says why an item has no reading, or too many.
func (t *tester) diagnose(ctx context.Context, o engine.Outcome) []trace.Diagnosis {
	g := t.project.grammar
	if !o.Count.Zero() {
		var causes []trace.Diagnosis
		others := slices.DeleteFunc(slices.Clone(t.outcomes), func(other engine.Outcome) bool { return !other.OK && other.Source != o.Source })
		suspects, _ := g.Suspects(ctx, others, engine.Options{}) // the failure is marked all the same
		for _, s := range suspects {
			causes = append(causes, trace.Diagnosis{Message: s.Message, Sources: []trace.Location{s.Source}, Mends: s.Mends()})
		}
		return causes
	}
	if o.Switches != nil {
		var err error
		if g, err = g.Switch(o.Switches); err != nil {
			return nil
		}
	}
	explanation, _ := g.Diagnose(ctx, engine.Inquiry{Sentence: o.Sentence, Suite: t.suite}, engine.Options{})
	return explanation.Diagnoses
}

// explain puts the first cause into a finding's message, and the lines and mends of the first few beside it.
func (t *tester) explain(f *finding, causes []trace.Diagnosis) {
	for i, cause := range causes[:min(len(causes), mostCauses)] {
		cause.Message = t.project.shorten(cause.Message)
		if i == 0 && !strings.Contains(f.Message, cause.Message) {
			f.Message += "\n" + prose.Capital(cause.Message)
		}
		for _, at := range cause.Sources {
			if t.project.files[idOf(at.File)] != nil {
				f.Related = append(f.Related, t.note(at, cause.Message))
			}
		}
		f.mends = append(f.mends, cause.Mends...)
	}
}

func (t *tester) note(at trace.Location, message string) relatedNote {
	d := t.round.document(at.File)
	return relatedNote{location{d.uri, d.text.toLineEnd(d.text.position(at))}, message}
}
