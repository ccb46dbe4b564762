package tdl

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"edgewise/engine/internal/formalism/tdl/config"
	"edgewise/engine/internal/formalism/tdl/mrs"
	"edgewise/engine/internal/formalism/tdl/repp"
	"edgewise/engine/internal/formalism/tdl/syntax"
	"edgewise/engine/internal/formalism/tdl/typing"
	"edgewise/engine/internal/fs"
	"edgewise/engine/internal/grammar"
	"edgewise/engine/internal/source"
	"edgewise/internal/prose"
	"edgewise/trace"
)

// followed are the settings that this package follows. Package mrs has more.
var followed = strings.Fields(`grammar-top preprocessor preprocessor-modules variable-property-mapping irregular-forms
	irregular-form-rule-suffix top-type string-type semarg-type list-type cons-type null-type diff-list-type list-head list-tail
	diff-list-list diff-list-last orth-path label-path recursive-label-path-in-sign recursive-label-path-in-label parse-node-labels
	spanning-only-rules fragment-only-rules deleted-daughters parsing-packing-restrictor parsing-roots ortho-max-rules
	repp-calls punctuation-characters irregular-forms-only`)

// harmless are the settings, and the beginnings of settings, that change nothing
// in which readings a sentence has. They are about speed, generation or transfer,
// or matter only with one that is warned of.
var harmless = strings.Fields(`version quickcheck- generation- generic-les- lex-carg-path lex-pred-path skolem-feature
	semantic-interface index-accessibility-filtering generalize-edge-top-types simplify-lexicon extra-erg-dag-stash
	process-chart-dependencies hyper-active-rules freezer-megabytes ortho-warn-on-max-rules non-idiom-root input-vpm output-vpm
	token- lexicon-tokens- lexicon-last-token-path lattice-mapping- transfer-qeq-bridge post-generation- übertag ubertag top-hole-type`)

// lacking says what becomes of a parse without each of the settings that are not followed.
var lacking = map[string]string{
	"token-mapping":      "tokens go to the lexicon as the tokeniser leaves them, and no generic entry stands in for an unknown word",
	"maxent-model":       "readings are not ranked by the model",
	"idiom-rules":        "readings with parts of an idiom are not filtered out",
	"cleanup-rules":      "an MRS is shown as it is read off the structure",
	"chart-dependencies": "no entry is removed before parsing, which may leave readings that ACE would lose",
	"english-pos-tagger": "words are not tagged",
	"transfer":           "the grammar is used for parsing alone",
}

// unusedStatuses says what becomes of the instances of some statuses.
var unusedStatuses = map[syntax.Status]string{
	"lexical-filtering-rule": "lexical filtering rules, such as %s, are not applied, so a sentence may have more readings than in ACE",
	"token-mapping-rule":     "token mapping rules, such as %s, are not applied",
}

func (l *loader) lowerCase(setting string) []string {
	words := l.config.Texts(setting)
	for i, word := range words {
		words[i] = strings.ToLower(word)
	}
	return words
}

// upperCase takes a path with dots for one with spaces.
func (l *loader) upperCase(setting string) []string {
	words := strings.Fields(strings.ToUpper(strings.ReplaceAll(strings.Join(l.config.Texts(setting), " "), ".", " ")))
	if len(words) == 0 {
		return nil
	}
	return words
}

// features leaves out those that the grammar lacks, which settings often name.
func (l *loader) features(setting string) (features []fs.Feature) {
	for _, name := range l.upperCase(setting) {
		if f, known := l.symbols.LookUp(name); known {
			features = append(features, f)
		}
	}
	return features
}

// typeNames takes each from its setting or, failing that, from among the usual ones.
func (l *loader) typeNames() typing.Names {
	name := func(setting string, usual ...string) string {
		if words := l.lowerCase(setting); len(words) > 0 {
			return words[0]
		}
		for _, d := range l.definitions {
			if d.Status == syntax.Type && slices.Contains(usual, d.Name) {
				return d.Name
			}
		}
		return usual[0]
	}
	feature := func(setting, usual string) string {
		return cmp.Or(strings.Join(l.upperCase(setting), ""), usual)
	}
	return typing.Names{
		Top: name("top-type", "*top*"), String: name("string-type", "string"), Variable: name("semarg-type", "semarg"),
		List: name("list-type", "*list*", "list"), Cons: name("cons-type", "*cons*", "cons", "*ne-list*", "ne-list"),
		Null: name("null-type", "*null*", "null"), DiffList: name("diff-list-type", "*diff-list*", "diff-list", "*dlist*"),
		First: feature("list-head", "FIRST"), Rest: feature("list-tail", "REST"),
		Members: feature("diff-list-list", "LIST"), Last: feature("diff-list-last", "LAST"),
	}
}

