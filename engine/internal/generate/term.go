package generate

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"edgewise/engine/internal/chart"
	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/grammar"
	"edgewise/engine/internal/logic"
	"edgewise/engine/internal/notation"
	"edgewise/internal/prose"
	"edgewise/trace"
)

// A TermGrammar says how a grammar builds its meanings, where those are terms.
type TermGrammar struct {
	// Find returns a category's meaning, or fs.None.
	Find func(h *fs.Heap, category fs.Ref) fs.Ref
	// Skips, unless nil, reports whether a rule is for parsing alone.
	Skips func(trace.RuleID) bool
	// Parse, unless nil, reads meanings that are built by unification, and not by reduction.
	Parse func(*notation.Parser) notation.Value
}

// A term is a chart.Meaning. Its parts are its constants, quantifiers and connectives.
//
// What a phrase covers is read off the phrase's own meaning, and is not the sum of what its
// daughters cover. So "Kim and Sue bark" can say bark twice with one word.
type term struct {
	TermGrammar
	grammar *grammar.Grammar
	text    string
	goal    *shape
	ofWords bool
	matcher matcher
	// hasFresh is true if some rule has an @x. Those are told apart only in a whole tree.
	hasFresh bool
	// ignored has each daughter whose rule makes no use of its meaning, and mute the entries
	// that can be one. Those are tried whatever they mean.
	ignored []daughter
	mute    map[trace.RuleID]bool

	parts []chart.Part
	uses  []chart.Use
}

type daughter struct {
	rule *grammar.Rule
	root fs.Ref
}

// A termOfTrees is a term for which each tree is judged by itself.
type termOfTrees struct{ *term }

func (termOfTrees) Restrictor() []fs.Feature { return nil }

func (t *term) meaning() chart.Meaning {
	if t.hasFresh {
		return termOfTrees{t}
	}
	return t
}

var errNoMeanings = errors.New("this grammar gives its sentences no meanings to generate from; leave the meaning out to list some of its sentences")

// ReadTerm reads a meaning in the notation in which the grammar's readings print theirs.
func ReadTerm(r *Request, how TermGrammar) (chart.Meaning, error) {
	t := &term{TermGrammar: how, grammar: r.Grammar, text: r.Meaning, matcher: matcher{partial: how.Parse != nil, unstable: map[string]bool{}}}
	kinds := t.survey()
	if len(kinds) == 0 {
		return nil, errNoMeanings
	}
	m := &shaper{}
	switch {
	case how.Parse != nil:
		t.goal = m.ofSyntax(readWhole(r, how.Parse))
	case kinds[trace.Matrix]:
		t.goal = m.ofSyntax(readWhole(r, (*notation.Parser).Value))
	case kinds[trace.Logic]:
		t.readLogic(r, m)
	default:
		t.goal, t.ofWords = wordsShape(r.Meaning), true
	}
	if !r.HasFailed() {
		t.numberParts(t.goal)
	}
	if r.Holds(len(t.parts)) {
		t.cutText()
		t.chooseUses()
	}
	return t.meaning(), nil
}

// survey returns the kinds of value that the rules' meanings are, and notes what the rules
// do with their daughters'.
func (t *term) survey() map[trace.ValueKind]bool {
	g, kinds := t.grammar, map[trace.ValueKind]bool{}
	h := fs.NewHeap(g.Symbols, grammar.MaxRuleSize)
	for id := trace.RuleID(1); id < g.Start && !g.Plain; id++ {
		rule := &g.Rules[id]
		h.Clear()
		base := h.Load(rule.Term) // so a place on the heap is that in the term
		if meaning := t.Find(h, base); meaning != fs.None {
			kinds[h.Node(meaning).Kind] = true
		}
		t.hasFresh = t.hasFresh || len(rule.Fresh) > 0
		for _, item := range g.Daughters(rule) {
			switch wanted := t.Find(h, item.Wanted()); {
			case item.Next.IsWord():
			case wanted != fs.None && h.Node(wanted).Kind == trace.Applied:
				t.matcher.unstable[g.Symbols.Text(h.Cells().Predicate(wanted))] = true
			case t.Parse == nil && !handsOn(rule, item.Wanted(), wanted):
				t.ignored = append(t.ignored, daughter{rule, item.Wanted()})
			}
		}
	}
	delete(kinds, trace.Variable)
	return kinds
}

