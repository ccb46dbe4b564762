package embedded

import (
	"slices"
	"strings"

	"edgewise/engine/internal/source"
	"edgewise/internal/lazy"
)

// fencePattern matches the line that opens a block of code: its marks and its label.
var fencePattern = lazy.Regexp("(?m)^[ \t]*(```+|~~~+)([^`>\n]*)$")

var markdownExtensions = []string{".md", ".markdown", ".mdx", ".qmd", ".rmd"}

// isMarkdown wants a fence and, unless the file's name says what it is, no rule before that.
func isMarkdown(file *source.File) bool {
	if !strings.Contains(file.Text, "```") && !strings.Contains(file.Text, "~~~") {
		return false
	}
	fence := fencePattern.FindStringIndex(file.Text)
	if fence == nil || hasExtension(file, scriptExtensions...) {
		return false
	}
	rules, _ := countStatements(file.Text[:fence[0]])
	return rules == 0 || hasExtension(file, markdownExtensions...)
}

// A block is what stands between two fences.
type block struct {
	// label has the words after the opening fence, such as a language and a name.
	label    []string
	from, to int
}

func blocks(text string) []block {
	var all []block
	var fence string // that of the last block, while it is open
	for _, match := range fencePattern.FindAllStringSubmatchIndex(text, -1) {
		marks, label := text[match[2]:match[3]], strings.Fields(text[match[4]:match[5]])
		switch {
		case fence == "":
			fence = marks
			all = append(all, block{label: label, from: min(match[1]+1, len(text)), to: len(text)})
		case len(label) == 0 && strings.HasPrefix(marks, fence):
			fence = ""
			all[len(all)-1].to = match[0]
		}
	}
	return all
}

var (
	scriptLabels  = []string{"python", "python3", "py", "pycon", "ipython", "ipython3"}
	grammarLabels = []string{"grammar", "cfg", "pcfg", "fcfg", "ewg", "edgewise"}
	// diagramLabels are languages that have arrows too.
	diagramLabels = []string{"mermaid", "dot", "graphviz", "plantuml"}
)

// inMarkdown takes each block that is a grammar, and all that are Python as one script.
func inMarkdown(file *source.File) []Grammar {
	var found []Grammar
	script := file.Excerpt()
	for _, b := range blocks(file.Text) {
		text := file.Text[b.from:b.to]
		language := ""
		if len(b.label) > 0 {
			language = strings.ToLower(strings.Trim(b.label[0], "{.,}"))
		}
		switch {
		case slices.Contains(scriptLabels, language) && !looksLikeBareGrammar(text), beginsAsScript(text):
			addCode(script, file.Text, b.from, b.to)
		case slices.Contains(grammarLabels, language), looksLikeGrammar(text, 1) && !slices.Contains(diagramLabels, language):
			body := file.Excerpt()
			body.Replace(b.from, b.from, "") // so that even an empty block has a place
			body.Copy(b.from, b.to)
			found = append(found, Grammar{File: body.File(), Names: b.names()})
		}
	}
	found = append(found, inCode(script.File())...)
	if len(found) == 0 && callsReader(file.Text) { // its code may be indented, and not fenced
		return inScript(file)
	}
	return inOrder(found)
}

// names takes the g of "cfg g" and of `cfg title="g"`.
func (b block) names() []string {
	if len(b.label) < 2 {
		return nil
	}
	name := b.label[1]
	name = name[strings.IndexByte(name, '=')+1:]
	return []string{strings.Trim(name, `"'{}#`)}
}

func inOrder(found []Grammar) []Grammar {
	slices.SortStableFunc(found, func(a, b Grammar) int { return a.File.OwnOffset(0) - b.File.OwnOffset(0) })
	return found
}
