package valency

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/notation"
	"edgewise/engine/internal/relation"
	"edgewise/engine/internal/source"
	"edgewise/internal/prose"
	"edgewise/trace"
)

type lexeme struct{ category, lemma string }

// A meaning is one of a word's, with its argument frame.
type meaning struct {
	notation.Name
	slots []slot
	// controllers has the functions of which the first that is there controls a
	// clause. It is nil if the meaning controls none.
	controllers []string
}

// A slot is an argument of a frame.
type slot struct {
	function, role string
	optional       bool
	// classes are those of the network that the argument is expected to be in.
	classes      []string
	restrictions []Restriction
}

func (m *meaning) slot(function string) *slot {
	if i := slices.IndexFunc(m.slots, func(s slot) bool { return s.function == function }); i >= 0 {
		return &m.slots[i]
	}
	return nil
}

func (g *Grammar) addMeaning(syntax *Meaning, p *Patterns, problems *source.Problems) {
	m := &meaning{Name: syntax.Number}
	for _, written := range syntax.Slots {
		s, aboutHead := slot{function: written.Text}, false
		for _, r := range written.Restrictions {
			switch values := texts(r.Arguments); r.Text {
			case "ctrl":
				m.controllers, aboutHead = values, true
			case "opt":
				s.optional = !slices.Contains(values, "false")
			case "role":
				s.role = strings.Join(values, "|")
			case "sem":
				s.classes = values
				g.expected[g.symbols.Symbol(strings.Join(values, "|"))] = values
			default:
				s.restrictions = append(s.restrictions, r)
			}
		}
		if p.validateRestrictions(s.restrictions, 0, problems); !aboutHead {
			m.slots, g.governed[s.function] = append(m.slots, s), true
		}
	}
	// As in the paper, true stands for the first argument, and false for the others.
	if from, ok := map[string]int{"true": 0, "false": 1}[strings.Join(m.controllers, "")]; ok && len(m.slots) > 0 {
		m.controllers = []string{}
		for _, s := range m.slots[from:max(1, from*len(m.slots))] {
			m.controllers = append(m.controllers, s.function)
		}
	}
	for _, name := range syntax.Lemmas {
		if known := p.lemmas[syntax.Category.Text]; !slices.Contains(known, name.Text) {
			problems.Add(name.Pos, "there is no %s with the lemma %s%s", syntax.Category.Text, name.Text, prose.Suggest(name.Text, known))
		}
		key := lexeme{syntax.Category.Text, name.Text}
		g.meanings[key] = append(g.meanings[key], m)
	}
}

// misfit says why a meaning does not fit some arguments, or is "".
func (a *application) misfit(m *meaning, arguments []*part) string {
	for i, p := range arguments {
		s, own := m.slot(p.function), p.own
		switch {
		case s == nil:
			return "it takes no " + p.function
		case slices.ContainsFunc(arguments[:i], func(q *part) bool { return q.function == p.function }):
			return "it takes just one " + p.function
		case p.inherited:
			continue
		case !mentions(s.restrictions, connective) && a.text(own, a.conn) != none:
			return fmt.Sprintf("its %s has no connective, and %s has '%s'", p.function, a.names(p.heads), a.text(own, a.conn))
		case mentions(s.restrictions, connective):
			own = a.with(own, a.conn, a.connectiveOf(p))
		}
		for i, r := range s.restrictions {
			if text := cmp.Or(a.objection(s.restrictions[i:i+1], own, fs.None), a.argumentObjection(r, p)); text != "" {
				return fmt.Sprintf("its %s, %s, %s", p.function, a.names(p.heads), text)
			}
		}
		if m.controllers == nil && p.trace == "" && len(a.pendingOf(p, controlled)) > 0 {
			return fmt.Sprintf("it has no control over %s", a.names(a.pendingOf(p, controlled)))
		}
	}
	for _, s := range m.slots {
		if !s.optional && !slices.ContainsFunc(arguments, func(p *part) bool { return p.function == s.function }) {
			return "its " + s.function + " is missing"
		}
	}
	return ""
}

