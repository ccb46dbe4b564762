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
          allow: [$gostd, edgewise/internal/prose]
        engine:
          files: ["**/engine/**", "!$test"]
          deny:
            - pkg: edgewise/ui
              desc: the engine and the screen meet only in cmd/tui
        ui:
          files: ["**/ui/**", "!$test"]
          deny:
            - pkg: edgewise/engine
              desc: the engine and the screen meet only in cmd/tui
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
