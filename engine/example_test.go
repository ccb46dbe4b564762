package engine_test

import (
	"context"
	"fmt"
	"log"
	"testing/fstest"

	"edgewise/engine"
	"edgewise/trace"
)

func Example() {
	files := fstest.MapFS{"owls.fcfg": {Data: []byte(`
S -> N[NUM=?n] V[NUM=?n]
N[NUM=pl] -> 'owls'
V[NUM=sg] -> 'hoots'
`)}}
	grammar, err := engine.Load(engine.Source{Name: "owls.fcfg", FS: files}, engine.LoadOptions{})
	if err != nil {
		log.Fatal(err)
	}
	recording, err := grammar.Parse(context.Background(), "owls hoots", engine.Options{})
	if err != nil {
		log.Fatal(err)
	}
	query, err := trace.ParseQuery("clash", recording.Vocabulary())
	if err != nil {
		log.Fatal(err)
	}
	step := trace.Seek(recording, 0, trace.Forward, query.On(recording).Step)
	fmt.Println(recording.Summary().Count.Readings())
	fmt.Println(recording.Describe(step).Text)
	// Output:
	// 0 readings
	// 'owls' has NUM pl but 'hoots' has NUM sg, and the rule on line 2 wants them equal.
}
