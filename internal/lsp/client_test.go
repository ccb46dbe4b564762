package lsp

import (
	"context"
	"encoding/json"
	"fmt"
	"io/fs"
	"net"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/charmbracelet/x/ansi"
	"github.com/sourcegraph/jsonrpc2"

	"edgewise/grammars"
	"edgewise/internal/whole"
	"edgewise/trace"
	"edgewise/ui"
)

// A client is an editor at the other end of a pipe, with a folder of files.
type client struct {
	testing.TB
	folder string
	conn   *jsonrpc2.Conn
	// served gets the result of Serve.
	served chan error
	open   map[string]*text

	lock        sync.Mutex
	diagnostics map[uri][]diagnostic
}

func connect(tb testing.TB, folder string) *client {
	tb.Helper()
	c := &client{TB: tb, folder: folder, served: make(chan error, 1), open: map[string]*text{}, diagnostics: map[uri][]diagnostic{}}
	near, far := net.Pipe()
	printer := ui.NewPrinter(ui.Appearance{}, 100)
	draw := func(e trace.Expansion, hidden []string) string { return ansi.Strip(printer.Expansion(e, hidden)) }
	go func() { c.served <- Serve(tb.Context(), far, Options{Draw: draw}) }()
	c.conn = jsonrpc2.NewConn(tb.Context(), jsonrpc2.NewBufferedStream(near, jsonrpc2.VSCodeObjectCodec{}), c)
	tb.Cleanup(func() {
		_ = c.conn.Close() // the server may have closed it
		<-c.conn.DisconnectNotify()
	})
	return c
}

// start saves some files, and starts a server on their folder.
func start(tb testing.TB, files map[string]string) *client {
	tb.Helper()
	c := connect(tb, filepath.Join(tb.TempDir(), "my grammar é"))
	c.must(whole.WriteFiles(c.folder, files))
	call[initializeResult](c, "initialize", initializeParams{RootURI: uriOf(c.folder)})
	return c
}

func bundled(tb testing.TB) map[string]string {
	tb.Helper()
	files := map[string]string{}
	err := fs.WalkDir(grammars.FS(), ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		data, err := fs.ReadFile(grammars.FS(), name)
		files[name] = string(data)
		return err
	})
	if err != nil {
		tb.Fatal(err)
	}
	return files
}

func (c *client) Handle(_ context.Context, _ *jsonrpc2.Conn, r *jsonrpc2.Request) {
	var params publishParams
	err := json.Unmarshal(*r.Params, &params)
	if err != nil || r.Method != "textDocument/publishDiagnostics" || strings.Contains(string(*r.Params), "internal error") {
		c.Errorf("the server says %s: %s", r.Method, *r.Params)
	}
	c.lock.Lock()
	defer c.lock.Unlock()
	c.diagnostics[params.URI] = params.Diagnostics
}

func (c *client) must(err error) {
	c.Helper()
	if err != nil {
		c.Fatal(err)
	}
}

func call[Result, Params any](c *client, method string, params Params) (result Result) {
	c.Helper()
	c.must(c.conn.Call(c.Context(), method, params, &result))
	return result
}

func (c *client) path(name string) string { return filepath.Join(c.folder, name) }

func (c *client) document(name string) documentParams {
	return documentParams{documentID{uriOf(c.path(name))}}
}

func (c *client) name(u uri) string {
	name, _ := filepath.Rel(c.folder, u.path())
	return filepath.ToSlash(name)
}

func (c *client) text(name string) *text {
	if t := c.open[name]; t != nil {
		return t
	}
	return newText(savedText(c.path(name)))
}

func (c *client) edit(name string) *client {
	c.Helper()
	var params openParams
	c.open[name] = c.text(name)
	params.TextDocument.URI, params.TextDocument.Text = uriOf(c.path(name)), c.open[name].content
	c.must(c.conn.Notify(c.Context(), "textDocument/didOpen", params))
	return c
}

func (c *client) close(name string) *client {
	c.Helper()
	delete(c.open, name)
	c.must(c.conn.Notify(c.Context(), "textDocument/didClose", c.document(name)))
	return c
}

