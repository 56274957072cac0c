// Runs the Work of another file at twelve element types, and spends nearly all
// of its time at two of them.
package main

import "fmt"

type Item[T any] interface {
	Less(other T) bool
	Mix(sum uint64) uint64
	From(seed uint64) T
}

type Byte uint8

func (a Byte) Less(b Byte) bool      { return a < b }
func (a Byte) Mix(sum uint64) uint64 { return sum*31 + uint64(a) }
func (Byte) From(seed uint64) Byte   { return Byte(seed) }

type Port uint16

func (a Port) Less(b Port) bool      { return a < b }
func (a Port) Mix(sum uint64) uint64 { return sum*31 + uint64(a) }
func (Port) From(seed uint64) Port   { return Port(seed) }

type Rune int32

func (a Rune) Less(b Rune) bool      { return a < b }
func (a Rune) Mix(sum uint64) uint64 { return sum*31 + uint64(a) }
func (Rune) From(seed uint64) Rune   { return Rune(seed) }

type Count uint32

func (a Count) Less(b Count) bool     { return a < b }
func (a Count) Mix(sum uint64) uint64 { return sum*31 + uint64(a) }
func (Count) From(seed uint64) Count  { return Count(seed) }

type Offset int64

func (a Offset) Less(b Offset) bool    { return a < b }
func (a Offset) Mix(sum uint64) uint64 { return sum*31 + uint64(a) }
func (Offset) From(seed uint64) Offset { return Offset(seed) }

type Hash uint64

func (a Hash) Less(b Hash) bool      { return a < b }
func (a Hash) Mix(sum uint64) uint64 { return sum*31 + uint64(a) }
func (Hash) From(seed uint64) Hash   { return Hash(seed) }

type Ratio float32

func (a Ratio) Less(b Ratio) bool     { return a < b }
func (a Ratio) Mix(sum uint64) uint64 { return sum*31 + uint64(a) }
func (Ratio) From(seed uint64) Ratio  { return Ratio(seed) }

type Price float64

func (a Price) Less(b Price) bool     { return a < b }
func (a Price) Mix(sum uint64) uint64 { return sum*31 + uint64(a) }
func (Price) From(seed uint64) Price  { return Price(seed) }

type Point struct{ x, y int32 }

func (a Point) Less(b Point) bool     { return a.x < b.x || a.x == b.x && a.y < b.y }
func (a Point) Mix(sum uint64) uint64 { return sum*31 + uint64(a.x+a.y) }
func (Point) From(seed uint64) Point  { return Point{int32(seed >> 12), int32(seed & 127)} }

type Span struct{ from, to int64 }

func (a Span) Less(b Span) bool      { return a.from < b.from || a.from == b.from && a.to < b.to }
func (a Span) Mix(sum uint64) uint64 { return sum*31 + uint64(a.from+a.to) }
func (Span) From(seed uint64) Span   { return Span{int64(seed >> 12), int64(seed & 127)} }

type Version struct{ major, minor uint8 }

func (a Version) Less(b Version) bool {
	return a.major < b.major || a.major == b.major && a.minor < b.minor
}
func (a Version) Mix(sum uint64) uint64  { return sum*31 + uint64(a.major+a.minor) }
func (Version) From(seed uint64) Version { return Version{uint8(seed >> 12), uint8(seed & 127)} }

type Range struct{ low, high float64 }

func (a Range) Less(b Range) bool     { return a.low < b.low || a.low == b.low && a.high < b.high }
func (a Range) Mix(sum uint64) uint64 { return sum*31 + uint64(a.low+a.high) }
func (Range) From(seed uint64) Range  { return Range{float64(seed >> 12), float64(seed & 127)} }

func main() {
	sum := uint64(1)
	sum = Work[Byte](5, sum)
	sum = Work[Port](5, sum)
	sum = Work[Rune](5, sum)
	sum = Work[Count](5, sum)
	sum = Work[Offset](5, sum)
	sum = Work[Hash](5, sum)
	sum = Work[Ratio](5, sum)
	sum = Work[Point](5, sum)
	sum = Work[Version](5, sum)
	sum = Work[Range](5, sum)
	sum = Work[Price](2000, sum)
	sum = Work[Span](2000, sum)
	fmt.Println(sum)
}
