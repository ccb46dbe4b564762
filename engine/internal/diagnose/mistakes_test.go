package diagnose_test

import (
	"cmp"
	"fmt"
	"iter"
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"
)

// The mistakes here are made with regular expressions, and share no code with the mends.

// A mistake is one change to a line, or to some in a row.
type mistake struct {
	file string
	// first and last number the lines, from 1, and text takes their place.
	first, last int
	text        string
	// lost, unless empty, is what the mistake has taken out whole: the category of a rule, the
	// word of an entry, or the keyword of a constraint. No line is then left to blame.
	lost string
}

// A line is one of a grammar's file, without its comment.
type line struct {
	*subject
	file   string
	number int
	text   string
}

// with returns the mistake that has other text between two offsets.
func (l line) with(from, to int, text string) mistake {
	return mistake{file: l.file, first: l.number, last: l.number, text: l.text[:from] + text + l.text[to:]}
}

// without returns the mistake that leaves out the line's statement.
func (l line) without(lost string) mistake {
	first, last := l.statementAt(l.file, l.number)
	return mistake{file: l.file, first: first, last: last, lost: lost}
}

var patterns sync.Map

// find yields the offsets of the groups of each match. Matches may overlap in all but their first group.
func find(pattern, text string) iter.Seq[[]int] {
	compiled, known := patterns.Load(pattern)
	if !known {
		compiled = regexp.MustCompile(strings.ReplaceAll(pattern, "NAME", `[\pL_][\pL\pN_-]*`))
		patterns.Store(pattern, compiled)
	}
	expression, _ := compiled.(*regexp.Regexp)
	return func(yield func([]int) bool) {
		for from := 0; from < len(text); {
			m := expression.FindStringSubmatchIndex(text[from:])
			if m == nil {
				return
			}
			for i := range m {
				m[i] += from
			}
			if !yield(m[2:]) || pattern[0] == '^' {
				return
			}
			from = max(m[3], from+1)
		}
	}
}

// replacing makes the mistakes that put, for the first group of each match, each of some texts.
func (l line) replacing(pattern string, others func(old string) []string) (all []mistake) {
	for m := range find(pattern, l.text) {
		old := l.text[m[0]:m[1]]
		for _, text := range others(old) {
			if text != old {
				all = append(all, l.with(m[0], m[1], text))
			}
		}
	}
	return all
}

func by(texts ...string) func(string) []string { return func(string) []string { return texts } }

// group returns the first group of the first match, or "".
func (l line) group(pattern string) string {
	for m := range find(pattern, l.text) {
		return l.text[m[0]:m[1]]
	}
	return ""
}

// all lists the first group of each match in the whole grammar.
func (s *subject) all(pattern string) []string {
	if s.found[pattern] == nil {
		texts := []string{}
		for _, l := range s.lines {
			for m := range find(pattern, l.text) {
				texts = append(texts, l.text[m[0]:m[1]])
			}
		}
		s.found[pattern] = slices.Compact(slices.Sorted(slices.Values(texts)))
	}
	return s.found[pattern]
}

// typos lists a name with other capitals, with two letters swapped, and with one left out.
func typos(name string) []string {
	r := []rune(name)
	list := []string{strings.ToUpper(name), string(r[:1]) + strings.ToLower(string(r[1:]))}
	if len(r) > 2 {
		list = append(list, string(r[:1])+string(r[2])+string(r[1])+string(r[3:]), string(r[:1])+string(r[2:]))
	}
	return list
}

