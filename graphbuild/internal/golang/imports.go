package golang

import (
	"context"
	"go/build"
	"path"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/mod/module"

	"github.com/apigraph/apigraph/graphbuild/internal/golang/facts"
	"github.com/apigraph/apigraph/graphbuild/internal/golang/modules"
	"github.com/apigraph/apigraph/internal/parallel"
	"github.com/apigraph/apigraph/internal/progress"
)

// loadOutlines loads the headers of the sources and then, wave by wave, of what they import.
func (p *program) loadOutlines(ctx context.Context) error {
	task := progress.Start(ctx, "Reading Go packages", 0)
	defer task.End()
	load := func(wave []*pkg) error {
		return parallel.Each(ctx, len(wave), func(i int) error {
			k, name := wave[i], wave[i].id
			if k.tree != nil {
				name = k.tree.Name
			}
			k.header = &header{}
			p.job.Report.Guard(name, k.folder, func() { p.loadHeader(k) })
			task.Add(1)
			return nil
		})
	}
	if err := load(p.sources); err != nil {
		return err
	}
	p.nameSources()
	p.settleExamples()
	mayDownload := p.job.Deps || !slices.ContainsFunc(p.sources, func(k *pkg) bool { return k.tree.Origin == "" })
	tried := map[module.Version]bool{}
	for wave := p.sources; len(wave) > 0; {
		// Only published code may cause a download, unless the user asked for dependencies.
		p.download(ctx, slices.DeleteFunc(slices.Clone(wave), func(k *pkg) bool {
			return !mayDownload && (k.tree == nil || k.tree.Origin == "")
		}), tried)
		var next []*pkg
		for _, k := range wave {
			k.imports = map[string]*pkg{}
			for _, name := range slices.Concat(k.header.Outline.Imports, k.header.allImports()) {
				k.imports[name] = p.resolve(k, name, &next)
			}
		}
		if err := load(next); err != nil {
			return err
		}
		wave = next
	}
	state := map[*pkg]visit{}
	for _, k := range p.sources {
		k.setKey(state)
	}
	for _, k := range p.sources {
		for _, name := range k.header.allImports() {
			k.imports[name].setKey(state)
		}
	}
	return ctx.Err()
}

// download fetches the missing modules that packages import outside their tests and examples.
func (p *program) download(ctx context.Context, wave []*pkg, tried map[module.Version]bool) {
	var wanted []module.Version
	asked := map[string]bool{}
	for _, k := range wave {
		for _, name := range slices.Concat(k.header.Outline.Imports, k.header.Imports) {
			if k.example || p.byID[name] != nil || asked[name] {
				continue
			}
			asked[name] = true
			if _, m := p.required.Find(name); m.Download.Path != "" && !tried[m.Download] {
				tried[m.Download], wanted = true, append(wanted, m.Download)
			}
		}
	}
	if len(wanted) > 0 {
		defer progress.Start(ctx, "Downloading Go modules", 0).End()
		modules.Download(ctx, wanted) // what fails is reported as missing
		p.required.AddIndirect()
	}
}

// fullPath returns the path that one of the package's imports stands for.
func (k *pkg) fullPath(name string) string {
	inStd := k.module.Path == "std" || k.root != nil && strings.HasPrefix(k.root.path+"/", "std/")
	switch {
	case build.IsLocalImport(name):
		return path.Join(k.path, name)
	case inStd && strings.HasPrefix(name, "golang.org/"):
		return "vendor/" + name
	}
	return name
}

// known returns the package at a full path, if that has been looked for. Of twins, it prefers the one in the importer's module.
func (p *program) known(from *pkg, name string) (k *pkg, ok bool) {
	k, ok = p.byID[name]
	for n := 2; k != nil && k.tree != nil && from.root != nil; n++ {
		twin := p.byID[facts.TwinID(name, n)]
		if twin == nil {
			break
		} else if twin.root == from.root {
			return twin, true
		}
	}
	return k, ok
}

// resolve returns the package that an import means, or nil. It adds one that is met for the first time to found.
func (p *program) resolve(from *pkg, name string, found *[]*pkg) *pkg {
	name = from.fullPath(name)
	if k, ok := p.known(from, name); ok {
		return k
	}
	var k *pkg
	if dir, provider := p.required.Find(name); dir != "" {
		folder, _ := filepath.Rel(provider.Dir, dir)
		k = &pkg{id: name, path: name, folder: filepath.ToSlash(folder), module: provider}
		*found = append(*found, k)
	}
	p.byID[name] = k
	return k
}

type visit int

const (
	unvisited visit = iota
	visiting
	visited
)

// setKey sets the keys of a package and of what its outline imports, and breaks their cycles.
func (k *pkg) setKey(state map[*pkg]visit) {
	if k == nil || state[k] != unvisited {
		return
	}
	state[k] = visiting
	outline := k.header.Outline
	parts := []string{k.id, outline.Name, strconv.FormatBool(k.tree != nil)}
	for _, file := range outline.Files {
		parts = append(parts, strconv.Itoa(int(file.Platform)), file.Text)
	}
	k.cyclic = map[*pkg]bool{}
	for _, name := range outline.Imports {
		imported := k.imports[name]
		if state[imported] == visiting {
			k.cyclic[imported] = true
		}
		imported.setKey(state)
		parts = append(parts, imported.apiKey())
	}
	k.key, state[k] = digest(parts...), visited
}

func (k *pkg) apiKey() string {
	if k == nil {
		return ""
	}
	return k.key
}
