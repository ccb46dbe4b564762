package logic_test

import (
	"errors"
	"testing"

	"edgewise/engine/internal/logic"
)

func parse(t *testing.T, text string) *logic.Term {
	t.Helper()
	parsed, err := logic.Parse(text+">", 0)
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return parsed.Term
}

func TestReduce(t *testing.T) {
	for text, want := range map[string]string{
		`(\x y.see(x,y))(kim,sandy)`:                `see(kim,sandy)`,
		`(\P.P(kim))(\x.sleep(x))`:                  `sleep(kim)`,
		`(\x.\y.see(x,y))(y)`:                       `\z1.see(y,z1)`,
		`(\P.exists x.P(x))(\y.all x.see(x,y))`:     `exists x.all z1.see(z1,x)`,
		`(\P.(P(a) & P(b)))(\y.exists x.R(x,y))`:    `(exists x.R(x,a) & exists x.R(x,b))`,
		`(\x.a)((\F.F(F))(\F.F(F)))`:                `a`,
		`a and b and c or not d implies e iff f`:    `((((a & b & c) | -d) -> e) <-> f)`,
		`all x.x = y & some z.z != y`:               `(all x.(x = y) & exists z.-(z = y))`,
		`\x.P(x) & Q(x)`:                            `(\z1.P(z1) & Q(x))`,
		`DRS([x],[dog(x)]) + DRS([x],[cat(x)])`:     `([x,z1],[dog(x), cat(z1)])`,
		`(\P.(([x],[]) + P(x)))(\y.([],[run(y)]))`:  `([x],[run(x)])`,
		`(\P.(([x],[]) + P(x)))(\y.([],[R(x,y)]))`:  `([z1],[R(x,z1)])`,
		`([],[([x],[dog(x)]) -> ([],[bark(x)])])`:   `([],[(([x],[dog(x)]) -> ([],[bark(x)]))])`,
		`(\P.(P + P))(([x],[dog(x)]))`:              `([x,z1],[dog(x), dog(z1)])`,
		`(\Q.\P.Q(P))(\R.\P.R(P))`:                  `\P F1.P(F1)`,
		`(\R.exists e.R(e))(\y.exists e.sub(y,e))`:  `exists e e01.sub(e,e01)`,
		`(\x.iota y.(king(y) & of(y,x)))(d'Artois)`: `iota y.(king(y) & of(y,d'Artois))`,
	} {
		reduced, err := logic.Reduce(parse(t, text), 1000)
		if err != nil {
			t.Errorf("%s: %v", text, err)
		} else if got := logic.Print(reduced, nil); got != want {
			t.Errorf("%s\n got %s\nwant %s", text, got, want)
		}
	}
}

func TestEndlessTermsAreGivenUp(t *testing.T) {
	for _, text := range []string{`(\F.F(F))(\F.F(F))`, `(\F.F(F,F))(\F.F(F,F))`, `(\F.g(F(F)))(\F.g(F(F)))`} {
		if _, err := logic.Reduce(parse(t, text), 1000); !errors.Is(err, logic.ErrEndless) {
			t.Errorf("%s: got %v", text, err)
		}
	}
}

func TestKeysIgnoreOnlyTheNamesOfBoundVariables(t *testing.T) {
	key := func(text string) string { return parse(t, text).Key() }
	if key(`\x y.R(x,y)`) != key(`\a b.R(a,b)`) {
		t.Error("renaming bound variables changes the key")
	}
	for _, other := range []string{`\x y.R(y,x)`, `\x y.R(x,z)`, `\x.all y.R(x,y)`} {
		if key(other) == key(`\x y.R(x,y)`) {
			t.Errorf("%s has the key of a different term", other)
		}
	}
}
