package ui

import (
	"context"
	"slices"
	"strings"

	"github.com/charmbracelet/bubbles/key"
	"github.com/charmbracelet/bubbles/list"
	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/lipgloss"

	"edgewise/ui/internal/draw"
)

// An Offer is a grammar in the picker.
type Offer struct {
	Name, Description string
	Examples          []Example
	// IsLesson is true for a lesson, which has no sentences to choose from.
	IsLesson bool
}

// An Example is a sentence, with what is expected of it.
type Example struct {
	Sentence, Note string
}

// Pick lets the user choose a grammar and one of its sentences. The sentence
// is empty if they want to type their own, and the name too if they quit.
func Pick(ctx context.Context, offers []Offer, appearance Appearance) (chosen Offer, sentence string, err error) {
	p := newPicker(offers, appearance.theme())
	if err := run(ctx, func(context.Context) tea.Model { return p }); err != nil || !p.done {
		return Offer{}, "", err
	}
	return *p.offer, p.sentence, nil
}

// An entry is a row of the picker: a grammar, or a sentence of the chosen one.
type entry struct {
	title, description string
	offer              *Offer
	sentence           string
}

func (e entry) Title() string       { return e.title }
func (e entry) Description() string { return e.description }
func (e entry) FilterValue() string { return e.title }

type picker struct {
	list     list.Model
	theme    *draw.Theme
	offers   []Offer
	offer    *Offer
	sentence string
	done     bool
}

func newPicker(offers []Offer, theme *draw.Theme) *picker {
	delegate := list.NewDefaultDelegate()
	delegate.SetSpacing(0)
	marker := lipgloss.NewStyle().Border(lipgloss.Border{Left: "▶"}, false, false, false, true).PaddingLeft(1)
	indented := lipgloss.NewStyle().PaddingLeft(2)
	s := &delegate.Styles
	s.SelectedTitle, s.SelectedDesc = marker.Inherit(theme.Style(draw.Accent)), indented
	s.NormalTitle, s.NormalDesc = indented, indented.Inherit(theme.Style(draw.Dim))
	s.DimmedTitle, s.DimmedDesc = s.NormalDesc, s.NormalDesc

	p := &picker{list: list.New(nil, delegate, 0, 0), theme: theme, offers: offers}
	l := &p.list
	l.Styles.Title = theme.Style(draw.Strong)
	l.FilterInput.PromptStyle = theme.Style(draw.Accent)
	l.Help.Styles.ShortKey, l.Help.Styles.ShortDesc = theme.Style(draw.Strong), theme.Style(draw.Dim)
	l.Help.Styles.FullKey, l.Help.Styles.FullDesc = l.Help.Styles.ShortKey, l.Help.Styles.ShortDesc
	l.Paginator.ActiveDot, l.Paginator.InactiveDot = "●", "·"
	l.SetShowStatusBar(false)
	l.AdditionalShortHelpKeys = func() []key.Binding {
		return []key.Binding{key.NewBinding(key.WithKeys("enter"), key.WithHelp("enter", "choose"))}
	}
	p.open(nil)
	return p
}

// open lists a grammar's sentences or, for nil, the grammars.
func (p *picker) open(offer *Offer) {
	var items []list.Item
	p.offer = offer
	if offer == nil {
		p.list.Title = "Edgewise: choose one, or start with your own grammar: edgewise FILE"
		for i, o := range p.offers {
			title := o.Name
			if o.IsLesson {
				title = "lesson: " + title
			}
			items = append(items, entry{title: title, description: o.Description, offer: &p.offers[i]})
		}
	} else {
		p.list.Title = offer.Name + ": choose a sentence, or go back with esc"
		for _, e := range offer.Examples {
			items = append(items, entry{title: e.Sentence, description: e.Note, sentence: e.Sentence})
		}
		items = append(items, entry{title: "Another sentence", description: "type your own"})
	}
	p.list.ResetFilter()
	p.list.SetItems(items)
	p.list.ResetSelected()
}

// Init implements tea.Model.
func (p *picker) Init() tea.Cmd { return nil }

// Update implements tea.Model.
func (p *picker) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	switch msg := msg.(type) {
	case tea.WindowSizeMsg:
		p.list.SetSize(msg.Width, msg.Height)
	case tea.KeyMsg:
		chosen, isEntry := p.list.SelectedItem().(entry)
		switch {
		case msg.Type == tea.KeyEnter && isEntry && p.offer == nil && chosen.offer.IsLesson:
			p.offer, p.done = chosen.offer, true
			return p, tea.Quit
		case msg.Type == tea.KeyEnter && isEntry && p.offer == nil:
			p.open(chosen.offer)
			return p, nil
		case msg.Type == tea.KeyEnter && isEntry:
			p.sentence, p.done = chosen.sentence, true
			return p, tea.Quit
		case msg.Type == tea.KeyEsc && p.offer != nil && p.list.FilterState() == list.Unfiltered:
			left := p.offer
			p.open(nil)
			p.list.Select(slices.IndexFunc(p.offers, func(o Offer) bool { return o.Name == left.Name && !o.IsLesson }))
			return p, nil
		}
	}
	var cmd tea.Cmd
	p.list, cmd = p.list.Update(msg)
	return p, cmd
}

// View implements tea.Model.
func (p *picker) View() string { return strings.TrimRight(p.theme.Spell(p.list.View()), "\n") }
