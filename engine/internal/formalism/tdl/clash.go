package tdl

import (
	"fmt"
	"slices"
	"strings"

	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/view"
	"edgewise/internal/prose"
)

// A giving is a line's part in the type of a value.
type giving struct {
	fs.Saying
	// at is the value that it came to the heap in.
	at fs.Ref
}

// TellClash implements view.ClashTeller.
func (g *Grammar) TellClash(c *view.Clash) {
	path := strings.Join(c.Path, ".")
	if c.Event.A == c.Event.B {
		c.Wanted, c.Offered = "a value", "a part of itself"
		c.Text = view.Sayf("%s and %s would make a value part of itself, at %s, and a cyclic structure fails", c.Rule, c.Offerer, path)
		c.Notes = []string{"Look for a list that is appended twice, or for a tag that two features should not share."}
		return
	}
	p, locate := c.Replay, g.sources.Location
	wanted, offered := g.givings(p, c.Event.A), g.givings(p, c.Event.B)
	left, right := g.culprits(wanted, offered)
	c.WantedFrom, c.OfferedFrom = locate(left.Pos), locate(right.Pos)

	has, feature := "brings", g.featureText(c.Path)
	if feature == "" {
		has, feature = "is of", "the type"
	}
	first := feature + " " + g.typeText(p.Heap.TypeAt(c.Event.A))
	second := fmt.Sprintf("%s %s %s %s", p.Bringer(right.at), has, feature, g.typeText(p.Heap.TypeAt(c.Event.B)))
	switch {
	case c.WantedBase == fs.None:
		c.Text = view.Sayf("%s %s %s, but %s: the two have no common subtype", p.Bringer(left.at), has, first, second)
	case p.UseAt(left.at).Base == c.WantedBase:
		c.Text = view.Sayf("%s wants %s, but %s: the two have no common subtype", c.Rule, first, second)
	default:
		c.Text = view.Sayf("%s %s %s but %s; %s wants them equal, and they have no common subtype", p.Bringer(left.at), has, first, second, c.Rule)
	}
	if c.WantsNotes {
		c.Notes = slices.Concat(g.inheritance(p, c.Wanted, wanted), g.inheritance(p, c.Offered, offered))
	}
}

// featureText is the end of a path, from its last feature that is no part of a list.
func (g *Grammar) featureText(path []string) string {
	names := g.types.Names
	first := len(path) - 1
	for first > 0 && slices.Contains([]string{names.First, names.Rest, names.Members, names.Last}, path[first]) {
		first--
	}
	return strings.Join(path[max(first, 0):], ".")
}

// typeText says of the types of lists what they are.
func (g *Grammar) typeText(a fs.Atom) string {
	isA := func(name string) bool {
		return g.types.Type(name) != nil && g.types.Subsumes(g.types.Type(name).Atom, a)
	}
	switch name := g.symbols.Written(a); {
	case isA(g.types.Names.Null):
		return name + " (an empty list)"
	case isA(g.types.Names.Cons):
		return name + " (a list with a member)"
	default:
		return name
	}
}

// givings lists the lines whose types meet in that of a value, and that each add to it.
func (g *Grammar) givings(p *view.Replay, value fs.Ref) (all []giving) {
	for _, source := range p.Heap.Sources(value) {
		said, use := fs.Saying{Type: source.Type, Pos: p.Heap.WrittenAt(source.At)}, p.UseAt(source.At)
		for _, part := range g.types.Parts(said, &use.Constraint) {
			isImplied := func(other giving) bool { return g.types.Subsumes(part.Type, other.Type) }
			if !slices.ContainsFunc(all, isImplied) {
				all = slices.DeleteFunc(all, func(other giving) bool { return g.types.Subsumes(other.Type, part.Type) })
				all = append(all, giving{part, source.At})
			}
		}
	}
	return all
}

// culprits picks a line of each side: two that would clash even alone, or else the first.
func (g *Grammar) culprits(wanted, offered []giving) (left, right giving) {
	for _, left := range wanted {
		for _, right := range offered {
			if g.types.Meet(left.Type, right.Type) == fs.NoAtom {
				return left, right
			}
		}
	}
	return wanted[0], offered[0]
}

// inheritance says how a value comes by its type.
func (g *Grammar) inheritance(p *view.Replay, name string, givings []giving) (notes []string) {
	var parts []string
	for _, part := range givings {
		parts = append(parts, g.symbols.Written(part.Type))
		notes = append(notes, fmt.Sprintf("%s is from %s.", g.symbols.Written(part.Type), g.chain(p, part)))
	}
	if len(parts) > 1 {
		return slices.Insert(notes, 0, fmt.Sprintf("%s is what %s have in common.", name, prose.List(parts, "and")))
	}
	return notes
}

// chain leads from the rule or entry that brought a value to the line that gave its type.
func (g *Grammar) chain(p *view.Replay, part giving) string {
	// Unification may have brought in a type's constraint, which has the value.
	if implied, ok := p.Heap.Implied(part.at); ok {
		cause := giving{fs.Saying{Type: implied.Type, Pos: p.Heap.WrittenAt(implied.Cause)}, implied.Cause}
		within := g.types.Chain("", g.types.Constraint(implied.Type, 0), part.at-implied.Root+1, part.Pos)
		return g.chain(p, cause) + ", then " + within
	}
	use, name := p.UseAt(part.at), ""
	if use.Rule != 0 {
		name = g.instance(use.Rule).Name
	}
	return g.types.Chain(name, &use.Constraint, part.at-use.Base, part.Pos)
}
