package explore

import (
	"slices"
	"strings"

	"github.com/apigraph/apigraph/graph"
)

// A Converter finds chains of public calls that lead from one type to another.
// It is safe for concurrent use.
type Converter struct {
	g         *graph.Graph
	numbers   map[string]int32 // of erased types
	spelt     map[string]spelling
	arguments [][]string // the lists of type arguments; the first is empty
	languages []string
	types     []valueType
	consumers [][]conversion // by the type that goes in
	producers [][]int32      // by the type that comes out: the types that go in
}

// A spelling is a type as a signature has it.
type spelling struct{ erased, arguments int32 }

type valueType struct {
	name         string
	node         graph.Ref // None for a primitive, an array or the like
	supers, subs []int32
	isPlain      bool
	isRaw        bool // an array of plain values, such as bytes
	isAtHand     bool // one call or constant gives it
}

// A conversion is one way to use a method or field.
type conversion struct {
	api          graph.Ref
	in, out      int32
	takes, gives int32   // their type arguments
	param        int16   // where the value goes; -1 for the receiver
	element      bool    // out is not the result, but what that holds
	needs        []int32 // the types of the receiver and of the parameters that must be given
}

// A Step is one call of a chain.
type Step struct {
	API       graph.Ref
	Param     int    // the parameter that takes the value, or -1 for the receiver
	In, Out   string // erased types
	Element   bool   // Out is not the result, but what that holds
	Converted bool   // the language's own conversion makes an In of the value
}

// NewConverter tabulates every public method and field of a graph.
func NewConverter(g *graph.Graph) *Converter {
	c := &Converter{g: g, numbers: map[string]int32{}, spelt: map[string]spelling{}, arguments: [][]string{nil}}
	for n := range g.All() {
		flags := g.Flags(n)
		switch {
		case flags.Has(graph.Test | graph.Protected):
		case !flags.Has(graph.Ranked) && !flags.Has(graph.External):
		case g.Kind(n) == graph.Type:
			c.number(g.ID(n))
		case g.Kind(n) == graph.Package:
			if language := g.Language(n); !slices.Contains(c.languages, language) {
				c.languages = append(c.languages, language)
			}
		case flags.Has(graph.Exported):
			c.addAPI(n)
		}
	}
	for t := 0; t < len(c.types); t++ { //nolint:intrange // the list grows with the supertypes
		if node := c.types[t].node; node != graph.None {
			for _, super := range supertypes(g, node) {
				s := c.number(g.ID(super))
				c.types[t].supers, c.types[s].subs = append(c.types[t].supers, s), append(c.types[s].subs, int32(t))
				c.types[s].isAtHand = c.types[s].isAtHand || c.types[t].isAtHand
			}
		}
	}
	return c
}

// Knows reports whether an erased type occurs in the table.
func (c *Converter) Knows(erased string) bool {
	_, ok := c.numbers[erased]
	return ok
}

// Predeclares reports whether a name is that of a built-in type of one of the graph's languages.
func (c *Converter) Predeclares(name string) bool {
	return slices.ContainsFunc(c.languages, func(language string) bool { return IsPredeclared(name, language) })
}

// Assignable reports whether a value of one erased type is one of another as it is.
func (c *Converter) Assignable(from, to string) bool {
	return from == to || c.Knows(from) && c.Knows(to) && c.isA(c.numbers[from], c.numbers[to])
}

func (c *Converter) number(erased string) int32 {
	t, ok := c.numbers[erased]
	if !ok {
		t = int32(len(c.types))
		c.numbers[erased] = t
		node := c.g.Find(erased)
		_, element, _ := SplitArray(erased)
		isRaw := element != erased && isPlain(element, graph.None)
		c.types = append(c.types, valueType{name: erased, node: node, isPlain: isPlain(erased, node), isRaw: isRaw})
		c.consumers, c.producers = append(c.consumers, nil), append(c.producers, nil)
	}
	return t
}

func (c *Converter) spell(slotType string) spelling {
	s, ok := c.spelt[slotType]
	if !ok {
		s.erased = c.number(Erase(slotType))
		if arguments := typeArguments(slotType); arguments != nil {
			s.arguments, c.arguments = int32(len(c.arguments)), append(c.arguments, arguments)
		}
		c.spelt[slotType] = s
	}
	return s
}

func (c *Converter) addAPI(n graph.Ref) {
	g, flags, owner := c.g, c.g.Flags(n), c.g.Owner(n)
	results := g.Results(n)
	if len(results) == 0 || results[0].Type == "void" || owner == graph.None ||
		flags.Has(graph.Constructor) && g.Flags(owner).Has(graph.Abstract) {
		return
	}
	result, params := c.spell(results[0].Type), g.Params(n)
	needs := make([]int32, 0, len(params)+1)
	if g.Kind(owner) == graph.Type && !flags.Has(graph.Static|graph.Constructor) {
		needs = append(needs, c.spell(g.ID(owner)).erased)
	}
	receivers, required := len(needs), len(needs)+len(params)
	for i, param := range params {
		if isVariadic := strings.HasPrefix(param.Type, "...") || strings.HasSuffix(param.Type, "..."); isVariadic {
			required = receivers + i
		}
		needs = append(needs, c.spell(param.Type).erased)
	}
	c.markAtHand(result.erased, needs[:required])
	element := elementOf(results[0].Type)
	for i, in := range needs {
		use := conversion{api: n, in: in, out: result.erased, gives: result.arguments, param: int16(i - receivers), needs: needs[:max(required, i+1)]}
		if i >= receivers && strings.ContainsAny(params[i-receivers].Type, "<[") {
			use.takes = c.spell(params[i-receivers].Type).arguments
		}
		c.addConversion(use)
		if element != "" {
			// Nobody gets a byte or a string by way of a list of them.
			held := c.spell(element)
			if use.out, use.gives, use.element = held.erased, held.arguments, true; !c.isPlain(use.out) {
				c.addConversion(use)
			}
		}
	}
}

func (c *Converter) addConversion(use conversion) {
	if use.in != use.out {
		c.consumers[use.in] = append(c.consumers[use.in], use)
		c.producers[use.out] = append(c.producers[use.out], use.in)
	}
}
