package diagnose

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"edgewise/engine/internal/chart"
	"edgewise/engine/internal/grammar"
	"edgewise/engine/internal/lattice"
	"edgewise/engine/internal/mend"
	"edgewise/engine/internal/morph"
	"edgewise/engine/internal/pipeline"
	"edgewise/engine/internal/source"
	"edgewise/engine/internal/trial"
	"edgewise/trace"

	"golang.org/x/text/cases"
)

// A standIn is a known word, to be tried in the place of one of the sentence.
type standIn struct {
	model mend.Model
	// stem is the part of the sentence's word that the model stands for, and text the word with the model.
	stem, text string
	doubt      int
}

// The bounds of the search for entries.
const (
	mostStandIns    = 400
	mostNewWords    = 3
	mostModelsFound = 12
	mostOfOneClass  = 8
	shortestStem    = 2
	longestPrefix   = 4
)

// isKnown reports whether the grammar can split some text into its terminals.
func (in *inquiry) isKnown(text string) bool {
	l, err := lattice.Build(in.g, text, nil)
	return err == nil && !slices.ContainsFunc(l.Tokens, func(t lattice.Token) bool { return t.Symbol == 0 })
}

// stemsOf lists the stretches of a word that may be its stem, by their offsets.
func (in *inquiry) stemsOf(word string) []trace.Span {
	stems := []trace.Span{{End: len(word)}}
	if in.g.Morphology == nil && grammar.Find[lattice.Analyser](in.g) == nil {
		return stems
	}
	for start := range word {
		for end := range word + " " {
			isWhole := start == 0 && end == len(word)
			if start <= longestPrefix && end-start >= shortestStem && !isWhole && (start == 0 || in.g.Morphology == nil || end == len(word)) {
				stems = append(stems, trace.Span{Start: start, End: end})
			}
		}
	}
	return stems
}

// standIns lists one of each class of entries for a word, the likest first. With affixes around
// it, that is the first of the class that takes them as they are spelled.
func (in *inquiry) standIns(word string, classes [][]mend.Model) (list []standIn) {
	for _, at := range in.stemsOf(word) {
		stem := word[at.Start:at.End]
		for _, class := range classes {
			class = slices.Clone(class)
			slices.SortStableFunc(class, func(a, b mend.Model) int { return b.Likeness(stem) - a.Likeness(stem) })
			for _, m := range class[:min(len(class), mostOfOneClass)] {
				text := word[:at.Start] + m.Form + word[at.End:]
				if in.scene.IsAffix(m) || m.Form == stem || in.ctx.Err() != nil || stem != word && !in.isKnown(text) {
					continue
				}
				doubt := (mend.MostLikeness - m.Likeness(stem)) / 2
				if stem != word {
					doubt -= min(mend.Nudge, len(word)-len(stem))
				}
				list = append(list, standIn{m, stem, text, doubt})
				break
			}
		}
	}
	slices.SortStableFunc(list, func(a, b standIn) int { return a.doubt - b.doubt })
	return list
}

// parsesWith reports whether the sentence parses with some stand-ins for the words at some spans.
func (in *inquiry) parsesWith(parser *chart.Parser, spans []trace.Span, chosen []standIn) bool {
	s := in.given.Sentence()
	text := s.Text
	for i, span := range slices.Backward(spans) {
		text = text[:s.Positions[span.Start].After] + chosen[i].text + text[s.Positions[span.End].Before:]
	}
	r, err := pipeline.Parse(in.ctx, parser, text)
	return err == nil && trial.IsFewer(in.given.Summary().Count, r.Summary().Count)
}

