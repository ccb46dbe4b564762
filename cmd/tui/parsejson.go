package main

import (
	"bytes"
	"cmp"
	"encoding/json"
	"math/big"
	"slices"

	"edgewise/trace"
)

type parseJSON struct {
	Sentence string        `json:"sentence"`
	Count    *big.Int      `json:"count"`
	Edges    int           `json:"edges"`
	Steps    int           `json:"steps"`
	Readings []readingJSON `json:"readings"`
	Remarks  []string      `json:"remarks,omitempty"`
	Stopped  string        `json:"stopped,omitempty"`
}

type readingJSON struct {
	Tree        string        `json:"tree"`
	Meaning     *string       `json:"meaning"`
	Probability json.Number   `json:"probability,omitempty"`
	Phrases     []phraseJSON  `json:"phrases"`
	Bindings    []bindingJSON `json:"bindings"`
	// Structure is the f-structure, if the tree has one.
	Structure string `json:"fstructure,omitempty"`
	// Indexed is the sentence with subscripts, if it has anaphors.
	Indexed    string          `json:"indexed,omitempty"`
	Violations []violationJSON `json:"violations,omitempty"`
	// Score and Words are those of a dependency graph.
	Score     *int            `json:"score,omitempty"`
	Words     []nodeJSON      `json:"words,omitempty"`
	Sentences []utteranceJSON `json:"sentences,omitempty"`
	// notations are further fields, each under its name.
	notations []trace.Notation
}

// MarshalJSON implements json.Marshaler.
func (r readingJSON) MarshalJSON() ([]byte, error) {
	type fixedFields readingJSON
	var b bytes.Buffer
	encoder := json.NewEncoder(&b)
	encoder.SetEscapeHTML(false)
	err := encoder.Encode(fixedFields(r))
	if err != nil {
		return nil, err
	}
	b.Truncate(b.Len() - len("}\n"))
	for _, n := range r.notations {
		b.WriteString(`,"` + n.Name + `":`)
		err = cmp.Or(err, encoder.Encode(n.Text))
	}
	return append(b.Bytes(), '}'), err
}

type bindingJSON struct {
	Anaphor    anaphorJSON `json:"anaphor"`
	Antecedent *wordJSON   `json:"antecedent"`
}

type anaphorJSON struct {
	Kind     string `json:"kind"`
	Function string `json:"function"`
	wordJSON
}

type wordJSON struct {
	Word int    `json:"word"`
	Form string `json:"form"`
}

func bindingsAsJSON(bindings []trace.Binding, s trace.Sentence) []bindingJSON {
	list := make([]bindingJSON, len(bindings))
	for i, b := range bindings {
		list[i].Anaphor = anaphorJSON{b.Kind, b.Function, wordJSON{b.Word, cmp.Or(b.Form, s.Form(b.Word))}}
		if b.Antecedent != 0 {
			list[i].Antecedent = &wordJSON{b.Antecedent, cmp.Or(b.AntecedentForm, s.Form(b.Antecedent))}
		}
	}
	return list
}

type violationJSON struct {
	Name    string      `json:"name"`
	Message string      `json:"message"`
	Step    int         `json:"step"`
	Source  *sourceJSON `json:"source,omitempty"`
}

type nodeJSON struct {
	ID          string     `json:"id"`
	Form        string     `json:"form"`
	Lemma       string     `json:"lemma,omitempty"`
	Category    string     `json:"category"`
	Heads       []headJSON `json:"heads"`
	Meanings    []string   `json:"meanings,omitempty"`
	Coreference []string   `json:"coreference,omitempty"`
}

type utteranceJSON struct {
	Type  string `json:"type,omitempty"`
	Words string `json:"words"`
	Start int    `json:"start"`
	End   int    `json:"end"`
}

type headJSON struct {
	Head     string `json:"head"`
	Function string `json:"function"`
	Role     string `json:"role,omitempty"`
	Kind     string `json:"kind"`
}

