package beam

import (
	"math"
	"math/big"
	"math/bits"

	"edgewise/engine/internal/grammar"
	"edgewise/trace"
)

// Count counts all the readings of the sentence, within the beam or not. It reports
// false if that was more work than is allowed.
//
// A table of big numbers would be slow. So one table finds the count roughly, a few more
// find its remainders by large primes, and the Chinese remainder theorem does the rest.
func (b *Beam) Count() (count trace.Count, ok bool) {
	if b.Cyclic {
		return trace.Count{}, true
	}
	rough := fill(b.index, roughly{})
	if rough == nil {
		return trace.Count{}, false
	}
	if math.IsNaN(rough.ofSentence()) {
		return trace.Count{}, true
	}
	digits := math.Log2(rough.ofSentence())
	n, modulus := new(big.Int), big.NewInt(1)
	for prime := primeBelow(1 << 62); float64(modulus.BitLen()) <= digits+2; prime = primeBelow(prime) {
		ring := newModulo(prime)
		t := fill(b.index, ring)
		if t == nil {
			return trace.Count{}, false
		}
		// Adding a multiple of the modulus leaves the earlier remainders as they are.
		p, multiple := new(big.Int).SetUint64(prime), new(big.Int).SetUint64(ring.remainder(t.ofSentence()))
		multiple.Sub(multiple, n).Mul(multiple, new(big.Int).ModInverse(modulus, p)).Mod(multiple, p)
		if math.IsInf(digits, 0) && multiple.Sign() == 0 && modulus.BitLen() > float64Digits {
			break // beyond floating point, the end is known by a remainder that was already right
		}
		n.Add(n, multiple.Mul(multiple, modulus))
		modulus.Mul(modulus, p)
	}
	return trace.Count{N: n}, true
}

// float64Digits is the most binary digits that a float64 has before its point.
const float64Digits = 1024

func primeBelow(n uint64) uint64 {
	n--
	for !new(big.Int).SetUint64(n).ProbablyPrime(0) { // which is certain in 64 bits
		n--
	}
	return n
}

// uses is 0 for a rule that repeats an earlier one, as that makes no further readings.
func uses(g *grammar.Grammar, id trace.RuleID) uint64 {
	if twins := g.Rules[id].Twins; twins != 0 && twins != id {
		return 0
	}
	return 1
}

// roughly counts in floating point. NaN stands for infinitely many.
type roughly struct{}

func (roughly) zero() float64 { return 0 }
func (roughly) one() float64  { return 1 }
func (roughly) star() float64 { return math.NaN() }

func (roughly) rule(g *grammar.Grammar, id trace.RuleID) float64 { return float64(uses(g, id)) }

func (ring roughly) empties(x *index) []float64 { return countEmpties(x, ring) }

func (roughly) addScaled(into []float64, factor float64, row []float64) {
	if factor == 0 { // none times infinitely many is none
		return
	}
	for i := range min(len(into), len(row)) {
		if row[i] != 0 {
			into[i] += factor * row[i]
		}
	}
}

func (ring roughly) extend(into, factors []float64, rows [][]float64) {
	for i, factor := range factors {
		ring.addScaled(into[i:], factor, rows[i])
	}
}

// A modulo counts up to a prime below 2⁶², and then from 0 again. It is right for each
// phrase that has no cycle below it. Each value is kept times 2⁶⁴, as then a product
// needs no division (Montgomery's multiplication).
type modulo struct {
	// prime × inverse is 1 in 64 bits.
	prime, inverse uint64
}

func newModulo(prime uint64) modulo {
	inverse := new(big.Int).ModInverse(new(big.Int).SetUint64(prime), new(big.Int).Lsh(big.NewInt(1), 64))
	return modulo{prime, inverse.Uint64()}
}

func (modulo) zero() uint64     { return 0 }
func (ring modulo) one() uint64 { return -ring.prime % ring.prime }
func (modulo) star() uint64     { return 1 }

func (ring modulo) rule(g *grammar.Grammar, id trace.RuleID) uint64 { return uses(g, id) * ring.one() }

// remainder returns what a value stands for.
func (ring modulo) remainder(value uint64) uint64 { return plusTimes(ring, 0, value, 1) }

func (ring modulo) empties(x *index) []uint64 { return countEmpties(x, ring) }

func (ring modulo) addScaled(into []uint64, factor uint64, row []uint64) {
	scaled := factor * ring.inverse
	for i := range min(len(into), len(row)) {
		high, _ := bits.Mul64(factor, row[i])
		excess, _ := bits.Mul64(scaled*row[i], ring.prime)
		// The sum may be out by the prime either way. What is below 0 wraps round, and is never the least.
		sum := into[i] + high - excess
		into[i] = min(sum, sum+ring.prime, sum-ring.prime)
	}
}

func (ring modulo) extend(into, factors []uint64, rows [][]uint64) {
	for i, factor := range factors {
		if factor != 0 {
			ring.addScaled(into[i:], factor, rows[i])
		}
	}
}

// countEmpties is empties for a semiring that counts.
func countEmpties[T comparable](x *index, ring semiring[T]) []T {
	counts, begun := make([]T, x.symbols), make([]bool, x.symbols)
	var count func(class symbol) T
	count = func(class symbol) T {
		if begun[class] {
			return counts[class]
		}
		begun[class], counts[class] = true, ring.star() // for whoever comes back here by a cycle
		sum := ring.zero()
		for _, rule := range x.g.Expansions[class] {
			if x.areNullable(x.daughters(rule)) {
				sum = plusTimes(ring, sum, ring.one(), product(ring, ring.rule(x.g, rule), x.daughters(rule), count))
			}
		}
		counts[class] = sum
		return sum
	}
	for _, class := range x.nullables() {
		count(class)
	}
	return counts
}