// newEntries proposes entries for all the unknown words at once, each like a known word with
// which the sentence parses.
func (in *inquiry) newEntries() {
	s := in.scene
	var words []string
	var spans []trace.Span
	for _, word := range s.Unknown {
		spans = append(spans, word.Span)
		if !slices.Contains(words, word.Text) {
			words = append(words, word.Text)
		}
	}
	if len(words) > mostNewWords {
		return
	}
	classes, choices := s.Models(), [][]standIn{nil}
	for _, word := range words {
		var longer [][]standIn
		for _, next := range in.standIns(word, classes) {
			for _, choice := range choices {
				longer = append(longer, append(slices.Clip(choice), next))
			}
		}
		slices.SortStableFunc(longer, func(a, b []standIn) int { return doubtOfAll(a) - doubtOfAll(b) })
		choices = longer[:min(len(longer), mostStandIns*len(words))]
	}
	parser, found := chart.NewParser(in.g, in.options), 0
	for _, choice := range choices {
		var chosen []standIn
		for _, word := range s.Unknown {
			chosen = append(chosen, choice[slices.Index(words, word.Text)])
		}
		if found < mostModelsFound && in.parsesWith(parser, spans, chosen) {
			found++
			in.proposeEntries(choice, mend.Proposal{Doubt: mend.Likely, Fault: s.Unknown[0].Fault})
			in.models = append(in.models, choice[0])
		}
	}
	if len(words) > 1 {
		in.models = nil
	} else if found == 0 {
		in.models = slices.Concat(choices...)
		slices.SortStableFunc(in.models, func(a, b standIn) int { return a.distance() - b.distance() })
	}
}

func doubtOfAll(choice []standIn) (doubt int) {
	for _, each := range choice {
		doubt += each.doubt
	}
	return doubt
}

// proposeEntries fills in a proposal. The model's word may have several entries, of which
// it is not known which one was used, so for a single word it proposes each, and all.
func (in *inquiry) proposeEntries(choice []standIn, p mend.Proposal) {
	p.Doubt += doubtOfAll(choice)
	propose := func(doubt int, models []mend.Model, stem func(i int) string) {
		own := p
		own.Doubt += doubt
		var texts []string
		for i, m := range models {
			change, ok := in.scene.Entry(m, stem(i))
			if !ok {
				return
			}
			texts, own.Splices = append(texts, change.Text), append(own.Splices, change.Splices...)
		}
		own.Text = strings.Join(slices.Compact(texts), "; ")
		in.scene.Add(own)
	}
	var models []mend.Model
	for _, each := range choice {
		models = append(models, each.model)
	}
	propose(0, models, func(i int) string { return choice[i].stem })
	if siblings := in.scene.Siblings(models[0]); len(choice) == 1 && len(siblings) > 1 {
		propose(mend.Nudge, siblings, func(int) string { return choice[0].stem })
	}
}

// furtherEntries proposes that a known word lacks one of its entries. Where the needs are known,
// it looks only at the words that could meet one.
func (in *inquiry) furtherEntries() {
	s := in.scene
	classes, parser, tried := s.Models(), chart.NewParser(in.g, in.options), 0
	for _, part := range in.given.Sentence().Parts {
		word, found := in.given.Sentence().Words(part.Span), 0
		if in.g.Terminal(word) == 0 && in.g.InOtherCase(word) != "" {
			word = in.g.InOtherCase(word)
		}
		for _, each := range in.standIns(word, classes) {
			if each.stem != word {
				each.stem = in.listedStem(each.stem, part.Span)
			}
			if each.stem == "" || tried == mostStandIns || found == mostModelsFound || in.question.Category != "" || !s.CouldMeet(each.model, part.Span) {
				continue
			}
			tried++
			if !in.parsesWith(parser, []trace.Span{part.Span}, []standIn{each}) {
				continue
			}
			found++
			in.proposeEntries([]standIn{each}, mend.Proposal{Doubt: mend.Possible, Cause: in.lackingEntry(each, part)})
			in.proposeReclassing(each)
		}
	}
}

// listedStem returns the stem of a word that some of its letters stand for, or "". An affix may
// have changed the end of it.
func (in *inquiry) listedStem(letters string, word trace.Span) string {
	for _, t := range in.given.Chart().Input.Tokens {
		if t.Symbol == 0 || t.From < word.Start || t.To > word.End {
			continue
		}
		stem := in.g.Spell([]grammar.Symbol{t.Symbol})[0].Word()
		if rest, ok := strings.CutPrefix(strings.ToLower(stem), strings.ToLower(letters)); ok && utf8.RuneCountInString(rest) <= 1 {
			return stem
		}
	}
	return ""
}

