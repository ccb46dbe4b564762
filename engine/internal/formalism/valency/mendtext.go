package valency

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"edgewise/engine/internal/edit"
	"edgewise/engine/internal/mend"
	"edgewise/engine/internal/notation"
	"edgewise/engine/internal/source"
)

var (
	_ mend.RuleWriter       = (*Grammar)(nil)
	_ mend.EntryWriter      = (*Grammar)(nil)
	_ mend.ConstraintWriter = (*Grammar)(nil)
)

// The rows of a pattern.
const (
	categoryRow = iota
	headRow
	functionRow
	constraintRow
)

// A table is a pattern or a fragment as it is written. It may lack the row of constraints.
type table struct {
	*Pattern
	isFragment bool
	rows       [][]edit.Run
}

// tables lists the patterns whose text is in rows of equal length.
func (g *Grammar) tables(s *mend.Scene) (list []table) {
	written := slices.Concat(g.syntax.Patterns, g.syntax.Fragments)
	for i := range written {
		t := table{Pattern: &written[i], isFragment: i >= len(g.syntax.Patterns)}
		if open := s.Text.At(t.Mother.Pos).Find("{"); open.Valid() {
			for _, row := range open.Members() {
				t.rows = append(t.rows, row.First().Members())
			}
		}
		isUneven := func(row []edit.Run) bool { return len(row) != len(t.Constituents) }
		if len(t.rows) > functionRow && !slices.ContainsFunc(t.rows, isUneven) {
			list = append(list, t)
		}
	}
	return list
}

// find returns the pattern and the column that have a token.
func find(tables []table, c edit.Cursor) (t table, column int, ok bool) {
	for _, t := range tables {
		for i, cell := range t.rows[categoryRow] {
			if cell.Statement == c.Statement && cell.From <= c.I && c.I < cell.To {
				return t, i, true
			}
		}
	}
	return t, 0, false
}

// constraints returns those of a column, or "".
func (t table) constraints(column int) string {
	if len(t.rows) <= constraintRow || t.rows[constraintRow][column].Text() == "nil" {
		return ""
	}
	return edit.Brief(t.rows[constraintRow][column].Text())
}

// constrain adds a constraint to a column, and the row for it if there is none.
func (t table) constrain(s *mend.Scene, column int, constraint string) edit.Change {
	what := fmt.Sprintf("give constituent %d, %s, the constraint %s", column+1, t.rows[categoryRow][column].Text(), constraint)
	if len(t.rows) <= constraintRow {
		cells := slices.Repeat([]string{"nil"}, len(t.Constituents))
		cells[column] = constraint
		functions := t.rows[functionRow]
		return s.Text.On(what, functions[len(functions)-1].Last().Next().Alone().Append(", ("+strings.Join(cells, ", ")+")"))
	}
	cell := t.rows[constraintRow][column]
	if t.constraints(column) == "" {
		return s.Text.On(what, cell.Replace(constraint))
	}
	feature, isAgreement := strings.CutPrefix(constraint, agrees+"(")
	for c := range cell.Cursors {
		if isAgreement && c.Is(agrees) {
			return s.Text.On(what, c.Next().Skip().Previous().Alone().Replace(", "+feature))
		}
	}
	return s.Text.On(what, cell.Append(" and "+constraint))
}

// WriteConstraint implements mend.ConstraintWriter, for patterns.
func (g *Grammar) WriteConstraint(s *mend.Scene, c mend.Constraint) (changes []edit.Change, isAll bool) {
	daughters, tables := s.Grammar.Syntax(c.Rule).Daughters, g.tables(s)
	if len(daughters) == 1 && daughters[0].Kind == notation.Word {
		return nil, false
	}
	if c.At.Root == 0 || strings.Contains(c.At.Path, ".") || c.At.Path == lemma || c.At.Path == position {
		return nil, true
	}
	t, column, ok := find(tables, s.Text.At(daughters[c.At.Root-1].Pos))
	if !ok {
		return nil, true
	}
	if c.Atom != "" {
		return []edit.Change{t.constrain(s, column, mend.Valued(c.At.Path, c.Atom))}, true
	}
	// The dependent agrees, or the later conjunct. Either may be written in a fragment.
	if !g.governs(daughters[c.Other.Root-1].Pos, daughters[c.At.Root-1].Pos) {
		t, column, ok = find(tables, s.Text.At(daughters[c.Other.Root-1].Pos))
	}
	if !ok || c.Other.Path != c.At.Path {
		return nil, true
	}
	return []edit.Change{t.constrain(s, column, agrees+"("+c.At.Path+")")}, true
}

// governs reports whether the category written at one place is the head of that at another,
// in some pattern with its fragments spliced in.
func (g *Grammar) governs(head, dependent source.Pos) bool {
	return slices.ContainsFunc(g.shapes, func(s shape) bool {
		return slices.ContainsFunc(s.columns, func(c column) bool {
			return c.category.Pos == dependent && c.Head > 0 && s.columns[c.Head-1].category.Pos == head
		})
	})
}

