package lfg

import (
	"cmp"
	"slices"

	"edgewise/engine/internal/binding"
	"edgewise/engine/internal/relation"
	"edgewise/trace"
)

// The cases of the search, as the paper names them. The last two are not in the paper.
const (
	reachedCase   = "IO1"
	followCase    = "IO2"
	resolvedCase  = "IO2a"
	matchCase     = "IO2b"
	lostCase      = "IO2c"
	notYetCase    = "IO2d"
	neverCase     = "IO2e"
	backtrackCase = "backtrack"
	endCase       = "end"
)

var caseInWords = map[string]string{
	reachedCase:   "at the anaphor: turn back",
	followCase:    "go down, to find the anaphor",
	resolvedCase:  "resolved: pass this level",
	matchCase:     "a match: try PathIn here",
	lostCase:      "matched below, but not here: stop",
	notYetCase:    "no match yet: go up a level",
	neverCase:     "nothing can match: stop",
	backtrackCase: "look for another antecedent",
	endCase:       "no level is left: stop",
}

// A searchPicture is the inside-out search after one of its moves.
type searchPicture struct {
	state, before trace.Search
	anaphor       *anaphor
	// offer is nil unless the move tried an antecedent.
	offer *binding.Offer
}

// picture completes the state of the search at one move.
func (s *search) picture(at trace.Search) *searchPicture {
	at.Functions, at.Tries = s.symbols.PathNames(s.path), slices.Clone(s.tries)
	for _, r := range s.way {
		at.Predicates = append(at.Predicates, s.predicate(r))
	}
	p := &searchPicture{state: at, before: s.shown, anaphor: s.task.anaphor}
	s.shown = at
	return p
}

// Draw implements relation.Picture.
func (p *searchPicture) Draw(d *trace.Description, names relation.Names) {
	d.Search = &p.state
	path := trace.FindFigure[*trace.PathFigure](trace.Description{Search: d.Search}.Upgraded().Figures)
	path.Title = p.state.Case + ", " + caseInWords[p.state.Case]
	path.Flags = []trace.Flag{
		{Name: "match?", Set: p.state.Match, Changed: p.state.Match != p.before.Match},
		{Name: "resolved?", Set: p.state.Resolved, Changed: p.state.Resolved != p.before.Resolved},
	}
	if len(p.state.Tries) == 0 {
		path.Legend = ""
	}
	if p.offer != nil {
		p.offer.Draw(d, names)
		d.Figures = append(d.Figures, path)
		return
	}
	row := func(name, text string, tone trace.Tone) []trace.Cell {
		return []trace.Cell{{Text: name, Tone: trace.ToneFaint}, {Text: text, Tone: tone}}
	}
	soFar := "so far"
	if p.state.Descending {
		soFar = "way down"
	}
	d.Figures = []trace.Figure{path, &trace.TableFigure{Rows: [][]trace.Cell{
		row(soFar, cmp.Or(p.state.Path(), "no function"), trace.ToneStrong),
		row("PathOut", p.anaphor.outWritten, trace.TonePlain),
		row("PathIn", p.anaphor.inWritten, trace.TonePlain),
	}}}
}
