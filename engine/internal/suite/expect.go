package suite

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"edgewise/engine/internal/grammar"
	"edgewise/engine/internal/logic"
	"edgewise/engine/internal/source"
	"edgewise/internal/lazy"
	"edgewise/internal/prose"
	"edgewise/trace"
)

// Expectations are what the indented lines under a sentence say of it.
type Expectations struct {
	// Switches hold for this sentence alone.
	Switches map[string]bool
	// Meanings, if there are any, are all the meanings of its readings.
	Meanings []string
	Bindings []Antecedents
	// Best says what the best reading must have.
	Best []Claim
}

// Antecedents are all that an anaphor takes, over all readings.
type Antecedents struct {
	// Function is empty for all the anaphors of the word.
	Function string
	Word     int
	Words    []int
}

var expectation = lazy.Regexp(`^(binds|means|off|on|relax|heads|sense|refers|violates|sentence-type)\s*:\s*(.*)$`)

// expect reads a line under a sentence, and reports whether it is one.
func (it *Item) expect(text string, pos source.Pos, problems *source.Problems) bool {
	match := expectation.FindStringSubmatch(text)
	if match == nil {
		return false
	}
	switch keyword, value := match[1], match[2]; keyword {
	case "means":
		it.Meanings = append(it.Meanings, value)
	case "heads", "sense", "refers", "violates":
		subject, values, found := strings.Cut(strings.Replace(value, "→", "->", 1), "->")
		if keyword == "violates" {
			subject, values = "", value
		} else if !found {
			problems.Add(pos, "expected a word, '->' and what it should have, with commas between")
		}
		it.Best = append(it.Best, Claim{keyword, strings.TrimSpace(subject), values})
	case "sentence-type":
		it.Best = append(it.Best, Claim{Keyword: keyword, Values: value})
	case "binds":
		if a, err := it.readAntecedents(value); err != nil {
			problems.Add(pos+source.Pos(len(text)-len(value)), "%v", err)
		} else {
			it.Bindings = append(it.Bindings, a)
		}
	default:
		if it.Switches == nil {
			it.Switches = map[string]bool{}
		}
		for _, name := range names(value) {
			if keyword == "relax" {
				name = grammar.RelaxPrefix + name
			}
			it.Switches[name] = keyword != "off"
		}
	}
	return true
}

func names(list string) []string { return strings.Fields(strings.ReplaceAll(list, ",", " ")) }

// readAntecedents reads "[FUNCTION of] WORD -> WORD, WORD".
func (it *Item) readAntecedents(text string) (a Antecedents, err error) {
	anaphor, antecedents, found := strings.Cut(strings.Replace(text, "→", "->", 1), "->")
	fields := strings.Fields(anaphor)
	if len(fields) == 3 && fields[1] == "of" {
		a.Function, fields = fields[0], fields[2:]
	}
	if !found || len(fields) != 1 {
		return a, errors.New("expected an anaphor's word, '->' and its antecedents, with commas between them")
	}
	a.Word, err = it.wordNumber(fields[0])
	for _, name := range names(antecedents) {
		if err == nil {
			var word int
			word, err = it.wordNumber(name)
			a.Words = append(a.Words, word)
		}
	}
	slices.Sort(a.Words)
	return a, err
}

// wordNumber takes a word of the sentence, or its number.
func (it *Item) wordNumber(name string) (int, error) {
	words := strings.Fields(it.Sentence)
	var found []int
	for i, word := range words {
		if word == name || strings.Trim(word, `.,;:!?"()`) == name {
			found = append(found, i+1)
		}
	}
	switch n, err := strconv.Atoi(name); {
	case len(found) == 1:
		return found[0], nil
	case err == nil && n >= 1 && n <= len(words):
		return n, nil
	case len(found) > 1:
		return 0, fmt.Errorf("the sentence has '%s' more than once; give the word's number, such as %d", name, found[0])
	}
	return 0, fmt.Errorf("the sentence has no word '%s'%s", name, prose.Suggest(name, words))
}

// mostReadings bounds the readings that are listed to check an item.
const mostReadings = 20_000

// Unmet lists how a parse differs from what the lines under its sentence say.
func (e *Expectations) Unmet(r trace.Recording) (unmet []string) {
	if len(e.Best) > 0 {
		best, _ := r.Reading(0)
		for _, claim := range e.Best {
			unmet = append(unmet, claim.unmet(best)...)
		}
	}
	if len(e.Meanings)+len(e.Bindings) == 0 {
		return unmet
	}
	var meanings []string
	var bindings []trace.Binding
	for i := 0; ; i++ {
		reading, ok := r.Reading(i)
		if !ok {
			break
		} else if i == mostReadings {
			return []string{fmt.Sprintf("The readings are more than the %d that can be checked for bindings and meanings.", mostReadings)}
		}
		if !slices.Contains(meanings, reading.Meaning) {
			meanings = append(meanings, reading.Meaning)
		}
		for _, b := range reading.Bindings {
			if !slices.Contains(bindings, b) {
				bindings = append(bindings, b)
			}
		}
	}
	unmet = append(unmet, e.unmetMeanings(meanings)...)
	for _, want := range e.Bindings {
		unmet = append(unmet, want.unmet(bindings, r.Summary().Sentence)...)
	}
	return unmet
}

// meaningKey is the same for meanings that differ only in spaces, in the names of
// bound variables, or in how a conjunction or a disjunction is bracketed.
func meaningKey(meaning string) string {
	if parsed, err := logic.Parse(meaning+">", 0); err == nil && parsed.End > len(meaning) {
		return logic.Rebracketed(parsed.Term).Key()
	}
	return strings.Join(strings.Fields(meaning), "")
}

func (e *Expectations) unmetMeanings(got []string) (unmet []string) {
	lacking := func(these, those []string, format string) {
		for _, m := range these {
			if !slices.ContainsFunc(those, func(other string) bool { return meaningKey(other) == meaningKey(m) }) {
				unmet = append(unmet, fmt.Sprintf(format, m))
			}
		}
	}
	if len(e.Meanings) > 0 {
		lacking(e.Meanings, got, "No reading means %s")
		lacking(got, e.Meanings, "A reading also means %s")
	}
	return unmet
}

func (a Antecedents) unmet(bindings []trace.Binding, s trace.Sentence) []string {
	var got []int
	isAnaphor := false
	for _, b := range bindings {
		if b.Word == a.Word && (a.Function == "" || a.Function == b.Function) {
			if isAnaphor = true; b.Antecedent != 0 {
				got = append(got, b.Antecedent)
			}
		}
	}
	slices.Sort(got)
	list := func(words []int) string {
		forms := []string{"nothing"}
		for i, word := range words {
			forms = append(forms[:i], s.Form(word))
		}
		return prose.List(forms, "and")
	}
	switch got = slices.Compact(got); {
	case !isAnaphor:
		return []string{fmt.Sprintf("No reading has an anaphor at '%s'.", s.Form(a.Word))}
	case !slices.Equal(got, a.Words):
		return []string{fmt.Sprintf("The anaphor at '%s' should take %s, but takes %s.", s.Form(a.Word), list(a.Words), list(got))}
	}
	return nil
}
