package grammar

import "math"

// A Cost is the negated logarithm of a probability. It is an integer, so that sums do
// not depend on their order, and equally probable readings tie exactly.
type Cost int64

// CostUnit is the cost of a factor of e.
const CostUnit Cost = 1 << 32

// HighestCost is more than that of any reading.
const HighestCost Cost = math.MaxInt64

// mostUnits is the cost of probability 0. It is more than that of any other float64.
const mostUnits = 1000

func costOf(probability float64) Cost {
	return Cost(min(-math.Log(probability), mostUnits) * float64(CostUnit))
}

// Factor says how many times less probable something is for the cost.
func (c Cost) Factor() float64 { return math.Exp(float64(c) / float64(CostUnit)) }