// SwapDaughters implements mend.RuleWriter. The two change places in each row, and all that
// refers to them by number follows.
func (g *Grammar) SwapDaughters(s *mend.Scene, a, b edit.Cursor) (splices []edit.Splice) {
	tables := g.tables(s)
	t, first, ok := find(tables, a)
	other, second, isFound := find(tables, b)
	if !ok || !isFound || other.Pattern != t.Pattern || first == second {
		return nil
	}
	places := map[int]int{first: second, second: first}
	numbers := map[string]string{strconv.Itoa(first + 1): strconv.Itoa(second + 1), strconv.Itoa(second + 1): strconv.Itoa(first + 1)}
	for row, cells := range t.rows {
		for column, cell := range cells {
			from := cell
			if other, moves := places[column]; moves {
				from = cells[other]
			}
			var renumbered []edit.Splice
			for c := range from.Cursors {
				if numbers[c.Text()] != "" && (row == headRow || c.Previous().Previous().Is(linkings...)) {
					renumbered = append(renumbered, c.Alone().Replace(numbers[c.Text()]))
				}
			}
			if text := from.With(renumbered...); text != cell.Text() {
				splices = append(splices, cell.Replace(text))
			}
		}
	}
	return splices
}

// A habit is the function and the constraints that some pattern gives a dependent.
type habit struct{ function, constraints string }

// habitsOf lists those of a category, first those that it has in a phrase of some mother.
func habitsOf(tables []table, mother, category string) (habits []habit) {
	for _, sameMother := range []bool{true, false} {
		for _, t := range tables {
			for i, c := range t.Constituents {
				h := habit{t.rows[functionRow][i].Text(), t.constraints(i)}
				isLinked := slices.ContainsFunc(linkings, func(linking string) bool { return strings.Contains(h.constraints, linking+"(") })
				if c.Head != 0 && slices.Contains(texts(c.Categories), category) && (t.Mother.Text == mother) == sameMother && !isLinked && !slices.Contains(habits, h) {
					habits = append(habits, h)
				}
			}
		}
	}
	return habits
}

// mostWritings bounds the ways to write one new pattern.
const mostWritings = 6

// WriteRule implements mend.RuleWriter. All other constituents depend on the head.
func (g *Grammar) WriteRule(s *mend.Scene, rule mend.Draft) (written []string) {
	if len(rule.Daughters) == 0 || slices.ContainsFunc(rule.Daughters, func(d mend.Daughter) bool { return d.Edge == 0 }) {
		return nil
	}
	tables := g.tables(s)
	heads := rule.Heads()
	slices.SortStableFunc(heads, func(a, b int) int {
		return timesHead(tables, rule.Mother, rule.Daughters[b].Name) - timesHead(tables, rule.Mother, rule.Daughters[a].Name)
	})
	for choice := range mostWritings / 2 {
		for _, head := range heads[:min(len(heads), 2)] {
			var rows [constraintRow + 1][]string
			for i, d := range rule.Daughters {
				number, h := 0, habit{function: "head"}
				if i != head {
					habits := append(habitsOf(tables, rule.Mother, d.Name), habit{function: strings.ToLower(d.Name)}, habit{function: connective})
					number, h = head+1, habits[min(choice, len(habits)-1)]
				}
				for row, cell := range []string{d.Name, strconv.Itoa(number), h.function, cmp.Or(h.constraints, "nil")} {
					rows[row] = append(rows[row], cell)
				}
			}
			var parts []string
			for _, row := range rows {
				parts = append(parts, "("+strings.Join(row, ", ")+")")
			}
			written = append(written, "pattern "+rule.Mother+" {"+strings.Join(parts, ", ")+"}")
		}
	}
	return mend.Distinct(written)
}

func timesHead(tables []table, mother, category string) (count int) {
	for _, t := range tables {
		for _, c := range t.Constituents {
			if c.Head == 0 && t.Mother.Text == mother && slices.Contains(texts(c.Categories), category) {
				count++
			}
		}
	}
	return count
}

// WriteEntry implements mend.EntryWriter. The new word gets the meanings of the model, too.
func (g *Grammar) WriteEntry(s *mend.Scene, model mend.Model, word string) string {
	text := s.CommonEntry(model, word)
	mother := s.Grammar.Syntax(model.Rule).Mother
	at := slices.IndexFunc(mother.Parts, func(part notation.Value) bool { return part.Feature == lemma })
	_, forms, isWords := strings.Cut(text, ": ")
	if text == "" || at < 0 {
		return text
	}
	own := word
	if isWords {
		own = strings.Fields(strings.ReplaceAll(forms, "- ", ""))[0]
	}
	for _, m := range g.syntax.Meanings {
		number := s.Text.At(m.Number.Pos)
		if m.Category.Text == mother.Text && slices.Contains(texts(m.Lemmas), mother.Parts[at].Text) && number.Valid() {
			frame := strings.Join(strings.Fields(number.Through(number.All().Last()).Text()), " ")
			text += fmt.Sprintf("\nmeaning %s %s %s", mother.Text, own, frame)
		}
	}
	return text
}
