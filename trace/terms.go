package trace

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"edgewise/internal/prose"
)

// A Vocabulary is the names that a query may use.
type Vocabulary struct {
	Categories, Features []string
	// Rules are the names of rules, constraints and groups.
	Rules []string
	// Words are those of the sentence.
	Words []string
}

// A QueryTerm documents one form of term.
type QueryTerm struct {
	Example, Meaning string
}

// QueryTerms lists the forms of term, for help texts.
func QueryTerms() []QueryTerm {
	return []QueryTerm{
		{"unify, kind:add,pack", "steps of a kind: " + strings.Join(kindNames[:], ", ")},
		{"ok, fail", "steps by their outcome"},
		{"clash, clash:AGR.NUM", "failed unifications, anywhere or at a path"},
		{"NP, cat:NP", "edges and rules of a category"},
		{"rule:12, rule:NAME", "the rules on a line, with a name, or in a group"},
		{"rule:'NP -> Det'", "the rules whose text has this in it"},
		{"AGR.NUM=pl, +AUX", "edges with this value at a path that ends so"},
		{"span:0-2, from:1, to:3", "exactly this span, or its start or end"},
		{"within:2-5", "spans inside this one"},
		{"dogs, word:dogs", "spans that cover a word"},
		{"e12, edge:12", "steps that make or use an edge"},
		{"complete, incomplete", "edges that have, or still want, daughters"},
		{"hole", "discontinuous edges"},
		{"step:100-200", "steps by number"},
		{"a b, a or b, not a, (a)", "both, either, the opposite, a group"},
	}
}

// Completions lists the terms that begin with a prefix.
func (v Vocabulary) Completions(prefix string) []string {
	var all []string
	add := func(before string, names []string, after string) {
		for _, name := range names {
			all = append(all, before+name+after)
		}
	}
	switch key, _, hasKey := strings.Cut(prefix, ":"); {
	case hasKey:
		names := map[string][]string{"kind": kindNames[:], "cat": v.Categories, "rule": v.Rules, "word": v.Words, "clash": v.Features}
		add(key+":", names[key], "")
	case strings.Contains(prefix, "."):
		add(prefix[:strings.LastIndex(prefix, ".")+1], v.Features, "")
	default:
		add("", plainTerms(), "")
		add("", slices.Sorted(maps.Keys(keyedTerms)), ":")
		add("", slices.Concat(v.Categories, v.Features, v.Words), "")
	}
	return slices.DeleteFunc(all, func(term string) bool { return !strings.HasPrefix(term, prefix) })
}

func plainTerms() []string { return append(kindNames[:], slices.Sorted(maps.Keys(flagTerms))...) }

var flagTerms = map[string]condition{
	"ok":         onStep(func(s *Step) bool { return !s.Failed }),
	"fail":       onStep(func(s *Step) bool { return s.Failed }),
	"clash":      onStep(func(s *Step) bool { return s.Failed && s.Kind == Unify }),
	"complete":   onEdge(func(r Recording, id EdgeID) bool { return r.Edge(id).Complete }),
	"hole":       onEdge(func(r Recording, id EdgeID) bool { return len(r.Edge(id).Holes) > 0 }),
	"incomplete": onEdge(func(r Recording, id EdgeID) bool { return !r.Edge(id).Complete }),
}

var keyedTerms = map[string]func(value string, known Vocabulary) (condition, error){
	"kind":    kindTerm,
	"outcome": outcomeTerm,
	"cat":     categoryTerm,
	"rule":    ruleTerm,
	"word":    wordTerm,
	"edge":    edgeTerm,
	"clash":   clashTerm,
	"step":    rangeTerm(func(n int, _ Span, lo, hi int) bool { return lo <= n && n <= hi }),
	"span":    rangeTerm(func(_ int, s Span, lo, hi int) bool { return s == Span{lo, hi} }),
	"within":  rangeTerm(func(_ int, s Span, lo, hi int) bool { return lo <= s.Start && s.End <= hi }),
	"from":    rangeTerm(func(_ int, s Span, lo, hi int) bool { return lo <= s.Start && s.Start <= hi }),
	"to":      rangeTerm(func(_ int, s Span, lo, hi int) bool { return lo <= s.End && s.End <= hi }),
}

var termAliases = map[string]string{"category": "cat", "line": "rule", "failed": "fail"}

