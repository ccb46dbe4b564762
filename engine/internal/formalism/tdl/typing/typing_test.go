package typing_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"edgewise/engine/internal/formalism/tdl/syntax"
	"edgewise/engine/internal/formalism/tdl/typing"
	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/source"
	"edgewise/internal/property"
	"edgewise/trace"
)

// basics has lists that append themselves, as the Grammar Matrix's do.
const basics = `
list := *top*. null := list. cons := list & [ FIRST *top*, REST list ]. diff-list := *top* & [ LIST list, LAST list ].
copy := list & [ NEW list, END list ].
cons-copy := copy & cons & [ FIRST #f, REST copy & [ NEW #r, END #e ], NEW < #f . #r >, END #e ].
null-copy := copy & null & [ NEW #e, END #e ].
bool := *top*. + := bool. - := bool.
pair := *top* & [ A *top*, B *top* ].
left := pair & [ A bool ]. right := pair & [ B bool ].
same := left & right & [ A #x, B #x ]. apart := left & right & [ A +, B - ].
high := pair. wide := pair. large := high & wide & [ A pair ].
`

var names = typing.Names{
	Top: "*top*", String: "string", List: "list", Cons: "cons", Null: "null", DiffList: "diff-list",
	First: "FIRST", Rest: "REST", Members: "LIST", Last: "LAST",
}

type world struct {
	*typing.System
	definitions []*syntax.Definition
	problems    *source.Problems
}

// newWorld reads types, and then instances.
func newWorld(types, instances string) world {
	problems := &source.Problems{Set: &source.Set{}}
	var g syntax.Grammar
	for i, text := range []string{basics, types, instances} {
		file := &source.File{Name: []string{"basics", "types", "instances"}[i], Text: text}
		problems.Set.Add(file)
		syntax.Read(file, []syntax.Status{syntax.Type, syntax.Type, syntax.Instance}[i], &g, nil, problems)
	}
	return world{typing.New(g.Definitions, names, problems), g.Definitions, problems}
}

// term returns nil if an instance is faulty.
func (w world) term(name string) fs.Term {
	i := slices.IndexFunc(w.definitions, func(d *syntax.Definition) bool { return d.Name == name })
	if c := w.Build(w.definitions[i], typing.Whole, w.problems); c != nil {
		return c.Term
	}
	return nil
}

func (w world) unify(a, b fs.Term) fs.Term {
	h := fs.NewHeap(w.Symbols(), 10_000)
	root := h.Load(a)
	if a == nil || b == nil || !h.Unify(root, h.Load(b)) {
		return nil
	}
	if term := h.Freeze(root); !h.Cyclic() {
		return slices.Clone(term)
	}
	return nil
}

// unfolded spells each type out, so that equal structures are equal terms.
func (w world) unfolded(t fs.Term) fs.Term {
	if t == nil {
		return nil
	}
	h := fs.NewHeap(w.Symbols(), 10_000)
	h.Unfold(h.Load(t))
	return h.Freeze(0)
}

type nowhere struct{}

func (nowhere) Written(fs.Ref) (trace.Location, trace.EdgeID) { return trace.Location{}, 0 }
func (nowhere) VariableName(fs.Ref) string                    { return "" }

func (w world) show(t fs.Term, path ...string) string {
	if t == nil {
		return "fails"
	}
	h := fs.NewHeap(w.Symbols(), 10_000)
	r := h.Load(t)
	for _, name := range path {
		f, _ := w.Symbols().LookUp(name)
		r = h.Open(r, f)
	}
	h.Unfold(r)
	return fs.NewViewer(h, nowhere{}, fs.NewVariableNames()).Value(r).String()
}

func TestUnificationKeepsStructuresWellFormed(t *testing.T) {
	for _, c := range []struct{ a, b, path, want string }{
		{"left", "right", "", "left & right[A=bool,B=bool]"},
		{"high", "wide", "A", "pair[A=*top*,B=*top*]"},
		{"high & [ A + ]", "wide", "", "fails"},
		{"same", "[ A + ]", "B", "+"},
		{"same & [ A + ]", "[ B - ]", "", "fails"},
		{"[ A < +, - > ]", `[ A.END < "x" > ]`, "A NEW", `cons[+FIRST,REST=cons[-FIRST,REST=cons[FIRST="x",REST=null]]]`},
		{"[ A <! + !> ]", "[ A.LAST null ]", "A LIST", "cons[+FIRST,REST=null]"},
		{"[ A #x, B.A #x ]", "[ A #y, B #y ]", "", "fails"},
		{"[ A ^a.*$ ]", `[ A "ab" ]`, "A", `"ab"`},
		{`[ A "Ab" ]`, `[ A "ab" ]`, "", "fails"},
	} {
		w := newWorld("", fmt.Sprintf("a := %s. b := %s.", c.a, c.b))
		got := w.show(w.unify(w.term("a"), w.term("b")), strings.Fields(c.path)...)
		if got != c.want || w.problems.Err() != nil {
			t.Errorf("%s with %s: got %s %v", c.a, c.b, got, w.problems.Err())
		}
	}
}