// at finds a text, and returns the position of the ‸ in it, or else of its start.
func (c *client) at(name, marked string) positionParams {
	c.Helper()
	before, after, isMarked := strings.Cut(marked, "‸")
	content := c.text(name).content
	offset := strings.Index(content, before+after)
	if offset < 0 {
		c.Fatalf("%s lacks %q", name, marked)
	}
	if isMarked {
		offset += len(before)
	}
	line := content[strings.LastIndexAny(content[:offset], "\r\n")+1 : offset]
	return positionParams{c.document(name), position{len(newText(content[:offset]).lineStarts()) - 1, units(line)}}
}

func (c *client) change(name string, edit change) {
	c.Helper()
	c.open[name] = c.open[name].changed(edit)
	c.must(c.conn.Notify(c.Context(), "textDocument/didChange", changeParams{c.document(name), []change{edit}}))
}

// replace types over some text, and does not save.
func (c *client) replace(name, old, text string) *client {
	c.Helper()
	c.change(name, change{&textRange{c.at(name, old).Position, c.at(name, old+"‸").Position}, text})
	return c
}

func (c *client) show(l location) string {
	t := c.text(c.name(l.URI))
	return fmt.Sprintf("%s:%d %s", c.name(l.URI), l.Range.Start.Line+1, t.content[t.offset(l.Range.Start):t.offset(l.Range.End)])
}

// marks waits until a file's diagnostics, each as "file:line text: message", begin with some texts.
func (c *client) marks(name string, want ...string) []diagnostic {
	c.Helper()
	u := uriOf(c.path(name))
	for deadline := time.Now().Add(time.Minute); ; time.Sleep(5 * time.Millisecond) {
		c.lock.Lock()
		list := c.diagnostics[u]
		c.lock.Unlock()
		var got []string
		for _, d := range list {
			got = append(got, c.show(location{u, d.Range})+": "+d.Message)
		}
		if slices.EqualFunc(got, want, strings.HasPrefix) {
			return list
		}
		if time.Now().After(deadline) {
			c.Fatalf("got %q, want %q", got, want)
		}
	}
}

// settle returns once the grammars of the latest edit have been loaded.
func (c *client) settle(name string) *client {
	c.Helper()
	call[[]symbolInformation](c, "textDocument/documentSymbol", c.document(name))
	return c
}

func (c *client) places(method, name, marked string) string {
	c.Helper()
	params := referenceParams{positionParams: c.at(name, marked)}
	var shown []string
	for _, l := range call[[]location](c, "textDocument/"+method, params) {
		shown = append(shown, c.show(l))
	}
	return strings.Join(shown, "; ")
}

func (c *client) hover(name, marked string) string {
	c.Helper()
	return call[hover](c, "textDocument/hover", c.at(name, marked)).Contents.Value
}

// completions types at the end of a document, lists what is offered, and undoes the typing.
func (c *client) completions(name, typed string) []string {
	c.Helper()
	before := c.open[name].content
	c.change(name, change{Text: before + typed + "\n\n"})
	var labels []string
	for _, item := range call[completionList](c, "textDocument/completion", c.at(name, before+typed+"‸")).Items {
		labels = append(labels, item.Label)
	}
	c.change(name, change{Text: before})
	c.settle(name)
	return labels
}

// fix applies the first quick fix for a line, and returns its title.
func (c *client) fix(name, marked string) string {
	c.Helper()
	p := c.at(name, marked).Position
	actions := call[[]codeAction](c, "textDocument/codeAction", codeActionParams{c.document(name), textRange{p, p}})
	if len(actions) == 0 {
		c.Fatalf("there is no quick fix at %q", marked)
	}
	for u, edits := range actions[0].Edit.Changes {
		if c.open[c.name(u)] == nil {
			c.edit(c.name(u))
		}
		slices.SortFunc(edits, func(a, b textEdit) int { return b.Range.Start.Line - a.Range.Start.Line })
		for _, e := range edits {
			c.change(c.name(u), change{&e.Range, e.NewText})
		}
	}
	return actions[0].Title
}
