package syntax

import (
	"math"
	"strings"
	"sync"
)

var parsers = sync.Pool{New: func() any { return new(parser) }}

// Parse reads the declarations of a source file. Brackets, statements, classes
// and chains of calls that go deeper than maxNesting are a problem.
func Parse(text string, maxNesting int) *File {
	if len(text) > math.MaxInt32 {
		return &File{Problems: []Problem{{1, "file is larger than the limit of 2 GiB"}}}
	}
	text = TranslateEscapes(text)
	p := parsers.Get().(*parser)
	defer parsers.Put(p)
	f := p.file(text, maxNesting, false)
	if p.unclosed {
		problems := f.Problems
		if f = p.file(text, maxNesting, true); len(f.Problems) == 0 {
			f.Problems = problems
		}
	}
	return f
}

func (p *parser) file(text string, maxNesting int, byIndent bool) *File {
	p.start(text, Span{0, int32(len(text))}, maxNesting)
	p.outline, p.byIndent = true, byIndent
	f := &File{Text: text}
	top := &Class{Decl: Decl{Modifiers: Final, Line: 1}, Compact: true}
	for p.tok.kind != tEOF {
		p.attempt(func() { p.topLevel(f, top) })
	}
	f.Classes = top.Classes
	if len(top.Methods)+len(top.Fields) > 0 && f.Package == "" && len(p.problems) == 0 {
		top.EndLine = p.lineAt(p.lastEnd())
		f.Classes = []*Class{top}
	} else if len(top.Methods) > 0 {
		p.unclosed = true
		p.problem(top.Methods[0].Body.Start, "method is outside any class")
	}
	f.Problems = p.report()
	return f
}

func (p *parser) topLevel(f *File, top *Class) {
	switch p.tok.kind {
	case tSemicolon:
		p.next()
		return
	case tImport:
		f.Imports = append(f.Imports, p.importDecl())
		return
	case tRBrace:
		p.unclosed = true
	}
	start := p.tok.Start
	decl := p.modifiers()
	switch word := p.peekWord(0); {
	case p.tok.kind == tPackage:
		f.PackageLine = int(p.lineAt(p.tok.Start))
		p.next()
		f.Package, f.PackageDoc = p.qualifiedName(), decl.Doc
		f.PackageDeprecated = decl.Annotation("Deprecated") != nil
		p.expect(tSemicolon)
	case word == "open" && p.peekWord(1) == "module", word == "module" && p.peek(1) == tIdent && (p.peek(2) == tDot || p.peek(2) == tLBrace):
		p.module(f)
	default:
		p.memberAfter(decl, start, top)
	}
}

func (p *parser) importDecl() Import {
	p.next()
	var imp Import
	if p.textOf(p.tok.Span) == "static" {
		imp.Static = p.accept(tModifier)
	} else if p.peek(1) == tIdent {
		imp.Module = p.acceptWord("module")
	}
	imp.Name = p.qualifiedName()
	if p.tok.kind == tDot && p.peek(1) == tStar {
		imp.OnDemand = true
		p.skip(2)
	}
	p.expect(tSemicolon)
	return imp
}

func (p *parser) qualifiedName() string {
	first := p.index
	size := len(p.ident())
	for p.tok.kind == tDot && p.peek(1) == tIdent {
		p.next()
		size += 1 + len(p.take())
	}
	if written := p.text[p.tokens[first].Start:p.lastEnd()]; len(written) == size {
		return written
	}
	var name strings.Builder
	for _, t := range p.tokens[first:p.index] {
		name.WriteString(p.textOf(t.Span))
	}
	return name.String()
}

func (p *parser) module(f *File) {
	p.acceptWord("open")
	p.next()
	f.Module = &Module{Name: p.qualifiedName()}
	p.expect(tLBrace)
	for !p.accept(tRBrace) {
		if p.ident() == "exports" {
			if name := p.qualifiedName(); p.tok.kind == tSemicolon {
				f.Module.Exports = append(f.Module.Exports, name)
			}
		}
		for p.accept(tIdent) || p.accept(tDot) || p.accept(tComma) || p.accept(tModifier) {
			continue // the other directives are names and lists of names
		}
		p.expect(tSemicolon)
	}
}
