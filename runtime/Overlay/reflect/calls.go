package reflect

import (
	"internal/abi"
	"internal/native"
	"unsafe"
)

// A uniformFunc takes the address of each argument, and then of each result.
// With its closure in the place of a dictionary, it is a UniformCode of UnitAbi.h.
type uniformFunc func(_ unsafe.Pointer, values *unsafe.Pointer)

// makeClosure gives a function value of any type that runs body.
func makeClosure(signature *abi.Type, body uniformFunc) unsafe.Pointer {
	closure := *(**unsafe.Pointer)(unsafe.Pointer(&body))
	callee := &struct{ code, uniform, signature, dictionary unsafe.Pointer }{
		uniform: *closure, dictionary: unsafe.Pointer(closure)}
	native.FinishClosure(unsafe.Pointer(callee), native.Type(signature))
	return unsafe.Pointer(callee)
}

// storeAt copies v into a variable of its type.
func (v Value) storeAt(address unsafe.Pointer) {
	if v.flag&flagIndir != 0 {
		v.typ().Move(address, v.ptr)
	} else {
		// That of a nil interface is nil too, and the variable is zero already.
		*(*unsafe.Pointer)(address) = v.ptr
	}
}

func valueAt(t *abi.Type, address unsafe.Pointer) Value {
	if t.IsDirectIface() {
		return Value{t, *(*unsafe.Pointer)(address), flag(t.Kind())}
	}
	return Value{t, address, flag(t.Kind()) | flagIndir}
}

func checkArguments(op string, t *funcType, in []Value) {
	count, isSpread := t.NumIn(), op == "CallSlice"
	isOpenEnded := t.IsVariadic() && !isSpread
	if isOpenEnded {
		count--
	}
	switch {
	case isSpread && !t.IsVariadic():
		panic("reflect: CallSlice of non-variadic function")
	case len(in) < count:
		panic("reflect: " + op + " with too few input arguments")
	case len(in) > count && !isOpenEnded:
		panic("reflect: " + op + " with too many input arguments")
	}
	for _, arg := range in {
		if !arg.IsValid() {
			panic("reflect: " + op + " using zero Value argument")
		}
	}
	for i, arg := range in {
		if i < count && !arg.Type().AssignableTo(toType(t.In(i))) {
			panic("reflect: " + op + " using " + arg.Type().String() + " as type " + t.In(i).String())
		}
		if i >= count && !arg.Type().AssignableTo(toType(t.In(count).Elem())) {
			panic("reflect: cannot use " + arg.Type().String() + " as type " +
				t.In(count).Elem().String() + " in " + op)
		}
	}
}

func (v Value) call(op string, in []Value) []Value {
	if v.flag&flagMethod != 0 {
		v = makeMethodValue(op, v)
	}
	closure, t := v.pointer(), v.typ().FuncType()
	if closure == nil {
		panic("reflect.Value.Call: call of nil function")
	}
	checkArguments(op, t, in)
	if fixed := t.NumIn() - 1; t.IsVariadic() && op != "CallSlice" {
		rest := MakeSlice(toType(t.In(fixed)), len(in)-fixed, len(in)-fixed)
		for i, arg := range in[fixed:] {
			rest.Index(i).Set(arg)
		}
		in = append(in[:fixed:fixed], rest)
	}

	values := make([]unsafe.Pointer, t.NumIn()+t.NumOut())
	for i, param := range t.InSlice() {
		in[i].mustBeExported()
		values[i] = param.New()
		in[i].assignTo("reflect.Value.Call", param, nil).storeAt(values[i])
	}
	places := values[t.NumIn():]
	for i, result := range t.OutSlice() {
		places[i] = result.New()
	}
	native.CallClosure(native.Type(t), closure, unsafe.SliceData(values))
	if len(places) == 0 {
		return nil
	}
	results := make([]Value, len(places))
	for i, result := range t.OutSlice() {
		results[i] = valueAt(result, places[i])
	}
	return results
}

