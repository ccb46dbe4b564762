package view

import (
	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/grammar"
	"edgewise/engine/internal/source"
	"edgewise/trace"
)

// A memo remembers the answers of a function. The zero memo is ready for use.
type memo[K comparable, V any] map[K]V

func (m *memo[K, V]) of(key K, work func(K) V) V {
	answer, known := (*m)[key]
	if !known {
		answer = work(key)
		if *m == nil {
			*m = memo[K, V]{}
		}
		(*m)[key] = answer
	}
	return answer
}

// A wordStock has the words that many steps use, and that take a unification or a search to find.
type wordStock struct {
	locations               memo[source.Pos, trace.Location]
	rules                   memo[trace.RuleID, trace.Rule]
	ruleLines, commentNames memo[trace.RuleID, string]
	itemLabels              memo[grammar.ItemID, string]
	obstacles               memo[obstacle, string]
	edgeLabels              memo[trace.EdgeID, []string]
	facts                   memo[content, []Fact]
	phraseRemarks           memo[edgeByRule, [2]string]
	plainLabels, phrases    memo[trace.EdgeID, string]
}

// A content is all that decides an edge's structures.
type content struct {
	item grammar.ItemID
	term fs.TermID
}

func (r *Recording) contentOf(id trace.EdgeID) content {
	e := &r.chart.Edges[id]
	if e.Complete() {
		return content{term: e.Term}
	}
	return content{e.Item, e.Term}
}

type edgeByRule struct {
	edge trace.EdgeID
	rule trace.RuleID
}

type obstacle struct {
	item     grammar.ItemID
	position int
}

func (r *Recording) location(at source.Pos) trace.Location {
	return r.stock.locations.of(at, r.g.Sources.Location)
}
