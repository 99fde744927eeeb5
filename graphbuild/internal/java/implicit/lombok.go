package implicit

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/apigraph/apigraph/graphbuild/internal/java/syntax"
)

// lombok expands the annotations of projectlombok.org.
type lombok struct {
	imported bool
	config   Config
}

func usesLombok(file *syntax.File) bool {
	return slices.ContainsFunc(file.Imports, func(imp syntax.Import) bool { return imp.Name == "lombok" || strings.HasPrefix(imp.Name, "lombok.") })
}

// on returns a declaration's annotation of a name if it is Lombok's, or nil.
func (l lombok) on(d *syntax.Decl, name string) *syntax.Annotation {
	a := d.Annotation(name)
	if a != nil && (l.imported && a.Name == name || strings.HasPrefix(a.Name, "lombok.")) {
		return a
	}
	return nil
}

// argument returns the value of an annotation's element, without quotes. The annotation may be nil.
func argument(a *syntax.Annotation, name string) string {
	if a == nil {
		return ""
	}
	for pair := range strings.SplitSeq(a.Arguments, ",") {
		key, value, isPair := strings.Cut(pair, "=")
		if !isPair {
			key, value = "value", key
		}
		if strings.TrimSpace(key) == name {
			return strings.Trim(value, " \t\n\"{}")
		}
	}
	return ""
}

// level returns the access that an element of type AccessLevel asks for, and false for NONE.
func level(a *syntax.Annotation, element string) (syntax.Modifiers, bool) {
	switch syntax.LastName(argument(a, element)) {
	case "NONE":
		return 0, false
	case "PRIVATE":
		return syntax.Private, true
	case "PROTECTED":
		return syntax.Protected, true
	case "PACKAGE", "MODULE":
		return 0, true
	}
	return syntax.Public, a != nil
}

func (l lombok) expand(c *syntax.Class) {
	if l.on(&c.Decl, "UtilityClass") != nil {
		makeStatic(c)
	}
	for _, f := range c.Fields {
		if f.Type == nil || f.Name[0] == '$' {
			continue
		}
		l.addModifiers(c, f)
		l.addAccessors(c, f)
	}
	l.addConstructors(c)
	l.addObjectMethods(c)
	l.addBuilders(c)
}

func (l lombok) addModifiers(c *syntax.Class, f *syntax.Field) {
	if f.Modifiers.Has(syntax.Static) {
		return
	}
	isValue, defaults := l.on(&c.Decl, "Value") != nil, l.on(&c.Decl, "FieldDefaults")
	if (isValue || argument(defaults, "level") != "") && !f.Modifiers.Has(access) && l.on(&f.Decl, "PackagePrivate") == nil {
		modifiers, _ := level(defaults, "level")
		if argument(defaults, "level") == "" {
			modifiers = syntax.Private
		}
		f.Modifiers |= modifiers
	}
	if (isValue || argument(defaults, "makeFinal") == "true") && l.on(&f.Decl, "NonFinal") == nil {
		f.Modifiers |= syntax.Final
	}
}

func makeStatic(c *syntax.Class) {
	for _, f := range c.Fields {
		f.Modifiers |= syntax.Static
	}
	for _, m := range c.Methods {
		m.Modifiers |= syntax.Static
	}
	addMethod(c, method(&c.Decl, syntax.Private, nil, c.Name), "")
}

// wanted returns the annotation that decides on an accessor: the field's own, the class's, or a shorthand.
func (l lombok) wanted(c *syntax.Class, f *syntax.Field, name string, shorthands ...string) *syntax.Annotation {
	a := l.on(&f.Decl, name)
	if f.Modifiers.Has(syntax.Static) {
		return a
	}
	a = cmp.Or(a, l.on(&c.Decl, name))
	for _, shorthand := range shorthands {
		a = cmp.Or(a, l.on(&c.Decl, shorthand))
	}
	return a
}

func (l lombok) addAccessors(c *syntax.Class, f *syntax.Field) {
	style := cmp.Or(l.on(&f.Decl, "Accessors"), l.on(&c.Decl, "Accessors"))
	base := withoutPrefix(f.Name, cmp.Or(argument(style, "prefix"), l.config.Prefixes))
	property, get := changeFirst(base, unicode.ToUpper), "get"
	if f.Type.Is("boolean") && !l.config.NoIsPrefix {
		get = "is"
		if rest, ok := strings.CutPrefix(base, "is"); ok && rest != changeFirst(rest, unicode.ToLower) {
			property = rest
		}
	}
	getter, setter := get+property, "set"+property
	fluent, chain := cmp.Or(argument(style, "fluent"), l.config.Fluent) == "true", cmp.Or(argument(style, "chain"), l.config.Chain)
	if fluent {
		getter, setter = base, base
	}
	add := func(a *syntax.Annotation, result *syntax.Type, name string, params ...syntax.Param) {
		modifiers, ok := level(a, "value")
		if ok && !hasMethod(c, name, len(params)) {
			m := method(&f.Decl, modifiers|f.Modifiers&syntax.Static, result, name, params...)
			m.Doc, m.Annotations = f.Doc, f.Annotations
			c.Methods = append(c.Methods, m)
		}
	}
	value := syntax.Param{Name: base, Type: f.Type}
	add(l.wanted(c, f, "Getter", "Data", "Value"), f.Type, getter)
	if !f.Modifiers.Has(syntax.Final) {
		result := primitive("void")
		if (chain == "true" || fluent && chain != "false") && !f.Modifiers.Has(syntax.Static) {
			result = selfType(c)
		}
		add(l.wanted(c, f, "Setter", "Data"), result, setter, value)
	}
	if isSettable(f) {
		add(l.wanted(c, f, "With", "Wither"), selfType(c), "with"+property, value)
	}
}

