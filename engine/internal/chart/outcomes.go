package chart

// An outcomeTable remembers what came of each match, with open addressing. It is looked
// into for most proposals, and Go's map takes three times as long over such a key.
type outcomeTable struct {
	slots []outcomeSlot // the length is 0, or a power of two
	used  int
}

// An outcomeSlot is empty if its key is zero, which that of no match is.
type outcomeSlot struct {
	key matchKey
	outcome
}

// A matchKey is a match in two words.
type matchKey struct{ terms, rest uint64 }

// mostOutcomeSlots keeps the table under 200 MB.
const fewestOutcomeSlots, mostOutcomeSlots = 1 << 6, 1 << 22

func (m match) key() matchKey {
	return matchKey{uint64(m.left)<<32 | uint64(m.right), uint64(m.item)<<32 | uint64(m.word)<<8 | uint64(m.room)}
}

func (t *outcomeTable) reset() {
	if t.used > 0 {
		clear(t.slots)
		t.used = 0
	}
}

// find returns the slot that has a key, or else the empty slot where it belongs.
func (t *outcomeTable) find(key matchKey) *outcomeSlot {
	hash := key.terms * odd
	hash = (hash ^ hash>>29 ^ key.rest ^ key.rest>>32) * odd
	for i := hash >> 32; ; i++ {
		if slot := &t.slots[i&uint64(len(t.slots)-1)]; slot.key == key || slot.key.rest == 0 {
			return slot
		}
	}
}

func (t *outcomeTable) get(m match) (result outcome, known bool) {
	if t.used == 0 {
		return outcome{}, false
	}
	slot := t.find(m.key())
	return slot.outcome, slot.key.rest != 0
}

// put keeps the table at most two thirds full. Once it may grow no more, it takes no more.
func (t *outcomeTable) put(m match, result outcome) {
	if 3*t.used >= 2*len(t.slots) {
		if len(t.slots) == mostOutcomeSlots {
			return
		}
		t.grow()
	}
	*t.find(m.key()) = outcomeSlot{m.key(), result}
	t.used++
}

func (t *outcomeTable) grow() {
	old := t.slots
	t.slots = make([]outcomeSlot, max(fewestOutcomeSlots, 2*len(old)))
	for _, slot := range old {
		if slot.key.rest != 0 {
			*t.find(slot.key) = slot
		}
	}
}