// rightSide returns the offsets of what stands between spaces and outside brackets after a rule's arrow.
func (l line) rightSide() (units [][2]int) {
	at := strings.Index(l.text, "->")
	if at < 0 || l.notation == tdl || l.notation == ccg || l.group(`(-> ['"].*: )`) != "" || l.group(`^\s*(lp|condition|attach|adjoin|spell|\(|[A-Za-z] .*/ )`) != "" {
		return nil
	}
	depth, start := 0, -1
	for i := at + len("->"); i <= len(l.text); i++ {
		isSpace := i == len(l.text) || l.text[i] == ' ' && depth == 0
		switch {
		case isSpace && start >= 0:
			units, start = append(units, [2]int{start, i}), -1
		case isSpace:
			continue
		case start < 0:
			start = i
		}
		if i < len(l.text) {
			depth += strings.Count("[(", l.text[i:i+1]) - strings.Count("])", l.text[i:i+1])
		}
	}
	return units
}

// daughters is rightSide for the categories that have no equations.
func (l line) daughters() (units [][2]int) {
	for _, u := range l.rightSide() {
		first, _ := utf8.DecodeRuneInString(l.text[u[0]:])
		if text := l.text[u[0]:u[1]]; unicode.IsLetter(first) && text != "head" && !strings.HasSuffix(text, ":") {
			units = append(units, u)
		}
	}
	return units
}

func (l line) isEntry() bool { return l.group(`(->)\s*['"]`) != "" && len(l.daughters()) == 0 }

const (
	mother     = `^\s*(?:lfg |pattern |rule NAME: )?(NAME)[^>{]*(?:->|\{)`
	quotedWord = `[ |>](['"][\pL\pN]+['"])`
	affix      = `(?:^|-> ['"])(-[\pL(){}]+)(?:['"]$| +=>)`
	equation   = ` (\([↑↓^!] [^()]*\) ?=c? ?(?:[↓!]|\([^()]*\)|'[^']*'|[\pL\pN-]+)|@NAME(?:\([^()]*\))?)`
)

// A kind is a way to go wrong.
type kind struct {
	name string
	make func(l line) []mistake
}

