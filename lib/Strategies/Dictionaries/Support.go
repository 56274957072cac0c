// What programs with dictionaries need at run time. The build compiles this
// file to IR, and a program gets the declarations that it uses.
package main

import (
	"fmt"
	"runtime"
)

// A dict stands for one type. The strategy adds a field for each operation that
// erased code asks of a type.
type dict struct {
	// The type's names, as getNameTemplates writes them.
	name string
	// Tells underlying types apart.
	kind int
	// The same for types that share their entries.
	family int
	hash   int
	// A type with holes is built a hole at a time: it is head applied to arg.
	head, arg *dict
}

type application struct{ head, arg *dict }

// There is one dict for each type, so types are equal when their addresses are.
var applications map[application]*dict

func intern(d *dict) {
	if applications == nil {
		applications = map[application]*dict{}
	}
	applications[application{d.head, d.arg}] = d
}

// Most applications are found here, by hash, without a look at the map.
var recent [256]*dict

// The strategy makes this take a lock in a program that has goroutines.
func apply(head, arg *dict) *dict { return applyAlone(head, arg) }

func applyAlone(head, arg *dict) *dict {
	slot := byte(head.hash*37 + arg.hash)
	d := recent[slot]
	if d == nil || d.head != head || d.arg != arg {
		d = findOrMake(head, arg)
		recent[slot] = d
	}
	return d
}

func findOrMake(head, arg *dict) *dict {
	d := applications[application{head, arg}]
	if d == nil {
		d = new(dict)
		*d = *head
		d.hash = len(applications)*11 + 128
		d.head, d.arg = head, arg
		intern(d)
	}
	return d
}

func nameOf(d *dict) string { return nameIn(d, false) }

// Among type arguments, a name shows more of its packages.
func nameIn(d *dict, inArguments bool) string {
	name := d.name
	for i := range len(d.name) {
		if d.name[i] == 2 && inArguments {
			name = d.name[i+1:]
		} else if d.name[i] == 2 {
			name = d.name[:i]
		}
	}
	for i := len(name) - 1; i >= 0; i-- {
		if name[i] <= 1 {
			name = fillHole(name[:i], nameIn(d.arg, inArguments || name[i] == 1)) + name[i+1:]
			d = d.head
		}
	}
	return name
}

// fillHole keeps the arrow of `chan (<-chan T)` from the outer `chan`.
func fillHole(before, arg string) string {
	if arg[0] == '<' && endsWith(before, "chan ") && !endsWith(before, "<-chan ") {
		return before + "(" + arg + ")"
	}
	return before + arg
}

func endsWith(text, end string) bool {
	return len(text) >= len(end) && text[len(text)-len(end):] == end
}

// Assertions.

var unlistedType dict

// The strategy adds a case for each type that has holes or methods.
func typeOf(x any) *dict {
	return &unlistedType
}

func dynamicName(x any) string {
	if d := typeOf(x); d != &unlistedType {
		return nameOf(d)
	}
	return fmt.Sprintf("%T", x)
}

func assertionError(problem string) any {
	return &runtime.TypeAssertionError{Message: "interface conversion: " + problem}
}

func wrongType(x any, from, to *dict) any {
	have, want := "nil", nameOf(to)
	if x != nil {
		have = dynamicName(x)
	}
	if have == want {
		want += " (types from different scopes)"
	}
	return assertionError(nameOf(from) + " is " + have + ", not " + want)
}

func hasMethod(d *dict, signatureOf func(*dict) *dict, signature *dict) bool {
	return signatureOf != nil && signatureOf(d) == signature
}

func missingMethod(x any, to *dict, method string) any {
	if x == nil {
		return assertionError("interface is nil, not " + nameOf(to))
	}
	return assertionError(dynamicName(x) + " is not " + nameOf(to) + ": missing method " + method)
}

// Keys: values that Go's own == compares as the source compares the originals.

type keyPair struct{ first, second any }

// The key of a value that cannot be compared, and of an interface that holds one.
type missingKey struct{}
type refusedKey struct{ held *dict }

func noKey() any { return missingKey{} }

func isMissing(key any) bool {
	_, missing := key.(missingKey)
	return missing
}

