package mcp

import (
	"cmp"
	"context"
	"slices"
	"strings"

	sdk "github.com/modelcontextprotocol/go-sdk/mcp"

	"github.com/apigraph/apigraph"
)

// maxLimit bounds the work of a call. No budget would hold more entries.
const maxLimit = 1000

func limitOr(limit, otherwise int) int { return min(cmp.Or(max(limit, 0), otherwise), maxLimit) }

func (s *Server) addTools() {
	addTool(s, "ask", "Find the APIs that do a task, asked in plain English. Gives a few sets of APIs that may fit together, "+
		"a ranked list with signatures, and an example. Use it before guessing at a library's API.", ask)
	addTool(s, "show", "Read one declaration: signature, documentation, source code, overloads, supertypes, subtypes and members.", show)
	addTool(s, "callers", "List what calls a method, uses a field, or calls into a type, through overrides and interfaces too: "+
		"what a change would affect.", callTree((*apigraph.Index).Callers))
	addTool(s, "callees", "List what a method or type calls, with the overrides that those calls may reach.", callTree((*apigraph.Index).Callees))
	addTool(s, "path", "Show how two declarations are connected, by calls if they are.", path)
	addTool(s, "convert", "I have a value of one type and need another: gives the likeliest chains of public calls.", convert)
	addTool(s, "overview", "Lay out the code base, or one part of it, in dependency layers, with cycles, central types "+
		"and entry points. Start without a scope, then open parts by their ids.", overview)
	if s.shelf.Several() {
		sdk.AddTool(s.sdk, describeTool("libraries", "List the libraries that the other tools' library argument can name."), s.libraries)
	}
}

func (s *Server) libraries(ctx context.Context, _ *sdk.CallToolRequest, _ struct{}) (*sdk.CallToolResult, any, error) {
	libraries, err := s.shelf.Libraries(ctx)
	if err != nil {
		return nil, nil, err
	}
	r := newReply(maxTokens)
	for _, library := range libraries {
		r.linef("%s (%d declarations)", library.Name, library.Nodes)
	}
	return r.result(), nil, nil
}

type showArgs struct {
	Name  string `json:"name" jsonschema:"an id or the end of one, such as bufio.Scanner or Cell.setCellStyle"`
	Limit int    `json:"limit,omitempty" jsonschema:"how many members, subtypes and so on; default 20"`
	Common
}

func show(ctx context.Context, ix *apigraph.Index, in showArgs, r *reply) error {
	d, err := ix.Show(ctx, in.Name, limitOr(in.Limit, 20))
	if err != nil {
		return err
	}
	r.linef("%s %s", d.ID, place(d.API))
	r.linef("%s", d.Signature)
	r.linef("%s %s", d.Import, d.URL)
	r.namesakes(d.Namesakes)
	r.block("Documentation:", d.Doc, 0.4)
	if d.Members.Total > 0 {
		r.linef("Members:")
	}
	for _, member := range d.Members.Items {
		r.linef("  %s", cmp.Or(member.Signature, member.Name))
	}
	r.more(d.Members.Total - len(d.Members.Items))
	r.ids("Overloads", d.Overloads)
	r.ids("Extends, implements or overrides", d.Supertypes)
	r.block("Source:", d.Code, 0.7)
	r.ids("Extended, implemented or overridden by", d.Subtypes)
	r.ids("Similar", d.Similar)
	return nil
}

type callArgs struct {
	Name  string `json:"name" jsonschema:"an id or the end of one; without parameters it means all overloads"`
	Depth int    `json:"depth,omitempty" jsonschema:"how many calls away; default 1"`
	Limit int    `json:"limit,omitempty" jsonschema:"how many to list; default 30"`
	Common
}

