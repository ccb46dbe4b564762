package grammar

import (
	"cmp"
	"maps"
	"slices"

	"golang.org/x/text/language"

	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/notation"
	"edgewise/engine/internal/relation"
	"edgewise/engine/internal/source"
	"edgewise/trace"
)

// MaxRuleSize bounds the cells of one rule. The largest in the Alvey grammar
// has a few hundred.
const MaxRuleSize = 100_000

// A Compiler is a grammar that is being compiled, with the heap on which its rules
// are built. Formalisms work through its exported methods.
type Compiler struct {
	*Grammar
	*builder
	// classes is by name, and may be too short for those that have none yet.
	classes []Symbol
	// oneClass is true if some category's name is open, and so may be any.
	oneClass bool
}

// With compiles the grammar again with some further switches.
func (g *Grammar) With(switches Switches) (*Grammar, error) {
	all := Switches{}
	maps.Copy(all, g.chosen)
	maps.Copy(all, switches)
	return g.Compile(all)
}

// Compile compiles the grammar with some things switched on or off.
func (t *Text) Compile(switches Switches) (*Grammar, error) {
	problems := &source.Problems{Set: t.sources}
	board := newSwitchboard(t, problems)
	if err := problems.Err(); err != nil {
		return nil, err
	}
	if err := board.apply(switches); err != nil {
		return nil, err
	}
	if t.ready != nil {
		return t.compileReady(board, switches)
	}
	g := &Grammar{
		Text:       t,
		chosen:     maps.Clone(switches),
		rules:      make([]*notation.Rule, 1, len(t.syntax.Rules)+2),
		Name:       t.name,
		Sources:    t.sources,
		Symbols:    fs.NewSymbols(),
		Language:   language.Make(t.syntax.Language),
		Plain:      !t.syntax.HasFeatures,
		Switches:   board.list,
		Traits:     Traits{ShownAs: map[string]string{}},
		categories: map[fs.Atom]bool{},
		Rules:      make([]Rule, 1, len(t.syntax.Rules)+2),
		Lexicon:    Lexicon{symbols: map[string]Symbol{}, within: map[string]string{}},
		Tables:     Tables{classNames: []fs.Atom{fs.NoAtom}},
	}
	c := Compiler{Grammar: g, builder: newBuilder(t.syntax, g.Symbols, board, problems)}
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

func (c *Compiler) compile(syntax *notation.Grammar) {
	for _, formalism := range c.formalisms {
		if part := formalism.Compile(c); part != nil {
			c.parts = append(c.parts, part)
		}
	}
	c.Namer = Find[Namer](c.Grammar)
	c.constrainTypes()
	c.defineRelations(syntax.Clauses)
	compilers := slices.Collect(Each[RuleCompiler](c.Grammar))
	for i := range syntax.Rules {
		r := &syntax.Rules[i]
		if !c.Keeps(r) {
			continue
		}
		if !slices.ContainsFunc(compilers, func(own RuleCompiler) bool { return own.CompileRule(c, r) }) {
			c.AddRule(r, nil)
		}
	}
	c.checkDefaults()
	starts := syntax.Starts
	c.StartIsImplied = starts == nil
	if c.StartIsImplied {
		starts = []notation.Value{*cmp.Or(syntax.ImpliedStart, syntax.Rules[0].Mother)}
	}
	c.Start = trace.RuleID(len(c.Rules))
	for _, start := range starts {
		c.AddRule(&notation.Rule{Pos: start.Pos, Mother: &start, Daughters: []notation.Value{start}, Probability: -1}, nil)
	}
	if len(c.Problems.List) > 0 {
		return
	}
	c.makeItems()
	for part := range Each[Closer](c.Grammar) {
		part.Close(c)
	}
	c.compileMorphology(&syntax.Spelling)
	c.numberWords()
	if err := c.Symbols.Close(); err != nil {
		c.Problems.Add(syntax.Rules[0].Pos, "%v", err)
	}
}

// IsOn reports whether something with a name is switched on.
func (c *Compiler) IsOn(name string) bool { return c.switches.on(name) }

// Keeps reports whether a rule is on, and so is compiled.
func (c *Compiler) Keeps(r *notation.Rule) bool { return c.switches.ruleIsOn(r) }

// DefineRelation adds a relation that goals can use.
func (c *Compiler) DefineRelation(name string, r *relation.Relation) { c.relations[name] = r }

// AllowEverywhere makes some features appropriate for every type.
func (c *Compiler) AllowEverywhere(features ...fs.Feature) {
	c.anywhere = append(c.anywhere, features...)
}

// makeItems gives each category its class, which takes all rules to know.
func (c *Compiler) makeItems() {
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
		r.First = ItemID(len(c.Items))
		if c.Plain && id > 1 && plainName(syntax.Mother) == plainName(c.rules[id-1].Mother) { // as the rules of one category stand together
			r.Mother = c.Rules[id-1].Mother
		} else {
			r.Mother = c.symbol(r, 0, syntax.Mother)
		}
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

func (c *Compiler) symbol(r *Rule, root fs.Ref, v *notation.Value) Symbol {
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
	for len(c.classes) <= int(name) {
		c.classes = append(c.classes, 0)
	}
	if c.classes[name] == 0 {
		c.classes[name], c.classNames = Symbol(len(c.classNames)), append(c.classNames, name)
	}
	return c.classes[name]
}
