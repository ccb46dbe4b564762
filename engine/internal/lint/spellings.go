package lint

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"edgewise/engine/internal/edit"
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

// slips calls warn for each name that looks like a slip for a more common one, unless
// there is a reason to think the two apart.
func (t *tally) slips(apart func(a, b string) bool, warn func(slip, meant string)) {
	for i, name := range t.names {
		for k, other := range t.names {
			own, others := len(t.uses[name]), len(t.uses[other])
			isRarer := own < others || own == others && i > k
			isAlike := own == 1 && others > 1 && (IsTypo(name, other) || t.ofValues && isSpelledOut(name, other))
			if (isRarer && strings.EqualFold(name, other) || isAlike) && !apart(name, other) {
				warn(name, other)
				break
			}
		}
	}
}

// IsTypo reports whether two names differ by one slip of the hand. It does not take ARG1
// for ARG2, nor a short name for one with another letter, nor a name for itself with a
// further letter at one end, as grammars name related things so.
func IsTypo(a, b string) bool {
	x, y := []rune(strings.ToLower(a)), []rune(strings.ToLower(b))
	if len(x) > len(y) {
		x, y = y, x
	}
	if len(y)-len(x) > 1 || digitsOf(a) != digitsOf(b) || prose.Distance(string(x), string(y)) != 1 {
		return false
	}
	const shortName, longName = 3, 5
	switch {
	case slices.Equal(slices.Sorted(slices.Values(x)), slices.Sorted(slices.Values(y))):
		return len(x) >= shortName
	case len(x) == len(y):
		return len(x) >= longName || len(x) > shortName && x[0] == y[0]
	case slices.Equal(x, y[1:]) || slices.Equal(x, y[:len(x)]):
		return len(x) >= longName || len(slices.Compact(x)) == len(slices.Compact(y)) && len(x) >= shortName
	}
	return len(y) >= shortName
}

func digitsOf(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsDigit(r) {
			return r
		}
		return -1
	}, name)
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
	// together has the pairs of features that one bracket has side by side.
	together map[[2]string]bool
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
			c.noteNeighbours(v.Parts)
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

// noteNeighbours keeps to names that could be slips for each other, as brackets can be large.
func (c *Census) noteNeighbours(parts []notation.Value) {
	for i, a := range parts {
		for _, b := range parts[:i] {
			if a.Feature != "" && b.Feature != "" && a.Feature[0] == b.Feature[0] {
				c.together[[2]string{a.Feature, b.Feature}] = true
			}
		}
	}
}

func (l linter) featureSlips(c *Census) {
	// Nobody writes a feature twice in one bracket.
	apart := func(a, b string) bool { return c.together[[2]string{a, b}] || c.together[[2]string{b, a}] }
	c.features.slips(apart, func(slip, meant string) {
		uses := c.features.uses[slip]
		var names []source.Pos
		for _, at := range uses {
			names = append(names, l.featureName(at, slip))
		}
		f := l.warn(uses[0], "the feature %s is another than %s; did you mean %[2]s?", slip, meant)
		f.Names, f.Change = []string{slip, meant}, l.rewriting(names, slip, meant)
	})
}

// featureName finds a feature's name from the place of its value.
func (l linter) featureName(value source.Pos, name string) source.Pos {
	c := l.text().At(value)
	for _, near := range []edit.Cursor{c, c.Next(), c.Previous().Previous()} {
		if near.Is(name) {
			return near.Token().Pos
		}
	}
	return value
}

func (l linter) valueSlips(feature string, values *tally) {
	isDeclared := func(name string) bool {
		return slices.ContainsFunc(l.Statements().Types, func(t notation.Type) bool { return t.Text == name })
	}
	apart := func(slip, _ string) bool { return isDeclared(slip) }
	values.slips(apart, func(slip, meant string) {
		f := l.warn(values.uses[slip][0], "the value %s of %s is another than %s; did you mean %[3]s?", slip, feature, meant)
		f.Names, f.Change = []string{slip, meant}, l.rewriting(values.uses[slip], slip, meant)
	})
}

func (l linter) spellings() {
	if l.Plain {
		return
	}
	c := Census{values: map[string]*tally{}, shared: map[string]bool{}, together: map[[2]string]bool{}}
	for counter := range grammar.Each[Counter](l.Grammar) {
		counter.CountNames(&c)
	}
	for id := range l.rules {
		c.take(l.Syntax(id))
	}
	if len(c.features.names) <= mostFeatures && !l.Positional {
		l.featureSlips(&c)
	}
	for _, feature := range c.features.names {
		if values := c.values[feature]; values != nil && len(values.names) <= mostValues && feature != notation.LemmaFeature {
			l.valueSlips(feature, values)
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
		name, values, isEntry := v.Text[1:], c.values[v.Feature], l.names.IsEntry(&l.Rules[id])
		switch {
		case values != nil && values.uses[name] != nil && !c.shared[v.Text]:
			f := l.warn(v.Pos, "nothing binds the variable %s, so it allows any value; did you mean %s?", v.Text, name)
			f.Change = l.rewriting([]source.Pos{v.Pos}, v.Text, name)
		case isEntry && !c.shared[v.Text] && len(name) > 1:
			l.warn(v.Pos, "nothing binds the variable %s, so it allows any value", v.Text)
		case isEntry || len(rule.Daughters) == 0 || rule.Headed:
		default:
			l.unboundInRule(rule, v, counts)
		}
	})
}

// unboundInRule knows what was meant if just one other variable is alone too, as the value
// of the same feature.
func (l linter) unboundInRule(rule *notation.Rule, v *notation.Value, counts map[string]int) {
	var lonely []*notation.Value
	for i := range rule.Daughters {
		walk(&rule.Daughters[i], func(other *notation.Value) {
			if other.Kind == notation.Variable && counts[other.Text] == 1 && (other.Feature == v.Feature || v.Feature == "") {
				lonely = append(lonely, other)
			}
		})
	}
	f := l.warn(v.Pos, "nothing on the right side binds the variable %s, so it allows any value", v.Text)
	if len(lonely) == 1 && len(lonely[0].Text) > 1 {
		f.Message += fmt.Sprintf("; did you mean %s?", lonely[0].Text)
		f.Change = l.rewriting([]source.Pos{v.Pos}, v.Text, lonely[0].Text)
	}
}