func drawDescription(t *rapid.T, depth int) string {
	terms := []string{"*top*", "*top*", "#x", "#y", "#x", "pair", "left", "right", "high", "wide", "same", "bool", "+"}
	if depth == 0 || rapid.IntRange(0, 2).Draw(t, "leaf") == 0 {
		return rapid.SampledFrom(terms).Draw(t, "term")
	}
	return fmt.Sprintf("[ A %s, B %s ]", drawDescription(t, depth-1), drawDescription(t, depth-1))
}

func TestTheLawsOfUnificationAndSubsumption(t *testing.T) {
	unified, subsumed := 0, 0
	property.Check(t, func(t *rapid.T) {
		w := newWorld("", fmt.Sprintf("a := %s. b := %s. c := %s.", drawDescription(t, 2), drawDescription(t, 3), drawDescription(t, 2)))
		a, b, c := w.term("a"), w.term("b"), w.term("c")
		ab := w.unfolded(w.unify(a, b))
		if !slices.Equal(ab, w.unfolded(w.unify(b, a))) {
			t.Fatal("a ⊔ b differs from b ⊔ a")
		}
		if !slices.Equal(w.unfolded(w.unify(ab, c)), w.unfolded(w.unify(a, w.unify(b, c)))) {
			t.Fatal("(a ⊔ b) ⊔ c differs from a ⊔ (b ⊔ c)")
		}
		if a == nil || b == nil {
			return
		}
		h := fs.NewHeap(w.Symbols(), 10_000)
		if x := h.Load(a); h.Watch(x, h.Load(b), func(fs.Event) {}) != (ab != nil) || ab != nil && !slices.Equal(w.unfolded(h.Freeze(x)), ab) {
			t.Fatal("watching differs from unifying")
		}
		var s fs.Subsumer
		subsumes := s.Subsumes(w.Hierarchy, a, w.unfolded(b))
		if subsumes != slices.Equal(ab, w.unfolded(b)) {
			t.Fatalf("a subsumes b: %v, but a ⊔ b says otherwise", subsumes)
		}
		if ab != nil {
			unified++
		}
		if subsumes {
			subsumed++
		}
	})
	if unified < 50 || subsumed < 20 {
		t.Errorf("%d pairs unified and %d subsumed, which tests too little", unified, subsumed)
	}
}

func TestAFaultyTypeIsReportedOnceWithItsMend(t *testing.T) {
	for types, want := range map[string]string{
		"t := piar. u := t.":                         "1:6: the type piar is not defined; did you mean pair?",
		"t := pair & [ A x ].":                       "1:17: the type x is not defined; x (instances:1) is an instance",
		"t := bool & [ A + ]. u := t.":               "1:15: the feature A is introduced twice: here on t, and on pair (basics:7)",
		"t := pair & [ A.FRIST + ].":                 "1:17: no type introduces the feature FRIST; did you mean FIRST?",
		"t := same & apart. u := t.":                 "1:13: the parents of t clash: B in t cannot be both + (from apart, basics:9) and - (from apart, basics:9)",
		"t := apart & [ A - ].":                      "1:18: A in t cannot be both + (from apart, basics:9) and -, which have no common subtype",
		"t := pair & [ A high & same ].":             "1:24: A in t cannot be both high and same, which have no common subtype",
		"t := pair & [ A cons & [ A + ] ].":          "1:26: A in t is cons, which cannot have A, a feature of pair",
		"t := pair & [ A diff-list & [ FIRST + ] ].": "1:31: A in t is diff-list, which cannot have FIRST, a feature of cons; did you mean LIST.FIRST?",
		"t := pair & [ A #x & [ A #x ] ].":           "1:1: the tags of t and its types make a value part of itself, at A.A",
		"t := pair & [ A t & [ A + ] ].":             "1:1: the type t contains itself",
		"t := u. u := t.":                            "1:14: this makes u its own ancestor",
		"t := [ C + ].":                              "1:1: the type t has no parent",
		"t :+ pair.":                                 "1:1: ':+' adds to a type, and t is not defined",
		"t := pair & [ C + . u := t & [ A.C + ].":    "1:18: a '[' on line 1 is still open",
	} {
		w := newWorld(types, "x := pair.")
		if len(w.problems.List) != 1 || !strings.HasPrefix(w.problems.Error(), "types:"+want) {
			t.Errorf("%s\n got %v\nwant %s", types, w.problems.Err(), want)
		}
	}
}

func TestAValueKnowsTheTypeThatGaveIt(t *testing.T) {
	w := newWorld("t := apart. u := t & [ C + ].\nt :+ [ D - ].", "")
	c := w.Constraint(w.Type("u").Atom, 0)
	for feature, want := range map[string]string{"A": "apart", "C": "u", "D": "t"} {
		f, _ := w.Symbols().LookUp(feature)
		if got := w.Giver(c.Origins[c.Term.Get(0, f)]).Name; got != want {
			t.Errorf("%s is from %s", feature, got)
		}
	}
	if chain := w.Chain("", c, 0, w.Type("left").Pos()); !strings.HasPrefix(chain, "u := t := apart := left (basics:") {
		t.Errorf("the chain is %v", chain)
	}
}
