package mcp

import (
	"fmt"
	"strings"

	sdk "github.com/modelcontextprotocol/go-sdk/mcp"

	"github.com/apigraph/apigraph"
	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/internal/terminal"
)

const (
	defaultTokens = 1500
	minTokens     = 100
	maxTokens     = 25_000
	// bytesPerToken is low for prose, and about right for qualified names.
	bytesPerToken = 3
	noteRoom      = 120 // kept back for the note on what was cut
	maxLine       = 600
)

// A reply is lines of text within a budget.
type reply struct {
	text strings.Builder
	room int // bytes
	cut  int // lines that did not fit
}

func newReply(tokens int) *reply {
	return &reply{room: min(max(tokens, minTokens), maxTokens)*bytesPerToken - noteRoom}
}

// linef adds a line, unless it or one before it did not fit.
func (r *reply) linef(format string, args ...any) {
	line := terminal.Truncate(terminal.Clean(strings.TrimRight(fmt.Sprintf(format, args...), " ")), maxLine) + "\n"
	if r.cut > 0 || len(line) > r.room {
		r.cut++
		return
	}
	r.room -= len(line)
	r.text.WriteString(line)
}

// block adds a heading and as much of a text as fits in a share of the room that is left.
func (r *reply) block(heading, text string, share float64) {
	if text == "" {
		return
	}
	floor := r.room - int(float64(r.room)*share)
	r.linef("%s", heading)
	lines := strings.Split(strings.TrimRight(text, "\n"), "\n")
	for i, line := range lines {
		if r.room-min(len(line), maxLine) < floor {
			r.linef("  [%d more lines: raise max_tokens]", len(lines)-i)
			return
		}
		r.linef("  %s", line)
	}
}

// ids adds a heading and a line for each API.
func (r *reply) ids(heading string, list apigraph.List) {
	if list.Total > 0 {
		r.linef("%s:", heading)
	}
	for _, api := range list.Items {
		r.linef("  %s", api.ID)
	}
	r.more(list.Total - len(list.Items))
}

// namesakes adds what else a name could have meant.
func (r *reply) namesakes(list apigraph.List) {
	var ids []string
	for _, api := range list.Items {
		ids = append(ids, api.ID)
	}
	if more := list.Total - len(ids); more > 0 {
		ids = append(ids, fmt.Sprintf("and %d more", more))
	}
	if len(ids) > 0 {
		r.linef("Also of this name: %s", strings.Join(ids, ", "))
	}
}

func (r *reply) more(left int) {
	if left > 0 {
		r.linef("  [%d more: raise limit]", left)
	}
}

func (r *reply) result() *sdk.CallToolResult {
	if r.cut > 0 {
		fmt.Fprintf(&r.text, "[%d more lines: raise max_tokens, or ask about something narrower]\n", r.cut)
	}
	return &sdk.CallToolResult{Content: []sdk.Content{&sdk.TextContent{Text: r.text.String()}}}
}

// relations put edges into words, to stand between their ends.
var relations = map[graph.EdgeKind]string{
	graph.Inherits: "extends", graph.Implements: "implements", graph.Member: "is a member of", graph.Param: "takes",
	graph.Returns: "returns", graph.Calls: "calls", graph.Overrides: "overrides", graph.Holds: "holds",
}

// place says where an API is written.
func place(api apigraph.API) string {
	if api.File == "" {
		return "(outside the sources)"
	}
	return fmt.Sprintf("(%s %s:%d)", strings.TrimSpace(api.Source+" "+api.Version), api.File, api.Line)
}