var kinds = []kind{
	{"wrong value", wrongValue},
	{"missing feature", missingFeature},
	{"misspelled feature", func(l line) []mistake { return l.replacing(`[\[, ](NAME) ?=[^>]`, typos) }},
	{"wrong variable", wrongVariable},
	{"misspelled category", func(l line) []mistake { return l.ofDaughters(typos) }},
	{"wrong category", wrongCategory},
	{"unquoted word", func(l line) []mistake {
		return l.replacing(`->.*`+quotedWord, func(word string) []string { return []string{strings.Trim(word, `'"`)} })
	}},
	{"missing bar", func(l line) []mistake { return l.replacing(`[^ ]( \| )['"\pL]`, by(" ")) }},
	{"missing daughter", missingDaughter},
	{"daughters swapped", swappedDaughters},
	{"missing rule", missingRule},
	{"missing entry", missingEntry},
	{"missing affix", missingAffix},
	{"wrong supertype", wrongSupertype},
	{"slash turned round", func(l line) []mistake {
		if l.notation != ccg {
			return nil
		}
		return slices.Concat(l.replacing(`(/)`, by(`\`)), l.replacing(`(\\)`, by("/")))
	}},
	{"missing equation", func(l line) []mistake {
		if !strings.ContainsAny(l.text, "↑^") && l.group(`^(lfg|equations) `) == "" {
			return nil
		}
		all := l.replacing(equation, by(""))
		for i := range all {
			all[i].text = strings.NewReplacer(": ;", ";", ": )", ")").Replace(strings.TrimSuffix(all[i].text, ": "))
		}
		return all
	}},
	{"wrong frame", func(l line) []mistake {
		return slices.Concat(l.replacing(`'NAME<[^>]*(, [A-Z]+)>`, by("")), l.replacing(`'NAME<SUBJ(>)`, by(", OBJ>")),
			l.replacing(`(, i?ob[jl]\((?:[^()]|\([^()]*\))*\))\]`, by("")), l.replacing(`(, opt\(true\))`, by("")))
	}},
	{"LP rule turned round", func(l line) []mistake {
		return slices.Concat(l.replacing(`@[A-Z] (<) x?(?:start|end)@`, by(">")), l.replacing(`(-)NAME@`, by("+")))
	}},
	{"missing LP rule", func(l line) []mistake {
		if l.group(`^(lp) `) == "" {
			return nil
		}
		return []mistake{l.without("lp")}
	}},
}

func wrongValue(l line) (all []mistake) {
	joint, value := " ?=c? ?", `([\pL\pN]+)(?:[],;) ]|$)`
	if l.notation == tdl {
		joint, value = " ", `([\p{Ll}\pN][\p{Ll}\pN+-]*)(?:,| \])`
	}
	for m := range find(`(\b[\pL_-]+\)?)`+joint+value, l.text) {
		for _, other := range l.all(`\b` + regexp.QuoteMeta(l.text[m[0]:m[1]]) + joint + value) {
			if other != l.text[m[2]:m[3]] {
				all = append(all, l.with(m[2], m[3], other))
			}
		}
	}
	if l.notation == ccg {
		all = append(all, l.replacing(`\[([a-z]+)\]`, by(l.all(`\[([a-z]+)\]`)...))...)
	}
	return slices.Concat(all, l.replacing(`[\[, ](\+)NAME[],]`, by("-")), l.replacing(`[\[, ](-)NAME[],]`, by("+")))
}

func missingFeature(l line) []mistake {
	if l.notation == tdl {
		const feature = `[A-Z][A-Z.-]* [\p{Ll}\pN+-]+`
		return slices.Concat(l.replacing(`(`+feature+`,) ?`, by("")), l.replacing(`(, `+feature+`) \]`, by("")), l.replacing(`(\[ `+feature+` \])`, by("[ ]")))
	}
	const feature = `(?:[+-]NAME|NAME ?= ?\??[\pL\pN_]+)`
	return slices.Concat(l.replacing(`[\[ ](`+feature+`, ?)`, by("")), l.replacing(`(, ?`+feature+`)\]`, by("")), l.replacing(`\pL(\[(?:`+feature+`|[a-z]+)\])`, by("")),
		l.replacing(`[( ](agr\([^()]*\) and |case=[a-z]+ and )`, by("")))
}

func wrongVariable(l line) []mistake {
	var own []string
	for m := range find(`(\?NAME)`, l.text) {
		own = append(own, l.text[m[0]:m[1]])
	}
	return l.replacing(`=(\?NAME)[],]`, by(own...))
}

// ofDaughters makes the mistakes that give each daughter of a rule or a pattern other names.
func (l line) ofDaughters(others func(string) []string) (all []mistake) {
	for _, u := range l.daughters() {
		for m := range find(`^(NAME)`, l.text[u[0]:u[1]]) {
			name := l.text[u[0] : u[0]+m[1]]
			for _, other := range others(name) {
				if other != name {
					all = append(all, l.with(u[0], u[0]+m[1], other))
				}
			}
		}
	}
	return all
}

func wrongCategory(l line) []mistake {
	switch {
	case l.notation == ccg:
		return slices.Concat(l.replacing(`[>:].*\b(NP)\b`, by("N")), l.replacing(`[>:].*\b(N)\b`, by("NP")), l.replacing(`=> ([ITD]V)\b`, by("IV", "TV")))
	case l.isEntry():
		var classes []string
		for _, other := range l.lines {
			if other.isEntry() && len(classes) < 100 {
				classes = append(classes, other.group(`^(?:lfg )?(NAME)`))
			}
		}
		return l.replacing(`^(?:lfg )?(NAME)`, by(slices.DeleteFunc(slices.Compact(classes), func(name string) bool { return name == "" })...))
	}
	return l.ofDaughters(by(l.all(mother)[:min(20, len(l.all(mother)))]...))
}

// neighbours yields the daughters that stand side by side.
func (l line) neighbours(yield func(a, b [2]int) bool) {
	units := l.daughters()
	for i := 1; i < len(units); i++ {
		if units[i][0] == units[i-1][1]+1 && !yield(units[i-1], units[i]) {
			return
		}
	}
}

func missingDaughter(l line) (all []mistake) {
	for a, b := range l.neighbours {
		all = append(all, l.with(a[0], b[0], ""), l.with(a[1], b[1], ""))
	}
	return all
}

func swappedDaughters(l line) (all []mistake) {
	for a, b := range l.neighbours {
		all = append(all, l.with(a[0], b[1], l.text[b[0]:b[1]]+" "+l.text[a[0]:a[1]]))
	}
	for m := range find(`^pattern .*\{\((NAME), (NAME)\), \((2, 0)\), \((NAME), (NAME)\)\}`, l.text) {
		group := func(i int) string { return l.text[m[2*i]:m[2*i+1]] }
		all = append(all, l.with(m[0], m[9], fmt.Sprintf("%s, %s), (0, 1), (%s, %s", group(1), group(0), group(4), group(3))))
	}
	if l.notation == tdl {
		all = slices.Concat(l.replacing(`& head-(initial|first)\b`, by("final", "last")), l.replacing(`& head-(final|last)\b`, by("initial", "first")))
	}
	return all
}

func missingRule(l line) (all []mistake) {
	if l.notation == tdl {
		if name := l.group(`^NAME := (NAME)\.`); name != "" && strings.HasSuffix(l.file, "rules.tdl") {
			return []mistake{l.without(name)}
		}
		return nil
	}
	category := l.group(mother)
	if category == "" || len(l.daughters()) == 0 && !strings.HasPrefix(l.text, "pattern") || l.number == l.lines[0].number {
		return nil
	}
	if !strings.Contains(l.text, " | ") {
		return []mistake{l.without(category)}
	}
	for _, m := range l.replacing(`( \| [^|'"]+)(?: \||$)`, by("")) {
		m.lost = category
		all = append(all, m)
	}
	return all
}

