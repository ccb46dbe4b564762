package fs

import (
	"cmp"
	"math/bits"
	"slices"
)

// A Signature sums up the atoms of a structure at a grammar's most telling
// paths. Each path has a field of bits, which is known if the structure has
// an atom there.
type Signature struct {
	known, atoms [signatureWords]uint64
}

const (
	signatureWords = 2
	// quickDepth is the length of the longest path in a signature.
	quickDepth = 3
)

// Clashes reports whether two structures surely fail to unify.
func (s *Signature) Clashes(t *Signature) bool {
	return (s.atoms[0]^t.atoms[0])&s.known[0]&t.known[0]|(s.atoms[1]^t.atoms[1])&s.known[1]&t.known[1] != 0
}

// A QuickCheck computes signatures. Most unifications fail, and comparing
// signatures finds most failures in a few instructions.
type QuickCheck struct {
	root  quickPath
	paths []*quickPath
	// codes[f][a] is the code of atom a as a value of feature f, or 0.
	codes [][]uint16
	used  []int // how many codes each feature has
	// tops has the highest bit of each field, and lows the others.
	tops, lows [signatureWords]uint64
}

type quickPath struct {
	next    []*quickPath // by feature
	feature Feature
	uses    int
	mask    uint64 // 0 if the path has no field
	word    int
	shift   int
}

// maxCodes keeps a feature with a value for every word from taking the room
// of many others.
const maxCodes = 255

// Learn notes the atoms of a structure. Those of a structure that is wanted,
// and so will be checked often, make their paths more likely to be chosen.
func (q *QuickCheck) Learn(t Term, root Ref, wanted bool) {
	q.learn(t, root, &q.root, wanted, quickDepth)
}

func (q *QuickCheck) learn(t Term, r Ref, path *quickPath, wanted bool, depth int) {
	r = t.deref(r)
	if t[r].tag() != tagMatrix || depth == 0 {
		return
	}
	for i := r + 1; i <= r+t[r].arity(); i++ {
		f := Feature(t[i].key)
		if t[i].tag() == tagAtom {
			q.encode(f, Atom(t[i].payload()))
		}
		path.next = extend(path.next, int(f))
		if path.next[f] == nil {
			path.next[f] = &quickPath{feature: f}
			q.paths = append(q.paths, path.next[f])
		}
		if wanted {
			path.next[f].uses++
		}
		q.learn(t, i, path.next[f], wanted, depth-1)
	}
}

// extend makes i a valid index of s.
func extend[T any](s []T, i int) []T {
	if i < len(s) {
		return s
	}
	return append(s, make([]T, i+1-len(s))...)
}

func (q *QuickCheck) encode(f Feature, a Atom) {
	q.codes, q.used = extend(q.codes, int(f)), extend(q.used, int(f))
	if q.used[f] == maxCodes {
		return
	}
	q.codes[f] = extend(q.codes[f], int(a))
	if q.codes[f][a] == 0 {
		q.used[f]++
		q.codes[f][a] = uint16(q.used[f])
	}
}

// Choose ends the learning, and gives fields to the paths that are used most.
func (q *QuickCheck) Choose() {
	slices.SortStableFunc(q.paths, func(a, b *quickPath) int { return cmp.Compare(b.uses, a.uses) })
	var taken [signatureWords]int
	for _, p := range q.paths {
		if p.uses == 0 || int(p.feature) >= len(q.used) || q.used[p.feature] < 2 {
			continue
		}
		width := bits.Len(uint(q.used[p.feature] - 1))
		for w := range taken {
			if taken[w]+width <= 64 {
				p.word, p.shift, p.mask = w, taken[w], (1<<width-1)<<taken[w]
				taken[w] += width
				q.tops[w], q.lows[w] = q.tops[w]|1<<(taken[w]-1), q.lows[w]|p.mask>>1&p.mask
				break
			}
		}
	}
	q.paths = nil
}

// Differences counts the paths at which two signatures clash.
func (q *QuickCheck) Differences(s, t *Signature) (count int) {
	for w := range signatureWords {
		differing := (s.atoms[w] ^ t.atoms[w]) & s.known[w] & t.known[w]
		// Adding the low bits carries into the top one of a field that is not zero.
		count += bits.OnesCount64((differing&q.lows[w] + q.lows[w] | differing) & q.tops[w])
	}
	return count
}

// Sign returns the signature of the structure at r.
func (q *QuickCheck) Sign(t Term, r Ref) (s Signature) {
	q.sign(t, r, &q.root, &s)
	return s
}

func (q *QuickCheck) sign(t Term, r Ref, path *quickPath, s *Signature) {
	r = t.deref(r)
	if t[r].tag() != tagMatrix {
		return
	}
	for i := r + 1; i <= r+t[r].arity() && int(t[i].key) < len(path.next); i++ {
		p := path.next[t[i].key]
		if p == nil {
			continue
		}
		if c := t[t.deref(i)]; c.tag() != tagAtom {
			q.sign(t, i, p, s)
		} else if p.mask != 0 {
			if codes := q.codes[p.feature]; int(c.payload()) < len(codes) && codes[c.payload()] != 0 {
				s.known[p.word] |= p.mask
				s.atoms[p.word] |= uint64(codes[c.payload()]-1) << p.shift
			}
		}
	}
}
