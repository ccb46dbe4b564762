package lsp

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"edgewise/internal/outline"
	"edgewise/internal/prose"
	"edgewise/trace"
)

// These bound what a hover shows.
const (
	mostDefinitions    = 6
	mostStatementLines = 12
	longestLine        = 160
	mostValues         = 30
)

func (q query) hover(ctx context.Context, params positionParams) *hover {
	v, ok := q.view(ctx, params.TextDocument.URI)
	if !ok {
		return nil
	}
	symbol, where, found := v.symbolAt(params.Position)
	if !found || symbol.Space == outline.Variables {
		return nil
	}
	h := hoverText{Options: q.Options, outline: v.outline}
	here, _ := v.mentionAt(params.Position)
	switch {
	case symbol.Space == outline.Features:
		h.feature(symbol)
	case v.grammar == nil && v.lastGood != nil && isExpandable(v.lastGood.Definitions(symbol)):
		h.outline = v.lastGood
		h.definitions(v.lastGood.Definitions(symbol), true)
		h.add("The grammar has errors. This is how it was when it last loaded.")
	case here.Definition != nil:
		h.definitions([]outline.Mention{here}, true)
	default:
		all := v.outline.Definitions(symbol)
		h.definitions(all, isExpandable(all))
	}
	if h.paragraphs == nil {
		return nil
	}
	return &hover{markup{"markdown", strings.Join(h.paragraphs, "\n\n")}, where}
}

// isExpandable is false for a category, of which the rules as they are written tell most.
func isExpandable(definitions []outline.Mention) bool {
	return len(definitions) > 0 && definitions[0].Definition.Kind != outline.CategoryKind
}

// A hoverText is Markdown that is being written.
type hoverText struct {
	Options
	outline    *outline.Outline
	paragraphs []string
}

func (h *hoverText) add(format string, args ...any) {
	h.paragraphs = append(h.paragraphs, fmt.Sprintf(format, args...))
}

func (h *hoverText) addBlock(text string) {
	fence := "```"
	for strings.Contains(text, fence) {
		fence += "`"
	}
	h.add("%s\n%s\n%[1]s", fence, text)
}

func placeOf(m outline.Mention) string {
	return fmt.Sprintf("%s:%d", filepath.Base(m.File.Name), m.File.Location(m.From).Line)
}

// definitions shows each as it is written or, where that says more, expanded.
func (h *hoverText) definitions(all []outline.Mention, expand bool) {
	all = slices.CompactFunc(all, func(a, b outline.Mention) bool { return a.Definition.Statement == b.Definition.Statement })
	var written []string
	for i, m := range all[:min(len(all), mostDefinitions)] {
		var expansions []trace.Expansion
		if expand && m.Definition.Expand != nil {
			if m.Definition.Kind == outline.TypeKind && i > 0 { // its parts are in the one expansion
				continue
			}
			expansions = m.Definition.Expand()
		}
		if len(expansions) == 0 {
			written = append(written, h.statement(m.Definition.Statement, len(all) == 1))
			continue
		}
		h.add("%s `%s`, %s", m.Definition.Kind, m.Name, placeOf(m))
		for _, e := range expansions {
			h.addBlock(h.Draw(e, h.outline.Encoded))
		}
	}
	if written != nil {
		h.add("%s `%s`, %s", all[0].Definition.Kind, all[0].Name, placeOf(all[0]))
		h.addBlock(strings.Join(written, "\n"))
	}
	if len(all) > mostDefinitions {
		h.add("and %d more", len(all)-mostDefinitions)
	}
}

// statement returns the beginning of one, if wanted with the comment just above it.
func (h *hoverText) statement(s outline.Span, withComment bool) string {
	var lines []string
	above := s.File.Text[:strings.LastIndexByte(s.File.Text[:s.From], '\n')+1]
	for withComment && above != "" && len(lines) < mostStatementLines {
		start := strings.LastIndexByte(above[:len(above)-1], '\n') + 1
		line := strings.TrimSpace(above[start:])
		if line == "" || !h.outline.BeginsComment(line) {
			break
		}
		lines, above = slices.Insert(lines, 0, line), above[:start]
	}
	own := strings.Split(s.Text(), "\n")
	if len(own) > mostStatementLines {
		own = append(own[:mostStatementLines], "…")
	}
	lines = append(lines, own...)
	for i, line := range lines {
		lines[i] = prose.Shorten(line, longestLine)
	}
	return strings.Join(lines, "\n")
}

// feature shows what declares one, and the values and features that the grammar writes under it.
func (h *hoverText) feature(symbol outline.Symbol) {
	if declared := h.outline.Definitions(symbol); len(declared) > 0 {
		h.definitions(declared, false)
	} else {
		h.add("feature `%s`, written %s", symbol.Name, prose.Count(len(h.outline.Of(symbol)), "time"))
	}
	for _, part := range []struct {
		lead  string
		space outline.Space
	}{{"Values", outline.Names}, {"Features", outline.Features}} {
		var names []string
		for _, c := range candidates(h.outline, func(m outline.Mention) bool { return m.Within == symbol.Name && m.Space == part.space }) {
			names = append(names, "`"+c.Name+"`")
		}
		if len(names) > mostValues {
			names = append(names[:mostValues], "…")
		}
		if names != nil {
			h.add("%s: %s", part.lead, strings.Join(names, ", "))
		}
	}
}
