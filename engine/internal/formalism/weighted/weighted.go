// Package weighted reads the .gr files of parsing courses. Each line has a weight, a
// mother and its daughters, with space between them:
//
//	3	NP	Det Noun
//	1	Noun	chief of staff
//
// A symbol that has a rule is a category, and any other is a word. As a grammar may be in
// several files, that is decided only when all have been read.
package weighted

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"edgewise/engine/internal/grammar"
	"edgewise/engine/internal/notation"
	"edgewise/engine/internal/source"
	"edgewise/internal/lazy"
)

var (
	_ grammar.Claimer = (*Syntax)(nil)
	_ grammar.Lowerer = (*Syntax)(nil)
)

// A Syntax has the weighted rules of a grammar.
type Syntax struct {
	rules []rule
}

type rule struct {
	weight    float64
	mother    notation.Name
	daughters []notation.Name
}

// New implements grammar.Formalism.
func New() grammar.Syntax { return &Syntax{} }

// Statements implements notation.Reader. There are none among those of other notations.
func (*Syntax) Statements() notation.Statements { return nil }

// firstRule matches a number and then a name. In the common notation, a category whose
// name is a number has an arrow after it.
var firstRule = lazy.Regexp(`^[-+]?\.?\d[\d.,eE+-]*[\t\pZ]+(?:[^-→&\\#\s\pZ]|-[^>])`)

// Claims implements grammar.Claimer.
func (*Syntax) Claims(file *source.File) bool {
	for line := range strings.Lines(file.Text) {
		if text := strings.TrimSpace(line); text != "" && text[0] != '#' {
			return firstRule.MatchString(text)
		}
	}
	return false
}

// hashRule matches a rule for the treebanks' tag #, which otherwise begins a comment.
var hashRule = lazy.Regexp(`(?m)^[ \t]*[\d.][^\s#]*[ \t]+#[ \t]+\S+[ \t]*$`)

// ReadFile implements grammar.Claimer.
func (s *Syntax) ReadFile(file *source.File, _ *notation.Grammar, _ notation.Includer, problems *source.Problems) {
	hasHashTag := strings.Contains(file.Text, "#") && hashRule.MatchString(file.Text)
	offset := 0
	for line := range strings.Lines(file.Text) {
		if fields := fieldsOf(line, file.Pos(offset), hasHashTag); len(fields) > 0 {
			s.readRule(fields, problems)
		}
		offset += len(line)
	}
}

// fieldsOf splits a line that begins at some place, up to its comment.
func fieldsOf(line string, start source.Pos, hasHashTag bool) (fields []notation.Name) {
	rest := line
	for text := range strings.FieldsSeq(line) {
		rest = strings.TrimLeftFunc(rest, unicode.IsSpace)
		isTag := hasHashTag && len(fields) > 0 && !strings.ContainsFunc(text, unicode.IsLower)
		if text[0] == '#' && !isTag {
			break
		}
		fields = append(fields, notation.Name{Pos: start + source.Pos(len(line)-len(rest)), Text: text})
		rest = rest[len(text):]
	}
	return fields
}

func (s *Syntax) readRule(fields []notation.Name, problems *source.Problems) {
	first := fields[0]
	weight, err := strconv.ParseFloat(first.Text, 64)
	switch {
	case err != nil || math.IsNaN(weight) || math.IsInf(weight, 0):
		problems.Add(first.Pos, "expected a weight such as 1 or 0.25, found '%s'; each line of this file has a weight, a mother and its daughters", first.Text)
	case weight < 0:
		problems.Add(first.Pos, "a weight cannot be below 0")
	case len(fields) == 1:
		problems.Add(first.Pos, "a mother and its daughters must follow this weight, as in 1 S NP VP")
	case len(fields) > 2 && (fields[2].Text == "->" || fields[2].Text == "→"):
		s.rules = append(s.rules, rule{weight, fields[1], fields[3:]})
	default:
		s.rules = append(s.rules, rule{weight, fields[1], fields[2:]})
	}
}

// usualStarts are the names that the courses give the start, wherever its rules stand.
var usualStarts = []string{"ROOT", "START", "TOP"}

// Lower implements grammar.Lowerer.
func (s *Syntax) Lower(to grammar.Lowering) {
	if len(s.rules) == 0 {
		return
	}
	firstMade, isPhrase := map[string]source.Pos{}, map[string]bool{}
	for _, r := range to.Rules {
		firstMade[r.Mother.Text] = r.Mother.Pos
	}
	for _, r := range slices.Backward(s.rules) {
		firstMade[r.mother.Text] = r.mother.Pos
		isPhrase[r.mother.Text] = isPhrase[r.mother.Text] || len(r.daughters) > 1
	}
	totals := s.totals()
	to.Rules = slices.Grow(to.Rules, len(s.rules))
	for _, r := range s.rules {
		lowered := notation.NewRule(r.mother.Pos, notation.NewMatrix(r.mother.Pos, r.mother.Text))
		for _, d := range r.daughters {
			daughter := notation.NewWord(d.Pos, d.Text)
			// Treebanks tag a comma as a comma.
			isOwnTag := d.Text == r.mother.Text && !isPhrase[d.Text]
			if firstMade[d.Text] != 0 && !isOwnTag {
				daughter = notation.NewMatrix(d.Pos, d.Text)
			}
			lowered.Daughters = append(lowered.Daughters, daughter)
		}
		lowered.Probability = r.weight / cmp.Or(totals[r.mother.Text], 1)
		to.Rules = append(to.Rules, lowered)
	}
	for _, name := range usualStarts {
		if at := firstMade[name]; at != 0 && to.Starts == nil {
			to.Starts = []notation.Value{notation.NewMatrix(at, name)}
		}
	}
}

// totals sums the weights of each mother. It returns nil if they are probabilities already.
func (s *Syntax) totals() map[string]float64 {
	const roundedOne = 1.01
	totals := map[string]float64{}
	areProbabilities := true
	for _, r := range s.rules {
		totals[r.mother.Text] += r.weight
		areProbabilities = areProbabilities && r.weight <= 1 && totals[r.mother.Text] <= roundedOne
	}
	if areProbabilities {
		return nil
	}
	return totals
}

// Compile implements grammar.Syntax.
func (s *Syntax) Compile(c *grammar.Compiler) grammar.Part {
	if len(s.rules) == 0 {
		return nil
	}
	c.Rewritten = true
	return part{s}
}
