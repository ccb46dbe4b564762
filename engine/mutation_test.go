package engine_test

import (
	"io/fs"
	"maps"
	"math"
	"math/rand/v2"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
	"time"

	"edgewise/engine"
	"edgewise/grammars"
	"edgewise/trace"
)

// A subject is a grammar that can be loaded again with one line changed.
type subject struct {
	name  string
	files fstest.MapFS
	lines []string
	g     *engine.Grammar
	suite *engine.Suite
	// values has all that the grammar gives each feature.
	values map[string][]string
}

var (
	featureValue = regexp.MustCompile(`([\pL_][\pL\pN_]*) ?= ?([\pL\pN_?']+)[,\]]`)
	truthValue   = regexp.MustCompile(`[\[, ]([+-])[\pL_][\pL\pN_]*[,\]]`)
	constraint   = regexp.MustCompile(`[\[,] *([+-][\pL_][\pL\pN_]*|[\pL_][\pL\pN_]* ?= ?[\pL\pN_?']+)[,\]]`)
)

// matches is FindAllStringSubmatchIndex for matches that share their last character.
func matches(re *regexp.Regexp, line string) (all [][]int) {
	for from := 0; ; from = all[len(all)-1][1] - 1 {
		m := re.FindStringSubmatchIndex(line[from:])
		if m == nil {
			return all
		}
		for i := range m {
			m[i] += from
		}
		all = append(all, m)
	}
}

func newSubject(tb testing.TB, dir fs.FS, name, suite string) *subject {
	tb.Helper()
	s := &subject{name: name, files: fstest.MapFS{}, values: map[string][]string{}}
	var err error
	if s.g, err = engine.Load(engine.Source{Name: name, FS: dir}, engine.LoadOptions{}); err != nil {
		tb.Fatal(err)
	}
	if s.suite, err = engine.LoadSuite(engine.Source{Name: suite, FS: dir}); err != nil {
		tb.Fatal(err)
	}
	for _, f := range parse(tb, s.g, "", engine.Options{}).Summary().Files {
		if s.files[f.Name] = (&fstest.MapFile{Data: []byte(f.Text)}); f.Name == name {
			s.lines = strings.Split(f.Text, "\n")
		}
	}
	for _, line := range s.lines {
		for _, m := range matches(featureValue, line) {
			if feature, value := line[m[2]:m[3]], line[m[4]:m[5]]; value[0] != '?' && !slices.Contains(s.values[feature], value) {
				s.values[feature] = append(s.values[feature], value)
			}
		}
	}
	return s
}

// subjects are the bundled grammars with features, and the public ones that have a suite.
func subjects(tb testing.TB) (list []*subject) {
	tb.Helper()
	for _, g := range grammars.All()[1:] {
		list = append(list, newSubject(tb, grammars.FS(), g.File, g.Suite))
	}
	dir := os.DirFS(corpora(tb))
	suites, _ := fs.Glob(dir, "*/*.fcfg.suite")
	for _, suite := range suites {
		list = append(list, newSubject(tb, dir, strings.TrimSuffix(suite, ".suite"), suite))
	}
	return append(list, newSubject(tb, dir, "large_grammars/alvey.fcfg", "large_grammars/alvey_sentences_corrected.txt"))
}

// with loads the grammar with a line replaced, or returns nil if that is broken.
func (s *subject) with(number int, line string) *engine.Grammar {
	lines, files := slices.Clone(s.lines), maps.Clone(s.files)
	lines[number-1] = line
	files[s.name] = &fstest.MapFile{Data: []byte(strings.Join(lines, "\n"))}
	g, _ := engine.Load(engine.Source{Name: s.name, FS: files}, engine.LoadOptions{})
	return g
}

// changes lists the lines that differ from one in a single value.
func (s *subject) changes(line string) (all []string) {
	for _, m := range matches(featureValue, line) {
		for _, value := range s.values[line[m[2]:m[3]]] {
			if old := line[m[4]:m[5]]; value != old && old[0] != '?' {
				all = append(all, line[:m[4]]+value+line[m[5]:])
			}
		}
	}
	for _, m := range matches(truthValue, line) {
		all = append(all, line[:m[2]]+map[string]string{"+": "-", "-": "+"}[line[m[2]:m[3]]]+line[m[3]:])
	}
	return all
}

func pick[T any](random *rand.Rand, list []T) T { return list[random.IntN(len(list))] }

func (s *subject) linesOf(r trace.Recording, t *trace.Tree) (numbers []int) {
	if t.Rule != 0 && r.Rule(t.Rule).Source.File == s.name {
		numbers = append(numbers, r.Rule(t.Rule).Source.Line)
	}
	for _, child := range t.Children {
		numbers = append(numbers, s.linesOf(r, child)...)
	}
	return numbers
}

