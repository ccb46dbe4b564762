package nltk

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"edgewise/engine/internal/edit"
	"edgewise/engine/internal/morph"
	"edgewise/engine/internal/notation"
	"edgewise/engine/internal/source"
	"edgewise/internal/lazy"
)

// A ruleChecker goes through a file of phrase-structure rules.
type ruleChecker struct {
	*checker
	at int
	// parser tells where a category, a value or a word of ours ends.
	parser *notation.Parser
	// keywords, mothers and daughters are by the offsets at which we read them.
	keywords  map[int]notation.Statement
	mothers   map[int]*notation.Rule
	daughters map[int]*notation.Value
	// statement is the offset of the one being checked.
	statement int
	weights   []weight
	// truths and bits have the features that have truth values, and where one has 0 or 1.
	truths map[string]bool
	bits   map[string]int
}

func newRuleChecker(c *checker) *ruleChecker {
	syntax := *c.g.Statements() // a copy, as reading notes things in it
	r := &ruleChecker{
		checker: c, parser: notation.NewParser(c.file, &syntax, &source.Problems{Set: c.g.Sources}), keywords: c.keywordStatements(),
		mothers: map[int]*notation.Rule{}, daughters: map[int]*notation.Value{}, truths: map[string]bool{}, bits: map[string]int{},
	}
	for i := range syntax.Rules {
		rule := &syntax.Rules[i]
		r.mothers[c.offset(rule.Mother.Pos)] = rule
		for k := range rule.Daughters {
			r.daughters[c.offset(rule.Daughters[k].Pos)] = &rule.Daughters[k]
		}
	}
	return r
}

func (r *ruleChecker) rest() string { return r.text[r.at:] }
func (r *ruleChecker) line() string { return r.file.LineAt(r.at) }

func (r *ruleChecker) accept(mark string) bool {
	found := strings.HasPrefix(r.rest(), mark)
	if found {
		r.at += len(mark)
	}
	return found
}

// ours reads what comes next as we do, and returns where that ends. It stays where it is.
func (r *ruleChecker) ours(read func(*notation.Parser)) (end int) {
	r.parser.At, r.parser.Failed = r.at, false
	read(r.parser)
	return max(r.parser.At, min(r.at+1, len(r.text)))
}

// The spaces without width are no spaces to Python.
const invisible = "\u200b\ufeff"

func (r *ruleChecker) statements() {
	for r.at < len(r.text) {
		c, size := utf8.DecodeRuneInString(r.rest())
		r.statement = r.at
		switch s, hasKeyword := r.keywords[r.at]; {
		case unicode.IsSpace(c):
			r.at += size
		case strings.ContainsRune(invisible, c):
			r.report(r.at, "NLTK does not take this invisible character for a space").mendBy("take it out", r.splice(r.at, r.at+size, ""))
			r.at += size
		case hasKeyword:
			r.namedRule(s)
		case r.mothers[r.at] != nil:
			r.rule()
		case c == '%':
			r.directive()
		case heading.MatchString(r.line()):
			r.heading()
		default: // a comment, or a backslash that joins two empty lines
			r.at += len(r.line())
		}
	}
	r.checkWeights()
	for feature, at := range r.bits {
		if r.truths[feature] {
			r.report(at, "NLTK takes %s=1 for +%[1]s and %[1]s=0 for -%[1]s, which Edgewise keeps apart; write them all in one way", feature)
		}
	}
}

var (
	heading   = lazy.Regexp(strings.ReplaceAll(`^(Grammar with \d+ productions \(start state = ).+\)`, " ", `[\s\pZ]`))
	ruleName  = lazy.Regexp(`^rule\s+[^\s:]+\s*:\s*`)
	directive = lazy.Regexp(`^%[\s\pZ]*(\w*)[\t\pZ]*`)
)

