package chart

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/grammar"
	"edgewise/engine/internal/relation"
	"edgewise/trace"
)

// A lister reads the forms off a finished chart: it goes through the trees of each edge
// that covers the whole meaning, and keeps one tree for each form that has that meaning.
type lister struct {
	*generator
	speaker
	ctx      context.Context
	abridged bool
	wanted   []fs.Term
	// refused has the forms that have had their step, though they were refused.
	refused map[string]bool
	// oldestFirst has the derivations of each edge that has been visited.
	oldestFirst map[trace.EdgeID][]DerivationID
	// spare is how many more times the tree at hand may have an edge within itself.
	// Cyclic is true once some tree would have had more.
	spare  int
	cyclic bool
	// room is the work that is left, in steps.
	room int
	done bool
	// fresh counts the @x variables of the tree that is being built.
	fresh int
}

// What the lister's work comes to, in steps that take as long.
const (
	stepsPerSpelling = 50
	stepsPerJudgment = 1000
)

var errTooManyForms = errors.New("the trees that cover the meaning are too many to check")

// A whole is an edge that may be a result, with the item of its start category or 0.
type whole struct {
	edge  trace.EdgeID
	start grammar.ItemID
	// solution is that of an edge that has been judged, and has the meaning.
	solution int
}

func (g *generator) listForms(ctx context.Context) {
	l := lister{
		generator: g, speaker: newSpeaker(&g.Chart), ctx: ctx, room: g.Options.Limits.Steps, wanted: g.wantedCategories(),
		refused: map[string]bool{}, oldestFirst: map[trace.EdgeID][]DerivationID{},
	}
	_, l.abridged = g.Meaning.(Abridger)
	wholes := l.findWholes()
	l.list(wholes, 0)
	if l.cyclic && l.abridged { // a round of a cycle adds no word, but may add what is left out
		l.list(wholes, 1)
	}
}

// list goes through the trees that have so many edges within themselves.
func (l *lister) list(wholes []whole, rounds int) {
	for _, w := range wholes {
		l.spare = rounds
		l.eachTree(w.edge, nil, func(tree *branch) {
			if l.spare == 0 {
				l.consider(w, tree)
			}
		})
	}
}

// findWholes refuses those edges over the whole meaning that can be refused at once.
func (l *lister) findWholes() (wholes []whole) {
	for id := trace.EdgeID(1); int(id) < len(l.Edges) && l.ctx.Err() == nil; id++ {
		e := &l.Edges[id]
		if !e.Complete() || l.Cover(id) != l.covers.whole {
			continue
		}
		w := whole{edge: id}
		if l.Category == nil {
			start, ok := l.startOf(member{edge: id, item: e.Item, term: e.Term})
			w.start = start.First
			if !ok {
				l.steps.add(resultStep(id, w.start, false))
				continue
			}
		}
		l.Workbench()
		var objection Objection
		if category := l.LoadEdge(id); l.abridged {
			objection = l.fitGoal(category)
		} else {
			w.solution, objection = l.judgeResult(id, &Result{Heap: l.heap, Category: category})
		}
		if objection != "" {
			l.judged(id, w.start, nil, objection)
			continue
		}
		wholes = append(wholes, w)
	}
	return wholes
}

// wantedCategories lists the start categories that the goal's can be, with what that adds
// to them. If it can be none, it stands alone.
func (g *generator) wantedCategories() (wanted []fs.Term) {
	for start := range g.Grammar.Starts {
		h := g.Workbench()
		category := h.Load(g.Grammar.Rules[start].Term)
		if g.Category == nil || h.Unify(category, h.Load(g.Category)) {
			wanted = append(wanted, slices.Clone(h.Freeze(category)))
		}
	}
	if wanted == nil {
		return []fs.Term{g.Category}
	}
	return wanted
}

// fitGoal unifies the category at r with the first wanted one that fits.
func (l *lister) fitGoal(r fs.Ref) Objection {
	h := l.heap
	for _, category := range l.wanted {
		fits := false
		h.Try(func() { fits = h.Unify(r, h.Load(category)) })
		if fits && h.Unify(r, h.Load(category)) {
			return ""
		}
	}
	return "it is not of the category that is asked for"
}

// judgeResult returns the first solution of a result that has the meaning.
func (l *lister) judgeResult(id trace.EdgeID, r *Result) (solution int, objection Objection) {
	if objection = l.fitGoal(r.Category); objection != "" {
		return 0, objection
	}
	if l.finisher == nil {
		return 0, l.Meaning.Judge(r)
	}
	f, found := l.newFinishing(id, r.Heap, r.Category), false
	f.room, objection = 0, "it fails the checks on a whole sentence"
	f.record = func(n relation.Note) int {
		if n.Failed && f.solutions == 0 {
			objection = Objection("it fails the check '" + n.Brief + "'")
		}
		return 0
	}
	f.accept = func(number int, _ []trace.Binding) {
		if !found {
			solution, objection = number, l.Meaning.Judge(r)
			found = objection == ""
		}
	}
	l.finisher.Finish(f)
	return solution, objection
}

// A lineage is an edge with those that it is part of, in the tree at hand.
type lineage struct {
	edge  trace.EdgeID
	above *lineage
}

func (a *lineage) has(edge trace.EdgeID) bool {
	for ; a != nil; a = a.above {
		if a.edge == edge {
			return true
		}
	}
	return false
}

