package dcg

import (
	"strconv"
	"strings"

	"edgewise/engine/internal/formalism/dcg/prolog"
	"edgewise/engine/internal/notation"
)

// A writer turns the terms of one rule or clause into values.
type writer struct {
	*lowering
	variables map[*prolog.Cell]string
}

func (l *lowering) newWriter() writer { return writer{l, map[*prolog.Cell]string{}} }

func (w writer) category(t *prolog.Term) notation.Value {
	n := w.signature.of(t)
	v := notation.NewMatrix(t.Pos, n.category)
	for i, a := range t.Arguments {
		v.Parts = append(v.Parts, w.value(a, 1).As(n.features[i]))
		w.HasFeatures = true
	}
	return v
}

func (w writer) goal(g goal) notation.Goal {
	w.HasFeatures = true
	name := g.Indicator()
	if g.isBuiltIn() {
		name = g.Name
	} else if !w.defined[name] {
		w.defined[name] = true
		w.wanted = append(w.wanted, name)
	}
	lowered := notation.Goal{Name: notation.Name{Pos: g.Pos, Text: name}, Negated: g.negated, Written: w.text(g.written)}
	for _, a := range g.Arguments {
		lowered.Arguments = append(lowered.Arguments, w.value(a, 1))
		lowered.Texts = append(lowered.Texts, w.text(a))
	}
	return lowered
}

// text returns a term as it is written, on one line.
func (w writer) text(t *prolog.Term) string {
	file, from := w.Problems.Set.Find(t.Pos)
	return strings.Join(strings.Fields(file.Text[from:from+int(t.End-t.Pos)]), " ")
}

// valueCost is the fuel for one value, which takes more memory than a step of the solver.
const valueCost = 4

func (w writer) value(t *prolog.Term, depth int) notation.Value {
	t = t.Value()
	w.solver.Fuel -= valueCost
	if depth > notation.MaxDepth {
		w.Problems.Add(t.Pos, "this is nested more than %d levels deep", notation.MaxDepth)
	}
	switch {
	case depth > notation.MaxDepth, w.solver.Fuel <= 0:
		return notation.Value{Kind: notation.Open, Pos: t.Pos}
	case t.Kind == prolog.Variable:
		if w.variables[t.Cell] == "" {
			w.variables[t.Cell] = "?" + t.Name + " " + strconv.Itoa(len(w.variables))
		}
		return notation.NewVariable(t.Pos, w.variables[t.Cell])
	case t.Kind == prolog.Number:
		return notation.Value{Kind: notation.Number, Pos: t.Pos, Text: t.Name}
	case t.Is(prolog.Cons, 2), t.Is(prolog.EmptyList, 0):
		return w.list(t, depth)
	case t.Kind == prolog.Compound:
		w.signature.widest = max(w.signature.widest, len(t.Arguments))
		v := notation.NewMatrix(t.Pos, t.Indicator())
		for i, a := range t.Arguments {
			v.Parts = append(v.Parts, w.value(a, depth+1).As(argumentName(i)))
		}
		return v
	}
	return notation.NewSymbol(t.Pos, t.Name)
}

func (w writer) list(t *prolog.Term, depth int) notation.Value {
	v := notation.Value{Kind: notation.List, Pos: t.Pos}
	members, tail := t.Members()
	if !tail.Is(prolog.EmptyList, 0) {
		members = append(members, tail)
		v.Text = "..."
	}
	for _, member := range members {
		v.Parts = append(v.Parts, w.value(member, depth+1))
	}
	return v
}
