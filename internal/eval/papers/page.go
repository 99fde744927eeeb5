package main

import (
	"bytes"
	"cmp"
	_ "embed"
	"fmt"
	"runtime"
	"text/template"

	"github.com/apigraph/apigraph/internal/terminal"
)

//go:embed page.md.tmpl
var pageTemplate string

// render returns the page. It asks once for each row that the page has.
func render(machine string, rowFor func(table, system string) (row, error)) ([]byte, error) {
	rows := map[[2]string]row{}
	score := func(format string) func(string, row) (string, error) {
		return func(key string, r row) (string, error) {
			s, measured := r.Scores[key]
			if !measured {
				return "", fmt.Errorf("%s was not measured", key)
			}
			return fmt.Sprintf(format, s.Mean, s.Low, s.High), nil
		}
	}
	page, err := template.New("page").Funcs(template.FuncMap{
		"row": func(table, system string) (r row, err error) {
			r, known := rows[[2]string{table, system}]
			if !known {
				r, err = rowFor(table, system)
				rows[[2]string{table, system}] = r
			}
			return r, err
		},
		"number":   terminal.Number,
		"mean":     score("%.3[1]f"),
		"brief":    score("%.2[1]f"),
		"interval": score("**%.3f** (%.2f to %.2f)"),
	}).Parse(pageTemplate)
	if err != nil {
		return nil, err
	}
	var out bytes.Buffer
	err = page.Execute(&out, cmp.Or(machine, fmt.Sprintf("%d cores of %s/%s", runtime.GOMAXPROCS(0), runtime.GOOS, runtime.GOARCH)))
	return out.Bytes(), err
}