func pair(first, second any) any {
	if isMissing(first) || isMissing(second) {
		return missingKey{}
	}
	return keyPair{first, second}
}

func heldKey(held *dict, key any) any {
	if isMissing(key) {
		return refusedKey{held}
	}
	return keyPair{held, key}
}

type keyError struct{ problem string }

func (e keyError) Error() string { return "runtime error: " + e.problem }
func (keyError) RuntimeError()   {}

// Go stops at the first parts that differ, so those after them raise no error.
func compareKeys(left, right any) (same bool, err any) {
	switch key := left.(type) {
	case keyPair:
		if other, isPair := right.(keyPair); isPair {
			if same, err = compareKeys(key.first, other.first); same {
				return compareKeys(key.second, other.second)
			}
		}
		return false, err
	case refusedKey:
		if left == right {
			return false, keyError{"comparing uncomparable type " + nameOf(key.held)}
		}
	}
	return left == right, nil
}

func comparisonError(left, right any) any {
	_, err := compareKeys(left, right)
	return err
}

func hashError(key any) any {
	switch key := key.(type) {
	case keyPair:
		if err := hashError(key.first); err != nil {
			return err
		}
		return hashError(key.second)
	case refusedKey:
		return keyError{"hash of unhashable type " + nameOf(key.held)}
	}
	return nil
}

// The strategy adds a case for each type that has erased parts.
func keyOf(x any) any {
	return x
}

// Printing. The backends' fmt cannot read a box, so a value that has one is
// taken apart here, a level at a time, and fmt is left the pieces.

type part struct {
	field    string
	exported bool
	value    any
	// Set if the value may be a nil interface.
	declared *dict
}

type view struct {
	kind  string
	typ   *dict
	isNil bool
	// Whether its own layout has a box, and not only that of a value in it.
	isBoxed bool
	// The value as the backend has it.
	lowered any
	// A map's are its keys and elements by turns.
	parts []part
	keys  []any
	// The methods whose receiver's bounds this instance does not meet. The
	// backend's type has them all the same.
	lacksError, lacksString, lacksGoString bool
}

// The strategy adds a case for each type that fmt cannot read.
func viewOf(x any) *view {
	return nil
}

func newView(kind string, typ *dict, isNil, isBoxed bool, lowered any) *view {
	return &view{kind: kind, typ: typ, isNil: isNil, isBoxed: isBoxed, lowered: lowered}
}

func addPart(v *view, field string, exported bool, value any, declared *dict) {
	v.parts = append(v.parts, part{field, exported, value, declared})
}

func addKey(v *view, key any) { v.keys = append(v.keys, key) }

func hideMethod(v *view, name string) {
	v.lacksError = v.lacksError || name == "Error"
	v.lacksString = v.lacksString || name == "String"
	v.lacksGoString = v.lacksGoString || name == "GoString"
}

// describeOpaque is what a panic shows of a value that lacks such a method.
func describeOpaque(d *dict) string { return "(" + nameOf(d) + ")" }

// fmt calls the methods of a value in the first of these, and not in the second.
type exportedField struct{ Value any }
type unexportedField struct{ value any }

type keyProbe struct {
	order *[]int
	index int
}

func (p keyProbe) String() string {
	*p.order = append(*p.order, p.index)
	return ""
}

// sortKeys has fmt print a map with these keys, and notes the order that it takes.
func sortKeys(keys []any) []int {
	var order []int
	probes := map[unexportedField]keyProbe{}
	for i, key := range keys {
		probes[unexportedField{key}] = keyProbe{&order, i}
	}
	_ = fmt.Sprint(probes)
	return order
}

type stringer interface{ String() string }
type goStringer interface{ GoString() string }

type stringOnly struct{ method func() string }

func (s stringOnly) String() string { return s.method() }

// A printer writes one operand.
type printer struct {
	// The verb with its flags, as in "%-5d".
	flags, verb          string
	withFields, goSyntax bool
	out                  []byte
}

func (p *printer) write(text string) { p.out = append(p.out, text...) }

func (p *printer) format(x any) { p.write(fmt.Sprintf(p.flags+p.verb, x)) }

