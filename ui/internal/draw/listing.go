package draw

import (
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"edgewise/trace"
)

// A Listing is a file of a grammar, which is coloured a line at a time.
type Listing struct {
	Lines []string
	// own is nil for a file in the common notation.
	own      *trace.Highlighting
	patterns []*regexp.Regexp
	// within has the block in which each line starts, or nil, as far as anyone has asked.
	within []*trace.HighlightBlock
	// coloured has the lines that have been asked for.
	coloured map[int]Line
}

var textRoles = map[trace.TextKind]Role{
	trace.CommentText: Dim, trace.KeywordText: Strong, trace.WordText: Word,
	trace.VariableText: Variable, trace.FeatureText: Feature, trace.NameText: Category,
}

// NewListing returns that of the file with a name. It has no lines if there is none.
func NewListing(files []trace.File, name string) *Listing {
	i := slices.IndexFunc(files, func(f trace.File) bool { return f.Name == name })
	if i < 0 {
		return &Listing{}
	}
	l := &Listing{Lines: strings.Split(strings.TrimSuffix(files[i].Text, "\n"), "\n"), own: files[i].Highlighting}
	if l.own != nil {
		l.within = []*trace.HighlightBlock{nil}
		for _, rule := range l.own.Rules {
			pattern, _ := regexp.Compile(`^(?:` + rule.Pattern + `)`) // a faulty one is nil, and colours nothing
			l.patterns = append(l.patterns, pattern)
		}
	}
	return l
}

// Line colours one, counted from 0.
func (l *Listing) Line(i int) Line {
	if l.coloured == nil {
		l.coloured = map[int]Line{}
	}
	if l.coloured[i] == nil {
		l.coloured[i] = slices.Clip(l.Excerpt(i, l.Lines[i]))
	}
	return l.coloured[i]
}

// Excerpt colours a text as if it stood at the start of a line.
func (l *Listing) Excerpt(i int, text string) Line {
	if l.own == nil {
		return Highlight(text)
	}
	for len(l.within) <= i {
		last := len(l.within) - 1
		block := l.within[last]
		if l.hasBlockMark(l.Lines[last]) {
			_, block = l.colour(l.Lines[last], block)
		}
		l.within = append(l.within, block)
	}
	line, _ := l.colour(text, l.within[i])
	return line
}

func (l *Listing) hasBlockMark(text string) bool {
	return slices.ContainsFunc(l.own.Blocks, func(b trace.HighlightBlock) bool {
		return strings.Contains(text, b.Open) || strings.Contains(text, b.Close)
	})
}

// colour takes the block in which a text starts, and returns that in which it ends.
func (l *Listing) colour(text string, block *trace.HighlightBlock) (Line, *trace.HighlightBlock) {
	var line Line
	for text = shownSource(text); text != ""; {
		var length int
		var kind trace.TextKind
		if block == nil {
			length, kind, block = l.next(text)
		} else {
			length, kind = len(text), block.Kind
			if at := strings.Index(text, block.Close); at >= 0 {
				length = at + len(block.Close)
				block = nil
			}
		}
		line = append(line, Text(textRoles[kind], text[:length])...)
		text = text[length:]
	}
	return line, block
}

// next measures the piece with which a text starts, and returns any block that it opens.
func (l *Listing) next(text string) (int, trace.TextKind, *trace.HighlightBlock) {
	for i, b := range l.own.Blocks {
		if b.Open != "" && strings.HasPrefix(text, b.Open) {
			return len(b.Open), b.Kind, &l.own.Blocks[i]
		}
	}
	for i, pattern := range l.patterns {
		if pattern == nil {
			continue
		}
		if match := pattern.FindStringIndex(text); match != nil && match[1] > 0 {
			return match[1], l.own.Rules[i].Kind, nil
		}
	}
	_, size := utf8.DecodeRuneInString(text)
	return size, "", nil
}
