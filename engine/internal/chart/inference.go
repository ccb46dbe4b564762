package chart

import (
	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/grammar"
	"edgewise/trace"
)

// unstarted returns a rule in the guise of an edge that has found nothing.
func (p *Parser) unstarted(rule trace.RuleID) member {
	return member{item: p.Grammar.Openings[rule].First}
}

// wants sums up the category that an incomplete edge wants next.
func (p *Parser) wants(left member) *grammar.Digest {
	if left.term == 0 {
		return p.Grammar.Wants(p.Grammar.Items[left.item].Rule)
	}
	return &p.digests[left.term]
}

// combine tries to extend an incomplete edge, or an unstarted rule, with a
// complete edge of the class that it wants.
func (p *Parser) combine(by Inference, left, right member) {
	left.cost += right.cost
	if left.cost > p.budget {
		p.passed++
		return
	}
	step := newStep(trace.Propose, by, left.edge, Daughter(right.edge), left.item)
	clash, room := false, p.budget-left.cost
	switch {
	case p.sketcher != nil:
		if !p.CanFeed(right.item, left.item) || !p.Admits(left.item, &p.Edges[right.edge]) {
			p.passed++
			return
		}
		clash = p.typesClash(left, right, room)
	case p.beam != nil:
		if p.Prunes(left.item+1, p.startOfPair(left, right), right.end) {
			p.passed++
			return
		}
	case !p.Grammar.Plain:
		wanted, offered := p.wants(left), &p.digests[right.term]
		if p.Grammar.Apart(wanted, offered) {
			p.passed++
			return
		}
		clash = p.clashes(wanted, offered, room)
	}
	if by == ByFundamentalRule && p.Obstacle(left.item+1, right.end) != 0 {
		p.steps.add(step.as(trace.Propose, false))
		return
	}
	if clash {
		p.recordClash(step)
		return
	}
	p.steps.add(step)
	p.extend(step, left, right)
}

// extend unifies a pair that has been proposed, and adds what comes of it. The cost of left
// is that of both.
func (p *Parser) extend(step Step, left, right member) {
	start, room := p.startOfPair(left, right), p.budget-left.cost
	result := outcome{ok: p.Stop == nil}
	if !p.Grammar.Plain {
		result = p.advance(match{item: left.item, left: left.term, right: right.term, room: room}, start, right.end)
		if p.Stop == nil {
			p.recordUnification(step, result)
		}
	}
	if result.ok {
		p.add(step.Inference(), left, Daughter(right.edge), result, start, right.end)
	}
}

// recordClash adds a proposal, and the unification that the quick check has shown to fail.
func (p *Parser) recordClash(proposal Step) {
	p.steps.add(proposal)
	p.steps.add(proposal.as(trace.Unify, false))
}

// startOfPair returns where the edge that two make would start.
func (p *Parser) startOfPair(left, right member) uint16 {
	if left.edge != 0 {
		return p.Edges[left.edge].Start
	}
	return p.Edges[right.edge].Start
}

// scan extends an incomplete edge, or an unstarted rule, with a token.
func (p *Parser) scan(left member, token int) {
	t := &p.Input.Tokens[token]
	start, end := uint16(t.From), uint16(t.To)
	if left.edge != 0 {
		start = p.Edges[left.edge].Start
	}
	if whole := p.whole(); t.From < whole.Start || t.To > whole.End || p.Prunes(left.item+1, start, end) {
		return
	}
	possible := p.Obstacle(left.item+1, end) == 0
	p.steps.add(newStep(trace.Scan, ByScanning, left.edge, TokenDaughter(token), left.item).as(trace.Scan, possible))
	if !possible {
		return
	}
	if result := p.advance(match{item: left.item, left: left.term, room: p.budget - left.cost}, start, end); result.ok {
		if t.Misspelled {
			p.waive(p.misspelled[t.From], grammar.Spelling)
		}
		p.add(ByScanning, left, TokenDaughter(token), result, start, end)
	}
}

// A goal is a category, with its features, that is wanted at a position.
type goal struct {
	what     int32
	term     fs.TermID
	position uint16
}

func (p *Parser) isNewGoal(left member) bool {
	key := goal{int32(left.item), left.term, left.end}
	if p.Grammar.Plain {
		key.what = int32(p.Grammar.Items[left.item].Next)
	}
	isNew := !p.goals[key]
	p.goals[key] = true
	return isNew
}

// predictIfFitting predicts a rule unless its mother clashes with what is
// wanted. This is restriction: only the atoms at the quick check's paths are
// compared, and none are handed down, so a rule is predicted at most once at
// a position however the wanted categories grow.
func (p *Parser) predictIfFitting(left member, rule trace.RuleID) {
	r := &p.Grammar.Rules[rule]
	wanted := p.wants(left)
	if p.Grammar.Apart(wanted, p.Grammar.Offers(rule)) || p.goals[predicted(rule, left.end)] {
		return
	}
	if p.clashes(wanted, p.Grammar.Offers(rule), p.budget) {
		p.recordClash(newStep(trace.Propose, ByTopDownPrediction, left.edge, 0, r.First).at(left.end))
		return
	}
	p.goals[predicted(rule, left.end)] = true
	p.predict(ByTopDownPrediction, left.edge, 0, rule, left.end)
}

func predicted(rule trace.RuleID, position uint16) goal {
	return goal{what: -int32(rule), position: position}
}

// predict adds an edge that has found nothing yet. For an empty rule that is
// a complete edge. Left or right is the edge that prompted it, if any did.
func (p *Parser) predict(by Inference, left, right trace.EdgeID, rule trace.RuleID, position uint16) {
	m := p.unstarted(rule)
	p.steps.add(newStep(trace.Propose, by, left, Daughter(right), m.item).at(position))
	result := outcome{ok: true}
	if p.Grammar.Rules[rule].Length == 0 {
		result = p.advance(match{item: m.item}, position, position)
	}
	if result.ok {
		p.add(by, m, 0, result, position, position)
	}
}
