package ui

import (
	"testing"
)

func TestDecisionsNarrowTheReadingsAndCanBeUndone(t *testing.T) {
	d := open(t, "first-steps", telescope+" in the park", 80, 24).press("x").shows("5 readings")
	d.press("y").shows("2 readings").press("y").shows("With 1 reading").press("U", "U").shows("5 readings")
}

func TestAFindingLeadsToItsStepOrItsSentence(t *testing.T) {
	d := open(t, "agreement", "this dogs bark", 80, 24).press("w").shows("step 21/21", "agreement.fcfg:12")
	d.press("enter").shows("e6 wants").press("W", "e1 e3", "enter").shows("stands between")
	d.press("t").shows("a finding").press("enter").shows("step 3/", "dogs   bark").lacks("this")
}
