package ortho

import (
	"fmt"
	"maps"
	"slices"

	"edgewise/trace"
)

// maxForms bounds the forms that one word is taken back to. Patterns that do not
// shorten a word can give ever more.
const maxForms = 20_000

// An Analysis is all the ways to take affixes off a word.
type Analysis struct {
	// Forms has the word first, and then what is left of it, the fewest affixes first.
	Forms []Form
	// CutShort is true if the limit on forms was reached.
	CutShort bool
}

// A Form is what is left of a word when a number of affixes have come off.
type Form struct {
	Text    string
	Affixes int
	// Ways has the rules that lead from it towards the word.
	Ways []Way
}

// A Way is a rule, with the place of what it makes in a list of forms or stages.
type Way struct {
	Rule trace.RuleID
	To   int
}

// Analyse takes the affixes off a word in lower case.
func (r *Rules) Analyse(word string) *Analysis {
	a := &Analysis{Forms: []Form{{Text: word}}}
	if !r.HasAffixes() {
		return a
	}
	type key struct {
		text    string
		affixes int
	}
	places := map[key]int{}
	undone := map[string][]Undoing{}
	for i := 0; i < len(a.Forms) && a.Forms[i].Affixes < r.MostRules; i++ {
		if len(a.Forms) > maxForms {
			a.CutShort = true
			break
		}
		form := a.Forms[i]
		undoings, known := undone[form.Text]
		if !known {
			undoings, _ = r.Undo(form.Text)
			undone[form.Text] = undoings
		}
		for _, u := range undoings {
			base := key{u.Base, form.Affixes + 1}
			if places[base] == 0 {
				places[base] = len(a.Forms)
				a.Forms = append(a.Forms, Form{Text: base.text, Affixes: base.affixes})
			}
			ways := &a.Forms[places[base]].Ways
			*ways = append(*ways, Way{u.Rule, i})
		}
	}
	return a
}

// A Stage is how far a stem has got on its way to the word. Each rule leads from it
// to one stage at most, so that no sequence of rules is found twice.
type Stage struct {
	Text string
	// IsWord is true if no more affixes are needed.
	IsWord bool
	Ways   []Way
}

// Stages returns those from a stem to the word, the stem's first. A stage stands for
// a set of forms, as in making an automaton deterministic.
func (a *Analysis) Stages(stem string) []Stage {
	var start []int
	for i, form := range a.Forms {
		if form.Text == stem {
			start = append(start, i)
		}
	}
	if start == nil {
		return nil
	}
	sets := [][]int{start}
	places := map[string]int{}
	var stages []Stage
	for i := 0; i < len(sets) && i < maxForms; i++ {
		stage := Stage{Text: a.Forms[sets[i][0]].Text, IsWord: sets[i][0] == 0}
		next := a.successors(sets[i])
		for _, rule := range slices.Sorted(maps.Keys(next)) {
			set := slices.Compact(slices.Sorted(slices.Values(next[rule])))
			name := fmt.Sprint(set)
			if places[name] == 0 && len(sets) < maxForms {
				places[name] = len(sets)
				sets = append(sets, set)
			}
			if places[name] != 0 {
				stage.Ways = append(stage.Ways, Way{rule, places[name]})
			}
		}
		stages = append(stages, stage)
	}
	return stages
}

func (a *Analysis) successors(forms []int) map[trace.RuleID][]int {
	next := map[trace.RuleID][]int{}
	for _, i := range forms {
		for _, way := range a.Forms[i].Ways {
			next[way.Rule] = append(next[way.Rule], way.To)
		}
	}
	return next
}
