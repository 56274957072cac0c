package reflect

import (
	"internal/abi"
	"strconv"
	"unicode"
	"unicode/utf8"
)

// No value is larger.
const maxSize = 1 << 47

// component stands for one in an abi.Recipe's template.
func component(index int) string { return "\x00" + strconv.Itoa(index) + ";" }

func compose(recipe abi.Recipe, components ...Type) Type {
	for _, each := range components {
		recipe.Components = append(recipe.Components, each.common())
	}
	return toType(recipe.Make())
}

func SliceOf(t Type) Type {
	return compose(abi.Recipe{Kind: abi.Slice, Template: "[]" + component(0)}, t)
}

func ArrayOf(length int, elem Type) Type {
	if length < 0 {
		panic("reflect: negative length passed to ArrayOf")
	}
	if size := elem.common().Size(); size > 0 && uintptr(length) > maxSize/size {
		panic("reflect.ArrayOf: array size would exceed virtual address space")
	}
	template := "[" + strconv.Itoa(length) + "]" + component(0)
	return compose(abi.Recipe{Kind: abi.Array, Length: uintptr(length), Template: template}, elem)
}

func ChanOf(dir ChanDir, t Type) Type {
	if t.common().Size() >= 1<<16 {
		panic("reflect.ChanOf: element size too large")
	}
	if dir < RecvDir || dir > BothDir {
		panic("reflect.ChanOf: invalid dir")
	}
	template := dir.String() + " " + component(0)
	return compose(abi.Recipe{Kind: abi.Chan, Direction: abi.ChanDir(dir), Template: template}, t)
}

func MapOf(key, elem Type) Type {
	if !key.common().Comparable() {
		panic("reflect.MapOf: invalid key type " + key.common().String())
	}
	template := "map[" + component(0) + "]" + component(1)
	return compose(abi.Recipe{Kind: abi.Map, Template: template}, key, elem)
}

func FuncOf(in, out []Type, variadic bool) Type {
	if variadic && (len(in) == 0 || in[len(in)-1].Kind() != Slice) {
		panic("reflect.FuncOf: last arg of variadic func must be slice")
	}
	components := append(append([]Type(nil), in...), out...)
	if len(components) > 128 {
		panic("reflect.FuncOf: too many arguments")
	}
	list := func(from, to int) (text string) {
		for i := from; i < to; i++ {
			if i > from {
				text += ", "
			}
			if variadic && i == len(in)-1 {
				text += "..." + in[i].Elem().String()
			} else {
				text += component(i)
			}
		}
		return text
	}
	template := "func(" + list(0, len(in)) + ")"
	if len(out) == 1 {
		template += " " + component(len(in))
	} else if len(out) > 1 {
		template += " (" + list(len(in), len(components)) + ")"
	}
	recipe := abi.Recipe{Kind: abi.Func, IsVariadic: variadic, Length: uintptr(len(in)), Template: template}
	return compose(recipe, components...)
}

func checkField(index int, field *StructField) {
	which := "reflect.StructOf: field " + strconv.Itoa(index)
	named := "reflect.StructOf: field \"" + field.Name + "\""
	first, _ := utf8.DecodeRuneInString(field.Name)
	switch {
	case field.Name == "":
		panic(which + " has no name")
	case !isValidFieldName(field.Name):
		panic(which + " has invalid name")
	case field.Type == nil:
		panic(which + " has no type")
	case field.Anonymous && field.PkgPath != "":
		panic(named + " is anonymous but has PkgPath set")
	case field.IsExported() && (first == '_' || first < utf8.RuneSelf && unicode.IsLower(first)):
		panic(named + " is unexported but missing PkgPath")
	case !field.Anonymous:
	case field.Type.Kind() == Pointer &&
		(field.Type.Elem().Kind() == Pointer || field.Type.Elem().Kind() == Interface):
		panic("reflect.StructOf: illegal embedded field type " + field.Type.String())
	case field.Type.NumMethod() > 0:
		panic("reflect.StructOf: native code cannot promote the methods of " + field.Type.String())
	}
}

func StructOf(fields []StructField) Type {
	recipe := abi.Recipe{Kind: abi.Struct, Template: "struct {"}
	names := make(map[string]bool, len(fields))
	var size uintptr
	for i := range fields {
		field := &fields[i]
		checkField(i, field)
		if names[field.Name] && field.Name != "_" {
			panic("reflect.StructOf: duplicate field " + field.Name)
		}
		names[field.Name] = true
		if origin := recipe.MemberOrigin; origin == "" {
			recipe.MemberOrigin = field.PkgPath
		} else if !field.IsExported() && field.PkgPath != origin {
			panic("reflect.Struct: fields with different PkgPath " + origin + " and " + field.PkgPath)
		}
		t := field.Type.common()
		if size += t.Size(); size > maxSize {
			panic("reflect.StructOf: struct size would exceed virtual address space")
		}
		recipe.Components = append(recipe.Components, t)
		recipe.Fields = append(recipe.Fields,
			abi.NewField(field.Name, string(field.Tag), t, field.IsExported(), field.Anonymous))
		recipe.Template += describeField(i, field)
	}
	if len(fields) > 0 {
		recipe.Template += " "
	}
	recipe.Template += "}"
	return compose(recipe)
}

func describeField(index int, field *StructField) (text string) {
	if index > 0 {
		text = ";"
	}
	if !field.Anonymous {
		text += " " + field.Name
	}
	text += " " + component(index)
	if field.Tag != "" {
		text += " " + strconv.Quote(string(field.Tag))
	}
	return text
}
