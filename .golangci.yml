version: "2"

run:
  tests: true

linters:
  default: standard
  enable:
    - bodyclose
    - copyloopvar
    - errorlint
    - gocognit
    - gocritic
    - intrange
    - lll
    - modernize
    - nilerr
    - noctx
    - nolintlint
    - revive
    - rowserrcheck
    - unconvert
    - unparam
    - usestdlibvars
    - usetesting
    - wastedassign
  settings:
    errcheck:
      # Messages to a terminal or an HTTP client: nothing useful can follow their failure.
      exclude-functions: [fmt.Fprint, fmt.Fprintf, fmt.Fprintln]
    gocognit:
      min-complexity: 25
    lll:
      line-length: 110
      tab-width: 2
    nolintlint:
      require-explanation: true
      require-specific: true
  exclusions:
    rules:
      # A test's table reads best with one case on each line.
      - path: _test\.go
        linters: [lll]
        source: '^.{0,122}$'

formatters:
  enable: [gofmt, goimports]
  settings:
    goimports:
      local-prefixes: [github.com/dottrina/dottrina]

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
