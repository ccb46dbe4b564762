package main

import (
	"fmt"
	"strings"
)

// Lines and blocks are drawn as shapes, as terminals do, since a font's would not meet.

// A box is the room of a stretch, one row high.
type box struct{ left, top, width int }

// The letters that have an arm from their middle to each side, and how they are drawn.
const (
	armsLeft  = "─━┄┅╌╍┐┓┘┛╮╯┤┫┬┳┴┻┼╋⎤⎦"
	armsRight = "─━┄┅╌╍┌┏└┗╭╰├┣┬┳┴┻┼╋⎡⎣"
	armsUp    = "│┃┊└┗┘┛╰╯├┣┤┫┴┻┼╋⎢⎥⎣⎦"
	armsDown  = "│┃┊┌┏┐┓╭╮├┣┤┫┬┳┼╋⎢⎥⎡⎤"
	heavy     = "━┅╍┃┏┓┗┛┣┫┳┻╋"
	dashed    = "┄┅╌╍┊"
	rounded   = "╭╮╰╯"
)

// bracketReach is how far beyond the middle of its row a matrix's bracket turns.
const bracketReach = 7

// shades has how much of the ink each full block takes.
var shades = map[rune]float64{'█': 1, '▓': 0.75, '▒': 0.5, '░': 0.25}

// isLevel reports whether a row of this letter is one shape.
func isLevel(r rune) bool { return strings.ContainsRune("─━┄┅╌╍", r) || shades[r] > 0 }

func (b box) filled(colour string, opacity float64) string {
	return fmt.Sprintf(`<rect x="%d" y="%d" width="%d" height="%d" fill="%s" opacity="%g" shape-rendering="crispEdges"/>`,
		b.left, b.top, b.width, cellHeight, colour, opacity)
}

// shape draws a line or block, and returns "" for any other letter.
func (b box) shape(r rune, ink string) string {
	if shades[r] > 0 {
		return b.filled(ink, shades[r])
	}
	is := func(letters string) bool { return strings.ContainsRune(letters, r) }
	x := float64(b.left) + cellWidth/2.0
	y := float64(b.top) + cellHeight/2.0 + 0.5 // on a pixel, and not between two
	switch {
	case is("⎡⎤"):
		y -= bracketReach
	case is("⎣⎦"):
		y += bracketReach
	}
	var ends []string
	for _, arm := range []struct{ letters, end string }{
		{armsLeft, fmt.Sprintf("%d %g", b.left, y)},
		{armsRight, fmt.Sprintf("%d %g", b.left+b.width, y)},
		{armsUp, fmt.Sprintf("%g %d", x, b.top)},
		{armsDown, fmt.Sprintf("%g %d", x, b.top+cellHeight)},
	} {
		if is(arm.letters) {
			ends = append(ends, arm.end)
		}
	}
	if ends == nil {
		return ""
	}
	through := "L"
	if is(rounded) {
		through = "Q"
	}
	var path, style string
	for _, end := range ends[1:] {
		path += fmt.Sprintf("M%s%s%g %g %s", ends[0], through, x, y, end)
	}
	if is(heavy) {
		style += ` stroke-width="2.5"`
	}
	if is(dashed) {
		style += ` stroke-dasharray="2.5 2"`
	}
	return fmt.Sprintf(`<path d="%s" fill="none" stroke="%s"%s/>`, path, ink, style)
}
