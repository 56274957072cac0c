// An interpreter of a small functional language. It walks a tree with type
// switches, and its values are interfaces.
package main

import "fmt"

// Scope is a chain of bindings. Nil is the empty one.
type Scope[K comparable, V any] struct {
	name  K
	value V
	outer *Scope[K, V]
}

func (s *Scope[K, V]) Bind(name K, value V) *Scope[K, V] { return &Scope[K, V]{name, value, s} }

func (s *Scope[K, V]) Find(name K) V {
	for ; s != nil; s = s.outer {
		if s.name == name {
			return s.value
		}
	}
	panic(fmt.Sprint("unbound name ", name))
}

type Value any

type Env = *Scope[string, Value]

type Pair[A, B any] struct {
	first  A
	second B
}

type Closure struct {
	*Lambda
	env Env
}

type Expr interface{ isExpr() }

type (
	Literal[T any] struct{ value T }
	Variable       struct{ name string }
	Binary         struct {
		op          byte
		left, right Expr
	}
	If     struct{ condition, then, otherwise Expr }
	Lambda struct {
		params []string
		body   Expr
	}
	Call struct {
		callee Expr
		args   []Expr
	}
	// Let's name is visible in its own value.
	Let struct {
		name        string
		value, body Expr
	}
	First  struct{ pair Expr }
	Second struct{ pair Expr }
)

func (*Literal[T]) isExpr() {}
func (*Variable) isExpr()   {}
func (*Binary) isExpr()     {}
func (*If) isExpr()         {}
func (*Lambda) isExpr()     {}
func (*Call) isExpr()       {}
func (*Let) isExpr()        {}
func (*First) isExpr()      {}
func (*Second) isExpr()     {}

func evalAs[T any](expr Expr, env Env) T {
	value, ok := eval(expr, env).(T)
	if !ok {
		panic("a value has the wrong type")
	}
	return value
}

func arithmetic[T int | float64](op byte, a, b T) Value {
	switch op {
	case '+':
		return a + b
	case '-':
		return a - b
	case '*':
		return a * b
	case '<':
		return a < b
	}
	panic("unknown operator")
}

func eval(expr Expr, env Env) Value {
	switch e := expr.(type) {
	case *Literal[int]:
		return e.value
	case *Literal[float64]:
		return e.value
	case *Variable:
		return env.Find(e.name)
	case *Binary:
		left := eval(e.left, env)
		if e.op == ',' {
			return Pair[Value, Value]{left, eval(e.right, env)}
		}
		switch left := left.(type) {
		case int:
			return arithmetic(e.op, left, evalAs[int](e.right, env))
		case float64:
			return arithmetic(e.op, left, evalAs[float64](e.right, env))
		}
	case *If:
		if evalAs[bool](e.condition, env) {
			return eval(e.then, env)
		}
		return eval(e.otherwise, env)
	case *Lambda:
		return &Closure{e, env}
	case *Call:
		callee := evalAs[*Closure](e.callee, env)
		inner := callee.env
		for i, arg := range e.args {
			inner = inner.Bind(callee.params[i], eval(arg, env))
		}
		return eval(callee.body, inner)
	case *Let:
		inner := env.Bind(e.name, nil)
		inner.value = eval(e.value, inner)
		return eval(e.body, inner)
	case *First:
		return evalAs[Pair[Value, Value]](e.pair, env).first
	case *Second:
		return evalAs[Pair[Value, Value]](e.pair, env).second
	}
	panic("cannot evaluate")
}

func lit[T any](value T) Expr             { return &Literal[T]{value} }
func op(a Expr, op byte, b Expr) Expr     { return &Binary{op, a, b} }
func call(name string, args ...Expr) Expr { return &Call{&Variable{name}, args} }

func main() {
	n, x, list := &Variable{"n"}, &Variable{"x"}, &Variable{"list"}
	isDone, fewer := op(n, '<', lit(1)), op(n, '-', lit(1))
	fib := &Lambda{[]string{"n"}, &If{op(n, '<', lit(2)), n,
		op(call("fib", fewer), '+', call("fib", op(n, '-', lit(2))))}}
	orbit := &Lambda{[]string{"n", "x"}, &If{isDone, x,
		op(x, ',', call("orbit", fewer, op(op(lit(3.7), '*', x), '*', op(lit(1.0), '-', x))))}}
	sum := &Lambda{[]string{"n", "list"}, &If{isDone, list,
		op(&First{list}, '+', call("sum", fewer, &Second{list}))}}
	var checksum uint64
	for round := range 140 {
		series := call("sum", lit(2000), call("orbit", lit(2000), lit(float64(round+1)/256)))
		body := op(call("fib", lit(16+round%4)), ',', series)
		program := &Let{"fib", fib, &Let{"orbit", orbit, &Let{"sum", sum, body}}}
		result := evalAs[Pair[Value, Value]](program, nil)
		checksum = checksum*31 + uint64(result.first.(int)) + uint64(result.second.(float64))
	}
	fmt.Println(checksum)
}
