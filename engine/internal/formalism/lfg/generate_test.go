package lfg_test

import (
	"testing"

	"edgewise/engine"
	"edgewise/engine/internal/roundtrip"
)

const talk = `
functions GF: SUBJ OBJ OBL XCOMP ADJ
equations passive(FRAME): FRAME (^ OBJ) --> (^ SUBJ) { (^ SUBJ) --> NULL | (^ SUBJ) --> (^ OBL) }
equations present: (^ TENSE)=present (^ SUBJ NUM)=sg

lfg S -> NP: (^ SUBJ)=!; VP: (^ TENSE) ^=!
lfg VP -> V (NP: (^ OBJ)=!) (PP: (^ OBL)=!) (INF: (^ XCOMP)=! ~(! TENSE)) ADV*: ! $ (^ ADJ)
lfg VP -> VP: ! $ ^; 'and' VP: ! $ ^
lfg INF -> 'to' VP
lfg PP -> 'by' NP
lfg NP -> 'the' A*: ! $ (^ ADJ); N: ^=! (^ DEF)=yes
lfg NP -> 'Kim': (^ PRED)='Kim' (^ NUM)=sg
lfg N -> 'dog': (^ PRED)='dog' (^ NUM)=sg
lfg N -> 'hound': (^ PRED)='dog' (^ NUM)=sg
lfg N -> 'dogs': (^ PRED)='dog' (^ NUM)=pl
lfg A -> 'big': (^ PRED)='big'
lfg A -> 'old': (^ PRED)='old'
lfg ADV -> 'often': (^ PRED)='often'
lfg V -> 'sees': (^ PRED)='see<SUBJ, OBJ>' @present
lfg V -> 'is-seen': @passive((^ PRED)='see<SUBJ, OBJ>') @present
lfg V -> 'sings': (^ PRED)='sing<SUBJ>' @present
lfg V -> 'sing': (^ PRED)='sing<SUBJ>'
lfg V -> 'tries': (^ PRED)='try<SUBJ, XCOMP>' (^ XCOMP SUBJ)=(^ SUBJ) @present
`

func load(t *testing.T) *engine.Grammar {
	t.Helper()
	return roundtrip.Load(t, "talk.ewg", talk)
}

func TestAnFStructureIsGenerated(t *testing.T) {
	roundtrip.WantForms(t, load(t), map[string]string{
		"[PRED='sing<SUBJ>', TENSE=present, SUBJ=[PRED='Kim', NUM=sg]]":                          "Kim sings",
		"[PRED='see', SUBJ=[PRED='Kim'], OBJ=[PRED='dog', NUM=sg]]":                              "Kim sees the dog, Kim sees the hound",
		"[PRED='see', SUBJ=[PRED='Kim'], OBL=[PRED='dog', NUM=pl]]":                              "Kim is-seen by the dogs",
		"[PRED='try', SUBJ=(1)[PRED='Kim'], XCOMP=[PRED='sing', SUBJ->(1), ADJ={[PRED=often]}]]": "Kim tries to sing often",
		"NP : [PRED='dog', NUM=pl, ADJ={[PRED='big'], [PRED='old']}]":                            "the big old dogs, the old big dogs",
		"[PRED='sing', SUBJ=[PRED='dog', NUM=pl]]":                                               "",
	})
}

func TestWhatAnFStructureLacksIsNamed(t *testing.T) {
	roundtrip.WantRemarks(t, load(t), map[string]string{
		"[PRED='sing', SUBJ=[PRED='Kin']]":         "Kim",
		"[PRED='sing', SUBJ=[PRED='dog', NUM=du]]": "dog",
		"[PRED='sing', SUBJ=[PRED='Kim']]":         "further features",
	})
}

func TestAFaultyFStructureIsRefused(t *testing.T) {
	roundtrip.WantErrors(t, load(t), map[string]string{
		"sing(kim)":                       "an f-structure, such as",
		"[PRED='sing', SUBJ=[PRED='Kim']": "']'",
		"[PRED='sing', SUJB=[]]":          "SUBJ",
		"[PRED='sing', SUBJ->(1)]":        "(1)",
		"[NUM=sg, NUM=pl]":                "NUM already",
	})
}

func TestFStructuresMakeTheRoundTrip(t *testing.T) {
	roundtrip.Check(t, load(t), 6, roundtrip.Equal)
	roundtrip.CheckSuite(t, "norwegian-reflexives", 4, roundtrip.Equal)
}
