package java

import (
	"slices"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/graphbuild/internal/java/resolve"
	"github.com/apigraph/apigraph/graphbuild/internal/java/syntax"
	"github.com/apigraph/apigraph/graphbuild/internal/java/types"
)

// references are what the code of a file refers to.
type references struct {
	targets              []target
	callers              []caller
	resolved, unresolved int
	problems             []syntax.Problem
	depends              []string // see [types.Trace]
	fingerprint          uint64   // of those
}

type target struct {
	id               string
	method, external bool
}

type caller struct {
	id      string
	targets []int
}

// A collector is the [resolve.Sink] that makes references. It serves one file after another.
type collector struct {
	targets    []target
	callers    []caller
	resolver   *resolve.Resolver
	numbers    map[string]int // of the targets
	lastCaller []int          // of each target, counted from 1
}

func (c *collector) add(from string, t target) {
	if t.id == "" {
		return
	}
	number, known := c.numbers[t.id]
	if !known {
		number = len(c.targets)
		c.numbers[t.id], c.targets, c.lastCaller = number, append(c.targets, t), append(c.lastCaller, 0)
	}
	if n := len(c.callers); n == 0 || c.callers[n-1].id != from {
		c.callers = append(c.callers, caller{id: from})
	}
	if n := len(c.callers); c.lastCaller[number] != n {
		c.lastCaller[number], c.callers[n-1].targets = n, append(c.callers[n-1].targets, number)
	}
}

func (c *collector) Call(from string, m *types.Method) {
	c.add(from, target{m.ID, true, m.Owner.Origin != types.Source})
}

func (c *collector) UseField(from string, f *types.Field) {
	c.add(from, target{f.ID, false, f.Owner.Origin != types.Source})
}

func (c *collector) UseClass(from string, class *types.Class) {
	if class.Origin != types.Missing {
		c.add(from, target{class.ID, false, class.Origin != types.Source})
	}
}

// referencesOf returns those that were kept for a file, if nothing that they depend on has changed.
func (p *program) referencesOf(f *file) *references {
	if kept := f.references.get(f); kept != nil {
		refs := &references{}
		if kept.references(refs); refs.fingerprint == p.fingerprints.Of(refs.depends) {
			return refs
		}
	}
	refs := p.resolveCode(f)
	refs.fingerprint = p.fingerprints.Of(refs.depends)
	f.references.put(f, func(c *codec) { c.references(refs) })
	return refs
}

func (p *program) resolveCode(f *file) *references {
	p.walked.Add(1)
	c, ok := p.collectors.Get().(*collector)
	if !ok {
		c = &collector{resolver: resolve.New(p.universe, p.job.MaxNesting()), numbers: map[string]int{}}
	}
	result := c.resolver.Walk(f.unit, c)
	refs := &references{
		targets: slices.Clone(c.targets), callers: c.callers,
		resolved: result.Resolved, unresolved: result.Unresolved, problems: result.Problems, depends: result.Depends,
	}
	c.targets, c.lastCaller, c.callers = c.targets[:0], c.lastCaller[:0], nil
	clear(c.numbers)
	p.collectors.Put(c) // but not after a panic
	return refs
}

func (p *batch) addReferences(refs *references) {
	for _, t := range refs.targets {
		if t.external {
			p.addExternalByID(t.id)
		}
	}
	for _, from := range refs.callers {
		for _, number := range from.targets {
			if t := refs.targets[number]; t.method {
				p.addEdge(from.id, t.id, graph.Calls)
			} else {
				p.addUse(from.id, t.id)
			}
		}
	}
}
