// Package classfile reads the public and protected signatures of compiled
// classes, for libraries that publish neither sources nor Javadoc.
package classfile

import (
	"context"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/apigraph/apigraph/graphbuild/internal/frontend"
	"github.com/apigraph/apigraph/graphbuild/internal/javastub"
	"github.com/apigraph/apigraph/graphbuild/internal/source"
	"github.com/apigraph/apigraph/internal/parallel"
	"github.com/apigraph/apigraph/internal/progress"
)

// Stubs returns Java source, by path, that declares the API of the tree's class
// files. A file that cannot be read costs a warning.
func Stubs(ctx context.Context, tree *source.Tree, report *frontend.Report) (map[string]string, error) {
	files := tree.WithSuffix(".class")
	// In a multi-release jar, the class for the latest Java wins.
	slices.SortStableFunc(files, func(x, y string) int { return release(y) - release(x) })
	task := progress.Start(ctx, "Reading class files", len(files))
	defer task.End()

	classes := make([]*class, len(files))
	err := parallel.Each(ctx, len(files), func(i int) error {
		defer task.Add(1)
		report.Guard(tree.Name, files[i], func() {
			var c *class
			data, err := tree.Read(files[i])
			if err == nil {
				c, err = parse(data)
			}
			if err != nil {
				report.Warn(tree.Name, files[i], 0, err.Error())
				return
			}
			classes[i] = c
		})
		return nil
	})
	if err != nil {
		return nil, err
	}
	return newLibrary(classes).stubs(), nil
}

// release returns the version of Java that a file of a multi-release jar is for, or 0.
func release(file string) int {
	_, rest, _ := strings.Cut(file, "META-INF/versions/")
	number, _, _ := strings.Cut(rest, "/")
	n, _ := strconv.ParseUint(number, 10, 16)
	return int(n)
}

// A library is the classes of one tree, by binary name.
type library struct {
	classes map[string]*class
	nested  map[string]nested
	modules []*module
}

// newLibrary keeps the first class of each name. Some may be nil.
func newLibrary(classes []*class) *library {
	l := &library{classes: map[string]*class{}, nested: map[string]nested{}}
	for _, c := range slices.Backward(classes) {
		switch {
		case c == nil:
		case c.module != nil:
			l.modules = append(l.modules, c.module)
		default:
			l.classes[c.name] = c
			maps.Copy(l.nested, c.nested)
		}
	}
	return l
}

func (l *library) stubs() map[string]string {
	names := slices.Sorted(maps.Keys(l.classes))
	wanted := map[string]bool{}
	for _, name := range names {
		if l.isVisible(name) {
			l.want(name, wanted)
		}
	}
	var types []*javastub.Type
	for _, name := range names {
		if wanted[name] {
			if t := l.stub(l.classes[name]); t != nil {
				types = append(types, t)
			}
		}
	}
	stubs := javastub.Files(types)
	if text := l.moduleInfo(); text != "" {
		stubs["module-info.java"] = text
	}
	return stubs
}

// isVisible reports whether other packages can name a class.
func (l *library) isVisible(name string) bool {
	for range maxDepth {
		if c := l.classes[name]; c != nil && (!c.access.has(accPublic|accProtected) || c.access.has(accSynthetic)) {
			return false
		}
		n, isNested := l.nested[name]
		if !isNested || n.outer == "" {
			return !isNested
		}
		name = n.outer
	}
	return false
}

// want adds a class with its supertypes and outer classes: hidden ones too, since they pass on public members.
func (l *library) want(name string, wanted map[string]bool) {
	for queue := []string{name}; len(queue) > 0; queue = queue[1:] {
		if c := l.classes[queue[0]]; c != nil && !wanted[c.name] {
			wanted[c.name] = true
			queue = append(append(queue, c.super, l.nested[c.name].outer), c.interfaces...)
		}
	}
}

// sourceName turns "java/util/Map$Entry" into "java.util" and "Map.Entry".
func (l *library) sourceName(binary string) (pkg, name string) {
	for range maxDepth {
		n, isNested := l.nested[binary]
		if !isNested || n.outer == "" {
			break
		}
		binary, name = n.outer, "."+n.name+name
	}
	slash := strings.LastIndexByte(binary, '/')
	top := binary[slash+1:]
	// Old compilers do not list a nested class that only a descriptor mentions.
	if nested := strings.ReplaceAll(top, "$", "."); l.classes[binary] == nil && nested != top && javastub.IsName(nested) {
		top = nested
	}
	return strings.ReplaceAll(binary[:max(slash, 0)], "/", "."), top + name
}

// moduleInfo declares the exports, by which the front end tells a library's
// API from its insides. A tree of several modules gets those of them all.
func (l *library) moduleInfo() string {
	var exports []string
	name := ""
	for _, m := range l.modules {
		name = m.name
		for _, pkg := range m.exports {
			if pkg = strings.ReplaceAll(pkg, "/", "."); javastub.IsName(pkg) {
				exports = append(exports, "    exports "+pkg+";\n")
			}
		}
	}
	if !javastub.IsName(name) {
		return ""
	}
	slices.Sort(exports)
	return "module " + name + " {\n" + strings.Join(slices.Compact(exports), "") + "}\n"
}
