package grammar

import (
	"maps"

	"golang.org/x/text/language"

	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/lfg"
	"edgewise/engine/internal/notation"
	"edgewise/engine/internal/source"
	"edgewise/trace"
)

// maxRuleSize bounds the cells of one rule. The largest in the Alvey grammar
// has a few hundred.
const maxRuleSize = 100_000

type compiler struct {
	*Grammar
	*builder

	principles []principle
	lfg        *lfg.Compiler
	classes    map[fs.Atom]Symbol
	// oneClass is true if some category's name is open, and so may be any.
	oneClass bool
}

// Compile compiles the grammar with some things switched on or off.
func (t *Text) Compile(switches Switches) (*Grammar, error) { return t.compile(switches, nil) }

// With compiles the grammar again with some further switches.
func (g *Grammar) With(switches Switches) (*Grammar, error) {
	all := Switches{}
	maps.Copy(all, g.chosen)
	maps.Copy(all, switches)
	return g.compile(all, g.mend)
}

func (t *Text) compile(switches Switches, mend *Mend) (*Grammar, error) {
	problems := &source.Problems{Set: t.sources}
	board := newSwitchboard(t, problems)
	if err := problems.Err(); err != nil {
		return nil, err
	}
	if err := board.apply(switches); err != nil {
		return nil, err
	}
	g := &Grammar{
		Text:       t,
		chosen:     maps.Clone(switches),
		mend:       mend,
		rules:      make([]*notation.Rule, 1, len(t.syntax.Rules)+2),
		Name:       t.name,
		Sources:    t.sources,
		Symbols:    fs.NewSymbols(),
		Language:   language.Make(t.syntax.Language),
		Plain:      !t.syntax.HasFeatures,
		Switches:   board.list,
		categories: map[fs.Atom]bool{},
		Rules:      make([]Rule, 1, len(t.syntax.Rules)+2),
		Lexicon:    Lexicon{symbols: map[string]Symbol{}, within: map[string]string{}},
		Tables:     Tables{classNames: []fs.Atom{fs.NoAtom}},
	}
	c := compiler{Grammar: g, builder: newBuilder(t.syntax, g.Symbols, board, problems), classes: map[fs.Atom]Symbol{}}
	if len(problems.List) == 0 {
		c.compile(t.syntax)
	}
	if err := problems.Err(); err != nil {
		return nil, err
	}
	if err := c.compileTolerance(); err != nil {
		return nil, err
	}
	g.findTwins()
	g.buildTables()
	if g.Morphology != nil {
		g.findNeighbours()
	}
	if !g.Plain {
		g.prepareTerms()
	}
	return g, nil
}

func (c *compiler) compile(syntax *notation.Grammar) {
	c.prepareFreeOrder(syntax)
	c.prepareLFG(syntax)
	c.prepareCCG(syntax)
	c.prepareValency(syntax)
	c.constrainTypes()
	c.defineRelations(syntax.Clauses)
	for i, p := range syntax.Principles {
		if c.switches.on(p.Text) {
			c.principles = append(c.principles, principle{&syntax.Principles[i], c.addConstraint(Constraint{Name: p.Text, Kind: "principle", Pos: p.Pos})})
		}
	}
	for i := range syntax.Rules {
		r := &syntax.Rules[i]
		if !syntax.Spelling.IsEmpty() {
			r = wordByWord(r)
		}
		switch {
		case !c.switches.ruleIsOn(r), c.mend != nil && c.mend.Remove && c.mend.Rule == r.Pos:
		case r.IsAnnotated:
			c.annotatedRule(r)
		default:
			c.rule(r, nil)
		}
	}
	starts := syntax.Starts
	if c.StartIsImplied = starts == nil; c.StartIsImplied {
		starts = []notation.Value{*syntax.Rules[0].Mother}
	}
	c.Start = trace.RuleID(len(c.Rules))
	for _, start := range starts {
		c.rule(&notation.Rule{Pos: start.Pos, Mother: &start, Daughters: []notation.Value{start}, Probability: -1}, nil)
	}
	if len(c.problems.List) > 0 {
		return
	}
	c.makeItems()
	c.compileLP(syntax)
	c.compileMorphology(&syntax.Spelling)
	c.prepareAnaphora()
	if err := c.Symbols.Close(); err != nil {
		c.problems.Add(syntax.Rules[0].Pos, "%v", err)
	}
}

// rule adds a rule, unless annotate refuses it; see build.
func (c *compiler) rule(syntax *notation.Rule, annotate func([]fs.Ref) bool) bool {
	r := Rule{Pos: syntax.Pos, Name: syntax.Name, Placement: syntax.Placement, Length: len(syntax.Daughters), Probability: 1, Word: fs.None, Annotated: syntax.IsAnnotated, byPosition: c.Valency != nil, Label: syntax.Label, Usage: syntax.Usage}
	if syntax.Probability >= 0 {
		r.Probability, c.Probabilistic = syntax.Probability, true
	}
	if c.mend != nil && c.mend.Rule == syntax.Pos && c.Start == 0 {
		annotate = c.mending(syntax, annotate)
	}
	if !c.Plain && !c.build(&r, trace.RuleID(len(c.Rules)), syntax, c.principles, annotate) {
		return false
	}
	c.Rules, c.rules = append(c.Rules, r), append(c.rules, syntax)
	return true
}

// makeItems gives each category its class, which takes all rules to know.
func (c *compiler) makeItems() {
	items := 1
	for id := 1; id < len(c.Rules); id++ {
		r := &c.Rules[id]
		items += r.Length + 1
		for root := 0; root <= r.Length && !c.Plain; root++ {
			isWord := root > 0 && c.rules[id].Daughters[root-1].Kind == notation.Word
			name := r.Term.CategoryAt(fs.Ref(root))
			c.oneClass = c.oneClass || !isWord && (name == fs.NoAtom || c.Symbols.IsSort(name) && c.types.byAtom[name] == nil)
		}
	}
	c.Items = make([]Item, 1, items)
	for id := trace.RuleID(1); int(id) < len(c.Rules); id++ {
		r, syntax := &c.Rules[id], c.rules[id]
		r.First, r.Mother = ItemID(len(c.Items)), c.symbol(r, 0, syntax.Mother)
		for dot := range syntax.Daughters {
			c.Items = append(c.Items, Item{Rule: id, Dot: int32(dot), Next: c.symbol(r, fs.Ref(dot+1), &syntax.Daughters[dot])})
		}
		c.Items = append(c.Items, Item{Rule: id, Dot: int32(r.Length)})
	}
}

// plainName takes the slash of S/NP as part of the name, which comes to the
// same where there are no features.
func plainName(v *notation.Value) string {
	if len(v.Parts) == 0 {
		return v.Text
	}
	return v.Text + trace.Slash + plainName(&v.Parts[0])
}

func (c *compiler) symbol(r *Rule, root fs.Ref, v *notation.Value) Symbol {
	var name fs.Atom
	switch {
	case v.Kind == notation.Word:
		return c.addTerminal(v.Text)
	case c.Plain:
		name = c.Symbols.Symbol(plainName(v))
	default:
		name = r.Term.CategoryAt(root)
		c.categories[name] = true
		if t := c.types.byAtom[name]; c.oneClass {
			name = fs.NoAtom
		} else if t != nil {
			name = t.root().atom
		}
	}
	class, ok := c.classes[name]
	if !ok {
		class = Symbol(len(c.classNames))
		c.classes[name], c.classNames = class, append(c.classNames, name)
	}
	return class
}
