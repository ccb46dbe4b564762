// Picture makes a colour picture of the real program's screen.
//
//	go run ./scripts/picture [OPTIONS] -o FILE [--] ARGUMENTS OF EDGEWISE
//	go run ./scripts/picture -theme light -size 160x50 -k f -k Left -o clash.png agreement "this dogs bark"
//
// It runs the program in tmux, presses the keys, and draws the terminal's cells as SVG.
// A FILE that ends in .png is made from that by rsvg-convert.
package main

import (
	"bytes"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"time"
)

// A shot says what to take a picture of.
type shot struct {
	program       string
	arguments     []string
	width, height int
	theme         theme
	keys          []string
	// quiet is how long the screen must stay the same to count as drawn.
	quiet time.Duration
}

func main() {
	if err := run(); err != nil {
		fmt.Fprintln(os.Stderr, "picture:", err)
		os.Exit(1)
	}
}

func run() error {
	var s shot
	output := flag.String("o", "", "the `FILE` to write: .svg or .png")
	size := flag.String("size", "80x24", "the terminal's columns and rows")
	themeName := flag.String("theme", "dark", "the terminal's colours: dark or light")
	flag.StringVar(&s.program, "bin", "", "the `PROGRAM` to run; by default ./cmd/tui is built")
	flag.DurationVar(&s.quiet, "quiet", 400*time.Millisecond, "how long the screen must be still before each key")
	flag.Func("k", "a `KEY` as tmux names it (f, Enter, Left, C-d), or text to type; may be repeated", func(key string) error {
		s.keys = append(s.keys, key)
		return nil
	})
	flag.Parse()
	s.arguments = flag.Args()

	if _, err := fmt.Sscanf(*size, "%dx%d", &s.width, &s.height); err != nil || s.width < 1 || s.height < 1 {
		return fmt.Errorf("%q is no size such as 80x24", *size)
	}
	var known bool
	if s.theme, known = themes[*themeName]; !known {
		return fmt.Errorf("there is no theme %q: choose dark or light", *themeName)
	}
	if kind := filepath.Ext(*output); kind != ".svg" && kind != ".png" {
		return errors.New("name a .svg or .png file with -o")
	}
	screen, err := s.take()
	if err != nil {
		return err
	}
	return write(*output, drawScreen(screen, s.width, s.height, s.theme))
}

func write(file string, svg []byte) error {
	if filepath.Ext(file) == ".svg" {
		return os.WriteFile(file, svg, 0o666)
	}
	convert := exec.Command("rsvg-convert", "--output", file)
	convert.Stdin = bytes.NewReader(svg)
	_, err := outputOf(convert)
	return err
}

// outputOf runs a command. Its error has what the command said.
func outputOf(cmd *exec.Cmd) (string, error) {
	output, err := cmd.CombinedOutput()
	if err != nil {
		return "", fmt.Errorf("%s: %w\n%s", cmd.Args[0], err, output)
	}
	return string(output), nil
}
