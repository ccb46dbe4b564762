// Treebank writes the made-up treebank grammar of the benchmarks into a folder, with
// sentences of 40 words: treebank.pcfg and treebank.txt, and the same without cycles as
// acyclic.pcfg and acyclic.txt.
package main

import (
	"errors"
	"log"
	"os"
	"path/filepath"
	"strings"

	"edgewise/internal/treebank"
)

const sentences, words = 5, 40

func main() {
	if len(os.Args) != 2 {
		log.Fatal("usage: go run ./scripts/treebank FOLDER")
	}
	acyclic := treebank.Large
	acyclic.Acyclic = true
	if err := errors.Join(write("treebank", treebank.Large), write("acyclic", acyclic)); err != nil {
		log.Fatal(err)
	}
}

func write(name string, shape treebank.Shape) error {
	g, path := treebank.New(shape), filepath.Join(os.Args[1], name)
	var lines strings.Builder
	for range sentences {
		lines.WriteString(g.Sentence(words) + "\n")
	}
	return errors.Join(os.WriteFile(path+".pcfg", []byte(g.String()), 0o666), os.WriteFile(path+".txt", []byte(lines.String()), 0o666))
}
