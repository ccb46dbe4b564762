package lint

import (
	"fmt"
	"maps"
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

// A class is what the rules say of one class of categories.
type class struct {
	symbol grammar.Symbol
	name   string
	// rules make it, and users want it.
	rules, users []trace.RuleID
	// made and wanted are the places where it is written as a mother and as a daughter.
	made, wanted []source.Pos
	// excused is true if a warning has said why nothing uses it.
	excused bool
}

// A survey looks at the rules without their features.
type survey struct {
	linter
	// classes is indexed by grammar.Symbol.
	classes []class
}

func (l linter) categories() {
	s := survey{l, make([]class, l.Classes())}
	for id := trace.RuleID(1); int(id) < len(l.Rules); id++ {
		rule, syntax := &l.Rules[id], l.Syntax(id)
		if mother := s.note(rule.Mother, id, 0); id < l.Start {
			mother.rules = append(mother.rules, id)
			mother.made = append(mother.made, syntax.Mother.Pos)
		}
		for i, item := range l.Daughters(rule) {
			if !item.Next.IsWord() && i < len(syntax.Daughters) {
				daughter := s.note(item.Next, id, i+1)
				daughter.users = append(daughter.users, id)
				daughter.wanted = append(daughter.wanted, syntax.Daughters[i].Pos)
			}
		}
	}
	s.quotedCategories()
	s.undefined()
	s.endless()
	s.unreachable()
}

func (s survey) note(symbol grammar.Symbol, id trace.RuleID, root int) *class {
	c := &s.classes[symbol]
	if c.symbol == 0 {
		c.symbol, c.name = symbol, s.category(id, root)
	}
	return c
}

func (c *class) isUndefined() bool { return len(c.rules) == 0 && len(c.wanted) > 0 }
func (c *class) isUnused() bool    { return len(c.rules) > 0 && len(c.wanted) == 0 }

func distinct(places []source.Pos) []source.Pos {
	return slices.Compact(slices.Sorted(slices.Values(places)))
}

// undefined warns of the categories that nothing makes. The words that lack their quotes
// in one statement are one mistake.
func (s survey) undefined() {
	unquoted := map[*edit.Statement][]edit.Cursor{}
	for i := range s.classes {
		c := &s.classes[i]
		if !c.isUndefined() {
			continue
		}
		at := slices.Min(c.wanted)
		switch meant := s.meantBy(c); {
		case strings.HasPrefix(c.name, "//"):
			s.warn(at, "%s is used, but no rule or entry makes it; a comment begins with #", c.name)
		case s.isWord(c) && (meant == nil || !meant.isUnused()):
			for _, at := range distinct(c.wanted) {
				word := s.text().At(at)
				unquoted[word.Statement] = append(unquoted[word.Statement], word)
			}
		case meant != nil:
			s.misnamed(c, meant)
		default:
			s.warn(at, "%s is used, but no rule or entry makes it", c.name).Names = []string{c.name}
		}
	}
	for _, word := range s.unmadeNames() {
		unquoted[word.Statement] = append(unquoted[word.Statement], word)
	}
	for _, words := range unquoted {
		s.unquoted(words)
	}
}

// unmadeNames finds the words without quotes in a grammar whose categories are all of one class,
// as they are where a rule has a variable for one: each is a rule's only daughter, and its name
// is nowhere else.
func (s survey) unmadeNames() (words []edit.Cursor) {
	for id, rule := range s.rules {
		if rule.Length != 1 || s.Plain || s.Rewritten || len(s.Syntax(id).Daughters) != 1 {
			continue
		}
		d, next := s.Syntax(id).Daughters[0], s.Items[rule.First].Next
		if next.IsWord() || s.classes[next].name == d.Text && s.classes[next].isUndefined() || next != rule.Mother || d.Kind != notation.Matrix || d.Parts != nil {
			continue
		}
		if mentions := s.text().Mentions(d.Text); len(mentions) == 1 {
			words = append(words, mentions[0])
		}
	}
	return words
}

func (s survey) unquoted(words []edit.Cursor) {
	slices.SortFunc(words, func(a, b edit.Cursor) int { return a.I - b.I })
	var names []string
	var splices []edit.Splice
	for _, word := range words {
		names = append(names, word.Text())
		splices = append(splices, word.Alone().Replace(edit.Quote(word.Text(), edit.Token{})))
	}
	message := "%s stands without quotes, so it is a category, which nothing makes; a word needs quotes"
	if len(names) > 1 {
		message = "%s stand without quotes, so they are categories, which nothing makes; a word needs quotes"
	}
	f := s.warn(splices[0].From, message, prose.List(names, "and"))
	f.Names, f.Change = names, new(s.text().On("put "+prose.List(names, "and")+" in quotes", splices...))
}

// isWord reports whether an undefined category is more likely a word: it is bare, and is
// either in small letters where the mother is not, or stands where its mother has words.
func (s survey) isWord(c *class) bool {
	if s.Rewritten {
		return false
	}
	for i, id := range c.users {
		at, mother := s.text().At(c.wanted[i]), &s.classes[s.Rules[id].Mother]
		if id >= s.Start || at.Unit().Text() != c.name {
			return false
		}
		isSmall := strings.ToLower(c.name) == c.name && strings.ToLower(mother.name) != mother.name
		if !isSmall && (s.Rules[id].Length > 1 || strings.ToUpper(c.name) == c.name || !s.amongWords(id, mother)) {
			return false
		}
	}
	return true
}

// amongWords reports whether the other rules that are written with one are entries.
func (s survey) amongWords(id trace.RuleID, mother *class) (found bool) {
	for _, other := range mother.rules {
		rule := &s.Rules[other]
		if other == id || rule.Length == 0 || s.Syntax(other).Mother != s.Syntax(id).Mother {
			continue
		}
		next := s.Items[rule.First].Next
		if !next.IsWord() && !s.classes[next].isUndefined() {
			return false
		}
		found = found || next.IsWord()
	}
	return found
}

// meantBy returns the category that an undefined one is a slip for, or nil. One that nothing
// uses needs less likeness, as both warnings then have one cause.
func (s survey) meantBy(c *class) *class {
	var alike []*class
	for i := range s.classes {
		other := &s.classes[i]
		switch {
		case len(other.rules) == 0:
		case strings.EqualFold(c.name, other.name):
			return other
		case IsTypo(c.name, other.name) && (other.isUnused() || len(distinct(c.wanted)) == 1):
			alike = append(alike, other)
		case other.isUnused() && isShortFor(c.name, other.name):
			alike = append(alike, other)
		}
	}
	if len(alike) != 1 {
		return nil
	}
	return alike[0]
}

// isShortFor reports whether one of two names is the beginning of the other, as Det is.
func isShortFor(a, b string) bool {
	if len(a) > len(b) {
		a, b = b, a
	}
	rest, ok := strings.CutPrefix(strings.ToLower(b), strings.ToLower(a))
	return ok && len(a) > 1 && !strings.ContainsFunc(b[len(b)-len(rest):], func(r rune) bool { return !unicode.IsLower(r) })
}

// misnamed changes the name where it is written less often.
func (s survey) misnamed(c, meant *class) {
	wanted, made := distinct(c.wanted), distinct(meant.made)
	meant.excused = true
	var f *Finding
	if meant.isUnused() && len(made) < len(wanted) {
		f = s.warn(made[0], "%s is made here but never used, and %s is used but never made; did you mean %[2]s?", meant.name, c.name)
		f.Change = s.rewriting(made, meant.name, c.name)
	} else {
		f = s.warn(wanted[0], "%s is used, but no rule or entry makes it; did you mean %s?", c.name, meant.name)
		f.Change = s.rewriting(wanted, c.name, meant.name)
	}
	f.Names = []string{c.name, meant.name}
}

// quotedCategories warns of a word that is the name of a category that nothing uses.
func (s survey) quotedCategories() {
	for i := range s.classes {
		c := &s.classes[i]
		if !c.isUnused() || s.Terminal(c.name) == 0 {
			continue
		}
		for id, rule := range s.rules {
			for _, d := range s.Syntax(id).Daughters {
				if d.Kind == notation.Word && d.Text == c.name && rule.Mother != c.symbol && strings.ToLower(c.name) != c.name {
					c.excused = true
					f := s.warn(d.Pos, "in quotes, %s is a word, and nothing uses the category of that name", c.name)
					f.Names, f.Change = []string{c.name}, s.rewriting([]source.Pos{d.Pos}, c.name, c.name)
				}
			}
		}
	}
}

// below lists the classes that can be reached from some, through those that pass a test.
func (s survey) below(from []grammar.Symbol, passes func(grammar.Symbol) bool) map[grammar.Symbol]bool {
	reached := map[grammar.Symbol]bool{}
	for pending := slices.Clone(from); len(pending) > 0; pending = pending[1:] {
		for _, id := range s.classes[pending[0]].rules {
			for _, item := range s.Daughters(&s.Rules[id]) {
				if !item.Next.IsWord() && !reached[item.Next] && passes(item.Next) {
					reached[item.Next] = true
					pending = append(pending, item.Next)
				}
			}
		}
	}
	return reached
}

// finishing says which classes can come down to words. An undefined one counts as such, as
// it has its own warning.
func (s survey) finishing() []bool {
	finishes, lacking := make([]bool, len(s.classes)), make([]int, len(s.Rules))
	var done []grammar.Symbol
	for _, c := range s.classes {
		for _, id := range c.users {
			lacking[id]++
		}
		if c.isUndefined() {
			done = append(done, c.symbol)
		}
	}
	for id, rule := range s.rules {
		if lacking[id] == 0 {
			done = append(done, rule.Mother)
		}
	}
	for ; len(done) > 0; done = done[1:] {
		if finishes[done[0]] {
			continue
		}
		finishes[done[0]] = true
		for _, id := range s.classes[done[0]].users {
			lacking[id]--
			if lacking[id] == 0 {
				done = append(done, s.Rules[id].Mother)
			}
		}
	}
	return finishes
}

// endless warns of each circle of categories that need each other, and not of what needs those.
func (s survey) endless() {
	finishes := s.finishing()
	isEndless := func(symbol grammar.Symbol) bool { return !finishes[symbol] }
	for _, c := range s.classes {
		if len(c.rules) == 0 || finishes[c.symbol] {
			continue
		}
		circle := slices.Sorted(maps.Keys(s.below([]grammar.Symbol{c.symbol}, isEndless)))
		leadsBack := func(other grammar.Symbol) bool { return s.below([]grammar.Symbol{other}, isEndless)[c.symbol] }
		if len(circle) == 0 || circle[0] != c.symbol || slices.IndexFunc(circle, func(other grammar.Symbol) bool { return !leadsBack(other) }) >= 0 {
			continue
		}
		var names []string
		for _, symbol := range circle {
			names = append(names, s.classes[symbol].name)
		}
		s.warn(s.Rules[c.rules[0]].Pos, "%s can never finish: each of its rules leads to another %[1]s, and none ends in words", c.name).Names = names
	}
}

// unreachable warns of the highest categories that the start does not lead to.
func (s survey) unreachable() {
	var tops []grammar.Symbol
	for id := range s.Starts {
		tops = append(tops, s.Rules[id].Mother)
	}
	for _, c := range s.classes {
		if c.excused {
			tops = append(tops, c.symbol)
		}
	}
	reached := s.below(tops, func(grammar.Symbol) bool { return true })
	for _, top := range tops {
		reached[top] = true
	}
	start := s.category(s.Start, 0)
	if s.StartIsImplied {
		start += ", which is taken from the first rule"
	}
	// Those that nothing uses go first, so that what is below them is passed over.
	for _, unusedOnly := range []bool{true, false} {
		for _, c := range s.classes {
			if len(c.rules) == 0 || reached[c.symbol] || unusedOnly && !c.isUnused() {
				continue
			}
			maps.Copy(reached, s.below([]grammar.Symbol{c.symbol}, func(symbol grammar.Symbol) bool { return !reached[symbol] }))
			s.unreached(&c, start)
		}
	}
}

// unreached takes a category that is made once and never used for a slip, if it is nearly
// the name of one that is used.
func (s survey) unreached(c *class, start string) {
	f := s.warn(s.Rules[c.rules[0]].Pos, "%s cannot be reached from the start category %s", c.name, start)
	f.Names = []string{c.name}
	made := distinct(c.made)
	if !c.isUnused() || len(made) > 1 {
		return
	}
	for _, other := range s.classes {
		if len(other.wanted) > 0 && (strings.EqualFold(c.name, other.name) || IsTypo(c.name, other.name)) {
			f.Message += fmt.Sprintf("; did you mean %s?", other.name)
			f.Names, f.Change = append(f.Names, other.name), s.rewriting(made, c.name, other.name)
			return
		}
	}
}

// atomsForCategories warns of a list with the bare name of a category in it, in a grammar
// whose rules take a daughter from a variable. No phrase is ever such an atom.
func (l linter) atomsForCategories() {
	categories, takesVariables := map[string]bool{}, false
	for id := range l.rules {
		categories[l.Syntax(id).Mother.Text] = true
		takesVariables = takesVariables || slices.ContainsFunc(l.Syntax(id).Daughters, func(d notation.Value) bool { return d.Kind == notation.Variable })
	}
	for _, t := range l.Statements().Types {
		delete(categories, t.Text)
	}
	for id := range l.rules {
		walk(l.Syntax(id).Mother, func(v *notation.Value) {
			if !takesVariables || v.Kind != notation.List {
				return
			}
			var names, meant []string
			var splices []edit.Splice
			for _, member := range v.Parts {
				if member.Kind == notation.Symbol && categories[member.Text] {
					names, meant = append(names, member.Text), append(meant, member.Text+"[]")
					splices = append(splices, l.text().At(member.Pos).Alone().Append("[]"))
				}
			}
			if len(names) > 0 {
				f := l.warn(v.Parts[0].Pos, "%s here is an atom, where a category is meant; write %s", names[0], prose.List(meant, "and"))
				f.Names, f.Change = names, new(l.text().On("write "+prose.List(meant, "and"), splices...))
			}
		})
	}
}
