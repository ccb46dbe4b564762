package main

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"edgewise/engine"
	"edgewise/grammars"
	"edgewise/internal/prose"
	"edgewise/internal/whole"
)

func newGrammars(a *app) *cobra.Command {
	var format string
	cmd := &cobra.Command{
		Use:   "grammars",
		Short: "List the bundled grammars, or copy one out to edit",
		Example: `  edgewise grammars
  edgewise grammars copy agreement`,
		Args: func(_ *cobra.Command, args []string) error {
			if len(args) > 0 {
				return errors.New("usage: edgewise grammars, or edgewise grammars copy NAME [FOLDER]")
			}
			return nil
		},
		RunE: func(*cobra.Command, []string) error { return a.listGrammars(format) },
	}
	addChoice(cmd, &format, "format", "output", []string{"text", "json"})
	cmd.AddCommand(&cobra.Command{
		Use:               "copy NAME [FOLDER]",
		Short:             "Copy a bundled grammar and its suite into a folder, by default this one",
		Example:           "  edgewise grammars copy agreement my-grammars",
		Args:              needs(1, 2),
		ValidArgsFunction: completeGrammar,
		RunE:              func(_ *cobra.Command, args []string) error { return a.copyGrammar(args[0], append(args, ".")[1]) },
	})
	return cmd
}

type grammarJSON struct {
	Name        string `json:"name"`
	Description string `json:"description"`
}

func (a *app) listGrammars(format string) error {
	var list []grammarJSON
	width := 0
	for _, g := range grammars.All() {
		list, width = append(list, grammarJSON{g.Name, g.Description}), max(width, len(g.Name))
	}
	if format == "json" {
		return writeJSON(a, list)
	}
	for _, g := range list {
		say(a.out, "%-*s  %s\n", width, g.Name, g.Description)
	}
	return nil
}

// copyGrammar writes nothing if any of the files is there already.
func (a *app) copyGrammar(name, folder string) error {
	g, ok := grammars.Find(name)
	if !ok {
		return fmt.Errorf("there is no bundled grammar %s: choose %s", name, prose.List(bundledNames(), "or"))
	}
	loaded, err := engine.Load(engine.Source{Name: g.File, FS: grammars.FS()}, engine.LoadOptions{})
	if err != nil {
		return err
	}
	files := append(loaded.Files(), g.Suite)
	texts := map[string]string{}
	for _, file := range files {
		if _, err := os.Lstat(filepath.Join(folder, file)); err == nil {
			return fmt.Errorf("%s is there already; move it, or name another folder", filepath.Join(folder, file))
		}
		data, err := fs.ReadFile(grammars.FS(), filepath.ToSlash(file))
		if err != nil {
			return err
		}
		texts[file] = string(data)
	}
	if err := whole.WriteFiles(folder, texts); err != nil {
		return err
	}
	for _, file := range files {
		say(a.out, "%s\n", a.printer().Text(filepath.Join(folder, file)))
	}
	return nil
}
