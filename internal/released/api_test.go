package released

import (
	"flag"
	"fmt"
	"go/types"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/go/packages"
)

var release = flag.Bool("release", false, "add today's exported names to those that must stay")

// A program that was written against a release must still compile. So each line of
// the list must still be true of the code. A line is never taken out.
func TestReleasedNamesStay(t *testing.T) {
	path := filepath.Join("..", "..", "testdata", "released", "names.txt")
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	released, today := strings.FieldsFunc(string(data), func(r rune) bool { return r == '\n' }), exportedNames(t)
	for _, line := range released {
		if !slices.Contains(today, line) {
			t.Errorf("released, and now gone or changed: %s", line)
		}
	}
	if *release {
		all := slices.Compact(slices.Sorted(slices.Values(slices.Concat(released, today))))
		if err := os.WriteFile(path, []byte(strings.Join(all, "\n")+"\n"), 0o644); err != nil {
			t.Fatal(err)
		}
	} else if len(released) == 0 {
		t.Error("the list of released names is empty")
	}
}

func exportedNames(t *testing.T) []string {
	t.Helper()
	public, err := packages.Load(&packages.Config{Mode: packages.NeedTypes}, "edgewise/engine", "edgewise/trace", "edgewise/ui", "edgewise/grammars")
	if err != nil || packages.PrintErrors(public) > 0 {
		t.Fatal("the public packages do not load:", err)
	}
	var lines []string
	for _, p := range public {
		for _, name := range p.Types.Scope().Names() {
			if object := p.Types.Scope().Lookup(name); object.Exported() {
				lines = append(lines, facts(p.Types.Name()+"."+name, object)...)
			}
		}
	}
	return lines
}

// facts lists all that a program can rely on in an exported name.
func facts(name string, object types.Object) []string {
	switch object := object.(type) {
	case *types.Const:
		return []string{fmt.Sprintf("%s const %s = %s", name, written(object.Type()), object.Val())}
	case *types.TypeName:
		return typeFacts(name, object.Type())
	}
	return []string{name + " " + written(object.Type())}
}

func typeFacts(name string, t types.Type) (lines []string) {
	switch underlying := t.Underlying().(type) {
	case *types.Struct:
		lines = append(lines, name+" struct")
		for field := range underlying.Fields() {
			if field.Exported() {
				lines = append(lines, fmt.Sprintf("%s.%s %s", name, field.Name(), written(field.Type())))
			}
		}
	case *types.Interface: // on one line, as a further method would break those who implement it
		var methods []string
		for method := range underlying.Methods() {
			methods = append(methods, method.Name()+" "+written(method.Type()))
		}
		return []string{fmt.Sprintf("%s interface {%s}", name, strings.Join(methods, "; "))}
	default:
		lines = append(lines, name+" "+written(underlying))
	}
	if types.Comparable(t) {
		lines = append(lines, name+" is comparable")
	}
	for receiver, mark := range map[types.Type]string{t: "", types.NewPointer(t): "*"} {
		for method := range types.NewMethodSet(receiver).Methods() {
			if method.Obj().Exported() {
				lines = append(lines, fmt.Sprintf("%s%s.%s %s", mark, name, method.Obj().Name(), written(method.Type())))
			}
		}
	}
	return lines
}

// written gives a type without the names of parameters, which callers cannot see.
func written(t types.Type) string {
	signature, isFunction := t.(*types.Signature)
	if !isFunction {
		return types.TypeString(t, (*types.Package).Name)
	}
	list := func(tuple *types.Tuple) string {
		var parts []string
		for v := range tuple.Variables() {
			parts = append(parts, written(v.Type()))
		}
		return strings.Join(parts, ", ")
	}
	parameters := list(signature.Params())
	if signature.Variadic() {
		parameters += "..."
	}
	return fmt.Sprintf("func(%s) (%s)", parameters, list(signature.Results()))
}
