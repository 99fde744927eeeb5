version: 2
project_name: apigraph
before:
  hooks:
    - scripts/licenses dist-licenses
builds:
  - main: ./cmd/apigraph
    env:
      - CGO_ENABLED=0
    goos: [linux, darwin, windows]
    goarch: [amd64, arm64]
    flags: [-trimpath]
    ldflags: ["-s -w -X main.releaseVersion={{.Version}}"]
    mod_timestamp: "{{.CommitTimestamp}}"
archives:
  - formats: [tar.gz]
    format_overrides:
      - goos: windows
        formats: [zip]
    files:
      - README.md
      - LICENSE
      - NOTICE.md
      - docs
      - src: dist-licenses
        dst: licenses
