package ui

import (
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"edgewise/internal/prose"
	"edgewise/ui/internal/draw"
	"edgewise/ui/internal/prompt"
)

const queryHint = "Such as: clash, cat:NP, NUM=pl, rule:12, span:0-2, add complete. Tab completes."

// What the bottom line can ask for.
var (
	commandPrompt  = &prompt.Kind{Label: ":"}
	breakPrompt    = &prompt.Kind{Label: "break at: ", Command: "break", Hint: queryHint}
	findPrompt     = &prompt.Kind{Label: "find: ", Command: "find", Hint: queryHint}
	filterPrompt   = &prompt.Kind{Label: "filter: ", Command: "filter", Hint: queryHint}
	sentencePrompt = &prompt.Kind{
		Label: "sentence: ", Command: "parse",
		Hint: "Type a sentence. Tab completes a word; ↑ and ↓ recall sentences and examples.",
	}
	whyPrompt = &prompt.Kind{
		Label: "why not: ", Command: "why",
		Hint: "Name a category and its words, as NP the dog or NP 0-2; or two edges, as e4 e7.",
	}
	pathPrompt = &prompt.Kind{
		Label: "path: ", Command: "path",
		Hint: "Type the end of a path, as HEAD.CASE. Just enter goes to the next match, and - ends the search.",
	}
	notePrompt = &prompt.Kind{
		Label: "note: ", Command: "note",
		Hint: "The note is shown at this step, and :save keeps it.",
	}
	exportPrompt = &prompt.Kind{
		Label: "export: ", Command: "export",
		Hint: "Type " + prose.List(Formats(), "or") + ", and a file. Without one, it goes to the clipboard.",
	}
)

// asking makes the action that opens the prompt.
func asking(kind *prompt.Kind) func(*model) tea.Cmd {
	return func(m *model) tea.Cmd {
		m.desk.links = nil
		m.prompt.Open(kind)
		return nil
	}
}

// promptHint is shown in place of the explanation.
func promptHint(p *prompt.Prompt) draw.Line {
	if offers := p.Offers(); offers != nil {
		return offers
	}
	if p.Kind != commandPrompt {
		return draw.Text(draw.Dim, p.Kind.Hint)
	}
	name, _, isNamed := strings.Cut(strings.TrimLeft(p.Text(), " "), " ")
	if c, ok := lookUpCommand(name); ok && isNamed {
		return draw.Textf(draw.Dim, "%s: %s", strings.TrimSpace(c.name+" "+c.argument), c.help)
	}
	return draw.Text(draw.Dim, strings.Join(commandNames(), ", "))
}

// A completer completes from the command table.
type completer struct{ m *model }

// Candidates implements prompt.Completer.
func (c completer) Candidates(line, prefix string) []string {
	words := strings.Fields(line)
	if len(words) == 0 {
		return withPrefix(commandNames(), prefix)
	}
	found, ok := lookUpCommand(words[0])
	if !ok || found.complete == nil || c.m.scene.Rec == nil && !found.always {
		return nil
	}
	return found.complete(c.m, prefix)
}

// IsWhole implements prompt.Completer. A value or a longer path follows a feature.
func (c completer) IsWhole(word string) bool {
	last, rec := word[strings.LastIndexAny(word, ".:")+1:], c.m.scene.Rec
	return !strings.HasSuffix(word, ":") && (rec == nil || !slices.Contains(rec.Vocabulary().Features, last))
}

func withPrefix(names []string, prefix string) []string {
	var fitting []string
	for _, name := range names {
		if strings.HasPrefix(name, prefix) {
			fitting = append(fitting, name)
		}
	}
	return fitting
}

func completeQuery(m *model, prefix string) []string {
	return m.scene.Rec.Vocabulary().Completions(prefix)
}

func completeRule(m *model, prefix string) []string {
	return withPrefix(m.scene.Rec.Vocabulary().Rules, prefix)
}

func completeFormat(_ *model, prefix string) []string { return withPrefix(Formats(), prefix) }

func completeWord(m *model, prefix string) []string {
	return slices.Sorted(slices.Values(withPrefix(m.choices.Words, prefix)))
}
