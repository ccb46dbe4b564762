package engine_test

import (
	"slices"
	"strings"
	"testing"

	"edgewise/engine"
	"edgewise/trace"
)

// expectCounts parses each sentence, and looks at all that its recording shows.
func expectCounts(t *testing.T, grammar string, counts map[string]int) *engine.Grammar {
	t.Helper()
	g := load(t, grammar)
	for sentence, want := range counts {
		r := parse(t, g, sentence, engine.Options{})
		if got := len(readings(r)); got != want || r.Summary().Stopped != "" {
			t.Errorf("%s: got %d readings, want %d: %q %s", sentence, got, want, r.Summary().Remarks, r.Summary().Stopped)
		}
		lookAtEverything(t, r)
	}
	return g
}

func expectRemark(t *testing.T, g *engine.Grammar, sentence, want string) {
	t.Helper()
	if remarks := parse(t, g, sentence, engine.Options{}).Summary().Remarks; !strings.Contains(strings.Join(remarks, " "), want) {
		t.Errorf("%s: got %q", sentence, remarks)
	}
}

func fStructure(t *testing.T, g *engine.Grammar, sentence string) *trace.Value {
	t.Helper()
	return only(t, parse(t, g, sentence, engine.Options{})).Tree.Structure
}

func TestConjoinedVerbsShareTheirSubject(t *testing.T) {
	g := expectCounts(t, `lfg S -> NP: (^ SUBJ)=!; VP
lfg VP -> VP: ! $ ^; 'and' VP: ! $ ^
lfg NP -> 'Kim': (^ PRED)='Kim'
lfg VP -> 'sings': (^ PRED)='sing<SUBJ>'
lfg VP -> 'dances': (^ PRED)='dance<SUBJ>'`, map[string]int{"Kim sings and dances": 1, "Kim sings and dances and sings": 2})
	f := fStructure(t, g, "Kim sings and dances")
	if f.Kind != trace.Set || len(f.Parts) != 2 || f.Parts[0].Value.Get("SUBJ") == nil || f.Parts[0].Value.Get("SUBJ") != f.Parts[1].Value.Get("SUBJ") {
		t.Errorf("got %v", f)
	}
}

const coordinating = `functions GF: SUBJ OBJ COMP ADJ
lfg ROOT -> S: (^ SUBJ CASE)=nom (^ TENSE)
lfg ROOT -> NP: (^ TOPIC)=! (^ COMP* OBJ)=!; ',' S
lfg ROOT -> 'so' S: (^ ADJ $ PRED)=c 'often'
lfg S -> NP: (^ SUBJ)=! (! CASE)~=acc; (ADV: (^ ADJ $)=!) VP
lfg S -> S: ! $ ^; 'but' S: ! $ ^
lfg VP -> V (NP: (^ OBJ)=! (! CASE)=acc) (S: (^ COMP)=!) (ADV: ! $ (^ ADJ))
lfg VP -> VP: ! $ ^; 'then' VP: ! $ ^
lfg V -> V: ! $ ^; 'or' V: ! $ ^
lfg NP -> NP: ! $ ^; CONJ NP: ! $ ^
lfg CONJ -> 'and': (^ AGR NUM)=pl
lfg NP -> 'Kim': (^ PRED)='Kim' (^ AGR NUM)=sg
lfg NP -> 'Lee': (^ PRED)='Lee' (^ AGR NUM)=sg
lfg NP -> 'she': (^ PRED)='pro' (^ AGR NUM)=sg (^ CASE)=nom
lfg NP -> 'her': (^ PRED)='pro' (^ AGR NUM)=sg (^ CASE)=acc
lfg NP -> 'herself': (^ PRED)='pro' (^ AGR NUM)=sg reflexive [out OBJ; in SUBJ; shares AGR]
lfg NP -> 'themselves': (^ PRED)='pro' (^ AGR NUM)=pl reflexive [out OBJ; in SUBJ; shares AGR]
equations verb(N): (^ SUBJ AGR NUM)=N (^ TENSE)=present
lfg V -> 'sings': (^ PRED)='sing<SUBJ>' @verb(sg) | 'sing': (^ PRED)='sing<SUBJ>' @verb(pl)
lfg V -> 'singing': (^ PRED)='sing<SUBJ>'
lfg V -> 'sees': (^ PRED)='see<SUBJ, OBJ>' @verb(sg) | 'see': (^ PRED)='see<SUBJ, OBJ>' @verb(pl)
lfg V -> 'hears': (^ PRED)='hear<SUBJ, OBJ>' @verb(sg)
lfg V -> 'says': (^ PRED)='say<SUBJ, COMP>' @verb(sg)
lfg ADV -> 'often': (^ PRED)='often' | 'here': (^ PRED)='here'`