// handsOn reports whether the rest of a rule knows of a daughter's meaning, which may be None.
func handsOn(rule *grammar.Rule, daughter, meaning fs.Ref) bool {
	if meaning == fs.None {
		return false
	}
	rest := rule.SolvedRoots(0)
	for root := fs.Ref(1); int(root) <= rule.Length; root++ {
		if root != daughter {
			rest = append(rest, root)
		}
	}
	return len(rule.Term.Shared([]fs.Ref{meaning}, rest)) > 0
}

func (t *term) canBeIgnored(h *fs.Heap, entry fs.Ref) (fits bool) {
	for i := 0; i < len(t.ignored) && !fits; i++ {
		h.Try(func() { fits = h.Unify(h.Load(t.ignored[i].rule.Term)+t.ignored[i].root, entry) })
	}
	return fits
}

func readWhole(r *Request, read func(*notation.Parser) notation.Value) notation.Value {
	p := r.Parser(r.MeaningAt)
	v := read(p)
	p.SkipSpace()
	if !p.Failed && p.Rest() != "" {
		p.Expected("the end of the meaning")
	}
	return v
}

// readLogic takes a term with its angle brackets too.
func (t *term) readLogic(r *Request, m *shaper) {
	text, offset := r.Meaning, 0
	if strings.HasPrefix(text, "<") && strings.HasSuffix(text, ">") {
		text, offset = text[1:len(text)-1], 1
	}
	parsed, err := logic.ParseWhole(text)
	if err != nil {
		r.Fail(offset+err.Offset, "%s", err.Message)
		return
	}
	reduced, endless := logic.Reduce(parsed.Term, mostNodes)
	if endless != nil {
		r.Fail(0, "%v", endless)
		return
	}
	t.goal = m.ofLogic(reduced, func(int) *shape { return &shape{kind: hole} })
	t.text = logic.Print(reduced, slices.Repeat([]string{"?_"}, len(parsed.Holes)))
}

// numberParts does so in the order in which they are written.
func (t *term) numberParts(s *shape) {
	add := func() {
		s.own = append(s.own, len(t.parts))
		t.parts = append(t.parts, chart.Part{Name: s.name, Interchangeable: true})
	}
	if s.kind == constant || s.kind == prefixed && s.name != "" {
		add()
	}
	for i, part := range s.parts {
		if i > 0 && (s.kind == infixed || s.kind == chain && s.name != "") {
			add()
		}
		t.numberParts(part)
	}
}

// cutText gives each part the text from its name up to that of the next.
func (t *term) cutText() {
	starts, from := make([]int, len(t.parts), len(t.parts)+1), 0
	for i, part := range t.parts {
		at := indexOfName(t.text, part.Name, from)
		if at < 0 { // it is written in another way, or once for two
			for k := range t.parts {
				t.parts[k].Text = t.parts[k].Name + " "
			}
			return
		}
		starts[i], from = at, at+len(part.Name)
	}
	starts[0] = 0
	starts = append(starts, len(t.text))
	for i := range t.parts {
		t.parts[i].Text = t.text[starts[i]:starts[i+1]]
	}
}

// indexOfName passes over a name that is part of a longer one.
func indexOfName(text, name string, from int) int {
	isLetter := func(at int) bool { return at >= 0 && at < len(text) && notation.IsWordRune(rune(text[at])) }
	for at := from; name != "" && at+len(name) <= len(text); at++ {
		end := at + len(name)
		if text[at:end] == name && (!isLetter(at) || !isLetter(at-1)) && (!isLetter(end-1) || !isLetter(end)) {
			return at
		}
	}
	return -1
}

func (t *term) shapeOf(h *fs.Heap, r fs.Ref) *shape {
	return (&shaper{heap: h, ofWords: t.ofWords}).ofValue(r)
}

// chooseUses takes each entry whose meaning is found in the goal, and each rule.
func (t *term) chooseUses() {
	g, covered := t.grammar, map[string]bool{}
	h := fs.NewHeap(g.Symbols, grammar.MaxRuleSize)
	t.uses, t.mute = nil, map[trace.RuleID]bool{}
	for id := trace.RuleID(1); id < g.Start; id++ {
		if t.Skips != nil && t.Skips(id) {
			continue
		}
		use, fits := chart.Use{Rule: id}, true
		h.Clear()
		base := h.Load(g.Rules[id].Term)
		if meaning := t.Find(h, base); meaning != fs.None && g.HasOnlyWords(&g.Rules[id]) {
			use.Covers, fits = t.matcher.run(t.shapeOf(h, meaning), t.goal)
			t.mute[id] = t.canBeIgnored(h, base)
		}
		for part := range use.Covers.All {
			covered[t.parts[part].Name] = true
		}
		switch {
		case fits:
			t.uses = append(t.uses, use)
		case t.mute[id]:
			t.uses = append(t.uses, chart.Use{Rule: id, Reason: "some rule takes such a word, and makes no use of its meaning"})
		}
	}
	for i, part := range t.parts {
		t.parts[i].Lack = ""
		if !covered[part.Name] {
			t.parts[i].Lack = t.lack(h, part.Name)
		}
	}
}

