package maven

import (
	"cmp"
	"fmt"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/apigraph/apigraph/graphbuild/internal/source"
)

// maxAncestry ends parents and imports that form a circle.
const maxAncestry = 24

// A Reader works out what POMs mean, from files at hand. It downloads nothing.
type Reader struct {
	local Local
	tree  *source.Tree

	written   map[string]*POM   // by path in the tree, or on disk
	modules   map[string]string // paths in the tree, by Artifact.Key
	published map[Artifact]*model
	lacking   []Artifact // POMs that were needed and not found
	// Problems are the tree's POMs that could not be read, by path.
	Problems map[string]error
	// Consulted are the files on disk, outside the tree, that were looked for or read.
	Consulted []string
}

// A model is a POM with what it inherits and imports, and its properties filled in.
type model struct {
	Artifact
	packaging    string
	encoding     string
	dependencies []dependency
	managed      map[string]dependency // by dependency.key
	lowest       map[string]string     // the versions of Gradle's constraints, by Artifact.Key
	repositories []repository
}

// NewReader reads the POMs of a tree.
func NewReader(local Local, tree *source.Tree) *Reader {
	r := &Reader{local: local, tree: tree, written: map[string]*POM{}, modules: map[string]string{},
		published: map[Artifact]*model{}, Problems: map[string]error{}}
	for _, file := range r.Files() {
		if p := r.read(file); p != nil && r.modules[p.Group+":"+p.Name] == "" {
			r.modules[p.Group+":"+p.Name] = file
		}
	}
	return r
}

// Files lists the tree's POMs, but for those among its resources, which are templates or test data.
func (r *Reader) Files() []string {
	return slices.DeleteFunc(r.tree.WithSuffix("pom.xml"), func(file string) bool {
		return strings.Contains("/"+file, "/resources/") || strings.Contains("/"+file, "/src/it/")
	})
}

// Encoding returns the encoding of sources that one of the tree's POMs declares or inherits, or "".
func (r *Reader) Encoding(file string) string {
	if m := r.model(file, 0); m != nil {
		return m.encoding
	}
	return ""
}

// EncodingOf does the same for a published artifact.
func (r *Reader) EncodingOf(a Artifact) string {
	if m := r.modelOf(a, 0); m != nil {
		return m.encoding
	}
	return ""
}

// read parses a file of the tree, or one on disk if its path is absolute.
func (r *Reader) read(file string) *POM {
	p, known := r.written[file]
	if known {
		return p
	}
	read := r.tree.ReadText
	if filepath.IsAbs(file) {
		read, r.Consulted = source.ReadFile, append(r.Consulted, file)
	}
	text, err := read(file)
	if err == nil {
		p, err = ParsePOM(text)
	}
	if err != nil && r.tree.Has(file) {
		r.Problems[file] = fmt.Errorf("not read as a POM: %w", err)
	}
	r.written[file] = p
	return p
}

// locate returns the file of an artifact's POM, preferring the project's own modules.
func (r *Reader) locate(a Artifact) string {
	if file, ok := r.modules[a.Key()]; ok {
		if version := r.written[file].Version; version == a.Version || strings.Contains(version+a.Version, "$") {
			return file
		}
	}
	file := r.local.Find(a, Model)
	if file == "" {
		r.lack(a)
		return ""
	}
	file, _ = filepath.Abs(file)
	return file
}

func (r *Reader) lack(a Artifact) {
	if !slices.Contains(r.lacking, a) {
		r.lacking = append(r.lacking, a)
	}
}