func MakeFunc(typ Type, fn func(args []Value) (results []Value)) Value {
	if typ.common().Kind() != abi.Func {
		panic("reflect: call of MakeFunc with non-Func type")
	}
	t := typ.common().FuncType()
	body := func(_ unsafe.Pointer, first *unsafe.Pointer) {
		values := unsafe.Slice(first, t.NumIn()+t.NumOut())
		args := make([]Value, t.NumIn())
		for i, param := range t.InSlice() {
			args[i] = copyVal(param, flag(param.Kind()), values[i])
		}
		results := fn(args)
		if len(results) != t.NumOut() {
			panic("reflect: wrong return count from function created by MakeFunc")
		}
		for i, result := range results {
			complain := func(what string) {
				panic("reflect: function created by MakeFunc using " + funcName(fn) + " returned " + what)
			}
			if !result.IsValid() {
				complain("zero Value")
			} else if result.flag&flagRO != 0 {
				complain("value obtained from unexported field")
			}
			place := values[t.NumIn()+i]
			result = result.assignTo("reflect.MakeFunc", t.Out(i), nil)
			typedmemclr(t.Out(i), place)
			result.storeAt(place)
		}
	}
	return Value{t.Common(), makeClosure(t.Common(), body), flag(Func)}
}

//
// Methods
//

func asInterfaceType(t *abi.Type) *interfaceType { return (*interfaceType)(unsafe.Pointer(t)) }

// makeMethodFunc gives the function that takes the receiver first.
func makeMethodFunc(receiver *abi.Type, method *abi.Method) Value {
	native.KeepMethods()
	signature := method.Type.FuncType()
	asTypes := func(list []Type, types []*abi.Type) []Type {
		for _, each := range types {
			list = append(list, toType(each))
		}
		return list
	}
	t := FuncOf(asTypes([]Type{toType(receiver)}, signature.InSlice()),
		asTypes(nil, signature.OutSlice()), signature.IsVariadic()).common()
	body := func(_ unsafe.Pointer, values *unsafe.Pointer) {
		rest := (*unsafe.Pointer)(unsafe.Add(unsafe.Pointer(values), unsafe.Sizeof(*values)))
		native.CallMethod(native.Type(signature), method.Slot, receiver.Word(*values), rest)
	}
	return Value{t, makeClosure(t, body), flag(Func)}
}

// Method only notes the index. It is ours so that it tells the linker.
func (v Value) Method(i int) Value {
	native.KeepMethods()
	switch t := v.typ(); {
	case t == nil:
		panic(&ValueError{"reflect.Value.Method", Invalid})
	case v.flag&flagMethod != 0 || i < 0 || i >= t.NumMethod():
		panic("reflect: Method index out of range")
	case t.Kind() == abi.Interface && v.IsNil():
		panic("reflect: Method on nil interface value")
	}
	v.flag = v.flag.ro() | v.flag&flagIndir | flag(Func) | flagMethod | flag(i)<<flagMethodShift
	return v
}

// makeMethodValue binds what Value.Method has given.
func makeMethodValue(op string, v Value) Value {
	t, index := v.typ(), int(v.flag)>>flagMethodShift
	receiver := abi.EmptyInterface{Type: t}
	if t.Kind() != abi.Interface {
		receiver.Data = packEfaceData(Value{t, v.ptr, v.flag & (flagAddr | flagIndir)})
	} else if name := asInterfaceType(t).MethodName(index); !name.IsExported() {
		panic("reflect: " + op + " of unexported method")
	} else if receiver = *(*abi.EmptyInterface)(v.ptr); receiver.Type == nil {
		panic("reflect: " + op + " of method on nil interface value")
	} else if index = findMethod(receiver.Type, name.Name()); index < 0 {
		panic("reflect: " + op + " of generic method")
	}
	method := &receiver.Type.ExportedMethods()[index]
	body := func(_ unsafe.Pointer, values *unsafe.Pointer) {
		native.CallMethod(native.Type(method.Type), method.Slot, receiver.Data, values)
	}
	return Value{method.Type.Common(), makeClosure(method.Type, body), v.flag&flagRO | flag(Func)}
}

// methodValueCallCodePtr stands for the code of every bound method.
func methodValueCallCodePtr() uintptr {
	function := makeMethodValue
	return **(**uintptr)(unsafe.Pointer(&function))
}

func (v Value) abiTypeSlow() *abi.Type {
	index := int(v.flag) >> flagMethodShift
	switch {
	case !v.IsValid():
		panic(&ValueError{"reflect.Value.Type", Invalid})
	case v.flag&flagMethod == 0:
		return v.typ()
	case v.typ().Kind() == abi.Interface:
		return asInterfaceType(v.typ()).Methods[index]
	}
	return v.typ().ExportedMethods()[index].Type
}
