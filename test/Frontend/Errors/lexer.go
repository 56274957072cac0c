// RUN: fgg-translate --import-fgg --verify-diagnostics %s
package main

var (
	_ = 1__0 // expected-error {{'_' must stand between digits}}
	_ = 0x // expected-error {{this number has no digits}}
	_ = 089 // expected-error {{a digit that its base lacks}}
	_ = 0b1.1 // expected-error {{only decimal and hexadecimal numbers have a fraction}}
	_ = 0x1.8 // expected-error {{needs a 'p' exponent}}
	_ = 1e+ // expected-error {{this exponent needs decimal digits}}
	_ = "\q" // expected-error {{unknown escape}}
	_ = "\x1" // expected-error {{this escape has too few digits}}
	_ = '\ud800' // expected-error {{the value of this escape is out of range}}
	// expected-note @+1 {{double quotes}}
	_ = 'ab' // expected-error {{exactly one character}}
	_ = 1 ? 2 // expected-error {{unexpected character U+003F (?)}}
	// expected-error @+1 {{this string does not end on its line}}
	_ = "open
)

// expected-error @+1 {{this comment does not end}}
/*
