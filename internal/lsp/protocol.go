package lsp

// These are the parts of the Language Server Protocol, version 3.17, that the server uses.

// A position counts lines, and UTF-16 code units within one, from 0.
type position struct {
	Line      int `json:"line"`
	Character int `json:"character"`
}

type textRange struct {
	Start position `json:"start"`
	End   position `json:"end"`
}

type location struct {
	URI   uri       `json:"uri"`
	Range textRange `json:"range"`
}

type documentID struct {
	URI uri `json:"uri"`
}

type documentParams struct {
	TextDocument documentID `json:"textDocument"`
}

type positionParams struct {
	documentParams
	Position position `json:"position"`
}

type initializeParams struct {
	RootURI          uri          `json:"rootUri"`
	WorkspaceFolders []documentID `json:"workspaceFolders"`
}

type initializeResult struct {
	Capabilities capabilities `json:"capabilities"`
	ServerInfo   serverInfo   `json:"serverInfo"`
}

type serverInfo struct {
	Name    string `json:"name"`
	Version string `json:"version"`
}

type capabilities struct {
	Sync            syncOptions       `json:"textDocumentSync"`
	Completion      completionOptions `json:"completionProvider"`
	Hover           bool              `json:"hoverProvider"`
	Definition      bool              `json:"definitionProvider"`
	References      bool              `json:"referencesProvider"`
	DocumentSymbols bool              `json:"documentSymbolProvider"`
	CodeActions     bool              `json:"codeActionProvider"`
}

type syncOptions struct {
	OpenClose bool `json:"openClose"`
	Change    int  `json:"change"`
	Save      bool `json:"save"`
}

const incrementalChanges = 2

type completionOptions struct {
	TriggerCharacters []string `json:"triggerCharacters"`
}

type openParams struct {
	TextDocument struct {
		URI  uri    `json:"uri"`
		Text string `json:"text"`
	} `json:"textDocument"`
}

type changeParams struct {
	documentParams
	Changes []change `json:"contentChanges"`
}

// A change without a range replaces the whole text.
type change struct {
	Range *textRange `json:"range"`
	Text  string     `json:"text"`
}

type severity int

const (
	errorSeverity severity = iota + 1
	warningSeverity
	informationSeverity
)

type diagnostic struct {
	Range    textRange     `json:"range"`
	Severity severity      `json:"severity"`
	Source   string        `json:"source"`
	Message  string        `json:"message"`
	Related  []relatedNote `json:"relatedInformation,omitempty"`
}

type relatedNote struct {
	Location location `json:"location"`
	Message  string   `json:"message"`
}

type publishParams struct {
	URI         uri          `json:"uri"`
	Diagnostics []diagnostic `json:"diagnostics"`
}

type messageParams struct {
	Type    severity `json:"type"`
	Message string   `json:"message"`
}

type referenceParams struct {
	positionParams
	Context struct {
		IncludeDeclaration bool `json:"includeDeclaration"`
	} `json:"context"`
}

type hover struct {
	Contents markup    `json:"contents"`
	Range    textRange `json:"range"`
}

type markup struct {
	Kind  string `json:"kind"`
	Value string `json:"value"`
}

type completionList struct {
	IsIncomplete bool             `json:"isIncomplete"`
	Items        []completionItem `json:"items"`
}

type completionItem struct {
	Label    string         `json:"label"`
	Kind     completionKind `json:"kind"`
	Detail   string         `json:"detail,omitempty"`
	SortText string         `json:"sortText"`
	TextEdit textEdit       `json:"textEdit"`
}

type completionKind int

const (
	textCompletion    completionKind = 1
	fieldCompletion   completionKind = 5
	classCompletion   completionKind = 7
	valueCompletion   completionKind = 12
	keywordCompletion completionKind = 14
)

type textEdit struct {
	Range   textRange `json:"range"`
	NewText string    `json:"newText"`
}

type symbolInformation struct {
	Name      string     `json:"name"`
	Kind      symbolKind `json:"kind"`
	Location  location   `json:"location"`
	Container string     `json:"containerName"`
}

type symbolKind int

const (
	classSymbol    symbolKind = 5
	functionSymbol symbolKind = 12
)

type codeActionParams struct {
	documentParams
	Range textRange `json:"range"`
}

type codeAction struct {
	Title       string        `json:"title"`
	Kind        string        `json:"kind"`
	Diagnostics []diagnostic  `json:"diagnostics"`
	IsPreferred bool          `json:"isPreferred"`
	Edit        workspaceEdit `json:"edit"`
}

type workspaceEdit struct {
	Changes map[uri][]textEdit `json:"changes"`
}

// The codes of errors, beyond those of JSON-RPC.
const (
	notInitializedCode = -32002
	cancelledCode      = -32800
)
