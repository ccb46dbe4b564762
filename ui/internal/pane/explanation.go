package pane

import (
	"edgewise/ui/internal/draw"
	"edgewise/ui/internal/scene"
)

// Explanation says in a sentence what is in view.
func Explanation(s *scene.Scene) draw.Line {
	about, note := aboutReading(s), s.Bookmarks.Notes[s.N]
	switch {
	case s.Horizon == s.N:
		return draw.Text(draw.Dim, "Until you answer, you can look around and step back, but not go on.")
	case s.Move != none:
		return draw.Text(draw.Plain, s.CurrentMove().Text)
	case s.ByHand != nil:
		return draw.Text(draw.Plain, s.Description.Text)
	case note != "":
		return draw.Text(draw.Accent, "◆ "+note+" ◆ ").Add(draw.Plain, s.Description.Text)
	case about != nil:
		return about
	case s.N > 0:
		return draw.Text(draw.Plain, s.Description.Text)
	case s.Summary.Stopped != "":
		return draw.Text(draw.Bad, s.Summary.Stopped)
	case len(s.Summary.Remarks) > 0:
		return draw.Text(draw.Plain, s.Summary.Remarks[0])
	case s.Summary.Generated:
		return draw.Text(draw.Plain, "Generation is about to begin. Press → to take its first step.")
	}
	return draw.Text(draw.Plain, "The parse is about to begin. Press → to take its first step.")
}

// aboutReading is nil unless a reading is in view.
func aboutReading(s *scene.Scene) draw.Line {
	r, ok := s.CurrentReading()
	switch {
	case !ok:
		return nil
	case len(r.Violations) > 0:
		return draw.Text(draw.Bad, Violation(r.Violations[0]))
	case r.Form != nil:
		return draw.Textf(draw.Strong, "Form %d of %v: ", s.Reading+1, s.Summary.Count).Add(draw.Plain, r.Form.Join("-"))
	}
	name := draw.Textf(draw.Strong, "Reading %d of %v: ", s.Reading+1, s.Summary.Count)
	return name.Add(draw.Plain, Caption(r, s.Summary.Sentence))
}
