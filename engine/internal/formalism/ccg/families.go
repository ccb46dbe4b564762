package ccg

import (
	"slices"
	"strconv"
	"strings"

	"edgewise/engine/internal/notation"
	"edgewise/internal/prose"
)

// A scope gives the variables of one use of a family their values, or names of
// their own.
type scope struct {
	arguments map[string]notation.Value
	suffix    string
	// within has the families that are being expanded.
	within []string
}

func (s scope) value(v notation.Value) notation.Value {
	if argument, ok := s.arguments[v.Text]; ok && v.Kind == notation.Variable {
		argument.Feature = v.Feature
		return argument
	}
	if v.Kind == notation.Variable || v.Kind == notation.Matrix && strings.HasPrefix(v.Text, "?") {
		v.Text += s.suffix
	}
	v.Parts = s.values(v.Parts)
	return v
}

func (s scope) values(values []notation.Value) []notation.Value {
	values = slices.Clone(values)
	for i, v := range values {
		values[i] = s.value(v)
	}
	return values
}

func (s scope) name(n notation.Name) notation.Name {
	if strings.HasPrefix(n.Text, "?") {
		n.Text = s.value(notation.Value{Kind: notation.Variable, Text: n.Text}).Text
	}
	return n
}

// mostCategories bounds the parts of one statement's categories, which
// families can multiply.
const mostCategories = 2000

// expand replaces the families in a category. NLTK's var is one variable
// throughout an entry.
func (l *lowering) expand(c *Category, in scope) *Category {
	out := *c
	family, isFamily := l.families[c.Text]
	switch l.expanded++; {
	case l.expanded > mostCategories:
		l.problems.Add(l.statement, "with its families, this has more than %d categories", mostCategories)
		out = Category{Name: notation.Name{Pos: c.Pos, Text: "?"}}
	case c.IsFunctor():
		out.Result, out.Argument = l.expand(c.Result, in), l.expand(c.Argument, in)
	case isFamily && !slices.Contains(in.within, c.Text):
		if len(c.Arguments) != len(family.Parameters) {
			l.problems.Add(c.Pos, "the family %s takes %s", c.Text, prose.Count(len(family.Parameters), "argument"))
		}
		if len(c.Features) > 0 || c.Bundle.Text != "" || c.PAS != nil || c.Hypo.Text+c.Bound.Text != "" || c.AnyArguments {
			l.problems.Add(c.Pos, "%s is a family, and only a primitive category can have features or a meaning; give it parameters", c.Text)
		}
		inner := scope{map[string]notation.Value{}, " " + strconv.Itoa(l.expanded), append(slices.Clone(in.within), c.Text)}
		for i := range min(len(c.Arguments), len(family.Parameters)) {
			inner.arguments[family.Parameters[i]] = in.value(c.Arguments[i])
		}
		return l.expand(family.Category, inner)
	case c.Text == "var":
		out.Text = "?var"
	case strings.HasPrefix(c.Text, "?"):
		out.Text += in.suffix
	default:
		out.Text = l.primitive(c.Name)
		out.Features, out.Hypo, out.Bound = in.values(c.Features), in.name(c.Hypo), in.name(c.Bound)
		out.Bundle = in.name(c.Bundle)
		if out.Bundle.Text != "" && !strings.HasPrefix(out.Bundle.Text, "?") {
			l.problems.Add(l.statement, "in %s[%s], the family's parameter must be given a variable, and not %s", c.Text, c.Bundle.Text, out.Bundle.Text)
		}
		if c.PAS != nil {
			out.PAS = new(in.value(*c.PAS))
		}
	}
	return &out
}

func (l *lowering) primitive(n notation.Name) string {
	if !slices.Contains(l.primitives, n.Text) {
		known := slices.Clone(l.primitives)
		for _, f := range l.ccg.Families {
			known = append(known, f.Text)
		}
		if _, isFamily := l.families[n.Text]; isFamily {
			l.problems.Add(n.Pos, "the family %s uses itself", n.Text)
		} else {
			l.problems.Add(n.Pos, "%s is neither a primitive category nor a family%s", n.Text, prose.Suggest(n.Text, known))
		}
	}
	return n.Text
}

// target returns the primitive that a category ends up as, and after how many
// arguments.
func target(c *Category) (result *Category, arguments int) {
	for ; c.IsFunctor(); c = c.Result {
		arguments++
	}
	return c, arguments
}

// dollar returns the primitive that has a $ in a category, or nil.
func dollar(c *Category) (found *Category) {
	walk(c, func(part *Category) {
		if part.AnyArguments {
			found = part
		}
	})
	return found
}
