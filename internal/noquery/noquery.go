// Package noquery keeps the program from asking the terminal for its colours.
//
// Bubble Tea asks as it is initialised, and waits five seconds where no answer
// comes, even if the command that runs needs no screen. It does not ask if
// Lip Gloss has the answer already. Go initialises this package first, because
// both wait only for Lip Gloss and this one's import path sorts earlier.
package noquery

import "github.com/charmbracelet/lipgloss"

func init() { lipgloss.SetHasDarkBackground(true) }