// lack says why nothing can cover a part that no entry's meaning does. It is empty if
// something that is in use has the name anywhere.
func (t *term) lack(h *fs.Heap, name string) string {
	g, known, misfit := t.grammar, []string(nil), ""
	for id := trace.RuleID(1); id < g.Start; id++ {
		rule := &g.Rules[id]
		h.Clear()
		base := h.Load(rule.Term)
		meaning := t.Find(h, base)
		if meaning != fs.None {
			known = append(known, namesIn(t.shapeOf(h, meaning))...)
		}
		mentions := false
		for root := range fs.Ref(rule.Length + 1) {
			mentions = mentions || slices.Contains(namesIn(t.shapeOf(h, base+root)), name)
		}
		switch {
		case !mentions:
		case !t.mute[id] && slices.ContainsFunc(t.uses, func(u chart.Use) bool { return u.Rule == id }):
			return ""
		case misfit == "" && meaning != fs.None && (t.Skips == nil || !t.Skips(id)):
			misfit = fmt.Sprintf(" as this meaning has it: the entry on line %d means %s.", g.Sources.Location(rule.Pos).Line, show(h, meaning))
		}
	}
	return "No entry or rule covers " + name + cmp.Or(misfit, prose.Suggest(name, known), ".")
}

func namesIn(s *shape) (names []string) {
	for node := range s.all {
		if node.kind != variable && node.kind != bundle && node.name != "" {
			names = append(names, node.name)
		}
	}
	return names
}

// longestShown keeps a sentence about a meaning on the screen.
const longestShown = 120

func show(h *fs.Heap, meaning fs.Ref) string {
	v := h.Viewer().Value(meaning)
	if v.Kind == trace.Logic {
		return prose.Shorten(v.Text, longestShown)
	}
	return prose.Shorten(v.String(), longestShown)
}

func (t *term) Parts() []chart.Part { return t.parts }
func (t *term) Uses() []chart.Use   { return t.uses }

func (t *term) Admit(p *chart.Phrase) chart.Objection {
	if t.mute[p.Rule] {
		p.Covers = chart.Cover{}
		return ""
	}
	h := p.Heap
	meaning := t.Find(h, p.Category)
	if meaning == fs.None || h.Node(meaning).Kind == trace.Variable {
		return ""
	}
	cover, found := t.matcher.run(t.shapeOf(h, meaning), t.goal)
	if !found {
		return chart.Objection(show(h, meaning) + " is no part of the meaning")
	}
	if !t.hasFresh || cover.Len() >= p.Covers.Len() { // else a set has made one of two members
		p.Covers = cover
	}
	if top := h.Node(meaning); t.matcher.anyOrder && top.Kind == trace.Logic { // so that all orders are packed
		h.Replace(top.At, h.NewLogic(logic.Sorted(top.Term), top.Parts))
	}
	return ""
}

func (t *term) Judge(r *chart.Result) chart.Objection {
	meaning := t.Find(r.Heap, r.Category)
	if meaning == fs.None {
		return "it has no meaning"
	}
	exact := t.matcher
	exact.whole = true
	if _, same := exact.run((&shaper{heap: r.Heap, ofWords: t.ofWords, isFinal: true}).ofValue(meaning), t.goal); !same {
		return chart.Objection("it means " + show(r.Heap, meaning))
	}
	return ""
}

// Loosen lets the operands of each conjunction and disjunction stand in any order.
func (t *term) Loosen() (chart.Meaning, string) {
	for s := range t.goal.all {
		if s.kind == chain && s.name != "" {
			looser := *t
			looser.matcher.anyOrder, looser.parts = true, slices.Clone(t.parts)
			looser.chooseUses()
			return looser.meaning(), "No form has just that meaning. These have its conjuncts or disjuncts in another order."
		}
	}
	return nil, ""
}
