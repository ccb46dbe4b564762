package lens

import (
	"maps"
	"slices"
	"strings"
)

// Detail says how much of some structures is shown.
type Detail uint8

// The details.
const (
	Fitting     Detail = iota // all if that fits, and else less
	Everything                // all, though the deepest parts of a large one begin folded
	OnlyChanges               // only what differs or has changed
)

// A Lens is the user's choice of what to see in structures. It lasts from step to step.
type Lens struct {
	// Version changes with every choice, so that a drawing can be kept until then.
	Version int

	detail  Detail
	encoded bool
	hidden  map[string]bool
	// folds says of each path that the user has folded or unfolded which it is.
	folds  map[Path]bool
	sought string
}

// New returns a lens through which all is seen but encodings.
func New() *Lens { return &Lens{hidden: map[string]bool{}, folds: map[Path]bool{}} }

// Detail returns how much is to be shown.
func (l *Lens) Detail() Detail { return l.detail }

// SetDetail chooses that.
func (l *Lens) SetDetail(d Detail) {
	l.Version++
	l.detail = d
}

// ShowsEncoding reports whether the structures behind figures are to be shown.
func (l *Lens) ShowsEncoding() bool { return l.encoded }

// ToggleEncoding changes that.
func (l *Lens) ToggleEncoding() {
	l.Version++
	l.encoded = !l.encoded
}

// Fold returns whether the user has folded a path, if they have chosen at all.
func (l *Lens) Fold(path Path) (folded, chosen bool) {
	folded, chosen = l.folds[path]
	return folded, chosen
}

// SetFold folds or unfolds a path.
func (l *Lens) SetFold(path Path, folded bool) {
	l.Version++
	l.folds[path] = folded
}

// Hidden lists the features that the user has hidden.
func (l *Lens) Hidden() []string { return slices.Sorted(maps.Keys(l.hidden)) }

// Hide hides a feature wherever it is.
func (l *Lens) Hide(name string) {
	l.Version++
	l.hidden[name] = true
}

// Unhide shows a feature again.
func (l *Lens) Unhide(name string) {
	l.Version++
	delete(l.hidden, name)
}

// Hides reports whether a feature is out of sight, given those that are encodings.
func (l *Lens) Hides(name string, encodings []string) bool {
	return l.hidden[name] || !l.encoded && slices.Contains(encodings, name)
}

// Sought returns the names at the end of the paths that are searched for, or nil.
func (l *Lens) Sought() []string {
	return strings.FieldsFunc(l.sought, func(r rune) bool { return r == '.' || r == '|' || r == ' ' })
}

// Seek searches for the paths that end so, such as "HEAD.CASE", or for none.
func (l *Lens) Seek(text string) {
	l.Version++
	l.sought = text
}

// Unfold takes back the user's folds on the way to a path.
func (l *Lens) Unfold(path Path) {
	l.Version++
	maps.DeleteFunc(l.folds, func(p Path, folded bool) bool { return folded && p != path && p.Leads(path) })
}
