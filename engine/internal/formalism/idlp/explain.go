package idlp

// A Read is a value that a rule looked at.
type Read struct {
	// Value is empty if there is none.
	Term, Value string
	// Required is true if the requirement read it, and not the condition.
	Required bool
	// Incidental is true if it was read on the way, and the verdict did not turn on it.
	Incidental bool
}

// Explain is Try, but returns the values that were read.
func (c *Check) Explain(r *Rule, swapped bool) []Read {
	var reads []Read
	c.log = &reads
	c.Try(r, swapped)
	c.log = nil
	return reads
}

func (c *Check) note(term string, v value) {
	*c.log = append(*c.log, Read{Term: term, Value: c.show(v)})
}

// reads counts those so far. There are none unless the check is being explained.
func (c *Check) reads() int {
	if c.log == nil {
		return 0
	}
	return len(*c.log)
}

// dismiss marks a stretch of the reads as incidental.
func (c *Check) dismiss(from, to int) {
	for i := from; i < to; i++ {
		(*c.log)[i].Incidental = true
	}
}
