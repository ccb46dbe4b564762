package patr

import (
	"strings"

	"edgewise/engine/internal/notation"
	"edgewise/internal/lazy"
)

// A reader reads the statements of one file into a Syntax.
type reader struct {
	scanner
	*Syntax
}

var (
	keywordPattern = lazy.Regexp(`^(?i:\\[a-z_]*|(?:rule|let|word|macro|define|parameter|constraint|comment|lexicon)\b|end\.?[ \t]*(?:\n|$))`)
	// bareRule matches the beginning of a rule that has no keyword.
	bareRule = lazy.Regexp(`^[^\s(){}\[\]<>=:/]+[ \t]*(-+>|→)`)
)

// seesStatement reports whether the next line begins one. A keyword is a name like any other
// elsewhere in a line, unless a full stop stands before it.
func (r *reader) seesStatement() bool {
	return r.beginsLine() && (r.keyword() != "" || bareRule.MatchString(r.rest()))
}

// keyword returns the one that comes next, as it is written.
func (r *reader) keyword() string {
	keyword := strings.TrimRight(keywordPattern.FindString(r.rest()), ". \t\n")
	if len(keyword) != r.nameLength(nameEnds) || bareRule.MatchString(r.rest()) {
		return ""
	}
	return keyword
}

func (r *reader) seesEnd() bool { return r.done() || r.sees(".") || r.seesStatement() }

func (r *reader) statements() {
	for r.rest() != "" {
		start := r.at
		r.statement()
		if !r.seesEnd() {
			r.expected("an equation, or a new statement")
		}
		r.accept(".")
		if r.failed {
			r.failed = false
			if r.at == start {
				r.passLine()
			}
			r.skipStatement()
		}
	}
}

func (r *reader) skipStatement() {
	for r.rest() != "" && !r.seesStatement() {
		r.passLine()
	}
}

func (r *reader) statement() {
	keyword, at := r.keyword(), r.pos()
	if keyword == "" {
		if !bareRule.MatchString(r.rest()) {
			r.failAt(at, "a statement begins with Rule, Word, Let, Define or Parameter")
		}
		r.rule(true)
		return
	}
	r.pass(len(keyword))
	switch name := strings.ToLower(strings.TrimPrefix(keyword, `\`)); name {
	case "rule":
		r.rule(false)
	case "word":
		r.word()
	case "let", "macro":
		r.definition("be", false)
	case "define":
		r.definition("as", true)
	case "parameter":
		r.parameter()
	case "constraint":
		r.failAt(at, "logical constraints are PC-PATR's addition to PATR-II, and Edgewise does not have them")
	case "w", "c", "g", "f":
		r.field(notation.Name{Pos: at, Text: name})
	case "end":
		r.pass(len(r.rest()))
	default: // a comment, a heading, or a field that only other programs read
		r.skipStatement()
	}
}

// rule reads "{name} Mother -> Daughters: equations".
func (r *reader) rule(bare bool) {
	rule := rule{bare: bare}
	if r.sees("{") {
		title, _, _ := strings.Cut(r.file.LineAt(r.at), "}")
		r.pass(len(title))
		r.need("}")
		rule.name = strings.Join(strings.FieldsFunc(title, func(c rune) bool { return !notation.IsSymbolRune(c) }), "-")
	}
	rule.mother = r.name("the rule's left side", symbolEnds)
	if !r.accept("->", "-->", "→", "=") {
		r.expected("'->'")
	}
	rule.daughters = r.choice()
	r.accept(":")
	rule.equations = r.sequence()
	if !r.failed {
		r.rules = append(r.rules, rule)
	}
}

// equationsInBraces tells a disjunction of equations from a group of daughters.
var equationsInBraces = lazy.Regexp(`^[{\s]+(([;|].*)?\n[{\s]*)*<`)

// choice reads sequences of daughters with slashes between them.
func (r *reader) choice() (e expansion) {
	defer r.up()
	for more := r.deeper(); more; more = r.accept("/", "|") {
		e.choices = append(e.choices, r.daughters())
	}
	return e
}

func (r *reader) daughters() (sequence []expansion) {
	for !r.seesEnd() && !equationsInBraces.MatchString(r.rest()) {
		switch {
		case r.accept("("):
			optional := r.choice()
			optional.choices = append(optional.choices, nil)
			sequence = append(sequence, optional)
			r.need(")")
		case r.accept("{"):
			sequence = append(sequence, r.choice())
			r.need("}")
		case r.nameLength(symbolEnds) > 0:
			sequence = append(sequence, expansion{Name: r.name("a daughter", symbolEnds)})
		default:
			return sequence
		}
	}
	return sequence
}

// word reads "form: description". A hyphen begins each of several senses.
func (r *reader) word() {
	w := word{form: r.name("a word", nameEnds)}
	r.accept(":")
	w.description = r.sequence()
	senses := description{kind: oneOf}
	for r.acceptWord("-") {
		senses.parts = append(senses.parts, r.sequence())
	}
	if len(senses.parts) > 0 {
		w.parts = append(w.parts, senses)
	}
	r.words = append(r.words, w)
}

// field reads one of an entry in a lexicon file.
func (r *reader) field(marker notation.Name) {
	if marker.Text == "w" {
		form := r.restOfLine()
		if form.Text == "" {
			r.expected("a word")
		}
		r.words = append(r.words, word{form: form, inLexicon: true})
		return
	}
	if len(r.words) == 0 {
		r.failAt(marker.Pos, `an entry begins with its word, after \w`)
		return
	}
	switch w := &r.words[len(r.words)-1]; marker.Text {
	case "c":
		w.category = r.restOfLine()
	case "g":
		w.gloss = r.restOfLine()
	default:
		w.parts = append(w.parts, r.sequence())
	}
}

// definition reads "name be description" or "name: description".
func (r *reader) definition(verb string, isLexicalRule bool) {
	d := &definition{Name: r.name("a name", nameEnds), isLexicalRule: isLexicalRule}
	if !r.acceptWord(verb) && !r.accept(":") {
		r.expected("'" + verb + "'")
	}
	d.body = r.sequence()
	r.definitions[d.Text] = d
}

// parameter reads "Start symbol is S". Only the first word of a value matters to us.
func (r *reader) parameter() {
	r.accept(":")
	var words []string
	for !r.failed && !r.acceptWord("is") {
		if r.seesEnd() {
			r.expected("'is'")
		}
		words = append(words, r.name("'is'", nameEnds).Text)
	}
	if r.seesName() {
		r.parameters[strings.ToLower(strings.Join(words, " "))] = r.name("a value", nameEnds)
	}
	if !r.seesEnd() {
		r.skipStatement()
	}
}
