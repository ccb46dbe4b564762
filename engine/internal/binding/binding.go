// Package binding is what the theories of anaphora have in common.
package binding

import (
	"fmt"
	"strings"

	"edgewise/trace"
)

// AnaphorName names the anaphor of a binding: "the poss pro of 'x'", or "'x'".
func AnaphorName(b trace.Binding, s *trace.Sentence) string {
	word := "'" + s.Form(b.Word) + "'"
	if !b.IsEmpty() {
		return word
	}
	return fmt.Sprintf("the %s of %s", strings.TrimSpace(b.Function+" "+b.Kind), word)
}
