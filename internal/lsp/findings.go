package lsp

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"edgewise/engine"
	"edgewise/internal/outline"
	"edgewise/internal/prose"
	"edgewise/trace"
)

// A finding is a diagnostic, with the mends that are its quick fixes, the best first.
type finding struct {
	diagnostic
	mends []trace.Mend
}

// findings has those of each document.
type findings map[uri][]finding

func newFinding(where textRange, level severity, message string) finding {
	return finding{diagnostic: diagnostic{Range: where, Severity: level, Source: "edgewise", Message: message}}
}

// aboutWhole returns a finding about a document as a whole.
func aboutWhole(t *text, level severity, message string) finding {
	return newFinding(t.toLineEnd(position{}), level, message)
}

// add leaves out what another grammar with the same file has found already.
func (all findings) add(u uri, f finding) {
	if !slices.ContainsFunc(all[u], func(other finding) bool { return other.Range == f.Range && other.Message == f.Message }) {
		all[u] = append(all[u], f)
	}
}

// mostFindings bounds those of one grammar, beyond which nobody reads on.
const mostFindings = 1000

// addGrammars adds what check says of each.
func (all findings) addGrammars(r *round) {
	for _, p := range distinct(r.projects) {
		problems := p.problems()
		for _, problem := range problems[:min(len(problems), mostFindings)] {
			all.addProblem(r.snapshot, p, problem)
		}
		if p.outline != nil {
			for _, w := range p.outline.Warnings {
				all.addProblem(r.snapshot, p, engine.Problem{Source: w.Source, Message: w.Message})
			}
		}
	}
	for id, p := range r.projects {
		switch d := r.open[id]; {
		case isSuite(d.uri.path()):
		case p.err != nil && len(p.problems()) == 0:
			all.add(d.uri, aboutWhole(d.text, errorSeverity, p.err.Error()))
		case p.err == nil && p.files[id] == nil:
			message := fmt.Sprintf("This file is not checked, since no file of the grammar of %s includes it.", p.outline.Files[0].Name)
			all.add(d.uri, aboutWhole(d.text, informationSeverity, message))
		}
	}
}

func (p *project) notation() outline.Notation {
	if p.outline == nil {
		return outline.Notation{}
	}
	return p.outline.Notation
}

func (all findings) addProblem(s *snapshot, p *project, problem engine.Problem) {
	d := s.document(problem.Source.File)
	f := newFinding(tokenAt(d.text, d.text.position(problem.Source), p.notation()), warningSeverity, p.shorten(problem.Message))
	if problem.IsError {
		f.Severity = errorSeverity
	}
	if problem.Mend != nil {
		f.mends = []trace.Mend{*problem.Mend}
	}
	all.add(d.uri, f)
}

func isNameRune(r rune, n outline.Notation) bool {
	return r == '_' || r == '-' || unicode.In(r, unicode.Letter, unicode.Mark, unicode.Number) || strings.ContainsRune(n.NameMarks, r)
}

// tokenAt returns the range of the quoted word at a position, or of the name with any mark
// before it. At the end of a line it is the last character, as an empty mark cannot be seen.
func tokenAt(t *text, start position, n outline.Notation) textRange {
	before := t.before(start)
	rest := t.line(start.Line)[len(before):]
	if rest == "" {
		_, size := utf8.DecodeLastRuneInString(before)
		return textRange{position{start.Line, units(before[:len(before)-size])}, start}
	}
	first, size := utf8.DecodeRuneInString(rest)
	length := len(rest) - len(strings.TrimLeftFunc(rest[size:], func(r rune) bool { return isNameRune(r, n) }))
	if closing := strings.IndexRune(rest[size:], first); closing >= 0 && strings.ContainsRune(n.Quotes, first) {
		length = closing + 2*size
	}
	return textRange{start, position{start.Line, start.Character + units(rest[:length])}}
}

// codeActions offers the mends of the findings on some lines.
func (q query) codeActions(ctx context.Context, params codeActionParams) []codeAction {
	actions := []codeAction{}
	v, ok := q.view(ctx, params.TextDocument.URI)
	if !ok || v.findings.Load() == nil {
		return actions
	}
	for _, f := range (*v.findings.Load())[v.uri] {
		if f.Range.End.Line < params.Range.Start.Line || params.Range.End.Line < f.Range.Start.Line {
			continue
		}
		if f.mends == nil && f.Severity == errorSeverity {
			f.mends = v.respellings(f.Range.Start)
		}
		for i, mend := range f.mends {
			if edit, applies := v.editOf(mend); applies {
				actions = append(actions, codeAction{v.shorten(titleOf(mend)), "quickfix", []diagnostic{f.diagnostic}, i == 0, edit})
			}
		}
	}
	return actions
}

func titleOf(mend trace.Mend) string {
	title := prose.Capital(mend.Text)
	if len(mend.Fixes)+len(mend.Breaks) > 0 {
		title += " " + mend.Effects()
	}
	return title
}

// respellings mend a name that nothing defines with the nearest of those that are defined.
func (v view) respellings(at position) (mends []trace.Mend) {
	m, found := v.mentionAt(at)
	if !found { // a mark may stand before it
		at.Character++
		m, found = v.mentionAt(at)
	}
	if !found || m.Space == outline.Variables || len(v.outline.Definitions(m.Symbol)) > 0 {
		return nil
	}
	var defined []string
	for _, other := range v.outline.Mentions() {
		if other.Definition != nil && other.Space == m.Space {
			defined = append(defined, other.Name)
		}
	}
	slices.Sort(defined)
	place := m.File.Location(m.From)
	line := []rune(asRead(v.text.line(place.Line - 1)))
	before, rest := string(line[:place.Column-1]), string(line[place.Column-1:])
	for _, name := range prose.Nearest(m.Name, slices.Compact(defined)) {
		edit := trace.Edit{File: place.File, Line: place.Line, Old: string(line), New: before + strings.Replace(rest, m.Text(), name, 1)}
		mends = append(mends, trace.Mend{Text: fmt.Sprintf("Change %s to %s.", m.Text(), name), Edits: []trace.Edit{edit}})
	}
	return mends
}

// editOf reports false if a line is no longer as the mend found it.
func (s *snapshot) editOf(mend trace.Mend) (edit workspaceEdit, applies bool) {
	edit.Changes = map[uri][]textEdit{}
	for _, e := range mend.Edits {
		d := s.document(filepath.FromSlash(e.File))
		if asRead(d.text.line(e.Line-1)) != e.Old {
			return edit, false
		}
		line := d.text.toLineEnd(d.text.position(trace.Location{Line: e.Line, Column: 1}))
		if e.New == "" && e.Line < len(d.text.lineStarts()) {
			line.End = position{Line: e.Line}
		}
		edit.Changes[d.uri] = append(edit.Changes[d.uri], textEdit{line, strings.ReplaceAll(e.New, "\n", d.text.lineEnd())})
	}
	return edit, len(mend.Edits) > 0
}
