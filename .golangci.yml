version: "2"
linters:
  default: standard
  enable:
    - copyloopvar
    - depguard
    - errorlint
    - gocritic
    - gocyclo
    - intrange
    - misspell
    - nilerr
    - revive
    - thelper
    - unconvert
    - unparam
    - wastedassign
  settings:
    gocyclo:
      min-complexity: 20
    depguard:
      rules:
        trace:
          files: ["**/trace/*.go", "!$test"]
          list-mode: strict
          allow: [$gostd, edgewise/internal/basis, edgewise/internal/progress, edgewise/internal/prose]
        engine:
          files: ["**/engine/**", "!$test"]
          deny:
            - pkg: edgewise/ui
              desc: the engine and the screen meet only in cmd/tui
        core:
          files: ["**/engine/internal/**", "!**/engine/internal/formalism/**", "!$test"]
          deny:
            - pkg: edgewise/engine/internal/formalism
              desc: the core knows no formalism; declare an interface for it to fill in
        front-door:
          files: ["**/engine/*.go", "!$test"]
          deny:
            - pkg: edgewise/engine/internal/formalism/
              desc: only the list in package formalism names a formalism
        ui:
          files: ["**/ui/**", "!$test"]
          deny:
            - pkg: edgewise/engine
              desc: the engine and the screen meet only in cmd/tui
  exclusions:
    rules:
      # The formalisms fill the deprecated fields of trace, and JSON and tests read them.
      - path: (engine/internal/formalism/|cmd/tui/\w+json\.go|_test\.go)
        text: "SA1019: .*Use (Beside|Branch|Inference|Figures)"
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
