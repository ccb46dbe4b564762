package profile

import (
	_ "embed"
	"strconv"
	"strings"

	"edgewise/engine/internal/suite"
)

// customaryRelations serve a profile that had none. They are the columns that other
// tools expect of the four tables that are written.
//
//go:embed relations
var customaryRelations string

// origin marks the items that were made from a plain suite.
const origin = "edgewise suite"

// dateLayout is that of [incr tsdb()].
const dateLayout = "2-1-2006 15:04:05"

// Files gives the text of each file of the profile, by its name. A profile that was read
// keeps its relations and the tables that describe its items. Tables of an earlier run
// that are not written anew, such as a treebanker's decisions, are empty.
func (p *Profile) Files(run suite.Run) map[string]string {
	relations := p.relations
	if relations == "" {
		relations = customaryRelations
	}
	tables, _ := readSchema(relations) // it has been read before
	w := writer{schema: tables, text: map[string]*strings.Builder{}}
	for name := range tables {
		w.text[name] = &strings.Builder{}
	}
	const runID = "1"
	w.add("run", fields{
		"run-id": runID, "application": run.Application, "grammar": run.Grammar, "items": strconv.Itoa(len(p.Items)),
		"start": run.Start.Format(dateLayout), "end": run.End.Format(dateLayout),
	})
	for _, item := range p.Items {
		id := strconv.Itoa(item.ID)
		w.add("item", fields{
			"i-id": id, "i-origin": origin, "i-input": item.Input, "i-wf": judgementCodes[item.Judgement],
			"i-length": strconv.Itoa(len(strings.Fields(item.Input))),
		})
		parse := fields{"parse-id": id, "run-id": runID, "i-id": id, "error": item.Error, "date": run.Start.Format(dateLayout)}
		if item.Parsed {
			parse["readings"] = strconv.Itoa(item.Readings)
		}
		w.add("parse", parse)
		for i, result := range item.Results {
			w.add("result", fields{"parse-id": id, "result-id": strconv.Itoa(i), "derivation": result.Derivation, "mrs": result.MRS})
		}
	}
	files := map[string]string{relationsFile: relations}
	for name, text := range w.text {
		files[name] = text.String()
		if kept, ok := p.kept[name]; ok {
			files[name] = kept
		}
	}
	return files
}

// fields are the values of a row, by column.
type fields map[string]string

type writer struct {
	schema schema
	text   map[string]*strings.Builder
}

// add writes a row with those of the fields that its table has, if there is such a table.
func (w writer) add(table string, values fields) {
	var row []string
	for _, c := range w.schema[table] {
		value, ok := values[c.name]
		if !ok && c.isInteger {
			value = strconv.Itoa(unknown)
		}
		row = append(row, escaper.Replace(value))
	}
	if row != nil {
		w.text[table].WriteString(strings.Join(row, "@") + "\n")
	}
}