// proposeReclassing takes the only entry of a word to be of the wrong class.
func (in *inquiry) proposeReclassing(like standIn) {
	s := in.scene
	stem := in.g.Terminal(like.stem)
	if stem == 0 {
		stem = in.g.Terminal(strings.ToLower(like.stem))
	}
	if stem == 0 || len(in.g.Entries(stem)) != 1 {
		return
	}
	own := in.g.Entries(stem)[0]
	if change, ok := s.Reclassing(own, like.model, like.stem); ok {
		message := fmt.Sprintf("The entry for '%s' (%s) does not fit here, but the sentence parses with '%s' (%s) in its place.",
			like.stem, s.Text.Line(in.g.Pos(own)), like.model.Form, s.Text.Line(in.g.Pos(like.model.Rule)))
		cause := &mend.Cause{Kind: trace.SlipCause, Message: message, Places: []source.Pos{in.g.Pos(own)}}
		s.Propose(mend.Proposal{Change: change, Doubt: mend.Possible + like.doubt, Cause: cause, Rule: own})
	}
}

func (in *inquiry) lackingEntry(like standIn, part trace.Word) *mend.Cause {
	cause := &mend.Cause{Kind: trace.MissingRuleCause}
	if !in.g.IsReady() { // whose entries have no category but their own name
		cause.Wanted = in.scene.Wanted(in.given.Rule(like.model.Rule).Category, part.Span)
	}
	cause.Message = fmt.Sprintf("'%s' may lack an entry: none of its own fits here, but the sentence parses with '%s' (%s) in its place.",
		like.stem, like.model.Form, in.scene.Text.Line(in.g.Pos(like.model.Rule)))
	for _, t := range in.given.Chart().Input.Tokens {
		if t.From == part.Span.Start && t.Symbol != 0 {
			for _, id := range in.g.Entries(t.Symbol) {
				cause.Places = append(cause.Places, in.g.Pos(id))
			}
		}
	}
	return cause
}

// longestAffix is in letters.
const longestAffix = 5

// newAffixes proposes, for an unknown word that begins with a known one, each stretch after that
// as a suffix like each that the grammar has.
func (in *inquiry) newAffixes() {
	s := in.scene
	word := s.Unknown[0]
	letters := []rune(word.Text)
	affixes := slices.DeleteFunc(s.Models(), func(class []mend.Model) bool { return !s.IsAffix(class[0]) })
	hosts := 0
	for start := len(letters) - 1; start >= shortestStem && hosts < mostNewWords; start-- {
		if splits, _, _ := in.g.Morphology.Split(in.inOwnCase(string(letters[:start]))); len(splits) == 0 {
			continue
		}
		for end := min(len(letters), start+longestAffix); end > start; end-- {
			doubt := mend.Possible + hosts + min(1, len(letters)-end)
			for i, affix := range s.AffixSpellings(string(letters[start:end])) {
				for _, class := range affixes {
					like := standIn{model: class[0], stem: affix, doubt: i}
					if class[0].Word != affix && in.takesAffix(word, start, class[0]) {
						in.proposeEntries([]standIn{like}, mend.Proposal{Doubt: doubt, Fault: word.Fault})
					}
				}
			}
		}
		hosts++
	}
}

func (in *inquiry) inOwnCase(word string) string {
	if lower := cases.Lower(in.g.Language).String(word); in.isKnown(lower) {
		return lower
	}
	return word
}

// takesAffix reports whether the grammar lets a model follow the first letters of a word.
func (in *inquiry) takesAffix(word mend.Unknown, start int, model mend.Model) bool {
	splits, _, _ := in.g.Morphology.Split(in.inOwnCase(string([]rune(word.Text)[:start])))
	return slices.ContainsFunc(splits, func(host morph.Split) bool {
		spelled := in.g.Morphology.Spell(append(slices.Clone(host.Morphemes), in.g.Terminal(model.Word).Morpheme()))
		return in.isKnown(strings.Join(spelled, ""))
	})
}
