package syntax

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// Spacing matters within affixes and letter sets, and a ';' there starts no comment,
// so these functions move character by character.

func (r *reader) nextRune() rune {
	c, size := utf8.DecodeRuneInString(r.text[r.at:])
	r.at += size
	return c
}

func (r *reader) skipBlanks() {
	for !r.atEnd() && r.peek() <= ' ' {
		r.at++
	}
}

func (r *reader) affix() *Affix {
	a := &Affix{Pos: r.pos(), IsPrefix: r.seesWord("%prefix")}
	if !r.takeWord("%prefix") && !r.takeWord("%suffix") {
		r.fail(a.Pos, "an affix begins with %%prefix or %%suffix")
		return nil
	}
	for r.sees("(") && !r.failed {
		p := Pattern{Pos: r.pos()}
		r.at++
		p.From = r.letters()
		r.skipBlanks()
		isPair := !r.sees(")")
		p.To = r.letters()
		r.skipBlanks()
		if !isPair || !r.take(")") {
			r.fail(p.Pos, "a pattern has two parts, the old letters and the new, as in (* s) or (y ies)")
		}
		a.Patterns = append(a.Patterns, p)
	}
	if len(a.Patterns) == 0 {
		r.fail(r.pos(), "the affix lacks its patterns, such as (* s)")
	}
	return a
}

// letters reads one side of a pattern.
func (r *reader) letters() []Letter {
	var letters []Letter
	r.skipBlanks()
	for r.peek() > ' ' && r.peek() != ')' {
		letter := Letter{Char: r.nextRune()}
		switch letter.Char {
		case '*':
			continue
		case '\\':
			letter.Char = r.nextRune()
		case LetterSetMark, WildCardMark:
			if r.peek() > ' ' && r.peek() != ')' {
				letter = Letter{Mark: letter.Char, Char: r.nextRune()}
			}
		}
		if letter.Mark == 0 {
			letter.Char = unicode.ToLower(letter.Char)
		}
		letters = append(letters, letter)
	}
	return letters
}

func (r *reader) letterSet(keyword string, mark rune) {
	set := LetterSet{Pos: r.pos()}
	r.advance(len(keyword))
	if r.sees("(" + string(mark)) {
		r.at += len("(") + utf8.RuneLen(mark)
		set.Name = Letter{Mark: mark, Char: r.nextRune()}
		r.skipBlanks()
		members, closed := r.quoted("", ")")
		if closed && members != "" && !strings.Contains(members, "\n") && r.take(")") {
			set.Members = strings.ToLower(unescape(members))
			r.grammar.LetterSets = append(r.grammar.LetterSets, set)
			return
		}
	}
	r.fail(set.Pos, "this should look like %s (%cv aeiou))", keyword, mark)
}
