package fs_test

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"edgewise/engine/internal/fs"
	"edgewise/internal/property"
)

func drawDeclarations(t *rapid.T) []fs.TypeDeclaration {
	declarations := []fs.TypeDeclaration{{Name: "top"}}
	for i := range rapid.IntRange(1, 14).Draw(t, "types") {
		parents := rapid.SliceOfNDistinct(rapid.IntRange(0, i), 1, 3, rapid.ID).Draw(t, "parents")
		declarations = append(declarations, fs.TypeDeclaration{Name: fmt.Sprint("t", i), Parents: parents})
	}
	return declarations
}

// descendants gives each declared type a bit for itself and each type below it.
func descendants(declarations []fs.TypeDeclaration) []uint64 {
	below := make([]uint64, len(declarations))
	for i, d := range slices.Backward(declarations) {
		below[i] |= 1 << i
		for _, parent := range d.Parents {
			below[parent] |= below[i]
		}
	}
	return below
}

func TestAMeetIsAboveJustTheCommonSubtypes(t *testing.T) {
	generatedInAll := 0
	property.Check(t, func(t *rapid.T) {
		declarations := drawDeclarations(t)
		types, err := fs.NewHierarchy(declarations, 0)
		if err != nil {
			t.Fatal(err)
		}
		declared, generated := types.Size()
		generatedInAll += generated
		below := descendants(declarations)
		for i := declared; i < declared+generated; i++ {
			common := ^uint64(0)
			for _, parent := range types.Parents(fs.Top + fs.Atom(i)) {
				common &= below[parent-fs.Top]
			}
			if slices.Contains(below[declared:], common) {
				t.Fatal("a type is generated twice")
			}
			below = append(below, common)
		}
		for i := range below {
			for j := range below {
				var got uint64
				if both := types.Meet(fs.Top+fs.Atom(i), fs.Top+fs.Atom(j)); both != fs.NoAtom {
					got = below[both-fs.Top]
				}
				if got != below[i]&below[j] {
					t.Fatalf("types %d and %d meet above %b, not %b", i, j, got, below[i]&below[j])
				}
			}
		}
	})
	if generatedInAll < 20 {
		t.Errorf("only %d types were generated, which tests too little", generatedInAll)
	}
}

func TestAGeneratedTypeIsNamedByWhatItJoins(t *testing.T) {
	types, _ := fs.NewHierarchy([]fs.TypeDeclaration{
		{Name: "top"}, {Name: "a", Parents: []int{0}}, {Name: "b", Parents: []int{0}}, {Name: "c", Parents: []int{1, 2}}, {Name: "d", Parents: []int{1, 2}},
	}, 0)
	if got := types.Symbols().Written(types.Meet(fs.Top+1, fs.Top+2)); got != "a & b" {
		t.Errorf("got %s", got)
	}
}

func TestStringsAreBelowTheirTypeAndThePatternsThatMatch(t *testing.T) {
	types, _ := fs.NewHierarchy([]fs.TypeDeclaration{{Name: "top"}, {Name: "string", Parents: []int{0}}, {Name: "other", Parents: []int{0}}}, 1)
	ab, ba, pattern := types.Symbols().Symbol("ab"), types.Symbols().Symbol("ba"), types.Pattern(regexp.MustCompile("^a.$"))
	for _, c := range [][3]fs.Atom{
		{fs.Top, ab, ab}, {fs.Top + 1, ab, ab}, {fs.Top + 2, ab, fs.NoAtom}, {ab, ba, fs.NoAtom},
		{pattern, ab, ab}, {pattern, ba, fs.NoAtom}, {fs.Top + 1, pattern, pattern},
	} {
		if got := types.Meet(c[0], c[1]); got != c[2] {
			t.Errorf("%v: got %d", c, got)
		}
	}
}

// BenchmarkCloseLargeHierarchy has 70,000 types in families of 70. A fifth of them have two parents.
func BenchmarkCloseLargeHierarchy(b *testing.B) {
	random := rand.New(rand.NewPCG(1, 0))
	declarations := []fs.TypeDeclaration{{Name: "top"}}
	for range 1000 {
		head := len(declarations)
		declarations = append(declarations, fs.TypeDeclaration{Parents: []int{0}})
		for i := 1; i < 70; i++ {
			parents := []int{head + random.IntN(i)}
			if other := head + random.IntN(i); random.IntN(5) == 0 && other != parents[0] {
				parents = append(parents, other)
			}
			declarations = append(declarations, fs.TypeDeclaration{Parents: parents})
		}
	}
	b.ReportAllocs()
	for b.Loop() {
		if _, err := fs.NewHierarchy(declarations, 0); err != nil {
			b.Fatal(err)
		}
	}
}
