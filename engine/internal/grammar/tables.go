package grammar

import (
	"slices"

	"edgewise/engine/internal/fs"
	"edgewise/trace"
)

// Tables index the rules by their symbols, without regard to features.
type Tables struct {
	classNames []fs.Atom

	// Expansions lists, by mother, the rules that do not begin with a word.
	Expansions [][]trace.RuleID
	// Empty lists the rules without daughters.
	Empty []trace.RuleID
	// Above groups, by class of first daughter, the rules by their mother.
	// Below groups the same rules, by mother, by class of first daughter.
	Above, Below [][]Corner
	// Nullable says which classes may cover no words.
	Nullable []bool
	// Openings is indexed by trace.RuleID.
	Openings []Opening

	entries [][]trace.RuleID // by word
	// beganByClass and beganByWord list the mothers whose first words may come
	// from a daughter with that symbol.
	beganByClass, beganByWord [][]Symbol
}

// A Corner is the rules with one mother and one first daughter, the rule's
// left corner. Class is whichever of the two the table is not indexed by.
type Corner struct {
	Class Symbol
	Rules []trace.RuleID
}

// An Opening is as much of a rule as the look-ahead needs. The parser goes through
// thousands for each edge, and these are small enough to stay in the cache.
type Opening struct {
	First ItemID
	// Second is the symbol of the second daughter, or 0.
	Second Symbol
}

// Classes returns one more than the highest class.
func (t *Tables) Classes() int { return len(t.classNames) }

// Entries lists the rules that begin with a word.
func (t *Tables) Entries(word Symbol) []trace.RuleID { return t.entries[-word] }

// BeganBy lists the classes that can begin directly with a class or a word.
func (t *Tables) BeganBy(s Symbol) []Symbol { return *t.beganBy(s) }

func (t *Tables) beganBy(s Symbol) *[]Symbol {
	if s.IsWord() {
		return &t.beganByWord[-s]
	}
	return &t.beganByClass[s]
}

func (g *Grammar) buildTables() {
	classes, words := g.Classes(), len(g.terminals)+1
	g.Expansions = make([][]trace.RuleID, classes)
	g.entries = make([][]trace.RuleID, words)
	byMother := make([][]trace.RuleID, classes)
	g.findOpenings()
	g.reserveLists(byMother)
	for id := trace.RuleID(1); id < g.Start; id++ {
		r := &g.Rules[id]
		if r.Off {
			continue
		}
		if r.IsFree() {
			g.FreeRules = append(g.FreeRules, id)
			continue
		}
		byMother[r.Mother] = append(byMother[r.Mother], id)
		first := g.Items[r.First].Next
		if first.IsWord() {
			g.entries[-first] = append(g.entries[-first], id)
			continue
		}
		g.Expansions[r.Mother] = append(g.Expansions[r.Mother], id)
		if r.Length == 0 {
			g.Empty = append(g.Empty, id)
		}
	}
	g.findNullable()
	g.findCorners()

	g.beganByClass, g.beganByWord = make([][]Symbol, classes), make([][]Symbol, words)
	for mother, rules := range byMother {
		for _, id := range rules {
			g.noteBeginnings(Symbol(mother), &g.Rules[id])
		}
	}
}

// reserveLists gives the lists of rules by mother and by word their room, all in one piece.
func (g *Grammar) reserveLists(byMother [][]trace.RuleID) {
	all, expansions, entries := make([]int, len(byMother)), make([]int, len(byMother)), make([]int, len(g.entries))
	for _, opening := range g.Openings[1:g.Start] {
		first := &g.Items[opening.First]
		all[first.Mother]++
		if first.Next.IsWord() {
			entries[-first.Next]++
		} else {
			expansions[first.Mother]++
		}
	}
	room := make([]trace.RuleID, 2*g.Start)
	reserve := func(lists [][]trace.RuleID, lengths []int) {
		for i, length := range lengths {
			if length > 0 {
				lists[i], room = room[:0:length], room[length:]
			}
		}
	}
	reserve(byMother, all)
	reserve(g.Expansions, expansions)
	reserve(g.entries, entries)
}

// findOpenings also gives each item its Mother.
func (g *Grammar) findOpenings() {
	g.Openings = make([]Opening, len(g.Rules))
	for id := 1; id < len(g.Rules); id++ {
		r := &g.Rules[id]
		g.Openings[id].First = r.First
		if r.Length > 1 {
			g.Openings[id].Second = g.Items[r.First+1].Next
		}
		for item := r.First; item <= r.Last(); item++ {
			g.Items[item].Mother = r.Mother
		}
	}
}

// noteBeginnings expects all the rules of one mother in a row.
func (g *Grammar) noteBeginnings(mother Symbol, r *Rule) {
	for _, item := range g.Daughters(r) {
		if list := g.beganBy(item.Next); len(*list) == 0 || (*list)[len(*list)-1] != mother {
			*list = append(*list, mother)
		}
		if item.Next.IsWord() || !g.Nullable[item.Next] {
			return
		}
	}
}

func (g *Grammar) findCorners() {
	g.Above, g.Below = make([][]Corner, g.Classes()), make([][]Corner, g.Classes())
	place := make([]int, g.Classes()) // of a class among the corners of this mother, from 1
	var corners []Corner
	for mother, rules := range g.Expansions {
		corners = corners[:0]
		for i, id := range rules {
			first := g.Items[g.Openings[id].First].Next
			if first == 0 {
				continue
			}
			if place[first] == 0 { // most corners have one rule, which needs no list of its own
				corners = append(corners, Corner{first, rules[i : i+1 : i+1]})
				place[first] = len(corners)
				continue
			}
			corner := &corners[place[first]-1]
			corner.Rules = append(corner.Rules, id)
		}
		g.Below[mother] = slices.Clone(corners)
		for _, corner := range corners {
			place[corner.Class] = 0
			g.Above[corner.Class] = append(g.Above[corner.Class], Corner{Symbol(mother), corner.Rules})
		}
	}
}

// findNullable counts down, for each rule, the daughters not yet known to be
// nullable.
func (g *Grammar) findNullable() {
	g.Nullable = make([]bool, g.Classes())
	if len(g.Empty) == 0 {
		return
	}
	missing := make([]int, len(g.Rules))
	usedIn := make([][]trace.RuleID, g.Classes())
	for id := trace.RuleID(1); id < g.Start; id++ {
		missing[id] = g.Rules[id].Length
		for _, item := range g.Daughters(&g.Rules[id]) {
			if !item.Next.IsWord() {
				usedIn[item.Next] = append(usedIn[item.Next], id)
			}
		}
	}
	for done := append([]trace.RuleID(nil), g.Empty...); len(done) > 0; done = done[1:] {
		mother := g.Rules[done[0]].Mother
		if g.Nullable[mother] {
			continue
		}
		g.Nullable[mother] = true
		for _, id := range usedIn[mother] {
			if missing[id]--; missing[id] == 0 {
				done = append(done, id)
			}
		}
	}
}
