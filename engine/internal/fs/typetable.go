package fs

// A typeCode numbers the types that have been seen at one path. Those are few, so a
// table can say of every two how they are related.
type typeCode uint8

const (
	// topCode is also that of a path that a structure lacks.
	topCode typeCode = iota
	// unlisted stands for any type that came when the table was full.
	unlisted
	mostCodes = 256
)

type codeSet [mostCodes / wordBits]uint64

func (s *codeSet) has(c typeCode) bool { return s[c/wordBits]&(1<<(c%wordBits)) != 0 }
func (s *codeSet) add(c typeCode)      { s[c/wordBits] |= 1 << (c % wordBits) }

type typeTable struct {
	// clashes has the types with which each has no common subtype, and notAbove those
	// that it does not subsume.
	clashes, notAbove [mostCodes]codeSet
	// atoms is by code, and codes by atom.
	atoms     []Atom
	codes     []typeCode
	hierarchy *Hierarchy
}

func newTypeTable(hierarchy *Hierarchy) *typeTable {
	return &typeTable{atoms: []Atom{topCode: Top, unlisted: NoAtom}, hierarchy: hierarchy}
}

func (t *typeTable) codeOf(a Atom) typeCode {
	if int(a) < len(t.codes) && t.codes[a] != topCode {
		return t.codes[a]
	}
	return t.add(a)
}

func (t *typeTable) add(a Atom) typeCode {
	switch {
	case a == Top:
		return topCode
	case len(t.atoms) == mostCodes:
		return unlisted
	}
	added := typeCode(len(t.atoms))
	t.notAbove[added].add(topCode)
	for old := unlisted + 1; old < added; old++ {
		both := t.hierarchy.Meet(a, t.atoms[old])
		if both == NoAtom {
			t.clashes[added].add(old)
			t.clashes[old].add(added)
		}
		if both != a {
			t.notAbove[old].add(added)
		}
		if both != t.atoms[old] {
			t.notAbove[added].add(old)
		}
	}
	t.atoms, t.codes = append(t.atoms, a), extend(t.codes, int(a))
	t.codes[a] = added
	return added
}