func missingEntry(l line) (all []mistake) {
	switch word := cmp.Or(l.group(`STEM < "([^"]+)" >`), l.group(`^(\pL+) +=>`), l.group(`-> ['"](\pL+)['"](?:$|:[^|]*$)`)); {
	case word != "":
		return []mistake{l.without(word)}
	case l.isEntry() || strings.HasPrefix(l.text, "words"):
		for _, pattern := range []string{`( \| ['"](\pL+)['"])`, `(, (\pL+)(?: \pL+)*)(?:,|$)`} {
			for m := range find(pattern, l.text) {
				if mistake := l.with(m[0], m[1], ""); strings.Count(l.text[:m[0]], "[") == strings.Count(l.text[:m[0]], "]") {
					mistake.lost = l.text[m[2]:m[3]]
					all = append(all, mistake)
				}
			}
		}
	}
	return all
}

func missingAffix(l line) []mistake {
	if letters := l.group(`^%(?:suffix|prefix) \(\* ([^)]+)\)`); letters != "" {
		return []mistake{l.without(letters)}
	}
	if l.group(affix) != "" && (l.isEntry() || l.notation == ccg) {
		return []mistake{l.without("-")}
	}
	return nil
}

func wrongSupertype(l line) []mistake {
	if l.notation != tdl {
		return l.replacing(`^type .* < (NAME)`, by(l.all(`^type .* < (NAME)`)...))
	}
	var parents []string
	for _, other := range l.lines {
		if parent := other.group(`^NAME := (NAME)`); other.file == l.file && parent != "" && !slices.Contains(parents, parent) {
			parents = append(parents, parent)
		}
	}
	// A slip is for a type that is used nearby, as its kin are.
	at := slices.Index(parents, l.group(`^NAME := (NAME)`))
	return l.replacing(`^NAME := (NAME)`, by(parents[max(0, at-2):min(len(parents), at+3)]...))
}
