package lsp

import (
	"context"
	"path/filepath"
	"strings"
	"unicode"

	"edgewise/internal/outline"
)

// A query is a request's access to the server.
type query struct {
	Options
	// round is the one that was current when the request came, or nil.
	round *round
}

// A view is an open document with its grammar.
type view struct {
	*round
	*project
	uri  uri
	text *text
	// file is nil unless the document is one of the grammar's.
	file *outline.File
}

// view waits for the grammar of a document, and reports whether it has one with an outline.
func (q query) view(ctx context.Context, u uri) (view, bool) {
	r := q.round.await(ctx)
	if r == nil {
		return view{}, false
	}
	return r.viewAmong(r.projects, u)
}

func (r *round) viewAmong(projects map[fileID]*project, u uri) (view, bool) {
	id := idOf(u.path())
	p, d := projects[id], r.open[id]
	if p == nil || p.outline == nil || d.text == nil {
		return view{}, false
	}
	return view{r, p, d.uri, d.text, p.files[id]}, true
}

func (v view) mentionAt(p position) (outline.Mention, bool) {
	if v.file == nil {
		return outline.Mention{}, false
	}
	return v.outline.At(v.file, v.text.location(p))
}

// symbolAt returns what a position is on, and the range of that. In a suite it is a word.
func (v view) symbolAt(p position) (outline.Symbol, textRange, bool) {
	if !isSuite(v.uri.path()) {
		m, found := v.mentionAt(p)
		if !found {
			return outline.Symbol{}, textRange{}, false
		}
		return m.Symbol, v.locate(m.Span).Range, true
	}
	field, where := v.fieldAt(p)
	bare := strings.TrimFunc(field, unicode.IsPunct)
	for _, word := range []string{field, bare, strings.ToLower(bare)} {
		if symbol := (outline.Symbol{Space: outline.Words, Name: asRead(word)}); len(v.outline.Of(symbol)) > 0 {
			return symbol, where, true
		}
	}
	return outline.Symbol{}, textRange{}, false
}

// fieldAt returns what stands between the spaces around a position.
func (v view) fieldAt(p position) (string, textRange) {
	isPart := func(r rune) bool { return !unicode.IsSpace(r) }
	line, before := v.text.line(p.Line), v.text.before(p)
	from := len(strings.TrimRightFunc(before, isPart))
	to := len(line) - len(strings.TrimLeftFunc(line[len(before):], isPart))
	return line[from:to], textRange{position{p.Line, units(line[:from])}, position{p.Line, units(line[:to])}}
}

func (s *snapshot) locate(span outline.Span) location {
	d := s.document(span.File.Name)
	return location{d.uri, textRange{d.text.position(span.File.Location(span.From)), d.text.position(span.File.Location(span.To))}}
}

func (q query) definition(ctx context.Context, params positionParams) []location {
	places := []location{}
	v, ok := q.view(ctx, params.TextDocument.URI)
	if !ok {
		return places
	}
	if included := v.includedAt(params.Position); included != nil {
		return append(places, v.locate(outline.Span{File: included}))
	}
	if symbol, _, found := v.symbolAt(params.Position); found {
		for _, m := range v.outline.Definitions(symbol) {
			places = append(places, v.locate(m.Span))
		}
	}
	return places
}

// includedAt returns the file that the line at a position includes, or nil.
func (v view) includedAt(p position) *outline.File {
	line := includeLines(v.text.line(p.Line))
	_, name, _ := strings.Cut(line, includeWord)
	if quoted := strings.FieldsFunc(name, func(r rune) bool { return strings.ContainsRune(v.outline.Quotes, r) }); len(quoted) > 1 {
		name = quoted[1]
	}
	if name = strings.TrimSpace(name); name == "" {
		return nil
	}
	own := v.uri.path()
	if !filepath.IsAbs(name) {
		name = filepath.Join(filepath.Dir(own), name)
	}
	if f := v.files[idOf(name)]; f != nil {
		return f
	}
	return v.files[idOf(name+filepath.Ext(own))]
}

func (q query) references(ctx context.Context, params referenceParams) []location {
	places := []location{}
	v, ok := q.view(ctx, params.TextDocument.URI)
	if !ok {
		return places
	}
	if symbol, _, found := v.symbolAt(params.Position); found {
		for _, m := range v.outline.Of(symbol) {
			if m.Definition == nil || params.Context.IncludeDeclaration {
				places = append(places, v.locate(m.Span))
			}
		}
	}
	return places
}

// symbols lists the names that a document defines, each category once.
func (q query) symbols(ctx context.Context, params documentParams) []symbolInformation {
	list := []symbolInformation{}
	v, ok := q.view(ctx, params.TextDocument.URI)
	if !ok {
		return list
	}
	seen := map[outline.Symbol]bool{}
	for _, m := range v.outline.In(v.file) {
		if m.Definition == nil || seen[m.Symbol] || m.Space != outline.Names && m.Space != outline.Instances {
			continue
		}
		seen[m.Symbol] = true
		kind := functionSymbol
		if m.Definition.Kind == outline.TypeKind || m.Definition.Kind == outline.CategoryKind {
			kind = classSymbol
		}
		list = append(list, symbolInformation{m.Name, kind, v.locate(m.Span), m.Definition.Kind})
	}
	return list
}
