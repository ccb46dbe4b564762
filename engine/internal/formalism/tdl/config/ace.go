package config

import (
	"path/filepath"
	"strings"

	"edgewise/engine/internal/source"
	"edgewise/internal/lazy"
)

// aceToken matches a comment, a string, the operator, or a word with any full stop.
var aceToken = lazy.Regexp(`;.*|#\|(?s:.*?)\|#|"(?:[^"\\\n]|\\.)*"|:=|:?[^\s;":]+|\S`)

const assign = ":="

func aceWords(file *source.File) (words []Word) {
	for _, at := range aceToken.FindAllStringIndex(file.Text, -1) {
		text := file.Text[at[0]:at[1]]
		switch {
		case text[0] == ';' || strings.HasPrefix(text, "#|"):
		case text != "." && text[0] != '"' && strings.HasSuffix(text, "."):
			words = append(words, Word{text[:len(text)-1], file.Pos(at[0])}, Word{".", file.Pos(at[1] - 1)})
		default:
			words = append(words, Word{text, file.Pos(at[0])})
		}
	}
	return words
}

// readACE reads settings of the form "name := value.".
func (f *finder) readACE(file *source.File) {
	words := aceWords(file)
	begins := func(i int) bool { return words[i].Text == ":include" || i+1 < len(words) && words[i+1].Text == assign }
	for i := 0; i < len(words); {
		first := i
		i++
		for i < len(words) && words[i].Text != "." && !begins(i) {
			i++
		}
		name, last := words[first], words[i-1]
		if !begins(first) {
			f.problems.Add(name.Pos, "a setting such as 'parsing-roots := root.' should begin here")
		} else {
			f.addACE(name, words[first+1:i], filepath.Dir(file.Name))
		}
		if i < len(words) && words[i].Text == "." {
			i++
		} else if begins(first) {
			f.problems.Add(last.Pos+source.Pos(len(last.Text)), "the setting %s lacks its full stop; add '.' here", name.Text)
		}
	}
}

func (f *finder) addACE(name Word, value []Word, folder string) {
	setting := Setting{Name: strings.ToLower(name.Text), Pos: name.Pos, folder: folder}
	for _, w := range value {
		if w.Text != assign {
			setting.Words = append(setting.Words, Word{strings.Trim(w.Text, `"`), w.Pos})
		}
	}
	if setting.Name != ":include" {
		f.Settings = append(f.Settings, setting)
		return
	}
	for _, path := range setting.Paths() {
		if file := f.files.ReadTDL(path); file != nil {
			f.readACE(file)
		}
	}
}
