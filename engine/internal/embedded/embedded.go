// Package embedded finds the grammars inside other files: Python scripts, Jupyter
// notebooks and Markdown. It runs nothing.
//
// Each grammar is a source.Excerpt, with the escapes of its host undone. Hosts nest: a
// string lies in a cell's code, and that in the JSON of a notebook.
package embedded

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"edgewise/engine/internal/source"
	"edgewise/internal/lazy"
	"edgewise/internal/prose"
	"edgewise/trace"
)

// A Grammar is one that was found.
type Grammar struct {
	File *source.File
	// Names are those of the variables that hold it, or of its block.
	Names []string
	// Reader is what the script hands it to, such as "PCFG", or empty.
	Reader string
	// Fault is nil unless the text cannot be had without running the script.
	Fault error
	// Addition, unless 0, is the line at which the script adds rules that only a run would tell.
	Addition int
}

// Read reads the grammar of a file, which is all of it unless the file is a host. Of
// several, FILE:NAME or FILE:NUMBER picks one.
func Read(open source.Opener, name, encoding string) (Grammar, error) {
	file, choice, err := readHost(open, name, encoding)
	if err != nil {
		return Grammar{}, err
	}
	found, err := Find(file)
	if err != nil {
		return Grammar{}, err
	}
	g, err := choose(file, found, choice)
	if err != nil {
		return Grammar{}, err
	}
	return g, g.Fault
}

var codingLine = lazy.Regexp(`^(?:#.*\n)?#.*coding[:=][ \t]*([-\w.]+)`)

// readHost takes a choice off the end of a name, unless a file has the whole name.
func readHost(open source.Opener, name, encoding string) (file *source.File, choice string, err error) {
	file, err = source.Read(open, name, encoding)
	if colon := strings.LastIndexByte(name, ':'); err != nil && colon > 0 {
		if host, hostErr := source.Read(open, name[:colon], encoding); hostErr == nil {
			file, choice, err = host, name[colon+1:], nil
		}
	}
	if err != nil || len(file.Guessed) == 0 || !isScript(file) {
		return file, choice, err
	}
	if match := codingLine.FindStringSubmatch(file.Text); match != nil {
		if declared, err := source.Read(open, file.Name, match[1]); err == nil {
			file = declared
		}
	}
	return file, choice, nil
}

// Find lists the grammars of a file. One that is no host has one, itself.
func Find(file *source.File) ([]Grammar, error) {
	var found []Grammar
	var advice string
	switch {
	case isNotebook(file):
		var err error
		if found, err = inNotebook(file); err != nil {
			return nil, err
		}
		advice = "no cell of this notebook has a grammar in a string"
	case isMarkdown(file):
		found = inMarkdown(file)
		if len(found) == 0 && !hasExtension(file, markdownExtensions...) { // the fences may stand in a comment
			return []Grammar{{File: file}}, nil
		}
		advice = "no block between ``` lines in this file has a grammar"
	case isScript(file):
		found = inScript(file)
		advice = "no string of this script is a grammar; if the script loads one from a file, open that file"
	default:
		return []Grammar{{File: withoutList(file)}}, nil
	}
	if len(found) == 0 {
		return nil, problem(file, 0, advice)
	}
	return found, nil
}

// problem makes a located error.
func problem(file *source.File, offset int, message string) error {
	// A copy, as a file belongs to one set.
	own := &source.File{Name: file.Name, Text: file.Own().Text}
	problems := &source.Problems{Set: &source.Set{}}
	problems.Set.Add(own)
	problems.Add(own.Pos(file.OwnOffset(offset)), "%s", message)
	return problems
}

func choose(file *source.File, found []Grammar, choice string) (Grammar, error) {
	var chosen []Grammar
	for i, g := range found {
		if choice == "" || choice == strconv.Itoa(i+1) || slices.Contains(g.Names, choice) {
			chosen = append(chosen, g)
		}
	}
	var trouble string
	switch {
	case len(chosen) == 1:
		return chosen[0], nil
	case choice == "":
		trouble = fmt.Sprintf("has %d grammars; name one of them", len(found))
	case len(chosen) == 0:
		trouble = fmt.Sprintf("has no grammar %s; it has", choice)
	default:
		trouble = fmt.Sprintf("has %d grammars named %s; choose by number", len(chosen), choice)
	}
	return Grammar{}, errors.New(trace.Escape(file.Name+" "+trouble) + ":" + listing(found))
}

// listing gives each grammar a line: how to choose it, where it is and how it begins.
func listing(found []Grammar) string {
	const longestSample = 50
	var list strings.Builder
	for i, g := range found {
		offset, first := firstStatement(g.File.Text)
		entry := fmt.Sprintf("%s:%d", g.File.Name, i+1)
		for _, name := range g.Names {
			if !slices.ContainsFunc(found, func(other Grammar) bool { return other.File != g.File && slices.Contains(other.Names, name) }) {
				entry += fmt.Sprintf(" or %s:%s", g.File.Name, name)
				break
			}
		}
		list.WriteString("\n  " + trace.Escape(fmt.Sprintf("%s  (line %d: %s)", entry, lineOf(g.File, offset), prose.Shorten(first, longestSample))))
	}
	return list.String()
}

// lineOf returns the number of an offset's line in the user's own file.
func lineOf(file *source.File, offset int) int {
	return 1 + strings.Count(file.Own().Text[:file.OwnOffset(offset)], "\n")
}

// firstStatement returns the first line that is not blank or a comment, and its offset.
func firstStatement(text string) (offset int, statement string) {
	for line := range strings.Lines(text) {
		if statement = strings.TrimSpace(line); statement != "" && statement[0] != '#' {
			return offset + strings.Index(line, statement), statement
		}
		offset += len(line)
	}
	return 0, ""
}

func hasExtension(file *source.File, extensions ...string) bool {
	return slices.Contains(extensions, strings.ToLower(filepath.Ext(file.Name)))
}

// statementPattern matches how a line of a grammar begins, in any of the notations.
var statementPattern = lazy.Regexp(`^(?:` +
	`(?:(?i:rule) +)?(?:[\pL\pN_-]+ +)?(?:[\pL\pN_-]+: *)?[^\s\[({=]+(?:[\[(].*[\])])?(?:/\S+)?\s*(?:-+>|→|=>|::)` + // a rule or an entry
	`|:- |% *start |Grammar with \d|Word \S+:|Let \S+ be |[\d.]+\t\S+\t|Rule \{|\p{Ll}\w*\(.*\)\.$)`)

// countStatements counts the lines that begin as a grammar's do, and the others that
// are no comments and continue nothing.
func countStatements(text string) (statements, others int) {
	indent := len(text)
	for line := range strings.Lines(text) {
		trimmed := strings.TrimSpace(line)
		switch {
		case trimmed == "":
		case statementPattern.MatchString(trimmed) && trimmed[0] != '#':
			statements++
			indent = strings.Index(line, trimmed)
		case !strings.ContainsAny(trimmed[:1], `#%;|'"<`) && strings.Index(line, trimmed) <= indent:
			others++
		}
	}
	return statements, others
}

// looksLikeGrammar reports whether most of a text is rules, and at least so many.
func looksLikeGrammar(text string, least int) bool {
	statements, others := countStatements(text)
	return statements >= least && statements >= others
}
