package types

import (
	"strings"

	"github.com/apigraph/apigraph/graphbuild/internal/java/syntax"
)

// A Unit is a source file with its classes.
type Unit struct {
	File     *syntax.File
	Location string
	Index    int // in the order of [Universe.Add]
	Classes  []*Class

	universe *Universe
	origin   Origin
	found    map[string]*Class // by simple name; nil for no class
}

// Walk calls visit for all the unit's classes, but for local ones.
func (u *Unit) Walk(visit func(*Class)) {
	for _, c := range u.Classes {
		c.Walk(visit)
	}
}

// ResolveMembers resolves the signatures in the unit.
func (u *Unit) ResolveMembers() { u.Walk(func(c *Class) { c.Members() }) }

// classIn returns a class of a package or of another class as this file sees it, or nil.
func (u *Unit) classIn(qualifier, name string) *Class {
	best := u.universe.classIn(qualifier, name)
	if best == nil {
		return nil
	}
	for c := best.twin; c != nil; c = c.twin {
		if sharedPrefix(c.Unit.Location, u.Location) > sharedPrefix(best.Unit.Location, u.Location) {
			best = c
		}
	}
	return best
}

// sharedPrefix returns the length of the folders that two paths start with.
func sharedPrefix(a, b string) (length int) {
	for i := 0; i < min(len(a), len(b)) && a[i] == b[i]; i++ {
		if a[i] == '/' {
			length = i
		}
	}
	return length
}

// lookup finds a class by its simple name at the top of the file (JLS 6.4.1).
func (u *Unit) lookup(name string) *Class {
	c, known := u.found[name]
	if !known {
		c = u.search(name)
		if u.found == nil {
			u.found = map[string]*Class{}
		}
		u.found[name] = c
	}
	return c
}

func (u *Unit) search(name string) *Class {
	for _, c := range u.Classes {
		if c.Decl.Name == name {
			return c
		}
	}
	for _, imp := range u.File.Imports {
		if imp.OnDemand || imp.Module || !strings.HasSuffix(imp.Name, name) || syntax.LastName(imp.Name) != name {
			continue
		}
		if c := u.Imported(imp.Name); c != nil {
			return c
		} else if !imp.Static {
			return u.universe.missingClass(imp.Name)
		}
	}
	if c := u.classIn(u.File.Package, name); c != nil {
		return c
	}
	return u.searchOnDemand(name)
}

// searchOnDemand prefers the sources to the library, which may be of a later
// version of Java than they were written for.
func (u *Unit) searchOnDemand(name string) *Class {
	var best *Class
	offer := func(c *Class) {
		if c != nil && (best == nil || best.Origin == Platform && c.Origin == Source) && u.canImport(c) {
			best = c
		}
	}
	modules := len(u.Classes) == 1 && u.Classes[0].Decl.Compact
	for _, imp := range u.File.Imports {
		if modules = modules || imp.Module; imp.OnDemand && imp.Static {
			offer(u.Imported(imp.Name + "." + name))
		} else if imp.OnDemand {
			offer(u.classIn(imp.Name, name))
		}
	}
	if offer(u.classIn("java.lang", name)); best == nil && modules {
		return u.searchModules(name)
	}
	return best
}

func (u *Unit) canImport(c *Class) bool {
	return c.Modifiers.Has(syntax.Public) || !c.Modifiers.Has(syntax.Private) && c.Package() == u.File.Package
}

// basePackages starts the names of the packages of java.base, which any import of a module is likely to bring.
var basePackages = [...]string{"java.io", "java.lang", "java.math", "java.net", "java.nio", "java.security", "java.text", "java.time", "java.util"}

// searchModules stands in for "import module": it takes the one public class of
// the name in java.base, or else the one in any package.
func (u *Unit) searchModules(name string) *Class {
	var inBase, all []*Class
	for pkg := range u.universe.packages {
		c := u.classIn(pkg, name)
		if c == nil || !c.IsExported() {
			continue
		}
		all = append(all, c)
		for _, prefix := range basePackages {
			if strings.HasPrefix(pkg, prefix) {
				inBase = append(inBase, c)
			}
		}
	}
	if len(inBase) == 1 {
		return inBase[0]
	} else if len(all) == 1 {
		return all[0]
	}
	return nil
}

// Imported returns the class that a name in an import stands for, or nil.
func (u *Unit) Imported(name string) *Class {
	if c := u.classIn("", name); c != nil {
		return c
	}
	dot := strings.LastIndexByte(name, '.')
	if dot < 0 {
		return nil
	}
	outer := u.classIn("", name[:dot])
	if outer == nil {
		return nil
	}
	member, _, _ := memberClass(outer.Raw, name[dot+1:], nil)
	return member
}
