package java

import (
	"strings"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/graphbuild/internal/java/syntax"
	"github.com/apigraph/apigraph/graphbuild/internal/java/types"
)

// isNewExternal reports whether an id is met for the first time.
func (p *batch) isNewExternal(id string) bool {
	if _, met := p.externals.Load(id); met {
		return false
	}
	_, met := p.externals.LoadOrStore(id, struct{}{})
	return !met
}

func (p *batch) addExternal(node graph.Node, owner string) {
	node.Flags |= graph.External
	if p.addNode(node); owner != "" {
		p.addEdge(node.ID, owner, graph.Member)
	}
}

// classID returns the id of a class, and makes sure of a node for it if it is outside the sources.
func (p *batch) classID(c *types.Class) string {
	if c.Origin == types.Source || !p.isNewExternal(c.ID) {
		return c.ID
	}
	owner := ownerID(c)
	p.addExternal(classNode(c), owner)
	p.addSupertypes(c)
	if c.Outer != nil || c.Origin == types.Missing && !syntax.LooksLikePackage(syntax.LastName(owner)) {
		p.classID(p.universe.Named(owner).Class)
	} else {
		p.addExternal(packageNode(owner), "")
	}
	return c.ID
}

// methodID is as classID.
func (p *batch) methodID(m *types.Method) string {
	if m.Owner.Origin != types.Source && p.isNewExternal(m.ID) {
		p.addExternal(methodNode(m), p.classID(m.Owner))
	}
	return m.ID
}

// addExternalByID makes sure of a node for a class or a member outside the sources.
func (p *batch) addExternalByID(id string) {
	if _, met := p.externals.Load(id); met {
		return
	}
	className, member, isMember := strings.Cut(id, "#")
	c := p.universe.Named(className).Class
	if name, _, isMethod := strings.Cut(member, "("); isMethod {
		for _, m := range c.Members().Named(name) {
			if m.ID == id {
				p.methodID(m)
			}
		}
	} else if !isMember {
		p.classID(c)
	} else if f := c.Members().Field(name); f != nil && p.isNewExternal(id) {
		p.addExternal(fieldNode(f), p.classID(c))
	}
}
