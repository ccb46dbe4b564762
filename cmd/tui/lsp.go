package main

import (
	"errors"
	"io"
	"os"
	"runtime/debug"

	"github.com/charmbracelet/x/ansi"
	"github.com/charmbracelet/x/term"
	"github.com/spf13/cobra"

	"edgewise/internal/lsp"
	"edgewise/trace"
	"edgewise/ui"
)

// hoverWidth is about what an editor's hover has room for.
const hoverWidth = 90

// serverGCPercent is lower than that of other commands, as each edit leaves a whole grammar behind.
const serverGCPercent = 100

func newLSP(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "lsp",
		Short: "Serve an editor as a language server",
		Long: `Speak the Language Server Protocol on standard input and output. An editor starts
this, and gets the findings of check as you type, definitions, references, hover,
completion and quick fixes. In a suite, failing items are marked with their diagnosis.`,
		Example: "  edgewise lsp",
		Args:    needs(0, 0),
		RunE: func(cmd *cobra.Command, _ []string) error {
			if term.IsTerminal(os.Stdin.Fd()) {
				return errors.New("this command is for an editor to start; see docs/editors.md for the few lines of set-up")
			}
			if os.Getenv("GOGC") == "" {
				debug.SetGCPercent(serverGCPercent)
			}
			printer := ui.NewPrinter(a.appearance, hoverWidth)
			draw := func(e trace.Expansion, hidden []string) string { return ansi.Strip(printer.Expansion(e, hidden)) }
			err := lsp.Serve(cmd.Context(), standardStreams{os.Stdin, os.Stdout}, lsp.Options{Version: fullVersion(), Draw: draw})
			if errors.Is(err, lsp.ErrAbandoned) {
				return statusFailed // as the protocol asks
			}
			return err
		},
	}
	cmd.Flags().BoolVar(&a.appearance.ASCII, "ascii", false, "draw with ASCII characters only")
	cmd.Flags().Bool("stdio", true, "use standard input and output, as it always does; some editors pass this")
	return cmd
}

type standardStreams struct {
	io.ReadCloser
	io.Writer
}