func (r *ruleChecker) heading() {
	match := heading.FindStringSubmatch(r.line())
	from, end := r.at, r.at+len(match[0])
	r.at += len(match[1])
	r.report(from, "NLTK prints this heading, but cannot read it").
		mendBy("write % start in its place", r.splice(from, r.at, "% start "), r.splice(end-len(")"), end, ""))
	if r.reader == featureReader {
		r.category()
	} else {
		r.categoryName(end - len(")"))
	}
	r.at = end
}

func (r *ruleChecker) namedRule(s notation.Statement) {
	prefix := ruleName.FindString(r.rest())
	if prefix == "" || r.mothers[r.at+len(prefix)] == nil {
		r.keywordStatement(s)
		r.at = max(r.offset(s.End), r.at+1)
		return
	}
	r.report(r.at, "NLTK's rules have no names").mendBy("take out "+edit.Brief(prefix), r.splice(r.at, r.at+len(prefix), ""))
	r.at += len(prefix)
	r.rule()
	r.at = max(r.at, r.offset(s.End))
}

func (r *ruleChecker) directive() {
	match := directive.FindStringSubmatch(r.rest())
	switch match[1] {
	case "start":
		r.at += len(match[0])
		r.gap(false)
		r.category()
		if r.gap(false) {
			r.report(r.at, "NLTK has just one start category; add one with a rule for each of these")
		}
	case "language":
		r.report(r.at, "NLTK has no directive but %% start").mendBy("make this one a comment", r.splice(r.at, r.at, "# "))
	default:
		r.report(r.at, "NLTK has no directive but %% start; put the rules of that file into this one")
	}
	r.at += len(r.line())
}

func (r *ruleChecker) rule() {
	mother := r.mothers[r.at].Mother
	r.category()
	r.gap(false)
	r.arrow()
	for more := true; more; more = r.accept("|") {
		w := weight{mother: mother, probability: notation.NoProbability, from: r.at, to: r.at}
		for r.gap(false) && !strings.HasPrefix(r.rest(), "|") {
			switch d := r.daughters[r.at]; {
			case d != nil && d.Kind == notation.Word:
				r.word(d.Text)
			case d != nil:
				r.category()
			case r.probability(&w):
				continue
			default:
				r.report(r.at, "NLTK's rules have no goals; write a rule for each case")
				r.at += len(r.line())
				return
			}
			if w.probability == notation.NoProbability {
				w.from, w.to = r.at, r.at
			}
		}
		r.weights = append(r.weights, w)
	}
}

func (r *ruleChecker) arrow() {
	from := r.at
	before, _ := utf8.DecodeLastRuneInString(r.text[:from])
	lead := " "
	if unicode.IsSpace(before) || before == ']' {
		lead = ""
	}
	if r.accept("→") {
		r.rewrite(from, r.at, lead+"->", "NLTK does not know this arrow")
	} else if r.accept("->") && lead != "" {
		r.report(from, "NLTK takes this arrow for part of the name before it").mendBy("put a space between the two", r.splice(from, r.at, " ->"))
	}
}

// word wants NLTK to come to the same word. It knows no escapes.
func (r *ruleChecker) word(word string) {
	from := r.at
	end := r.ours(func(p *notation.Parser) { p.Terminal() })
	// Under NLTK's heading, words have Python's escapes.
	asPython := ""
	if pythonEnd := r.ours(func(p *notation.Parser) { asPython = p.Quoted() }); asPython == word && !r.parser.Failed {
		end = pythonEnd
	}
	r.at = end
	switch written := r.text[from:end]; {
	case strings.Contains(word, "'") && strings.Contains(word, `"`):
		r.report(from, "NLTK cannot have a word with both kinds of quote in it")
	case written != "'"+word+"'" && written != `"`+word+`"` || strings.Contains(word, written[:1]):
		r.rewrite(from, end, notation.QuoteWord(word), "NLTK's words stand in straight quotes, and have no escapes")
	case r.g.Statements().Spelling.Implied && morph.IsPlainAffix(word):
		r.report(from, "NLTK finds %s only as a token of its own, and Edgewise also as part of a word", written).IsWarning = true
	case len(strings.Fields(word)) > 1:
		r.report(from, "NLTK finds %s only if the sentence has it as one token, which split() never gives", written).IsWarning = true
	}
}

