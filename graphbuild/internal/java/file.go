package java

import (
	"path"
	"slices"
	"strings"

	"github.com/cespare/xxhash/v2"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/graphbuild/internal/frontend"
	"github.com/apigraph/apigraph/graphbuild/internal/java/implicit"
	"github.com/apigraph/apigraph/graphbuild/internal/java/syntax"
	"github.com/apigraph/apigraph/graphbuild/internal/java/types"
	"github.com/apigraph/apigraph/graphbuild/internal/javadoc"
	"github.com/apigraph/apigraph/graphbuild/internal/source"
)

// A file is a Java source file of the job.
type file struct {
	tree *source.Tree
	path string
	shelves
	hash   uint64 // of its text and its lombok.config
	failed bool
	flags  graph.Flags // that all its nodes have
	syntax *syntax.File
	docs   map[*syntax.Decl]javadoc.Doc
	unit   *types.Unit
}

func (f *file) size() int {
	if f.syntax == nil {
		return 0
	}
	return len(f.syntax.Text)
}

// listFiles puts dependencies last, so that the user's own classes come before any of the same name.
func listFiles(job *frontend.Job) (files []*file) {
	for _, dependency := range [...]bool{false, true} {
		for _, tree := range job.Trees {
			if tree.Dependency != dependency || tree.Examples {
				continue
			}
			names := tree.WithSuffix(".java")
			kept := openShelves(job, tree, names)
			for _, name := range names {
				if reason := reasonToSkip(tree, name); reason != "" {
					job.Report.Skip(reason, 1)
				} else {
					files = append(files, &file{tree: tree, path: name, shelves: kept})
				}
			}
		}
	}
	return files
}

func reasonToSkip(tree *source.Tree, name string) string {
	if strings.Contains(name, "doc-files/") || strings.Contains(name, "snippet-files/") {
		return "part of the Javadoc"
	}
	if root, versioned, ok := strings.Cut(name, "META-INF/versions/"); ok {
		if _, plain, _ := strings.Cut(versioned, "/"); tree.Has(root + plain) {
			return "variant for another version of Java"
		}
	}
	return ""
}

func (p *program) read(f *file) {
	text, err := f.tree.ReadText(f.path)
	if err != nil {
		p.job.Report.Warn(f.tree.Name, f.path, 0, "skipped: "+err.Error())
		p.job.Report.Skip("unreadable", 1)
		f.failed = true
		return
	}
	config := lombokConfig(f)
	f.hash, f.docs = xxhash.Sum64String(text)+xxhash.Sum64String(config), map[*syntax.Decl]javadoc.Doc{}
	if kept := f.outlines.get(f); kept != nil {
		f.syntax = &syntax.File{Text: syntax.TranslateEscapes(text)}
		kept.outline(f.syntax)
	} else {
		p.outlined.Add(1)
		f.outline(text, implicit.ParseConfig(config), p.job.MaxNesting())
		f.outlines.put(f, func(c *codec) { c.outline(f.syntax) })
	}
	f.flags = flagsOfFile(f.path, f.syntax)
	p.job.Graph.AddFile(graph.File{Source: f.tree.Name, Path: f.path}, text)
	p.job.Report.Read(language, 1)
}

// lombokConfig returns the files of that name in and above a file's folder, the outermost first.
func lombokConfig(f *file) (all string) {
	for dir := path.Dir(f.path); ; dir = path.Dir(dir) {
		if name := path.Join(dir, "lombok.config"); f.tree.Has(name) {
			text, _ := f.tree.ReadText(name)
			all = text + "\n" + all
			if implicit.ParseConfig(text).IsRoot {
				return all
			}
		}
		if dir == path.Dir(dir) {
			return all
		}
	}
}

func (f *file) outline(text string, config implicit.Config, maxNesting int) {
	f.syntax = syntax.Parse(text, maxNesting)
	for _, c := range f.syntax.Classes {
		if c.Compact {
			c.Name = strings.TrimSuffix(path.Base(f.path), ".java")
		}
		implicit.Add(f.syntax, c, config)
		f.parseDocs(c)
	}
}

func (f *file) parseDocs(c *syntax.Class) {
	parse := func(d *syntax.Decl) {
		if d.Doc != "" {
			f.docs[d] = javadoc.Comment(d.Doc)
		}
	}
	parse(&c.Decl)
	for _, field := range c.Fields {
		parse(&field.Decl)
	}
	for _, m := range c.Methods {
		parse(&m.Decl)
	}
	for _, nested := range c.Classes {
		f.parseDocs(nested)
	}
}

// dropClassesIn leaves out the classes that earlier sources have, as a class path would.
func (f *file) dropClassesIn(universe *types.Universe) {
	f.syntax.Classes = slices.DeleteFunc(f.syntax.Classes, func(c *syntax.Class) bool {
		return universe.HasSource(f.syntax.Package, c.Name)
	})
}
