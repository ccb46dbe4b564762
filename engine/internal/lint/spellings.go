package lint

import (
	"slices"
	"strings"
	"unicode"

	"edgewise/engine/internal/grammar"
	"edgewise/engine/internal/notation"
	"edgewise/engine/internal/source"
	"edgewise/internal/prose"
	"edgewise/trace"
)

// A tally counts the uses of some names, and knows the first of each.
type tally struct {
	names    []string
	ofValues bool

	uses map[string][]source.Pos
}

func (t *tally) add(name string, at source.Pos) {
	if t.uses == nil {
		t.uses = map[string][]source.Pos{}
	}
	if t.uses[name] == nil {
		t.names = append(t.names, name)
	}
	// The alternatives of a rule share their mother.
	if uses := t.uses[name]; len(uses) < mostUses && !slices.Contains(uses, at) {
		t.uses[name] = append(uses, at)
	}
}

const (
	// mostUses is enough to tell a common name from a rare one.
	mostUses = 20
	// An open class, such as of lemmas, has many values that are alike by right.
	mostValues   = 12
	mostFeatures = 500
)

// slips calls warn for each name that looks like a slip for a more common one.
func (t *tally) slips(warn func(at source.Pos, slip, meant string)) {
	for i, name := range t.names {
		for k, other := range t.names {
			own, others := len(t.uses[name]), len(t.uses[other])
			isRarer := own < others || own == others && i > k
			if isRarer && strings.EqualFold(name, other) || own == 1 && others > 1 && (isTypo(name, other) || t.ofValues && isSpelledOut(name, other)) {
				warn(t.uses[name][0], name, other)
				break
			}
		}
	}
}

// isTypo does not take ARG1 for ARG2, nor a short name for one with another letter.
func isTypo(a, b string) bool {
	x, y := []rune(a), []rune(b)
	if strings.ContainsFunc(a+b, unicode.IsDigit) || prose.Distance(a, b) != 1 {
		return false
	}
	slices.Sort(x)
	slices.Sort(y)
	return max(len(x), len(y)) >= 4 || len(x) != len(y) && min(len(x), len(y)) >= 2 || slices.Equal(x, y)
}

// isSpelledOut reports whether a name is much longer than another, and begins with it.
func isSpelledOut(long, short string) bool {
	rest, ok := strings.CutPrefix(long, short)
	return ok && len(short) >= 2 && len(rest) > len(short) && !strings.ContainsFunc(rest, func(r rune) bool { return !unicode.IsLower(r) })
}

func walk(v *notation.Value, visit func(*notation.Value)) {
	visit(v)
	for i := range v.Parts {
		walk(&v.Parts[i], visit)
	}
}

// A Census is all that the rules write.
type Census struct {
	features tally
	values   map[string]*tally
	// shared has the variables that some rule has twice.
	shared map[string]bool
}

func variablesOf(rule *notation.Rule) map[string]int {
	counts := map[string]int{}
	values := rule.Roots()
	for _, goal := range rule.Goals {
		values = append(values, goal.Arguments...)
	}
	for i := range values {
		walk(&values[i], func(v *notation.Value) {
			if v.Kind != notation.Word && v.Kind != notation.Symbol && strings.HasPrefix(v.Text, "?") {
				counts[v.Text]++
			}
		})
	}
	return counts
}

// A Counter is a grammar.Part whose statements name features and values outside rules'
// categories, so that slips among those are found too.
type Counter interface {
	CountNames(c *Census)
}

// Feature counts one use of a feature.
func (c *Census) Feature(name string, at source.Pos) {
	c.features.add(name, at)
	if c.values[name] == nil {
		c.values[name] = &tally{ofValues: true}
	}
}

// Value counts one use of an atom as the value of a feature that has been counted.
func (c *Census) Value(feature, atom string, at source.Pos) { c.values[feature].add(atom, at) }

func (c *Census) take(rule *notation.Rule) {
	for _, root := range rule.Roots() {
		walk(&root, func(v *notation.Value) {
			if v.Feature == "" || v.Feature[0] == '*' {
				return
			}
			c.Feature(v.Feature, v.Pos)
			if v.Kind == notation.Symbol {
				c.Value(v.Feature, v.Text, v.Pos)
			}
		})
	}

	for name, count := range variablesOf(rule) {
		c.shared[name] = c.shared[name] || count > 1
	}
}

func (l linter) spellings() {
	if l.Plain {
		return
	}
	c := Census{values: map[string]*tally{}, shared: map[string]bool{}}
	for counter := range grammar.Each[Counter](l.Grammar) {
		counter.CountNames(&c)
	}
	for id := range l.rules {
		c.take(l.Syntax(id))
	}
	if len(c.features.names) <= mostFeatures {
		c.features.slips(func(at source.Pos, slip, meant string) {
			l.problems.Add(at, "the feature %s is another than %s; did you mean %[2]s?", slip, meant)
		})
	}
	for _, feature := range c.features.names {
		if values := c.values[feature]; values != nil && len(values.names) <= mostValues {
			values.slips(func(at source.Pos, slip, meant string) {
				l.problems.Add(at, "the value %s of %s is another than %s; did you mean %[3]s?", slip, feature, meant)
			})
		}
	}
	for id := range l.rules {
		if !l.Rewritten {
			l.unbound(id, &c)
		}
	}
}

// unbound warns of a variable that a rule has just once, in its mother. An entry
// may leave a feature open so, if it uses a name that rules use for variables.
func (l linter) unbound(id trace.RuleID, c *Census) {
	rule := l.Syntax(id)
	counts := variablesOf(rule)
	walk(rule.Mother, func(v *notation.Value) {
		if v.Kind != notation.Variable || counts[v.Text] != 1 || strings.ContainsAny(v.Text, " _") {
			return
		}
		name := v.Text[1:]
		values := c.values[v.Feature]
		if isValue := values != nil && values.uses[name] != nil; isValue || !c.shared[v.Text] && l.names.IsEntry(&l.Rules[id]) && len(name) > 1 {
			l.problems.Add(v.Pos, "nothing binds the variable %s, so it allows any value; did you mean %s?", v.Text, name)
		} else if !l.names.IsEntry(&l.Rules[id]) && len(rule.Daughters) > 0 && !rule.Headed {
			l.problems.Add(v.Pos, "nothing on the right side binds the variable %s, so it allows any value", v.Text)
		}
	})
}
