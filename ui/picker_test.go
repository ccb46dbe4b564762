package ui

import (
	"context"
	"strings"
	"testing"

	"edgewise/trace"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/ansi"
)

// A pickerDriver waits for each preview.
type pickerDriver struct {
	*testing.T
	*picker
}

// A blamer spares the search for causes and mends.
type blamer struct{ Parser }

func (blamer) WhyNot(context.Context, Request, trace.Question) (trace.Explanation, error) {
	return trace.Explanation{Diagnoses: []trace.Diagnosis{{Message: "The cause. And more of it."}}}, nil
}

func openPicker(t *testing.T) pickerDriver {
	t.Helper()
	const sentence = "Paolo mangiano le ciliegie"
	lesson, err := ReadLesson("l", "title: A title\ngrammar: agreement\nsentence: dogs bark\n\nstop: scan\n  The first words of it.\n")
	if err != nil {
		t.Fatal(err)
	}
	offers := []Offer{
		{Name: "bare", Description: "without a parser"},
		{Name: "italian", Description: "valency patterns", Parser: blamer{newSession(t, "italian-valency", "").Parser}, Examples: []Example{
			{Sentence: sentence, Note: "0 readings", IsStarred: true},
			{Sentence: sentence, Note: "1 reading", Request: &Request{Switches: map[string]bool{"relax:informal": true}}},
		}},
		{Name: "first", Description: lesson.Title, IsLesson: true, Lesson: lesson},
	}
	return pickerDriver{t, newPicker(t.Context(), offers, Appearance{}.theme())}
}

func (d pickerDriver) send(msg tea.Msg) pickerDriver {
	if _, cmd := d.Update(msg); cmd != nil && d.chosen == nil {
		d.Update(cmd())
	}
	return d
}

func (d pickerDriver) press(keys ...string) pickerDriver {
	for _, name := range keys {
		msg, _ := keyMsg(name)
		d.send(msg)
	}
	return d
}

func (d pickerDriver) shows(texts ...string) pickerDriver {
	d.Helper()
	screen := ansi.Strip(d.View())
	for i, line := range strings.Split(screen, "\n") {
		if ansi.StringWidth(line) > d.width || i >= d.height {
			d.Fatalf("row %d is outside a terminal of %v:\n%s", i, d.size, screen)
		}
	}
	for _, text := range texts {
		if !strings.Contains(screen, text) {
			d.Fatalf("the screen lacks %q:\n%s", text, screen)
		}
	}
	return d
}

func TestThePickerPreviewsAndKeepsAnItemsStarAndSwitches(t *testing.T) {
	d := openPicker(t).shows("▶ bare", "without a parser").press("G").shows("A title", "1 stop", "The first words of it.")
	d.press("up").shows("valency patterns", "subj").press("enter").shows("▶ *Paolo", "It should have 0 readings.", "No reading. The cause.")
	d.press("esc").shows("▶ italian").press("enter", "down").shows("It should have 1 reading.", "subj").press("enter")

	session := newSession(t, "italian-valency", "")
	session.Request = d.chosen.example.request()
	debugger := drive(t, session, 80, 24).shows("relax informal", "1 reading")
	debugger.press("s", "Paolo mangia le ciliegie", "enter").lacks("relax informal")
}

func TestThePickerTakesAFilterTheMouseAndAnySize(t *testing.T) {
	d := openPicker(t).press("/", "VALEN").shows("1 of 1 with VALEN", "▶ italian").press("x").shows("Nothing matches")
	d.press("enter", "esc").shows("1 of 3")
	click := tea.MouseMsg{X: 4, Y: 3, Action: tea.MouseActionPress, Button: tea.MouseButtonLeft}
	d.send(click).shows("▶ italian").send(click).send(click)
	for _, room := range []size{{1, 1}, {5, 3}, {40, 8}, {70, 5}, {200, 60}} {
		d.send(tea.WindowSizeMsg{Width: room.width, Height: room.height}).shows()
	}
	d.shows("(relax informal)").press("G", "enter")
	if d.chosen == nil || d.chosen.offer.Name != "italian" || d.chosen.example.Sentence != "" {
		t.Errorf("chose %+v", d.chosen)
	}
}