func callTree(walk func(*apigraph.Index, context.Context, string, apigraph.CallOptions) (*apigraph.CallTree, error)) func(context.Context, *apigraph.Index, callArgs, *reply) error {
	return func(ctx context.Context, ix *apigraph.Index, in callArgs, r *reply) error {
		tree, err := walk(ix, ctx, in.Name, apigraph.CallOptions{Depth: in.Depth, Limit: limitOr(in.Limit, 30)})
		if err != nil {
			return err
		}
		r.namesakes(tree.Namesakes)
		r.linef("%s: %d in all, each with where it is declared", tree.Roots[0].ID, tree.Total)
		parent := ""
		for _, call := range tree.Calls {
			if call.Depth > 1 && call.Parent != parent {
				parent = call.Parent
				r.linef("At depth %d, through %s:", call.Depth, parent)
			}
			if call.Via != "" {
				call.Via = "via " + call.Via
			}
			r.linef("  %s %s %s", call.ID, place(call.API), call.Via)
		}
		r.more(tree.Total - len(tree.Calls))
		return nil
	}
}

type pathArgs struct {
	From string `json:"from" jsonschema:"the name of a declaration"`
	To   string `json:"to" jsonschema:"the name of another"`
	Common
}

func path(ctx context.Context, ix *apigraph.Index, in pathArgs, r *reply) error {
	found, err := ix.Path(ctx, in.From, in.To)
	if err != nil {
		return err
	}
	switch len(found.Nodes) {
	case 0:
		r.linef("Nothing connects them.")
	case 1:
		r.linef("They are the same declaration.")
	}
	for _, e := range found.Edges {
		r.linef("%s %s %s", e.From, relations[e.Kind], e.To)
	}
	return nil
}

type convertArgs struct {
	From  string `json:"from" jsonschema:"the type you have, such as java.io.File, string or []byte"`
	To    string `json:"to" jsonschema:"the type you need"`
	Limit int    `json:"limit,omitempty" jsonschema:"how many chains; default 5"`
	Common
}

func convert(ctx context.Context, ix *apigraph.Index, in convertArgs, r *reply) error {
	c, err := ix.Convert(ctx, in.From, in.To, limitOr(in.Limit, 5))
	if err != nil {
		return err
	}
	switch {
	case c.Assignable:
		r.linef("A %s is a %s already.", c.From, c.To)
	case c.Convertible:
		r.linef("The conversion %s(x) will do.", c.To)
	case len(c.Chains) == 0:
		r.linef("No short chain of public calls leads from %s to %s.", c.From, c.To)
	}
	for i, chain := range c.Chains {
		r.linef("%d.", i+1)
		for _, step := range chain.Steps {
			if step.Converted {
				r.linef("  the conversion %s(x)", step.Takes)
			}
			r.linef("  %s: %s", step.ID, step.Signature)
		}
	}
	return nil
}

type overviewArgs struct {
	Scope string `json:"scope,omitempty" jsonschema:"the id of a part: a group such as java.util..., a package or a type; empty for the whole"`
	Common
}

func overview(ctx context.Context, ix *apigraph.Index, in overviewArgs, r *reply) error {
	o, err := ix.Overview(ctx, in.Scope)
	if err != nil {
		return err
	}
	r.linef("For more, call overview with a part's id as scope, or show with a name.")
	if o.Subpackages != "" {
		r.linef("The packages below this one are in the scope %s", o.Subpackages)
	}
	r.linef("Parts, as: layer, id, (declarations). Each builds on lower layers.")
	for _, part := range slices.SortedStableFunc(slices.Values(o.Parts), func(x, y apigraph.Part) int { return y.Layer - x.Layer }) {
		r.linef("  %d %s (%d)", part.Layer, part.ID, part.Size)
	}
	if o.Omitted > 0 {
		r.linef("  [%d less used parts: show lists all members]", o.Omitted)
	}
	r.ids("Central types", apigraph.List{Items: o.Central, Total: len(o.Central)})
	r.ids("Entry points", apigraph.List{Items: o.EntryPoints, Total: len(o.EntryPoints)})
	for _, c := range o.Clusters {
		r.linef("Cluster %q: %d types, such as %s", strings.Join(c.Words, " "), c.Size, c.Types[0].ID)
	}
	closers := slices.DeleteFunc(o.Dependencies, func(d apigraph.Dependency) bool { return !d.ClosesCycle })
	slices.SortStableFunc(closers, func(x, y apigraph.Dependency) int { return y.Count - x.Count })
	if len(closers) > 0 {
		r.linef("Cycles: %d, closed by %d upward links:", len(o.Cycles), len(closers))
	}
	for _, d := range closers {
		r.linef("  %s -> %s (%d edges)", d.From, d.To, d.Count)
	}
	return nil
}
