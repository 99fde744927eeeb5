package syntax

// A Node is an expression, a pattern or a statement. An expression that is used
// as a statement stands for itself, and parentheses leave no node.
type Node interface{ node() }

type isNode struct{}

func (isNode) node() {}

// Expressions.
type (
	// A Literal has only its type: a primitive's keyword, "String" or "null".
	Literal struct {
		isNode
		Type string
	}
	// A Name is an identifier, "this" or "super".
	Name struct {
		isNode
		Name string
	}
	// A Select is X.Name, where the name may also be "this", "super" or "class".
	Select struct {
		isNode
		X    Node
		Name string
	}
	// A TypeExpr is a type that cannot be read as a name, before "::" or ".class".
	TypeExpr struct {
		isNode
		Type *Type
	}
	// A Call invokes a method, or a constructor if the name is "this" or "super".
	Call struct {
		isNode
		X        Node // nil if unqualified
		Name     string
		TypeArgs []*Type
		Args     []Node
	}
	// A New creates an object.
	New struct {
		isNode
		Outer Node  // of outer.new Inner()
		Type  *Type // nil for an enum constant
		Args  []Node
		Body  *Class // of an anonymous class
	}
	// A NewArray creates an array.
	NewArray struct {
		isNode
		Type     *Type // nil for a bare initializer
		Lengths  []Node
		Elements []Node // without literals, of which tables hold thousands
	}
	// An Index is X[Index].
	Index struct {
		isNode
		X, Index Node
	}
	// A Unary is a prefix or postfix operation.
	Unary struct {
		isNode
		Op Operator
		X  Node
	}
	// A Binary is a run of operations that apply from left to right.
	Binary struct {
		isNode
		X    Node
		Rest []Operation
	}
	// An Assign is a plain or compound assignment.
	Assign struct {
		isNode
		To, Value Node
	}
	// A Conditional is Cond ? Then : Else.
	Conditional struct {
		isNode
		Cond, Then, Else Node
	}
	// A Cast has several types if it is to an intersection.
	Cast struct {
		isNode
		Types []*Type
		X     Node
	}
	// A Lambda has as its body a *Block or an expression.
	Lambda struct {
		isNode
		Params []Param
		Body   Node
	}
	// A MethodRef is X::Name, where the name may be "new".
	MethodRef struct {
		isNode
		X        Node
		Name     string
		TypeArgs []*Type
	}
	// A Pattern is a type pattern, a record pattern, or the bare type after instanceof.
	Pattern struct {
		isNode
		Type       *Type  // nil for "_"
		Name       string // of the binding, if any
		Components []*Pattern
	}
	// A Switch is a statement or an expression.
	Switch struct {
		isNode
		X     Node
		Cases []Case
	}
)

// An Operation is an operator with its right operand, which for instanceof is a *Pattern.
type Operation struct {
	Op Operator
	Y  Node
}

// Operator is a class of operators that are typed alike.
type Operator uint8

// The classes of operator.
const (
	Logical    Operator = iota // && || and the comparisons
	Bitwise                    // & | ^
	Shift                      // << >> >>>
	Plus                       // binary +
	Arithmetic                 // the other binary ones, and prefix + - ~
	InstanceOf
	Not
	Step // ++ --
)

// A Case is one group of labels of a switch with its statements.
type Case struct {
	Labels []Node // expressions and patterns; none for default
	Guard  Node
	Arrow  bool
	Body   []Node
}

// Statements.
type (
	// A Block is a scope with statements. It also stands for synchronized and
	// assert statements, whose parts are simply evaluated in turn.
	Block struct {
		isNode
		List []Node
	}
	// A Variables declares local variables.
	Variables struct {
		isNode
		List []Variable
	}
	// A LocalClass declares a class in a block.
	LocalClass struct {
		isNode
		Class *Class
	}
	// An If may have a nil Else. A chain of "else if" is one node.
	If struct {
		isNode
		Branches []Branch
		Else     Node
	}
	// A Loop is a while, do or basic for statement.
	Loop struct {
		isNode
		Init, Update []Node
		Cond         Node // nil if it is absent or "true"
		Body         Node
	}
	// A ForEach is an enhanced for statement, over the value of its variable.
	ForEach struct {
		isNode
		Variable Variable
		Body     Node
	}
	// A Try is a try statement.
	Try struct {
		isNode
		Resources []Node
		Body      *Block
		Catches   []Catch
		Finally   *Block
	}
	// A Jump leaves the normal flow of control.
	Jump struct {
		isNode
		Kind JumpKind
		X    Node // may be nil
	}
)

// A Variable is a local variable.
type Variable struct {
	Name  string
	Type  *Type
	Value Node
}

// A Branch is a condition with the statement that it guards.
type Branch struct{ Cond, Then Node }

// A Catch is a catch clause.
type Catch struct {
	Name  string
	Types []*Type
	Body  *Block
}

// JumpKind is the keyword of a [Jump].
type JumpKind uint8

// The kinds of jump.
const (
	Return JumpKind = iota
	Throw
	Yield
	Break
	Continue
)
