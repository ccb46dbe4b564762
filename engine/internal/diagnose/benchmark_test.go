package diagnose_test

import (
	"cmp"
	"flag"
	"fmt"
	"io/fs"
	"iter"
	"maps"
	"math/rand/v2"
	"os"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"testing/fstest"
	"time"

	"edgewise/engine"
	"edgewise/grammars"
	"edgewise/trace"
)

var (
	half      = flag.String("half", "held-out", "the grammars of BenchmarkMistakes: tuning or held-out")
	only      = flag.String("only", "", "a pattern for the grammars and kinds of BenchmarkMistakes, as in 'feat0.*missing rule'")
	perKind   = flag.Int("per-kind", 2, "how many mistakes of each kind BenchmarkMistakes makes in each grammar")
	patience  = flag.Duration("patience", 0, "that of BenchmarkMistakes, which a busy machine needs more of")
	seed      = flag.Uint64("seed", 1, "the seed of BenchmarkMistakes")
	suiteless = flag.Bool("suiteless", false, "BenchmarkMistakes asks why-not without the suite")
)

// A notation says which patterns make sense in a grammar's files.
type notation uint8

const (
	common notation = iota
	ccg
	tdl
)

// A subject is a grammar in which mistakes are made.
type subject struct {
	// family is its formalism, or its collection.
	family, name string
	notation     notation
	dir          fs.FS
	suiteName    string

	suite *engine.Suite
	// passing has the sentences that are right without a mistake.
	passing map[string]bool
	texts   map[string][]string
	lines   []line
	found   map[string][]string
}

// matrixSample is the share of the Matrix grammars that are subjects: one in so many.
const matrixSample = 21

// subjects splits the grammars into two halves, which are fixed. Those of a collection alternate.
func subjects() map[string][]*subject {
	halves, names := map[string][]*subject{}, []string{"tuning", "held-out"}
	own := func(family, name, suite string, n notation) *subject {
		return &subject{family: family, name: name, suiteName: suite, notation: n, dir: os.DirFS("testdata")}
	}
	bundled := func(family, name string, n notation) *subject {
		g, _ := grammars.Find(name)
		return &subject{family: family, name: g.File, suiteName: g.Suite, notation: n, dir: grammars.FS()}
	}
	halves["tuning"] = []*subject{
		bundled("phrase structure", "agreement", common), own("ID/LP", "clauses.ewg", "clauses.suite", common),
		own("HPSG", "signs.ewg", "signs.suite", common), own("LFG", "functions.ewg", "functions.suite", common),
		own("CCG", "slashes.ccg", "slashes.suite", ccg), bundled("valency", "english-valency", common), bundled("TDL", "english-tdl", tdl),
	}
	halves["held-out"] = []*subject{
		bundled("phrase structure", "first-steps", common), bundled("ID/LP", "english-scrambling", common),
		bundled("HPSG", "turkish-prodrop", common), bundled("LFG", "norwegian-reflexives", common),
		bundled("CCG", "turkish-ccg", ccg), bundled("valency", "italian-valency", common),
	}
	if folder := os.Getenv("EDGEWISE_CORPORA"); folder != "" {
		dir := os.DirFS(folder)
		suites, _ := fs.Glob(dir, "*/*.suite")
		for i, suite := range suites {
			halves[names[i%2]] = append(halves[names[i%2]], &subject{family: "NLTK", name: strings.TrimSuffix(suite, ".suite"), suiteName: suite, dir: dir})
		}
		halves["held-out"] = append(halves["held-out"], &subject{family: "Alvey", name: "large_grammars/alvey.fcfg", suiteName: "large_grammars/alvey_sentences_corrected.txt", dir: dir})
	}
	if folder := os.Getenv("EDGEWISE_DELPHIN"); folder != "" {
		dir := os.DirFS(folder)
		profiles, _ := fs.Glob(dir, "matrix/*/gold")
		for i := 0; i*matrixSample < len(profiles); i++ {
			gold := profiles[i*matrixSample]
			halves[names[i%2]] = append(halves[names[i%2]], &subject{family: "Matrix", name: path.Dir(gold), suiteName: gold, notation: tdl, dir: dir})
		}
	}
	return halves
}

