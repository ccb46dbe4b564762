package main

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"edgewise/engine"
	"edgewise/grammars"
	"edgewise/internal/prose"
	"edgewise/ui"
)

func newLearn(a *app) *cobra.Command {
	var asText bool
	cmd := &cobra.Command{
		Use:   "learn [LESSON]",
		Short: "Take a guided lesson in the debugger",
		Long: `Take a guided lesson. LESSON is a bundled name or a file. With none, you pick
one. Without a terminal, the lessons are listed or the one is printed.`,
		Example: `  edgewise learn
  edgewise learn unification
  edgewise learn chart --print`,
		Args:      needs(0, 1),
		ValidArgs: grammars.Lessons(),
		RunE: func(cmd *cobra.Command, args []string) error {
			if asText = asText || !hasTerminal(); len(args) > 0 {
				return a.learn(cmd.Context(), args[0], asText)
			}
			if asText {
				for _, offer := range lessonOffers() {
					say(a.out, "%-15s %s\n", offer.Name, offer.Description)
				}
				return nil
			}
			chosen, _, err := ui.Choose(cmd.Context(), lessonOffers(), a.appearance)
			if err != nil || chosen.Name == "" {
				return err
			}
			return a.learn(cmd.Context(), chosen.Name, false)
		},
	}
	a.addAppearanceFlags(cmd)
	cmd.Flags().BoolVar(&asText, "print", false, "print the stops with their steps, which also checks a lesson")
	return cmd
}

func readLesson(name string) (*ui.Lesson, engine.Source, error) {
	from := engine.Source{Name: name}
	if !isFile(name) && slices.Contains(grammars.Lessons(), name) {
		from = engine.Source{Name: "lessons/" + name + ".lesson", FS: grammars.FS()}
	}
	text, err := engine.ReadText(from)
	if errors.Is(err, fs.ErrNotExist) {
		err = fmt.Errorf("%s: there is no such file, and no bundled lesson of that name: choose %s", name, prose.List(grammars.Lessons(), "or"))
	}
	if err != nil {
		return nil, from, err
	}
	lesson, err := ui.ReadLesson(from.Name, text)
	return lesson, from, err
}

func lessonOffers() (list []ui.Offer) {
	for _, name := range grammars.Lessons() {
		if lesson, _, err := readLesson(name); err == nil { // a test makes sure of that
			list = append(list, ui.Offer{Name: name, Description: lesson.Title, IsLesson: true, Lesson: lesson})
		}
	}
	return list
}

// lessonParser looks for a lesson's grammar beside it, and then among the bundled ones.
func (a *app) lessonParser(lesson *ui.Lesson, from engine.Source) *parser {
	p, name := &parser{}, lesson.Grammar
	if !filepath.IsAbs(name) {
		name = filepath.Join(filepath.Dir(from.Name), name)
	}
	switch bundled, ok := grammars.Find(lesson.Grammar); {
	case ok && (from.FS != nil || !isFile(name)):
		p.source, p.suite = sourcesOf(bundled)
	case from.FS != nil:
		p.source, p.suite = engine.Source{Name: name, FS: from.FS}, engine.Source{Name: name + ".suite", FS: from.FS}
	default:
		p.source, p.suite = a.locate(name)
	}
	return p
}

func (a *app) learn(ctx context.Context, name string, asText bool) error {
	lesson, from, err := readLesson(name)
	if err != nil {
		return err
	}
	p := a.lessonParser(lesson, from)
	transcript, err := lesson.Prepare(ctx, p)
	if err != nil {
		return err
	}
	if !asText {
		return ui.Debug(ctx, ui.Session{Grammar: filepath.Base(lesson.Grammar), Parser: p, Lesson: lesson}, a.appearance)
	}
	printer := a.printer()
	for line := range strings.Lines(transcript) {
		say(a.out, "%s\n", printer.Text(strings.TrimSuffix(line, "\n")))
	}
	return nil
}