// nested writes a value that fmt can read as it would inside another.
func (p *printer) nested(x any, exported bool) {
	var holder any = unexportedField{x}
	if exported {
		holder = exportedField{x}
	}
	text := fmt.Sprintf(p.flags+p.verb, holder)
	opening := byte('{')
	if p.withFields {
		opening = ':'
	}
	start := 0
	for text[start] != opening {
		start++
	}
	p.write(text[start+1 : len(text)-1])
}

func (p *printer) isTextVerb() bool {
	return p.verb == "s" || p.verb == "q" || p.verb == "x" || p.verb == "X"
}

// displayMethod is the method that fmt would call on x, or nil.
func (p *printer) displayMethod(x any, v *view) func() string {
	if s, ok := x.(goStringer); ok && p.goSyntax && !v.lacksGoString {
		return s.GoString
	}
	if p.goSyntax || p.verb != "v" && !p.isTextVerb() {
		return nil
	}
	if e, ok := x.(error); ok && !v.lacksError {
		return e.Error
	}
	if s, ok := x.(stringer); ok && !v.lacksString {
		return s.String
	}
	return nil
}

// displayNil calls the method of a nil pointer, which fmt lets fail.
func (p *printer) displayNil(method func() string) {
	defer func() {
		if recover() != nil {
			p.write("<nil>")
		}
	}()
	if p.goSyntax {
		p.write(method())
	} else {
		p.format(method())
	}
}

func (p *printer) part(x part, exported bool) {
	exported = exported && x.exported
	if v := viewOf(x.value); v != nil {
		p.value(x.value, v, false, exported)
	} else if x.value == nil && p.goSyntax {
		p.write(nameOf(x.declared) + "(nil)")
	} else {
		p.nested(x.value, exported)
	}
}

func (p *printer) value(x any, v *view, outermost, exported bool) {
	method := p.displayMethod(x, v)
	switch {
	case exported && method != nil && v.isNil && v.kind == "pointer":
		p.displayNil(method)
	case exported && method != nil && v.lacksError && !p.goSyntax:
		p.format(stringOnly{method})
	case exported && method != nil:
		p.format(x)
	case v.kind == "basic":
		p.nested(v.lowered, false)
	case v.kind == "sealed":
		// Only the backend's fmt can read all of its fields.
		checkLayout(x)
		p.nested(v.lowered, exported)
	case v.kind != "pointer":
		p.composite(v, outermost, exported)
	case outermost && len(v.parts) == 1:
		p.write("&")
		p.part(v.parts[0], exported)
	case p.goSyntax && v.isNil:
		p.write("(" + nameOf(v.typ) + ")(nil)")
	case p.goSyntax:
		p.write("(" + nameOf(v.typ) + fmt.Sprintf(")(%p)", v.lowered))
	case !p.isAddressVerb():
		p.write(showBadVerb(p.verb, x, v))
	default:
		p.nested(v.lowered, false)
	}
}

func (p *printer) isAddressVerb() bool {
	switch p.verb {
	case "v", "b", "o", "d", "x", "X":
		return true
	}
	return false
}

func showBadVerb(verb string, x any, v *view) string {
	p := printer{flags: "%", verb: "v"}
	p.value(x, v, true, false)
	return "%!" + verb + "(" + nameOf(v.typ) + "=" + string(p.out) + ")"
}

// bytesOf gives the elements of a slice or array of bytes.
func bytesOf(v *view) ([]byte, bool) {
	if v.kind != "sequence" {
		return nil, false
	}
	var bytes []byte
	if !v.isNil {
		bytes = []byte{}
	}
	for _, x := range v.parts {
		b, ok := x.value.(byte)
		if !ok {
			return nil, false
		}
		bytes = append(bytes, b)
	}
	return bytes, len(bytes) > 0 || nameOf(v.typ) == "[]uint8"
}

