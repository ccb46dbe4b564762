package embedded

import (
	"cmp"
	"slices"
	"strings"

	"edgewise/engine/internal/python"
	"edgewise/engine/internal/source"
	"edgewise/internal/lazy"
)

// A value is a string of a script, as far as it can be known without running that.
type value struct {
	text  *source.Excerpt
	names []string
	// reader is the NLTK class or module that is given the string, if any is.
	reader string
	// unknown is the offset of a part that only a run would tell, or 0.
	unknown int
	// addition is the offset of further lines that only a run would tell, or 0.
	addition int
	// isPart is true if a longer string was made of it, and isComment if it is a
	// statement by itself.
	isPart, isComment bool
}

// A script follows the strings of some code: literals, variables that hold them, and
// what + and join make of those.
type script struct {
	code      *source.File
	values    []*value
	variables map[string]*value
	// size counts the bytes that have been copied from one value to another.
	size int
	// tokens are those that are left of the statement being read.
	tokens []token
}

// inCode lists the strings that are handed to NLTK as grammars, or look like them. Those
// that serve as comments count only if there is no other.
func inCode(code *source.File) []Grammar {
	s := script{code: code, variables: map[string]*value{}}
	for _, statement := range statements(code.Text) {
		s.statement(statement)
	}
	var found, comments []Grammar
	for _, v := range s.values {
		if v.reader == "" && v.isPart {
			continue
		}
		g := Grammar{File: v.text.File(), Names: v.names, Reader: v.reader}
		if v.unknown != 0 {
			g.Fault = problem(code, v.unknown, "this part of the grammar is known only when the script runs; "+
				"have the script print the grammar to a file, and open that")
		}
		if v.addition != 0 {
			g.Addition = lineOf(code, v.addition)
		}
		switch {
		case v.reader == "" && !looksLikeGrammar(g.File.Text, 2):
		case v.isComment:
			comments = append(comments, g)
		default:
			found = append(found, g)
		}
	}
	if len(found) == 0 {
		return comments
	}
	return found
}

// readerCall matches the functions with which NLTK reads a grammar, now and formerly.
var readerCall = lazy.Regexp(`(?:^|\.)(?:(CFG|PCFG|FeatureGrammar|lexicon)\.(?:fromstring|parseLexicon)|parse_(p?cfg|fcfg))$`)

func (s *script) statement(tokens []token) {
	s.tokens = withoutHeader(tokens)
	target, adds := s.target()
	if adds {
		s.extend(target)
		return
	}
	var assigned *value
	var callers []string // the function of each bracket that is open, if it has one
	last := token{}
	for len(s.tokens) > 0 {
		if !s.seesString() {
			t := s.next()
			if t.nesting() > 0 {
				callers = append(callers, last.text)
			} else if t.nesting() < 0 && len(callers) > 0 {
				callers = callers[:len(callers)-1]
			}
			last = t
			continue
		}
		v := s.sum()
		v.isComment = len(tokens) == 1 && tokens[0].kind == stringToken
		if last.text == "+" && v.text.BeginsLine() { // it is added to something that is not known
			v.addition = last.offset
		} else if last.text == "+" {
			v.unknown = last.offset
		}
		reader := readerAmong(callers)
		if reader != "" && (v.text.Len() > 0 || v.unknown != 0) && last.text != "," && last.text != "=" {
			v.reader = reader
			v.name(target)
		} else if assigned == nil && !slices.ContainsFunc(callers, changesString) {
			assigned = v
		}
	}
	s.assign(target, assigned)
}

// withoutHeader takes the "for x in y:" or "if x:" off a statement that shares its line with that.
func withoutHeader(tokens []token) []token {
	if len(tokens) == 0 || !slices.Contains([]string{"for", "if", "elif", "else", "while", "with", "try"}, tokens[0].text) {
		return tokens
	}
	depth := 0
	for i, t := range tokens {
		depth += t.nesting()
		if t.text == ":" && depth == 0 && i+1 < len(tokens) {
			return tokens[i+1:]
		}
	}
	return tokens
}

