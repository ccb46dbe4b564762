package tdl

import (
	"iter"
	"regexp"
	"slices"
	"strings"

	"edgewise/engine/internal/formalism/tdl/mrs"
	"edgewise/engine/internal/formalism/tdl/syntax"
	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/source"
	"edgewise/trace"
)

// A trigger rule says that an entry without relations is worth trying if the meaning has
// those of the rule's CONTEXT. It only saves work: the grammar decides where the word fits.
// So a rule is taken as it is written, without what its type adds or its tags equate.
type trigger struct {
	*syntax.Definition
	// context has the description of each relation.
	context [][]syntax.Term
}

// readTriggers lists the rules by the name of their entry. What is wrong with them is for
// check to say, as it does not matter to a parse.
func (l *loader) readTriggers() {
	l.triggers = map[string][]trigger{}
	var text syntax.Grammar
	for _, path := range l.config.Get("generation-trigger-rules").Paths() {
		file, err := l.files.Load(path.Text)
		if err != nil {
			l.doubts.Add(path.Pos, "%v", err)
			continue
		}
		syntax.Read(file, syntax.Instance, &text, func(string, source.Pos, syntax.Status) {}, &l.doubts)
	}
	for _, d := range text.Definitions {
		rule := trigger{Definition: d}
		relations := valuesAt(d.Body, "CONTEXT", "RELS")
		for _, list := range slices.Concat(relations, valuesAt(relations, l.types.Names.Members)) {
			for _, member := range list.Parts {
				if member.Kind == syntax.Member {
					rule.context = append(rule.context, member.Parts)
				}
			}
		}
		for _, entry := range valuesAt(d.Body, "FLAGS", "TRIGGER") {
			name := strings.ToLower(entry.Text)
			l.triggers[name] = append(l.triggers[name], rule)
		}
	}
}

// valuesAt lists all that a description writes at a path.
func valuesAt(terms []syntax.Term, path ...string) (values []syntax.Term) {
	if len(path) == 0 {
		return terms
	}
	for feature := range featuresOf(terms) {
		if feature.Text == path[0] {
			values = append(values, valuesAt(feature.Parts, path[1:]...)...)
		}
	}
	return values
}

func featuresOf(terms []syntax.Term) iter.Seq[syntax.Term] {
	return func(yield func(syntax.Term) bool) {
		for _, t := range terms {
			for _, feature := range t.Parts {
				if t.Kind == syntax.Matrix && !yield(feature) {
					return
				}
			}
		}
	}
}

// hasTriggers reports whether an entry has a rule that some meaning could fit. The Grammar
// Matrix writes one with a predicate that nothing has where it cannot tell what is needed.
func (m *goal) hasTriggers(entry trace.RuleID) bool {
	return slices.ContainsFunc(m.triggers[m.instance(entry).Name], func(rule trigger) bool {
		return !slices.ContainsFunc(rule.context, func(relation []syntax.Term) bool {
			return slices.ContainsFunc(valuesAt(relation, predicateFeature), m.isUnknownPredicate)
		})
	})
}

func (g *Grammar) isUnknownPredicate(written syntax.Term) bool {
	return written.Kind == syntax.String && !strings.HasPrefix(written.Text, patternMark) && g.symbols.LookUpSymbol(written.Text) == fs.NoAtom
}

// patternMark begins a string that is a regular expression for predicates.
const patternMark = "~"

// triggerOf returns the first of an entry's rules that fits the meaning, or nil.
func (m *goal) triggerOf(entry trace.RuleID) *trigger {
	rules := m.triggers[m.instance(entry).Name]
	for i := range rules {
		isMissing := func(description []syntax.Term) bool {
			return !slices.ContainsFunc(m.mrs.Relations, func(r mrs.Relation) bool { return m.describes(description, &r) })
		}
		if !slices.ContainsFunc(rules[i].context, isMissing) {
			return &rules[i]
		}
	}
	return nil
}

func (m *goal) describes(description []syntax.Term, r *mrs.Relation) bool {
	for feature := range featuresOf(description) {
		if feature.Text == predicateFeature {
			if slices.ContainsFunc(feature.Parts, func(written syntax.Term) bool { return !m.allowsPredicate(written, r) }) {
				return false
			}
			continue
		}
		i := slices.IndexFunc(r.Roles(), func(a mrs.Argument) bool { return a.Role == feature.Text })
		if i < 0 || r.Roles()[i].Variable != nil && !m.allowsVariable(feature.Parts, r.Roles()[i].Variable) {
			return false
		}
	}
	return true
}

func (m *goal) allowsPredicate(written syntax.Term, r *mrs.Relation) bool {
	if pattern, isPattern := strings.CutPrefix(written.Text, patternMark); isPattern {
		matches, err := regexp.MatchString(pattern, r.Name()+"_rel")
		return matches || err != nil
	}
	return written.Kind != syntax.String && written.Kind != syntax.TypeName || m.isPredicateOf(&written, r)
}

// allowsVariable reports whether no type that a description writes for a property
// contradicts the variable's own.
func (m *goal) allowsVariable(description []syntax.Term, v *mrs.Variable) bool {
	for _, choice := range m.choices[slices.Index(m.variables, v)] {
		agrees := func(types []string) bool {
			for i, path := range choice.Paths {
				contradicts := func(written syntax.Term) bool {
					wanted, own := m.types.Type(written.Text), m.types.Type(types[i])
					return written.Kind == syntax.TypeName && wanted != nil && own != nil && m.types.Meet(wanted.Atom, own.Atom) == fs.NoAtom
				}
				if len(path) > 0 && slices.ContainsFunc(valuesAt(description, path...), contradicts) {
					return false
				}
			}
			return true
		}
		if !slices.ContainsFunc(choice.Alternatives, agrees) {
			return false
		}
	}
	return true
}
