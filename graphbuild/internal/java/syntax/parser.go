package syntax

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// maxProblems is of one file or span; the rest are likely to follow from these.
const maxProblems = 10

type parser struct {
	lexer
	tokens   []token // lexed on demand, so that code can be stepped over unlexed
	index    int     // of tok in tokens
	tok      token
	depth    int
	maxDepth int
	problems []fault
	tooDeep  bool

	inLabel  bool // in a case label, where "->" starts no lambda
	outline  bool // step over code
	byIndent bool // braces do not match, so trust the indentation
	unclosed bool // a brace was left open at the end of the text, or one too many closed

	lineOffset, line int32  // the last answer of lineAt
	stack            []Node // the lists being built
}

// bailout is the panic that abandons a member or a statement. It never leaves the package.
type bailout struct{}

func (p *parser) start(text string, span Span, maxDepth int) {
	*p = parser{lexer: lexer{text: text[:span.End], pos: int(span.Start)}, tokens: p.tokens[:0], stack: p.stack[:0], index: -1, line: 1, maxDepth: maxDepth}
	p.next()
}

func (p *parser) next() {
	p.index++
	if p.index == len(p.tokens) {
		p.tokens = append(p.tokens, p.scan())
	}
	p.tok = p.tokens[p.index]
}

// peek returns the kind of the token n places ahead.
func (p *parser) peek(n int) tokenKind {
	for p.index+n >= len(p.tokens) {
		p.tokens = append(p.tokens, p.scan())
	}
	return p.tokens[p.index+n].kind
}

// peekWord returns the identifier n places ahead, or "" if another token is there.
func (p *parser) peekWord(n int) string {
	if p.peek(n) != tIdent {
		return ""
	}
	return p.textOf(p.tokens[p.index+n].Span)
}

// touching reports whether the token n places ahead is of a kind and follows its predecessor directly.
func (p *parser) touching(n int, kind tokenKind) bool {
	return p.peek(n) == kind && p.tokens[p.index+n].Start == p.tokens[p.index+n-1].End
}

func (p *parser) skip(n int) {
	for range n {
		p.next()
	}
}

func (p *parser) textOf(s Span) string { return p.text[s.Start:s.End] }

// lastEnd returns the end of the last token consumed.
func (p *parser) lastEnd() int32 { return p.tokens[max(p.index-1, 0)].End }

// take consumes a token and returns its text.
func (p *parser) take() string {
	text := p.textOf(p.tok.Span)
	p.next()
	return text
}

func (p *parser) accept(kind tokenKind) bool {
	if p.tok.kind != kind {
		return false
	}
	p.next()
	return true
}

func (p *parser) acceptWord(word string) bool { return p.peekWord(0) == word && p.accept(tIdent) }

func (p *parser) expect(kind tokenKind) {
	if !p.accept(kind) {
		p.fail(spellings[kind])
	}
}

func (p *parser) ident() string {
	if p.tok.kind != tIdent {
		p.fail(spellings[tIdent])
	}
	return p.take()
}

// expected notes that the current token is not what the grammar wants.
func (p *parser) expected(what string) {
	if len(p.problems) >= maxProblems {
		return
	}
	found, offset := fmt.Sprintf("%.24q", p.textOf(p.tok.Span)), p.tok.Start
	if p.tok.kind == tEOF {
		found, offset = spellings[tEOF], p.lastEnd()
	}
	p.problem(offset, "expected "+what+", found "+found)
}

func (p *parser) problem(offset int32, message string) {
	if len(p.problems) < maxProblems {
		p.problems = append(p.problems, fault{int(offset), message})
	}
}

func (p *parser) fail(what string) {
	p.expected(what)
	panic(bailout{})
}

// descend counts a level of nesting. The caller restores p.depth.
func (p *parser) descend() {
	if p.depth++; p.depth > p.maxDepth {
		if !p.tooDeep {
			p.problem(p.tok.Start, fmt.Sprintf("code is nested deeper than the limit of %d levels (--max-nesting raises it)", p.maxDepth))
		}
		p.tooDeep = true
		panic(bailout{})
	}
}

// attempt runs parse. If that fails, it moves on to where the next member or
// statement is likely to start.
func (p *parser) attempt(parse func()) {
	index, depth, stack, ok := p.index, p.depth, len(p.stack), false
	defer func() {
		if ok {
			return
		}
		if r := recover(); r != (bailout{}) {
			panic(r)
		}
		p.depth, p.stack = depth, p.stack[:stack]
		p.resume(index)
	}()
	parse()
	ok = true
}

// resume skips the rest of the member or statement that started at a token.
func (p *parser) resume(first int) {
	open := 0
	for _, t := range p.tokens[first:p.index] {
		switch t.kind {
		case tLBrace:
			open++
		case tRBrace:
			open--
		}
	}
	for ; p.tok.kind != tEOF; p.next() {
		moved := p.index > first
		switch p.tok.kind {
		case tLBrace:
			open++
		case tRBrace:
			if open--; open < 0 && moved {
				return
			} else if open <= 0 {
				p.next()
				return
			}
		case tSemicolon:
			if open <= 0 {
				p.next()
				return
			}
		case tModifier, tImport:
			if open <= 0 && moved && strings.Contains(p.text[p.lastEnd():p.tok.Start], "\n") {
				return
			}
		}
	}
}

// collect returns the nodes that were pushed on the stack since it had a length.
func (p *parser) collect(mark int) []Node {
	if mark == len(p.stack) {
		return nil
	}
	list := slices.Clone(p.stack[mark:])
	p.stack = p.stack[:mark]
	return list
}

func (p *parser) push(n Node) {
	if n != nil {
		p.stack = append(p.stack, n)
	}
}

// lineAt is fast for offsets that are near one another.
func (p *parser) lineAt(offset int32) int32 {
	if offset >= p.lineOffset {
		p.line += int32(strings.Count(p.text[p.lineOffset:offset], "\n"))
	} else {
		p.line -= int32(strings.Count(p.text[offset:p.lineOffset], "\n"))
	}
	p.lineOffset = offset
	return p.line
}

// report returns the problems in order, one to a line.
func (p *parser) report() []Problem {
	faults := slices.Concat(p.faults, p.problems)
	slices.SortStableFunc(faults, func(a, b fault) int { return cmp.Compare(a.offset, b.offset) })
	var problems []Problem
	for _, f := range faults {
		problems = append(problems, Problem{int(p.lineAt(int32(f.offset))), f.message})
	}
	return slices.CompactFunc(problems, func(a, b Problem) bool { return a.Line == b.Line })
}

// A CodeParser parses the code that [Parse] stepped over. It keeps its buffers
// from one call to the next.
type CodeParser struct {
	MaxNesting int // as for [Parse]
	p          parser
}

// Body parses the body of a method or an initializer block.
func (c *CodeParser) Body(f *File, code Code) (Node, []Problem) {
	return c.parse(f, code, func() Node { return c.p.block() })
}

// Value parses the initializer of a field. For an enum constant it returns a *New.
func (c *CodeParser) Value(f *File, field *Field) (Node, []Problem) {
	if field.Type == nil {
		return c.parse(f, field.Value, c.p.enumConstantValue)
	}
	return c.parse(f, field.Value, c.p.initializer)
}

func (c *CodeParser) parse(f *File, code Code, parse func() Node) (tree Node, problems []Problem) {
	if code.Tree != nil {
		return code.Tree, nil
	}
	c.p.start(f.Text, code.Span, c.MaxNesting)
	c.p.attempt(func() {
		tree = parse()
		c.p.expect(tEOF)
	})
	return tree, c.p.report()
}
