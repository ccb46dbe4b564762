// Package replaytest writes out all that a viewer can see of a recording, so that tests
// can compare a replay with the parse, or with what an earlier release made of the file.
package replaytest

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"io"
	"iter"
	"math/big"
	"reflect"
	"strings"
	"testing"

	"edgewise/trace"
)

// Saved returns a recording's file, and the replay of that.
func Saved(tb testing.TB, live trace.Recording) (file []byte, replay trace.Recording) {
	tb.Helper()
	var b bytes.Buffer
	if err := trace.Write(tb.Context(), &b, live, trace.Annotations{}); err != nil {
		tb.Fatal(err)
	}
	replay, _, err := trace.Read("file", bytes.NewReader(b.Bytes()))
	if err != nil {
		tb.Fatal(err)
	}
	return b.Bytes(), replay
}

// Compare fails at the first view in which a replay differs, of the steps that are a stride apart.
func Compare(tb testing.TB, live, replay trace.Recording, stride int) {
	tb.Helper()
	next, stop := iter.Pull(Views(replay, stride))
	defer stop()
	for want := range Views(live, stride) {
		if got, _ := next(); got != want {
			from := 0
			for from < min(len(got), len(want)) && got[from] == want[from] {
				from++
			}
			from = max(from-200, 0)
			tb.Fatalf("%q, %.30s:\n got …%.500s\nwant …%.500s", live.Summary().Sentence.Text, want, got[from:], want[from:])
		}
	}
}

// mostReadings is as many as a file has.
const mostReadings = 200

// Views yields a line for each view: those of the whole, of the steps that are a stride
// apart, and of the readings.
func Views(r trace.Recording, stride int) iter.Seq[string] {
	return func(yield func(string) bool) {
		summary := *r.Summary()
		summary.Listed = 0 // only a replay has that
		goesOn := yield("summary " + Dump(summary, r.Vocabulary(), r.Switches()))
		for n := 1; n <= summary.Steps && goesOn; n += stride {
			goesOn = yield(fmt.Sprint("step ", n, " ", step(r, n)))
		}
		for i := 0; i < mostReadings && goesOn; i += stride {
			reading, ok := r.Reading(i)
			goesOn = yield(fmt.Sprint("reading ", i+1, " ", Dump(reading))) && ok
		}
	}
}

func step(r trace.Recording, n int) string {
	s := r.Step(n)
	text := Dump(s, r.Rule(s.Rule), r.Unification(n), r.ClashPaths(n), r.Describe(n))
	if s.Kind == trace.Add || s.Kind == trace.Pack {
		text += Dump(r.Edge(s.Edge), r.Label(s.Edge), r.Derivations(s.Edge), r.Tree(s.Edge, len(trace.DerivationsAt(r, s.Edge, n))-1))
	}
	return text
}

// Dump writes any values with their fields, and with what they share. It leaves out what
// is zero or empty, so a field that is added later changes nothing.
func Dump(values ...any) string {
	var b strings.Builder
	for _, v := range values {
		d := dumper{&b, nil}
		d.dump(reflect.ValueOf(v))
		b.WriteString("; ")
	}
	return b.String()
}

type dumper struct {
	*strings.Builder
	// seen numbers the values of one structure or tree.
	seen map[*trace.Value]int
}

func (d dumper) dump(v reflect.Value) {
	switch x := v.Interface().(type) {
	case *big.Int, *big.Float:
		_, _ = fmt.Fprint(d, x)
		return
	case *trace.Tree:
		d.begin()
	case *trace.Value:
		d.begin()
		if d.seen[x] != 0 {
			_, _ = fmt.Fprint(d, "#", d.seen[x])
			return
		}
		d.seen[x] = len(d.seen) + 1
	}
	d.parts(v)
}

func (d *dumper) begin() {
	if d.seen == nil {
		d.seen = map[*trace.Value]int{}
	}
}

func (d dumper) parts(v reflect.Value) {
	switch v.Kind() {
	case reflect.Pointer, reflect.Interface:
		if !v.IsNil() {
			d.dump(v.Elem())
		}
	case reflect.Slice:
		for i := range v.Len() {
			d.WriteString("(")
			d.dump(v.Index(i))
			d.WriteString(")")
		}
	case reflect.Struct:
		d.WriteString("{")
		for i := range v.NumField() {
			if field := v.Field(i); !field.IsZero() && (field.Kind() != reflect.Slice || field.Len() > 0) {
				d.WriteString(" " + v.Type().Field(i).Name + ":")
				d.dump(field)
			}
		}
		d.WriteString("}")
	default:
		_, _ = fmt.Fprintf(d, "%#v", v.Interface())
	}
}

const firstLine = `{"format":"edgewise recording","version":2}` + "\n"

// Unpack returns what a file of version 2 has after its first line, without the compression.
func Unpack(tb testing.TB, file []byte) []byte {
	tb.Helper()
	in, err := gzip.NewReader(bytes.NewReader(bytes.TrimPrefix(file, []byte(firstLine))))
	if err != nil {
		tb.Fatal(err)
	}
	body, err := io.ReadAll(in)
	if err != nil {
		tb.Fatal(err)
	}
	return body
}

// Pack undoes Unpack, and gives the file a sound checksum whatever it has.
func Pack(body []byte) []byte {
	file := bytes.NewBufferString(firstLine)
	w, _ := gzip.NewWriterLevel(file, gzip.NoCompression) // the level is valid, and a buffer takes anything
	_, _ = w.Write(body)
	_ = w.Close()
	return file.Bytes()
}