func TestASetHasSomeFeaturesAndDistributesTheOthers(t *testing.T) {
	g := expectCounts(t, coordinating, map[string]int{
		"Kim and Lee sing": 1, "Kim and Lee sings": 0, // the set's own number
		"Kim sees her and Lee": 1, "Kim sees she and Lee": 0, "Kim and her sing": 0, // case goes to each
		"Kim sees or hears Lee": 1, "Kim sees or sings Lee": 0, "Kim sees or hears": 0,
		"Kim sings then sing": 0, "Kim sings then singing": 0,
		"Kim sings but Lee sings":               1, // the subjects share a case, and stay two
		"Kim sees herself and Lee":              1,
		"Kim sings then sees herself":           1,
		"Kim and Lee see themselves":            1,
		"Kim and Lee see herself":               0,
		"so Kim here sings often":               1,
		"so Kim sings here":                     0,
		"Lee , Kim sees then hears":             1, // extraction is across the board
		"Lee , Kim sees then hears her":         0,
		"Lee , Kim sees but she says Kim hears": 1, // by a path in each conjunct
	})
	expectRemark(t, g, "Kim sings then sing", "'sing' has SUBJ AGR NUM pl and the set has sg")

	f := fStructure(t, g, "Kim often sings here then sings")
	if first, second := f.Parts[0].Value.Get("ADJ"), f.Parts[1].Value.Get("ADJ"); len(first.Parts) != 2 || len(second.Parts) != 1 {
		t.Errorf("the adjuncts are %v and %v", first, second)
	}
	if subject := fStructure(t, g, "Kim and Lee sing").Get("SUBJ"); len(subject.Get("$").Parts) != 2 || subject.Get("AGR").Get("NUM").Text != "pl" {
		t.Errorf("got %v", subject)
	}
	expectCounts(t, coordinating+"\nfunctions NONDISTRIBUTIVE: AGR CASE", map[string]int{"Kim sees she and Lee": 1})
}

const raising = `functions GF: SUBJ OBJ XCOMP
lfg S -> NP: (^ SUBJ)=!; V NP: (^ OBJ)=!; VP: (^ XCOMP)=!
lfg NP -> 'John': (^ PRED)='John'
lfg NP -> 'him': (^ PRED)='pro' pronoun [out GF+; in GF; shares AGR; uncontained; no-co-argument]
lfg V -> 'believes': (^ PRED)='believe<SUBJ,XCOMP>OBJ' (^ OBJ)=(^ XCOMP SUBJ)
lfg VP -> 'asleep': (^ PRED)='asleep<SUBJ>'`

func TestANegativeConditionHoldsOnEveryPath(t *testing.T) {
	g := expectCounts(t, raising, map[string]int{"John believes him asleep": 0})
	expectRemark(t, g, "John believes him asleep", "co-argument, the SUBJ of 'believe<SUBJ,XCOMP>OBJ'")

	g = expectCounts(t, strings.Replace(raising, "no-co-argument", "no-co-argument; free", 1), map[string]int{"John believes him asleep": 1})
	want := []trace.Binding{{Kind: "pronoun", Function: "obj", Word: 3}}
	if got := only(t, parse(t, g, "John believes him asleep", engine.Options{})).Bindings; !slices.Equal(got, want) {
		t.Errorf("got %+v", got)
	}
	expectCounts(t, strings.Replace(raising, "no-co-argument", "free", 1), map[string]int{"John believes him asleep": 2})
}

const passives = `lfg S -> NP: (^ SUBJ)=!; VP
lfg VP -> ('was': (^ VOICE)=c passive) V (NP: (^ OBJ)=!) (NP: (^ OBJ2)=!) (TO: (^ GOAL)=!) (BY: (^ AGENT)=!) (INF: (^ XCOMP)=!)
lfg TO -> 'to' NP
lfg BY -> 'by' NP
lfg INF -> 'to-sing': (^ PRED)='sing<SUBJ>'
equations name(P): (^ PRED)='P'
lfg NP -> 'Kim': @name(Kim) | 'Lee': @name(Lee) | 'it': @name(it)
equations passive(FRAME): FRAME (^ VOICE)=passive (^ OBJ) --> (^ SUBJ) { (^ SUBJ) --> NULL | (^ SUBJ) --> (^ AGENT) }
equations shift(FRAME): { FRAME | FRAME (^ OBJ) --> (^ OBJ2) (^ GOAL) --> (^ OBJ) }
equations give: (^ PRED)='give<SUBJ, OBJ, GOAL>'
equations ask: (^ PRED)='ask<SUBJ, OBJ, XCOMP>' (^ XCOMP SUBJ)=(^ OBJ)
equations agentless: (^ VOICE)=passive (^ SUBJ) --> NULL (^ OBJ) --> (^ SUBJ) (^ SUBJ PATIENT)=+
lfg V -> 'kicked': @passive((^ PRED)='kick<SUBJ, OBJ>' (^ SUBJ ANIMATE)=+)
lfg V -> 'gives': @shift(@give) | 'given': @passive(@shift(give)) | 'asked': @passive(ask)
lfg V -> 'seen': (^ PRED)='see<SUBJ, OBJ>' @agentless
lfg V -> 'was-kicked': (^ PRED)='kick<NULL,SUBJ>'`

