package config

import (
	"strings"

	"edgewise/engine/internal/source"
	"edgewise/internal/lazy"
)

// A form is a Lisp symbol, string or list, as far as a script needs them read.
type form struct {
	Word
	isString, isList bool
	// isConditional is true after #+feature or #-feature.
	isConditional bool
	items         []form
}

// lispToken matches a comment, a string, a character, a bracket or a symbol. Quotes
// and commas match nothing, and so are passed over.
var lispToken = lazy.Regexp(`;.*|#\|(?s:.*?)\|#|"(?s:[^"\\]|\\.)*"|#\\.[\w-]*|#[+-]|[()]|[^\s()";',` + "`" + `]+`)

// maxLispDepth bounds the nesting that is read.
const maxLispDepth = 100

type lispReader struct {
	file   *source.File
	tokens [][]int
}

func readLisp(file *source.File) (forms []form) {
	r := lispReader{file, lispToken.FindAllStringIndex(file.Text, -1)}
	for len(r.tokens) > 0 {
		forms = append(forms, r.list(0)...)
	}
	return forms
}

// list reads forms up to a closing bracket.
func (r *lispReader) list(depth int) (forms []form) {
	const featureAndForm = 2
	governed := 0 // the forms that the last #+ or #- has yet to take
	for len(r.tokens) > 0 {
		at := r.tokens[0]
		r.tokens = r.tokens[1:]
		f := form{Word: Word{r.file.Text[at[0]:at[1]], r.file.Pos(at[0])}, isConditional: governed > 0}
		switch {
		case f.Text == ")":
			return forms
		case f.Text[0] == ';' || strings.HasPrefix(f.Text, "#|"):
			continue
		case f.Text == "#+" || f.Text == "#-":
			governed = featureAndForm
			continue
		case f.Text == "(" && depth < maxLispDepth:
			f.isList, f.items = true, r.list(depth+1)
		case strings.HasPrefix(f.Text, `#\`): // a character
			f.isString, f.Text = true, f.Text[len(`#\`):]
		case f.Text[0] == '"':
			f.isString, f.Text = true, f.Text[1:len(f.Text)-1]
		default: // without its package
			f.Text = strings.ToLower(f.Text[strings.LastIndex(f.Text, ":")+1:])
		}
		if governed != featureAndForm {
			forms = append(forms, f)
		}
		governed = max(governed-1, 0)
	}
	return forms
}

// head returns the name of the function that a list calls, or "".
func (f form) head() string {
	if len(f.items) == 0 || f.items[0].isList || f.items[0].isString {
		return ""
	}
	return f.items[0].Text
}
