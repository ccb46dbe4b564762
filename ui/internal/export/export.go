// Package export writes readings in the formats of other tools.
//
// It knows figures, and no formalism. LaTeX, DOT and SVG each write five kinds: trees,
// matrices, dependencies, arcs and tables. Every other kind is first put in those terms.
package export

import (
	"slices"
	"strings"

	"edgewise/internal/prose"
	"edgewise/trace"
)

// An analysis is a reading, or just a tree, of a sentence.
type analysis struct {
	trace.Reading
	Number   int
	Sentence trace.Sentence
	// sentenceID tells the sentence from the others of its document.
	sentenceID string
}

func (a analysis) dependencies() *trace.Dependencies {
	return trace.FindFigure[*trace.Dependencies](a.Figures)
}

type format struct {
	name  string
	write func([]analysis) string
	// needsDependencies is true if the format has no way to write a tree.
	needsDependencies bool
	// isWhole is true if two texts in the format, one after the other, make none.
	isWhole bool
}

var formats = []format{
	{name: "brackets", write: each(brackets)},
	{name: "latex", write: latex, isWhole: true},
	{name: "dot", write: each(dot)},
	{name: "svg", write: svg, isWhole: true},
	{name: "conllu", write: each(conllu), needsDependencies: true},
}

func each(write func(analysis) string) func([]analysis) string {
	return func(all []analysis) string {
		var b strings.Builder
		for _, a := range all {
			b.WriteString(write(a))
		}
		return b.String()
	}
}

// featureLines lists a node's features, a line each, as far as they fit in a picture.
func featureLines(t *trace.Tree) (lines []string) {
	const most, longest = 6, 40
	if in := t.Inference; in != nil {
		return slices.DeleteFunc([]string{prose.Shorten(in.Meaning, longest), ruleName(t)}, func(s string) bool { return s == "" })
	}
	if t.Value == nil {
		return nil
	}
	for i, p := range t.Value.Parts {
		if i == most {
			return append(lines, "…")
		}
		if p.Name != trace.Slash {
			lines = append(lines, prose.Shorten(p.Name+" "+p.Value.String(), longest))
		}
	}
	return lines
}

// ruleName is what stands at the end of the line above a node of a proof.
func ruleName(t *trace.Tree) string {
	switch {
	case t.Inference == nil:
		return ""
	case t.Inference.Failed:
		return t.Inference.Rule + " *"
	}
	return t.Inference.Rule
}

// isDashed reports whether a node is still wanted, or is displaced.
func isDashed(t *trace.Tree) bool { return t.Wanted || t.Branch != nil && t.Branch.Displaced }

// when returns a text if a condition holds, and else nothing.
func when(condition bool, text string) string {
	if condition {
		return text
	}
	return ""
}

// Formats lists the names of the formats.
func Formats() (names []string) {
	for _, f := range formats {
		names = append(names, f.name)
	}
	return names
}

// brackets writes a tree as NLTK reads it, with the Penn Treebank's names for brackets.
func brackets(a analysis) string {
	var write func(t *trace.Tree) string
	write = func(t *trace.Tree) string {
		if t.Value == nil {
			return strings.NewReplacer("(", "-LRB-", ")", "-RRB-").Replace(trace.Escape(t.Label))
		}
		parts := []string{strings.NewReplacer("(", "{", ")", "}", " ", "_").Replace(trace.Escape(t.Label))}
		for _, child := range t.Children {
			parts = append(parts, write(child))
		}
		return "(" + strings.Join(parts, " ") + ")"
	}
	return write(a.Tree) + "\n"
}
