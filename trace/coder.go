package trace

import (
	"cmp"
	"encoding/binary"
	"maps"
	"math"
	"slices"
)

// An archive has the texts and the records of a file, each once, numbered from 1. A
// record is a run of numbers, which may stand for texts and for earlier records.
type archive struct {
	texts, records []string
	// These are for writing. The rules are those that any record names.
	textNumbers   map[string]int
	recordNumbers map[string]record
	rules         map[RuleID]bool
	size          int
	// These are for checking what is read: the lines of each file, the last position
	// and the last edge.
	lines     map[string]int
	end, last int
}

// A record is the number of one. Record 0 is empty, and so reads as all zeros.
type record int32

func newArchive() *archive {
	return &archive{
		texts: []string{""}, records: []string{""},
		textNumbers: map[string]int{"": 0}, recordNumbers: map[string]record{"": 0}, rules: map[RuleID]bool{},
	}
}

// A coder writes or reads, so one function describes both ways for each type; see
// schema.go. What it writes, it never changes.
//
// Past the end of a record it reads zeros, and what is left of one it passes over. So
// a later release may add to the end of any.
type coder struct {
	*archive
	reading bool
	// out has the records that are being written, each after the one that it is part of.
	out []byte
	// in is the rest of the record that is being read, which may use those before own.
	in  string
	own record
	// room is how many more members of lists may be read, and depth how many records are open.
	room, depth int
	err         error
}

// deepestRecord is deeper than any tree that the engine shows.
const deepestRecord = 200_000

// put stores a record, unless the archive has it.
func (c *coder) put(write func()) record {
	start := len(c.out)
	write()
	written := c.out[start:]
	c.out = c.out[:start]
	number, known := c.recordNumbers[string(written)]
	if !known {
		number = record(len(c.records))
		c.records = append(c.records, string(written))
		c.recordNumbers[c.records[number]] = number
		c.size += len(written) + binary.MaxVarintLen32
	}
	return number
}

// get reads a record into a value, and reports whether it is sound.
func get[T any](a *archive, number record, code func(*coder, *T)) (value T, ok bool) {
	c := &coder{archive: a, reading: true, in: a.records[number], own: number, room: mostNodes}
	code(c, &value)
	return value, c.err == nil
}

// shared codes something as a record of its own, which all that are equal share.
func (c *coder) shared(code func()) {
	if !c.reading {
		c.uint(uint64(c.put(code)))
		return
	}
	var number record
	c.record(&number)
	if c.need(c.depth < deepestRecord, "a record") {
		rest, own := c.in, c.own
		c.in, c.own = c.records[number], number
		c.depth++
		code()
		c.depth--
		c.in, c.own = rest, own
	}
}

func (c *coder) record(r *record) { upTo(c, r, max(c.own-1, 0), "a record") }

// need notes the first thing that is wrong with what is read, and reports whether all is well.
func (c *coder) need(holds bool, what string) bool {
	if c.reading && !holds && c.err == nil {
		c.err = misplaced(what)
	}
	return c.err == nil
}

// uint writes a number, seven bits to a byte, or reads one. After an error all are 0.
func (c *coder) uint(n uint64) uint64 {
	if !c.reading {
		c.out = binary.AppendUvarint(c.out, n)
		return n
	}
	n = 0
	for shift := 0; c.in != "" && c.err == nil; shift += 7 {
		b := c.in[0]
		c.in = c.in[1:]
		n |= uint64(b&0x7f) << shift
		if b < 0x80 {
			return n
		}
	}
	return 0
}

type integer interface {
	~int | ~int32 | ~uint8
}

// upTo codes a number from 0 to a bound.
func upTo[N integer](c *coder, n *N, bound N, what string) {
	if read := c.uint(uint64(*n)); c.reading && c.need(bound >= 0 && read <= uint64(bound), what) {
		*n = N(read)
	}
}

// natural codes a number that is no index.
func natural[N ~int | ~int32](c *coder, n *N) { upTo(c, n, math.MaxInt32, "a number") }

func (c *coder) natural(n *int) { natural(c, n) }

// signed codes 0, -1, 1, -2 as 0, 1, 2, 3.
func (c *coder) signed(n *int) {
	if read := c.uint(uint64(*n<<1 ^ *n>>63)); c.reading {
		*n = int(read>>1) ^ -int(read&1)
	}
}

func (c *coder) flag(b *bool) {
	if read := c.present(*b); c.reading {
		*b = read
	}
}

// present writes whether something is there, or reads that.
func (c *coder) present(is bool) bool {
	if is {
		return c.uint(1) != 0
	}
	return c.uint(0) != 0
}

func (c *coder) text(s *string) {
	if c.reading {
		var number int
		upTo(c, &number, len(c.texts)-1, "a text")
		*s = c.texts[number]
		return
	}
	number, known := 0, *s == ""
	if !known {
		number, known = c.textNumbers[*s]
	}
	if !known {
		number = len(c.texts)
		c.texts, c.textNumbers[*s] = append(c.texts, *s), number
		c.size += len(*s) + binary.MaxVarintLen32
	}
	c.uint(uint64(number))
}

func (c *coder) textList(texts *[]string) { list(c, texts, (*coder).text) }

// length codes that of a list, whose members take a byte or more each.
func (c *coder) length(n int) int {
	read := c.uint(uint64(n))
	if !c.reading {
		return n
	}
	if !c.need(read <= uint64(min(len(c.in), c.room)), "a list") {
		return 0
	}
	c.room -= int(read)
	return int(read)
}

// list codes a length, and then each member.
func list[T any](c *coder, members *[]T, code func(*coder, *T)) {
	if length := c.length(len(*members)); c.reading && length > 0 {
		*members = make([]T, length)
	}
	for i := range *members {
		code(c, &(*members)[i])
	}
}

// optional codes whether a pointer is there, and then what it points at.
func optional[T any](c *coder, p **T, code func(*coder, *T)) {
	if c.present(*p != nil) {
		code(c, made(c, p))
	}
}

// made returns what a pointer points at, which is new if it is to be read.
func made[T any](c *coder, p **T) *T {
	if c.reading {
		*p = new(T)
	}
	return *p
}

// table codes a map as a list of keys with their values, in the order of the keys.
func table[K comparable, V any](c *coder, m *map[K]V, order func(a, b K) int, code func(*coder, *K, *V)) {
	length := c.length(len(*m))
	if !c.reading {
		for _, key := range slices.SortedFunc(maps.Keys(*m), order) {
			value := (*m)[key]
			code(c, &key, &value)
		}
		return
	}
	*m = make(map[K]V, length)
	for range length {
		var key K
		var value V
		code(c, &key, &value)
		(*m)[key] = value
	}
}

// numbered is table for keys that are numbers.
func numbered[K ~int | ~int32, V any](c *coder, m *map[K]V, code func(*coder, *V)) {
	table(c, m, cmp.Compare[K], func(c *coder, key *K, value *V) {
		natural(c, key)
		code(c, value)
	})
}

// contents codes the texts or the records themselves, but for number 0: each one's
// length, and then all their bytes.
func (c *coder) contents(all *[]string) {
	if length := c.length(len(*all) - 1); c.reading {
		*all = make([]string, length+1)
	}
	lengths := make([]int, len(*all))
	for i := 1; i < len(*all); i++ {
		lengths[i] = len((*all)[i])
		c.natural(&lengths[i])
	}
	for i, length := range lengths {
		if !c.reading {
			c.out = append(c.out, (*all)[i]...)
		} else if c.need(length <= len(c.in), "a text") {
			(*all)[i], c.in = c.in[:length], c.in[length:]
		}
	}
}