// breakSentence changes one value on a line that a good sentence uses, so that
// the sentence fails. The grammar is nil if this try did not do that.
func (s *subject) breakSentence(tb testing.TB, random *rand.Rand) (g *engine.Grammar, sentence string, line int) {
	tb.Helper()
	item := pick(random, s.suite.Items())
	if len(strings.Fields(item.Sentence)) > 12 {
		return nil, "", 0
	}
	r := parse(tb, s.g, item.Sentence, engine.Options{})
	if best, ok := r.Reading(0); ok {
		line = pick(random, s.linesOf(r, best.Tree))
		if changes := s.changes(s.lines[line-1]); changes != nil {
			g = s.with(line, pick(random, changes))
		}
	}
	if g == nil || !parse(tb, g, item.Sentence, engine.Options{}).Summary().Count.Zero() {
		return nil, "", 0
	}
	return g, item.Sentence, line
}

func report(b *testing.B, name string, hits, tries int) {
	b.Helper()
	b.ReportMetric(100*float64(hits)/float64(max(1, tries)), name+"%")
	b.ReportMetric(float64(tries), name+"mutants")
}

// BenchmarkMutatedValues measures how often the changed line is among the sources
// of the first three diagnoses, for up to 20 mutants of each grammar and 100 of Alvey.
func BenchmarkMutatedValues(b *testing.B) {
	var hits, tries, alveyHits int
	var times []time.Duration
	for _, s := range subjects(b) {
		random, isAlvey := rand.New(rand.NewPCG(1, 2)), strings.Contains(s.name, "alvey")
		wanted := map[bool]int{true: 100, false: 20}[isAlvey]
		for made, attempts := 0, 0; made < wanted && attempts < 40*wanted; attempts++ {
			g, sentence, line := s.breakSentence(b, random)
			if g == nil {
				continue
			}
			start := time.Now()
			e, err := g.WhyNot(b.Context(), sentence, trace.Question{}, engine.Options{})
			if err != nil {
				b.Fatal(err)
			}
			hit := slices.ContainsFunc(e.Diagnoses[:min(3, len(e.Diagnoses))], func(d trace.Diagnosis) bool {
				return slices.ContainsFunc(d.Sources, func(at trace.Location) bool { return at.File == s.name && at.Line == line })
			})
			count := map[bool]int{true: 1}[hit]
			if made, tries, hits = made+1, tries+1, hits+count; isAlvey {
				times, alveyHits = append(times, time.Since(start)), alveyHits+count
			}
			if !hit && testing.Verbose() {
				b.Logf("missed %s:%d: %s", s.name, line, sentence)
			}
		}
	}
	slices.Sort(times)
	report(b, "", hits, tries)
	report(b, "alvey-", alveyHits, len(times))
	b.ReportMetric(times[len(times)/2].Seconds(), "alvey-median-s")
	b.ReportMetric(times[len(times)-1].Seconds(), "alvey-worst-s")
}

// loosenings lists each rule's line with each of its features left out.
func (s *subject) loosenings() (numbers []int, lines []string) {
	_, rules := s.g.Unused(nil, math.MaxInt)
	for _, rule := range slices.CompactFunc(rules, func(a, b trace.Rule) bool { return a.Source.Line == b.Source.Line }) {
		if rule.Source.File != s.name {
			continue
		}
		line := s.lines[rule.Source.Line-1]
		for _, m := range matches(constraint, line) {
			from, to := m[2], m[3]
			if line[to] == ',' {
				to++
			} else if line[m[0]] == ',' {
				from = m[0]
			}
			numbers, lines = append(numbers, rule.Source.Line), append(lines, line[:from]+line[to:])
		}
	}
	return numbers, lines
}

// BenchmarkRemovedConstraints measures how often the changed line is among the
// first three suspects, for up to 20 mutants of each grammar but Alvey.
func BenchmarkRemovedConstraints(b *testing.B) {
	var hits, tries int
	// Some mutants run away.
	all, options := subjects(b), engine.Options{Limits: engine.Limits{Edges: 20_000, Steps: 500_000}}
	for _, s := range all[:len(all)-1] {
		numbers, lines := s.loosenings()
		made := 0
		for _, i := range rand.New(rand.NewPCG(1, 2)).Perm(len(lines)) {
			g := s.with(numbers[i], lines[i])
			if g == nil || made == 20 {
				continue
			}
			var outcomes []engine.Outcome
			if err := g.Test(b.Context(), s.suite, options, 0, func(o engine.Outcome) { outcomes = append(outcomes, o) }); err != nil {
				b.Fatal(err)
			}
			if !slices.ContainsFunc(outcomes, func(o engine.Outcome) bool {
				return o.Expected == "0 readings" && o.Switches == nil && o.Stopped == "" && !o.Count.Zero()
			}) {
				continue
			}
			suspects, err := g.Suspects(b.Context(), outcomes, options)
			if made, tries = made+1, tries+1; err != nil {
				b.Fatal(err)
			}
			if slices.ContainsFunc(suspects[:min(3, len(suspects))], func(found engine.Suspect) bool { return found.Source.File == s.name && found.Source.Line == numbers[i] }) {
				hits++
			} else if testing.Verbose() {
				b.Logf("missed %s:%d: %s", s.name, numbers[i], lines[i])
			}
		}
	}
	report(b, "", hits, tries)
}
