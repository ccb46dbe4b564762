package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"edgewise/internal/whole"
)

// TestNeovim runs testdata/neovim/session.lua, with the set-up that the manual gives.
func TestNeovim(t *testing.T) {
	if _, err := exec.LookPath("nvim"); err != nil {
		t.Skip("Neovim is not installed")
	}
	t.Parallel()
	read := func(path ...string) string {
		data, err := os.ReadFile(filepath.Join(path...))
		if err != nil {
			t.Fatal(err)
		}
		return strings.ReplaceAll(string(data), "\r\n", "\n")
	}
	folder, testdata := t.TempDir(), filepath.Join("..", "..", "testdata", "neovim")
	setUp := regexp.MustCompile("(?s)```lua\n(.*?)```").FindStringSubmatch(read("..", "..", "docs", "editors.md"))[1]
	if err := whole.WriteFiles(folder, map[string]string{"init.lua": setUp, "session.lua": read(testdata, "session.lua")}); err != nil {
		t.Fatal(err)
	}
	nvim := exec.CommandContext(t.Context(), "nvim", "--headless", "-n", "-i", "NONE", "-u", "init.lua", "-c", "luafile session.lua", "-c", "cquit")
	nvim.Dir = folder
	nvim.Env = append(os.Environ(), "XDG_CACHE_HOME="+folder, "XDG_STATE_HOME="+folder, "XDG_DATA_HOME="+folder, "XDG_CONFIG_HOME="+folder)
	if output, err := nvim.CombinedOutput(); err != nil || !strings.Contains(string(output), "all is as expected") {
		t.Errorf("%v\n%s", err, output)
	}
}
