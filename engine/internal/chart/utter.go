package chart

import (
	"fmt"
	"slices"
	"strings"

	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/grammar"
	"edgewise/engine/internal/lattice"
	"edgewise/engine/internal/morph"
	"edgewise/trace"
)

// An Uttered is a word that generation has spelled.
type Uttered struct{ morph.Split }

func (Uttered) detail() {}

// A Glosser is a grammar.Part whose entries have glosses. Otherwise an entry is glossed
// by the parts that it covers.
type Glosser interface {
	Gloss(g *grammar.Grammar, h *fs.Heap, entry trace.RuleID) string
}

// A branch is a derivation with one tree for each of its edges.
type branch struct {
	edge        trace.EdgeID
	derivation  DerivationID
	left, right *branch
}

// firstTree returns the tree in which each edge has the derivation that made it.
func (c *Chart) firstTree(edge trace.EdgeID) *branch {
	if edge == 0 {
		return nil
	}
	id := c.Step(int(c.Edges[edge].Added)).Derivation()
	return &branch{edge, id, c.firstTree(c.Derivation(id).Left), c.firstTree(c.Derivation(id).Right.Edge())}
}

// A leaf is a terminal of a tree, with the rules that have added affixes to it.
type leaf struct {
	*branch
	symbol  grammar.Symbol
	affixes []trace.RuleID
}

// leaves adds those of a tree to a list.
func (c *Chart) leaves(b *branch, list []leaf) []leaf {
	if b == nil {
		return list
	}
	d := c.Derivation(b.derivation)
	list = c.leaves(b.right, c.leaves(b.left, list))
	if _, isToken := d.Right.Token(); isToken {
		return append(list, leaf{branch: b, symbol: c.Grammar.Items[d.Item-1].Next})
	}
	if b.right != nil && c.Grammar.RuleOf(d.Item).Level == grammar.Affixing {
		last := &list[len(list)-1]
		last.affixes = append(last.affixes, c.Grammar.Items[d.Item].Rule)
	}
	return list
}

// inflected returns a leaf's terminal with its affixes, as far as they can be spelled.
func (c *Chart) inflected(l leaf) (text string, objection Objection) {
	text = c.Grammar.TerminalText(l.symbol)
	for _, rule := range l.affixes {
		form := grammar.Find[Inflector](c.Grammar).Inflect(rule, text)
		if form == "" {
			return text, Objection(fmt.Sprintf("no pattern of %s fits '%s'", c.Grammar.Rules[rule].Name, text))
		}
		text = form
	}
	return text, ""
}

// Said gives the morphemes of a generated edge, as their entries write them.
func (c *Chart) Said(id trace.EdgeID) string {
	var terminals []string
	for _, l := range c.leaves(c.firstTree(id), nil) {
		text, _ := c.inflected(l)
		terminals = append(terminals, text)
	}
	return strings.Join(terminals, " ")
}

// A speaker spells the results of a generation, and records what comes of them.
type speaker struct {
	chart *Chart
	// said has the forms that are readings, and spelled the words that have had their step.
	said, spelled map[string]bool
}

func newSpeaker(c *Chart) speaker {
	return speaker{c, map[string]bool{}, map[string]bool{}}
}

// An utterance is a tree as it is spelled.
type utterance struct {
	leaves []leaf
	words  []morph.Split
	form   *trace.Form
}

func (s *speaker) spell(tree *branch) (u *utterance, objection Objection) {
	u = &utterance{leaves: s.chart.leaves(tree, nil), form: &trace.Form{}}
	terminals := make([]grammar.Symbol, len(u.leaves))
	for i, l := range u.leaves {
		terminals[i] = l.symbol
	}
	u.words = s.chart.Grammar.Spell(terminals)
	for i, word := range u.words {
		if u.leaves[i].affixes != nil && objection == "" { // then each leaf is a word
			word.Forms[0], objection = s.chart.inflected(u.leaves[i])
		}
		u.form.Words = append(u.form.Words, word.Forms)
	}
	return u, objection
}

// readBack objects to a form that a parse would not split into the same terminals, as
// when a clitic has no word to lean on.
func (s *speaker) readBack(u *utterance) Objection {
	g := s.chart.Grammar
	if g.Morphology == nil && grammar.Find[lattice.Analyser](g) == nil {
		return ""
	}
	input, err := lattice.Build(g, u.form.Join(""), nil)
	if err != nil {
		return Objection(err.Error())
	}
	reached := []int{0}
	for _, l := range u.leaves {
		var next []int
		for _, token := range input.Tokens {
			if token.Symbol == l.symbol && slices.Contains(reached, token.From) {
				next = append(next, token.To)
			}
		}
		if next == nil {
			return Objection(fmt.Sprintf("a parse of that would not find '%s' in its place", g.TerminalText(l.symbol)))
		}
		reached = next
	}
	return ""
}

func resultStep(edge trace.EdgeID, start grammar.ItemID, ok bool) Step {
	return newStep(trace.Result, ByFundamentalRule, 0, Daughter(edge), start).as(trace.Result, ok)
}

// judged records a result, which is a reading if nothing objects and its form is new. The
// utterance is nil for one that was refused before it was spelled.
func (s *speaker) judged(edge trace.EdgeID, start grammar.ItemID, u *utterance, objection Objection) {
	c, isReading := s.chart, false
	if u != nil {
		s.recordWords(u)
		c.Generation.Forms[c.Steps()+1] = u.form
		isReading = objection == "" && !s.said[u.form.Join("")]
	}
	c.steps.add(resultStep(edge, start, isReading))
	if objection != "" {
		c.Generation.Objections[c.Steps()] = objection
	}
	if isReading {
		s.said[u.form.Join("")] = true
		c.Roots = append(c.Roots, Root{Edge: edge, Step: c.Steps()})
	}
}

// recordWords gives each new word of several morphemes a step, and the form its glosses.
func (s *speaker) recordWords(u *utterance) {
	c, leaves := s.chart, u.leaves
	for _, word := range u.words {
		if len(word.Morphemes) > 1 && !s.spelled[fmt.Sprint(word)] {
			s.spelled[fmt.Sprint(word)] = true
			c.recordEvent(c.newEvent(Event{Kind: trace.Spell, Detail: Uttered{word}}), 0, c.Derivation(leaves[0].derivation).Right, 0)
		}
		glosses := []string{}
		for _, l := range leaves[:len(word.Forms)] {
			if text := s.gloss(l); text != "" {
				glosses = append(glosses, text)
			}
			for _, rule := range l.affixes {
				glosses = append(glosses, c.Grammar.Rules[rule].Name)
			}
		}
		u.form.Glosses = append(u.form.Glosses, glosses)
		leaves = leaves[len(word.Forms):]
	}
}

// gloss returns "" for all but the first terminal of a rule.
func (s *speaker) gloss(l leaf) string {
	c := s.chart
	if l.left != nil {
		return ""
	}
	if glosser := grammar.Find[Glosser](c.Grammar); glosser != nil {
		return glosser.Gloss(c.Grammar, c.Workbench(), c.Grammar.Items[c.Derivation(l.derivation).Item].Rule)
	}
	if names := c.Names(c.Cover(l.edge)); names != nil {
		return strings.Join(names, ".")
	}
	return strings.Trim(c.Grammar.TerminalText(l.symbol), "-=")
}
