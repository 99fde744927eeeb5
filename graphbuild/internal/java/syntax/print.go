package syntax

// The Append functions write declarations as Java source on one line, without
// annotations, docs or code.

// AppendType appends a type. If short is set, package names are left out.
func AppendType(b []byte, t *Type, short bool) []byte {
	switch t.Form {
	case Wildcard:
		return append(b, '?')
	case WildcardExtends:
		return AppendType(append(b, "? extends "...), t.Args[0], short)
	case WildcardSuper:
		return AppendType(append(b, "? super "...), t.Args[0], short)
	}
	if q := t.Qualifier; q != nil && (!short || !LooksLikePackage(q.Name)) {
		b = append(AppendType(b, q, short), '.')
	}
	b = append(b, t.Name...)
	if len(t.Args) > 0 {
		b = append(appendTypes(b, "<", t.Args, ", ", short), '>')
	}
	for range t.Dims {
		b = append(b, "[]"...)
	}
	return b
}

// LooksLikePackage reports whether, by convention, an identifier is part of a package's name.
func LooksLikePackage(name string) bool { return name != "" && name[0] >= 'a' && name[0] <= 'z' }

func appendTypes(b []byte, before string, types []*Type, between string, short bool) []byte {
	for _, t := range types {
		b = AppendType(append(b, before...), t, short)
		before = between
	}
	return b
}

func appendModifiers(b []byte, m Modifiers) []byte {
	for bit, word := range &modifierWords {
		if m.Has(1 << bit) {
			b = append(append(b, word...), ' ')
		}
	}
	return b
}

func appendTypeParams(b []byte, params []TypeParam, short bool) []byte {
	if len(params) == 0 {
		return b
	}
	before := "<"
	for _, param := range params {
		b = append(append(b, before...), param.Name...)
		b = appendTypes(b, " extends ", param.Bounds, " & ", short)
		before = ", "
	}
	return append(b, '>')
}

func appendParams(b []byte, params []Param, short bool) []byte {
	b = append(b, '(')
	for i, param := range params {
		if i > 0 {
			b = append(b, ", "...)
		}
		if b = AppendType(b, param.Type, short); param.Variadic {
			b = append(b, "..."...)
		}
		b = append(append(b, ' '), param.Name...)
	}
	return append(b, ')')
}

var classKeywords = [...]string{
	PlainClass: "class ", Interface: "interface ", Enum: "enum ", Record: "record ", AnnotationType: "@interface ",
}

// AppendClass appends what stands before the body of a class.
func AppendClass(b []byte, c *Class, short bool) []byte {
	b = append(appendModifiers(b, c.Modifiers), classKeywords[c.Kind]...)
	b = appendTypeParams(append(b, c.Name...), c.TypeParams, short)
	if c.Kind == Record {
		b = appendParams(b, c.Components, short)
	}
	if c.Extends != nil {
		b = AppendType(append(b, " extends "...), c.Extends, short)
	}
	if c.Kind == Interface {
		return appendTypes(b, " extends ", c.Interfaces, ", ", short)
	}
	return appendTypes(b, " implements ", c.Interfaces, ", ", short)
}

// AppendMethod appends what stands before the body of a method.
func AppendMethod(b []byte, m *Method, short bool) []byte {
	b = appendModifiers(b, m.Modifiers&^(Native|Strictfp))
	if len(m.TypeParams) > 0 {
		b = append(appendTypeParams(b, m.TypeParams, short), ' ')
	}
	if m.Result != nil {
		b = append(AppendType(b, m.Result, short), ' ')
	}
	b = appendParams(append(b, m.Name...), m.Params, short)
	return appendTypes(b, " throws ", m.Throws, ", ", short)
}

// AppendField appends a field without its value, or the name of an enum constant.
func AppendField(b []byte, f *Field, short bool) []byte {
	if f.Type != nil {
		b = append(AppendType(appendModifiers(b, f.Modifiers), f.Type, short), ' ')
	}
	return append(b, f.Name...)
}

// AppendOutline appends a whole file, with a line for each declaration. Each is
// preceded by what the function note appends, if that is not nil.
func AppendOutline(b []byte, f *File, note func([]byte, *Decl) []byte) []byte {
	if note == nil {
		note = func(b []byte, _ *Decl) []byte { return b }
	}
	if f.Package != "" {
		b = append(append(append(b, "package "...), f.Package...), ";\n"...)
	}
	for _, imp := range f.Imports {
		if b = append(b, "import "...); imp.Static {
			b = append(b, "static "...)
		} else if imp.Module {
			b = append(b, "module "...)
		}
		if b = append(b, imp.Name...); imp.OnDemand {
			b = append(b, ".*"...)
		}
		b = append(b, ";\n"...)
	}
	for _, c := range f.Classes {
		b = appendClassOutline(b, c, note)
	}
	return b
}

func appendClassOutline(b []byte, c *Class, note func([]byte, *Decl) []byte) []byte {
	b = append(AppendClass(note(b, &c.Decl), c, false), " {\n"...)
	fields := c.Fields
	if c.Kind == Enum {
		for ; len(fields) > 0 && fields[0].Type == nil; fields = fields[1:] {
			b = append(AppendField(note(b, &fields[0].Decl), fields[0], false), ",\n"...)
		}
		b = append(b, ";\n"...)
	}
	for _, f := range fields {
		b = append(AppendField(note(b, &f.Decl), f, false), ";\n"...)
	}
	for _, m := range c.Methods {
		b = append(AppendMethod(note(b, &m.Decl), m, false), ";\n"...)
	}
	for _, nested := range c.Classes {
		b = appendClassOutline(b, nested, note)
	}
	return append(b, "}\n"...)
}
