package edit

import "edgewise/engine/internal/grammar"

// A Lexer is a grammar.Part whose files are not in the common notation.
type Lexer interface {
	Lexis() Lexis
}

// For returns the index of a grammar's files.
func For(g *grammar.Grammar) *Index {
	if lexer := grammar.Find[Lexer](g); lexer != nil {
		return NewIndex(g.Sources, lexer.Lexis())
	}
	return NewIndex(g.Sources, Common)
}
