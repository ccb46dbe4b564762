package whole

import (
	"io/fs"
	"os"
)

// IsUnchanged compares two looks at a path, each nil if nothing was there. It takes no
// notice of what comes and goes in a folder, such as an editor's backups.
func IsUnchanged(before, now fs.FileInfo) bool {
	if before == nil || now == nil {
		return before == nil && now == nil
	}
	return os.SameFile(before, now) && (now.IsDir() || before.Size() == now.Size() && before.ModTime().Equal(now.ModTime()))
}
