package lens

import (
	"fmt"
	"testing"

	"edgewise/trace"
)

func atom(text string) *trace.Value { return &trace.Value{Kind: trace.Atom, Text: text} }

func matrix(parts ...trace.Part) *trace.Value { return &trace.Value{Kind: trace.Matrix, Parts: parts} }

func part(name string, v *trace.Value) trace.Part { return trace.Part{Name: name, Value: v} }

// sample has a shared value and a cycle.
func sample(number string) *trace.Value {
	agreement := matrix(part("NUM", atom(number)), part("PER", atom("3")))
	root := matrix(part("AGR", agreement), part("SUBJ", matrix(part("AGR", agreement))))
	root.Parts = append(root.Parts, part("SELF", root))
	return root
}

func TestLookingAtAStructureWithSharingAndACycle(t *testing.T) {
	hidesNumber := func(name string) bool { return name == "NUM" }
	number := PathOf([]string{"SUBJ", "AGR", "NUM"})
	for _, c := range []struct{ name, got, want string }{
		{"hidden", Without([]*trace.Value{sample("sg")}, hidesNumber, nil)[0].String(), "(1)[AGR=(2)[PER=3],SUBJ=[AGR->(2)],SELF->(1)]"},
		{"kept", Without([]*trace.Value{sample("sg")}, hidesNumber, NewReach(number))[0].String(), sample("sg").String()},
		{"only", Only(sample("sg"), NewReach(number)).String(), "[SUBJ=[AGR=[NUM=sg]]]"},
		{"changes", fmt.Sprint(Changes(sample("sg"), sample("pl"))), "[AGR.NUM]"},
		{"found", fmt.Sprint(Find(sample("sg"), []string{"agr", "num"})), "[AGR.NUM SUBJ.AGR.NUM]"},
		{"flat", fmt.Sprint(FlatParts(sample("sg"), 9)), "[AGR]"},
	} {
		if c.got != c.want {
			t.Errorf("%s: got %s, want %s", c.name, c.got, c.want)
		}
	}
}
