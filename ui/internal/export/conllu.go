package export

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/cases"
	"golang.org/x/text/language"

	"edgewise/trace"
)

// A treebank is one sentence in CoNLL-U.
type treebank struct {
	*trace.Dependencies
	sentence trace.Sentence
}

// conllu writes each sentence of a text on its own.
func conllu(a analysis) string {
	d, id := a.dependencies(), fmt.Sprintf("%s-%d", a.sentenceID, a.Number)
	if len(d.Sentences) < 2 {
		whole := trace.Utterance{Span: a.Sentence.Whole()}
		if len(d.Sentences) == 1 {
			whole.Type = d.Sentences[0].Type
		}
		return treebank{d, a.Sentence}.write(id, whole, a.Violations)
	}
	var b strings.Builder
	for i, u := range d.Sentences {
		b.WriteString(treebank{seenFrom(d, i), a.Sentence}.write(fmt.Sprintf("%s-%d", id, i+1), u, a.Violations))
	}
	return b.String()
}

// sentenceOf returns the place of the sentence that a node is in. A trace may stand
// between two, and goes with its head.
func sentenceOf(d *trace.Dependencies, n *trace.Node) int {
	start := n.Span.Start
	if n.Empty && len(n.Arcs) > 0 {
		start = d.Nodes[n.Arcs[0].Head].Span.Start
	}
	i := slices.IndexFunc(d.Sentences, func(u trace.Utterance) bool { return start < u.Span.End })
	if i < 0 {
		return len(d.Sentences) - 1
	}
	return i
}

// seenFrom numbers the nodes of each sentence anew. Those of all sentences but one get
// the number of theirs in front, as in 2:1.
func seenFrom(d *trace.Dependencies, sentence int) *trace.Dependencies {
	seen := *d
	seen.Nodes = slices.Clone(d.Nodes)
	words, traces := make([]int, len(d.Sentences)), make([]int, len(d.Sentences))
	for i := range seen.Nodes {
		n := &seen.Nodes[i]
		s := sentenceOf(d, n)
		if n.Empty {
			traces[s]++
			n.ID = fmt.Sprintf("%d.%d", words[s], traces[s])
		} else {
			words[s], traces[s] = words[s]+1, 0
			n.ID = strconv.Itoa(words[s])
		}
		if s != sentence {
			n.ID = fmt.Sprintf("%d:%s", s+1, n.ID)
		}
	}
	return &seen
}

func (t treebank) write(id string, u trace.Utterance, violations []trace.Violation) string {
	var b strings.Builder
	row := func(fields ...string) {
		for i, field := range fields {
			fields[i] = cmp.Or(trace.Escape(field), "_")
		}
		b.WriteString(strings.Join(fields, "\t") + "\n")
	}
	fmt.Fprintf(&b, "# sent_id = %s\n", id)
	fmt.Fprintf(&b, "# text = %s\n", trace.Escape(t.sentence.Words(u.Span)))
	if u.Type != "" {
		fmt.Fprintf(&b, "# sent_type = %s\n", trace.Escape(u.Type))
	}
	for _, v := range violations {
		fmt.Fprintf(&b, "# violates = %s\n", trace.Escape(v.Name))
	}
	for i := range t.Nodes {
		n := &t.Nodes[i]
		if len(t.Sentences) > 1 && t.Sentences[sentenceOf(t.Dependencies, n)] != u {
			continue
		}
		misc := t.misc(n)
		if token, last := t.token(i); last != nil && last != n {
			row(n.ID+"-"+last.ID, t.sentence.Words(token), "", "", "", "", "", "", "", t.spaceAfter(token))
		} else if last == n && t.spaceAfter(token) != "" {
			misc = append(misc, t.spaceAfter(token))
		}
		var form, head, function string
		if !n.Empty {
			form = n.Form
			head, function = t.basic(i)
		} else if n.Lemma != "" {
			form = strings.Trim(n.Form, "[]")
		}
		row(n.ID, form, n.Lemma, "", n.Category, features(n), head, function, t.enhanced(n), strings.Join(misc, "|"))
	}
	return b.String() + "\n"
}

