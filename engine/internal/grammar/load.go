package grammar

import (
	"slices"
	"strings"

	"edgewise/engine/internal/notation"
	"edgewise/engine/internal/source"
	"edgewise/internal/prose"
)

// Options change a grammar as it is loaded.
type Options struct {
	// Encoding is as for source.Decode.
	Encoding string
	// Start, unless empty, replaces the start category.
	Start string
}

// Load reads and compiles a grammar file. Its error is *source.Problems if
// the file could be read.
func Load(open source.Opener, name string, options Options) (*Grammar, error) {
	file, err := source.Read(open, name, options.Encoding)
	if err != nil {
		return nil, err
	}
	problems := &source.Problems{Set: &source.Set{}}
	problems.Set.Add(file)
	syntax := notation.Parse(file, problems)
	if len(syntax.Rules) == 0 {
		if len(problems.List) == 0 {
			problems.Add(file.Pos(0), "this grammar has no rules; a rule looks like S -> NP VP")
		}
		return nil, problems.Err()
	}
	if options.Start != "" {
		if err := replaceStart(syntax, options.Start, problems); err != nil {
			return nil, err
		}
	}
	g := compile(syntax, problems)
	if err := problems.Err(); err != nil {
		return nil, err
	}
	g.Name = name
	return g, nil
}

// replaceStart reads the category as a file of its own, so that its errors
// and its values have a place like any others.
func replaceStart(syntax *notation.Grammar, category string, problems *source.Problems) error {
	file, err := source.Decode("--start", []byte(category), "")
	if err != nil {
		return err
	}
	problems.Set.Add(file)
	if !notation.ParseStart(file, syntax, problems) {
		return problems.Err()
	}
	var mothers []string
	for _, r := range syntax.Rules {
		mothers = append(mothers, categoryName(*r.Mother))
	}
	mothers = slices.Compact(slices.Sorted(slices.Values(mothers)))
	if name := categoryName(*syntax.Start); name != "" && mothers[0] != "" && !slices.Contains(mothers, name) {
		problems.Add(file.Pos(strings.Index(file.Text, name)), "no rule makes %s%s", name, prose.Suggest(name, mothers))
	}
	return nil
}