// eachTree visits every tree of an edge. What is no edge has just one, which is nil.
func (l *lister) eachTree(edge trace.EdgeID, above *lineage, visit func(*branch)) {
	if edge == 0 {
		visit(nil)
		return
	}
	if l.Edges[edge].Complete() && above.has(edge) {
		if l.spare == 0 {
			l.cyclic = true
			return
		}
		l.spare--
		defer func() { l.spare++ }()
	}
	here := &lineage{edge, above}
	for _, id := range l.derivationsOf(edge) {
		if !l.spend(1) {
			return
		}
		d := l.Derivation(id)
		l.eachTree(d.Left, here, func(left *branch) {
			l.eachTree(d.Right.Edge(), here, func(right *branch) { visit(&branch{edge, id, left, right}) })
		})
	}
}

func (l *lister) derivationsOf(edge trace.EdgeID) []DerivationID {
	list := l.oldestFirst[edge]
	if list == nil {
		for id := l.Edges[edge].Newest; id != 0; id = l.Derivation(id).Earlier {
			list = append(list, id)
		}
		slices.Reverse(list)
		l.oldestFirst[edge] = list
	}
	return list
}

// spend reports whether the lister may go on, after some more work.
func (l *lister) spend(steps int) bool {
	l.room -= steps
	if l.room < 0 && l.Stop == nil {
		l.Stop = &Stop{Limit: StepLimit, Cause: errTooManyForms}
	}
	l.done = l.done || l.room < 0 || steps > 1 && l.ctx.Err() != nil
	return !l.done
}

// consider makes a reading of a tree, if its form is new and has the meaning.
func (l *lister) consider(w whole, tree *branch) {
	if !l.spend(stepsPerSpelling) {
		return
	}
	u, objection := l.spell(tree)
	text := u.form.Join("")
	if l.said[text] {
		return
	}
	if objection == "" && l.abridged && l.spend(stepsPerJudgment) {
		w.solution, objection = l.judgeTree(tree)
	}
	if objection == "" {
		objection = l.readBack(u)
	}
	switch {
	case l.done || l.stopAtTermLimit(l.Edges[w.edge].Item):
		l.done = true
	case objection != "":
		if !l.refused[text] {
			l.refused[text] = true
			l.judged(w.edge, w.start, u, objection)
		}
	case len(l.Roots) == l.MostForms:
		l.Generation.Remarks = []string{fmt.Sprintf("There are more forms than the %d that are listed.", l.MostForms)}
		l.done = true
	default:
		l.judged(w.edge, w.start, u, "")
		root := &l.Roots[len(l.Roots)-1]
		root.Solution = w.solution
		l.Unpacked.Readings = append(l.Unpacked.Readings, UnpackedReading{Root: *root, Tree: l.keepTree(tree)})
	}
}

func (l *lister) keepTree(b *branch) TreeID {
	if b == nil {
		return 0
	}
	t := Tree{Edge: b.edge, Derivation: b.derivation, Left: l.keepTree(b.left), Right: l.keepTree(b.right)}
	l.Unpacked.Trees = append(l.Unpacked.Trees, t)
	return TreeID(len(l.Unpacked.Trees) - 1)
}

// judgeTree builds a tree with all its features, and judges that.
func (l *lister) judgeTree(tree *branch) (solution int, objection Objection) {
	var nodes []Node
	l.fresh = 0
	h := l.Workbench()
	category, refuser := l.build(tree, &nodes)
	if refuser != 0 {
		return 0, Objection(fmt.Sprintf("with all their features, the daughters of %v do not fit its rule", refuser))
	}
	return l.judgeResult(tree.edge, &Result{Heap: h, Category: category, Sentence: &l.Input.Sentence, Nodes: slices.Values(nodes)})
}

// build puts a tree on the heap, or returns the edge at which that fails.
func (l *lister) build(b *branch, nodes *[]Node) (base fs.Ref, refuser trace.EdgeID) {
	h, d, e := l.heap, l.Derivation(b.derivation), &l.Edges[b.edge]
	rule := l.Grammar.RuleOf(d.Item)
	*nodes = append(*nodes, Node{l.Grammar.Items[d.Item].Rule, e.Span(), l.Finding(d.Instance)})
	base = h.Load(rule.Term)
	daughters := make([]*branch, rule.Length)
	for at, i := b, rule.Length-1; i >= 0; at, i = at.left, i-1 {
		daughters[i] = at.right
	}
	for i, below := range daughters {
		if below == nil { // a word
			continue
		}
		daughter, refuser := l.build(below, nodes)
		if refuser != 0 {
			return base, refuser
		}
		if !h.Unify(base+1+fs.Ref(i), daughter) {
			return base, b.edge
		}
	}
	for _, r := range rule.Fresh {
		l.fresh++
		h.Merge(base+r, NewFreshVariable(h, l.fresh))
	}
	if rule.Word != fs.None {
		h.Merge(base+rule.Word, h.NewAtom(l.Grammar.WordNumbers[l.Grammar.WordOf(rule, &l.Input.Sentence, e.Span())]))
	}
	if len(rule.Goals) > 0 {
		solution := h.Load(l.Term(d.Instance))
		for i, root := range rule.SolvedRoots(base) {
			h.Merge(root, solution+fs.Ref(i))
		}
	}
	return base, 0
}
