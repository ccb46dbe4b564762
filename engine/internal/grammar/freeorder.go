package grammar

import "edgewise/engine/internal/notation"

// IsFree reports whether the rule's two daughters may stand anywhere.
func (r *Rule) IsFree() bool { return r.Placement != notation.Adjacent }

// Adjoins reports whether the rule's first daughter modifies the second, which
// is the head. In another free rule the first is the head.
func (r *Rule) Adjoins() bool { return r.Placement == notation.Adjoin }

// HeadAndItem sorts what belongs to a free rule's first and second daughter.
func HeadAndItem[T any](r *Rule, first, second T) (head, item T) {
	if r.Adjoins() {
		return second, first
	}
	return first, second
}
