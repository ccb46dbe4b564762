package engine

import (
	"edgewise/engine/internal/edit"
	"edgewise/engine/internal/formalism"
	"edgewise/internal/prose"
	"edgewise/trace"
)

// mostMendedBytes bounds the text that is passed over for the edits of single mends.
const mostMendedBytes = 20 << 20

// CheckNLTK lists as errors what NLTK would refuse in the grammar's file, or read differently,
// and as warnings what may make it parse differently. The mend is all of theirs together, or nil.
// Where there are very many, only that has the edits of the later ones.
func (g *Grammar) CheckNLTK() (problems []Problem, mend *trace.Mend) {
	sources := g.compiled.Sources
	var all edit.Change
	mended := 0
	for _, finding := range formalism.CheckNLTK(g.compiled) {
		p := publicProblem(sources, finding.Problem, !finding.IsWarning)
		if finding.Change != nil {
			mended++
			all.Splices = append(all.Splices, finding.Change.Splices...)
			p.Mend = &trace.Mend{Text: finding.Change.Sentence()}
			if mended <= mostMendedProblems && mended*len(sources.Files[0].Text) <= mostMendedBytes {
				*p.Mend = finding.Change.Mend(sources)
			}
		}
		problems = append(problems, p)
	}
	if mended == 0 {
		return problems, nil
	}
	all.Text = "mend " + prose.Count(mended, "error") + " for NLTK"
	return problems, new(all.Mend(sources))
}
