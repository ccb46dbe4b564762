package mrs

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

const oldDog = `[ LTOP: h0 INDEX: e2 [ e TENSE: past ] RELS: <
  [ "_try_v_rel"<12:17> LBL: h1 ARG0: e2 ARG1: x3 [ x NUM: sg ] ARG2: h9 ]
  [ _the_q<0:3> LBL: h4 ARG0: x3 RSTR: h5 BODY: h6 ]
  [ _old_a<4:7> LBL: h7 ARG0: e8 ARG1: x3 ]
  [ named<8:11> LBL: h7 ARG0: x3 CARG: "Rex" ]
  [ _eat_v<21:24> LBL: h10 ARG0: e11 ARG1: x3 ARG2: i12 ] >
  HCONS: < h0 qeq h1 h5 qeq h7 h9 qeq h10 > ICONS: < e2 topic x3 > ]`

func parse(t *testing.T, text string) *MRS {
	t.Helper()
	m, err := Parse(text)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

var notations = map[string]string{
	`[TOP:h0 RELS:<>HCONS:<>]`: `[ LTOP: h0 RELS: < > HCONS: < > ]`,
	`[ <0:3> "Kim" top: H0 rels: < [ named<0:3> "Kim" carg: Kim lbl: h1 arg0: x2 [ num: sg ] ] > icons: < > ]`: `[ LTOP: h0 ` +
		`RELS: < [ named<0:3> LBL: h1 ARG0: x2 [ x NUM: sg ] CARG: "Kim" ] > HCONS: < > ICONS: < > ]`,
	`[ RELS: < [ "a \"b\""<-1:-1> X: "\\" ] [ b<@3> ] [ c<1 2> ] > ]`: `[ RELS: < [ "a \"b\"" X: "\\" ] [ b ] [ c ] > HCONS: < > ]`,
	`[ HCONS: < h1 QEQ h2 > ICONS: < e1 [ e A: "b c" ] focus e1 [ e A: "b c" ] > ]`: `[ RELS: < > HCONS: < h1 qeq h2 > ` +
		`ICONS: < e1 [ e A: "b c" ] focus e1 > ]`,
	``:                       `at character 1 of the MRS: expected '[', but found the end`,
	`[ RELS: < [ é LBL h1 ]`: `at character 19 of the MRS: expected ':', but found "h1 ]"`,
	`[ RELS: < [ "a ] > ]`:   `at character 13 of the MRS: expected a string that is closed, but found "\"a ] > ]"`,
	`[ WHAT: x1 ]`:           `at character 3 of the MRS: expected TOP, INDEX, RELS, HCONS or ICONS, but found "WHAT: x1 ]"`,
	`[ RELS: <`:              `at character 10 of the MRS: expected '>', but found the end`,
	`[ ] x`:                  `at character 5 of the MRS: expected nothing more, but found "x"`,
}

func TestNotation(t *testing.T) {
	for text, want := range notations {
		m, err := Parse(text)
		got := fmt.Sprint(err)
		if err == nil {
			got = m.String()
		}
		if got != want {
			t.Errorf("%s\n got %s\nwant %s", text, got, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add(oldDog)
	for text := range notations {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		m, err := Parse(strings.ToValidUTF8(text, "?"))
		if err != nil {
			return
		}
		if again := parse(t, m.Indented()); !Isomorphic(m, again) {
			t.Errorf("%s is read back as %s", m, again)
		}
		if len(m.Arcs().Words) != len(m.Relations) || len(m.Table().Rows) < len(m.Relations) || len(m.Facts()) < len(m.Relations) {
			t.Errorf("a relation of %s is not shown", m)
		}
	})
}

func TestDifference(t *testing.T) {
	for _, c := range []struct{ old, now, want string }{
		{"x3", "x33", ""},
		{`"_try_v_rel"<12:17>`, "_TRY_v", ""},
		{"TENSE: past", "tense: PAST", ""},
		{"h0 qeq h1 h5 qeq h7", "h5 qeq h7 h0 qeq h1", ""},
		{`"Rex"`, `"rex"`, `it has 'named("rex")' in place of 'named("Rex")'`},
		{"NUM: sg", "NUM: pl", `it has 'named("Rex") NUM pl' in place of 'named("Rex") NUM sg'`},
		{"ARG2: i12", "ARG2: x3", `it has '_eat_v ARG2 named("Rex")' in place of '_eat_v ARG2 (unexpressed)'`},
		{"e2 topic x3", "", `it lacks '_try_v topic named("Rex")'`},
		{"_old_a<4:7> LBL: h7", "_old_a LBL: h20", `it has '_old_a ARG1/NEQ named("Rex")' in place of '_old_a ARG1/EQ named("Rex")'`},
		{"INDEX: e2 [ e TENSE: past ]", "INDEX: e2 [ e TENSE: past ] INDEX: e11", "it has 'INDEX _eat_v' in place of 'INDEX _try_v'"},
		{"h0 qeq h1", "h0 qeq h1 h0 qeq h1", "it has 4 handle constraints in place of 3"},
		{"i12", "u12", "it has the same relations, but their variables differ in sort or in how they are shared"},
	} {
		old, now := parse(t, oldDog), parse(t, strings.ReplaceAll(oldDog, c.old, c.now))
		if got := Difference(old, now); got != c.want {
			t.Errorf("%s for %s:\n got %s\nwant %s", c.now, c.old, got, c.want)
		}
		if lost, gained := Unmatched([]*MRS{old}, []*MRS{now}); (len(lost)+len(gained) == 0) != (c.want == "") {
			t.Errorf("%s for %s: lost %v, gained %v", c.now, c.old, lost, gained)
		}
	}
}

// ofPairs makes an MRS with one like relation for each pair of variables.
func ofPairs(pairs [][2]int) *MRS {
	variables := map[int]*Variable{}
	m := &MRS{}
	for _, pair := range pairs {
		r := Relation{Predicate: "p"}
		for i, n := range pair {
			if variables[n] == nil {
				variables[n] = &Variable{Name: fmt.Sprint("x", n)}
			}
			r.Arguments = append(r.Arguments, Argument{Role: fmt.Sprint("ARG", i+1), Variable: variables[n]})
		}
		m.Relations = append(m.Relations, r)
	}
	return m
}

func rings(sizes ...int) *MRS {
	var pairs [][2]int
	for _, size := range sizes {
		start := len(pairs)
		for i := range size {
			pairs = append(pairs, [2]int{start + i, start + (i+1)%size})
		}
	}
	return ofPairs(pairs)
}

// In rings every variable looks like every other, so only trials can tell them apart.
// A search that took back its choices among the rings would never end.
func TestSymmetry(t *testing.T) {
	many := slices.Repeat([]int{3}, 30)
	if !Isomorphic(rings(append(many, 6)...), rings(append([]int{6}, many...)...)) {
		t.Error("the order of the rings mattered")
	}
	if Isomorphic(rings(append(many, 6)...), rings(append(many, 3, 3)...)) {
		t.Error("a ring of six was taken for two of three")
	}
}

func TestIsomorphicAgreesWithTryingEveryRenaming(t *testing.T) {
	const variables = 4
	random := rand.New(rand.NewPCG(1, 2))
	draw := func() [][2]int { // each variable is twice a first argument, and twice a second
		var pairs [][2]int
		for range 2 {
			for from, to := range random.Perm(variables) {
				pairs = append(pairs, [2]int{from, to})
			}
		}
		return pairs
	}
	spell := func(pairs [][2]int, renaming []int) string {
		var all []string
		for _, pair := range pairs {
			all = append(all, fmt.Sprint(renaming[pair[0]], renaming[pair[1]]))
		}
		slices.Sort(all)
		return strings.Join(all, ",")
	}
	renamings := map[string][]int{}
	for len(renamings) < 4*3*2 {
		renaming := random.Perm(variables)
		renamings[fmt.Sprint(renaming)] = renaming
	}
	for range 500 {
		a, b := draw(), draw()
		want := false
		for _, renaming := range renamings {
			want = want || spell(a, renaming) == spell(b, []int{0, 1, 2, 3})
		}
		if Isomorphic(ofPairs(a), ofPairs(b)) != want {
			t.Fatalf("%v and %v: want %v", a, b, want)
		}
	}
}

func TestArcs(t *testing.T) {
	figure := parse(t, oldDog).Arcs()
	var got []string
	for _, word := range figure.Words {
		got = append(got, strings.TrimSpace(word.Text+" "+word.Note))
	}
	for _, arc := range figure.Arcs {
		got = append(got, fmt.Sprint(arc.From, " ", arc.Label, " ", arc.To))
	}
	want := []string{
		"_the_q", "_old_a", `named("Rex")`, "_try_v top", "_eat_v",
		"3 ARG1/NEQ 2", "3 ARG2/H 4", "0 RSTR/H 2", "1 ARG1/EQ 2", "4 ARG1/NEQ 2",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

func TestLinksOfLabels(t *testing.T) {
	m := parse(t, `[ RELS: < [ a LBL: h1 ARG0: e1 ] [ b LBL: h1 ARG0: e2 ] [ and LBL: h2 C-ARG: e3 L-HNDL: h1 ] [ c LBL: h3 ARG1: e3 ] > ]`)
	want := []Link{{1, 0, "MOD", SameLabel}, {2, 0, "L-HNDL", TakesLabel}, {3, 2, "ARG1", OtherLabel}}
	if got := m.Links(); !slices.Equal(got, want) {
		t.Errorf("got %v", got)
	}
}

func TestGist(t *testing.T) {
	if got := parse(t, oldDog).Gist(); got != `_old_a("Rex") _try_v("Rex", _eat_v) _eat_v("Rex", ?)` {
		t.Errorf("got %s", got)
	}
}

func TestTable(t *testing.T) {
	var got strings.Builder
	for _, row := range parse(t, oldDog).Table().Rows {
		fmt.Fprintf(&got, "\n%s %s", row[0].Text, row[1].Text)
	}
	const want = `
LTOP h0
INDEX e2
h1 _try_v(ARG0 e2, ARG1 x3, ARG2 h9)
h4 _the_q(ARG0 x3, RSTR h5, BODY h6)
h7 _old_a(ARG0 e8, ARG1 x3)
h7 named(ARG0 x3, CARG "Rex")
h10 _eat_v(ARG0 e11, ARG1 x3, ARG2 i12)
HCONS h0 qeq h1, h5 qeq h7, h9 qeq h10
ICONS e2 topic x3
e2 TENSE past
x3 NUM sg`
	if got.String() != want {
		t.Errorf("got%s", got.String())
	}
}
