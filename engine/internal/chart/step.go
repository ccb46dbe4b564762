package chart

import (
	"math"

	"edgewise/engine/internal/grammar"
	"edgewise/trace"
)

// A Step is the record of one thing that the parser did, in sixteen bytes.
type Step struct {
	action
	// Left is the incomplete edge that was to be extended, or that caused a
	// prediction. For a pop, add or pack it is the edge itself.
	Left trace.EdgeID
	// Right is what was offered. For an add or pack it is the derivation.
	Right Daughter
	// Item has its dot before what was offered.
	Item grammar.ItemID
}

// An action is what a step did with its edges.
type action struct {
	Kind  trace.Kind
	flags uint8 // the Inference, and failedFlag
	// Position is where a rule was predicted, or a word looked for. An lp step
	// keeps its OrderCheck here.
	Position uint16
}

const failedFlag = 0x80

// Inference names the rule of inference behind a step.
type Inference uint8

// The rules of inference. Their functions in strategy.go state them.
const (
	ByFundamentalRule Inference = iota
	ByLeftCorner
	ByBottomUpPrediction
	ByTopDownPrediction
	ByEmptyRule
	ByScanning
	ByFreeRule
	// ByEvent is none: the step's Item is the number of an Event.
	ByEvent
)

// Failed reports whether the step came to nothing.
func (s Step) Failed() bool { return s.flags&failedFlag != 0 }

// Inference returns the rule of inference behind the step.
func (s Step) Inference() Inference { return Inference(s.flags &^ failedFlag) }

// Derivation returns the derivation that an add or a pack made.
func (s Step) Derivation() DerivationID { return DerivationID(s.Right) }

func newStep(kind trace.Kind, by Inference, left trace.EdgeID, right Daughter, item grammar.ItemID) Step {
	return Step{action: action{Kind: kind, flags: uint8(by)}, Left: left, Right: right, Item: item}
}

func (s Step) at(position uint16) Step {
	s.Position = position
	return s
}

// MostOrderChecks is what a step has room for.
const MostOrderChecks = math.MaxUint16

// OrderCheck returns the place of an lp step's check among the WordOrder's.
func (s Step) OrderCheck() int { return int(s.Position) }

func (s Step) withOrderCheck(number int) Step { return s.at(uint16(number)) }

func (s Step) as(kind trace.Kind, ok bool) Step {
	s.Kind = kind
	if !ok {
		s.flags |= failedFlag
	}
	return s
}

// A log is a sequence that grows by whole blocks, and so is never copied.
type log[T any] struct {
	blocks []*[blockSize]T
	// last is the block that is being filled, unless that is full.
	last   *[blockSize]T
	length int
	// discards writes each block over the first. It is for measuring what the record costs.
	discards bool
}

const blockSize = 1 << 12

func (l *log[T]) at(i int) *T { return &l.blocks[uint(i)/blockSize][uint(i)%blockSize] }

func (l *log[T]) add(v T) {
	place := uint(l.length) % blockSize
	if place == 0 {
		l.turn()
	}
	l.last[place] = v
	l.length++
}

// turn goes on to the next block.
func (l *log[T]) turn() {
	next := l.length / blockSize
	if l.discards {
		next = 0
	}
	if next == len(l.blocks) {
		l.blocks = append(l.blocks, new([blockSize]T))
	}
	l.last = l.blocks[next]
}
