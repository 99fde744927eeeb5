package syntax

type tokenKind uint8

// Words that are keywords only in some places or versions, such as "enum",
// "assert" and "record", are identifiers. A ">" is always a token of its own,
// since only the parser knows whether it closes type arguments.
const (
	tEOF tokenKind = iota
	tIllegal
	tIdent
	tPrimitive
	tModifier // but for default and synchronized

	tIntLit
	tLongLit
	tFloatLit
	tDoubleLit
	tCharLit
	tStringLit
	tBooleanLit
	tNullLit

	tBreak
	tCase
	tCatch
	tClass
	tContinue
	tDefault
	tDo
	tElse
	tExtends
	tFinally
	tFor
	tIf
	tImplements
	tImport
	tInstanceof
	tInterface
	tNew
	tPackage
	tReturn
	tSuper
	tSwitch
	tSynchronized
	tThis
	tThrow
	tThrows
	tTry
	tWhile

	tLParen
	tRParen
	tLBrace
	tRBrace
	tLBracket
	tRBracket
	tSemicolon
	tComma
	tDot
	tEllipsis
	tAt
	tColon
	tColons
	tQuestion
	tArrow
	tAssign
	tCompoundAssign
	tOrOr
	tAndAnd
	tOr
	tXor
	tAnd
	tEquality
	tLess
	tLessEqual
	tGreater
	tShiftLeft
	tPlus
	tMinus
	tStar
	tDivide // and remainder
	tNot
	tTilde
	tStep
	tokenKinds
)

// spellings name the tokens that the parser may say it expected.
var spellings = [tokenKinds]string{
	tEOF: "the end of the code", tIdent: "a name", tWhile: "'while'", tLParen: "'('", tRParen: "')'",
	tLBrace: "'{'", tRBrace: "'}'", tLBracket: "'['", tRBracket: "']'", tSemicolon: "';'", tColon: "':'",
	tArrow: "'->'", tLess: "'<'", tGreater: "'>'", tCase: "'case'",
}

type token struct {
	kind tokenKind
	Span
	doc Span // the doc comment before it
}

func wordKind(word string) tokenKind {
	switch word {
	case "boolean", "byte", "char", "short", "int", "long", "float", "double", "void":
		return tPrimitive
	case "public", "protected", "private", "abstract", "static", "final", "transient", "volatile", "native", "strictfp":
		return tModifier
	case "true", "false":
		return tBooleanLit
	case "null":
		return tNullLit
	case "break":
		return tBreak
	case "case":
		return tCase
	case "catch":
		return tCatch
	case "class":
		return tClass
	case "continue":
		return tContinue
	case "default":
		return tDefault
	case "do":
		return tDo
	case "else":
		return tElse
	case "extends":
		return tExtends
	case "finally":
		return tFinally
	case "for":
		return tFor
	case "if":
		return tIf
	case "implements":
		return tImplements
	case "import":
		return tImport
	case "instanceof":
		return tInstanceof
	case "interface":
		return tInterface
	case "new":
		return tNew
	case "package":
		return tPackage
	case "return":
		return tReturn
	case "super":
		return tSuper
	case "switch":
		return tSwitch
	case "synchronized":
		return tSynchronized
	case "this":
		return tThis
	case "throw":
		return tThrow
	case "throws":
		return tThrows
	case "try":
		return tTry
	case "while":
		return tWhile
	}
	return tIdent
}

// modifierWords are in the order of the bits of [Modifiers].
var modifierWords = [...]string{
	"public", "protected", "private", "abstract", "default", "static", "final", "sealed", "non-sealed",
	"transient", "volatile", "synchronized", "native", "strictfp",
}

func modifierOf(word string) Modifiers {
	for bit, w := range &modifierWords {
		if w == word {
			return 1 << bit
		}
	}
	return 0
}
