// Package suite reads test suites: sentences with the number of readings that
// each should have, and under each what else should hold of it.
//
// A suite may also be a file of trees, each of which must be among the readings of its
// sentence. Or it may be a profile: a folder in the format of some school, which keeps
// the results of an earlier run. Then those are what is expected.
package suite

import (
	"math/big"
	"strings"

	"edgewise/engine/internal/brackets"
	"edgewise/engine/internal/source"
	"edgewise/internal/lazy"
	"edgewise/trace"
)

// An Item is a sentence with what is expected of it.
type Item struct {
	Sentence string
	Source   trace.Location
	// Want is the exact count. If it is nil, any number but 0 will do or, for an item
	// that is not judged, any at all.
	Want      *trace.Count
	Judgement Judgement
	Expectations
	// Tree, unless nil, must be among the readings. Written is its text.
	Tree    *brackets.Tree
	Written string

	// ID is the item's number in a profile.
	ID int
	// Recorded is true if Want is what an earlier run found.
	Recorded bool
	// Changes, unless nil, says how some readings differ from those of that run.
	Changes func(readings [][]trace.Notation) []string
}

// A Judgement says whether an item is a sentence of the language.
type Judgement uint8

// The judgements.
const (
	Grammatical Judgement = iota
	Ungrammatical
	Unjudged
)

// Accepts reports whether a count is as expected.
func (it Item) Accepts(count trace.Count) bool {
	if it.Want == nil {
		return !count.Zero() || it.Judgement == Unjudged
	}
	return count.String() == it.Want.String()
}

// Exceeds reports whether a count is higher than expected.
func (it Item) Exceeds(count trace.Count) bool {
	return it.Want != nil && !it.Want.Infinite() && (count.Infinite() || count.N.Cmp(it.Want.N) > 0)
}

// IsComparable reports whether so many readings can be compared with recorded ones.
func (it Item) IsComparable(count trace.Count) bool {
	return it.Changes != nil && !count.Zero() && !count.Infinite() && count.N.Cmp(big.NewInt(MostKept)) <= 0
}

// Expected says what is expected, such as "2 readings".
func (it Item) Expected() string {
	switch {
	case it.Tree != nil:
		return "its tree among the readings"
	case it.Want != nil:
		return it.Want.Readings()
	case it.Judgement == Unjudged:
		return "any number of readings"
	}
	return "at least 1 reading"
}

// label matches the expectation at the start of a line. A time such as 10:30
// is no count, so after a number the colon may not touch another digit.
var label = lazy.Regexp(`^(?i:(true|false|infinite)[\s\pZ]*:|([-+]?[0-9]+)[\s\pZ]*:(?:$|[^0-9]))`)

// Read reads a suite file. Its error is *source.Problems if the file could be
// read. The warning, if not empty, is about the file's encoding.
func Read(open source.Opener, name, encoding string) (items []Item, warning string, err error) {
	file, err := source.Read(open, name, encoding)
	if err != nil {
		return nil, "", err
	}
	items, problems := readItems(file)
	if len(items) == 0 && problems.Err() == nil {
		problems.Add(file.Pos(0), "this suite has no sentences; a line looks like 2: the sentence")
	}
	return items, problems.Set.GuessWarning(file), problems.Err()
}

func readItems(file *source.File) (items []Item, problems *source.Problems) {
	problems = &source.Problems{Set: &source.Set{}}
	problems.Set.Add(file)
	if items, ok := readTrees(file, problems); ok {
		return items, problems
	}
	offset := 0
	for line := range strings.Lines(file.Text) {
		text := strings.TrimSpace(line)
		pos := file.Pos(offset + strings.Index(line, text))
		offset += len(line)
		// NLTK's reader takes all three marks for the start of a comment.
		if text == "" || strings.ContainsAny(text[:1], "#%;") {
			continue
		}
		if indented := !strings.HasPrefix(line, text); indented && len(items) > 0 && items[len(items)-1].expect(text, pos, problems) {
			continue
		}
		item := readItem(text, pos, problems)
		item.Source = problems.Set.Location(pos)
		items = append(items, item)
	}
	return items, problems
}

func readItem(text string, pos source.Pos, problems *source.Problems) Item {
	none := new(trace.NoReadings())
	var item Item
	if match := label.FindStringSubmatch(text); match != nil {
		_, text, _ = strings.Cut(text, ":")
		switch strings.ToLower(match[1]) {
		case "true":
		case "false":
			item.Want = none
		case "infinite":
			item.Want = &trace.Count{}
		default:
			n, _ := new(big.Int).SetString(match[2], 10)
			item.Want = &trace.Count{N: n}
			if n.Sign() < 0 {
				problems.Add(pos, "a sentence cannot have %s", item.Want.Readings())
			}
		}
	} else if starred, ok := strings.CutPrefix(text, "*"); ok {
		item.Want = none
		text = starred
	}
	if item.Want != nil && item.Want.Zero() {
		item.Judgement = Ungrammatical
	}
	item.Sentence = strings.Join(strings.Fields(text), " ")
	return item
}
