package repp

import (
	"path/filepath"
	"slices"
	"strings"

	"edgewise/engine/internal/source"
)

// maxInclusions bounds the files that one tokeniser includes.
const maxInclusions = 1000

// Load reads a tokeniser and the modules that are enabled for it, each of which is
// called by its file's name without the extension. The files belong to problems.Set.
// So must those that include returns; their paths are joined to the includer's folder.
func Load(top *source.File, modules []*source.File, include func(path string) (*source.File, error),
	problems *source.Problems) *Tokeniser {
	l := loader{include: include, problems: problems, modules: map[string]*group{}}
	for _, f := range modules {
		l.modules[moduleName(f)] = &group{}
	}
	for _, f := range modules {
		l.readModule(f, l.modules[moduleName(f)])
	}
	t := &Tokeniser{files: problems.Set, top: &group{}}
	t.separator = l.readModule(top, t.top)
	return t
}

func moduleName(f *source.File) string {
	return strings.ToLower(strings.TrimSuffix(filepath.Base(f.Name), filepath.Ext(f.Name)))
}

type loader struct {
	include    func(path string) (*source.File, error)
	problems   *source.Problems
	modules    map[string]*group
	inclusions int
}

// A moduleReader reads one module, with the files that it includes.
type moduleReader struct {
	*loader
	separator *rule
	// open has the module's own group, and then the numbered groups not yet closed.
	open     []openGroup
	numbered map[string]*group
	// calls are those to numbered groups, which may be defined later.
	calls map[*rule]string
	// reading has the names of the file in hand and those that included it.
	reading []string
}

type openGroup struct {
	*group
	pos source.Pos
}

// readModule fills a group with a file's rules, and returns its separator if it has one.
func (l *loader) readModule(f *source.File, into *group) *rule {
	m := moduleReader{loader: l, open: []openGroup{{group: into}}, numbered: map[string]*group{}, calls: map[*rule]string{}}
	m.readFile(f)
	for _, g := range m.open[1:] {
		l.problems.Add(g.pos, "this group is never closed; end it with a line that has only '#'")
	}
	for call, number := range m.calls {
		call.callee = m.numbered[number]
		if call.callee == nil {
			l.problems.Add(call.pos, "there is no group #%s in this module", number)
		}
	}
	return m.separator
}

func (m *moduleReader) readFile(f *source.File) {
	m.reading = append(m.reading, filepath.Clean(f.Name))
	offset := 0
	for line := range strings.SplitSeq(f.Text, "\n") {
		if strings.TrimSpace(line) != "" {
			m.readRule(&rule{op: operator(line[0]), pos: f.Pos(offset)}, line[1:])
		}
		offset += len(line) + 1
	}
	m.reading = m.reading[:len(m.reading)-1]
}

func (m *moduleReader) readRule(r *rule, operands string) {
	switch r.op {
	case opComment, opVersion:
	case opSeparate:
		m.readSeparator(r, operands)
	case opRewrite:
		m.readRewrite(r, operands)
	case opMask:
		if m.compile(r, operands) {
			m.add(r)
		}
	case opGroup:
		m.readGroupMark(r.pos, strings.TrimSpace(operands))
	case opCall:
		name := strings.TrimSpace(operands)
		if isNumber(name) {
			m.calls[r] = name
		} else {
			r.callee = m.modules[strings.ToLower(name)]
		}
		m.add(r)
	case opInclude:
		m.readIncluded(r.pos, strings.TrimSpace(operands))
	default:
		m.problems.Add(r.pos, "a line of a tokeniser starts with one of ! : = # > < @, or with ; for a comment")
	}
}

func (m *moduleReader) add(r *rule) {
	g := m.open[len(m.open)-1]
	g.rules = append(g.rules, r)
}

func (m *moduleReader) compile(r *rule, pattern string) bool {
	var err error
	r.pattern, err = compile(pattern)
	if err != nil {
		m.problems.Add(r.pos+1, "this is not a regular expression: %v", err)
	}
	return err == nil
}

func (m *moduleReader) readSeparator(r *rule, pattern string) {
	switch {
	case len(m.open) > 1:
		m.problems.Add(r.pos, "the pattern that separates tokens cannot stand inside a group")
	case m.separator != nil:
		m.problems.Add(r.pos, "the pattern that separates tokens is given already, at %s", m.problems.Set.Location(m.separator.pos))
	case m.compile(r, pattern):
		m.separator = r
	}
}

func (m *moduleReader) readRewrite(r *rule, operands string) {
	pattern, replacement, hasTab := strings.Cut(operands, "\t")
	if !hasTab {
		m.problems.Add(r.pos, "a tab must stand between the pattern and its replacement; spaces do not count")
		return
	}
	if !m.compile(r, pattern) {
		return
	}
	replacement = strings.TrimLeft(replacement, "\t")
	var err error
	r.replacement, err = readReplacement(replacement, len(r.pattern.GetGroupNumbers())-1)
	if err != nil {
		m.problems.Add(r.pos+1+source.Pos(len(operands)-len(replacement)), "%v", err)
		return
	}
	m.add(r)
}

func (m *moduleReader) readGroupMark(pos source.Pos, number string) {
	switch {
	case number == "" && len(m.open) == 1:
		m.problems.Add(pos, "no group is open here; a comment starts with ;")
	case number == "":
		m.open = m.open[:len(m.open)-1]
	case !isNumber(number):
		m.problems.Add(pos, "a group is named by a number, as in #1; a comment starts with ;")
	default:
		if m.numbered[number] != nil {
			m.problems.Add(pos, "this module has a group #%s already", number)
		}
		m.numbered[number] = &group{repeats: true}
		m.open = append(m.open, openGroup{m.numbered[number], pos})
	}
}

func (m *moduleReader) readIncluded(pos source.Pos, name string) {
	path := name
	if !filepath.IsAbs(name) {
		path = filepath.Join(filepath.Dir(m.reading[len(m.reading)-1]), name)
	}
	m.inclusions++
	switch {
	case slices.Contains(m.reading, path):
		m.problems.Add(pos, "%s includes itself", name)
	case len(m.reading) > maxDepth || m.inclusions > maxInclusions:
		m.problems.Add(pos, "too many files are included")
	default:
		f, err := m.include(path)
		if err != nil {
			m.problems.Add(pos, "%v", err)
			return
		}
		m.readFile(f)
	}
}

func isNumber(text string) bool { return text != "" && strings.Trim(text, "0123456789") == "" }