func nodesAsJSON(d *trace.Dependencies) (list []nodeJSON) {
	for _, n := range d.Nodes {
		node := nodeJSON{n.ID, n.Form, n.Lemma, n.Category, []headJSON{}, n.Meanings, d.Coreference(&n)}
		for _, a := range n.Arcs {
			node.Heads = append(node.Heads, headJSON{d.Nodes[a.Head].ID, a.Function, a.Role, a.Kind.String()})
		}
		list = append(list, node)
	}
	return list
}

type phraseJSON struct {
	Category string `json:"category"`
	Words    string `json:"words"`
	Start    int    `json:"start"`
	End      int    `json:"end"`
	XStart   int    `json:"xstart"`
	XEnd     int    `json:"xend"`
	Compact  bool   `json:"compact"`
	// Item is what the phrase's head took last, in a discontinuous grammar.
	Item *takenJSON `json:"item,omitempty"`
}

type takenJSON struct {
	Words string `json:"words"`
	Role  string `json:"role,omitempty"`
	Moved string `json:"moved,omitempty"`
}

func phrasesAsJSON(t *trace.Tree, s trace.Sentence) []phraseJSON {
	list := []phraseJSON{}
	for _, p := range t.Phrases() {
		phrase := phraseJSON{
			Category: p.Label, Words: s.Covered(p.Span, p.Holes),
			Start: p.Core.Start, End: p.Core.End, XStart: p.Span.Start, XEnd: p.Span.End, Compact: len(p.Holes) == 0,
		}
		for _, c := range p.Children {
			if c.Item != nil {
				phrase.Item = &takenJSON{s.Covered(c.Span, c.Holes), c.Item.Role, c.Item.Moved}
			}
		}
		list = append(list, phrase)
	}
	return list
}

// treeText has the features of each node, unless the reading has notations of its own.
// Its signs are then far too large for a line, and the tree has just their labels.
func treeText(reading trace.Reading) string {
	if len(reading.Notations) == 0 {
		return reading.Tree.String()
	}
	var labelled func(t trace.Tree) *trace.Tree
	labelled = func(t trace.Tree) *trace.Tree {
		if t.Value != nil {
			t.Value = &trace.Value{Kind: trace.Atom, Text: t.Label}
		}
		t.Children = slices.Clone(t.Children)
		for i, child := range t.Children {
			t.Children[i] = labelled(*child)
		}
		return &t
	}
	return labelled(*reading.Tree).String()
}

func (c *parseCommand) asJSON(r trace.Recording) parseJSON {
	s := r.Summary()
	out := parseJSON{
		Sentence: s.Sentence.Text, Count: s.Count.N, Edges: s.Edges, Steps: s.Steps,
		Readings: []readingJSON{}, Remarks: s.Remarks, Stopped: s.Stopped,
	}
	for _, reading := range c.readings(r) {
		item := readingJSON{Tree: treeText(reading), Phrases: phrasesAsJSON(reading.Tree, s.Sentence), Bindings: bindingsAsJSON(reading.Bindings, s.Sentence)}
		item.notations = reading.Notations
		if len(reading.Bindings) > 0 {
			item.Indexed = s.Sentence.Indexed(reading.Bindings)
		}
		for _, v := range reading.Violations {
			item.Violations = append(item.Violations, violationJSON{v.Name, v.Text, v.Step, sourceAsJSON(v.Source)})
		}
		if d := reading.Dependencies; d != nil {
			item.Score, item.Words = &d.Score, nodesAsJSON(d)
			for _, u := range d.Sentences {
				item.Sentences = append(item.Sentences, utteranceJSON{u.Type, s.Sentence.Words(u.Span), u.Span.Start, u.Span.End})
			}
		}
		if f := reading.Tree.Structure; f != nil {
			item.Structure = f.String()
		}
		if reading.Meaning != "" {
			item.Meaning = &reading.Meaning
		}
		if reading.Probability != nil {
			item.Probability = json.Number(reading.Probability.Text('g', 15))
		}
		out.Readings = append(out.Readings, item)
	}
	return out
}
