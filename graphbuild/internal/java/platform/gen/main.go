// Gen writes the table of package platform from the src.zip of a JDK.
package main

import (
	"archive/zip"
	"bytes"
	"compress/flate"
	"errors"
	"flag"
	"fmt"
	"io"
	"io/fs"
	"log"
	"maps"
	"os"
	"slices"
	"strings"

	"github.com/apigraph/apigraph/graphbuild/internal/frontend"
	"github.com/apigraph/apigraph/graphbuild/internal/java/implicit"
	"github.com/apigraph/apigraph/graphbuild/internal/java/syntax"
	"github.com/apigraph/apigraph/graphbuild/internal/java/types"
)

func main() {
	output := flag.String("o", "signatures.zip", "the file to write")
	flag.Parse()
	if err := generate(flag.Arg(0), *output); err != nil {
		log.Fatal(err)
	}
}

// alone is the library and the linker of a JDK, which needs no other classes and has no faults.
type alone struct{}

func (alone) Packages() []string                            { return nil }
func (alone) Classes(string) map[string]func() *syntax.File { return nil }
func (alone) Guard(_ *types.Unit, work func())              { work() }
func (alone) Cyclic(*types.Class)                           {}
func (alone) Repeated(_, _ *types.Class)                    {}

func generate(sources, output string) error {
	classes, err := exportedClasses(sources)
	if err != nil {
		return err
	}
	kept := map[*types.Class]bool{}
	for _, c := range classes {
		for _, ancestor := range c.Ancestors() { // even a hidden one may declare public methods
			for around := ancestor.Class; around != nil && around.Origin == types.Source; around = around.Outer {
				kept[around] = true
			}
		}
	}
	entries := map[string][]byte{}
	for _, c := range slices.SortedFunc(maps.Keys(kept), func(a, b *types.Class) int { return strings.Compare(a.ID, b.ID) }) {
		if pkg := c.Package(); c.Outer == nil {
			file := &syntax.File{Package: pkg, Classes: []*syntax.Class{outline(c, kept)}}
			entries[pkg] = append(syntax.AppendOutline(append(entries[pkg], c.Decl.Name+"\n"...), file, markDeprecated), '\n')
		}
	}
	return write(output, entries)
}

// exportedClasses returns the API of the modules whose names start with "java.".
func exportedClasses(sources string) (classes []*types.Class, err error) {
	archive, err := zip.OpenReader(sources)
	if err != nil {
		return nil, err
	}
	defer archive.Close()
	universe := types.NewUniverse(alone{})
	var units []*types.Unit
	var exports []string
	for _, entry := range archive.File {
		if !strings.HasPrefix(entry.Name, "java.") || !strings.HasSuffix(entry.Name, ".java") || strings.Contains(entry.Name, "-files/") {
			continue
		}
		text, err := fs.ReadFile(archive, entry.Name)
		if err != nil {
			return nil, err
		}
		file := syntax.Parse(string(text), frontend.DefaultNesting)
		if file.Problems != nil {
			return nil, fmt.Errorf("%s: %v", entry.Name, file.Problems)
		}
		if file.Module != nil {
			exports = append(exports, file.Module.Exports...)
		}
		for _, c := range file.Classes {
			implicit.Add(file, c, implicit.Config{})
		}
		units = append(units, universe.Add(file, entry.Name))
	}
	universe.Link(alone{})
	for _, unit := range units {
		unit.Walk(func(c *types.Class) {
			if c.IsExported() && slices.Contains(exports, c.Package()) {
				classes = append(classes, c)
			}
		})
	}
	return classes, nil
}

const visible = syntax.Public | syntax.Protected

// outline returns the declaration of a class with only what other packages can use, and canonical names.
func outline(c *types.Class, kept map[*types.Class]bool) *syntax.Class {
	out := &syntax.Class{Decl: c.Decl.Decl, Kind: c.Decl.Kind, TypeParams: typeParams(c.Params[:len(c.Decl.TypeParams)])}
	if c.Decl.Extends != nil {
		out.Extends = spelt(c.Superclass())
	}
	for _, t := range c.Interfaces()[:len(c.Decl.Interfaces)] {
		out.Interfaces = append(out.Interfaces, spelt(t))
	}
	out.Components = params(c.Scope, c.Decl.Components)
	for _, f := range c.Members().Fields {
		if field := *f.Decl; f.Modifiers.Has(visible) {
			if field.Type != nil {
				field.Type = spelt(f.Type)
			}
			out.Fields = append(out.Fields, &field)
		}
	}
	for _, m := range c.Members().Methods {
		if m.Modifiers.Has(visible) {
			method := &syntax.Method{Decl: m.Decl.Decl, TypeParams: typeParams(m.TypeParams), Params: params(m.Scope, m.Decl.Params)}
			if !m.IsConstructor() {
				method.Result = spelt(m.Result)
			}
			out.Methods = append(out.Methods, method)
		}
	}
	for _, nested := range c.Nested {
		if kept[nested] {
			out.Classes = append(out.Classes, outline(nested, kept))
		} else if hidesAnother(nested) {
			out.Classes = append(out.Classes, &syntax.Class{Decl: syntax.Decl{Name: nested.Decl.Name, Modifiers: syntax.Private}})
		}
	}
	return out
}

// hidesAnother reports whether a member class keeps subclasses from inheriting one of its name, as TreeMap.Entry does.
func hidesAnother(member *types.Class) bool {
	return slices.ContainsFunc(member.Outer.Ancestors()[1:], func(t *types.Type) bool {
		return slices.ContainsFunc(t.Class.Nested, func(c *types.Class) bool { return c.Decl.Name == member.Decl.Name && c.IsExported() })
	})
}

// spelt returns a type that is good only for printing.
func spelt(t *types.Type) *syntax.Type { return &syntax.Type{Name: t.String()} }

func params(scope *types.Scope, written []syntax.Param) []syntax.Param {
	list := slices.Clone(written)
	for i := range list {
		list[i].Type = spelt(scope.Resolve(list[i].Type))
	}
	return list
}

func typeParams(variables []*types.Type) (list []syntax.TypeParam) {
	for _, v := range variables {
		param := syntax.TypeParam{Name: v.Name}
		for _, bound := range v.Args {
			if len(v.Args) > 1 || bound.String() != "java.lang.Object" {
				param.Bounds = append(param.Bounds, spelt(bound))
			}
		}
		list = append(list, param)
	}
	return list
}

func markDeprecated(b []byte, d *syntax.Decl) []byte {
	if d.Annotation("Deprecated") != nil {
		return append(b, "@Deprecated "...)
	}
	return b
}

func write(output string, entries map[string][]byte) error {
	var table bytes.Buffer
	w := zip.NewWriter(&table)
	w.RegisterCompressor(zip.Deflate, func(w io.Writer) (io.WriteCloser, error) { return flate.NewWriter(w, flate.BestCompression) })
	for _, pkg := range slices.Sorted(maps.Keys(entries)) {
		entry, err := w.Create(pkg)
		if err != nil {
			return err
		}
		if _, err := entry.Write(entries[pkg]); err != nil {
			return err
		}
	}
	return errors.Join(w.Close(), os.WriteFile(output, table.Bytes(), 0o666))
}