func (p *printer) composite(v *view, outermost, exported bool) {
	if p.isTextVerb() || p.goSyntax && outermost && nameOf(v.typ) == "[]uint8" {
		if bytes, ok := bytesOf(v); ok {
			p.format(bytes)
			return
		}
	}
	opening, separator, closing := "[", " ", "]"
	switch {
	case p.goSyntax && v.isNil:
		p.write(nameOf(v.typ) + "(nil)")
		return
	case p.goSyntax:
		opening, separator, closing = nameOf(v.typ)+"{", ", ", "}"
	case v.kind == "struct":
		opening, closing = "{", "}"
	case v.kind == "map":
		opening = "map["
	}
	p.write(opening)
	before := ""
	if v.kind == "map" {
		for _, i := range sortKeys(v.keys) {
			p.write(before)
			p.part(v.parts[2*i], exported)
			p.write(":")
			p.part(v.parts[2*i+1], exported)
			before = separator
		}
	} else {
		for _, x := range v.parts {
			p.write(before)
			if v.kind == "struct" && p.withFields {
				p.write(x.field + ":")
			}
			p.part(x, exported)
			before = separator
		}
	}
	p.write(closing)
}

func show(flags, verb string, x any, v *view) string {
	switch verb {
	case "T":
		// A program may give string a String method.
		return fmt.Sprintf(flags+"s", []byte(nameOf(v.typ)))
	case "p":
		if address := fmt.Sprintf(flags+"p", v.lowered); address[0] != '%' {
			return address
		}
		return showBadVerb(verb, x, v)
	case "w":
		return showBadVerb(verb, x, v)
	}
	p := printer{flags: flags, verb: verb}
	for _, flag := range flags {
		p.goSyntax = p.goSyntax || verb == "v" && flag == '#'
		p.withFields = p.withFields || p.goSyntax || verb == "v" && flag == '+'
	}
	p.value(x, v, true, true)
	return string(p.out)
}

// A shown prints as its text, but Print does not space it as a string.
type shown struct{ text string }

func (s shown) String() string { return s.text }

// showAll prepares the operands of Print and Println.
func showAll(operands []any) []any {
	readable := make([]any, len(operands))
	for i, x := range operands {
		readable[i] = x
		if v := viewOf(x); v != nil {
			readable[i] = shown{show("%", "v", x, v)}
		}
	}
	return readable
}

// A formatScanner pairs the verbs of a format with their operands. No method
// can change what %T shows, so fmt cannot be left to do that.
type formatScanner struct {
	rest     string
	operands []any
	next     int
	// Whether an operand has been picked by number, and by a wrong one.
	picked, badPick bool
	// What is left to fmt: the text, and a %w for each error that it wraps.
	format  []byte
	wrapped []any
}

func (s *formatScanner) take(count int) string {
	taken := s.rest[:count]
	s.rest = s.rest[count:]
	return taken
}

func (s *formatScanner) isAt(low, high byte) bool {
	return s.rest != "" && low <= s.rest[0] && s.rest[0] <= high
}

func (s *formatScanner) write(text string) {
	for i := range len(text) {
		if s.format = append(s.format, text[i]); text[i] == '%' {
			s.format = append(s.format, '%')
		}
	}
}

// pick reads an index such as [2], and reports whether there was one.
func (s *formatScanner) pick() bool {
	if !s.isAt('[', '[') {
		return false
	}
	s.picked = true
	end, number := 1, 0
	for ; end < len(s.rest) && s.rest[end] != ']'; end++ {
		if digit := int(s.rest[end] - '0'); digit > 9 || number < 0 || number > 1e6 {
			number = -1
		} else {
			number = number*10 + digit
		}
	}
	if end == len(s.rest) {
		end, number = 0, -1
	}
	if s.take(end + 1); 0 < number && number <= len(s.operands) {
		s.next = number - 1
	} else {
		s.badPick = true
	}
	return end > 1 && number >= 0
}

func (s *formatScanner) digits() string {
	digits := ""
	for s.isAt('0', '9') {
		digits += s.take(1)
	}
	return digits
}

// size gives the number for a star, or nothing if fmt would not take it.
func (s *formatScanner) size() string {
	if s.take(1); s.next == len(s.operands) {
		return ""
	}
	x := s.operands[s.next]
	s.next++
	if probe := fmt.Sprintf("%*s", x, ""); probe != "" && probe[0] == '%' {
		return ""
	}
	return fmt.Sprintf("%d", x)
}

