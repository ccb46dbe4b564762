package config

import (
	"fmt"
	"path/filepath"
	"strings"

	"edgewise/engine/internal/formalism/tdl/syntax"
	"edgewise/engine/internal/source"
	"edgewise/internal/lazy"
)

var errTooLarge = fmt.Errorf("with this file the grammar has more than %d MB, or %d files", source.MaxSize>>20, mostFiles)

// Where settings are looked for within a grammar's folder.
var (
	aceConfigs = []string{filepath.Join("ace", "config.tdl"), "config.tdl"}
	lkbScripts = []string{filepath.Join("lkb", "script"), "script"}
)

var (
	namesTop     = lazy.Regexp(`(?m)^\s*grammar-top\s*:=`)
	beginsSomeOf = lazy.Regexp(`(?mi)^\s*:begin\s+:instance`)
)

type finder struct {
	*Config
	files    *Files
	problems *source.Problems
}

// Claims reports whether a name is that of a TDL grammar: a folder, a TDL file or an LKB script.
func Claims(open source.Opener, name string) bool {
	info := (&Files{Open: open}).stat(name)
	return info != nil && (info.IsDir() || strings.EqualFold(filepath.Ext(name), ".tdl") || filepath.Base(name) == "script")
}

// Find reads the settings of the grammar with a name. That may be its folder, its
// settings, its top file, or any other of its TDL files. An error says that no grammar
// was found; what is wrong within a file is among the problems.
func Find(name string, files *Files) (*Config, error) {
	f := finder{Config: &Config{}, files: files, problems: files.Problems}
	name = filepath.Clean(name)
	folder, top := name, ""
	if files.Has(name) {
		file, err := source.Read(files.Open, name, files.Encoding)
		switch {
		case err != nil:
			return nil, err
		case filepath.Base(name) == "script":
			return f.Config, f.fromScript(name)
		case filepath.Base(name) == "config.tdl" || namesTop.MatchString(file.Text):
			return f.Config, f.fromACE(name, "")
		case beginsSomeOf.MatchString(file.Text):
			top = name
		}
		folder = filepath.Dir(name)
	}
	return f.Config, f.fromFolder(folder, top)
}

func (f *finder) fromFolder(folder, top string) error {
	for _, config := range aceConfigs {
		if path := filepath.Join(folder, config); f.files.Has(path) {
			return f.fromACE(path, top)
		}
	}
	for _, script := range lkbScripts {
		if path := filepath.Join(folder, script); f.files.Has(path) {
			err := f.fromScript(path)
			if top != "" {
				f.Files = []File{{Word{top, f.Pos}, syntax.Type}}
			}
			return err
		}
	}
	for _, path := range f.files.list(folder, "*.tdl") {
		if file, err := source.Read(f.files.Open, path, f.files.Encoding); top == "" && err == nil && beginsSomeOf.MatchString(file.Text) {
			top = path
		}
	}
	if top == "" {
		return fmt.Errorf("%s: no grammar is here. Name a grammar's file, or the folder of a TDL grammar, which has ace/config.tdl, "+
			"lkb/script, or a top file that includes the others between such lines as ':begin :instance :status rule.' and ':end :instance.'", folder)
	}
	f.Files = []File{{Word{Text: top}, syntax.Type}}
	return nil
}

func (f *finder) fromACE(path, top string) error {
	file, err := f.files.Load(path)
	if err != nil {
		return err
	}
	f.Pos = file.Pos(0)
	f.readACE(file)
	switch tops := f.Get("grammar-top").Paths(); {
	case top != "":
		f.Files = []File{{Word{top, f.Pos}, syntax.Type}}
	case len(tops) > 0:
		f.Files = []File{{tops[0], syntax.Type}}
	default:
		f.problems.Add(f.Pos, `the settings do not name the file that includes the others; add a line such as grammar-top := "../top.tdl".`)
	}
	return nil
}
