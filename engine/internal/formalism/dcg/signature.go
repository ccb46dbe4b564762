package dcg

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"edgewise/engine/internal/formalism/dcg/prolog"
)

// A signature has the category and the features that stand for each nonterminal.
type signature struct {
	nonterminals []*nonterminal
	byIndicator  map[string]*nonterminal
	// widest is the most arguments that any term has.
	widest int
}

type nonterminal struct {
	name  string
	arity int
	// category is the name, or np//2 where there is an np with other arguments too.
	category string
	features []string
	// variables counts, for each argument, the names of the variables that are written there.
	variables []map[string]int
}

func newSignature(rules []rule, branches [][]branch) *signature {
	s := &signature{byIndicator: map[string]*nonterminal{}}
	for i, r := range rules {
		s.of(r.head).count(r.head)
		for _, b := range branches[i] {
			for _, d := range b.daughters {
				if !d.isWord {
					s.of(d.Term).count(d.Term)
				}
			}
		}
	}
	arities := map[string]int{}
	for _, n := range s.nonterminals {
		arities[n.name]++
	}
	for _, n := range s.nonterminals {
		if arities[n.name] > 1 {
			n.category = n.fullName()
		}
		n.nameFeatures()
	}
	return s
}

// of returns the nonterminal of a term, which it adds if that is new.
func (s *signature) of(t *prolog.Term) *nonterminal {
	n := s.byIndicator[t.Indicator()]
	if n == nil {
		n = &nonterminal{name: t.Name, arity: len(t.Arguments), category: t.Name}
		for i := range t.Arguments {
			n.features = append(n.features, argumentName(i))
			n.variables = append(n.variables, map[string]int{})
		}
		s.byIndicator[t.Indicator()], s.widest = n, max(s.widest, n.arity)
		s.nonterminals = append(s.nonterminals, n)
	}
	return n
}

// categoriesNamed lists those that np or np//2 can mean.
func (s *signature) categoriesNamed(t *prolog.Term) (categories []string) {
	name := t.Name
	if t.Is("//", 2) {
		name = t.Arguments[0].Name + "//" + t.Arguments[1].Name
	}
	for _, n := range s.nonterminals {
		if name == n.name || name == n.fullName() {
			categories = append(categories, n.category)
		}
	}
	if categories == nil {
		return []string{name}
	}
	return categories
}

func (n *nonterminal) fullName() string { return n.name + "//" + strconv.Itoa(n.arity) }

func argumentName(i int) string { return "arg" + strconv.Itoa(i+1) }

func (n *nonterminal) count(t *prolog.Term) {
	for i, a := range t.Arguments {
		if name := strings.TrimLeft(strings.TrimRight(a.Name, "0123456789_"), "_"); a.Kind == prolog.Variable && name != "" {
			n.variables[i][name]++
		}
	}
}

// nameFeatures calls each argument by its most usual variable, so that a clash is one of Num
// and not of arg2.
func (n *nonterminal) nameFeatures() {
	for i, counts := range n.variables {
		most := 0
		for _, name := range slices.Sorted(maps.Keys(counts)) {
			if counts[name] > most && !slices.Contains(n.features, name) {
				n.features[i], most = name, counts[name]
			}
		}
	}
}
