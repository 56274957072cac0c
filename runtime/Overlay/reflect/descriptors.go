package reflect

import "internal/abi"

func (t *rtype) String() string   { return t.t.String() }
func (t *rtype) PkgPath() string  { return t.t.PkgPath() }
func (t *rtype) Comparable() bool { return t.t.Comparable() }
func (t *rtype) NumMethod() int   { return t.t.NumMethod() }
func (t *rtype) ptrTo() *abi.Type { return t.t.PointerTo() }

func implements(wanted, t *abi.Type) bool { return t.Implements(wanted) }

func (t *rtype) Method(i int) Method {
	if t.Kind() == Interface {
		return asInterfaceType(&t.t).Method(i)
	}
	methods := t.t.ExportedMethods()
	if uint(i) >= uint(len(methods)) {
		panic("reflect: Method index out of range")
	}
	function := makeMethodFunc(&t.t, &methods[i])
	return Method{Name: methods[i].Name, Type: function.Type(), Func: function, Index: i}
}

func (t *rtype) MethodByName(name string) (Method, bool) {
	if t.Kind() == Interface {
		return asInterfaceType(&t.t).MethodByName(name)
	}
	if i := findMethod(&t.t, name); i >= 0 {
		return t.Method(i), true
	}
	return Method{}, false
}

func findMethod(t *abi.Type, name string) int {
	for i, method := range t.ExportedMethods() {
		if method.Name == name {
			return i
		}
	}
	return -1
}

func (t *interfaceType) Method(i int) Method {
	if uint(i) >= uint(len(t.Methods)) {
		return Method{}
	}
	method := Method{Name: t.MethodName(i).Name(), Type: toType(t.Methods[i]), Index: i}
	if !t.MethodName(i).IsExported() {
		method.PkgPath = t.PkgPath.Name()
	}
	return method
}

func (t *interfaceType) MethodByName(name string) (Method, bool) {
	for i := range t.Methods {
		if t.MethodName(i).Name() == name {
			return t.Method(i), true
		}
	}
	return Method{}, false
}

// The index of a field is a slice of these.
var smallNumbers = func() (numbers [256]uint64) {
	for i := range numbers {
		numbers[i] = uint64(i)
	}
	return numbers
}()

func getStaticuint64s() *[256]uint64 { return &smallNumbers }
