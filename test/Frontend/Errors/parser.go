// Parsing goes on at the next declaration.
// RUN: fgg-translate --import-fgg --verify-diagnostics %s
package main

var a = // expected-error @+1 {{expected an expression, found ';'}}
	;
import "fmt"
var b []int
import "os" // expected-error {{imports come before other declarations}}
const c int // expected-error {{expected '=' and the constant's value, found the end of the line}}
type T[A any, B] int // expected-error {{type parameter B needs a bound}}
func ([]int) m() {} // expected-error {{a receiver's type is a type of this package}}
func d(x int, []int) {} // expected-error {{either all parameters have a name and a type}}
func e(x ...int, y int) {} // expected-error {{only the last parameter can have '...'}}
var f func[T any]() // expected-error {{a function type or literal cannot have type parameters}}
func g() { defer g } // expected-error {{'defer' needs a call}}
func h() { if x := 1 {} } // expected-error {{expected an expression, found an assignment}}
func i() { for ; ; x := 1 {} } // expected-error {{a loop's post statement cannot declare}}
func j() { j[]() } // expected-error {{expected an expression, found ']'}}
func map() {} // expected-error {{expected a name, found 'map'}}
