package ui

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"edgewise/trace"
	"edgewise/ui/internal/pane"
	"edgewise/ui/internal/prompt"
	"edgewise/ui/internal/scene"
)

var browsePrompt = &prompt.Kind{
	Label: "search the grammar: ", Command: "browse", IsLive: true,
	Hint: "Type part of a name, a word or a category. Begin with rule:, entry: or type: for one kind.",
}

func browseCommand(m *model, text string) tea.Cmd {
	d := m.desk
	d.show(pane.BrowserName)
	paneOf[*pane.Browser](d).Search(d.contextOf(pane.BrowserName), text)
	return nil
}

// find asks for what to search: in the browser the grammar, and else the parse.
func find(m *model) tea.Cmd {
	if m.desk.focus.Name != pane.BrowserName || m.scene.Browser() == nil {
		return asking(findPrompt)(m)
	}
	return asking(browsePrompt)(m)
}

// inspector returns what the keys for structures act on: the browser's page if that has
// the focus, and else the inspector itself.
func (d *desk) inspector() (*pane.Inspector, pane.Name) {
	if browser, hasFocus := d.focus.Pane.(*pane.Browser); hasFocus {
		if page := browser.Inspector(d.contextOf(pane.BrowserName)); page != nil {
			return page, pane.BrowserName
		}
	}
	return paneOf[*pane.Inspector](d), pane.InspectorName
}

// hold picks what is under the cursor, as one of two things to unify.
func hold(d *desk) {
	s := d.scene
	var operand scene.Operand
	found := false
	if browser, hasFocus := d.focus.Pane.(*pane.Browser); hasFocus {
		operand, found = browser.Operand(d.contextOf(pane.BrowserName))
	} else if s.CurrentEdge() != 0 {
		operand, found = s.EdgeOperand(s.CurrentEdge()), true
	}
	if !found {
		s.Say("To unify two things by hand, press * on each: an edge in the chart or a tree, or a rule, entry or type in the browser (V).")
	} else if s.Hold(operand) {
		d.show(pane.InspectorName)
	}
}

func unifyCommand(m *model, argument string) tea.Cmd {
	s, names := m.scene, strings.Fields(argument)
	if s.Browser() == nil {
		return m.complain("%s Press V to open its grammar.", scene.NoGrammar)
	}
	if len(names) != 2 {
		return m.complain("Name two things: an edge as e4; a type, rule or word by its name; a daughter as NAME.2. Or press * on each.")
	}
	var operands [2]scene.Operand
	for i, name := range names {
		var err error
		if operands[i], err = operandNamed(s, name); err != nil {
			return m.complain("%v.", err)
		}
	}
	if s.UnifyByHand(operands[0], operands[1]) {
		m.desk.show(pane.InspectorName)
	}
	return nil
}

func operandNamed(s *scene.Scene, name string) (scene.Operand, error) {
	digits, isEdge := strings.CutPrefix(name, "e")
	if n, err := strconv.Atoi(digits); isEdge && err == nil && n >= 1 && n <= s.Summary.Edges {
		return s.EdgeOperand(trace.EdgeID(n)), nil
	}
	daughter := 0
	if dot := strings.LastIndexByte(name, '.'); dot > 0 {
		if n, err := strconv.Atoi(name[dot+1:]); err == nil {
			name, daughter = name[:dot], n
		}
	}
	d, err := definitionNamed(s.Browser(), name)
	if err != nil {
		return scene.Operand{}, err
	}
	for _, slot := range s.Browser().Expand(d).Slots {
		if slot.Operand.Daughter == daughter {
			return pane.SlotOperand(d, slot), nil
		}
	}
	return scene.Operand{}, fmt.Errorf("%s has no such structure", name)
}

// definitionNamed takes a name, or else a word with just one entry.
func definitionNamed(browser trace.Browser, name string) (trace.Definition, error) {
	const mostCandidates = 50
	list, _ := browser.Definitions(name, mostCandidates)
	named := slices.DeleteFunc(slices.Clone(list), func(d trace.Definition) bool { return !strings.EqualFold(d.Name, name) })
	if len(named) == 0 {
		named = slices.DeleteFunc(list, func(d trace.Definition) bool { return !strings.HasSuffix(d.Text, "→ '"+name+"'") })
	}
	switch len(named) {
	case 0:
		return trace.Definition{}, fmt.Errorf("%s is no edge, type, rule or word; V opens the browser", name)
	case 1:
		return named[0], nil
	}
	return trace.Definition{}, fmt.Errorf("%s has %d definitions; pick one in the browser (V), with *", name, len(named))
}