// bounded keeps a mistake that makes a grammar run away from doing so for long.
var bounded = engine.Limits{Edges: 100_000, Steps: 3_000_000, TermSize: 20_000}

// outcomes runs the suite.
func (s *subject) outcomes(tb testing.TB, g *engine.Grammar) (outcomes []engine.Outcome) {
	tb.Helper()
	if err := g.Test(tb.Context(), s.suite, engine.Options{Limits: bounded}, 1, func(o engine.Outcome) { outcomes = append(outcomes, o) }); err != nil {
		tb.Fatal(err)
	}
	return outcomes
}

func keyOf(o engine.Outcome) string { return fmt.Sprint(o.Source.Line, o.ID, o.Sentence) }

// open reads the grammar and its suite.
func (s *subject) open(tb testing.TB) {
	tb.Helper()
	g := must(engine.Load(engine.Source{Name: s.name, FS: s.dir}, engine.LoadOptions{}))(tb)
	suite := engine.Source{Name: s.suiteName, FS: s.dir}
	if s.family == "Alvey" { // whose longer sentences take too long for each mistake
		const mostWords = 10
		lines := strings.Split(must(engine.ReadText(suite))(tb), "\n")
		suite = inMemory(strings.Join(slices.DeleteFunc(lines, func(l string) bool { return len(strings.Fields(l)) > mostWords+1 }), "\n"))
	}
	s.suite = must(engine.LoadSuite(suite))(tb)
	s.passing, s.texts, s.found = map[string]bool{}, map[string][]string{}, map[string][]string{}
	for _, o := range s.outcomes(tb, g) {
		s.passing[keyOf(o)] = o.OK
	}
	library := regexp.MustCompile(`(matrix|head-types|mtr|pet|labels|roots)\.tdl$|ace/|\.(rpp|vpm|tab|spelling)$`)
	for _, name := range g.Files() {
		s.texts[name] = strings.Split(must(engine.ReadText(engine.Source{Name: name, FS: s.dir}))(tb), "\n")
		for i, text := range s.texts[name] {
			if s.notation != tdl {
				text, _, _ = strings.Cut(text, "#")
			}
			if text = strings.TrimRight(text, " \t"); text != "" && text[0] != ';' && !strings.HasPrefix(text, "% ") && !library.MatchString(name) {
				s.lines = append(s.lines, line{s, name, i + 1, text})
			}
		}
	}
}

// statementAt returns the first and last lines of the statement that has one.
func (s *subject) statementAt(file string, number int) (first, last int) {
	lines := s.texts[file]
	continues := func(number int) bool {
		text, before := lines[number-1], strings.TrimSpace(lines[number-2])
		if s.notation == tdl {
			return before != "" && before[0] != ';' && !strings.HasSuffix(before, ".")
		}
		return strings.HasPrefix(text, " ") && !strings.Contains(before, "->") || strings.HasPrefix(text, " ") && !strings.Contains(text, "->")
	}
	for first = number; first > 1 && continues(first); {
		first--
	}
	for last = number; last < len(lines) && continues(last+1); {
		last++
	}
	return first, last
}

// An overlay has some files in memory, and the rest in a folder.
type overlay struct {
	fs.FS
	files fstest.MapFS
}

func (o overlay) Open(name string) (fs.File, error) {
	if o.files[name] != nil {
		return o.files.Open(name)
	}
	return o.FS.Open(name)
}

// A version is the lines of each file of a grammar.
type version map[string][]string

// with leaves blank lines where a mistake takes some out, so that the others keep their numbers.
func (s *subject) with(m mistake) version {
	v := maps.Clone(s.texts)
	v[m.file] = slices.Clone(v[m.file])
	clear(v[m.file][m.first-1 : m.last])
	v[m.file][m.first-1] = m.text
	return v
}

