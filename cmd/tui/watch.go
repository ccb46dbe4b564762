package main

import (
	"cmp"
	"path/filepath"
	"sync"
	"time"

	"github.com/fsnotify/fsnotify"
)

// A watcher tells when some files are saved. It watches their folders, as many
// editors save by putting a new file in the place of the old.
type watcher struct {
	inner *fsnotify.Watcher
	saves chan struct{}
	files sync.Map
}

// settling is how long a file must be quiet, so that it is not read half written.
const settling = 80 * time.Millisecond

func newWatcher() (*watcher, error) {
	inner, err := fsnotify.NewWatcher()
	if err != nil {
		return nil, err
	}
	w := &watcher{inner: inner, saves: make(chan struct{}, 1)}
	go w.listen()
	return w, nil
}

func (w *watcher) watch(files []string) {
	for _, file := range files {
		target, _ := filepath.EvalSymlinks(file) // a file that is gone is watched by its name
		for _, name := range []string{file, cmp.Or(target, file)} {
			if path, err := filepath.Abs(name); err == nil && w.inner.Add(filepath.Dir(path)) == nil {
				w.files.Store(path, true)
			}
		}
	}
}

func (w *watcher) listen() {
	var settled <-chan time.Time
	for {
		select {
		case event, open := <-w.inner.Events:
			if !open {
				return
			}
			if _, watched := w.files.Load(event.Name); watched && event.Has(fsnotify.Write|fsnotify.Create) {
				settled = time.After(settling)
			}
		case <-w.inner.Errors: //nolint:errcheck // a lost event costs no more than saving again
		case <-settled:
			select {
			case w.saves <- struct{}{}:
			default:
			}
		}
	}
}

func (w *watcher) close() { _ = w.inner.Close() } // nothing is lost if this fails
