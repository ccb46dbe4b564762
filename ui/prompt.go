package ui

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/charmbracelet/bubbles/cursor"
	"github.com/charmbracelet/bubbles/textinput"
	tea "github.com/charmbracelet/bubbletea"

	"edgewise/internal/prose"
	"edgewise/ui/internal/draw"
)

// A promptKind is one of the things that the bottom line can ask for.
type promptKind struct {
	label string
	// command is what the typed text is the argument of, if it is no command itself.
	command string
	hint    string
}

const queryHint = "Such as: clash, cat:NP, NUM=pl, rule:12, span:0-2, add complete. Tab completes."

var (
	commandPrompt  = &promptKind{label: ":"}
	sentencePrompt = &promptKind{"sentence: ", "parse", "Type a sentence. Tab completes a word; ↑ and ↓ recall sentences and examples."}
	whyPrompt      = &promptKind{"why not: ", "why", "Name a category and its words, as NP the dog or NP 0-2; or two edges, as e4 e7."}
	notePrompt     = &promptKind{"note: ", "note", "The note is shown at this step, and :save keeps it."}
	exportPrompt   = &promptKind{"export: ", "export", "Type " + prose.List(Formats(), "or") + ", and a file. Without one, it goes to the clipboard."}
	breakPrompt    = &promptKind{"break at: ", "break", queryHint}
	findPrompt     = &promptKind{"find: ", "find", queryHint}
	filterPrompt   = &promptKind{"filter: ", "filter", queryHint}
)

// A prompt is the bottom line while it is being typed in.
type prompt struct {
	kind  *promptKind
	input textinput.Model
	// recalled is how far back in the history the text is from, and draft what
	// was typed before that.
	recalled int
	draft    string
	// candidates are the completions being offered after stem.
	candidates []string
	stem       string
	chosen     int
}

func (m *model) ask(kind *promptKind) tea.Cmd {
	input := textinput.New()
	input.Prompt = ""
	input.Cursor.SetMode(cursor.CursorStatic)
	input.KeyMap.Paste.SetEnabled(false) // it would run a clipboard program
	input.Focus()
	m.prompt, m.links = &prompt{kind: kind, input: input}, nil
	return nil
}

func (m *model) remember(kind *promptKind, text string) {
	if text != "" {
		m.histories[kind] = append(slices.DeleteFunc(m.histories[kind], func(old string) bool { return old == text }), text)
	}
}

func (m *model) promptKey(msg tea.KeyMsg) tea.Cmd {
	p := m.prompt
	if msg.Type != tea.KeyTab && msg.Type != tea.KeyShiftTab {
		p.candidates = nil
	}
	switch msg.Type {
	case tea.KeyEsc:
		m.prompt = nil
	case tea.KeyEnter, tea.KeyCtrlJ:
		text := strings.TrimSpace(p.input.Value())
		m.prompt = nil
		m.remember(p.kind, text)
		return m.runCommand(strings.TrimSpace(p.kind.command + " " + text))
	case tea.KeyUp:
		p.recall(m.histories[p.kind], 1)
	case tea.KeyDown:
		p.recall(m.histories[p.kind], -1)
	case tea.KeyTab:
		m.complete(1)
	case tea.KeyShiftTab:
		m.complete(-1)
	default:
		p.input, _ = p.input.Update(msg) // with a still cursor it has no commands
	}
	return nil
}

func (m *model) promptWidth() int { return max(1, m.width-len(m.prompt.kind.label)-3) }

func (p *prompt) set(text string) {
	p.input.SetValue(text)
	p.input.CursorEnd()
}

func (p *prompt) recall(history []string, delta int) {
	if p.recalled == 0 {
		p.draft = p.input.Value()
	}
	if p.recalled = clamp(p.recalled+delta, 0, len(history)); p.recalled == 0 {
		p.set(p.draft)
	} else {
		p.set(history[len(history)-p.recalled])
	}
}

// complete fills in the last word as far as it is certain. If it is not
// certain, further tabs go through the candidates.
func (m *model) complete(delta int) {
	p := m.prompt
	if n := len(p.candidates); n > 0 {
		p.chosen = (max(p.chosen, min(0, -delta)) + delta + n) % n
		p.set(p.stem + p.candidates[p.chosen])
		return
	}
	text := p.input.Value()
	p.stem = text[:strings.LastIndexAny(text, " (!")+1]
	candidates := m.candidates(p.stem, text[len(p.stem):])
	if len(candidates) == 0 {
		return
	}
	common := candidates[0]
	for _, c := range candidates {
		for !strings.HasPrefix(c, common) {
			_, size := utf8.DecodeLastRuneInString(common)
			common = common[:len(common)-size]
		}
	}
	if len(candidates) > 1 {
		p.candidates, p.chosen = candidates, none
	} else if !strings.HasSuffix(common, ":") && (m.rec == nil || !endsInFeature(m, common)) {
		common += " "
	}
	p.set(p.stem + common)
}

func endsInFeature(m *model, term string) bool {
	return slices.Contains(m.rec.Vocabulary().Features, term[strings.LastIndexAny(term, ".:")+1:])
}

func (m *model) candidates(stem, prefix string) []string {
	words := strings.Fields(m.prompt.kind.command + " " + stem)
	if len(words) == 0 {
		return withPrefix(commandNames(), prefix)
	}
	if c, ok := lookUpCommand(words[0]); ok && c.complete != nil {
		return c.complete(m, prefix)
	}
	return nil
}

func completeQuery(m *model, prefix string) []string {
	if m.rec == nil {
		return nil
	}
	return m.rec.Vocabulary().Completions(prefix)
}

func completeWord(m *model, prefix string) []string {
	return slices.Sorted(slices.Values(withPrefix(m.choices.Words, prefix)))
}

// promptHint is shown in place of the explanation.
func (m *model) promptHint() draw.Line {
	p := m.prompt
	if len(p.candidates) > 0 {
		var line draw.Line
		first := max(0, p.chosen-3)
		for i, c := range p.candidates[first:min(len(p.candidates), first+40)] {
			if first+i == p.chosen {
				line = line.Add(draw.Accent, "["+c+"] ")
			} else {
				line = line.Add(draw.Plain, c+" ")
			}
		}
		return line
	}
	if p.kind != commandPrompt {
		return draw.Text(draw.Dim, p.kind.hint)
	}
	if name, _, named := strings.Cut(strings.TrimLeft(p.input.Value(), " "), " "); named {
		if c, ok := lookUpCommand(name); ok {
			return draw.Textf(draw.Dim, "%s: %s", strings.TrimSpace(c.name+" "+c.argument), c.help)
		}
	}
	return draw.Text(draw.Dim, strings.Join(commandNames(), ", "))
}

// promptLine draws the text itself, and leaves editing to the input: that way
// the text is escaped, and the cursor shows where there are no colours.
func (m *model) promptLine() draw.Line {
	p := m.prompt
	text, at := []rune(p.input.Value()), p.input.Position()
	before, under, after := draw.Text(draw.Plain, string(text[:at])), draw.Text(draw.Accent, "█"), draw.Line(nil)
	if at < len(text) {
		under, after = draw.Text(draw.Accent, "│"), draw.Text(draw.Plain, string(text[at:]))
	}
	shown := draw.Join(before, under, after).Window(max(0, before.Width()+2-m.promptWidth()), m.promptWidth()+1)
	return draw.Join(draw.Text(draw.Accent, " "+p.kind.label), shown)
}
