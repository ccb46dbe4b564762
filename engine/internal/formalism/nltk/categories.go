package nltk

import (
	"cmp"
	"strconv"
	"strings"

	"edgewise/engine/internal/notation"
	"edgewise/internal/lazy"
)

// These are the patterns of NLTK's readers, with Python's \w written out.
var (
	plainName    = lazy.Regexp(`^[\pL\pN_/][\pL\pN_/^<>-]*$`)
	featuredName = lazy.Regexp(`^\??[\pL\pN_-]+$`)
	bareValue    = lazy.Regexp(`^(-?\d+|[a-zA-Z_]\w*)$`)
	variableName = lazy.Regexp(`^\?[a-zA-Z_]\w*$`)
)

// These are our own.
var (
	tag         = lazy.Regexp(`^\(\d+\)[ \t]*`)
	tagged      = lazy.Regexp(`^\(\d+\)[ \t]*[\[?\pL\pN_]`)
	name        = lazy.Regexp(`^\??[\pL\pM\pN_^<>$'’′-]*`)
	symbol      = lazy.Regexp(`^\??[\pL\pM\pN_-]*`)
	featureName = lazy.Regexp(`^[^\s()<>"'=\[\],]+`)
	quoted      = lazy.Regexp(`^(?i:u?r?)['"‘’“”„]`)
	slash       = lazy.Regexp(`^ */[\pL\pN_?\[(]`)
	straighten  = strings.NewReplacer("’", "'", "′", "'")
)

// category checks a mother, a daughter or a start.
func (r *ruleChecker) category() {
	var v notation.Value
	from, end := r.at, r.ours(func(p *notation.Parser) { v = p.Category() })
	isJustName := len(v.Parts) == 0 && v.Kind == notation.Matrix && !strings.HasSuffix(r.text[from:end], "]")
	switch {
	case r.reader != featureReader, isJustName:
		r.categoryName(end)
	case v.Kind == notation.Variable:
		r.report(from, "NLTK takes %s for just the name of a category, and not for all of it; write a rule for each category", v.Text)
	default:
		if strings.HasPrefix(v.Text, "?") {
			r.report(from, "NLTK's parsers find no rule by a variable for a category's name; write a rule for each category")
		}
		r.matrix()
		if r.at < end {
			r.addition()
		}
	}
	r.at = end
}

// categoryName checks the one that reaches from here to an offset.
func (r *ruleChecker) categoryName(end int) {
	pattern, marks := plainName, "/^<>"
	if r.reader == featureReader {
		pattern, marks = featuredName, ""
	}
	if written := straighten.Replace(r.text[r.at:end]); written != "" && !pattern.MatchString(written) {
		r.rename(r.at, end, "category "+written, notation.SpellOut(written, marks), "NLTK cannot have a category named "+written)
	}
	r.at = end
}

// addition reports one of ours that has no like in NLTK. It is at the next mark.
func (r *ruleChecker) addition() {
	rest := strings.TrimLeft(r.rest(), " \t\n")
	at := len(r.text) - len(rest)
	switch {
	case strings.HasPrefix(rest, "&"):
		r.report(at, "NLTK has no '&'; write all that is said of the value in one pair of brackets")
	case strings.HasPrefix(rest, "|"):
		r.report(at, "NLTK has no choice among values; write a rule for each")
	case strings.HasPrefix(rest, "@"):
		r.report(at, "NLTK has no templates; write this one out")
	case strings.HasPrefix(rest, "or"):
		r.report(at, "NLTK has no 'or'; write a rule for each case")
	case strings.HasPrefix(rest, "..."), strings.HasPrefix(rest, "…"), strings.HasPrefix(rest, "<>"):
		r.report(at, "NLTK's lists are never empty and have no rest; write the list as features, as in [FIRST=a, REST=?r]")
	default:
		r.report(at, "NLTK cannot read this")
	}
}

// matrix checks a tag, a name, features and a slash, and reports whether it came to their end.
func (r *ruleChecker) matrix() bool {
	if tagged.MatchString(r.rest()) {
		r.at += len(tag.FindString(r.rest()))
	}
	written, _, _ := strings.Cut(name.FindString(r.rest()), "->")
	if strings.HasPrefix(written, "?") {
		r.variable(featuredName)
	} else {
		r.categoryName(r.at + len(written))
	}
	if !ourProbability.MatchString(r.rest()) && r.accept("[") && !r.members("]", r.feature) {
		return false
	}
	if mark := slash.FindString(r.rest()); mark != "" {
		r.at += strings.IndexByte(mark, '/') + 1
		return r.matrix()
	}
	return true
}

// members checks what follows an opening bracket. It reports whether it came to the closing
// one, which it does not if it meets an addition of ours.
func (r *ruleChecker) members(closing string, member func() bool) bool {
	for r.gap(true); !r.accept(closing); r.gap(true) {
		if !member() {
			return false
		}
		r.gap(true)
		if !r.accept(",") && !r.accept("+") && !strings.HasPrefix(r.rest(), closing) {
			return false
		}
	}
	return true
}

