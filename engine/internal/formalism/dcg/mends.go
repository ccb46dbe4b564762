package dcg

import (
	"cmp"
	"slices"
	"strings"

	"edgewise/engine/internal/edit"
	"edgewise/engine/internal/mend"
	"edgewise/internal/lazy"
)

var (
	_ mend.RuleWriter  = part{}
	_ mend.EntryWriter = part{}
)

// WriteRule offers the rule with the arguments of one name shared, and then with all open.
func (p part) WriteRule(_ *mend.Scene, rule mend.Draft) []string {
	uses := map[string]int{}
	for _, d := range append(slices.Clone(rule.Daughters), mend.Daughter{Name: rule.Mother}) {
		for _, feature := range p.signature.named(d.Name).features {
			uses[feature]++
		}
	}
	write := func(isShared func(feature string) bool) string {
		var body []string
		for _, d := range rule.Daughters {
			if d.Edge == 0 {
				body = append(body, "["+atom(d.Word())+"]")
			} else {
				body = append(body, p.signature.named(d.Name).written(isShared))
			}
		}
		return p.signature.named(rule.Mother).written(isShared) + " --> " + cmp.Or(strings.Join(body, ", "), "[]") + "."
	}
	return mend.Distinct([]string{
		write(func(feature string) bool { return uses[feature] > 1 && leadingVariable.MatchString(feature) }),
		write(func(string) bool { return false }),
	})
}

// named returns the nonterminal of a category, or else one without arguments.
func (s *signature) named(category string) *nonterminal {
	if i := slices.IndexFunc(s.nonterminals, func(n *nonterminal) bool { return n.category == category }); i >= 0 {
		return s.nonterminals[i]
	}
	return &nonterminal{name: category}
}

func (n *nonterminal) written(isShared func(feature string) bool) string {
	if n.arity == 0 {
		return atom(n.name)
	}
	arguments := slices.Repeat([]string{"_"}, n.arity)
	for i, feature := range n.features {
		if isShared(feature) {
			arguments[i] = feature
		}
	}
	return atom(n.name) + "(" + strings.Join(arguments, ", ") + ")"
}

var bareAtom = lazy.Regexp(`^\p{Ll}[\pL\pN_]*$`)

// atom puts a text in quotes if it needs them.
func atom(text string) string {
	if bareAtom.MatchString(text) {
		return text
	}
	return "'" + strings.NewReplacer(`\`, `\\`, "'", `\'`).Replace(text) + "'"
}

// SwapDaughters takes nonterminals with their arguments.
func (part) SwapDaughters(_ *mend.Scene, a, b edit.Cursor) []edit.Splice {
	whole := func(c edit.Cursor) edit.Run {
		if c.Next().Is("(") {
			return c.Through(c.Next().Skip().Previous())
		}
		return c.Alone()
	}
	return edit.Swap(whole(a), whole(b))
}

// WriteEntry copies the rule or the fact that has the model's word.
func (part) WriteEntry(s *mend.Scene, model mend.Model, word string) string {
	return s.CopiedEntry(model, atom(word))
}
