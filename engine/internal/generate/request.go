package generate

import (
	"slices"
	"strings"

	"edgewise/engine/internal/chart"
	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/grammar"
	"edgewise/engine/internal/notation"
	"edgewise/engine/internal/source"
	"edgewise/internal/prose"
)

// A Request is a goal as the user wrote it: a meaning, with any category and a colon
// before that. It is a file of one line, so that its errors have places.
type Request struct {
	Grammar  *grammar.Grammar
	File     *source.File
	Problems *source.Problems
	// Category is empty if there is none. MeaningAt is the offset of the Meaning.
	Category, Meaning string
	MeaningAt         int
}

func newRequest(g *grammar.Grammar, text string) (*Request, error) {
	file, err := source.Decode("meaning", []byte(strings.Join(strings.Fields(text), " ")), "")
	if err != nil {
		return nil, err
	}
	r := &Request{Grammar: g, File: file, Problems: &source.Problems{Set: &source.Set{}}, Meaning: file.Text}
	r.Problems.Set.Add(file)
	if colon := r.findColon(); colon > 0 {
		r.Category, r.Meaning = strings.TrimSpace(file.Text[:colon]), strings.TrimLeft(file.Text[colon+1:], " ")
		r.MeaningAt = len(file.Text) - len(r.Meaning)
	}
	return r, nil
}

// findColon returns the offset of the one after a category, or 0. Meanings have colons
// too, but within brackets, or right after a name that is no category's.
func (r *Request) findColon() int {
	text, depth := r.File.Text, 0
	name := strings.TrimLeft(text, "(")
	name = name[:len(name)-len(strings.TrimLeftFunc(name, notation.IsWordRune))]
	isCategory := slices.ContainsFunc(r.Grammar.Categories(), func(c string) bool { return strings.EqualFold(c, name) })
	for at, mark := range text {
		switch {
		case strings.ContainsRune("([{", mark):
			depth++
		case strings.ContainsRune(")]}", mark):
			depth--
		case mark == ':' && depth == 0 && (isCategory || strings.HasSuffix(text[:at], " ") || strings.HasPrefix(text[at:], ": ")):
			return at
		}
	}
	return 0
}

// Fail reports a problem at an offset within the meaning.
func (r *Request) Fail(offset int, format string, args ...any) {
	r.Problems.Add(r.File.Pos(r.MeaningAt+offset), format, args...)
}

// HasFailed reports whether there is any problem so far.
func (r *Request) HasFailed() bool { return len(r.Problems.List) > 0 }

// Holds reports whether the chart has room for a meaning of so many parts.
func (r *Request) Holds(parts int) bool {
	switch {
	case r.HasFailed():
	case parts == 0:
		r.Fail(0, "this meaning has nothing in it for a word to say")
	case parts > chart.MostParts:
		r.Fail(0, "this meaning has %d parts, and the limit is %d", parts, chart.MostParts)
	}
	return !r.HasFailed()
}

// Parser returns one that is at an offset of the whole request.
func (r *Request) Parser(offset int) *notation.Parser {
	p := notation.NewParser(r.File, &notation.Grammar{}, r.Problems)
	p.At = offset
	return p
}

// ReadCategory reads one of the common notation. It returns nil if there is none.
func (r *Request) ReadCategory() fs.Term {
	if r.Category == "" {
		return nil
	}
	p := r.Parser(0)
	v := p.Category()
	if known := r.Grammar.Categories(); !p.Failed && v.Kind == notation.Matrix && v.Text != "" && !slices.Contains(known, v.Text) {
		r.Problems.Add(v.Pos, "there is no category %s%s", v.Text, prose.Suggest(v.Text, known))
	}
	return r.EndCategory(p, v)
}

// EndCategory builds a category that a parser has read, and that the colon must follow.
func (r *Request) EndCategory(p *notation.Parser, v notation.Value) fs.Term {
	if !p.Failed && !p.Operator(":") {
		p.Expected("':' between the category and its meaning")
	}
	if r.HasFailed() {
		return nil
	}
	b := describer{r, fs.NewHeap(r.Grammar.Symbols, grammar.MaxRuleSize), map[string]fs.Ref{}}
	return slices.Clone(b.heap.Freeze(b.value(&v)))
}

// A describer builds a value from names that the grammar has already.
type describer struct {
	*Request
	heap      *fs.Heap
	variables map[string]fs.Ref
}

func (b describer) value(v *notation.Value) fs.Ref {
	h := b.heap
	switch v.Kind {
	case notation.Symbol, notation.Number:
		return b.atom(v.Pos, v.Text)
	case notation.True:
		return h.NewAtom(fs.True)
	case notation.False:
		return h.NewAtom(fs.False)
	case notation.Variable:
		if _, known := b.variables[v.Text]; !known {
			b.variables[v.Text] = h.NewVariable()
		}
		return b.variables[v.Text]
	case notation.Matrix:
		return b.matrix(v)
	case notation.Loosened:
		return h.NewLoosened(b.value(&v.Parts[0]), b.value(&v.Parts[1]))
	case notation.Both:
		first := b.value(&v.Parts[0])
		for i := range v.Parts[1:] {
			if !h.Unify(first, b.value(&v.Parts[i+1])) {
				b.Problems.Add(v.Parts[i+1].Pos, "this contradicts what else is said of the same value")
			}
		}
		return first
	default:
		b.Problems.Add(v.Pos, "the category of a goal can have features, names, numbers and variables, but not this")
		return h.NewVariable()
	}
}

func (b describer) atom(at source.Pos, text string) fs.Ref {
	symbols := b.Grammar.Symbols
	for _, a := range []fs.Atom{symbols.LookUpNumber(text), symbols.LookUpSymbol(text)} {
		if a != fs.NoAtom {
			return b.heap.NewAtom(a)
		}
	}
	b.Problems.Add(at, "nothing in the grammar has the value %s", text)
	return b.heap.NewVariable()
}

func (b describer) matrix(v *notation.Value) fs.Ref {
	var arcs []fs.Arc
	switch {
	case strings.HasPrefix(v.Text, "?"):
		arcs = append(arcs, fs.Arc{Feature: fs.Category, Value: b.value(new(notation.NewVariable(v.Pos, v.Text)))})
	case v.Text != "":
		arcs = append(arcs, fs.Arc{Feature: fs.Category, Value: b.atom(v.Pos, v.Text)})
	}
	for i, part := range v.Parts {
		f, known := b.Grammar.Symbols.LookUp(part.Feature)
		if !known {
			b.Problems.Add(part.Pos, "there is no feature %s%s", part.Feature, prose.Suggest(part.Feature, b.Grammar.Symbols.FeatureNames()))
			continue
		}
		arcs = append(arcs, fs.Arc{Feature: f, Value: b.value(&v.Parts[i])})
	}
	return b.heap.NewMatrix(arcs)
}
