// Package lsp is a language server for grammars and their suites.
//
// Each edit makes a new snapshot of the files, and cancels the round of work on the one
// before. A round finds the grammar of each open document, loads it unless its files are
// unchanged, and publishes what check finds; then it runs the open suites. A request waits
// for the grammars of its own snapshot, and is answered from their outlines. The server
// knows no notation.
package lsp

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"log"
	"maps"
	"sync"
	"sync/atomic"

	"github.com/sourcegraph/jsonrpc2"

	"edgewise/trace"
)

// Options are what the server needs from the rest of the program.
type Options struct {
	Version string
	// Draw writes an expansion as plain text, without some features.
	Draw func(e trace.Expansion, hidden []string) string
}

// ErrAbandoned says that the editor has left without asking the server to shut down.
var ErrAbandoned = errors.New("the editor left without a shutdown request")

type server struct {
	Options
	ctx     context.Context
	analyst *analyst

	// These belong to the goroutine that reads the messages.
	isStarted bool
	open      map[fileID]document
	folders   []string

	isShutDown atomic.Bool
	// pending has the context.CancelFunc of each request that is being answered, by its jsonrpc2.ID.
	pending sync.Map
}

// Serve speaks to an editor until that leaves, or the context ends.
func Serve(ctx context.Context, stream io.ReadWriteCloser, options Options) error {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	s := &server{Options: options, ctx: ctx, open: map[fileID]document{}, analyst: newAnalyst()}
	left := make(chan struct{}, 1)
	conn := jsonrpc2.NewConn(ctx, jsonrpc2.NewBufferedStream(stream, jsonrpc2.VSCodeObjectCodec{}), handler{s, left},
		jsonrpc2.SetLogger(log.New(io.Discard, "", 0)))
	defer func() { _ = conn.Close() }() // it fails only if the editor has closed it first
	go s.analyst.work(ctx, conn)
	select {
	case <-left:
	case <-conn.DisconnectNotify():
	case <-ctx.Done():
		return ctx.Err()
	}
	if !s.isShutDown.Load() {
		return ErrAbandoned
	}
	return nil
}

type handler struct {
	*server
	// left is told when the editor says goodbye.
	left chan<- struct{}
}

// Handle implements jsonrpc2.Handler. It takes notifications in order, and answers each
// request on a goroutine of its own.
func (h handler) Handle(_ context.Context, conn *jsonrpc2.Conn, r *jsonrpc2.Request) {
	params := json.RawMessage("null")
	if r.Params != nil {
		params = *r.Params
	}
	switch {
	case r.Method == "exit":
		select {
		case h.left <- struct{}{}:
		default:
		}
	case r.Notif:
		if take := notifications[r.Method]; take != nil && h.isStarted {
			complain(h.ctx, conn, safely(func() error { return take(h.server, params) }))
		}
	default:
		answer := h.accept(r.Method, params)
		ctx, cancel := context.WithCancel(h.ctx)
		h.pending.Store(r.ID, cancel)
		go func() {
			defer h.pending.Delete(r.ID)
			defer cancel()
			var result json.RawMessage
			err := safely(func() (err error) {
				result, err = answer(ctx)
				return err
			})
			reply(h.ctx, conn, r.ID, result, err)
		}()
	}
}

// An answer is the work that is left of a request once it has been accepted.
type answer func(context.Context) (json.RawMessage, error)

func given[Result any](result Result) answer {
	return func(context.Context) (json.RawMessage, error) { return json.Marshal(result) }
}

func refusal(code int64, message string) answer {
	return func(context.Context) (json.RawMessage, error) {
		return nil, &jsonrpc2.Error{Code: code, Message: message}
	}
}

// accept does the part of a request that must come before the next message.
func (s *server) accept(method string, params json.RawMessage) answer {
	switch {
	case !s.isStarted && method == "initialize":
		return s.initialize(params)
	case !s.isStarted:
		return refusal(notInitializedCode, "initialize must come first")
	case s.isShutDown.Load():
		return refusal(jsonrpc2.CodeInvalidRequest, "the server has been shut down")
	case method == "shutdown":
		s.isShutDown.Store(true)
		return given(json.RawMessage("null"))
	case requests[method] == nil:
		return refusal(jsonrpc2.CodeMethodNotFound, "the server has no method "+method)
	}
	return requests[method](query{s.Options, s.analyst.latest()}, params)
}

var requests = map[string]func(query, json.RawMessage) answer{
	"textDocument/definition":     request(query.definition),
	"textDocument/references":     request(query.references),
	"textDocument/hover":          request(query.hover),
	"textDocument/completion":     request(query.completion),
	"textDocument/documentSymbol": request(query.symbols),
	"textDocument/codeAction":     request(query.codeActions),
}

