//go:build unix

package signals

import (
	"syscall"
	"time"
)

// settling is time for a signal to take effect: for the stop, and then for one that
// came with the order to go on, as from the shell's kill.
const settling = 50 * time.Millisecond

// stopJob waits for no SIGCONT: where there is no shell to send one, the system does
// not stop the job at all.
func stopJob() {
	_ = syscall.Kill(0, syscall.SIGTSTP) // if this fails, the program just goes on
	time.Sleep(settling)
	time.Sleep(settling) // the first has run out while the job stood still
}