// token returns the typed word that a node begins, with the last node in it.
func (t treebank) token(i int) (span trace.Span, last *trace.Node) {
	for _, part := range t.sentence.Parts {
		if first := &t.Nodes[i]; !first.Empty && part.Span.Start == first.Span.Start {
			span = trace.Span{Start: part.Span.Start, End: max(part.Span.End, first.Span.End)}
			last = first
		}
	}
	for ; last != nil && i < len(t.Nodes) && t.Nodes[i].Span.End <= span.End; i++ {
		if !t.Nodes[i].Empty {
			last = &t.Nodes[i]
		}
	}
	return span, last
}

func (t treebank) spaceAfter(token trace.Span) string {
	if at := t.sentence.Positions[token.End]; at.Before == at.After && token.End < t.sentence.Whole().End {
		return "SpaceAfter=No"
	}
	return ""
}

// primary returns the one arc that a node has in a tree, or nil for the root. As
// in Universal Dependencies, later conjuncts hang on the first.
func (t treebank) primary(i int) *trace.Arc {
	arcs := t.Nodes[i].Arcs
	if at := slices.IndexFunc(arcs, func(a trace.Arc) bool { return a.Kind == trace.Conjunct }); at >= 0 {
		arc := arcs[at]
		if before := t.primary(arc.Head); before != nil && before.Kind == trace.Conjunct {
			arc.Head = before.Head
		}
		return &arc
	}
	if len(arcs) == 0 || arcs[0].ByTrace {
		return nil
	}
	return &arcs[0]
}

// basic gives the columns HEAD and DEPREL, in which no empty node can be a head.
// Its first argument takes its place, and the others are orphans.
func (t treebank) basic(i int) (head, function string) {
	arc := t.primary(i)
	if arc == nil {
		return "0", "root"
	}
	if promoted := t.promoted(arc.Head); promoted == i {
		return t.basic(arc.Head)
	} else if promoted != arc.Head && arc.Kind == trace.Argument {
		return t.Nodes[promoted].ID, "orphan"
	}
	return t.Nodes[t.promoted(arc.Head)].ID, arc.Function
}

func (t treebank) promoted(head int) (first int) {
	first = head
	for i, n := range t.Nodes {
		if arc := t.primary(i); t.Nodes[head].Empty && !n.Empty && arc != nil && arc.Head == head {
			if arc.Kind == trace.Argument {
				return i
			} else if first == head {
				first = i
			}
		}
	}
	return first
}

func (t treebank) enhanced(n *trace.Node) string {
	var deps []string
	if n.IsRoot() {
		deps = append(deps, "0:root")
	}
	byHead := func(a, b trace.Arc) int { return cmp.Or(a.Head-b.Head, cmp.Compare(a.Function, b.Function)) }
	for _, a := range slices.SortedFunc(slices.Values(n.Arcs), byHead) {
		deps = append(deps, t.Nodes[a.Head].ID+":"+a.Function)
	}
	return strings.Join(slices.Compact(deps), "|")
}

func features(n *trace.Node) string {
	var list []string
	title := cases.Title(language.Und, cases.NoLower).String
	for _, feature := range n.Features {
		name, value, _ := strings.Cut(feature, "=")
		switch value {
		case trace.True:
			value = "Yes"
		case trace.False:
			value = "No"
		}
		values := strings.Split(value, "|")
		slices.Sort(values)
		list = append(list, title(name)+"="+title(strings.Join(values, ",")))
	}
	slices.SortFunc(list, func(a, b string) int { return cmp.Compare(strings.ToLower(a), strings.ToLower(b)) })
	return strings.Join(list, "|")
}

func (t treebank) misc(n *trace.Node) (list []string) {
	var roles []string
	for _, a := range n.Arcs {
		if a.Role != "" {
			roles = append(roles, t.Nodes[a.Head].ID+":"+strings.ReplaceAll(a.Role, "|", "/"))
		}
	}
	add := func(name string, values []string) {
		if len(values) > 0 {
			list = append(list, name+"="+strings.Join(values, ","))
		}
	}
	add("Coref", t.Coreference(n))
	add("Meaning", n.Meanings)
	add("Role", roles)
	return list
}