func canonical(name string) string {
	if alias, ok := termAliases[name]; ok {
		return alias
	}
	return name
}

func unquote(text string) string {
	if len(text) >= 2 && (text[0] == '\'' || text[0] == '"') && text[len(text)-1] == text[0] {
		return text[1 : len(text)-1]
	}
	return text
}

func readTerm(term string, known Vocabulary) (condition, error) {
	if word := unquote(term); word != term {
		return wordTerm(word, known)
	}
	if at := strings.IndexAny(term, ":="); at > 0 {
		name, value := term[:at], unquote(term[at+1:])
		read, isKey := keyedTerms[canonical(name)]
		switch {
		case term[at] == '=' && (!isKey || slices.Contains(known.Features, name)):
			return featureTerm(name, value, known)
		case isKey:
			return read(value, known)
		}
		return nil, fmt.Errorf("there is no term %s:%s", name, prose.Suggest(name, slices.Sorted(maps.Keys(keyedTerms))))
	}
	if flag, ok := flagTerms[canonical(term)]; ok {
		return flag, nil
	}
	switch {
	case slices.Contains(kindNames[:], term):
		return kindTerm(term, known)
	case slices.Contains(known.Categories, term):
		return categoryTerm(term, known)
	case slices.Contains(known.Words, term):
		return wordTerm(term, known)
	case len(term) > 1 && (term[0] == '+' || term[0] == '-'):
		return featureTerm(term[1:], term[:1], known)
	case slices.Contains(known.Features, term):
		return nil, fmt.Errorf("%s is a feature: write %[1]s=value or clash:%[1]s", term)
	}
	if c, err := edgeTerm(term, known); err == nil && term[0] == 'e' {
		return c, nil
	}
	return nil, fmt.Errorf("%s is no kind of step, category or word of the sentence%s",
		term, prose.Suggest(term, slices.Concat(plainTerms(), known.Categories, known.Words)))
}

func onStep(holds func(*Step) bool) condition {
	return func(*Matcher) test { return func(_ int, s *Step) bool { return holds(s) } }
}

// remember asks about each edge or rule only once. Number 0 never holds.
func remember[ID EdgeID | RuleID](holds func(ID) bool) func(ID) bool {
	const yes, no, pageSize = 1, 2, 4096
	var pages []*[pageSize]uint8 // numbers may be far apart
	return func(id ID) bool {
		if int(id)/pageSize >= len(pages) {
			pages = append(pages, make([]*[pageSize]uint8, int(id)/pageSize+1-len(pages))...)
		}
		if pages[id/pageSize] == nil {
			pages[id/pageSize] = new([pageSize]uint8)
		}
		answer := &pages[id/pageSize][id%pageSize]
		if *answer == 0 {
			if *answer = no; id != 0 && holds(id) {
				*answer = yes
			}
		}
		return *answer == yes
	}
}

// onEdge looks at the edge that a step is about, or else at its two inputs.
func onEdge(holds func(Recording, EdgeID) bool) condition {
	return func(m *Matcher) test {
		matches := remember(func(id EdgeID) bool { return holds(m.r, id) })
		return func(_ int, s *Step) bool {
			if s.Edge != 0 {
				return matches(s.Edge)
			}
			return matches(s.Left) || matches(s.Right)
		}
	}
}

func onRule(holds func(Rule) bool) condition {
	return func(m *Matcher) test {
		matches := remember(func(id RuleID) bool { return holds(m.r.Rule(id)) })
		return func(_ int, s *Step) bool { return matches(s.Rule) }
	}
}

func kindTerm(value string, _ Vocabulary) (condition, error) {
	var wanted [len(kindNames)]bool
	for name := range strings.SplitSeq(value, ",") {
		kind := slices.Index(kindNames[:], name)
		if kind < 0 {
			return nil, fmt.Errorf("the kinds of step are %s", prose.List(kindNames[:], "and"))
		}
		wanted[kind] = true
	}
	return onStep(func(s *Step) bool { return wanted[s.Kind] }), nil
}

func outcomeTerm(value string, _ Vocabulary) (condition, error) {
	if value = canonical(value); value != "ok" && value != "fail" {
		return nil, errors.New("an outcome is ok or fail")
	}
	return flagTerms[value], nil
}