// mended returns a version with a mend, whose old lines must be as it says.
func (v version) mended(tb testing.TB, m trace.Mend) version {
	tb.Helper()
	mended := version{}
	for name, lines := range v {
		mended[name] = slices.Clone(lines)
	}
	for _, e := range m.Edits {
		if got := v[e.File][e.Line-1]; got != e.Old {
			tb.Fatalf("%s:%d is %q, but the mend has %q", e.File, e.Line, got, e.Old)
		}
		mended[e.File][e.Line-1] = e.New
	}
	return mended
}

func (s *subject) load(v version) (*engine.Grammar, error) {
	files := fstest.MapFS{}
	for name, lines := range v {
		files[name] = &fstest.MapFile{Data: []byte(strings.Join(lines, "\n"))}
	}
	return engine.Load(engine.Source{Name: s.name, FS: overlay{s.dir, files}}, engine.LoadOptions{})
}

// A mutant is a grammar with a mistake that its suite shows.
type mutant struct {
	*subject
	mistake
	version  version
	g        *engine.Grammar
	outcomes []engine.Outcome
	// sentence has lost readings. It is empty if the mistake only lets too much through.
	sentence string
}

// mutants yields those of a kind in a seeded order, and gives up after some that do no harm.
func (s *subject) mutants(tb testing.TB, k kind) iter.Seq[mutant] {
	tb.Helper()
	const mostHarmless = 12
	return func(yield func(mutant) bool) {
		var lines [][]mistake
		for _, l := range s.lines {
			if all := k.make(l); len(all) > 0 {
				lines = append(lines, all)
			}
		}
		random := rand.New(rand.NewPCG(*seed, uint64(len(s.name))))
		for tries, i := range random.Perm(len(lines)) {
			m := mutant{subject: s, mistake: lines[i][random.IntN(len(lines[i]))]}
			if tries > mostHarmless || m.shows(tb) && !yield(m) {
				return
			}
		}
	}
}

// shows reports whether the mutant loads and fails its suite, and picks the shortest sentence
// that has lost readings.
func (m *mutant) shows(tb testing.TB) (fails bool) {
	tb.Helper()
	var err error
	m.version = m.with(m.mistake)
	if m.g, err = m.load(m.version); err != nil {
		return false
	}
	m.outcomes = m.subject.outcomes(tb, m.g)
	for _, o := range m.outcomes {
		if o.Stopped != "" {
			return false
		}
		if o.CountOK || !m.passing[keyOf(o)] || o.Switches != nil {
			continue
		}
		fails = true
		expected, _ := strconv.ParseInt(strings.Fields(o.Expected)[0], 10, 64)
		isFewer := o.Count.Zero() || !o.Count.Infinite() && o.Count.N.Int64() < expected
		if isFewer && (m.sentence == "" || len(o.Sentence) < len(m.sentence)) {
			m.sentence = o.Sentence
		}
	}
	return fails
}

// answers asks as a user would: why a sentence has lost readings, or else for the suspects.
func (m *mutant) answers(tb testing.TB, options engine.Options) (answers []trace.Diagnosis) {
	tb.Helper()
	if m.sentence != "" {
		inquiry := engine.Inquiry{Sentence: m.sentence, Suite: m.suite}
		if *suiteless {
			inquiry.Suite = nil
		}
		return must(m.g.Diagnose(tb.Context(), inquiry, options))(tb).Diagnoses
	}
	for _, s := range must(m.g.Suspects(tb.Context(), m.outcomes, options))(tb) {
		answers = append(answers, trace.Diagnosis{Kind: trace.SuspectCause, Message: s.Message, Sources: []trace.Location{s.Source}, Mends: s.Mends()})
	}
	return answers
}

// isFound reports whether an answer cites the faulty statement, or names what is lost.
func (m *mutant) isFound(d trace.Diagnosis) bool {
	if m.lost == "" {
		first, last := m.statementAt(m.file, m.first)
		return slices.ContainsFunc(d.Sources, func(at trace.Location) bool { return at.File == m.file && first <= at.Line && at.Line <= last })
	}
	if d.Wanted != nil && d.Wanted.Category == m.lost || d.Kind == trace.UnknownWordCause && strings.Contains(strings.ToLower(d.Message), "'"+strings.ToLower(m.lost)) {
		return true
	}
	// Or its best mend brings that back.
	return len(d.Mends) > 0 && slices.ContainsFunc(d.Mends[0].Edits, func(e trace.Edit) bool {
		return strings.Count(strings.ToLower(e.New), strings.ToLower(m.lost)) > strings.Count(strings.ToLower(e.Old), strings.ToLower(m.lost))
	})
}

