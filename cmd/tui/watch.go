package main

import (
	"context"
	"io/fs"
	"os"
	"sync"
	"time"

	"edgewise/internal/whole"
)

// A watcher tells when some files are saved. It looks at them by name, again and again.
// The system's own notices follow a folder and not its name, so they miss one that is
// made anew, a link that is turned elsewhere, and most of what happens on a shared drive.
type watcher struct {
	saves chan struct{}
	// folder is where the program was started. It is empty if that is not known.
	folder string

	lock sync.Mutex
	// files has each as it was last seen, or nil if it was not there.
	files map[string]fs.FileInfo
}

// lookInterval is also how long the files must be quiet, so that none is read half written.
const lookInterval = 80 * time.Millisecond

// newWatcher returns one that watches until the context ends.
func newWatcher(ctx context.Context) *watcher {
	w := &watcher{saves: make(chan struct{}, 1), files: map[string]fs.FileInfo{}}
	w.folder, _ = os.Getwd()
	go w.listen(ctx)
	return w
}

// watch adds files, which need not be there yet.
func (w *watcher) watch(names ...string) {
	w.lock.Lock()
	defer w.lock.Unlock()
	for _, name := range names {
		if _, known := w.files[name]; !known {
			w.files[name] = look(name)
		}
	}
}

// unnoticed writes a file, and does not take that for a save.
func (w *watcher) unnoticed(name string, write func() error) error {
	w.lock.Lock()
	defer w.lock.Unlock()
	err := write()
	w.files[name] = look(name)
	return err
}

// Open implements fs.FS with the system's files, and watches each that is asked for.
func (w *watcher) Open(name string) (fs.File, error) {
	w.watch(name)
	return os.Open(name)
}

func (w *watcher) listen(ctx context.Context) {
	ticker := time.NewTicker(lookInterval)
	defer ticker.Stop()
	unsettled := false
	for {
		select {
		case <-ctx.Done():
			return
		case <-ticker.C:
		}
		w.followFolder()
		written := w.anyWritten()
		if unsettled && !written {
			select {
			case w.saves <- struct{}{}:
			default: // the last save is still to be taken
			}
		}
		unsettled = written
	}
}

// anyWritten reports whether a file has been made or changed since the last look.
func (w *watcher) anyWritten() (written bool) {
	w.lock.Lock()
	defer w.lock.Unlock()
	for name, before := range w.files {
		now := look(name)
		w.files[name] = now
		if now != nil && !whole.IsUnchanged(before, now) {
			written = true
		}
	}
	return written
}

func look(name string) fs.FileInfo {
	info, _ := os.Stat(name) // loading will say why a file cannot be had
	return info
}

// followFolder moves the program to a new folder that has taken the name of its own, so
// that relative paths still lead to the user's files.
func (w *watcher) followFolder() {
	if named := look(w.folder); named != nil && !os.SameFile(named, look(".")) {
		_ = os.Chdir(w.folder) // it is tried again at the next look
	}
}
