package ui

import (
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"edgewise/internal/prose"
	"edgewise/ui/internal/scene"
)

func toggleDetail(d *desk) {
	inspector, name := d.inspector()
	d.reveal(name)
	inspector.ToggleDetail(d.contextOf(name))
}

func toggleEncoding(s *scene.Scene) {
	s.Lens.ToggleEncoding()
	if s.Lens.ShowsEncoding() {
		s.Say("The features behind each picture are shown too, until you press R again.")
	}
}

func hideFeature(d *desk) {
	inspector, place := d.inspector()
	name := inspector.Feature(d.contextOf(place))
	if name == "" || !slices.Contains(d.scene.Rec.Vocabulary().Features, name) {
		d.show(place)
		d.scene.Say("Move to a feature in the inspector with ↓ and ↑, and press X again. Or type :hide and its name.")
		return
	}
	hideCommand(d.scene, name)
}

func namesIn(text string) []string { return strings.Fields(strings.ReplaceAll(text, ",", " ")) }

func hideCommand(s *scene.Scene, text string) {
	features := s.Rec.Vocabulary().Features
	for _, name := range namesIn(text) {
		i := slices.Index(features, name)
		if i < 0 {
			i = slices.IndexFunc(features, func(feature string) bool { return strings.EqualFold(feature, name) })
		}
		if i < 0 {
			s.Complain("The grammar has no feature %s%s", name, prose.Suggest(name, features))
			return
		}
		s.Lens.Hide(features[i])
	}
	sayHidden(s)
}

func unhideCommand(s *scene.Scene, text string) {
	for _, hidden := range s.Lens.Hidden() {
		if text == "" || slices.ContainsFunc(namesIn(text), func(name string) bool { return strings.EqualFold(name, hidden) }) {
			s.Lens.Unhide(hidden)
		}
	}
	sayHidden(s)
}

func sayHidden(s *scene.Scene) {
	if hidden := s.Lens.Hidden(); len(hidden) > 0 {
		s.Say("Hidden, except on the way to a clash: %s. :unhide shows them again.", prose.List(hidden, "and"))
	} else {
		s.Say("No feature is hidden.")
	}
}

func pathCommand(m *model, text string) tea.Cmd {
	d, lens := m.desk, m.scene.Lens
	switch {
	case text == "-":
		lens.Seek("")
		return m.say("No path is searched for.")
	case text == "" && len(lens.Sought()) == 0:
		return m.complain("Type the end of a path, as HEAD.CASE.")
	}
	inspector, name := d.inspector()
	d.show(name)
	if !inspector.Seek(d.contextOf(name), text) {
		return m.say("No path in the inspector ends in %s. It will be marked at any step that has one.", strings.Join(lens.Sought(), "."))
	}
	return nil
}

// completeFeature completes the last name of a path.
func completeFeature(m *model, prefix string) []string {
	stem := prefix[:strings.LastIndex(prefix, ".")+1]
	var paths []string
	for _, name := range withPrefix(m.scene.Rec.Vocabulary().Features, prefix[len(stem):]) {
		paths = append(paths, stem+name)
	}
	return paths
}

func completeHidden(m *model, prefix string) []string {
	return withPrefix(m.scene.Lens.Hidden(), prefix)
}
