package chart

// DiscardSteps makes the parser count its steps without recording them.
func (p *Parser) DiscardSteps(discards bool) { p.steps.discards = discards }
