package resolve

import (
	"slices"

	"github.com/apigraph/apigraph/graphbuild/internal/java/syntax"
)

// completes reports whether control can reach the end of a statement (JLS 14.22).
// It takes any break inside a loop or a switch to leave that.
func completes(s syntax.Node) bool {
	switch s := s.(type) {
	case *syntax.Jump:
		return false
	case *syntax.Block:
		return s == nil || len(s.List) == 0 || completes(s.List[len(s.List)-1])
	case *syntax.If:
		return completes(s.Else) || slices.ContainsFunc(s.Branches, func(b syntax.Branch) bool { return completes(b.Then) })
	case *syntax.Loop:
		return s.Cond != nil || hasJump(s.Body, isBreak)
	case *syntax.Try:
		return completes(s.Finally) &&
			(completes(s.Body) || slices.ContainsFunc(s.Catches, func(c syntax.Catch) bool { return completes(c.Body) }))
	}
	return true
}

func isBreak(j *syntax.Jump) bool      { return j.Kind == syntax.Break }
func isReturn(j *syntax.Jump) bool     { return j.Kind == syntax.Return }
func returnsValue(j *syntax.Jump) bool { return j.Kind == syntax.Return && j.X != nil }

// hasJump reports whether a statement has a jump of some sort, outside lambdas and classes.
func hasJump(s syntax.Node, wanted func(*syntax.Jump) bool) bool {
	has := func(s syntax.Node) bool { return hasJump(s, wanted) }
	switch s := s.(type) {
	case *syntax.Jump:
		return wanted(s)
	case *syntax.Block:
		return s != nil && slices.ContainsFunc(s.List, has)
	case *syntax.If:
		return has(s.Else) || slices.ContainsFunc(s.Branches, func(b syntax.Branch) bool { return has(b.Then) })
	case *syntax.Loop:
		return has(s.Body)
	case *syntax.ForEach:
		return has(s.Body)
	case *syntax.Try:
		return has(s.Body) || has(s.Finally) || slices.ContainsFunc(s.Catches, func(c syntax.Catch) bool { return has(c.Body) })
	case *syntax.Switch:
		return slices.ContainsFunc(s.Cases, func(c syntax.Case) bool { return slices.ContainsFunc(c.Body, has) })
	}
	return false
}

// shapeOf reports whether a lambda's body can do without a result, and whether it can give one (JLS 15.27.2).
func shapeOf(body syntax.Node) (void, value bool) {
	switch body := body.(type) {
	case *syntax.Block:
		if hasJump(body, returnsValue) {
			return false, true
		}
		return true, !hasJump(body, isReturn) && !completes(body)
	case *syntax.Call, *syntax.New, *syntax.Assign:
		return true, true
	case *syntax.Unary:
		return body.Op == syntax.Step, true
	}
	return false, true
}
