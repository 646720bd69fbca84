version: "2"
linters:
  default: standard
  enable:
    - errorlint
    - gocritic
    - gocyclo
    - misspell
    - nilerr
    - revive
    - unconvert
    - unparam
  settings:
    gocyclo:
      min-complexity: 25
    gocritic:
      disabled-checks:
        - captLocal # formulas name matrices with capitals
    misspell:
      ignore-rules:
        - latitudine # an Italian column name
    staticcheck:
      checks: ["all", "-QF1005"] # math.Pow(x, 2) spares a variable
    revive:
      rules:
        - name: exported
        - name: package-comments
        - name: context-as-argument
        - name: error-strings
        - name: indent-error-flow
        - name: receiver-naming
        - name: unused-parameter
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
