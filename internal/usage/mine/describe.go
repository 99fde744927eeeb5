package main

import (
	"slices"
	"strings"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/internal/doctext"
	"github.com/apigraph/apigraph/internal/usage"
)

// A library holds declarations by [usage.Key].
type library map[string]declaration

type declaration struct {
	Kind   graph.Kind
	Owner  string
	Public bool
	// Heirs are the names that users write for a member of a hidden type, at which calls end.
	Heirs []string
}

func describeLibrary(g *graph.Graph) library {
	lib := library{}
	for n := range g.All() {
		key := usage.Key(g.ID(n))
		d := lib[key]
		if g.Flags(n).Has(graph.Ranked) {
			d.Kind, d.Public = g.Kind(n), true
			if owner := g.Owner(n); owner != graph.None {
				d.Owner = g.ID(owner)
			}
		} else if !g.Flags(n).Has(graph.External) {
			for heir := range g.Predecessors(n, graph.Overrides) {
				if flags := g.Flags(heir); flags.Has(graph.Implicit) && flags.Has(graph.Ranked) {
					d.Heirs = append(d.Heirs, usage.Key(g.ID(heir)))
				}
			}
		}
		if d.Public || d.Heirs != nil {
			lib[key] = d
		}
	}
	return lib
}

// A project is the functions of a client that use something outside it, in the order of their ids.
type project []function

// A function is a piece of client code: a method, or the initialisers of a type or package.
type function struct {
	File          string
	Name, Summary string
	Application   bool // in a command, a test or an example
	Overrides     bool // its name and doc are another's choice
	Uses          []string
	Steps         []step
}

func describeProject(g *graph.Graph) project {
	commands := map[graph.Ref]bool{}
	for main := range g.Named("main") {
		commands[g.Package(main)] = true
	}
	var p project
	lines := map[graph.File][]string{}
	for n := range g.All() {
		if g.Flags(n).Has(graph.External | graph.Generated | graph.Implicit) {
			continue
		}
		f := function{File: g.File(n).Path, Application: g.Flags(n).Has(graph.Test) || commands[g.Package(n)]}
		for _, used := range slices.AppendSeq(slices.Collect(g.Uses(n)), g.Successors(n, graph.Calls)) {
			if g.Flags(used).Has(graph.External) {
				f.Uses = append(f.Uses, usage.Key(g.ID(used)))
			}
		}
		if f.Uses == nil {
			continue
		}
		if g.Kind(n) == graph.Method {
			node, file := g.Node(n), g.File(n)
			if lines[file] == nil {
				lines[file] = strings.Split(g.Text(file), "\n")
			}
			if node.Line < node.EndLine && node.EndLine <= len(lines[file]) {
				f.Steps = stepsOf(lines[file][node.Line:node.EndLine], f.Uses)
			}
			f.Name, f.Summary = node.Name, strings.TrimPrefix(doctext.Summary(node.Doc), node.Name)
			f.Overrides = slices.Collect(g.Successors(n, graph.Overrides)) != nil
		}
		p = append(p, f)
	}
	return p
}
