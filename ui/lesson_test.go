package ui

import (
	"fmt"
	"strings"
	"testing"

	"edgewise/engine"
	"edgewise/grammars"
)

func takeLesson(t *testing.T, text string, width, height int) driver {
	t.Helper()
	lesson, err := ReadLesson("l", text)
	if err != nil {
		t.Fatal(err)
	}
	session := newSession(t, lesson.Grammar, "")
	if _, err := lesson.Prepare(t.Context(), session.Parser); err != nil {
		t.Fatal(err)
	}
	session.Lesson = lesson
	return drive(t, session, width, height)
}

func TestEveryLessonPlaysToItsEnd(t *testing.T) {
	for _, name := range grammars.Lessons() {
		text, err := engine.ReadText(engine.Source{Name: "lessons/" + name + ".lesson", FS: grammars.FS()})
		if err != nil {
			t.Fatal(err)
		}
		for _, size := range []size{{80, 24}, {140, 45}} {
			d, questions := takeLesson(t, text, size.width, size.height), 0
			for i := 0; d.desk.course != nil; i++ {
				c := d.desk.course
				words := strings.Fields(c.Stop().Text)
				d.shows(fmt.Sprintf("%d of %d", i+1, len(c.Stops)), words[0], words[len(words)-1]).lacks("✗ There")
				if d.scene.Summary.Remarks != nil {
					t.Errorf("%s: %s", name, d.scene.Summary.Remarks)
				}
				if c.Asked() != nil {
					d.press("enter").shows("Answer first").press(string(rune('a' + c.Stop().Right))).shows("✓ Right")
					questions++
				}
				d.press("enter")
			}
			d.shows(fmt.Sprintf("with %d of %[1]d right", questions))
		}
	}
}

func TestALessonOpensWhereItSaysAndKeepsTheTabs(t *testing.T) {
	d := takeLesson(t, "grammar: agreement\nsentence: dogs bark\nstop: pop\n  One.\n  Two.\nscale: story\nstop: reading 1", 80, 24)
	d.shows("[1 Steps]", "▶ 9 pop", "3 Chart", "8 Source").press("enter").shows("[1 Story]", "✓ reading S", "3 Chart", "8 Source")
}

func TestAPredictionIsCheckedAgainstTheRecording(t *testing.T) {
	d := takeLesson(t, "grammar: agreement\nsentence: this dogs bark\nstop: clash\nask: outcome\n  Well?", 80, 24)
	d.shows("step 20/21", "e6 wants", "a) it succeeds").lacks("✗").lacks("0 readings")
	d.press("right", "G", "f").shows("step 20/21").press("left", "right").shows("e6 wants")
	d.press("a").shows("✗ No, the answer is b) it fails.", "step 21/21")
}

func TestBadLessonsAreLocated(t *testing.T) {
	for text, want := range map[string]string{
		"grammar: agreement\nsentense: dogs bark":                             "l:2:1: a line begins with one of",
		"grammar: agreement\nscale: tale":                                     "l:2:1: there is no scale tale",
		"grammar: agreement\nstop: add":                                       "l:2:1: a sentence: must come before",
		"grammar: agreement\nsentence: dogs bark\nstop: add\ndo: save x":      "l:4:1: a lesson can do",
		"grammar: agreement\nsentence: dogs bark\nstop: add\nstop: io":        "l:4:1: no step after 2 matches io",
		"grammar: agreement\nsentence: dogs bark\nstop: result ok\nask: edge": "l:3:1: no later step",
		"grammar: agreement\nsentence: dogs bark\nstop: add\ndo: filter ((":   "l:3:1: in the query",
	} {
		lesson, err := ReadLesson("l", text)
		if err == nil {
			_, err = lesson.Prepare(t.Context(), newSession(t, "agreement", "").Parser)
		}
		if err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%q gives %v, want %s", text, err, want)
		}
	}
}

func FuzzLesson(f *testing.F) {
	f.Add("title: t\ngrammar: agreement\nsentence: dogs bark\noff: line:12\nstop: pop\nask: edge\nshow: chart\n  x\nstop: reading 1\ndo: diff e1 e2")
	f.Fuzz(func(t *testing.T, text string) {
		lesson, err := ReadLesson("l", text)
		session := newSession(t, "agreement", "")
		if err == nil {
			_, err = lesson.Prepare(t.Context(), session.Parser)
		}
		if session.Lesson = lesson; err == nil {
			drive(t, session, 40, 12).press("a", "enter", "a", "enter").screen()
		} else if !strings.HasPrefix(err.Error(), "l:") {
			t.Fatalf("the error has no place: %v", err)
		}
	})
}