// misses counts the restrictions of a meaning that some arguments fail.
func (a *application) misses(m *meaning, arguments []*part) (count int) {
	for _, p := range arguments {
		s := m.slot(p.function)
		if s == nil {
			count++
			continue
		}
		if !mentions(s.restrictions, connective) && a.text(p.own, a.conn) != none {
			count++
		}
		for i, r := range s.restrictions {
			if a.objection(s.restrictions[i:i+1], p.own, fs.None) != "" || a.argumentObjection(r, p) != "" {
				count++
			}
		}
	}
	return count
}

// selectMeanings checks each meaning of a head, and returns those that fit.
func (a *application) selectMeanings(head item, arguments []*part) (kept []*meaning, ok bool) {
	word, all := a.name(head), a.meanings[lexeme{a.text(head, a.cat), a.text(head, a.lex)}]
	if a.stateOf(head) == checked {
		return nil, len(arguments) == 0 || !a.refuses(a.Frames, 0, word+" is complete", "%s has taken its arguments already.", word)
	}
	if all == nil {
		return nil, len(arguments) == 0 || !a.refuses(a.Frames, 0, word+" has no frame", "%s has no meaning that takes a %s.", word, arguments[0].function)
	}
	given := a.given(arguments)
	// Only the meanings that come nearest are worth naming, if none fits.
	reasons, nearest, fewest := []string(nil), all[0], math.MaxInt
	for _, m := range all {
		n := relation.Note{Kind: trace.Check, Rule: a.Frames, Pos: m.Pos, Brief: a.text(head, a.lex) + " " + m.Text, Picture: framePicture{word, m, given}}
		if reason := a.misfit(m, arguments); reason == "" {
			kept, n.Text = append(kept, m), fmt.Sprintf("Meaning %s of %s fits: %s.", m.Text, word, a.listArguments(arguments))
		} else {
			n.Failed, n.Text = true, fmt.Sprintf("Meaning %s of %s does not fit: %s.", m.Text, word, reason)
			misses := a.misses(m, arguments)
			if misses < fewest {
				reasons, nearest, fewest = nil, m, misses
			}
			if misses == fewest {
				reasons = append(reasons, fmt.Sprintf("in meaning %s %s", m.Text, reason))
			}
		}
		if a.Frames != 0 {
			a.solver.Note(n)
		}
	}
	return kept, kept != nil || !a.refuses(a.Frames, nearest.Pos, "no meaning of "+word, "The valency of %s is not met: %s.", word, strings.Join(reasons, "; "))
}

func (a *application) listArguments(arguments []*part) string {
	var list []string
	for _, p := range arguments {
		if p.trace == "" {
			list = append(list, fmt.Sprintf("%s is its %s", a.names(p.heads), p.function))
		} else {
			list = append(list, "a trace is its "+p.function)
		}
	}
	return cmp.Or(prose.List(list, "and"), "it needs no argument")
}

// controller returns the argument that controls the others' traces, or nil.
func (a *application) controller(m *meaning, arguments []*part) *part {
	if !slices.ContainsFunc(arguments, func(p *part) bool { return p.trace == "" && len(a.pendingOf(p, controlled)) > 0 }) {
		return nil
	}
	for _, function := range m.controllers {
		for _, p := range arguments {
			if p.function == function && (p.trace != "" || len(a.pendingOf(p, controlled)) == 0) {
				return p
			}
		}
	}
	return nil
}

// checkFrames selects the meanings of each head of a constituent, and lets them
// control. Meanings that differ in their controller are different solutions.
func (a *application) checkFrames(governor *part, arguments []*part) bool {
	var controls []control
	for i, head := range governor.heads {
		kept, ok := a.selectMeanings(head, arguments)
		if !ok {
			return false
		}
		var controllers []*part
		for _, m := range kept {
			if c := a.controller(m, arguments); !slices.Contains(controllers, c) {
				controllers = append(controllers, c)
			}
		}
		if kept != nil {
			chosen := controllers[a.choose(len(controllers))]
			kept = slices.DeleteFunc(kept, func(m *meaning) bool { return a.controller(m, arguments) != chosen })
			a.selected[a.node(head)] = kept
			controls = append(controls, control{chosen, kept[0], head})
		}
		governor.heads[i] = a.in(head, checked)
	}
	a.control(arguments, controls)
	return true
}