// restores reports whether all that passed without the mistake passes with the first mend.
func (m *mutant) restores(tb testing.TB, answers []trace.Diagnosis) bool {
	tb.Helper()
	at := slices.IndexFunc(answers, func(d trace.Diagnosis) bool { return len(d.Mends) > 0 })
	if at < 0 {
		return false
	}
	g := must(m.load(m.version.mended(tb, answers[at].Mends[0])))(tb)
	// The meaning of a lost entry is past guessing, so there the numbers of readings must do.
	isLostEntry := m.lost != "" && strings.Contains(m.file, "lexicon")
	return !slices.ContainsFunc(m.subject.outcomes(tb, g), func(o engine.Outcome) bool { return m.passing[keyOf(o)] && !o.OK && (!isLostEntry || !o.CountOK) })
}

// A score sums up some mutants.
type score struct {
	first, amongThree, restored int
	times                       []time.Duration
}

func (s *score) String() string {
	share := func(count int) int { return (200*count/len(s.times) + 1) / 2 }
	slices.Sort(s.times)
	return fmt.Sprintf("%d | %d%% | %d%% | %d%% | %.2f s | %.1f s", len(s.times), share(s.first), share(s.amongThree), share(s.restored),
		s.times[len(s.times)/2].Seconds(), s.times[len(s.times)-1].Seconds())
}

// BenchmarkMistakes makes natural mistakes, and prints how often the answers find and mend them.
// With -v it also logs the misses.
func BenchmarkMistakes(b *testing.B) {
	wanted, scores := regexp.MustCompile(*only), map[string]*score{}
	for _, s := range subjects()[*half] {
		for _, k := range kinds {
			if !wanted.MatchString(s.family + " " + s.name + " " + k.name) {
				continue
			}
			if s.suite == nil {
				s.open(b)
			}
			made := 0
			for m := range s.mutants(b, k) {
				if *suiteless && m.sentence == "" {
					continue
				}
				m.measure(b, k, scores)
				made++
				if made == *perKind {
					break
				}
			}
		}
	}
	fmt.Println("| | mistakes | first | among three | restores | median | slowest |")
	for _, name := range slices.Sorted(maps.Keys(scores)) {
		fmt.Printf("| %s | %v |\n", name, scores[name])
	}
}

func (m *mutant) measure(b *testing.B, k kind, scores map[string]*score) {
	b.Helper()
	start := processorTime()
	answers := m.answers(b, engine.Options{Patience: *patience})
	took := processorTime() - start
	place, restores := slices.IndexFunc(answers, m.isFound), m.restores(b, answers)
	for _, name := range []string{"all", "by grammar: " + m.family, "by kind: " + k.name} {
		s := cmp.Or(scores[name], &score{})
		scores[name], s.times = s, append(s.times, took)
		if place == 0 {
			s.first++
		}
		if place >= 0 && place < 3 {
			s.amongThree++
		}
		if restores {
			s.restored++
		}
	}
	if testing.Verbose() {
		fmt.Printf("%s, %s, %s: place %d, restores %t, %.2f s\n", m.family, m.name, k.name, place+1, restores, took.Seconds())
	}
	if !testing.Verbose() || place == 0 && restores {
		return
	}
	fmt.Printf("  %s:%d %q\n  was %s\n  now %s\n", m.file, m.first, m.sentence, m.texts[m.file][m.first-1], m.text)
	for _, d := range answers[:min(len(answers), 2)] {
		fmt.Printf("  - %s %.200s\n", d.Kind, d.Message)
		if len(d.Mends) > 0 && d.Kind != trace.SuspectCause {
			fmt.Printf("    %.150s (%d, %d)\n", d.Mends[0].Text, len(d.Mends[0].Fixes), len(d.Mends[0].Breaks))
		}
	}
}