// applySettings follows those that are left when the rules are made.
func (l *loader) applySettings() {
	l.ready.Restrictor = l.features("parsing-packing-restrictor")
	l.meaningFeatures = slices.Clone(l.ready.Restrictor)
	if path := l.features("semantics-path"); len(path) > 0 {
		l.meaningFeatures = append(l.meaningFeatures, path[len(path)-1])
	}
	if l.config.IsScript {
		l.followMatrixCustoms()
	}
	l.semantics = mrs.NewConfig(l.config.Texts)
	if vpm := l.readNamed("variable-property-mapping"); len(vpm) > 0 {
		l.semantics.VPM = mrs.ReadVPM(vpm[0], l.problems)
	}
	if top := l.readNamed("preprocessor"); len(top) > 0 {
		l.tokeniser = repp.Load(top[0], l.readNamed("preprocessor-modules"), l.files.Load, l.problems)
	}
	l.spelling.KeepsRegular = l.config.IsScript && !l.config.Get(config.IrregularOnly).IsOn()
	for _, mark := range l.config.Texts(config.Punctuation) {
		if l.tokeniser == nil && utf8.RuneCountInString(mark) == 1 {
			l.punctuation += mark
		}
	}
	for _, table := range l.readNamed("irregular-forms") {
		l.readIrregular(table)
	}
	for _, word := range l.config.Get("ortho-max-rules").Words {
		most, err := strconv.Atoi(word.Text)
		if err != nil || most < 0 {
			l.problems.Add(word.Pos, "ortho-max-rules takes a number, such as 20")
		}
		l.spelling.MostRules = most
	}
	l.checkRuleNames("spanning-only-rules")
	l.checkRuleNames("fragment-only-rules")
	l.warnOfSettings()
}

// followMatrixCustoms gives a grammar of the Matrix the settings for meanings that the
// Matrix writes for ACE, and that a script has only as Lisp.
func (l *loader) followMatrixCustoms() {
	customs := []struct{ feature, setting, value string }{
		{"GTOP", "invent-ltop", "yes"}, {"IARG1", "enable-icons", "yes"}, {"IARG1", "icons-left", "IARG1"}, {"IARG2", "icons-right", "IARG2"},
	}
	for _, c := range customs {
		if _, known := l.symbols.LookUp(c.feature); known {
			l.config.Settings = append(l.config.Settings, config.Setting{Name: c.setting, Words: []config.Word{{Text: c.value}}})
		}
	}
}

func (l *loader) readNamed(setting string) (files []*source.File) {
	for _, path := range l.config.Get(setting).Paths() {
		if file := l.files.Read(path); file != nil {
			files = append(files, file)
		}
	}
	return files
}

func (l *loader) checkRuleNames(setting string) {
	for _, word := range l.config.Get(setting).Words {
		if l.byName[instanceName{strings.ToLower(word.Text), syntax.Rule}] == nil {
			l.doubts.Add(word.Pos, "%s names %s, which is no rule", setting, word.Text)
		}
	}
}

func (l *loader) warnOfSettings() {
	known := slices.Concat(followed, mrs.Settings)
	for _, s := range l.config.Settings {
		isHarmless := slices.ContainsFunc(harmless, func(beginning string) bool { return strings.HasPrefix(s.Name, beginning) })
		switch {
		case !s.IsOn() || slices.Contains(known, s.Name):
		case lacking[s.Name] != "":
			l.warnings.Add(s.Pos, "the setting %s is not supported: %s", s.Name, lacking[s.Name])
		case !isHarmless:
			l.warnings.Add(s.Pos, "the setting %s is not known, and is passed over%s", s.Name, prose.Suggest(s.Name, known))
		}
	}
	warned := map[syntax.Status]bool{}
	for _, d := range l.definitions {
		if unusedStatuses[d.Status] != "" && !warned[d.Status] {
			warned[d.Status] = true
			l.warnings.Add(d.Pos, unusedStatuses[d.Status], d.Name)
		}
	}
}

// irregularFields counts those of a line in a table of irregular forms.
const irregularFields = 3

// readIrregular reads lines of a form, a rule and a stem. The LKB has them all
// within one pair of double quotes.
func (l *loader) readIrregular(table *source.File) {
	affixing := map[string]trace.RuleID{}
	var names []string
	for i, rule := range l.ready.Rules {
		if rule.Level == grammar.Affixing {
			affixing[rule.Name] = trace.RuleID(i + 1)
			names = append(names, rule.Name)
		}
	}
	suffix := strings.Join(l.lowerCase("irregular-form-rule-suffix"), "")
	offset := 0
	for line := range strings.Lines(table.Text) {
		at := table.Pos(offset)
		offset += len(line)
		line, _, _ = strings.Cut(line, ";")
		fields := strings.Fields(strings.ToLower(strings.Trim(line, "\" \t\n")))
		if len(fields) == 0 {
			continue
		}
		if len(fields) != irregularFields {
			l.doubts.Add(at, "this line is passed over; an irregular form is written as the form, its rule and its stem")
			continue
		}
		form, rule, stem := fields[0], fields[1]+suffix, fields[2]
		if affixing[rule] == 0 {
			l.doubts.Add(at, "this line is passed over, as %s is no rule with an affix%s", rule, prose.Suggest(rule, names))
			continue
		}
		l.spelling.AddIrregular(form, affixing[rule], stem)
	}
}
