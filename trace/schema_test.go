package trace

import (
	"reflect"
	"slices"
	"testing"

	"edgewise/internal/basis"
)

// fill gives each pointer and list within a value one member, but for a type within itself,
// and calls visit for each number, text and flag.
func fill(v reflect.Value, path string, within []reflect.Type, visit func(leaf reflect.Value, path string)) {
	switch v.Kind() {
	case reflect.Pointer, reflect.Slice:
		member := v.Type().Elem()
		for member.Kind() == reflect.Pointer {
			member = member.Elem()
		}
		if member.PkgPath() == "math/big" || member.Kind() == reflect.Interface || slices.Contains(within, member) || member == reflect.TypeFor[Part]() {
			return
		}
		if v.Kind() == reflect.Slice {
			v.Set(reflect.MakeSlice(v.Type(), 1, 1))
			fill(v.Index(0), path, within, visit)
		} else {
			v.Set(reflect.New(v.Type().Elem()))
			fill(v.Elem(), path, within, visit)
		}
	case reflect.Struct:
		for i := range v.NumField() {
			fill(v.Field(i), path+"."+v.Type().Field(i).Name, append(within, v.Type()), visit)
		}
	case reflect.Array:
		fill(v.Index(0), path, within, visit)
	default:
		visit(v, path)
	}
}

// checkStored makes sure that a change to any field of a type changes what is written.
func checkStored[T any](t *testing.T, code func(*coder, *T), but ...string) {
	t.Helper()
	var value T
	leaves := map[string]reflect.Value{}
	fill(reflect.ValueOf(&value).Elem(), reflect.TypeFor[T]().Name(), nil, func(leaf reflect.Value, path string) { leaves[path] = leaf })
	c := &coder{archive: newArchive()}
	before := store(c, &value, code)
	for path, leaf := range leaves {
		switch {
		case leaf.Kind() == reflect.Bool:
			leaf.SetBool(true)
		case leaf.Kind() == reflect.String:
			leaf.SetString("a")
		case leaf.CanInt():
			leaf.SetInt(1)
		default:
			leaf.SetUint(1)
		}
		if store(c, &value, code) == before && !slices.Contains(but, path) {
			t.Errorf("%s is not stored; add a line for it to a schema*.go file, and to docs/formats.md", path)
		}
		leaf.SetZero()
	}
}

func TestEachFieldIsStored(t *testing.T) {
	checkStored(t, (*coder).summary, "Summary.Steps", "Summary.Edges", "Summary.Listed")
	checkStored(t, (*coder).vocabulary)
	checkStored(t, (*coder).grammarSwitch)
	checkStored(t, (*coder).rule)
	checkStored(t, (*coder).step)
	checkStored(t, (*coder).edge)
	checkStored(t, (*coder).description)
	checkStored(t, func(c *coder, u *Unification) { c.opened(&opened{hasWords: true, Unification: *u}) })
	checkStored(t, func(c *coder, r *Reading) { c.shownReading(&shown{Reading: *r}) })
	checkStored(t, (*coder).matrix)
	checkStored(t, (*coder).treeFigure)
	checkStored(t, (*coder).marks)
	checkStored(t, (*coder).arcs)
	checkStored(t, (*coder).formula)
	checkStored(t, (*coder).path)
	checkStored(t, (*coder).tableFigure)
	checkStored(t, (*coder).saying)
	checkStored(t, func(c *coder, r *basis.Rule) { c.grammar(&basis.Grammar{Rules: map[int32]*basis.Rule{1: r}}) })
}

func TestALaterReleaseMayAddToARecord(t *testing.T) {
	c := &coder{archive: newArchive()}
	later := c.put(func() {
		c.length(2)
		c.shared(func() { c.text(new("a kind of figure that is yet to come")) })
		c.shared(func() {
			c.text(new("table"))
			c.tableFigure(&TableFigure{Title: "kept"})
			c.text(new("a part that is yet to come"))
		})
	})
	figures, ok := get(c.archive, later, (*coder).figures)
	if !ok || !reflect.DeepEqual(figures, []Figure{&TableFigure{Title: "kept"}}) {
		t.Errorf("got %v, %v", figures, ok)
	}
}