// withoutPrefix turns mName into name. The prefixes have spaces between them.
func withoutPrefix(name, prefixes string) string {
	for prefix := range strings.FieldsSeq(prefixes) {
		rest, ok := strings.CutPrefix(name, prefix)
		last, _ := utf8.DecodeLastRuneInString(prefix)
		if lower := changeFirst(rest, unicode.ToLower); ok && rest != "" && (lower != rest || !unicode.IsLetter(last)) {
			return lower
		}
	}
	return name
}

// hasMethod is Lombok's test for a method that the user has written instead.
func hasMethod(c *syntax.Class, name string, params int) bool {
	return slices.ContainsFunc(c.Methods, func(m *syntax.Method) bool { return strings.EqualFold(m.Name, name) && len(m.Params) == params })
}

func changeFirst(name string, change func(rune) rune) string {
	if name == "" {
		return ""
	}
	first, size := utf8.DecodeRuneInString(name)
	return string(change(first)) + name[size:]
}

// isSettable reports whether a constructor can give a field its value.
func isSettable(f *syntax.Field) bool {
	return f.Type != nil && !f.Modifiers.Has(syntax.Static) &&
		(!f.Modifiers.Has(syntax.Final) || !f.Value.Present() || f.Annotation("Default") != nil)
}

func (l lombok) addConstructors(c *syntax.Class) {
	if len(c.Annotations) == 0 || c.Kind == syntax.Record {
		return
	}
	var all, required []syntax.Param
	for _, f := range c.Fields {
		if isSettable(f) {
			all = append(all, syntax.Param{Name: f.Name, Type: f.Type})
			if !f.Value.Present() && (f.Modifiers.Has(syntax.Final) || f.Annotation("NonNull") != nil) {
				required = append(required, all[len(all)-1])
			}
		}
	}
	add := func(annotation, factoryElement string, params []syntax.Param) {
		a := l.on(&c.Decl, annotation)
		modifiers, ok := level(a, "access")
		if !ok {
			return
		}
		if name := argument(a, factoryElement); name != "" {
			factory := method(&c.Decl, modifiers|syntax.Static, selfType(c), name, params...)
			factory.TypeParams, modifiers = c.TypeParams, syntax.Private
			addMethod(c, factory, "")
		}
		if c.Kind == syntax.Enum {
			modifiers = syntax.Private
		}
		addMethod(c, method(&c.Decl, modifiers, nil, c.Name, params...), "")
	}
	add("NoArgsConstructor", "staticName", nil)
	add("RequiredArgsConstructor", "staticName", required)
	add("AllArgsConstructor", "staticName", all)
	switch {
	case slices.ContainsFunc(c.Methods, isConstructor):
	case l.on(&c.Decl, "Builder") != nil:
		addMethod(c, method(&c.Decl, 0, nil, c.Name, all...), "")
	case l.on(&c.Decl, "Value") != nil:
		add("Value", "staticConstructor", all)
	default:
		add("Data", "staticConstructor", required)
	}
}

func (l lombok) addObjectMethods(c *syntax.Class) {
	shorthand := cmp.Or(l.on(&c.Decl, "Data"), l.on(&c.Decl, "Value"))
	if cmp.Or(shorthand, l.on(&c.Decl, "ToString")) != nil {
		addMethod(c, method(&c.Decl, syntax.Public, stringType(), "toString"), "")
	}
	if cmp.Or(shorthand, l.on(&c.Decl, "EqualsAndHashCode")) != nil {
		addMethod(c, method(&c.Decl, syntax.Public, primitive("boolean"), "equals", syntax.Param{Name: "o", Type: named("java.lang.Object")}), "")
		addMethod(c, method(&c.Decl, syntax.Public, primitive("int"), "hashCode"), "")
	}
	for _, logger := range &loggers {
		if l.on(&c.Decl, logger.annotation) != nil {
			c.Fields = append(c.Fields, &syntax.Field{Decl: declAt(&c.Decl, syntax.Private|syntax.Static|syntax.Final, cmp.Or(l.config.LogField, "log")), Type: named(logger.class)})
		}
	}
}

var loggers = [...]struct{ annotation, class string }{
	{"Log", "java.util.logging.Logger"},
	{"Slf4j", "org.slf4j.Logger"},
	{"XSlf4j", "org.slf4j.ext.XLogger"},
	{"Log4j", "org.apache.log4j.Logger"},
	{"Log4j2", "org.apache.logging.log4j.Logger"},
	{"CommonsLog", "org.apache.commons.logging.Log"},
	{"JBossLog", "org.jboss.logging.Logger"},
	{"Flogger", "com.google.common.flogger.FluentLogger"},
}
