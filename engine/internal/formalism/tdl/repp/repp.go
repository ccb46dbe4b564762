// Package repp is the Regular Expression Pre-Processor, with which DELPH-IN grammars
// split a sentence into tokens.
//
// A REPP file is a list of rules that rewrite the whole sentence, one after another,
// and one pattern at which the result is cut. Each character remembers which part of
// the typed sentence it came from, so a token can point back at it. Patterns are in
// Perl's syntax, which can backtrack, and groups of rules repeat until nothing changes:
// so both have limits, and an error names the rule that reached one.
package repp

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/dlclark/regexp2/v2"

	"edgewise/engine/internal/source"
)

const (
	// maxMatchTime stops a pattern that backtracks without end. Real ones take microseconds.
	maxMatchTime = time.Second
	// maxApplications bounds the rules tried on one sentence. A large tokeniser tries
	// a few thousand.
	maxApplications = 20_000
	// maxGrowth is how many characters the rules may add to a sentence, beyond
	// making it growthFactor times as long.
	maxGrowth    = 2000
	growthFactor = 8
	// maxDepth bounds calls within calls, and inclusions within inclusions.
	maxDepth = 50
)

// A Token is one piece of a sentence.
type Token struct {
	Text string
	// From and To count the characters of the typed sentence before its start and its end.
	From, To int
}

// A Tokeniser is a loaded REPP. It is safe for concurrent use.
type Tokeniser struct {
	files     *source.Set
	top       *group
	separator *rule
}

// An operator is the character in the first column of a rule.
type operator byte

const (
	opComment  operator = ';'
	opVersion  operator = '@'
	opSeparate operator = ':'
	opRewrite  operator = '!'
	opMask     operator = '='
	opGroup    operator = '#'
	opCall     operator = '>'
	opInclude  operator = '<'
)

type rule struct {
	op          operator
	pos         source.Pos
	pattern     *regexp2.Regexp
	replacement []piece
	// callee is nil for a call to a module that is not enabled.
	callee *group
}

// A group is the rules of a module, which apply once, or of a numbered group,
// which apply until they change nothing.
type group struct {
	rules   []*rule
	repeats bool
}

var whiteSpace = &Tokeniser{top: &group{}}

// Tokenise rewrites a sentence and cuts it into tokens. A nil Tokeniser cuts at
// white space.
func (t *Tokeniser) Tokenise(sentence string) ([]Token, error) {
	if t == nil {
		t = whiteSpace
	}
	r := run{Tokeniser: t, text: newText(strings.TrimRight(sentence, "\r\n"))}
	r.maxLength = growthFactor*len(r.text) + maxGrowth
	if err := r.applyAll(t.top, 0); err != nil {
		return nil, err
	}
	if t.separator == nil {
		return r.text.cut(r.text.spaces()), nil
	}
	matches, err := r.text.matches(t.separator.pattern)
	if err != nil {
		return nil, t.tooSlow(t.separator)
	}
	return r.text.cut(stretches(matches)), nil
}

// A run is the tokenising of one sentence.
type run struct {
	*Tokeniser
	text         text
	applications int
	maxLength    int
}

func (r *run) applyAll(g *group, depth int) error {
	for _, rule := range g.rules {
		r.applications++
		var err error
		if rule.op == opCall {
			err = r.call(rule, depth+1)
		} else {
			err = r.apply(rule)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (r *run) call(call *rule, depth int) error {
	if call.callee == nil {
		return nil
	}
	if depth > maxDepth {
		return r.errorAt(call, "this group calls itself without end")
	}
	for {
		if r.applications > maxApplications {
			return r.errorAt(call, "this group still changes the sentence after %d rules; "+
				"one of its rules feeds itself, or undoes another", maxApplications)
		}
		before := r.text.runes()
		if err := r.applyAll(call.callee, depth); err != nil {
			return err
		}
		if !call.callee.repeats || slices.Equal(before, r.text.runes()) {
			return nil
		}
	}
}

func (r *run) apply(rule *rule) error {
	matches, err := r.text.matches(rule.pattern)
	if err != nil {
		return r.tooSlow(rule)
	}
	if rule.op == opMask {
		r.text.mask(stretches(matches))
		return nil
	}
	r.text = r.text.rewrite(matches, rule.replacement, r.maxLength)
	if len(r.text) > r.maxLength {
		return r.errorAt(rule, "this rule keeps making the sentence longer; it stopped at %d characters", r.maxLength)
	}
	return nil
}

func (t *Tokeniser) tooSlow(rule *rule) error {
	return t.errorAt(rule, "this pattern takes more than %v on the sentence; look for one repetition inside another", maxMatchTime)
}

func (t *Tokeniser) errorAt(rule *rule, format string, args ...any) error {
	return errors.New(t.files.Show(source.Problem{Pos: rule.pos, Message: fmt.Sprintf(format, args...)}))
}
