package chart

import (
	"edgewise/engine/internal/lattice"
	"edgewise/trace"
)

// A Spelled is a way to split a word, or one that is spelled otherwise.
type Spelled struct {
	// Word is its place among the words of the input.
	Word  int
	Split int
}

func (Spelled) detail() {}

// noteSpellings records how each word splits into morphemes or, if it does
// not, how the morphemes that it seems to have would be spelled.
func (p *Parser) noteSpellings() {
	for i, word := range p.Input.Pieces {
		start, faulty := p.Input.Sentence.Parts[i].Span.Start, word.Fault != lattice.NoFault
		kind := trace.Spell
		if word.Fault == lattice.Misordered {
			kind = trace.Check
		}
		for n, split := range word.Splits {
			if len(split.Morphemes) > 1 || faulty {
				p.recordEvent(p.newEvent(Event{Kind: kind, Failed: faulty, Detail: Spelled{i, n}}), 0, 0, uint16(start))
				p.misspelled[start] = p.Steps() - n
			}
		}
	}
}

func (p *Parser) noteUnknownWords() {
	for token, t := range p.Input.Tokens {
		if t.Symbol == 0 {
			p.steps.add(newStep(trace.Scan, ByScanning, 0, TokenDaughter(token), 0).as(trace.Scan, false))
		}
	}
}
