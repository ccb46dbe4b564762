package nltk

import (
	"math"
	"strconv"
	"strings"

	"edgewise/engine/internal/edit"
	"edgewise/engine/internal/notation"
	"edgewise/internal/lazy"
)

// A weight is the probability of a rule with the place where it stands, or would stand.
type weight struct {
	mother      *notation.Value
	probability float64
	from, to    int
}

var (
	ourProbability   = lazy.Regexp(`^\[([-+\d.eE ]+)\]`)
	theirProbability = lazy.Regexp(`^\[[\d.]+\]$`)
)

// probability reads one, if that comes next.
func (r *ruleChecker) probability(w *weight) bool {
	match := ourProbability.FindStringSubmatch(r.rest())
	if match == nil {
		return false
	}
	w.probability, _ = strconv.ParseFloat(strings.TrimSpace(match[1]), 64) // we have read it before
	w.from = r.at
	r.at += len(match[0])
	w.to = r.at
	return true
}

func (r *ruleChecker) checkWeights() {
	var order []string
	byMother := map[string][]weight{}
	for _, w := range r.weights {
		if r.reader == featureReader && w.probability != notation.NoProbability {
			r.report(w.from, "NLTK has no grammar with both features and probabilities")
			return
		}
		name := slashedName(w.mother)
		if byMother[name] == nil {
			order = append(order, name)
		}
		byMother[name] = append(byMother[name], w)
	}
	for _, name := range order {
		if r.reader == probabilityReader {
			r.checkSum(name, byMother[name])
		}
	}
}

func slashedName(category *notation.Value) string {
	if len(category.Parts) == 0 {
		return category.Text
	}
	return category.Text + "/" + slashedName(&category.Parts[0])
}

// tolerance is how far from 1 NLTK lets the probabilities of a mother add up.
const tolerance = 0.01

// checkSum mends the rules of a mother together. Those without a probability share what the
// others leave or, if that is nothing, count as 1.
func (r *ruleChecker) checkSum(mother string, weights []weight) {
	var sum, lacking float64
	for _, w := range weights {
		if w.probability == notation.NoProbability {
			lacking++
		} else {
			sum += w.probability
		}
	}
	if lacking == 0 && 1-tolerance < sum && sum < 1+tolerance {
		r.checkDigits(weights)
		return
	}
	at := r.offset(weights[0].mother.Pos)
	f := r.report(at, "NLTK wants the probabilities of %s to sum to 1, and they sum to %.4g", mother, sum)
	share := 1.0
	if lacking > 0 {
		f.Message = "NLTK wants a probability on each rule for " + mother
	}
	if lacking > 0 && sum < 1-tolerance {
		share = (1 - sum) / lacking
	}
	total := sum + share*lacking
	var splices []edit.Splice
	var written []string
	for _, w := range weights {
		lead, probability := "", w.probability/total
		if w.probability == notation.NoProbability {
			lead, probability = " ", share/total
		}
		if math.IsNaN(probability) {
			probability = 1 / float64(len(weights))
		}
		written = append(written, "["+notation.Decimal(probability)+"]")
		splices = append(splices, r.splice(w.from, w.to, lead+written[len(written)-1]))
	}
	f.mendBy("write "+edit.Brief(strings.Join(written, ", ")), splices...)
}

func (r *ruleChecker) checkDigits(weights []weight) {
	for _, w := range weights {
		if !theirProbability.MatchString(r.text[w.from:w.to]) {
			r.rewrite(w.from, w.to, "["+notation.Decimal(w.probability)+"]", "NLTK takes only digits and a point for a probability")
		}
	}
}
