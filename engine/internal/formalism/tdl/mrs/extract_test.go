package mrs

import (
	"maps"
	"slices"
	"strings"
	"testing"

	"edgewise/engine/internal/source"
)

// A node is a feature structure for tests. A type in quotes is a string.
type node struct {
	name     string
	features map[string]*node
}

type features = map[string]*node

func atom(name string) *node { return &node{name: name} }

var parents = map[string]string{
	"event": "individual", "ref-ind": "individual", "3sg-fem": "3sg", "my-qeq": "qeq", "past": "tense",
}

type structure struct{}

func (structure) Type(n *node) string       { return strings.Trim(n.name, `"`) }
func (structure) IsString(n *node) bool     { return strings.HasPrefix(n.name, `"`) }
func (structure) Features(n *node) []string { return slices.Collect(maps.Keys(n.features)) }

func (structure) Child(n *node, feature string) (*node, bool) {
	child, ok := n.features[feature]
	return child, ok
}

func (structure) IsA(n *node, typeName string) bool {
	for name := n.name; name != ""; name = parents[name] {
		if name == typeName {
			return true
		}
	}
	return false
}

func cons(end *node, elements ...*node) *node {
	for _, element := range slices.Backward(elements) {
		end = &node{"cons", features{"FIRST": element, "REST": end}}
	}
	return end
}

var listKinds = map[string]func(elements ...*node) *node{
	"plain": func(elements ...*node) *node { return cons(atom("null"), elements...) },
	"append": func(elements ...*node) *node {
		return &node{"append-list", features{"LIST": cons(atom("null"), elements...)}}
	},
	"difference": func(elements ...*node) *node {
		last := cons(atom("list"), atom("beyond"))
		return &node{"diff-list", features{"LIST": cons(last, elements...), "LAST": last}}
	},
}

// kimSlept gives a sign, and its relation for the name.
func kimSlept(list func(...*node) *node) (sign, named *node) {
	x := &node{"ref-ind", features{"INSTLOC": atom("string"), "PNG": {"png", features{"PN": atom("3sg-fem")}}}}
	e := &node{"event", features{"TENSE": atom("past")}}
	top, noun, hole := atom("handle"), atom("handle"), atom("handle")
	named = &node{"relation", features{"PRED": atom("named_rel"), "LBL": noun, "CARG": atom(`"Kim"`), "ARG0": x, "WLINK": atom("list")}}
	semantics := features{
		"HOOK": {"hook", features{"LTOP": top, "INDEX": e}},
		"RELS": list(named,
			&node{"relation", features{"PRED": atom("q_rel"), "LBL": atom("handle"), "BODY": atom("handle"), "RSTR": hole, "ARG0": x}},
			&node{"relation", features{"PRED": atom(`"_sleep_v_rel"`), "LBL": top, "ARG0": e, "ARG1": x}}),
		"HCONS": list(&node{"my-qeq", features{"HARG": hole, "LARG": noun}}),
		"ICONS": list(&node{"topic", features{"IARG1": e, "IARG2": x}}, atom("icons")),
	}
	return &node{"sign", features{"CONT": {"mrs", semantics}}}, named
}

func config(settings map[string]string) *Config {
	return NewConfig(func(name string) []string { return strings.Fields(settings[name]) })
}

func readVPM(text string) (*VPM, error) {
	problems := &source.Problems{Set: &source.Set{}}
	f := &source.File{Name: "semi.vpm", Text: text}
	problems.Set.Add(f)
	return ReadVPM(f, problems), problems.Err()
}

func TestExtract(t *testing.T) {
	c := config(map[string]string{
		"semantics-path": "cont", "invent-ltop": "true", "enable-icons": "yes",
		"mrs-icons-list": "ICONS LIST", "icons-left": "IARG1", "icons-right": "IARG2",
	})
	c.VPM, _ = readVPM("PNG.PN : PERS NUM\n 3sg <> 3 sg")
	const want = `[ LTOP: h0
  INDEX: e2
  RELS: < [ named_rel<0:3> LBL: h3 ARG0: x4 [ x PERS: 3 NUM: sg ] CARG: "Kim" ]
          [ q_rel LBL: h5 ARG0: x4 RSTR: h6 BODY: h7 ]
          [ "_sleep_v_rel" LBL: h1 ARG0: e2 ARG1: x4 ] >
  HCONS: < h0 qeq h1 h6 qeq h3 >
  ICONS: < e2 topic x4 > ]`
	for kind, list := range listKinds {
		sign, named := kimSlept(list)
		m, err := Extract(structure{}, sign, c, map[*node]Span{named: {0, 3}})
		if err != nil || m.Indented() != want {
			t.Errorf("%s lists: got %v\n%s", kind, err, m.Indented())
		}
	}
}

