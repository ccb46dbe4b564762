// Package pane has a type for each pane of the debugger.
//
// A pane draws one aspect of the scene, and owns what no other needs: its cursor,
// and its indexes of the recording. It changes the scene through the scene's own
// methods, and asks for anything else by returning an Effect. To add a pane, write
// its type and give it a line in All.
package pane

import (
	"edgewise/ui/internal/draw"
	"edgewise/ui/internal/report"
	"edgewise/ui/internal/scene"
)

// A Pane draws one aspect of the scene. It is used only while there is a recording.
type Pane interface {
	// Title stands in its tab.
	Title(c Context) string
	// Update takes a message, while the pane has the focus or is under the mouse.
	Update(c Context, msg Msg) Effect
	// View draws at most c.Height lines. They may be wider than c.Width.
	View(c Context) Canvas
	// Hints lists the keys that matter in it, each as "key action", the chief first.
	Hints(c Context) []string
}

// An Occasional pane has a tab only while it has something to show.
type Occasional interface {
	Pane
	IsEmpty() bool
}

// A Sizer says what room its content needs. Any other pane takes what it is given.
type Sizer interface {
	Pane
	// Wants returns the size at which all that matters is in view, if the pane has
	// about c.Width. Either may be 0 if the pane does not mind.
	Wants(c Context) (width, height int)
}

// A Keyed pane has keys of its own. While it has the focus they go before those of
// the key table, and come to it as a Key.
type Keyed interface {
	Pane
	Keys() []KeyHelp
}

// KeyHelp names a key as Bubble Tea does, and says what it is for.
type KeyHelp struct{ Name, Help string }

// A Context is what a pane draws, with the colours and the room that it has.
type Context struct {
	*scene.Scene
	Theme         *draw.Theme
	Width, Height int
	// Ample is the height that the pane could have without pushing others out of view,
	// and Most what it could have if it did. What it shows should depend on these and not
	// on Height, which follows from what it shows.
	Ample, Most int
	// TreeShown is true while the tree pane is in view.
	TreeShown bool
}

// Sized returns the context with another room.
func (c Context) Sized(width, height int) Context {
	c.Width = width
	c.Height = height
	return c
}

// A Msg is a Move, an Enter or a Key.
type Msg interface{ isMsg() }

// Move moves the cursor down by some rows, or up if they are negative.
type Move struct{ Rows int }

// Enter acts on the row under the cursor.
type Enter struct{}

// Key is one of the keys of a Keyed pane.
type Key struct{ Name string }

func (Move) isMsg()  {}
func (Enter) isMsg() {}
func (Key) isMsg()   {}

// An Effect is what a pane asks of the debugger. The zero one asks for nothing.
type Effect struct {
	// Show is a pane to give the focus to, and Reveal one just to bring forward.
	Show, Reveal Name
	// Command is a line to run, as if it were typed after a colon.
	Command string
	// Open is a finding whose example is to be parsed.
	Open *report.Finding
	// Links are steps to choose from.
	Links scene.Links
}

// A Name is what lessons and the help call a pane.
type Name string

// The panes that others refer to.
const (
	StepsName     Name = "steps"
	InspectorName Name = "inspector"
	ChartName     Name = "chart"
	TableName     Name = "table"
	TreeName      Name = "tree"
	ReadingsName  Name = "readings"
	SourceName    Name = "source"
	ReportName    Name = "report"
	BrowserName   Name = "browser"
)

// A Place is a part of the screen. Panes with the same place are tabs of one frame,
// and a small screen puts several places into one frame too.
type Place uint8

// The places.
const (
	StepsPlace Place = iota
	DetailPlace
	ChartPlace
	AgendaPlace
	ReportPlace
	TreePlace
	SourcePlace
)

// An Entry is a pane, with the key that shows it and its place.
type Entry struct {
	Name  Name
	Key   string
	Place Place
	Pane  Pane
}

// All returns a new set of the panes, in the order of their tabs.
func All() []Entry {
	return []Entry{
		{StepsName, "1", StepsPlace, &Steps{}},
		{InspectorName, "2", DetailPlace, &Inspector{}},
		{ChartName, "3", ChartPlace, &Chart{}},
		{TableName, "4", ChartPlace, &Table{}},
		{"agenda", "5", AgendaPlace, &Agenda{}},
		{TreeName, "6", TreePlace, &Tree{}},
		{ReadingsName, "7", TreePlace, &Readings{}},
		{SourceName, "8", SourcePlace, &Source{}},
		{"rules", "9", DetailPlace, &Rules{}},
		{ReportName, "0", ReportPlace, &Report{}},
		{BrowserName, "V", DetailPlace, &Browser{}},
	}
}
