package valency

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"edgewise/engine/internal/relation"
	"edgewise/trace"
)

// An argument is what a pattern gives a head, in words.
type argument struct{ function, name string }

func (a *application) given(parts []*part) (arguments []argument) {
	for _, p := range parts {
		name := "a trace"
		if p.trace == "" {
			name = p.category.Text + " " + a.names(p.heads)
		}
		if mark := a.symbols.Text(a.connectiveOf(p)); mark != none && mark != "" {
			name += " with '" + mark + "'"
		}
		arguments = append(arguments, argument{p.function, name})
	}
	return arguments
}

// A framePicture sets the slots of a meaning beside the arguments that its word is given.
type framePicture struct {
	word      string
	meaning   *meaning
	arguments []argument
}

// Draw implements relation.Picture.
func (p framePicture) Draw(d *trace.Description, _ relation.Names) {
	table := &trace.TableFigure{Title: fmt.Sprintf("the frame of %s, meaning %s", p.word, p.meaning.Text), Headings: []string{"slot", "wants", "is given"}}
	row := func(function, wants string, given trace.Cell) {
		table.Rows = append(table.Rows, []trace.Cell{{Text: function, Tone: trace.ToneStrong}, {Text: wants}, given})
	}
	for _, s := range p.meaning.slots {
		var wants []string
		for _, r := range s.restrictions {
			wants = append(wants, r.Written)
		}
		given := trace.Cell{Text: "nothing", Tone: trace.ToneBad}
		if s.optional {
			wants, given.Tone = append(wants, "optional"), trace.ToneFaint
		}
		if i := slices.IndexFunc(p.arguments, func(a argument) bool { return a.function == s.function }); i >= 0 {
			given = trace.Cell{Text: p.arguments[i].name}
		}
		row(s.function, cmp.Or(strings.Join(wants, ", "), "anything"), given)
	}
	for _, a := range p.arguments {
		if p.meaning.slot(a.function) == nil {
			row(a.function, "no such slot", trace.Cell{Text: a.name, Tone: trace.ToneBad})
		}
	}
	d.Figures = append(d.Figures, table)
}