func categoryTerm(name string, known Vocabulary) (condition, error) {
	if !slices.Contains(known.Categories, name) {
		return nil, fmt.Errorf("the grammar has no category %s%s", name, prose.Suggest(name, known.Categories))
	}
	return anyOf(
		onEdge(func(r Recording, id EdgeID) bool { return r.Edge(id).Category == name }),
		onRule(func(r Rule) bool { return r.Category == name }),
	), nil
}

func ruleTerm(value string, known Vocabulary) (condition, error) {
	if slices.Contains(known.Rules, value) {
		return func(m *Matcher) test {
			switches := m.r.Switches()
			i := slices.IndexFunc(switches, func(s Switch) bool { return s.Name == value })
			return func(_ int, s *Step) bool { return i >= 0 && slices.Contains(switches[i].Rules, s.Rule) }
		}, nil
	}
	if line, err := strconv.Atoi(value); err == nil {
		return onRule(func(r Rule) bool { return r.Source.Line == line }), nil
	}
	words := strings.Fields(strings.ReplaceAll(value, "->", " → "))
	if len(words) == 0 || len(words) == 1 && !slices.Contains(known.Categories, value) && !strings.ContainsAny(value, "'/") {
		return nil, errors.New("rule: takes a line number, a rule's name, or part of a rule in quotes" + prose.Suggest(value, known.Rules))
	}
	part := " " + strings.Join(words, " ") + " "
	return onRule(func(r Rule) bool { return strings.Contains(" "+r.Text+" ", part) }), nil
}

func wordTerm(word string, known Vocabulary) (condition, error) {
	if !slices.ContainsFunc(known.Words, func(w string) bool { return strings.EqualFold(w, word) }) {
		return nil, fmt.Errorf("the sentence has no word '%s'%s", word, prose.Suggest(word, known.Words))
	}
	return func(m *Matcher) test {
		var places []Span
		sentence := m.r.Summary().Sentence
		for _, part := range sentence.Parts {
			if strings.EqualFold(sentence.Words(part.Span), word) {
				places = append(places, part.Span)
			}
		}
		return func(_ int, s *Step) bool {
			return slices.ContainsFunc(places, func(p Span) bool { return s.Span.Start < p.End && p.Start < s.Span.End })
		}
	}, nil
}

func edgeTerm(value string, _ Vocabulary) (condition, error) {
	id, err := strconv.ParseInt(strings.TrimPrefix(value, "e"), 10, 32)
	if err != nil {
		return nil, errors.New("edge: takes the number of an edge, such as e12")
	}
	return onStep(func(s *Step) bool { return s.Involves(EdgeID(id)) }), nil
}

func rangeTerm(holds func(n int, s Span, lo, hi int) bool) func(string, Vocabulary) (condition, error) {
	return func(value string, _ Vocabulary) (condition, error) {
		first, second, isRange := strings.Cut(strings.NewReplacer("..", "-", ":", "-", ",", "-").Replace(value), "-")
		if !isRange {
			second = first
		}
		lo, loErr := strconv.Atoi(first)
		hi, hiErr := strconv.Atoi(second)
		if loErr != nil || hiErr != nil || lo > hi {
			return nil, fmt.Errorf("'%s' is no number, and no range such as 0-2", value)
		}
		return func(*Matcher) test { return func(n int, s *Step) bool { return holds(n, s.Span, lo, hi) } }, nil
	}
}

func readPath(text string, known Vocabulary) ([]string, error) {
	path := strings.Split(text, ".")
	for _, name := range path {
		if _, err := strconv.Atoi(name); err != nil && !slices.Contains(known.Features, name) {
			return nil, fmt.Errorf("the grammar has no feature %s%s", name, prose.Suggest(name, known.Features))
		}
	}
	return path, nil
}

func featureTerm(text, atom string, known Vocabulary) (condition, error) {
	path, err := readPath(text, known)
	if truth, ok := map[string]string{"True": True, "False": False}[atom]; ok {
		atom = truth
	}
	return onEdge(func(r Recording, id EdgeID) bool { return r.Has(id, path, atom) }), err
}

func clashTerm(text string, known Vocabulary) (condition, error) {
	_, err := readPath(text, known)
	dotted := "." + text
	endsSo := func(path string) bool { return path == text || strings.HasSuffix(path, dotted) }
	return func(m *Matcher) test {
		return func(n int, s *Step) bool { return s.Failed && slices.ContainsFunc(m.r.ClashPaths(n), endsSo) }
	}, err
}