func TestLexicalRulesRewriteFunctions(t *testing.T) {
	g := expectCounts(t, passives, map[string]int{
		"Kim was kicked Lee": 0, "Kim was gives it to Lee": 0, "Kim was given": 0, "Kim gives Lee it": 1, "Kim gives it to Lee": 1,
	})
	for sentence, want := range map[string]string{
		"Kim was-kicked":          "'kick<NULL,SUBJ>'",
		"Kim was kicked":          "'kick<NULL,SUBJ>'",
		"Kim was kicked by Lee":   "'kick<AGENT,SUBJ>'",
		"Kim was seen":            "'see<NULL,SUBJ>'",
		"it was given to Lee":     "'give<NULL,SUBJ,GOAL>'",
		"Lee was given it by Kim": "'give<AGENT,OBJ2,SUBJ>'",
	} {
		if got := fStructure(t, g, sentence).Get("PRED").Text; got != want {
			t.Errorf("%s: got %s", sentence, got)
		}
	}
	if f := fStructure(t, g, "Kim was asked to-sing"); f.Get("XCOMP").Get("SUBJ") != f.Get("SUBJ") {
		t.Errorf("the subject does not control: %v", f)
	}
	if f := fStructure(t, g, "Kim was kicked by Lee"); f.Get("AGENT").Get("ANIMATE") == nil || f.Get("SUBJ").Get("ANIMATE") != nil {
		t.Errorf("the equation has not moved with its function: %v", f)
	}
	if f := fStructure(t, g, "Kim was seen"); f.Get("SUBJ").Get("PATIENT") == nil {
		t.Errorf("the rule has rewritten its own equation: %v", f)
	}
}

func TestAnInsideOutEquationConstructs(t *testing.T) {
	expectCounts(t, `lfg S -> NP: (SUBJ !)=^; V
lfg NP -> 'kurdu': (^ PRED)='child'
lfg V -> 'ran': (^ PRED)='run<SUBJ>'`, map[string]int{"kurdu ran": 1})

	g := expectCounts(t, `functions GF: SUBJ OBJ
lfg S -> NP*: (^ GF)=!; V NP*: (GF !)=^
lfg NP -> 'kurdu-ngku': (^ PRED)='child' (SUBJ ^) ((SUBJ ^) OBJ) ((SUBJ ^) MOOD)=real
lfg NP -> 'maliki': (^ PRED)='dog' (OBJ ^)
lfg V -> 'chased': (^ PRED)='chase<SUBJ, OBJ>'`, map[string]int{
		"maliki kurdu-ngku chased": 1, "chased maliki kurdu-ngku": 1, "maliki chased maliki": 0, "kurdu-ngku chased": 0,
	})
	if f := fStructure(t, g, "maliki chased kurdu-ngku"); f.Get("SUBJ").Get("PRED").Text != "'child'" || f.Get("MOOD").Text != "real" {
		t.Errorf("got %v", f)
	}
}

func TestAChoiceOfFramesDoesNotDoubleTheEdgesAboveIt(t *testing.T) {
	const rules = `lfg S -> NP: (^ SUBJ)=!; V (NP: (^ OBJ)=!) (CP: (^ COMP)=!)
lfg CP -> 'that' S
lfg NP -> 'Kim': (^ PRED)='Kim'
lfg S -> 'yes': (^ PRED)='yes'
`
	sentence := strings.Repeat("Kim told that ", 12) + "yes"
	one := parse(t, load(t, rules+`lfg V -> 'told': (^ PRED)='tell<SUBJ, COMP>'`), sentence, engine.Options{}).Summary()
	for _, entries := range []string{
		`lfg V -> 'told': { (^ PRED)='tell<SUBJ, COMP>' | (^ PRED)='tell<SUBJ, OBJ, COMP>' | (^ PRED)='tell<SUBJ>' }`,
		"lfg V -> 'told': (^ PRED)='tell<SUBJ, OBJ, COMP>'\nlfg V -> 'told': (^ PRED)='tell<SUBJ, COMP>'",
	} {
		several := parse(t, load(t, rules+entries), sentence, engine.Options{}).Summary()
		if several.Count.String() != "1" || several.Edges != one.Edges || several.Steps > one.Steps+3*12 {
			t.Errorf("%s: %v in %d edges and %d steps; with one frame, %d and %d", entries, several.Count, several.Edges, several.Steps, one.Edges, one.Steps)
		}
	}
}
