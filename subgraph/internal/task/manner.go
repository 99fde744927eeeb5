package task

import (
	"slices"

	"github.com/apigraph/apigraph/graph"
)

// A manner is what sort of thing a method does, by the verbs that names commonly start with.
type manner int

const (
	acting manner = iota // any other method
	getting
	setting
	making
	opening
	running
	closing
	iterating
	boilerplate
	notAMethod
)

var mannerNames = [...]string{"acts", "gets", "sets", "makes", "opens", "runs", "closes", "iterates", "boilerplate"}

func mannerOf(c *candidate) manner {
	if c.kind != graph.Method || len(c.words) == 0 {
		return notAMethod
	}
	switch c.name {
	case "equals", "hashCode", "toString", "clone", "compareTo", "String", "Error":
		return boilerplate
	}
	switch c.words[0] {
	case "get", "is":
		return getting
	case "set", "add", "with", "put":
		return setting
	case "new", "create", "of", "from", "builder":
		return making
	case "open", "load", "connect", "dial", "start", "begin", "init", "parse":
		return opening
	case "build", "call", "execute", "exec", "run", "do", "apply", "send", "save", "write":
		return running
	case "close", "stop", "end", "flush", "finish":
		return closing
	case "next", "iterator":
		return iterating
	}
	return acting
}

// putProtocol adds how the manners of an anchor and a member of its type go together.
func (s *surroundings) putProtocol(r *row, c, anchor *candidate) {
	sibling := bit(c.owner == anchor.owner && c.kind != graph.Type)
	chained := anchor.home != nil && !anchor.flags.Has(graph.Static) && slices.Contains(anchor.results, anchor.home)
	prepares := bit(anchor.manner == setting || anchor.kind == graph.Field || chained)
	r.put("anchor prepares", prepares)
	r.put("anchor gets", bit(anchor.manner == getting))
	r.put("anchor makes", bit(anchor.manner == making || anchor.manner == opening))
	r.put("sibling of the same manner", sibling*bit(c.manner == anchor.manner && c.kind == anchor.kind))
	r.put("sibling that runs what is prepared", sibling*prepares*bit(c.manner == running))
	r.put("sibling that opens", sibling*bit(c.manner == opening || c.manner == making))
	r.put("takes what is prepared", prepares*bit(slices.Contains(c.params, anchor.home)))
	r.put("other verb, same object", sibling*bit(len(c.words) > 1 && len(anchor.words) > 1 && slices.Equal(c.words[1:], anchor.words[1:])))
}
