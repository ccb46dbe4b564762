package ui

import (
	"fmt"
	"strings"

	"edgewise/trace"
	"edgewise/ui/internal/draw"
)

func flagText(name string, set bool) draw.Line {
	role := draw.Dim
	if set {
		role = draw.Good
	}
	return draw.Textf(role, "%s %v  ", name, set)
}

// searchSheet shows the inside-out search: its flags, and its path through the
// f-structure with the uncertainty points and what was tried at each.
func searchSheet(search *trace.Search) sheet {
	sh := sheet{heading: draw.Join(flagText("match?", search.Match), flagText("resolved?", search.Resolved)), cursor: search.Level + 1}
	situation := search.Case
	if search.Situation > 0 {
		situation += fmt.Sprintf(", situation %d", search.Situation)
	}
	sh.rows = []sheetRow{{line: draw.Text(draw.Strong, situation).Add(draw.Dim, "   ◆ uncertainty point")}}
	for level, predicate := range search.Predicates {
		var line draw.Line
		if level > 0 {
			line = draw.Space(level-1).Add(draw.Dim, "└").Add(draw.Feature, search.Functions[level-1]+" ")
		}
		// The arguments are left out, as the path shows those that matter.
		if name, _, hasArguments := strings.Cut(predicate, "<"); hasArguments {
			predicate = name + "'"
		}
		line = line.Add(draw.Plain, predicate)
		for _, try := range search.Tries {
			switch {
			case try.Level != level:
			case try.Antecedent == "":
				line = line.Add(draw.Accent, " ◆")
			case try.Refused:
				line = line.Add(draw.Bad, " "+try.Antecedent+" ✗")
			default:
				line = line.Add(draw.Good, " "+try.Antecedent+" ✓")
			}
		}
		sh.rows = append(sh.rows, sheetRow{line: line})
	}
	return sh
}

// structureSheet shows the f-structure of the tree in view, with that of the
// picked node marked.
func structureSheet(s *scene, room size, sh sheet) sheet {
	whole := column{value: s.tree.Structure, role: draw.Accent, sign: "▌"}
	if node := s.currentNode(); node != s.tree && node.Structure != nil {
		if names, found := pathTo(whole.value, node.Structure); found {
			whole.marked = reach{{draw.PathOf(names), true}}
		} else {
			whole.value = node.Structure
		}
	}
	before := len(sh.rows)
	if rows := sh.addMatrices(s, room, []column{whole}); whole.marked != nil {
		sh.cursor = before + nearestRow(rows, whole.marked[0].path)
	}
	return sh
}

// pathTo returns the first path to a value, which is where it is drawn in full.
func pathTo(root, value *trace.Value) (names []string, found bool) {
	seen := map[*trace.Value]bool{}
	var walk func(v *trace.Value) bool
	walk = func(v *trace.Value) bool {
		if v == value || seen[v] {
			return v == value
		}
		seen[v] = true
		for _, p := range v.Parts {
			if names = append(names, p.Name); walk(p.Value) {
				return true
			}
			names = names[:len(names)-1]
		}
		return false
	}
	found = walk(root)
	return names, found
}