func request[Params, Result any](method func(query, context.Context, Params) Result) func(query, json.RawMessage) answer {
	return func(q query, raw json.RawMessage) answer {
		var params Params
		if err := json.Unmarshal(raw, &params); err != nil {
			return refusal(jsonrpc2.CodeInvalidParams, err.Error())
		}
		return func(ctx context.Context) (json.RawMessage, error) {
			result := method(q, ctx, params)
			if ctx.Err() != nil {
				return refusal(cancelledCode, "the request was cancelled")(ctx)
			}
			return json.Marshal(result)
		}
	}
}

var notifications = map[string]func(*server, json.RawMessage) error{
	"textDocument/didOpen":   notification((*server).didOpen),
	"textDocument/didChange": notification((*server).didChange),
	"textDocument/didSave":   notification((*server).didSave),
	"textDocument/didClose":  notification((*server).didClose),
	"$/cancelRequest":        notification((*server).cancel),
}

func notification[Params any](method func(*server, Params)) func(*server, json.RawMessage) error {
	return func(s *server, raw json.RawMessage) error {
		var params Params
		err := json.Unmarshal(raw, &params)
		if err == nil {
			method(s, params)
		}
		return err
	}
}

// safely turns a panic into an error, so that no text can take the server down.
func safely(work func() error) (err error) {
	defer func() {
		if fault := recover(); fault != nil {
			err = fmt.Errorf("internal error: %v", fault)
		}
	}()
	return work()
}

// reply, like all that sends, fails only if the editor is gone, and Serve then ends.
func reply(ctx context.Context, conn *jsonrpc2.Conn, id jsonrpc2.ID, result json.RawMessage, err error) {
	if err == nil {
		_ = conn.Reply(ctx, id, result)
		return
	}
	refused, ok := errors.AsType[*jsonrpc2.Error](err)
	if !ok {
		refused = &jsonrpc2.Error{Code: jsonrpc2.CodeInternalError, Message: err.Error()}
	}
	_ = conn.ReplyWithError(ctx, id, refused)
}

// complain puts any error in the editor's log.
func complain(ctx context.Context, conn *jsonrpc2.Conn, err error) {
	if err != nil {
		_ = conn.Notify(ctx, "window/logMessage", messageParams{errorSeverity, err.Error()})
	}
}

func (s *server) initialize(raw json.RawMessage) answer {
	var params initializeParams
	if err := json.Unmarshal(raw, &params); err != nil {
		return refusal(jsonrpc2.CodeInvalidParams, err.Error())
	}
	if len(params.WorkspaceFolders) == 0 && params.RootURI != "" {
		params.WorkspaceFolders = []documentID{{params.RootURI}}
	}
	for _, folder := range params.WorkspaceFolders {
		s.folders = append(s.folders, folder.URI.path())
	}
	s.isStarted = true
	return given(initializeResult{
		ServerInfo: serverInfo{"edgewise", s.Version},
		Capabilities: capabilities{
			Sync:       syncOptions{OpenClose: true, Change: incrementalChanges, Save: true},
			Completion: completionOptions{TriggerCharacters: []string{"[", "=", "@"}},
			Hover:      true, Definition: true, References: true, DocumentSymbols: true, CodeActions: true,
		},
	})
}

func (s *server) didOpen(params openParams) {
	d := params.TextDocument
	s.open[idOf(d.URI.path())] = document{d.URI, newText(d.Text)}
	s.analyse(true)
}

func (s *server) didChange(params changeParams) {
	id, isOpen := s.find(params.TextDocument.URI)
	if !isOpen {
		return
	}
	d := s.open[id]
	for _, c := range params.Changes {
		d.text = d.text.changed(c)
	}
	s.open[id] = d
	s.analyse(false)
}

func (s *server) didSave(documentParams) { s.analyse(true) }

func (s *server) didClose(params documentParams) {
	if id, isOpen := s.find(params.TextDocument.URI); isOpen {
		delete(s.open, id)
		s.analyse(true)
	}
}

// find goes by the uri, as the file may have been removed since it was opened.
func (s *server) find(u uri) (fileID, bool) {
	for id, d := range s.open {
		if d.uri == u {
			return id, true
		}
	}
	return "", false
}

// analyse begins a round. Unless it is at once, it waits for a pause in the typing.
func (s *server) analyse(atOnce bool) {
	s.analyst.begin(s.ctx, newSnapshot(maps.Clone(s.open), s.folders), atOnce)
}

type cancelParams struct {
	ID jsonrpc2.ID `json:"id"`
}

func (s *server) cancel(params cancelParams) {
	pending, _ := s.pending.Load(params.ID)
	if cancel, ok := pending.(context.CancelFunc); ok {
		cancel()
	}
}