func TestExtractWithoutSettings(t *testing.T) {
	sign, _ := kimSlept(listKinds["plain"])
	if _, err := Extract(structure{}, sign, config(nil), nil); err == nil || !strings.Contains(err.Error(), "no SYNSEM.LOCAL.CONT") {
		t.Errorf("got %v", err)
	}
	m, err := Extract(structure{}, sign, config(map[string]string{"semantics-path": "CONT"}), nil)
	const want = `[ LTOP: h0 INDEX: e1 [ e TENSE: past ] RELS: < [ named_rel LBL: h2 ARG0: x3 [ x PNG.PN: 3sg-fem ] CARG: "Kim" ]`
	if err != nil || !strings.HasPrefix(m.String(), want) || !strings.HasSuffix(m.String(), "HCONS: < h5 qeq h2 > ]") {
		t.Errorf("got %s, %v", m, err)
	}
}

func TestAnchorKeepsTheFirstPlace(t *testing.T) {
	c := config(map[string]string{"lex-rels-path": "CONT RELS"})
	sign, named := kimSlept(listKinds["append"])
	anchors := map[*node]Span{named: {0, 3}}
	Anchor(structure{}, sign, c, Span{0, 9}, anchors)
	if len(anchors) != 3 || anchors[named] != (Span{0, 3}) {
		t.Errorf("got %v", anchors)
	}
}

var mappings = map[string]string{
	"":                                      "x0",
	"individual <> i\nref-ind <> x":         "i0",
	"individual == i\nref-ind << x\n* >> u": "u0",
	"A.B : P ; remark\n * <> *":             "x0 [ x P: 3sg-fem ]",
	"a.b : p\n 3SG <> third\n * <> *":       "x0 [ x P: third ]",
	"A.B : P\n 3sg => third\n * >> other":   "x0 [ x P: other ]",
	"A.B : P\n 3sg << third":                "x0",
	"A.B : P Q\n 3sg <> 3 !":                "x0 [ x P: 3 ]",
	"A.B T : P Q\n * tense <> * *":          "x0 [ x P: 3sg-fem Q: past ]",
	"A.B GONE : P\n * * <> a\n * ! <> b":    "x0 [ x P: b ]",
	"GONE : P\n [e] >> a\n [x] >> b":        "x0 [ x P: b ]",
	"T : P\n * <> a\nA : P\n * <> b":        "x0 [ x P: a ]",
	"event e":                               "semi.vpm:1:1: expected a heading",
	"a b <> c":                              "semi.vpm:1:1: a rule before the first heading",
	"T :":                                   "semi.vpm:1:1: a heading has",
	"T : P\n  a <> b c":                     "semi.vpm:2:3: this rule maps 1 to 2 values, but its heading maps 1 to 1",
}

func mapVariable(text string) (string, error) {
	vpm, err := readVPM(text)
	if err != nil {
		return "", err
	}
	x := extractor[*node]{Structure: structure{}, Config: &Config{VPM: vpm}, variables: map[*node]*Variable{}}
	v := x.variable(&node{"ref-ind", features{"A": {"a", features{"B": atom("3sg-fem")}}, "T": atom("past")}})
	return writer{map[*Variable]bool{}}.variable(v), nil
}

func TestVPM(t *testing.T) {
	for text, want := range mappings {
		got, err := mapVariable(text)
		if got != want && (err == nil || !strings.HasPrefix(err.Error(), want)) {
			t.Errorf("%q: got %s, %v; want %s", text, got, err, want)
		}
	}
}

func FuzzVPM(f *testing.F) {
	for text := range mappings {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if _, err := mapVariable(strings.ToValidUTF8(text, "?")); err != nil && !strings.HasPrefix(err.Error(), "semi.vpm:") {
			t.Errorf("the error has no place: %v", err)
		}
	})
}
