package main

import (
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

func newMan(a *app) *cobra.Command {
	return &cobra.Command{
		Use:     "man",
		Short:   "Print the man page",
		Long:    "Print the help of all the commands as one man page, in roff.",
		Example: "  edgewise man > edgewise.1",
		Args:    needs(0, 0),
		Run:     func(cmd *cobra.Command, _ []string) { manPage{a.out, cmd.Root()}.write() },
	}
}

// A manPage is made from the commands' help, so the two cannot differ.
type manPage struct {
	out  io.Writer
	root *cobra.Command
}

func (m manPage) write() {
	say(m.out, ".TH EDGEWISE 1 \"\" \"edgewise %s\" \"User Commands\"\n.nr HY 0\n.nh\n.ad l\n", version())
	say(m.out, ".SH NAME\nedgewise \\- %s\n", roff(strings.ToLower(m.root.Short)))
	say(m.out, ".SH SYNOPSIS\n.B %s\n.br\n.B edgewise COMMAND [ARGUMENTS]\n", roff(m.root.Use))
	say(m.out, ".SH DESCRIPTION\n")
	m.paragraphs(m.root.Long)
	say(m.out, ".SH OPTIONS\nThese serve every command that reads a grammar.\n")
	m.root.Flags().VisitAll(m.flag)
	say(m.out, ".SH COMMANDS\n")
	m.commands(m.root)
	say(m.out, ".SH EXAMPLES\n")
	m.paragraphs(m.root.Example)
	say(m.out, ".SH SEE ALSO\nThe manual, in the folder docs. In the debugger, ? lists the keys.\n")
}

func (m manPage) commands(parent *cobra.Command) {
	for _, cmd := range parent.Commands() {
		if !cmd.IsAvailableCommand() || parent.Name() == "completion" {
			continue
		}
		say(m.out, ".SS %s\n", roff(parent.CommandPath()+" "+cmd.Use))
		if cmd.Long == "" {
			m.paragraphs(cmd.Short + ".")
		}
		m.paragraphs(cmd.Long)
		cmd.Flags().VisitAll(func(f *pflag.Flag) {
			if shared := m.root.Flags().Lookup(f.Name); shared == nil || shared.Usage != f.Usage {
				m.flag(f)
			}
		})
		m.paragraphs(cmd.Example)
		m.commands(cmd)
	}
}

// paragraphs fills text, but keeps the lines of what is indented.
func (m manPage) paragraphs(text string) {
	for paragraph := range strings.SplitSeq(strings.TrimRight(text, "\n"), "\n\n") {
		if strings.HasPrefix(paragraph, " ") || strings.Contains(paragraph, "\n ") {
			say(m.out, ".PP\n.EX\n%s\n.EE\n", roff(paragraph))
		} else if paragraph != "" {
			say(m.out, ".PP\n%s\n", roff(paragraph))
		}
	}
}

func (m manPage) flag(f *pflag.Flag) {
	if f.Hidden || f.Name == "help" {
		return
	}
	value, usage := pflag.UnquoteUsage(f)
	names := "--" + f.Name
	if f.Shorthand != "" {
		names = "-" + f.Shorthand + ", " + names
	}
	if !slices.Contains([]string{"", "false", "0", "[]"}, f.DefValue) {
		usage += " (default " + f.DefValue + ")"
	}
	say(m.out, ".TP\n\\fB%s\\fR \\fI%s\\fR\n%s\n", roff(names), roff(value), roff(usage))
}

// roffEscapes keep characters as they would be typed, and a line's first from being a request.
var roffEscapes = strings.NewReplacer(`\`, `\e`, "-", `\-`, "'", `\(aq`, `"`, `\(dq`, "`", `\(ga`, "\n.", "\n\\&.")

func roff(text string) string { return strings.TrimPrefix(roffEscapes.Replace("\n"+text), "\n") }