// flags reads up to a verb, and writes out the sizes that operands give.
func (s *formatScanner) flags() string {
	flags := s.take(1)
	for s.isAt('+', '+') || s.isAt('-', '-') || s.isAt('#', '#') || s.isAt(' ', ' ') || s.isAt('0', '0') {
		flags += s.take(1)
	}
	s.badPick = false
	isPicked := s.pick()
	if s.isAt('*', '*') {
		width := s.size()
		if width == "" {
			s.write("%!(BADWIDTH)")
		} else if width != "0" {
			flags += width
		}
		isPicked = false
	} else if width := s.digits(); width != "" {
		flags += width
		s.badPick = s.badPick || isPicked
	}
	if s.isAt('.', '.') && len(s.rest) > 1 {
		s.take(1)
		s.badPick = s.badPick || isPicked
		if isPicked = s.pick(); !s.isAt('*', '*') {
			flags += "." + s.digits()
		} else if precision := s.size(); precision == "" || precision[0] == '-' {
			s.write("%!(BADPREC)")
			isPicked = false
		} else {
			flags += "." + precision
			isPicked = false
		}
	}
	if !isPicked {
		s.pick()
	}
	return flags
}

func (s *formatScanner) directive() {
	flags, verb := s.flags(), ""
	for verb == "" && s.rest != "" || s.isAt(0x80, 0xBF) {
		verb += s.take(1)
	}
	switch {
	case verb == "":
		s.write("%!(NOVERB)")
	case verb == "%":
		s.write(verb)
	case s.badPick:
		s.write("%!" + verb + "(BADINDEX)")
	case s.next == len(s.operands):
		s.write("%!" + verb + "(MISSING)")
	default:
		s.next++
		s.operand(flags, verb, s.operands[s.next-1])
	}
}

func (s *formatScanner) operand(flags, verb string, x any) {
	if _, isError := x.(error); isError && verb == "w" {
		s.format = append(s.format, flags+verb...)
		s.wrapped = append(s.wrapped, x)
	} else if v := viewOf(x); v != nil {
		s.write(show(flags, verb, x, v))
	} else {
		s.write(fmt.Sprintf(flags+verb, x))
	}
}

func (s *formatScanner) extra() {
	before := "%!(EXTRA "
	for _, x := range s.operands[s.next:] {
		if s.write(before); x != nil {
			s.operand("%", "T", x)
			s.write("=")
		}
		s.operand("%", "v", x)
		before = ", "
	}
	s.write(")")
}

// showFormatted prepares a call of Printf. It changes nothing unless an operand
// has a part that fmt cannot read.
func showFormatted(format string, operands []any) (string, []any) {
	isReadable := true
	for _, x := range operands {
		isReadable = isReadable && viewOf(x) == nil
	}
	if isReadable {
		return format, operands
	}
	s := formatScanner{rest: format, operands: operands}
	for s.rest != "" {
		if s.rest[0] == '%' {
			s.directive()
		} else {
			s.write(s.take(1))
		}
	}
	if !s.picked && s.next < len(operands) {
		s.extra()
	}
	return string(s.format), s.wrapped
}

// Packages that Go compiles.

// Values may form a cycle, so a search goes only this deep.
const maxSearchDepth = 6

// findBoxed gives the type of x or of a part of it whose layout has a box, or nil.
func findBoxed(x any, depth int) *dict {
	v := viewOf(x)
	if v == nil || depth == 0 {
		return nil
	}
	if v.isBoxed {
		return v.typ
	}
	for _, each := range v.parts {
		if d := findBoxed(each.value, depth-1); d != nil {
			return d
		}
	}
	return nil
}

type layoutError struct{ held *dict }

func (e layoutError) Error() string {
	return "fgg: a package that is compiled apart cannot be given a " + nameOf(e.held) +
		" as an any, since that type exists only at run time"
}

func checkLayouts(values []any) {
	for _, x := range values {
		checkLayout(x)
	}
}

func checkLayout(x any) {
	if d := findBoxed(x, maxSearchDepth); d != nil {
		panic(layoutError{d})
	}
}
