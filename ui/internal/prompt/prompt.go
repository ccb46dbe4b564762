// Package prompt is the bottom line of the debugger while it is being typed in, with
// its history and its completion. It knows nothing of what is typed.
package prompt

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/charmbracelet/bubbles/cursor"
	"github.com/charmbracelet/bubbles/textinput"
	tea "github.com/charmbracelet/bubbletea"

	"edgewise/ui/internal/draw"
)

// A Kind is one of the things that can be asked for.
type Kind struct {
	Label string
	// Command is what the typed text is the argument of, if it is no command itself.
	Command string
	Hint    string
	// IsLive runs the command after each key, and not only at the end.
	IsLive bool
}

// A Completer knows the words that can be typed.
type Completer interface {
	// Candidates lists the words that begin with a prefix, and can follow a line.
	Candidates(line, prefix string) []string
	// IsWhole reports whether a word cannot go on, so that a space can follow.
	IsWhole(word string) bool
}

// A Prompt is closed until it is opened. It remembers what was typed for each kind.
type Prompt struct {
	// Kind is nil while it is closed.
	Kind *Kind

	histories map[*Kind][]string
	input     textinput.Model
	// recalled is how far back in the history the text is from, and draft what
	// was typed before that.
	recalled int
	draft    string
	// candidates are the completions being offered after stem. Chosen is -1 at first.
	candidates []string
	stem       string
	chosen     int
}

// New returns a closed prompt.
func New() *Prompt { return &Prompt{histories: map[*Kind][]string{}} }

// IsOpen reports whether it takes the keys.
func (p *Prompt) IsOpen() bool { return p.Kind != nil }

// Open asks for something.
func (p *Prompt) Open(kind *Kind) {
	input := textinput.New()
	input.Prompt = ""
	input.Cursor.SetMode(cursor.CursorStatic)
	input.KeyMap.Paste.SetEnabled(false) // it would run a clipboard program
	input.Focus()
	*p = Prompt{Kind: kind, histories: p.histories, input: input}
}

// Text returns what has been typed.
func (p *Prompt) Text() string { return p.input.Value() }

// Remember makes a text the latest in a history.
func (p *Prompt) Remember(kind *Kind, text string) {
	if text != "" {
		others := slices.DeleteFunc(p.histories[kind], func(old string) bool { return old == text })
		p.histories[kind] = append(others, text)
	}
}

// Update takes a key. For enter it closes the prompt, and returns the command to run.
func (p *Prompt) Update(msg tea.KeyMsg, completer Completer) (command string) {
	if msg.Type != tea.KeyTab && msg.Type != tea.KeyShiftTab {
		p.candidates = nil
	}
	switch msg.Type {
	case tea.KeyEsc:
		p.Kind = nil
	case tea.KeyEnter, tea.KeyCtrlJ:
		text := strings.TrimSpace(p.Text())
		p.Remember(p.Kind, text)
		command = strings.TrimSpace(p.Kind.Command + " " + text)
		p.Kind = nil
	case tea.KeyUp:
		p.recall(1)
	case tea.KeyDown:
		p.recall(-1)
	case tea.KeyTab:
		p.complete(completer, 1)
	case tea.KeyShiftTab:
		p.complete(completer, -1)
	default:
		p.input, _ = p.input.Update(msg) // with a still cursor it has no commands
	}
	if p.Kind != nil && p.Kind.IsLive {
		return p.Kind.Command + " " + p.Text()
	}
	return command
}

func (p *Prompt) set(text string) {
	p.input.SetValue(text)
	p.input.CursorEnd()
}

func (p *Prompt) recall(delta int) {
	history := p.histories[p.Kind]
	if p.recalled == 0 {
		p.draft = p.Text()
	}
	p.recalled = max(0, min(p.recalled+delta, len(history)))
	if p.recalled == 0 {
		p.set(p.draft)
	} else {
		p.set(history[len(history)-p.recalled])
	}
}

// complete fills in the last word as far as it is certain. If it is not
// certain, further tabs go through the candidates.
func (p *Prompt) complete(completer Completer, delta int) {
	if count := len(p.candidates); count > 0 {
		if p.chosen < 0 && delta < 0 {
			p.chosen = 0
		}
		p.chosen = (p.chosen + delta + count) % count
		p.set(p.stem + p.candidates[p.chosen])
		return
	}
	text := p.Text()
	p.stem = text[:strings.LastIndexAny(text, " (!")+1]
	candidates := completer.Candidates(p.Kind.Command+" "+p.stem, text[len(p.stem):])
	if len(candidates) == 0 {
		return
	}
	common := commonPrefix(candidates)
	if len(candidates) > 1 {
		p.candidates = candidates
		p.chosen = -1
	} else if completer.IsWhole(common) {
		common += " "
	}
	p.set(p.stem + common)
}

func commonPrefix(words []string) string {
	common := words[0]
	for _, word := range words {
		for !strings.HasPrefix(word, common) {
			_, size := utf8.DecodeLastRuneInString(common)
			common = common[:len(common)-size]
		}
	}
	return common
}

// Offers draws the completions that tab goes through, or nil.
func (p *Prompt) Offers() draw.Line {
	const before, most = 3, 40
	var line draw.Line
	first := max(0, p.chosen-before)
	for i := first; i < min(len(p.candidates), first+most); i++ {
		if i == p.chosen {
			line = line.Add(draw.Accent, "["+p.candidates[i]+"] ")
		} else {
			line = line.Add(draw.Plain, p.candidates[i]+" ")
		}
	}
	return line
}

// View draws the text itself, and leaves editing to the input: that way the text is
// escaped, and the cursor shows where there are no colours.
func (p *Prompt) View(width int) draw.Line {
	label := draw.Text(draw.Accent, " "+p.Kind.Label)
	room := max(2, width-label.Width()-1)
	text, at := []rune(p.Text()), p.input.Position()
	caret := "█"
	if at < len(text) {
		caret = "│"
	}
	before := draw.Text(draw.Plain, string(text[:at]))
	whole := before.Add(draw.Accent, caret).Add(draw.Plain, string(text[at:]))
	return draw.Join(label, whole.Window(max(0, before.Width()+3-room), room))
}
