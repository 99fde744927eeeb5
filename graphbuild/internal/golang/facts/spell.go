package facts

import (
	"go/types"
	"slices"
	"strconv"
	"strings"
)

// A speller writes types in Go's syntax, with aliases resolved and named types as their ids.
type speller struct {
	strings.Builder
	names *namer
	// canonical makes identical types, and only those, read the same.
	canonical bool
	visit     func(*types.TypeName) // called, if set, for each named type and alias
	invalid   bool                  // a type was unknown
}

// maxSpelling stops aliases that each repeat the one before from growing without bound.
const maxSpelling = 1 << 14

func (s *speller) around(before string, t types.Type, after string) {
	s.WriteString(before)
	s.spell(t)
	s.WriteString(after)
}

func (s *speller) spell(t types.Type) {
	if s.Len() > maxSpelling {
		return
	}
	switch t := t.(type) {
	case *types.Alias:
		if s.visit != nil {
			s.visit(t.Obj())
		}
		s.spell(t.Rhs())
	case *types.Named:
		s.named(t)
	case *types.Basic:
		s.invalid = s.invalid || t.Kind() == types.Invalid
		if s.canonical {
			t = types.Typ[t.Kind()] // byte is uint8
		}
		s.WriteString(types.Default(t).String())
	case *types.TypeParam:
		if s.canonical {
			s.WriteString("$" + strconv.Itoa(t.Index()))
		} else {
			s.WriteString(t.Obj().Name())
		}
	case *types.Pointer:
		s.around("*", t.Elem(), "")
	case *types.Slice:
		s.around("[]", t.Elem(), "")
	case *types.Array:
		s.around("["+strconv.FormatInt(t.Len(), 10)+"]", t.Elem(), "")
	case *types.Map:
		s.around("map[", t.Key(), "]")
		s.spell(t.Elem())
	case *types.Chan:
		s.around([...]string{types.SendRecv: "chan ", types.SendOnly: "chan<- ", types.RecvOnly: "<-chan "}[t.Dir()], t.Elem(), "")
	case *types.Signature:
		s.WriteString("func")
		s.signature(t)
	case *types.Struct:
		s.WriteString("struct{")
		for i := range t.NumFields() {
			s.separate(i, "; ")
			s.around(t.Field(i).Name()+" ", t.Field(i).Type(), "")
		}
		s.WriteString("}")
	case *types.Interface:
		s.methods(t)
	default:
		s.invalid = true
	}
}

func (s *speller) separate(i int, separator string) {
	if i > 0 {
		s.WriteString(separator)
	}
}

func (s *speller) named(t *types.Named) {
	if s.visit != nil {
		s.visit(t.Obj())
	}
	if id := s.names.id(t.Obj()); id != "" {
		s.WriteString(id)
	} else {
		s.WriteString(t.Obj().Name())
	}
	if arguments := slices.Collect(t.TypeArgs().Types()); len(arguments) > 0 {
		s.WriteString("[")
		for i, argument := range arguments {
			s.separate(i, ", ")
			s.spell(argument)
		}
		s.WriteString("]")
	}
}

func (s *speller) methods(t *types.Interface) {
	if t.NumMethods() == 0 {
		s.WriteString("any")
		return
	}
	s.WriteString("interface{")
	if s.visit != nil {
		for embedded := range t.EmbeddedTypes() {
			if named := namedOf(embedded); named != nil {
				s.visit(named.Obj())
			}
		}
	}
	for i := range t.NumMethods() {
		s.separate(i, "; ")
		s.WriteString(t.Method(i).Name())
		s.signature(t.Method(i).Signature())
	}
	s.WriteString("}")
}

func (s *speller) signature(t *types.Signature) {
	s.WriteString("(")
	s.tuple(t.Params(), t.Variadic())
	s.WriteString(")")
	switch t.Results().Len() {
	case 0:
	case 1:
		s.around(" ", t.Results().At(0).Type(), "")
	default:
		s.WriteString(" (")
		s.tuple(t.Results(), false)
		s.WriteString(")")
	}
}

func (s *speller) tuple(t *types.Tuple, variadic bool) {
	for i := range t.Len() {
		s.separate(i, ", ")
		s.parameter(t.At(i).Type(), variadic && i == t.Len()-1)
	}
}

func (s *speller) parameter(t types.Type, variadic bool) {
	if slice, ok := t.(*types.Slice); ok && variadic {
		s.around("...", slice.Elem(), "")
	} else {
		s.spell(t)
	}
}
