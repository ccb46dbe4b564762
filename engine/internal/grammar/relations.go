package grammar

import (
	"maps"
	"slices"

	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/notation"
	"edgewise/engine/internal/relation"
	"edgewise/internal/prose"
)

// defineRelations builds the clauses of the grammar's relations.
func (b *builder) defineRelations(clauses []notation.Clause) {
	builtIn := maps.Clone(b.relations)
	for _, c := range clauses {
		switch r := b.relations[c.Head.Text]; {
		case builtIn[c.Head.Text] != nil:
			b.problems.Add(c.Head.Pos, "the relation %s is built in", c.Head.Text)
			return
		case r == nil:
			b.relations[c.Head.Text] = &relation.Relation{Arity: len(c.Head.Arguments)}
		case r.Arity != len(c.Head.Arguments):
			b.problems.Add(c.Head.Pos, "an earlier clause gives %s %s", c.Head.Text, prose.Count(r.Arity, "argument"))
		}
	}
	for _, c := range clauses {
		b.reset()
		roots := b.values(c.Head.Arguments)
		goals := b.goals(c.Goals, &roots)
		b.checkFeatures(roots, c.Head.Pos)
		r := b.relations[c.Head.Text]
		r.Clauses = append(r.Clauses, relation.Clause{Term: slices.Clone(b.heap.Freeze(roots...)), Goals: goals})
		if err := b.heap.Err(); err != nil {
			b.problems.Add(c.Head.Pos, "%v", err)
		}
	}
}

// goals builds some goals, and makes their arguments further roots.
func (b *builder) goals(syntax []notation.Goal, roots *[]fs.Ref) []relation.Goal {
	var goals []relation.Goal
	for _, g := range syntax {
		goal := relation.Goal{Relation: b.relations[g.Text], Negated: g.Negated, Written: g.Written}
		if goal.Relation == nil {
			b.problems.Add(g.Pos, "there is no relation %s%s", g.Text, prose.Suggest(g.Text, slices.Sorted(maps.Keys(b.relations))))
		} else if goal.Relation.Arity != len(g.Arguments) {
			b.problems.Add(g.Pos, "%s takes %s", g.Text, prose.Count(goal.Relation.Arity, "argument"))
		}
		for _, argument := range b.values(g.Arguments) {
			goal.Arguments, *roots = append(goal.Arguments, fs.Ref(len(*roots))), append(*roots, argument)
		}
		goals = append(goals, goal)
	}
	return goals
}

// partRoot returns which root of a schema a part is, or -1 if it has no such part.
func partRoot(schema *notation.Rule, part notation.Part) int {
	switch {
	case part == notation.Mother:
		return 0
	case part == notation.HeadDaughter:
		return schema.Head
	case len(schema.Daughters) != 2:
		return -1
	case part == notation.OtherDaughter:
		return 3 - schema.Head
	case part == notation.LeftDaughter:
		return 1
	}
	return 2
}

// impose adds a principle to the schema on the heap, if the schema has the
// parts that it speaks of, and its mother is of the type that it names.
func (b *builder) impose(p *notation.Principle, schema *notation.Rule, roots *[]fs.Ref) []relation.Goal {
	defer func(outer map[string]fs.Ref) { b.variables = outer }(b.variables)
	b.variables = map[string]fs.Ref{}
	values := make([]fs.Ref, len(p.Parts))
	for i, part := range p.Parts {
		values[i] = b.value(&p.Parts[i].Value)
		named, own := b.heap.Cells().CategoryAt(values[i]), b.heap.Cells().CategoryAt((*roots)[0])
		if partRoot(schema, part.Part) < 0 || part.Part == notation.Mother && named != fs.NoAtom && (own == fs.NoAtom || b.symbols.Meet(named, own) != own) {
			return nil
		}
	}
	for i, part := range p.Parts {
		b.unify((*roots)[partRoot(schema, part.Part)], values[i], part.Value.Pos, "the schema "+schema.Name)
	}
	return b.goals(p.Goals, roots)
}