// joins matches the only way in which NLTK lets a rule go on in the next line.
var joins = lazy.Regexp(`\\[\t\pZ]*\n`)

// gap passes what stands between two parts of a statement, and reports whether that goes on.
func (r *ruleChecker) gap(inBrackets bool) bool {
	from := r.at
	end, lineEnd := r.skipLayout(inBrackets)
	_, hasKeyword := r.keywords[end]
	isNew := end == len(r.text) || hasKeyword || r.mothers[end] != nil || r.text[end] == '%' || heading.MatchString(r.file.LineAt(end))
	isOver := !inBrackets && (end == len(r.text) || lineEnd >= 0 && isNew)
	if isOver && lineEnd >= 0 {
		end = lineEnd
	}
	r.at = end
	layout := joins.ReplaceAllString(r.text[from:end], " ")
	if strings.ContainsAny(layout, "#\n\\"+invisible) {
		r.mendGap(from, layout, isOver)
	}
	return !isOver
}

// skipLayout returns the offset of the next token, and that of the first line end before it
// that no backslash joins, or -1.
func (r *ruleChecker) skipLayout(inBrackets bool) (next, lineEnd int) {
	lineEnd = -1
	for next = r.at; next < len(r.text); {
		c, size := utf8.DecodeRuneInString(r.text[next:])
		switch {
		case c == '\n' && lineEnd < 0:
			lineEnd = next
		case unicode.IsSpace(c), strings.ContainsRune(invisible, c):
		case c == '\\' && strings.TrimSpace(r.file.LineAt(next)) == `\`:
			size = min(len(r.file.LineAt(next))+1, len(r.text)-next)
		case c == '#' && r.beginsComment(next, inBrackets):
			size = len(r.file.LineAt(next))
		default:
			return next, lineEnd
		}
		next += size
	}
	return next, lineEnd
}

func (r *ruleChecker) beginsComment(at int, inBrackets bool) bool {
	if after := strings.TrimLeft(r.file.LineAt(at), "#"); inBrackets {
		return after == "" || after[0] == ' ' || after[0] == '\t'
	}
	return r.mothers[at] == nil && r.daughters[at] == nil
}

// mendGap moves the comments of a gap above their statement, and joins its lines.
func (r *ruleChecker) mendGap(from int, layout string, isOver bool) {
	gap, text := r.text[from:r.at], " "
	if isOver {
		text = ""
	} else if last := strings.LastIndexByte(gap, '\n'); last >= 0 {
		text = " \\" + strings.Trim(gap[last:], invisible)
	}
	splices := []edit.Splice{r.splice(from, r.at, text)}
	switch hash := strings.IndexByte(gap, '#'); {
	case hash >= 0:
		var comments strings.Builder
		indent := r.text[strings.LastIndexByte(r.text[:r.statement], '\n')+1 : r.statement]
		for line := range strings.Lines(gap) {
			if _, comment, found := strings.Cut(line, "#"); found {
				fmt.Fprintf(&comments, "#%s\n%s", strings.TrimRightFunc(comment, unicode.IsSpace), indent)
			}
		}
		r.report(from+hash, "NLTK takes a comment only on a line of its own, between rules").
			mendBy("move it above this one", append(splices, r.splice(r.statement, r.statement, comments.String()))...)
	case strings.Contains(layout, "\n"):
		r.report(from, "NLTK ends a rule with its line").mendBy(`put a \ at the end of this one`, splices...)
	default:
		r.report(from, "NLTK does not take this for a space").mendBy("take it out", splices...)
	}
}
