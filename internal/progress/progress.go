// Package progress lets long work tell whoever started it how far it is, by way of its context.
package progress

import "context"

type key struct{}

// With returns a context whose work calls a function now and then, on its own goroutine.
func With(ctx context.Context, report func(done, total int)) context.Context {
	return context.WithValue(ctx, key{}, report)
}

// Report calls the function that a context has, if any.
func Report(ctx context.Context, done, total int) {
	if report, ok := ctx.Value(key{}).(func(done, total int)); ok {
		report(done, total)
	}
}
