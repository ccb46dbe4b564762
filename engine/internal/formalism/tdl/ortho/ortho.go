// Package ortho takes the affixes off a word, by the spelling patterns of a TDL
// grammar's lexical rules and by its table of irregular forms.
//
// It knows nothing of features. For each stem that a word may have, it gives the
// sequences of rules that spell the word as a small automaton, and leaves it to the
// parser to find which of them unify. Letter case plays no part.
package ortho

import (
	"slices"
	"strings"

	"edgewise/engine/internal/formalism/tdl/syntax"
	"edgewise/engine/internal/source"
	"edgewise/trace"
)

// Rules are the spelling rules of a grammar.
type Rules struct {
	// MostRules bounds the rules that apply to one word.
	MostRules int
	// KeepsRegular is true if a stem with an irregular form has the regular one too.
	KeepsRegular bool
	sets         map[syntax.Letter]string
	affixes      []affix
	// irregular lists, by form, what it is the irregular form of.
	irregular map[string][]Undoing
	// blocked has the stems and rules with an irregular form, which have no regular one.
	blocked map[Undoing][]string
}

type affix struct {
	rule trace.RuleID
	*syntax.Affix
}

// An Undoing is a rule, with the form that it was applied to.
type Undoing struct {
	Rule trace.RuleID
	Base string
}

// DefaultMostRules is enough for the longest words of an agglutinating language.
const DefaultMostRules = 20

// New returns rules with some letter sets, and no affixes yet.
func New(sets []syntax.LetterSet) *Rules {
	r := &Rules{MostRules: DefaultMostRules, sets: map[syntax.Letter]string{}, irregular: map[string][]Undoing{}, blocked: map[Undoing][]string{}}
	for _, set := range sets {
		r.sets[set.Name] = set.Members
	}
	return r
}

// AddAffix gives a rule its patterns.
func (r *Rules) AddAffix(rule trace.RuleID, a *syntax.Affix, problems *source.Problems) {
	for _, p := range a.Patterns {
		for _, letter := range slices.Concat(p.From, p.To) {
			if letter.Mark == 0 || r.sets[letter] != "" {
				continue
			}
			kind := "letter-set"
			if letter.Mark == syntax.WildCardMark {
				kind = "wild-card"
			}
			name := string(letter.Mark) + string(letter.Char)
			problems.Add(p.Pos, `%s is not defined; define it, as in %%(%s (%s aeiou)), or write \%c for the character`, name, kind, name, letter.Mark)
		}
	}
	r.affixes = append(r.affixes, affix{rule, a})
}

// AddIrregular says that a rule makes a form of a stem, and so makes no regular one.
func (r *Rules) AddIrregular(form string, rule trace.RuleID, stem string) {
	form = strings.ToLower(form)
	undoing := Undoing{rule, strings.ToLower(stem)}
	if !slices.Contains(r.irregular[form], undoing) {
		r.irregular[form] = append(r.irregular[form], undoing)
		r.blocked[undoing] = append(r.blocked[undoing], form)
	}
}

// Irregular lists the irregular forms that a rule makes of a stem.
func (r *Rules) Irregular(u Undoing) []string { return r.blocked[u] }

// Undo lists the ways in which one rule may have made a form. Those that would be
// regular if the table had no irregular form for them are listed apart.
func (r *Rules) Undo(form string) (undoings, blocked []Undoing) {
	undoings = slices.Clone(r.irregular[form])
	letters := []rune(form)
	for _, a := range r.affixes {
		for _, p := range a.Patterns {
			if !mayEnd(letters, p.To, a.IsPrefix) {
				continue
			}
			for _, base := range r.rewrite(letters, p.To, p.From, a.IsPrefix) {
				switch u := (Undoing{a.rule, base}); {
				case base == "" || slices.Contains(undoings, u):
				case r.blocked[u] != nil && !r.KeepsRegular:
					blocked = append(blocked, u)
				default:
					undoings = append(undoings, u)
				}
			}
		}
	}
	return undoings, blocked
}

// mayEnd rules most patterns out by one letter, that at the edge of a word.
func mayEnd(word []rune, letters []syntax.Letter, atStart bool) bool {
	if len(letters) == 0 || len(word) == 0 {
		return true
	}
	letter, char := letters[len(letters)-1], word[len(word)-1]
	if atStart {
		letter, char = letters[0], word[0]
	}
	return letter.Mark != 0 || letter.Char == char
}

// Spell returns the form that a rule makes of another, by the last of its patterns
// that fits, or "" if none does.
func (r *Rules) Spell(rule trace.RuleID, base string) string {
	if forms := r.blocked[Undoing{rule, base}]; forms != nil {
		return forms[0]
	}
	for _, a := range r.affixes {
		if a.rule != rule {
			continue
		}
		for _, p := range slices.Backward(a.Patterns) {
			if forms := r.rewrite([]rune(base), p.From, p.To, a.IsPrefix); len(forms) > 0 {
				return forms[0]
			}
		}
	}
	return ""
}

// A binding is the character that a letter set stands for throughout a pattern.
type binding struct {
	set  syntax.Letter
	char rune
}

// rewrite replaces some letters at one end of a word by others, in every way.
func (r *Rules) rewrite(word []rune, old, replacement []syntax.Letter, atStart bool) []string {
	if len(old) > len(word) {
		return nil
	}
	end, rest := word[len(word)-len(old):], word[:len(word)-len(old)]
	if atStart {
		end, rest = word[:len(old)], word[len(old):]
	}
	bindings, ok := r.match(end, old)
	if !ok {
		return nil
	}
	results := r.fill("", replacement, bindings, nil)
	for i, letters := range results {
		if atStart {
			results[i] = letters + string(rest)
		} else {
			results[i] = string(rest) + letters
		}
	}
	return results
}

func bound(bindings []binding, set syntax.Letter) (rune, bool) {
	for _, b := range bindings {
		if b.set == set {
			return b.char, true
		}
	}
	return 0, false
}

func (r *Rules) match(chars []rune, letters []syntax.Letter) (bindings []binding, ok bool) {
	for i, letter := range letters {
		before, isBound := bound(bindings, letter)
		switch {
		case letter.Mark == 0:
			ok = chars[i] == letter.Char
		case isBound:
			ok = chars[i] == before
		default:
			ok = strings.ContainsRune(r.sets[letter], chars[i])
		}
		if !ok {
			return nil, false
		}
		if letter.Mark == syntax.LetterSetMark {
			bindings = append(bindings, binding{letter, chars[i]})
		}
	}
	return bindings, true
}

// fill appends each way to spell some letters after a beginning. A wild card, or a
// letter set that the other side lacks, may be any of its members.
func (r *Rules) fill(beginning string, letters []syntax.Letter, bindings []binding, results []string) []string {
	if len(letters) == 0 {
		return append(results, beginning)
	}
	letter := letters[0]
	choices := r.sets[letter]
	if char, isBound := bound(bindings, letter); isBound {
		choices = string(char)
	} else if letter.Mark == 0 {
		choices = string(letter.Char)
	}
	for _, char := range choices {
		further := bindings
		if letter.Mark == syntax.LetterSetMark {
			further = append(slices.Clip(bindings), binding{letter, char})
		}
		if len(results) < maxForms {
			results = r.fill(beginning+string(char), letters[1:], further, results)
		}
	}
	return results
}

// HasAffixes reports whether any rule changes spelling.
func (r *Rules) HasAffixes() bool { return len(r.affixes) > 0 }
