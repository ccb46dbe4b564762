package export

import (
	"encoding/xml"
	"strings"
	"testing"

	"edgewise/trace"
)

var sentence = trace.Sentence{
	Text:      "a b",
	Positions: []trace.Position{{}, {Before: 1, After: 2}, {Before: 3, After: 3}},
	Parts:     []trace.Word{{Span: trace.Span{End: 1}, Number: 1}, {Span: trace.Span{Start: 1, End: 2}, Number: 2}},
}

func phrase(label string, children ...*trace.Tree) *trace.Tree {
	return &trace.Tree{Label: label, Value: &trace.Value{Kind: trace.Matrix, Text: label}, Children: children}
}

func reading(figures ...trace.Figure) []trace.Reading {
	return []trace.Reading{{Tree: phrase("S", &trace.Tree{Label: "a"}, &trace.Tree{Label: "b"}), Figures: figures}}
}

func cyclic() *trace.Value {
	v := &trace.Value{Kind: trace.Matrix}
	v.Parts = []trace.Part{{Name: "SELF", Value: v}, {Name: "F", Value: &trace.Value{Kind: trace.Atom, Text: "needle"}}}
	return v
}

func TestEachFormatWritesEachKindOfFigure(t *testing.T) {
	const hostile = `<&"%_}`
	proof := phrase("X", &trace.Tree{Label: "a"})
	proof.Inference = &trace.Inference{Rule: hostile, Meaning: "needle"}
	outside := trace.Mark{Extent: trace.Extent{Span: trace.Span{End: 9}}}
	figures := map[string]trace.Figure{
		"matrix":  &trace.MatrixFigure{Title: hostile, Value: cyclic()},
		"tree":    &trace.TreeFigure{Root: phrase("needle", &trace.Tree{Label: hostile})},
		"proof":   &trace.TreeFigure{Root: proof},
		"marks":   &trace.MarkFigure{Marks: []trace.Mark{{Label: "needle", Extent: trace.Extent{Span: trace.Span{End: 1}}}, outside}},
		"formula": &trace.FormulaFigure{Clauses: []trace.Clause{{Depth: -1, Text: hostile, Values: "needle", Truth: trace.Fails}}},
		"path":    &trace.PathFigure{Here: 7, States: []trace.PathState{{Text: hostile}, {Via: "needle"}}},
		"table":   &trace.TableFigure{Headings: []string{hostile}, Rows: [][]trace.Cell{cells("x", "needle"), nil}},
		"arcs": &trace.ArcFigure{
			Words: []trace.ArcWord{{Note: hostile}, {}},
			Arcs:  []trace.WordArc{{From: 1, Label: "needle"}, {To: 5}},
		},
		"dependencies": &trace.Dependencies{Nodes: []trace.Node{{Form: hostile}, {Arcs: []trace.Arc{{Function: "needle"}}}}},
	}
	for kind, figure := range figures {
		for _, format := range []string{"latex", "dot", "svg"} {
			text, err := Write(format, reading(figure), sentence)
			if err != nil || !strings.Contains(text, "needle") || strings.Contains(text, hostile) {
				t.Errorf("a %s in %s lacks its text, or has some unescaped (%v):\n%s", kind, format, err, text)
			}
			if err := xml.Unmarshal([]byte(text), new(struct{})); format == "svg" && err != nil {
				t.Errorf("a %s is no XML: %v", kind, err)
			}
			bare := strings.NewReplacer(`\{`, "", `\}`, "").Replace(text)
			if format == "latex" && strings.Count(bare, "{") != strings.Count(bare, "}") {
				t.Errorf("a %s has unbalanced braces:\n%s", kind, text)
			}
		}
	}
}

func TestASharedValueIsOneNodeInDOT(t *testing.T) {
	text, _ := Write("dot", reading(&trace.MatrixFigure{Value: cyclic()}), sentence)
	if !strings.Contains(text, `f1_1 -> f1_1 [label="SELF"]`) {
		t.Error(text)
	}
}

func TestFormatsThatCannotBeWritten(t *testing.T) {
	for format, want := range map[string]string{"conllu": "needs a reading with dependencies", "pdf": "choose brackets, latex"} {
		if _, err := Write(format, reading(), sentence); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s gives %v", format, err)
		}
	}
}
