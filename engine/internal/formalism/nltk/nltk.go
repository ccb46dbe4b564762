// Package nltk finds what NLTK would refuse in a grammar that we have read, or would read
// differently, and how to write that so that both agree.
//
// It goes through the text once more with the eyes of NLTK's readers. Since the text is
// known to be good, each place where those stumble is one of our additions, and has its
// own message. The tests hold all of it against NLTK itself.
package nltk

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"edgewise/engine/internal/edit"
	"edgewise/engine/internal/grammar"
	"edgewise/engine/internal/lint"
	"edgewise/engine/internal/notation"
	"edgewise/engine/internal/source"
)

// A Finding is a difference between NLTK and us.
type Finding struct {
	lint.Finding
	// IsWarning is true if NLTK takes the file as we do, but may not parse as we do.
	IsWarning bool
}

// A reader is one of NLTK's, by the name that a script calls it by.
type reader string

const (
	plainReader       reader = "CFG"
	probabilityReader reader = "PCFG"
	featureReader     reader = "FeatureGrammar"
	lexiconReader     reader = "lexicon"
)

// byExtension has the reader that nltk.data.load chooses for a file.
var byExtension = map[string]reader{".cfg": plainReader, ".pcfg": probabilityReader, ".fcfg": featureReader}

type checker struct {
	g        *grammar.Grammar
	file     *source.File
	text     string
	reader   reader
	findings []*Finding
	// renamed has the finding about each name that must change, with all its places.
	renamed map[string]*Finding
	// taken has the names that a new one must differ from.
	taken map[string]bool
}

// Check returns the findings about a grammar, in the order of its text.
func Check(g *grammar.Grammar) []Finding {
	c := &checker{g: g, file: g.Opened.File, renamed: map[string]*Finding{}, taken: map[string]bool{}}
	if c.file == nil {
		problem := source.Problem{Pos: g.Sources.Files[0].Pos(0), Message: "NLTK has no reader for the notation of this file"}
		return []Finding{{Finding: lint.Finding{Problem: problem}}}
	}
	c.text = c.file.Text
	for _, name := range slices.Concat(g.Categories(), g.Symbols.FeatureNames()) {
		c.taken[name] = true
	}
	c.checkFile()
	if c.reader = c.chooseReader(); c.reader == lexiconReader {
		c.checkLexicon()
	} else {
		newRuleChecker(c).statements()
	}
	findings := make([]Finding, len(c.findings))
	for i, f := range c.findings {
		findings[i] = *f
	}
	slices.SortStableFunc(findings, func(a, b Finding) int { return int(a.Pos - b.Pos) })
	return findings
}

func (c *checker) checkFile() {
	if c.file.Marked {
		c.report(0, "NLTK reads neither a byte-order mark nor UTF-16; save this file as plain UTF-8")
	}
	if own := c.file.Own(); own != c.file && strings.HasPrefix(strings.TrimSpace(own.Text), "[") {
		c.report(0, "NLTK cannot read back a list of productions; print the grammar itself, which has a line for each")
	}
}

// chooseReader takes the one that the script or the file's name says, unless the grammar needs another.
func (c *checker) chooseReader() reader {
	needed, has := plainReader, ""
	switch {
	case c.g.Namer != nil:
		return lexiconReader
	case !c.g.Plain:
		needed, has = featureReader, "features"
	case c.g.Probabilistic:
		needed, has = probabilityReader, "probabilities"
	}
	extension := filepath.Ext(c.file.Name)
	declared := reader(c.g.Opened.Reader)
	switch {
	case declared != "" && declared != lexiconReader && (has == "" || declared == needed):
		return declared
	case declared != "":
		c.report(0, "this grammar is handed to %s.fromstring, but needs %s.fromstring", declared, needed)
	case byExtension[extension] != "" && has == "":
		return byExtension[extension]
	case byExtension[extension] != "" && byExtension[extension] != needed:
		c.report(0, "NLTK loads a %s file without %s; rename this one, or read it with %s.fromstring", extension, has, needed)
	}
	return needed
}

// report adds a finding at an offset.
func (c *checker) report(at int, format string, args ...any) *Finding {
	f := &Finding{Finding: lint.Finding{Problem: source.Problem{Pos: c.file.Pos(at), Message: fmt.Sprintf(format, args...)}}}
	c.findings = append(c.findings, f)
	return f
}

func (c *checker) splice(from, to int, text string) edit.Splice {
	return edit.Splice{From: c.file.Pos(from), To: c.file.Pos(to), Text: text}
}

// mendBy gives a finding its mend, and says that in its message.
func (f *Finding) mendBy(what string, splices ...edit.Splice) {
	f.Message += "; " + what
	f.Change = &edit.Change{Text: what, Splices: splices}
}

// rewrite reports a stretch of the text, and what to write in its place.
func (c *checker) rewrite(from, to int, text, why string) {
	c.report(from, "%s", why).mendBy("write "+edit.Brief(text), c.splice(from, to, text))
}

// rename reports a name once, and changes it to the same new one at each of its places.
func (c *checker) rename(from, to int, name, wanted, why string) {
	f := c.renamed[name]
	if f == nil {
		for c.taken[wanted] {
			wanted += "_"
		}
		c.taken[wanted] = true
		f = c.report(from, "%s", why)
		f.mendBy("call it "+wanted, c.splice(from, to, wanted))
		c.renamed[name] = f
		return
	}
	f.Change.Splices = append(f.Change.Splices, c.splice(from, to, f.Change.Splices[0].Text))
}

// keywordStatement reports one of ours, which NLTK would take for a rule without an arrow.
func (c *checker) keywordStatement(s notation.Statement) {
	from, to := c.offset(s.Pos), c.offset(s.End)
	f := c.report(from, "NLTK has no '%s' statement", s.Keyword)
	switch s.Keyword {
	case "group", "relax": // these change no parse unless they are asked for
		f.mendBy("make it a comment", c.splice(from, to, "# "+strings.ReplaceAll(c.text[from:to], "\n", "\n# ")))
	case "include":
		f.Message += "; put the rules of that file into this one"
	default:
		f.Message += "; write out the rules that it stands for"
	}
}

func (c *checker) offset(at source.Pos) int { return int(at - c.file.Pos(0)) }

// keywordStatements has those of the file by their offsets.
func (c *checker) keywordStatements() map[int]notation.Statement {
	statements := map[int]notation.Statement{}
	for _, s := range c.g.Statements().Keywords {
		statements[c.offset(s.Pos)] = s
	}
	return statements
}
