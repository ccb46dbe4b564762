package tdl

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"edgewise/engine/internal/formalism/tdl/config"
	"edgewise/engine/internal/formalism/tdl/syntax"
	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/grammar"
	"edgewise/engine/internal/source"
	"edgewise/internal/prose"
)

// daughtersFeature holds the list of a rule's daughters, in every DELPH-IN grammar.
const daughtersFeature = "ARGS"

// mostMembers bounds a list that is read off a structure.
const mostMembers = 100

// open returns the value of a feature by its name, or fs.None.
func (g *Grammar) open(h *fs.Heap, r fs.Ref, name string) fs.Ref {
	f, known := g.symbols.LookUp(name)
	if !known {
		return fs.None
	}
	return h.Open(r, f)
}

func openPath(h *fs.Heap, r fs.Ref, path []fs.Feature) fs.Ref {
	for _, f := range path {
		r = h.Open(r, f)
	}
	return r
}

// members lists those of a list, as far as they are known.
func (g *Grammar) members(h *fs.Heap, list fs.Ref) (members []fs.Ref) {
	for len(members) < mostMembers {
		first := g.open(h, list, g.types.Names.First)
		if first == fs.None {
			break
		}
		members = append(members, first)
		list = g.open(h, list, g.types.Names.Rest)
	}
	return members
}

func (l *loader) addRules() {
	deleted := l.features("deleted-daughters")
	spanning := l.lowerCase("spanning-only-rules")
	left := l.lowerCase("fragment-only-rules")
	for _, status := range []syntax.Status{syntax.Rule, syntax.LexicalRule} {
		for d := range l.withStatus(status) {
			rule := grammar.ReadyRule{Spanning: slices.Contains(spanning, d.Name), Off: slices.Contains(left, d.Name)}
			switch {
			case d.Affix != nil:
				rule.Level = grammar.Affixing
			case status == syntax.LexicalRule:
				rule.Level = grammar.Lexical
			}
			l.addRule(d, rule, deleted)
		}
	}
}

func (l *loader) addRule(d *syntax.Definition, rule grammar.ReadyRule, deleted []fs.Feature) {
	shape := func(h *fs.Heap, root fs.Ref) []fs.Ref {
		daughters := l.members(h, l.open(h, root, daughtersFeature))
		switch {
		case len(daughters) == 0:
			l.problems.Add(d.Pos, "the rule %s has no daughters; give it a type whose %s lists them, as in %[2]s < sign, sign >", d.Name, daughtersFeature)
			return nil
		case len(daughters) > 1 && rule.Level != grammar.Phrasal:
			l.problems.Add(d.Pos, "the lexical rule %s has %d daughters, and must have one; move it to the phrase-structure rules", d.Name, len(daughters))
			return nil
		}
		rule.Roles = append([]string{d.Name}, l.roles(h, root, daughters)...)
		return append([]fs.Ref{h.Without(root, deleted)}, daughters...)
	}
	rule.Structure = l.types.Build(d, shape, l.problems)
	if rule.Structure == nil {
		return
	}
	id := l.add(d, rule)
	if d.Affix != nil {
		l.spelling.AddAffix(id, d.Affix, l.problems)
	}
}

// roles names each daughter by a feature of the mother that holds it, such as HEAD-DTR.
func (l *loader) roles(h *fs.Heap, mother fs.Ref, daughters []fs.Ref) []string {
	roles := make([]string, len(daughters))
	for i, daughter := range daughters {
		for _, arc := range h.Arcs(mother) {
			if h.Resolve(arc.Value) == h.Resolve(daughter) {
				roles[i] = cmp.Or(roles[i], l.symbols.FeatureName(arc.Feature))
			}
		}
		roles[i] = cmp.Or(roles[i], daughtersFeature+"."+strconv.Itoa(i+1))
	}
	return roles
}

// rootCandidates lists the instances that can serve as roots.
func (l *loader) rootCandidates() (candidates []*syntax.Definition) {
	for _, d := range l.definitions {
		if (d.Status == syntax.Instance || d.Status == "root") && !d.IsReplaced {
			candidates = append(candidates, d)
		}
	}
	return candidates
}

// rootNames returns those that the user gave, or else the settings, or else a guess.
func (l *loader) rootNames(start string, candidates []*syntax.Definition) []config.Word {
	var names []config.Word
	if start != "" {
		file := &source.File{Name: "--start", Text: start, BuiltIn: true}
		l.sources.Add(file)
		for name := range strings.FieldsSeq(strings.ReplaceAll(start, ",", " ")) {
			names = append(names, config.Word{Text: name, Pos: file.Pos(strings.Index(start, name))})
		}
		return names
	}
	if names = l.config.Get("parsing-roots").Words; len(names) > 0 {
		return names
	}
	for _, d := range candidates {
		if strings.HasPrefix(d.Name, "root") || d.Name == "start" {
			l.warnings.Add(d.Pos, "no setting names the roots, so %s is taken; to choose, write 'parsing-roots := %[1]s.' in ace/config.tdl", d.Name)
			return []config.Word{{Text: d.Name, Pos: d.Pos}}
		}
	}
	return nil
}

func (l *loader) addRoots(start string) {
	candidates := l.rootCandidates()
	names := l.rootNames(start, candidates)
	if len(names) == 0 {
		l.problems.Add(l.config.Pos, "the grammar has no root; define an instance such as 'root := sign.', and write 'parsing-roots := root.' in ace/config.tdl")
	}
	twice := func(_ *fs.Heap, root fs.Ref) []fs.Ref { return []fs.Ref{root, root} }
	for _, name := range names {
		d := l.findRoot(name, candidates)
		if d == nil {
			continue
		}
		if structure := l.types.Build(d, twice, l.problems); structure != nil {
			l.add(d, grammar.ReadyRule{Structure: structure, Roles: []string{d.Name, d.Name}, IsStart: true})
		}
	}
}

// findRoot takes a type for a root too, as the LKB does.
func (l *loader) findRoot(name config.Word, candidates []*syntax.Definition) *syntax.Definition {
	var known []string
	for _, d := range candidates {
		if strings.EqualFold(d.Name, name.Text) {
			return d
		}
		known = append(known, d.Name)
	}
	if t := l.types.Type(strings.ToLower(name.Text)); t != nil {
		return &syntax.Definition{Name: t.Name, Pos: name.Pos, Body: []syntax.Term{{Kind: syntax.TypeName, Pos: name.Pos, Text: t.Name}}}
	}
	l.problems.Add(name.Pos, "the root %s is not defined%s", name.Text, prose.Suggest(name.Text, known))
	return nil
}
