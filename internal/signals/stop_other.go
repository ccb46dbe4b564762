//go:build !unix

package signals

// stopJob does nothing on a system without job control.
func stopJob() {}
