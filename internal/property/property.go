// Package property runs property tests with a fixed seed, so that they pass or
// fail the same way every time. Give -rapid.seed to try another.
package property

import (
	"flag"
	"testing"

	"pgregory.net/rapid"
)

// Check tests a property on generated inputs.
func Check(t *testing.T, property func(*rapid.T)) {
	t.Helper()
	if testing.Short() {
		t.Skip("a short run would try too few inputs to say anything")
	}
	for name, value := range map[string]string{"rapid.seed": "1", "rapid.nofailfile": "true", "rapid.checks": "300"} {
		if f := flag.Lookup(name); f.Value.String() == f.DefValue {
			if err := f.Value.Set(value); err != nil {
				t.Fatal(err)
			}
		}
	}
	rapid.Check(t, property)
}
