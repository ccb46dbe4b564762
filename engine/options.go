package engine

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"edgewise/engine/internal/chart"
	"edgewise/internal/prose"
)

// Options say how to parse. The zero value of each field is its default.
type Options struct {
	// Strategy is one of Strategies, and Order one of Orders.
	Strategy, Order string
	Limits          Limits
	// MostForms bounds those that generation on the chart lists.
	MostForms int
	// Progress, unless nil, is called now and then, on the parsing goroutine.
	Progress func(steps, edges int)
	// Patience is how long a search for causes and mends may take. It then gives what it has.
	Patience time.Duration
}

// DefaultPatience is what a zero Patience stands for.
const DefaultPatience = 4 * time.Second

func (o Options) patience() time.Duration { return cmp.Or(max(0, o.Patience), DefaultPatience) }

// Limits stop a parse that runs away.
type Limits struct {
	Edges, Steps int
	// TermSize bounds one feature structure or logic term, roughly in values.
	TermSize int
}

// DefaultLimits returns the limits that a zero stands for.
func DefaultLimits() Limits { return Limits(chart.DefaultLimits) }

// The chart numbers its edges, steps and cells in 32 bits, with room to spare
// for the work between two checks of a limit.
const (
	highestLimit     = 1_000_000_000
	highestTermLimit = 10_000_000
)

// Strategies lists the names of the parsing strategies, the default first.
func Strategies() []string {
	var names []string
	for _, s := range chart.Strategies {
		names = append(names, s.Name)
	}
	return names
}

// Orders lists the names of the agenda orders, the default first.
func Orders() []string {
	var names []string
	for _, o := range chart.Orders {
		names = append(names, o.Name)
	}
	return names
}

// Check reports what is wrong with the options, if anything.
func (o Options) Check() error {
	if slices.Contains(GenerationStrategies(), o.Strategy) {
		o.Strategy = ""
	}
	_, err := o.resolve()
	return err
}

func (o Options) resolve() (chart.Options, error) {
	strategy, strategyErr := choose("strategy", o.Strategy, Strategies())
	order, orderErr := choose("agenda order", o.Order, Orders())
	if err := errors.Join(strategyErr, orderErr); err != nil {
		return chart.Options{}, err
	}
	l, defaults := o.Limits, DefaultLimits()
	if min(l.Edges, l.Steps, l.TermSize) < 0 || max(l.Edges, l.Steps) > highestLimit || l.TermSize > highestTermLimit {
		return chart.Options{}, fmt.Errorf("a limit must be from 1 to %d, and the term limit at most %d", highestLimit, highestTermLimit)
	}
	return chart.Options{
		Strategy: chart.Strategies[strategy],
		Order:    chart.Orders[order],
		Limits: chart.Limits{
			Edges:    cmp.Or(l.Edges, defaults.Edges),
			Steps:    cmp.Or(l.Steps, defaults.Steps),
			TermSize: cmp.Or(l.TermSize, defaults.TermSize),
		},
		Progress: o.Progress,
	}, nil
}

func choose(what, name string, names []string) (int, error) {
	i := slices.Index(names, strings.ToLower(cmp.Or(name, names[0])))
	if i < 0 {
		return 0, fmt.Errorf("there is no %s %q: choose %s", what, name, prose.List(names, "or"))
	}
	return i, nil
}
