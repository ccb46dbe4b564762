package mrs

import (
	"slices"
	"strings"

	"edgewise/engine/internal/source"
)

// A VPM (variable property mapping) turns a grammar's own types and features of
// variables into those that others see. Only its forward rules are kept.
type VPM struct {
	sorts    []mapping
	sections []section
}

// A section maps the values at some paths to those of some properties.
type section struct {
	paths      []path
	properties []string
	rules      []mapping
}

// A mapping is one rule. The first that matches applies.
type mapping struct {
	from, to []string
	// exact is true if a value must be the very type, and not one below it.
	exact bool
}

const (
	anyValue = "*" // matches whatever is there, and passes it on
	noValue  = "!" // matches where nothing is, and gives nothing
	// unknownSort is that of a variable that no rule matches.
	unknownSort = "u"
)

var operators = map[string]struct{ forward, exact bool }{
	"<>": {forward: true}, ">>": {forward: true}, "<<": {},
	"==": {forward: true, exact: true}, "=>": {forward: true, exact: true}, "<=": {exact: true},
}

// customarySorts serve a grammar that maps none itself.
var customarySorts = []mapping{
	{from: []string{"event"}, to: []string{"e"}},
	{from: []string{"ref-ind"}, to: []string{"x"}},
	{from: []string{"handle"}, to: []string{"h"}},
	{from: []string{"individual"}, to: []string{"i"}},
	{from: []string{"non_event"}, to: []string{"p"}},
}

// ReadVPM reads a file that belongs to problems.Set.
func ReadVPM(f *source.File, problems *source.Problems) *VPM {
	vpm := &VPM{}
	offset := 0
	for line := range strings.Lines(f.Text) {
		pos := f.Pos(offset + len(line) - len(strings.TrimLeft(line, " \t")))
		offset += len(line)
		line, _, _ = strings.Cut(line, ";")
		words := strings.Fields(strings.ToLower(line))
		at := slices.IndexFunc(words, func(word string) bool {
			_, ok := operators[word]
			return ok
		})
		switch {
		case len(words) == 0:
		case at >= 0:
			vpm.addRule(words[:at], words[at], words[at+1:], pos, problems)
		case strings.Contains(line, ":"):
			vpm.addSection(strings.ToUpper(line), pos, problems)
		default:
			problems.Add(pos, "expected a heading such as 'PNG.NUM : NUM', or a rule such as 'sg <> sg', with spaces around its operator")
		}
	}
	return vpm
}

func (vpm *VPM) addSection(heading string, pos source.Pos, problems *source.Problems) {
	left, right, _ := strings.Cut(heading, ":")
	s := section{properties: strings.Fields(right)}
	for _, p := range strings.Fields(left) {
		s.paths = append(s.paths, splitPath(p))
	}
	if len(s.paths) == 0 || len(s.properties) == 0 {
		problems.Add(pos, "a heading has the grammar's paths before its colon, and the properties that they become after it")
	}
	vpm.sections = append(vpm.sections, s)
}

func (vpm *VPM) addRule(from []string, operator string, to []string, pos source.Pos, problems *source.Problems) {
	rules := &vpm.sorts
	if len(vpm.sections) > 0 {
		s := &vpm.sections[len(vpm.sections)-1]
		if len(from) != len(s.paths) || len(to) != len(s.properties) {
			problems.Add(pos, "this rule maps %d to %d values, but its heading maps %d to %d",
				len(from), len(to), len(s.paths), len(s.properties))
			return
		}
		rules = &s.rules
	} else if len(from) != 1 || len(to) != 1 {
		problems.Add(pos, "a rule before the first heading maps one type to one sort of variable, as in 'event <> e'")
		return
	}
	if op := operators[operator]; op.forward {
		*rules = append(*rules, mapping{from, to, op.exact})
	}
}

func matches[N comparable](s Structure[N], n N, wanted string, exact bool) bool {
	return wanted == anyValue || strings.EqualFold(s.Type(n), wanted) || !exact && s.IsA(n, wanted)
}

func mapSort[N comparable](vpm *VPM, s Structure[N], variable N) string {
	rules := customarySorts
	if vpm != nil && len(vpm.sorts) > 0 {
		rules = vpm.sorts
	}
	for _, rule := range rules {
		if !matches(s, variable, rule.from[0], rule.exact) {
			continue
		}
		if rule.to[0] == anyValue {
			return s.Type(variable)
		}
		return rule.to[0]
	}
	return unknownSort
}

func mapProperties[N comparable](vpm *VPM, s Structure[N], variable N) []Property {
	if vpm == nil {
		return leaves(s, variable, nil)
	}
	var properties []Property
	for _, section := range vpm.sections {
		for i, value := range mapSection(vpm, section, s, variable) {
			name := section.properties[i]
			isSet := slices.ContainsFunc(properties, func(p Property) bool { return p.Name == name })
			if value != noValue && !isSet {
				properties = append(properties, Property{name, value})
			}
		}
	}
	return properties
}

// mapSection gives a value for each property by the first rule that matches, or none.
func mapSection[N comparable](vpm *VPM, sec section, s Structure[N], variable N) []string {
	for _, rule := range sec.rules {
		if found, ok := matchRule(vpm, sec.paths, rule, s, variable); ok {
			values := slices.Clone(rule.to)
			for i, value := range values {
				if value == anyValue { // it copies the value in the same column
					values[i] = found[min(i, len(found)-1)]
				}
			}
			return values
		}
	}
	return nil
}

// matchRule gives the values at the paths, if they are what a rule asks for.
func matchRule[N comparable](vpm *VPM, paths []path, rule mapping, s Structure[N], variable N) ([]string, bool) {
	var found []string
	for i, wanted := range rule.from {
		n, present := follow(s, variable, paths[i])
		switch {
		case present && matches(s, n, wanted, rule.exact):
			found = append(found, s.Type(n))
		case !present && (wanted == noValue || wanted == "["+mapSort(vpm, s, variable)+"]"):
			found = append(found, noValue)
		default:
			return nil, false
		}
	}
	return found, true
}

// maxPropertyDepth keeps a variable that holds a whole sign from listing all of it.
const maxPropertyDepth = 4

// leaves gives the atomic values under a variable, named by their paths.
func leaves[N comparable](s Structure[N], n N, at path) []Property {
	features := slices.Sorted(slices.Values(s.Features(n)))
	if len(at) > 0 && (len(features) == 0 || len(at) == maxPropertyDepth) {
		return []Property{{at.String(), s.Type(n)}}
	}
	var properties []Property
	for _, feature := range features {
		if feature != "INSTLOC" { // a generator's own mark
			child, _ := s.Child(n, feature)
			properties = append(properties, leaves(s, child, slices.Concat(at, path{feature}))...)
		}
	}
	return properties
}