func (r *Reader) parentOf(file string, p *POM) string {
	relative := "../pom.xml"
	if p.Parent.Path != nil {
		relative = strings.ReplaceAll(strings.TrimSpace(*p.Parent.Path), `\`, "/")
	}
	if relative != "" && filepath.Base(file) == "pom.xml" {
		if !strings.HasSuffix(relative, ".xml") {
			relative += "/pom.xml"
		}
		near := path.Join(path.Dir(filepath.ToSlash(file)), relative)
		if !r.tree.Has(near) && !filepath.IsAbs(near) && r.tree.Dir != "" {
			near = filepath.Join(r.tree.Dir, near)
		}
		if parent := r.read(near); parent != nil && parent.Name == p.Parent.Name && near != file {
			return near
		}
	}
	return r.locate(Artifact{p.Parent.Group, p.Parent.Name, p.Parent.Version})
}

// ancestry returns a POM and its parents, the nearest first.
func (r *Reader) ancestry(file string) (poms []*POM) {
	for file != "" && len(poms) < maxAncestry {
		p := r.read(file)
		if p == nil {
			break
		}
		if poms = append(poms, p); p.Parent.Name == "" {
			break
		}
		file = r.parentOf(file, p)
	}
	return poms
}

func (r *Reader) modelOf(a Artifact, depth int) *model {
	m, known := r.published[a]
	if !known && depth < maxAncestry {
		r.published[a] = nil // while it is worked out, for one that imports itself
		m = r.model(r.locate(a), depth)
		r.published[a] = m
	}
	return m
}

func (r *Reader) model(file string, depth int) *model {
	poms := r.ancestry(file)
	if len(poms) == 0 {
		return nil
	}
	var sections []section // those that win come first
	for _, p := range poms {
		own := p.sections()
		slices.Reverse(own)
		sections = append(sections, own...)
	}
	p := poms[0]
	fill := filler(p, sections, filepath.Join(r.tree.Dir, path.Dir(file)))
	m := &model{
		Artifact:  Artifact{fill(p.Group), fill(p.Name), fill(p.Version)},
		packaging: fill(p.Packaging),
		encoding:  encodingIn(poms, fill),
		managed:   map[string]dependency{},
	}
	var managed, declared []dependency
	for _, s := range sections {
		managed, declared = append(managed, filled(s.Managed, fill)...), append(declared, filled(s.Dependencies, fill)...)
		for _, repo := range s.Repositories {
			m.repositories = append(m.repositories, repository{fill(repo.ID), fill(repo.URL)})
		}
	}
	r.manage(m, managed, depth)
	seen := map[string]bool{}
	for _, d := range declared {
		if !seen[d.key()] {
			seen[d.key()] = true
			rule := m.managed[d.key()]
			d.Version, d.Scope = cmp.Or(d.Version, rule.Version), cmp.Or(d.Scope, rule.Scope)
			if d.Exclusions == nil {
				d.Exclusions = rule.Exclusions
			}
			m.dependencies = append(m.dependencies, d)
		}
	}
	return m
}

// manage fills in m.managed: first what is written, then what is imported from bills of materials.
func (r *Reader) manage(m *model, rules []dependency, depth int) {
	add := func(d dependency) {
		if _, ok := m.managed[d.key()]; !ok {
			m.managed[d.key()] = d
		}
	}
	for _, d := range rules {
		if d.Scope != "import" {
			add(d)
		}
	}
	for _, d := range rules {
		if d.Scope != "import" {
			continue
		}
		if bill := r.modelOf(d.artifact(), depth+1); bill != nil {
			for _, imported := range bill.managed {
				add(imported)
			}
		}
	}
}

// filler returns a function that fills in a POM's properties.
func filler(p *POM, sections []section, dir string) func(string) string {
	properties := map[string]string{"basedir": dir, "project.basedir": dir}
	for _, s := range slices.Backward(sections) {
		for _, property := range s.Properties.List {
			properties[property.XMLName.Local] = property.Value
		}
	}
	for name, value := range map[string]string{"groupId": p.Group, "artifactId": p.Name, "version": p.Version,
		"parent.groupId": p.Parent.Group, "parent.artifactId": p.Parent.Name, "parent.version": p.Parent.Version} {
		properties["project."+name], properties["pom."+name], properties[name] = value, value, cmp.Or(properties[name], value)
	}
	return func(text string) string {
		return expand(text, func(name string) (string, bool) {
			value, ok := properties[name]
			return value, ok
		})
	}
}

func filled(dependencies []dependency, fill func(string) string) []dependency {
	dependencies = slices.Clone(dependencies)
	for i := range dependencies {
		d := &dependencies[i]
		for _, text := range []*string{&d.Group, &d.Name, &d.Version, &d.Type, &d.Classifier, &d.Scope, &d.Optional, &d.SystemPath} {
			*text = fill(*text)
		}
		d.Exclusions = slices.Clone(d.Exclusions)
		for j, e := range d.Exclusions {
			d.Exclusions[j] = exclusion{fill(e.Group), fill(e.Name)}
		}
	}
	return dependencies
}

// encodingIn returns the compiler plugin's setting, else the property that is its default.
func encodingIn(poms []*POM, fill func(string) string) string {
	var settings []string
	for _, p := range poms {
		for _, plugin := range slices.Concat(p.Plugins, p.ManagedPlugins) {
			if strings.TrimSpace(plugin.Name) == "maven-compiler-plugin" {
				settings = append(settings, plugin.Encoding)
			}
		}
	}
	for _, setting := range append(settings, "${project.build.sourceEncoding}") {
		if name := fill(setting); name != "" && !strings.Contains(name, "$") {
			return name
		}
	}
	return ""
}
