package syntax

import (
	"strings"

	"edgewise/engine/internal/source"
)

// An Includer reads the file that an :include names, in the status that holds there.
type Includer func(name string, at source.Pos, status Status)

type reader struct {
	scanner
	grammar *Grammar
	include Includer
	// environments are those that are open, the innermost last. The first is the file's own.
	environments []environment
	// definition is the one being read, and failed says that it is beyond repair.
	definition *Definition
	failed     bool
	depth      int
	// pending has the parts of the terms being read. Finished parts move to a slab,
	// so that a lexicon takes few allocations.
	pending, slab []Term
}

type environment struct {
	status Status
	pos    source.Pos
}

// Read adds what a file defines to a grammar. Outside any environment of its own,
// the file's definitions have the given status.
func Read(file *source.File, status Status, into *Grammar, include Includer, problems *source.Problems) {
	r := reader{scanner: scanner{file: file, text: file.Text, problems: problems}, grammar: into, include: include}
	r.environments = []environment{{status: status}}
	r.skipSpacing()
	for !r.atEnd() {
		start := r.at
		r.statement()
		if r.failed && (r.at == start || !r.seesStatement()) {
			r.skipToStatement()
		}
		r.failed, r.pending = false, r.pending[:0]
	}
	for _, open := range r.environments[1:] {
		problems.Add(open.pos, "this environment is never closed; add ':end %s.' after what it holds", open.kind())
	}
}

func (e environment) kind() string {
	if e.status == Type {
		return ":type"
	}
	return ":instance"
}

func (r *reader) status() Status { return r.environments[len(r.environments)-1].status }

// fail reports an error after which the statement cannot be read on.
func (r *reader) fail(at source.Pos, format string, args ...any) {
	if !r.failed {
		r.problems.Add(at, format, args...)
	}
	r.failed = true
}

// missing reports that something belongs just after the last token.
func (r *reader) missing(format string, args ...any) {
	if !r.failed {
		r.problems.Add(r.file.Pos(r.last), format, args...)
	}
}

func (r *reader) takeWord(word string) bool {
	if !r.seesWord(word) {
		return false
	}
	r.advance(len(word))
	return true
}

func (r *reader) statement() {
	at := r.pos()
	switch {
	case r.seesName():
		r.readDefinition()
	case r.takeWord(":begin"):
		r.begin(at)
	case r.takeWord(":end"):
		r.end(at)
	case r.takeWord(":include"):
		r.readInclude()
	case r.seesWord("%(letter-set"):
		r.letterSet("%(letter-set", LetterSetMark)
	case r.seesWord("%(wild-card"):
		r.letterSet("%(wild-card", WildCardMark)
	case r.sees("&") || r.sees("[") || r.sees("]") || r.sees(","):
		r.fail(at, "%s stands outside any definition; take out the full stop before it if the definition goes on", r.found())
	default:
		r.fail(at, "a definition such as 'name := type & [ FEATURE value ].' should begin here, not %s", r.found())
	}
}

func (r *reader) fullStop(what string) {
	if !r.take(".") {
		r.missing("%s lacks its full stop; add '.' here", what)
	}
}

func (r *reader) begin(at source.Pos) {
	status := Instance
	switch {
	case r.takeWord(":type"):
		status = Type
	case !r.takeWord(":instance"):
		r.fail(r.pos(), ":begin takes :type or :instance, not %s", r.found())
		return
	case r.takeWord(":status"):
		status = Status(strings.ToLower(r.name()))
	}
	r.fullStop("this :begin")
	r.environments = append(r.environments, environment{status, at})
}

func (r *reader) end(at source.Pos) {
	if len(r.environments) == 1 {
		r.fail(at, "this :end has no :begin in its file")
		return
	}
	open := r.environments[len(r.environments)-1]
	r.environments = r.environments[:len(r.environments)-1]
	if !r.takeWord(open.kind()) {
		r.fail(at, "the environment that is open here ends with ':end %s.'", open.kind())
		return
	}
	r.fullStop("this :end")
}

func (r *reader) readInclude() {
	at := r.pos()
	if !r.sees(`"`) {
		r.fail(at, `:include takes a file's name in double quotes, as in :include "lexicon".`)
		return
	}
	name := r.readString()
	r.fullStop("this :include")
	if !r.failed {
		r.include(name, at, r.status())
	}
}

func (r *reader) readDefinition() {
	d := &Definition{Pos: r.pos(), Status: r.status()}
	d.Name = strings.ToLower(r.name())
	r.definition = d
	switch {
	case r.take(":="), r.take(":<"):
	case r.take(":+"):
		d.IsAddendum = true
	case r.sees("=") || r.sees(":"):
		r.problems.Add(r.pos(), "write ':=' after %s to define it, or ':+' to add to it", d.Name)
		r.take(":")
		r.take("=")
	default:
		r.fail(r.pos(), "':=' should follow the name %s, not %s; a name cannot have spaces or any of !\"#$%%&'(),./:;<=>[]^|", d.Name, r.found())
		return
	}
	if r.sees("%") {
		d.Affix = r.affix()
	}
	r.docstrings()
	if !d.IsAddendum || d.Doc == "" || !r.sees(".") {
		d.Body = r.conjunction()
	}
	r.endDefinition()
	d.End, d.IsBroken = r.file.Pos(r.last), r.failed
	if d.IsBroken {
		d.Body = nil
	}
	r.grammar.add(d)
}

func (r *reader) endDefinition() {
	switch name := r.definition.Name; {
	case r.failed || r.take("."):
	case r.atEnd() || r.seesStatement():
		r.missing("the definition of %s lacks its full stop; add '.' here", name)
	case r.sees("]") || r.sees(">"):
		r.fail(r.pos(), "this %s closes nothing; take it out, or add its opening bracket", r.found())
	case r.sees(","):
		r.fail(r.pos(), "this ',' is outside all brackets: join types with '&', or look for a ']' that comes too early")
	default:
		r.fail(r.pos(), "'&' or the full stop of %s should come here, not %s", name, r.found())
	}
}

// docstrings reads any that are next, where the definition may have them.
func (r *reader) docstrings() {
	for r.depth == 0 && !r.failed && r.sees(`"""`) {
		at := r.pos()
		doc, closed := r.quoted(`"""`, `"""`)
		if !closed {
			r.fail(at, `this docstring is never closed; end it with """`)
		}
		r.definition.Doc = strings.TrimSpace(r.definition.Doc + "\n" + strings.TrimSpace(unescape(doc)))
	}
}

// readString takes a string that runs into another definition for one that lacks its end.
func (r *reader) readString() string {
	start := r.at
	text, closed := r.quoted(`"`, `"`)
	if _, rest, spansLines := strings.Cut(text, "\n"); !closed || spansLines && looksLikeTDL(rest) {
		r.at = start
		r.fail(r.pos(), `this string is never closed; end it with "`)
	}
	return unescape(text)
}

func looksLikeTDL(text string) bool {
	return strings.Contains(text, ":=") || strings.ContainsAny(text, "[]") || strings.HasSuffix(text, " ")
}
