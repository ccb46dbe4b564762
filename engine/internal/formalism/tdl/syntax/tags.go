package syntax

import (
	"fmt"

	"edgewise/engine/internal/source"
	"edgewise/internal/prose"
)

// LoneTags says of each tag that a definition has only once that it shares nothing.
func LoneTags(d *Definition) (problems []source.Problem) {
	var tags []*Term
	Walk(d.Body, func(t *Term) {
		if t.Kind == Tag {
			tags = append(tags, t)
		}
	})
	if tags == nil {
		return nil
	}
	uses := map[string]int{}
	for _, t := range tags {
		uses[t.Text]++
	}
	for _, t := range tags {
		if uses[t.Text] > 1 {
			continue
		}
		var others []string
		for _, other := range tags {
			if other != t {
				others = append(others, "#"+other.Text)
			}
		}
		mend := prose.Suggest("#"+t.Text, others)
		if mend == "" {
			mend = "; add it where the same value should be, or take it out"
		}
		problems = append(problems, source.Problem{Pos: t.Pos, Message: fmt.Sprintf("the tag #%s is used only once in %s, so it shares nothing%s", t.Text, d.Name, mend)})
	}
	return problems
}