// changesString is false for a bare bracket, and for a function that only takes off space.
func changesString(caller string) bool {
	return namePattern.MatchString(caller) && !strings.HasSuffix(caller, "dedent") && !strings.HasSuffix(caller, "cleandoc")
}

// readerAmong names the reader of NLTK's that gets a string inside some calls, if any does.
func readerAmong(callers []string) string {
	for _, caller := range slices.Backward(callers) {
		if match := readerCall.FindStringSubmatch(caller); match != nil {
			return match[1] + strings.Replace(strings.ToUpper(match[2]), "FCFG", "FeatureGrammar", 1)
		}
		if changesString(caller) {
			break
		}
	}
	return ""
}

func (v *value) name(variable string) {
	name := variable[strings.LastIndexByte(variable, '.')+1:]
	if name != "" && !slices.Contains(v.names, name) {
		v.names = append(v.names, name)
	}
}

// assign gives a variable a value, which is nil for anything but a string.
func (s *script) assign(variable string, v *value) {
	if variable == "" {
		return
	}
	s.variables[variable] = v
	if v != nil {
		v.name(variable)
	}
}

// target reads "name =", "name: type =" or "name +=", if that begins the statement.
func (s *script) target() (name string, adds bool) {
	sign := slices.IndexFunc(s.tokens, func(t token) bool { return t.text == "=" || t.text == "+=" })
	isTyped := sign == 3 && s.tokens[1].text == ":"
	if sign != 1 && !isTyped || s.tokens[0].kind != nameToken {
		return "", false
	}
	name, adds = s.tokens[0].text, s.tokens[sign].text == "+="
	s.tokens = s.tokens[sign+1:]
	return name, adds
}

// extend reads what follows "variable +=".
func (s *script) extend(variable string) {
	if old := s.variables[variable]; old != nil && len(s.tokens) > 0 {
		whole := s.newValue()
		s.add(whole, old)
		s.addTerms(whole)
		s.assign(variable, whole)
	}
}

func (s *script) next() token {
	t := s.tokens[0]
	s.tokens = s.tokens[1:]
	return t
}

// accept passes some tokens, if they come next.
func (s *script) accept(texts ...string) bool {
	if len(s.tokens) < len(texts) || !slices.EqualFunc(s.tokens[:len(texts)], texts, func(t token, text string) bool { return t.text == text }) {
		return false
	}
	s.tokens = s.tokens[len(texts):]
	return true
}

func (s *script) seesString() bool {
	if len(s.tokens) == 0 {
		return false
	}
	variable, _ := s.variable(s.tokens[0].text)
	return s.tokens[0].kind == stringToken || variable != nil
}

// fillers are the methods that put other text into a string.
var fillers = []string{"format", "replace", "join"}

// variable returns the value of a name, which may end in a method that makes another string.
func (s *script) variable(name string) (v *value, method string) {
	if base, method, _ := strings.Cut(name, "."); method == "strip" || slices.Contains(fillers, method) {
		return s.variables[base], method
	}
	return s.variables[name], ""
}

func (s *script) newValue() *value {
	v := &value{text: s.code.Excerpt()}
	s.values = append(s.values, v)
	return v
}

// add puts some parts at the end of a value.
func (s *script) add(whole *value, parts ...*value) {
	for _, part := range parts {
		part.isPart = true
		whole.unknown, whole.addition = cmp.Or(whole.unknown, part.unknown), cmp.Or(whole.addition, part.addition)
		s.size += part.text.Size()
		if s.size > source.MaxSize { // a string that doubles again and again
			whole.unknown = cmp.Or(whole.unknown, 1)
			return
		}
		whole.text.Append(part.text)
	}
}

// sum reads strings with + between them.
func (s *script) sum() *value {
	first := s.term()
	if !s.accept("+") {
		return first
	}
	whole := s.newValue()
	s.add(whole, first)
	s.addTerms(whole)
	return whole
}

