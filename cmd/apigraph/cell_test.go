package main

import (
	"encoding/json"
	"testing"
)

func TestCellText(t *testing.T) {
	const node = `{"labels":["Method"],"properties":{"id":"p.T#<init>()","vector":[0.5]}}`
	for _, c := range [][2]string{
		{`"text"`, "text"}, {"9007199254740993", "9007199254740993"}, {"null", "null"},
		{node, "p.T#<init>()"},
		{`[` + node + `,{"type":"CALLS","properties":{}},{"to":` + node + `}]`, `["p.T#<init>()","CALLS",{"to":"p.T#<init>()"}]`},
		{`{"labels":["Own"],"properties":{"n":1}}`, `{"labels":["Own"],"properties":{"n":1}}`},
	} {
		if got := cellText(json.RawMessage(c[0])); got != c[1] {
			t.Errorf("%s: got %s, want %s", c[0], got, c[1])
		}
	}
}
