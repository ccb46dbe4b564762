package grammar

import (
	"fmt"
	"maps"
	"slices"

	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/notation"
	"edgewise/engine/internal/relation"
	"edgewise/internal/prose"
)

// defineRelations builds the clauses of the grammar's relations.
func (b *builder) defineRelations(clauses []notation.Clause) {
	for _, c := range clauses {
		if r := b.relations[c.Head.Text]; r != nil && r.Replaceable {
			delete(b.relations, c.Head.Text)
		}
	}
	builtIn := maps.Clone(b.relations)
	for _, c := range clauses {
		switch r := b.relations[c.Head.Text]; {
		case builtIn[c.Head.Text] != nil:
			b.Problems.Add(c.Head.Pos, "the relation %s is built in", c.Head.Text)
			return
		case r == nil:
			b.relations[c.Head.Text] = &relation.Relation{Arity: len(c.Head.Arguments)}
		case r.Arity != len(c.Head.Arguments):
			b.Problems.Add(c.Head.Pos, "an earlier clause gives %s %s", c.Head.Text, prose.Count(r.Arity, "argument"))
		}
	}
	for _, c := range clauses {
		b.Reset()
		roots := b.Values(c.Head.Arguments)
		goals := b.goals(c.Goals, &roots)
		b.checkFeatures(roots, c.Head.Pos)
		r := b.relations[c.Head.Text]
		r.Clauses = append(r.Clauses, relation.Clause{Term: slices.Clone(b.Heap.Freeze(roots...)), Goals: goals, Written: c.Head.Written})
		if err := b.Heap.Err(); err != nil {
			b.Problems.Add(c.Head.Pos, "%v", err)
		}
	}
}

// goals builds some goals, and makes their arguments further roots.
func (b *builder) goals(syntax []notation.Goal, roots *[]fs.Ref) []relation.Goal {
	var goals []relation.Goal
	for _, g := range syntax {
		goal := relation.Goal{Relation: b.relations[g.Text], Negated: g.Negated, Written: g.Written, Texts: slices.Clip(g.Texts)}
		for len(goal.Texts) < len(g.Arguments) { // a formalism has written the goal
			goal.Texts = append(goal.Texts, fmt.Sprintf("argument %d", len(goal.Texts)+1))
		}
		if goal.Relation == nil {
			b.Problems.Add(g.Pos, "there is no relation %s%s", g.Text, prose.Suggest(g.Text, slices.Sorted(maps.Keys(b.relations))))
		} else if goal.Relation.Arity != len(g.Arguments) {
			b.Problems.Add(g.Pos, "%s takes %s", g.Text, prose.Count(goal.Relation.Arity, "argument"))
		}
		for _, argument := range b.Values(g.Arguments) {
			goal.Arguments, *roots = append(goal.Arguments, fs.Ref(len(*roots))), append(*roots, argument)
		}
		goals = append(goals, goal)
	}
	return goals
}
