// Package prose has the small helpers that messages are made with.
package prose

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

// Count gives a number with its noun: "1 edge", "2 edges".
func Count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
}

// List joins items with commas, and the last with a conjunction: "a, b or c".
func List(items []string, conjunction string) string {
	if len(items) < 2 {
		return strings.Join(items, "")
	}
	return strings.Join(items[:len(items)-1], ", ") + " " + conjunction + " " + items[len(items)-1]
}

// Capital begins a sentence with a capital, unless it begins with a name.
func Capital(text string) string {
	for _, word := range []string{"the ", "nothing "} {
		if strings.HasPrefix(text, word) {
			return strings.ToUpper(text[:1]) + text[1:]
		}
	}
	return text
}

// Shorten cuts the middle out of a text of more than limit characters.
func Shorten(text string, limit int) string {
	if utf8.RuneCountInString(text) <= limit {
		return text
	}
	runes := []rune(text)
	return string(runes[:limit/2]) + "…" + string(runes[len(runes)-(limit-1)/2:])
}

// Nearest returns up to three of the known names that a typo of the given
// name could have meant, the nearest first.
func Nearest(name string, known []string) []string {
	type candidate struct {
		name     string
		distance int
	}
	typed := []rune(strings.ToLower(name))
	limit := min(1+len(typed)/4, 3, len(typed)-1)
	var near []candidate
	for _, k := range known {
		other := []rune(strings.ToLower(k))
		if k == name || max(len(other)-len(typed), len(typed)-len(other)) > limit {
			continue
		}
		if d := distance(typed, other); d <= limit {
			near = append(near, candidate{k, d})
		}
	}
	slices.SortStableFunc(near, func(a, b candidate) int { return cmp.Compare(a.distance, b.distance) })
	var names []string
	for _, c := range near[:min(len(near), 3)] {
		names = append(names, c.name)
	}
	return names
}

// Suggest returns "; did you mean X?" for the nearest known name, or "".
func Suggest(name string, known []string) string {
	if nearest := Nearest(name, known); len(nearest) > 0 {
		return "; did you mean " + nearest[0] + "?"
	}
	return ""
}

// Distance counts the typos between two words, whatever their letter case.
func Distance(a, b string) int {
	return distance([]rune(strings.ToLower(a)), []rune(strings.ToLower(b)))
}

// distance counts the insertions, deletions, replacements and swaps of
// neighbours that turn a into b.
func distance(a, b []rune) int {
	older, old, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := 1; i <= len(a); i++ {
		older, old, row = old, row, older
		row[0] = i
		for j := 1; j <= len(b); j++ {
			replace := old[j-1]
			if a[i-1] != b[j-1] {
				replace++
			}
			row[j] = min(replace, old[j]+1, row[j-1]+1)
			if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
				row[j] = min(row[j], older[j-2]+1)
			}
		}
	}
	return row[len(b)]
}

// FirstSentence returns a text up to its first full stop that ends no "e.g." or the like.
func FirstSentence(text string) string {
	for at := range text {
		abbreviates := at >= 2 && text[at-2] == '.'
		if strings.HasPrefix(text[at:], ". ") && !abbreviates {
			return text[:at+1]
		}
	}
	return text
}
