package fs

// A Subsumer compares typed structures. Its zero value is ready for use.
type Subsumer struct {
	types             *Hierarchy
	general, specific Term
	// image has, for each cell of the general term that has been visited, one more
	// than the place of its counterpart.
	image   []Ref
	visited []Ref
}

// Subsumes reports whether all that the first root of one term says, its reentrancies
// included, the other's says too. Where one has a type alone and the other spells its
// constraint out, it may err on the side of no.
func (s *Subsumer) Subsumes(types *Hierarchy, general, specific Term) bool {
	s.types, s.general, s.specific = types, general, specific
	s.image = extend(s.image, len(general))
	subsumes := s.covers(0, 0)
	for _, r := range s.visited {
		s.image[r] = 0
	}
	s.visited = s.visited[:0]
	return subsumes
}

func (s *Subsumer) covers(g, r Ref) bool {
	g, r = s.general.deref(g), s.specific.deref(r)
	above, below := s.general[g], s.specific[r]
	if before := s.image[g] - 1; before != None {
		return before == r || below.tag() == tagAtom && below.word == s.specific[before].word
	}
	if !s.types.Subsumes(above.typeOf(), below.typeOf()) {
		return false
	}
	s.image[g] = r + 1
	s.visited = append(s.visited, g)
	if above.tag() != tagTyped {
		return true
	}
	j, last := r+1, r+below.arity()
	for i := g + 1; i <= g+above.arity(); i++ {
		for j <= last && s.specific[j].key != s.general[i].key {
			j++
		}
		switch {
		case j > last:
			return false
		case s.general[i].tag() == tagAtom && s.general[i].word == s.specific[j].word:
		case !s.covers(i, j):
			return false
		}
	}
	return true
}
