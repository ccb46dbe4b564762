package view

import (
	"strings"

	"edgewise/engine/internal/grammar"
	"edgewise/engine/internal/source"
	"edgewise/internal/lazy"
	"edgewise/trace"
)

// linesOf returns those of a grammar file.
func (r *Recording) linesOf(name string) []string {
	if r.lines == nil {
		r.lines = map[string][]string{}
	}
	if _, known := r.lines[name]; !known {
		for _, f := range r.g.Sources.Files {
			if f.Name == name {
				r.lines[name] = strings.Split(f.Text, "\n")
			}
		}
	}
	return r.lines[name]
}

// Comment returns the one that stands above a rule or a constraint, on one line. Several
// constraints in a row share theirs.
func (r *Recording) Comment(id trace.RuleID) string {
	return r.commentAbove(r.g.Pos(id), r.g.Constraint(id) != nil)
}

var (
	// banner matches a comment that heads a section, and numbering the "2." before one.
	banner    = lazy.Regexp(`^##|[-=*]{3}`)
	numbering = lazy.Regexp(`^\d+[.)]\s+`)
)

// commentAbove looks above the statement at a place or, if shared, above its paragraph.
func (r *Recording) commentAbove(pos source.Pos, shared bool) string {
	if commenter := grammar.Find[Commenter](r.g); commenter != nil {
		return commenter.CommentOn(pos)
	}
	at := r.g.Sources.Location(pos)
	lines := r.linesOf(at.File)
	if at.Line == 0 || at.Line > len(lines) {
		return ""
	}
	isComment := func(line string) bool { return strings.HasPrefix(strings.TrimSpace(line), "#") }
	indent := func(line string) int { return len(line) - len(strings.TrimLeft(line, " \t")) }
	first := at.Line - 1
	for first > 0 && !isComment(lines[first-1]) && strings.TrimSpace(lines[first-1]) != "" && (shared || indent(lines[first]) > indent(lines[first-1])) {
		first--
	}
	var words []string
	for i := first - 1; i >= 0 && isComment(lines[i]) && !banner.MatchString(strings.TrimSpace(lines[i])); i-- {
		words = append(strings.Fields(strings.TrimLeft(lines[i], " \t#")), words...)
	}
	return numbering.ReplaceAllString(strings.Join(words, " "), "")
}

// commentName matches a comment that is just a name, with any remark in brackets.
var commentName = lazy.Regexp(`^(\S+?):?(?: \(.*\))?$`)

// nameOf returns a rule's name or, in a grammar that names its rules in comments, the
// name in the comment above it.
func (r *Recording) nameOf(id trace.RuleID) string {
	if name := r.g.Rules[id].Name; name != "" || id >= r.g.Start || !r.namesInComments() {
		return name
	}
	return r.stock.commentNames.of(id, r.nameInComment)
}

func (r *Recording) nameInComment(id trace.RuleID) string {
	if match := commentName.FindStringSubmatch(r.commentAbove(r.g.Rules[id].Pos, false)); match != nil && !r.IsEntry(&r.g.Rules[id]) {
		return match[1]
	}
	return ""
}

// namesInComments reports whether most of the first rules have such a comment. Where
// only some do, those are headings, such as "# Verbs".
func (r *Recording) namesInComments() bool {
	const sample, fewest = 40, 3
	if r.commentsName == nil {
		named, rules := 0, 0
		for id := trace.RuleID(1); id < r.g.Start && rules < sample; id++ {
			if r.IsEntry(&r.g.Rules[id]) {
				continue
			}
			rules++
			if r.nameInComment(id) != "" {
				named++
			}
		}
		r.commentsName = new(named >= fewest && 4*named >= 3*rules)
	}
	return *r.commentsName
}