func (r *ruleChecker) feature() bool {
	from := r.at
	isSigned := r.accept("+") || r.accept("-")
	nameFrom := r.at
	feature := featureName.FindString(r.rest())
	if strings.HasPrefix(r.text[r.at+len(feature):], ">") {
		feature = strings.TrimSuffix(feature, "-")
	}
	r.at += len(feature)
	isPath, isSpecial := strings.Contains(strings.Trim(feature, "|"), "|"), len(feature) > 1 && feature[0] == '*' && feature[len(feature)-1] == '*'
	switch {
	case isPath:
		r.report(from, "NLTK takes %s for the name of one feature; write it with brackets, as in A=[B=c]", feature)
	case strings.Contains(feature, "-"), isSpecial && feature != notation.CategoryFeature && feature != notation.SlashFeature:
		r.rename(nameFrom, r.at, "feature "+feature, strings.NewReplacer("-", "_", "*", "_").Replace(feature), "NLTK cannot have a feature named "+feature)
	}
	if isSigned {
		r.truths[feature] = true
		return true
	}
	r.gap(true)
	if r.accept("=") {
		r.gap(true)
	}
	if feature == notation.SlashFeature {
		return r.matrix()
	}
	start := r.at
	complete := r.value()
	switch r.text[start:r.at] {
	case "True", "False":
		r.truths[feature] = true
	case "0", "1":
		r.bits[feature] = cmp.Or(r.bits[feature], start)
	}
	return complete
}

// value reports whether it came to the value's end.
func (r *ruleChecker) value() bool {
	from, rest := r.at, r.rest()
	written := symbol.FindString(rest)
	switch {
	case r.accept("->"):
		r.gap(true)
		r.at += len(tag.FindString(r.rest()))
	case quoted.MatchString(rest):
		r.quoted()
	case tagged.MatchString(rest):
		r.at += len(tag.FindString(rest))
		return strings.HasPrefix(r.rest()[len(symbol.FindString(r.rest())):], "[") && r.value()
	case written != "" && strings.HasPrefix(rest[len(written):], "["), r.seesFeatures():
		return r.matrix()
	case strings.HasPrefix(written, "?"):
		r.variable(variableName)
	case written != "":
		r.at += len(written)
		if !bareValue.MatchString(written) {
			r.rewrite(from, r.at, "'"+written+"'", "NLTK takes the value "+written+" only in quotes")
		}
	case strings.HasPrefix(rest, "<") && !strings.HasPrefix(rest, "<>"):
		r.at = r.ours(func(p *notation.Parser) { p.Value() })
		r.logic(from+len("<"), r.at-len(">"), true)
	default:
		return r.collection()
	}
	return true
}

var matrixStart = lazy.Regexp(`^\[(?:\s|#.*\n|\\\n)*(?:[\]+]|-[^\d>]|[^\s()<>"'=\[\],]+\s*(?:=|->))`)

func (r *ruleChecker) seesFeatures() bool { return matrixStart.MatchString(r.rest()) }

func (r *ruleChecker) collection() bool {
	from := r.at
	member := func() bool { return r.accept("/") || r.value() }
	switch {
	case r.accept("["):
		return r.members("]", member)
	case r.accept("("):
		return r.members(")", member)
	case r.accept("{"):
		return r.members("}", member)
	case r.accept("⟨") && r.members("⟩", member):
		r.report(from, "NLTK has no such brackets").mendBy("write [ and ]", r.splice(from, from+len("⟨"), "["), r.splice(r.at-len("⟩"), r.at, "]"))
		return true
	}
	return false
}

func (r *ruleChecker) quoted() {
	var text string
	from := r.at
	r.at = r.ours(func(p *notation.Parser) { text = p.Quoted() })
	if last := r.text[r.at-1]; last != '\'' && last != '"' {
		r.rewrite(from, r.at, notation.QuoteWord(strings.ReplaceAll(text, `\`, `\\`)), "NLTK's strings stand in straight quotes")
	}
}

// variable gives each ? a name of its own, and any other that NLTK refuses one throughout.
func (r *ruleChecker) variable(allowed *lazy.Pattern) {
	from := r.at
	r.at = r.ours(func(p *notation.Parser) { p.Variable() })
	written := r.text[from:r.at]
	if allowed.MatchString(written) {
		return
	}
	fresh := "?v"
	for n := len(r.renamed); strings.Contains(r.text, fresh); n++ {
		fresh = "?v" + strconv.Itoa(n)
	}
	if written == "?" {
		r.rename(from, r.at, "variable "+strconv.Itoa(from), fresh, "NLTK's variables have names")
	} else {
		r.rename(from, r.at, "variable "+written, fresh, "NLTK cannot have a variable named "+written)
	}
}
