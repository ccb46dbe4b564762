package lattice

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"edgewise/engine/internal/grammar"
)

// A piece is a word, or a part that was split off one.
type piece struct {
	from, to int // byte offsets
	text     string
	note     string
}

const (
	// finalMarks end a sentence, and are dropped there if the grammar lacks them.
	finalMarks = ".?!"
	// maxMarks bounds the marks that are split off each end of a word.
	maxMarks = 8
)

var straighten = strings.NewReplacer("’", "'", "‘", "'", "ʼ", "'", "´", "'")

// respell returns the grammar's spelling of a word, with a note if that is
// not as it was typed. The spelling is "" if the grammar has none.
func respell(g *grammar.Grammar, typed string) (spelling, note string) {
	if g.Knows(typed) {
		return typed, ""
	}
	straight := straighten.Replace(typed)
	for _, s := range []string{straight, g.InOtherCase(typed), g.InOtherCase(straight)} {
		if s != "" && g.Knows(s) {
			return s, fmt.Sprintf("'%s' is read as '%s'", typed, s)
		}
	}
	return "", ""
}

// readWord takes a word that the grammar has as it is. From any other it
// splits off as little punctuation as leaves a word that the grammar has.
func readWord(g *grammar.Grammar, word string, last bool) []piece {
	if text, note := respell(g, word); text != "" {
		return []piece{{0, len(word), text, note}}
	}
	starts, ends := punctuationCuts(word)
	for cuts := 1; cuts <= len(starts)+len(ends)-2; cuts++ {
		for lead := max(0, cuts-len(ends)+1); lead <= min(cuts, len(starts)-1); lead++ {
			if text, _ := respell(g, word[starts[lead]:ends[cuts-lead]]); text != "" {
				return split(g, word, starts[lead], ends[cuts-lead], last)
			}
		}
	}
	return split(g, word, starts[len(starts)-1], ends[len(ends)-1], last)
}

// punctuationCuts lists where the core of a word may start and end, from the
// outside in. The core keeps at least one character.
func punctuationCuts(word string) (starts, ends []int) {
	from, to := 0, len(word)
	starts, ends = []int{from}, []int{to}
	for len(ends) <= maxMarks {
		r, size := utf8.DecodeLastRuneInString(word[:to])
		if !unicode.IsPunct(r) || size == to {
			break
		}
		to -= size
		ends = append(ends, to)
	}
	for len(starts) <= maxMarks {
		r, size := utf8.DecodeRuneInString(word[from:])
		if !unicode.IsPunct(r) || from+size == to {
			break
		}
		from += size
		starts = append(starts, from)
	}
	return starts, ends
}

// split makes a piece of word[from:to], and one of each mark around it.
func split(g *grammar.Grammar, word string, from, to int, last bool) []piece {
	end := len(word)
	for last && end > to && strings.Contains(finalMarks, word[end-1:end]) && !g.Knows(word[end-1:end]) {
		end--
	}
	var pieces []piece
	for at := 0; at < end; at = pieces[len(pieces)-1].to {
		_, size := utf8.DecodeRuneInString(word[at:])
		if at == from {
			size = to - from
		}
		p := piece{from: at, to: at + size, text: word[at : at+size]}
		if text, note := respell(g, p.text); text != "" {
			p.text, p.note = text, note
		}
		if at != from {
			p.note = fmt.Sprintf("'%s' is split off '%s'", p.text, word)
		}
		pieces = append(pieces, p)
	}
	if end < len(word) {
		p := &pieces[len(pieces)-1]
		if p.note != "" {
			p.note += ", and "
		}
		p.note += fmt.Sprintf("the final '%s' is dropped, as the grammar lacks it", word[end:])
	}
	return pieces
}
