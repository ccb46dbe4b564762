package main

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"edgewise/engine"
	"edgewise/internal/whole"
)

type induceCommand struct {
	*app
	options engine.InduceOptions
	output  string
}

func newInduce(a *app) *cobra.Command {
	c := &induceCommand{app: a}
	cmd := &cobra.Command{
		Use:   "induce TREES...",
		Short: "Write the probabilistic grammar of some bracketed trees",
		Long: `Count the rules that the trees of a treebank use, and write them as a PCFG.
TREES is a file of trees such as (S (NP Kim) (VP sleeps)), a folder of .mrg
files, or - for standard input.`,
		Example: `  edgewise induce trees.mrg
  edgewise induce trees.mrg --simplify -o trees.pcfg`,
		Args: needs(1, -1),
		RunE: c.run,
	}
	cmd.Flags().BoolVar(&c.options.Simplify, "simplify", false, "leave out empty elements, function tags and indices, so that NP-SBJ-1 is NP")
	cmd.Flags().StringVarP(&c.output, "output", "o", standardStream, "write the grammar to a `FILE`")
	a.addEncodingFlag(cmd)
	return cmd
}

func (c *induceCommand) run(_ *cobra.Command, args []string) error {
	var treebank []engine.Source
	for _, name := range args {
		sources, err := c.treeFiles(name)
		if err != nil {
			return err
		}
		treebank = append(treebank, sources...)
	}
	text, err := engine.Induce(treebank, c.options)
	if err != nil {
		return err
	}
	if c.output == standardStream {
		_, err = c.out.WriteString(text)
		return err
	}
	target, _ := os.Stat(c.output) // writing will report any fault
	for _, from := range treebank {
		if info, err := os.Stat(from.Name); err == nil && os.SameFile(info, target) {
			return fmt.Errorf("%s is a file of the trees; choose another name", c.output)
		}
	}
	return whole.WriteText(c.output, text)
}

// standardInput is a file system in which every name opens that.
type standardInput struct{}

func (standardInput) Open(string) (fs.File, error) { return os.Stdin, nil }

// treeFiles lists the files that an argument stands for.
func (c *induceCommand) treeFiles(name string) (sources []engine.Source, err error) {
	if name == standardStream {
		return []engine.Source{{Name: "standard input", FS: standardInput{}, Encoding: c.encoding}}, nil
	}
	if info, err := os.Stat(name); err != nil || !info.IsDir() {
		return []engine.Source{{Name: name, Encoding: c.encoding}}, nil //nolint:nilerr // reading reports it
	}
	err = filepath.WalkDir(name+string(filepath.Separator), func(path string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() && strings.EqualFold(filepath.Ext(path), ".mrg") && !strings.HasPrefix(entry.Name(), ".") {
			sources = append(sources, engine.Source{Name: path, Encoding: c.encoding})
		}
		return err
	})
	if err == nil && sources == nil {
		err = fmt.Errorf("%s has no .mrg files; name the files of trees", name)
	}
	return sources, err
}
