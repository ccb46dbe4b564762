package main

import (
	"encoding/xml"
	"slices"
	"testing"
)

func TestEachWordStandsInItsCellsWithItsColour(t *testing.T) {
	type text struct {
		X    int    `xml:"x,attr"`
		Y    int    `xml:"y,attr"`
		Fill string `xml:"fill,attr"`
		Text string `xml:",chardata"`
	}
	var picture struct {
		Texts []text     `xml:"text"`
		Paths []struct{} `xml:"path"`
	}
	dark := themes["dark"]
	svg := drawScreen("犬 a<b \x1b[38;5;196mred\n───┐\x1b[0;7mx\n", 20, 2, dark)
	if err := xml.Unmarshal(svg, &picture); err != nil {
		t.Fatal(err)
	}
	want := []text{
		{margin, margin + baseline, dark.ink, "犬"},
		{margin + 3*cellWidth, margin + baseline, dark.ink, "a<b"},
		{margin + 7*cellWidth, margin + baseline, "#ff0000", "red"},
		{margin + 4*cellWidth, margin + cellHeight + baseline, dark.paper, "x"},
	}
	if !slices.Equal(picture.Texts, want) || len(picture.Paths) != 2 {
		t.Errorf("got\n%s", svg)
	}
}
