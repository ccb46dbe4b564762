//go:build !unix

package diagnose_test

import "time"

// processorTime is the time of day here.
func processorTime() time.Duration { return time.Duration(time.Now().UnixNano()) }