// addTerms reads what follows a +. Where a term is not known, it leaves out the line that
// this is part of, and all after it.
func (s *script) addTerms(whole *value) {
	var line []*value // the terms since the last that ended a line
	for more := len(s.tokens) > 0; more; more = s.accept("+") && len(s.tokens) > 0 {
		offset := s.tokens[0].offset
		if s.seesString() {
			line = append(line, s.term())
		} else {
			line = append(line, &value{text: s.code.Excerpt(), unknown: offset})
			s.skipExpression()
		}
		last := line[len(line)-1]
		if last.unknown != 0 && (whole.text.EndsLine() || line[0].text.BeginsLine()) {
			whole.addition = cmp.Or(whole.addition, offset)
			for _, part := range line {
				part.isPart = true
			}
			s.skipExpression()
			return
		}
		if last.text.EndsLine() {
			s.add(whole, line...)
			line = nil
		}
	}
	s.add(whole, line...)
}

// skipExpression passes the tokens up to a comma or a bracket that ends the one being read.
func (s *script) skipExpression() {
	for depth := 0; len(s.tokens) > 0; s.next() {
		depth += s.tokens[0].nesting()
		if depth < 0 || depth == 0 && s.tokens[0].text == "," {
			return
		}
	}
}

// term reads a variable, or literals side by side, with what is done to them.
func (s *script) term() *value {
	first := s.next()
	v, method := s.variable(first.text)
	if first.kind == stringToken {
		v = s.newValue()
		s.addLiteral(v, first.literal)
		for len(s.tokens) > 0 && s.tokens[0].kind == stringToken {
			s.addLiteral(v, s.next().literal)
		}
	}
	if s.accept(".", "join", "(", "[") {
		return s.joined(v)
	}
	rest := s.tokens
	isFilled := slices.Contains(fillers, method) || s.accept("%") ||
		slices.ContainsFunc(fillers, func(filler string) bool { return s.accept(".", filler) })
	if isFilled && len(rest) > 0 {
		filled := s.newValue()
		s.add(filled, v)
		filled.unknown = rest[0].offset
		return filled
	}
	return v
}

// joined reads the members of the list in "separator.join([...])".
func (s *script) joined(separator *value) *value {
	whole := s.newValue()
	for len(s.tokens) > 0 && s.tokens[0].kind == stringToken {
		member := s.newValue()
		s.addLiteral(member, s.next().literal)
		s.add(whole, member)
		if s.accept(",") {
			s.add(whole, separator)
		}
	}
	if !s.accept("]", ")") && len(s.tokens) > 0 {
		whole.unknown = s.tokens[0].offset
	}
	return whole
}

// field matches a plain variable in an f-string.
var field = lazy.Regexp(`^\{ *([\pL_][\pL\pN_.]*) *\}`)

func (s *script) addLiteral(v *value, l python.Literal) {
	text := v.text
	text.Escape = l.Escape
	text.Replace(l.From, l.From, "") // so that even an empty string has a place
	from := l.From
	for at := from; at < l.To; {
		rest := s.code.Text[at:l.To]
		var meaning string
		var size int
		switch {
		case rest[0] == '\\' && !l.Raw:
			meaning, size = python.Unescape(rest)
		case l.Formatted && (strings.HasPrefix(rest, "{{") || strings.HasPrefix(rest, "}}")):
			meaning, size = rest[:1], 2
		case l.Formatted && rest[0] == '{':
			match := field.FindStringSubmatch(rest)
			if match != nil && s.variables[match[1]] != nil {
				text.Copy(from, at)
				s.add(v, s.variables[match[1]])
				from = at + len(match[0])
			} else {
				v.unknown = cmp.Or(v.unknown, at)
			}
			at = max(at+1, from)
			continue
		default:
			at++
			continue
		}
		text.Copy(from, at)
		text.Replace(at, at+size, meaning)
		at += size
		from = at
	}
	text.Copy(from, l.To)
}
